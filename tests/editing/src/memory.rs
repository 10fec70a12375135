//! What buffers and feeds hold, by an allocator that counts.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use fastrand::Rng;
use lexgen::{Feed, TokenBuffer};

use crate::buffer::Token;

thread_local!(static HELD: Cell<isize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes on to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_buffer_takes_under_8_bytes_a_token_also_after_edits() {
    let (mut text, mut rng) = ("one 300; ? ".repeat(8000), Rng::with_seed(0));
    let before = HELD.get();
    let mut buffer = TokenBuffer::<Token>::new(&text);
    // The text only shrinks, and so keeps its allocation.
    while buffer.len() > 1000 {
        let held = (HELD.get() - before) as usize;
        assert!(held > buffer.len() && held < 7 * buffer.len(), "{held} bytes for {} tokens", buffer.len());
        let (start, with) = (rng.usize(..text.len() - 500), ["", ";;;;;;;;;;"][rng.usize(..2)]);
        text.drain(start + with.len()..start + 500);
        text.replace_range(start..start + with.len(), with);
        buffer.edit(&text, start..start + 500, with.len());
    }
    assert_eq!(buffer, TokenBuffer::new(&text));
}

#[test]
fn a_feed_holds_little_more_than_its_longest_token() {
    for (unit, read_ahead) in [("one 2;", 0), ("# é\n", 0), ("1 2 3 ", 100)] {
        let (piece, before) = (unit.repeat(100), HELD.get());
        let mut feed = Feed::<Token>::new().read_ahead(read_ahead);
        for _ in 0..200 {
            // The cut splits a character.
            for part in [&piece.as_bytes()[..3], &piece.as_bytes()[3..]] {
                feed.push(part);
                assert!(feed.by_ref().all(|item| item.is_ok()));
            }
            assert!(HELD.get() - before < 10_000, "{unit:?}");
        }
    }
}
