//! DOT, the language of Graphviz. Each graph in the file is a case.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use compact_str::CompactString;

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::dot_lexer::{Lexer, Token};
use super::facts::{EdgeAttributes, Role, VertexAttributes};
use super::format::Format;
use super::ledger::{Entry, Unit};
use super::omissions::{LengthFaults, ignore_directions, keeps_more_than_before};
use super::scan::wrong;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::GraphBuilder;
use crate::limits;

/// A longer text is not copied to each of the many edges that one statement may make.
const LONGEST_SHARED: usize = 64;

struct Reader<'t> {
    lexer: Lexer<'t>,
    cases: Cases<'t>,
    builder: GraphBuilder,
    subgraphs: Subgraphs<'t>,
    /// The length and the weight that `edge [ … ]` has set, for the rest of the subgraph.
    defaults: [Option<CompactString>; 2],
    directed_edges: usize,
    lengths: LengthFaults,
}

/// One side of an edge.
enum Operand {
    /// Parted by commas. Empty for `name = value`.
    Nodes(Vec<u32>),
    Subgraph(usize),
}

/// A subgraph's nodes are listed only when an edge needs them, so that nesting costs nothing.
#[derive(Default)]
struct Subgraphs<'t> {
    /// Each node met inside any subgraph, in order.
    mentions: Vec<u32>,
    /// For each subgraph, the mentions from each time that it was opened.
    stretches: Vec<Vec<Range<usize>>>,
    /// A name means the same subgraph only within the same parent.
    named: HashMap<(Option<usize>, Cow<'t, str>), usize>,
    open: Vec<usize>,
    /// Mentions copied out for edges. They count against the edge limit.
    copied: usize,
}

/// Takes `strict graph NAME {`, and gives what a repeated edge means in that graph.
fn opening(lexer: &mut Lexer<'_>) -> Option<Multiplicity> {
    let is_strict = lexer.take_keyword("strict");
    let is_graph = lexer.take_keyword("graph") || lexer.take_keyword("digraph");
    let opens = is_graph && (lexer.take('{') || (lexer.take_id().is_some() && lexer.take('{')));
    opens.then_some(if is_strict { Multiplicity::Simple } else { Multiplicity::DIRECTED })
}

pub(super) fn has_signature(text: &str) -> bool {
    opening(&mut Lexer::new(text)).is_some()
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let mut reader = Reader {
        lexer: Lexer::new(&input.verbatim.text),
        cases: Cases::new(Input { source: input.verbatim, ..input }, Format::Dot),
        builder: GraphBuilder::default(),
        subgraphs: Subgraphs::default(),
        defaults: [None, None],
        directed_edges: 0,
        lengths: LengthFaults::default(),
    };
    reader.cases.ledger().unit = Unit::Element;
    while reader.lexer.token != Token::End {
        let Some(kind) = opening(&mut reader.lexer) else {
            return Err(reader.expected("`graph {` or `digraph {`"));
        };
        reader.admit(0)?;
        reader.cases.ledger().enter(Entry::Header);
        reader.statements()?;
        reader.cases.add(std::mem::take(&mut reader.builder), kind)?;
        keeps_more_than_before(&mut reader.cases, "edges with their own `id` or `key` are kept");
        reader.subgraphs = Subgraphs::default();
        reader.defaults = [None, None];
        reader.lexer.take(';');
    }
    ignore_directions(&mut reader.cases, reader.directed_edges);
    reader.lengths.tell(&mut reader.cases);
    reader.cases.finish()
}

impl<'t> Reader<'t> {
    fn expected(&self, what: &str) -> Diagnostic {
        let source = self.cases.source;
        let place = self.lexer.place.clone();
        let found = clip(&source.text[place.clone()]);
        match self.lexer.token {
            Token::End => {
                wrong(source, source.end(), format!("expected {what}, but the file ends"))
            }
            Token::Unclosed => wrong(source, place, format!("this `{found}` is never closed")),
            _ => wrong(source, place, format!("expected {what}, found `{found}`")),
        }
    }

    fn id(&mut self, what: &str) -> Result<Cow<'t, str>, Diagnostic> {
        self.lexer.take_id().ok_or_else(|| self.expected(what))
    }

    fn admit(&self, more_edges: usize) -> Result<(), Diagnostic> {
        let edges = (self.builder.edge_count() + self.subgraphs.copied).saturating_add(more_edges);
        self.cases.admit(self.builder.vertex_count() as u64, edges, self.lexer.place.clone())
    }

    /// Reads up to the closing brace.
    fn statements(&mut self) -> Result<(), Diagnostic> {
        while !self.lexer.take('}') {
            if self.lexer.take_keyword("edge") {
                self.set_defaults()?;
            } else if ["graph", "node"].iter().any(|keyword| self.lexer.take_keyword(keyword)) {
                self.attributes()?;
                self.cases.ledger().enter(Entry::Header);
            } else {
                self.chain()?;
            }
            self.lexer.take(';');
        }
        Ok(())
    }

    fn set_defaults(&mut self) -> Result<(), Diagnostic> {
        for (role, value) in self.attributes()? {
            let slot = [Role::Length, Role::Weight].iter().position(|&known| known == role);
            if let Some(slot) = slot.filter(|_| value.len() <= LONGEST_SHARED) {
                self.defaults[slot] = Some(value.into());
            }
        }
        self.cases.ledger().enter(Entry::Header);
        Ok(())
    }

    /// Operands parted by edge marks. As in Graphviz, the edges are made when the statement ends.
    fn chain(&mut self) -> Result<(), Diagnostic> {
        let offset = self.lexer.place.start;
        let mut is_directed = false;
        let mut operands = vec![self.operand("a statement or `}`")?];
        while self.lexer.token == Token::EdgeMark {
            is_directed = self.cases.source.text[self.lexer.place.clone()].ends_with('>');
            self.lexer.advance();
            operands.push(self.operand("a node after the edge")?);
        }
        let attributes = self.attributes()?;
        match &operands[..] {
            [Operand::Nodes(nodes)] => self.describe(nodes, &attributes),
            [Operand::Subgraph(_)] => {}
            _ => {
                let edges = self.join(operands, &attributes, offset)?;
                self.cases.ledger().enter_many(Entry::Edge, edges);
                self.directed_edges += if is_directed { edges } else { 0 };
            }
        }
        Ok(())
    }

    fn describe(&mut self, nodes: &[u32], attributes: &[(Role, Cow<'_, str>)]) {
        let entry = if nodes.is_empty() { Entry::Header } else { Entry::Vertex };
        self.cases.ledger().enter_many(entry, nodes.len().max(1));
        let mut known = VertexAttributes::default();
        for (role, value) in attributes.iter().filter(|(_, value)| is_literal(value)) {
            known.take(Some(*role), &value.replace("\\n", " ").replace("\\l", " "));
        }
        for &node in nodes {
            known.give_to(&mut self.builder.vertex_facts, node);
        }
    }

    /// Gives the number of edges that it made.
    fn join(
        &mut self,
        operands: Vec<Operand>,
        attributes: &[(Role, Cow<'_, str>)],
        offset: usize,
    ) -> Result<usize, Diagnostic> {
        let mut known = EdgeAttributes::default();
        // An edge's `pos` is a spline.
        let is_usable = |(role, value): &&(Role, Cow<'_, str>)| {
            *role != Role::Point && value.len() <= LONGEST_SHARED && is_literal(value)
        };
        for (role, value) in attributes.iter().filter(is_usable) {
            known.take(Some(*role), value);
        }
        for (role, default) in [Role::Length, Role::Weight].into_iter().zip(&self.defaults) {
            known.take_default(role, default.as_deref().unwrap_or_default());
        }
        let facts = self.lengths.facts_of(known, offset);
        let before = self.builder.edge_count();
        let mut tails = Vec::new();
        for operand in operands {
            let heads = self.subgraphs.nodes_of(operand);
            self.admit(tails.len().saturating_mul(heads.len()))?;
            for &tail in &tails {
                for &head in &heads {
                    self.builder.join_with([tail, head], facts.clone());
                }
            }
            tails = heads;
        }
        Ok(self.builder.edge_count() - before)
    }

    fn operand(&mut self, what: &str) -> Result<Operand, Diagnostic> {
        if self.lexer.token == Token::Symbol('{') || self.lexer.token.is_keyword("subgraph") {
            return self.subgraph().map(Operand::Subgraph);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.id(what)?;
            if self.lexer.take('=') {
                self.id("a value")?;
                return Ok(Operand::Nodes(nodes));
            }
            let node = self.builder.vertex(&name);
            self.admit(0)?;
            nodes.push(node);
            if !self.subgraphs.open.is_empty() {
                self.subgraphs.mentions.push(node);
            }
            while self.lexer.take(':') {
                self.id("a port")?;
            }
            if !self.lexer.take(',') {
                return Ok(Operand::Nodes(nodes));
            }
        }
    }

    fn subgraph(&mut self) -> Result<usize, Diagnostic> {
        let name = if self.lexer.take_keyword("subgraph") { self.lexer.take_id() } else { None };
        if self.subgraphs.open.len() == limits::NESTING {
            let message = format!("subgraphs pass the nesting limit of {} levels", limits::NESTING);
            let error = Diagnostic::error(Code::Limit, message);
            return Err(error.at(self.cases.source, self.lexer.place.clone(), ""));
        }
        if !self.lexer.take('{') {
            return Err(self.expected("`{`"));
        }
        let start = self.subgraphs.mentions.len();
        let subgraph = self.subgraphs.enter(name);
        let defaults = self.defaults.clone();
        self.statements()?;
        self.defaults = defaults;
        self.subgraphs.leave(start);
        Ok(subgraph)
    }

    /// Reads any lists of attributes, and gives those that have a role.
    fn attributes(&mut self) -> Result<Vec<(Role, Cow<'t, str>)>, Diagnostic> {
        let mut attributes = Vec::new();
        while self.lexer.take('[') {
            while !self.lexer.take(']') {
                let key = self.id("an attribute or `]`")?;
                if self.lexer.take('=') {
                    let value = self.id("a value")?;
                    attributes.extend(Role::of(&key).map(|role| (role, value)));
                }
                if !self.lexer.take(',') {
                    self.lexer.take(';');
                }
            }
        }
        Ok(attributes)
    }
}

/// `\N` and `\E` stand for the node's or the edge's own name, and a label in HTML is a drawing.
fn is_literal(value: &str) -> bool {
    ["\\N", "\\E", "</"].iter().all(|mark| !value.contains(mark))
}

impl<'t> Subgraphs<'t> {
    fn enter(&mut self, name: Option<Cow<'t, str>>) -> usize {
        let fresh = self.stretches.len();
        let parent = self.open.last().copied();
        let subgraph =
            name.map_or(fresh, |name| *self.named.entry((parent, name)).or_insert(fresh));
        if subgraph == fresh {
            self.stretches.push(Vec::new());
        }
        self.open.push(subgraph);
        subgraph
    }

    /// Closes the subgraph that was entered when there were `start` mentions.
    fn leave(&mut self, start: usize) {
        let stretch = start..self.mentions.len();
        if let Some(subgraph) = self.open.pop().filter(|_| !stretch.is_empty()) {
            self.stretches[subgraph].push(stretch);
        }
    }

    fn nodes_of(&mut self, operand: Operand) -> Vec<u32> {
        let subgraph = match operand {
            Operand::Nodes(nodes) => return nodes,
            Operand::Subgraph(subgraph) => subgraph,
        };
        let mut members = Vec::new();
        for stretch in &self.stretches[subgraph] {
            members.extend_from_slice(&self.mentions[stretch.clone()]);
        }
        self.copied += members.len();
        members.sort();
        members.dedup();
        members
    }
}
