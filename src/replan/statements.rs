//! The kinds of statement that planning again tells apart, and where each stands in the text.

use std::ops::Range;

use crate::lang::syntax::{Binding, Expr, Kind, Plan, Statement, Term, Verb};

pub(super) fn text_of(plan: &Plan) -> &str {
    plan.sources.main().map_or("", |main| &main.text)
}

/// The text of a statement, with its block.
pub(super) fn extent(statement: &Statement) -> Range<usize> {
    statement.span.range().start..statement.ending().range().end
}

/// Whether it gives names to values or strategies, or brings such names in.
pub(super) fn is_definition(statement: &Statement) -> bool {
    let kind = &statement.kind;
    matches!(kind, Kind::Strategy(_) | Kind::Function(_) | Kind::Let(_) | Kind::Param(_))
        || matches!(kind, Kind::Use(_) | Kind::UseStd)
}

/// Whether a statement does some of the search, or holds others that do.
pub(super) fn is_action(statement: &Statement) -> bool {
    !statement.is_layout() && !statement.is_header() && !is_definition(statement)
}

/// Whether it and its block only act on vertices that they name. Such statements are what a solver
/// writes, and the only actions that may be dropped.
pub(super) fn is_literal(statement: &Statement) -> bool {
    is_literal_with(statement, |_| true)
}

/// Whether it is literal, and only guards and sweeps. Only these are repaired piece by piece.
pub(super) fn is_literal_sweep(statement: &Statement) -> bool {
    is_literal_with(statement, |verb| {
        matches!(verb, Verb::Guard | Verb::Release | Verb::Sweep | Verb::Around | Verb::Subtree)
    })
}

fn is_literal_with(statement: &Statement, allows: fn(Verb) -> bool) -> bool {
    let Kind::Act(verb, values) = &statement.kind else { return false };
    allows(*verb)
        && values.iter().all(Expr::is_literal)
        && statement.body().iter().all(|inner| inner.is_layout() || is_literal_with(inner, allows))
}

/// The number on an `agents` line, unless it is worked out.
pub(super) fn stated_budget(statement: &Statement) -> Option<u128> {
    let Kind::Agents(budget) = &statement.kind else { return None };
    let Term::Number(agents) = budget.kind else { return None };
    agents.try_into().ok()
}

/// Whether the solver could write it again, so that nothing of its author's goes with it.
pub(super) fn is_replaceable(statement: &Statement) -> bool {
    is_literal(statement)
        || stated_budget(statement).is_some()
        || matches!(statement.kind, Kind::Entrance(_) | Kind::Crew(_) | Kind::Resume(_))
}

/// What is kept or set aside as a whole: a statement at the top level or in a `case`, with any
/// `else` arms.
pub(super) struct Unit<'p> {
    pub head: &'p Statement,
    pub text: Range<usize>,
    pub is_in_case: bool,
}

/// In the order of the text.
pub(super) fn units(plan: &Plan) -> Vec<Unit<'_>> {
    let mut units: Vec<Unit<'_>> = Vec::new();
    for top in &plan.statements {
        let is_in_case = matches!(top.kind, Kind::Case(_));
        let statements = if is_in_case { top.body() } else { std::slice::from_ref(top) };
        for head in statements.iter().filter(|statement| !statement.is_layout()) {
            match (&head.kind, units.last_mut()) {
                (Kind::Else(_), Some(chain)) => chain.text.end = extent(head).end,
                _ => units.push(Unit { head, text: extent(head), is_in_case }),
            }
        }
    }
    units
}

/// For each case, the statements that are its alone.
pub(super) fn statements_of(plan: &Plan, cases: usize) -> Vec<&[Statement]> {
    let mut own = vec![if cases == 1 { &plan.statements[..] } else { &[] }; cases];
    for statement in &plan.statements {
        if let Kind::Case(number) = statement.kind
            && let Some(own) = own.get_mut((number as usize).wrapping_sub(1))
        {
            *own = statement.body();
        }
    }
    own
}

/// Statements as lines in the standard style, without a last line end.
pub(super) fn printed(statements: Vec<Statement>) -> String {
    Plan::of(statements).to_string().trim_end().to_owned()
}

/// The same for a solver's statements that are to stand in `plan`, whose variables would hide
/// vertices of the same name unless those are quoted.
pub(super) fn printed_in(plan: &Plan, mut statements: Vec<Statement>) -> String {
    let mut variables = Vec::new();
    for unit in units(plan) {
        if let Kind::Let(binding) | Kind::Param(binding) = &unit.head.kind {
            variables.extend(binding.0.names().iter().map(|binder| &*binder.name));
        }
    }
    if !variables.is_empty() {
        quote_in_statements(&mut statements, &variables);
    }
    printed(statements)
}

fn quote_in_statements(statements: &mut [Statement], variables: &[&str]) {
    for statement in statements {
        match &mut statement.kind {
            // The names in a solver's `route v through vertices` are no vertices.
            Kind::Act(Verb::RouteThrough, _) => {}
            Kind::Act(_, values) => quote_in_values(values, variables),
            Kind::Resume(resume) => quote_in_values(&mut resume.places, variables),
            Kind::Call(call) => quote_in_values(&mut call.arguments, variables),
            _ => {}
        }
        if let Some(block) = &mut statement.block {
            quote_in_statements(&mut block.statements, variables);
        }
    }
}

fn quote_in_values(values: &mut [Expr], variables: &[&str]) {
    for value in values {
        match &mut value.kind {
            Term::Name(name, Binding::Free) if variables.contains(&&**name) => {
                value.kind = Term::Quoted(name.clone());
            }
            Term::Path(stops) => quote_in_values(stops, variables),
            _ => {}
        }
    }
}
