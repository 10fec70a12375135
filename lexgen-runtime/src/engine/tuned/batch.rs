//! A batch: the tokens that one sweep finds, kept in its slots until the lexer takes them.

use lexgen_tables::action::{Action, END, ESCALATE, SKIP};

use super::keywords::Finder;
use super::sweep::{Halt, Sweep};
use super::table::Table;
use crate::engine::block::{self, Block, Task};
use crate::engine::{Input, Match, Situation, Tables};

/// The most tokens in a batch.
pub(crate) const TOKENS: usize = 63;
pub(super) const SLOTS: usize = 2 * TOKENS + 2;

/// Each is an offset in its low half. The second of a token has the action in its high half.
pub(crate) type Slots = [u32; SLOTS];

/// How far a sweep reads once it has a token. It bounds the work that a `bump` can make vain.
const STRETCH: usize = 1 << 14;
/// How much of its past a sweep keeps within reach of its slots when it needs another stretch.
const KEPT: usize = 1 << 10;

#[inline(always)]
pub(crate) fn match_in([start, end]: [u32; 2], base: usize) -> Match {
    Match { action: end >> 16, start: base + start as u16 as usize, end: base + end as u16 as usize }
}

pub(crate) struct Batch {
    /// The first match, which may lie too far back for the slots. With `ESCALATE`, its start is where the exact tier
    /// is to begin and its end how far the sweep has read.
    pub first: Match,
    pub base: usize,
    /// The tokens in the slots, the first included.
    pub count: usize,
    /// The start of a token behind them that needs the exact tier.
    pub then_exact: Option<usize>,
}

pub(crate) struct Request<'a> {
    pub tables: &'a Tables<'a>,
    pub input: Input<'a>,
    pub situation: Situation,
    pub from: usize,
    /// About how many tokens to find.
    pub wanted: usize,
    pub slots: &'a mut Slots,
}

impl Request<'_> {
    pub fn fill(self) -> Batch {
        block::perform(self)
    }
}

impl Task for Request<'_> {
    type Output = Batch;

    #[inline(always)]
    fn with<B: Block>(self) -> Batch {
        let Self { tables, input, situation, from, wanted, slots } = self;
        let table = Table::new(tables);
        // A provisional token and the one behind it must have room.
        let (row, full) = (table.start(input.bytes, situation, from), 2 * wanted.clamp(2, TOKENS));
        let mut sweep = Sweep { table, input, slots, base: from, cursor: 0, full, row, at: from };
        // An offset of 0 in the first slot stands for this.
        let mut far_start = from;
        let (halt, finished, facts) = loop {
            let halt = sweep.to::<B>(input.bytes.len().min(sweep.at.saturating_add(STRETCH)));
            let facts = table.facts(sweep.row);
            let finished = (sweep.cursor.min(SLOTS) / 2).saturating_sub(facts.is_provisional.into());
            if halt != Halt::Arrived || finished > 0 {
                break (halt, finished, facts);
            }
            far_start = start_of_first(sweep.slots, sweep.base, far_start);
            let distance = sweep.at - KEPT - sweep.base;
            for slot in &mut sweep.slots[..4] {
                *slot = *slot & !0xFFFF | (*slot as u16 as usize).saturating_sub(distance) as u32;
            }
            sweep.base += distance;
        };
        let Sweep { slots, base, cursor, at, .. } = sweep;
        let start = if cursor == 0 { from } else { start_of_first(slots, base, far_start) };
        // The end of the first token is out of reach only if that token was provisional for a whole stretch.
        if finished == 0 || slots[1] as u16 == 0 {
            let first = match halt {
                Halt::Ended if finished == 0 => Match { action: END, start: at, end: at },
                _ if facts.is_between && cursor == 0 && at > from => Match { action: SKIP, start: from, end: at },
                Halt::Paused if start > from && finished == 0 => Match { action: SKIP, start: from, end: start },
                _ => Match { action: ESCALATE, start, end: at },
            };
            return Batch { first, base, count: 0, then_exact: None };
        }
        let is_stuck = halt == Halt::Escalated && cursor > 2 * finished && at < input.bytes.len();
        let mut then_exact = slots.get(2 * finished).filter(|_| is_stuck).map(|&slot| base + slot as u16 as usize);
        let mut tokens = &mut slots.as_chunks_mut().0[..finished];
        if let Some(undecided) = name_keywords(table, input.bytes, tokens, base, start) {
            if undecided == 0 {
                return Batch {
                    first: Match { action: ESCALATE, start, end: start },
                    base,
                    count: 0,
                    then_exact: None,
                };
            }
            then_exact = Some(match_in(tokens[undecided], base).start);
            tokens = &mut tokens[..undecided];
        }
        let count = if tables.tuned.writes_skips { drop_skips(tokens) } else { tokens.len() };
        Batch { first: Match { start, ..match_in(tokens[0], base) }, base, count, then_exact }
    }
}

#[inline(always)]
fn start_of_first(slots: &Slots, base: usize, far_start: usize) -> usize {
    match slots[0] as u16 {
        0 => far_start,
        offset => base + usize::from(offset),
    }
}

/// Replaces the codes of sites by actions. Gives the first token for which only the exact tier can.
#[inline(always)]
fn name_keywords(
    table: Table,
    bytes: &[u8],
    tokens: &mut [[u32; 2]],
    base: usize,
    first_start: usize,
) -> Option<usize> {
    let tuned = &table.tables.tuned;
    if tuned.sites.is_empty() {
        return None;
    }
    let first_site = Action::from(tuned.first_site);
    let mut at_sites = tokens.iter().rfold(0, |bits: u64, token| bits * 2 + u64::from(token[1] >> 16 >= first_site));
    let finder = Finder::new(table.tables);
    while at_sites != 0 {
        let index = at_sites.trailing_zeros() as usize;
        let Match { action: code, start, end } = match_in(tokens[index], base);
        let action = finder.action(code - first_site, bytes, if index == 0 { first_start } else { start }, end);
        if action == ESCALATE {
            return Some(index);
        }
        tokens[index][1] = action << 16 | tokens[index][1] & 0xFFFF;
        at_sites &= at_sites - 1;
    }
    None
}

/// Moves the tokens together, and counts them. The first stays, so that the batch is not empty.
#[inline(always)]
fn drop_skips(tokens: &mut [[u32; 2]]) -> usize {
    let mut kept = 1;
    for index in 1..tokens.len() {
        let token = tokens[index];
        tokens[kept] = token;
        kept += usize::from(token[1] >> 16 != SKIP);
    }
    kept
}
