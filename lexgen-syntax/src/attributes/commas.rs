//! Which commas of an attribute stand between its arguments.
//!
//! Outside brackets, Rust has other commas in two places: between angle brackets, which syn reads here, and between
//! the bars of a closure. The rest of an expression is passed on unparsed, as that would take syn's full parser.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{AngleBracketedGenericArguments, BinOp, ExprPath, Token, Type};

use super::constants::{Constants, is_punct};

/// What the arguments belong to, which tells where a type is expected.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    /// The values of `extras`, `error` and `type` are types.
    Enum,
    /// `error(Type, callback)`
    ErrorType,
    Other,
}

/// Keywords that an operand can follow.
const PREFIXES: [&str; 10] = ["async", "break", "else", "if", "in", "match", "move", "mut", "return", "while"];

/// The indices of the commas between arguments.
pub(super) fn find(tokens: &[TokenTree], owner: Owner) -> Vec<usize> {
    let all = || (0..tokens.len()).filter(|&at| is_punct(tokens.get(at), ',')).collect();
    if !tokens.iter().any(|token| is_punct(Some(token), '<') || is_punct(Some(token), '|')) {
        return all();
    }
    let read = |input: ParseStream| {
        let mut commas = Vec::new();
        while !input.is_empty() {
            pass_argument(input, owner, commas.is_empty())?;
            let place = tokens.len() - input.cursor().token_stream().into_iter().count();
            commas.extend(input.parse::<Option<Token![,]>>()?.map(|_| place));
        }
        Ok(commas)
    };
    read.parse2(Constants::default().set_aside(tokens.iter().map(opaque).collect())).unwrap_or_else(|_| all())
}

/// syn would look into a fragment from `macro_rules!`, whose commas are its own.
fn opaque(token: &TokenTree) -> TokenStream {
    match token {
        TokenTree::Group(group)
            if group.delimiter() == Delimiter::None && !is_punct(group.stream().into_iter().next().as_ref(), '\'') =>
        {
            TokenTree::from(Ident::new("fragment", group.span())).into()
        }
        _ => token.clone().into(),
    }
}

fn pass_argument(input: ParseStream, owner: Owner, is_first: bool) -> syn::Result<()> {
    let names_type =
        input.cursor().ident().is_some_and(|(name, _)| name == "extras" || name == "error" || name == "type");
    if owner == Owner::Enum && names_type {
        while input.peek(Ident::peek_any) {
            Ident::parse_any(input)?;
        }
        _ = pass::<Token![=]>(input) && pass::<Type>(input);
    } else if owner == Owner::ErrorType && is_first {
        pass::<Type>(input);
    }
    let mut expects_operand = true;
    while !input.is_empty() && !input.peek(Token![,]) {
        expects_operand = pass_part_of_expression(input, expects_operand)?;
    }
    Ok(())
}

/// Tells whether an operand comes next. That is where `<` opens a path and `|` a closure.
fn pass_part_of_expression(input: ParseStream, expects_operand: bool) -> syn::Result<bool> {
    if expects_operand && pass::<Token![|]>(input) {
        while !input.is_empty() && !pass::<Token![|]>(input) {
            input.parse::<TokenTree>()?;
        }
        return Ok(true);
    }
    if pass::<Token![->]>(input) || pass::<Token![as]>(input) {
        pass_with(input, Type::without_plus);
        return Ok(false);
    }
    if input.peek(Token![::]) && pass_with(input, AngleBracketedGenericArguments::parse)
        || expects_operand && input.peek(Token![<]) && pass::<ExprPath>(input)
    {
        return Ok(false);
    }
    if !expects_operand && pass::<BinOp>(input) {
        return Ok(true);
    }
    Ok(match input.parse()? {
        TokenTree::Ident(word) => PREFIXES.iter().any(|prefix| word == prefix),
        TokenTree::Punct(sign) => sign.as_char() != '?',
        TokenTree::Group(_) | TokenTree::Literal(_) => false,
    })
}

fn pass<T: Parse>(input: ParseStream) -> bool {
    pass_with(input, T::parse)
}

/// Moves past what `parse` reads, if it succeeds.
fn pass_with<T>(input: ParseStream, parse: fn(ParseStream) -> syn::Result<T>) -> bool {
    parse(&input.fork()).is_ok() && parse(input).is_ok()
}
