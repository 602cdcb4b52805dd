//! Verdicts, as a line for people and as data for `--report`.

use serde::Serialize;

use super::bounds::check_bounds;
use super::bounds::lower_bounds;
use super::info::Census;
use super::summary::cost_and_bound;
use crate::contest::{Answer, Case, Instance};
use crate::diagnostic::words::count;
use crate::diagnostic::{Diagnostic, Error};
use crate::solve::Bound;
use crate::target::Target;

/// One line of a report. `docs/commands.md` describes the fields, and each is a promise.
#[derive(Serialize)]
pub(crate) struct Verdict {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan: Option<String>,
    target: Option<&'static str>,
    valid: bool,
    cases: Vec<CaseVerdict>,
    /// Whether the file was read on weak evidence.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    doubtful: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<ErrorVerdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score: Option<u64>,
}

#[derive(Serialize)]
struct CaseVerdict {
    vertices: usize,
    edges: usize,
    components: usize,
    merged: usize,
    #[serde(flatten)]
    cost: Cost,
    lower_bound: Figure,
    optimal: bool,
    argument: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    entrances: Vec<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Cost {
    Search { agents: Figure, steps: usize },
    Tour { longest: Figure },
    Signs { total: Figure },
}

/// A total of distances can pass 2^53, which not every reader of JSON holds exactly, so it is text.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Figure {
    Number(u64),
    Text(String),
}

impl Figure {
    pub fn of(target: Target, value: u128) -> Self {
        match target {
            Target::Signs => Self::Text(value.to_string()),
            _ => Self::Number(value as u64),
        }
    }
}

#[derive(Serialize)]
pub(crate) struct ErrorVerdict {
    /// Counted from 1.
    step: Option<usize>,
    line: Option<usize>,
    message: String,
    code: String,
    file: Option<String>,
    column: Option<usize>,
}

impl ErrorVerdict {
    /// `step` counts from 0.
    pub fn of(error: &Diagnostic, step: Option<usize>) -> Self {
        let (line, column) = error.position().unzip();
        Self {
            step: step.map(|step| step + 1),
            line,
            message: error.message().to_owned(),
            code: error.code().to_owned(),
            file: error.labels().first().map(|label| label.source.name.clone()),
            column,
        }
    }
}

impl Verdict {
    /// `step` counts from 0.
    pub fn failure(target: Option<Target>, error: &Diagnostic, step: Option<usize>) -> Self {
        Self {
            plan: None,
            target: target.map(Target::name),
            valid: false,
            cases: Vec::new(),
            doubtful: false,
            error: Some(ErrorVerdict::of(error, step)),
            score: None,
        }
    }
}

/// The figures of a valid answer, with one item for each case in each list.
pub(crate) struct Figures<'a> {
    instance: &'a Instance,
    pub costs: Vec<u128>,
    steps: Vec<usize>,
    pub bounds: Vec<Bound>,
}

impl<'a> Figures<'a> {
    /// Without `bounds`, quick ones are looked for.
    pub fn new<'b>(
        instance: &'a Instance,
        answers: impl IntoIterator<Item = &'b Answer>,
        bounds: Option<Vec<Bound>>,
    ) -> Self {
        let mut costs = Vec::new();
        let mut steps = Vec::new();
        for answer in answers {
            costs.push(answer.cost());
            steps.push(answer.steps().len());
        }
        let bounds = bounds.unwrap_or_else(|| lower_bounds(instance, &costs));
        Self { instance, costs, steps, bounds }
    }

    /// A bound above a verified cost is a fault in Dragnet, and must not pass as a verdict.
    pub fn checked(self) -> Result<Self, Error> {
        check_bounds(&self.costs, &self.bounds)?;
        Ok(self)
    }

    pub fn is_optimal(&self) -> bool {
        self.costs.iter().zip(&self.bounds).all(|(cost, bound)| *cost == bound.value())
    }

    /// Whether some plan is known to reach a case's bound. Only graphs with cycles, and trees with
    /// several entrances, may have a bound that none reaches.
    pub fn is_exact(&self, case: usize) -> bool {
        let graph = self.instance.case(case).graph();
        graph.is_none_or(|graph| graph.is_tree() && graph.entrances().len() <= 1)
    }

    pub fn summary(&self) -> String {
        let target = self.instance.target;
        let mut line = format!("{target}: {}", cost_and_bound(target, &self.costs, &self.bounds));
        if target.is_search() {
            line += &format!("; {}", count(self.steps.iter().sum::<usize>(), "step"));
        }
        line.extend(self.instance.graph_in_words().map(|graph| format!("; {graph}")));
        line
    }

    pub fn json(&self) -> Verdict {
        let cases = self.instance.cases().enumerate();
        Verdict {
            plan: None,
            target: Some(self.instance.target.name()),
            valid: true,
            cases: cases.map(|(index, case)| self.case_verdict(index, case)).collect(),
            doubtful: self.instance.is_doubtful(),
            error: None,
            score: None,
        }
    }

    fn case_verdict(&self, index: usize, case: Case<'_>) -> CaseVerdict {
        let target = self.instance.target;
        let bound = &self.bounds[index];
        let figure = Figure::of(target, self.costs[index]);
        let cost = match target {
            Target::Lbm | Target::Arm => Cost::Search { agents: figure, steps: self.steps[index] },
            Target::Tour => Cost::Tour { longest: figure },
            Target::Signs => Cost::Signs { total: figure },
        };
        let entrances = case.graph().map_or(&[][..], |graph| graph.entrances());
        let census = Census::of(case);
        CaseVerdict {
            vertices: census.vertices,
            edges: census.edges,
            components: census.components,
            merged: census.merged,
            cost,
            lower_bound: Figure::of(target, bound.value()),
            optimal: self.costs[index] == bound.value(),
            argument: bound.argument().words(),
            entrances: entrances.iter().map(|&v| case.names().text(v)).collect(),
        }
    }
}
