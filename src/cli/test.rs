//! `test`: runs the `test` lines of plans, and in a project checks the snapshots too.

use std::io;
use std::path::{Path, PathBuf};

use anstyle::AnsiColor;
use clap::Args;
use serde_json::Value;

use super::report::Report;
use super::shell::ShellCommand;
use super::suite::{
    self, Examined, Examiner, Group, Keeper, LineRun, Lines, Policy, Settled, State, report,
};
use super::watch::Watching;
use super::{Console, Stop, WRONG, console, files};
use crate::diagnostic::words::{count, printable};
use crate::diagnostic::{Code, Diagnostic, Style};
use crate::testing::Ending;

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet test
  dragnet test plans/grid.plan

Exit status: 0 all passed; 1 a test, a plan or a snapshot failed; 2 bad usage.")]
pub(super) struct Testing {
    /// Plans, folders of them, or projects: folders that hold plans/ and snapshots/
    #[arg(default_value = ".", value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Run only the `test` line with this line number
    #[arg(long, value_name = "N")]
    line: Option<usize>,
    /// The work that each trial may take [default: in proportion to plan and instance]
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
    /// The threads to use; the result does not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    pub watching: Watching,
}

pub(super) fn test(console: &Console, args: &Testing) -> Result<(), Stop> {
    let policy = Policy::from_environment()?;
    let groups = suite::groups(console, &args.paths, true)?;
    let plans: Vec<&PathBuf> = groups.iter().flat_map(|group| &group.plans).collect();
    plans.iter().for_each(|plan| console.files.protect(plan));
    console.files.admit_outputs(&[("--report", args.report.report.as_deref())])?;
    let style = if args.report.takes_stdout() {
        Style::NO_COLOUR
    } else {
        console::style_of(&io::stdout())
    };
    let mut session = Session {
        console,
        args,
        policy,
        style,
        tally: Tally::default(),
        failures: Vec::new(),
        report: Vec::new(),
    };

    session.print(&format!("running {}\n", count(plans.len(), "plan")))?;
    groups.iter().try_for_each(|group| session.go_through(group))?;
    if let Some(line) = args.line.filter(|_| session.tally.passed + session.tally.failed == 0) {
        let message = format!("no `test` starts on line {line}");
        return Err(Stop::usage(message, "leave `--line` out to run them all"));
    }
    session.conclude()?;
    note_missing_snapshots(console, &args.paths);
    let has_passed = session.tally.has_passed();
    args.report.write(console, session.report)?;
    Stop::with_status(if has_passed { 0 } else { WRONG })
}

/// A folder that is a project but for `snapshots/` may have lost it.
fn note_missing_snapshots(console: &Console, paths: &[PathBuf]) {
    for path in
        paths.iter().filter(|it| it.join("plans").is_dir() && !it.join("snapshots").is_dir())
    {
        let accept = ShellCommand::new("snapshot accept", &path.to_string_lossy()).finish();
        console.say(&format!("note: there is no snapshots/ to check; `{accept}` makes it"));
    }
}

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
    ignored: usize,
    orphans: usize,
    trials: usize,
}

impl Tally {
    fn has_passed(&self) -> bool {
        self.failed + self.orphans == 0
    }
}

struct Session<'a> {
    console: &'a Console,
    args: &'a Testing,
    policy: Policy,
    style: Style,
    tally: Tally,
    /// A heading and the details of each, for the end.
    failures: Vec<(String, String)>,
    report: Vec<Value>,
}

impl Session<'_> {
    fn print(&self, text: &str) -> Result<(), Stop> {
        self.args.report.print_beside(self.console, text)
    }

    fn verdict(&self, has_passed: bool) -> String {
        let (colour, word) =
            if has_passed { (AnsiColor::Green, "ok") } else { (AnsiColor::Red, "FAILED") };
        self.style.paint(colour.on_default(), word)
    }

    fn go_through(&mut self, group: &Group) -> Result<(), Stop> {
        let Self { console, args, .. } = *self;
        let project = group.project.as_ref().filter(|_| args.line.is_none());
        let lines = args.line.map_or(Lines::All, Lines::Only);
        let examiner = Examiner { console, project, lines, fuel: args.fuel };
        let mut keeper = project.map(|project| Keeper::new(console, project, self.policy));
        let examine = |plan: &PathBuf, threads| examiner.examine(plan, threads);
        suite::in_order(&group.plans, args.threads, examine, |plan, examined| {
            let settled =
                keeper.as_mut().map(|keeper| keeper.settle(plan, &examined)).transpose()?;
            self.enter(plan, &examined, settled.as_ref())
        })?;
        if let Some(keeper) = keeper.filter(|_| group.is_whole) {
            keeper.orphans()?.iter().try_for_each(|orphan| self.enter_orphan(orphan))?;
        }
        Ok(())
    }

    fn enter(
        &mut self,
        path: &Path,
        examined: &Examined,
        settled: Option<&Settled>,
    ) -> Result<(), Stop> {
        self.report.push(report::plan(path, examined, settled));
        let notes = examined.lines.iter().flat_map(|line| &line.tested.notes);
        let is_doubt = |it: &&Diagnostic| it.is_warning() && it.kind() == Code::Reading;
        self.console.show(examined.remarks.iter().chain(notes).filter(is_doubt));

        let name = printable(&files::name_of(path));
        let has_passed = examined.has_passed() && settled.is_none_or(Settled::has_passed);
        if has_passed && !examined.has_graph && examined.lines.is_empty() {
            self.tally.ignored += 1;
            let ignored = self.style.paint(AnsiColor::Yellow.on_default(), "ignored");
            return self.print(&format!("test {name} ... {ignored}, nothing to run\n"));
        }
        let counts = Counts::of(&examined.lines);
        self.tally.trials += counts.trials;
        if has_passed {
            self.tally.passed += 1;
        } else {
            self.tally.failed += 1;
            self.note_failures(path, examined, settled);
        }
        let details = details(examined, &counts, settled);
        self.print(&format!("test {name} ... {} ({details})\n", self.verdict(has_passed)))
    }

    fn note_failures(&mut self, path: &Path, examined: &Examined, settled: Option<&Settled>) {
        let name = files::name_of(path);
        if !examined.errors.is_empty() {
            let mut check = ShellCommand::new(
                if examined.has_graph { "check" } else { "test" },
                &path.to_string_lossy(),
            );
            if let Some(fuel) = self.args.fuel {
                check.option("--fuel", fuel);
            }
            let text = self.rendered(&examined.errors) + &to_run("repeat", &check.finish());
            self.failures.push((name.clone(), text));
        }
        for line in &examined.lines {
            if let Some(text) = self.failure_of(line) {
                self.failures.push((format!("{name}:{}: {}", line.number, line.text), text));
            }
        }
        if let Some(change) = settled.and_then(|settled| settled.change.as_ref()) {
            let accept = ShellCommand::new("snapshot accept", &path.to_string_lossy()).finish();
            let again = ShellCommand::new("snapshot test", &path.to_string_lossy()).finish();
            let text = format!(
                "{}\n{}{}",
                change.trim_end(),
                to_run("repeat", &again),
                to_run("accept", &accept)
            );
            self.failures.push((format!("{name}: snapshot"), text));
        }
    }

    fn failure_of(&self, line: &LineRun) -> Option<String> {
        let (summary, command) = line.failure.as_ref()?;
        let text = match &line.tested.ending {
            Ending::Unusable(errors) => self.rendered(errors),
            Ending::Failed(counterexample) => {
                let notes = counterexample.notes().into_iter().map(|note| format!("  {note}\n"));
                let words = format!("{}\n{}", summary.message(), notes.collect::<String>());
                self.rendered(counterexample.shrunk.failure.fault.errors()) + &printable(&words)
            }
            _ => format!("{}\n", summary.message()),
        };
        Some(text + &to_run("repeat", command))
    }

    fn rendered(&self, errors: &[Diagnostic]) -> String {
        errors.iter().map(|error| error.render(self.style)).collect()
    }

    fn enter_orphan(&mut self, orphan: &Path) -> Result<(), Stop> {
        self.tally.orphans += 1;
        self.report.push(report::orphan(orphan, false, false));
        let name = files::name_of(orphan);
        let root = orphan.ancestors().nth(2).filter(|root| !root.as_os_str().is_empty());
        let accept =
            ShellCommand::new("snapshot accept", &root.unwrap_or(Path::new(".")).to_string_lossy());
        let text = format!(
            "an orphan: no plan makes this snapshot\n{}",
            to_run("remove", &accept.finish())
        );
        self.print(&format!("test {} ... {} (orphan)\n", printable(&name), self.verdict(false)))?;
        self.failures.push((name, text));
        Ok(())
    }

    fn conclude(&self) -> Result<(), Stop> {
        let mut text = if self.failures.is_empty() { "\n" } else { "\nfailures:\n\n" }.to_owned();
        for (heading, details) in &self.failures {
            text += &format!("---- {} ----\n{details}\n", printable(heading));
        }
        let Tally { passed, failed, ignored, orphans, trials } = self.tally;
        text += &format!(
            "test result: {}. {passed} passed; {failed} failed",
            self.verdict(self.tally.has_passed())
        );
        if ignored > 0 {
            text += &format!("; {ignored} ignored");
        }
        if orphans > 0 {
            text += &format!("; {}", count(orphans, "orphan"));
        }
        if trials > 0 && self.tally.has_passed() {
            text += &format!("; {}", count(trials, "trial"));
        }
        self.print(&(text + "\n"))
    }
}

fn to_run(verb: &str, command: &str) -> String {
    format!("to {verb} it:\n  {}\n", printable(command))
}

/// Over the lines that passed.
#[derive(Default)]
struct Counts {
    passed: usize,
    trials: usize,
    passed_over: usize,
    unproved: usize,
}

impl Counts {
    fn of(lines: &[LineRun]) -> Self {
        let mut counts = Self::default();
        for line in lines {
            let Ending::Passed(coverage) = &line.tested.ending else { continue };
            counts.passed += 1;
            counts.trials += coverage.trials;
            counts.passed_over += coverage.passed_over;
            counts.unproved += coverage.unproved;
        }
        counts
    }
}

/// `2 tests, 140 trials, snapshot unchanged`.
fn details(examined: &Examined, counts: &Counts, settled: Option<&Settled>) -> String {
    let mut parts = Vec::new();
    parts.extend(examined.errors.first().map(|error| format!("error `{}`", error.code())));
    let tests = examined.lines.len();
    if counts.passed < tests {
        parts.push(format!("{} of {} failed", tests - counts.passed, count(tests, "test")));
    } else if tests > 0 && examined.errors.is_empty() {
        parts.push(format!("{}, {}", count(tests, "test"), count(counts.trials, "trial")));
        if counts.passed_over > 0 {
            parts.push(format!("{} more passed over", counts.passed_over));
        }
        if counts.unproved > 0 {
            parts.push(format!("{} unbeaten but not proved optimal", counts.unproved));
        }
    } else if examined.errors.is_empty() {
        parts.push("no tests".to_owned());
    }
    parts.extend(settled.and_then(snapshot_words));
    parts.join(", ")
}

fn snapshot_words(settled: &Settled) -> Option<String> {
    let words = match &settled.state {
        _ if settled.is_accepted => "snapshot accepted",
        State::Unlocked | State::Broken => return None,
        State::Unchanged | State::Outdated => "snapshot unchanged",
        State::Missing => "snapshot missing",
        State::Changed => "snapshot changed",
        State::Conflict => "snapshot has merge markers",
        State::Renamed(former) => return Some(format!("renamed from {former}")),
    };
    Some(words.to_owned())
}
