//! METIS: a line `n m [fmt [ncon]]`, then for each vertex a line of its neighbours.
//!
//! The file has no signature, but checks itself: there are `n` lines and `m` edges, and each edge is
//! listed from both of its ends.

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::facts::length;
use super::format::Format;
use super::ledger::Entry;
use super::scan::{data_lines, filled_lines, is_comment, size};
use crate::diagnostic::Diagnostic;
use crate::graph::{EdgeFacts, GraphBuilder};

struct Header {
    vertices: u64,
    edges: u64,
    /// The numbers on a line before its neighbours: the vertex's size and weights.
    leading: usize,
    has_edge_weights: bool,
}

impl Header {
    /// The three digits of `fmt` say whether there are sizes, vertex weights and edge weights.
    fn parse(line: &str) -> Option<Self> {
        let numbers: Option<Vec<u64>> = line.split_ascii_whitespace().take(5).map(size).collect();
        let (vertices, edges, fmt, weights) = match numbers?[..] {
            [vertices, edges] => (vertices, edges, 0, 1),
            [vertices, edges, fmt] => (vertices, edges, fmt, 1),
            [vertices, edges, fmt, weights] => (vertices, edges, fmt, weights.max(1)),
            _ => return None,
        };
        if !matches!(fmt, 0 | 1 | 10 | 11 | 100 | 101 | 110 | 111) {
            return None;
        }
        let leading = (fmt / 10 % 10 * weights).checked_add(fmt / 100)?.try_into().ok()?;
        Some(Self { vertices, edges, leading, has_edge_weights: fmt % 10 == 1 })
    }
}

pub(super) fn has_header(text: &str) -> bool {
    data_lines(text).next().and_then(Header::parse).is_some()
}

/// Whether the header is followed by as many lines as it counts vertices.
pub(super) fn has_a_line_for_each_vertex(text: &str) -> bool {
    let mut lines = data_lines(text);
    let header = lines.next().and_then(Header::parse);
    header.is_some_and(|header| header.vertices == lines.count() as u64)
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let mut cases = Cases::new(input, Format::Metis);
    let all = input.source.text.split_terminator('\n').map(str::trim_ascii);
    let mut lines = all.filter(|line| !is_comment(line)).skip_while(|line| line.is_empty());
    let heading = lines.next().unwrap_or_default();
    let Some(header) = Header::parse(heading) else {
        return Err(cases.error(heading, "expected the counts `n m`, as a METIS file starts"));
    };
    cases.admit(header.vertices, 0, input.source.range_of(heading))?;

    // An empty line is a vertex with no neighbours, unless there are enough lines without it.
    let filled = lines.clone().filter(|line| !line.is_empty()).count();
    let skips_empty_lines = filled as u64 >= header.vertices;
    let lines = lines.filter(|line| !(skips_empty_lines && line.is_empty()));
    let mut surplus = lines.clone().skip(header.vertices as usize);
    if surplus.any(|line| !line.is_empty()) {
        return Err(cases.miscounted(heading, header.vertices, filled, "vertex"));
    }

    // Empty lines at the end may have been trimmed, but not most of the file.
    let present = lines.clone().count();
    if header.vertices > 2 * present as u64 {
        return Err(cases.miscounted(heading, header.vertices, present, "vertex"));
    }

    let mut builder = GraphBuilder::numbered(1, header.vertices as usize);
    for (vertex, line) in (0..).zip(lines.clone()) {
        let mut words = line.split_ascii_whitespace().skip(header.leading);
        while let Some(word) = words.next() {
            let neighbour = cases.numbered_vertex(word, 1..header.vertices + 1, heading)?;
            if neighbour == vertex {
                return Err(cases.error(word, format!("vertex {} lists itself", vertex + 1)));
            }
            let mut facts = EdgeFacts::default().at(cases.place_of(line));
            if header.has_edge_weights {
                let weight =
                    words.next().ok_or_else(|| cases.error(word, "this edge has no weight"))?;
                facts.length = length(weight);
            }
            builder.join_with([vertex, neighbour], facts);
        }
        cases.admit_built(&builder, input.source.range_of(line))?;
    }
    if let Some([from, to]) = one_way(builder.listed()) {
        let line = lines.clone().nth(from as usize).unwrap_or(heading);
        let [from, to] = [from + 1, to + 1];
        let message = format!("vertex {from} lists {to}, but vertex {to} does not list {from}");
        return Err(cases.error(line, message));
    }
    // Some programs count each edge from both ends.
    let listed = builder.edge_count();
    if header.edges != listed as u64 / 2 && header.edges != listed as u64 {
        return Err(cases.miscounted(heading, header.edges, listed / 2, "edge"));
    }
    let comments = filled_lines(&input.source.text).filter(|line| is_comment(line)).count();
    let ledger = cases.ledger();
    ledger.enter(Entry::Header);
    ledger.enter_many(Entry::Vertex, present.min(header.vertices as usize));
    ledger.enter_many(Entry::Comment, comments);
    cases.add(builder, Multiplicity::SimpleFromBothEnds)?;
    cases.finish()
}

/// An edge that is not listed from its other end too.
pub(super) fn one_way(edges: &[[u32; 2]]) -> Option<[u32; 2]> {
    let mut sorted = edges.to_vec();
    sorted.sort_unstable();
    edges.iter().copied().find(|&[from, to]| sorted.binary_search(&[to, from]).is_err())
}
