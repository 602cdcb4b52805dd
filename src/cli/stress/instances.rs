//! What `--on` names: a family, a file, a folder, or else the plan's own graph.

use std::path::{Path, PathBuf};

use super::args::Stressing;
use crate::cli::files::{self, Disk};
use crate::cli::{Console, Stop};
use crate::contest::Case;
use crate::diagnostic::words::{clip, clip_to, count};
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::ReadOptions;
use crate::graph::Graph;
use crate::lang::syntax::Plan;
use crate::pipeline::load;
use crate::stress::{self, CaseFile, Draw, Input, Instances, Pool};
use crate::target::Target;
use crate::testing::{FileSystem, matching};

/// A folder of cases may also hold their answers, and plans and notes.
const NOT_INSTANCES: [&str; 7] = ["ans", "out", "plan", "proof", "snap", "md", "html"];

pub(super) fn instances(
    console: &Console,
    args: &Stressing,
    plan: Option<&Plan>,
) -> Result<Instances, Stop> {
    if let Some(plan) = plan.filter(|_| args.on.is_some()) {
        stress::check_replaceable(plan, &args.varied, advice).map_err(Stop::unusable)?;
    }
    if let Some(pool) = args.on.as_deref().and_then(Path::to_str).and_then(Pool::named) {
        return family(console, args, pool, plan).map_err(Stop::unusable);
    }
    let options = console.read_options(&args.reading)?;
    let paths = args.on.as_deref().map(|on| paths(console, on)).transpose()?;
    if args.up_to.is_some() || args.ordered {
        let flag = if args.ordered { "--ordered" } else { "--up-to" };
        let message = format!("`{flag}` is for a family, and `--on` names none");
        return Err(Stop::usage(
            message,
            "leave it out: your own graphs are all tried as they are",
        ));
    }
    let Some(paths) = paths else {
        return own(console, plan.expect("`--vary` needs a plan"), &options);
    };
    let mut inputs = Vec::new();
    for path in paths {
        let read = &mut |path: &Path| Disk(&console.files).read(path);
        let own = plan.map(|plan| CaseFile::options_for(plan, &path, &options, read));
        let own = own.transpose().map_err(Stop::unusable)?;
        let options = own.as_ref().unwrap_or(&options);
        let name = files::name_of(&path);
        let bytes = console.files.read(&path).map_err(Stop::unusable)?;
        let file = CaseFile::read(name.clone(), name, bytes, options).map_err(Stop::unusable)?;
        if plan.is_none() {
            check_suits_program(&file)?;
        }
        inputs.extend(Input::cases_of(file, plan));
    }
    Ok(Instances::Listed(inputs))
}

fn advice(params: &[&str]) -> String {
    let flags: Vec<String> =
        params.iter().map(|name| format!("--vary {}=3..8", clip(name))).collect();
    format!("leave `--on` out, and try the plan's own graphs, as in `{}`", flags.join(" "))
}

fn family(
    console: &Console,
    args: &Stressing,
    pool: Pool,
    plan: Option<&Plan>,
) -> Result<Instances, Diagnostic> {
    let draw = Draw::new(pool, plan, args.reading.target, args.up_to)?;
    draw.check_entrances(plan, &args.reading.entrances)?;
    if let Some(name) = args.on.as_deref().filter(|path| path.exists()).map(Path::display) {
        let message =
            format!("`{name}` is taken as the family; `./{name}` means the file or folder");
        console.show([&Diagnostic::remark(Code::Reading, message)]);
    }
    Ok(Instances::Drawn(Draw { is_ordered: args.ordered, seed: args.seed, ..draw }))
}

fn own(console: &Console, plan: &Plan, options: &ReadOptions) -> Result<Instances, Stop> {
    let input = Input::own(plan, options, &mut |path| Disk(&console.files).read(path));
    let Some(input) = input.map_err(Stop::unusable)? else {
        let message = format!("{} names no instance", load::name_of(plan));
        return Err(Stop::usage(
            message,
            "give some with `--on`, or add a `graph` line to the plan",
        ));
    };
    Ok(Instances::Listed(vec![input]))
}

fn paths(console: &Console, on: &Path) -> Result<Vec<PathBuf>, Stop> {
    if !files::is_standard(on) && !on.exists() {
        let name = on.to_string_lossy();
        let message = format!("`{}` is no family, and no file or folder", clip_to(&name, 200));
        return Err(Stop::usage(message, Pool::advice(&name)));
    }
    if !on.is_dir() {
        return Ok(vec![on.to_owned()]);
    }
    let all = matching(&mut Disk(&console.files), on, "**").map_err(Stop::unusable)?;
    let is_instance = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default();
        !NOT_INSTANCES.iter().any(|other| extension.eq_ignore_ascii_case(other))
    };
    let paths: Vec<PathBuf> = all.iter().map(|name| on.join(name)).filter(is_instance).collect();
    if paths.is_empty() {
        let message = format!("there is no instance in {}", on.display());
        return Err(Stop::usage(message, "name a file of cases, or a folder that holds some"));
    }
    if paths.len() < all.len() {
        let others = count(all.len() - paths.len(), "file");
        let message = format!("{}: passed over {others} of answers, plans or notes", on.display());
        console.show([&Diagnostic::remark(Code::Reading, message)]);
    }
    Ok(paths)
}

/// A plan may search any graph by the rules of `lbm`, but that judge's input holds only trees. No
/// judge's input holds a graph without vertices.
fn check_suits_program(file: &CaseFile) -> Result<(), Stop> {
    let target = file.instance.target;
    let suits =
        |graph: &Graph| graph.vertex_count() > 0 && (target != Target::Lbm || graph.is_tree());
    let Some(case) = file.instance.cases().filter_map(Case::graph).position(|graph| !suits(graph))
    else {
        return Ok(());
    };
    let message = format!("case {} of {} makes no input for `{target}`", case + 1, file.name);
    Err(Stop::usage(message, "`lbm` takes a tree, and `arm` any graph that has a vertex"))
}
