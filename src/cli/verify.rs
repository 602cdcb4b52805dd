//! `verify`.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::Args;

use super::console::Console;
use super::files;
use super::load::Loader;
use super::planning::Planning;
use super::proof_file::check;
use super::reading::Reading;
use super::replay::grade;
use super::report::Report;
use super::stop::Stop;
use super::values::name_and_value;
use crate::contest::{Graded, Instance};
use crate::diagnostic::words::printable;
use crate::lang::syntax::Plan;
use crate::pipeline::entering::BEST;
use crate::pipeline::open_entrances::OpenEntrances;
use crate::pipeline::pathwidth;
use crate::pipeline::report::{Figures, ReportLine};
use crate::solve::Bound;

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet run mine.gr -o mine.out --write-proof mine.proof
  dragnet verify mine.gr mine.proof mine.out")]
pub(super) struct Verifying {
    /// The instance, or a .plan file that names one; - is stdin
    input: PathBuf,
    /// What `--write-proof` wrote, gzipped or not
    proof: PathBuf,
    /// A judge output to hold against the bound; for pathwidth, an order or a decomposition
    steps: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// A value for a `param` line of the plan, if its graph depends on one; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = name_and_value)]
    params: Vec<(String, String)>,
    #[command(flatten)]
    report: Report,
}

pub(super) fn verify(console: &Console, args: &Verifying) -> Result<(), Stop> {
    let report = &args.report;
    console.files.admit_outputs(&[("--report", report.report.as_deref())])?;
    let (mut instance, mut open) =
        load(console, args).map_err(|stop| report.failure(console, args.reading.target, stop))?;
    let target = Some(instance.target);
    let failed = |stop| report.failure(console, target, stop);

    // The steps may come from stdin, so they are read only once.
    let mut steps_read = None;
    if let Some(path) = args.steps.as_deref().filter(|path| open.is_any() && !files::is_plan(path))
    {
        let bytes = console.files.read(path).map_err(|error| failed(Stop::unusable(error)))?;
        take_entrances(console, &mut instance, &mut open, path, bytes.clone());
        steps_read = Some(bytes);
    }
    let verified = check(console, &args.proof, &instance, &open.is_open).map_err(failed)?;
    open.take_from_proof(&mut instance, &verified.bounds);

    let figures = match args.steps.as_deref() {
        None => Figures::of_bounds(&instance, verified.measure, verified.bounds),
        Some(path) if verified.is_pathwidth() => {
            measure_order(console, &instance, path, steps_read, verified.bounds).map_err(failed)?
        }
        Some(path) => {
            let graded = grade_steps(console, &instance, path, steps_read).map_err(failed)?;
            if let Some(failure) = graded.failure {
                report
                    .write(console, [ReportLine::failure(target, &failure.error, failure.step)])?;
                return Err(Stop::wrong(failure.error));
            }
            Figures::new(&instance, &graded.answers, Some(verified.bounds))
        }
    };
    let figures = figures.consistent().map_err(|error| failed(Stop::wrong(error)))?;
    let mut line = format!("ok, {}", figures.summary());
    line.extend(open.words(&instance).map(|words| format!("; {words}")));
    if report.takes_stdout() {
        console.say(&line);
    } else {
        files::print(printable(&line) + "\n")?;
    }
    report.write(console, [figures.json()])
}

/// The instance with its entrances. Where they include `best`, that is left open.
fn load(console: &Console, args: &Verifying) -> Result<(Instance, OpenEntrances), Stop> {
    let mut plan = None;
    if files::is_plan(&args.input) {
        let text = console.plan_text(&args.input)?;
        plan = Some(console.runnable(text.source).map_err(Stop::unusable)?);
    }
    let planned = plan.as_ref().map(Plan::entrances).unwrap_or_default();
    let given = &args.reading.entrances;
    // A plan that was solved from the best entrance names it.
    let follows_plan = !planned.is_empty() && given.iter().all(|name| name == BEST);
    let names_of = |case: usize| -> Vec<&str> {
        if !follows_plan {
            return given.iter().map(String::as_str).collect();
        }
        let own = Some(case as u32 + 1);
        let block = if planned.iter().any(|line| line.case == own) { own } else { None };
        planned.iter().filter(|line| line.case == block).map(|line| &*line.name).collect()
    };
    let has_best =
        given.iter().any(|name| name == BEST) || planned.iter().any(|line| &*line.name == BEST);

    let mut reading = args.reading.clone();
    if has_best {
        reading.entrances.clear();
    }
    let mut instance = match &plan {
        None => console.instance(&args.input, &reading)?,
        Some(plan) => {
            let planning = Planning { reading, params: args.params.clone(), ..Planning::default() };
            let mut loader = Loader::new(console, &planning);
            let instance =
                if has_best { loader.without_entrances(plan) } else { loader.instance_for(plan) };
            Rc::unwrap_or_clone(instance?)
        }
    };
    if !has_best {
        return Ok((instance, OpenEntrances::none()));
    }
    let open = OpenEntrances::leave(&mut instance, names_of).map_err(Stop::unusable)?;
    Ok((instance, open))
}

/// Takes the open entrances from steps that are right for agents who may land anywhere. Any others
/// are wrong with entrances too, and are refused later.
fn take_entrances(
    console: &Console,
    instance: &mut Instance,
    open: &mut OpenEntrances,
    path: &Path,
    bytes: Vec<u8>,
) {
    let mut anywhere = instance.clone();
    if anywhere.set_entrances(&[""; 0]).is_err() {
        return;
    }
    let graded = Graded::read(&anywhere, &files::name_of(path), bytes, console.encoding.as_deref());
    if graded.failure.is_none() {
        open.take_from_steps(instance, &graded.answers);
    }
}

fn grade_steps<'a>(
    console: &Console,
    instance: &'a Instance,
    path: &Path,
    bytes: Option<Vec<u8>>,
) -> Result<Graded<'a>, Stop> {
    if files::is_plan(path) {
        let message = format!("{} is a plan, not a judge output", path.display());
        let help = "`dragnet check PLAN --proof FILE` holds a plan against a proof";
        return Err(Stop::usage(message, help));
    }
    let Some(bytes) = bytes else { return grade(console, instance, path) };
    Ok(Graded::read(instance, &files::name_of(path), bytes, console.encoding.as_deref()))
}

/// Sets the width of an order or a decomposition against the bounds.
fn measure_order<'a>(
    console: &Console,
    instance: &'a Instance,
    path: &Path,
    bytes: Option<Vec<u8>>,
    bounds: Vec<Bound>,
) -> Result<Figures<'a>, Stop> {
    let bytes = bytes.map_or_else(|| console.files.read(path), Ok).map_err(Stop::unusable)?;
    let widths = pathwidth::widths_of(instance, &files::name_of(path), bytes);
    Ok(Figures::of_widths(instance, widths.map_err(Stop::wrong)?, bounds))
}
