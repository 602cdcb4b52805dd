//! Tells a file's format, from the strongest evidence to the weakest.
//!
//! 1. `read_marked`: the file says what it is, by a signature or by its extension.
//! 2. `read_self_checking`: the format has counts or a symmetry that other text would not fit.
//! 3. `read_plain`: what is left may be an edge list or a table. Nearly any text could be, so that
//!    reading is checked against the graph that it gives.

use super::cases::{Input, Reading};
use super::format::Format;
use super::json;
use super::scan::{extension, first_line, starts_with_any_case, wrong};
use super::table::separator::rows_of;
use super::{
    adjacency, counted, dot, epanet, foreign, geojson, gml, graph6, graphml, grid_map, matrix,
    metis, node_link, pajek, table,
};
use crate::diagnostic::{Code, Diagnostic};

/// A reading, or why the file is wrong in the format that it evidently has.
type Verdict = Result<Reading, Diagnostic>;

/// Reads a file in a format that is not a contest's.
pub(crate) fn read_as(input: Input<'_>, format: Format) -> Verdict {
    if input.columns.is_some() && !format.is_table() {
        let name = &input.source.name;
        let message =
            format!("`--columns` is for tables, and {name} is read as `{}`", format.name());
        return Err(Diagnostic::error(Code::Usage, message));
    }
    let rows = || rows_of(input.source, table_by_name(input));
    match format {
        Format::Edges | Format::Csv | Format::Tsv => table::read::read(input, Some(format)),
        Format::CountedEdges => table::read::read_counted(input),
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
pub(crate) fn read_marked(input: Input<'_>) -> Option<Verdict> {
    let extension = extension(&input.source.name);
    if let Some(format) = by_signature(input) {
        return Some(read_as(input, format).map(|reading| reading.because("of how it starts")));
    }
    if let Some(refusal) = foreign::by_extension(input.source) {
        return Some(Err(refusal));
    }
    let format = Format::with_extension(&extension).filter(|format| !format.is_table())?;
    let reason = format!("its name ends in `.{extension}`");
    let verdict = read_as(input, format).map(|reading| reading.because(reason));
    let other_kind = || foreign::by_content(input.source, &rows_of(input.source, None));
    Some(verdict.map_err(|error| match format {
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

/// Reads a file whose content fits a format too well for chance.
pub(crate) fn read_self_checking(input: Input<'_>) -> Option<Verdict> {
    let table = table_by_name(input);
    if input.columns.is_some() {
        return None;
    }
    if table.is_none() {
        if let Some(format) = graph6::format_by_content(&input.source.text) {
            let reason = "each line has the length that its first character asks for";
            return Some(graph6::read(input, format).map(|reading| reading.because(reason)));
        }
        if let Ok(reading) = metis::read(input) {
            return Some(Ok(metis_or_counted_edges(input, reading)));
        }
    }
    square_or_lists(input, table)
}

pub(super) fn square_or_lists(input: Input<'_>, table: Option<Format>) -> Option<Verdict> {
    let rows = rows_of(input.source, table);
    if let Some(verdict) = matrix::weigh(input, &rows) {
        return Some(verdict.map(|reading| reading.because("it is a square of numbers")));
    }
    let verdict = adjacency::weigh(input, &rows)?;
    Some(verdict.map(|reading| reading.because("each vertex has one line, with its neighbours")))
}

/// If each vertex has two neighbours, a METIS file is also an edge list under a line `n m`.
fn metis_or_counted_edges(input: Input<'_>, as_metis: Reading) -> Reading {
    let as_metis = as_metis.because("its counts fit, and each edge is listed from both ends");
    let graph = &as_metis.graphs[0];
    let is_named_so = matches!(extension(&input.source.name).as_str(), "graph" | "mgraph");
    let could_be_pairs = graph.vertices().all(|v| matches!(graph.degree(v), 0 | 2));
    if is_named_so || !could_be_pairs {
        return as_metis;
    }
    let Ok(mut as_edges) = table::read::read(input, None) else { return as_metis };
    let other = &as_edges.graphs[0];
    if as_edges.account.format != Format::CountedEdges || other.merged_count() > 0 {
        return as_metis;
    }
    if other.ends() != graph.ends() {
        let message =
            format!("{} was read as an edge list, but is a METIS file too", input.source.name);
        let help = "choose with `--format counted-edges` or `--format metis`";
        as_edges.doubt(Diagnostic::warning(Code::Reading, message).help(help));
    }
    as_edges
}

/// Reads an edge list or a table, unless the file is evidently something else.
pub(crate) fn read_plain(input: Input<'_>) -> Verdict {
    let table = table_by_name(input);
    if input.columns.is_none()
        && let Some(refusal) = foreign::by_content(input.source, &rows_of(input.source, table))
    {
        return Err(refusal);
    }
    let verdict = table::read::read(input, table);
    let is_sound = verdict.as_ref().is_ok_and(|reading| !reading.account.is_doubtful);
    let extension = extension(&input.source.name);
    let is_broken_metis = extension == "graph"
        && verdict.as_ref().is_ok_and(|reading| reading.account.format == Format::Edges)
        && metis::has_a_line_for_each_vertex(&input.source.text);
    if (is_sound && !is_broken_metis) || input.columns.is_some() {
        return verdict;
    }
    // These extensions have other uses too, so they only choose the error.
    let (suspected, is_likely) = match extension.as_str() {
        "graph" => (Format::Metis, metis::has_header(&input.source.text)),
        "inp" => (Format::Epanet, input.source.text.contains('[')),
        "json" => (Format::NodeLink, true),
        _ => return verdict,
    };
    if is_likely { read_as(input, suspected) } else { verdict }
}
