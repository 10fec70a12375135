//! The tables of the tuned tier.

table! {
    pub struct Tuned<B> {
        pub cells: B,
    }
}
