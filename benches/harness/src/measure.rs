//! The clock.

use std::hint::black_box;
use std::time::Duration;
#[cfg(not(any(unix, windows)))]
use std::time::Instant as Clock;

// The thread's own time leaves out the turns that other programs take on its core.
#[cfg(any(unix, windows))]
use cpu_time::ThreadTime as Clock;
use sides::Job;

/// Each job's best time. The jobs take turns, and take turns to go first, so that a busy spell on
/// the machine or a cache warmed by the job before favours none of them.
pub fn best_times(jobs: &mut [Job<'_>], rounds: usize) -> Vec<Duration> {
    let mut best = vec![Duration::MAX; jobs.len()];
    for round in 0..rounds {
        for turn in 0..jobs.len() {
            let job = (round + turn) % jobs.len();
            let start = Clock::now();
            timed_pass(&mut jobs[job]);
            best[job] = best[job].min(start.elapsed());
        }
    }
    best
}

/// A function of its own, so that a profiler can be told to count nothing else.
#[inline(never)]
fn timed_pass(job: &mut Job<'_>) {
    black_box(job());
}
