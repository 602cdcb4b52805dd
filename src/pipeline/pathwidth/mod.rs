//! Narrow orders of a graph.
//!
//! The solver counts the vertices that are yet to come and have a neighbour behind them. Users
//! count those that have come and have a neighbour ahead, so its order is reversed. The width is
//! then counted afresh from that order, and never taken from the solver.

mod order;
pub(crate) mod output;
mod reading;

pub use order::NarrowOrder;

use super::bounds::check_bounds;
use super::compile::attempt;
use super::report::Figures;
use super::time_limit::within_time_limit;
use crate::contest::{Instance, Problem};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::emit::cycles;
use crate::formats::text::{Spaces, decode};
use crate::graph::{Graph, NONE, Vertex};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::Plan;
use crate::solve::{self, Bound, SolveOptions};
use crate::target::Target;

/// For each case, an order of its vertices that is as narrow as can be found. On trees it is a
/// narrowest one. Parallel edges, loops and entrances make no difference.
///
/// ```
/// use dragnet::{Instance, ReadOptions, SolveOptions};
///
/// let ring = Instance::read("ring.txt", "a b\nb c\nc d\nd a\n", &ReadOptions::default())?;
/// let orders = dragnet::pathwidth(&ring, &SolveOptions::default())?;
/// assert_eq!(orders[0].width(), 2);
/// assert!(orders[0].is_optimal());
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// That the instance is a `tour`, whose graph is complete.
pub fn pathwidth<'a>(
    instance: &'a Instance,
    options: &SolveOptions,
) -> Result<Vec<NarrowOrder<'a>>, Error> {
    let graphs = graphs_of(instance)?;
    let mut orders = Vec::with_capacity(graphs.len());
    let searched = within_time_limit(options, |options| {
        solve::search_widths(&graphs, &|graph, order| first_visits(graph, order, options), options)
    });
    for (graph, found) in graphs.into_iter().zip(searched) {
        orders.push(NarrowOrder::from_reversed(graph, found.order, found.bound)?);
    }
    check_bounds(&widths(&orders), &bounds(&orders))?;
    Ok(orders)
}

/// The step at which the plan for an order of the junctions first comes to each vertex.
fn first_visits(graph: &Graph, order: &[Vertex], options: &SolveOptions) -> Vec<u32> {
    let mut graph = graph.clone();
    graph.set_entrances(Vec::new());
    let mut visited_at = vec![NONE; graph.vertex_count()];
    let plan = Plan::of(cycles::write(&graph, order, options).bare);
    let instance = Instance::new(Target::Arm, Problem::Search(vec![graph]));
    let build = attempt(&plan, &instance, &CompileOptions::default());
    let steps = build.cases.iter().flat_map(|case| case.answer.steps());
    for (time, v) in (0..).zip(steps.filter_map(|step| step.reaches())) {
        visited_at[v] = visited_at[v].min(time);
    }
    visited_at
}

fn graphs_of(instance: &Instance) -> Result<Vec<&Graph>, Diagnostic> {
    let graphs: Option<Vec<&Graph>> = instance.cases().map(|case| case.graph()).collect();
    graphs.ok_or_else(|| {
        Diagnostic::error(Code::WrongTarget, "a `tour` input has no narrow order")
            .help("every two of its buildings are joined; give a graph that lists its edges")
    })
}

/// The width of each case in anyone's order of vertices, or path decomposition.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn widths_of(
    instance: &Instance,
    name: &str,
    bytes: Vec<u8>,
) -> Result<Vec<u128>, Error> {
    let text = decode(name, bytes, None, Spaces::Kept)?;
    let widths = reading::widths(&graphs_of(instance)?, &text.source)?;
    Ok(widths.into_iter().map(u128::from).collect())
}

fn widths(orders: &[NarrowOrder<'_>]) -> Vec<u128> {
    orders.iter().map(|order| order.width() as u128).collect()
}

fn bounds(orders: &[NarrowOrder<'_>]) -> Vec<Bound> {
    orders.iter().map(|order| order.bound.clone()).collect()
}

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn figures<'a>(instance: &'a Instance, orders: &[NarrowOrder<'_>]) -> Figures<'a> {
    Figures::of_widths(instance, widths(orders), bounds(orders))
}
