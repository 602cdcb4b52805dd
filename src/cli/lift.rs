//! `lift`.

use std::path::Path;

use super::compile::{conclude, verified};
use super::console::Console;
use super::files::{self, OutputOption};
use super::replay::{Answered, grade};
use super::report::Report;
use super::solve::{name_entrances, name_instance};
use super::stop::Stop;
use crate::contest::Instance;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Kind, Plan, ReadKey, beside};
use crate::pipeline::{self, load};

/// A generated plan's header starts under its opening comment.
const HEADER: usize = 1;

pub(super) fn lift(console: &Console, args: &Answered, output: &OutputOption) -> Result<(), Stop> {
    let output = output.output.as_deref();
    let (instance, source_plan) = args.load(console)?;
    let graded = grade(console, &instance, &args.steps)?;
    console.files.admit_outputs(&[("-o", output)])?;
    if let Some(failure) = graded.failure {
        let note = "only a valid output can be lifted; `dragnet view` draws a wrong one";
        return Err(Stop::wrong(failure.error.note(note)));
    }
    let mut plan = pipeline::lift::lift(&instance, &graded.answers);
    // The plan's warnings have no text to point at yet, and `check` gives them later.
    let silent = Console::silent();
    let compiled = verified(&silent, &plan, &instance, &CompileOptions::default())?;

    let source_plan = source_plan.as_ref();
    let file = match source_plan {
        Some(source) => source.graph_file().map(|file| beside(load::name_of(source), file)),
        None => Some(args.input.clone()),
    };
    let file = file.as_deref().unwrap_or(Path::new("-"));
    name_entrances(&mut plan, &instance);
    // A plan that was lifted from keeps its own options.
    let format = instance.format().filter(|_| source_plan.is_none());
    name_instance(console, &args.reading, format, &mut plan, file, output);
    if let Some(source) = source_plan {
        copy_graph_line(source, &instance, &mut plan, output);
    }
    console.files.write(output, |out| write!(out, "{plan}"))?;
    conclude(console, &compiled, None, &Report::default())
}

/// Makes the lifted plan give its graph as the `source` plan does.
fn copy_graph_line(source: &Plan, instance: &Instance, plan: &mut Plan, output: Option<&Path>) {
    if let Kind::GraphFile(line) = &mut plan.statements[HEADER].kind {
        let mut options = line.options.to_vec();
        for mut option in source.read_options().iter().cloned() {
            if option.key == ReadKey::Nodes {
                let table = beside(load::name_of(source), &option.value);
                option.value = files::relative(&table, output).into();
            }
            if options.iter().all(|given| given.key != option.key) {
                options.push(option);
            }
        }
        line.options = options;
        return;
    }
    let line = match source.graph_statement() {
        Some(line) if matches!(line.kind, Kind::InlineGraph) => Some(line.clone()),
        _ => pipeline::lift::written_out(instance),
    };
    plan.statements.splice(HEADER..HEADER, line);
}
