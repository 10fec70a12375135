//! A program of its own, so that nothing else allocates.

use lexgen_conformance::{files, json};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[test]
fn a_longer_stream_needs_no_more_memory() {
    let document = files::cargo_metadata().unwrap();
    let [short, long] = [1, 10].map(|times| {
        HEAP.reset_peak_usage();
        let tally = json::check_repeated(&document, times * document.len());
        assert!(tally.mismatches.is_empty() && tally.tokens > times * 10_000, "{tally}");
        HEAP.peak_usage()
    });
    assert!(long < short + 10_000, "{short} bytes for the short stream, and {long} for the long one");
}
