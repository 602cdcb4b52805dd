//! A column of lengths, as people type them.
//!
//! `1,200` is 1200 or 1.2, and only the other cells of its column can tell which.

use std::ops::Range;

use super::cases::Cases;
use super::facts::length;
use super::scan::is_integer;
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Code, Diagnostic};

/// What people and programs write where they have no value.
const NO_VALUE: [&str; 14] = [
    "-", "–", "—", "?", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "\\n", "tbd", "unknown",
];
/// Beside a whole number this large, `1,200` is more likely 1200 than 1.2.
const LARGE: f64 = 100.0;

/// A cell, and the row that it is in.
type Example = (String, Range<usize>);

#[derive(Default)]
pub(super) struct Lengths {
    /// The mark that parts thousands, if one does.
    thousands: Option<char>,
    /// The mark that could as well be the other kind.
    unclear_mark: Option<char>,
    /// Whether a negative value is a weight of some other kind, and no slip.
    may_be_negative: bool,
    unclear: Option<Example>,
    dropped: Option<Example>,
    dropped_count: usize,
    /// The first cell with a unit, and the first with another.
    units: Vec<Example>,
    /// Whether a length is other than its mark alone would make it.
    has_thousands: bool,
}

impl Lengths {
    /// `cells` are the first of the column. Where semicolons part them, commas are mostly decimal.
    pub fn new<'c>(
        cells: impl Iterator<Item = &'c str>,
        separator: Option<u8>,
        is_weight: bool,
    ) -> Self {
        let cells: Vec<&str> = cells.map(bare).filter(|cell| length(cell).is_some()).collect();
        let is_decimal = |mark: char| {
            cells.iter().any(|cell| {
                cell.rfind([',', '.']).is_some_and(|at| cell[at..].starts_with(mark))
                    && !is_grouped(cell, mark)
            })
        };
        let has_large = cells.iter().any(|cell| is_integer(cell) && length(cell) >= Some(LARGE));
        let (thousands, unclear_mark) = match (is_decimal('.'), is_decimal(','), separator) {
            (true, false, _) => (Some(','), None),
            (false, true, _) => (Some('.'), None),
            (true, true, _) => (None, Some(',')),
            (false, false, Some(b';'))
                if has_large && cells.iter().any(|cell| is_grouped(cell, '.')) =>
            {
                (Some('.'), Some('.'))
            }
            (false, false, _) if has_large || separator == Some(b',') => (Some(','), Some(',')),
            (false, false, _) => (None, Some(',')),
        };
        Self { thousands, unclear_mark, may_be_negative: is_weight, ..Self::default() }
    }

    /// The length in a cell of the row at `place`.
    #[inline]
    pub fn read(&mut self, cell: &str, place: &Range<usize>) -> Option<f64> {
        if cell.bytes().all(|byte| byte.is_ascii_digit()) {
            return cell.parse().ok().filter(|value: &f64| value.is_finite());
        }
        let example = || (cell.to_owned(), place.clone());
        let digits = bare(cell);
        if self
            .unclear_mark
            .is_some_and(|mark| is_grouped(digits, mark) && digits.matches(mark).count() == 1)
        {
            self.unclear.get_or_insert_with(example);
        }
        let value = match self.thousands.filter(|&mark| is_grouped(digits, mark)) {
            Some(mark) => {
                self.has_thousands = true;
                length(&digits.replace(mark, ""))
            }
            None => length(digits).or_else(|| without_gaps(digits)),
        };
        if value.is_none() {
            let is_signed = self.may_be_negative && cell.starts_with('-');
            if !is_signed && !NO_VALUE.iter().any(|mark| cell.eq_ignore_ascii_case(mark)) {
                self.dropped.get_or_insert_with(example);
                self.dropped_count += 1;
            }
        } else if digits.len() < cell.len() {
            let is_new =
                self.units.iter().all(|(other, _)| !unit(other).eq_ignore_ascii_case(unit(cell)));
            if is_new && self.units.len() < 2 {
                self.units.push(example());
            }
        }
        value
    }

    /// Warns of the lengths that were dropped or have two readings.
    pub fn tell(self, cases: &mut Cases<'_>) {
        let source = cases.source;
        let warning =
            |place, text: String| Diagnostic::warning(Code::Reading, text).at(source, place, "");
        if let Some((cell, place)) = self.unclear {
            let whole = bare(&cell).replace([',', '.'], "");
            let fraction = length(&cell).unwrap_or_default().to_string();
            let [taken, other] =
                if self.thousands.is_some() { [whole, fraction] } else { [fraction, whole] };
            let text =
                format!("the length `{}` was read as {taken}, but may be {other}", clip(&cell));
            cases.doubt(warning(place, text).help(format!("write it as `{taken}` or `{other}`")));
        }
        if let Some((cell, place)) = self.dropped {
            let edges = count(self.dropped_count, "edge");
            let text = format!("`{}` is no length, so {edges} in all got none", clip(&cell));
            cases.doubt(
                warning(place, text).help("write a number that is not negative, or empty the cell"),
            );
        }
        if let [(first, _), (second, place)] = &self.units[..] {
            let text =
                format!("`{}` and `{}` were read as if in one unit", clip(first), clip(second));
            cases.doubt(warning(place.clone(), text).help("give all lengths in one unit"));
        }
        if self.has_thousands {
            let change = "a mark before three digits of a length parts its thousands";
            cases.differs_from_before(change.to_owned(), None);
        }
    }
}

/// Without the unit.
fn bare(cell: &str) -> &str {
    cell.trim_end_matches(char::is_alphabetic).trim_end()
}

fn unit(cell: &str) -> &str {
    cell[bare(cell).len()..].trim_start()
}

/// Whether the mark could part the thousands of a whole number.
fn is_grouped(digits: &str, mark: char) -> bool {
    let Some((first, rest)) = digits.split_once(mark) else { return false };
    first.len() <= 3
        && !first.starts_with('0')
        && is_integer(first)
        && rest.split(mark).all(|group| group.len() == 3 && is_integer(group))
}

/// `1 200` and `1'200` have one reading.
fn without_gaps(digits: &str) -> Option<f64> {
    let whole = digits.split([',', '.']).next()?;
    let mark = [' ', '\'', '’'].into_iter().find(|&mark| is_grouped(whole, mark))?;
    length(&digits.replace(mark, ""))
}
