//! The `entrance` lines that say where a graph's agents come in.

use crate::graph::Graph;
use crate::lang::syntax::{Expr, Kind, Plan, Statement};

fn line(graph: &Graph) -> Statement {
    let places = graph.entrances().iter().map(|&v| Expr::vertex(&graph.names, v));
    Statement::new(Kind::Entrance(places.collect()))
}

/// Lines for the header of a plan for these cases: one line, or a `case` for each if they differ.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn lines(graphs: &[&Graph]) -> Vec<Statement> {
    let spelled = |graph: &Graph| -> Vec<String> {
        graph.entrances().iter().map(|&v| graph.names.written(v)).collect()
    };
    let mut entered =
        (1..).zip(graphs).filter(|(_, graph)| !graph.entrances().is_empty()).peekable();
    match entered.peek() {
        None => Vec::new(),
        Some((_, first)) if graphs.iter().all(|graph| spelled(graph) == spelled(first)) => {
            vec![line(first)]
        }
        Some(_) => {
            let own = |(case, graph): (u32, &&Graph)| {
                Statement::new(Kind::Case(case)).with_block(vec![line(graph)])
            };
            entered.map(own).collect()
        }
    }
}

/// Adds the lines to a generated plan, unless it has them.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn add(plan: &mut Plan, graphs: &[&Graph]) {
    if graphs.iter().all(|graph| graph.entrances().is_empty()) || !plan.entrances().is_empty() {
        return;
    }
    let target =
        plan.statements.iter().position(|statement| matches!(statement.kind, Kind::Target(_)));
    let place = target.map_or(0, |target| target + 1);
    plan.statements.splice(place..place, lines(graphs));
}
