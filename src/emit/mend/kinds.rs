//! Which statements the mender looks at, and which it may rewrite.

use crate::lang::syntax::{Expr, Kind, Statement, Verb};

/// Whether a statement does some of the search, or holds others that do.
pub(crate) fn is_action(statement: &Statement) -> bool {
    let is_definition =
        matches!(statement.kind, Kind::Strategy(_) | Kind::Function(_) | Kind::Let(_));
    !statement.is_layout() && !statement.is_header() && !is_definition
}

/// Whether it guards and sweeps vertices that it names, so that its text tells what it does.
pub(crate) fn is_plain(statement: &Statement) -> bool {
    let Kind::Act(verb, values) = &statement.kind else { return false };
    matches!(verb, Verb::Guard | Verb::Release | Verb::Sweep | Verb::Around | Verb::Subtree)
        && values.iter().all(Expr::is_literal)
        && statement.body().iter().all(|inner| inner.is_layout() || is_plain(inner))
}
