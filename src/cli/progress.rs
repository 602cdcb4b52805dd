//! Watches over a search: the clock, Ctrl-C and the progress bar.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::searching::{SearchClock, Searching};
use super::{Console, Stop, interrupt};
use crate::contest::Instance;
use crate::graph::Graph;
use crate::pipeline::entering::BEST;
use crate::solve::{Progress, SolveOptions};

const TICK: Duration = Duration::from_millis(100);
/// A search that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(250);
const BAR_LENGTH: u64 = 1000;
/// The share of a time limit that choosing an entrance may take. The rest is for the plan.
const CHOOSING_SHARE: f64 = 0.5;

/// Gives the instance its entrances. Choosing the `best` is a search, and with `args` is watched like one.
pub(super) fn set_entrances(
    console: &Console,
    args: Option<&Searching>,
    instance: &mut Instance,
    names: &[String],
) -> Result<(), Stop> {
    let has_cycles = instance.cases().filter_map(|case| case.graph()).any(|graph| !graph.is_tree());
    let is_searched = has_cycles && names.iter().any(|name| name == BEST);
    let Some(args) = args.filter(|_| is_searched) else {
        return instance.set_entrances(names).map_err(Stop::unusable);
    };
    // These options have a stop flag of their own, which can be raised before the command's.
    let options = SolveOptions::default();
    let watch = Watch {
        options: &options,
        clock: args.clock(),
        limit: args.time_limit.map(|seconds| Duration::from_secs_f64(CHOOSING_SHARE * seconds)),
        is_visible: is_visible(console),
        words: |agents| format!("{agents} agents"),
        before_any_result: "choosing an entrance",
    };
    watch.over(|| instance.set_entrances_until(names, &options.stop)).map_err(Stop::unusable)
}

/// A tree with no entrance is not searched, so for such instances no thread is started.
pub(super) fn supervise<T>(
    console: &Console,
    args: &Searching,
    instance: &Instance,
    options: SolveOptions,
    search: impl FnOnce(&SolveOptions) -> T,
) -> T {
    let is_searched = |graph: &Graph| !graph.is_tree() || !graph.entrances().is_empty();
    if instance.cases().filter_map(|case| case.graph()).any(is_searched) {
        supervise_any(console, args, options, search)
    } else {
        search(&args.applied_to(options))
    }
}

pub(super) fn supervise_any<T>(
    console: &Console,
    args: &Searching,
    options: SolveOptions,
    search: impl FnOnce(&SolveOptions) -> T,
) -> T {
    supervise_as(console, args, options, |agents| format!("{agents} agents"), search)
}

/// `words` says what the best result so far costs.
pub(super) fn supervise_as<T>(
    console: &Console,
    args: &Searching,
    options: SolveOptions,
    words: fn(u64) -> String,
    search: impl FnOnce(&SolveOptions) -> T,
) -> T {
    let clock = args.clock();
    let options = SolveOptions { stop: Arc::clone(&clock.stop), ..args.applied_to(options) };
    let watch = Watch {
        options: &options,
        clock,
        limit: args.time_limit.map(Duration::from_secs_f64),
        is_visible: is_visible(console),
        words,
        before_any_result: "looking for a first answer",
    };
    let result = watch.over(|| search(&options));
    interrupt::end_at_once();
    result
}

fn is_visible(console: &Console) -> bool {
    !console.quiet && io::stderr().is_terminal()
}

struct Watch<'a> {
    options: &'a SolveOptions,
    clock: &'a SearchClock,
    /// From the start of the clock.
    limit: Option<Duration>,
    is_visible: bool,
    words: fn(u64) -> String,
    before_any_result: &'static str,
}

impl Watch<'_> {
    /// Runs `search`, and raises the stop flag of its options at the limit, at Ctrl-C, or at its end.
    fn over<T>(&self, search: impl FnOnce() -> T) -> T {
        interrupt::stop_first(&self.clock.stop);
        self.stop_if_late();
        let (finished, waiting) = mpsc::channel();
        std::thread::scope(|scope| {
            scope.spawn(move || self.until(&waiting));
            let result = search();
            self.options.stop.store(true, Relaxed);
            drop(finished);
            result
        })
    }

    /// Keeps watch until the other end of the channel is dropped.
    fn until(&self, finished: &Receiver<()>) {
        let mut bar = None;
        while finished.recv_timeout(self.stop_if_late()) == Err(RecvTimeoutError::Timeout) {
            if self.is_visible && self.clock.start.elapsed() > PATIENCE {
                self.draw(bar.get_or_insert_with(new_bar), &self.options.progress);
            }
        }
        if let Some(bar) = bar {
            bar.finish_and_clear();
        }
    }

    /// Gives the time until it should be called again.
    fn stop_if_late(&self) -> Duration {
        if self.clock.stop.load(Relaxed) {
            self.options.stop.store(true, Relaxed);
        }
        let Some(limit) = self.limit else { return TICK };
        let left = limit.saturating_sub(self.clock.start.elapsed());
        if left.is_zero() {
            self.options.stop.store(true, Relaxed);
            return TICK;
        }
        left.min(TICK)
    }

    fn draw(&self, bar: &ProgressBar, progress: &Progress) {
        let by_clock =
            self.limit.map_or(0.0, |limit| self.clock.start.elapsed().div_duration_f64(limit));
        bar.set_position((BAR_LENGTH as f64 * progress.effort_spent().max(by_clock)) as u64);
        bar.set_message(match progress.cost() {
            None => self.before_any_result.to_owned(),
            Some(cost) => {
                let figure = (self.words)(cost);
                format!("{figure}, at least {}  (Ctrl-C keeps this)", progress.lower_bound())
            }
        });
    }
}

fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {elapsed:>3}  {msg}");
    ProgressBar::new(BAR_LENGTH).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
