//! Makes instances, solves them, and judges anyone's output for them.

use std::path::Path;

use serde_json::{Value, json};

use super::request::{PLAN_NAME, Work, refusal};
use super::verdict::{self, picture, shown};
use super::writing::judge_output;
use crate::contest::generate::{Family, Request};
use crate::contest::{Answer, Graded, Instance};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::emit::entrances;
use crate::graph::Graph;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::Plan;
use crate::limits;
use crate::pipeline::compile::build;
use crate::pipeline::lift::{lift, written_out};
use crate::pipeline::replay::score;
use crate::pipeline::report::Figures;
use crate::pipeline::solve::solve_and_compile;
use crate::solve::SolveOptions;
use crate::view::Subject;

/// A generated plan's header starts under its opening comment.
const HEADER: usize = 1;

/// What `dragnet gen FAMILY SIZE --seed SEED --ordered` writes.
pub(super) fn generate(name: &str, size: usize, seed: u64) -> Result<Value, Error> {
    let family = Family::named(name).ok_or_else(|| refusal("there is no such family"))?;
    let target = family.targets()[0];
    let most = limits::PLAYGROUND_GENERATED;
    if !(2..=most).contains(&size) {
        let message = format!("the size must be from 2 to {most}");
        return Err(Diagnostic::error(Code::Limit, message).into());
    }
    let request = Request { size, target, seed, cases: 1, red: 0.5, shuffle: false };
    let mut input = Vec::new();
    family.write_member(&mut input, &request, None).expect("a vector takes any bytes");
    Ok(String::from_utf8_lossy(&input).into())
}

/// Solves the instance that the plan's header gives.
pub(super) fn solve(work: &Work<'_>, effort: u32) -> Result<Value, Error> {
    let (source, instance) = work.load()?;
    let options = SolveOptions { effort: Some(effort), ..SolveOptions::default() };
    let (solution, compiled) = solve_and_compile(&instance, &options)?;
    let answers = compiled.0.cases.iter().map(|case| &case.answer);
    let figures = Figures::new(&instance, answers, Some(solution.bounds));

    // The picture points at statements, so it is of the text that the page shows.
    let text = with_graph_of(&source, &instance, solution.plan).to_string();
    let plan = Plan::parse(PLAN_NAME, &text)?;
    let subject = Subject::of_plan(&plan, build(&plan, &instance, &CompileOptions::default()));
    Ok(json!({
        "verdict": verdict::right(instance.target, &figures),
        "summary": figures.summary(),
        "messages": shown(instance.notes()),
        "picture": picture(&subject, &figures.bounds),
        "plan": text,
        "output": judge_output(&compiled),
        "isSearch": instance.target.is_search(),
    }))
}

/// Judges the file called `output` as `dragnet replay` does.
pub(super) fn judge(work: &Work<'_>, output: &str) -> Result<Value, Error> {
    let (source, instance) = work.load()?;
    let graded = Graded::read(&instance, output, work.file(Path::new(output))?, None);
    let scored = score(&graded, None)?;
    let subject = Subject::of_output(graded);
    let bounds = subject.bounds();
    let drawn = picture(&subject, &bounds);
    let (verdict, plan) = match subject.errors.first() {
        Some(error) => (verdict::wrong(error), None),
        None => {
            let figures = Figures::new(&instance, &subject.answers, Some(bounds)).consistent()?;
            let plan = lifted(&source, &instance, &subject.answers);
            (verdict::right(instance.target, &figures), Some(plan.to_string()))
        }
    };
    Ok(json!({
        "verdict": verdict,
        "summary": scored.line,
        "messages": shown(subject.errors.iter().chain(&scored.warning).chain(instance.notes())),
        "picture": drawn,
        "plan": plan,
        "isSearch": instance.target.is_search(),
    }))
}

/// The plan of valid answers, with the graph and the entrances of the `source` plan.
pub(super) fn lifted(source: &Plan, instance: &Instance, answers: &[Answer]) -> Plan {
    let mut plan = lift(instance, answers);
    let graphs: Vec<&Graph> = instance.cases().filter_map(|case| case.graph()).collect();
    entrances::add(&mut plan, &graphs);
    with_graph_of(source, instance, plan)
}

fn with_graph_of(source: &Plan, instance: &Instance, mut plan: Plan) -> Plan {
    let line = source.graph_statement().cloned();
    let line = line.filter(|_| source.graph_file().is_some() || stands_alone(source, instance));
    plan.statements.splice(HEADER..HEADER, line.or_else(|| written_out(instance)));
    plan
}

/// Whether the `graph` line gives the same graph without the plan's variables and functions.
fn stands_alone(source: &Plan, instance: &Instance) -> bool {
    let text = Plan::of(source.graph_statement().cloned().into_iter().collect()).to_string();
    let alone = Plan::parse(PLAN_NAME, &text).and_then(|plan| plan.inline_instance(None));
    let Ok(Some(alone)) = alone else { return false };
    alone.case(0).graph().map(Graph::ends) == instance.case(0).graph().map(Graph::ends)
}
