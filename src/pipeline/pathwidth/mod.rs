//! Narrow orders of a graph.
//!
//! The solver counts the vertices that are yet to come and have a neighbour behind them. Users
//! count those that have come and have a neighbour ahead, so its order is reversed. The width is
//! then counted afresh from that order, and never taken from the solver.

mod order;
pub(crate) mod output;
mod reading;

use serde::Serialize;

pub use order::NarrowOrder;

use super::bounds::check_bounds;
use super::info::Census;
use super::summary::judged;
use crate::contest::Instance;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::formats::text::{Spaces, decode};
use crate::graph::Graph;
use crate::solve::{self, Bound, Goal, SolveOptions};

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
    let goals = graphs.iter().map(|graph| Goal::pathwidth(graph)).collect();
    let mut orders = Vec::with_capacity(graphs.len());
    for (graph, found) in graphs.into_iter().zip(solve::search(goals, options)) {
        orders.push(NarrowOrder::from_reversed(graph, found.order, found.bound)?);
    }
    check_bounds(&widths(&orders), &bounds(&orders))?;
    Ok(orders)
}

fn graphs_of(instance: &Instance) -> Result<Vec<&Graph>, Diagnostic> {
    let graphs: Option<Vec<&Graph>> = instance.cases().map(|case| case.graph()).collect();
    graphs.ok_or_else(|| {
        Diagnostic::error(Code::WrongTarget, "a `tour` input has no narrow order")
            .help("every two of its buildings are joined; give a graph that lists its edges")
    })
}

/// The width of each case in anyone's order of vertices, or path decomposition.
pub(crate) fn widths_of(
    instance: &Instance,
    name: &str,
    bytes: Vec<u8>,
) -> Result<Vec<u32>, Error> {
    let text = decode(name, bytes, None, Spaces::Kept)?;
    Ok(reading::widths(&graphs_of(instance)?, &text.source)?)
}

fn widths(orders: &[NarrowOrder<'_>]) -> Vec<u128> {
    orders.iter().map(|order| order.width() as u128).collect()
}

pub(crate) fn bounds(orders: &[NarrowOrder<'_>]) -> Vec<Bound> {
    orders.iter().map(|order| order.bound.clone()).collect()
}

/// `pathwidth: width 5, proved (exhaustive search); 10 vertices, 15 edges, 1 component`.
pub(crate) fn summary(instance: &Instance, orders: &[NarrowOrder<'_>]) -> String {
    let widths = widths(orders);
    let figure = format!("width {}", widths.iter().sum::<u128>());
    let mut line = format!("pathwidth: {}", judged(&figure, &widths, &bounds(orders)));
    if let Some(graph) = instance.graph_in_words() {
        line += &format!("; {graph}");
    }
    line
}

/// The line of `--report`. `docs/pathwidth.md` describes the fields, and each is a promise.
#[derive(Serialize)]
pub(crate) struct Verdict {
    target: &'static str,
    valid: bool,
    cases: Vec<CaseVerdict>,
}

#[derive(Serialize)]
struct CaseVerdict {
    vertices: usize,
    edges: usize,
    components: usize,
    width: usize,
    lower_bound: usize,
    optimal: bool,
    argument: &'static str,
}

impl Verdict {
    pub fn of(instance: &Instance, orders: &[NarrowOrder<'_>]) -> Self {
        let mut cases = Vec::with_capacity(orders.len());
        for (case, order) in instance.cases().zip(orders) {
            let Census { vertices, edges, components, .. } = Census::of(case);
            cases.push(CaseVerdict {
                vertices,
                edges,
                components,
                width: order.width(),
                lower_bound: order.lower_bound(),
                optimal: order.is_optimal(),
                argument: order.argument().words(),
            });
        }
        Self { target: "pathwidth", valid: true, cases }
    }
}
