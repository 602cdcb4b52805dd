//! Whether another graph may stand in for a plan's own.
//!
//! In `graph grid(w, h)` with `agents w + 1`, the budget speaks of that grid. On another graph `w`
//! would keep its value, and the trial would test a claim that nobody made.

use std::collections::HashSet;
use std::slice;

use super::combinations::Varied;
use crate::diagnostic::words::{clip, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::{Binding, Kind, Plan, Statement, Term, visit};

/// `advice` says how to try the plan on its own graphs, given one of their parameters.
///
/// # Errors
/// If a parameter of the graph is also used elsewhere, or is `varied` to no effect.
pub(crate) fn check_replaceable(
    plan: &Plan,
    varied: &[Varied],
    advice: impl Fn(&[&str]) -> String,
) -> Result<(), Diagnostic> {
    let Some(graph) = plan.graph_statement() else { return Ok(()) };
    let in_graph = names_behind(plan, [graph]);
    let is_run = |line: &&Statement| {
        !line.is_graph() && defined_name(line).is_none() && !matches!(line.kind, Kind::Test(_))
    };
    let elsewhere = names_behind(plan, plan.statements.iter().filter(is_run));
    let params = plan.statements.iter().filter(|line| matches!(line.kind, Kind::Param(_)));
    let of_graph: Vec<&str> =
        params.filter_map(defined_name).filter(|name| in_graph.contains(name)).collect();

    let those = |test: &dyn Fn(&str) -> bool| {
        let names: Vec<&&str> = of_graph.iter().filter(|name| test(name)).collect();
        (!names.is_empty()).then(|| list(names.iter().map(|name| format!("`{}`", clip(name)))))
    };
    let message = if let Some(names) = those(&|name| elsewhere.contains(name)) {
        format!("the graph cannot be replaced, because the rest of the plan uses {names} too")
    } else if let Some(names) = those(&|name| varied.iter().any(|(given, _)| given == name)) {
        format!("only the graph that would be replaced uses {names}")
    } else {
        return Ok(());
    };
    let error = Diagnostic::error(Code::Usage, message);
    Err(error.label(&plan.sources, graph.span, "the plan's own graph").help(advice(&of_graph)))
}

/// The variable or function that a line at the top of a plan defines.
fn defined_name(line: &Statement) -> Option<&str> {
    match &line.kind {
        Kind::Param(_) | Kind::Let(_) => Some(&line.binders()[0].name),
        Kind::Function(function) => Some(&function.signature.name),
        _ => None,
    }
}

/// The names that these lines use, directly or through definitions.
fn names_behind<'p>(
    plan: &'p Plan,
    lines: impl IntoIterator<Item = &'p Statement>,
) -> HashSet<&'p str> {
    let mut definitions = std::collections::HashMap::<_, Vec<_>>::new();
    for line in &plan.statements {
        let parts = match &line.kind {
            Kind::Let(binding) => &binding.0.parts[..],
            _ => &[],
        };
        for name in defined_name(line).into_iter().chain(parts.iter().map(|part| &*part.name)) {
            definitions.entry(name).or_default().push(line);
        }
    }
    let mut names = HashSet::new();
    let mut waiting: Vec<&Statement> = lines.into_iter().collect();
    while let Some(line) = waiting.pop() {
        for name in names_in(line) {
            names.insert(name);
            waiting.extend(definitions.remove(name).unwrap_or_default());
        }
    }
    names
}

fn names_in(line: &Statement) -> Vec<&str> {
    let mut names = Vec::new();
    visit(slice::from_ref(line), &mut |statement| {
        for value in statement.values() {
            value.visit(&mut |part| match &part.kind {
                Term::Name(_, Binding::Local(_)) => {}
                Term::Name(name, _) => names.push(&**name),
                Term::Call(call, _) => names.push(&*call.name),
                _ => {}
            });
        }
    });
    names
}
