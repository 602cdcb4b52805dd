//! `snapshot`: locks what each plan of a project does.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use serde_json::Value;

use super::files::Disk;
use super::load::Loader;
use super::planning::Planning;
use super::report::Report;
use super::suite::{
    self, Examined, Examiner, Group, Keeper, Lines, Policy, Settled, State, report,
};
use super::{Console, Stop, WRONG, files};
use crate::diagnostic::Error;
use crate::diagnostic::words::{count, printable};
use crate::review::behaviour::Behaviour;
use crate::testing::expects_error;

#[derive(Subcommand)]
pub(super) enum Snapshot {
    /// Fail on a changed or missing snapshot, and leave the new one beside it
    #[command(
        after_help = "Examples:\n  dragnet snapshot test\n  dragnet snapshot test plans/star.plan"
    )]
    Test(Locking),
    /// Show each change, and ask whether to accept it
    #[command(after_help = "Example:\n  dragnet snapshot review")]
    Review(Locking),
    /// Accept every change, and remove the snapshots of plans that have gone
    #[command(
        after_help = "Examples:\n  dragnet snapshot accept\n  dragnet snapshot accept plans/star.plan"
    )]
    Accept(Locking),
    /// Delete the new snapshots that wait beside the old
    #[command(after_help = "Example:\n  dragnet snapshot reject")]
    Reject(Chosen),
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
pub(super) struct Chosen {
    /// A folder that holds plans/ and snapshots/, or some of its plans
    #[arg(default_value = ".", value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    report: Report,
}

#[derive(Args)]
pub(super) struct Locking {
    #[command(flatten)]
    chosen: Chosen,
    /// The work that each plan may take [default: in proportion to plan and instance]
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
}

pub(super) fn snapshot(console: &Console, action: &Snapshot) -> Result<(), Stop> {
    let (args, policy) = match action {
        Snapshot::Test(args) => (args, Policy::from_environment()?),
        Snapshot::Review(args) => (args, Policy::Ask),
        Snapshot::Accept(args) => (args, Policy::Accept),
        Snapshot::Reject(chosen) => return reject(console, chosen),
        Snapshot::Show { plan, planning } => return show(console, plan, planning),
    };
    let report = &args.chosen.report;
    if policy == Policy::Ask && report.takes_stdout() {
        return Err(Stop::usage(
            "`--report -` needs stdout, and the questions go there",
            "give the report a file",
        ));
    }
    let mut session = Session {
        console,
        args,
        policy,
        removes_orphans: matches!(action, Snapshot::Accept(_)),
        tally: Tally::default(),
        report: Vec::new(),
    };
    for group in groups(console, &args.chosen)? {
        session.go_through(&group)?;
    }
    let tally = session.tally;
    console.say(&tally.summary());
    report.write(console, session.report)?;
    Stop::with_status(if tally.not_accepted + tally.broken > 0 { WRONG } else { 0 })
}

fn groups(console: &Console, chosen: &Chosen) -> Result<Vec<Group>, Stop> {
    let groups = suite::groups(console, &chosen.paths, false)?;
    groups.iter().flat_map(|group| &group.plans).for_each(|plan| console.files.protect(plan));
    console.files.admit_outputs(&[("--report", chosen.report.report.as_deref())])?;
    Ok(groups)
}

fn reject(console: &Console, chosen: &Chosen) -> Result<(), Stop> {
    let mut pending = Vec::new();
    for group in groups(console, chosen)? {
        let Some(project) = &group.project else { continue };
        if group.is_whole {
            pending.extend(project.all_pending());
        } else {
            pending.extend(
                group.plans.iter().map(|plan| project.pending_of(plan)).filter(|it| it.exists()),
            );
        }
    }
    for path in &pending {
        files::remove(path)?;
        console.say(&format!("rejected {}", path.display()));
    }
    if pending.is_empty() {
        console.say("no new snapshot waits to be reviewed");
    }
    chosen.report.write(console, pending.iter().map(|path| report::rejected(path)))
}

fn show(console: &Console, path: &Path, planning: &Planning) -> Result<(), Stop> {
    let mut plan = console.runnable(console.plan_text(path)?.source).map_err(Stop::wrong)?;
    console.link(&mut plan).map_err(Stop::wrong)?;
    let mut disk = Disk(&console.files);
    let mut runner = suite::runner(console, &mut disk, planning.fuel);
    let is_as_written = planning.leaves_plan_as_written();
    let tests =
        if is_as_written { Behaviour::run_locked_lines(&plan, &mut runner) } else { Vec::new() };
    let failures = tests.iter().filter_map(|tested| tested.error(&plan.sources));
    Error::unless_empty(failures.collect()).map_err(Stop::wrong)?;

    let needs_instance = plan.graph_statement().is_some() || tests.is_empty();
    let own = match needs_instance
        .then(|| Loader::new(console, planning).instance_for(&plan))
        .transpose()
    {
        Ok(instance) => Ok(instance),
        Err(stop) if expects_error(&plan, &stop.errors[0]) => Err(stop.errors[0].clone().into()),
        Err(stop) => return Err(stop),
    };
    let own = own.as_ref().map(Option::as_deref);
    let behaviour = Behaviour::of(&plan, own, &planning.options(), &tests, &[]);
    if !behaviour.printed.is_empty() {
        console.say(&behaviour.printed.join("\n"));
    }
    Error::unless_empty(behaviour.errors).map_err(Stop::wrong)?;
    console.show(&behaviour.warnings);
    files::print(behaviour.record.map(|record| record.abridged().body()).unwrap_or_default())
}

#[derive(Default)]
struct Tally {
    unchanged: usize,
    accepted: usize,
    not_accepted: usize,
    broken: usize,
    /// Those of the unchanged that are still in the first format.
    outdated: usize,
    removed_orphans: usize,
}

impl Tally {
    fn count(&mut self, settled: &Settled) {
        match settled.state {
            _ if settled.is_accepted => self.accepted += 1,
            State::Unlocked => {}
            State::Broken => self.broken += 1,
            State::Unchanged => self.unchanged += 1,
            State::Outdated => {
                self.unchanged += 1;
                self.outdated += 1;
            }
            _ => self.not_accepted += 1,
        }
    }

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
        if self.removed_orphans > 0 {
            summary += &format!("; {} removed", count(self.removed_orphans, "orphan"));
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
    args: &'a Locking,
    policy: Policy,
    removes_orphans: bool,
    tally: Tally,
    report: Vec<Value>,
}

impl Session<'_> {
    fn print(&self, text: &str) -> Result<(), Stop> {
        self.args.chosen.report.print_beside(self.console, text)
    }

    fn go_through(&mut self, group: &Group) -> Result<(), Stop> {
        let project = group.project.as_ref().expect("every plan is in a project");
        let console = self.console;
        let examiner = Examiner {
            console,
            project: Some(project),
            lines: Lines::Locked,
            fuel: self.args.fuel,
        };
        let mut keeper = Keeper::new(console, project, self.policy);
        let examine = |plan: &PathBuf, threads| examiner.examine(plan, threads);
        suite::in_order(&group.plans, None, examine, |plan, examined| {
            self.show_run(&project.name_of(plan), &examined)?;
            let settled = keeper.settle(plan, &examined)?;
            self.tally.count(&settled);
            self.report.push(report::plan(plan, &examined, Some(&settled)));
            self.print(settled.change.as_deref().unwrap_or_default())
        })?;
        if group.is_whole {
            keeper.orphans()?.iter().try_for_each(|orphan| self.deal_with(orphan))?;
        }
        Ok(())
    }

    fn show_run(&self, plan: &str, examined: &Examined) -> Result<(), Stop> {
        if !examined.printed.is_empty() {
            self.console.say(&examined.printed.join("\n"));
        }
        self.console.show(&examined.remarks);
        let errors = examined.breakage();
        let Some(first) = errors.first() else { return Ok(()) };
        self.console.show(errors.iter().copied());
        self.print(&printable(&format!("{plan} is broken: {}\n\n", first.message())))
    }

    fn deal_with(&mut self, orphan: &Path) -> Result<(), Stop> {
        self.report.push(report::orphan(orphan, true, self.removes_orphans));
        let name = orphan.display();
        if !self.removes_orphans {
            let advice = "no plan makes it, and `dragnet snapshot accept` removes it";
            return self.print(&printable(&format!("{name} is an orphan: {advice}\n")));
        }
        files::remove(orphan)?;
        self.tally.removed_orphans += 1;
        self.console.say(&format!("removed {name}, an orphan: no plan makes it"));
        Ok(())
    }
}
