//! Each block against the definitions, a byte at a time.

use std::vec::Vec;

use fastrand::Rng;
use lexgen_tables::ByteSet;

use super::{Block, Marks, RunSets, SETS, Task, WIDTH, perform, portable};

struct Check(Rng);

impl Task for Check {
    type Output = ();

    fn with<B: Block>(self) {
        let Self(mut rng) = self;
        for _ in 0..300 {
            let (odds, has_non_ascii) = (rng.usize(2..60), rng.bool());
            let members: [[bool; 256]; SETS] =
                [(); SETS].map(|()| core::array::from_fn(|byte| byte < 0x80 && rng.usize(..odds) != 0));
            let shuffles = members.map(|set| ByteSet::within(|byte| set[usize::from(byte)]).ascii.to_le_bytes());
            let bits =
                core::array::from_fn(|byte| members.iter().rfold(0, |bits, set| bits << 1 | u8::from(set[byte])));
            let highest = if rng.bool() { 0xFF } else { 0x82 };
            let text: Vec<u8> = (0..WIDTH + rng.usize(..70)).map(|_| rng.u8(..=highest)).collect();

            let window = text.first_chunk().unwrap();
            let mask =
                |holds: &dyn Fn(u8) -> bool| window.iter().rfold(0, |all, &byte| all << 1 | u64::from(holds(byte)));
            let in_sets = members.map(|set| mask(&|byte| set[usize::from(byte)]));
            let expected = Marks { in_sets, non_ascii: mask(&|byte| !byte.is_ascii()) };
            assert_eq!(B::marks(window, RunSets { shuffles: &shuffles, bits: &bits }), expected);
            assert_eq!(B::continuations(window), mask(&|byte| (0x80..0xC0).contains(&byte)));

            let holds = |byte: u8| if byte.is_ascii() { members[0][usize::from(byte)] } else { has_non_ascii };
            let set = ByteSet::within(holds);
            for at in 0..=text.len() {
                assert_eq!(B::run(&set, &text, at), at + text[at..].iter().take_while(|&&byte| holds(byte)).count());
            }
        }
    }
}

#[test]
fn the_native_block_is_right() {
    perform(Check(Rng::with_seed(0)));
}

#[test]
fn the_portable_block_is_right() {
    portable::perform(Check(Rng::with_seed(0)));
}
