//! What is to be drawn, in one shape whether it came from a plan or from a judge output.

use std::borrow::Cow;

use super::listing::Listing;
use crate::contest::{Answer, Case, CaseBuild, Graded, Instance};
use crate::diagnostic::{Diagnostic, Error};
use crate::graph::NONE;
use crate::lang::syntax::Plan;
use crate::pipeline::bounds::lower_bounds;
use crate::pipeline::compile::Build;
use crate::solve::Bound;

pub(crate) struct Subject<'a> {
    pub instance: &'a Instance,
    /// Up to and including the case that failed, which ends at its fault.
    pub answers: Vec<Answer>,
    pub errors: Vec<Diagnostic>,
    pub(super) listing: Listing,
    /// For each answer, the passage behind each step, each building's route or each vertex's sign.
    passages: Vec<Vec<u32>>,
}

/// Prints a solver's plan and parses it again, since the page highlights statements by their spans.
pub(crate) fn text_of(plan: &Plan) -> Result<Cow<'_, Plan>, Error> {
    match plan.sources.main() {
        Some(_) => Ok(Cow::Borrowed(plan)),
        None => Plan::parse("the solver's plan", &plan.to_string()).map(Cow::Owned),
    }
}

impl<'a> Subject<'a> {
    pub fn of_plan(plan: &Plan, build: Build<'a>) -> Self {
        let listing = Listing::of_plan(plan);
        let of_case = |case: &CaseBuild| {
            let keys = match &case.answer {
                Answer::Search { steps, .. } => steps.len(),
                _ => case.origins.len(),
            };
            let spans = (0..keys).map(|key| case.origin(key).filter(|span| span.end > 0));
            spans.map(|span| span.map_or(NONE, |s| listing.passage_at(s.start as usize))).collect()
        };
        let passages = build.cases.iter().map(of_case).collect();
        let answers = build.cases.into_iter().map(|case| case.answer).collect();
        Self { instance: build.instance, answers, errors: build.errors, listing, passages }
    }

    pub fn of_output(mut graded: Graded<'a>) -> Self {
        let mut ranges = Vec::new();
        let mut passages = Vec::new();
        for case in 0..graded.answers.len() {
            let places = graded.places(case);
            let mut by_key = vec![NONE; places.iter().map(|(key, _)| key + 1).max().unwrap_or(0)];
            for (key, range) in places {
                by_key[key] = by_key[key].min(ranges.len() as u32);
                ranges.push(range);
            }
            passages.push(by_key);
        }
        let fault = graded.failure.as_ref().and_then(|failure| failure.step);
        if let (Some(fault), Some(Answer::Search { steps, .. })) =
            (fault, graded.answers.last_mut())
        {
            steps.truncate(fault + 1);
        }
        Self {
            instance: graded.instance,
            answers: graded.answers,
            errors: graded.failure.into_iter().map(|failure| failure.error).collect(),
            listing: Listing::of_output(&graded.source, ranges.into_iter()),
            passages,
        }
    }

    pub(super) fn failed_case(&self) -> Option<usize> {
        self.errors.first().map(|_| self.answers.len().saturating_sub(1))
    }

    /// The answer to a case, if it is whole and right.
    pub(super) fn valid(&self, case: usize) -> Option<&Answer> {
        self.answers.get(case).filter(|_| self.failed_case() != Some(case))
    }

    pub(super) fn passage(&self, case: usize, key: usize) -> u32 {
        self.passages.get(case).and_then(|by_key| by_key.get(key)).copied().unwrap_or(NONE)
    }

    /// Quick lower bounds, for when no solver has run.
    pub fn bounds(&self) -> Vec<Bound> {
        // An agent on every vertex and one to walk are always enough.
        let cost = |(index, case): (usize, Case<'_>)| {
            self.valid(index).map_or(case.vertex_count() as u128 + 1, Answer::cost)
        };
        let costs: Vec<u128> = self.instance.cases().enumerate().map(cost).collect();
        lower_bounds(self.instance, &costs)
    }
}
