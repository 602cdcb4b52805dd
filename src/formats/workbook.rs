//! Finds the edges among the sheets of a spreadsheet, and reads tables of nodes.

use super::account::{Former, Reading};
use super::cases::Input;
use super::detect::{Attempt, Formats};
use super::format::Format;
use super::options::ReadOptions;
use super::rivals::{BY_CHANCE, Candidate, LIKELY, PLAUSIBLE, rank};
use super::scan::{extension, size};
use super::sheet::{self, Sheet};
use super::table::header::PREAMBLE;
use super::table::rows::Rows;
use super::table::separator::rows_of;
use super::table::titles::end_pairs;
use super::table::{self, nodes};
use super::text::{self, Spaces};
use super::{adjacency, matrix};
use crate::diagnostic::words::{clip, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Graph;

/// Reads the bytes if they are a spreadsheet. Each sheet is a candidate for the edges, and another
/// may give positions and labels.
pub(crate) fn read_spreadsheet(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Option<Reading>, Diagnostic> {
    let Some(format) = sheet::format_of(bytes) else {
        let message = format!("`--sheet` is for spreadsheets, and {name} is none");
        return options
            .sheet
            .as_ref()
            .map_or(Ok(None), |_| Err(Diagnostic::error(Code::Usage, message)));
    };
    let sheets = sheet::read(name, bytes, format)?;
    let columns = options.column_names()?;
    let wanted = match &options.sheet {
        Some(wanted) => std::slice::from_ref(sheet_called(name, &sheets, wanted)?),
        None => &sheets[..],
    };
    let mut candidates = Vec::new();
    for sheet in wanted {
        let input = Input {
            columns: columns.as_ref(),
            options,
            ..Input::without_options(&sheet.grid.source)
        };
        candidates.extend(weigh(sheet, read_sheet(input, sheet, format)));
    }
    let is_sound = |candidate: &&Candidate<(&Sheet, Attempt)>| {
        candidate.value.1.as_ref().is_ok_and(|reading| !reading.account.is_doubtful)
    };
    let first_sound = candidates.iter().find(is_sound).map(|candidate| candidate.value.0);
    // Even a copy of the edges may be another floor with the same plan.
    let Some(ranking) = rank(candidates, |_, _| true) else {
        return Err(Diagnostic::error(Code::Input, format!("no sheet of {name} holds an edge")));
    };
    let doubt = ranking.doubt(name);
    let rival = ranking.rival.map(|rival| rival.value.0);
    let (chosen, attempt) = ranking.best.value;
    let mut reading = attempt?;
    reading.account.reason =
        format!("it is a spreadsheet, whose sheet `{}` holds edges", clip(&chosen.name));
    if let Some(doubt) = doubt {
        reading
            .doubt(doubt.note("only one sheet is read: if both hold edges, put them all on one"));
    }
    if let Some(former) = first_sound.filter(|sheet| sheet.name != chosen.name) {
        let change = format!("the edges are taken from sheet `{}`", clip(&chosen.name));
        reading
            .account
            .former
            .push(Former { change, option: Some(("sheet", former.name.clone())) });
    }
    for other in sheets.iter().filter(|sheet| sheet.name != chosen.name) {
        let is_rival = rival.is_some_and(|rival| rival.name == other.name);
        account_for(other, is_rival, options, &mut reading);
    }
    Ok(Some(reading))
}

/// By its name, or else by its position from 1.
fn sheet_called<'a>(
    file: &str,
    sheets: &'a [Sheet],
    wanted: &str,
) -> Result<&'a Sheet, Diagnostic> {
    let by_name = sheets.iter().find(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase());
    let by_position = || sheets.get(usize::try_from(size(wanted)?).ok()?.checked_sub(1)?);
    by_name.or_else(by_position).ok_or_else(|| {
        let names = list(sheets.iter().map(|sheet| format!("`{}`", clip(&sheet.name))));
        Diagnostic::error(Code::Usage, format!("{file} has no sheet `{}`", clip(wanted)))
            .note(format!("its visible sheets that hold something are {names}"))
    })
}

/// All sheets that plainly hold edges get nearly the same points, as each may be a part of the graph.
fn weigh(sheet: &Sheet, attempt: Attempt) -> Option<Candidate<(&Sheet, Attempt)>> {
    let top = Rows::of_sheet(&sheet.grid).first(PREAMBLE + 1);
    let is_titled = top.iter().any(|row| end_pairs(row.texts()).iter().any(|pair| pair.is_sure));
    let has_a_junction = attempt.as_ref().is_ok_and(|reading| {
        let graph = &reading.graphs[0];
        graph.vertices().any(|v| graph.degree(v) > 1)
    });
    let points = match &attempt {
        Ok(reading) if reading.graphs[0].edge_count() == 0 => return None,
        Ok(reading) => {
            let is_weak = reading
                .notes
                .iter()
                .any(|note| note.message().starts_with(table::read::NO_LIST_OF_EDGES));
            let hangs_together = has_a_junction && !is_weak;
            if is_titled || hangs_together {
                LIKELY
            } else if is_weak {
                BY_CHANCE
            } else {
                BY_CHANCE + 1
            }
        }
        // A sheet with `from` and `to` was meant to hold edges, even if it cannot be read.
        Err(_) if is_titled => PLAUSIBLE,
        Err(_) => 0,
    };
    let name = clip(&sheet.name);
    let is_plain = name.chars().all(char::is_alphanumeric);
    let option = if is_plain { format!("`--sheet {name}`") } else { format!("`--sheet '{name}'`") };
    let name = format!("the edges on sheet `{name}`");
    let explains = points > BY_CHANCE || has_a_junction;
    Some(Candidate { name, option, points, explains, value: (sheet, attempt) })
}

fn read_sheet<'s>(input: Input<'s>, sheet: &'s Sheet, format: Format) -> Attempt {
    let rows = Rows::of_sheet(&sheet.grid);
    match input.options.format {
        Some(Format::Matrix) => matrix::read(input, &rows),
        Some(Format::Adjacency) => adjacency::read(input, &rows),
        Some(_) => table::read::read(input, rows, Some(format)),
        None => Formats::of_rows(input, rows, Some(format)).choose(),
    }
}

/// Takes positions and labels from a sheet that was not read for its edges, or says it was not used.
fn account_for(sheet: &Sheet, is_rival: bool, options: &ReadOptions, reading: &mut Reading) {
    let name = clip(&sheet.name);
    let graph = &mut reading.graphs[0];
    let may_describe = !is_rival && options.nodes.is_none() && !graph.has_positions();
    let notes = may_describe.then(|| nodes::describe(Rows::of_sheet(&sheet.grid), graph).ok());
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
        let text = text::decode(name, bytes, encoding, Spaces::Ascii)?;
        let format = Format::with_extension(&extension(name)).filter(|format| format.is_table());
        let notes = nodes::describe(rows_of(&text.source, format), graph)?;
        return Ok(text.guess.into_iter().chain(notes).collect());
    };
    let mut attempt =
        Err(Diagnostic::error(Code::Input, format!("{name} has no sheet with cells")));
    // Nodes usually come after edges, and a sheet of edges may have a column `name` too.
    for sheet in sheet::read(name, &bytes, format)?.iter().rev() {
        attempt = attempt.or_else(|_| nodes::describe(Rows::of_sheet(&sheet.grid), graph));
    }
    attempt
}
