//! Hovers and inlay hints: the agents in use at a statement, and what a word means.

use lsp_types::{Hover, HoverContents, InlayHint, MarkupContent, MarkupKind};

use super::cursor::Cursor;
use super::document::{Callable, Document};
use super::params::{At, Within};
use crate::diagnostic::words::{clip_to, printable};
use crate::lang::syntax::{BuiltIn, KEYWORDS, Statement, Word, visit};

const MOST_COMMENT_LINES: usize = 20;
const LONGEST_LINE: usize = 200;

pub(super) fn hover(document: &Document, params: At) -> Option<Hover> {
    let text = &document.text;
    let cursor = Cursor::at(text, params.position)?;
    let mut parts = Vec::new();
    let mut range = None;
    if let Some(statement) = document.statement_at(cursor.offset)
        && let Some(agents) = document.agents_at(statement)
    {
        parts.push(format!("{agents} in use"));
        range = Some(statement.span.range());
    }
    if let Some(meaning) = meaning(document, &cursor) {
        parts.push(meaning);
        range = Some(text.source.range_of(cursor.word));
    }
    // Not Markdown, in which a name or a comment could become a link or a picture.
    let content =
        MarkupContent { kind: MarkupKind::PlainText, value: printable(&parts.join("\n\n")) };
    Some(Hover { contents: HoverContents::Markup(content), range: Some(text.range(range?)) })
}

fn meaning(document: &Document, cursor: &Cursor<'_>) -> Option<String> {
    if cursor.before == ["graph"]
        && let Some(shape) = BuiltIn::all_named(cursor.word).find(|built_in| built_in.is_shape())
    {
        return Some(shape.form());
    }
    if let Some(callable) = document.callable_at(cursor) {
        return Some(described(&callable));
    }
    if cursor.before.is_empty()
        && !cursor.in_graph()
        && let Some((_, form)) = KEYWORDS.iter().find(|(keyword, _)| *keyword == cursor.word)
    {
        return Some(form.replace('`', ""));
    }
    if cursor.is_called {
        return built_in_form(cursor.word);
    }
    let start = document.text.source.range_of(cursor.word).start;
    let case = document.case(cursor.case())?;
    if let Some(word) = Word::named(cursor.word)
        && case.has_word(cursor.word)
        && cursor.variable(cursor.word).is_none()
    {
        return Some(format!("{}: {}", word.name(), word.meaning()));
    }
    document.statement_at(start).filter(|statement| has_vertex_at(statement, start))?;
    let graph = case.graph()?;
    let v = cursor.vertex(cursor.word, case)?;
    Some(match &graph.neighbours(v)[..] {
        [] => format!("{} has no neighbours", graph.names.show(v)),
        all => format!("{} is next to {}", graph.names.show(v), graph.names.show_list(all)),
    })
}

/// Inside arithmetic, a test or a call, a number need not be a vertex.
fn has_vertex_at(statement: &Statement, offset: usize) -> bool {
    statement.takes_vertices()
        && statement
            .values()
            .any(|value| value.span.range().contains(&offset) && value.is_literal())
}

/// How each built-in function of this name is written, and what it gives.
pub(super) fn built_in_form(name: &str) -> Option<String> {
    let line = |it: BuiltIn| format!("{}: {}", it.form(), it.gives().replace('`', ""));
    let lines: Vec<String> = BuiltIn::all_named(name).map(line).collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

/// The head of a strategy or a function, under the comment that stands above it.
fn described(callable: &Callable<'_>) -> String {
    let keyword = if callable.is_strategy { "strategy" } else { "let" };
    let mut lines = vec![format!("{keyword} {}", callable.form())];
    if let Some((source, at)) = callable.sources.locate(callable.statement.span) {
        let above = source.text[..source.line_around(at.start).start].lines().rev().map(str::trim);
        let comment = above.take_while(|line| line.starts_with('#')).take(MOST_COMMENT_LINES);
        lines.extend(comment.map(str::to_owned));
    }
    lines.iter().rev().map(|line| clip_to(line, LONGEST_LINE)).collect::<Vec<_>>().join("\n")
}

pub(super) fn hints(document: &Document, params: Within) -> Vec<InlayHint> {
    let asked = document.text.offsets(params.range);
    let mut hints = Vec::new();
    visit(&document.plan().statements, &mut |statement| {
        let end = statement.span.end as usize;
        // A blank line, and the stand-in for a broken head, have an empty span at 0.
        if (asked.start.max(1)..=asked.end).contains(&end)
            && let Some(agents) = document.agents_at(statement)
        {
            hints.push(InlayHint {
                position: document.text.position(end),
                label: agents.into(),
                kind: None,
                text_edits: None,
                tooltip: None,
                padding_left: Some(true),
                padding_right: None,
                data: None,
            });
        }
    });
    hints
}
