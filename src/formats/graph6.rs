//! graph6 and sparse6, which pack six bits into each printable character. Each line is a case.

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::format::Format;
use super::ledger::Entry;
use super::scan::filled_lines;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip, count};
use crate::graph::{GraphBuilder, Place};

/// What is added to six bits to make them a character.
const BIAS: u8 = b'?';
/// Lines that must have the right length, for a file to be told by its content.
const SAMPLE: usize = 10;

fn is_packed(character: char) -> bool {
    ('?'..='~').contains(&character)
}

fn bits(packed: &[u8]) -> impl Iterator<Item = bool> {
    packed.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - BIAS) >> bit & 1 == 1))
}

/// The number of vertices, and what follows it.
fn split_size(packed: &[u8]) -> Option<(u64, &[u8])> {
    let (digits, rest) = match packed {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6)?,
        [b'~', rest @ ..] => rest.split_at_checked(3)?,
        _ => packed.split_at_checked(1)?,
    };
    Some((digits.iter().fold(0, |size, digit| size << 6 | u64::from(digit - BIAS)), rest))
}

/// The characters that the upper triangle takes.
fn matrix_length(vertices: u64) -> u128 {
    (u128::from(vertices) * u128::from(vertices.saturating_sub(1)) / 2).div_ceil(6)
}

fn is_graph(line: &str) -> bool {
    let packed = line.strip_prefix(':').unwrap_or(line);
    if !packed.chars().all(is_packed) {
        return false;
    }
    let Some((vertices, rest)) = split_size(packed.as_bytes()) else { return false };
    line.starts_with(':') || matrix_length(vertices) == rest.len() as u128
}

/// graph6 or sparse6, if the first lines are graphs in them.
pub(super) fn format_by_content(text: &str) -> Option<Format> {
    if !filled_lines(text).take(SAMPLE).all(is_graph) {
        return None;
    }
    Some(if text.trim_start().starts_with(':') { Format::Sparse6 } else { Format::Graph6 })
}

pub(super) fn read(input: Input<'_>, format: Format) -> Result<Reading, Diagnostic> {
    let mut cases = Cases::new(input, format);
    for line in filled_lines(&input.source.text) {
        let line = line.trim_start_matches(">>graph6<<").trim_start_matches(">>sparse6<<");
        cases.ledger().enter(if line.is_empty() { Entry::Header } else { Entry::Edge });
        if !line.is_empty() {
            read_line(&mut cases, line)?;
        }
    }
    cases.finish()
}

fn read_line(cases: &mut Cases<'_>, line: &str) -> Result<(), Diagnostic> {
    let place = cases.source.range_of(line);
    let packed = line.strip_prefix(':').unwrap_or(line);
    if let Some(bad) = packed.matches(|c| !is_packed(c)).next() {
        let message = format!("`{}` cannot stand in graph6 or sparse6", clip(bad));
        let note = "their characters are `?` to `~`; digraph6 and incremental sparse6 are not read";
        return Err(cases.error(bad, message).note(note));
    }
    let Some((vertices, rest)) = split_size(packed.as_bytes()) else {
        return Err(cases.error(line, "the line ends inside the number of vertices"));
    };
    cases.admit(vertices, 0, place.clone())?;
    let listed_at = if cases.options.keeps_places { cases.place_of(line) } else { Place::Unknown };
    let mut builder = GraphBuilder::numbered(1, vertices as usize);
    if line.starts_with(':') {
        for [u, v] in sparse_edges(vertices as u32, rest) {
            builder.join_at(u, v, listed_at);
            cases.admit_built(&builder, place.clone())?;
        }
        // Unlike graph6, sparse6 can hold loops and parallel edges.
        return cases.add(builder, Multiplicity::DIRECTED);
    }
    if matrix_length(vertices) != rest.len() as u128 {
        let message = format!(
            "a graph of {} takes {} after its size, but this line has {}",
            count(vertices, "vertex"),
            count(matrix_length(vertices), "character"),
            rest.len()
        );
        return Err(cases.error(line, message));
    }
    let pairs = (0..vertices as u32).flat_map(|v| (0..v).map(move |u| [u, v]));
    for ([u, v], is_edge) in pairs.zip(bits(rest)) {
        if is_edge {
            builder.join_at(u, v, listed_at);
            cases.admit_built(&builder, place.clone())?;
        }
    }
    cases.add(builder, Multiplicity::Simple)
}

/// Each item is a bit that advances the current vertex, then a vertex: one to jump to, or to join.
fn sparse_edges(vertices: u32, packed: &[u8]) -> impl Iterator<Item = [u32; 2]> {
    let width = u32::BITS - vertices.saturating_sub(1).leading_zeros();
    let mut bits = bits(packed);
    let mut current = 0;
    std::iter::from_fn(move || {
        loop {
            current += u32::from(bits.next()?);
            let mut other = 0;
            for _ in 0..width {
                other = other << 1 | u32::from(bits.next()?);
            }
            if current >= vertices {
                return None;
            }
            if other <= current {
                return Some([other, current]);
            }
            current = other;
        }
    })
}
