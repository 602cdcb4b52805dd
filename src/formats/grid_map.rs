//! MovingAI grid maps: a header, then a character for each cell.
//!
//! Each free cell is a vertex, joined to the free cells above, below and beside it. The cell in row
//! 2 and column 5, counted from 0 at the top left, is called `r2c5`.

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::format::Format;
use super::ledger::Entry;
use super::scan::{filled_lines, size};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip, count};
use crate::graph::{GraphBuilder, Place};

/// `type`, `height`, `width` and `map`.
const HEADER_LINES: usize = 4;

/// Ground and swamp.
const FREE: [char; 3] = ['.', 'G', 'S'];
/// Out of bounds, trees, and water, which cannot be entered from the ground.
const BLOCKED: [char; 4] = ['@', 'O', 'T', 'W'];

/// The number after `key` in the header, and its line.
fn dimension<'t>(text: &'t str, key: &str) -> Option<(u64, &'t str)> {
    filled_lines(text).take(HEADER_LINES).find_map(|line| {
        let (word, value) = line.split_once([' ', '\t'])?;
        let value = size(value.trim_ascii())?;
        word.eq_ignore_ascii_case(key).then_some((value, line))
    })
}

fn is_last_of_header(line: &str) -> bool {
    line.eq_ignore_ascii_case("map")
}

pub(super) fn has_signature(text: &str) -> bool {
    filled_lines(text).take(HEADER_LINES).any(is_last_of_header)
        && dimension(text, "height").is_some()
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let text = &input.source.text;
    let mut cases = Cases::new(input, Format::GridMap);
    let dimensions = dimension(text, "height").zip(dimension(text, "width"));
    let Some(((height, height_line), (width, _))) = dimensions.filter(|_| has_signature(text))
    else {
        let first = filled_lines(text).next().unwrap_or_default();
        return Err(
            cases.error(first, "expected the lines `type octile`, `height H`, `width W` and `map`")
        );
    };
    let rows = filled_lines(text).skip_while(|line| !is_last_of_header(line)).skip(1);
    let mut free_cells = 0;
    for row in rows.clone() {
        check_row(&cases, row, width)?;
        free_cells += row.matches(FREE).count() as u64;
        cases.admit(free_cells, 0, input.source.range_of(row))?;
    }
    let found = rows.clone().count();
    if found as u64 != height {
        return Err(cases.miscounted(height_line, height, found, "row"));
    }

    let header = filled_lines(text).take_while(|line| !is_last_of_header(line)).count() + 1;
    cases.ledger().enter_many(Entry::Header, header);
    cases.ledger().enter_many(Entry::Vertex, found);

    let mut builder = GraphBuilder::default();
    builder.vertex_facts.set_geographic(false);
    // The free cells of the row above: the column of each, and its vertex.
    let mut above: Vec<(usize, u32)> = Vec::new();
    for (row, cells) in rows.clone().enumerate() {
        let place = if input.options.keeps_places { cases.place_of(cells) } else { Place::Unknown };
        let mut current: Vec<(usize, u32)> = Vec::new();
        for (column, _) in cells.match_indices(FREE) {
            let vertex = builder.vertex(&format!("r{row}c{column}"));
            builder.vertex_facts.set_position(vertex, [column as f64, (found - 1 - row) as f64]);
            if let Some(&(_, left)) = current.last().filter(|(other, _)| other + 1 == column) {
                builder.join_at(left, vertex, place);
            }
            if let Ok(at) = above.binary_search_by_key(&column, |&(other, _)| other) {
                builder.join_at(above[at].1, vertex, place);
            }
            current.push((column, vertex));
        }
        above = current;
    }
    let water: usize = rows.map(|row| row.matches('W').count()).sum();
    if water > 0 {
        cases.pass_over(format!("{} of water, which cannot be entered", count(water, "cell")));
    }
    cases.add(builder, Multiplicity::Simple)?;
    cases.finish()
}

fn check_row(cases: &Cases<'_>, row: &str, width: u64) -> Result<(), Diagnostic> {
    if let Some(cell) = row.matches(|c| !FREE.contains(&c) && !BLOCKED.contains(&c)).next() {
        let error = cases.error(cell, format!("`{}` is not a cell of a grid map", clip(cell)));
        return Err(error.help("`.`, `G` and `S` are free; `@`, `O`, `T` and `W` are blocked"));
    }
    if row.len() as u64 != width {
        let message =
            format!("this row has {}, and the width is {width}", count(row.len(), "cell"));
        return Err(cases.error(row, message));
    }
    Ok(())
}
