//! Chooses the entrance of a component from which the fewest agents will do.
//!
//! **A tree** is solved exactly: from any root, go down into the neediest child again and again,
//! and come in at the leaf where that ends (lemma 19 in `docs/theory.md`).
//!
//! **With cycles**, a vertex with fewer than three edges is never better than the nearest one with
//! more, so those are the candidates. They are tried from the two ends of a sweep by agents who land
//! anywhere, until one meets that sweep's bound or the work is spent. On a small graph every
//! candidate is decided by exhaustive search. A stop keeps the best so far, or else the first.

use super::anywhere::Anywhere;
use super::search::PartSearch;
use super::trees::Trees;
use crate::graph::{Graph, Vertex};
use crate::proof::connected::{Hanging, Part};
use crate::solve::SolveOptions;
use crate::solve::budget::Budget;
use crate::solve::rounds::ComponentSearch;
use crate::solve::tuning::{
    CHOOSING_WORK, DEFAULT_EFFORT, WORK_FOR_A_CANDIDATE, WORK_OF_A_JOB, at_effort,
};
use crate::target::Target;

/// The candidates of one component with cycles.
struct EntranceChoice {
    /// Its index among the components.
    component: usize,
    candidates: Vec<Vertex>,
    /// The fewest that any candidate has taken so far.
    agents: u32,
}

/// One entrance for each of the components, which are given as their vertices in vertex order.
pub(crate) fn best_entrances(
    graph: &Graph,
    target: Target,
    components: &[Vec<Vertex>],
    options: &SolveOptions,
) -> Vec<Vertex> {
    let mut chosen: Vec<Vertex> = components.iter().map(|component| component[0]).collect();
    let trees = Trees::of(graph, &chosen);
    let mut choices = Vec::new();
    for (index, component) in components.iter().enumerate() {
        let degrees: usize = component.iter().map(|&v| graph.degree(v) as usize).sum();
        if degrees / 2 < component.len() {
            while let Some(&neediest) = trees.children(graph, chosen[index]).last() {
                chosen[index] = neediest;
            }
        } else {
            let mut candidates = component.clone();
            candidates.retain(|&v| graph.degree(v) > 2);
            chosen[index] = candidates.first().copied().unwrap_or(component[0]);
            choices.push(EntranceChoice { component: index, candidates, agents: u32::MAX });
        }
    }
    if choices.iter().any(|choice| choice.candidates.len() > 1) {
        try_candidates(graph, target, choices, &mut chosen, options);
    }
    chosen
}

/// Each round tries one candidate of every component that may still do better.
fn try_candidates(
    graph: &Graph,
    target: Target,
    mut choices: Vec<EntranceChoice>,
    chosen: &mut [Vertex],
    options: &SolveOptions,
) {
    let effort = options.effort.unwrap_or(DEFAULT_EFFORT);
    let mut budget = Budget::new(at_effort(CHOOSING_WORK, effort), options.seed, &options.stop);
    if budget.is_stopped() {
        return;
    }
    let anywhere = Anywhere::search(graph, target, effort, options);
    let enough = anywhere.bound.value() as u32;
    for choice in &mut choices {
        choice.candidates.sort_by_key(|&v| anywhere.turns[v]);
        choice.candidates = from_both_ends(&choice.candidates);
        if let Some(&first) = choice.candidates.first() {
            chosen[choice.component] = first;
        }
    }
    for round in 0.. {
        choices.retain(|choice| round < choice.candidates.len() && choice.agents > enough);
        // Both ends of the sweep are tried, however much work that takes.
        let is_spent = round >= 2 && !budget.has_work();
        if choices.is_empty() || is_spent || budget.is_stopped() {
            return;
        }
        let entrances: Vec<Vertex> =
            choices.iter().map(|choice| choice.candidates[round]).collect();
        let parts = Part::all_of(graph, &Hanging::of(graph, &entrances), &entrances);
        budget.spend(WORK_OF_A_JOB * (graph.vertex_count() + graph.edge_count()));
        for (choice, part) in choices.iter_mut().zip(&parts) {
            if budget.is_stopped() {
                return;
            }
            let mut own = Budget::new(u64::MAX, options.seed, &options.stop);
            let agents = try_part(part, &anywhere, choice.agents, &mut own);
            budget.charge_for(&own);
            if agents < choice.agents {
                choice.agents = agents;
                chosen[choice.component] = choice.candidates[round];
            }
        }
    }
}

/// The first, the last, the second, and so on.
fn from_both_ends(sorted: &[Vertex]) -> Vec<Vertex> {
    let pairs = sorted.iter().zip(sorted.iter().rev());
    pairs.flat_map(|(&early, &late)| [early, late]).take(sorted.len()).collect()
}

/// The agents of the best order that a short search finds. The exhaustive search looks only for
/// fewer than `to_beat`.
fn try_part(part: &Part, anywhere: &Anywhere, to_beat: u32, budget: &mut Budget<'_>) -> u32 {
    let enough = anywhere.bound.value() as u32;
    let mut search = PartSearch::new(part, budget);
    search.learn_from(&anywhere.turns, budget);
    budget.within(WORK_FOR_A_CANDIDATE, |budget| {
        let mut known = search.agents().min(to_beat);
        while known > enough && search.exhaust(known - 1..known, budget) {
            known = search.agents();
        }
    });
    search.agents()
}
