//! `--from` and `--like`: reads the old plan, has `replan` work on it, and writes the new one.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::rc::Rc;

use super::args::{Product, Solving};
use super::crew::stop_for;
use super::graph_line::{given_options, is_nameable};
use crate::cli::format::refuse_guessed_encoding;
use crate::cli::load::Loader;
use crate::cli::planning::Planning;
use crate::cli::{Console, Stop, files, progress};
use crate::contest::Instance;
use crate::diagnostic::{Error, Source};
use crate::lang::syntax::{Kind, Plan, beside};
use crate::pipeline::compile::compile;
use crate::replan::{Header, Interruption, Keep, Replanned, Request, replan};

pub(super) fn solve_with(
    console: &Console,
    args: &Solving,
    path: &Path,
    product: Product,
) -> Result<(), Stop> {
    let old_text = console.plan_text(path)?;
    let name = &old_text.source.name;
    let old = console.plan(old_text.source.clone())?;
    let is_piped = old.graph_statement().is_none() && !io::stdin().is_terminal();
    let planning = Planning {
        graph: args.input.clone().or(is_piped.then(|| "-".into())),
        reading: args.reading.clone(),
        params: args.params.clone(),
        fuel: args.fuel,
    };
    let instance =
        Loader::new(console, &planning).with_searching(&args.searching).instance_for(&old)?;
    let output = args.output.output.as_deref();
    let is_in_place =
        product == Product::Plan && output.is_some_and(|file| files::is_same(file, path));
    args.admit_outputs(console, output.filter(|_| !is_in_place))?;
    if is_in_place {
        refuse_guessed_encoding(&old_text)?;
    }

    // What stands above a `resume` line has been done, and is not planned again.
    let is_underway = !args.after.is_empty()
        || old.statements.iter().any(|it| matches!(it.kind, Kind::Resume(_)));
    let (former, former_run);
    let keep = if args.like.is_none() {
        Keep::AsOpening
    } else if is_underway {
        former = former_instance(console, args, &old)?;
        former_run = compile(&old, &former, &planning.options()).map_err(on_its_own_graph)?;
        let stop = Interruption::of(&former_run, &args.after, &args.without);
        Keep::WhatIsDone(Interruption { returns: args.returns, ..stop.map_err(Stop::unusable)? })
    } else {
        Keep::WhatStillFits
    };
    let parse = |text: &str| {
        let mut plan = Plan::from_source(Source::new(format!("{name} (replanned)"), text))?;
        console.link(&mut plan)?;
        Ok(plan)
    };
    let replanned = progress::supervise_any(console, &args.searching, args.options(), |solving| {
        let request = Request {
            compiling: &planning.options(),
            solving,
            has_time_limit: args.searching.time_limit.is_some(),
            parse: &parse,
        };
        replan(&old, keep, &instance, request)
    });
    let replanned = replanned.map_err(stop_for)?;
    let compiled = &replanned.compiled;
    if !compiled.printed().is_empty() {
        console.say(&compiled.printed().join("\n"));
    }
    console.show(replanned.notes.iter().chain(compiled.warnings()));

    if product == Product::Steps {
        console.files.write(output, |out| compiled.write(out))?;
    } else {
        let mut text = new_text(console, args, &old, name, &replanned)?;
        if old_text.had_crlf {
            text = text.replace('\n', "\r\n");
        }
        if is_in_place {
            files::save(path, &text)?;
        } else {
            console.files.write(output, |out| out.write_all(text.as_bytes()))?;
        }
    }
    args.conclude(console, compiled, replanned.bounds)
}

/// The instance that the cards of the old plan were for.
fn former_instance(console: &Console, args: &Solving, old: &Plan) -> Result<Rc<Instance>, Stop> {
    if old.graph_statement().is_none() {
        let message = "`--after` needs the graph that the cards were for, and the plan names none";
        return Err(Stop::usage(message, "give the plan a `graph` line"));
    }
    let planning = Planning { params: args.params.clone(), fuel: args.fuel, ..Planning::default() };
    Loader::new(console, &planning).instance_for(old)
}

/// Why a plan that has had cards does not compile now.
fn on_its_own_graph(error: Error) -> Stop {
    let note =
        "`--after` needs the old plan's graph as it was; save a changed graph under a new name";
    Stop::wrong(error.first().clone().note(note))
}

/// The new plan, with a header that names its files from where it will stand. `old` was read as
/// `name`.
fn new_text(
    console: &Console,
    args: &Solving,
    old: &Plan,
    name: &str,
    replanned: &Replanned<'_>,
) -> Result<String, Stop> {
    let output = args.output.output.as_deref().filter(|path| !files::is_standard(path));
    let input = args.input.as_deref().filter(|input| is_nameable(input));
    let old_input = old.graph_file().map(|file| beside(name, file));
    let moved = |written: &str| {
        if output.is_none() || Path::new(written).is_absolute() {
            return written.to_owned();
        }
        files::relative(&beside(name, written), output)
    };
    let header = Header {
        instance: replanned.compiled.0.instance,
        input: input.map(|input| files::relative(input, output)),
        is_another_file: input.zip(old_input).is_some_and(|(new, old)| !files::is_same(new, &old)),
        read_options: given_options(console, &args.reading, output),
        gives_target: args.reading.target.is_some(),
        gives_entrances: !args.reading.entrances.is_empty(),
        params: &args.params,
        moved: &moved,
    };
    let (text, warnings) = replanned.text(old, &header).map_err(Stop::wrong)?;
    console.show(&warnings);
    Ok(text)
}
