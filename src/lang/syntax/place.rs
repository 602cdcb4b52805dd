//! Where each kind of statement may stand.

use super::ast::{Kind, Statement};
use super::vocabulary::Verb;

/// What is around a statement.
pub(super) struct Place<'a> {
    /// The number of blocks around it.
    pub depth: usize,
    /// The head of the outermost of them, unless that could not be read.
    pub outermost: Option<&'a Kind>,
    pub within: Within,
}

/// The kinds of block that hold different items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Within {
    /// The top level, or any block of statements.
    Plan,
    Graph,
    Function,
}

impl Place<'_> {
    /// Whether it is the top level, or that of a `case`.
    pub fn is_outside_all_but_a_case(&self) -> bool {
        self.depth == 0 || (self.depth == 1 && matches!(self.outermost, Some(Kind::Case(_))))
    }

    /// The rule that a statement would break by standing here, after `siblings` in its block.
    pub fn broken_rule(&self, kind: &Kind, siblings: &[Statement]) -> Option<&'static str> {
        if self.within == Within::Function {
            return broken_rule_of_function(kind, siblings);
        }
        let (is_allowed, rule) = match kind {
            Kind::Agents(_) | Kind::Entrance(_) => (
                self.is_outside_all_but_a_case(),
                "can only stand at the top level, or in a `case`",
            ),
            Kind::GraphFile(_)
            | Kind::GraphValue(_)
            | Kind::InlineGraph
            | Kind::Target(_)
            | Kind::Param(_)
            | Kind::Use(_)
            | Kind::UseStd
            | Kind::Case(_)
            | Kind::Assume(_)
            | Kind::Crew(_)
            | Kind::Test(_)
            | Kind::Resume(_)
            | Kind::Strategy(_) => (self.depth == 0, "cannot stand inside a block"),
            Kind::Act(Verb::Recurse, _) => {
                let may_be_strategy = matches!(self.outermost, None | Some(Kind::Strategy(_)));
                (self.depth > 0 && may_be_strategy, "can only stand inside a strategy")
            }
            Kind::Else(_) => {
                let previous = siblings.iter().rfind(|statement| !statement.is_layout());
                let previous = previous.map(|statement| &statement.kind);
                let follows_an_arm = matches!(previous, Some(Kind::If(_) | Kind::Else(Some(_))));
                (follows_an_arm, "must follow the block of an `if`")
            }
            _ => return None,
        };
        (!is_allowed).then_some(rule)
    }
}

fn broken_rule_of_function(kind: &Kind, siblings: &[Statement]) -> Option<&'static str> {
    match kind {
        _ if has_result(siblings) => Some("cannot follow the value that ends a function"),
        Kind::Let(_) | Kind::Function(_) | Kind::Assert(_) | Kind::Print(_) | Kind::Result(_) => {
            None
        }
        Kind::If(_) | Kind::Else(_) => {
            Some("takes no block in a function, where it is `if TEST then A else B`")
        }
        Kind::For(_) => Some("takes no block in a function, where it is `[VALUE for x in LIST]`"),
        _ => Some("cannot stand in a function, which gives a value and does not act"),
    }
}

/// Whether the statements of a function's block end in its value.
pub(super) fn has_result(statements: &[Statement]) -> bool {
    let last = statements.iter().rfind(|statement| !statement.is_layout());
    last.is_some_and(|last| matches!(last.kind, Kind::Result(_)))
}

/// What to call a line that a plan, or a case, may have only once.
pub(super) fn unique_line(kind: &Kind) -> Option<String> {
    match kind {
        Kind::GraphFile(_) | Kind::GraphValue(_) | Kind::InlineGraph => Some("graph".to_owned()),
        Kind::Target(_) => Some("target".to_owned()),
        Kind::Agents(_) => Some("agents".to_owned()),
        Kind::Crew(_) => Some("crew".to_owned()),
        Kind::Resume(_) => Some("resume".to_owned()),
        Kind::Param(param) => Some(format!("param {}", param.0.name)),
        _ => None,
    }
}
