//! Decides what becomes of each snapshot of a project, and writes and removes their files.

use std::collections::HashSet;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::{env, fs};

use anstyle::Style;

use super::examine::{Change, Examined};
use super::project::{Orphan, Project};
use crate::cli::{Console, Stop, console, files};
use crate::diagnostic::words::{clip, clip_to, printable};
use crate::review::diff::{Side, compare};
use crate::review::record::Record;
use crate::review::stored::Outcome;

/// The lines shown of a snapshot that is new.
const PREVIEW_LINES: usize = 24;

/// What becomes of a snapshot that is missing or different.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::cli) enum Policy {
    /// Show the change, and touch no file.
    Look,
    /// Show the change, and leave the new snapshot beside the old.
    Propose,
    /// Accept one that is missing, and propose the others.
    AcceptUnseen,
    Ask,
    Accept,
    /// As `Accept`, and write even those that are the same.
    Rewrite,
    /// As `Propose`, in silence: the reviewer has quit.
    Leave,
}

impl Policy {
    /// That of a test, which goes by the variables that insta goes by.
    pub fn from_environment() -> Result<Self, Stop> {
        let variable = |name| env::var_os(name).map(|value| value.to_string_lossy().into_owned());
        let is_ci = match variable("CI").as_deref() {
            Some("" | "0" | "false") => false,
            Some(_) => true,
            None => variable("TF_BUILD").is_some(),
        };
        match variable("INSTA_UPDATE").as_deref().unwrap_or_default() {
            "" | "auto" if is_ci => Ok(Self::Look),
            "" | "auto" | "new" => Ok(Self::Propose),
            "no" => Ok(Self::Look),
            "unseen" => Ok(Self::AcceptUnseen),
            "always" | "1" => Ok(Self::Accept),
            "force" => Ok(Self::Rewrite),
            other => Err(Stop::usage(
                format!("`{}` is not a value of INSTA_UPDATE", clip(other)),
                "choose one of auto, new, no, unseen, always and force",
            )),
        }
    }
}

/// How a plan stood to its snapshot.
#[derive(Clone, PartialEq, Eq)]
pub(in crate::cli) enum State {
    /// It gives nothing to lock.
    Unlocked,
    Broken,
    Unchanged,
    /// Unchanged, but in the first format.
    Outdated,
    Missing,
    Changed,
    Conflict,
    /// With the name that it had.
    Renamed(String),
}

pub(in crate::cli) struct Settled {
    pub state: State,
    pub is_accepted: bool,
    /// The change, if it is still to be shown.
    pub change: Option<String>,
}

impl Settled {
    fn untouched(state: State) -> Self {
        Self { state, is_accepted: false, change: None }
    }

    pub fn has_passed(&self) -> bool {
        self.is_accepted
            || matches!(self.state, State::Unlocked | State::Unchanged | State::Outdated)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Decision {
    Accept,
    Reject,
    /// Leaves the new snapshot beside the old, for later.
    Defer,
}

pub(in crate::cli) struct Keeper<'a> {
    console: &'a Console,
    project: &'a Project,
    policy: Policy,
    /// The snapshots that belong to the plans so far, under their names or their former ones.
    owned: HashSet<PathBuf>,
}

impl<'a> Keeper<'a> {
    pub fn new(console: &'a Console, project: &'a Project, policy: Policy) -> Self {
        Self { console, project, policy, owned: HashSet::new() }
    }

    pub fn settle(&mut self, plan: &Path, examined: &Examined) -> Result<Settled, Stop> {
        let stored = self.project.snapshot_of(plan);
        let Some((new, change)) = &examined.snapshot else {
            self.remove(&self.project.pending_of(plan))?;
            if examined.breakage().is_empty() {
                return Ok(Settled::untouched(State::Unlocked));
            }
            self.owned.insert(stored);
            return Ok(Settled::untouched(State::Broken));
        };
        self.owned.insert(stored.clone());
        let former = self.former_snapshot(change);
        let name = self.project.name_of(plan);
        let (state, shown) = state_of(&name, &stored, new, change, former);
        let Some(shown) = shown else { return self.keep(plan, new, state) };

        let (decision, change) = self.decide(&name, &state, shown)?;
        match decision {
            Decision::Accept => {
                self.accept(plan, new)?;
                former.map_or(Ok(()), |former| self.remove(&former.path))?;
            }
            Decision::Reject => self.remove(&self.project.pending_of(plan))?,
            Decision::Defer => self.save(&self.project.pending_of(plan), plan, new)?,
        }
        Ok(Settled { state, is_accepted: decision == Decision::Accept, change })
    }

    /// The first orphan that holds the same, and that no other plan has taken for its own.
    fn former_snapshot(&mut self, change: &Change) -> Option<&'a Orphan> {
        let Change::Renamed(same) = change else { return None };
        let orphans = &self.project.orphans;
        same.iter().map(|&index| &orphans[index]).find(|it| self.owned.insert(it.path.clone()))
    }

    /// For a snapshot that has not changed.
    fn keep(&self, plan: &Path, new: &Record, state: State) -> Result<Settled, Stop> {
        let moves_on =
            state == State::Outdated && matches!(self.policy, Policy::Accept | Policy::Rewrite);
        if moves_on {
            let name = self.project.name_of(plan);
            self.console.say(&format!("accepted {name}, unchanged, in the new format"));
        }
        if moves_on || self.policy == Policy::Rewrite {
            self.accept(plan, new)?;
        }
        self.remove(&self.project.pending_of(plan))?;
        Ok(Settled { state, is_accepted: moves_on, change: None })
    }

    /// Gives the change back, unless it has been shown or is not to be.
    fn decide(
        &mut self,
        plan: &str,
        state: &State,
        change: String,
    ) -> Result<(Decision, Option<String>), Stop> {
        let is_unseen = matches!(state, State::Missing | State::Renamed(_));
        match self.policy {
            Policy::Look | Policy::Propose => Ok((Decision::Defer, Some(change))),
            Policy::AcceptUnseen if !is_unseen => Ok((Decision::Defer, Some(change))),
            Policy::AcceptUnseen | Policy::Accept | Policy::Rewrite => {
                self.console.say(&match state {
                    State::Renamed(former) => format!("accepted {plan}, renamed from {former}"),
                    _ => format!("accepted {plan}"),
                });
                Ok((Decision::Accept, None))
            }
            Policy::Ask => {
                let decision = ask(&change)?;
                if decision.is_none() {
                    self.policy = Policy::Leave;
                }
                Ok((decision.unwrap_or(Decision::Defer), None))
            }
            Policy::Leave => Ok((Decision::Defer, None)),
        }
    }

    fn accept(&self, plan: &Path, new: &Record) -> Result<(), Stop> {
        self.save(&self.project.snapshot_of(plan), plan, new)?;
        self.remove(&self.project.pending_of(plan))
    }

    fn save(&self, file: &Path, plan: &Path, record: &Record) -> Result<(), Stop> {
        if self.policy == Policy::Look {
            return Ok(());
        }
        let text = record.to_snapshot(&self.project.name_of(plan));
        if fs::read(file).is_ok_and(|bytes| bytes == text.as_bytes()) {
            return Ok(());
        }
        let folder = self.project.snapshots();
        fs::create_dir_all(&folder).map_err(|why| files::failed(Some(&folder), &why))?;
        files::save(file, &text)
    }

    fn remove(&self, path: &Path) -> Result<(), Stop> {
        if self.policy == Policy::Look { Ok(()) } else { files::remove(path) }
    }

    /// Once every plan of the project is settled: the snapshots that none of them makes. What was
    /// only proposed for a plan that has gone is removed.
    pub fn orphans(&self) -> Result<Vec<PathBuf>, Stop> {
        for pending in self.project.all_pending() {
            if !self.owned.contains(&pending.with_extension("")) {
                self.remove(&pending)?;
            }
        }
        let paths = self.project.files_ending(".snap").into_iter().map(|(_, path)| path);
        let ownerless = paths.filter(|path| !self.owned.contains(path));
        Ok(ownerless.filter_map(Orphan::read).map(|orphan| orphan.path).collect())
    }
}

/// With the change in words, if there is one.
fn state_of(
    plan: &str,
    stored: &Path,
    new: &Record,
    change: &Change,
    former: Option<&Orphan>,
) -> (State, Option<String>) {
    let (state, what, details) = match (change, former) {
        (Change::Compared(Outcome::Same), _) => return (State::Unchanged, None),
        (Change::Compared(Outcome::Outdated), _) => return (State::Outdated, None),
        (Change::Compared(Outcome::Changed(sides)), _) => {
            let [old, new] = sides.each_ref().map(|record| Side { name: plan, record });
            (
                State::Changed,
                "changed".to_owned(),
                compare(old, new, console::style_of(&io::stdout())),
            )
        }
        (Change::Conflict(line), _) => {
            let what = format!("has a snapshot with merge markers, at {}:{line}", stored.display());
            let advice =
                "finish merging the plan, and then `dragnet snapshot accept` writes it afresh";
            (State::Conflict, what, advice.to_owned())
        }
        (_, Some(orphan)) => {
            let name = orphan.source.clone().unwrap_or_else(|| orphan.path.display().to_string());
            let name = clip_to(&name, 200);
            let what = format!("was renamed from {name}, and does the same");
            (State::Renamed(name), what, String::new())
        }
        (Change::Missing | Change::Renamed(_), None) => {
            let body = new.body();
            let preview: Vec<&str> = body.lines().take(PREVIEW_LINES).collect();
            (State::Missing, "has no snapshot yet".to_owned(), printable(&preview.join("\n")))
        }
    };
    let name = console::style_of(&io::stdout()).paint(Style::new().bold(), &printable(plan));
    let mut text = format!("{name} {}\n", printable(&what));
    for line in details.lines() {
        text.extend([format!("  {line}").trim_end(), "\n"]);
    }
    (state, Some(text + "\n"))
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
