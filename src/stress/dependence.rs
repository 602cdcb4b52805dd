//! What depends on a plan's variables, so that trials test the claim that the plan makes.
//!
//! In `graph grid(w, h)` with `agents w + 1`, the budget speaks of that grid. On another graph `w`
//! would keep its value, and the trial would test a claim that nobody made. And to vary a parameter
//! that nothing reads is to count one trial many times.

use std::collections::{HashMap, HashSet};
use std::slice;

use crate::diagnostic::words::{clip, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::{Binder, Binding, Kind, Plan, Statement, Term, visit};

/// A parameter and its values, each written as `--set` takes it.
pub(crate) type Varied = (String, Vec<String>);

/// What a line at the top of a plan may define for other lines.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item<'p> {
    /// By its number, since a later variable may take its name.
    Variable(u32),
    Function(&'p str),
    Strategy(&'p str),
}

/// A variable at the top of a plan, or a function of no arguments, which is as good as one.
struct Constant<'p> {
    item: Item<'p>,
    name: &'p str,
    is_param: bool,
}

/// `advice` says how to try the plan on its own graphs, given their parameters.
///
/// # Errors
/// If a variable of the graph is also used elsewhere, or is `varied` to no effect.
pub(crate) fn check_replaceable(
    plan: &Plan,
    varied: &[Varied],
    advice: impl Fn(&[&str]) -> String,
) -> Result<(), Diagnostic> {
    let Some(graph) = plan.graph_statement() else { return Ok(()) };
    let in_graph = items_behind(plan, [graph], &[]);
    let elsewhere = items_behind(plan, lines_run(plan).filter(|line| !line.is_graph()), &[]);
    let constants = plan.statements.iter().flat_map(constants_of);
    let of_graph: Vec<Constant<'_>> = constants.filter(|it| in_graph.contains(&it.item)).collect();
    let those = |test: &dyn Fn(&Constant<'_>) -> bool| -> Vec<&str> {
        of_graph.iter().filter(|it| test(it)).map(|it| it.name).collect()
    };
    let quoted = |names: &[&str]| list(names.iter().map(|name| format!("`{}`", clip(name))));

    let shared = those(&|it| elsewhere.contains(&it.item));
    let idle =
        those(&|it| it.is_param && !elsewhere.contains(&it.item) && is_among(it.name, varied));
    let message = if !shared.is_empty() {
        let names = quoted(&shared);
        format!("the graph cannot be replaced, because the rest of the plan uses {names} too")
    } else if !idle.is_empty() {
        format!("only the graph that would be replaced uses {}", quoted(&idle))
    } else {
        return Ok(());
    };
    let params = those(&|it| it.is_param);
    let help = if params.is_empty() {
        format!("make {} a `param`, then {}", quoted(&shared[..1]), advice(&shared[..1]))
    } else {
        advice(&params)
    };
    let error = Diagnostic::error(Code::Usage, message);
    Err(error.label(&plan.sources, graph.span, "the plan's own graph").help(help))
}

/// `given` are the parameters that get values, whether fixed or varied.
///
/// # Errors
/// If nothing reads a parameter that is `varied`.
pub(super) fn check_read(plan: &Plan, given: &[&str], varied: &[Varied]) -> Result<(), Diagnostic> {
    if varied.is_empty() {
        return Ok(());
    }
    let read = items_behind(plan, lines_run(plan), given);
    let is_unread = |param: &&Binder| {
        is_among(&param.name, varied)
            && variable(param.binding).is_some_and(|it| !read.contains(&it))
    };
    let Some(param) = plan.statements.iter().filter_map(param_of).find(is_unread) else {
        return Ok(());
    };
    let name = clip(&param.name);
    let message = format!("nothing reads `param {name}`, so all its values give the same trial");
    let error = Diagnostic::error(Code::Usage, message).label(&plan.sources, param.span, "");
    let lets = plan.statements.iter().filter(|line| matches!(line.kind, Kind::Let(_)));
    let hides = |other: &&Binder| other.name == param.name && other.span.start > param.span.start;
    Err(match lets.flat_map(Statement::binders).find(hides) {
        Some(hider) => error
            .label(&plan.sources, hider.span, "this hides it")
            .help("remove the `let`, or give it another name"),
        None => error.help(format!("use it, as in `graph path({name})`, or do not vary it")),
    })
}

fn is_among(name: &str, varied: &[Varied]) -> bool {
    varied.iter().any(|(given, _)| given == name)
}

fn param_of(line: &Statement) -> Option<&Binder> {
    match &line.kind {
        Kind::Param(param) => Some(&param.0),
        _ => None,
    }
}

fn variable<'p>(binding: Binding) -> Option<Item<'p>> {
    match binding {
        Binding::Global(number) => Some(Item::Variable(number)),
        _ => None,
    }
}

fn constants_of(line: &Statement) -> Vec<Constant<'_>> {
    let is_param = param_of(line).is_some();
    let names = match &line.kind {
        Kind::Function(function) if !function.signature.parameters.is_empty() => Vec::new(),
        Kind::Strategy(_) => Vec::new(),
        _ => defined_by(line),
    };
    names.into_iter().map(|(item, name)| Constant { item, name, is_param }).collect()
}

/// What a line at the top of a plan defines, with the names.
fn defined_by(line: &Statement) -> Vec<(Item<'_>, &str)> {
    match &line.kind {
        Kind::Param(_) | Kind::Let(_) => {
            let binders = line.binders().iter();
            binders.filter_map(|it| Some((variable(it.binding)?, &*it.name))).collect()
        }
        Kind::Function(function) => {
            let name = &*function.signature.name;
            vec![(Item::Function(name), name)]
        }
        Kind::Strategy(signature) => vec![(Item::Strategy(&signature.name), &*signature.name)],
        _ => Vec::new(),
    }
}

/// The lines that matter though no other line names them. A used file may call any strategy.
fn lines_run(plan: &Plan) -> impl Iterator<Item = &Statement> {
    let uses_files = plan.statements.iter().any(|line| matches!(line.kind, Kind::Use(_)));
    plan.statements.iter().filter(move |line| match line.kind {
        Kind::Param(_) | Kind::Let(_) | Kind::Function(_) | Kind::Test(_) => false,
        Kind::Strategy(_) => uses_files,
        _ => true,
    })
}

/// What these lines use, directly or through definitions. The default of a parameter that is
/// `given` a value does not count.
fn items_behind<'p>(
    plan: &'p Plan,
    lines: impl IntoIterator<Item = &'p Statement>,
    given: &[&str],
) -> HashSet<Item<'p>> {
    let is_given = |line| param_of(line).is_some_and(|param| given.contains(&&*param.name));
    let mut definitions = HashMap::new();
    for (index, line) in plan.statements.iter().enumerate().filter(|&(_, line)| !is_given(line)) {
        definitions.extend(defined_by(line).into_iter().map(|(item, _)| (item, index)));
    }
    let mut items = HashSet::new();
    let mut followed = HashSet::new();
    let mut waiting: Vec<&Statement> = lines.into_iter().collect();
    while let Some(line) = waiting.pop() {
        for item in items_in(line) {
            items.insert(item);
            if let Some(&index) = definitions.get(&item).filter(|&&index| followed.insert(index)) {
                waiting.push(&plan.statements[index]);
            }
        }
    }
    items
}

fn items_in(line: &Statement) -> Vec<Item<'_>> {
    let mut items = Vec::new();
    visit(slice::from_ref(line), &mut |statement| {
        if let Kind::Call(call) = &statement.kind {
            items.push(Item::Strategy(&call.name));
        }
        for value in statement.values() {
            value.visit(&mut |part| {
                items.extend(part.variable().and_then(variable));
                match &part.kind {
                    Term::Name(name, Binding::Free) => items.push(Item::Function(name)),
                    Term::Call(call, _) => items.push(Item::Function(&call.name)),
                    _ => {}
                }
            });
        }
    });
    items
}
