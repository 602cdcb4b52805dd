//! Tells a file's format.
//!
//! A file may say what it is, by a signature or by its extension. Otherwise each format that fits
//! it is a candidate, and so is an edge list or a table, which nearly any text could be.

use super::account::{Former, Reading};
use super::cases::Input;
use super::counted_edges::{self, Counts, Misfit};
use super::format::Format;
use super::json;
use super::rivals::{Candidate, EVIDENT, MARGIN, PLAUSIBLE, are_the_same, rank};
use super::scan::{extension, first_line, starts_with_any_case, wrong};
use super::table::rows::Rows;
use super::table::separator::rows_of;
use super::{
    adjacency, counted, dot, epanet, foreign, geojson, gml, graph6, graphml, grid_map, matrix,
    metis, node_link, pajek, table,
};
use crate::diagnostic::{Code, Diagnostic};

/// A reading, or why the file is wrong in the format that it evidently has.
pub(super) type Attempt = Result<Reading, Diagnostic>;

/// Reads a file in a format that is not a contest's.
pub(crate) fn read_as(input: Input<'_>, format: Format) -> Attempt {
    if input.columns.is_some() && !format.is_table() {
        let name = &input.source.name;
        let message =
            format!("`--columns` is for tables, and {name} is read as `{}`", format.name());
        return Err(Diagnostic::error(Code::Usage, message));
    }
    let rows = || rows_of(input.source, table_by_name(input));
    match format {
        Format::Edges => {
            table::read::read(input, rows_of(input.source, Some(format)), Some(format))
        }
        Format::Csv | Format::Tsv => {
            Formats::of_table(input, rows_of(input.source, Some(format)), Some(format)).choose()
        }
        Format::CountedEdges => counted_edges::read(input),
        Format::Adjacency => adjacency::read(input, &rows()),
        Format::Matrix => matrix::read(input, &rows()),
        Format::Metis => metis::read(input),
        Format::Dimacs | Format::Pace => counted::problem_file(input, format),
        Format::MatrixMarket | Format::Rnd => counted::matrix_market(input, format),
        Format::Graphml => graphml::read(input),
        Format::Dot => dot::read(input),
        Format::Graph6 | Format::Sparse6 => graph6::read(input, format),
        Format::Gml => gml::read(input),
        Format::Pajek => pajek::read(input),
        Format::NodeLink => node_link::read(input),
        Format::Geojson => geojson::read(input),
        Format::Epanet => epanet::read(input),
        Format::GridMap => grid_map::read(input),
        _ => {
            let message = format!("this is text, and not a file in the format `{}`", format.name());
            Err(wrong(input.source, first_line(input.source), message))
        }
    }
}

/// CSV or TSV, if the file's name says so.
pub(crate) fn table_by_name(input: Input<'_>) -> Option<Format> {
    Format::with_extension(&extension(&input.source.name)).filter(|format| format.is_table())
}

/// Reads a file that says what it is. A table's name does not say what the table holds.
pub(crate) fn read_marked(input: Input<'_>) -> Option<Attempt> {
    let extension = extension(&input.source.name);
    if let Some(format) = by_signature(input) {
        return Some(read_as(input, format).map(|reading| reading.because("of how it starts")));
    }
    if let Some(refusal) = foreign::by_extension(input.source) {
        return Some(Err(refusal));
    }
    let format = Format::with_extension(&extension).filter(|format| !format.is_table())?;
    let reason = format!("its name ends in `.{extension}`");
    let attempt = read_as(input, format).map(|reading| reading.because(reason));
    let other_kind = || foreign::by_content(input.source, &rows_of(input.source, None));
    Some(attempt.map_err(|error| match format {
        Format::Dimacs | Format::Pace => other_kind().unwrap_or(error),
        _ => error,
    }))
}

fn by_signature(input: Input<'_>) -> Option<Format> {
    let text = input.source.text.trim_start();
    let starts = |prefix: &str| starts_with_any_case(text, prefix);
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        None
    } else if starts("%%MatrixMarket") {
        Some(Format::MatrixMarket)
    } else if starts("Nombre del problema") {
        Some(Format::Rnd)
    } else if starts(">>graph6<<") {
        Some(Format::Graph6)
    } else if starts(">>sparse6<<") {
        Some(Format::Sparse6)
    } else if graphml::is_xml(text) {
        Some(Format::Graphml)
    } else if json::has_signature(text) {
        Some(json::format_of(input.source))
    } else if dot::has_signature(&input.verbatim.text) {
        Some(Format::Dot)
    } else if gml::has_signature(text) {
        Some(Format::Gml)
    } else if pajek::has_signature(text) {
        Some(Format::Pajek)
    } else if epanet::has_signature(text) {
        Some(Format::Epanet)
    } else if grid_map::has_signature(text) {
        Some(Format::GridMap)
    } else {
        counted::format_by_problem_line(text)
    }
}

/// The formats that fit a file which does not say what it is.
pub(crate) struct Formats<'s> {
    input: Input<'s>,
    rows: Rows<'s>,
    /// The kind of table that the file's name or the user says it is.
    table: Option<Format>,
    /// Those that check themselves, by their counts or their symmetry.
    fitting: Vec<Candidate<Attempt>>,
    /// A first line that is not the counts of the rest.
    misfit: Option<(Counts<'s>, Misfit)>,
}

impl<'s> Formats<'s> {
    pub fn of_text(input: Input<'s>) -> Self {
        let table = table_by_name(input);
        let rows = rows_of(input.source, table);
        let own = (table.is_none() && input.columns.is_none()).then(|| graph6_or_metis(input));
        let Some(own) = own.flatten() else { return Self::of_rows(input, rows, table) };
        let mut formats = Self { input, rows, table, fitting: Vec::new(), misfit: None };
        // If each vertex has two neighbours, a METIS file is also an edge list under a line `n m`.
        let is_named_so = matches!(extension(&input.source.name).as_str(), "graph" | "mgraph");
        let could_be_pairs = |reading: &Reading| {
            let graph = &reading.graphs[0];
            graph.vertices().all(|v| matches!(graph.degree(v), 0 | 2))
        };
        if !is_named_so && own.value.as_ref().is_ok_and(could_be_pairs) {
            formats.weigh_counts();
            let has_no_repeats = |reading: &Reading| reading.graphs[0].merged_count() == 0;
            formats.fitting.retain(|counted| counted.value.as_ref().is_ok_and(has_no_repeats));
        }
        formats.fitting.push(own);
        formats
    }

    /// For rows that may be a table, a matrix or lists of neighbours.
    pub(super) fn of_rows(input: Input<'s>, rows: Rows<'s>, table: Option<Format>) -> Self {
        let fitting = input
            .columns
            .is_none()
            .then(|| matrix::weigh(input, &rows).or_else(|| adjacency::weigh(input, &rows)));
        match fitting.flatten() {
            Some(own) => Self { input, rows, table, fitting: vec![own], misfit: None },
            None => Self::of_table(input, rows, table),
        }
    }

    fn of_table(input: Input<'s>, rows: Rows<'s>, table: Option<Format>) -> Self {
        let mut formats = Self { input, rows, table, fitting: Vec::new(), misfit: None };
        formats.weigh_counts();
        formats
    }

    fn weigh_counts(&mut self) {
        let may_have_counts = self.rows.separator.is_none() && self.input.columns.is_none();
        let Some(counts) = Counts::find(self.input).filter(|_| may_have_counts) else { return };
        match counts.weigh() {
            Ok(candidate) => self.fitting.push(candidate),
            Err(misfit) => self.misfit = Some((counts, misfit)),
        }
    }

    /// Whether any fits but an edge list or a table.
    pub fn has_a_fit(&self) -> bool {
        !self.fitting.is_empty()
    }

    pub fn choose(self) -> Attempt {
        let Self { input, rows, table, fitting: mut candidates, misfit } = self;
        // A table is read only if it has a chance.
        if candidates.iter().all(|other| other.points < PLAUSIBLE + MARGIN) {
            let was_matrix = matrix::was_read_as_one(input, &rows);
            let word = match (rows.separator, table) {
                (None, _) => "edges",
                (_, Some(Format::Tsv)) | (Some(b'\t'), _) => "tsv",
                _ => "csv",
            };
            let mut attempt = read_edges_or_table(input, rows, table);
            if let Ok(reading) = &mut attempt {
                if let Some((counts, misfit)) = misfit {
                    counts.tell(misfit, reading);
                }
                if was_matrix {
                    let change = "the rows are edges, and not a matrix with labels".to_owned();
                    reading
                        .account
                        .former
                        .push(Former { change, option: Some(("format", "matrix".to_owned())) });
                }
            }
            candidates.push(Candidate::format("a list of edges", word, PLAUSIBLE, attempt));
        }
        let differs = |best: &Attempt, other: &Attempt| match (best, other) {
            (Ok(best), Ok(other)) => !are_the_same(&best.graphs[0], &other.graphs[0]),
            _ => false,
        };
        let ranking = rank(candidates, differs).expect("a table is a candidate if no other is");
        let doubt = ranking.doubt(&input.source.name);
        let mut reading = ranking.best.value?;
        if let Some(doubt) = doubt {
            reading.doubt(doubt);
        }
        Ok(reading)
    }
}

fn graph6_or_metis(input: Input<'_>) -> Option<Candidate<Attempt>> {
    if let Some(format) = graph6::format_by_content(&input.source.text) {
        let reason = "each line has the length that its first character asks for";
        let attempt = graph6::read(input, format).map(|reading| reading.because(reason));
        return Some(Candidate::format(format.name(), format.name(), EVIDENT, attempt));
    }
    let reading =
        metis::read(input).ok()?.because("its counts fit, and each edge is listed from both ends");
    Some(Candidate::format("a METIS file", "metis", EVIDENT, Ok(reading)))
}

/// Reads an edge list or a table, unless the file is evidently something else.
fn read_edges_or_table<'s>(input: Input<'s>, rows: Rows<'s>, table: Option<Format>) -> Attempt {
    if rows.is_sheet() || input.columns.is_some() || input.options.format.is_some() {
        return table::read::read(input, rows, table);
    }
    if let Some(refusal) = foreign::by_content(input.source, &rows) {
        return Err(refusal);
    }
    let attempt = table::read::read(input, rows, table);
    let is_sound = attempt.as_ref().is_ok_and(|reading| !reading.account.is_doubtful);
    let extension = extension(&input.source.name);
    let is_broken_metis = extension == "graph"
        && attempt.as_ref().is_ok_and(|reading| reading.account.format == Format::Edges)
        && metis::has_a_line_for_each_vertex(&input.source.text);
    if is_sound && !is_broken_metis {
        return attempt;
    }
    // These extensions have other uses too, so they only choose the error.
    let (suspected, is_likely) = match extension.as_str() {
        "graph" => (Format::Metis, metis::has_header(&input.source.text)),
        "inp" => (Format::Epanet, input.source.text.contains('[')),
        "json" => (Format::NodeLink, true),
        _ => return attempt,
    };
    if is_likely { read_as(input, suspected) } else { attempt }
}
