//! What is to be drawn, in one shape whether it came from a plan or from a judge output.

use std::borrow::Cow;

use super::listing::Listing;
use super::story::Story;
use crate::agents::Roster;
use crate::contest::{Answer, Case, CaseBuild, Graded, Instance};
use crate::diagnostic::{Diagnostic, Error};
use crate::graph::{NONE, Vertex};
use crate::lang::run::CompileOptions;
use crate::lang::run::trace::Trace;
use crate::lang::syntax::Plan;
use crate::pipeline::bounds::lower_bounds;
use crate::pipeline::compile::{Build, trace};
use crate::pipeline::report::Figures;
use crate::solve::Bound;
use crate::{limits, waste};

pub(crate) struct Subject<'a> {
    /// What a page is headed with.
    pub name: String,
    pub instance: &'a Instance,
    /// Up to and including the case that failed, which ends at its fault.
    pub answers: Vec<Answer>,
    pub errors: Vec<Diagnostic>,
    pub(super) listing: Listing,
    /// For each answer, the passage behind each step, each building's route or each vertex's sign.
    passages: Vec<Vec<u32>>,
    /// These two have an item for each answer, or none at all.
    pub(super) rosters: Vec<Roster>,
    pub(super) stories: Vec<Story>,
    /// For each case, the least cost that is known to be enough, if that has been looked for.
    pub(super) fewest_known: Vec<u128>,
    /// In an output for `signs`, where the first sign stands that breaks a rule.
    pub(super) refused_sign: Option<Vertex>,
}

/// Prints a solver's plan and parses it again, since the page highlights statements by their spans.
pub(crate) fn text_of(plan: &Plan) -> Result<Cow<'_, Plan>, Error> {
    match plan.sources.main() {
        Some(_) => Ok(Cow::Borrowed(plan)),
        None => Plan::parse("the solver's plan", &plan.to_string()).map(Cow::Owned),
    }
}

fn fits_a_page(build: &Build<'_>) -> bool {
    build.cases.iter().map(|case| case.answer.steps().len()).sum::<usize>() <= limits::VIEW_STEPS
}

impl<'a> Subject<'a> {
    /// A graph with no plan, to be played on by hand.
    #[cfg(any(feature = "playground", all(test, feature = "cli")))]
    pub fn unanswered(instance: &'a Instance) -> Self {
        Self::bare(instance, Listing::default())
    }

    fn bare(instance: &'a Instance, listing: Listing) -> Self {
        Self {
            name: listing.files.first().map(|(_, file)| file.name.to_string()).unwrap_or_default(),
            instance,
            answers: Vec::new(),
            errors: Vec::new(),
            listing,
            passages: Vec::new(),
            rosters: Vec::new(),
            stories: Vec::new(),
            fewest_known: Vec::new(),
            refused_sign: None,
        }
    }

    pub fn of_plan(plan: &Plan, build: Build<'a>) -> Self {
        let origins = build.cases.iter().flat_map(|case| &case.origins).map(|&(_, span)| span);
        let fault = build.errors.first().and_then(|error| error.labels().first());
        let fault = fault.and_then(|it| plan.sources.span_in(&it.source, it.range.clone()));
        let listing = Listing::of_plan(plan, origins.chain(fault));
        let of_case = |case: &CaseBuild| {
            let keys = match &case.answer {
                Answer::Search { steps, .. } => steps.len(),
                _ => case.origins.len(),
            };
            let spans = (0..keys).map(|key| case.origin(key).filter(|span| span.end > 0));
            spans.map(|span| span.map_or(NONE, |s| listing.passage_at(s))).collect()
        };
        let passages = build.cases.iter().map(of_case).collect();
        let (answers, rosters) = build.cases.into_iter().map(|it| (it.answer, it.roster)).unzip();
        let bare = Self::bare(build.instance, listing);
        Self { answers, errors: build.errors, passages, rosters, ..bare }
    }

    /// The same, with the calls and variables at each step. For those it runs the plan again.
    pub fn traced(plan: &Plan, build: Build<'a>, options: &CompileOptions) -> Self {
        let is_drawable = fits_a_page(&build);
        let cases = (0..build.cases.len()).filter(|_| is_drawable);
        let traces: Vec<Trace> = cases.map(|case| trace(plan, &build, options, case)).collect();
        let mut subject = Self::of_plan(plan, build);
        for (trace, answer) in traces.iter().zip(&subject.answers) {
            subject.stories.push(Story::of(trace, answer.steps().len(), &subject.listing));
        }
        subject
    }

    /// The same, with the step at which each case wastes an agent. It also gives the bounds that it
    /// found on the way, unless some are `given`.
    pub fn explained(
        plan: &Plan,
        build: Build<'a>,
        options: &CompileOptions,
        given: Option<Vec<Bound>>,
    ) -> (Self, Vec<Bound>) {
        if !build.errors.is_empty() || !fits_a_page(&build) {
            let subject = Self::traced(plan, build, options);
            let bounds = given.unwrap_or_else(|| subject.bounds());
            return (subject, bounds);
        }
        let stop = options.abandoned.clone().unwrap_or_default();
        let answers = build.cases.iter().map(|case| &case.answer);
        let figures = Figures::until(build.instance, answers, given, &stop).settled(&stop);
        let wastes = waste::explain(plan, &build, options, &figures);
        let subject = Self::traced(plan, build, options).with_waste(wastes, figures.fewest_known);
        (subject, figures.bounds)
    }

    /// Marks where each case of a traced plan wastes an agent.
    pub fn with_waste(
        mut self,
        wastes: Vec<Option<waste::Waste>>,
        fewest_known: Vec<u128>,
    ) -> Self {
        for (story, waste) in self.stories.iter_mut().zip(wastes) {
            story.waste = waste.map(|waste| (waste.step + 1, waste.sentence));
        }
        Self { fewest_known, ..self }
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
        let listing = Listing::of_output(&graded.source, ranges.into_iter());
        Self {
            refused_sign: graded.refused_sign(),
            answers: graded.answers,
            errors: graded.failure.into_iter().map(|failure| failure.error).collect(),
            passages,
            ..Self::bare(graded.instance, listing)
        }
    }

    pub(super) fn noun(&self) -> &'static str {
        if self.listing.is_output { "output" } else { "plan" }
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
