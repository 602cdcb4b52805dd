//! A lesson is passed only with the goal that it set: its graph, its budget and its tests.

use crate::diagnostic::Source;
use crate::lang::syntax::{Kind, Plan, Statement};

/// The statements that say what is to be done, each as the formatter writes it.
fn goal(text: &str) -> Vec<String> {
    let (plan, _) = Plan::parse_with_recovery(Source::from_text("", text));
    let sets_goal = |statement: &Statement| {
        statement.is_header() && !matches!(statement.kind, Kind::Use(_) | Kind::UseStd)
    };
    let mut lines = Vec::new();
    for statement in plan.statements {
        // A case has a budget and entrances of its own.
        let in_case = if let Kind::Case(_) = statement.kind { statement.body() } else { &[] };
        for line in in_case.iter().chain([&statement]).filter(|line| sets_goal(line)) {
            lines.push(Plan::of(vec![line.clone()]).to_string().trim_end().to_owned());
        }
    }
    lines
}

/// What to undo, if the answer has another goal than the lesson's start.
pub(super) fn change(start: &str, answer: &str) -> Option<String> {
    let (set, kept) = (goal(start), goal(answer));
    if let Some(lost) = set.iter().find(|line| !kept.contains(line)) {
        return Some(format!("put back `{lost}`"));
    }
    let added = kept.iter().find(|line| !set.contains(line) && !line.starts_with("test "))?;
    Some(format!("take out `{added}`"))
}
