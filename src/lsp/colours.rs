//! Semantic tokens: the grammar's tokens, with each name coloured by what the tree says it is.

use std::ops::Range;

use serde_json::{Value, json};

use super::document::Document;
use super::mentions::{Mention, Role, mention_at, mentions};
use super::params::{Whole, Within};
use crate::lang::syntax::{KEYWORDS, ReadKey, TokenKind, tokens};

/// The protocol's token types, in the order of `Colour`.
const TYPES: [&str; 9] = [
    "comment",
    "string",
    "number",
    "operator",
    "keyword",
    "function",
    "variable",
    "parameter",
    "enumMember",
];
/// The protocol's token modifiers, in the order of their bits.
const MODIFIERS: [&str; 2] = ["declaration", "defaultLibrary"];
const DECLARATION: u32 = 1;
const DEFAULT_LIBRARY: u32 = 2;

/// The keywords that start no statement.
const INNER_KEYWORDS: [&str; 19] = [
    "and", "around", "at", "by", "each", "error", "expect", "in", "not", "on", "optimal", "or",
    "std", "subtree", "then", "through", "to", "up", "where",
];

#[derive(Clone, Copy)]
enum Colour {
    Comment,
    Quoted,
    Number,
    Operator,
    Keyword,
    Function,
    Variable,
    Parameter,
    Constant,
}

pub(super) fn legend() -> Value {
    json!({ "tokenTypes": TYPES, "tokenModifiers": MODIFIERS })
}

pub(super) fn of_whole(document: &Document, _: Whole) -> Value {
    encoded(document, 0..document.text.source.text.len())
}

pub(super) fn of_range(document: &Document, params: Within) -> Value {
    let source = &document.text.source;
    let asked = document.text.offsets(params.range);
    // No token goes on over a line end, so reading may start at any line.
    encoded(document, source.line_around(asked.start).start..source.line_around(asked.end).end)
}

/// Five numbers a token: its line and column, counted from the token before, its length, its type
/// and its modifiers.
fn encoded(document: &Document, lines: Range<usize>) -> Value {
    let text = &document.text;
    let mentions = mentions(document.plan());
    let mut data = Vec::new();
    let mut last = lsp_types::Position::default();
    for (kind, range) in tokens(&text.source.text[lines.clone()]) {
        let range = lines.start + range.start..lines.start + range.end;
        let mention = mention_at(&mentions, range.start).filter(|it| it.span.range() == range);
        let Some((colour, modifiers)) = colour_of(kind, &text.source.text[range.clone()], mention)
        else {
            continue;
        };
        let lsp_types::Range { start, end } = text.range(range);
        let from_column = if start.line == last.line { last.character } else { 0 };
        data.extend([start.line - last.line, start.character - from_column]);
        data.extend([end.character - start.character, colour as u32, modifiers]);
        last = start;
    }
    json!({ "data": data })
}

fn colour_of(kind: TokenKind, token: &str, mention: Option<Mention>) -> Option<(Colour, u32)> {
    if let Some(mention) = mention {
        return Some(colour_of_name(mention));
    }
    let colour = match kind {
        TokenKind::Comment => Colour::Comment,
        TokenKind::Quoted => Colour::Quoted,
        TokenKind::Number => Colour::Number,
        TokenKind::Name if is_keyword(token) => Colour::Keyword,
        TokenKind::Symbol if token.starts_with(|first| "+-*/%=!<>.".contains(first)) => {
            Colour::Operator
        }
        _ => return None,
    };
    Some((colour, 0))
}

fn colour_of_name(mention: Mention) -> (Colour, u32) {
    let declaration = if mention.definition == Some(mention.span) { DECLARATION } else { 0 };
    match mention.role {
        Role::Strategy | Role::Function => (Colour::Function, declaration),
        Role::BuiltIn => (Colour::Function, DEFAULT_LIBRARY),
        Role::Variable => (Colour::Variable, declaration),
        Role::Parameter => (Colour::Parameter, declaration),
        Role::Word => (Colour::Constant, DEFAULT_LIBRARY),
        Role::Vertex => (Colour::Constant, 0),
    }
}

/// The colour of a word that is no name in the tree.
fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|(keyword, _)| *keyword == word)
        || INNER_KEYWORDS.contains(&word)
        || ReadKey::ALL.iter().any(|key| key.name() == word)
}
