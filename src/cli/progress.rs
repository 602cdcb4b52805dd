//! Watches over a search: the clock, Ctrl-C and the progress bar.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::searching::Searching;
use super::{Console, interrupt};
use crate::contest::Instance;
use crate::graph::Graph;
use crate::solve::{Progress, SolveOptions};

const TICK: Duration = Duration::from_millis(100);
/// A search that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(250);
const BAR_LENGTH: u64 = 1000;

/// A tree with one entrance or none is not searched, so for such instances no thread is started.
pub(super) fn supervise<T>(
    console: &Console,
    args: &Searching,
    instance: &Instance,
    options: SolveOptions,
    search: impl FnOnce(&SolveOptions) -> T,
) -> T {
    let is_searched = |graph: &Graph| !graph.is_tree() || graph.entrances().len() > 1;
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
    let options = args.applied_to(options);
    interrupt::stop_first(&options.stop);
    let watch = Watch {
        options: &options,
        start: Instant::now(),
        limit: args.time_limit.map(Duration::from_secs_f64),
        is_visible: !console.quiet && io::stderr().is_terminal(),
        words,
    };
    watch.stop_if_late();
    let (finished, waiting) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || watch.until(&waiting));
        let result = search(&options);
        options.stop.store(true, Relaxed);
        drop(finished);
        result
    })
}

struct Watch<'a> {
    options: &'a SolveOptions,
    start: Instant,
    limit: Option<Duration>,
    is_visible: bool,
    words: fn(u64) -> String,
}

impl Watch<'_> {
    /// Keeps watch until the other end of the channel is dropped.
    fn until(&self, finished: &Receiver<()>) {
        let mut bar = None;
        while finished.recv_timeout(self.stop_if_late()) == Err(RecvTimeoutError::Timeout) {
            if self.is_visible && self.start.elapsed() > PATIENCE {
                self.draw(bar.get_or_insert_with(new_bar), &self.options.progress);
            }
        }
        if let Some(bar) = bar {
            bar.finish_and_clear();
        }
    }

    /// Gives the time until it should be called again.
    fn stop_if_late(&self) -> Duration {
        let Some(limit) = self.limit else { return TICK };
        let left = limit.saturating_sub(self.start.elapsed());
        if left.is_zero() {
            self.options.stop.store(true, Relaxed);
            return TICK;
        }
        left.min(TICK)
    }

    fn draw(&self, bar: &ProgressBar, progress: &Progress) {
        let by_clock = self.limit.map_or(0.0, |limit| self.start.elapsed().div_duration_f64(limit));
        bar.set_position((BAR_LENGTH as f64 * progress.effort_spent().max(by_clock)) as u64);
        bar.set_message(match progress.cost() {
            None => "looking for a first answer".to_owned(),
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
