//! Loads instances and plans for a command, and shows what their readers have to say.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::console::Console;
use super::diff::git::Revision;
use super::files::{self, Disk};
use super::marking::overruled;
use super::planning::Planning;
use super::progress;
use super::reading::Reading;
use super::searching::Searching;
use super::stop::Stop;
use crate::contest::Instance;
use crate::diagnostic::{Code, Diagnostic, Error, Source};
use crate::formats::ReadOptions;
use crate::formats::text::{Spaces, Text, decode};
use crate::lang::run::{CompileOptions, check_param_names};
use crate::lang::syntax::{KEYWORDS, Kind, Plan, ReadKey, Statement, beside};
use crate::pipeline::{disk, load};
use crate::target::Target;
use crate::testing::FileSystem;

/// A file of strategies for others to `use` has no output of its own.
pub(super) fn is_library(console: &Console, path: &Path) -> bool {
    disk::read_text(path, console.encoding.as_deref()).is_ok_and(|source| is_library_text(&source))
}

pub(super) fn is_library_text(source: &Arc<Source>) -> bool {
    // This spares a solver's long plan from being parsed twice.
    if !source.text.contains("strategy") && !source.text.contains("let") {
        return false;
    }
    let Ok(plan) = Plan::from_source(Arc::clone(source)) else { return false };
    let is_definition = |kind: &Kind| matches!(kind, Kind::Strategy(_) | Kind::Function(_));
    let is_inert = |kind: &Kind| {
        matches!(kind, Kind::Use(_) | Kind::UseStd | Kind::Comment { .. } | Kind::Blank)
            || matches!(kind, Kind::Let(_) | Kind::Param(_))
    };
    plan.statements
        .iter()
        .all(|statement| is_definition(&statement.kind) || is_inert(&statement.kind))
}

impl Console {
    pub(super) fn read_options(&self, reading: &Reading) -> Result<ReadOptions, Stop> {
        let mut options = reading.options(self.encoding.as_deref());
        if let Some(path) = &reading.nodes {
            let bytes = self.files.read(path).map_err(Stop::unusable)?;
            options.nodes = Some((files::name_of(path), bytes));
        }
        Ok(options)
    }

    pub(super) fn instance(&self, path: &Path, reading: &Reading) -> Result<Instance, Stop> {
        self.instance_to_search(path, reading, None)
    }

    /// With `searching`, its clock covers the choice of the `best` entrance.
    pub(super) fn instance_to_search(
        &self,
        path: &Path,
        reading: &Reading,
        searching: Option<&Searching>,
    ) -> Result<Instance, Stop> {
        let mut instance = self.read(path, &self.read_options(reading)?)?;
        let shown = instance.notes().len();
        progress::set_entrances(self, searching, &mut instance, &reading.entrances)?;
        self.show_notes_on_entrances(&instance, shown, reading)?;
        Ok(instance)
    }

    /// They follow the notes that have been `shown`.
    fn show_notes_on_entrances(
        &self,
        instance: &Instance,
        shown: usize,
        reading: &Reading,
    ) -> Result<(), Stop> {
        if reading.strict {
            instance.refuse_doubts().map_err(Stop::unusable)?;
        }
        self.show(&instance.notes()[shown..]);
        Ok(())
    }

    fn read(&self, path: &Path, options: &ReadOptions) -> Result<Instance, Stop> {
        let bytes = self.files.read(path).map_err(Stop::unusable)?;
        let instance =
            Instance::read(&files::name_of(path), bytes, options).map_err(Stop::unusable)?;
        self.show(instance.notes());
        Ok(instance)
    }

    pub(super) fn plan_text(&self, path: &Path) -> Result<Text, Stop> {
        let bytes = self.files.read(path).map_err(Stop::unusable)?;
        let name = files::name_of(path);
        let text = match decode(&name, bytes, self.encoding.as_deref(), Spaces::Kept) {
            Err(error) if error.kind() == Code::Encoding && is_workbook(path) => {
                return Err(Stop::unusable(not_a_plan(&name)));
            }
            decoded => decoded.map_err(Stop::unusable)?,
        };
        let source = &text.source;
        if is_instance(path, source) {
            let first =
                source.range_of(source.text.trim_start().lines().next().unwrap_or_default());
            return Err(Stop::unusable(not_a_plan(&name).at(source, first, "")));
        }
        self.show(&text.guess);
        Ok(text)
    }

    /// A plan, with the files that it uses.
    pub(super) fn plan(&self, source: Arc<Source>) -> Result<Plan, Stop> {
        let (mut plan, errors) = Plan::parse_with_recovery(source);
        self.protect_files_of(&plan);
        Error::unless_empty(errors).map_err(Stop::wrong)?;
        self.link(&mut plan).map_err(Stop::wrong)?;
        Ok(plan)
    }

    /// A plan that is only to be run, without the files that it uses.
    pub(super) fn runnable(&self, source: Arc<Source>) -> Result<Plan, Error> {
        let (plan, errors) = Plan::for_running(source);
        self.protect_files_of(&plan);
        Error::unless_empty(errors).map(|()| plan)
    }

    /// A report of the plan's failure must not replace a file that it names but did not get to read.
    fn protect_files_of(&self, plan: &Plan) {
        let tables = plan.read_options().iter().filter(|option| option.key == ReadKey::Nodes);
        let files = plan.statements.iter().filter_map(Statement::file);
        for file in files.chain(tables.map(|option| &*option.value)) {
            self.files.protect(&beside(load::name_of(plan), file));
        }
    }

    pub(super) fn link(&self, plan: &mut Plan) -> Result<(), Error> {
        plan.link(&mut |path| {
            self.files.protect(path);
            disk::read_text(path, self.encoding.as_deref())
        })
    }
}

fn is_workbook(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    ["xlsx", "xlsm", "xls", "ods", "gz"].iter().any(|packed| extension == *packed)
}

/// Whether a text that was given as a plan is rather an instance or an output. No text that parses
/// is, and nor is one with a line that starts as a statement does: that is a plan with a mistake.
fn is_instance(path: &Path, source: &Arc<Source>) -> bool {
    /// A mistyped statement or two would read as an edge list.
    const FEWEST_EDGES: usize = 3;

    let text = source.text.trim_start();
    if text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains("->") {
        return true;
    }
    // Graphviz files start with `graph` too.
    let is_statement = |line: &str| {
        let word = line.trim_start().split(' ').next().unwrap_or_default();
        word != "graph" && KEYWORDS.iter().any(|&(keyword, _)| keyword == word)
    };
    if files::is_plan(path) || text.lines().any(is_statement) {
        return false;
    }
    if Plan::from_source(Arc::clone(source)).is_ok() {
        return false;
    }
    if path.extension().is_some_and(|extension| extension != "txt") {
        return true;
    }
    text.lines().count() >= FEWEST_EDGES
        && !text.contains("->")
        && Instance::read(&source.name, text, &ReadOptions::default()).is_ok()
}

fn not_a_plan(name: &str) -> Diagnostic {
    Diagnostic::error(Code::Usage, format!("{name} is an instance or a judge output, not a plan"))
        .help(
            "`dragnet solve INPUT` writes a plan for an instance, and `dragnet compile PLAN --graph \
             INPUT` runs a plan on one",
        )
}

/// Finds the instance for each of several plans. That of `--graph` is read once, as it may be stdin.
pub(super) struct Loader<'a> {
    console: &'a Console,
    planning: &'a Planning,
    searching: Option<&'a Searching>,
    /// Where the file of a `graph` line is read, if not in the working tree.
    pub revision: Option<&'a Revision>,
    /// Whether plans are answers to be marked. With `--graph`, the command alone then sets the problem.
    pub is_marking: bool,
    /// With the target that it had when it was read.
    given: Option<(Target, Rc<Instance>)>,
}

impl<'a> Loader<'a> {
    pub fn new(console: &'a Console, planning: &'a Planning) -> Self {
        Self { console, planning, searching: None, revision: None, is_marking: false, given: None }
    }

    /// For a command that searches: its clock covers the choice of the `best` entrance.
    pub fn with_searching(self, searching: &'a Searching) -> Self {
        Self { searching: Some(searching), ..self }
    }

    pub fn options(&self) -> CompileOptions {
        self.planning.options()
    }

    pub fn load(&mut self, path: &Path) -> Result<(Plan, Rc<Instance>), Stop> {
        let source = self.console.plan_text(path)?.source;
        let mut plan = self.console.runnable(source).map_err(Stop::wrong)?;
        self.console.link(&mut plan).map_err(Stop::wrong)?;
        let instance = self.instance_for(&plan)?;
        Ok((plan, instance))
    }

    pub fn without_entrances(&mut self, plan: &Plan) -> Result<Rc<Instance>, Stop> {
        check_param_names(plan, &self.planning.params).map_err(Stop::unusable)?;
        match &self.planning.graph {
            Some(path) if self.is_marking || !is_graph_of(plan, path) => {
                self.given_instance(plan, path)
            }
            _ => Ok(Rc::new(self.own_instance(plan)?)),
        }
    }

    /// The instance with its entrances: those of `--entrance`, or else the plan's.
    pub fn instance_for(&mut self, plan: &Plan) -> Result<Rc<Instance>, Stop> {
        let mut instance = self.without_entrances(plan)?;
        let entrances = &self.planning.reading.entrances;
        let shown = instance.notes().len();
        if self.sets_the_problem() {
            self.console.show(&overruled(plan, &self.planning.reading, instance.target));
        }
        if !entrances.is_empty() {
            let instance = Rc::make_mut(&mut instance);
            progress::set_entrances(self.console, self.searching, instance, entrances)?;
        } else if !plan.entrances().is_empty() && !self.sets_the_problem() {
            load::enter_as_planned(Rc::make_mut(&mut instance), plan).map_err(Stop::wrong)?;
        }
        self.console.show_notes_on_entrances(&instance, shown, &self.planning.reading)?;
        Ok(instance)
    }

    fn sets_the_problem(&self) -> bool {
        self.is_marking && self.planning.graph.is_some()
    }

    fn own_instance(&self, plan: &Plan) -> Result<Instance, Stop> {
        let mut options = self.console.read_options(&self.planning.reading)?;
        options.fuel = self.planning.fuel;
        let mut read_named = |path: &Path| match self.revision {
            Some(mut revision) => revision.read(path),
            None => Disk(&self.console.files).read(path),
        };
        let read = load::own_instance(plan, &options, &self.planning.params, &mut read_named);
        let instance = read.map_err(|error| {
            // A graph that the plan itself gives can only be wrong by the plan's fault.
            let is_mismatch = error.first().kind() == Code::WrongTarget;
            if plan.graph_line().is_some() || is_mismatch {
                Stop::unusable(error)
            } else {
                Stop::wrong(error)
            }
        })?;
        let Some(instance) = instance else {
            return Err(Stop::usage(
                format!("{} names no instance", load::name_of(plan)),
                "give one with `--graph INPUT`, or add a `graph` line to the plan",
            ));
        };
        self.console.show(instance.notes());
        Ok(instance)
    }

    fn given_instance(&mut self, plan: &Plan, path: &Path) -> Result<Rc<Instance>, Stop> {
        let reading = &self.planning.reading;
        let wanted = reading.target.or(plan.target().filter(|_| !self.sets_the_problem()));
        let blame = |error| Stop::unusable(load::blame_target_line(plan, reading.target, error));
        let (own, instance) = match &mut self.given {
            Some(given) => given,
            unread => {
                let mut options = self.console.read_options(reading)?;
                // Another plan may want the other target of edge search.
                options.target = wanted.filter(|target| !target.is_search());
                let instance = self.console.read(path, &options);
                let instance = instance.map_err(|stop| blame(stop.errors[0].clone()))?;
                unread.insert((instance.target, Rc::new(instance)))
            }
        };
        let target = instance.allowing(wanted.unwrap_or(*own)).map_err(blame)?;
        if instance.target != target {
            Rc::make_mut(instance).target = target;
        }
        Ok(Rc::clone(instance))
    }
}

/// Whether the plan's `graph` line names this very file, and so says how to read it.
fn is_graph_of(plan: &Plan, path: &Path) -> bool {
    let named = plan.graph_file().map(|relative| beside(load::name_of(plan), relative));
    !plan.read_options().is_empty() && named.is_some_and(|named| files::is_same(&named, path))
}
