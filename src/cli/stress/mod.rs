//! `stress`.

mod clock;
mod program;
mod verdict;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::stop::INTERRUPTED;
use super::values::{name_and_value, named, number_in};
use super::{Console, Stop, WRONG, console, files, interrupt};
use crate::diagnostic::words::{count, list, printable};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::run::{CompileOptions, check_param_names};
use crate::lang::syntax::Plan;
use crate::stress::{self, Campaign, Failure, Judge, PlanUnderTest, Pool, Subject, TrialFault};
use crate::target::Target;
use clock::Clock;
use program::Program;
use verdict::shell_word;

/// Shrinking has this long, or the time limit over again if that is more. Each time-out that it
/// meets takes the whole `--timeout`.
const TIME_TO_SHRINK: Duration = Duration::from_secs(60);

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet stress plans/descend.plan --on trees --optimal
  dragnet stress --on trees --optimal -o failure.in -- ./solution
  dragnet stress --on city --up-to 200 -- python3 solution.py

Exit status: 0 no failure; 1 a failure, whose input is on stdout; 2 bad usage.")]
pub(super) struct Stressing {
    /// The plan to test; its own `graph` line is passed over
    #[arg(required_unless_present = "program", conflicts_with = "program")]
    plan: Option<PathBuf>,
    /// The instances: trees, graphs (connected ones), or a family of `gen`
    #[arg(long, value_name = "FAMILY", value_parser = pools(), hide_possible_values = true)]
    on: Pool,
    /// The most vertices [default: 150 for trees, else 40]
    #[arg(long, value_name = "N")]
    up_to: Option<usize>,
    /// Also fail on a cost above one that the solver reaches
    #[arg(long)]
    optimal: bool,
    /// The judge problem [default: the plan's, or the family's own]
    #[arg(long, value_parser = named(Target::ALL.map(|target| (target.name(), target))))]
    target: Option<Target>,
    /// Start no trial after this long
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    time_limit: Duration,
    /// The most trials; with time enough, the outcome then does not depend on the machine
    #[arg(long, value_name = "N")]
    trials: Option<NonZeroUsize>,
    /// How long the program may take on one instance
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    timeout: Duration,
    /// The same seed gives the same trials, in the same order
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The most trials at one time [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Agents come and go only at this vertex, or at the `best` one [default: as the plan says]
    #[arg(long = "entrance", value_name = "VERTEX")]
    entrances: Vec<String>,
    /// A value for one of the plan's `param` lines; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = name_and_value, conflicts_with = "program")]
    params: Vec<(String, String)>,
    /// The work that the plan may take [default: in proportion to plan and instance]
    #[arg(long, value_name = "N", conflicts_with = "program")]
    fuel: Option<u64>,
    /// Write a failing input here [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The program to test and its arguments. It reads a judge input and prints the judge output
    #[arg(last = true, value_name = "PROGRAM")]
    program: Vec<OsString>,
}

fn pools() -> impl TypedValueParser<Value = Pool> {
    let names = PossibleValuesParser::new(Pool::all().map(|pool| PossibleValue::new(pool.name())));
    names.try_map(|name| Pool::all().find(|pool| pool.name() == name).ok_or("unknown family"))
}

fn seconds(text: &str) -> Result<Duration, String> {
    let time = Duration::from_secs_f64(number_in(text, 1e9)?);
    if time.is_zero() { Err("expected more than 0 seconds".to_owned()) } else { Ok(time) }
}

pub(super) fn stress(console: &Console, args: &Stressing) -> Result<(), Stop> {
    // The first Ctrl-C ends the trials and keeps what they have found. One more ends the program.
    let interrupted = Arc::new(AtomicBool::new(false));
    interrupt::stop_first(&interrupted);
    let run = Run { console, args, interrupted: &interrupted };

    let Some(path) = &args.plan else {
        let program = Program {
            words: &args.program,
            timeout: args.timeout,
            interrupted: &interrupted,
            refusal: OnceLock::new(),
        };
        return run.test(&args.judge(&program, None)?, || not_started(&program));
    };
    let plan = console.plan(console.plan_text(path)?.source)?;
    check_param_names(&plan, &args.params).map_err(Stop::unusable)?;
    let options = CompileOptions {
        fuel: args.fuel,
        params: args.params.clone(),
        ..CompileOptions::default()
    };
    let subject = PlanUnderTest { plan, options };
    run.test(&args.judge(&subject, Some(&subject.plan))?, || Ok(()))
}

fn not_started(program: &Program<'_>) -> Result<(), Stop> {
    let Some(error) = program.refusal.get() else { return Ok(()) };
    let name = printable(&program.words[0].to_string_lossy());
    let error = Diagnostic::error(Code::Usage, format!("cannot run `{name}`: {error}")).help(
        "no shell starts it: write `./NAME` for a file here, and give each argument as a word of its own",
    );
    Err(Stop::unusable(error))
}

impl Stressing {
    fn judge<'a>(&self, subject: &'a dyn Subject, plan: Option<&Plan>) -> Result<Judge<'a>, Stop> {
        let target = self.target(plan)?;
        let mut entrances = self.entrances.clone();
        if let Some(plan) = plan.filter(|_| entrances.is_empty()) {
            entrances.extend(plan.entrances().into_iter().map(|entrance| entrance.name));
        }
        let judge = Judge { subject, target, entrances, wants_optimal: self.optimal };
        judge.check_entrances().map_err(Stop::unusable)?;
        Ok(judge)
    }

    fn target(&self, plan: Option<&Plan>) -> Result<Target, Stop> {
        let served = self.on.targets();
        let target = self.target.or(plan.and_then(Plan::target)).unwrap_or(served[0]);
        // A plan may search any graph by the rules of `lbm`, but that judge's input holds only trees.
        let is_borrowed = plan.is_some() && target == Target::Lbm && served.contains(&Target::Arm);
        if served.contains(&target) || is_borrowed {
            return Ok(target);
        }
        Err(Stop::usage(
            format!("`{}` makes no instance for `{target}`", self.on.name()),
            format!("it serves {}", list(served.iter().map(|target| format!("`{target}`")))),
        ))
    }

    fn most_vertices(&self, target: Target) -> Result<usize, Stop> {
        let vertices = self.up_to.unwrap_or(self.on.usual_vertices());
        let least = Pool::least_vertices(target);
        let most = self.on.most_vertices(target);
        if (least..=most).contains(&vertices) {
            return Ok(vertices);
        }
        Err(Stop::usage(
            format!("`--up-to {vertices}` is outside the limits for `{}`", self.on.name()),
            format!("give a number from {least} to {most}"),
        ))
    }
}

struct Run<'a> {
    console: &'a Console,
    args: &'a Stressing,
    interrupted: &'a AtomicBool,
}

impl Run<'_> {
    fn clock(&self, activity: &'static str, limit: Duration) -> Clock<'_> {
        Clock::start(activity, limit, self.interrupted, self.console.quiet)
    }

    /// `could_start` tells whether a failure was the subject's own.
    fn test(
        &self,
        judge: &Judge<'_>,
        could_start: impl Fn() -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let args = self.args;
        let target = judge.target;
        self.console.files.admit_outputs(&[("-o", args.output.as_deref())])?;
        let campaign = Campaign {
            judge,
            pool: args.on,
            most_vertices: args.most_vertices(target)?,
            most_trials: args.trials.map_or(usize::MAX, NonZeroUsize::get),
            seed: args.seed,
            threads: crate::solve::parallel::thread_count(args.threads.unwrap_or(0)),
        };
        let outcome = campaign.run(&self.clock("trying", args.time_limit));
        let failure = match outcome {
            Ok(coverage) if coverage.trials == 0 => {
                return Err(Stop::usage(
                    "the time ran out before any trial",
                    "raise `--time-limit`",
                ));
            }
            Ok(coverage) => {
                self.console.say(&verdict::coverage(args.on, target, &coverage));
                let was_interrupted = self.interrupted.load(Relaxed);
                return Stop::with_status(if was_interrupted { INTERRUPTED } else { 0 });
            }
            Err(failure) => failure,
        };
        could_start()?;
        let found_on = failure.sample.vertices;
        let time = TIME_TO_SHRINK.max(args.time_limit);
        let mut shrunk = stress::shrink(&campaign, *failure, &self.clock("shrinking", time));
        could_start()?;

        judge.explain(&mut shrunk.failure);
        let input = shrunk.failure.sample.input(target);
        self.console.files.write(args.output.as_deref(), |out| out.write_all(input.as_bytes()))?;
        let mut lines = vec![self.explain(&shrunk.failure, target)];
        if found_on > shrunk.failure.sample.vertices {
            lines.push(format!("  shrunk from {}", count(found_on, "vertex")));
        }
        if !shrunk.is_finished {
            lines.push("  shrinking was cut short, so a smaller instance may fail too".to_owned());
        }
        lines.push(self.view_command(&input, target, &shrunk.failure.fault));
        console::write(&printable(&(lines.join("\n") + "\n")));
        Err(Stop::silently(WRONG))
    }

    /// Shows the errors, if there are any, and gives the line that sums the failure up.
    fn explain(&self, failure: &Failure, target: Target) -> String {
        let subject = if self.args.plan.is_some() { "the plan" } else { "the program" };
        let place = format!("failed on {}", count(failure.sample.vertices, "vertex"));
        match &failure.fault {
            TrialFault::Invalid(errors) => {
                self.console.show(errors);
                format!("{place}: {}", errors[0].message())
            }
            TrialFault::NoAnswer { how, stderr } => {
                let quoted: String = stderr.lines().map(|line| format!("\n  | {line}")).collect();
                format!("{place}: {subject} {how}{quoted}")
            }
            TrialFault::Beaten(passed) => {
                format!("{place}: {subject} {}", verdict::beaten(target, *passed))
            }
            TrialFault::Interrupted => unreachable!("an interrupted trial is no failure"),
        }
    }

    fn view_command(&self, input: &str, target: Target, fault: &TrialFault) -> String {
        let args = self.args;
        let word = |path: &Path| shell_word(&path.display().to_string());
        let saved = args.output.as_deref().filter(|path| !files::is_standard(path));
        let file = saved.map_or("failure.in".to_owned(), word);
        let mut options = format!("--target {target}");
        if let Some(fuel) = args.fuel {
            options += &format!(" --fuel {fuel}");
        }
        for entrance in &args.entrances {
            options += &format!(" --entrance {}", shell_word(entrance));
        }
        for (name, value) in &args.params {
            options += &format!(" --set {}", shell_word(&format!("{name}={value}")));
        }
        let view = match (&args.plan, fault) {
            (Some(plan), _) => format!("dragnet view {} --graph {file}", word(plan)),
            // With no output to draw, the picture shows the instance and the solver's answer.
            (None, TrialFault::NoAnswer { .. }) => format!("dragnet view {file}"),
            (None, _) => {
                let words = args.program.iter().map(|word| shell_word(&word.to_string_lossy()));
                let program = words.collect::<Vec<_>>().join(" ");
                format!("{program} < {file} | dragnet view {file} -")
            }
        };
        let command = format!("{view} {options} -o failure.html");
        match (saved, verdict::echo(input)) {
            (Some(_), _) => format!("to see it:\n  {command}"),
            (None, Some(echo)) => format!("to see it:\n  {echo} > {file}\n  {command}"),
            (None, None) => format!("to see it, save the input as {file}, and run:\n  {command}"),
        }
    }
}
