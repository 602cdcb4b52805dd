//! How a result stands against its bound: a line for people, and data for `--report`. Every command
//! that gives a bound builds both here.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use serde::Serialize;

use super::bounds::{self, check_bounds, lower_bounds_until};
use super::info::Census;
use super::solve::SolverRun;
use super::summary::{bound_alone, cost_and_bound, width_and_bound};
use crate::contest::{Answer, Case, Instance};
use crate::diagnostic::words::count;
use crate::diagnostic::{Diagnostic, Error};
use crate::proof::Measure;
use crate::solve::{Bound, SolveOptions};
use crate::target::Target;

/// To find the best cost beside someone's own, graphs of up to so many edges get the effort of `run`,
/// which is a few tenths of a second there. Larger ones get less, enough for what `run` settles at once.
const MOST_EDGES_AT_FULL_EFFORT: usize = 500;
const EFFORT_ON_LARGE_GRAPHS: u32 = 30;

/// One line of a report. `docs/commands.md` describes the fields, and each is a promise.
#[derive(Serialize)]
pub(crate) struct ReportLine {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan: Option<String>,
    target: Option<&'static str>,
    valid: bool,
    cases: Vec<CaseReport>,
    /// Whether the file was read on weak evidence.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    doubtful: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<ErrorReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score: Option<u64>,
}

#[derive(Serialize)]
struct CaseReport {
    vertices: usize,
    edges: usize,
    components: usize,
    merged: usize,
    #[serde(flatten)]
    cost: Option<Cost>,
    lower_bound: Figure,
    /// Always true, as only the checker can make a `Bound`. Reports of older releases lack it.
    checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimal: Option<bool>,
    argument: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    entrances: Vec<String>,
    /// Only `check` looks for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    waste: Option<Option<WasteReport>>,
}

#[derive(Serialize)]
pub(crate) struct WasteReport {
    /// Counted from 1.
    pub step: usize,
    pub line: usize,
    pub column: usize,
    /// Whether it is known that no earlier step loses.
    pub first: bool,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Cost {
    Search { agents: Figure, steps: usize },
    Tour { longest: Figure },
    Signs { total: Figure },
    Order { width: Figure },
}

/// A total of distances can pass 2^53, which not every reader of JSON holds exactly, so it is text.
#[derive(Serialize)]
#[serde(untagged)]
enum Figure {
    Number(u64),
    Text(String),
}

#[derive(Serialize)]
struct ErrorReport {
    /// Counted from 1.
    step: Option<usize>,
    line: Option<usize>,
    message: String,
    code: String,
    file: Option<String>,
    column: Option<usize>,
}

impl ReportLine {
    /// Takes one item for each case.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn with_waste(mut self, waste: impl IntoIterator<Item = Option<WasteReport>>) -> Self {
        for (case, waste) in self.cases.iter_mut().zip(waste) {
            case.waste = Some(waste);
        }
        self
    }

    /// `step` counts from 0.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn failure(target: Option<Target>, error: &Diagnostic, step: Option<usize>) -> Self {
        let (line, column) = error.position().unzip();
        let error = ErrorReport {
            step: step.map(|step| step + 1),
            line,
            message: error.message().to_owned(),
            code: error.code().to_owned(),
            file: error.labels().first().map(|label| label.source.name.clone()),
            column,
        };
        Self {
            plan: None,
            target: target.map(Target::name),
            valid: false,
            cases: Vec::new(),
            doubtful: false,
            error: Some(error),
            score: None,
        }
    }
}

/// The figures of a valid result, with one item for each case in each list.
pub(crate) struct Figures<'a> {
    instance: &'a Instance,
    measure: Measure,
    /// The costs or the widths. Empty where there are only bounds.
    pub costs: Vec<u128>,
    /// Empty unless there are answers.
    steps: Vec<usize>,
    pub bounds: Vec<Bound>,
    /// Whether the bounds were given, and so are not to be replaced.
    has_given_bounds: bool,
    /// The least cost that is known to be enough: the answer's, or one that the solver has found.
    pub fewest_known: Vec<u128>,
}

impl<'a> Figures<'a> {
    /// Of answers that have been replayed. Without `bounds`, quick ones are looked for.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn new<'b>(
        instance: &'a Instance,
        answers: impl IntoIterator<Item = &'b Answer>,
        bounds: Option<Vec<Bound>>,
    ) -> Self {
        Self::until(instance, answers, bounds, &Arc::default())
    }

    /// The same, but the search for bounds ends when `stop` is raised.
    pub fn until<'b>(
        instance: &'a Instance,
        answers: impl IntoIterator<Item = &'b Answer>,
        bounds: Option<Vec<Bound>>,
        stop: &Arc<AtomicBool>,
    ) -> Self {
        let mut costs = Vec::new();
        let mut steps = Vec::new();
        for answer in answers {
            costs.push(answer.cost());
            steps.push(answer.steps().len());
        }
        let has_given_bounds = bounds.is_some();
        let bounds =
            bounds.unwrap_or_else(|| lower_bounds_until(instance, &costs, Arc::clone(stop)));
        let fewest_known = costs.clone();
        let measure = Measure::Agents;
        let mut figures =
            Self { instance, measure, costs, steps, bounds, has_given_bounds, fewest_known };
        for case in 0..figures.costs.len() {
            if !has_given_bounds && figures.is_exact(case) {
                figures.fewest_known[case] = figures.bounds[case].value();
            }
        }
        figures
    }

    /// If the best cost of some case is not known yet, lets the solver search as `run` does, until
    /// `stop` is raised.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn settled(mut self, stop: &Arc<AtomicBool>) -> Self {
        if (0..self.costs.len()).all(|case| self.is_settled(case)) {
            return self;
        }
        let mut options = SolveOptions { stop: Arc::clone(stop), ..SolveOptions::default() };
        if self.instance.cases().any(|case| case.edge_count() > MOST_EDGES_AT_FULL_EFFORT) {
            options.effort = Some(EFFORT_ON_LARGE_GRAPHS);
        }
        let found = solvers_figures(self.instance, &options);
        for (case, (fewest, (cost, bound))) in self.fewest_known.iter_mut().zip(found).enumerate() {
            *fewest = cost.min(*fewest);
            if !self.has_given_bounds && bound.value() > self.bounds[case].value() {
                self.bounds[case] = bound;
            }
        }
        self
    }

    /// Whether the fewest known are the fewest possible.
    pub fn is_settled(&self, case: usize) -> bool {
        self.fewest_known[case] == self.bounds[case].value()
    }

    /// Of orders or decompositions that have been measured.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn of_widths(instance: &'a Instance, widths: Vec<u128>, bounds: Vec<Bound>) -> Self {
        Self { costs: widths, ..Self::of_bounds(instance, Measure::Pathwidth, bounds) }
    }

    /// Of a proof alone.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn of_bounds(instance: &'a Instance, measure: Measure, bounds: Vec<Bound>) -> Self {
        let (costs, steps, fewest_known) = Default::default();
        Self { instance, measure, costs, steps, bounds, has_given_bounds: true, fewest_known }
    }

    /// A bound above a verified cost is a fault in Dragnet, and must not be reported as a result.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn consistent(self) -> Result<Self, Error> {
        check_bounds(&self.costs, &self.bounds)?;
        check_bounds(&self.fewest_known, &self.bounds)?;
        Ok(self)
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_optimal(&self) -> bool {
        self.costs.iter().copied().eq(self.bounds.iter().map(Bound::value))
    }

    /// Whether some plan is known to reach a case's bound. Only graphs with cycles, and trees with
    /// several entrances, may have a bound that none reaches.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_exact(&self, case: usize) -> bool {
        let graph = self.instance.case(case).graph();
        graph.is_none_or(|graph| graph.is_tree() && graph.entrances().len() <= 1)
    }

    /// `arm: 5 agents, proved (exhaustive search); 17 steps; 6 vertices, 9 edges, 1 component`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn summary(&self) -> String {
        let target = self.instance.target;
        let has_costs = self.costs.len() == self.bounds.len();
        let standing = match self.measure {
            measure if !has_costs => bound_alone(target, measure, &self.bounds),
            Measure::Agents => cost_and_bound(target, &self.costs, &self.bounds),
            Measure::Pathwidth => width_and_bound(&self.costs, &self.bounds),
        };
        let mut line = format!("{}: {standing}", self.target_name());
        if has_costs && self.measure == Measure::Agents && target.is_search() {
            line += &format!("; {}", count(self.steps.iter().sum::<usize>(), "step"));
        }
        line.extend(self.instance.graph_in_words().map(|graph| format!("; {graph}")));
        line
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn json(&self) -> ReportLine {
        let cases = self.instance.cases().enumerate();
        ReportLine {
            plan: None,
            target: Some(self.target_name()),
            valid: true,
            cases: cases.map(|(index, case)| self.case_report(index, case)).collect(),
            doubtful: self.instance.is_doubtful(),
            error: None,
            score: None,
        }
    }

    fn target_name(&self) -> &'static str {
        match self.measure {
            Measure::Agents => self.instance.target.name(),
            Measure::Pathwidth => "pathwidth",
        }
    }

    fn figure(&self, value: u128) -> Figure {
        match (self.measure, self.instance.target) {
            (Measure::Agents, Target::Signs) => Figure::Text(value.to_string()),
            _ => Figure::Number(value as u64),
        }
    }

    fn cost(&self, case: usize) -> Option<Cost> {
        let figure = self.figure(*self.costs.get(case)?);
        Some(match self.instance.target {
            _ if self.measure == Measure::Pathwidth => Cost::Order { width: figure },
            Target::Lbm | Target::Arm => Cost::Search { agents: figure, steps: self.steps[case] },
            Target::Tour => Cost::Tour { longest: figure },
            Target::Signs => Cost::Signs { total: figure },
        })
    }

    fn case_report(&self, index: usize, case: Case<'_>) -> CaseReport {
        let bound = &self.bounds[index];
        let entrances = case.graph().map_or(&[][..], |graph| graph.entrances());
        let census = Census::of(case);
        CaseReport {
            vertices: census.vertices,
            edges: census.edges,
            components: census.components,
            merged: census.merged,
            cost: self.cost(index),
            lower_bound: self.figure(bound.value()),
            checked: true,
            optimal: self.costs.get(index).map(|&cost| cost == bound.value()),
            argument: bound.argument().words(),
            entrances: entrances.iter().map(|&v| case.names().text(v)).collect(),
            waste: None,
        }
    }
}

/// The solver's cost for each case, and its bound. Its plan is replayed. With entrances, to write that
/// plan is a search of its own, so there the order's jobs are counted on the checker's position.
fn solvers_figures(instance: &Instance, options: &SolveOptions) -> Vec<(u128, Bound)> {
    if instance.cases().filter_map(Case::graph).any(|graph| !graph.entrances().is_empty()) {
        return bounds::figures(instance, None, options);
    }
    let Ok(run) = SolverRun::solve(instance, options) else { return Vec::new() };
    run.compiled.costs().into_iter().zip(run.bounds).collect()
}
