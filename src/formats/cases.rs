//! What every reader starts from, and what it gives: graphs, and an account of how they were read.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use super::format::{Format, Repeats};
use super::ledger::{Entry, Ledger};
use super::options::ReadOptions;
use super::scan::{size, wrong};
use crate::diagnostic::words::{clip, count, list};
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::graph::{Dropped, Graph, GraphBuilder, Keep, Pairing, Place, RepeatRule};
use crate::limits;

/// Of a file with many graphs, only the first few get notes of their own.
const EXPLAINED_CASES: usize = 3;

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
    /// With no options.
    pub fn plain(source: &'s Arc<Source>) -> Self {
        Self { source, verbatim: source, columns: None, options: &NO_OPTIONS }
    }
}

/// How a file was read.
#[derive(Clone, Debug)]
pub(crate) struct Account {
    pub format: Format,
    /// Why this format was taken: the words after "because".
    pub reason: String,
    /// For a table, the columns that were used: what each holds, and what it is called.
    pub columns: Vec<(&'static str, String)>,
    /// Parts of the file that have no bearing on the graph.
    pub ignored: Vec<String>,
    /// Whether a warning says that the graph may not be the one that was meant.
    pub is_doubtful: bool,
    pub ledger: Ledger,
    /// Why an earlier release read another graph from this file.
    pub former: Vec<Former>,
}

/// One way in which a file is read differently from before. A plan that fails on the graph is told.
#[derive(Clone, Debug)]
pub(crate) struct Former {
    /// What is done now, such as `3 lines are split at junctions`.
    pub change: String,
    /// The option that brings the old reading back, and its value, if there is one: `("snap", "off")`.
    pub option: Option<(&'static str, String)>,
}

impl Account {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            reason: String::new(),
            columns: Vec::new(),
            ignored: Vec::new(),
            is_doubtful: false,
            ledger: Ledger::default(),
            former: Vec::new(),
        }
    }
}

/// One way of reading a file.
pub(crate) struct Reading {
    /// At least one.
    pub graphs: Vec<Graph>,
    pub notes: Vec<Diagnostic>,
    pub account: Account,
}

impl Reading {
    pub fn because(mut self, reason: impl Into<String>) -> Self {
        self.account.reason = reason.into();
        self
    }

    /// Warns that the graph may not be the one that was meant.
    pub fn doubt(&mut self, warning: Diagnostic) {
        self.account.is_doubtful = true;
        self.notes.push(warning);
    }
}

/// What a format means by listing two vertices more than once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Multiplicity {
    /// Nothing: its graphs are simple.
    Simple,
    /// The same, and it lists each edge from both ends as a matter of course.
    SimpleFromBothEnds,
    /// There may be several passages.
    Multiple(Pairing),
    /// The same, and it lists each edge from both ends as a matter of course.
    MultipleFromBothEnds,
}

impl Multiplicity {
    pub const DIRECTED: Self = Self::Multiple(Pairing::UnlessOwnIds);

    /// For formats that say whether their edges have a direction.
    pub fn declared(is_directed: bool) -> Self {
        if is_directed { Self::DIRECTED } else { Self::Multiple(Pairing::IfAllAreDoubled) }
    }

    fn rule(self, options: &ReadOptions) -> RepeatRule {
        let keep = match options.repeats {
            Some(Repeats::Keep) => Keep::All,
            None if !self.is_simple() => Keep::ToldApartById,
            _ => Keep::None,
        };
        let pairing = match (self, options.reversed) {
            (Self::Multiple(_) | Self::Simple, Some(Repeats::Keep)) => Pairing::Never,
            (Self::Multiple(pairing), None) => pairing,
            _ => Pairing::Always,
        };
        RepeatRule { keep, pairing }
    }

    fn is_simple(self) -> bool {
        matches!(self, Self::Simple | Self::SimpleFromBothEnds)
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
    /// What was dropped where that loses nothing, or where the user asked for it.
    harmless: Dropped,
    /// Edges that were the other direction of a passage.
    paired: usize,
    /// Repeats that may be real passages, and the names of the first few.
    lost: Dropped,
    lost_names: Vec<String>,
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
            harmless: Dropped::default(),
            paired: 0,
            lost: Dropped::default(),
            lost_names: Vec::new(),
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

    /// Records that an earlier release read another graph here. See [`Former`].
    pub fn differs_from_before(&mut self, change: String, option: Option<(&'static str, &str)>) {
        let option = option.map(|(name, value)| (name, value.to_owned()));
        self.reading.account.former.push(Former { change, option });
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
        self.tally(&graph, &dropped, kind);
        self.explain_pairing(&graph, &dropped, rule);
        self.reading.graphs.push(graph);
        Ok(())
    }

    fn tally(&mut self, graph: &Graph, dropped: &Dropped, kind: Multiplicity) {
        match kind {
            Multiplicity::Simple => self.harmless.paired += dropped.paired,
            Multiplicity::Multiple(_) => self.paired += dropped.paired,
            Multiplicity::SimpleFromBothEnds | Multiplicity::MultipleFromBothEnds => {}
        }
        let is_harmless = kind.is_simple() || self.options.repeats == Some(Repeats::Merge);
        let total = if is_harmless { &mut self.harmless } else { &mut self.lost };
        total.loops += dropped.loops;
        total.parallel += dropped.parallel;
        if !is_harmless && self.lost_names.is_empty() {
            for ends in &dropped.examples {
                let [u, v] = ends.map(|rank| graph.names.show(graph.names.at_rank(rank)));
                self.lost_names.push(format!("`{u} -- {v}`"));
            }
        }
    }

    /// Says what was made of reverse edges with ids of their own, and of loops that came twice.
    fn explain_pairing(&mut self, graph: &Graph, dropped: &Dropped, rule: RepeatRule) {
        if rule.keep == Keep::None || self.graphs().len() >= EXPLAINED_CASES {
            return;
        }
        let as_before = Some(("reversed", "merge"));
        if dropped.paired_loops > 0 && graph.kept_count() > 0 {
            let loops = count(dropped.paired_loops, "loop");
            self.differs_from_before(format!("{loops} listed twice counted once"), as_before);
        }
        let habit = dropped.habit;
        let Some(ends) = habit.example.filter(|_| rule.pairing == Pairing::UnlessOwnIds) else {
            return;
        };
        let [u, v] = ends.map(|rank| graph.names.show(graph.names.at_rank(rank)));
        let pairs = count(habit.with_own_ids, "pair");
        let (taken, other) = if habit.is_both_ways() {
            ("the two directions of one passage", "if they are two, give `--reversed keep`")
        } else {
            ("two passages", "if they are the two directions of one, give `--reversed merge`")
        };
        let text = format!(
            "`{u} -> {v}` and `{v} -> {u}` have their own ids, and were read as {taken} ({pairs} in all)"
        );
        if !habit.is_clear() {
            let passages = count(habit.both_ways + habit.one_way, "passage");
            let note =
                format!("of {passages}, {} may be listed in both directions", habit.both_ways);
            self.doubt(self.warning(&text).note(note).help(other));
        } else if !habit.is_both_ways() {
            self.remark(&format!("{text}; {other}"));
        }
        if !habit.is_both_ways() {
            self.differs_from_before(text, as_before);
        }
    }

    /// Counts edges that the reader itself left out, as the other direction of a passage.
    pub fn count_paired(&mut self, edges: usize) {
        self.paired += edges;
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
        self.reading.notes.extend(self.harmless.note(&self.source.name));
        if self.paired > 0 {
            let passages = count(self.paired, "passage");
            self.remark(&format!("{passages} listed in both directions counted once"));
        }
        if self.lost.merged() > 0 {
            let names = list(self.lost_names.iter().cloned());
            let warning = self
                .warning(&format!("merged {}, at {names}", self.lost.in_words()))
                .note("no plan will sweep them, and a real crew may need more agents")
                .help(
                    "if they are real passages, give `--repeats keep`; if not, `--repeats merge`",
                );
            self.doubt(warning);
        }
        let ledger = &mut self.reading.account.ledger;
        if ledger.count(Entry::Edge) == self.listed {
            ledger.merge_edges(self.absorbed);
        }
        Ok(self.reading)
    }
}

/// Turns bytes into lines. It goes on from the last one, as a file lists its edges mostly in order.
#[derive(Default)]
struct LineCounter {
    offset: usize,
    line_ends: usize,
}

impl LineCounter {
    fn locate(&mut self, text: &str, place: &mut Place) {
        let Place::Byte(offset) = *place else { return };
        let offset = text.len().min(offset as usize);
        let between = &text.as_bytes()[self.offset.min(offset)..self.offset.max(offset)];
        let line_ends = memchr::memchr_iter(b'\n', between).count();
        if offset >= self.offset {
            self.line_ends += line_ends;
        } else {
            self.line_ends -= line_ends;
        }
        self.offset = offset;
        *place = Place::Number(self.line_ends as u32 + 1);
    }
}
