//! The tokens of DOT.

use std::borrow::Cow;
use std::ops::Range;

use super::text::is_odd_space;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'t> {
    /// A bare word or numeral, which may be a keyword.
    Word(&'t str),
    /// A quoted or HTML string.
    Text(Cow<'t, str>),
    EdgeMark,
    Symbol(char),
    /// A string or a comment that the file ends inside.
    Unclosed,
    End,
}

impl Token<'_> {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }
}

pub(super) struct Lexer<'t> {
    text: &'t str,
    pub token: Token<'t>,
    pub place: Range<usize>,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut lexer = Self { text, token: Token::End, place: 0..0 };
        lexer.advance();
        lexer
    }

    /// Gives the current token, and moves to the next.
    pub fn advance(&mut self) -> Token<'t> {
        let rest = skip_layout(&self.text[self.place.end..]);
        let (token, length) = next_token(rest);
        let start = self.text.len() - rest.len();
        self.place = start..start + length;
        std::mem::replace(&mut self.token, token)
    }

    pub fn take(&mut self, symbol: char) -> bool {
        self.token == Token::Symbol(symbol) && self.advance() != Token::End
    }

    pub fn take_keyword(&mut self, keyword: &str) -> bool {
        self.token.is_keyword(keyword) && self.advance() != Token::End
    }

    /// An identifier of any kind. Quoted ones may be joined by `+`.
    pub fn take_id(&mut self) -> Option<Cow<'t, str>> {
        if !matches!(self.token, Token::Word(_) | Token::Text(_)) {
            return None;
        }
        match self.advance() {
            Token::Text(mut text) => {
                while self.take('+') {
                    let Token::Text(more) = &self.token else { return None };
                    text.to_mut().push_str(more);
                    self.advance();
                }
                Some(with_ascii_spaces(text))
            }
            Token::Word(word) => Some(with_ascii_spaces(word.into())),
            _ => None,
        }
    }
}

fn with_ascii_spaces(name: Cow<'_, str>) -> Cow<'_, str> {
    if name.contains(is_odd_space) { name.replace(is_odd_space, " ").into() } else { name }
}

fn skip_layout(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_ascii_whitespace() || is_odd_space(c));
        if rest.starts_with('#') || rest.starts_with("//") {
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else if let Some((_, after)) =
            rest.strip_prefix("/*").and_then(|inner| inner.split_once("*/"))
        {
            rest = after;
        } else {
            return rest;
        }
    }
}

/// The token at the start of the text, and its length.
fn next_token(rest: &str) -> (Token<'_>, usize) {
    let word = |length: usize| (Token::Word(&rest[..length]), length);
    match rest.as_bytes() {
        [] => (Token::End, 0),
        [b'-', b'-' | b'>', ..] => (Token::EdgeMark, 2),
        [b'/', b'*', ..] => (Token::Unclosed, 2),
        [b'"', ..] => quoted(rest).unwrap_or((Token::Unclosed, 1)),
        [b'<', ..] => html(rest).unwrap_or((Token::Unclosed, 1)),
        [b'-', b'0'..=b'9' | b'.', ..] | [b'0'..=b'9' | b'.', ..] => {
            let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            word(rest.len() - after.len())
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.., ..] => word(name_length(rest)),
        [symbol, ..] => (Token::Symbol(char::from(*symbol)), 1),
    }
}

/// To Graphviz a full-width or no-break space is a letter. Text pasted from a page has them for
/// spaces, so one is part of a name only between two words that are no keywords and no attribute.
fn name_length(text: &str) -> usize {
    let is_letter =
        |c: char| c.is_ascii_alphanumeric() || c == '_' || !(c.is_ascii() || is_odd_space(c));
    let is_keyword = |word: &str| KEYWORDS.iter().any(|keyword| word.eq_ignore_ascii_case(keyword));
    let mut rest = text.trim_start_matches(is_letter);
    if rest.starts_with(is_odd_space) && !is_keyword(&text[..text.len() - rest.len()]) {
        loop {
            let next = rest.trim_start_matches(is_odd_space);
            let after = next.trim_start_matches(is_letter);
            let word = &next[..next.len() - after.len()];
            if word.is_empty() || is_keyword(word) || after.trim_start().starts_with('=') {
                break;
            }
            rest = after;
        }
    }
    text.len() - rest.len()
}

/// Only `\"` and a backslash before a line end mean anything. `\\` stays, and escapes nothing.
fn quoted(rest: &str) -> Option<(Token<'_>, usize)> {
    let bytes = rest.as_bytes();
    let mut end = 1;
    while *bytes.get(end)? != b'"' {
        end += if bytes[end] == b'\\' { 2 } else { 1 };
    }
    let inner = &rest[1..end];
    if !inner.contains('\\') {
        return Some((Token::Text(inner.into()), end + 1));
    }
    let unescaped = |part: &str| part.replace("\\\"", "\"").replace("\\\n", "");
    let parts: Vec<String> = inner.split("\\\\").map(unescaped).collect();
    Some((Token::Text(parts.join("\\\\").into()), end + 1))
}

fn html(rest: &str) -> Option<(Token<'_>, usize)> {
    let mut depth = 0;
    let end = rest.bytes().position(|byte| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        depth == 0
    })?;
    Some((Token::Text(rest[1..end].into()), end + 1))
}
