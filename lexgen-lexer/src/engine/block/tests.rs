//! Each block against the definitions, a byte at a time.

use std::vec::Vec;

use fastrand::Rng;
use lexgen_tables::ByteSet;
use lexgen_tables::tuned::set;

use super::{Block, Sets, Task, WIDTH, perform, portable};

struct Check(Rng);

impl Task for Check {
    type Argument = ();
    type Output = ();

    fn with<B: Block>(self, (): ()) {
        let Self(mut rng) = self;
        for _ in 0..300 {
            let (odds, has_non_ascii) = (rng.usize(2..60), rng.bool());
            let members: [[bool; 256]; set::COUNT] =
                [(); set::COUNT].map(|()| core::array::from_fn(|byte| byte < 0x80 && rng.usize(..odds) != 0));
            let shuffles = members
                .map(|set| ByteSet::within(|byte| byte.is_ascii() && set[usize::from(byte)]).unlike.to_le_bytes());
            let bits = core::array::from_fn(|byte| {
                members[..set::NEEDED].iter().rfold(0, |bits, set| bits << 1 | u8::from(set[byte]))
            });
            let highest = if rng.bool() { 0xFF } else { 0x82 };
            let text: Vec<u8> = (0..WIDTH + rng.usize(..70)).map(|_| rng.u8(..=highest)).collect();

            let window = text.first_chunk().unwrap();
            let mask =
                |holds: &dyn Fn(u8) -> bool| window.iter().rfold(0, |all, &byte| all << 1 | u64::from(holds(byte)));
            let sets = Sets { shuffles: &shuffles, bits: &bits };
            let block = B::load(window, sets);
            for (number, set) in members[..B::SETS].iter().enumerate() {
                assert_eq!(block.within(sets, number), mask(&|byte| set[usize::from(byte)]));
            }
            assert_eq!(block.unlisted(), mask(&|byte| B::HAS_VECTORS && !byte.is_ascii()));

            let holds = |byte: u8| if byte.is_ascii() { members[0][usize::from(byte)] } else { has_non_ascii };
            let set = ByteSet::within(holds);
            for at in 0..=text.len() {
                assert_eq!(B::run(&set, &text, at), at + text[at..].iter().take_while(|&&byte| holds(byte)).count());
            }

            let (pair, text) = ([1, rng.u8(1..3)], Vec::from_iter(text.iter().map(|byte| byte % 7)));
            for at in 0..text.len() {
                let (found, first) =
                    (B::search_pair(pair, &text, at), text[at..].windows(2).position(|two| two == pair));
                let first = first.map_or(text.len() - 1, |length| at + length);
                assert!(found == first || (at..first).contains(&found) && text.len() - found <= 32);
            }
        }
    }
}

#[test]
fn the_native_block_is_right() {
    // The first task of a process may be done before the processor is known.
    perform(Check(Rng::with_seed(1)), ());
    perform(Check(Rng::with_seed(0)), ());
}

#[test]
fn the_portable_block_is_right() {
    portable::perform(Check(Rng::with_seed(0)), ());
}
