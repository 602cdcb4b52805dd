//! `compile`, and the steps that other commands share with it.

use std::path::PathBuf;

use clap::Args;

use super::bounding::Bounding;
use super::console::Console;
use super::files::OutputOption;
use super::load::Loader;
use super::planning::Planning;
use super::report::Report;
use super::stop::Stop;
use crate::contest::Instance;
use crate::diagnostic::Error;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::Plan;
use crate::pipeline::compile::{Build, Compiled, build};
use crate::pipeline::report::Figures;
use crate::solve::Bound;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  dragnet compile plans/star.plan\n  dragnet compile plans/avenue.plan --graph tree.in --target arm"
)]
pub(super) struct Compiling {
    /// The plan, or - for stdin
    plan: PathBuf,
    #[command(flatten)]
    planning: Planning,
    #[command(flatten)]
    bounding: Bounding,
    #[command(flatten)]
    output: OutputOption,
    #[command(flatten)]
    report: Report,
}

/// Compiles, and shows what the plan prints and the warnings.
pub(super) fn verified<'a>(
    console: &Console,
    plan: &Plan,
    instance: &'a Instance,
    options: &CompileOptions,
) -> Result<Compiled<'a>, Stop> {
    accepted(console, build(plan, instance, options))
}

/// The same, for a plan that has been built.
pub(super) fn accepted<'a>(console: &Console, mut build: Build<'a>) -> Result<Compiled<'a>, Stop> {
    if !build.printed.is_empty() {
        console.say(&build.printed.join("\n"));
    }
    Error::unless_empty(std::mem::take(&mut build.errors)).map_err(Stop::wrong)?;
    let compiled = Compiled(build);
    console.show(compiled.warnings());
    Ok(compiled)
}

pub(super) fn figures<'a>(compiled: &Compiled<'a>, bounds: Option<Vec<Bound>>) -> Figures<'a> {
    Figures::new(compiled.0.instance, compiled.0.cases.iter().map(|case| &case.answer), bounds)
}

/// The summary on stderr, and the report.
pub(super) fn conclude(
    console: &Console,
    compiled: &Compiled<'_>,
    bounds: Option<Vec<Bound>>,
    report: &Report,
) -> Result<(), Stop> {
    if console.quiet && !report.is_wanted() {
        return Ok(());
    }
    let figures = figures(compiled, bounds).consistent().map_err(Stop::wrong)?;
    console.say(&figures.summary());
    report.write(console, report.is_wanted().then(|| figures.json()))
}

pub(super) fn compile(console: &Console, args: &Compiling) -> Result<(), Stop> {
    let output = args.output.output.as_deref();
    let report = &args.report;
    report.beside(output)?;
    let outputs = [("-o", output), ("--report", report.report.as_deref())];
    console.files.admit_outputs(&outputs)?;
    let mut loader = Loader::new(console, &args.planning);
    let (plan, instance) = loader
        .load(&args.plan)
        .map_err(|stop| report.failure(console, args.planning.reading.target, stop))?;
    let failure = |stop| report.failure(console, Some(instance.target), stop);
    let bounds = args.bounding.bounds(console, &instance).map_err(failure)?;
    // Now the files that the plan names are known too.
    console.files.admit_outputs(&outputs)?;
    let compiled = verified(console, &plan, &instance, &loader.options()).map_err(failure)?;
    // The process is about to end, and freeing a long plan piece by piece takes a while.
    std::mem::forget(plan);
    console.files.write(output, |out| compiled.write(out))?;
    conclude(console, &compiled, bounds, report)
}
