//! The bare word `commit` in a rule: the option, or the path of a callback?
//!
//! A derive cannot look a name up, so the choice is left to method resolution. [`Named::reading`] exists for a function
//! that takes the lexer, and else falls to [`TakesReference`] and last to [`IsOption`].

use core::marker::PhantomData;

/// Whatever the word names, beside the type of the lexer.
pub struct Named<'n, Item, Lexer>(pub &'n Item, pub PhantomData<fn(Lexer)>);

pub struct Exclusive<'n, F>(&'n F);
pub struct Shared<'n, F>(&'n F);
pub struct Absent;

impl<'n, F: Fn(&mut Lexer) -> R, Lexer, R> Named<'n, F, Lexer> {
    #[inline(always)]
    pub fn reading(self) -> Exclusive<'n, F> {
        Exclusive(self.0)
    }
}

pub trait TakesReference<'n, F> {
    fn reading(self) -> Shared<'n, F>;
}

impl<'n, F: Fn(&Lexer) -> R, Lexer, R> TakesReference<'n, F> for Named<'n, F, Lexer> {
    #[inline(always)]
    fn reading(self) -> Shared<'n, F> {
        Shared(self.0)
    }
}

pub trait IsOption {
    #[inline(always)]
    fn reading(&self) -> Absent {
        Absent
    }
}

impl<Item, Lexer> IsOption for Named<'_, Item, Lexer> {}

impl<F> Exclusive<'_, F> {
    #[inline(always)]
    pub fn call<Lexer, R, Plain>(self, lexer: &mut Lexer, _: Plain) -> R
    where
        F: Fn(&mut Lexer) -> R,
    {
        self.0(lexer)
    }
}

impl<F> Shared<'_, F> {
    #[inline(always)]
    pub fn call<Lexer, R, Plain>(self, lexer: &mut Lexer, _: Plain) -> R
    where
        F: Fn(&Lexer) -> R,
    {
        self.0(lexer)
    }
}

impl Absent {
    /// `plain` is what the variant holds without a callback.
    #[inline(always)]
    pub fn call<Lexer, Plain>(self, _: &mut Lexer, plain: Plain) -> Plain {
        plain
    }
}

/// Whether `reading`, which is never called, finds a function. Only [`Absent`] has no size.
pub const fn is_callback<Reading>(_reading: &impl FnOnce() -> Reading) -> bool {
    size_of::<Reading>() > 0
}
