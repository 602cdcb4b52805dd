//! Ends a search at the time limit of its options. The solvers themselves read no clock.
#![allow(clippy::disallowed_types, reason = "this is the library's one clock")]

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::solve::SolveOptions;

/// How soon the caller's own flag is noticed.
const TICK: Duration = Duration::from_millis(10);

/// The search gets a flag of its own, so that the caller can use the same options again.
pub(crate) fn within_time_limit<T>(
    options: &SolveOptions,
    search: impl FnOnce(&SolveOptions) -> T,
) -> T {
    let Some(limit) = options.time_limit else { return search(options) };
    let start = Instant::now();
    let is_over = || start.elapsed() >= limit || options.stop.load(Relaxed);
    let stop = Arc::new(AtomicBool::new(is_over()));
    let timed = SolveOptions { stop: Arc::clone(&stop), time_limit: None, ..options.clone() };
    // Nothing is sent. The channel closes when the search ends, however it does.
    let (searching, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while !is_over() && ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {}
            stop.store(true, Relaxed);
        });
        let _searching = searching;
        search(&timed)
    })
}
