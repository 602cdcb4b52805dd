//! Adjacency matrices, with or without weights, and with or without labels on rows and columns.
//!
//! A square of numbers may be a short edge list with weights. It is a matrix if its labels match,
//! its diagonal is empty, it holds only 0 and 1, or it is symmetric and not tiny.

use std::collections::HashMap;

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::format::Format;
use super::ledger::{Entry, Unit};
use super::metis::one_way;
use super::rivals::{Candidate, EVIDENT, LIKELY};
use super::scan::{first_line, number, size, wrong};
use super::table::grid::{Kind, cell_name};
use super::table::rows::{Passed, Row, Rows, without_zero_fraction};
use super::table::titles::{end_pairs, is_total};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip, count};
use crate::graph::{EdgeFacts, GraphBuilder, Place};
use crate::limits;

/// Lines with one cell, such as a title or the size, that may stand above the matrix.
const TITLES: usize = 3;
/// Up to this size, a square of numbers could as well be edges with weights.
const TINY: usize = 3;

/// Where the labels are.
struct Frame {
    /// The rows above the entries.
    skipped: usize,
    has_row_labels: bool,
    /// In the order of the rows. Empty if there are none.
    labels: Vec<String>,
    /// For each column of entries, the row of the same vertex.
    rows_of_columns: Vec<u32>,
    /// Whether the rows and the columns have the same labels.
    has_matching_labels: bool,
    /// Whether both have labels, and they differ, as in a table of two kinds of things.
    has_other_labels: bool,
    /// Whether the labels match only as `1,2`, `1,3`, `2,3` do, with too little beside them.
    is_cramped: bool,
}

/// The entries that are not empty or 0.
#[derive(Default)]
struct Entries {
    ends: Vec<[u32; 2]>,
    values: Vec<f64>,
    /// Where each row starts.
    rows: Vec<Place>,
    passed: Passed,
    is_of_a_sheet: bool,
}

/// What the entries look like.
struct Shape {
    size: usize,
    has_empty_diagonal: bool,
    is_binary: bool,
    is_symmetric: bool,
}

/// The matrix, if the file is evidently one.
pub(super) fn weigh(
    input: Input<'_>,
    rows: &Rows<'_>,
) -> Option<Candidate<Result<Reading, Diagnostic>>> {
    let candidate =
        |points, verdict| Candidate::format("an adjacency matrix", "matrix", points, verdict);
    let cases = Cases::new(input, Format::Matrix);
    let Some(frame) = Frame::find(rows).filter(|frame| !frame.is_cramped) else {
        return Some(candidate(EVIDENT, Err(second_matrix(rows)?)));
    };
    let entries = match frame.entries(&cases, rows) {
        Ok(entries) => entries,
        Err(error) => return frame.opens_as_matrix(rows).then(|| candidate(EVIDENT, Err(error))),
    };
    let shape = entries.shape(frame.rows_of_columns.len());
    let is_evident = if frame.has_matching_labels {
        true
    } else if !frame.labels.is_empty() {
        let signs = [shape.has_empty_diagonal, shape.is_binary, shape.is_symmetric];
        shape.size >= TINY && signs.into_iter().filter(|&sign| sign).count() >= 2
    } else {
        let is_large = shape.size > TINY;
        shape.size >= TINY
            && (shape.has_empty_diagonal || shape.is_binary || (shape.is_symmetric && is_large))
    };
    if !is_evident {
        return None;
    }
    let may_be_edges = if frame.labels.is_empty() {
        shape.size == TINY && !shape.is_binary && !shape.is_symmetric
    } else {
        // pandas numbers both the rows and the columns of a short list of edges.
        let is_numbered = frame.labels.iter().zip(0..).all(|(label, at)| size(label) == Some(at));
        let is_typical = shape.has_empty_diagonal && (shape.is_binary || shape.is_symmetric);
        shape.size <= TINY && is_numbered && !is_typical
    };
    let verdict = build(cases, &frame, entries, Some(shape));
    let verdict = verdict.map(|reading| reading.because("it is a square of numbers"));
    Some(candidate(if may_be_edges { LIKELY } else { EVIDENT }, verdict))
}

/// Whether releases that let any row be short took these edges for a matrix.
pub(super) fn was_read_as_one(input: Input<'_>, rows: &Rows<'_>) -> bool {
    let cases = Cases::new(input, Format::Matrix);
    Frame::find(rows).is_some_and(|frame| frame.is_cramped && frame.entries(&cases, rows).is_ok())
}

/// A refusal, if the file opens with a whole matrix of 0 and 1, and goes on with another.
fn second_matrix(rows: &Rows<'_>) -> Option<Diagnostic> {
    let size = rows.first(1).first()?.cells.len();
    let mut rest = rows.clone().flatten();
    let is_row = |at: usize, row: &Row<'_>| {
        row.cell(at) == "0" && row.texts().all(|cell| cell == "0" || cell == "1")
    };
    let is_matrix = size >= TINY
        && (0..size)
            .all(|at| rest.next().is_some_and(|row| row.cells.len() == size && is_row(at, &row)));
    let next = rest.next().filter(|row| is_matrix && is_row(0, row))?;
    let error = wrong(rows.source(), next.place, "a second matrix starts here");
    Some(error.help("keep one matrix in a file; graph6 holds a graph on each line"))
}

pub(super) fn read(input: Input<'_>, rows: &Rows<'_>) -> Result<Reading, Diagnostic> {
    let cases = Cases::new(input, Format::Matrix);
    let Some(frame) = Frame::find(rows) else {
        let help = format!("it needs as many rows as columns, and at most {}", limits::COLUMNS - 1);
        return Err(
            wrong(input.source, first_line(input.source), "this is not a square matrix").help(help)
        );
    };
    let entries = frame.entries(&cases, rows)?;
    build(cases, &frame, entries, None)
}

impl Frame {
    fn find(rows: &Rows<'_>) -> Option<Self> {
        let is_title = |row: &Row<'_>| {
            !row.is_pair() && (row.cells.len() == 1 || (row.width() == 1 && !row.is_numeric(0)))
        };
        let titles = rows.clone().flatten().take(TITLES).take_while(is_title).count();
        let mut body = rows.clone().flatten().skip(titles);
        let top = body.next()?;
        let mut width_below = 0;
        let mut first_cells = Vec::new();
        for row in body {
            if first_cells.len() > top.cells.len() {
                return None;
            }
            width_below = width_below.max(row.width());
            first_cells.push(without_zero_fraction(row.cell(0)).into_owned());
        }
        let width = width_below.max(top.width());
        let below = first_cells.len();
        let header: Vec<String> = top
            .texts()
            .take(top.width())
            .map(|cell| without_zero_fraction(cell).into_owned())
            .collect();
        let plain = |skipped: usize, has_row_labels: bool, labels: Vec<String>, size: usize| Self {
            skipped: titles + skipped,
            has_row_labels,
            labels,
            rows_of_columns: (0..size as u32).collect(),
            has_matching_labels: false,
            has_other_labels: false,
            is_cramped: false,
        };

        // R leaves the corner out.
        let has_corner =
            header.len() == below + 1 && entry(&header[0]).is_none_or(|_| header[0].is_empty());
        if width <= below + 1 && (has_corner || header.len() == below) && below > 1 {
            let column_labels = &header[header.len() - below..];
            if let Some(rows_of_columns) = match_labels(&first_cells, column_labels) {
                let labelled = plain(1, true, first_cells, below);
                let has_few_numbers = below < TINY && size(&header[0]).is_some();
                let is_cramped =
                    width_below < 2 || (!has_corner && (width <= below || has_few_numbers));
                return Some(Self {
                    rows_of_columns,
                    has_matching_labels: true,
                    is_cramped,
                    ..labelled
                });
            }
            if width == below + 1 && are_labels(&first_cells) && are_labels(column_labels) {
                // R's own titles say nothing.
                let is_default = |(label, at): (&String, usize)| *label == format!("V{at}");
                let has_other_labels = !column_labels.iter().zip(1..).all(is_default);
                let frame = Self { has_other_labels, ..plain(1, true, first_cells, below) };
                return end_pairs(top.texts()).is_empty().then_some(frame);
            }
        }
        first_cells.insert(0, header[0].clone());
        if width == below
            && header.len() == width
            && are_labels(&header)
            && !end_pairs(top.texts()).iter().any(|pair| pair.is_sure || pair.is_measure())
        {
            Some(plain(1, false, header, below))
        } else if width == below + 2 && are_labels(&first_cells) {
            Some(plain(0, true, first_cells, below + 1))
        } else {
            (width == below + 1).then(|| plain(0, false, Vec::new(), width))
        }
    }

    /// Whether the labels match and the first row is sound, so that a later fault is a matrix's.
    fn opens_as_matrix(&self, rows: &Rows<'_>) -> bool {
        let is_sound = |row: Row<'_>| row.texts().skip(1).all(|cell| entry(cell).is_some());
        self.has_matching_labels && rows.clone().flatten().nth(self.skipped).is_some_and(is_sound)
    }

    fn entries(&self, cases: &Cases<'_>, rows: &Rows<'_>) -> Result<Entries, Diagnostic> {
        let mut entries = Entries::default();
        let first = usize::from(self.has_row_labels);
        let size = self.rows_of_columns.len();
        let mut rest = rows.clone();
        for (from, row) in (0..).zip(rest.by_ref().skip(self.skipped)) {
            let row = row?;
            entries.rows.push(Place::byte(row.place.start));
            if let Some(cell) = row.typed.iter().find(|cell| cell.kind == Kind::Formula) {
                let message = format!(
                    "cell {} is a formula with no stored value",
                    cell_name(cell.row, cell.column)
                );
                return Err(wrong(cases.source, row.place, message));
            }
            // Only labels show which columns a short row leaves out.
            let may_be_short =
                rows.is_sheet() || (self.has_matching_labels && rows.separator.is_some());
            if row.cells.len() < first + size && !may_be_short {
                let found = count(row.cells.len() - first, "value");
                let message = format!("this row has {found}, and the matrix has {size} columns");
                return Err(wrong(cases.source, row.place, message));
            }
            for (cell, &to) in row.texts().skip(first).zip(&self.rows_of_columns) {
                let Some(value) = entry(cell) else {
                    let message =
                        format!("expected a number in the matrix, found `{}`", clip(cell));
                    return Err(wrong(cases.source, row.place.clone(), message));
                };
                if value != 0.0 {
                    entries.ends.push([from, to]);
                    entries.values.push(value);
                }
            }
            cases.admit(size as u64, entries.ends.len(), row.place)?;
        }
        entries.passed = rest.passed;
        entries.passed.comments += rest.hashed.len();
        entries.is_of_a_sheet = rows.is_sheet();
        entries.drop_marks_of_absence(size);
        Ok(entries)
    }
}

/// The value in a cell, which is 0 for each way of writing that there is no edge.
fn entry(cell: &str) -> Option<f64> {
    number(cell).or_else(|| match cell.to_lowercase().as_str() {
        "" | "-" | "." | "na" | "nan" | "inf" | "infinity" | "∞" | "false" | "no" => Some(0.0),
        "x" | "true" | "yes" => Some(1.0),
        _ => None,
    })
}

/// Whether the cells all differ, and are all words or all whole numbers.
fn are_labels(cells: &[String]) -> bool {
    let are_words = cells.iter().all(|cell| !cell.is_empty() && number(cell).is_none());
    let are_whole = cells.iter().all(|cell| size(cell).is_some());
    (are_words || are_whole) && places_of(cells).len() == cells.len()
}

fn places_of(labels: &[String]) -> HashMap<&str, u32> {
    labels.iter().map(String::as_str).zip(0..).collect()
}

/// For each column, the row with the same label, if each has one of its own.
fn match_labels(row_labels: &[String], column_labels: &[String]) -> Option<Vec<u32>> {
    let mut rows = places_of(row_labels);
    // R puts a letter before a title that is a number.
    let take = |label: &String| {
        let bare = label.strip_prefix(['X', 'V']).filter(|bare| size(bare).is_some());
        rows.remove(label.as_str()).or_else(|| rows.remove(bare?))
    };
    column_labels.iter().map(take).collect()
}

impl Entries {
    /// Where no pair has 0, a matrix marks those with no edge by -1. A Laplacian has -1 for an edge,
    /// and no entry above 0 but on its diagonal.
    fn drop_marks_of_absence(&mut self, size: usize) {
        let off_diagonal = || self.ends.iter().zip(&self.values).filter(|([u, v], _)| u != v);
        let is_full = off_diagonal().count() == size * size.saturating_sub(1);
        if is_full && off_diagonal().any(|(_, &value)| value > 0.0) {
            let mut values = self.values.iter();
            self.ends.retain(|_| values.next() != Some(&-1.0));
            self.values.retain(|&value| value != -1.0);
        }
    }

    fn drop_vertex(&mut self, vertex: u32) {
        let mut ends = self.ends.iter();
        self.values.retain(|_| ends.next().is_some_and(|ends| !ends.contains(&vertex)));
        self.ends.retain(|ends| !ends.contains(&vertex));
    }

    fn shape(&self, size: usize) -> Shape {
        // A full or tiny matrix has a symmetric pattern by chance, so its values must agree too.
        let is_full = self.ends.len() == size * size;
        let mirror = |at: usize| self.values[at % size * size + at / size];
        let entries = || self.ends.iter().zip(&self.values);
        Shape {
            size,
            has_empty_diagonal: self.ends.iter().all(|[u, v]| u != v),
            is_binary: self.values.iter().all(|&value| value == 1.0),
            is_symmetric: if is_full {
                self.values.iter().enumerate().all(|(at, &value)| value == mirror(at))
            } else if size <= TINY {
                entries().all(|(&[u, v], value)| entries().any(|other| other == (&[v, u], value)))
            } else {
                one_way(&self.ends).is_none()
            },
        }
    }
}

/// `guessed` is the shape of a matrix that the user did not say was one.
fn build(
    mut cases: Cases<'_>,
    frame: &Frame,
    mut entries: Entries,
    guessed: Option<Shape>,
) -> Result<Reading, Diagnostic> {
    let size = frame.rows_of_columns.len();
    let mut builder = GraphBuilder::default();
    if frame.labels.is_empty() {
        builder = GraphBuilder::numbered(1, size);
    }
    let mut labels = &frame.labels[..];
    if let Some((last, vertices)) = labels.split_last()
        && frame.has_matching_labels
        && is_total(last)
    {
        labels = vertices;
        entries.drop_vertex(vertices.len() as u32);
        cases.ledger().skip("a total", 1);
        cases.pass_over("a row and a column of totals".to_owned());
    }
    for label in labels {
        builder.vertex(label);
    }
    let is_weighted = entries.values.iter().any(|&value| value != 1.0);
    for (&ends, &value) in entries.ends.iter().zip(&entries.values) {
        let length = Some(value).filter(|&value| is_weighted && value > 0.0);
        builder.join_with(ends, EdgeFacts::with_length(length).at(entries.rows[ends[0] as usize]));
    }
    let ledger = cases.ledger();
    ledger.unit = if entries.is_of_a_sheet { Unit::Row } else { Unit::Line };
    ledger.enter_many(Entry::Header, frame.skipped);
    ledger.enter_many(Entry::Vertex, builder.vertex_count());
    entries.passed.enter(ledger);
    cases.add(builder, Multiplicity::SimpleFromBothEnds)?;
    if let Some(shape) = guessed {
        doubt(&mut cases, frame, &shape);
    }
    cases.finish()
}

fn doubt(cases: &mut Cases<'_>, frame: &Frame, shape: &Shape) {
    let pairs = shape.size * (shape.size - 1) / 2;
    let is_complete = cases.graphs()[0].edge_count() == pairs;
    let cause = if is_complete && !shape.is_binary && shape.size > TINY {
        "every pair has a value, so it may hold distances, or a large number for no edge"
    } else if frame.has_other_labels {
        "its columns have other labels than its rows, and were taken for the same vertices"
    } else if frame.has_matching_labels || shape.is_symmetric {
        return;
    } else if !shape.has_empty_diagonal {
        "it is not symmetric and its diagonal is not empty, so it may be a map of cells"
    } else {
        return;
    };
    let warning = cases.warning(&format!("read as an adjacency matrix, but {cause}"));
    cases.doubt(
        warning.help("0 or an empty cell means no edge; `--format matrix` confirms this reading"),
    );
}
