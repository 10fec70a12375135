//! From the action of a match to a token: the numbers of the actions, and the functions that tell them apart.

use lexgen_grammar::matcher::Matcher;
use lexgen_grammar::{Rule, Then};
use lexgen_tables::action::{Action, END, FIRST_RULE, SKIP, UNMATCHED};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::definition::{Definition, Variant};
use crate::emit::names::{lexer, local};
use crate::emit::outcome::{Outcomes, holding};

/// In the order of their actions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Arm<'a> {
    /// A match of this rule, which has code of its own.
    Rule(usize),
    /// An opener of this rule that never closes.
    Unclosed(usize),
    /// The token of a plain arm, with the changes of mode of this rule, which is the first to have them. All with the
    /// same changes share their code, so that the jump to it is predicted as well as the changes can be.
    Changing { like_rule: usize, variant: usize },
    /// A variant without a field, or one that holds the lexeme, and the mode that it switches to. These are dense,
    /// so that choosing one takes no branch.
    Plain { variant: usize, switches_to: Option<&'a str> },
}

pub(crate) struct Dispatch<'a> {
    outcomes: Outcomes<'a>,
    /// By action, from `FIRST_RULE` on.
    arms: Vec<Arm<'a>>,
    /// By rule, the action for a match.
    actions: Vec<Action>,
    /// By rule, the action for an opener that never closes.
    unclosed: Vec<Action>,
}

impl<'a> Dispatch<'a> {
    pub fn new(definition: &'a Definition, matcher: Option<&'a dyn Matcher>) -> Self {
        let outcomes = Outcomes { definition, matcher };
        let arm_of = |index: usize| {
            let rule = &definition.rules[index];
            match (rule.variant.filter(|_| !rule.only_skips()), &definition.grammar.rules[index].then[..]) {
                _ if outcomes.needs_code(index) => Some(Arm::Rule(index)),
                (None, []) => None,
                (Some(variant), []) => Some(Arm::Plain { variant, switches_to: None }),
                (Some(variant), [Then::Switch(mode)]) => Some(Arm::Plain { variant, switches_to: Some(mode) }),
                (Some(variant), then) => {
                    let is_like = |rule: &Rule| rule.then == then;
                    Some(Arm::Changing { like_rule: definition.grammar.rules.iter().position(is_like)?, variant })
                }
                (None, _) => Some(Arm::Rule(index)),
            }
        };
        let rules = 0..definition.rules.len();
        let matched: Vec<_> = rules.clone().map(arm_of).collect();
        let unclosed: Vec<_> =
            rules.clone().map(|rule| definition.rules[rule].unclosed.as_ref().map(|_| Arm::Unclosed(rule))).collect();
        // A rule that only skips has no code, but its callback's path counts as used only if it is written out.
        let skips = rules.filter(|&rule| definition.rules[rule].callback.is_some() && matched[rule].is_none());
        let arms = matched.iter().chain(&unclosed).flatten().copied().chain(skips.map(Arm::Rule));
        let mut arms = Vec::from_iter(arms);
        for arm in &matched {
            if let Some(Arm::Changing { variant, .. }) = *arm {
                arms.push(Arm::Plain { variant, switches_to: None });
            }
        }
        arms.sort_unstable();
        arms.dedup();

        let number = |by_rule: Vec<Option<Arm>>, otherwise| {
            by_rule.into_iter().map(|arm| arm.map_or(otherwise, |arm| number_of(&arms, arm))).collect()
        };
        Self { actions: number(matched, SKIP), unclosed: number(unclosed, UNMATCHED), outcomes, arms }
    }

    fn first_plain(&self) -> Action {
        FIRST_RULE + self.arms.partition_point(|arm| !matches!(arm, Arm::Plain { .. })) as Action
    }

    /// The encoded tables, with these actions.
    pub fn tables(&self, matcher: &dyn Matcher) -> Vec<u8> {
        let with_code = self.arms.partition_point(|arm| matches!(arm, Arm::Rule(_) | Arm::Unclosed(_)));
        matcher.tables(&self.actions, &self.unclosed, FIRST_RULE + with_code as Action)
    }

    /// The items of the impl that make tokens.
    pub fn items(&self) -> TokenStream {
        let (definition, lexer) = (self.outcomes.definition, lexer());
        let source = &definition.signature.source_lifetime;
        let [action, lexeme] = ["action", "lexeme"].map(local);
        let (mut plain, mut with_code, mut changing) = (Vec::new(), Vec::new(), Vec::new());
        for (own, arm) in (FIRST_RULE..).zip(&self.arms) {
            let number = Literal::u32_unsuffixed(own);
            match *arm {
                Arm::Rule(rule) => with_code.push((quote!(#number), self.outcomes.of_rule(rule))),
                Arm::Unclosed(rule) => with_code.push((quote!(#number), self.outcomes.unclosed(rule))),
                Arm::Changing { like_rule, variant } => {
                    changing.push((like_rule, own, number_of(&self.arms, Arm::Plain { variant, switches_to: None })));
                }
                Arm::Plain { variant, .. } => plain.push((number, &definition.variants[variant])),
            }
        }
        for alike in changing.chunk_by(|one, other| one.0 == other.0) {
            let ((rule, first, _), plain) = (alike[0], alike.iter().map(|&(_, _, plain)| plain));
            let last = first + alike.len() as Action - 1;
            let outcome = quote!(__lexgen::like_plain(#lexer, &[#(#plain),*], #action - #first));
            with_code.push((quote!(#first..=#last), self.outcomes.with_changes(rule, outcome)));
        }
        let [skip, end, first_plain] = [SKIP, END, self.first_plain()].map(Literal::u32_unsuffixed);
        let plain_count = Literal::usize_unsuffixed(plain.len());
        let (numbers, outcomes): (Vec<_>, Vec<_>) = with_code.into_iter().unzip();
        let (at_end, unmatched) = (self.outcomes.at_end(), self.outcomes.unmatched());
        let (token, default_error) = (plain_token(&plain), self.outcomes.default_error());
        let holds_lexeme = plain.iter().any(|(_, variant)| variant.field.is_some());
        let has_ends = !definition.ends.is_empty();
        let own = quote!(<Self as __lexgen::Lexgen<#source>>);
        quote! {
            const __FIRST_PLAIN: __lexgen::Action = #first_plain;
            const __PLAIN_COUNT: __lexgen::Action = #plain_count;
            const __HAS_ENDS: __lexgen::bool = #has_ends;
            const __PLAIN_HOLDS_LEXEME: __lexgen::bool = #holds_lexeme;

            #[inline(always)]
            fn __plain(#action: __lexgen::Action, #lexeme: &#source #own::Source) -> Self {
                #token
            }

            #[inline(always)]
            fn __outcome(
                #lexer: &mut __lexgen::Lexer<#source, Self>,
                #action: __lexgen::Action,
            ) -> __lexgen::Outcome<Self, #own::Error> {
                match #action {
                    #(#numbers => #outcomes,)*
                    #skip => __lexgen::Outcome::Skip,
                    #end => #at_end,
                    _ => #unmatched,
                }
            }

            #[inline]
            fn __default_error(#lexer: &mut __lexgen::Lexer<#source, Self>) -> #own::Error {
                #default_error
            }
        }
    }
}

fn number_of(arms: &[Arm], arm: Arm) -> Action {
    FIRST_RULE + arms.partition_point(|other| *other < arm) as Action
}

/// The one of `variants` whose number is the action.
///
/// LLVM makes this `match` a look-up, and not an indirect jump that is mispredicted for most tokens,
/// only if its arms differ in nothing but a constant. So where some variants hold the lexeme, the token
/// starts as one of them, and the other arms leave the field's memory as it is. They can only if assigning to it
/// drops nothing.
fn plain_token(variants: &[(Literal, &Variant)]) -> TokenStream {
    let [action, token, lexeme] = ["action", "token", "lexeme"].map(local);
    let make = |variant: &Variant| holding(variant, &quote!(#lexeme));
    let numbers = variants.iter().map(|(number, _)| number);
    let Some((_, with_field)) = variants.iter().find(|(_, variant)| variant.field.is_some()) else {
        let tokens = variants.iter().map(|(_, variant)| make(variant));
        return quote!(match #action { #(#numbers => #tokens,)* _ => __lexgen::no_such_action() });
    };
    let initial = make(with_field);
    let change = |(_, variant): &(Literal, &Variant)| match make(variant) {
        _ if variant.name == with_field.name => quote!({}),
        other => quote!(#token = __lexgen::ManuallyDrop::new(#other)),
    };
    let is_changed = variants.iter().any(|(_, variant)| variant.name != with_field.name);
    let (mutable, changes) = (is_changed.then(|| quote!(mut)), variants.iter().map(change));
    quote! {
        let #mutable #token = __lexgen::ManuallyDrop::new(#initial);
        match #action { #(#numbers => #changes,)* _ => __lexgen::no_such_action() }
        __lexgen::ManuallyDrop::into_inner(#token)
    }
}
