//! The tables of the tuned tier.
