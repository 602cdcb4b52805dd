//! Which methods run in a round, and with how much work.
//!
//! A round has a fixed number of *shares*. The methods for bounds take theirs first: many where a
//! proof is in reach, and few where it is not. The search for layouts gets the rest. A method that
//! suits only some graphs runs at the start. After that it runs often only while the best bound is
//! its own.

use super::component::LayoutSearch;
use super::findings::Findings;
use super::task::LayoutTask;
use crate::limits::MOST_SEARCHED_NODES;
use crate::solve::bound::Argument;
use crate::solve::budget::Budget;
use crate::solve::lower::{Congestion, Exhaustive, OneFront};
use crate::solve::reduced::Layout;
use crate::solve::rounds::{ComponentSearch, Round, SearchState, TaskOutcome};
use crate::solve::tuning;

impl ComponentSearch for LayoutSearch {
    type Order = Layout;
    type Task = LayoutTask;
    type Findings = Findings;

    // Any of them may be the one whose bound settles the graph.
    const RUNS_TIES_TOGETHER: bool = true;

    fn state(&self) -> &SearchState<Layout> {
        &self.state
    }

    fn state_mut(&mut self) -> &mut SearchState<Layout> {
        &mut self.state
    }

    fn lower_bound(&self) -> u32 {
        self.lower.agents
    }

    fn default_work(&self) -> u64 {
        let size = self.graph.len() + self.graph.size() / 16;
        let counted = size.min((size * tuning::LARGE).isqrt());
        tuning::WORK_AT_SIZE_ONE * counted.isqrt() as u64
    }

    fn least_share(&self) -> u64 {
        tuning::FIRST_SHARE.max(tuning::PASSES_PER_SHARE * self.graph.size() as u64)
    }

    fn tasks(&mut self, round: &Round) -> TasksWithShares {
        RoundPlanner::new(round).tasks(self)
    }

    fn perform(&self, task: LayoutTask, budget: &mut Budget<'_>) -> TaskOutcome<Layout, Findings> {
        task.run(self, budget)
    }

    fn take_in(&mut self, findings: Findings) {
        self.keep(findings);
    }

    fn after_round(&mut self) {
        debug_assert!(self.lower.agents <= self.agents(), "{:?} is unsound", self.argument);
        if self.lower.agents >= self.enough() {
            // Other components may want the memory.
            self.exhaustive = None;
            self.one_front = None;
        }
    }
}

struct RoundPlanner {
    shares: u64,
    /// The shares of the exhaustive search, when a proof is in reach.
    leading_shares: u64,
    table_bytes: usize,
}

type TasksWithShares = Vec<(LayoutTask, u64)>;

impl RoundPlanner {
    fn new(round: &Round) -> Self {
        let mut shares = tuning::SHARES_PER_ROUND;
        let mut leading_shares = tuning::LEADING_SHARES;
        if let Some(threads) = round.threads_to_fill {
            shares = shares.max(threads as u64);
            leading_shares = leading_shares.min(shares / threads as u64);
        }
        Self { shares, leading_shares, table_bytes: tuning::TABLE_BYTES / round.components }
    }

    fn tasks(&self, search: &mut LayoutSearch) -> TasksWithShares {
        let mut tasks = TasksWithShares::new();
        self.add_refutations(search, &mut tasks);
        if search.state.rounds == 0 {
            tasks.push((LayoutTask::Degeneracy, 1));
        }
        if search.state.rounds > 0 || search.graph.len() > tuning::TINY {
            self.add_structural(search, &mut tasks);
            self.add_layouts(search, &mut tasks);
        }
        tasks
    }

    /// Exhaustive searches, of the whole graph and of its minors.
    fn add_refutations(&self, search: &mut LayoutSearch, tasks: &mut TasksWithShares) {
        let count = search.graph.len();
        let is_near = count <= tuning::SMALL || gap(search) <= tuning::NARROW_GAP;
        let has_stalled =
            search.ceiling.is_some() || search.state.spent > 2 * search.state.improved_at;
        let main_shares = match (is_near, has_stalled) {
            (true, true) => self.leading_shares,
            (true, false) => 1,
            (false, _) => u64::from(search.state.rounds.is_multiple_of(2)),
        };
        let other_shares = u64::from(search.state.rounds % 3 == 1);
        // On a large dense graph either may win, so they take turns at the larger share.
        let is_dense = !has_mean_degree(search, tuning::DENSE_DEGREE);
        let has_its_turn = is_dense && search.state.rounds % 4 < 2;
        let prefers_whole = count <= tuning::LARGEST_SEARCHED_WHOLE
            || (count <= MOST_SEARCHED_NODES && has_its_turn);
        let (whole_shares, minor_shares) =
            if prefers_whole { (main_shares, other_shares) } else { (other_shares, main_shares) };

        if whole_shares > 0 {
            let paused = search.exhaustive.take();
            let whole = paused.or_else(|| Exhaustive::new(&search.graph, self.table_bytes));
            tasks.extend(whole.map(|whole| (LayoutTask::Exhaust(whole), whole_shares)));
        }
        if minor_shares > 0 && search.lower.agents < MOST_SEARCHED_NODES as u32 {
            tasks
                .push((LayoutTask::RefuteMinors(std::mem::take(&mut search.minors)), minor_shares));
        }
    }

    /// The methods for graphs of some shape: meshes, and those that are nearly trees.
    fn add_structural(&self, search: &mut LayoutSearch, tasks: &mut TasksWithShares) {
        let is_trial = search.state.rounds.is_multiple_of(tuning::ROUNDS_BETWEEN_TRIALS);
        let is_sparse = has_mean_degree(search, tuning::SPARSE_DEGREE);
        if is_sparse && (is_trial || search.argument == Argument::Branches) {
            tasks.push((LayoutTask::Branches, 1));
            if search.ceiling.is_none() && !search.graph.has_source() {
                tasks.push((LayoutTask::Blocks, 1));
            }
        }
        let may_be_mesh = has_mean_degree(search, tuning::DENSE_DEGREE);
        let is_worth_probing =
            search.ceiling.is_none() && search.graph.len() > tuning::LARGEST_SEARCHED_WHOLE;
        if may_be_mesh && is_worth_probing && gap(search) <= tuning::NARROW_GAP {
            let paused = search.one_front.take();
            let one_front = paused.or_else(|| OneFront::new(&search.graph, self.table_bytes / 4));
            tasks.extend(one_front.map(|one_front| (LayoutTask::OneFront(one_front), 1)));
        }
        if search.graph.has_source() {
            return;
        }
        if may_be_mesh
            && (search.state.rounds == 0 || (is_trial && search.argument == Argument::Crossing))
        {
            tasks.push((LayoutTask::Crossing, 1));
        }
        let is_wide = search.graph.len() > tuning::SMALL && gap(search) > tuning::WIDE_GAP;
        if is_wide
            && search.state.rounds > 0
            && !search.congestion.as_ref().is_some_and(Congestion::is_complete)
        {
            tasks.push((LayoutTask::Congest(search.congestion.take()), 1));
        }
    }

    /// The general searches for layouts, in rotation. A caller with a plan of its own needs few.
    fn add_layouts(&self, search: &mut LayoutSearch, tasks: &mut TasksWithShares) {
        let taken: u64 = tasks.iter().map(|&(_, shares)| shares).sum();
        let count = match search.ceiling {
            Some(_) => 1,
            None => self.shares.saturating_sub(taken).max(self.shares / 4),
        };
        for _ in 0..count {
            search.turns += 1;
            tasks.push((layout_task(search), 1));
        }
    }
}

/// The next task in the rotation that suits the graph.
fn layout_task(search: &mut LayoutSearch) -> LayoutTask {
    let graph = &search.graph;
    let is_large = graph.len() >= tuning::LEAST_FOR_SHAPING && !graph.has_source();
    let is_expanding =
        search.agents() as usize * tuning::JUNCTIONS_PER_GUARD_IF_EXPANDING >= graph.len();
    let has_beams = graph.len() <= tuning::LARGEST_FOR_BEAMS;
    let any = search.turns / 7 % search.state.pool().len();
    let shaped = match (search.turns % 7, is_expanding) {
        _ if !is_large => None,
        (2, true) => Some(LayoutTask::Bisect(0)),
        (0 | 5, true) => Some(LayoutTask::Bisect(any)),
        (_, true) => None,
        (0, false) if has_beams => Some(LayoutTask::Peaks(0)),
        (6, false) if has_beams => Some(LayoutTask::Peaks(any)),
        (0 | 2, false) => Some(LayoutTask::Refine(0)),
        (4, false) => Some(LayoutTask::Refine(any)),
        (5, false) => Some(LayoutTask::Levels),
        (_, false) => None,
    };
    shaped.unwrap_or_else(|| match search.turns % 7 {
        3 | 6 if has_beams => LayoutTask::Beam,
        1 | 3 | 5 => {
            search.constructions += 1;
            LayoutTask::Construct(search.constructions - 1)
        }
        2 => LayoutTask::Anneal(0),
        _ => LayoutTask::Anneal(search.turns % search.state.pool().len()),
    })
}

fn gap(search: &LayoutSearch) -> u32 {
    search.enough().saturating_sub(search.lower.agents)
}

/// Whether the mean degree is at most this.
fn has_mean_degree(search: &LayoutSearch, most: usize) -> bool {
    search.graph.size() <= (most + 1) * search.graph.len()
}
