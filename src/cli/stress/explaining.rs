//! Where an answer that the solver beats has lost its agent.

use crate::contest::Graded;
use crate::diagnostic::Diagnostic;
use crate::lang::run::CompileOptions;
use crate::pipeline::compile::attempt;
use crate::stress::{Failure, Judge, Subject, TrialFault};
use crate::waste::{notes_on_output, notes_on_plan};

/// A trial keeps no answer, so the subject is run once more. `input` is the trial's.
pub(super) fn notes(judge: &Judge<'_>, failure: &Failure, input: &str) -> Vec<Diagnostic> {
    if !matches!(failure.fault, TrialFault::Beaten(_)) {
        return Vec::new();
    }
    let Ok(instance) = judge.instance(&failure.trial) else { return Vec::new() };
    match judge.subject {
        _ if !instance.target.is_search() => Vec::new(),
        Subject::Plan(plan) => {
            // Ctrl-C may have ended the shrinking, and the failure in hand is still wanted.
            let options = CompileOptions { abandoned: None, ..judge.options_in(&failure.trial) };
            notes_on_plan(plan, &attempt(plan, &instance, &options), &options)
        }
        Subject::Program(program) => match program.output(input) {
            Ok(output) => notes_on_output(&Graded::read(&instance, "<output>", output, None)),
            Err(_) => Vec::new(),
        },
    }
}
