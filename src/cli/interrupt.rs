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
    /// A temporary file, which is deleted if Ctrl-C ends the program.
    pub draft: Option<PathBuf>,
}

static PENDING: Mutex<Pending> = Mutex::new(Pending { stop: None, draft: None });

/// Ctrl-C waits while this is held. Where no handler can be set, it keeps its usual meaning.
pub(super) fn pending() -> MutexGuard<'static, Pending> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| drop(ctrlc::set_handler(handle)));
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes Ctrl-C set `stop`. Once that is set, Ctrl-C ends the program.
pub(super) fn stop_first(stop: &Arc<AtomicBool>) {
    pending().stop = Some(Arc::clone(stop));
}

fn handle() {
    let pending = pending();
    if pending.stop.as_ref().is_some_and(|stop| !stop.swap(true, Ordering::Relaxed)) {
        return;
    }
    if let Some(draft) = &pending.draft {
        let _ = fs::remove_file(draft);
    }
    std::process::exit(INTERRUPTED.into());
}
