//! One trial: get an answer to one instance, and hold it against the solver's.

use super::sample::Sample;
use crate::contest::{Graded, Instance};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::Plan;
use crate::pipeline::bounds::least_costs;
use crate::pipeline::compile::{attempt, build};
use crate::target::Target;
use crate::{CompileOptions, ReadOptions, SolveOptions};

/// Enough to prove most graphs of the usual size, in milliseconds.
const SOLVER_EFFORT: u32 = 1;

/// Why a trial failed.
#[derive(Clone, Debug)]
pub(crate) enum TrialFault {
    /// The plan does not compile, or the output breaks a rule.
    Invalid(Vec<Diagnostic>),
    /// The program crashed or was stopped: in what way, and the end of its stderr.
    NoAnswer { how: String, stderr: String },
    /// The answer is valid, but the solver's is cheaper.
    Beaten(Passed),
    /// The user ended the trial, so it shows nothing.
    Interrupted,
}

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub sample: Sample,
    pub fault: TrialFault,
}

/// A valid answer, beside the solver's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passed {
    pub cost: u128,
    pub best: u128,
    /// Whether `best` is the optimum.
    pub is_proved: bool,
    pub vertices: usize,
}

impl Passed {
    pub fn excess(self) -> u128 {
        self.cost.saturating_sub(self.best)
    }
}

/// What is being tested.
pub(crate) trait Subject: Sync {
    /// The cost of its answer to an instance, whose text is `input`.
    fn answer(&self, instance: &Instance, input: &str) -> Result<u128, TrialFault>;

    /// Fuller errors than `answer` takes the time for, if there are any.
    fn explain(&self, _: &Instance) -> Option<TrialFault> {
        None
    }
}

pub(crate) struct PlanUnderTest {
    pub plan: Plan,
    pub options: CompileOptions,
}

impl Subject for PlanUnderTest {
    fn answer(&self, instance: &Instance, _: &str) -> Result<u128, TrialFault> {
        let build = attempt(&self.plan, instance, &self.options);
        if build.errors.is_empty() {
            Ok(build.costs()[0])
        } else {
            Err(TrialFault::Invalid(build.errors))
        }
    }

    fn explain(&self, instance: &Instance) -> Option<TrialFault> {
        let errors = build(&self.plan, instance, &self.options).errors;
        (!errors.is_empty()).then_some(TrialFault::Invalid(errors))
    }
}

/// The cost of what a program has printed.
pub(crate) fn grade_output(instance: &Instance, output: Vec<u8>) -> Result<u128, TrialFault> {
    let graded = Graded::read(instance, "<output>", output, None);
    match graded.failure {
        Some(failure) => Err(TrialFault::Invalid(vec![failure.error])),
        None => Ok(graded.costs()[0]),
    }
}

pub(crate) struct Judge<'a> {
    pub subject: &'a dyn Subject,
    pub target: Target,
    /// The names of the entrances of every instance.
    pub entrances: Vec<String>,
    /// Whether it is a failure to be beaten by the solver.
    pub wants_optimal: bool,
}

impl Judge<'_> {
    /// # Errors
    /// If an entrance is not in every instance. The smallest has the fewest names.
    pub fn check_entrances(&self) -> Result<(), Diagnostic> {
        let is_everywhere = |name: &String| name == "1" || name == "best";
        match self.entrances.iter().find(|name| !is_everywhere(name)) {
            _ if !self.entrances.is_empty() && !self.target.is_search() => {
                let message = format!("an entrance means nothing under `{}`", self.target);
                Err(Diagnostic::error(Code::Usage, message).help("leave it out"))
            }
            Some(name) => {
                let message = format!("not every instance has the entrance {}", clip(name));
                let help =
                    "give `--entrance 1`, which the numberings put anywhere, or `--entrance best`";
                Err(Diagnostic::error(Code::Usage, message).help(help))
            }
            None => Ok(()),
        }
    }

    /// The instance is read from its text, so that the text is sure to show the same failure.
    fn instance(&self, input: &str) -> Instance {
        let reading = ReadOptions { target: Some(self.target), ..ReadOptions::default() };
        let mut instance = Instance::read_contest("<stress>", input.into(), &reading)
            .expect("a sample is a valid input");
        if !self.entrances.is_empty() {
            instance.set_entrances(&self.entrances).expect("the entrances have been checked");
        }
        instance
    }

    /// Words the fault of the one failure that will be shown as well as can be.
    pub fn explain(&self, failure: &mut Failure) {
        let instance = self.instance(&failure.sample.input(self.target));
        if let Some(fault) = self.subject.explain(&instance) {
            failure.fault = fault;
        }
    }

    pub(super) fn trial(&self, sample: &Sample) -> Result<Passed, TrialFault> {
        let input = sample.input(self.target);
        let instance = self.instance(&input);
        let cost = self.subject.answer(&instance, &input)?;

        let solving =
            SolveOptions { effort: Some(SOLVER_EFFORT), threads: 1, ..SolveOptions::default() };
        let (solvers, bound) = least_costs(&instance, &solving)[0];
        let best = solvers.min(cost);
        let is_proved = best == bound;
        let passed = Passed { cost, best, is_proved, vertices: sample.vertices };
        if self.wants_optimal && passed.excess() > 0 {
            return Err(TrialFault::Beaten(passed));
        }
        Ok(passed)
    }
}
