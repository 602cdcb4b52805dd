//! Words for a call of something that is not there, or with the wrong number of arguments.

use super::definitions::Definition;
use crate::diagnostic::words::{clip, count, nearest};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::lang::syntax::{BuiltIn, Call, KEYWORDS, Kind, Plan, Query, Word, standard_library};
use crate::target::Target;

const ADD_STD: &str = "it is in the built-in library: add the line `use std`";

/// `graph (…)` is a call, since a strategy may have that name. Where none has, it was meant as the
/// `graph` line, and the lack of one is only the symptom.
pub(super) fn check_graph_is_no_call(plan: &Plan) -> Result<(), Diagnostic> {
    let call = plan.statements.iter().find_map(|line| match &line.kind {
        Kind::Call(call) if &*call.name == "graph" => Some(call),
        _ => None,
    });
    let Some(call) = call else { return Ok(()) };
    let has_unread_files = plan.libraries.is_none()
        && plan.statements.iter().any(|line| matches!(line.kind, Kind::Use(_)));
    if has_unread_files || plan.strategies().any(|(signature, _)| signature.name == call.name) {
        return Ok(());
    }
    Err(unknown_strategy(plan, call))
}

pub(super) fn unknown_strategy(plan: &Plan, call: &Call) -> Diagnostic {
    let name = clip(&call.name);
    let error = Diagnostic::error(Code::UnknownName, format!("there is no strategy `{name}`"));
    let error = error.label(&plan.sources, call.span, "");
    if &*call.name == "assert" {
        return error.help("`assert` takes one test, and no message");
    }
    if &*call.name == "graph" {
        return error
            .help("`graph` takes no brackets: write `graph path(3)` or `graph [(1, 2), (2, 3)]`");
    }
    if let Some((_, form)) = KEYWORDS.iter().find(|(keyword, _)| *keyword == &*call.name) {
        return error.help(format!("`{name}` takes no brackets: write {form}"));
    }
    if standard_library().strategies().any(|(signature, _)| signature.name == call.name) {
        return error.help(ADD_STD);
    }
    if plan.functions().any(|(function, _)| function.signature.name == call.name) {
        return error.help(format!("`{name}` is a function: it gives a value, and cannot act"));
    }
    match nearest(&call.name, plan.strategies().map(|(signature, _)| &*signature.name)) {
        Some(near) => error.suggest(near),
        None => error.help(format!(
            "define it as `strategy {name}(…) {{ … }}`, or `use` the file that does"
        )),
    }
}

/// Only the queries of `target` are offered, if it is known.
pub(super) fn unknown_function(plan: &Plan, target: Option<Target>, call: &Call) -> Diagnostic {
    let name = clip(&call.name);
    let message = format!("there is no query or function `{name}(…)`");
    let error = Diagnostic::error(Code::UnknownName, message).label(&plan.sources, call.span, "");
    let is_offered = |home: &[Target]| target.is_none_or(|target| home.contains(&target));
    if plan.strategies().any(|(signature, _)| signature.name == call.name) {
        return error.help(format!("`{name}` is a strategy: it acts, and gives no value"));
    }
    if Word::named(&call.name).is_some_and(|word| is_offered(word.targets())) {
        return error.help("leave out the brackets");
    }
    if standard_library().functions().any(|(function, _)| function.signature.name == call.name) {
        return error.help(ADD_STD);
    }
    if let Some(help) = spelling_here(&call.name) {
        return error.help(help);
    }
    let names_of = |are_shapes: bool| {
        let all =
            BuiltIn::all().filter(|it| it.is_shape() == are_shapes && is_offered(it.targets()));
        let distinct = all.filter(|&it| it != BuiltIn::Query(Query::NeighborsAmong));
        distinct.map(BuiltIn::name).collect::<Vec<_>>()
    };
    let [queries, shapes] = [false, true].map(names_of);
    let functions = plan.functions().map(|(function, _)| &*function.signature.name);
    match nearest(&call.name, functions.chain(queries.iter().chain(&shapes).copied())) {
        Some(near) => error.suggest(near),
        None => error
            .note(format!("the queries are {}", queries.join(", ")))
            .note(format!("the shapes are {}", shapes.join(", ")))
            .help(format!("a function of your own is defined as `let {name}(…) = VALUE`")),
    }
}

/// How to write what another language calls by this name.
fn spelling_here(name: &str) -> Option<&'static str> {
    Some(match name {
        "len" => "write `count(list)`",
        "sort" | "sorted" => "write `[x for x in list by KEY]`",
        "filter" | "map" => "write `[VALUE for x in list where TEST]`",
        "all" => "write `false not in [TEST for x in list]`",
        "any" => "write `true in [TEST for x in list]`",
        "range" => "write `a..b`, which has both its ends",
        _ => return None,
    })
}

pub(super) fn check_arity(
    plan: &Plan,
    callee: Definition<'_>,
    given: usize,
    call: Span,
) -> Result<(), Diagnostic> {
    let signature = callee.signature;
    if signature.parameters.len() == given {
        return Ok(());
    }
    let is_strategy = matches!(callee.statement.kind, Kind::Strategy(_));
    let definition = if is_strategy { callee.statement.span } else { signature.span };
    Err(wrong_count(&signature.name, signature.parameters.len(), given)
        .label(&plan.sources, call, "")
        .label(&plan.sources, definition, "defined here"))
}

pub(super) fn check_built_in_arity(
    plan: &Plan,
    callee: BuiltIn,
    given: usize,
    call: Span,
) -> Result<(), Diagnostic> {
    if callee.takes(given) {
        return Ok(());
    }
    let help = match callee {
        BuiltIn::Query(Query::Min | Query::Max | Query::Sum | Query::Tuple) => {
            format!("write `{}([a, b])`", callee.name())
        }
        _ => format!("write `{}`", callee.form()),
    };
    let error = wrong_count(callee.name(), callee.parameters().len(), given);
    Err(error.label(&plan.sources, call, "").help(help))
}

pub(super) fn wrong_count(name: &str, takes: usize, given: usize) -> Diagnostic {
    let message = format!("`{}` takes {}, not {given}", clip(name), count(takes, "argument"));
    Diagnostic::error(Code::Arguments, message)
}
