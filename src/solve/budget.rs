//! Counts work, so that a search does the same on any machine.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::random::Random;

/// What one task may spend, and its random numbers.
///
/// A unit is about a nanosecond on a desktop machine. The figures that are passed to `spend` are
/// measured times of that kind; they share out the work, and no result's truth depends on them.
pub(crate) struct Budget<'a> {
    pub allowed: u64,
    pub spent: u64,
    pub random: Random,
    stop: &'a AtomicBool,
}

impl<'a> Budget<'a> {
    pub fn new(allowed: u64, seed: u64, stop: &'a AtomicBool) -> Self {
        Self { allowed, spent: 0, random: Random::new(seed), stop }
    }

    #[inline]
    pub fn spend(&mut self, work: usize) {
        self.spent += work as u64;
        #[cfg(test)]
        meter::record(work as u64, self.stop);
    }

    /// Counts the work that was done under another budget against this one too.
    pub fn charge_for(&mut self, other: &Budget<'_>) {
        self.spent += other.spent;
    }

    pub fn left(&self) -> u64 {
        self.allowed.saturating_sub(self.spent)
    }

    /// Whether the whole search has been called off.
    pub fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    #[inline]
    pub fn has_work(&self) -> bool {
        self.spent < self.allowed && !self.is_stopped()
    }

    /// Runs `work` with a budget of `share`, or of what is left if that is less.
    pub fn within<T>(&mut self, share: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let allowed = self.allowed;
        self.allowed = allowed.min(self.spent.saturating_add(share));
        let result = work(self);
        self.allowed = allowed;
        result
    }

    /// One of the choices, at random.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.below(choices.len())]
    }
}

/// Lets a test stop a search at a chosen count of work, and see how much is done after that.
#[cfg(test)]
pub(super) mod meter {
    use std::cell::Cell;
    use std::sync::atomic::{AtomicBool, Ordering};

    thread_local! {
        static WORK_UNTIL_STOP: Cell<Option<u64>> = const { Cell::new(None) };
        static WORK_AFTER_STOP: Cell<u64> = const { Cell::new(0) };
    }

    pub(super) fn record(work: u64, stop: &AtomicBool) {
        match WORK_UNTIL_STOP.get() {
            None => {}
            Some(0) => WORK_AFTER_STOP.set(WORK_AFTER_STOP.get() + work),
            Some(left) if left > work => WORK_UNTIL_STOP.set(Some(left - work)),
            Some(_) => {
                WORK_UNTIL_STOP.set(Some(0));
                stop.store(true, Ordering::Relaxed);
            }
        }
    }

    /// Runs `search`, which must keep to this thread, and raises its flag after `work`. With 0 the
    /// caller has raised it already. Gives the work that was done after that.
    pub fn work_after_stop_at(work: u64, search: impl FnOnce()) -> u64 {
        WORK_UNTIL_STOP.set(Some(work));
        WORK_AFTER_STOP.set(0);
        search();
        WORK_UNTIL_STOP.set(None);
        WORK_AFTER_STOP.get()
    }
}
