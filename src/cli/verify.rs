//! `verify`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;

use super::console::Console;
use super::files;
use super::proof_file::check;
use super::reading::Reading;
use super::replay::{Answered, grade};
use super::report::Report;
use super::stop::Stop;
use super::values::name_and_value;
use crate::contest::Instance;
use crate::diagnostic::words::{count, printable};
use crate::pipeline::report::{Figure, Figures, Verdict};
use crate::pipeline::summary::caveat;
use crate::pipeline::verify::Verified;
use crate::pipeline::{self, pathwidth};

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet run mine.gr -o mine.out --proof mine.proof
  dragnet verify mine.gr mine.proof mine.out")]
pub(super) struct Verifying {
    /// The instance, or a .plan file that names one; - is stdin
    input: PathBuf,
    /// What `--proof` wrote, gzipped or not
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
    let given = Answered {
        input: args.input.clone(),
        steps: PathBuf::new(),
        params: args.params.clone(),
        reading: args.reading.clone(),
    };
    let (instance, _) =
        given.load(console).map_err(|stop| report.failure(console, args.reading.target, stop))?;
    let failed = |stop| report.failure(console, Some(instance.target), stop);
    let verified = check(console, &args.proof, &instance).map_err(failed)?;

    let Some(steps) = &args.steps else {
        return conclude_bounds(console, &instance, &verified, None, report);
    };
    if verified.is_pathwidth() {
        let widths = widths(console, &instance, &verified, steps).map_err(failed)?;
        return conclude_bounds(console, &instance, &verified, Some(&widths), report);
    }
    if files::is_plan(steps) {
        let message = format!("{} is a plan, not a judge output", steps.display());
        let help = "`dragnet check PLAN --proof FILE` holds a plan against a proof";
        return Err(failed(Stop::usage(message, help)));
    }
    let graded = grade(console, &instance, steps).map_err(failed)?;
    if let Some(failure) = graded.failure {
        report.write(
            console,
            [Verdict::failure(Some(instance.target), &failure.error, failure.step)],
        )?;
        return Err(Stop::wrong(failure.error));
    }
    let figures = Figures::new(&instance, &graded.answers, Some(verified.bounds));
    let figures = figures.checked().map_err(|error| failed(Stop::wrong(error)))?;
    conclude(console, &figures.summary(), figures.json(), report)
}

/// The width of an order or a decomposition, in each case.
fn widths(
    console: &Console,
    instance: &Instance,
    verified: &Verified,
    path: &Path,
) -> Result<Vec<u32>, Stop> {
    let text = console.files.read(path).map_err(Stop::unusable)?;
    let widths =
        pathwidth::widths_of(instance, &files::name_of(path), text).map_err(Stop::wrong)?;
    let costs: Vec<u128> = widths.iter().map(|&width| width.into()).collect();
    pipeline::bounds::check_bounds(&costs, &verified.bounds).map_err(Stop::wrong)?;
    Ok(widths)
}

/// The report where there is no plan to describe.
#[derive(Serialize)]
struct BoundsVerdict {
    /// `pathwidth`, for such a proof.
    target: &'static str,
    valid: bool,
    cases: Vec<CaseBound>,
}

#[derive(Serialize)]
struct CaseBound {
    vertices: usize,
    edges: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    width: Option<u32>,
    lower_bound: Figure,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimal: Option<bool>,
    argument: &'static str,
}

fn conclude_bounds(
    console: &Console,
    instance: &Instance,
    verified: &Verified,
    widths: Option<&[u32]>,
    report: &Report,
) -> Result<(), Stop> {
    let mut cases = Vec::new();
    for (index, (case, bound)) in instance.cases().zip(&verified.bounds).enumerate() {
        let width = widths.map(|widths| widths[index]);
        cases.push(CaseBound {
            vertices: case.vertex_count(),
            edges: case.edge_count(),
            width,
            lower_bound: Figure::of(instance.target, bound.value()),
            optimal: width.map(|width| u128::from(width) == bound.value()),
            argument: bound.argument().words(),
        });
    }
    let target = if verified.is_pathwidth() { "pathwidth" } else { instance.target.name() };
    let mut line = format!("{target}: {}", bound_words(instance, verified, widths));
    line.extend(instance.graph_in_words().map(|graph| format!("; {graph}")));
    conclude(console, &line, BoundsVerdict { target, valid: true, cases }, report)
}

/// `at least 4 agents (exhaustive search)`, or `width 3, proved (exhaustive search)`.
fn bound_words(instance: &Instance, verified: &Verified, widths: Option<&[u32]>) -> String {
    let least: u128 = verified.lower_bounds().iter().sum();
    let width = widths.map(|widths| widths.iter().map(|&width| u128::from(width)).sum::<u128>());
    let words = match width {
        Some(width) if width == least => format!("width {width}, proved"),
        Some(width) => format!("width {width}, at least {least}"),
        None if verified.is_pathwidth() => format!("at least width {least}"),
        None => format!("at least {}", instance.target.cost_words(least)),
    };
    match &verified.bounds[..] {
        [only] => format!("{words} ({})", only.argument().words()),
        all => format!("{}, in all {words}{}", count(all.len(), "case"), caveat(all)),
    }
}

fn conclude(
    console: &Console,
    summary: &str,
    verdict: impl Serialize,
    report: &Report,
) -> Result<(), Stop> {
    let line = format!("ok, {summary}");
    if report.takes_stdout() {
        console.say(&line);
    } else {
        files::print(printable(&line) + "\n")?;
    }
    report.write(console, [verdict])
}
