//! Costs and checked bounds for an instance, with no plan written.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::entrance;
use crate::contest::{Case, Instance};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::graph::Graph;
use crate::proof::Measure;
use crate::solve::lower::branches;
use crate::solve::tree::Tree;
use crate::solve::{
    self, Argument, Bound, Certifier, Goal, QUICK_EFFORT, SolveOptions, UncheckedBound,
};
use crate::target::Target;

/// How a case is solved.
pub(super) enum Method<'a> {
    Tree(&'a Graph),
    Portfolio(&'a Graph),
    FromEntrances(&'a Graph),
    /// `tour` and `signs`.
    ByRule,
}

impl<'a> Method<'a> {
    pub fn of(case: Case<'a>) -> Self {
        match case {
            Case::Search(graph) if !graph.entrances().is_empty() => Self::FromEntrances(graph),
            Case::Search(graph) if graph.is_tree() => Self::Tree(graph),
            Case::Search(graph) => Self::Portfolio(graph),
            _ => Self::ByRule,
        }
    }
}

/// The cases that need the portfolio. They are searched together, so that they share its threads.
pub(super) fn portfolio_graphs(instance: &Instance) -> impl Iterator<Item = (usize, &Graph)> {
    instance.cases().enumerate().filter_map(|(index, case)| match Method::of(case) {
        Method::Portfolio(graph) => Some((index, graph)),
        _ => None,
    })
}

/// The agents that clean a tree. Under `lbm` even one without edges takes a visit.
fn tree_cost(tree: &Tree, target: Target) -> u32 {
    tree.search_number().max((target == Target::Lbm).into())
}

/// A tree's proof needs no search, so it is checked even when time is up.
pub(super) fn tree_bound(graph: &Graph, tree: &Tree, target: Target) -> Bound {
    let value = tree_cost(tree, target);
    let witness = branches::of_tree(tree);
    let never_stopped = SolveOptions::default();
    let mut certifier = Certifier::new(graph, target, Measure::Agents);
    let offered = UncheckedBound { value, argument: Argument::TreeLabels, witness };
    certifier.offer(offered, &never_stopped);
    certifier.finish(&never_stopped, 1)
}

/// What a tree with at most one entrance needs.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn bound_of_tree(graph: &Graph) -> Bound {
    if graph.entrances().is_empty() {
        return tree_bound(graph, &Tree::of(graph), Target::Arm);
    }
    entrance::figures(graph, Target::Arm, u32::MAX, &SolveOptions::default()).1
}

/// Refuses a bound that a verified cost has beaten.
pub(crate) fn check_bounds(costs: &[u128], bounds: &[Bound]) -> Result<(), Error> {
    for (number, (&cost, bound)) in (1..).zip(costs.iter().zip(bounds)) {
        if bound.value() > cost {
            return Err(internal_error(format!(
                "in case {number} a verified cost of {cost} is below the bound of {} ({})",
                bound.value(),
                bound.argument()
            )));
        }
    }
    Ok(())
}

pub(super) fn internal_error(message: String) -> Error {
    let error = Diagnostic::error(Code::Internal, message);
    error.help("this is a fault in Dragnet; please report it, with the input").into()
}

/// For each case, the cost that the solver counts and its bound. No plan is written or replayed.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn least_costs(instance: &Instance, options: &SolveOptions) -> Vec<(u128, u128)> {
    let figures = figures(instance, None, options).into_iter();
    figures.map(|(cost, bound)| (cost, bound.value())).collect()
}

/// A quick bound for each case of an answer. The search for one ends when it reaches the answer's cost.
pub(crate) fn lower_bounds(instance: &Instance, costs: &[u128]) -> Vec<Bound> {
    lower_bounds_until(instance, costs, Arc::default())
}

/// The same, but the search also ends when `stop` is raised.
pub(crate) fn lower_bounds_until(
    instance: &Instance,
    costs: &[u128],
    stop: Arc<AtomicBool>,
) -> Vec<Bound> {
    let options = SolveOptions { effort: Some(QUICK_EFFORT), stop, ..SolveOptions::default() };
    figures(instance, Some(costs), &options).into_iter().map(|(_, bound)| bound).collect()
}

pub(super) fn figures(
    instance: &Instance,
    ceilings: Option<&[u128]>,
    options: &SolveOptions,
) -> Vec<(u128, Bound)> {
    let target = instance.target;
    let ceiling = |index: usize| ceilings.map(|costs| costs[index].try_into().unwrap_or(u32::MAX));
    let goals = portfolio_graphs(instance).map(|(index, graph)| match ceiling(index) {
        Some(ceiling) => Goal::agents(graph, target).up_to(ceiling),
        None => Goal::agents(graph, target),
    });
    let mut searched = solve::search(goals.collect(), options).into_iter();
    let cases = instance.cases().enumerate().filter_map(|(index, case)| match Method::of(case) {
        Method::Tree(graph) => {
            let tree = Tree::of(graph);
            Some((tree_cost(&tree, target).into(), tree_bound(graph, &tree, target)))
        }
        Method::Portfolio(_) => searched.next().map(|found| (found.cost.into(), found.bound)),
        Method::FromEntrances(graph) => {
            let ceiling = ceiling(index).unwrap_or(u32::MAX);
            let (agents, bound) = entrance::figures(graph, target, ceiling, options);
            Some((agents.into(), bound))
        }
        Method::ByRule => case.bound_by_rule().map(|bound| (bound.value(), bound)),
    });
    cases.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_above_a_verified_cost_is_an_internal_error() {
        let bounds = [2, 4].map(|value| Bound::of_formula(value, Argument::EveryBuilding));
        assert!(check_bounds(&[2, 5], &bounds).is_ok());
        let error = check_bounds(&[3, 3], &bounds).unwrap_err();
        assert!(error.diagnostics()[0].message().starts_with("in case 2 a verified cost of 3"));
    }
}
