//! What a cursor can be asked for.

use crate::kinds::place;
use crate::{Kind, KindSet};

/// A kind, a [`KindSet`], or an array or a slice of kinds: what [`Cursor::at`](super::Cursor::at), `eat` and `expect`
/// take. An error lists the kinds of a set in the order of declaration, and those of an array in its own.
///
/// ```
/// # use lexgen::Lexgen;
/// # #[derive(Lexgen, Debug)]
/// # #[lexgen(kinds)]
/// # enum Token { #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star }
/// let mut cursor = Token::lexer("*").cursor();
/// assert!(cursor.at(TokenKind::Plus | TokenKind::Star));
/// let error = cursor.expect([TokenKind::Minus, TokenKind::Plus]).unwrap_err();
/// assert_eq!(error.to_string(), "1:1: expected `-` or `+`, found `*`");
/// ```
pub trait OneOf<K: Kind> {
    /// Whether the kind with this number is one of them. No kind has a number above 65,535.
    #[doc(hidden)]
    fn __has(&self, number: u32) -> bool;

    /// Gives the kinds in their order, as the index and the bits of words of a set.
    #[doc(hidden)]
    fn __words(&self, visit: &mut impl FnMut(usize, u32));
}

impl<K: Kind> OneOf<K> for K {
    #[inline(always)]
    fn __has(&self, number: u32) -> bool {
        u32::from((*self).into()) == number
    }

    #[inline(always)]
    fn __words(&self, visit: &mut impl FnMut(usize, u32)) {
        let (word, bit) = place((*self).into());
        visit(word, bit);
    }
}

impl<K: Kind> OneOf<K> for KindSet<K> {
    #[inline(always)]
    fn __has(&self, number: u32) -> bool {
        self.bits.as_ref().get(number as usize / 32).is_some_and(|bits| bits >> (number % 32) & 1 != 0)
    }

    #[inline(always)]
    fn __words(&self, visit: &mut impl FnMut(usize, u32)) {
        for (word, &bits) in self.bits.as_ref().iter().enumerate() {
            if bits != 0 {
                visit(word, bits);
            }
        }
    }
}

impl<K: Kind> OneOf<K> for &KindSet<K> {
    #[inline(always)]
    fn __has(&self, number: u32) -> bool {
        KindSet::__has(self, number)
    }

    #[inline(always)]
    fn __words(&self, visit: &mut impl FnMut(usize, u32)) {
        KindSet::__words(self, visit);
    }
}

macro_rules! one_of_a_list {
    ($($list:ty $(where $length:ident)?),*) => {$(
        impl<K: Kind $(, const $length: usize)?> OneOf<K> for $list {
            #[inline]
            fn __has(&self, number: u32) -> bool {
                self.iter().any(|kind| kind.__has(number))
            }

            #[inline]
            fn __words(&self, visit: &mut impl FnMut(usize, u32)) {
                self.iter().for_each(|kind| kind.__words(visit));
            }
        }
    )*};
}

one_of_a_list!([K; N] where N, &[K; N] where N, &[K]);
