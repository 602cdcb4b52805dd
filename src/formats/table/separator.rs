//! Tells what parts the cells of a table.

use std::sync::Arc;

use super::profile::Profile;
use super::rows::{Row, Rows, SAMPLE, fields};
use crate::diagnostic::Source;
use crate::formats::format::Format;
use crate::formats::scan::{is_comment, number};

/// On a tie the later one wins: where semicolons part the cells, commas are decimal marks.
const SEPARATORS: &[u8] = b",;\t|";

/// The rows of a file, split in the way that suits it. `format` is what its name or the user says.
pub(crate) fn rows_of(source: &Arc<Source>, format: Option<Format>) -> Rows<'_> {
    let separators = match format {
        Some(Format::Csv) => SEPARATORS,
        Some(Format::Tsv) => b"\t",
        Some(Format::Edges | Format::CountedEdges) => b"",
        _ => separators_in(&source.text),
    };
    let weighed = separators.iter().map(|&separator| (weigh(source, separator), separator));
    let best =
        weighed.max_by_key(|&(weight, _)| weight).filter(|(weight, _)| weight.split_rows > 0);
    Rows::new(source, best.map(|(_, separator)| separator))
}

/// The evidence for a separator, the strongest kind first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Weight {
    split_rows: usize,
    /// Whether the first columns then share values, as ends do.
    has_ends: bool,
}

fn weigh(source: &Arc<Source>, separator: u8) -> Weight {
    let sample = Rows::new(source, Some(separator)).first(SAMPLE);
    // In `a,<tab>b` the tab is padding.
    let is_split = |row: &&Row<'_>| row.is_pair() && !row.cell(0).ends_with([',', ';']);
    let profile = Profile::new(&sample);
    let first: Vec<usize> = profile.used().take(3).collect();
    let shares = |&a: &usize| first.iter().any(|&b| a < b && profile.overlap([a, b]) > 0.0);
    Weight {
        split_rows: sample.iter().filter(is_split).count(),
        has_ends: first.iter().any(shares),
    }
}

/// The separators that a file without a telling name may have. None, if spaces part its cells.
fn separators_in(text: &str) -> &'static [u8] {
    let is_data = |line: &&str| !line.trim_ascii().is_empty() && !is_comment(line.trim_ascii());
    let lines: Vec<&str> = text.split('\n').filter(is_data).take(SAMPLE).collect();
    if 2 * lines.iter().filter(|line| has_separator(line)).count() >= lines.len() {
        return SEPARATORS;
    }
    // A spreadsheet gives each row the same number of tabs, even where cells are empty.
    let tabs = lines.iter().map(|line| line.matches('\t').count()).skip_while(|&tabs| tabs == 0);
    let is_sheet = lines[0].contains(char::is_alphabetic)
        && 2 * tabs.clone().count() > lines.len()
        && tabs.clone().min() == tabs.max();
    if is_sheet { b"\t" } else { b"" }
}

fn has_separator(line: &str) -> bool {
    let line = line.split(['{', '#', '\t']).next().unwrap_or(line).trim_ascii();
    let is_tuple = |field: &str| field.starts_with('(') && field.matches('(').count() == 1;
    if fields(line).take(2).filter(|field| is_tuple(field) && field.ends_with(')')).count() == 2 {
        return false;
    }
    // `a b 1,5` is an edge and its weight.
    let mut words = line.split_ascii_whitespace().enumerate();
    words.any(|(at, word)| word.contains([',', ';', '|']) && !(at > 1 && number(word).is_some()))
}
