//! What the values in a table's columns look like.
//!
//! The two ends of an edge draw on the same names, so their columns share values. A column of ids
//! never repeats a value.

use std::borrow::Cow;

use foldhash::HashSet;

use super::rows::{Row, without_zero_fraction};
use crate::formats::scan::{number, size};

/// Rows whose values are looked at.
pub(super) const PROFILED_ROWS: usize = 4096;
/// Columns among which the ends are looked for, where no title names them.
const PROFILED_COLUMNS: usize = 32;

pub(super) struct Profile<'r, 't> {
    /// The rows that have at least two values.
    pub rows: Vec<&'r Row<'t>>,
    pub width: usize,
    values: Vec<HashSet<Cow<'r, str>>>,
    numeric: Vec<bool>,
}

impl<'r, 't> Profile<'r, 't> {
    pub fn new(data: &'r [Row<'t>]) -> Self {
        let rows: Vec<&Row<'_>> = data.iter().filter(|row| row.is_pair()).collect();
        let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
        let mut profile = Self { rows, width, values: Vec::new(), numeric: Vec::new() };
        profile.values = (0..width.min(PROFILED_COLUMNS)).map(|at| profile.gather(at)).collect();
        profile.numeric = (0..profile.values.len()).map(|at| profile.is_numeric(at)).collect();
        profile
    }

    fn gather(&self, column: usize) -> HashSet<Cow<'r, str>> {
        self.cells(column).map(without_zero_fraction).collect()
    }

    fn values(&self, column: usize) -> Cow<'_, HashSet<Cow<'r, str>>> {
        self.values.get(column).map_or_else(|| Cow::Owned(self.gather(column)), Cow::Borrowed)
    }

    /// The cells of a column that hold something.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'r str> {
        self.rows.iter().map(move |&row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// The profiled columns that hold something.
    pub fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.values.len()).filter(|&column| !self.values[column].is_empty())
    }

    pub fn different_values(&self, column: usize) -> usize {
        self.values(column).len()
    }

    /// Whether more than half of the rows have a cell like this in the column.
    pub fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| test(cell)).count() > self.rows.len()
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        let known = self.numeric.get(column).copied();
        known.unwrap_or_else(|| self.is_mostly(column, |cell| number(cell).is_some()))
    }

    pub fn are_words(&self, columns: [usize; 2]) -> bool {
        !columns.iter().any(|&column| self.is_numeric(column))
    }

    /// Whether no value comes twice, and nearly every row has one.
    pub fn is_distinct(&self, column: usize) -> bool {
        let filled = self.cells(column).count();
        self.different_values(column) == filled && filled + 1 >= self.rows.len() && filled > 0
    }

    /// Whether the column counts the rows, from 0 or from 1.
    pub fn is_serial(&self, column: usize) -> bool {
        let counts_from = |first: u64| {
            (first..).zip(&self.rows).all(|(count, row)| size(row.cell(column)) == Some(count))
        };
        counts_from(0) || counts_from(1)
    }

    /// Whether each row joins a vertex to the next number, as a path or a ring is often written.
    pub fn is_path(&self, ends: [usize; 2]) -> bool {
        let is_step = |[u, v]: &[Option<u64>; 2]| u.and_then(|u| u.checked_add(1)) == *v;
        self.numbers(ends).filter(is_step).count() + 1 >= self.rows.len()
    }

    /// Whether the rows are a path, or join each vertex to an earlier one, as a tree is often
    /// written. The first column may then count the rows, and be an end all the same.
    pub fn is_parent_array(&self, ends: [usize; 2]) -> bool {
        self.is_path(ends) || self.numbers(ends).all(|[child, parent]| parent < child)
    }

    fn numbers(&self, ends: [usize; 2]) -> impl Iterator<Item = [Option<u64>; 2]> {
        self.rows.iter().map(move |row| ends.map(|column| size(row.cell(column))))
    }

    /// Whether the column holds codes such as `D7`, of a kind that the next column does not.
    pub fn has_own_codes(&self, column: usize) -> bool {
        let letters = |cell: &'r str| cell.trim_end_matches(|c: char| c.is_ascii_digit());
        let Some(first) = self.cells(column).next() else { return false };
        let own = letters(first);
        self.width > 2
            && (1..first.len()).contains(&own.len())
            && self.cells(column).all(|cell| letters(cell) == own)
            && self.cells(column + 1).all(|cell| letters(cell) != own)
    }

    /// How well two columns do as ends: the share of their values that both have, from 0 to 1.
    /// Columns that mostly agree are copies of each other, and get 0.
    pub fn overlap(&self, [a, b]: [usize; 2]) -> f64 {
        let agreeing = self.rows.iter().filter(|row| row.cell(a) == row.cell(b)).count();
        if 2 * agreeing > self.rows.len() {
            return 0.0;
        }
        let [a, b] = [self.values(a), self.values(b)];
        let shared = a.intersection(&b).count();
        shared as f64 / (a.len() + b.len() - shared).max(1) as f64
    }
}
