//! The code that finds the groups of a match. A walk is written out step by step, so that its sets and distances are
//! constants, and a group at a fixed distance from an end is one addition.

use lexgen_grammar::matcher::{Matcher, Search, Side, Step, Walk};
use lexgen_tables::groups::Stops;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::names::local;

/// A statement that declares `tags`, an array of offsets, given the runtime's `Matched` as `matched`.
pub(crate) fn statement(search: &Search, rule: usize) -> TokenStream {
    let ([matched, tags], count) = (["matched", "tags"].map(local), Literal::usize_unsuffixed(2 * search.names.len()));
    let found = match &search.walk {
        _ if search.names.is_empty() => quote!([]),
        None => quote!(#matched.tags(#rule)),
        Some(walk) if walk.ascii_only => {
            let walked = walked(walk);
            quote!(if #matched.cursors().span_ascii() #walked else { #matched.rare_tags(#rule) })
        }
        Some(walk) => walked(walk),
    };
    quote!(let #tags: [__lexgen::usize; #count] = #found;)
}

/// The function behind `capture`: from a name and a match to a span. `None` if the rule has no group to give.
pub(crate) fn finder(matcher: &dyn Matcher, rule: usize) -> Option<TokenStream> {
    let all = Some(matcher.group_names(rule)).filter(|names| !names.is_empty())?;
    let search = matcher.search(rule, all)?;
    let (names, statement) = (&search.names, statement(&search, rule));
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
