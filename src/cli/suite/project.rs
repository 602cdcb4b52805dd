//! Finds the plans that some paths name, the project of each, and its snapshots.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::cli::load::is_library;
use crate::cli::{Console, Stop, files};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::identity;
use crate::pipeline::disk::{read_text, unreadable};
use crate::review::record::Record;
use crate::review::{header, stored};

/// A folder with `plans/`, whose snapshots are in `snapshots/`.
pub(in crate::cli) struct Project {
    /// Empty for the current folder.
    root: PathBuf,
    /// For each name of a snapshot, the first plan that it belongs to.
    owners: HashMap<String, PathBuf>,
    /// The snapshots that no plan has the name of, in order.
    pub(super) orphans: Vec<Orphan>,
}

pub(super) struct Orphan {
    pub path: PathBuf,
    /// The plan that made it, if it says.
    pub source: Option<String>,
    pub record: Record,
}

/// What a snapshot's file holds.
pub(super) enum Stored {
    Nothing,
    /// With the line of the first merge marker.
    Conflict(usize),
    Record(Box<Record>),
}

/// Some plans of one project, or plans of none.
pub(in crate::cli) struct Group {
    pub project: Option<Project>,
    /// Libraries are left out, unless they were named.
    pub plans: Vec<PathBuf>,
    /// Whether the project was named as a whole.
    pub is_whole: bool,
}

/// With `needs_snapshots`, a folder is a project only once it has `snapshots/`. Without, every plan
/// must be in a project.
pub(in crate::cli) fn groups(
    console: &Console,
    paths: &[PathBuf],
    needs_snapshots: bool,
) -> Result<Vec<Group>, Stop> {
    let mut grouper = Grouper::default();
    for path in paths {
        match locate(path, needs_snapshots) {
            Some((root, path)) => {
                let is_whole = root.join("plans") == path;
                grouper.add(Some(root), plans_at(console, &path, true)?, is_whole)?;
            }
            // A folder that is in no project may hold some, and then holds them whole.
            None if needs_snapshots => {
                for plan in plans_at(console, &tidy(path), false)? {
                    match locate(&plan, true) {
                        Some((root, plan)) => grouper.add(Some(root), vec![plan], true)?,
                        None => grouper.add(None, vec![plan], false)?,
                    }
                }
            }
            None => return Err(no_project(path)),
        }
    }
    Ok(grouper.groups)
}

#[derive(Default)]
struct Grouper {
    groups: Vec<Group>,
    /// A plan that is named twice runs once.
    seen: HashSet<PathBuf>,
}

impl Grouper {
    fn add(
        &mut self,
        root: Option<PathBuf>,
        plans: Vec<PathBuf>,
        is_whole: bool,
    ) -> Result<(), Stop> {
        let is_its = |group: &Group| group.project.as_ref().map(|it| &it.root) == root.as_ref();
        let index = self.groups.iter().position(is_its).unwrap_or(self.groups.len());
        if index == self.groups.len() {
            let project = root.map(Project::open).transpose()?;
            self.groups.push(Group { project, plans: Vec::new(), is_whole });
        }
        let group = &mut self.groups[index];
        group.is_whole |= is_whole;
        group.plans.extend(plans.into_iter().filter(|plan| self.seen.insert(identity(plan))));
        Ok(())
    }
}

/// `a.plan` for `./a.plan`.
fn tidy(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| rest.file_name().is_some()).unwrap_or(path).to_owned()
}

/// A project may have lost its last plan, and still have snapshots.
fn plans_at(console: &Console, path: &Path, may_be_empty: bool) -> Result<Vec<PathBuf>, Stop> {
    if !path.is_dir() {
        if !files::is_standard(path) {
            fs::metadata(path).map_err(|why| Stop::unusable(unreadable(path, why)))?;
        }
        return Ok(vec![path.to_owned()]);
    }
    let plans = if may_be_empty {
        files::plans_below(path).map_err(Stop::unusable)?
    } else {
        files::plans_in(&[path.to_owned()])?
    };
    Ok(plans.iter().map(|plan| tidy(plan)).filter(|plan| !is_library(console, plan)).collect())
}

/// The root of the project that a path is or lies in, and the path of its plans by way of that root.
fn locate(path: &Path, needs_snapshots: bool) -> Option<(PathBuf, PathBuf)> {
    let whole = identity(&std::path::absolute(path).ok()?);
    let is_a_plan = !path.is_dir() && files::is_plan(path);
    let inside = if whole.join("plans").is_dir() { whole.join("plans") } else { whole };
    let named_plans = inside.ancestors().filter(|folder| folder.ends_with("plans"));
    let roots: Vec<&Path> = named_plans.filter_map(Path::parent).collect();
    let with_snapshots = roots.iter().find(|root| root.join("snapshots").is_dir());
    // No `snapshots/` is made beside some folder far above that happens to be called `plans`.
    let is_meant = path.iter().any(|name| name == "plans");
    let root = match roots.first() {
        Some(nearest) if inside.ends_with("plans") && !needs_snapshots => nearest,
        nearest => with_snapshots.or(nearest.filter(|_| is_meant && !needs_snapshots))?,
    };
    let below = inside.strip_prefix(root).ok()?;
    let is_hidden = below.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
    if is_hidden || !(is_a_plan || inside.is_dir()) {
        return None;
    }
    let here = env::current_dir().ok()?;
    let root =
        if path.is_absolute() { root.to_path_buf() } else { pathdiff::diff_paths(root, here)? };
    Some((root.clone(), root.join(below)))
}

fn no_project(path: &Path) -> Stop {
    let plans = tidy(&path.join("plans"));
    let message = match fs::read_dir(&plans) {
        Err(why) if !path.is_file() => format!("cannot read the folder {}: {why}", plans.display()),
        _ => format!("{} is not among the plans of a project", path.display()),
    };
    let help = "name a folder that holds `plans/`, or a .plan file in there";
    Stop::unusable(Diagnostic::error(Code::File, message).help(help))
}

impl Project {
    fn open(root: PathBuf) -> Result<Self, Stop> {
        let mut project = Self { root, owners: HashMap::new(), orphans: Vec::new() };
        for plan in files::plans_below(&project.root.join("plans")).map_err(Stop::unusable)? {
            project.owners.entry(project.snapshot_name(&plan)).or_insert(plan);
        }
        let mut ownerless = project.files_ending(".snap");
        ownerless.retain(|(name, _)| !project.owners.contains_key(name));
        project.orphans =
            ownerless.into_iter().filter_map(|(_, path)| Orphan::read(path)).collect();
        Ok(project)
    }

    pub(super) fn snapshots(&self) -> PathBuf {
        self.root.join("snapshots")
    }

    /// The name and the path of each such file in `snapshots/`, in order. Folders there are someone else's.
    pub(super) fn files_ending(&self, ending: &str) -> Vec<(String, PathBuf)> {
        let entries = fs::read_dir(self.snapshots()).into_iter().flatten().flatten();
        let named =
            entries.map(|entry| (entry.file_name().to_string_lossy().into_owned(), entry.path()));
        let mut files: Vec<_> =
            named.filter(|(name, path)| name.ends_with(ending) && !path.is_dir()).collect();
        files.sort();
        files
    }

    /// `plans/deep/a.plan`, wherever the command runs.
    pub fn name_of(&self, plan: &Path) -> String {
        plan.strip_prefix(&self.root).unwrap_or(plan).display().to_string().replace('\\', "/")
    }

    fn snapshot_name(&self, plan: &Path) -> String {
        let name = self.name_of(plan);
        name["plans/".len()..name.len() - ".plan".len()].replace('/', "__") + ".snap"
    }

    pub fn snapshot_of(&self, plan: &Path) -> PathBuf {
        self.snapshots().join(self.snapshot_name(plan))
    }

    /// Where a snapshot waits to be reviewed.
    pub fn pending_of(&self, plan: &Path) -> PathBuf {
        self.snapshots().join(self.snapshot_name(plan) + ".new")
    }

    /// Each of ours that waits to be reviewed, whether or not its plan is still there.
    pub fn all_pending(&self) -> Vec<PathBuf> {
        let paths = self.files_ending(".snap.new").into_iter().map(|(_, path)| path);
        paths.filter(|path| Orphan::read(path.clone()).is_some()).collect()
    }

    /// # Errors
    /// If an earlier plan has a snapshot of the same name.
    pub(super) fn stored(&self, console: &Console, plan: &Path) -> Result<Stored, Stop> {
        let name = self.snapshot_name(plan);
        if self.owners.get(&name).is_some_and(|owner| owner != plan && !is_library(console, owner))
        {
            let message =
                format!("{} would share the snapshot {name} with another plan", self.name_of(plan));
            return Err(Stop::usage(message, "rename one of them"));
        }
        let path = self.snapshot_of(plan);
        if !path.exists() {
            return Ok(Stored::Nothing);
        }
        console.files.protect(&path);
        // One that cannot be read counts as changed.
        let Ok(source) = read_text(&path, None) else { return Ok(Stored::Record(Box::default())) };
        Ok(match stored::merge_marker(&source.text) {
            Some(line) => Stored::Conflict(line),
            None => Stored::Record(Box::new(Record::from_snapshot(&source.text))),
        })
    }
}

impl Orphan {
    /// `None` if it says that something other than a plan made it, as those of Rust's tests do.
    pub(super) fn read(path: PathBuf) -> Option<Self> {
        let text = read_text(&path, None).ok();
        let text = text.as_ref().map_or("", |source| &source.text);
        let source = header::source_of(text);
        let is_ours = source.as_ref().is_none_or(|source| files::is_plan(source.as_ref()));
        is_ours.then(|| Self { path, source, record: Record::from_snapshot(text) })
    }
}
