//! Adjacency lists: a vertex, then its neighbours.
//!
//! They come as `a b c`, `a,b,c`, `a: b c` and `a -> b, c`, and in NetworkX's form with a line for
//! each neighbour. A neighbour may have a length, as `b(5)`, `b:5` or `b,5`.
//!
//! The first form is also an edge list with more columns. It is taken for lists if no vertex has two
//! lines, and either each edge is listed from both ends, or the lines differ in length and each
//! neighbour has a line too. The comment with which NetworkX opens its lists settles it.

use std::ops::Range;

use compact_str::CompactString;
use foldhash::HashSet;

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::facts::{EdgeAttributes, length};
use super::format::Format;
use super::ledger::{Entry, Unit};
use super::metis::one_way;
use super::rivals::{Candidate, EVIDENT};
use super::scan::{data_lines, filled_lines, is_comment, is_integer, size};
use super::table::edges::take_dictionary;
use super::table::rows::{Row, Rows, SAMPLE, without_zero_fraction};
use super::table::titles::{end_pairs, is_usual_title};
use super::twins;
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::graph::{EdgeFacts, GraphBuilder, Place};

/// Lists that may all have one neighbour, before the file is left to be an edge list.
const SINGLE_LISTS: usize = 1000;

/// What NetworkX may be told to put between the words of a line.
const DELIMITERS: [char; 5] = [' ', '\t', ',', ';', '|'];

struct List {
    head: CompactString,
    neighbours: Vec<(CompactString, EdgeFacts)>,
    place: Range<usize>,
}

type Lists<'t> = Box<dyn Iterator<Item = Result<List, Diagnostic>> + 't>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    Cells,
    /// A colon or an arrow follows the vertex.
    Marked(&'static str),
    /// `a 2` is followed by two lines, such as `b {}` or `b`.
    LinePerNeighbour,
}

impl Syntax {
    fn of(rows: &Rows<'_>) -> Self {
        if rows.is_sheet() {
            return Self::Cells;
        }
        let text = &rows.source().text;
        let sample = || data_lines(text).take(SAMPLE);
        let is_marked = |line: &str, mark: &str| {
            line.split_once(mark).is_some_and(|(head, rest)| {
                let is_one_name = !head.trim().is_empty() && !head.contains([',', ';', '\t', '{']);
                let is_time =
                    mark == ":" && head.contains(' ') && rest.starts_with(char::is_numeric);
                is_one_name && !is_time && !rest.contains("->") && !rest.contains(": ")
            })
        };
        if sample().all(|line| {
            is_marked(line, ":") && (line.contains(": ") || line.matches(':').count() == 1)
        }) {
            Self::Marked(":")
        } else if sample().all(|line| is_marked(line, "->"))
            && sample().any(|line| line.contains(", "))
        {
            Self::Marked("->")
        } else if has_line_per_neighbour(text) {
            Self::LinePerNeighbour
        } else {
            Self::Cells
        }
    }

    fn lists<'t>(self, rows: &Rows<'t>) -> Lists<'t> {
        let source: &'t Source = rows.source();
        let text = &source.text;
        match self {
            Self::Cells => {
                let is_table = rows.separator.is_some();
                let data = rows.clone().skip(usize::from(has_header(rows)));
                Box::new(data.map(move |row| row.map(|row| list_in_row(row, is_table))))
            }
            Self::Marked(mark) => {
                let parts = move |line: &'t str| line.split_once(mark).unwrap_or((line, ""));
                let rests = data_lines(text).take(SINGLE_LISTS).map(|line| parts(line).1.trim());
                let has_commas = rests.clone().any(|rest| rest.contains(", "))
                    || !rests.clone().any(|rest| rest.contains([' ', '\t']));
                let separators: &[char] = if has_commas { &[',', ';'] } else { &[' ', '\t'] };
                Box::new(data_lines(text).map(parts).map(move |(head, rest)| {
                    let items =
                        rest.split(separators).map(str::trim).filter(|item| !item.is_empty());
                    Ok(List {
                        head: head.trim().into(),
                        neighbours: weighted(items.collect()),
                        place: source.line_around(source.range_of(head).start),
                    })
                }))
            }
            Self::LinePerNeighbour => {
                let mut lines = data_lines(text);
                Box::new(std::iter::from_fn(move || {
                    let line = lines.next()?;
                    let (head, degree) = head_and_degree(line)?;
                    let neighbour = |line| {
                        let (name, facts) = neighbour_on_line(line);
                        (name.into(), facts.at(Place::byte(source.range_of(line).start)))
                    };
                    let neighbours = lines.by_ref().take(degree).map(neighbour).collect();
                    Some(Ok(List { head: head.into(), neighbours, place: source.range_of(line) }))
                }))
            }
        }
    }
}

fn has_header(rows: &Rows<'_>) -> bool {
    let Some(row) = rows.first(1).pop() else { return false };
    let has_digits = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
    let is_title = |cell: &str| is_usual_title(cell) || (has_digits(cell) && !is_integer(cell));
    is_usual_title(row.cell(0))
        && row.is_pair()
        && row.texts().all(|cell| cell.is_empty() || is_title(cell))
}

fn list_in_row(mut row: Row<'_>, is_table: bool) -> List {
    row.cells.retain(|cell| !cell.is_empty());
    let head = without_zero_fraction(row.cell(0)).into();
    let mut items: Vec<&str> = row.texts().skip(1).collect();
    // A spreadsheet may hold all the neighbours in one cell.
    if let [cell] = items[..]
        && is_table
        && !cell.starts_with('(')
    {
        let parts = cell.split([',', ';']).map(|part| part.trim_matches([' ', '[', ']', '\'']));
        items = parts.filter(|part| !part.is_empty()).collect();
    }
    List { head, neighbours: weighted(items), place: row.place.clone() }
}

/// Splits the length from each neighbour, if each has one.
fn weighted(items: Vec<&str>) -> Vec<(CompactString, EdgeFacts)> {
    let split = |item: &&str| {
        let (name, value) = item.trim_end_matches(')').rsplit_once(['(', ':', ','])?;
        let is_tuple = item.starts_with('(');
        (!is_tuple).then_some((name.trim().into(), EdgeFacts::with_length(Some(length(value)?))))
    };
    let plain = |item: &&str| (without_zero_fraction(item).into(), EdgeFacts::default());
    let with_lengths: Option<Vec<_>> = items.iter().map(split).collect();
    with_lengths.unwrap_or_else(|| items.iter().map(plain).collect())
}

fn head_and_degree(line: &str) -> Option<(&str, usize)> {
    let (head, degree) = line.rsplit_once(DELIMITERS)?;
    Some((head.trim(), size(degree)?.try_into().ok()?))
}

fn neighbour_on_line(line: &str) -> (&str, EdgeFacts) {
    let (name, items) = line.split_once('{').unwrap_or((line, ""));
    let mut attributes = EdgeAttributes::default();
    take_dictionary(&mut attributes, items);
    (name.trim_end_matches(DELIMITERS), attributes.facts())
}

/// A neighbour with no braces must have a list of its own, or the lines could be plain lists.
fn has_line_per_neighbour(text: &str) -> bool {
    let mut lines = data_lines(text);
    let mut heads = HashSet::default();
    let mut bare = Vec::new();
    let mut has_edges = false;
    while let Some(line) = lines.next() {
        let Some((head, degree)) = head_and_degree(line) else { return false };
        heads.insert(head);
        for _ in 0..degree {
            match lines.next() {
                Some(line) if line.ends_with('}') => {}
                Some(line) if head_and_degree(line).is_none() => bare.push(line),
                _ => return false,
            }
        }
        has_edges |= degree > 0;
    }
    has_edges && bare.iter().all(|name| heads.contains(name))
}

/// NetworkX opens its lists, and not its edge lists, with the command, the time and the graph's name.
fn is_from_networkx(text: &str) -> bool {
    let top: Vec<&str> = filled_lines(text).take(3).collect();
    matches!(top[..], [command, time, name] if command.starts_with('#') && time.starts_with("# GMT ") && name.starts_with('#'))
}

/// The graph, and what its lists look like.
#[derive(Default)]
struct Collected {
    builder: GraphBuilder,
    /// For each vertex, whether it has a list.
    is_head: Vec<bool>,
    /// How many neighbours each list has.
    degrees: Vec<usize>,
    /// The lists whose first neighbour is the number of the others.
    counted_lists: usize,
    has_lengths: bool,
    /// The first list whose vertex had one before.
    second_list: Option<Range<usize>>,
    /// The first list whose vertex is no number.
    first_named: Option<Range<usize>>,
}

impl Collected {
    /// Adds a list, and gives whether it is its vertex's first, and does not hold the vertex.
    fn add(&mut self, list: List) -> bool {
        let head = self.builder.vertex(&list.head);
        let mut is_regular = true;
        self.degrees.push(list.neighbours.len());
        let first = list.neighbours.first().and_then(|(name, _)| size(name));
        self.counted_lists +=
            usize::from(first.is_some_and(|n| n == list.neighbours.len() as u64 - 1));
        for (name, mut facts) in list.neighbours {
            let neighbour = self.builder.vertex(&name);
            self.has_lengths |= facts.length.is_some();
            if facts.place == Place::Unknown {
                facts.place = Place::byte(list.place.start);
            }
            self.builder.join_with([head, neighbour], facts);
            is_regular &= neighbour != head;
        }
        if !is_integer(&list.head) {
            self.first_named.get_or_insert(list.place.clone());
        }
        self.is_head.resize(self.builder.vertex_count(), false);
        if std::mem::replace(&mut self.is_head[head as usize], true) {
            self.second_list.get_or_insert(list.place);
            return false;
        }
        is_regular
    }

    fn is_evident(&self, syntax: Syntax) -> bool {
        let are_numbers = self.builder.names().next().is_none();
        let listed = self.builder.listed();
        let to_heads = listed.iter().filter(|[_, to]| self.is_head[*to as usize]).count();
        match syntax {
            Syntax::LinePerNeighbour => return true,
            // In `key: value` no value is a key.
            Syntax::Marked(_) => {
                return !listed.is_empty() && (are_numbers || 4 * to_heads >= listed.len());
            }
            Syntax::Cells => {}
        }
        let fewest = self.degrees.iter().copied().min().unwrap_or(0);
        let most = self.degrees.iter().copied().max().unwrap_or(0);
        if to_heads < listed.len() || most < 2 {
            return false;
        }
        if self.has_lengths || one_way(listed).is_none() {
            return true;
        }
        // Among numbers, some may be weights or counts.
        let may_hold_weights = fewest > 0 && (most == 2 || self.degrees.iter().all(|n| n % 2 == 0));
        let may_hold_counts = self.counted_lists == self.degrees.len();
        fewest < most && !(are_numbers && (may_hold_weights || may_hold_counts))
    }
}

/// The lists, if the file is evidently made of them.
pub(super) fn weigh<'s>(
    input: Input<'s>,
    rows: &Rows<'s>,
) -> Option<Candidate<Result<Reading, Diagnostic>>> {
    let candidate = |verdict: Result<Reading, Diagnostic>, reason: &str| {
        let verdict = verdict.map(|reading| reading.because(reason));
        Candidate::format("lists of neighbours", "adjacency", EVIDENT, verdict)
    };
    if is_from_networkx(&input.source.text) {
        return Some(candidate(read(input, rows), "it opens as the lists of NetworkX do"));
    }
    let syntax = Syntax::of(rows);
    let names_ends =
        |row: &Row<'_>| row.width() > 2 && end_pairs(row.texts()).iter().any(|pair| pair.is_sure);
    if rows.first(1).first().is_some_and(names_ends) {
        return None;
    }
    let cases = Cases::new(input, Format::Adjacency);
    let mut collected = Collected::default();
    for list in syntax.lists(rows) {
        let is_regular = collected.add(list.ok()?);
        let is_edge_list =
            collected.degrees.len() == SINGLE_LISTS && collected.degrees.iter().all(|&n| n < 2);
        if syntax == Syntax::Cells && (!is_regular || is_edge_list) {
            return None;
        }
        cases.admit_built(&collected.builder, 0..0).ok()?;
    }
    let reason = "each vertex has one line, with its neighbours";
    collected.is_evident(syntax).then(|| candidate(finish(cases, collected, syntax, rows), reason))
}

pub(super) fn read<'s>(input: Input<'s>, rows: &Rows<'s>) -> Result<Reading, Diagnostic> {
    let cases = Cases::new(input, Format::Adjacency);
    let syntax = Syntax::of(rows);
    let mut collected = Collected::default();
    for list in syntax.lists(rows) {
        collected.add(list?);
        cases.admit_built(&collected.builder, 0..0)?;
    }
    finish(cases, collected, syntax, rows)
}

fn finish(
    mut cases: Cases<'_>,
    collected: Collected,
    syntax: Syntax,
    rows: &Rows<'_>,
) -> Result<Reading, Diagnostic> {
    let source = cases.source;
    let builder = collected.builder;
    let ledger = cases.ledger();
    ledger.enter_many(Entry::Vertex, collected.degrees.len());
    ledger.enter_many(Entry::Header, usize::from(syntax == Syntax::Cells && has_header(rows)));
    if syntax == Syntax::LinePerNeighbour {
        ledger.enter_many(Entry::Edge, builder.edge_count());
    }
    if rows.is_sheet() {
        ledger.unit = Unit::Row;
    } else {
        let others = filled_lines(&source.text).count().saturating_sub(ledger.total());
        ledger.enter_many(Entry::Comment, others);
    }

    let warning =
        |place, text: &str| Diagnostic::warning(Code::Reading, text).at(source, place, "");
    let is_guess = cases.options.format.is_none();
    let is_stray = builder.names().count() < builder.vertex_count()
        && filled_lines(&source.text)
            .find(|line| !is_comment(line))
            .is_some_and(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    if let Some(place) = collected.second_list.filter(|_| is_guess) {
        let help = "if a second graph starts here, give it a file of its own; `--format adjacency` joins them";
        cases.doubt(
            warning(place, "this vertex has a list already, and the two were joined").help(help),
        );
    } else if let Some(place) = collected
        .first_named
        .filter(|_| is_guess && is_stray && matches!(syntax, Syntax::Marked(_)))
    {
        let help = "if it is a fact about the graph, delete it; `--format adjacency` confirms this reading";
        cases.doubt(
            warning(place, "this line was read as a list, among those of numbered vertices")
                .help(help),
        );
    }
    if let Some(warning) = twins::warning(&source.name, &builder) {
        cases.doubt(warning);
    }
    if builder.vertex_count() > 0 {
        cases.add(builder, Multiplicity::MultipleFromBothEnds)?;
    }
    cases.finish()
}
