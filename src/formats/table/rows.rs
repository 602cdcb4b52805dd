//! Rows of cells, from a text or from a sheet.
//!
//! The CSV splitter is ours because a quote after a space must still open a cell, and errors need
//! the place of each row.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::grid::{Cell, Grid};
use super::titles;
use crate::diagnostic::{Diagnostic, Source};
use crate::formats::ledger::{Entry, Ledger};
use crate::formats::scan::{is_comment, is_integer, number, wrong};
use crate::limits;

/// Rows looked at to tell the separator, and to find the header.
pub(crate) const SAMPLE: usize = 40;
/// The longest name in round brackets, such as `(3, 4)`.
const LONGEST_TUPLE: usize = 64;

#[derive(Clone, Default)]
pub(crate) struct Row<'t> {
    pub cells: Vec<Cow<'t, str>>,
    pub place: Range<usize>,
    /// In a sheet, its cells with their kinds.
    pub typed: &'t [Cell],
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    /// The columns that hold something.
    pub fn filled(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_empty())
    }

    /// The cells up to the last that holds something.
    pub fn width(&self) -> usize {
        self.filled().next_back().map_or(0, |last| last + 1)
    }

    /// Whether it holds enough for an edge.
    pub fn is_pair(&self) -> bool {
        self.filled().nth(1).is_some()
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        number(self.cell(column)).is_some()
    }

    /// Whether its cells from this column on are 0, 1, 2 …, as pandas titles columns with no names.
    pub fn counts_columns_from(&self, column: usize) -> bool {
        self.texts().skip(column).enumerate().all(|(at, cell)| cell == at.to_string())
    }

    /// Whether it is a line such as `|---|:--|` under a header.
    fn is_rule(&self) -> bool {
        let is_drawn = |cell: &str| cell.bytes().all(|byte| b"-:=+".contains(&byte));
        self.texts().all(is_drawn) && self.texts().any(|cell| cell.len() > 1)
    }
}

/// The lines so far that start no row.
#[derive(Clone, Copy, Default)]
pub(crate) struct Passed {
    /// With the rules that are drawn under headers.
    pub comments: usize,
    /// With those that hold only separators.
    blanks: usize,
    /// Those that go on with a cell in quotes.
    continued: usize,
}

impl Passed {
    pub fn enter(self, ledger: &mut Ledger) {
        ledger.enter_many(Entry::Comment, self.comments);
        ledger.enter_many(Entry::Blank, self.blanks);
        ledger.skip("the rest of a cell in quotes", self.continued);
    }
}

/// The rows that hold something.
#[derive(Clone)]
pub(crate) struct Rows<'t> {
    source: &'t Arc<Source>,
    at: usize,
    /// `None` for runs of spaces or tabs.
    pub separator: Option<u8>,
    /// In a sheet, the cells that are left.
    cells: Option<&'t [Cell]>,
    pub passed: Passed,
    /// The other lines passed that start with `#`, and could be rows.
    pub hashed: Vec<Row<'t>>,
    /// The first line passed that is like `shaft #2`, and so lost an end.
    pub numbered_comment: Option<Range<usize>>,
}

impl<'t> Rows<'t> {
    pub fn new(source: &'t Arc<Source>, separator: Option<u8>) -> Self {
        Self {
            source,
            at: 0,
            separator,
            cells: None,
            passed: Passed::default(),
            hashed: Vec::new(),
            numbered_comment: None,
        }
    }

    pub fn of_sheet(grid: &'t Grid) -> Self {
        Self { cells: Some(&grid.cells), ..Self::new(&grid.source, Some(b',')) }
    }

    pub fn source(&self) -> &'t Arc<Source> {
        self.source
    }

    pub fn is_sheet(&self) -> bool {
        self.cells.is_some()
    }

    /// The first rows, up to any that cannot be split.
    pub fn first(&self, rows: usize) -> Vec<Row<'t>> {
        let mut cells = 0;
        let fits = |row: &Row<'_>| {
            cells += row.cells.len();
            cells <= SAMPLE * limits::COLUMNS
        };
        self.clone().take(rows).flatten().take_while(fits).collect()
    }

    /// Reads the next row into `row`, which saves an allocation. Gives whether there was one.
    pub fn read_into(&mut self, row: &mut Row<'t>) -> Result<bool, Diagnostic> {
        if let Some(cells) = self.cells {
            return Ok(self.sheet_row(cells, row));
        }
        while self.at < self.source.text.len() {
            row.cells.clear();
            self.line(row).inspect_err(|_| self.at = usize::MAX)?;
            if row.filled().next().is_none() {
                self.passed.blanks += usize::from(!row.cells.is_empty());
                continue;
            }
            if !row.is_rule() {
                return Ok(true);
            }
            self.passed.comments += 1;
        }
        Ok(false)
    }

    fn sheet_row(&mut self, cells: &'t [Cell], row: &mut Row<'t>) -> bool {
        let Some(typed) = cells.chunk_by(|a, b| a.row == b.row).next() else { return false };
        self.cells = Some(&cells[typed.len()..]);
        row.cells.clear();
        for cell in typed.iter().filter(|cell| (cell.column as usize) < limits::COLUMNS) {
            row.cells.resize(cell.column as usize, Cow::Borrowed(""));
            row.cells
                .push(self.source.text[cell.text.start as usize..cell.text.end as usize].into());
        }
        row.place = self.source.line_around(typed[0].text.start as usize);
        row.typed = typed;
        true
    }

    /// Takes a line, which has no cells if it is a comment.
    fn line(&mut self, row: &mut Row<'t>) -> Result<(), Diagnostic> {
        let rest: &'t str = &self.source.text[self.at..];
        let line = &rest[..memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())];
        match self.separator {
            Some(separator) if is_table_comment(line, separator.into()) => {
                self.set_aside(line, separator)
            }
            Some(separator) => {
                self.separated(separator, row)?;
                if row.place.len() > line.len() {
                    let text = &self.source.text.as_bytes()[row.place.clone()];
                    self.passed.continued += memchr::memchr_iter(b'\n', text).count();
                }
                return Ok(());
            }
            None => {
                row.cells.extend(fields(line).take(limits::COLUMNS).map(Cow::from));
                let is_comment = row.cells.is_empty() && !line.trim_ascii().is_empty();
                self.passed.comments += usize::from(is_comment);
                if row.cells.len() < 2 && has_a_numbered_end(line) {
                    self.numbered_comment.get_or_insert(self.source.range_of(line));
                }
            }
        }
        self.at += line.len() + 1;
        row.place = self.source.range_of(line.trim_ascii());
        Ok(())
    }

    /// `# 1 level,shaft` may be a comment or an edge. Only the other rows can tell.
    fn set_aside(&mut self, line: &str, separator: u8) {
        let start = self.at;
        let mut row = Row::default();
        // A quote that is left open would be looked for to the end of the file.
        let is_row = line.starts_with('#')
            && line.matches('"').count().is_multiple_of(2)
            && self.separated(separator, &mut row).is_ok()
            && row.place.len() == line.len()
            && row.is_pair();
        self.at = start;
        if is_row {
            self.hashed.push(row);
        } else {
            self.passed.comments += 1;
        }
    }

    fn separated(&mut self, separator: u8, row: &mut Row<'t>) -> Result<(), Diagnostic> {
        let start = self.at;
        loop {
            let cell = self.cell(separator)?;
            if row.cells.len() < limits::COLUMNS {
                row.cells.push(cell);
            }
            let end = self.at;
            self.at += 1;
            if self.source.text.as_bytes().get(end) != Some(&separator) {
                row.place = start..end;
                return Ok(());
            }
        }
    }

    fn cell(&mut self, separator: u8) -> Result<Cow<'t, str>, Diagnostic> {
        let text: &'t str = &self.source.text;
        let is_padding = |c: char| c == ' ' || (c == '\t' && separator != b'\t');
        let rest = text[self.at..].trim_start_matches(is_padding);
        let start = text.len() - rest.len();
        let mut quoted = None;
        let mut after = start + tuple_length(rest).unwrap_or(0);
        if let Some(opened) = rest.strip_prefix('"') {
            let unclosed = || wrong(self.source, start..start + 1, "this quote is never closed");
            let inner = up_to_quote(opened).ok_or_else(unclosed)?;
            quoted = Some(inner);
            after = start + inner.len() + 2;
        }
        // NetworkX ends a line with `{'weight': 3, 'length': 20}`.
        if rest.starts_with("{'") {
            let line = rest.split('\n').next().unwrap_or(rest).trim_ascii_end();
            after += if line.ends_with('}') { line.len() } else { 0 };
        }
        let tail = &text.as_bytes()[after..];
        self.at = after + memchr::memchr2(separator, b'\n', tail).unwrap_or(tail.len());
        Ok(match quoted.filter(|_| text[after..self.at].trim_ascii().is_empty()) {
            Some(inner) if inner.contains('"') => inner.trim_ascii().replace("\"\"", "\"").into(),
            Some(inner) => inner.trim_ascii().into(),
            None => text[start..self.at].trim_ascii().into(),
        })
    }
}

impl<'t> Iterator for Rows<'t> {
    type Item = Result<Row<'t>, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = Row::default();
        self.read_into(&mut row).map(|found| found.then_some(row)).transpose()
    }
}

/// The text before the first quote that is not doubled.
fn up_to_quote(text: &str) -> Option<&str> {
    let mut end = text.find('"')?;
    while text[end + 1..].starts_with('"') {
        end += 2 + text[end + 2..].find('"')?;
    }
    Some(&text[..end])
}

/// The length of `(3, 4)` at the start of the text. Python writes such a name without quotes.
pub(crate) fn tuple_length(text: &str) -> Option<usize> {
    if !text.starts_with('(') {
        return None;
    }
    let mut depth = 0;
    for (at, byte) in text.bytes().take(LONGEST_TUPLE).enumerate() {
        match byte {
            b'(' => depth += 1,
            b')' if depth == 1 => return Some(at + 1),
            b')' => depth -= 1,
            b'\n' => break,
            _ => {}
        }
    }
    None
}

/// `#1,#2` and `# 1,# 2` are edges, and `# source,target` a header, as NumPy writes it.
fn is_table_comment(line: &str, separator: char) -> bool {
    line.starts_with("sep=")
        || (line.starts_with('#') && !line.contains(separator))
        || (line.starts_with("# ")
            && !line
                .split(separator)
                .skip(1)
                .any(|cell| cell.trim_start_matches([' ', '"']).starts_with("# "))
            && titles::end_pairs(line.split(separator)).is_empty())
}

fn has_a_numbered_end(line: &str) -> bool {
    let words: Vec<&str> = line.split_ascii_whitespace().take(4).collect();
    let is_numbered = |word: &&str| word.strip_prefix('#').is_some_and(is_integer);
    (2..=3).contains(&words.len()) && words[..2].iter().any(is_numbered)
}

pub(crate) fn is_arrow(field: &str) -> bool {
    matches!(field, "--" | "->" | "-" | "-->" | "<->" | "→" | "–" | "—")
}

/// The fields of a line of an edge list, without an arrow between the ends, a comment, or
/// attributes in braces.
pub(crate) fn fields(line: &str) -> impl Iterator<Item = &str> {
    let line = line.trim_ascii().trim_end_matches([';', ',']);
    let mut rest = if is_comment(line) { "" } else { line };
    // Between tabs a name may hold spaces.
    let is_tabbed = memchr::memchr(b'\t', rest.as_bytes()).is_some()
        && !rest.split_ascii_whitespace().take(2).all(is_integer);
    let is_gap = move |byte: u8| byte == b'\t' || (byte == b' ' && !is_tabbed);
    let mut taken = 0;
    std::iter::from_fn(move || {
        loop {
            if rest.is_empty() || rest.starts_with('#') || (taken > 1 && rest.starts_with('{')) {
                return None;
            }
            let quoted = rest.strip_prefix('"').and_then(|inner| inner.split_once('"'));
            let (field, after) = quoted.unwrap_or_else(|| {
                let tuple = tuple_length(rest).unwrap_or(0);
                let gap = rest.bytes().skip(tuple).position(is_gap);
                rest.split_at(gap.map_or(rest.len(), |gap| tuple + gap))
            });
            rest = after.trim_ascii_start();
            let is_between_ends = taken == 1 && quoted.is_none() && !rest.is_empty();
            if !(is_between_ends && is_arrow(field)) {
                taken += 1;
                return Some(field.trim_ascii());
            }
        }
    })
}

/// `2` for `2.0` or `2e+00`: programs write whole numbers so when a column has a gap in it.
pub(crate) fn without_zero_fraction(cell: &str) -> Cow<'_, str> {
    if !cell.starts_with(|c: char| c.is_ascii_digit()) {
        return cell.into();
    }
    let Some((whole, fraction)) = cell.split_once(['.', ',']) else { return cell.into() };
    if !is_integer(whole) || fraction.is_empty() {
        return cell.into();
    }
    // `1.000` and `1,000` may be a thousand.
    if fraction.len() != 3 && fraction.bytes().all(|digit| digit == b'0') {
        return whole.into();
    }
    match number(cell).filter(|_| fraction.contains("e+")) {
        Some(value) if value.fract() == 0.0 && value < 1e15 => format!("{value}").into(),
        _ => cell.into(),
    }
}

/// Whether the cell is a number, and not a whole one.
pub(crate) fn is_fraction(cell: &str) -> bool {
    cell.contains(['.', ',']) && number(cell).is_some_and(|value| value.fract() != 0.0)
}
