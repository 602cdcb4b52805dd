//! Runs one plan and its `test` lines, and holds the result against its snapshot. It changes no file.

use std::path::Path;

use super::project::{Project, Stored};
use super::repeat;
use crate::cli::files::{self, Disk};
use crate::cli::load::is_library;
use crate::cli::{Console, Stop};
use crate::diagnostic::words::clip_to;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::lang::run::call_faults;
use crate::lang::syntax::{Plan, Test};
use crate::review::behaviour::{Behaviour, is_locked};
use crate::review::record::Record;
use crate::review::stored::Outcome;
use crate::solve::parallel::thread_count;
use crate::testing::{FileSystem, Runner, Tested};

/// The characters shown of a `test` line.
const LONGEST_LINE: usize = 100;

/// Which `test` lines to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::cli) enum Lines {
    All,
    /// Those that a snapshot holds.
    Locked,
    /// The one on this line, and nothing else.
    Only(usize),
}

pub(in crate::cli) struct Examiner<'a> {
    pub console: &'a Console,
    pub project: Option<&'a Project>,
    pub lines: Lines,
    pub fuel: Option<u64>,
}

#[derive(Default)]
pub(in crate::cli) struct Examined {
    /// Why the plan fails as it stands.
    pub errors: Vec<Diagnostic>,
    /// Notes on its files, and warnings.
    pub remarks: Vec<Diagnostic>,
    pub printed: Vec<String>,
    pub lines: Vec<LineRun>,
    /// Whether it was run on a graph of its own.
    pub has_graph: bool,
    /// What its snapshot should hold, and how that stands to the one there is. `None` outside a
    /// project, and for a plan that is broken or gives nothing to lock.
    pub(super) snapshot: Option<(Record, Change)>,
}

pub(super) enum Change {
    Missing,
    /// With the line of the first merge marker.
    Conflict(usize),
    /// It has none, but these orphans hold the same.
    Renamed(Vec<usize>),
    Compared(Outcome),
}

/// A `test` line that has been run.
pub(in crate::cli) struct LineRun {
    pub number: usize,
    pub text: String,
    pub tested: Tested,
    is_locked: bool,
    /// If it failed: why, and the command that repeats that.
    pub failure: Option<(Diagnostic, String)>,
}

impl Examined {
    /// Why it can have no snapshot.
    pub fn breakage(&self) -> Vec<&Diagnostic> {
        let locked = self.lines.iter().filter(|line| line.is_locked);
        self.errors
            .iter()
            .chain(locked.filter_map(|line| Some(&line.failure.as_ref()?.0)))
            .collect()
    }

    pub fn has_passed(&self) -> bool {
        self.errors.is_empty() && self.lines.iter().all(|line| line.tested.has_passed())
    }
}

/// A runner with the command's options, on all cores.
pub(in crate::cli) fn runner<'a>(
    console: &Console,
    files: &'a mut dyn FileSystem,
    fuel: Option<u64>,
) -> Runner<'a> {
    let encoding = console.encoding.clone();
    let mut runner = Runner { encoding, threads: thread_count(0), ..Runner::new(files) };
    runner.options.fuel = fuel;
    runner
}

impl Examiner<'_> {
    pub fn examine(&self, path: &Path, threads: usize) -> Examined {
        let examined = self.try_to_examine(path, threads);
        examined.unwrap_or_else(|stop| Examined { errors: stop.errors, ..Examined::default() })
    }

    fn try_to_examine(&self, path: &Path, threads: usize) -> Result<Examined, Stop> {
        let console = self.console;
        let mut plan = console.runnable(console.plan_text(path)?.source).map_err(Stop::wrong)?;
        console.link(&mut plan).map_err(Stop::wrong)?;
        let mut disk = Disk(&console.files);
        let mut runner = Runner { threads, ..runner(console, &mut disk, self.fuel) };

        let mut examined = Examined::default();
        let mut tests = Vec::new();
        if !matches!(self.lines, Lines::Only(_)) {
            tests = match self.project {
                Some(_) => Behaviour::run_locked_lines(&plan, &mut runner),
                None => Vec::new(),
            };
            examined = self.as_it_stands(path, &plan, &mut runner, &tests)?;
        }
        let mut locked = tests.into_iter().peekable();
        for (test, span) in plan.tests() {
            let number = plan.sources.main().map_or(0, |main| main.position(span.range().start).0);
            let is_wanted = self.lines == Lines::All || self.lines == Lines::Only(number);
            let tested = locked.next_if(|tested| tested.span == span);
            if let Some(tested) =
                tested.or_else(|| is_wanted.then(|| runner.run(&plan, test, span)))
            {
                examined.lines.push(self.line_run(path, &plan, test, number, tested));
            }
        }
        if !examined.breakage().is_empty() {
            examined.snapshot = None;
        }
        Ok(examined)
    }

    /// `tests` are the lines that its snapshot holds.
    fn as_it_stands(
        &self,
        path: &Path,
        plan: &Plan,
        runner: &mut Runner<'_>,
        tests: &[Tested],
    ) -> Result<Examined, Stop> {
        let own = runner.own_instance(plan);
        let has_graph = !matches!(own, Ok(None));
        let is_idle = !has_graph && plan.tests().next().is_none();
        if is_idle && self.lines == Lines::All {
            Error::unless_empty(call_faults(plan)).map_err(Stop::wrong)?;
        }
        if is_idle && self.project.is_some() && !is_library(self.console, path) {
            let message = format!("{} names no instance", files::name_of(path));
            return Err(Stop::usage(message, "add a `graph` line or a `test` line to the plan"));
        }
        let stored = self.project.map(|project| project.stored(self.console, path)).transpose()?;
        let candidates: Vec<&Record> = match (&stored, self.project) {
            (Some(Stored::Record(record)), _) => vec![record],
            (Some(Stored::Nothing), Some(project)) => {
                project.orphans.iter().map(|it| &it.record).collect()
            }
            _ => Vec::new(),
        };
        let instance = own.as_ref().map(Option::as_ref);
        let Behaviour { record, errors, warnings, printed, outcomes } =
            Behaviour::of(plan, instance, &runner.options, tests, &candidates);
        let snapshot =
            record.zip(stored).map(|(new, old)| (new.abridged(), change(&old, outcomes)));

        let mut remarks = Vec::new();
        if let Ok(Some(instance)) = instance {
            remarks.extend_from_slice(instance.notes());
            if let Some((_, Change::Compared(Outcome::Changed(_)))) = snapshot {
                let changes = instance.changes_of_reading();
                remarks.extend(changes.map(|text| Diagnostic::remark(Code::Reading, text)));
            }
        }
        remarks.extend(warnings);
        Ok(Examined { errors, remarks, printed, lines: Vec::new(), has_graph, snapshot })
    }

    fn line_run(
        &self,
        path: &Path,
        plan: &Plan,
        test: &Test,
        number: usize,
        tested: Tested,
    ) -> LineRun {
        let written = plan.sources.main().map_or("", |main| &main.text[tested.span.range()]);
        let text = clip_to(&written.split_whitespace().collect::<Vec<_>>().join(" "), LONGEST_LINE);
        let failure = tested.error(&plan.sources).map(|error| {
            let mut command =
                repeat::command(&path.to_string_lossy(), plan, test, number, &tested.ending);
            if let Some(fuel) = self.fuel {
                command.option("--fuel", fuel);
            }
            if let Some(encoding) = &self.console.encoding {
                command.option("--encoding", encoding);
            }
            (error, command.finish())
        });
        LineRun { number, text, tested, is_locked: is_locked(test), failure }
    }
}

/// The `outcomes` are that against the stored record, or else those against each orphan.
fn change(stored: &Stored, mut outcomes: Vec<Outcome>) -> Change {
    match stored {
        Stored::Conflict(line) => Change::Conflict(*line),
        Stored::Record(_) => Change::Compared(outcomes.remove(0)),
        Stored::Nothing => {
            let is_same = |&index: &usize| !matches!(outcomes[index], Outcome::Changed(_));
            let same: Vec<usize> = (0..outcomes.len()).filter(is_same).collect();
            if same.is_empty() { Change::Missing } else { Change::Renamed(same) }
        }
    }
}
