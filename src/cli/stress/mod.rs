//! `stress`.

mod args;
mod clock;
mod explaining;
mod instances;
mod program;
mod seeing;
mod verdict;

use std::num::NonZeroUsize;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::stop::INTERRUPTED;
use super::{Console, Stop, WRONG, console, interrupt};
use crate::diagnostic::words::printable;
use crate::lang::run::CompileOptions;
use crate::solve::parallel::thread_count;
use crate::stress::{
    self, Campaign, Coverage, Expectation, Failure, Instances, Judge, Subject, Trial, TrialFault,
};
pub(super) use args::Stressing;
use clock::Clock;
use program::Contestant;

/// A family has no end, so its trials stop after this long.
const TIME_FOR_FAMILY: Duration = Duration::from_secs(10);
/// Shrinking has this long, or the time limit over again if that is more. Each time-out that it
/// meets takes the whole `--timeout`.
const TIME_TO_SHRINK: Duration = Duration::from_secs(60);

pub(super) fn stress(console: &Console, args: &Stressing) -> Result<(), Stop> {
    let interrupted = Arc::new(AtomicBool::new(false));
    let contestant = Contestant {
        words: &args.program,
        timeout: args.timeout,
        interrupted: &interrupted,
        refusal: OnceLock::new(),
    };
    let plan = match &args.plan {
        Some(path) => Some(console.plan(console.plan_text(path)?.source)?),
        None => None,
    };
    let combinations = match &plan {
        Some(plan) => {
            stress::combinations(plan, &args.params, &args.varied).map_err(Stop::unusable)?
        }
        None => vec![Vec::new()],
    };
    let instances = instances::instances(console, args, plan.as_ref())?;
    console.show(instances.notes());
    console.files.admit_outputs(&[("-o", args.output.as_deref())])?;
    let judge = Judge {
        subject: plan.as_ref().map_or(Subject::Program(&contestant), Subject::Plan),
        options: CompileOptions {
            fuel: args.fuel,
            params: args.params.clone(),
            abandoned: Some(Arc::clone(&interrupted)),
            ..CompileOptions::default()
        },
        entrances: args.reading.entrances.clone(),
        // The worst is known only once all have been tried.
        expectation: if args.optimal && !args.worst {
            Expectation::Optimal
        } else {
            Expectation::Valid
        },
        measures_distance: true,
        describe: None,
    };
    let campaign = Campaign {
        judge,
        instances,
        combinations,
        most_trials: args.trials.map_or(usize::MAX, NonZeroUsize::get),
        threads: thread_count(args.threads.unwrap_or(0)),
    };
    // The first Ctrl-C ends the trials and keeps what they have found. One more ends the program.
    interrupt::stop_first(&interrupted);
    Run { console, args, campaign: &campaign, contestant: &contestant }.run()
}

struct Run<'a> {
    console: &'a Console,
    args: &'a Stressing,
    campaign: &'a Campaign<'a>,
    contestant: &'a Contestant<'a>,
}

impl Run<'_> {
    fn clock(&self, activity: &'static str, limit: Duration) -> Clock<'_> {
        Clock::start(activity, limit, self.contestant.interrupted, self.console.quiet)
    }

    fn subject(&self) -> &'static str {
        if self.args.plan.is_some() { "the plan" } else { "the program" }
    }

    fn run(&self) -> Result<(), Stop> {
        let clock = match &self.campaign.instances {
            Instances::Drawn(_) => {
                self.clock("trying", self.args.time_limit.unwrap_or(TIME_FOR_FAMILY))
            }
            Instances::Listed(inputs) => {
                let trials = inputs.len().saturating_mul(self.campaign.combinations.len());
                self.clock("trying", self.args.time_limit.unwrap_or(Duration::MAX)).out_of(trials)
            }
        };
        let outcome = self.campaign.run(&clock);
        drop(clock);
        match outcome {
            Ok(coverage) => self.conclude(&coverage),
            Err(failure) => self.shrink_and_show(*failure),
        }
    }

    fn conclude(&self, coverage: &Coverage) -> Result<(), Stop> {
        let was_interrupted = self.contestant.interrupted.load(Relaxed);
        if coverage.trials == 0 {
            return Err(match coverage.passed_over {
                _ if was_interrupted => Stop::silently(INTERRUPTED),
                0 => Stop::usage("the time ran out before any trial", "raise `--time-limit`"),
                trials => Stop::wrong(verdict::nothing_tested(trials)),
            });
        }
        let worst =
            coverage.worst.as_ref().filter(|it| self.args.worst && it.standing.excess() > 0);
        let details = verdict::details(&self.campaign.instances, coverage);
        if let Some(worst) = worst.filter(|_| self.args.optimal) {
            let fault = TrialFault::Beaten(worst.standing);
            return self.show(&Failure { trial: worst.trial.clone(), fault }, details);
        }
        self.console
            .say(&[vec![verdict::headline(coverage)], indented(details)].concat().join("\n"));
        if let Some(worst) = worst {
            self.write_input(&worst.trial)?;
        } else if self.args.worst {
            self.console.say("no instance is above the optimum, so there is no worst to print");
        }
        Stop::with_status(if was_interrupted { INTERRUPTED } else { 0 })
    }

    fn shrink_and_show(&self, failure: Failure) -> Result<(), Stop> {
        self.contestant.could_start()?;
        let time = TIME_TO_SHRINK.max(self.args.time_limit.unwrap_or_default());
        let shrunk = stress::shrink(self.campaign, failure, &self.clock("shrinking", time));
        self.contestant.could_start()?;
        self.show(&shrunk.failure, shrunk.remarks())
    }

    fn write_input(&self, trial: &Trial) -> Result<String, Stop> {
        let input = self.campaign.judge.input(trial);
        let output = self.args.output.as_deref();
        self.console.files.write(output, |out| out.write_all(input.as_bytes()))?;
        Ok(input)
    }

    fn show(&self, failure: &Failure, remarks: Vec<String>) -> Result<(), Stop> {
        let input = self.write_input(&failure.trial)?;
        self.console.show(failure.fault.errors());
        self.console.show(&explaining::notes(&self.campaign.judge, failure, &input));
        let mut lines = vec![failure.words(self.subject())];
        lines.extend(indented(remarks));
        lines.push(seeing::commands(self.console, self.args, failure, &input));
        console::write(&printable(&(lines.join("\n") + "\n")));
        Err(Stop::silently(WRONG))
    }
}

fn indented(lines: Vec<String>) -> Vec<String> {
    lines.into_iter().map(|line| format!("  {line}")).collect()
}
