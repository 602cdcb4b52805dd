//! What surrounds a place in a plan. It goes by tokens, as a half-written statement has no tree.

use lsp_types::Position;

use super::text::Text;
use crate::contest::Case;
use crate::diagnostic::Source;
use crate::graph::Vertex;
use crate::lang::run::literal_vertex;
use crate::lang::syntax::{Plan, TokenKind, tokens};

/// Every token is a slice of the text, so `Source::range_of` finds it again.
#[derive(Default)]
pub(super) struct Cursor<'t> {
    pub offset: usize,
    /// The name, number or quoted name that it touches; else the empty text at the cursor.
    pub word: &'t str,
    /// The tokens of the statement, up to the word.
    pub before: Vec<&'t str>,
    /// Whether a `(` comes after the word.
    pub is_called: bool,
    /// The variables in reach, the innermost last.
    pub variables: Vec<&'t str>,
    blocks: Vec<Block<'t>>,
}

/// A block around the cursor.
struct Block<'t> {
    head: Vec<&'t str>,
    /// How many variables were in reach before it.
    outer_variables: usize,
}

fn is_word_kind(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::Name | TokenKind::Number | TokenKind::Quoted)
}

/// Whether a token is a name, a number or a quoted name.
pub(super) fn is_word(token: &str) -> bool {
    tokens(token).next().is_some_and(|(kind, _)| is_word_kind(kind))
}

/// Whether a token is a quoted name with both its quotes. One that is left open would take in more.
pub(super) fn is_closed_quote(token: &str) -> bool {
    tokens(&format!("{token};")).next() == Some((TokenKind::Quoted, 0..token.len()))
}

/// The name that the tokens start with, or those of `(a, b)`.
fn bound_names<'t>(tokens: &[&'t str]) -> Vec<&'t str> {
    match tokens {
        ["(", rest @ ..] => {
            let inside = rest.iter().copied().take_while(|&token| token != ")");
            inside.filter(|token| is_word(token)).collect()
        }
        _ => tokens.iter().copied().take(1).collect(),
    }
}

impl<'t> Cursor<'t> {
    /// `None` in a comment.
    pub fn at(text: &'t Text, position: Position) -> Option<Self> {
        let offset = text.offset(position);
        let text = &text.source.text;
        let mut cursor = Self { offset, word: &text[offset..offset], ..Self::default() };
        for (kind, range) in tokens(text).take_while(|(_, range)| range.start <= offset) {
            let token = &text[range.clone()];
            if is_word_kind(kind) && range.end >= offset {
                cursor.word = token;
                cursor.is_called =
                    text[range.end..].trim_start_matches([' ', '\t']).starts_with('(');
                break;
            }
            if kind == TokenKind::Comment && range.start < offset && range.end >= offset {
                return None;
            }
            if range.end > offset {
                break;
            }
            if kind != TokenKind::Comment {
                cursor.pass(token);
            }
        }
        cursor.bind_in_head();
        Some(cursor)
    }

    fn pass(&mut self, token: &'t str) {
        match token {
            "\n" if self.goes_on() => {}
            "\n" | ";" => {
                if let ["let" | "param", ref rest @ ..] = self.before[..]
                    && matches!(rest, [_, "=", ..] | ["(", ..])
                {
                    self.variables.extend(bound_names(rest));
                }
                self.before.clear();
            }
            "{" => {
                let head = std::mem::take(&mut self.before);
                let outer_variables = self.variables.len();
                match head[..] {
                    ["for", ref rest @ ..] => self.variables.extend(bound_names(rest)),
                    ["sweep", .., "each", name] => self.variables.push(name),
                    ["strategy" | "let", _, ref parameters @ ..] => self.bind_all(parameters),
                    _ => {}
                }
                self.blocks.push(Block { head, outer_variables });
            }
            "}" => {
                self.before.clear();
                if let Some(block) = self.blocks.pop() {
                    self.variables.truncate(block.outer_variables);
                }
            }
            _ => self.before.push(token),
        }
    }

    fn bind_all(&mut self, tokens: &[&'t str]) {
        self.variables.extend(tokens.iter().filter(|token| is_word(token)));
    }

    /// Adds the variables of the statement at hand: a function's parameters, and those of each `for`
    /// that has come to its `where`, its `by` or the next `for`, within the brackets that are still open.
    fn bind_in_head(&mut self) {
        let before = self.before.clone();
        if let ["let", _, "(", ref rest @ ..] = before[..]
            && let Some(end) = rest.iter().position(|&token| token == "=")
        {
            self.bind_all(&rest[..end]);
        }
        // For the statement and each open bracket: how many variables were in reach before it, and
        // the variables of its last `for`, while those are not in reach yet.
        let mut levels = vec![(self.variables.len(), Vec::new())];
        for (place, &token) in before.iter().enumerate() {
            let innermost = levels.len() - 1;
            match token {
                "[" => levels.push((self.variables.len(), Vec::new())),
                "]" if innermost > 0 => {
                    self.variables.truncate(levels[innermost].0);
                    levels.truncate(innermost);
                }
                "for" | "where" | "by" => {
                    self.variables.append(&mut levels[innermost].1);
                    if token == "for" {
                        levels[innermost].1 = bound_names(&before[place + 1..]);
                    }
                }
                _ => {}
            }
        }
    }

    /// Whether the statement goes on after a line end.
    fn goes_on(&self) -> bool {
        let is_function = matches!(self.before[..], ["let", _, "(", ..]) || self.in_function();
        match self.before.last() {
            Some(&("," | "->" | "--" | "(" | "[")) => true,
            Some(&("=" | "then" | "else" | "and" | "or")) => is_function,
            _ => false,
        }
    }

    /// The tokens after `keyword`, if that opens the outermost block.
    fn inside(&self, keyword: &str) -> Option<&[&'t str]> {
        let (first, rest) = self.blocks.first()?.head.split_first()?;
        (*first == keyword).then_some(rest)
    }

    pub fn in_graph(&self) -> bool {
        self.inside("graph").is_some()
    }

    /// Whether the innermost block is a function's.
    pub fn in_function(&self) -> bool {
        self.blocks.last().is_some_and(|block| block.head.first() == Some(&"let"))
    }

    /// The number of the `case` that it is in, or else 1.
    pub fn case(&self) -> usize {
        self.inside("case").and_then(|head| head.first()?.parse().ok()).unwrap_or(1)
    }

    /// The name of the strategy that the word calls or defines.
    pub fn strategy(&self) -> Option<&'t str> {
        match (&self.before[..], self.word) {
            ([], "recurse") => self.inside("strategy")?.first().copied(),
            ([] | ["strategy"], name) if self.is_called => Some(name),
            _ => None,
        }
    }

    /// Where the variable of this name is introduced.
    pub fn variable(&self, name: &str) -> Option<&'t str> {
        if self.in_graph() {
            return None;
        }
        self.variables.iter().rfind(|&&variable| variable == name).copied()
    }

    /// The vertex that a token names here.
    pub fn vertex(&self, token: &str, case: Case<'_>) -> Option<Vertex> {
        if self.variable(token).is_some() || case.has_word(token) {
            return None;
        }
        let (plan, _) = Plan::parse_with_recovery(Source::new("", format!("guard {token}")));
        literal_vertex(case.names(), plan.statements.first()?.values().next()?)
    }
}
