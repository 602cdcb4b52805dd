//! How a trial ends.

use super::trial::Trial;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::count;
use crate::target::Target;

#[derive(Debug)]
pub(crate) enum Outcome {
    Passed(Passed),
    /// An `assume` line is false here, so the plan owes nothing.
    PassedOver,
    /// The user ended the trial, so it shows nothing.
    Interrupted,
    Failed(TrialFault),
}

#[derive(Debug, Default)]
pub(crate) struct Passed {
    pub vertices: usize,
    /// `None` if the solver was not asked.
    pub standing: Option<Standing>,
    /// What the judge's `describe` made of it.
    pub description: Option<String>,
}

/// The cost of a valid answer, beside the solver's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Standing {
    pub target: Target,
    pub cost: u128,
    pub best: u128,
    /// Whether `best` is the optimum.
    pub is_proved: bool,
}

impl Standing {
    pub fn excess(self) -> u128 {
        self.cost.saturating_sub(self.best)
    }
}

/// Why a trial failed.
#[derive(Clone, Debug)]
pub(crate) enum TrialFault {
    /// The plan does not compile, or the output breaks a rule.
    Invalid(Vec<Diagnostic>),
    /// The program crashed or was stopped: in what way, and the end of its stderr.
    NoAnswer { how: String, stderr: String },
    /// The answer is valid, but the solver's is cheaper.
    Beaten(Standing),
    /// The plan is valid, but takes more agents or fewer than were expected.
    OtherAgents { taken: u128, expected: u128 },
    /// The plan was to fail with this code, and has these errors, or none.
    OtherError { expected: &'static str, errors: Vec<Diagnostic> },
}

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub trial: Trial,
    pub fault: TrialFault,
}

impl TrialFault {
    pub fn errors(&self) -> &[Diagnostic] {
        match self {
            Self::Invalid(errors) | Self::OtherError { errors, .. } => errors,
            _ => &[],
        }
    }
}

impl Failure {
    /// `failed on 3 vertices: …`. The `subject` is "the plan" or "the program".
    pub fn words(&self, subject: &str) -> String {
        let cause = match &self.fault {
            TrialFault::Invalid(errors) => errors[0].message().to_owned(),
            TrialFault::NoAnswer { how, stderr } => {
                let quoted: String = stderr.lines().map(|line| format!("\n  | {line}")).collect();
                format!("{subject} {how}{quoted}")
            }
            TrialFault::Beaten(standing) => format!("{subject} {}", beaten(*standing)),
            TrialFault::OtherAgents { taken, expected } => {
                format!(
                    "{subject} takes {}, and the test expects {expected}",
                    count(*taken, "agent")
                )
            }
            TrialFault::OtherError { expected, errors } => match errors.first() {
                Some(error) => {
                    format!("the error is `{}`, and the test expects `{expected}`", error.code())
                }
                None => format!("{subject} is valid, and the test expects the error `{expected}`"),
            },
        };
        format!("failed {}: {cause}", self.trial.place())
    }
}

/// `takes 3 agents, where the solver takes 2`.
fn beaten(Standing { target, cost, best, .. }: Standing) -> String {
    match target {
        Target::Tour => format!("has a route of {cost} visits, where {best} are enough"),
        Target::Signs => format!("has a total of {cost}, where the least is {best}"),
        _ => format!("takes {}, where the solver takes {best}", count(cost, "agent")),
    }
}
