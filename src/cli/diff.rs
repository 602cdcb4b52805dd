//! `diff`.

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;

use super::load::Loader;
use super::planning::Planning;
use super::{Console, Stop, WRONG, console, files};
use crate::pipeline::compile::build;
use crate::review::diff::{Side, compare};
use crate::review::record::Record;
use crate::view::{self, Subject};

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet diff before.plan after.plan
  dragnet diff before.plan after.plan -o change.html")]
pub(super) struct Diffing {
    /// The plan as it was
    old: PathBuf,
    /// The plan as it is
    new: PathBuf,
    /// Also draw both plans on the graph, as a page that opens where they part
    #[arg(short, long, value_name = "FILE.html")]
    output: Option<PathBuf>,
    #[command(flatten)]
    planning: Planning,
}

pub(super) fn diff(console: &Console, args: &Diffing) -> Result<(), Stop> {
    let page = args.output.as_deref();
    if let Some(path) = page.filter(|path| !is_html(path)) {
        let message = format!("`diff` draws only pages, and {} is not one", path.display());
        return Err(Stop::usage(message, "end the name in .html"));
    }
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
    let (new_plan, new_instance) = load(&args.new)?;
    console.files.admit_outputs(&[("-o", page)])?;
    let old = build(&old_plan, &old_instance, &loader.options());
    let new = build(&new_plan, &new_instance, &loader.options());
    for side in [&old, &new] {
        console.show(if side.errors.is_empty() { &side.warnings } else { &side.errors });
    }

    let reads_one_file =
        old_plan.graph_file().is_some() && old_plan.graph_file() == new_plan.graph_file();
    if reads_one_file && !old.errors.is_empty() && new.errors.is_empty() {
        console.say("note: both plans read the graph as it is now; if it has changed, point the old one at a copy of the old file");
    }

    let are_valid = old.errors.is_empty() && new.errors.is_empty();
    if are_valid {
        let text = compare(
            Side { name: &files::name_of(&args.old), record: &Record::of(&old, &old_plan.sources) },
            Side { name: &files::name_of(&args.new), record: &Record::of(&new, &new_plan.sources) },
            console::style_of(&io::stdout()),
        );
        files::print(text)?;
    }
    // A wrong plan is drawn up to its fault.
    if page.is_some() {
        let sides = [&Subject::of_plan(&old_plan, old), &Subject::of_plan(&new_plan, new)];
        let html = view::compare(sides).map_err(Stop::unusable)?;
        console.files.write(page, |out| out.write_all(html.as_bytes()))?;
    }
    Stop::with_status(if are_valid { 0 } else { WRONG })
}

fn is_html(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("html"))
}
