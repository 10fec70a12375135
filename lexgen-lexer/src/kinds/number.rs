//! The number of a kind in a `const fn`, which can neither cast a generic enum nor call a trait's method.
#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use super::Kind;

#[cfg(not(feature = "forbid_unsafe"))]
#[inline]
pub(super) const fn number<K: Kind>(kind: K) -> u16 {
    use core::mem::{Discriminant, transmute_copy};

    assert!(size_of::<Discriminant<K>>() == 2 && size_of::<K>() == 2, "a kind is an enum with `#[repr(u16)]`");
    // SAFETY: only an enum with a 16-bit representation has such a discriminant. That lies at the start of the enum
    // and fills it, so both bytes are initialised.
    unsafe { transmute_copy(&kind) }
}

#[cfg(feature = "forbid_unsafe")]
#[inline]
pub(super) fn number<K: Kind>(kind: K) -> u16 {
    kind.into()
}

/// Makes functions that call [`number`] `const` where it is.
macro_rules! const_like_number {
    ($($(#[$attribute:meta])* pub fn $name:ident $parameters:tt -> $result:ty $body:block)*) => {$(
        #[cfg(not(feature = "forbid_unsafe"))]
        $(#[$attribute])*
        pub const fn $name $parameters -> $result $body

        #[cfg(feature = "forbid_unsafe")]
        $(#[$attribute])*
        pub fn $name $parameters -> $result $body
    )*};
}
pub(super) use const_like_number;
