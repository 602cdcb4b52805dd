//! The command that shows the failure of a `test` line again, and fails in the same way.

use crate::cli::shell::ShellCommand;
use crate::lang::syntax::{Expectation, Plan, Test};
use crate::stress::Input;
use crate::testing::{Counterexample, Ending};

/// A `test` line has no time limit, and `stress` in a family always has one.
const UNHURRIED_SECONDS: u32 = 3600;

/// `check` and `stress` are preferred, since the user can go on from them to `view`. Only `test`
/// knows the other expectations.
pub(super) fn command(
    plan: &str,
    parsed: &Plan,
    test: &Test,
    line: usize,
    ending: &Ending,
) -> ShellCommand {
    // `check --graph --optimal` passes over these lines, and a test follows them.
    let sets_problem = parsed.target().is_some()
        || !parsed.entrances().is_empty()
        || !parsed.read_options().is_empty();
    let expectation = test.expectation.as_ref().map(|(expectation, _)| expectation);
    let Ending::Failed(counterexample) = ending else { return only_line(plan, line) };
    let trial = &counterexample.shrunk.failure.trial;
    let mut command = match (&trial.input, expectation) {
        (_, Some(Expectation::Agents(_) | Expectation::Error(_))) => return only_line(plan, line),
        (Input::Drawn(..), _) => stress_family(plan, test, counterexample),
        (Input::Built(_) | Input::Named(_), _) => ShellCommand::new("check", plan),
        (Input::Filed(_, None), Some(Expectation::Optimal)) if sets_problem => {
            return only_line(plan, line);
        }
        (Input::Filed(file, None), _) => {
            let mut check = ShellCommand::new("check", plan);
            check.option("--graph", &file.name);
            check
        }
        (Input::Filed(file, Some(_)), _) => {
            let mut stress = ShellCommand::new("stress", plan);
            // A bare name might be a family's.
            let start = if file.name.contains(['/', '.']) { "" } else { "./" };
            stress.option("--on", format!("{start}{}", file.name));
            stress
        }
    };
    if counterexample.drawn.is_none() {
        command.set(&trial.params);
    }
    if expectation == Some(&Expectation::Optimal) {
        command.word("--optimal");
    }
    command
}

fn only_line(plan: &str, line: usize) -> ShellCommand {
    let mut command = ShellCommand::new("test", plan);
    command.option("--line", line);
    command
}

fn stress_family(plan: &str, test: &Test, counterexample: &Counterexample) -> ShellCommand {
    let (draw, most_trials) = counterexample.drawn.expect("a drawn instance has a draw");
    let mut command = ShellCommand::new("stress", plan);
    command.option("--on", draw.pool.name());
    command.option("--up-to", draw.most_vertices);
    for varied in &test.varied {
        command.option("--vary", format!("{}={}", varied.name, varied.values().join(",")));
    }
    if most_trials < usize::MAX {
        command.option("--trials", most_trials);
    }
    command.option("--time-limit", UNHURRIED_SECONDS);
    command
}
