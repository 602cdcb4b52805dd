//! The pieces of work that a round is made of. Each depends only on what the round started with,
//! so any thread may take any of them.

use super::component::LayoutSearch;
use super::findings::{Findings, Paused};
use crate::solve::bound::Argument;
use crate::solve::budget::Budget;
use crate::solve::lower::{
    Congestion, Exhaustive, Finding, Minors, OneFront, branches, crossing, degeneracy,
};
use crate::solve::reduced::Layout;
use crate::solve::rounds::TaskOutcome;
use crate::solve::upper::{anneal, bisection, blocks, levels, refine, restarts};

pub(super) enum LayoutTask {
    /// Builds new layouts, and anneals the best. The number chooses the first method.
    Construct(usize),
    /// Anneals the layout at this index in the pool.
    Anneal(usize),
    Beam,
    /// Searches across the peaks of the layout at this index in the pool.
    Peaks(usize),
    /// Cuts and anneals the layout at this index in the pool.
    Refine(usize),
    Levels,
    /// Starts from the middle of the layout at this index in the pool.
    Bisect(usize),
    Blocks,
    OneFront(OneFront),
    /// Goes on deciding whether one agent fewer is enough.
    Exhaust(Exhaustive),
    RefuteMinors(Minors),
    Degeneracy,
    Branches,
    Crossing,
    Congest(Option<Congestion>),
}

impl LayoutTask {
    pub fn run(
        self,
        search: &LayoutSearch,
        budget: &mut Budget<'_>,
    ) -> TaskOutcome<Layout, Findings> {
        let mut outcome = TaskOutcome::<Layout, Findings>::default();
        let graph = &search.graph;
        let pool = search.state.pool();
        let known = search.lower.agents;
        match self {
            Self::Construct(turn) => outcome.order = restarts::construct(graph, pool, turn, budget),
            Self::Anneal(index) => {
                let mirrored = budget.pick(&[false, true]).then(|| pool[index].mirrored(graph));
                let start = mirrored.as_ref().unwrap_or(&pool[index]);
                outcome.order = Some(anneal::anneal(graph, start, budget));
                outcome.parent = Some(index);
            }
            Self::Beam => outcome.order = restarts::beams(graph, pool, budget),
            Self::Peaks(index) => {
                outcome.order = Some(refine::at_peaks(graph, pool[index].clone(), budget));
                outcome.parent = Some(index);
            }
            Self::Refine(index) => {
                let mirrored = budget.pick(&[false, true]).then(|| pool[index].mirrored(graph));
                let start = mirrored.unwrap_or_else(|| pool[index].clone());
                outcome.order = Some(refine::throughout(graph, start, budget));
                outcome.parent = Some(index);
            }
            Self::Levels => outcome.order = levels::layout(graph, budget),
            Self::Bisect(index) => outcome.order = bisection::layout(graph, &pool[index], budget),
            Self::Blocks => outcome.order = blocks::layout(graph, &pool[0], budget),
            Self::OneFront(mut one_front) => {
                let mut agents = pool[0].agents;
                while agents > known
                    && let Some(sequence) = one_front.layout_within(agents - 1, budget)
                {
                    agents = outcome.order.insert(Layout::greedy_closure(graph, &sequence)).agents;
                }
                outcome.findings.paused = Some(Paused::OneFront(one_front));
            }
            Self::Exhaust(mut whole) => {
                exhaust(&mut whole, search, budget, &mut outcome);
                outcome.findings.paused = Some(Paused::Exhaustive(whole));
            }
            Self::RefuteMinors(mut minors) => {
                let lower = minors.refute(graph, known, search.enough(), budget);
                outcome.findings.bound = lower.map(|lower| (lower, Argument::RefutedMinor));
                outcome.findings.paused = Some(Paused::Minors(minors));
            }
            Self::Degeneracy => {
                outcome.findings.bound =
                    Some((degeneracy::bound(graph, budget), Argument::Degeneracy));
            }
            Self::Branches => {
                let lower = branches::search(graph, known, search.enough(), budget);
                outcome.findings.bound = lower.map(|lower| (lower, Argument::Branches));
            }
            Self::Crossing => {
                let lower = crossing::bound(graph, search.enough(), budget);
                outcome.findings.bound = lower.map(|lower| (lower, Argument::Crossing));
            }
            Self::Congest(paused) => {
                let mut congestion = paused.unwrap_or_else(|| Congestion::new(graph, budget));
                outcome.findings.bound = Some((congestion.grow(budget), Argument::Congestion));
                outcome.findings.paused = Some(Paused::Congestion(congestion));
            }
        }
        outcome
    }
}

/// Asks for one agent fewer until that is refuted, or the budget is spent.
fn exhaust(
    whole: &mut Exhaustive,
    search: &LayoutSearch,
    budget: &mut Budget<'_>,
    outcome: &mut TaskOutcome<Layout, Findings>,
) {
    let mut agents = search.enough();
    while agents > search.lower.agents {
        match whole.decide(agents - 1, budget) {
            Finding::Enough(sequence) => {
                let layout = Layout::greedy_closure(&search.graph, &sequence);
                assert!(layout.agents < agents, "the exhaustive search miscounted its layout");
                agents = layout.agents;
                outcome.order = Some(layout);
            }
            Finding::TooFew => {
                outcome.findings.bound = Some((whole.refuted(agents), Argument::Exhaustion));
                return;
            }
            Finding::Undecided => return,
        }
    }
}
