//! All that a plan does: as it stands, and in the cases of its `test` lines.

use super::cases::{self, hash};
use super::identity;
use super::record::{self, Record};
use super::stored::{self, Outcome};
use crate::contest::Instance;
use crate::diagnostic::{Diagnostic, Error};
use crate::lang::syntax::{Plan, Test, TestGraphs};
use crate::pipeline::compile::{Build, build};
use crate::testing::{Runner, Tested, expects_error};

/// Whether a record holds what the line gives. The trials of a family are too many, and a later
/// release may draw others.
pub(crate) fn is_locked(test: &Test) -> bool {
    !matches!(test.graphs, Some((TestGraphs::Family { .. }, _)))
}

pub(crate) struct Behaviour {
    /// `None` if the plan has no graph, and no `test` line on parameters or files.
    pub record: Option<Record>,
    /// Those of the plan as it stands, unless a `test` line expects them.
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub printed: Vec<String>,
    /// How the record stands to each of those that were stored.
    pub outcomes: Vec<Outcome>,
}

impl Behaviour {
    /// Runs the lines that a record holds.
    pub fn run_locked_lines(plan: &Plan, runner: &mut Runner<'_>) -> Vec<Tested> {
        runner.describe = Some(describe);
        let locked = plan.tests().filter(|(test, _)| is_locked(test));
        let tests = locked.map(|(test, span)| runner.run(plan, test, span)).collect();
        runner.describe = None;
        tests
    }

    /// Runs every trial of every line, whatever is expected of it.
    pub fn describe_all_lines(plan: &Plan, runner: &mut Runner<'_>) -> Vec<Tested> {
        runner.describe = Some(describe);
        runner.only_describes = true;
        runner.run_all(plan)
    }

    /// `own` is the plan's instance, if it has one, and `tests` are the lines that have been described.
    pub fn of(
        plan: &Plan,
        own: Result<Option<&Instance>, &Error>,
        options: &crate::CompileOptions,
        tests: &[Tested],
        stored: &[&Record],
    ) -> Self {
        let built = own.ok().flatten().map(|instance| build(plan, instance, options));
        let errors = match (&built, own) {
            (Some(built), _) => &built.errors[..],
            (None, Err(error)) => error.diagnostics(),
            (None, Ok(_)) => &[],
        };
        let valid = built.as_ref().filter(|_| errors.is_empty());
        let cases = cases::lines(tests);
        let record = match (errors.first(), valid) {
            (Some(error), _) => Some(Record::of_failure(plan, own.ok().flatten(), error)),
            (None, Some(valid)) => Some(Record::of(valid, &plan.sources)),
            (None, None) => (!cases.is_empty()).then(Record::without_graph),
        };
        let record = record.map(|record| Record { cases, ..record });

        let mut outcomes = Vec::new();
        if let Some(record) = record.as_ref().filter(|_| !stored.is_empty()) {
            let new = record.clone().abridged();
            let compare = |&old: &&Record| stored::compare(old.clone(), &new, valid, &plan.sources);
            outcomes.extend(stored.iter().map(compare));
        }
        let is_expected = errors.first().is_some_and(|error| expects_error(plan, error));
        Self {
            record,
            errors: if is_expected { Vec::new() } else { errors.to_vec() },
            warnings: valid.map(|valid| valid.warnings.clone()).unwrap_or_default(),
            printed: built.as_ref().map(|built| built.printed.clone()).unwrap_or_default(),
            outcomes,
        }
    }
}

/// What follows the label on the line of a case.
fn describe(plan: &Plan, result: Result<&Build<'_>, &Diagnostic>) -> String {
    let build = match result {
        Ok(build) => build,
        Err(error) => {
            let statement = identity::statement_of(plan, error).map(|text| format!(" at {text}"));
            return format!("error {}{}", error.code(), statement.unwrap_or_default());
        }
    };
    let record = Record::of(build, &plan.sources);
    let figures =
        record::figures(build).into_iter().map(|(name, value)| format!("{name} {value}, "));
    let instance = hash(record.fact("instance").unwrap_or_default());
    format!("{}{instance} {}", figures.collect::<String>(), hash(&record.steps))
}
