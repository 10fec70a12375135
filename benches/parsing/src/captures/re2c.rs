//! Re2c's side: the functions of captures.re, called once for each token.

use std::ffi::{CStr, CString, c_char, c_int};
use std::iter;

use super::Parts;

type Next = unsafe extern "C" fn(*const c_char, &mut Parts) -> c_int;

unsafe extern "C" {
    fn re2c_number(text: *const c_char, parts: &mut Parts) -> c_int;
    fn re2c_path(text: *const c_char, parts: &mut Parts) -> c_int;
    fn re2c_member(text: *const c_char, parts: &mut Parts) -> c_int;
    fn re2c_method(text: *const c_char, parts: &mut Parts) -> c_int;
}

pub fn terminated(text: &str) -> CString {
    CString::new(text).expect("the benchmark's texts hold no NUL")
}

pub fn numbers(text: &CStr) -> impl Iterator<Item = Parts> {
    tokens(text, re2c_number)
}

pub fn paths(text: &CStr) -> impl Iterator<Item = Parts> {
    tokens(text, re2c_path)
}

pub fn members(text: &CStr) -> impl Iterator<Item = Parts> {
    tokens(text, re2c_member)
}

pub fn methods(text: &CStr) -> impl Iterator<Item = Parts> {
    tokens(text, re2c_method)
}

#[inline(always)]
fn tokens(text: &CStr, next: Next) -> impl Iterator<Item = Parts> {
    let mut parts = Parts::default();
    // SAFETY: `next` reads from `parts.end` up to the NUL at most, and never moves `parts.end` past it.
    iter::from_fn(move || (unsafe { next(text.as_ptr(), &mut parts) } != 0).then_some(parts))
}
