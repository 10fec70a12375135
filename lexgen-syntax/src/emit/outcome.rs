//! What becomes of a match that is more than a choice of variant: callbacks, errors, changes of mode and the end of input.

use std::ops::Range;

use lexgen_grammar::matcher::Matcher;
use lexgen_grammar::{Dialect, Then};
use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::definition::{Definition, EndSource, Variant};
use crate::emit::names::{generated_at, lexer};
use crate::emit::{commit, fields, groups};
use crate::fields::Fields;

/// Each method gives an expression of the runtime's `Outcome`, unless it says otherwise.
pub(crate) struct Outcomes<'a> {
    pub definition: &'a Definition,
    /// `None` if the enum has an error.
    pub matcher: Option<&'a dyn Matcher>,
}

impl Outcomes<'_> {
    /// Whether a match of the rule needs [`of_rule`](Self::of_rule), its changes of mode aside.
    pub fn needs_code(&self, index: usize) -> bool {
        let (rule, variants) = (&self.definition.rules[index], &self.definition.variants);
        let has_named_fields = rule.variant.is_some_and(|variant| !variants[variant].named_fields.is_empty());
        (rule.runs_code(self.definition) && !rule.only_skips())
            || rule.error.is_some()
            || has_named_fields
            || self.matcher.is_none()
    }

    pub fn at_end(&self) -> TokenStream {
        let (Definition { variants, ends, grammar, .. }, lexer) = (self.definition, lexer());
        if ends.is_empty() {
            return quote!(__lexgen::Outcome::End);
        }
        let condition = |end: usize| {
            let matcher = self.matcher?;
            let (modes, lasts) = (0..grammar.modes.len().max(1), 0..matcher.last_class_count());
            let holds = |mode: usize, last: usize| matcher.end_holds(end, mode, last as u8);
            let listed = |all: Range<usize>, is_due: &dyn Fn(usize) -> bool| {
                Literal::byte_string(&Vec::from_iter(all.filter(|&one| is_due(one)).map(|one| one as u8)))
            };
            let (modes, lasts) = (
                listed(modes.clone(), &|mode| lasts.clone().any(|last| holds(mode, last))),
                listed(lasts.clone(), &|last| modes.clone().any(|mode| holds(mode, last))),
            );
            Some(quote!(__lexgen::End { modes: #modes, lasts: #lasts }))
        };
        let outcome = |end: &EndSource| match (&variants[end.variant], &end.error) {
            (variant, Some(error)) => self.error(error, Some(variant)),
            (Variant { name, .. }, None) => quote!(__lexgen::Outcome::Emit(Self::#name)),
        };
        let (numbers, conditions) = (0..ends.len(), (0..ends.len()).filter_map(condition));
        let outcomes = ends.iter().map(outcome);
        quote!(match __lexgen::next_end(#lexer, &[#(#conditions),*]) {
            #(__lexgen::Some(#numbers) => #outcomes,)*
            _ => __lexgen::Outcome::End,
        })
    }

    pub fn unmatched(&self) -> TokenStream {
        match self.definition.unmatched.map(|variant| holding_lexeme(&self.definition.variants[variant])) {
            Some(token) => quote!(__lexgen::Outcome::Emit(#token)),
            None => quote!(__lexgen::Outcome::DefaultError),
        }
    }

    /// For a rule that has `unclosed`.
    pub fn unclosed(&self, index: usize) -> TokenStream {
        self.definition.rules[index].unclosed.iter().map(|error| self.error(error, None)).collect()
    }

    /// The user's `error`, in place of `variant`.
    fn error(&self, error: &TokenStream, variant: Option<&Variant>) -> TokenStream {
        let (at, source, used) = (place_of(error), &self.definition.signature.source_lifetime, variant.map(mention));
        quote_spanned!(at=> {
            #used
            __lexgen::Outcome::Error(__lexgen::given::<<Self as __lexgen::Lexgen<#source>>::Error, _>(#error).settle())
        })
    }

    /// An expression of the lexer's error type.
    pub fn default_error(&self) -> TokenStream {
        match self.definition.options.error_callback.as_ref().map(call) {
            Some(error) => quote!(__lexgen::Into::into(#error)),
            None => quote!(__lexgen::Default::default()),
        }
    }

    /// Runs the code of a rule and changes the mode. A closure of its own keeps the frame of the caller small.
    pub fn of_rule(&self, index: usize) -> TokenStream {
        let (rule, lexer, mut outcome) = (&self.definition.rules[index], lexer(), self.of_match(index));
        let asked = self.matcher.filter(|_| rule.callback.is_some());
        if let Some(finder) = asked.and_then(|matcher| groups::finder(matcher, index)) {
            let matched = self.matched(index);
            outcome = quote!(__lexgen::with_groups(#finder, #matched, #lexer, |#lexer| #outcome));
        }
        if !self.changes(index).is_empty() {
            let change = self.change(index);
            outcome =
                if rule.error.is_some() { quote!({ #change; #outcome }) } else { self.with_changes(index, outcome) };
        }
        quote!(__lexgen::call(#lexer, |#lexer| #outcome))
    }

    /// `outcome`, and then the changes of mode of a rule.
    pub fn with_changes(&self, index: usize, outcome: TokenStream) -> TokenStream {
        let change = self.change(index);
        quote!(#outcome.then(|| #change))
    }

    fn changes(&self, index: usize) -> &[Then<usize>] {
        self.matcher.map_or(&[], |matcher| matcher.mode_changes(index))
    }

    /// An expression that makes a rule's changes of mode, and says whether it could.
    fn change(&self, index: usize) -> TokenStream {
        let (lexer, changes) = (lexer(), self.changes(index).iter().map(change_of_mode));
        quote!(__lexgen::change_modes(#lexer, &[#(#changes),*]))
    }

    fn of_match(&self, index: usize) -> TokenStream {
        let rule = &self.definition.rules[index];
        let variant = rule.variant.map(|variant| &self.definition.variants[variant]);
        if let Some(error) = &rule.error {
            return self.error(error, variant);
        }
        let either_reading =
            self.definition.doubtful_commits.contains(&index).then(|| commit::callback(self.definition, index));
        let callback = either_reading.as_ref().or(rule.callback.as_ref());
        let (at, returned) = (callback.map_or_else(Span::call_site, place_of), callback.map(call));
        let settled = |returned| quote_spanned!(at=> __lexgen::Returned(#returned).settle());
        if let Some(fields) = self.matcher.and_then(|matcher| Fields::of(self.definition, matcher, index)) {
            let (matched, returned, filler) =
                (self.matched(index), returned.map_or(quote!(()), settled), fields::filler(&fields));
            return quote_spanned!(at=> __lexgen::for_fields::<Self, _, _>(#matched, #returned, #filler));
        }
        match (returned, variant) {
            (None, None) => quote!(__lexgen::Outcome::Skip),
            (None, Some(variant)) if self.matcher.is_some() => {
                let token = holding_lexeme(variant);
                quote!(__lexgen::Outcome::Emit(#token))
            }
            // The enum has an error, which may have cost this rule its callback.
            (None, Some(variant)) => {
                let used = mention(variant);
                quote!({ #used __lexgen::Outcome::<Self, _>::DefaultError })
            }
            (Some(returned), None) => quote_spanned!(at=> __lexgen::for_skip::<Self, _>(#returned)),
            (Some(returned), Some(Variant { name, field: Some(_), .. })) => {
                quote_spanned!(at=> __lexgen::for_variant(Self::#name, #returned))
            }
            (Some(returned), Some(variant)) => {
                let (token, returned) = (unfilled(variant), settled(returned));
                quote_spanned!(at=> __lexgen::for_variant::<Self, (), _>(|()| #token, #returned))
            }
        }
    }

    /// An expression for the text in which the groups of a rule lie.
    fn matched(&self, index: usize) -> TokenStream {
        let lexer = lexer();
        match self.matcher.is_some_and(|matcher| matcher.has_closer(index)) {
            true => quote!(__lexgen::opener(#lexer)),
            false => quote!(__lexgen::lexeme(#lexer)),
        }
    }
}

fn change_of_mode(change: &Then<usize>) -> TokenStream {
    let (kind, mode) = match *change {
        Then::Push(mode) => (quote!(Push), mode as u8),
        Then::Switch(mode) => (quote!(Switch), mode as u8),
        Then::Pop => return quote!(__lexgen::Change::Pop),
    };
    quote!(__lexgen::Change::#kind(#mode))
}

/// logos drops the parentheses around the body of a closure, and so needs `|_| ((1, 2))`. The attribute is left out
/// where it can be, since a crate may forbid the lint.
pub(crate) fn allowed_lints(Definition { rules, options, grammar, .. }: &Definition) -> Option<TokenStream> {
    let has_parentheses = |callback: &TokenStream| {
        matches!(&Vec::from_iter(callback.clone())[..], [.., TokenTree::Punct(bar), TokenTree::Group(body)]
            if bar.as_char() == '|' && body.delimiter() == Delimiter::Parenthesis)
    };
    let mut callbacks = rules.iter().flat_map(|rule| &rule.callback).chain(&options.error_callback);
    (grammar.dialect == Dialect::Logos && callbacks.any(has_parentheses))
        .then(|| quote!(#[allow(unused_parens, clippy::double_parens)]))
}

fn place_of(tokens: &TokenStream) -> Span {
    generated_at(tokens.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span()))
}

/// A statement that keeps rustc from saying that the variant is never made.
fn mention(variant: &Variant) -> TokenStream {
    let token = unfilled(variant);
    quote!(let _ = || #token;)
}

/// The variant or its constructor. If it has named fields, this must not be evaluated.
fn unfilled(Variant { name, named_fields, .. }: &Variant) -> TokenStream {
    let fields = named_fields.iter().map(|(field, _)| field);
    match named_fields.is_empty() {
        true => quote!(Self::#name),
        false => quote!(Self::#name { #(#fields: __lexgen::unfilled()),* }),
    }
}

/// The variant, with the lexeme in its field if it has one.
fn holding_lexeme(variant: &Variant) -> TokenStream {
    let lexer = lexer();
    holding(variant, &quote!(__lexgen::Lexer::slice(#lexer)))
}

pub(crate) fn holding(Variant { name, field, .. }: &Variant, lexeme: &TokenStream) -> TokenStream {
    let Some(field) = field else { return quote!(Self::#name) };
    let at = generated_at(*field);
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
