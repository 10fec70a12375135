//! A set of characters as an automaton on their UTF-8 bytes, for lexers of `&[u8]`.

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::nfa::{Label, Nfa};
use super::symbols::{Symbol, SymbolSet};
use crate::read::hash::Set;
use crate::read::short_list::add_in_order;

/// Children, each with the first and last byte that lead to it.
type Node = Vec<(usize, Symbol, Symbol)>;

/// An acyclic automaton. An edge leads to node `n - 1`, or out if `n` is 0. The last node is the start.
pub(super) struct ByteGraph {
    pub nodes: Vec<Vec<(Label, usize)>>,
}

impl ByteGraph {
    pub fn single(label: Label) -> Self {
        Self { nodes: vec![vec![(label, 0)]] }
    }

    /// The trie of the encodings of `set`, with equal subtrees shared.
    pub fn encoding(set: &SymbolSet, nfa: &mut Nfa) -> Self {
        let mut sequences = Vec::new();
        for &(first, last) in set.ranges() {
            if let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last)) {
                sequences.extend(Utf8Sequences::new(first, last));
            }
        }
        let sequences: Vec<&[Utf8Range]> = sequences.iter().map(|sequence| sequence.as_slice()).collect();
        let mut graph = Self { nodes: Vec::new() };
        graph.add_node(&sequences, 0, &mut Set::default(), nfa);
        graph
    }

    /// The node for ascending `sequences` that agree in their first `depth` bytes.
    fn add_node(&mut self, sequences: &[&[Utf8Range]], depth: usize, known: &mut Set<Node>, nfa: &mut Nfa) -> usize {
        let mut node = Node::new();
        for branch in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
            let ends = branch[0].len() == depth + 1;
            let child = if ends { 0 } else { self.add_node(branch, depth + 1, known, nfa) };
            node.push((child, branch[0][depth].start.into(), branch[0][depth].end.into()));
        }
        let (number, is_new) = known.insert_full(node);
        if is_new {
            let mut children = Vec::new();
            for &(child, ..) in &known[number] {
                add_in_order(&mut children, child);
            }
            let edge = |&child: &usize| {
                let branches = known[number].iter().filter(|branch| branch.0 == child);
                (nfa.label(&Vec::from_iter(branches.map(|&(_, first, last)| (first, last)))), child)
            };
            self.nodes.push(children.iter().map(edge).collect());
        }
        number + 1
    }
}
