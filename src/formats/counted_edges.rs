//! An edge list under a line `n m`, and the evidence that such a line is no edge itself.

use super::account::Reading;
use super::cases::{Cases, Input};
use super::format::Format;
use super::repeats::Multiplicity;
use super::rivals::{Candidate, EVIDENT, LIKELY};
use super::scan::{first_line, size, wrong};
use super::table::read::collect_below_counts;
use super::table::rows::{Row, Rows, fields};
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Graph;

/// A count that is off by up to so much was probably meant as a count.
const NEAR_COUNT: u64 = 2;
/// Among more edges than this, the one that spells the counts does not come first by chance.
const FEW_EDGES: u64 = 20;

/// A first line of two whole numbers.
pub(super) struct Counts<'s> {
    input: Input<'s>,
    top: Row<'s>,
    next: Option<Row<'s>>,
    vertices: u64,
    edges: u64,
}

/// Why the counts do not fit the rest.
pub(super) struct Misfit(String);

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let source = input.source;
    let Some(counts) = Counts::find(input) else {
        return Err(wrong(source, first_line(source), "expected the counts `n m`"));
    };
    match counts.read()? {
        Ok(cases) => cases.finish(),
        Err(Misfit(text)) => {
            Err(wrong(source, counts.top.place, format!("this line gives {text}")))
        }
    }
}

impl<'s> Counts<'s> {
    pub fn find(input: Input<'s>) -> Option<Self> {
        let mut rows = Rows::new(input.source, None).flatten();
        let top = rows.next()?;
        let [vertices, edges] = &top.cells[..] else { return None };
        let [vertices, edges] = [size(vertices)?, size(edges)?];
        Some(Self { input, top, next: rows.next(), vertices, edges })
    }

    pub fn weigh(&self) -> Result<Candidate<Result<Reading, Diagnostic>>, Misfit> {
        let verdict = match self.read() {
            Ok(fit) => {
                let mut cases = fit?;
                cases.remark(
                    "the first line was read as `n m`; `--format edges` reads it as an edge",
                );
                cases
                    .finish()
                    .map(|reading| reading.because("the counts on its first line fit the rest"))
            }
            Err(error) => Err(error),
        };
        let is_unclear =
            verdict.as_ref().is_ok_and(|reading| self.may_be_an_edge(&reading.graphs[0]));
        let points = if is_unclear { LIKELY } else { EVIDENT };
        Ok(Candidate::format("edges under a line `n m`", "counted-edges", points, verdict))
    }

    /// Whether the line would make a new edge, of a piece with the graph below it.
    fn may_be_an_edge(&self, graph: &Graph) -> bool {
        let ends = [self.vertices, self.edges];
        let is_unlike = self.next.as_ref().is_some_and(|next| {
            let goes_on = next.texts().take(2).filter_map(size).any(|end| ends.contains(&end));
            next.cells.len() > 2 || (self.edges > FEW_EDGES && !goes_on)
        });
        if is_unlike || graph.names.has_words() || self.vertices == self.edges {
            return false;
        }
        match ends.map(|end| graph.names.by_id(&end.to_string())) {
            [Some(u), Some(v)] => graph.edge(u, v).is_none(),
            // The numbers of the vertices would go on by one.
            [Some(_), None] => self.edges <= self.vertices + 1,
            [None, Some(_)] => true,
            [None, None] => false,
        }
    }

    fn lines_below(&self) -> impl Iterator<Item = &'s str> + Clone {
        self.input.source.text[self.top.place.end..].split('\n')
    }

    fn edges_below(&self) -> u64 {
        self.lines_below().filter(|line| fields(line).nth(1).is_some()).count() as u64
    }

    fn read(&self) -> Result<Result<Cases<'s>, Misfit>, Diagnostic> {
        let found = self.edges_below();
        if found != self.edges {
            let text = format!("{}, but the rest has {found}", count(self.edges, "edge"));
            return Ok(Err(Misfit(text)));
        }
        let mut cases = Cases::new(self.input, Format::CountedEdges);
        cases.admit(self.vertices, 0, self.top.place.clone())?;
        let mut builder = collect_below_counts(&mut cases)?;
        let vertices = self.vertices as usize;
        match builder.number_range() {
            Some([0, high]) if high < vertices as i64 => builder.count_from(0, vertices),
            Some([low, high]) if low > 0 && high <= vertices as i64 => {
                builder.count_from(1, vertices)
            }
            None if builder.vertex_count() == 0 => builder.count_from(1, vertices),
            None if builder.vertex_count() <= vertices => {}
            range => {
                let rest = match range {
                    Some([low, high]) => format!("numbers them from {low} to {high}"),
                    None => format!("names {}", builder.vertex_count()),
                };
                let text = format!("{}, but the rest {rest}", count(vertices, "vertex"));
                return Ok(Err(Misfit(text)));
            }
        }
        cases.add(builder, Multiplicity::DIRECTED)?;
        Ok(Ok(cases))
    }

    /// Says that the line was read as an edge. That is a doubt if it does not look like one.
    pub fn tell(&self, Misfit(misfit): Misfit, reading: &mut Reading) {
        let source = self.input.source;
        let text = format!(
            "the first line was read as an edge: as `n m` (`--format counted-edges`) it gives {misfit}"
        );
        if !self.is_miscounted(&reading.graphs[0]) {
            return reading
                .notes
                .push(Diagnostic::remark(Code::Reading, format!("{}: {text}", source.name)));
        }
        let help =
            "if it gives the counts, correct or delete it; if it is an edge, give `--format edges`";
        reading.doubt(
            Diagnostic::warning(Code::Reading, text)
                .at(source, self.top.place.clone(), "")
                .help(help),
        );
    }

    /// Whether the rest has the `n` vertices, and `m` is none of them, or the line is a loop or a
    /// repeat and nearly counts the edges. `graph` has the line as an edge.
    fn is_miscounted(&self, graph: &Graph) -> bool {
        let stands_apart = self.edges > self.vertices + 1;
        let is_idle = graph.merged_count() > 0 || graph.component_count() > 1;
        if self.vertices <= NEAR_COUNT + 1 || !(stands_apart || is_idle) {
            return false;
        }
        let mut ends = self.lines_below().flat_map(|line| fields(line).take(2)).map(size);
        if !ends.all(|end| end.is_none_or(|end| end <= self.vertices)) {
            return false;
        }
        let found = self.edges_below();
        let is_close =
            self.edges.abs_diff(found) <= NEAR_COUNT || found == self.edges.saturating_mul(2);
        let has_its_vertices = graph.own_vertex_count() as u64 > self.vertices;
        found > 1 && (is_close || (stands_apart && has_its_vertices))
    }
}
