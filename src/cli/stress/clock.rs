//! The time limit and the progress bar of one phase of `stress`.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::diagnostic::words::printable;
use crate::stress::{Trial, Watch};

/// A phase that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(250);
const BAR_STEPS: f64 = 1000.0;

pub(super) struct Clock<'a> {
    started: Instant,
    limit: Duration,
    interrupted: &'a AtomicBool,
    trials: AtomicU64,
    /// How many there will be, if that is known.
    planned: Option<usize>,
    /// What the bar says is going on.
    activity: &'static str,
    bar: Option<ProgressBar>,
}

impl<'a> Clock<'a> {
    pub fn start(
        activity: &'static str,
        limit: Duration,
        interrupted: &'a AtomicBool,
        quiet: bool,
    ) -> Self {
        let bar = (!quiet && io::stderr().is_terminal()).then(|| {
            let style = ProgressStyle::with_template("{bar:30} {elapsed:>3}  {msg}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(BAR_STEPS as u64).with_style(style)
        });
        let trials = AtomicU64::new(0);
        Self { started: Instant::now(), limit, interrupted, trials, planned: None, activity, bar }
    }

    pub fn out_of(mut self, trials: usize) -> Self {
        self.planned = Some(trials);
        self
    }
}

impl Watch for Clock<'_> {
    fn share_spent(&self) -> f64 {
        let elapsed = self.started.elapsed();
        if self.interrupted.load(Relaxed) || elapsed >= self.limit {
            return 1.0;
        }
        elapsed.div_duration_f64(self.limit)
    }

    fn trying(&self, trial: &Trial) {
        let trials = self.trials.fetch_add(1, Relaxed) + 1;
        if let Some(bar) = &self.bar
            && self.started.elapsed() > PATIENCE
        {
            let share_done = self.planned.map_or(0.0, |planned| trials as f64 / planned as f64);
            bar.set_position((BAR_STEPS * self.share_spent().max(share_done)) as u64);
            bar.set_message(printable(&format!(
                "{}: trial {trials}, {}",
                self.activity,
                trial.place()
            )));
        }
    }
}

impl Drop for Clock<'_> {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}
