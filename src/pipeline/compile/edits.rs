//! Edits as text: the plan that one gives, and the edits that remove a guard, a sweep or a block.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Code, Diagnostic, Edit, Source, Span};
use crate::lang::syntax::{Kind, Plan, Statement, Verb, identity};

/// The plan with the edit made, in its own text or in a file that it uses. `None` if that is no plan.
pub(crate) fn edited(plan: &Plan, edit: &Edit) -> Option<Plan> {
    let (changed, range) = plan.sources.locate(edit.span)?;
    let new_source = |source: &Arc<Source>| {
        if !Arc::ptr_eq(source, changed) {
            return Arc::clone(source);
        }
        let mut text = source.text.clone();
        text.replace_range(range.clone(), &edit.replacement);
        Source::new(&source.name, text)
    };
    let mut new_plan = Plan::from_source(new_source(plan.sources.main()?)).ok()?;
    if plan.libraries.is_some() {
        let mut read = |path: &Path| {
            let mut files = plan.sources.files().iter().map(|(_, source)| source);
            let file = files.find(|source| identity(Path::new(&source.name)) == identity(path));
            file.map(new_source).ok_or_else(|| Diagnostic::error(Code::File, "it was not loaded"))
        };
        new_plan.link(&mut read).ok()?;
    }
    Some(new_plan)
}

/// The edit that removes the sweep at `idle`, or the guard of the vertex that is written there.
pub(super) fn removal(plan: &Plan, idle: Span) -> Option<Edit> {
    let text = &plan.sources.main()?.text;
    let statement = statement_around(&plan.statements, idle)?;
    let whole = statement.span.to(statement.ending());
    let Kind::Act(Verb::Guard, values) = &statement.kind else {
        return Some(Edit::new("remove it", with_separator(text, whole), ""));
    };

    let index = values.iter().position(|value| value.span == idle)?;
    if let Some(next) = values.get(index + 1) {
        return Some(Edit::new("remove it", Span { start: idle.start, end: next.span.start }, ""));
    }
    if index > 0 {
        return Some(Edit::new(
            "remove it",
            Span { start: values[index - 1].span.end, ..idle },
            "",
        ));
    }
    let Some(block) = &statement.block else {
        return Some(Edit::new("remove it", with_separator(text, whole), ""));
    };
    let (_, body) = text[idle.end as usize..block.close.start as usize].split_once('{')?;
    // A comment at the end of the body must not swallow what follows the block.
    let ends_in_comment = body.trim_end().lines().last().is_some_and(|line| line.contains('#'));
    let body = if ends_in_comment { body.trim_start() } else { body.trim() };
    Some(Edit::new("remove it, and keep the statements of its block", whole, body))
}

/// The edit that puts the statements of a guard's block after it. Its help is left empty.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn without_block(plan: &Plan, guard: &Statement) -> Option<Edit> {
    let source = plan.sources.main()?;
    let close = guard.block.as_ref()?.close;
    let head = source.text[guard.span.range()].trim_end();
    let (_, body) = source.text[guard.span.end as usize..close.start as usize].split_once('{')?;
    let whole = guard.span.to(close);
    let Some((first_line, lines)) = body.split_once('\n') else {
        return Some(Edit::new("", whole, format!("{head}; {}", body.trim())));
    };

    let mut text = head.to_owned();
    match first_line.trim() {
        "" => {}
        comment if comment.starts_with('#') => text += first_line,
        statement => text += &format!("; {statement}"),
    }
    let indent_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let outer = indent_of(&source.text[source.line_around(guard.span.start as usize)]);
    let inner = lines.lines().find(|line| !line.trim().is_empty()).map_or(outer, indent_of);
    for line in lines.trim_end().lines() {
        text.push('\n');
        text += &line[indent_of(line).min(inner.saturating_sub(outer))..];
    }
    // A comment at the end of the body must not swallow what follows the block.
    let rest = &source.text[close.end as usize..source.line_around(close.start as usize).end];
    if !rest.trim().is_empty() && text.lines().last().is_some_and(|line| line.contains('#')) {
        text.push('\n');
    }
    Some(Edit::new("", whole, text))
}

/// The innermost statement whose head holds the span.
fn statement_around(mut statements: &[Statement], span: Span) -> Option<&Statement> {
    loop {
        let holds = |statement: &&Statement| {
            statement.span.start <= span.start && span.end <= statement.ending().end
        };
        let statement = statements.iter().filter(|statement| !statement.is_layout()).find(holds)?;
        if span.end <= statement.span.end {
            return Some(statement);
        }
        statements = statement.body();
    }
}

/// A statement with the `;` that ends it, or with its whole line if it has that to itself.
fn with_separator(text: &str, statement: Span) -> Span {
    let Range { start, end } = statement.range();
    let before = text[..start].trim_end_matches([' ', '\t']);
    let after = text[end..].trim_start_matches([' ', '\t']);
    let span = |start: usize, rest: &str| Span {
        start: start as u32,
        end: (text.len() - rest.len()) as u32,
    };
    if let Some(rest) = after.strip_prefix(';') {
        return span(start, rest.trim_start_matches([' ', '\t']));
    }
    match after.strip_prefix('\n') {
        Some(rest) if before.is_empty() || before.ends_with('\n') => span(before.len(), rest),
        _ => statement,
    }
}
