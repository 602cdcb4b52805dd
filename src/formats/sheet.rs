//! Spreadsheets, `.xlsx` and `.ods`. Each sheet becomes a grid of typed cells.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::format::Format;
use super::sheet_size::{CellPlace, Merges, SheetFault, measure};
use super::table::grid::{Cell, Grid, Kind};
use super::text::is_odd_space;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::limits;

pub(super) struct Sheet {
    pub name: String,
    pub grid: Grid,
}

/// The kind of spreadsheet that the bytes are, if they are one.
pub(super) fn format_of(bytes: &[u8]) -> Option<Format> {
    if !bytes.starts_with(b"PK") {
        return None;
    }
    let archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let has = |part: &str| archive.index_for_name(part).is_some();
    if has("xl/workbook.xml") {
        return Some(Format::Xlsx);
    }
    (has("content.xml") && has("mimetype")).then_some(Format::Ods)
}

/// The visible sheets that hold something.
pub(super) fn read(name: &str, bytes: &[u8], format: Format) -> Result<Vec<Sheet>, Diagnostic> {
    let sheets = measure(bytes).and_then(|merges| match format {
        Format::Ods => ods(name, bytes, &merges),
        _ => xlsx(name, bytes, &merges),
    });
    sheets.map_err(|fault| {
        let past = |limit: String| {
            Diagnostic::error(Code::Limit, format!("{name} passes the limit of {limit}"))
                .help("save the sheet of edges as CSV")
        };
        match fault {
            SheetFault::TooLarge => {
                past(format!("{} MiB for a spreadsheet, unpacked", limits::SHEET_BYTES >> 20))
            }
            SheetFault::TooManyCells => {
                past(format!("{} cells for a spreadsheet", limits::SHEET_CELLS))
            }
            SheetFault::Damaged(cause) => Diagnostic::error(
                Code::Input,
                format!("cannot read the spreadsheet {name}: {cause}"),
            )
            .help("save it again, or save the sheet of edges as CSV"),
        }
    })
}

fn visible_sheets<'b>(workbook: &impl Reader<Cursor<&'b [u8]>>) -> Vec<String> {
    let sheets = workbook.sheets_metadata().iter();
    let shown = sheets.filter(|sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    });
    shown.map(|sheet| sheet.name.clone()).collect()
}

fn xlsx(name: &str, bytes: &[u8], merges: &Merges) -> Result<Vec<Sheet>, SheetFault> {
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let mut book = Book::default();
    for sheet in visible_sheets(&workbook) {
        // Cell by cell: a range would fill the whole box around two far corners.
        let mut cells = workbook.worksheet_cells_reader(&sheet)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata()? {
            book.put(cell.pos.into(), &Data::from(cell.value), cell.formula.is_some())?;
        }
        drop(cells);
        if merges.are_in_xlsx {
            for range in workbook.merge_cells_by_sheet_name(&sheet)? {
                book.merged.push([range.start.into(), range.end.into()]);
            }
        }
        book.end_sheet(name, sheet)?;
    }
    Ok(book.sheets)
}

fn ods(name: &str, bytes: &[u8], merges: &Merges) -> Result<Vec<Sheet>, SheetFault> {
    let mut workbook = Ods::new(Cursor::new(bytes))?;
    let mut book = Book::default();
    let names = workbook.sheet_names();
    for sheet in visible_sheets(&workbook) {
        let values = workbook.worksheet_range(&sheet)?;
        let formulas = workbook.worksheet_formula(&sheet)?;
        let (top, left) = values.start().unwrap_or_default();
        for (row, column, value) in values.used_cells() {
            let place = (top + row as u32, left + column as u32);
            let is_formula = formulas.get_value(place).is_some_and(|formula| !formula.is_empty());
            book.put(place.into(), value, is_formula)?;
        }
        let (top, left) = formulas.start().unwrap_or_default();
        for (row, column, _) in formulas.used_cells() {
            let place = (top + row as u32, left + column as u32);
            if values.get_value(place).is_none_or(|value| *value == Data::Empty) {
                book.put(place.into(), &Data::Empty, true)?;
            }
        }
        let table = names.iter().position(|name| *name == sheet);
        book.merged.extend(table.and_then(|table| merges.in_ods.get(table)).into_iter().flatten());
        book.end_sheet(name, sheet)?;
    }
    Ok(book.sheets)
}

/// The sheets so far, and the cells of the one being read.
#[derive(Default)]
struct Book {
    sheets: Vec<Sheet>,
    cells: Vec<(CellPlace, Kind, String)>,
    merged: Vec<[CellPlace; 2]>,
    /// Whether a formula of this sheet has a value other than 0.
    is_worked_out: bool,
    total_cells: usize,
    total_bytes: usize,
}

impl Book {
    fn put(&mut self, place: CellPlace, value: &Data, is_formula: bool) -> Result<(), SheetFault> {
        let text = value.to_string().replace(|c| is_odd_space(c) || c == '\n' || c == '\r', " ");
        let kind = match value {
            Data::Empty if is_formula => Kind::Formula,
            Data::DateTime(_) | Data::DateTimeIso(_) => Kind::Date,
            _ if is_formula && text == "0" => Kind::Zero,
            _ => Kind::Value,
        };
        self.is_worked_out |= is_formula && kind == Kind::Value;
        if text.trim().is_empty() && kind != Kind::Formula {
            return Ok(());
        }
        self.push(place, kind, text)
    }

    fn push(&mut self, place: CellPlace, kind: Kind, text: String) -> Result<(), SheetFault> {
        self.total_bytes += text.len();
        if self.total_bytes > limits::SHEET_BYTES {
            return Err(SheetFault::TooLarge);
        }
        if self.total_cells + self.cells.len() >= limits::SHEET_CELLS {
            return Err(SheetFault::TooManyCells);
        }
        self.cells.push((place, kind, text));
        Ok(())
    }

    /// Copies the first cell of each merged range to the others. One that has its rows to itself is
    /// a title, and stays one cell. The cells come sorted.
    fn fill_merged(&mut self, [last_row, last_column]: CellPlace) -> Result<(), SheetFault> {
        let own = self.cells.len();
        for [first, last] in std::mem::take(&mut self.merged) {
            let cells = &self.cells[..own];
            let Ok(at) = cells.binary_search_by_key(&first, |cell| cell.0) else { continue };
            let is_in_rows = |at: usize| {
                cells.get(at).is_some_and(|cell| (first[0]..=last[0]).contains(&cell.0[0]))
            };
            if !is_in_rows(at + 1) && !is_in_rows(at.wrapping_sub(1)) {
                continue;
            }
            let (_, kind, text) = cells[at].clone();
            let kind = if kind == Kind::Value { Kind::Merged } else { kind };
            for row in first[0]..=last[0].min(last_row) {
                for column in first[1]..=last[1].min(last_column) {
                    if [row, column] != first {
                        self.push([row, column], kind, text.clone())?;
                    }
                }
            }
        }
        Ok(())
    }

    fn end_sheet(&mut self, file: &str, name: String) -> Result<(), SheetFault> {
        self.cells.sort_by_key(|cell| cell.0);
        let last = [0, 1].map(|axis| self.cells.iter().map(|cell| cell.0[axis]).max().unwrap_or(0));
        self.fill_merged(last)?;
        self.cells.sort_by_key(|cell| cell.0);
        self.cells.dedup_by_key(|cell| cell.0);
        let area = (last[0] as usize + 1).saturating_mul(last[1] as usize + 1);
        self.total_cells = self.total_cells.saturating_add(area);
        if self.total_cells > limits::SHEET_CELLS {
            return Err(SheetFault::TooManyCells);
        }
        let is_worked_out = std::mem::take(&mut self.is_worked_out);
        let mut shown = String::new();
        let mut cells = Vec::new();
        let mut at = [0, 0];
        for ([row, column], kind, text) in std::mem::take(&mut self.cells) {
            shown.extend((at[0]..row).map(|_| '\n'));
            let left = if row == at[0] { at[1] } else { 0 };
            shown.extend((left..column).map(|_| ','));
            at = [row, column];
            let start = shown.len() as u32;
            shown.push_str(text.trim_ascii());
            let kind = if kind == Kind::Zero && is_worked_out { Kind::Value } else { kind };
            cells.push(Cell { row, column, kind, text: start..shown.len() as u32 });
            if kind == Kind::Formula {
                shown.push_str("=…");
            }
        }
        if !cells.is_empty() {
            let is_first = self.sheets.is_empty();
            let title =
                if is_first { file.to_owned() } else { format!("{file} ({})", clip(&name)) };
            self.sheets
                .push(Sheet { name, grid: Grid { source: Source::new(title, shown), cells } });
        }
        Ok(())
    }
}
