//! `diff`. With `--rev`, `git` gives the old files, `revision` runs both sides, and `table` lists
//! the plans of a folder.

pub(super) mod git;
mod revision;
mod table;

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;

use super::load::Loader;
use super::planning::Planning;
use super::values::named;
use super::{Console, Stop, WRONG, console, files};
use crate::lang::syntax::Plan;
use crate::pipeline::compile::{Build, build};
use crate::review::diff::{Side, compare};
use crate::review::record::Record;
use crate::view::{self, Subject};
use git::Revision;
use revision::Reviser;
use table::Form;

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet diff before.plan after.plan
  dragnet diff --rev HEAD plans/grid.plan -o change.html
  dragnet diff --rev main plans/ --as markdown")]
pub(super) struct Diffing {
    /// The plan as it was; with --rev, the plan or a folder of plans
    old: PathBuf,
    /// The plan as it is
    #[arg(required_unless_present = "rev", conflicts_with = "rev")]
    new: Option<PathBuf>,
    /// Compare with the same plan at this git revision, and the libraries and graphs that it had
    #[arg(long, value_name = "REV")]
    rev: Option<String>,
    /// With --rev: a line for each plan that changed, or a table for a pull request
    #[arg(long = "as", value_name = "FORM", value_parser = named([("text", Form::Text), ("markdown", Form::Markdown)]))]
    form: Option<Form>,
    /// Also draw both plans on the graph, as a page that opens where they part
    #[arg(short, long, value_name = "FILE.html")]
    output: Option<PathBuf>,
    #[command(flatten)]
    planning: Planning,
}

pub(super) fn diff(console: &Console, args: &Diffing) -> Result<(), Stop> {
    if let Some(path) = args.output.as_deref().filter(|path| !is_html(path)) {
        let message = format!("`diff` draws only pages, and {} is not one", path.display());
        return Err(Stop::usage(message, "end the name in .html"));
    }
    match (&args.rev, &args.new) {
        (Some(name), _) => since_revision(console, args, &Revision::find(name, &args.old)?),
        (None, Some(new)) if args.form.is_none() => two_plans(console, args, new),
        _ => Err(Stop::usage(
            "`--as` is for the plans that changed since a revision",
            "add `--rev REV`",
        )),
    }
}

fn two_plans(console: &Console, args: &Diffing, new_path: &Path) -> Result<(), Stop> {
    let page = args.output.as_deref();
    let mut loader = Loader::new(console, &args.planning);
    // A page points at each statement, and a plan that is only run takes a row of them as one.
    let mut load = |path: &Path| {
        if page.is_none() {
            return loader.load(path);
        }
        let plan = console.plan(console.plan_text(path)?.source)?;
        let instance = loader.instance_for(&plan)?;
        Ok((plan, instance))
    };
    let (old_plan, old_instance) = load(&args.old)?;
    let (new_plan, new_instance) = load(new_path)?;
    console.files.admit_outputs(&[("-o", page)])?;
    let old = build(&old_plan, &old_instance, &loader.options());
    let new = build(&new_plan, &new_instance, &loader.options());
    for side in [&old, &new] {
        console.show(if side.errors.is_empty() { &side.warnings } else { &side.errors });
    }

    let reads_one_file =
        old_plan.graph_file().is_some() && old_plan.graph_file() == new_plan.graph_file();
    if reads_one_file && !old.errors.is_empty() && new.errors.is_empty() {
        console.say("note: both plans read the graph as it is now; if it has changed, use `--rev`, or point the old one at a copy of the old file");
    }

    let are_valid = old.errors.is_empty() && new.errors.is_empty();
    if are_valid {
        let text = compare(
            Side { name: &files::name_of(&args.old), record: &Record::of(&old, &old_plan.sources) },
            Side { name: &files::name_of(new_path), record: &Record::of(&new, &new_plan.sources) },
            console::style_of(&io::stdout()),
        );
        files::print(text)?;
    }
    if let Some(page) = page {
        draw(console, page, (&old_plan, old), (&new_plan, new))?;
    }
    Stop::with_status(if are_valid { 0 } else { WRONG })
}

fn since_revision(console: &Console, args: &Diffing, revision: &Revision) -> Result<(), Stop> {
    let reviser = Reviser { console, planning: &args.planning, revision };
    let path = &args.old;
    if args.form.is_some() || !(path.is_file() || files::is_plan(path)) {
        if args.output.is_some() {
            return Err(Stop::usage("a page shows one plan", "name one plan, with no `--as`"));
        }
        return reviser.compare_all(path, args.form.unwrap_or(Form::Text));
    }
    let new = reviser.plan(path, false)?;
    let old = reviser.plan(path, true).map_err(|stop| reviser.blame_revision(stop))?;
    let mut loader = Loader::new(console, &args.planning);
    console.files.admit_outputs(&[("-o", args.output.as_deref())])?;
    let are_right = reviser.compare_plan(&mut loader, path, [&old, &new])?;
    if let Some(page) = &args.output {
        loader.revision = Some(revision);
        let old_instance =
            loader.instance_for(&old).map_err(|stop| reviser.blame_revision(stop))?;
        loader.revision = None;
        let new_instance = loader.instance_for(&new)?;
        let old_build = build(&old, &old_instance, &loader.options());
        let new_build = build(&new, &new_instance, &loader.options());
        draw(console, page, (&old, old_build), (&new, new_build))?;
    }
    Stop::with_status(if are_right { 0 } else { WRONG })
}

/// A wrong plan is drawn up to its fault.
fn draw(
    console: &Console,
    page: &Path,
    old: (&Plan, Build<'_>),
    new: (&Plan, Build<'_>),
) -> Result<(), Stop> {
    let sides = [&Subject::of_plan(old.0, old.1), &Subject::of_plan(new.0, new.1)];
    let html = view::compare(sides).map_err(Stop::unusable)?;
    console.files.write(Some(page), |out| out.write_all(html.as_bytes()))
}

fn is_html(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("html"))
}
