//! The packed tables as a Rust expression.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::pack::{ByteRanges, Candidate, Cells, CharMap, Exact, Keywords, Lane, Quoted, Shortcut, Tables, Tuned};

/// A longer table becomes a `static`, so that each place that inlines the lexer shares one copy.
const LONGEST_INLINE: usize = 32;

/// The items that the expression refers to, and the expression.
pub(super) fn source(tables: &Tables) -> (TokenStream, TokenStream) {
    let mut writer = Writer::default();
    let Tables { utf8, skips_bom, .. } = tables;
    let byte_classes = writer.bytes("BYTE_CLASSES", &tables.byte_classes);
    let char_classes = writer.char_map("CHAR_CLASSES", &tables.char_classes);
    let (exact, tuned) = (writer.exact(&tables.exact), writer.tuned(&tables.tuned));
    let expression = quote! {
        __lexgen::Tables {
            utf8: #utf8,
            skips_bom: #skips_bom,
            byte_classes: #byte_classes,
            char_classes: #char_classes,
            exact: #exact,
            tuned: #tuned,
        }
    };
    (writer.statics, expression)
}

#[derive(Default)]
struct Writer {
    statics: TokenStream,
}

impl Writer {
    /// One literal, which rustc reads far faster than thousands of integers.
    fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        let literal = Literal::byte_string(bytes);
        if bytes.len() <= LONGEST_INLINE {
            return quote!(#literal);
        }
        let (name, length) = (format_ident!("__LEXGEN_{name}"), Literal::usize_unsuffixed(bytes.len()));
        self.statics.extend(quote!(static #name: [__lexgen::u8; #length] = *#literal;));
        quote!(&#name)
    }

    fn cells(&mut self, name: &str, Cells { bytes, width }: &Cells) -> TokenStream {
        let bytes = self.bytes(name, bytes);
        quote!(__lexgen::Cells { bytes: #bytes, width: #width })
    }

    fn char_map(&mut self, name: &str, map: &CharMap) -> TokenStream {
        let (top, uniform) = (self.bytes(&format!("{name}_TOP"), &map.top), map.uniform);
        let middle = self.cells(&format!("{name}_MIDDLE"), &map.middle);
        let leaves = self.cells(&format!("{name}_LEAVES"), &map.leaves);
        quote!(__lexgen::CharMap { top: #top, middle: #middle, leaves: #leaves, uniform: #uniform })
    }

    fn exact(&mut self, exact: &Exact) -> TokenStream {
        let Exact { class_count, starts_per_entry, risky_states, .. } = exact;
        let starts = self.cells("EXACT_STARTS", &exact.starts);
        let rows = self.cells("ROWS", &exact.rows);
        let edges = self.cells("EDGES", &exact.edges);
        let class_sets = self.bytes("CLASS_SETS", &exact.class_sets);
        let accepts = self.cells("ACCEPTS", &exact.accepts);
        let candidates = exact.candidates.iter().map(candidate);
        let actions = self.cells("ACTIONS", &exact.actions);
        let ranks = self.cells("RANKS", &exact.ranks);
        let word_chars = self.char_map("WORD_CHARS", &exact.word_chars);
        quote! {
            __lexgen::Exact {
                class_count: #class_count,
                starts: #starts,
                starts_per_entry: #starts_per_entry,
                rows: #rows,
                edges: #edges,
                class_sets: #class_sets,
                accepts: #accepts,
                candidates: &[#(#candidates),*],
                actions: #actions,
                ranks: #ranks,
                word_chars: #word_chars,
                risky_states: #risky_states,
            }
        }
    }

    fn tuned(&mut self, tuned: &Tuned) -> TokenStream {
        let shortcut = self.shortcut(&tuned.shortcut);
        let first_steps = self.bytes("FIRST_STEPS", &tuned.first_steps);
        let columns = self.bytes("COLUMNS", &tuned.columns);
        let class_columns = self.bytes("CLASS_COLUMNS", &tuned.class_columns);
        let steps = self.bytes("STEPS", &tuned.steps);
        let starts = self.bytes("STARTS", &tuned.starts);
        let lanes = tuned.lanes.iter().map(|used| optional(used.as_ref().map(lane)));
        let runs = self.bytes("RUNS", &tuned.runs);
        let keywords = self.keywords(&tuned.keywords);
        quote! {
            __lexgen::Tuned {
                shortcut: #shortcut,
                first_steps: #first_steps,
                columns: #columns,
                class_columns: #class_columns,
                steps: #steps,
                starts: #starts,
                lanes: [#(#lanes),*],
                runs: #runs,
                keywords: #keywords,
            }
        }
    }

    fn shortcut(&mut self, shortcut: &Shortcut) -> TokenStream {
        let (blanks, glued) =
            (byte_set(&shortcut.blanks), shortcut.glued.iter().map(|set| optional(set.as_ref().map(byte_set))));
        let quoted = optional(shortcut.quoted.as_ref().map(|Quoted { opener, body, closer, action }| {
            let body = byte_set(body);
            quote!(__lexgen::Quoted { opener: #opener, body: #body, closer: #closer, action: #action })
        }));
        let modes_with_blanks = self.bytes("MODES_WITH_BLANKS", &shortcut.modes_with_blanks);
        let first = self.bytes("FIRST", &shortcut.first);
        let objections = self.bytes("OBJECTIONS", &shortcut.objections);
        quote! {
            __lexgen::Shortcut {
                blanks: #blanks,
                modes_with_blanks: #modes_with_blanks,
                glued: [#(#glued),*],
                quoted: #quoted,
                first: #first,
                objections: #objections,
            }
        }
    }

    fn keywords(&mut self, keywords: &Keywords) -> TokenStream {
        let Keywords { multipliers, folds, slot_bits, .. } = keywords;
        let displacements = self.bytes("KEYWORD_DISPLACEMENTS", &keywords.displacements);
        let keys = self.bytes("KEYWORD_KEYS", &keywords.keys);
        let actions = self.bytes("KEYWORD_ACTIONS", &keywords.actions);
        quote! {
            __lexgen::Keywords {
                multipliers: [#(#multipliers),*],
                folds: #folds,
                slot_bits: #slot_bits,
                displacements: #displacements,
                keys: #keys,
                actions: #actions,
            }
        }
    }
}

fn candidate(candidate: &Candidate) -> TokenStream {
    let Candidate {
        rule,
        contexts,
        followed_by,
        not_followed_by,
        only_if_final,
        delimiters,
        closer,
        between_delimiters,
        has_next,
    } = candidate;
    quote! {
        __lexgen::Candidate {
            rule: #rule,
            contexts: #contexts,
            followed_by: #followed_by,
            not_followed_by: #not_followed_by,
            only_if_final: #only_if_final,
            delimiters: #delimiters,
            closer: #closer,
            between_delimiters: #between_delimiters,
            has_next: #has_next,
        }
    }
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(__lexgen::None), |value| quote!(__lexgen::Some(#value)))
}

fn lane(Lane { row, is_near, set, pair, bridge, closer }: &Lane) -> TokenStream {
    let (set, pair) = (byte_set(set), optional(pair.map(|byte| quote!(#byte))));
    let bridge = optional(bridge.map(|(byte, row)| quote!((#byte, #row))));
    let closer = optional(closer.map(|(byte, action)| quote!((#byte, #action))));
    quote!(__lexgen::Lane { row: #row, is_near: #is_near, set: #set, pair: #pair, bridge: #bridge, closer: #closer })
}

fn byte_set(ByteRanges { ranges, folded_ranges, negated }: &ByteRanges) -> TokenStream {
    let pair = |(first, last): &(u8, u8)| quote!((#first, #last));
    let (ranges, folded_ranges) = (ranges.iter().map(pair), folded_ranges.iter().map(pair));
    quote!(__lexgen::ByteSet { ranges: &[#(#ranges),*], folded_ranges: &[#(#folded_ranges),*], negated: #negated })
}
