//! A file of instances to try.

use std::path::Path;

use crate::contest::{Instance, Problem};
use crate::diagnostic::{Diagnostic, Error};
use crate::formats::{Format, ReadOptions, text};
use crate::lang::syntax::{Kind, Plan, beside, identity};
use crate::pipeline::load::{self, ReadFile};

#[derive(Debug)]
pub(crate) struct CaseFile {
    /// Its path from where the command runs.
    pub name: String,
    /// Its path from the plan, which is the same wherever the command runs.
    pub label: String,
    pub instance: Instance,
    /// Its text, if that is a judge's input for the instance's target.
    pub(super) judge_input: Option<String>,
}

impl CaseFile {
    /// The options that are `given`, and the plan's target. As with `--graph`, the options of the
    /// `graph` line hold for its own file alone.
    pub fn options_for(
        plan: &Plan,
        path: &Path,
        given: &ReadOptions,
        read: &mut ReadFile<'_>,
    ) -> Result<ReadOptions, Diagnostic> {
        let own = plan.graph_file().map(|file| identity(&beside(load::name_of(plan), file)));
        if own == Some(identity(path)) {
            return load::read_options(plan, given, read);
        }
        Ok(ReadOptions { target: given.target.or(plan.target()), ..given.clone() })
    }

    /// Reads it as `--graph` does, so that a failure can be seen again with that.
    pub fn read(
        name: String,
        label: String,
        bytes: Vec<u8>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let mut undirected = options.clone();
        undirected.target = options.target.filter(|target| !target.is_search());
        let bytes = text::unpack(&name, bytes)?;
        let instance = Instance::read(&name, bytes.clone(), &undirected)?;
        let instance = instance.retarget(options.target)?;
        let is_judge_input = instance.format().and_then(Format::target) == Some(instance.target);
        let judge_input = is_judge_input.then(|| String::from_utf8_lossy(&bytes).into_owned());
        Ok(Self { name, label, instance, judge_input })
    }

    /// Whether all its cases make one trial. A program gets a judge's input byte for byte.
    pub(super) fn is_whole_for(&self, plan: Option<&Plan>) -> bool {
        let keeps_together = match plan {
            Some(plan) => plan.statements.iter().any(|line| matches!(line.kind, Kind::Case(_))),
            None => self.judge_input.is_some(),
        };
        keeps_together || self.instance.case_count() == 1
    }

    /// One case as an instance, or all of them.
    pub(super) fn part(&self, case: Option<usize>) -> Instance {
        match (&self.instance.problem, case) {
            (Problem::Search(graphs), Some(case)) => {
                Instance::new(self.instance.target, Problem::Search(vec![graphs[case].clone()]))
            }
            _ => self.instance.clone(),
        }
    }
}
