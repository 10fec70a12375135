//! Takes named items out of a file of a published crate.

use std::fs;

use anyhow::{Result, ensure};
use packages::Package;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, Type};

/// Attributes of macros that the benchmark does without, and the `#[error]` of logos before 0.13.
const DROPPED_ATTRIBUTES: [&str; 5] = ["diagnostic", "doc", "error", "label", "from"];

pub struct Excerpt {
    /// Of the file that is written.
    pub name: &'static str,
    pub package: Package,
    pub file: &'static str,
    /// Names such as `Token`, `impl Token` or `impl Display for Token`. A final `*` stands for any ending.
    pub items: &'static [&'static str],
    /// Replacements in the file's text.
    pub port: &'static [(&'static str, &'static str)],
}

impl Excerpt {
    pub fn cut(&self) -> Result<String> {
        let mut source = fs::read_to_string(self.package.fetch()?.join(self.file))?;
        for (old, new) in self.port {
            ensure!(source.contains(old), "there is no `{old}` to replace");
            source = source.replace(old, new);
        }
        let items = syn::parse_file(&source)?.items;
        let named: Vec<(String, &Item)> = items.iter().filter_map(|item| Some((name_of(item)?, item))).collect();
        for wanted in self.items {
            ensure!(named.iter().any(|(name, _)| matches(wanted, name)), "there is no item `{wanted}`");
        }
        let kept = named.iter().filter(|(name, _)| self.items.iter().any(|wanted| matches(wanted, name)));
        Ok(kept.map(|(_, item)| format!("{}\n", without_dropped_attributes(item.to_token_stream()))).collect())
    }
}

fn matches(wanted: &str, name: &str) -> bool {
    wanted.strip_suffix('*').map_or(wanted == name, |start| name.starts_with(start))
}

/// `None` for imports and modules, which the including module supplies.
fn name_of(item: &Item) -> Option<String> {
    let ident = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Impl(item) => {
            let Type::Path(implementor) = &*item.self_ty else { return None };
            let implementor = &implementor.path.segments.last()?.ident;
            return Some(match &item.trait_ {
                Some((_, path, _)) => format!("impl {} for {implementor}", path.segments.last()?.ident),
                None => format!("impl {implementor}"),
            });
        }
        _ => return None,
    };
    Some(ident.to_string())
}

fn without_dropped_attributes(tokens: TokenStream) -> TokenStream {
    let is_dropped = |tree: &TokenTree| {
        let TokenTree::Group(group) = tree else { return false };
        let first = group.stream().into_iter().next();
        first.is_some_and(|name| DROPPED_ATTRIBUTES.contains(&name.to_string().as_str()))
    };
    let mut trees = tokens.into_iter().peekable();
    let mut kept = Vec::new();
    while let Some(tree) = trees.next() {
        match tree {
            TokenTree::Punct(hash) if hash.as_char() == '#' && trees.next_if(is_dropped).is_some() => {}
            TokenTree::Group(group) => {
                kept.push(Group::new(group.delimiter(), without_dropped_attributes(group.stream())).into());
            }
            tree => kept.push(tree),
        }
    }
    kept.into_iter().collect()
}
