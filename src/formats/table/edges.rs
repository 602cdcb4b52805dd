//! Collects a graph from the rows of a table, once its columns are chosen.

mod hashed;
mod typed;

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashSet;

use super::floors;
use super::grid::Kind;
use super::layout::Layout;
use super::profile::Profile;
use super::rows::{Row, Rows, is_arrow, is_fraction, without_zero_fraction};
use super::titles::{is_total, is_unit_of_an_end, is_usual_title};
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::cases::Cases;
use crate::formats::facts::{EdgeAttributes, Role, VertexAttributes};
use crate::formats::ledger::{Entry, Unit};
use crate::formats::lengths::Lengths;
use crate::formats::scan::{filled_lines, wrong};
use crate::graph::{EdgeFacts, GraphBuilder, Place, canonical_number};

/// Rows of sums that get a note each.
const NOTED_ROWS: usize = 3;
/// A cell alone in its row is a remark, and no vertex, from this many words on.
const WORDS_OF_A_REMARK: usize = 4;

/// The graph so far, and what was noticed on the way.
#[derive(Default)]
pub(super) struct Collected {
    pub builder: GraphBuilder,
    /// The first row that is not as long as the first edge's.
    pub uneven: Option<Range<usize>>,
    /// The first row with a word right after its ends.
    pub wordy: Option<Range<usize>>,
    /// The first row that goes on with a second arrow.
    pub chain: Option<Range<usize>>,
    /// The first row with a vertex that is not a number.
    pub first_named: Option<Range<usize>>,
    /// The first lone vertex that reads like a footnote.
    pub remark: Option<Range<usize>>,
    /// The first edge that reads like the header of another table.
    pub second_header: Option<Range<usize>>,
}

struct Collector<'a, 's> {
    cases: &'a mut Cases<'s>,
    layout: &'a Layout,
    collected: Collected,
    /// Whether `2.0` is the vertex `2`. Beside `2.1` it is a name of its own.
    drops_zero_fractions: bool,
    /// KONECT numbers each side of a two-mode network from 1.
    has_two_sides: bool,
    width: Option<usize>,
    totals: usize,
    lengths: Lengths,
    /// The names that several floors have.
    on_many_floors: HashSet<String>,
    /// The kinds of cell that were met where a name or a length belongs.
    kinds: Vec<Kind>,
}

/// Reads an edge or a lone vertex from each row of data.
pub(super) fn collect<'s>(
    cases: &mut Cases<'s>,
    mut rows: Rows<'s>,
    layout: &Layout,
    profile: &Profile<'_, '_>,
) -> Result<Collected, Diagnostic> {
    let has_two_sides = filled_lines(&cases.source.text).next().is_some_and(is_konect_bipartite);
    if has_two_sides {
        cases.remark("`% bip` numbers each side from 1, so the vertices are `L1`, `R1` and so on");
    }
    let has_fractions = layout.ends.iter().any(|&column| profile.cells(column).any(is_fraction));
    let on_many_floors = floors::shared_names(cases, &rows, layout);
    let is_weight =
        layout.length.is_some_and(|at| Role::of(layout.title(at)) != Some(Role::Length));
    let cells = layout.length.into_iter().flat_map(|column| profile.cells(column));
    let lengths = Lengths::new(cells, rows.separator, is_weight);
    let mut collector = Collector {
        lengths,
        on_many_floors,
        kinds: Vec::new(),
        cases,
        layout,
        collected: Collected::default(),
        drops_zero_fractions: !has_fractions,
        has_two_sides,
        width: None,
        totals: 0,
    };
    let mut row = Row::default();
    let mut next = Row::default();
    for _ in 0..layout.skipped {
        rows.read_into(&mut row)?;
    }
    collector.cases.ledger().enter_many(Entry::Header, layout.skipped);
    if rows.is_sheet() {
        collector.cases.ledger().unit = Unit::Row;
    }
    let mut has_row = rows.read_into(&mut row)?;
    if has_row && is_units_row(&row, layout, profile) {
        collector.pass_over(&row, "a row of units");
        has_row = rows.read_into(&mut row)?;
    }
    while has_row {
        has_row = rows.read_into(&mut next)?;
        collector.take(&row, !has_row)?;
        std::mem::swap(&mut row, &mut next);
    }
    collector.collected.builder.flush();
    collector.take_hashed(&rows.hashed, profile)?;
    let Collector { lengths, collected, .. } = collector;
    rows.passed.enter(cases.ledger());
    lengths.tell(cases);
    if let Some(place) = rows.numbered_comment {
        let warning = warning_at(
            cases,
            place,
            "`#` was read as the start of a comment, but may start a name",
        );
        cases.doubt(
            warning.help("put such a name in quotes, or a space after the `#` of a comment"),
        );
    }
    Ok(collected)
}

fn is_konect_bipartite(first_line: &str) -> bool {
    first_line.strip_prefix('%').is_some_and(|rest| rest.trim_start().starts_with("bip "))
}

/// Right under the header, its ends are no vertices, and it has words where the rest has numbers.
fn is_units_row(row: &Row<'_>, layout: &Layout, profile: &Profile<'_, '_>) -> bool {
    if layout.titles.is_empty() || profile.rows.len() < 2 {
        return false;
    }
    let below = || profile.rows.iter().filter(|other| other.place != row.place);
    let ends = layout.ends.map(|column| row.cell(column));
    let is_vertex = |end: &&str| {
        !end.is_empty() && below().any(|other| layout.ends.iter().any(|&at| other.cell(at) == *end))
    };
    let is_unit = |column: usize| {
        !row.is_numeric(column)
            && 2 * below().filter(|other| other.is_numeric(column)).count() > below().count()
    };
    let is_lone_vertex = !row.is_pair() && !ends[0].is_empty();
    !is_lone_vertex
        && ends.into_iter().all(is_unit_of_an_end)
        && !ends.iter().any(is_vertex)
        && row.filled().any(is_unit)
}

impl Collector<'_, '_> {
    fn take(&mut self, row: &Row<'_>, is_last: bool) -> Result<(), Diagnostic> {
        let ends = self.layout.ends.map(|column| row.cell(column));
        // Files that were joined repeat their header.
        // So does one whose cells are merged over two rows.
        let titles = &self.layout.titles;
        let is_merged = || row.typed.iter().any(|cell| cell.kind == Kind::Merged);
        if !titles.is_empty()
            && ends == self.layout.ends.map(|at| self.layout.title(at))
            && (row.texts().zip(titles).all(|(cell, title)| cell == title) || is_merged())
        {
            self.cases.ledger().enter(Entry::Header);
            return Ok(());
        }
        self.check_kinds(row)?;
        let lacks_an_end = ends.contains(&"");
        let is_count = !row.is_numeric(self.layout.ends[0]) && row.is_numeric(self.layout.ends[1]);
        if (lacks_an_end || is_last || is_count) && self.is_total_row(row, is_last) {
            self.pass_over(row, "a total");
            return Ok(());
        }
        if !lacks_an_end {
            self.watch_extras(row);
            if !self.layout.titles.is_empty() {
                self.watch_for_a_header(row, ends);
            }
            self.edge(row, ends);
        } else if !ends[0].is_empty() && !row.is_pair() {
            self.lone_vertex(row, ends[0]);
        } else if let Some(root) = self.root_in(ends) {
            self.lone_vertex(row, root);
        } else {
            return Err(self.missing_end(row));
        }
        self.cases.admit_built(&self.collected.builder, row.place.clone())
    }

    /// In a table of parents, the root has none.
    fn root_in<'c>(&self, ends: [&'c str; 2]) -> Option<&'c str> {
        let missing = ends.iter().position(|end| end.is_empty())?;
        let title = self.layout.title(self.layout.ends[missing]).to_lowercase();
        Some(ends[1 - missing]).filter(|root| !root.is_empty() && title.contains("parent"))
    }

    fn is_total_row(&mut self, row: &Row<'_>, is_last: bool) -> bool {
        let ends = self.layout.ends.map(|column| row.cell(column));
        let builder = &mut self.collected.builder;
        builder.flush();
        let Some(label) = row.texts().find(|cell| !cell.is_empty()) else { return false };
        if is_total(label) && builder.find(label).is_none() {
            // In `Total Station,hall` it is a vertex, and the edge is its only one.
            let is_name = |end: &&str| end.starts_with(char::is_alphabetic) && !is_total(end);
            return builder.edge_count() > 0 && !ends.iter().any(is_name);
        }
        is_last && ends == ["", ""] && row.filled().all(|column| row.is_numeric(column))
    }

    fn pass_over(&mut self, row: &Row<'_>, what: &str) {
        self.cases.ledger().skip(what, 1);
        self.totals += 1;
        if self.totals <= NOTED_ROWS {
            let (line, _) = self.cases.source.position(row.place.start);
            let text = clip(&self.cases.source.text[row.place.clone()]);
            self.cases.pass_over(format!("line {line}, {what}: `{text}`"));
        }
    }

    fn name<'c>(&mut self, row: &Row<'_>, cell: &'c str) -> Cow<'c, str> {
        let name =
            if self.drops_zero_fractions { without_zero_fraction(cell) } else { cell.into() };
        if self.collected.first_named.is_none() && canonical_number(&name).is_none() {
            self.collected.first_named = Some(row.place.clone());
        }
        name
    }

    fn lone_vertex(&mut self, row: &Row<'_>, cell: &str) {
        let name = self.name(row, cell);
        self.collected.builder.vertex(&name);
        self.cases.ledger().enter(Entry::Vertex);
        let is_footer = cell.starts_with('(') || (cell.contains(' ') && self.totals > 0);
        if is_footer || cell.contains(": ") || cell.split(' ').count() >= WORDS_OF_A_REMARK {
            self.collected.remark.get_or_insert(row.place.clone());
        }
    }

    fn edge(&mut self, row: &Row<'_>, ends: [&str; 2]) {
        let mut from = self.name(row, ends[0]);
        let mut to = self.name(row, ends[1]);
        if self.has_two_sides {
            from = format!("L{from}").into();
            to = format!("R{to}").into();
        }
        if let Some(floors) = self.layout.floors {
            for (name, floor) in [&mut from, &mut to].into_iter().zip(floors) {
                if self.on_many_floors.contains(&**name) {
                    *name = format!("{name} ({})", without_zero_fraction(row.cell(floor))).into();
                }
            }
        }
        let facts = self.facts(row);
        self.cases.ledger().enter(Entry::Edge);
        let builder = &mut self.collected.builder;
        builder.edge(&from, &to, facts);
        if self.layout.coordinates.is_empty() {
            return;
        }
        for (end, name) in [from, to].iter().enumerate() {
            let mut attributes = VertexAttributes::default();
            for &(role, columns) in &self.layout.coordinates {
                attributes.take(Some(role), row.cell(columns[end]));
            }
            let vertex = builder.vertex(name);
            attributes.give_to(&mut builder.vertex_facts, vertex);
        }
    }

    fn facts(&mut self, row: &Row<'_>) -> EdgeFacts {
        let mut attributes = EdgeAttributes::default();
        for &(role, column) in &self.layout.facts {
            attributes.take(Some(role), row.cell(column));
        }
        let length = self.layout.length.and_then(|at| self.lengths.read(row.cell(at), &row.place));
        // NetworkX ends a line with `{'weight': 3, 'length': 20}`.
        let line = &self.cases.source.text[row.place.clone()];
        if let Some((_, braced)) = line.strip_suffix('}').and_then(|line| line.split_once('{')) {
            take_dictionary(&mut attributes, braced);
        }
        let facts = attributes.facts();
        EdgeFacts { length: length.or(facts.length), noun: self.layout.noun, ..facts }
            .at(Place::byte(row.place.start))
    }

    /// A second table may follow the first, after an empty row.
    fn watch_for_a_header(&mut self, row: &Row<'_>, ends: [&str; 2]) {
        let above = self.cases.source.text[..row.place.start].strip_suffix('\n');
        let follows_a_gap = above.is_some_and(|above| {
            !above.chars().rev().take_while(|&c| c != '\n').any(char::is_alphanumeric)
        });
        if follows_a_gap
            && self.collected.builder.edge_count() > 0
            && ends.into_iter().all(is_usual_title)
        {
            self.collected.second_header.get_or_insert(row.place.clone());
        }
    }

    /// What follows the ends. Weights are fine; the halves of names are not.
    fn watch_extras(&mut self, row: &Row<'_>) {
        let noticed = &mut self.collected;
        if *self.width.get_or_insert(row.cells.len()) != row.cells.len() {
            noticed.uneven.get_or_insert(row.place.clone());
        }
        let after = self.layout.ends[1] + 1;
        if row.cell(after).starts_with(char::is_alphabetic) {
            noticed.wordy.get_or_insert(row.place.clone());
        }
        // A dash alone may stand for a missing value.
        if is_arrow(row.cell(2)) && row.cells.len() > 3 {
            let line = &self.cases.source.text[row.place.clone()];
            if line.split_ascii_whitespace().nth(1).is_some_and(is_arrow) || row.cell(2) != "-" {
                noticed.chain.get_or_insert(row.place.clone());
            }
        }
    }

    fn missing_end(&self, row: &Row<'_>) -> Diagnostic {
        let [from, to] = self.layout.ends;
        let missing = if row.cell(from).is_empty() { from } else { to };
        let values = count(row.filled().count(), "value");
        let message = format!("this row has {values}, and no vertex in column {}", missing + 1);
        wrong(self.cases.source, row.place.clone(), message)
            .help("a row holds the two ends of an edge, or a lone vertex and nothing else")
    }
}

/// Takes the items of a Python dictionary, after its opening brace.
pub(in crate::formats) fn take_dictionary(attributes: &mut EdgeAttributes, items: &str) {
    for (key, value) in items.split([',', '}']).filter_map(|item| item.split_once(':')) {
        // NumPy shows a number as `np.float64(2.5)`.
        let inner = value.trim().strip_prefix("np.").and_then(|call| call.split(['(', ')']).nth(1));
        attributes.take(Role::of(key), inner.unwrap_or(value).trim_matches([' ', '\'', '"']));
    }
}

/// A warning about the row at `place`.
pub(super) fn warning_at(
    cases: &Cases<'_>,
    place: Range<usize>,
    text: impl Into<String>,
) -> Diagnostic {
    Diagnostic::warning(Code::Reading, text).at(cases.source, place, "")
}
