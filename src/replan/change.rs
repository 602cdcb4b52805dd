//! Finds the places and passages of an old graph in a new one.
//!
//! Places go by their ids. Waypoints cannot, as parallel passages are numbered by length, and one
//! may have taken the number of another. So whole passages are matched, and their pieces follow.
//!
//! Invariant: no two old passages have the same counterpart, and one whose counterpart is not certain
//! is in `doubts`.

use foldhash::HashMap;

use crate::graph::{Edge, Graph, Vertex};
use crate::solve::crew::Clear;

pub(super) struct Change<'a> {
    pub old: &'a Graph,
    pub new: &'a Graph,
    /// Each old passage that is still there, and its counterpart, as their stops from the same end.
    pairs: Vec<[Vec<Vertex>; 2]>,
    /// For each old edge, its passage's place in `pairs`.
    pair_of: Vec<Option<usize>>,
    doubts: HashMap<Edge, Doubt>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    /// Only its length tells it from the others between its ends.
    MatchedByLength,
    /// It has no counterpart, though a passage between its ends is left over.
    Unmatched,
}

struct Passage {
    /// From end to end, through any waypoints.
    stops: Vec<Vertex>,
    id: Option<String>,
    title: Option<String>,
    length: Option<f64>,
}

impl<'a> Change<'a> {
    pub fn between(old: &'a Graph, new: &'a Graph) -> Self {
        let pair_of = vec![None; old.edge_count()];
        let mut change = Self { old, new, pairs: Vec::new(), pair_of, doubts: HashMap::default() };
        let now = passages(new);
        for ([u, v], before) in passages(old).into_iter().filter(|([u, v], _)| u <= v) {
            let ends = change.place(u).zip(change.place(v));
            if let Some(now) = ends.and_then(|(u, v)| now.get(&[u, v])) {
                change.pair_up(&before, now);
            }
        }
        change
    }

    /// `before` and `now` are all the passages between two places.
    fn pair_up(&mut self, before: &[Passage], now: &[Passage]) {
        let found: Vec<_> = (0..before.len()).map(|it| counterpart(it, before, now)).collect();
        let is_one_left_over = found.iter().flatten().count() < now.len();
        for (passage, found) in before.iter().zip(found) {
            let doubt = match found {
                Some((_, doubt)) => doubt,
                None => is_one_left_over.then_some(Doubt::Unmatched),
            };
            for edge in pieces(self.old, &passage.stops).map(|piece| piece.edge) {
                self.doubts.extend(doubt.map(|doubt| (edge, doubt)));
                self.pair_of[edge] = found.map(|_| self.pairs.len());
            }
            if let Some((index, _)) = found {
                self.pairs.push([passage.stops.clone(), now[index].stops.clone()]);
            }
        }
    }

    fn place(&self, v: Vertex) -> Option<Vertex> {
        self.new.names.by_id(&self.old.names.text(v))
    }

    /// A waypoint has no counterpart if its passage is now in one piece.
    pub fn vertex(&self, v: Vertex) -> Option<Vertex> {
        if !self.old.is_waypoint(v) {
            return self.place(v);
        }
        let [before, now] = &self.pairs[self.pair_of[self.old.links(v)[0].edge]?];
        let index = before.iter().position(|&stop| stop == v)?;
        (before.len() == now.len()).then(|| now[index])
    }

    pub fn doubt(&self, edge: Edge) -> Option<Doubt> {
        self.doubts.get(&edge).copied()
    }

    /// The clears in the new graph that lie along an old one, in its direction.
    pub fn along(&self, clear: Clear) -> Vec<Clear> {
        let Some(pair) = self.pair_of[clear.edge] else { return Vec::new() };
        let [before, now] = &self.pairs[pair];
        let mut own = pieces(self.old, before).enumerate();
        let (index, piece) = own.find(|(_, it)| it.edge == clear.edge).expect("it is a piece");
        let stops = if before.len() == now.len() { &now[index..index + 2] } else { &now[..] };
        let mut clears: Vec<Clear> = pieces(self.new, stops).collect();
        if piece.from != clear.from {
            clears = clears.into_iter().rev().map(Clear::reversed).collect();
        }
        clears
    }

    /// The new edges that these old clears have made clean from end to end, each once.
    pub fn cleaned_by(&self, clears: &[Clear]) -> Vec<Clear> {
        let mut is_cleared = vec![false; self.old.edge_count()];
        for clear in clears {
            is_cleared[clear.edge] = true;
        }
        let is_enough = |clear: &Clear| {
            let pair = self.pair_of[clear.edge].map(|pair| &self.pairs[pair]);
            pair.is_some_and(|[before, now]| {
                before.len() <= now.len() || pieces(self.old, before).all(|it| is_cleared[it.edge])
            })
        };
        self.along_all(clears.iter().copied().filter(is_enough))
    }

    /// The new edges that lie along any of these old clears, each once.
    pub fn along_all(&self, clears: impl Iterator<Item = Clear>) -> Vec<Clear> {
        let mut is_taken = vec![false; self.new.edge_count()];
        let along = clears.flat_map(|clear| self.along(clear));
        along.filter(|clear| !std::mem::replace(&mut is_taken[clear.edge], true)).collect()
    }
}

fn pieces(graph: &Graph, stops: &[Vertex]) -> impl Iterator<Item = Clear> {
    stops.windows(2).map(|pair| Clear::between(graph, pair[0], pair[1]))
}

/// By their ends, both ways round, and in the order of their numbers.
fn passages(graph: &Graph) -> HashMap<[Vertex; 2], Vec<Passage>> {
    let mut passages: HashMap<_, Vec<Passage>> = HashMap::default();
    let rank = |v: Vertex| graph.names.rank(v);
    for from in graph.vertices().filter(|&v| !graph.is_waypoint(v)) {
        for first in graph.links(from) {
            let mut stops = vec![from, first.to];
            while let [.., before, last] = stops[..]
                && graph.is_waypoint(last)
            {
                stops.extend(graph.links(last).iter().map(|link| link.to).find(|&v| v != before));
            }
            let to = stops[stops.len() - 1];
            let is_loop_backwards = from == to && rank(stops[1]) > rank(stops[2]);
            if is_loop_backwards {
                continue;
            }
            let passage = Passage {
                id: graph.as_listed(first.edge).and_then(|listed| listed.id).map(str::to_owned),
                title: graph.title(first.edge),
                length: pieces(graph, &stops).map(|piece| graph.length(piece.edge)).sum(),
                stops,
            };
            passages.entry([from, to]).or_default().push(passage);
        }
    }
    for parallel in passages.values_mut() {
        parallel.sort_by_key(|passage| rank(passage.stops[1]));
    }
    passages
}

/// Which of `now` is `before[index]`.
fn counterpart(
    index: usize,
    before: &[Passage],
    now: &[Passage],
) -> Option<(usize, Option<Doubt>)> {
    let own = &before[index];
    if let ([_], [only]) = (before, now) {
        let is_another = own.id.is_some() && only.id.is_some() && own.id != only.id;
        return (!is_another).then_some((0, None));
    }
    let sole = |is_alike: &dyn Fn(&Passage) -> bool| {
        let is_sole = |among: &[Passage]| among.iter().filter(|it| is_alike(it)).count() == 1;
        now.iter().position(is_alike).filter(|_| is_sole(before) && is_sole(now))
    };
    if own.title.is_some()
        && let Some(found) = sole(&|other| other.title == own.title)
    {
        return Some((found, None));
    }
    let look_alike = |a: &Passage, b: &Passage| a.title == b.title && a.length == b.length;
    if before.len() == now.len() && before.iter().zip(now).all(|(a, b)| look_alike(a, b)) {
        return Some((index, None));
    }
    sole(&|other| look_alike(own, other)).map(|found| (found, Some(Doubt::MatchedByLength)))
}
