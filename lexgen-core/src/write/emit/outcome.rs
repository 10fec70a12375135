//! What becomes of a match that is more than a choice of variant: callbacks, errors, changes of mode and the end of input.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::derived::compile::Compiled;
use crate::read::definition::{Definition, Variant};
use crate::read::grammar::Then;

/// A variable that the user's code cannot see. Written-out source has no hygiene, hence the prefix.
pub(super) fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

/// The parameter that all the code here works on.
pub(super) fn lexer() -> Ident {
    local("lexer")
}

/// Each method gives an expression of the runtime's `Outcome`, unless it says otherwise.
pub(super) struct Outcomes<'a> {
    pub definition: &'a Definition,
    /// `None` if the enum has an error.
    pub compiled: Option<&'a Compiled>,
}

impl Outcomes<'_> {
    /// Whether a match of the rule needs [`of_rule`](Self::of_rule), its changes of mode aside.
    pub fn needs_code(&self, index: usize) -> bool {
        let (rule, variants) = (&self.definition.rules[index], &self.definition.variants);
        let has_named_fields = rule.variant.is_some_and(|variant| !variants[variant].named_fields.is_empty());
        (rule.runs_code(self.definition) && !rule.only_skips()) || rule.error.is_some() || has_named_fields
    }

    pub fn at_end(&self) -> TokenStream {
        let (Definition { variants, ends, .. }, lexer) = (self.definition, lexer());
        match ends.last().map(|end| &variants[end.variant].name) {
            Some(eof) => {
                quote!(if __lexgen::take_eof(#lexer) { __lexgen::Outcome::Emit(Self::#eof) } else { __lexgen::Outcome::End })
            }
            None => quote!(__lexgen::Outcome::End),
        }
    }

    pub fn unmatched(&self) -> TokenStream {
        match self.definition.unmatched.map(|variant| holding_lexeme(&self.definition.variants[variant])) {
            Some(token) => quote!(__lexgen::Outcome::Emit(#token)),
            None => quote!(__lexgen::Outcome::DefaultError),
        }
    }

    /// For a rule that has `unclosed`.
    pub fn unclosed(&self, index: usize) -> TokenStream {
        let error = &self.definition.rules[index].unclosed;
        quote!(__lexgen::Outcome::Error(__lexgen::Into::into(#error)))
    }

    /// An expression of the lexer's error type.
    pub fn default_error(&self) -> TokenStream {
        match self.definition.options.error_callback.as_ref().map(call) {
            Some(error) => quote!(__lexgen::Into::into(#error)),
            None => quote!(__lexgen::Default::default()),
        }
    }

    /// Runs the callback of a rule and changes the mode. A closure of its own keeps the frame of the caller small.
    pub fn of_rule(&self, index: usize) -> TokenStream {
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
            let change = match change {
                Then::Push(mode) => quote!(__lexgen::Change::Push(#mode as __lexgen::u8)),
                Then::Switch(mode) => quote!(__lexgen::Change::Switch(#mode as __lexgen::u8)),
                Then::Pop => quote!(__lexgen::Change::Pop),
            };
            outcome = quote!(#outcome.then(|| __lexgen::change_modes(#lexer, &[#change])));
        }
        quote!(__lexgen::call(#lexer, |#lexer| #outcome))
    }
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

pub(super) fn holding(Variant { name, field, .. }: &Variant, lexeme: &TokenStream) -> TokenStream {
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
