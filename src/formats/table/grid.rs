//! The cells of a sheet.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::Source;

/// What a cell holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Text or a number, typed or worked out.
    Value,
    Date,
    /// A formula whose value the file does not store.
    Formula,
    /// A formula with the value 0, which some programs store for every formula.
    Zero,
    /// A copy of the first cell of a merged range.
    Merged,
}

pub(crate) struct Cell {
    pub row: u32,
    pub column: u32,
    pub kind: Kind,
    /// Its text in the grid's source.
    pub text: Range<u32>,
}

pub(crate) struct Grid {
    /// For messages to quote: a line for each row. It is never parsed.
    pub source: Arc<Source>,
    /// Those that hold something, row by row.
    pub cells: Vec<Cell>,
}

/// `B4`, for a row and a column from 0.
pub(crate) fn cell_name(row: u32, column: u32) -> String {
    let mut name = (row + 1).to_string();
    let mut rest = column + 1;
    while rest > 0 {
        name.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    name
}
