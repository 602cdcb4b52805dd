//! `check`.

mod trace;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::bounding::Bounding;
use super::compile::{accepted, figures};
use super::console::Console;
use super::files;
use super::load::{Loader, is_library};
use super::marking::Marking;
use super::planning::Planning;
use super::report::Report;
use super::stop::Stop;
use super::watch::Watching;
use crate::diagnostic::words::{count, printable};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::Plan;
use crate::limits;
use crate::pipeline::compile::{build, explain_peak};
use crate::pipeline::report::{Figures, ReportLine, WasteReport};
use crate::solve::Bound;
use crate::target::Target;
use crate::waste::{Waste, explain};

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet check mine.plan
  dragnet check mine.plan --explain
  dragnet check plans/
  dragnet check answers/ --graph exam.in --optimal")]
pub(super) struct Checking {
    /// The plans, or folders of them
    #[arg(required = true)]
    pub plans: Vec<PathBuf>,
    /// Show the first step after which the fewest agents can no longer finish, and why
    #[arg(long)]
    explain: bool,
    /// Print each step under its statement, with the variables and the agents in use
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    planning: Planning,
    #[command(flatten)]
    bounding: Bounding,
    #[command(flatten)]
    marking: Marking,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    pub watching: Watching,
}

struct Checker<'a> {
    console: &'a Console,
    loader: Loader<'a>,
    args: &'a Checking,
    /// For a plan alone, the peak is drawn in full; among many it gets a line number.
    is_alone: bool,
    /// That of the plan at hand, once it is known.
    target: Option<Target>,
}

pub(super) fn check(console: &Console, args: &Checking) -> Result<(), Stop> {
    if args.trace && args.report.takes_stdout() {
        let message = "`--report -` needs stdout, and the trace goes there";
        return Err(Stop::usage(message, "give the report a file"));
    }
    let mut paths = files::plans_in(&args.plans)?;
    paths.retain(|path| args.plans.contains(path) || !is_library(console, path));
    for path in &paths {
        console.files.protect(path);
    }
    console.files.admit_outputs(&[("--report", args.report.report.as_deref())])?;
    let mut loader = Loader::new(console, &args.planning);
    loader.is_marking = args.marking.is_wanted();
    let mut checker = Checker { console, loader, args, is_alone: paths.len() == 1, target: None };
    let mut verdicts = Vec::new();
    let mut status = 0;
    for path in &paths {
        checker.target = args.planning.reading.target;
        let (line, mut verdict) = checker.check(path).unwrap_or_else(|stop| {
            console.show(&stop.errors);
            status = status.max(stop.status);
            let error = &stop.errors[0];
            (
                format!("wrong: {}", error.message()),
                ReportLine::failure(checker.target, error, None),
            )
        });
        let name = files::name_of(path);
        let line = printable(&format!("{name}: {line}"));
        if args.report.takes_stdout() {
            console.say(&line);
        } else {
            files::print(line + "\n")?;
        }
        verdict.plan = Some(name);
        verdicts.push(verdict);
    }
    args.report.write(console, verdicts)?;
    Stop::with_status(status)
}

impl Checker<'_> {
    fn check(&mut self, path: &Path) -> Result<(String, ReportLine), Stop> {
        let (plan, instance) = self.loader.load(path)?;
        self.target = Some(instance.target);
        let options = self.loader.options();
        let built = build(&plan, &instance, &options);
        let has_steps = instance.target.is_search();
        if (self.args.explain || self.args.trace) && !has_steps {
            let target = instance.target;
            self.console
                .say(&format!("note: a plan for `{target}` has no steps to trace or explain"));
        }
        if self.args.trace {
            self.console.files.write(None, |out| trace::write(out, &plan, &built, &options))?;
        }
        let compiled = accepted(self.console, built)?;
        let figures = figures(&compiled, self.args.bounding.bounds(self.console, &instance)?);
        let figures = figures.settled(&Arc::default()).consistent().map_err(Stop::wrong)?;
        let mut line = format!("ok, {}", figures.summary());
        if plan.crew().is_none() {
            line.extend(gap_words(instance.target, &figures));
        }

        let mut waste = Vec::new();
        if self.args.explain || self.args.report.is_wanted() {
            waste = explain(&plan, &compiled.0, &options, &figures);
        }
        if self.args.explain && has_steps {
            self.show_waste(&plan, &figures, &waste);
        } else if !self.console.quiet
            && let Some(peak) = explain_peak(&plan, &compiled.0, &options, worst_case(&figures))
        {
            if self.is_alone {
                self.console.show([&peak]);
            } else {
                line.extend(peak.position().map(|(row, _)| format!("; peak at line {row}")));
            }
        }
        self.args.marking.mark(&instance, &figures)?;
        let reported = waste.iter().map(|waste| waste.as_ref().and_then(waste_report));
        Ok((line, figures.json().with_waste(reported)))
    }

    fn show_waste(&self, plan: &Plan, figures: &Figures<'_>, waste: &[Option<Waste>]) {
        let notes = waste.iter().flatten().map(|waste| &waste.diagnostic);
        self.console.show(notes.clone().take(limits::DIAGNOSTICS));
        match notes.count() {
            // Among many plans, the verdict's line says enough.
            0 if !self.is_alone && figures.is_optimal() => {}
            0 => self.console.show([&no_waste(plan, figures)]),
            1..=limits::DIAGNOSTICS => {}
            all => {
                let more = count(all - limits::DIAGNOSTICS, "more case");
                self.console.say(&format!("… and {more}; `--report` lists them all"));
            }
        }
    }
}

fn waste_report(waste: &Waste) -> Option<WasteReport> {
    let (line, column) = waste.diagnostic.position()?;
    Some(WasteReport { step: waste.step + 1, line, column, first: waste.is_first })
}

/// Why `--explain` names no step.
fn no_waste(plan: &Plan, figures: &Figures<'_>) -> Diagnostic {
    let message = if figures.is_optimal() {
        "no step wastes an agent: no plan takes fewer"
    } else if plan.crew().is_some() {
        "no step was looked for: a plan with a `crew` line takes more agents on purpose"
    } else {
        "found no step that wastes an agent: a short search found no cheaper plan, though there may be one"
    };
    Diagnostic::remark(Code::Waste, message)
}

fn excess(figures: &Figures<'_>, case: usize) -> u128 {
    figures.costs[case].saturating_sub(figures.bounds[case].value())
}

/// The first of the cases that are furthest above their bound, and among those the dearest.
fn worst_case(figures: &Figures<'_>) -> usize {
    let cases = (0..figures.costs.len()).rev();
    cases.max_by_key(|&case| (excess(figures, case), figures.costs[case])).unwrap_or(0)
}

/// Only a cheaper plan shows that this one could be better, as no plan may reach the bound.
fn gap_words(target: Target, figures: &Figures<'_>) -> Option<String> {
    let cost: u128 = figures.costs.iter().sum();
    let at_most: u128 = figures.fewest_known.iter().sum();
    let at_least: u128 = figures.bounds.iter().map(Bound::value).sum();
    if at_least < at_most {
        return Some(format!("; the best lies between {at_least} and {at_most}"));
    }
    let above = cost - at_most;
    let gap = if target.is_search() { count(above, "agent") } else { above.to_string() };
    (above > 0).then(|| format!("; {gap} more than the best"))
}
