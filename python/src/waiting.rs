//! Runs work in a thread of its own, while the caller's thread waits without the GIL.
//!
//! Python runs its signal handlers only in the main thread, and only when asked. So the caller
//! wakes now and then to ask. A panic stays in the worker.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use dragnet::SolveOptions;
use pyo3::prelude::*;

use crate::errors::Failure;

/// How soon Ctrl-C is noticed.
const TICK: Duration = Duration::from_millis(20);
/// As much as the command's main thread has.
const STACK_BYTES: usize = 8 << 20;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Searching {
    effort: Option<u32>,
    seed: u64,
    threads: usize,
    time_limit: Option<f64>,
    crew: Option<u32>,
}

/// Runs a search, which is told to stop on Ctrl-C.
pub fn search<T: Send + 'static>(
    py: Python<'_>,
    searching: &Searching,
    work: impl FnOnce(&SolveOptions) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let mut options = SolveOptions::default();
    if searching.effort.is_some() || searching.time_limit.is_some() {
        options.effort = searching.effort;
    }
    options.seed = searching.seed;
    options.threads = searching.threads;
    options.crew = searching.crew;
    options.time_limit =
        searching.time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let stop = Arc::clone(&options.stop);
    wait(py, &stop, move || work(&options))
}

/// Runs work that ends by itself. On Ctrl-C it is left to do so.
pub fn finish<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    wait(py, &AtomicBool::new(false), work)
}

fn wait<T: Send + 'static>(
    py: Python<'_>,
    stop: &AtomicBool,
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    // Nothing is sent. The channel closes when the worker ends, however it does.
    let (working, mut ended) = mpsc::channel::<()>();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let _working = working;
        work()
    })?;
    loop {
        let ended = &mut ended;
        if py.detach(move || ended.recv_timeout(TICK)) != Err(RecvTimeoutError::Timeout) {
            break;
        }
        py.check_signals().inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
    }
    let outcome = worker.join().unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied());
        Err(Failure::Panic(text.unwrap_or("a panic").to_owned()))
    });
    Ok(outcome?)
}
