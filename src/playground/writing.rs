//! The jobs of the editor: what the language server would say, the verdict and the picture.

use std::sync::Arc;

use lsp_types::Position;
use serde_json::{Value, json};

use super::request::{Work, no_graph};
use super::verdict::{self, bounds_without_search, picture};
use crate::diagnostic::words::printable;
use crate::diagnostic::{Diagnostic, Error};
use crate::lang::run::{CompileOptions, call_faults};
use crate::lang::syntax::Plan;
use crate::limits;
use crate::pipeline::compile::{Build, Compiled, build, compile};
use crate::pipeline::report::Figures;
use crate::solve::Bound;
use crate::view::{self, Subject};
use crate::waste::explain;

/// With at most this many edges, bounds come so quickly that a check has no need to hurry.
const FEW_EDGES: usize = 24;
/// The lines of `print` that the page shows.
const MOST_PRINTED: usize = 200;

fn watched() -> CompileOptions {
    CompileOptions { watch: true, ..CompileOptions::default() }
}

pub(super) fn complete(work: &Work<'_>, position: Position) -> Value {
    let mut editor = work.editor();
    editor.load(&mut &*work);
    editor.completion(position)
}

/// Only a hover that `compiles` can say how many agents are in use.
pub(super) fn hover(work: &Work<'_>, position: Position, compiles: bool) -> Value {
    let mut editor = work.editor();
    let (loaded, _) = editor.load(&mut &*work);
    if let Some(instance) = loaded.instance.filter(|_| compiles && loaded.can_run) {
        editor.conclude(Vec::new(), build(&loaded.plan, &instance, &watched()).usage);
    }
    editor.hover(position)
}

/// A hurried check keeps up with typing, as it searches for no bound and for no wasted agent.
pub(super) fn check(work: &Work<'_>, is_hurried: bool) -> Result<Value, Error> {
    let mut editor = work.editor();
    let (loaded, mut diagnostics) = editor.load(&mut &*work);
    let mut answer = match &loaded.instance {
        Some(instance) => {
            let build = if loaded.can_run {
                build(&loaded.plan, instance, &watched())
            } else {
                Build::unstarted(instance, std::mem::take(&mut diagnostics))
            };
            let edges: usize = instance.cases().map(|case| case.edge_count()).sum();
            let is_hurried = is_hurried && edges > FEW_EDGES;
            judged(&loaded.plan, build, is_hurried, &mut diagnostics)?
        }
        None => {
            if loaded.can_run {
                diagnostics.extend(call_faults(&loaded.plan));
            }
            if diagnostics.is_empty() {
                diagnostics.push(no_graph());
            }
            json!({ "verdict": verdict::wrong(&diagnostics[0]), "printed": [] })
        }
    };
    editor.conclude(diagnostics, Default::default());
    answer["diagnostics"] = editor.diagnostics();
    answer["testLines"] = loaded.plan.tests().count().into();
    answer["fixes"] = editor.fixes();
    Ok(answer)
}

/// The verdict and the picture. What there is to say of the plan is added to `diagnostics`.
fn judged(
    plan: &Plan,
    build: Build<'_>,
    is_hurried: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Value, Error> {
    let instance = build.instance;
    diagnostics.extend(build.errors.iter().chain(&build.warnings).chain(instance.notes()).cloned());
    let printed: Value =
        build.printed.iter().take(MOST_PRINTED).map(|line| printable(line)).collect();
    let options = CompileOptions::default();
    let (verdict, subject, bounds) = if let Some(error) = build.errors.first() {
        let verdict = verdict::wrong(error);
        let subject = Subject::of_plan(plan, build);
        let bounds = if is_hurried { bounds_without_search(instance) } else { subject.bounds() };
        (verdict, subject, bounds)
    } else if is_hurried {
        let figures = figures(&build, Some(bounds_without_search(instance))).consistent()?;
        (verdict::right(instance.target, &figures), Subject::of_plan(plan, build), figures.bounds)
    } else {
        let figures = figures(&build, None).settled(&Arc::default()).consistent()?;
        let verdict = verdict::right(instance.target, &figures);
        let wastes = explain(plan, &build, &options, &figures);
        let notes = wastes.iter().flatten().take(limits::DIAGNOSTICS);
        diagnostics.extend(notes.map(|waste| waste.diagnostic.clone()));
        let subject = Subject::traced(plan, build, &options);
        (verdict, subject.with_waste(wastes, figures.fewest_known), figures.bounds)
    };
    Ok(json!({
        "verdict": verdict,
        "picture": picture(&subject, &bounds),
        "printed": printed,
        "isHurried": is_hurried,
    }))
}

fn figures<'a>(build: &Build<'a>, bounds: Option<Vec<Bound>>) -> Figures<'a> {
    Figures::new(build.instance, build.cases.iter().map(|case| &case.answer), bounds)
}

pub(super) fn judge_output(compiled: &Compiled<'_>) -> String {
    let mut output = Vec::new();
    compiled.write(&mut output).expect("a vector takes any bytes");
    String::from_utf8_lossy(&output).into_owned()
}

/// What `dragnet compile` writes.
pub(super) fn output(work: &Work<'_>) -> Result<Value, Error> {
    let (plan, instance) = work.load()?;
    Ok(judge_output(&compile(&plan, &instance, &CompileOptions::default())?).into())
}

/// What `dragnet view` writes.
pub(super) fn page(work: &Work<'_>) -> Result<Value, Error> {
    let (plan, instance) = work.load()?;
    Ok(view::plan_page(&plan, &instance, &CompileOptions::default())?.into())
}
