//! The parser that is generated from `grammar/plan.pest`, and the tokens that it gives editors.

use std::ops::Range;

use pest::Parser as _;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/plan.pest"]
pub(super) struct Grammar;

pub(super) type Phrase<'t> = Pair<'t, Rule>;

/// The next part of a node, where the grammar promises one.
pub(super) fn part<'t>(parts: &mut impl Iterator<Item = Phrase<'t>>) -> Phrase<'t> {
    parts.next().expect("the grammar gives this part")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Comment,
    /// One that is never closed runs to the end of its line.
    Quoted,
    Number,
    /// Keywords too: only the tree tells them from names.
    Name,
    /// An operator, a bracket, or any other character.
    Symbol,
    LineEnd,
}

/// The tokens of any text, whether or not it is a plan, without the spaces between them.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = (TokenKind, Range<usize>)> {
    let mut at = 0;
    let next_batch = move || {
        let offset = at;
        let mut batch = Vec::new();
        for token in Grammar::parse(Rule::tokens, &text[offset..]).ok()? {
            let span = token.as_span();
            at = offset + span.end();
            batch.push((kind_of(token.as_rule()), offset + span.start()..at));
        }
        Some(batch)
    };
    std::iter::from_fn(next_batch).flatten()
}

fn kind_of(rule: Rule) -> TokenKind {
    match rule {
        Rule::comment => TokenKind::Comment,
        Rule::quoted | Rule::open_quote => TokenKind::Quoted,
        Rule::number | Rule::decimal => TokenKind::Number,
        Rule::name | Rule::odd_word => TokenKind::Name,
        Rule::line_end => TokenKind::LineEnd,
        _ => TokenKind::Symbol,
    }
}
