//! `--from` and `--like`: reads the old plan, has `replan` work on it, and writes the new one.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::args::{Product, Solving};
use super::graph_line::{given_options, is_nameable};
use crate::cli::format::refuse_guessed_encoding;
use crate::cli::load::Loader;
use crate::cli::planning::Planning;
use crate::cli::{Console, Stop, files, progress};
use crate::diagnostic::{Code, Error, Source};
use crate::lang::syntax::{Plan, beside};
use crate::replan::{Header, Keep, Replanned, Request, replan};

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

    let keep = if args.like.is_some() { Keep::WhatStillFits } else { Keep::AsOpening };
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
    console.show(compiled.warnings());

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

fn stop_for(error: Error) -> Stop {
    match error.first().kind() {
        Code::Usage => Stop::unusable(error),
        _ => Stop::wrong(error),
    }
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
