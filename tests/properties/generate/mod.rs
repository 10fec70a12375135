//! Random rule sets and texts, drawn from few enough characters that they meet.

pub mod patterns;
mod rules;
pub mod texts;

use fastrand::Rng;

pub use rules::spec;

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// What a rule set may use besides plain patterns.
        #[derive(Clone, Copy, Debug, Default)]
        pub struct Features {
            $($(#[$doc])* pub $name: bool,)*
        }

        impl Features {
            pub fn random(rng: &mut Rng) -> Self {
                let rarity = rng.usize(2..=4);
                Self { $($name: one_in(rng, rarity),)* }
            }
        }
    };
}

features! {
    /// Rules of the kinds that real lexers have, which is what the accelerators look for.
    idioms,
    bytes,
    assertions,
    lazy,
    lookahead,
    nesting,
    /// Beside `nesting`: `nested_from`.
    inner_openers,
    until,
    commit,
    look_behind,
    /// Also `not_after` and trivia.
    after,
    modes,
    /// Beside `modes`: modes that inherit, rules for every mode, and several changes at once.
    inheritance,
    /// Rules that are errors, `unclosed`, and merged unmatched text.
    errors,
    case,
    subpatterns,
    groups,
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub fn one_in(rng: &mut Rng, cases: usize) -> bool {
    rng.usize(..cases) == 0
}
