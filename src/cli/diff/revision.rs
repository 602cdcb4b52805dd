//! `diff --rev`: plans as they are, beside themselves at a git revision.
//!
//! Both sides run now, so even the trials of a family can be compared, which no snapshot holds.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::git::Revision;
use super::table::{self, Form, Row};
use crate::cli::files::{self, Disk, Files};
use crate::cli::load::{Loader, is_library_text};
use crate::cli::planning::Planning;
use crate::cli::suite::runner;
use crate::cli::{Console, Stop, WRONG, console};
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Diagnostic, Error, Source, Style};
use crate::formats::text::{Spaces, decode};
use crate::lang::syntax::Plan;
use crate::review::behaviour::Behaviour;
use crate::review::diff::{Side, compare};
use crate::review::record::Record;
use crate::testing::{FileSystem, matching};

pub(super) struct Reviser<'a> {
    pub console: &'a Console,
    pub planning: &'a Planning,
    pub revision: &'a Revision,
}

/// One side of a plan.
struct Version {
    record: Record,
    /// Those that no `test` line expects, and those of lines that cannot be run.
    errors: Vec<Diagnostic>,
}

impl<'a> Reviser<'a> {
    /// The plan at the revision, or else as it is.
    pub fn plan(&self, path: &Path, is_old: bool) -> Result<Plan, Stop> {
        if !is_old {
            return self.console.plan(self.console.plan_text(path)?.source);
        }
        let mut plan =
            Plan::from_source(self.old_text(path).map_err(Stop::unusable)?).map_err(Stop::wrong)?;
        plan.link(&mut |used| self.old_text(used)).map_err(Stop::wrong)?;
        Ok(plan)
    }

    fn old_text(&self, path: &Path) -> Result<Arc<Source>, Diagnostic> {
        let bytes = { self.revision }.read(path)?;
        let encoding = self.console.encoding.as_deref();
        Ok(decode(&path.display().to_string(), bytes, encoding, Spaces::Kept)?.source)
    }

    /// Says which side the errors are from, as both have the same file names.
    pub fn blame_revision(&self, mut stop: Stop) -> Stop {
        let note = format!("this is at `{}`", clip(&self.revision.name));
        stop.errors = stop.errors.into_iter().map(|error| error.note(&note)).collect();
        stop
    }

    fn version(&self, loader: &mut Loader<'a>, plan: &Plan, is_old: bool) -> Version {
        let (mut revision, mut disk) = (self.revision, Disk(&self.console.files));
        let files: &mut dyn FileSystem = if is_old { &mut revision } else { &mut disk };
        let mut runner = runner(self.console, files, self.planning.fuel);
        let tests = if self.planning.leaves_plan_as_written() {
            Behaviour::describe_all_lines(plan, &mut runner)
        } else {
            Vec::new()
        };

        loader.revision = is_old.then_some(self.revision);
        let needs_instance = plan.graph_statement().is_some() || tests.is_empty();
        let instance = needs_instance.then(|| loader.instance_for(plan)).transpose();
        let instance = instance.map_err(|stop| Error::from(stop.errors[0].clone()));
        let own = instance.as_ref().map(Option::as_deref);
        let behaviour = Behaviour::of(plan, own, &self.planning.options(), &tests, &[]);
        let mut errors = behaviour.errors;
        errors.extend(tests.iter().filter_map(|tested| tested.error(&plan.sources)));
        Version { record: behaviour.record.unwrap_or_default(), errors }
    }

    /// Prints the whole difference. Gives whether both sides are right.
    pub fn compare_plan(
        &self,
        loader: &mut Loader<'a>,
        path: &Path,
        plans: [&Plan; 2],
    ) -> Result<bool, Stop> {
        let old = self.version(loader, plans[0], true);
        let new = self.version(loader, plans[1], false);
        let are_right = old.errors.is_empty() && new.errors.is_empty();
        self.console.show(&self.blame_revision(Stop { status: WRONG, errors: old.errors }).errors);
        self.console.show(&new.errors);
        let name = files::name_of(path);
        let old = Side { name: &format!("{}:{name}", self.revision.name), record: &old.record };
        let new = Side { name: &name, record: &new.record };
        files::print(compare(old, new, console::style_of(&io::stdout())))?;
        Ok(are_right)
    }

    /// Prints a row for each plan at `path` that does something else now.
    pub fn compare_all(&self, path: &Path, form: Form) -> Result<(), Stop> {
        // What each reader guessed would be said twice for every plan.
        let quiet = Console {
            quiet: true,
            encoding: self.console.encoding.clone(),
            files: Files::default(),
        };
        let reviser = Reviser { console: &quiet, ..*self };
        let mut loader = Loader::new(&quiet, self.planning);
        let [were, are] = self.plans_at(path)?;
        let style =
            if form == Form::Text { console::style_of(&io::stdout()) } else { Style::NO_COLOUR };
        let mut rows = Vec::new();
        let mut compared = 0_usize;
        let mut is_any_wrong = false;
        for plan in were.union(&are) {
            let old = were
                .contains(plan)
                .then(|| reviser.read_version(&mut loader, plan, true))
                .flatten();
            let new = are
                .contains(plan)
                .then(|| reviser.read_version(&mut loader, plan, false))
                .flatten();
            compared += usize::from(old.is_some() || new.is_some());
            let errors = new.as_ref().map_or(&[][..], |new| &new.errors);
            self.console.show(errors);
            is_any_wrong |= !errors.is_empty();
            let [old, new] = [old, new].map(|version| Some(version?.record));
            rows.extend(Row::new(files::name_of(plan), old, new, style));
        }
        let renames = table::join_renames(&mut rows);
        files::print(table::written(&rows, form, &self.revision.name))?;
        let plans = count(compared - renames, "plan");
        let since = clip(&self.revision.name);
        self.console.say(&format!("{plans}; {} changed since `{since}`", rows.len()));
        Stop::with_status(if is_any_wrong { WRONG } else { 0 })
    }

    /// `None` for a library.
    fn read_version(&self, loader: &mut Loader<'a>, path: &Path, is_old: bool) -> Option<Version> {
        match self.plan(path, is_old) {
            Ok(plan) if plan.sources.main().is_some_and(is_library_text) => None,
            Ok(plan) => Some(self.version(loader, &plan, is_old)),
            Err(stop) => Some(Version {
                record: Record::of_unreadable(&stop.errors[0]),
                errors: stop.errors,
            }),
        }
    }

    /// Those at the revision, and those that are there now. A project stands for its `plans/`.
    fn plans_at(&self, path: &Path) -> Result<[BTreeSet<PathBuf>; 2], Stop> {
        let path = path.strip_prefix(".").unwrap_or(path);
        let folder = if path.join("plans").is_dir() { &path.join("plans") } else { path };
        let below = |files: &mut dyn FileSystem| -> Result<BTreeSet<PathBuf>, Stop> {
            if files::is_plan(path) {
                return Ok(files.read(path).map(|_| path.to_owned()).into_iter().collect());
            }
            let names = matching(files, folder, "**").map_err(Stop::unusable)?;
            Ok(names.iter().map(|name| folder.join(name)).filter(|it| files::is_plan(it)).collect())
        };
        let plans = [below(&mut { self.revision })?, below(&mut Disk(&self.console.files))?];
        if plans.iter().all(BTreeSet::is_empty) {
            let place = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
            let message = format!("there is no .plan file at {}, now or then", place.display());
            return Err(Stop::usage(message, "name a plan, or a folder that holds some"));
        }
        Ok(plans)
    }
}
