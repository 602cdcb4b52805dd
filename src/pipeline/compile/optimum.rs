//! Answers a plan's `optimum`. The language lies below the solvers' pipeline, so it is handed this.

use crate::contest::{Instance, Problem};
use crate::graph::Graph;
use crate::lang::run::CompileOptions;
use crate::pipeline::bounds::figures;
use crate::solve::SolveOptions;
use crate::target::Target;

/// The bound that has passed the checker, and the agents of the best plan, at the default effort.
///
/// The search ends as soon as the two meet, which on a small graph is at once. It keeps to one thread,
/// since `stress` and `test` ask on all of theirs.
pub(super) fn find(graph: &Graph, target: Target, options: &CompileOptions) -> [u32; 2] {
    let instance = Instance::new(target, Problem::Search(vec![graph.clone()]));
    let stop = options.abandoned.clone().unwrap_or_default();
    let solving = SolveOptions { threads: 1, stop, ..SolveOptions::default() };
    let (cost, bound) = figures(&instance, None, &solving).swap_remove(0);
    [bound.value(), cost].map(|agents| agents.try_into().unwrap_or(u32::MAX))
}
