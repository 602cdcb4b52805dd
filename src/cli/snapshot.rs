//! `snapshot`: locks what each plan of a folder does.

use std::collections::HashSet;
use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anstyle::Style;
use clap::{Args, Subcommand};

use super::compile::verified;
use super::load::{Loader, is_library};
use super::planning::Planning;
use super::{Console, Stop, WRONG, console, files};
use crate::diagnostic::words::{count, printable};
use crate::diagnostic::{Code, Diagnostic};
use crate::pipeline::disk::read_text;
use crate::review::diff::{Side, compare};
use crate::review::record::Record;
use crate::review::stored::{self, Outcome};

/// The lines shown of a snapshot that is new.
const PREVIEW_LINES: usize = 24;

#[derive(Subcommand)]
pub(super) enum Snapshot {
    /// Fail on a changed or missing snapshot, and leave the new one beside it
    #[command(after_help = "Example:\n  dragnet snapshot test")]
    Test(Project),
    /// Show each change, and ask whether to accept it
    #[command(after_help = "Example:\n  dragnet snapshot review")]
    Review(Project),
    /// Accept every change
    #[command(after_help = "Example:\n  dragnet snapshot accept")]
    Accept(Project),
    /// Print what the snapshot of one plan would hold
    #[command(after_help = "Example:\n  dragnet snapshot show plans/star.plan")]
    Show {
        /// The plan
        plan: PathBuf,
        #[command(flatten)]
        planning: Planning,
    },
}

#[derive(Args)]
pub(super) struct Project {
    /// The folder that holds plans/ and snapshots/
    #[arg(default_value = ".")]
    pub dir: PathBuf,
    /// The work that each plan may take [default: in proportion to plan and instance]
    #[arg(long, value_name = "N")]
    pub fuel: Option<u64>,
}

/// What becomes of a snapshot that is missing or different.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Policy {
    /// Show the change, and leave the new snapshot beside the old.
    Show,
    Ask,
    Accept,
    /// As `Show`, in silence: the reviewer has quit.
    Leave,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Decision {
    Accept,
    Reject,
    /// Leaves the new snapshot beside the old, for later.
    Defer,
}

pub(super) fn snapshot(console: &Console, action: &Snapshot) -> Result<(), Stop> {
    let (project, policy) = match action {
        Snapshot::Test(project) => (project, Policy::Show),
        Snapshot::Review(project) => (project, Policy::Ask),
        Snapshot::Accept(project) => (project, Policy::Accept),
        Snapshot::Show { plan, planning } => {
            let (record, _) = examine(console, planning, plan, None)?;
            return files::print(record.body());
        }
    };
    let folder = project.dir.strip_prefix(".").unwrap_or(&project.dir);
    let mut session = Session {
        console,
        folder,
        planning: Planning { fuel: project.fuel, ..Planning::default() },
        policy,
        names: HashSet::new(),
        tally: Tally::default(),
    };
    for path in plans_of(folder)?.iter().filter(|path| !is_library(console, path)) {
        session.visit(path)?;
    }
    name_orphans(&folder.join("snapshots"), &session.names)?;
    let tally = session.tally;
    console.say(&tally.summary());
    Stop::with_status(if tally.not_accepted + tally.broken > 0 { WRONG } else { 0 })
}

/// What a plan's snapshot would hold, and how that stands to the one that is stored.
fn examine(
    console: &Console,
    planning: &Planning,
    path: &Path,
    old: Option<Record>,
) -> Result<(Record, Option<Outcome>), Stop> {
    let mut loader = Loader::new(console, planning);
    let (plan, instance) = loader.load(path)?;
    let build = verified(console, &plan, &instance, &loader.options())?.0;
    let new = Record::of(&build, &plan.sources).abridged();
    let outcome = old.map(|old| stored::compare(old, &new, &build, &plan.sources));
    if matches!(outcome, Some(Outcome::Changed(_))) {
        let remarks =
            instance.changes_of_reading().map(|text| Diagnostic::remark(Code::Reading, text));
        console.show(&remarks.collect::<Vec<_>>());
    }
    Ok((new, outcome))
}

#[derive(Default)]
struct Tally {
    unchanged: usize,
    accepted: usize,
    not_accepted: usize,
    broken: usize,
    /// Those of the unchanged that are still in the first format.
    outdated: usize,
}

impl Tally {
    fn summary(&self) -> String {
        let parts = [
            (self.unchanged, "unchanged"),
            (self.accepted, "accepted"),
            (self.not_accepted, "not accepted"),
            (self.broken, "broken"),
        ];
        let mut summary = count(parts.iter().map(|(plans, _)| plans).sum::<usize>(), "plan");
        for (plans, what) in parts.into_iter().filter(|&(plans, _)| plans > 0) {
            summary += &format!("; {plans} {what}");
        }
        if self.not_accepted > 0 {
            summary += "; `dragnet snapshot review` goes through the changes";
        } else if self.outdated > 0 {
            let snapshots = count(self.outdated, "snapshot");
            summary += &format!("; `dragnet snapshot accept` moves {snapshots} to the new format");
        }
        summary
    }
}

struct Session<'a> {
    console: &'a Console,
    /// It holds `plans/` and `snapshots/`.
    folder: &'a Path,
    planning: Planning,
    policy: Policy,
    /// The file names of the snapshots of the plans so far.
    names: HashSet<String>,
    tally: Tally,
}

impl Session<'_> {
    fn visit(&mut self, path: &Path) -> Result<(), Stop> {
        let plan = path.strip_prefix(self.folder).unwrap_or(path);
        let plan = plan.display().to_string().replace('\\', "/");
        let name = plan["plans/".len()..plan.len() - ".plan".len()].replace('/', "__") + ".snap";
        let snapshots = self.folder.join("snapshots");
        let stored = snapshots.join(&name);
        let pending = snapshots.join(format!("{name}.new"));

        let examined = if self.names.insert(name.clone()) {
            examine(self.console, &self.planning, path, read_snapshot(&stored))
        } else {
            let message = format!("{plan} would share the snapshot {name} with another plan");
            Err(Stop::usage(message, "rename one of them"))
        };
        let (new, outcome) = match examined {
            Ok(examined) => examined,
            Err(stop) => {
                self.console.show(&stop.errors);
                let why = stop.errors[0].message();
                files::print(printable(&format!("{plan} is broken: {why}\n\n")))?;
                self.tally.broken += 1;
                return remove(&pending);
            }
        };
        let decision = match outcome {
            Some(Outcome::Outdated) if self.policy == Policy::Accept => {
                self.console.say(&format!("accepted {plan}, unchanged, in the new format"));
                Decision::Accept
            }
            Some(outcome @ (Outcome::Same | Outcome::Outdated)) => {
                self.tally.unchanged += 1;
                self.tally.outdated += usize::from(matches!(outcome, Outcome::Outdated));
                return remove(&pending);
            }
            Some(Outcome::Changed(sides)) => self.decide(&plan, || changed(&plan, &sides))?,
            None => self.decide(&plan, || missing(&plan, &new))?,
        };

        let save = |file: &Path| {
            fs::create_dir_all(&snapshots).map_err(|why| files::failed(Some(&snapshots), &why))?;
            files::save(file, &new.to_snapshot(&plan))
        };
        match decision {
            Decision::Accept => {
                self.tally.accepted += 1;
                save(&stored)?;
                remove(&pending)
            }
            Decision::Reject => {
                self.tally.not_accepted += 1;
                remove(&pending)
            }
            Decision::Defer => {
                self.tally.not_accepted += 1;
                save(&pending)
            }
        }
    }

    fn decide(&mut self, plan: &str, change: impl Fn() -> String) -> Result<Decision, Stop> {
        match self.policy {
            Policy::Accept => {
                self.console.say(&format!("accepted {plan}"));
                return Ok(Decision::Accept);
            }
            Policy::Show => files::print(change())?,
            Policy::Ask => match ask(&change())? {
                Some(decision) => return Ok(decision),
                None => self.policy = Policy::Leave,
            },
            Policy::Leave => {}
        }
        Ok(Decision::Defer)
    }
}

/// `None` when the reviewer quits.
fn ask(change: &str) -> Result<Option<Decision>, Stop> {
    if !io::stdin().is_terminal() {
        let help = "run `dragnet snapshot test` to see the changes, and `dragnet snapshot accept` to accept them all";
        return Err(Stop::usage("`snapshot review` needs a terminal to ask in", help));
    }
    files::print(change)?;
    loop {
        files::print("[a]ccept, [r]eject, [s]kip or [q]uit? ")?;
        let mut answer = String::new();
        let has_ended = io::stdin().read_line(&mut answer).unwrap_or(0) == 0;
        let decision = match answer.trim().to_lowercase().as_str() {
            _ if has_ended => None,
            "a" | "accept" => Some(Decision::Accept),
            "r" | "reject" => Some(Decision::Reject),
            "s" | "skip" => Some(Decision::Defer),
            "q" | "quit" => None,
            _ => continue,
        };
        files::print("\n")?;
        return Ok(decision);
    }
}

fn changed(plan: &str, [old, new]: &[Record; 2]) -> String {
    let side = |record| Side { name: plan, record };
    let details = compare(side(old), side(new), console::style_of(&io::stdout()));
    entry(plan, "changed", details.lines())
}

fn missing(plan: &str, new: &Record) -> String {
    entry(plan, "has no snapshot yet", new.body().lines().take(PREVIEW_LINES))
}

fn entry<'a>(plan: &str, what: &str, details: impl Iterator<Item = &'a str>) -> String {
    let name = console::style_of(&io::stdout()).paint(Style::new().bold(), &printable(plan));
    let mut text = format!("{name} {what}\n");
    for line in details {
        text.extend([format!("  {line}").trim_end(), "\n"]);
    }
    text + "\n"
}

fn plans_of(project: &Path) -> Result<Vec<PathBuf>, Stop> {
    let plans = project.join("plans");
    if let Err(why) = fs::read_dir(&plans) {
        let message = format!("cannot read the folder {}: {why}", plans.display());
        let help = "run this in the folder that holds `plans/`, or name that folder";
        return Err(Stop::unusable(Diagnostic::error(Code::File, message).help(help)));
    }
    files::plans_below(&plans).map_err(Stop::unusable)
}

/// One that cannot be read counts as changed.
fn read_snapshot(path: &Path) -> Option<Record> {
    let read = || read_text(path, None).map(|source| Record::from_snapshot(&source.text));
    path.exists().then(|| read().unwrap_or_default())
}

fn remove(path: &Path) -> Result<(), Stop> {
    match fs::remove_file(path) {
        Err(error) if path.exists() => Err(files::failed(Some(path), &error)),
        _ => Ok(()),
    }
}

/// Folders inside `snapshots/` are someone else's.
fn name_orphans(snapshots: &Path, names: &HashSet<String>) -> Result<(), Stop> {
    let mut orphans = Vec::new();
    for entry in fs::read_dir(snapshots).into_iter().flatten().flatten() {
        let file = entry.file_name().to_string_lossy().into_owned();
        let stored = file.strip_suffix(".new").unwrap_or(&file);
        if stored.ends_with(".snap") && !names.contains(stored) {
            orphans.push(entry.path());
        }
    }
    orphans.sort();
    for orphan in orphans {
        let line =
            format!("{} is an orphan: no plan makes it, so it can be deleted\n", orphan.display());
        files::print(printable(&line))?;
    }
    Ok(())
}
