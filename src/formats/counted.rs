//! Files that state their size and number vertices from 1: DIMACS, PACE and Matrix Market.

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::format::Format;
use super::ledger::Entry;
use super::omissions::{LengthFaults, ignore_directions};
use super::scan::{filled_lines, is_integer, size};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::clip;
use crate::graph::{EdgeFacts, GraphBuilder};

/// The edges under a line that gives the size.
struct Body<'s> {
    cases: Cases<'s>,
    heading: &'s str,
    vertices: u64,
    builder: GraphBuilder,
}

impl<'s> Body<'s> {
    fn new(cases: Cases<'s>, heading: &'s str, vertices: u64) -> Result<Self, Diagnostic> {
        cases.admit(vertices, 0, cases.source.range_of(heading))?;
        let builder = GraphBuilder::numbered(1, vertices as usize);
        Ok(Self { cases, heading, vertices, builder })
    }

    /// Takes the two ends of an edge from the words of a line.
    fn ends(
        &self,
        line: &str,
        words: &mut impl Iterator<Item = &'s str>,
    ) -> Result<[u32; 2], Diagnostic> {
        let mut end = || match words.next() {
            Some(word) => self.cases.numbered_vertex(word, 1..self.vertices + 1, self.heading),
            None => Err(self.cases.error(line, "an edge needs two vertices")),
        };
        Ok([end()?, end()?])
    }

    fn push(&mut self, line: &str, ends: [u32; 2], length: Option<f64>) -> Result<(), Diagnostic> {
        if length.is_some() || self.cases.options.keeps_places {
            self.builder
                .join_with(ends, EdgeFacts::with_length(length).at(self.cases.place_of(line)));
        } else {
            self.builder.join(ends[0], ends[1]);
        }
        self.cases.admit_built(&self.builder, self.cases.source.range_of(line))
    }

    fn finish(mut self) -> Result<Reading, Diagnostic> {
        self.cases.ledger().enter_many(Entry::Edge, self.builder.edge_count());
        self.cases.ledger().enter(Entry::Header);
        self.cases.add(self.builder, Multiplicity::Simple)?;
        self.cases.finish()
    }
}

fn uncommented(text: &str) -> impl Iterator<Item = &str> {
    filled_lines(text).filter(|line| !is_comment(line))
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['c', '%', '#'])
}

/// The next line that is not a comment. Those before it are entered in the ledger.
fn next_line<'t>(
    lines: &mut impl Iterator<Item = &'t str>,
    is_comment: impl Fn(&str) -> bool,
    cases: &mut Cases<'_>,
) -> Option<&'t str> {
    loop {
        let line = lines.next()?;
        if !is_comment(line) {
            return Some(line);
        }
        cases.ledger().enter(Entry::Comment);
    }
}

fn is_matrix_comment(line: &str) -> bool {
    line.starts_with('%')
}

/// The line `p KIND n m`.
struct ProblemLine<'t> {
    kind: &'t str,
    vertices: u64,
    edges: u64,
}

fn problem_line(line: &str) -> Option<ProblemLine<'_>> {
    match line.split_ascii_whitespace().take(4).collect::<Vec<_>>()[..] {
        ["p", kind, vertices, edges] if !is_integer(kind) => {
            Some(ProblemLine { kind, vertices: size(vertices)?, edges: size(edges)? })
        }
        _ => None,
    }
}

/// DIMACS or PACE, if the text starts with a `p` line.
pub(super) fn format_by_problem_line(text: &str) -> Option<Format> {
    let problem = problem_line(uncommented(text).next()?)?;
    Some(if problem.kind == "tw" { Format::Pace } else { Format::Dimacs })
}

/// DIMACS and PACE differ only in the word after `p`, and in the letter before an edge.
pub(super) fn problem_file(input: Input<'_>, format: Format) -> Result<Reading, Diagnostic> {
    let mut cases = Cases::new(input, format);
    let mut lines = filled_lines(&input.source.text);
    let heading = next_line(&mut lines, is_comment, &mut cases).unwrap_or_default();
    let Some(problem) = problem_line(heading) else {
        let message = "expected a line such as `p edge 4 3` or `p tw 4 3` before the edges";
        let help = "if this is a plain list of edges, give `--format edges`";
        return Err(cases.error(heading, message).help(help));
    };
    if let kind @ ("cnf" | "wcnf" | "hs" | "htd" | "ocr") = problem.kind {
        let message =
            format!("a `p {kind}` file does not list the edges of a graph as `p edge` does");
        return Err(cases.error(heading, message));
    }
    let mut body = Body::new(cases, heading, problem.vertices)?;
    let mut lengths = LengthFaults::default();
    let mut arcs = 0;
    while let Some(line) = next_line(&mut lines, is_comment, &mut body.cases) {
        let mut words = line.split_ascii_whitespace().peekable();
        match words.next_if(|word| !is_integer(word)) {
            None | Some("e" | "a") => {
                let ends = body.ends(line, &mut words)?;
                let length = words.next().and_then(|word| lengths.read(&body.cases, word));
                body.push(line, ends, length)?;
                arcs += usize::from(line.starts_with('a'));
            }
            Some("n" | "v") => body.cases.ledger().enter(Entry::Vertex),
            Some("d" | "x") => body.cases.ledger().enter(Entry::Header),
            Some("p") => return Err(body.cases.error(line, "a second `p` line")),
            Some(word) => {
                let message = format!("expected an edge, found `{}`", clip(word));
                return Err(body.cases.error(word, message));
            }
        }
    }
    check_edge_count(&mut body, &problem)?;
    ignore_directions(&mut body.cases, arcs);
    lengths.tell(&mut body.cases);
    body.finish()
}

/// Published `.col` files count an edge once or once for each direction, whichever way they list it.
fn check_edge_count(body: &mut Body<'_>, problem: &ProblemLine<'_>) -> Result<(), Diagnostic> {
    let found = body.builder.edge_count();
    let is_col = problem.kind.starts_with("edge") || problem.kind == "col";
    let forward = body.builder.listed().iter().filter(|[u, v]| u < v).count();
    let is_listed_twice = is_col && 2 * forward == found && problem.edges == forward as u64;
    if problem.edges == found as u64 || is_listed_twice {
        return Ok(());
    }
    if !is_col || problem.edges != 2 * found as u64 {
        return Err(body.cases.miscounted(body.heading, problem.edges, found, "edge"));
    }
    body.cases.remark(
        "the `p` line gives twice the edges listed, and was read as counting both directions",
    );
    Ok(())
}

/// Matrix Market, and the `.mtx.rnd` form, which has a title in place of the banner.
pub(super) fn matrix_market(input: Input<'_>, format: Format) -> Result<Reading, Diagnostic> {
    let mut cases = Cases::new(input, format);
    let lines = filled_lines(&input.source.text);
    let first = lines.clone().next().unwrap_or_default();
    let banner = if first.starts_with('%') { first.to_lowercase() } else { String::new() };
    let has_title = !first.starts_with(|c: char| c == '%' || c.is_ascii_digit());
    let titles = usize::from(has_title || banner.contains("matrixmarket"));
    cases.ledger().enter_many(Entry::Header, titles);
    let mut lines = lines.skip(titles);
    let heading = next_line(&mut lines, is_matrix_comment, &mut cases).unwrap_or_default();
    if banner.contains("matrixmarket") && !banner.contains("pattern") {
        cases.account().ignored.push("the values of the entries".to_owned());
    }
    if banner.contains("general") {
        cases.account().ignored.push("the directions of the entries".to_owned());
    }
    let sizes: Option<Vec<u64>> = heading.split_ascii_whitespace().take(4).map(size).collect();
    let is_dense = banner.contains("matrixmarket") && banner.contains("array");
    match sizes.unwrap_or_default()[..] {
        [rows, columns, ..] if rows != columns => {
            let message =
                format!("the matrix is {rows} by {columns}, and a graph needs a square one");
            Err(cases.error(heading, message))
        }
        [rows, _] if is_dense => dense(Body::new(cases, heading, rows)?, &banner, lines),
        [rows, _, entries] if !is_dense => sparse(Body::new(cases, heading, rows)?, entries, lines),
        _ if is_dense => Err(cases.error(heading, "expected the size, as `ROWS COLUMNS`")),
        _ => Err(cases.error(heading, "expected the size, as `ROWS COLUMNS ENTRIES`")),
    }
}

fn sparse<'s>(
    mut body: Body<'s>,
    claimed: u64,
    mut lines: impl Iterator<Item = &'s str>,
) -> Result<Reading, Diagnostic> {
    while let Some(line) = next_line(&mut lines, is_matrix_comment, &mut body.cases) {
        let ends = body.ends(line, &mut line.split_ascii_whitespace())?;
        body.push(line, ends, None)?;
    }
    let found = body.builder.edge_count();
    if found as u64 != claimed {
        return Err(body.cases.miscounted(body.heading, claimed, found, "edge"));
    }
    body.finish()
}

/// Values come column by column; of a symmetric matrix, only those from the diagonal down.
fn dense<'s>(
    mut body: Body<'s>,
    banner: &str,
    mut lines: impl Iterator<Item = &'s str>,
) -> Result<Reading, Diagnostic> {
    let n = body.vertices as u32;
    let is_general = banner.contains("general");
    let is_skew = banner.contains("skew");
    let top = |column: u32| if is_general { 0 } else { column + u32::from(is_skew) };
    let mut cells = (0..n).flat_map(|column| (top(column)..n).map(move |row| [row, column]));
    let claimed = (0..n).map(|column| u64::from(n - top(column))).sum();
    let mut found = 0;
    while let Some(line) = next_line(&mut lines, is_matrix_comment, &mut body.cases) {
        // A complex value has two parts.
        let mut is_zero = true;
        for word in line.split_ascii_whitespace() {
            let Ok(part) = word.parse::<f64>() else {
                let message = format!("expected a number, found `{}`", clip(line));
                return Err(body.cases.error(line, message));
            };
            is_zero &= part == 0.0;
        }
        if let Some(cell) = cells.next().filter(|_| !is_zero) {
            body.push(line, cell, None)?;
        }
        found += 1;
    }
    if found as u64 != claimed {
        return Err(body.cases.miscounted(body.heading, claimed, found, "value"));
    }
    body.cases.ledger().skip("a zero", found - body.builder.edge_count());
    body.finish()
}
