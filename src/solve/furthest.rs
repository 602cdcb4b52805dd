//! The most edges that too few agents can clean, without letting dirt back.
//!
//! A position is its set of clean edges. Its *guards* are the vertices with both clean and dirty
//! edges. To clean an edge from `u` takes the other guards, the one who walks, and one who stays on
//! `u` if that has other dirty edges. With entrances, `u` must be one, or have a clean edge.
//!
//! A move that adds no guard is made at once. That loses nothing: the edge would add no guard to any
//! later position either, so every later move is still possible with it clean.
//!
//! The other moves are tried in a beam, which is widened until it drops no position. The result is
//! then exact.

use std::cmp::Reverse;

use foldhash::HashSet;

use crate::graph::{Graph, Link, Vertex};
use crate::rules::Step;

/// A position in which no agent can move.
pub(crate) struct Furthest {
    /// A search that gets there, for agents who may land anywhere.
    pub steps: Vec<Step>,
    /// Whether no position has more clean edges.
    pub is_exact: bool,
}

#[derive(Clone)]
struct Advance {
    clean: Vec<u64>,
    cleaned: usize,
    guards: Vec<Vertex>,
    /// Its last move, in the search's list.
    last: Option<usize>,
}

struct Move {
    from: Vertex,
    link: Link,
    before: Option<usize>,
}

struct Search<'g> {
    graph: &'g Graph,
    agents: usize,
    moves: Vec<Move>,
    /// Counted in edges looked at.
    work: usize,
    most_work: usize,
}

/// `None` if even the narrowest beam takes more than `work`.
pub(crate) fn furthest(graph: &Graph, agents: usize, work: usize) -> Option<Furthest> {
    let mut search = Search { graph, agents, moves: Vec::new(), work: 0, most_work: work };
    let mut best: Option<(usize, Furthest)> = None;
    let mut width = 1;
    while let Some((stuck, is_exact)) = search.beam(width) {
        if is_exact || best.as_ref().is_none_or(|(cleaned, _)| stuck.cleaned > *cleaned) {
            best = Some((stuck.cleaned, Furthest { steps: search.steps_to(&stuck), is_exact }));
        }
        if is_exact {
            break;
        }
        width *= 8;
    }
    best.map(|(_, furthest)| furthest)
}

impl Advance {
    fn start(graph: &Graph) -> Self {
        let clean = vec![0; graph.edge_count().div_ceil(64)];
        Self { clean, cleaned: 0, guards: Vec::new(), last: None }
    }

    fn is_dirty(&self, link: Link) -> bool {
        self.clean[link.edge.index() / 64] >> (link.edge.index() % 64) & 1 == 0
    }

    fn dirty_at(&self, graph: &Graph, v: Vertex) -> usize {
        graph.links(v).iter().filter(|&&link| self.is_dirty(link)).count()
    }

    fn clean(&mut self, graph: &Graph, from: Vertex, link: Link) {
        self.clean[link.edge.index() / 64] |= 1 << (link.edge.index() % 64);
        self.cleaned += 1;
        for end in [from, link.to] {
            self.guards.retain(|&guard| guard != end);
            if self.dirty_at(graph, end) > 0 {
                self.guards.push(end);
            }
        }
    }
}

impl Search<'_> {
    /// The best position that it met, and whether it dropped none.
    fn beam(&mut self, width: usize) -> Option<(Advance, bool)> {
        self.moves.clear();
        let mut best = Advance::start(self.graph);
        let mut seen = HashSet::default();
        let mut level = vec![best.clone()];
        let mut is_exact = true;
        while !level.is_empty() {
            let mut next = Vec::new();
            for position in &level {
                let children = self.children(position)?;
                if children.is_empty() && position.cleaned > best.cleaned {
                    best = position.clone();
                }
                next.extend(children.into_iter().filter(|child| seen.insert(child.clean.clone())));
            }
            next.sort_by_key(|position| (position.guards.len(), Reverse(position.cleaned)));
            is_exact &= next.len() <= width;
            for dropped in next.drain(width.min(next.len())..) {
                seen.remove(&dropped.clean);
            }
            level = next;
        }
        Some((best, is_exact))
    }

    /// `None` once the work has run out.
    fn children(&mut self, position: &Advance) -> Option<Vec<Advance>> {
        let graph = self.graph;
        let mut children = Vec::new();
        for from in graph.vertices() {
            if !self.can_leave(position, from) {
                continue;
            }
            for &link in graph.links(from).iter().filter(|&&link| position.is_dirty(link)) {
                let mut child = position.clone();
                let mut next = Some((from, link));
                while let Some((from, link)) = next {
                    if self.work > self.most_work {
                        return None;
                    }
                    self.make(&mut child, from, link);
                    next = self.free_move(&child);
                }
                self.work += child.clean.len();
                children.push(child);
            }
        }
        Some(children)
    }

    fn can_leave(&mut self, position: &Advance, v: Vertex) -> bool {
        self.work += self.graph.links(v).len() + position.guards.len();
        let is_guard = position.guards.contains(&v);
        let entrances = self.graph.entrances();
        let is_in_reach = is_guard || entrances.is_empty() || entrances.contains(&v);
        let others = position.guards.len() - usize::from(is_guard);
        is_in_reach && others + position.dirty_at(self.graph, v).min(2) <= self.agents
    }

    /// A move of a guard's that adds no guard.
    fn free_move(&mut self, position: &Advance) -> Option<(Vertex, Link)> {
        let graph = self.graph;
        for &from in &position.guards {
            if !self.can_leave(position, from) {
                continue;
            }
            let is_last = position.dirty_at(graph, from) == 1;
            let is_free = |link: &Link| {
                is_last || position.guards.contains(&link.to) || graph.degree(link.to) == 1
            };
            let mut dirty = graph.links(from).iter().copied().filter(|&it| position.is_dirty(it));
            if let Some(link) = dirty.find(is_free) {
                return Some((from, link));
            }
        }
        None
    }

    fn make(&mut self, position: &mut Advance, from: Vertex, link: Link) {
        self.work += self.graph.links(from).len() + self.graph.links(link.to).len();
        position.clean(self.graph, from, link);
        self.moves.push(Move { from, link, before: position.last });
        position.last = Some(self.moves.len() - 1);
    }

    /// Between two moves, one agent stands on each guard's vertex and no other is on the graph.
    fn steps_to(&self, end: &Advance) -> Vec<Step> {
        let trail = std::iter::successors(end.last, |&at| self.moves[at].before);
        let trail: Vec<&Move> = trail.map(|at| &self.moves[at]).collect();
        let mut position = Advance::start(self.graph);
        let mut steps = Vec::new();
        for &Move { from, link, .. } in trail.into_iter().rev() {
            let [held_from, held_to] = [from, link.to].map(|v| position.guards.contains(&v));
            let landings = position.dirty_at(self.graph, from).min(2) - usize::from(held_from);
            steps.extend(std::iter::repeat_n(Step::land(from), landings));
            steps.push(Step::slide(from, link.to));
            position.clean(self.graph, from, link);
            let spare = 1 + usize::from(held_to) - usize::from(position.guards.contains(&link.to));
            steps.extend(std::iter::repeat_n(Step::recall(link.to), spare));
        }
        steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Labels;
    use crate::random::Random;
    use crate::rules::Board;

    /// Tries every set of clean edges that one more edge leads to.
    fn naive(graph: &Graph, agents: usize) -> u32 {
        let at = |v: Vertex| graph.links(v).iter().fold(0u32, |all, it| all | 1 << it.edge.index());
        let mut is_reached = vec![false; 1 << graph.edge_count()];
        is_reached[0] = true;
        let mut most = 0;
        for clean in 0..is_reached.len() as u32 {
            if !is_reached[clean as usize] {
                continue;
            }
            most = most.max(clean.count_ones());
            let is_guard = |v: &Vertex| at(*v) & clean != 0 && at(*v) & !clean != 0;
            for u in graph.vertices() {
                let entrances = graph.entrances();
                let is_in_reach =
                    entrances.is_empty() || entrances.contains(&u) || at(u) & clean != 0;
                let others = graph.vertices().filter(|&v| v != u).filter(is_guard).count();
                let own = if (at(u) & !clean).count_ones() > 1 { 2 } else { 1 };
                for link in graph.links(u).iter().filter(|_| is_in_reach && others + own <= agents)
                {
                    is_reached[(clean | 1 << link.edge.index()) as usize] = true;
                }
            }
        }
        most
    }

    #[test]
    fn it_cleans_as_much_as_a_naive_search_and_its_steps_replay() {
        let mut random = Random::new(5);
        for round in 0..60 {
            let count = 5 + round % 4;
            let mut end = || random.below(count) as u32;
            let edges = (0..13).map(|_| [end(), end()]).filter(|[u, v]| u != v).collect();
            let mut graph = Graph::new(Labels::From(1), count, edges).0;
            let open = graph.clone();
            if round % 3 == 0 {
                graph.set_entrances(vec![Vertex::new(0)]);
            }
            for agents in 2..=3 {
                let found = furthest(&graph, agents, usize::MAX).unwrap();
                let mut board = Board::new(&open);
                for &step in &found.steps {
                    assert!(!board.play(step).unwrap(), "{round}");
                }
                let cleaned = graph.edge_count() - board.dirty_edges();
                assert!(found.is_exact && board.peak() as usize <= agents);
                assert_eq!(cleaned as u32, naive(&graph, agents), "{round} {agents}");
            }
        }
    }
}
