//! What a person calls each place and passage.

use foldhash::{HashMap, HashSet};

use crate::diagnostic::words::printable;
use crate::graph::{Edge, Graph, Vertex};

/// An id with this many digits is too long to call out, or to find on a map.
const DIGITS_OF_A_LONG_ID: usize = 6;
/// A word of this many letters makes a name of an id, as in `Room 100234`.
const LETTERS_OF_A_WORD: usize = 3;

/// A place goes by its label, and also by its id where that would be ambiguous. One that has only a
/// long id gets a short number. A waypoint is on no map and in no sheet, so it goes by its passage.
pub(crate) struct Places<'g> {
    graph: &'g Graph,
    uses: HashMap<&'g str, usize>,
    numbers: HashMap<Vertex, usize>,
    /// The pairs of places that more than one passage joins, the lower first.
    doubled: HashSet<[Vertex; 2]>,
    /// The titles that several passages between two places share, with those places.
    shared_titles: HashSet<([Vertex; 2], String)>,
}

impl<'g> Places<'g> {
    pub fn of(graph: &'g Graph) -> Self {
        Self { numbers: short_numbers(graph), ..Self::unnumbered(graph) }
    }

    /// The same, but long ids stay.
    pub fn unnumbered(graph: &'g Graph) -> Self {
        let mut uses = HashMap::default();
        for label in graph.vertices().filter_map(|v| graph.label(v)) {
            *uses.entry(label).or_default() += 1;
        }
        for v in graph.vertices().filter(|&v| graph.label(v).is_none()) {
            if let Some(uses) = uses.get_mut(graph.names.text(v).as_str()) {
                *uses += 1;
            }
        }
        let repeats = graph.edges().filter(|&edge| graph.kept_repeat(edge).is_some());
        let doubled: HashSet<_> = repeats.map(|edge| ends_of(graph, edge)).collect();
        let mut titles = HashSet::default();
        let mut shared_titles = HashSet::default();
        for edge in graph.edges() {
            let ends = ends_of(graph, edge);
            // Of each passage that is no loop, just one piece touches its lower end.
            if doubled.contains(&ends)
                && graph.ends()[edge].contains(&ends[0])
                && let Some(title) = graph.title(edge)
            {
                shared_titles.extend(titles.replace((ends, title)));
            }
        }
        Self { graph, uses, numbers: HashMap::default(), doubled, shared_titles }
    }

    pub fn has_numbers(&self) -> bool {
        !self.numbers.is_empty()
    }

    /// The short number that stands for a long id.
    pub fn number(&self, v: Vertex) -> Option<usize> {
        self.numbers.get(&v).copied()
    }

    /// What to call the passage that an edge is, or is a piece of. Several between the same two
    /// places are numbered from the shortest, unless their titles tell them apart.
    pub fn passage(&self, edge: Edge) -> Option<String> {
        let ends = ends_of(self.graph, edge);
        let title = self.graph.title(edge);
        let is_own = |title: &String| !self.shared_titles.contains(&(ends, title.clone()));
        let is_loop = ends[0] == ends[1];
        if !self.doubled.contains(&ends) || (!is_loop && title.as_ref().is_some_and(is_own)) {
            return title.map(|title| printable(&title));
        }
        let waypoint = self.graph.ends()[edge].into_iter().find(|&v| self.graph.is_waypoint(v));
        let numbered = match waypoint {
            Some(v) if is_loop => format!("loop {}", self.ordinal(v)),
            Some(v) => format!("passage {}", self.ordinal(v)),
            None => "passage 1 (the shortest)".to_owned(),
        };
        Some(match title {
            Some(title) => format!("{numbered} of {}", printable(&title)),
            None => numbered,
        })
    }

    /// The number after the `#` in a waypoint's id.
    fn ordinal(&self, waypoint: Vertex) -> String {
        let id = self.graph.names.text(waypoint);
        let last = id.rsplit('#').next().unwrap_or_default();
        last.chars().take_while(char::is_ascii_digit).collect()
    }

    pub fn name(&self, v: Vertex) -> String {
        let Some(link) = self.graph.links(v).first().filter(|_| self.graph.is_waypoint(v)) else {
            return self.own_name(v);
        };
        let passage = self.passage(link.edge).unwrap_or_default();
        let [from, to] = ends_of(self.graph, link.edge).map(|end| self.own_name(end));
        if from != to {
            return format!("the middle of {passage} between {from} and {to}");
        }
        let share = if is_first_of_loop(self.graph, v) { "a third" } else { "two thirds" };
        format!("{share} of the way round {passage} at {from}")
    }

    fn own_name(&self, v: Vertex) -> String {
        let id = || self.graph.names.text(v);
        printable(&match (self.graph.label(v), self.number(v)) {
            (Some(label), _) if self.uses[label] > 1 => format!("{label} ({})", id()),
            (_, Some(number)) => number.to_string(),
            (Some(label), None) => label.to_owned(),
            (None, None) => id(),
        })
    }
}

/// Whether a loop's waypoint is the one nearer to its first end.
pub(super) fn is_first_of_loop(graph: &Graph, waypoint: Vertex) -> bool {
    graph.names.text(waypoint).trim_end_matches('\'').ends_with('a')
}

/// The ends of the passage that an edge is, or is a piece of, the lower first.
fn ends_of(graph: &Graph, edge: Edge) -> [Vertex; 2] {
    let [u, v] = graph.kept_repeat(edge).unwrap_or(graph.ends()[edge]);
    [u.min(v), u.max(v)]
}

fn is_long_id(id: &str) -> bool {
    let is_word = |word: &str| {
        word.chars().count() >= LETTERS_OF_A_WORD && word.chars().all(char::is_alphabetic)
    };
    id.chars().filter(char::is_ascii_digit).count() >= DIGITS_OF_A_LONG_ID
        && !id.split(' ').any(is_word)
}

/// Numbers run across the map as words do across a page, so that each is easy to find. They pass
/// over any that is some other place's name.
fn short_numbers(graph: &Graph) -> HashMap<Vertex, usize> {
    let mut long = Vec::new();
    let mut taken = HashSet::default();
    for v in graph.names.in_order().filter(|&v| !graph.is_waypoint(v)) {
        let id = graph.names.text(v);
        let name = graph.label(v).unwrap_or(&id);
        if name == id && is_long_id(&id) {
            long.push(v);
        } else if let Ok(number) = name.parse::<usize>() {
            taken.insert(number);
        }
    }
    let along = |v: &Vertex, axis: usize| graph.position(*v).map_or(0.0, |point| point[axis]);
    long.sort_by(|a, b| along(b, 1).total_cmp(&along(a, 1)));
    let row_length = long.len().isqrt().max(1);
    for row in long.chunks_mut(row_length) {
        row.sort_by(|a, b| along(a, 0).total_cmp(&along(b, 0)));
    }
    long.into_iter().zip((1..).filter(|number| !taken.contains(number))).collect()
}
