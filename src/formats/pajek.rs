//! Pajek `.net` and `.paj`: `*Vertices n`, then sections of edges. Each network is a case.
//!
//! An edge gives its ends by number or by label. Each line under `*Edges` is a passage of its own,
//! while two arcs may be the two directions of one.

use foldhash::HashMap;

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::format::Format;
use super::ledger::Entry;
use super::omissions::{LengthFaults, Sightings, ignore_directions, keeps_more_than_before};
use super::scan::{
    data_lines, filled_lines, is_comment, number, quoted_words, size, starts_with_any_case,
};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip, count};
use crate::graph::{EdgeFacts, GraphBuilder, NONE};

/// Lines of title that may stand above `*Vertices`.
const PREAMBLE: usize = 5;

pub(super) fn has_signature(text: &str) -> bool {
    data_lines(text).take(PREAMBLE).any(|line| starts_with_any_case(line, "*vertices"))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    /// Before `*Vertices`, or in a partition or a vector of a project file.
    Other,
    Vertices,
    Edges,
    Arcs,
    EdgeLists,
    ArcLists,
    Matrix,
}

/// The network being read.
struct Network<'t> {
    builder: GraphBuilder,
    heading: &'t str,
    vertices: u64,
    /// Pajek counts from 1, but some programs write its format from 0.
    first: u64,
    /// In a two-mode network, the vertices of the first mode.
    first_mode: Option<u64>,
    /// The values read so far in a `*Matrix`.
    entries: u64,
    labels: Vec<(&'t str, u32)>,
    /// The vertex with each label, or `NONE` if several have it. It is made when it is first needed.
    by_label: HashMap<&'t str, u32>,
    /// Ends that were read as labels, though they are numbers.
    numeric_labels: Sightings,
    has_numbered_ends: bool,
    /// The edges under `*Edges`, and the arcs.
    own_edges: usize,
    arcs: usize,
}

struct Reader<'t> {
    cases: Cases<'t>,
    network: Option<Network<'t>>,
    section: Section,
    /// Whether the next `*Vertices` belongs to a partition or a vector.
    is_in_vector: bool,
    arcs: usize,
    lengths: LengthFaults,
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let mut reader = Reader {
        cases: Cases::new(input, Format::Pajek),
        network: None,
        section: Section::Other,
        is_in_vector: false,
        arcs: 0,
        lengths: LengthFaults::default(),
    };
    let mut lines = filled_lines(&input.source.text);
    while let Some(line) = lines.next() {
        if line.starts_with('*') {
            reader
                .heading(line, lines.clone().find(|next| !is_comment(next)).unwrap_or_default())?;
            reader.cases.ledger().enter(Entry::Header);
        } else {
            reader.line(line)?;
        }
    }
    reader.end_section()?;
    reader.end_network()?;
    ignore_directions(&mut reader.cases, reader.arcs);
    reader.lengths.tell(&mut reader.cases);
    reader.cases.finish()
}

impl<'t> Reader<'t> {
    fn line(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        let section = self.section;
        let Some(network) = self.network.as_mut().filter(|_| section != Section::Other) else {
            if is_comment(line) {
                self.cases.ledger().enter(Entry::Comment);
            } else {
                self.cases.ledger().skip("outside the network", 1);
            }
            return Ok(());
        };
        // A label may start as a comment does.
        let first_word = || quoted_words(line).next().unwrap_or_default();
        let entry = match section {
            Section::Vertices | Section::Matrix if is_comment(line) => Entry::Comment,
            _ if is_comment(line) && network.labelled(first_word()).is_none() => Entry::Comment,
            Section::Edges | Section::Arcs => Entry::Edge,
            _ => Entry::Vertex,
        };
        if entry != Entry::Comment {
            network.line(&self.cases, section, line, &mut self.lengths)?;
        }
        self.cases.ledger().enter(entry);
        self.cases.admit_built(&network.builder, self.cases.source.range_of(line))
    }

    fn heading(&mut self, line: &'t str, next_line: &str) -> Result<(), Diagnostic> {
        self.end_section()?;
        let word = line[1..].trim_start().split(|c: char| !c.is_alphabetic()).next();
        let word = word.unwrap_or_default().to_lowercase();
        self.section = match word.as_str() {
            "vertices" if self.is_in_vector => Section::Other,
            "vertices" => {
                self.end_network()?;
                self.network = Some(Network::new(&self.cases, line, next_line)?);
                Section::Vertices
            }
            "network" | "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                self.is_in_vector = word != "network";
                Section::Other
            }
            "description" => Section::Other,
            _ if self.network.is_none() => {
                return Err(self.cases.error(line, "expected `*Vertices n` before this line"));
            }
            "edges" => Section::Edges,
            "arcs" => Section::Arcs,
            "edgeslist" => Section::EdgeLists,
            "arcslist" => Section::ArcLists,
            "matrix" => Section::Matrix,
            _ => {
                let message = format!("`*{}` is not a section that is read", clip(&word));
                let help =
                    "edges stand under `*Edges`, `*Arcs`, `*Edgeslist`, `*Arcslist` or `*Matrix`";
                return Err(self.cases.error(line, message).help(help));
            }
        };
        Ok(())
    }

    fn end_section(&mut self) -> Result<(), Diagnostic> {
        let Some(network) = self.network.as_mut().filter(|_| self.section == Section::Matrix)
        else {
            return Ok(());
        };
        let found = std::mem::take(&mut network.entries);
        let [rows, columns] = network.matrix_size();
        if found == rows * columns {
            return Ok(());
        }
        let values = count(rows * columns, "value");
        let message = format!("the matrix should have {values}, but has {found}");
        Err(self.cases.error(network.heading, message))
    }

    fn end_network(&mut self) -> Result<(), Diagnostic> {
        let Some(network) = self.network.take() else { return Ok(()) };
        if network.has_numbered_ends {
            let text =
                |ends| format!("{} read by label, and the others by number", count(ends, "end"));
            network.numeric_labels.doubt(&mut self.cases, text, "give every end by its number");
        }
        self.arcs += network.arcs;
        let is_undirected = network.own_edges == network.builder.edge_count();
        self.cases.add(network.builder, Multiplicity::declared(!is_undirected))?;
        keeps_more_than_before(&mut self.cases, "each line under `*Edges` is a passage of its own");
        Ok(())
    }
}

impl<'t> Network<'t> {
    fn new(cases: &Cases<'_>, heading: &'t str, next_line: &str) -> Result<Self, Diagnostic> {
        let mut sizes = heading.split_ascii_whitespace().filter_map(size);
        let Some(vertices) = sizes.next() else {
            return Err(cases.error(heading, "expected the number of vertices after `*Vertices`"));
        };
        cases.admit(vertices, 0, cases.source.range_of(heading))?;
        let first = u64::from(quoted_words(next_line).next() != Some("0"));
        Ok(Self {
            builder: GraphBuilder::numbered(first as u32, vertices as usize),
            heading,
            vertices,
            first,
            first_mode: sizes.next().filter(|&first_mode| first_mode < vertices),
            entries: 0,
            labels: Vec::new(),
            by_label: HashMap::default(),
            numeric_labels: Sightings::default(),
            has_numbered_ends: false,
            own_edges: 0,
            arcs: 0,
        })
    }

    fn line(
        &mut self,
        cases: &Cases<'_>,
        section: Section,
        line: &'t str,
        lengths: &mut LengthFaults,
    ) -> Result<(), Diagnostic> {
        // A line of a network with several relations starts with the number of its own, as `2:`.
        let mut words = quoted_words(line).skip_while(|word| word.ends_with(':'));
        match section {
            Section::Other => {}
            Section::Vertices => {
                let vertex = self.numbered(cases, words.next().unwrap_or(line))?;
                if let Some(label) = words.next() {
                    self.labels.push((label, vertex));
                    self.builder.vertex_facts.set_label(vertex, label);
                }
                let mut coordinates = words.map_while(number);
                if let Some((x, y)) = coordinates.next().zip(coordinates.next()) {
                    self.builder.vertex_facts.set_position(vertex, [x, y]);
                }
            }
            Section::Edges | Section::Arcs => {
                let from = self.vertex(cases, line, words.next())?;
                let to = self.vertex(cases, line, words.next())?;
                // The weight may be left out before the drawing's parameters, such as `c Red`.
                let weight =
                    words.clone().next().filter(|word| !word.starts_with(char::is_alphabetic));
                let mut facts =
                    EdgeFacts::with_length(weight.and_then(|word| lengths.read(cases, word)));
                facts.name = words.skip_while(|word| *word != "l").nth(1).map(Into::into);
                if section == Section::Edges {
                    self.own_edges += 1;
                    facts.key = Some(self.own_edges as u64);
                    facts.is_undirected = true;
                } else {
                    self.arcs += 1;
                }
                self.builder.join_with([from, to], facts.at(cases.place_of(line)));
            }
            Section::EdgeLists | Section::ArcLists => {
                let from = self.vertex(cases, line, words.next())?;
                for word in words {
                    // A minus sign marks an edge of negative value.
                    let to = self.vertex(cases, line, Some(word.trim_start_matches('-')))?;
                    self.builder.join_at(from, to, cases.place_of(line));
                    self.arcs += usize::from(section == Section::ArcLists);
                }
            }
            Section::Matrix => {
                for word in words {
                    self.entry(cases, word, lengths)?;
                }
            }
        }
        Ok(())
    }

    /// An end of an edge: a vertex's number, or else its label.
    fn vertex(
        &mut self,
        cases: &Cases<'_>,
        line: &str,
        word: Option<&str>,
    ) -> Result<u32, Diagnostic> {
        let word = word.ok_or_else(|| cases.error(line, "an edge needs two vertices"))?;
        let number = size(word);
        if let Some(number) =
            number.filter(|number| (self.first..self.first + self.vertices).contains(number))
        {
            self.has_numbered_ends = true;
            return Ok((number - self.first) as u32);
        }
        match self.labelled(word) {
            Some(NONE) => {
                let message = format!("several vertices have the label `{}`", clip(word));
                Err(cases.error(word, message).help("give this end by its number"))
            }
            Some(vertex) => {
                if number.is_some() {
                    self.numeric_labels.add(cases.source.range_of(word).start);
                }
                Ok(vertex)
            }
            None if number.is_none() && !self.by_label.is_empty() => Err(cases
                .error(word, format!("no vertex has the number or the label `{}`", clip(word)))),
            None => self.numbered(cases, word),
        }
    }

    fn labelled(&mut self, label: &str) -> Option<u32> {
        for (label, vertex) in self.labels.drain(..) {
            let known = self.by_label.entry(label).or_insert(vertex);
            if *known != vertex {
                *known = NONE;
            }
        }
        self.by_label.get(label).copied()
    }

    fn numbered(&self, cases: &Cases<'_>, word: &str) -> Result<u32, Diagnostic> {
        cases.numbered_vertex(word, self.first..self.first + self.vertices, self.heading)
    }

    fn matrix_size(&self) -> [u64; 2] {
        match self.first_mode {
            Some(rows) => [rows, self.vertices - rows],
            None => [self.vertices; 2],
        }
    }

    fn entry(
        &mut self,
        cases: &Cases<'_>,
        word: &str,
        lengths: &mut LengthFaults,
    ) -> Result<(), Diagnostic> {
        let Some(value) = number(word) else {
            return Err(cases.error(word, format!("expected a number, found `{}`", clip(word))));
        };
        let [rows, columns] = self.matrix_size();
        if value != 0.0 && self.entries < rows * columns {
            let row = self.entries / columns;
            let column = self.entries % columns + self.first_mode.unwrap_or(0);
            let facts = EdgeFacts::with_length(lengths.read(cases, word)).at(cases.place_of(word));
            self.builder.join_with([row as u32, column as u32], facts);
        }
        self.entries += 1;
        Ok(())
    }
}
