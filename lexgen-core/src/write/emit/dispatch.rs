//! From the action of a match to a token: the body of `lex`.

use std::collections::BTreeSet;

use lexgen_tables::action::{Action, END, FIRST_RULE, SKIP};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::modes;
use crate::derived::compile::Compiled;
use crate::read::definition::{Definition, Variant};
use crate::read::grammar::Then;

/// In the order of their actions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Arm {
    /// A variant without a field, or one that holds the lexeme. These are dense, so that choosing one
    /// takes no branch.
    Plain(usize),
    /// A rule with a callback or a change of mode.
    Rule(usize),
}

pub(super) struct Dispatch<'a> {
    definition: &'a Definition,
    compiled: Option<&'a Compiled>,
    /// By action, from `FIRST_RULE` on.
    arms: Vec<Arm>,
    /// By rule.
    pub actions: Vec<Action>,
}

/// A variable that the user's code cannot see. Written-out source has no hygiene, hence the prefix.
fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

/// The parameter of `lex`.
pub(super) fn lexer() -> Ident {
    local("lexer")
}

impl<'a> Dispatch<'a> {
    pub fn new(definition: &'a Definition, compiled: Option<&'a Compiled>) -> Self {
        let changes_mode = |rule: usize| !definition.grammar.rules[rule].then.is_empty();
        let arm_of = |index: usize| match (&definition.rules[index], definition.rules[index].variant) {
            (rule, _) if rule.runs_code(definition) || changes_mode(index) => Some(Arm::Rule(index)),
            (_, variant) => variant.map(Arm::Plain),
        };
        let by_rule: Vec<Option<Arm>> = (0..definition.rules.len()).map(arm_of).collect();

        let arms = Vec::from_iter(by_rule.iter().flatten().copied().collect::<BTreeSet<_>>());

        let action = |(rule, key): (usize, &Option<_>)| match key {
            Some(key) if !definition.rules[rule].only_skips() || changes_mode(rule) => {
                FIRST_RULE + arms.partition_point(|other| other < key) as Action
            }
            _ => SKIP,
        };
        let actions = by_rule.iter().enumerate().map(action).collect::<Vec<_>>();
        Self { definition, compiled, arms, actions }
    }

    /// `constant` is the action, if any, that the inlined part of the matcher gives as a constant.
    pub fn body(&self, constant: Option<Action>) -> TokenStream {
        let Definition { variants, ends, unmatched, options, signature, .. } = self.definition;
        let (lexer, source) = (lexer(), &signature.source_lifetime);
        let [outcome, value] = ["outcome", "value"].map(local);
        let [skip, end] = [SKIP, END].map(Literal::u32_unsuffixed);
        let arms = self.arms(constant);
        let at_end = match ends.last().map(|end| &variants[end.variant].name) {
            Some(eof) => quote!(__lexgen::take_eof(#lexer).then_some(__lexgen::Ok(Self::#eof))),
            None => quote!(__lexgen::None),
        };
        let unmatched = match unmatched.map(|variant| holding_lexeme(&variants[variant])) {
            Some(token) => quote!(__lexgen::Outcome::Emit(#token)),
            None => quote!(__lexgen::Outcome::DefaultError),
        };
        let default_error = match options.error_callback.as_ref().map(call) {
            Some(error) => quote!(__lexgen::Into::into(#error)),
            None => quote!(__lexgen::Default::default()),
        };
        quote! {
            loop {
                let #outcome: __lexgen::Outcome<Self, <Self as __lexgen::Lexgen<#source>>::Error> = match __lexgen::advance(#lexer) {
                    #arms
                    #skip => continue,
                    #end => return #at_end,
                    _ => #unmatched,
                };
                return __lexgen::Some(match #outcome {
                    __lexgen::Outcome::Emit(#value) => __lexgen::Ok(#value),
                    __lexgen::Outcome::Skip => continue,
                    __lexgen::Outcome::Error(#value) => __lexgen::Err(#value),
                    __lexgen::Outcome::DefaultError => __lexgen::Err(#default_error),
                });
            }
        }
    }

    fn arms(&self, constant: Option<Action>) -> TokenStream {
        let (mut plain, mut source) = (Vec::new(), TokenStream::new());
        for (action, arm) in (FIRST_RULE..).zip(&self.arms) {
            let number = Literal::u32_unsuffixed(action);
            match *arm {
                // LLVM would jump from the constant into the `match` of the others, which is then no look-up.
                Arm::Plain(variant) if constant == Some(action) => {
                    let token = holding_lexeme(&self.definition.variants[variant]);
                    source.extend(quote!(#number => return __lexgen::Some(__lexgen::Ok(#token)),));
                }
                Arm::Plain(variant) => plain.push((number, &self.definition.variants[variant])),
                Arm::Rule(rule) => {
                    let outcome = self.outcome(rule);
                    source.extend(quote!(#number => #outcome,));
                }
            }
        }
        let (Some((low, _)), Some((high, _))) = (plain.first(), plain.last()) else { return source };
        let action = local("action");
        let token = plain_token(&action, &plain);
        quote! {
            #source
            #action @ #low..=#high => return __lexgen::Some(__lexgen::Ok(__lexgen::chosen(#token))),
        }
    }

    /// Runs the callback of a rule and changes the mode. A closure of its own keeps the frame of `lex` small.
    fn outcome(&self, index: usize) -> TokenStream {
        let (rule, lexer) = (&self.definition.rules[index], lexer());
        let variant = rule.variant.map(|variant| &self.definition.variants[variant]);
        let mut outcome = match (&rule.callback, variant) {
            (None, None) => quote!(__lexgen::Outcome::Skip),
            (None, Some(variant)) => {
                let token = holding_lexeme(variant);
                quote!(__lexgen::Outcome::Emit(#token))
            }
            (Some(callback), variant) => {
                let (returned, at) = (call(callback), place_of(callback));
                match variant {
                    None => quote_spanned!(at=> __lexgen::for_skip::<Self, _>(#returned)),
                    Some(Variant { name, field: Some(_), .. }) => {
                        quote_spanned!(at=> __lexgen::for_variant(Self::#name, #returned))
                    }
                    Some(Variant { name, field: None, .. }) => {
                        quote_spanned!(at=> __lexgen::for_variant::<Self, (), _>(|()| Self::#name, __lexgen::Returned(#returned).settle()))
                    }
                }
            }
        };
        if let Some(change) = self.compiled.and_then(|compiled| compiled.mode_change(index)) {
            let (modes, name) = (&self.definition.options.modes, modes::type_name(self.definition));
            let target = match change {
                Then::Push(mode) | Then::Switch(mode) => Some(&modes[mode]),
                Then::Pop => None,
            };
            let change = match change {
                Then::Push(_) => quote!(#lexer.push_mode(#name::#target)),
                Then::Switch(_) => quote!({ #lexer.switch_mode(#name::#target); true }),
                Then::Pop => quote!(#lexer.pop_mode()),
            };
            outcome = quote!(#outcome.then(|| #change));
        }
        quote!(__lexgen::call(#lexer, |#lexer| #outcome))
    }
}

/// The one of `variants`, which are not none, whose number is `action`.
///
/// LLVM makes this `match` a look-up, and not an indirect jump that is mispredicted for most tokens,
/// only if its arms differ in nothing but a constant. So where some variants hold the lexeme, the token
/// starts as one of them, and the other arms leave the field's memory as it is.
fn plain_token(action: &Ident, variants: &[(Literal, &Variant)]) -> TokenStream {
    let [token, lexeme] = ["token", "lexeme"].map(local);
    let make = |variant: &Variant| holding(variant, &quote!(#lexeme));
    let numbers = variants.iter().map(|(number, _)| number);
    let Some((_, with_field)) = variants.iter().find(|(_, variant)| variant.field.is_some()) else {
        let tokens = variants.iter().map(|(_, variant)| make(variant));
        return quote!(match #action { #(#numbers => #tokens,)* _ => return __lexgen::None });
    };
    let (lexer, initial) = (lexer(), make(with_field));
    let change = |(_, variant): &(Literal, &Variant)| match make(variant) {
        _ if variant.name == with_field.name => quote!({}),
        other => quote!(#token = #other),
    };
    let (mutable, changes) = ((variants.len() > 1).then(|| quote!(mut)), variants.iter().map(change));
    quote!({
        let #lexeme = __lexgen::Lexer::slice(#lexer);
        let #mutable #token = #initial;
        match #action { #(#numbers => #changes,)* _ => return __lexgen::None }
        #token
    })
}

/// Errors about generated code show at the callback, while lints still know that a macro wrote it.
fn place_of(tokens: &TokenStream) -> Span {
    let first = tokens.clone().into_iter().next();
    Span::call_site().located_at(first.map_or_else(Span::call_site, |token| token.span()))
}

/// The variant, with the lexeme in its field if it has one.
fn holding_lexeme(variant: &Variant) -> TokenStream {
    let lexer = lexer();
    holding(variant, &quote!(__lexgen::Lexer::slice(#lexer)))
}

fn holding(Variant { name, field, .. }: &Variant, lexeme: &TokenStream) -> TokenStream {
    let Some(field) = field else { return quote!(Self::#name) };
    let at = Span::call_site().located_at(*field);
    // An error about the field's type shows at the argument.
    let lexeme = lexeme.clone().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(*field));
        token
    });
    quote_spanned!(at=> Self::#name(__lexgen::HoldsLexeme::hold(#(#lexeme)*)))
}

/// A function is called as it stands, so that its argument can be coerced.
fn call(callback: &TokenStream) -> TokenStream {
    let (lexer, at) = (lexer(), place_of(callback));
    if is_closure(callback.clone()) {
        quote_spanned!(at=> __lexgen::call(#lexer, #callback))
    } else {
        quote_spanned!(at=> #callback(#lexer))
    }
}

fn is_closure(tokens: TokenStream) -> bool {
    match tokens.into_iter().next() {
        Some(TokenTree::Punct(punct)) => punct.as_char() == '|',
        Some(TokenTree::Ident(word)) => word == "move",
        Some(TokenTree::Group(group)) => is_closure(group.stream()),
        _ => false,
    }
}
