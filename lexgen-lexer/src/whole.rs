//! Lets the fields of an item go from registers straight into the user's `Vec`.
//!
//! `push` keeps a copy of an item with drop glue on the stack, in case growing unwinds. If LLVM has split the item into fields
//! by then, it puts that copy together and reads it back in wider loads, which wait until the stores are complete. If the item
//! is still whole, it takes the item itself as the source, and splits it later.

use crate::IS_DEBUG_BUILD;

/// `item`, which stays whole until ThinLTO has run.
#[inline(always)]
pub(crate) fn kept_whole<T>(item: T) -> T {
    if const { core::mem::needs_drop::<T>() && !IS_DEBUG_BUILD } {
        // rustc does not inline a call through a pointer.
        (passed as fn(T) -> T)(item)
    } else {
        item
    }
}

/// It is not `inline` and makes a call, so rustc compiles it apart from its caller.
fn passed<T>(item: T) -> T {
    (core::convert::identity as fn(T) -> T)(item)
}
