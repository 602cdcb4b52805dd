//! Decides one trial: gets an answer to its instance, and holds that to what is expected.

use std::sync::atomic::Ordering::Relaxed;

use super::outcome::{Failure, Outcome, Passed, Standing, TrialFault};
use super::sample::judge_input;
use super::trial::{Input, Trial};
use crate::contest::{Case, Graded, Instance};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::lang::syntax::Plan;
use crate::pipeline::bounds::least_costs;
use crate::pipeline::compile::{Build, attempt, build};
use crate::pipeline::load::enter_as_planned;
use crate::pipeline::solve::SolverRun;
use crate::{CompileOptions, ReadOptions, SolveOptions};

/// Enough to prove most graphs of the usual size, in milliseconds.
const SOLVER_EFFORT: u32 = 1;

/// A contest solution.
pub(crate) trait Program: Sync {
    /// What it prints for a judge's input, or how the trial ends if it does not end well.
    fn output(&self, input: &str) -> Result<Vec<u8>, Outcome>;
}

/// What is being tested.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Plan(&'a Plan),
    Program(&'a dyn Program),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expectation {
    Valid,
    /// Valid, and the solver finds nothing cheaper.
    Optimal,
    /// Valid, with exactly so many agents.
    Agents(u128),
    /// The first error has this code.
    Error(Code),
    /// No trial fails. This is for a caller who only wants them described.
    Anything,
}

/// Puts into words what a plan did in a trial: its valid build, or its first error.
pub(crate) type Describe = fn(&Plan, Result<&Build<'_>, &Diagnostic>) -> String;

pub(crate) struct Judge<'a> {
    pub subject: Subject<'a>,
    /// Its `params` are those that are the same in every trial.
    pub options: CompileOptions,
    /// The names of the entrances of every instance, in place of the plan's.
    pub entrances: Vec<String>,
    pub expectation: Expectation,
    /// Whether to ask the solver even where the expectation does not.
    pub measures_distance: bool,
    pub describe: Option<Describe>,
}

impl<'a> Judge<'a> {
    pub fn plan(&self) -> Option<&'a Plan> {
        match self.subject {
            Subject::Plan(plan) => Some(plan),
            Subject::Program(_) => None,
        }
    }

    /// The options that the plan runs with in a trial.
    pub fn options_in(&self, trial: &Trial) -> CompileOptions {
        let mut options = self.options.clone();
        options.params.extend_from_slice(&trial.params);
        options
    }

    /// The instance of a trial, with its entrances.
    pub fn instance(&self, trial: &Trial) -> Result<Instance, Error> {
        let mut instance = self.without_entrances(trial)?;
        if !self.entrances.is_empty() {
            instance.set_entrances(&self.entrances)?;
        } else if let Some(plan) = self.plan().filter(|plan| !plan.entrances().is_empty()) {
            enter_as_planned(&mut instance, plan)?;
        }
        Ok(instance)
    }

    /// One that is given out as text is read from that text, which is then sure to show the same.
    fn without_entrances(&self, trial: &Trial) -> Result<Instance, Error> {
        let read = |text: String, target| {
            let reading = ReadOptions { target: Some(target), ..ReadOptions::default() };
            Ok(Instance::read_contest("<stress>", text.into(), &reading)?)
        };
        match (&trial.input, self.subject) {
            (Input::Drawn(sample, target), _) => read(sample.input(*target), *target),
            (Input::Filed(file, case), Subject::Program(_)) if file.judge_input.is_none() => {
                read(judge_input(&file.part(*case)), file.instance.target)
            }
            (Input::Filed(file, case), _) => Ok(file.part(*case)),
            (Input::Named(instance), _) => Ok(Instance::clone(instance)),
            (Input::Built(target), Subject::Plan(plan)) => {
                let options = self.options_in(trial);
                let built = plan.inline_instance_within(*target, &options.params, options.fuel)?;
                Ok(built.expect("the plan has a graph to build"))
            }
            (Input::Built(_), Subject::Program(_)) => unreachable!("a program builds no graph"),
        }
    }

    /// The instance of a trial as a judge's input. It is empty if the plan could not build one.
    pub fn input(&self, trial: &Trial) -> String {
        match &trial.input {
            Input::Drawn(sample, target) => sample.input(*target),
            Input::Filed(file, None) if let Some(text) = &file.judge_input => text.clone(),
            _ => self.without_entrances(trial).map(|it| judge_input(&it)).unwrap_or_default(),
        }
    }

    pub(super) fn decide(&self, trial: &Trial) -> Outcome {
        let outcome = match (self.instance(trial), self.subject) {
            (Err(error), _) => self.of_errors(error.diagnostics().to_vec()),
            (Ok(instance), Subject::Plan(plan)) => self.of_plan(plan, &instance, trial),
            (Ok(instance), Subject::Program(program)) => self.of_program(program, &instance, trial),
        };
        // A plan whose fuel was cut off has an error that is not its own.
        if self.options.abandoned.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            return Outcome::Interrupted;
        }
        outcome
    }

    fn of_plan(&self, plan: &Plan, instance: &Instance, trial: &Trial) -> Outcome {
        let build = attempt(plan, instance, &self.options_in(trial));
        if !build.errors.is_empty() {
            return self.of_errors(build.errors);
        }
        let mut outcome = self.of_costs(instance, &build.costs(), trial);
        if let Outcome::Passed(passed) = &mut outcome {
            passed.description = self.describe.map(|describe| describe(plan, Ok(&build)));
        }
        outcome
    }

    fn of_program(&self, program: &dyn Program, instance: &Instance, trial: &Trial) -> Outcome {
        let output = match program.output(&self.input(trial)) {
            Ok(output) => output,
            Err(outcome) => return outcome,
        };
        let graded = Graded::read(instance, "<output>", output, None);
        match graded.failure {
            Some(failure) => self.of_errors(vec![failure.error]),
            None => self.of_costs(instance, &graded.costs(), trial),
        }
    }

    fn of_errors(&self, errors: Vec<Diagnostic>) -> Outcome {
        let code = errors[0].kind();
        let passed = |error| {
            let describing = self.describe.zip(self.plan());
            let description = describing.map(|(describe, plan)| describe(plan, Err(error)));
            Outcome::Passed(Passed { description, ..Passed::default() })
        };
        match self.expectation {
            Expectation::Error(expected) if expected == code => passed(&errors[0]),
            _ if code == Code::Assumption => Outcome::PassedOver,
            Expectation::Anything => passed(&errors[0]),
            Expectation::Error(expected) => {
                Outcome::Failed(TrialFault::OtherError { expected: expected.name(), errors })
            }
            _ => Outcome::Failed(TrialFault::Invalid(errors)),
        }
    }

    fn of_costs(&self, instance: &Instance, costs: &[u128], trial: &Trial) -> Outcome {
        let wants_optimal = self.expectation == Expectation::Optimal;
        let asks_solver = wants_optimal || self.measures_distance;
        let standing = match asks_solver.then(|| self.standing(instance, costs, trial)).transpose()
        {
            Ok(standing) => standing,
            Err(error) => {
                return Outcome::Failed(TrialFault::Invalid(error.diagnostics().to_vec()));
            }
        };
        let fault = match self.expectation {
            Expectation::Optimal => standing.filter(|it| it.excess() > 0).map(TrialFault::Beaten),
            Expectation::Agents(expected) => {
                let other = costs.iter().find(|&&taken| taken != expected);
                other.map(|&taken| TrialFault::OtherAgents { taken, expected })
            }
            Expectation::Error(expected) => {
                Some(TrialFault::OtherError { expected: expected.name(), errors: Vec::new() })
            }
            Expectation::Valid | Expectation::Anything => None,
        };
        let vertices = instance.cases().map(Case::vertex_count).sum();
        match fault {
            Some(fault) => Outcome::Failed(fault),
            None => Outcome::Passed(Passed { vertices, standing, description: None }),
        }
    }

    /// A claim of optimality on the user's own instance is worth the solver's usual effort.
    fn standing(
        &self,
        instance: &Instance,
        costs: &[u128],
        trial: &Trial,
    ) -> Result<Standing, Error> {
        let stop = self.options.abandoned.clone().unwrap_or_default();
        let usual = SolveOptions { threads: 1, stop, ..SolveOptions::default() };
        let quick = SolveOptions { effort: Some(SOLVER_EFFORT), ..usual.clone() };
        let standing = worst_standing(instance, costs, &quick)?;
        let is_open = !standing.is_proved && standing.excess() == 0;
        let is_drawn = matches!(trial.input, Input::Drawn(..));
        if is_open && !is_drawn && self.expectation == Expectation::Optimal {
            return worst_standing(instance, costs, &usual);
        }
        Ok(standing)
    }

    /// Gives the one failure that will be shown fuller errors than `decide` takes the time for.
    pub fn explain(&self, failure: &mut Failure) {
        let (TrialFault::Invalid(errors) | TrialFault::OtherError { errors, .. }) =
            &mut failure.fault
        else {
            return;
        };
        if let (Some(plan), Ok(instance)) = (self.plan(), self.instance(&failure.trial)) {
            let mut options = self.options_in(&failure.trial);
            // Ctrl-C may have ended the shrinking, and the failure in hand is still wanted.
            options.abandoned.take_if(|flag| flag.load(Relaxed));
            let fuller = build(plan, &instance, &options).errors;
            if !fuller.is_empty() {
                *errors = fuller;
            }
        }
    }
}

/// That of the case which is furthest above the solver's cost. It is proved only if all are.
fn worst_standing(
    instance: &Instance,
    costs: &[u128],
    solving: &SolveOptions,
) -> Result<Standing, Error> {
    let mut figures = least_costs(instance, solving);
    // The solver's own count is enough to pass an answer. Only a replayed plan can beat one.
    if costs.iter().zip(&figures).any(|(cost, (solvers, _))| solvers < cost) {
        let solved = SolverRun::solve(instance, solving)?;
        let bounds = solved.bounds.iter().map(|bound| bound.value());
        figures = solved.compiled.costs().into_iter().zip(bounds).collect();
    }
    let mut worst = Standing { target: instance.target, cost: 0, best: 0, is_proved: true };
    for (&cost, (solvers, bound)) in costs.iter().zip(figures) {
        let best = solvers.min(cost);
        worst.is_proved &= best == bound;
        if cost - best >= worst.excess() {
            worst = Standing { cost, best, ..worst };
        }
    }
    Ok(worst)
}
