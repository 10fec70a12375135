//! The code that finds the groups of a match. A walk is written out step by step, so that its sets and distances are
//! constants, and a group at a fixed distance from an end is one addition.

use lexgen_tables::groups::Stops;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::names::local;
use crate::derived::compile::Compiled;
use crate::derived::groups::{Side, Step, Walk, names};

/// A way to find some groups of a rule.
pub(super) struct Search<'a> {
    /// In the order of their tags.
    pub names: Vec<&'a str>,
    /// A statement that declares `tags`, an array of offsets, given the runtime's `Matched` as `matched`.
    pub statement: TokenStream,
}

impl<'a> Search<'a> {
    /// Finds at least the groups in `wanted`. `None` if they are too hard to find.
    pub fn new(compiled: &'a Compiled, rule: usize, wanted: Vec<&'a str>) -> Option<Self> {
        let ([matched, tags], pattern) = (["matched", "tags"].map(local), &compiled.lowered.rules[rule].pattern);
        let (names, found) = match Walk::new(pattern, &wanted).filter(|walk| !walk.ascii_only) {
            _ if wanted.is_empty() => (wanted, quote!([])),
            Some(walk) => (wanted, walked(&walk)),
            None => {
                let found = match compiled.groups.finders[rule].as_ref()?.walk.as_ref() {
                    None => quote!(#matched.tags(#rule)),
                    Some(walk) if walk.ascii_only => {
                        let walked = walked(walk);
                        quote!(if #matched.cursors().span_ascii() #walked else { #matched.rare_tags(#rule) })
                    }
                    Some(walk) => walked(walk),
                };
                (names(pattern), found)
            }
        };
        let count = Literal::usize_unsuffixed(2 * names.len());
        Some(Self { names, statement: quote!(let #tags: [__lexgen::usize; #count] = #found;) })
    }
}

/// The function behind `capture`: from a name and a match to a span. `None` if the rule has no group to give.
pub(super) fn finder(compiled: &Compiled, rule: usize) -> Option<TokenStream> {
    let all = Some(names(&compiled.lowered.rules[rule].pattern)).filter(|names| !names.is_empty())?;
    let Search { names, statement } = Search::new(compiled, rule, all)?;
    let ([name, matched, group, tags], numbers) = (["name", "matched", "group", "tags"].map(local), 0..names.len());
    let find = local("find");
    // A closure would not be inlined through its pointer, and so not be cut down to the one name that is asked for.
    Some(quote!({
        #[inline(always)]
        fn #find(#name: &__lexgen::str, #matched: __lexgen::Matched<'_, [__lexgen::u8]>) -> __lexgen::Option<__lexgen::Span> {
            let #group = match #name { #(#names => #numbers,)* _ => return __lexgen::None };
            #statement
            __lexgen::span_of(&#tags, #group)
        }
        #find
    }))
}

/// A block whose value is the array of tags.
fn walked(walk: &Walk) -> TokenStream {
    let ([matched, cursors, tags], steps) = (["matched", "cursors", "tags"].map(local), statements(&walk.steps));
    let count = Literal::usize_unsuffixed(walk.tag_count);
    quote!({
        let (#cursors, mut #tags) = (&mut #matched.cursors(), [__lexgen::UNSET; #count]);
        #steps
        #tags
    })
}

fn statements(steps: &[(Side, Step)]) -> TokenStream {
    let [cursors, tags] = ["cursors", "tags"].map(local);
    let set = |Stops { count, firsts, widths }: &Stops| quote!(__lexgen::Stops::new(#count, #firsts, #widths));
    let statement = |(side, step): &(Side, Step)| {
        let from_back = *side == Side::Back;
        match step {
            Step::Mark(tag) => quote!(#tags[#tag] = #cursors.at(#from_back);),
            Step::Pass(length) => quote!(#cursors.pass(#from_back, #length);),
            Step::Seek(stops) => {
                let stops = set(stops);
                quote!(#cursors.seek(#from_back, #stops);)
            }
            Step::Choose(cases, otherwise) => {
                let (stops, cases): (Vec<_>, Vec<_>) =
                    cases.iter().map(|(stops, case)| (set(stops), statements(case))).unzip();
                let otherwise = statements(otherwise);
                quote!(#(if #cursors.sees(#from_back, #stops) { #cases } else)* { #otherwise })
            }
        }
    };
    steps.iter().map(statement).collect()
}
