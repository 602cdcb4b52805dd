//! `replay`.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::Args;

use super::bounding::Bounding;
use super::console::Console;
use super::files;
use super::load::Loader;
use super::planning::Planning;
use super::reading::Reading;
use super::report::Report;
use super::stop::{Stop, WRONG};
use super::values::name_and_value;
use crate::contest::{Graded, Instance};
use crate::diagnostic::Code;
use crate::diagnostic::words::printable;
use crate::lang::syntax::Plan;
use crate::pipeline::replay::score;

#[derive(Args)]
#[command(after_help = "Example:\n  ./my-solution < tree.in | dragnet replay tree.in - --trace")]
pub(super) struct Replaying {
    #[command(flatten)]
    answered: Answered,
    /// Show each step's effect
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    bounding: Bounding,
    #[command(flatten)]
    report: Report,
}

#[derive(Args)]
pub(super) struct Answered {
    /// The instance, or a .plan file that names one; - is stdin
    pub input: PathBuf,
    /// The judge output, or - for stdin
    pub steps: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
    /// A value for a `param` line of the plan, if its graph depends on one; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = name_and_value)]
    pub params: Vec<(String, String)>,
}

impl Answered {
    /// The instance, and the plan if it came by way of one.
    pub fn load(&self, console: &Console) -> Result<(Rc<Instance>, Option<Plan>), Stop> {
        if !files::is_plan(&self.input) {
            return Ok((Rc::new(console.instance(&self.input, &self.reading)?), None));
        }
        let planning = Planning {
            reading: self.reading.clone(),
            params: self.params.clone(),
            ..Planning::default()
        };
        let plan =
            console.runnable(console.plan_text(&self.input)?.source).map_err(Stop::unusable)?;
        let instance = Loader::new(console, &planning).instance_for(&plan)?;
        Ok((instance, Some(plan)))
    }
}

/// A file that cannot be opened is a mistake of usage; one that is not text is a wrong answer.
pub(super) fn grade<'a>(
    console: &Console,
    instance: &'a Instance,
    path: &Path,
) -> Result<Graded<'a>, Stop> {
    match console.files.read(path) {
        Ok(bytes) => {
            Ok(Graded::read(instance, &files::name_of(path), bytes, console.encoding.as_deref()))
        }
        Err(error) if matches!(error.kind(), Code::File | Code::Usage) => {
            Err(Stop::unusable(error))
        }
        Err(error) => Ok(Graded::unreadable(instance, &files::name_of(path), error)),
    }
}

pub(super) fn replay(console: &Console, args: &Replaying) -> Result<(), Stop> {
    let Replaying { answered, report, .. } = args;
    if args.trace && report.takes_stdout() {
        let message = "`--report -` needs stdout, and the trace goes there";
        return Err(Stop::usage(message, "give the report a file"));
    }
    let (instance, _) = answered
        .load(console)
        .map_err(|stop| report.failure(console, answered.reading.target, stop))?;
    let failure = |stop| report.failure(console, Some(instance.target), stop);
    let graded = grade(console, &instance, &answered.steps).map_err(failure)?;
    let bounds = args.bounding.bounds(console, &instance).map_err(failure)?;
    console.files.admit_outputs(&[("--report", report.report.as_deref())])?;
    if args.trace {
        console.files.write(None, |out| graded.trace(out))?;
    }

    let scored = score(&graded, bounds).map_err(Stop::wrong)?;
    console.show(graded.failure.iter().map(|failure| &failure.error));
    console.show(&scored.warning);
    if report.takes_stdout() {
        console.say(&scored.line);
    } else {
        files::print(printable(&scored.line) + "\n")?;
    }
    report.write(console, [scored.verdict])?;
    Stop::with_status(if graded.failure.is_some() { WRONG } else { 0 })
}
