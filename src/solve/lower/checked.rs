//! An exhaustive search whose trace goes straight to the checker, for a question that has no proof
//! file: whether a position can still be won.

use super::exhaustive::{self, Finding};
use super::found::multigraph;
use super::trace::Trace;
use super::tuning::PROOF_TABLE_BYTES;
use crate::limits::MOST_SEARCHED_NODES;
use crate::proof::SearchChecker;
use crate::solve::ProofSink;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Reduced};

/// Whether some layout takes at most so many agents. `TooFew` has been confirmed.
pub(crate) fn decide_checked(graph: &Reduced, agents: u32, budget: &mut Budget<'_>) -> Finding {
    if graph.len() > MOST_SEARCHED_NODES || !budget.has_work() {
        return Finding::Undecided;
    }
    let source = graph.has_source().then_some(Junction::SOURCE.index());
    let mut checker = SearchChecker::new(multigraph(graph), source, agents);
    let search = exhaustive::search(multigraph(graph), source, PROOF_TABLE_BYTES);
    match search.map(|mut search| search.run(agents, budget, &mut Trace::to(&mut checker))) {
        Some(Finding::Enough(layout)) => Finding::Enough(layout),
        _ if checker.is_refuted() => Finding::TooFew,
        finding => {
            debug_assert!(!matches!(finding, Some(Finding::TooFew)), "the checker refuses a trace");
            Finding::Undecided
        }
    }
}

impl ProofSink for SearchChecker {
    fn line(&mut self, word: &str, numbers: &[i64]) {
        SearchChecker::line(self, word, numbers);
    }

    fn has_failed(&self) -> bool {
        SearchChecker::has_failed(self)
    }
}
