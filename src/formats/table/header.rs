//! Finds the titles and the header above a table's data.
//!
//! A row is a header on one of three kinds of evidence: it names the two ends; it has words above a
//! column of numbers; or it is made of words that headers use. Unless it names the ends beyond
//! doubt, its cells must not come again as vertices.

use super::profile::Profile;
use super::rows::{Row, Rows, SAMPLE};
use super::titles::{EndPair, end_pairs, is_usual_title};

/// Rows that may stand above a header that names the ends.
pub(crate) const PREAMBLE: usize = 20;
/// Rows that may be taken for titles on other evidence.
const TITLES: usize = 3;

/// How many rows stand above the data. If the last of them has several cells, it is the header.
pub(super) fn rows_above_data(sample: &[Row<'_>], rows: &Rows<'_>) -> usize {
    let sample = &sample[..sample.len().min(SAMPLE)];
    match naming_the_ends(sample, rows).or_else(|| in_usual_words(sample, rows)) {
        Some(header) => header + 1,
        None => above_numbers(sample, rows),
    }
}

/// The index of a header that names the two ends.
pub(super) fn naming_the_ends(sample: &[Row<'_>], rows: &Rows<'_>) -> Option<usize> {
    let mut pairs_above = 0;
    for (index, row) in sample.iter().enumerate().take(PREAMBLE + 1) {
        let pairs = end_pairs(row.texts());
        if let Some(pair) = pairs.iter().find(|pair| pair.is_sure) {
            // Among edges, `source target` is one more.
            let is_edge =
                pairs_above > 0 && recurs(&sample[index..=index], index + 1, pair.columns, rows);
            if !is_edge || sample[index + 1..].iter().any(|other| other.cells == row.cells) {
                return Some(index);
            }
        }
        let below = &sample[index + 1..];
        if let Some(pair) = pairs.first()
            && pairs_above <= 1
            && below.first().is_some_and(|next| !is_marked_alike(row, pair, next))
            && !has_its_like_below(row, below, pair.columns[0])
            && !recurs(&sample[..=index], index + 1, pair.columns, rows)
            && (pair.columns == [0, 1] || !repeats_a_cell(row, below))
        {
            return Some(index);
        }
        pairs_above += usize::from(row.is_pair());
    }
    None
}

/// Whether the next row has a pair as well, as `B1,B2` has below `A1,A2`. Below `start,end`, it is
/// two vertices.
fn is_marked_alike(row: &Row<'_>, pair: &EndPair, next: &Row<'_>) -> bool {
    let is_numbered = row.cell(pair.columns[0]).contains(|c: char| c.is_ascii_digit());
    let is_alike =
        |other: &EndPair| is_numbered || other.stem.is_empty() || other.stem == pair.stem;
    end_pairs(next.texts()).iter().any(is_alike)
}

/// The index of a header such as `Door,Room,Leads to`, or of one with a blank above the row numbers.
fn in_usual_words(sample: &[Row<'_>], rows: &Rows<'_>) -> Option<usize> {
    let index = sample.iter().take(TITLES + 1).position(Row::is_pair)?;
    let row = &sample[index];
    let below = Profile::new(&sample[index + 1..]);
    if below.rows.is_empty() {
        return None;
    }
    let has_row_numbers =
        below.is_distinct(0) && (below.rows.len() > 1 || row.counts_columns_from(1));
    if row.cell(0).is_empty() && has_row_numbers {
        return Some(index);
    }
    if row.counts_columns_from(0)
        && below.are_words([0, 1])
        && !recurs(&sample[..=index], index + 1, [0, 1], rows)
    {
        return Some(index);
    }
    let usual: Vec<usize> = row.filled().filter(|&at| is_usual_title(row.cell(at))).collect();
    let stands_above_numbers = usual.iter().any(|&column| below.is_numeric(column));
    let has_numbers = row.filled().any(|column| row.is_numeric(column));
    if has_numbers || usual.is_empty() {
        return None;
    }
    let is_header = stands_above_numbers
        || (3 * usual.len() >= row.filled().count()
            && !repeats_a_cell(row, &sample[index + 1..])
            && !recurs(&sample[..=index], index + 1, first_columns(sample), rows));
    is_header.then_some(index)
}

/// Above a column of numbers, rows of words are titles. In a table, so is a cell alone at the top.
fn above_numbers(sample: &[Row<'_>], rows: &Rows<'_>) -> usize {
    let Some(last) = sample.iter().rfind(|row| row.is_pair()) else { return 0 };
    let columns = first_columns(sample);
    let mut starts = Vec::new();
    for column in last.filled() {
        let is_word = |row: &Row<'_>| !row.cell(column).is_empty() && !row.is_numeric(column);
        let start = sample.iter().rposition(is_word).map_or(0, |index| index + 1);
        if 2 * start <= sample.len() {
            starts.push(start);
        }
    }
    if rows.separator.is_some() {
        starts.extend(sample.iter().position(Row::is_pair));
    }
    let is_title = |row: &Row<'_>| !columns.iter().any(|&column| row.is_numeric(column));
    let fits = |&start: &usize| {
        starts.contains(&start)
            && sample[..start].iter().all(is_title)
            && !recurs(&sample[..start], start, columns, rows)
    };
    (1..=TITLES).rfind(fits).unwrap_or(0)
}

/// The first two columns in use.
pub(super) fn first_columns(sample: &[Row<'_>]) -> [usize; 2] {
    let used = || sample.iter().filter(|row| row.is_pair()).flat_map(Row::filled);
    let first = used().min().unwrap_or(0);
    let second = used().filter(|&column| column > first).min().unwrap_or(1);
    [first, second]
}

/// Whether, in these columns, a cell of the `top` rows comes again after the first `skipped`.
fn recurs(top: &[Row<'_>], skipped: usize, columns: [usize; 2], rows: &Rows<'_>) -> bool {
    let cells = top.iter().flat_map(|row| columns.map(|column| row.cell(column)));
    let names: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
    let mut below = rows.clone().skip(skipped).flatten();
    below.any(|row| columns.iter().any(|&column| names.contains(&row.cell(column))))
}

fn repeats_a_cell(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    row.filled().any(|column| below.iter().any(|other| other.cell(column) == row.cell(column)))
}

/// Whether a cell below differs from this row's only in its number, as `Room 3` does from `Room 1`,
/// or only in a last letter.
pub(super) fn has_its_like_below(row: &Row<'_>, below: &[Row<'_>], column: usize) -> bool {
    fn shape(name: &str) -> (&str, bool) {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if stem.len() < name.len() {
            return (stem, true);
        }
        (name.strip_suffix(|_| true).unwrap_or(name), false)
    }
    let own = shape(row.cell(column));
    !own.0.is_empty() && below.iter().any(|other| shape(other.cell(column)) == own)
}
