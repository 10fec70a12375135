//! A set of characters as an automaton on their UTF-8 bytes, for lexers of `&[u8]`.

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::hash::Set;
use super::nfa::{Label, Nfa};
use super::symbols::{Symbol, SymbolSet};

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
        let characters = |&(first, last)| Some((char::from_u32(first)?, char::from_u32(last)?));
        let sequences: Vec<_> = (set.ranges().iter().filter_map(characters))
            .flat_map(|(first, last)| Utf8Sequences::new(first, last))
            .collect();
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
            let mut branches = known[number].clone();
            branches.sort_unstable();
            let edge = |to_one_child: &[(usize, Symbol, Symbol)]| {
                let ranges: Vec<_> = to_one_child.iter().map(|&(_, first, last)| (first, last)).collect();
                (nfa.label(&ranges), to_one_child[0].0)
            };
            self.nodes.push(branches.chunk_by(|a, b| a.0 == b.0).map(edge).collect());
        }
        number + 1
    }
}
