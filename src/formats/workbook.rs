//! Finds the edges among the sheets of a spreadsheet, and reads tables of nodes.

use super::cases::{Input, Reading};
use super::detect::square_or_lists;
use super::format::Format;
use super::options::ReadOptions;
use super::scan::extension;
use super::sheet::{self, Sheet};
use super::table::header::PREAMBLE;
use super::table::separator::rows_of;
use super::table::titles::end_pairs;
use super::table::{self, nodes};
use super::text::{self, Spaces};
use super::{adjacency, matrix};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Graph;

/// Reads the bytes if they are a spreadsheet. The first sheet that holds edges beyond doubt is taken,
/// or else the first that holds edges at all. Another sheet may give positions and labels.
pub(crate) fn read_spreadsheet(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Option<Reading>, Diagnostic> {
    let Some(format) = sheet::format_of(bytes) else { return Ok(None) };
    let sheets = sheet::read(name, bytes, format)?;
    let columns = options.column_names()?;
    let mut readings = Vec::new();
    let mut first_error = None;
    for sheet in &sheets {
        let input = Input { columns: columns.as_ref(), options, ..Input::plain(&sheet.source) };
        match read_sheet(input, format, options.format) {
            Ok(reading) if reading.graphs[0].edge_count() > 0 => readings.push((sheet, reading)),
            Ok(_) => {}
            Err(error) => _ = first_error.get_or_insert(error),
        }
    }
    if readings.is_empty() {
        let no_edges =
            || Diagnostic::error(Code::Input, format!("no sheet of {name} holds an edge"));
        return Err(first_error.unwrap_or_else(no_edges));
    }
    let is_sound = |(_, reading): &(&Sheet, Reading)| !reading.account.is_doubtful;
    let (chosen, mut reading) = readings.remove(readings.iter().position(is_sound).unwrap_or(0));
    reading.account.reason =
        format!("it is a spreadsheet, whose sheet `{}` holds edges", clip(&chosen.name));
    for other in sheets.iter().filter(|sheet| sheet.name != chosen.name) {
        let has_edges = readings.iter().any(|entry| entry.0.name == other.name && is_sound(entry));
        account_for(other, has_edges || titles_the_ends(other, format), options, &mut reading);
    }
    Ok(Some(reading))
}

/// A sheet with `from` and `to` was meant to hold edges, even if it cannot be read.
fn titles_the_ends(sheet: &Sheet, format: Format) -> bool {
    let top = rows_of(&sheet.source, Some(format)).first(PREAMBLE + 1);
    top.iter().any(|row| end_pairs(row.texts()).iter().any(|pair| pair.is_sure))
}

fn read_sheet(
    input: Input<'_>,
    format: Format,
    wanted: Option<Format>,
) -> Result<Reading, Diagnostic> {
    let rows = rows_of(input.source, Some(format));
    let as_table = || table::read::read(input, Some(format));
    match wanted {
        Some(Format::Matrix) => matrix::read(input, &rows),
        Some(Format::Adjacency) => adjacency::read(input, &rows),
        _ if input.columns.is_some() => as_table(),
        _ => square_or_lists(input, Some(format)).unwrap_or_else(as_table),
    }
}

/// Takes positions and labels from a sheet that was not read for its edges, or says it was not used.
fn account_for(sheet: &Sheet, has_edges: bool, options: &ReadOptions, reading: &mut Reading) {
    let name = clip(&sheet.name);
    let graph = &mut reading.graphs[0];
    if has_edges {
        let message = format!("sheet `{name}` holds edges too, and was not read");
        let warning = Diagnostic::warning(Code::Reading, message);
        return reading.doubt(warning.help("put all the edges on one sheet, and hide the others"));
    }
    let may_describe = options.nodes.is_none() && !graph.has_positions();
    let notes =
        may_describe.then(|| nodes::describe(&sheet.source, Some(Format::Xlsx), graph).ok());
    let message = match notes.flatten() {
        Some(notes) => {
            reading.notes.extend(notes);
            format!("sheet `{name}` was read as a table of nodes")
        }
        None => {
            reading.account.ignored.push(format!("sheet `{name}`"));
            format!("passed over sheet `{name}`")
        }
    };
    reading.notes.push(Diagnostic::remark(Code::Reading, message));
}

/// Gives the graph the positions and labels in a table of nodes. Gives notes on what did not match.
pub(crate) fn read_nodes(
    (name, bytes): &(String, Vec<u8>),
    encoding: Option<&str>,
    graph: &mut Graph,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let bytes = text::unpack(name, bytes.clone())?;
    let Some(format) = sheet::format_of(&bytes) else {
        let text = text::decode(name, bytes, encoding, Spaces::Plain)?;
        let format = Format::with_extension(&extension(name)).filter(|format| format.is_table());
        let notes = nodes::describe(&text.source, format, graph)?;
        return Ok(text.guess.into_iter().chain(notes).collect());
    };
    let mut verdict =
        Err(Diagnostic::error(Code::Input, format!("{name} has no sheet with cells")));
    // Nodes usually come after edges, and a sheet of edges may have a column `name` too.
    for sheet in sheet::read(name, &bytes, format)?.iter().rev() {
        verdict = verdict.or_else(|_| nodes::describe(&sheet.source, Some(format), graph));
    }
    verdict
}
