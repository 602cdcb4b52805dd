//! Cells of a spreadsheet that hold something other than text or a number.

use super::{Collector, warning_at};
use crate::diagnostic::Diagnostic;
use crate::formats::scan::wrong;
use crate::formats::table::grid::{Kind, cell_name};
use crate::formats::table::rows::Row;

impl Collector<'_, '_> {
    /// Says where a sheet has a formula or a date in place of a name or a length.
    pub(super) fn check_kinds(&mut self, row: &Row<'_>) -> Result<(), Diagnostic> {
        const RECALCULATE: &str = "open the file in a spreadsheet program, and save it again";
        for cell in row.typed.iter().filter(|cell| cell.kind != Kind::Value) {
            let is_end = self.layout.ends.contains(&(cell.column as usize));
            let is_length = self.layout.length == Some(cell.column as usize);
            let name = || cell_name(cell.row, cell.column);
            if cell.kind == Kind::Formula && is_end {
                let message = format!("cell {} is a formula with no stored value", name());
                return Err(wrong(self.cases.source, row.place.clone(), message).help(RECALCULATE));
            }
            if !(is_end || is_length) || self.kinds.contains(&cell.kind) {
                continue;
            }
            self.kinds.push(cell.kind);
            let (what, help) = match cell.kind {
                Kind::Formula => ("a formula with no stored value", RECALCULATE),
                Kind::Zero => (
                    "a formula that may never have been worked out, as all have the value 0",
                    RECALCULATE,
                ),
                Kind::Date => (
                    "a date, and was read as its number",
                    "format the column as text, and type the cell again",
                ),
                Kind::Merged | Kind::Value => {
                    self.cases
                        .differs_from_before("a merged cell fills its range".to_owned(), None);
                    continue;
                }
            };
            let warning =
                warning_at(self.cases, row.place.clone(), format!("cell {} is {what}", name()));
            self.cases.doubt(warning.help(help));
        }
        Ok(())
    }
}
