//! How to solve, and how a search stands.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::Duration;

/// How much of a plan's trees is spelled out.
///
/// ```
/// use dragnet::{Instance, ReadOptions, SolveOptions, Unfold};
///
/// let instance = Instance::read("star.in", "4  1 2  3 2  2 4", &ReadOptions::default())?;
/// let mut options = SolveOptions::default();
/// options.unfold = Unfold::All;
/// assert!(!dragnet::solve(&instance, &options).plan().to_string().contains("subtree"));
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unfold {
    /// This many levels of avenues. With none, a tree's plan is one recursive strategy.
    Levels(u32),
    /// Only `guard` and `sweep` along paths.
    All,
}

/// How to solve. The same instance and options give the same plan on any machine and with any
/// number of threads, unless `stop` is raised or the time limit is reached.
///
/// ```
/// let mut options = dragnet::SolveOptions::default();
/// options.effort = Some(500);
/// options.threads = 1;
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolveOptions {
    /// The default is one level.
    pub unfold: Unfold,
    /// The work to spend on graphs with cycles. The default is 100. With `None` the search goes on
    /// until it has a proof, or until `stop` or the time limit ends it.
    pub effort: Option<u32>,
    /// Chooses among equally likely searches.
    pub seed: u64,
    /// The most threads to use. The default, 0, is one for each core.
    pub threads: usize,
    /// Raising this flag ends the search, and the best plan so far is the result.
    pub stop: Arc<AtomicBool>,
    /// The search ends after this long, as if `stop` had been raised. To use all that time, set
    /// `effort` to `None`.
    pub time_limit: Option<Duration>,
    /// The search writes here how it stands.
    pub progress: Arc<Progress>,
    /// With entrances: plan for so many agents and the soonest finish, in place of the fewest. Too few
    /// are an error, so use this with [`solve_and_compile`](crate::solve_and_compile).
    pub crew: Option<u32>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            unfold: Unfold::Levels(1),
            effort: Some(100),
            seed: 1,
            threads: 0,
            stop: Arc::default(),
            time_limit: None,
            progress: Arc::default(),
            crew: None,
        }
    }
}

/// How a search stands, for another thread to show. Its figures are sums over the cases that are
/// searched, which trees are not.
///
/// ```
/// use dragnet::{Instance, ReadOptions, SolveOptions};
///
/// let edges = "a b\na c\na d\nb c\nb d\nc d\n";
/// let instance = Instance::read("k4.txt", edges, &ReadOptions::default())?;
/// let options = SolveOptions::default();
/// let progress = options.progress.clone();
/// dragnet::solve(&instance, &options);
/// assert_eq!((progress.cost(), progress.lower_bound()), (Some(4), 4));
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Progress {
    /// One more than the cost, so that 0 can stand for none yet.
    cost_plus_one: AtomicU64,
    lower_bound: AtomicU64,
    thousandths: AtomicU64,
}

impl Progress {
    /// The agents of the best plan so far, or the width of the best order, once there is one.
    pub fn cost(&self) -> Option<u64> {
        self.cost_plus_one.load(Relaxed).checked_sub(1)
    }

    /// The best bound so far.
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound.load(Relaxed)
    }

    /// The share of the effort that is spent, from 0 to 1.
    pub fn effort_spent(&self) -> f64 {
        self.thousandths.load(Relaxed) as f64 / 1000.0
    }

    pub(crate) fn publish(&self, cost: u64, lower_bound: u64, thousandths: u64) {
        self.cost_plus_one.store(cost + 1, Relaxed);
        self.lower_bound.store(lower_bound, Relaxed);
        self.publish_effort(thousandths);
    }

    pub(crate) fn publish_effort(&self, thousandths: u64) {
        self.thousandths.store(thousandths.min(1000), Relaxed);
    }
}
