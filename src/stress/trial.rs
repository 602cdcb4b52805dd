//! One trial: an instance, and values for some of the plan's parameters.

use std::sync::Arc;

use super::case_file::CaseFile;
use super::sample::Sample;
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Diagnostic, Error};
use crate::lang::syntax::Plan;
use crate::pipeline::load::{self, ReadFile};
use crate::target::Target;
use crate::{Instance, ReadOptions};

/// Values for `param` lines, as `--set` gives them.
pub(crate) type Params = Vec<(String, String)>;

#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub input: Input,
    /// Only those that vary from trial to trial.
    pub params: Params,
}

#[derive(Clone, Debug)]
pub(crate) enum Input {
    /// The graph that the plan builds from the trial's parameters, perhaps for another target.
    Built(Option<Target>),
    /// The file that the plan's `graph` line names.
    Named(Arc<Instance>),
    /// Another file, or one of its cases.
    Filed(Arc<CaseFile>, Option<usize>),
    Drawn(Sample, Target),
}

impl Input {
    /// The plan's own graph, if it has one.
    pub fn own(
        plan: &Plan,
        reading: &ReadOptions,
        read: &mut ReadFile<'_>,
    ) -> Result<Option<Self>, Error> {
        if plan.graph_file().is_none() {
            return Ok(plan.graph_statement().map(|_| Self::Built(reading.target)));
        }
        let instance = load::own_instance(plan, reading, &[], read)?;
        Ok(instance.map(|instance| Self::Named(Arc::new(instance))))
    }

    /// The cases of a file one by one, unless the plan's `case` blocks need them together.
    pub fn cases_of(file: CaseFile, plan: Option<&Plan>) -> Vec<Self> {
        let is_whole = file.is_whole_for(plan);
        let file = Arc::new(file);
        if is_whole {
            return vec![Self::Filed(file, None)];
        }
        let cases = 0..file.instance.case_count();
        cases.map(|case| Self::Filed(Arc::clone(&file), Some(case))).collect()
    }

    /// `None` for a graph that is still to be built, unless a target was asked for.
    pub fn target(&self) -> Option<Target> {
        match self {
            Self::Built(target) => *target,
            Self::Named(instance) => Some(instance.target),
            Self::Filed(file, _) => Some(file.instance.target),
            Self::Drawn(_, target) => Some(*target),
        }
    }

    /// What the reader of its file guessed or dropped. A file says so with its first case.
    pub fn notes(&self) -> &[Diagnostic] {
        match self {
            Self::Named(instance) => instance.notes(),
            Self::Filed(file, None | Some(0)) => file.instance.notes(),
            _ => &[],
        }
    }
}

impl Trial {
    /// `w = 3, h = 2`, or `inputs/all.g6, case 7`. Snapshots store it, so it must never change.
    pub fn label(&self) -> String {
        let mut parts = Vec::new();
        if let Input::Filed(file, case) = &self.input {
            parts.push(file.label.clone());
            parts.extend(case.map(|case| format!("case {}", case + 1)));
        }
        if let Input::Drawn(sample, target) = &self.input {
            parts.push(format!("on {}", sample.input(*target).trim_end().replace('\n', "  ")));
        }
        parts.extend(self.params.iter().map(|(name, value)| format!("{name} = {value}")));
        parts.join(", ")
    }

    /// What follows "failed": `on 3 vertices`, or `with w = 3, h = 2`.
    pub fn place(&self) -> String {
        let mut parts = Vec::new();
        match &self.input {
            Input::Drawn(sample, _) => {
                parts.push(format!("on {}", count(sample.vertices, "vertex")))
            }
            Input::Filed(file, None) => parts.push(format!("on {}", file.name)),
            Input::Filed(file, Some(case)) => {
                parts.push(format!("on case {} of {}", case + 1, file.name));
            }
            _ if self.params.is_empty() => parts.push("on the plan's own graph".to_owned()),
            _ => {}
        }
        if !self.params.is_empty() {
            let values =
                self.params.iter().map(|(name, value)| format!("{name} = {}", clip(value)));
            parts.push(format!("with {}", values.collect::<Vec<_>>().join(", ")));
        }
        parts.join(" ")
    }
}
