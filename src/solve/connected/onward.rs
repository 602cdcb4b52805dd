//! Finds the fewest agents that can finish a search which is under way.
//!
//! It is the search of `fewest`, on the `Rest`. Its bound is no claim about the whole graph, and is
//! not checked.

use super::anywhere::Anywhere;
use super::rest::Rest;
use super::route::{Duty, spell_out};
use super::search::PartSearch;
use super::trees::Trees;
use crate::graph::{Graph, Vertex};
use crate::proof::connected::Part;
use crate::solve::budget::Budget;
use crate::solve::crew::Clear;
use crate::solve::rounds::{self, ComponentSearch, GraphSearch};
use crate::solve::{SolveOptions, tuning};
use crate::target::Target;

impl Rest {
    /// The dirty edges of `whole`, in an order for as few agents as can be found. Fewer than `enough`
    /// are not sought.
    pub fn order(&self, whole: &Graph, enough: u32, options: &SolveOptions) -> Vec<Clear> {
        let mut budget = Budget::new(u64::MAX, options.seed, &options.stop);
        let floor = self.parts.iter().map(Part::first_guards).fold(enough, u32::max);
        let components = self.parts.iter().map(|part| PartSearch::new(part, &budget)).collect();
        let mut search = GraphSearch { components, floor, ceiling: u32::MAX, overhead: 0 };
        let share = tuning::FIRST_EXHAUSTION / self.parts.len().max(1) as u64;
        for part in &mut search.components {
            let agents = floor..part.agents();
            budget
                .within(share.max(tuning::LEAST_EXHAUSTION), |budget| part.exhaust(agents, budget));
        }
        if !search.is_settled() && !budget.is_stopped() {
            let effort = options.effort.unwrap_or(tuning::DEFAULT_EFFORT);
            let turns = Anywhere::search(&self.graph, Target::Arm, effort, options).turns;
            for part in &mut search.components {
                part.try_directions(&mut budget);
                part.learn_from(&turns, &mut budget);
            }
            let searches = std::slice::from_mut(&mut search);
            rounds::run(searches, options.effort, options, |_, search| search.lower_bound());
        }

        let mut duties = Vec::new();
        let mut entrances: Vec<Vertex> = Vec::new();
        for search in &search.components {
            let part = search.part;
            let jobs = &search.state().best().jobs[part.opening_jobs()..];
            duties.extend(jobs.iter().map(|&job| Duty::of(&self.graph, part, job)));
            entrances.extend(part.entrances().iter().map(|&at| part.vertex(at)));
        }
        let clears = spell_out(&self.graph, &Trees::of(&self.graph, &entrances), &duties);
        let in_whole = |clear: Clear| {
            Clear::between(whole, self.original(clear.from), self.original(clear.to))
        };
        clears.into_iter().map(in_whole).collect()
    }
}
