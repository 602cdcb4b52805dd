//! The input of `arm`: the number of cases; for each, `n` and its edges, up to `0 0`.

use std::ops::Range;
use std::sync::Arc;

use crate::contest::tree_input::{read_count, unexpected};
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Diagnostic, Source};
use crate::formats::{
    Cases, Entry, Format, Input, Multiplicity, Reading, Tokens, filled_lines, is_integer, wrong,
};
use crate::graph::GraphBuilder;

pub(in crate::contest) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    read_cases(input).map_err(|error| unclosed_case(input.source, &error).unwrap_or(error))
}

fn read_cases(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let source = input.source;
    let mut tokens = Tokens::new(source);
    let mut cases = Cases::new(input, Format::Arm);
    let claimed = read_count(&mut tokens, 1, "the number of cases")?;
    let heading = tokens.place();
    let miscounted = |tokens: &Tokens<'_>, but: &str| {
        let message = format!("the input should have {}, but {but}", count(claimed, "case"));
        wrong(source, tokens.place(), message).at(source, heading.clone(), "the number of cases")
    };
    for done in 0..claimed {
        if tokens.is_done() {
            return Err(miscounted(&tokens, &format!("it ends after {done}")));
        }
        read_case(&mut tokens, &mut cases)?;
    }
    if !tokens.word().is_empty() {
        return Err(miscounted(&tokens, "it goes on"));
    }
    cases.finish()
}

/// The number of vertices that heads a case.
struct Heading {
    case: usize,
    vertices: u64,
    place: Range<usize>,
}

/// A case counts from 1, unless it uses vertex 0.
fn read_case(tokens: &mut Tokens<'_>, cases: &mut Cases<'_>) -> Result<(), Diagnostic> {
    let vertices = read_count(tokens, 1, "the number of vertices")?;
    let heading = Heading { case: cases.graphs().len() + 1, vertices, place: tokens.place() };
    cases.admit(vertices, 0, tokens.place())?;
    let mut edges = Vec::new();
    let mut uses_zero = false;
    let mut first_use_of_highest = None;
    loop {
        let mut edge = [0; 2];
        for end in &mut edge {
            let Some(number) = tokens.number().filter(|&number| number <= vertices) else {
                return Err(heading.bad_vertex(tokens, uses_zero));
            };
            if number == vertices {
                first_use_of_highest.get_or_insert_with(|| tokens.place());
            }
            *end = number as u32;
        }
        if edge == [0, 0] {
            break;
        }
        uses_zero |= edge.contains(&0);
        edges.push(edge);
        cases.admit(vertices, edges.len(), tokens.place())?;
    }
    if let Some(place) = first_use_of_highest.filter(|_| uses_zero) {
        let error = heading.out_of_range(tokens.source, place, 0);
        return Err(error.note("a case that uses vertex 0 counts from 0"));
    }
    let first = u32::from(!uses_zero);
    for end in edges.as_flattened_mut() {
        *end -= first;
    }
    cases.ledger().enter_many(Entry::Edge, edges.len());
    cases.add(GraphBuilder::numbered_with(first, vertices as usize, edges), Multiplicity::Simple)
}

impl Heading {
    #[cold]
    fn bad_vertex(&self, tokens: &Tokens<'_>, uses_zero: bool) -> Diagnostic {
        let source = tokens.source;
        match tokens.last() {
            "" => wrong(source, tokens.place(), format!("case {} has no closing `0 0`", self.case))
                .at(source, self.place.clone(), "the case starts here"),
            word if is_integer(word) => {
                self.out_of_range(source, tokens.place(), u64::from(!uses_zero))
            }
            _ => unexpected(tokens, "a vertex number"),
        }
    }

    fn out_of_range(&self, source: &Arc<Source>, place: Range<usize>, first: u64) -> Diagnostic {
        let message = format!("vertex {} is out of range", clip(&source.text[place.clone()]));
        let last = self.vertices + first - 1;
        let range = format!("case {} has the vertices {first} to {last}", self.case);
        wrong(source, place, message).at(source, self.place.clone(), range)
    }
}

/// Read as tokens, a case without its `0 0` runs on into the next, and fails far from the cause.
/// The lines show where: a number stands alone after an edge.
fn unclosed_case(source: &Arc<Source>, error: &Diagnostic) -> Option<Diagnostic> {
    let failed_at = error.labels().first()?.range.start;
    let width = |line: &str| line.split_ascii_whitespace().take(3).count();
    let is_closing = |line: &str| line.split_ascii_whitespace().all(|word| word == "0");
    let is_early = |line: &&str| source.range_of(line).start <= failed_at;
    let lines = filled_lines(&source.text).skip(2).take_while(is_early);
    let (_, lone_number) = lines.clone().zip(lines.skip(1)).find(|&(edge, next)| {
        width(edge) == 2 && !is_closing(edge) && is_integer(next) && !is_closing(next)
    })?;
    let place = source.range_of(lone_number);
    if source.text.split_ascii_whitespace().next() == Some("1") {
        let error = wrong(source, place, "this edge has only one end");
        return Some(error.help("an edge is two vertices, `u v`"));
    }
    let error = wrong(source, place, "the case before this line has no closing `0 0`");
    Some(error.help("if no case starts here, this edge lacks an end"))
}
