//! Each byte of a long input takes about as many steps as one of a short input, whatever the rules.

mod cases;
#[cfg(feature = "dynamic")]
mod random;

use crate::engine::meter::STEPS;

/// A length at which quadratic time stands out.
const LONG: usize = 3000;

fn counted(work: impl FnOnce()) -> usize {
    STEPS.set(0);
    work();
    STEPS.get()
}

/// The steps at `length` and at eight times that, if they grow too fast. `steps` is given a length of input.
///
/// A short input may happen to be easy, so a suspicion is tested on a longer one. A search that loses again and again
/// may cost a logarithmic factor.
fn superlinear(length: usize, steps: impl Fn(usize) -> usize) -> Option<[usize; 2]> {
    let (short, long) = (steps(length / 10), steps(length));
    assert!(short > 0, "no step was counted");
    let longer = (long > 20 * short).then(|| steps(8 * length))?;
    (longer > 20 * long).then_some([long, longer])
}

#[test]
fn quadratic_time_is_noticed_behind_any_likely_constant() {
    assert!(superlinear(LONG, |length| 10 * length + length * length / 64).is_some());
    assert_eq!(superlinear(LONG, |length| length * length.ilog2() as usize), None);
}
