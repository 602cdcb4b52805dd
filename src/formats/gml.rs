//! GML, the Graph Modelling Language: keys with values, where a value may be a list in brackets.
//!
//! Each `graph` list is a case. Vertices go by their `id`, and `label` is their label.

use std::borrow::Cow;

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::declared::{Declared, Keys, declared_twice};
use super::facts::{EdgeAttributes, Role, VertexAttributes};
use super::format::Format;
use super::ledger::{Entry, Unit};
use super::omissions::{LengthFaults, Sightings, ignore_directions};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::clip;
use crate::limits;

/// Keys such as `Creator` that may stand before `graph`, for the file to be told by its content.
const PREAMBLE: usize = 20;

/// Gives brackets, strings with their quotes, and words. At the end it gives empty ones.
struct Lexer<'t> {
    rest: &'t str,
}

impl<'t> Lexer<'t> {
    fn token(&mut self) -> &'t str {
        self.rest = self.rest.trim_ascii_start();
        while self.rest.starts_with('#') {
            let line_end = self.rest.find('\n').unwrap_or(self.rest.len());
            self.rest = self.rest[line_end..].trim_ascii_start();
        }
        let ends_a_word = |c: char| c.is_ascii_whitespace() || matches!(c, '[' | ']' | '"');
        let length = match self.rest.as_bytes().first() {
            Some(b'[' | b']') => 1,
            Some(b'"') => self.rest[1..].find('"').map_or(1, |inner| inner + 2),
            _ => self.rest.find(ends_a_word).unwrap_or(self.rest.len()),
        };
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        token
    }
}

fn is_key(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

pub(super) fn has_signature(text: &str) -> bool {
    let mut lexer = Lexer { rest: text };
    for _ in 0..PREAMBLE {
        let key = lexer.token();
        let value = lexer.token();
        if !is_key(key) {
            return false;
        }
        if value == "[" {
            return key.eq_ignore_ascii_case("graph");
        }
    }
    false
}

struct Reader<'t> {
    lexer: Lexer<'t>,
    cases: Cases<'t>,
    /// yEd draws on a page whose y runs down.
    y_runs_down: bool,
    directed_edges: usize,
    lengths: LengthFaults,
    /// Lists with a `source` and a `target` that are not the edges of a graph.
    strays: Sightings,
}

/// A key and a value that is not a list.
type Pair<'t> = (&'t str, &'t str);

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let mut reader = Reader {
        lexer: Lexer { rest: &input.source.text },
        cases: Cases::new(input, Format::Gml),
        y_runs_down: false,
        directed_edges: 0,
        lengths: LengthFaults::default(),
        strays: Sightings::default(),
    };
    reader.cases.ledger().unit = Unit::Element;
    while let Some((key, value)) = reader.pair("")? {
        match value {
            "[" if key.eq_ignore_ascii_case("graph") => reader.graph()?,
            "[" => reader.other_list(key)?,
            _ if key == "Creator" => reader.y_runs_down = value.contains("yFiles"),
            _ => {}
        }
    }
    ignore_directions(&mut reader.cases, reader.directed_edges);
    reader.lengths.tell(&mut reader.cases);
    let help = "an edge is a list `edge [ … ]` directly inside `graph [ … ]`";
    reader.strays.skip_possible_edges(&mut reader.cases, "not an `edge` of the `graph`", help);
    reader.cases.finish()
}

impl<'t> Reader<'t> {
    /// The next key and the first token of its value, unless `closing` comes.
    fn pair(&mut self, closing: &str) -> Result<Option<Pair<'t>>, Diagnostic> {
        let key = self.lexer.token();
        if key == closing {
            return Ok(None);
        }
        if !is_key(key) {
            return Err(
                self.expected(if closing.is_empty() { "a key" } else { "a key or `]`" }, key)
            );
        }
        match self.lexer.token() {
            quote @ "\"" => Err(self.cases.error(quote, "this quote is never closed")),
            found @ ("" | "]") => Err(self.expected("a value", found)),
            value => Ok(Some((key, value))),
        }
    }

    fn expected(&self, what: &str, found: &str) -> Diagnostic {
        if found.is_empty() {
            let text = self.cases.source.text.trim_end();
            return self
                .cases
                .error(&text[text.len()..], format!("expected {what}, but the file ends"));
        }
        self.cases.error(found, format!("expected {what}, found `{}`", clip(found)))
    }

    /// Reads up to the bracket that closes a list. Gives its own pairs, and those of its `graphics`.
    fn list(&mut self) -> Result<[Vec<Pair<'t>>; 2], Diagnostic> {
        let mut own = Vec::new();
        let mut graphics = Vec::new();
        let mut open = Vec::new();
        loop {
            match self.pair("]")? {
                Some((key, "[")) if open.len() == limits::NESTING => {
                    let place = self.cases.source.range_of(key);
                    return Err(self.cases.past_limit(limits::NESTING, "levels", place));
                }
                Some((key, "[")) => {
                    if key.eq_ignore_ascii_case("edge") {
                        self.strays.add(self.cases.source.range_of(key).start);
                    }
                    open.push(key);
                }
                Some(pair) => match open[..] {
                    [] => own.push(pair),
                    ["graphics"] | ["graphics", "center"] => graphics.push(pair),
                    _ => {}
                },
                None if open.is_empty() => return Ok([own, graphics]),
                None => _ = open.pop(),
            }
        }
    }

    fn other_list(&mut self, keyword: &str) -> Result<(), Diagnostic> {
        let [own, _] = self.list()?;
        let has = |key: &str| own.iter().any(|pair| pair.0.eq_ignore_ascii_case(key));
        if keyword.eq_ignore_ascii_case("edge") || (has("source") && has("target")) {
            self.strays.add(self.cases.source.range_of(keyword).start);
        } else {
            self.cases.ledger().enter(Entry::Header);
        }
        Ok(())
    }

    fn graph(&mut self) -> Result<(), Diagnostic> {
        self.cases.ledger().enter(Entry::Header);
        let mut declared = Declared::default();
        let mut is_directed = false;
        let mut keys = None;
        while let Some((key, value)) = self.pair("]")? {
            match (key, value) {
                ("node", "[") => self.node(key, &mut declared)?,
                ("edge", "[") => self.edge(key, &mut declared, keys.as_mut())?,
                (_, "[") => self.other_list(key)?,
                ("directed", _) => is_directed = value != "0",
                ("multigraph", _) => keys = (value != "0").then(Keys::default),
                _ => {}
            }
            self.cases.admit_built(&declared.builder, self.cases.source.range_of(key))?;
        }
        self.cases.admit_built(&declared.builder, 0..0)?;
        if is_directed {
            self.directed_edges += declared.builder.edge_count();
        }
        declared.finish(&mut self.cases, Multiplicity::declared(is_directed))
    }

    fn node(&mut self, keyword: &str, declared: &mut Declared) -> Result<(), Diagnostic> {
        let [own, graphics] = self.list()?;
        let id = self.required(&own, "id", keyword)?;
        let (vertex, was_declared) = declared.declare(&text_of(id));
        if was_declared {
            return Err(self.cases.error(id, declared_twice(&text_of(id))));
        }
        let mut attributes = VertexAttributes::default();
        for &(key, value) in graphics.iter().filter(|(key, _)| matches!(*key, "x" | "y")) {
            attributes.take(Role::of(key), &text_of(value));
        }
        if let Some(([x, y], _)) = attributes.position().filter(|_| self.y_runs_down) {
            attributes.place([x, -y]);
        }
        // NetworkX writes a pair as the same key twice.
        let pair: Vec<&str> =
            own.iter().filter(|pair| pair.0 == "pos").map(|pair| pair.1).collect();
        attributes.take(Some(Role::Point), &pair.join(" "));
        for &(key, value) in &own {
            attributes.take(Role::of(key), &text_of(value));
        }
        attributes.give_to(&mut declared.builder.vertex_facts, vertex);
        self.cases.ledger().enter(Entry::Vertex);
        Ok(())
    }

    fn edge(
        &mut self,
        keyword: &str,
        declared: &mut Declared,
        keys: Option<&mut Keys>,
    ) -> Result<(), Diagnostic> {
        let [own, _] = self.list()?;
        let source = self.required(&own, "source", keyword)?;
        let target = self.required(&own, "target", keyword)?;
        let ends = [source, target]
            .map(|id| declared.mention(&text_of(id), self.cases.source.range_of(id)));
        let mut attributes = EdgeAttributes::default();
        for &(key, value) in own.iter().filter(|(key, _)| !matches!(*key, "source" | "target")) {
            attributes.take(Role::of(key), &text_of(value));
        }
        let mut facts =
            self.lengths.facts_of(attributes, self.cases.source.range_of(keyword).start);
        if let Some(keys) = keys {
            keys.complete(ends, &mut facts);
        }
        self.cases.ledger().enter(Entry::Edge);
        declared.builder.join_with(ends, facts);
        Ok(())
    }

    fn required(&self, pairs: &[Pair<'t>], key: &str, list: &str) -> Result<&'t str, Diagnostic> {
        let value = pairs.iter().find(|pair| pair.0 == key).map(|pair| pair.1);
        value.ok_or_else(|| self.cases.error(list, format!("this {list} has no `{key}`")))
    }
}

/// A value without its quotes. Characters may be written as in HTML.
fn text_of(value: &str) -> Cow<'_, str> {
    let bare = value.trim_matches('"');
    quick_xml::escape::unescape(bare).unwrap_or(bare.into())
}
