//! What every reader starts from, and where it puts its graphs.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

pub(crate) use super::account::{Account, Reading};
use super::format::Format;
use super::ledger::{Entry, Ledger, LineCounter};
use super::options::ReadOptions;
pub(crate) use super::repeats::Multiplicity;
use super::repeats::RepeatTally;
use super::scan::{size, wrong};
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::graph::{Graph, GraphBuilder, Place};
use crate::limits;

/// A file's text, and what the user said about reading it.
#[derive(Clone, Copy)]
pub(crate) struct Input<'s> {
    pub source: &'s Arc<Source>,
    /// The same text with its no-break and full-width spaces, which DOT allows inside a name.
    pub verbatim: &'s Arc<Source>,
    pub columns: Option<&'s [String; 2]>,
    pub options: &'s ReadOptions,
}

static NO_OPTIONS: LazyLock<ReadOptions> = LazyLock::new(ReadOptions::default);

impl<'s> Input<'s> {
    pub fn without_options(source: &'s Arc<Source>) -> Self {
        Self { source, verbatim: source, columns: None, options: &NO_OPTIONS }
    }
}

/// Gathers the graphs of one file, and holds the file to the limits.
pub(crate) struct Cases<'s> {
    pub source: &'s Arc<Source>,
    pub options: &'s ReadOptions,
    reading: Reading,
    lines: LineCounter,
    /// The edges that were listed, and those of them that were merged or paired.
    listed: usize,
    absorbed: usize,
    vertices: usize,
    edges: usize,
    repeats: RepeatTally,
}

impl<'s> Cases<'s> {
    pub fn new(input: Input<'s>, format: Format) -> Self {
        Self {
            source: input.source,
            options: input.options,
            lines: LineCounter::default(),
            listed: 0,
            absorbed: 0,
            reading: Reading {
                graphs: Vec::new(),
                notes: Vec::new(),
                account: Account::new(format),
            },
            vertices: 0,
            edges: 0,
            repeats: RepeatTally::default(),
        }
    }

    pub fn graphs(&self) -> &[Graph] {
        &self.reading.graphs
    }

    pub fn account(&mut self) -> &mut Account {
        &mut self.reading.account
    }

    #[inline]
    pub fn ledger(&mut self) -> &mut Ledger {
        &mut self.reading.account.ledger
    }

    /// Where `part`, a slice of the text, stands.
    #[inline]
    pub fn place_of(&self, part: &str) -> Place {
        Place::byte(self.source.range_of(part).start)
    }

    /// Records that an earlier release read another graph here.
    pub fn differs_from_before(&mut self, change: String, option: Option<(&'static str, &str)>) {
        self.reading.account.differs_from_before(change, option);
    }

    /// Checks that a graph of this size may be added.
    #[inline]
    pub fn admit(
        &self,
        vertices: u64,
        edges: usize,
        place: Range<usize>,
    ) -> Result<(), Diagnostic> {
        if vertices > (limits::VERTICES - self.vertices) as u64 {
            Err(self.past_limit(limits::VERTICES, "vertices", place))
        } else if edges > limits::EDGES - self.edges {
            Err(self.past_limit(limits::EDGES, "edges", place))
        } else if self.graphs().len() == limits::CASES {
            Err(self.past_limit(limits::CASES, "cases", place))
        } else {
            Ok(())
        }
    }

    /// Checks that the graph so far may be added.
    pub fn admit_built(
        &self,
        builder: &GraphBuilder,
        place: Range<usize>,
    ) -> Result<(), Diagnostic> {
        self.admit(builder.vertex_count() as u64, builder.edge_count(), place)
    }

    #[cold]
    pub fn past_limit(&self, limit: usize, what: &str, place: Range<usize>) -> Diagnostic {
        let message = format!("the input passes the limit of {limit} {what}");
        Diagnostic::error(Code::Limit, message).at(self.source, place, "")
    }

    /// An error at `part`, which is a slice of the text.
    pub fn error(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        wrong(self.source, self.source.range_of(part), message)
    }

    /// The place in vertex order of the vertex that `word` numbers. `heading` gave the `range`.
    pub fn numbered_vertex(
        &self,
        word: &str,
        range: Range<u64>,
        heading: &str,
    ) -> Result<u32, Diagnostic> {
        match size(word) {
            Some(number) if range.contains(&number) => Ok((number - range.start) as u32),
            Some(_) => {
                let error = self.error(word, format!("vertex {} is out of range", clip(word)));
                let last = range.end.saturating_sub(1);
                let vertices = format!("the vertices are {} to {last}", range.start);
                Err(error.at(self.source, self.source.range_of(heading), vertices))
            }
            None => {
                Err(self.error(word, format!("expected a vertex number, found `{}`", clip(word))))
            }
        }
    }

    /// The error for a `heading` whose count does not fit the file.
    pub fn miscounted(&self, heading: &str, claimed: u64, found: usize, noun: &str) -> Diagnostic {
        let message = format!("this line gives {}, but the file has {found}", count(claimed, noun));
        self.error(heading, message)
            .help("the file may be cut short; if it is whole, correct the count")
    }

    pub fn add(&mut self, mut builder: GraphBuilder, kind: Multiplicity) -> Result<(), Diagnostic> {
        if self.options.keeps_places {
            builder.keep_places(|place| self.lines.locate(&self.source.text, place));
        }
        self.listed += builder.edge_count();
        let room = limits::VERTICES - self.vertices;
        let rule = kind.rule(self.options);
        let Some((graph, dropped)) = builder.finish_within(room, rule) else {
            return Err(self.past_limit(limits::VERTICES, "vertices", self.source.end()));
        };
        if graph.edge_count() > limits::EDGES - self.edges {
            return Err(self.past_limit(limits::EDGES, "edges", self.source.end()));
        }
        self.vertices += graph.vertex_count();
        self.edges += graph.edge_count();
        self.absorbed += dropped.merged() + dropped.paired;
        self.repeats.add(&graph, &dropped, kind, self.options);
        self.reading.graphs.push(graph);
        Ok(())
    }

    /// Counts edges that the reader itself left out, as the other direction of a passage.
    pub fn count_paired(&mut self, edges: usize) {
        self.repeats.paired += edges;
    }

    /// Says which of two readings was taken.
    pub fn remark(&mut self, text: &str) {
        let message = format!("{}: {text}", self.source.name);
        self.reading.notes.push(Diagnostic::remark(Code::Reading, message));
    }

    /// Says that a part of the file was passed over.
    pub fn pass_over(&mut self, part: String) {
        self.remark(&format!("passed over {part}"));
        self.reading.account.ignored.push(part);
    }

    /// Warns that the graph may not be the one that was meant.
    pub fn doubt(&mut self, warning: Diagnostic) {
        self.reading.doubt(warning);
    }

    /// A warning about the whole file, to be given to `doubt`.
    pub fn warning(&self, text: &str) -> Diagnostic {
        Diagnostic::warning(Code::Reading, format!("{}: {text}", self.source.name))
    }

    pub fn finish(mut self) -> Result<Reading, Diagnostic> {
        if self.graphs().is_empty() {
            return Err(wrong(self.source, self.source.end(), "the input holds no graph"));
        }
        self.repeats.explain(&self.source.name, &mut self.reading);
        let ledger = &mut self.reading.account.ledger;
        if ledger.count(Entry::Edge) == self.listed {
            ledger.merge_edges(self.absorbed);
        }
        Ok(self.reading)
    }
}
