//! `--from` and `--like`: the solver works on a plan that is there already.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::args::{Product, Solving};
use super::header::Relocation;
use crate::cli::compile::figures;
use crate::cli::load::Loader;
use crate::cli::planning::Planning;
use crate::cli::{Console, Stop, files, progress};
use crate::contest::Instance;
use crate::diagnostic::{Code, Error, Source};
use crate::emit::edits::{Edits, printed};
use crate::lang::syntax::Plan;
use crate::pipeline::compile::{Compiled, build};
use crate::pipeline::solve::solve_and_compile;
use crate::pipeline::{like, opening};
use crate::solve::Bound;

pub(super) fn revise(
    console: &Console,
    args: &Solving,
    path: &Path,
    product: Product,
) -> Result<(), Stop> {
    let old_text = console.plan_text(path)?;
    let old = console.plan(old_text.source.clone())?;
    let is_piped = old.graph_statement().is_none() && !io::stdin().is_terminal();
    let planning = Planning {
        graph: args.input.clone().or(is_piped.then(|| "-".into())),
        reading: args.reading.clone(),
        params: args.params.clone(),
        fuel: args.fuel,
    };
    let instance = Loader::new(console, &planning).instance_for(&old)?;
    let output = args.output.output.as_deref();
    let is_in_place =
        product == Product::Plan && output.is_some_and(|file| files::is_same(file, path));
    args.admit_outputs(console, output.filter(|_| !is_in_place))?;

    let reviser =
        Reviser { console, args, planning: &planning, instance: &instance, old: &old_text.source };
    let (text, bounds) =
        if args.like.is_some() { reviser.replan(&old)? } else { reviser.finish(&old)? };
    let plan = reviser.parse(&text)?;
    let compiled = reviser.verified(&plan)?;
    let bounds = figures(&compiled, bounds).bounds;
    if product == Product::Steps {
        console.files.write(output, |out| compiled.write(out))?;
        return args.conclude(console, &compiled, bounds);
    }

    let mut edits = Edits::of(&text);
    opening::refresh_comments(&plan, &compiled.0, &bounds, &mut edits);
    let relocation = Relocation {
        console,
        planning: &planning,
        instance: &instance,
        origin: &old_text.source.name,
        output: output.filter(|path| !files::is_standard(path)),
    };
    relocation.edit(&plan, &mut edits);
    let mut text = edits.apply();
    if old_text.had_crlf {
        text = text.replace('\n', "\r\n");
    }
    if is_in_place {
        files::save(path, &text)?;
    } else {
        console.files.write(output, |out| out.write_all(text.as_bytes()))?;
    }
    args.conclude(console, &compiled, bounds)
}

/// A plan's text, and the bounds if they are known already.
type Revised = (String, Option<Vec<Bound>>);

struct Reviser<'a> {
    console: &'a Console,
    args: &'a Solving,
    planning: &'a Planning,
    instance: &'a Instance,
    old: &'a Source,
}

impl<'a> Reviser<'a> {
    fn parse(&self, text: &str) -> Result<Plan, Stop> {
        let state = if self.args.like.is_some() { "revised" } else { "finished" };
        self.console.plan(Source::new(format!("{} ({state})", self.old.name), text))
    }

    fn finish(&self, opening: &Plan) -> Result<Revised, Stop> {
        let searching = &self.args.searching;
        let rest =
            progress::supervise_any(self.console, searching, self.args.options(), |options| {
                opening::finish(opening, self.instance, &self.planning.options(), options)
            });
        let rest = rest.map_err(|error| match error.diagnostics()[0].kind() {
            Code::Usage => Stop::unusable(error),
            _ => Stop::wrong(error),
        })?;
        let mut text = self.old.text.clone();
        if !rest.is_empty() {
            text += if text.ends_with('\n') { "" } else { "\n" };
            text += &format!("\n# the solver goes on from here\n{}\n", printed(rest));
        }
        Ok((text, None))
    }

    fn replan(&self, old: &Plan) -> Result<Revised, Stop> {
        progress::supervise_any(
            self.console,
            &self.args.searching,
            self.args.options(),
            |solving| {
                let (fresh, _) = solve_and_compile(self.instance, solving).map_err(Stop::wrong)?;
                let job = like::Job {
                    instance: self.instance,
                    compiling: &self.planning.options(),
                    solving,
                    parse: &|text| self.parse(text).ok(),
                };
                Ok((like::replan(old, &fresh, job), Some(fresh.bounds)))
            },
        )
    }

    /// Compiles, and shows what the plan prints and the warnings.
    fn verified(&self, plan: &Plan) -> Result<Compiled<'a>, Stop> {
        let mut build = build(plan, self.instance, &self.planning.options());
        if !build.printed.is_empty() {
            self.console.say(&build.printed.join("\n"));
        }
        Error::unless_empty(std::mem::take(&mut build.errors)).map_err(Stop::wrong)?;
        // What became of the opening's guards was the solver's choice, and no fault of the author's.
        let is_finished_opening = self.args.from.is_some()
            && plan.sources.main().is_some_and(|main| main.text != self.old.text);
        build.warnings.retain(|warning| !is_finished_opening || warning.kind() != Code::IdleGuard);
        self.console.show(&build.warnings);
        Ok(Compiled(build))
    }
}
