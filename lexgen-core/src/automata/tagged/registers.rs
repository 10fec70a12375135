//! The registers of a tagged DFA. Each belongs to one tag, which has as many as its threads differ in.

use lexgen_tables::groups::{HERE, MAX_REGISTERS};

use crate::automata::nfa::StateId;

/// `2 * group` opens a group, and the next tag closes it.
pub(crate) type Tag = usize;
pub(crate) type Register = u8;

/// Breaks a cycle of copies.
const SPARE: Register = HERE + 1;

#[derive(Clone, PartialEq)]
pub(super) struct Thread {
    pub state: StateId,
    /// By tag. [`HERE`] stands for an offset that no register holds yet.
    pub registers: Vec<Register>,
}

pub(super) struct Pools {
    by_tag: Vec<Vec<Register>>,
    pub total: usize,
}

impl Pools {
    pub fn new(tag_count: usize) -> Self {
        Self { by_tag: vec![Vec::new(); tag_count], total: usize::from(SPARE) + 1 }
    }

    /// The threads of a new state. They keep the registers that they have, so the first edge into it copies none.
    pub fn with_registers(&mut self, mut threads: Vec<Thread>) -> Option<Vec<Thread>> {
        for tag in 0..self.by_tag.len() {
            if threads.iter().any(|thread| thread.registers[tag] == HERE) {
                let free = self.free_register(tag, &threads)?;
                let registers = threads.iter_mut().map(|thread| &mut thread.registers[tag]);
                registers.filter(|register| **register == HERE).for_each(|register| *register = free);
            }
        }
        Some(threads)
    }

    pub fn free_register(&mut self, tag: Tag, threads: &[Thread]) -> Option<Register> {
        let is_free = |register: &Register| threads.iter().all(|thread| thread.registers[tag] != *register);
        self.by_tag[tag].iter().copied().find(is_free).or_else(|| {
            let new = (self.total < MAX_REGISTERS).then_some(self.total as Register)?;
            self.total += 1;
            self.by_tag[tag].push(new);
            Some(new)
        })
    }
}

/// Numbers the registers of each tag in the order of their first use.
pub(super) fn without_names(mut threads: Vec<Thread>, tag_count: usize) -> Vec<Thread> {
    for tag in 0..tag_count {
        let mut met = Vec::new();
        for register in threads.iter_mut().map(|thread| &mut thread.registers[tag]) {
            if !met.contains(register) {
                met.push(*register);
            }
            *register = met.iter().take_while(|other| *other != register).count() as Register;
        }
    }
    threads
}

/// Orders copies that are meant to happen at once, so that none overwrites what another has yet to read.
pub(super) fn in_sequence(mut copies: Vec<(Register, Register)>) -> Vec<(Register, Register)> {
    let mut sequence = Vec::new();
    while let Some(&(blocked, _)) = copies.first() {
        match copies.iter().position(|(to, _)| copies.iter().all(|(_, from)| from != to)) {
            Some(ready) => sequence.push(copies.remove(ready)),
            None => {
                sequence.push((SPARE, blocked));
                copies.iter_mut().filter(|(_, from)| *from == blocked).for_each(|(_, from)| *from = SPARE);
            }
        }
    }
    sequence
}

#[cfg(test)]
mod tests {
    use super::in_sequence;

    #[test]
    fn copies_in_chains_and_cycles_act_at_once() {
        let copies = vec![(2, 3), (3, 4), (4, 2), (5, 2), (6, 5), (7, 8), (8, 7)];
        let mut registers = [0, 1, 2, 3, 4, 5, 6, 7, 8];
        for (to, from) in in_sequence(copies) {
            registers[usize::from(to)] = registers[usize::from(from)];
        }
        assert_eq!(registers[2..], [3, 4, 2, 2, 5, 8, 7]);
    }
}
