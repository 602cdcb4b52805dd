//! What the titles in a header say about their columns.

use crate::formats::facts::{Role, words_of};

/// Columns whose titles are looked at.
pub(super) const TITLED_COLUMNS: usize = 256;

/// What the two ends of an edge are called, the likeliest first.
const MARKERS: &[[&str; 2]] = &[
    ["source", "target"],
    ["from", "to"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dst"],
    ["src", "dest"],
    ["origin", "destination"],
    ["start", "end"],
    ["tail", "head"],
    ["parent", "child"],
    ["起点", "终点"],
    ["u", "v"],
    ["1", "2"],
    ["a", "b"],
    ["src", "tgt"],
    ["begin", "end"],
    ["init", "term"],
    ["upstream", "downstream"],
    ["us", "ds"],
    ["inlet", "outlet"],
    ["von", "nach"],
    ["von", "bis"],
    ["van", "naar"],
    ["desde", "hasta"],
    ["origen", "destino"],
    ["f", "t"],
    ["i", "j"],
    ["0", "1"],
];
/// The first so many are never the names of vertices.
const SURE: usize = 6;

/// Words that may stand before or after a marker, as in `source_id` or `Room A`.
const NOUNS: &[&str] =
    &["node", "vertex", "room", "station", "junction", "city", "name", "id", "label"];
/// Words for a number that is measured, and is no vertex.
const MEASURES: &[&str] = &[
    "time",
    "timestamp",
    "date",
    "day",
    "year",
    "seconds",
    "minutes",
    "hours",
    "duration",
    "depth",
    "elevation",
    "elev",
    "invert",
    "height",
    "width",
    "diameter",
    "speed",
    "capacity",
    "count",
    "value",
    "score",
    "z",
    "x",
    "y",
    "lat",
    "lon",
    "lng",
    "latitude",
    "longitude",
];
/// Words for the floor that a room is on.
const FLOORS: &[&str] = &["floor", "level", "storey", "story", "deck", "etage", "geschoss", "楼层"];
/// Other words for something that each end has, as in `Port A` or `start pressure`.
const FACTS: &[&str] = &[
    "port",
    "pin",
    "pressure",
    "head",
    "flow",
    "temperature",
    "temp",
    "voltage",
    "type",
    "kind",
    "status",
    "zone",
    "side",
];
/// Words for the id of an edge.
const EDGE_IDS: &[&str] = &[
    "id", "key", "no", "nr", "number", "fid", "objectid", "code", "ref", "name", "label", "edge",
    "link", "door", "pipe", "passage", "tunnel", "segment", "road", "编号",
];
/// Other words that titles are made of.
const OTHER_WORDS: &[&str] = &[
    "from",
    "to",
    "source",
    "target",
    "leads",
    "goes",
    "connects",
    "connected",
    "connections",
    "with",
    "next",
    "adjacent",
    "neighbour",
    "neighbours",
    "neighbor",
    "neighbors",
    "parent",
    "place",
    "location",
    "type",
    "kind",
    "note",
    "notes",
    "comment",
    "description",
    "index",
    "nodes",
    "rooms",
];

/// Two columns whose titles make them the ends of an edge, or the ends of a measure.
#[derive(Clone, Debug)]
pub(crate) struct EndPair {
    pub columns: [usize; 2],
    /// Whether the titles cannot be the names of vertices.
    pub is_sure: bool,
    /// What is left of the titles without their markers: `lat` for `from_lat`.
    pub stem: String,
}

impl EndPair {
    pub fn is_measure(&self) -> bool {
        is_measure(&self.stem)
    }
}

/// The pairs of columns that the titles mark as two ends, the likeliest first.
pub(crate) fn end_pairs<'t>(titles: impl Iterator<Item = &'t str>) -> Vec<EndPair> {
    let titles: Vec<Vec<String>> = titles.take(TITLED_COLUMNS).map(words_of).collect();
    let mut pairs = Vec::new();
    for (rank, markers) in MARKERS.iter().enumerate() {
        // `1` or `a` alone is a vertex; `node1` or `Room A` may be a title.
        let needs_stem = markers[0].len() == 1 && markers[0] != "u";
        let [froms, tos] = markers.map(|marker| marked(&titles, marker, needs_stem));
        for (from, stem) in froms {
            if let Some((to, _)) = tos.iter().find(|(to, other)| *to != from && *other == stem) {
                let is_sure = rank < SURE && stem.is_empty();
                pairs.push(EndPair { columns: [from, *to], is_sure, stem });
            }
        }
    }
    // `source` comes before `source_type`, and `u` before `from_port`.
    pairs.sort_by_key(|pair| !pair.stem.is_empty());
    pairs
}

/// The columns whose title has the marker, each with the rest of its title but for any noun.
fn marked(titles: &[Vec<String>], marker: &str, needs_stem: bool) -> Vec<(usize, String)> {
    let mut columns = Vec::new();
    for (column, words) in titles.iter().enumerate() {
        let Some(stem) = without_marker(words, marker) else { continue };
        if !(needs_stem && stem.is_empty()) {
            columns.push((column, without_nouns(&stem).to_owned()));
        }
    }
    columns
}

fn without_marker(words: &[String], marker: &str) -> Option<String> {
    if let Some(at) = words.iter().position(|word| word == marker) {
        return Some(words[..at].concat() + &words[at + 1..].concat());
    }
    // The words may be run together, as in `FROMNODE`.
    let joined = words.concat();
    let stem = joined.strip_prefix(marker).or(joined.strip_suffix(marker))?;
    (marker.len() > 2 || without_nouns(stem).is_empty() || marker == "to").then(|| stem.to_owned())
}

fn without_nouns(mut stem: &str) -> &str {
    for noun in NOUNS {
        stem = stem.strip_prefix(noun).or(stem.strip_suffix(noun)).unwrap_or(stem);
    }
    stem
}

/// Whether the column holds something measured, such as a length or a time.
pub(super) fn is_measure(title: &str) -> bool {
    let role = Role::of(title);
    role.is_some_and(|role| !matches!(role, Role::Id | Role::Key | Role::Label | Role::Name))
        || words_of(title).iter().any(|word| MEASURES.contains(&word.as_str()))
}

/// Whether the stem of two titles is something that an end has, and seldom the end itself.
pub(super) fn is_fact_of_an_end(stem: &str) -> bool {
    FLOORS.contains(&stem) || FACTS.contains(&stem)
}

/// Whether a title, or the stem of two, is the floor that a room is on.
pub(super) fn is_floor(title: &str) -> bool {
    let words = words_of(title).concat();
    FLOORS.iter().any(|floor| {
        words.strip_prefix(floor).is_some_and(|rest| ["", "no", "number"].contains(&rest))
    })
}

/// Whether the column holds what people call something.
pub(super) fn is_label(title: &str) -> bool {
    words_of(title).iter().any(|word| word == "name" || word == "label")
}

/// Whether the title is a word for a vertex, as `Room` is.
pub(super) fn is_place(title: &str) -> bool {
    !is_label(title) && words_of(title).first().is_some_and(|word| NOUNS.contains(&word.as_str()))
}

/// Whether the column numbers the rows, as pandas and R add one.
pub(super) fn is_row_number(title: &str) -> bool {
    let words = words_of(title);
    let first = words.first().map_or("", String::as_str);
    first == "unnamed" || (words.len() <= 1 && matches!(first, "" | "index" | "row"))
}

/// Whether the column may hold the ids of edges.
pub(super) fn is_edge_id(title: &str) -> bool {
    words_of(title).last().is_some_and(|word| EDGE_IDS.contains(&word.as_str()))
}

/// Whether the title says that a row is an edge, as `link_id` does, and `id` does not.
pub(super) fn names_an_edge(title: &str) -> bool {
    const EDGES: [&str; 6] = ["edge", "link", "door", "pipe", "passage", "segment"];
    words_of(title).first().is_some_and(|word| EDGES.contains(&word.as_str()))
}

/// What the ids in a column are ids of, as `Door` and `pipe_id` say.
pub(super) fn noun_of_ids(title: &str) -> Option<&'static str> {
    const NOUNS: [&str; 8] =
        ["door", "pipe", "passage", "link", "segment", "tunnel", "corridor", "conduit"];
    let words = words_of(title);
    NOUNS.into_iter().find(|noun| words.first().is_some_and(|word| word == noun))
}

/// Whether the column holds what people call an edge, as `Street` and `trail name` do.
pub(super) fn names_the_edge(title: &str) -> bool {
    const WAYS: [&str; 9] =
        ["street", "road", "trail", "path", "tunnel", "passage", "pipe", "link", "door"];
    match &words_of(title)[..] {
        [way] => WAYS.contains(&way.as_str()),
        [way, name] => WAYS.contains(&way.as_str()) && name == "name",
        _ => false,
    }
}

/// Whether the column points to another row, as `parent` does.
pub(super) fn is_reference(title: &str) -> bool {
    const REFERENCES: [&str; 11] = [
        "parent",
        "next",
        "previous",
        "to",
        "into",
        "onto",
        "from",
        "upstream",
        "downstream",
        "uplink",
        "manager",
    ];
    words_of(title).iter().any(|word| REFERENCES.contains(&word.as_str()))
}

/// Whether the cell is made only of words that titles use.
pub(crate) fn is_usual_title(cell: &str) -> bool {
    let lists = [NOUNS, MEASURES, EDGE_IDS, OTHER_WORDS];
    let is_usual = |word: &String| lists.iter().any(|list| list.contains(&word.as_str()));
    let words = words_of(cell);
    let is_length = matches!(Role::of(cell), Some(Role::Length | Role::Weight));
    cell.len() > 1 && !words.is_empty() && (is_length || words.iter().all(is_usual))
}

/// Whether the cell could stand for an end in a row of units.
pub(super) fn is_unit_of_an_end(cell: &str) -> bool {
    const TYPES: [&str; 7] = ["text", "string", "str", "int", "integer", "none", "n/a"];
    !cell.starts_with(char::is_alphanumeric)
        || TYPES.contains(&cell.to_lowercase().as_str())
        || is_usual_title(cell)
}

/// Whether the name says that the end is not known, as `unknown` and `NO MH` do.
pub(super) fn is_placeholder(name: &str) -> bool {
    const OPENINGS: [&str; 16] = [
        "unknown",
        "unk",
        "unnamed",
        "undefined",
        "unmapped",
        "missing",
        "no",
        "not",
        "none",
        "null",
        "nil",
        "na",
        "tbd",
        "tbc",
        "unbekannt",
        "未知",
    ];
    if name.contains(|c: char| c.is_ascii_digit()) {
        return name == "-1" || name.starts_with("-99");
    }
    match &words_of(name)[..] {
        [] => name.starts_with(['?', '-', '–', '—']),
        [n, a] if n == "n" && a == "a" => true,
        [kind, end] if end == "end" && ["dead", "blind", "open"].contains(&kind.as_str()) => true,
        [first, ..] => OPENINGS.contains(&first.as_str()),
    }
}

/// Whether the cell heads a row of sums.
pub(crate) fn is_total(cell: &str) -> bool {
    let words = words_of(cell);
    let first = words.iter().find(|word| *word != "grand").map_or("", String::as_str);
    matches!(
        first,
        "total" | "totals" | "subtotal" | "sum" | "summe" | "gesamt" | "totaal" | "合计" | "总计"
    )
}
