//! The lines of `--report` for `test` and `snapshot`. `docs/commands.md` describes the fields, and
//! each is a promise.

use std::path::Path;

use serde_json::{Value, json};

use super::examine::{Examined, LineRun};
use super::keeper::{Settled, State};
use crate::cli::files;
use crate::diagnostic::Diagnostic;
use crate::pipeline::report::ReportLine;
use crate::testing::Ending;

pub(in crate::cli) fn plan(path: &Path, examined: &Examined, settled: Option<&Settled>) -> Value {
    let mut line = json!({
        "plan": files::name_of(path),
        "passed": examined.has_passed() && settled.is_none_or(Settled::has_passed),
        "tests": examined.lines.iter().map(test).collect::<Value>(),
    });
    if let Some(first) = examined.errors.first() {
        line["error"] = error(first);
    }
    if let Some(settled) = settled {
        line["snapshot"] = state_name(&settled.state).into();
        line["accepted"] = settled.is_accepted.into();
        if let State::Renamed(former) = &settled.state {
            line["renamed_from"] = former.as_str().into();
        }
    }
    line
}

pub(in crate::cli) fn orphan(path: &Path, has_passed: bool, is_removed: bool) -> Value {
    let file = files::name_of(path);
    json!({ "file": file, "passed": has_passed, "snapshot": "orphan", "removed": is_removed })
}

pub(in crate::cli) fn rejected(path: &Path) -> Value {
    json!({ "file": files::name_of(path), "passed": true, "snapshot": "rejected", "removed": true })
}

fn state_name(state: &State) -> &'static str {
    match state {
        State::Unlocked => "none",
        State::Broken => "broken",
        State::Unchanged | State::Outdated => "unchanged",
        State::Missing => "missing",
        State::Changed => "changed",
        State::Conflict => "conflict",
        State::Renamed(_) => "renamed",
    }
}

/// As in every other report.
fn error(diagnostic: &Diagnostic) -> Value {
    json!(ReportLine::failure(None, diagnostic, None))["error"].take()
}

fn test(run: &LineRun) -> Value {
    let mut test =
        json!({ "line": run.number, "text": run.text, "passed": run.tested.has_passed() });
    if let Some((summary, command)) = &run.failure {
        test["message"] = summary.message().into();
        test["command"] = command.as_str().into();
    }
    match &run.tested.ending {
        Ending::Passed(coverage) => {
            test["trials"] = coverage.trials.into();
            test["passed_over"] = coverage.passed_over.into();
            test["unproved"] = coverage.unproved.into();
        }
        Ending::AllPassedOver(trials) => {
            test["trials"] = 0.into();
            test["passed_over"] = (*trials).into();
        }
        Ending::Unusable(errors) => test["error"] = error(&errors[0]),
        Ending::Failed(counterexample) => {
            let failure = &counterexample.shrunk.failure;
            test["case"] = failure.trial.label().into();
            if counterexample.drawn.is_some() {
                test["input"] = counterexample.input.as_str().into();
            }
            if let Some(first) = failure.fault.errors().first() {
                test["error"] = error(first);
            }
        }
    }
    test
}
