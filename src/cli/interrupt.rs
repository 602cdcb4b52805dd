//! Ctrl-C. A process has one handler for it, so this state is the process's too.

use std::fs;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};

use super::stop::INTERRUPTED;

/// What the handler acts on. It keeps the lock until the process has ended.
pub(super) struct Pending {
    /// Asks the work in hand to stop and keep what it has found.
    stop: Option<Arc<AtomicBool>>,
    /// A time limit raises `stop` too, so that flag cannot tell a first Ctrl-C from a second.
    was_pressed: bool,
    /// A temporary file, which is deleted if Ctrl-C ends the program.
    pub draft: Option<PathBuf>,
}

static PENDING: Mutex<Pending> =
    Mutex::new(Pending { stop: None, was_pressed: false, draft: None });

impl Pending {
    /// Takes a Ctrl-C, and tells whether the program goes on to keep what it has found.
    fn press(&mut self) -> bool {
        let is_first = !std::mem::replace(&mut self.was_pressed, true);
        let Some(stop) = &self.stop else { return false };
        stop.store(true, Ordering::Relaxed);
        is_first
    }
}

/// Ctrl-C waits while this is held. Where no handler can be set, it keeps its usual meaning.
pub(super) fn pending() -> MutexGuard<'static, Pending> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| drop(ctrlc::set_handler(handle)));
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes the first Ctrl-C set `stop`. The second ends the program.
pub(super) fn stop_first(stop: &Arc<AtomicBool>) {
    pending().stop = Some(Arc::clone(stop));
}

/// Makes Ctrl-C end the program again, once there is no work left to stop.
pub(super) fn end_at_once() {
    pending().stop = None;
}

fn handle() {
    let mut pending = pending();
    if pending.press() {
        return;
    }
    if let Some(draft) = &pending.draft {
        let _ = fs::remove_file(draft);
    }
    std::process::exit(INTERRUPTED.into());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_ctrl_c_keeps_the_work_even_after_the_time_limit() {
        for is_late in [false, true] {
            let stop = Arc::new(AtomicBool::new(is_late));
            let mut pending = Pending { stop: Some(stop.clone()), was_pressed: false, draft: None };
            assert!(pending.press() && stop.load(Ordering::Relaxed));
            assert!(!pending.press());
        }
        assert!(!Pending { stop: None, was_pressed: false, draft: None }.press());
    }
}
