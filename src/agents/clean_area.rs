//! The clean ground that has spread from the entrances, and short ways across it.
//!
//! Dirt never comes back, and every agent walked in. So each clean edge is joined to an entrance by
//! clean edges, and a vertex can be walked to exactly when it is an entrance or has a clean edge.
//!
//! The edges by which vertices were first reached form a forest of *trails*, one tree for each
//! entrance. A way along the trails is found in time proportional to its length, and while the clean
//! ground has no other edge it is the only way. Any other clean edge is a *shortcut*. Then a search
//! looks for a better way, with work that grows as the square of the way's length, as the ground
//! within reach does on a map. That bound keeps a hub from being scanned at every visit; past it,
//! the trail is taken.

use super::shortest::{Search, length_of};
use crate::graph::{Graph, NONE, Vertex};
use crate::rules::Board;

/// Trails are followed for this many edges at first, and then this many times further in each round.
const FIRST_REACH: usize = 2;
const REACH_GROWTH: usize = 4;
/// The links that any search may look at. It makes the ways across a building exactly the shortest.
const LEAST_SEARCH_WORK: usize = 4096;
/// A square grid has 8 r² links within r edges of a vertex.
const SEARCH_WORK_PER_SQUARED_REACH: usize = 16;

/// How a vertex was first reached.
#[derive(Clone, Copy)]
struct Arrival {
    /// The vertex before it on the trail.
    from: Vertex,
    /// The edges back to the entrance.
    depth: u32,
    /// The index of that entrance, or `NONE` if the vertex has not been reached.
    entrance: u32,
}

/// The vertices of which the nearest is sought.
pub(super) struct Goals<'a, Test> {
    /// Some of them, of which at least one can be walked to.
    pub known: &'a [Vertex],
    pub all_are_known: bool,
    pub includes: Test,
}

pub(super) struct CleanArea<'g> {
    graph: &'g Graph,
    arrivals: Vec<Arrival>,
    /// A union-find over the entrances: two are in one *piece* once clean edges join them.
    pieces: Vec<u32>,
    has_shortcuts: bool,
    has_lengths: bool,
    search: Search,
    /// Every vertex with a spare agent, and some that have lost theirs. The latest are last.
    pub spare_places: Vec<Vertex>,
    is_spare_place: Vec<bool>,
    /// The last way that was found.
    pub way: Vec<Vertex>,
}

impl<'g> CleanArea<'g> {
    /// Without entrances it is empty, and must not be asked anything.
    pub fn new(graph: &'g Graph) -> Self {
        let entrances = graph.entrances();
        let vertex_count = if entrances.is_empty() { 0 } else { graph.vertex_count() };
        let unreached = Arrival { from: Vertex::NONE, depth: 0, entrance: NONE };
        let mut arrivals = vec![unreached; vertex_count];
        for (index, &entrance) in entrances.iter().enumerate() {
            arrivals[entrance].entrance = index as u32;
        }
        let has_lengths =
            vertex_count > 0 && graph.edges().any(|edge| graph.length(edge).is_some());
        Self {
            graph,
            arrivals,
            pieces: (0..entrances.len() as u32).collect(),
            has_shortcuts: false,
            has_lengths,
            search: Search::new(has_lengths),
            spare_places: Vec::new(),
            is_spare_place: vec![false; vertex_count],
            way: Vec::new(),
        }
    }

    #[inline]
    pub fn is_reached(&self, v: Vertex) -> bool {
        self.arrivals[v].entrance != NONE
    }

    /// The entrance at which the trail to a reached vertex starts.
    pub fn entrance_of(&self, v: Vertex) -> Vertex {
        self.graph.entrances()[self.arrivals[v].entrance as usize]
    }

    /// The edges on the trail to a reached vertex.
    pub fn depth(&self, v: Vertex) -> u32 {
        self.arrivals[v].depth
    }

    /// The same number for two reached vertices exactly when clean edges join them.
    #[inline]
    pub fn piece_of(&mut self, v: Vertex) -> u32 {
        let mut piece = self.arrivals[v].entrance as usize;
        while self.pieces[piece] as usize != piece {
            self.pieces[piece] = self.pieces[self.pieces[piece] as usize];
            piece = self.pieces[piece] as usize;
        }
        piece as u32
    }

    /// An agent has just cleaned the edge from `from` to `to`.
    pub fn extend(&mut self, from: Vertex, to: Vertex) {
        debug_assert!(self.is_reached(from), "an agent stood there");
        if self.is_reached(to) {
            self.has_shortcuts = true;
            let near_piece = self.piece_of(from);
            let far_piece = self.piece_of(to);
            self.pieces[far_piece as usize] = near_piece;
        } else {
            let Arrival { depth, entrance, .. } = self.arrivals[from];
            self.arrivals[to] = Arrival { from, depth: depth + 1, entrance };
        }
    }

    pub fn note_spare(&mut self, v: Vertex) {
        if !self.is_spare_place[v] {
            self.is_spare_place[v] = true;
            self.spare_places.push(v);
        }
    }

    /// Drops an entry of `spare_places`. Those before it stay where they are.
    pub fn forget_spare_place(&mut self, index: usize) {
        let v = self.spare_places.swap_remove(index);
        self.is_spare_place[v] = false;
    }

    /// Sets `way` to a short way over clean edges, from one of the goals to one of the places. Gives
    /// the links that were searched.
    pub fn find_way(
        &mut self,
        board: &Board<'_>,
        goals: &Goals<'_, impl Fn(Vertex) -> bool>,
        places: &[Vertex],
    ) -> usize {
        self.way.clear();
        let trails_suffice = goals.all_are_known && !self.has_shortcuts && !self.has_lengths;
        if !trails_suffice {
            if let Some(ends) = self.next_door(board, goals, places) {
                self.way.extend(ends);
                return 0;
            }
            self.search.start(self.graph, places);
        }
        let mut reach = FIRST_REACH;
        while self.way.is_empty() {
            if let Some((goal, place)) = self.nearest_by_trail(goals.known, places, reach) {
                self.follow_trails(goal, place);
            }
            if !trails_suffice {
                self.search_for_shorter_way(board, &goals.includes, reach);
            }
            reach *= REACH_GROWTH;
        }
        if trails_suffice { 0 } else { self.search.work }
    }

    /// A known goal that is one clean edge from a place, if nothing can be nearer. In a dense graph
    /// this is the rule, and a search would be dear.
    fn next_door(
        &self,
        board: &Board<'_>,
        goals: &Goals<'_, impl Fn(Vertex) -> bool>,
        places: &[Vertex],
    ) -> Option<[Vertex; 2]> {
        if self.has_lengths || places.iter().any(|&place| (goals.includes)(place)) {
            return None;
        }
        for &goal in goals.known {
            for &place in places {
                if self.graph.edge(goal, place).is_some_and(|edge| !board.is_dirty(edge)) {
                    return Some([goal, place]);
                }
            }
        }
        None
    }

    /// Takes the search further, and replaces `way` if it finds a shorter one or there is none.
    fn search_for_shorter_way(
        &mut self,
        board: &Board<'_>,
        is_goal: impl Fn(Vertex) -> bool,
        reach: usize,
    ) {
        let bound = if self.way.is_empty() { f64::INFINITY } else { self.way_length() };
        let area = reach.saturating_mul(reach);
        let work_limit = area.saturating_mul(SEARCH_WORK_PER_SQUARED_REACH).max(LEAST_SEARCH_WORK);
        if let Some(goal) = self.search.advance(board, is_goal, bound, work_limit) {
            self.way.clear();
            self.search.way_from(goal, &mut self.way);
        }
    }

    fn way_length(&self) -> f64 {
        let edges = self.way.windows(2).filter_map(|ends| self.graph.edge(ends[0], ends[1]));
        edges.map(|edge| length_of(self.graph, edge)).sum()
    }

    /// The goal and the place with the fewest edges of trail between them, if those are within reach.
    fn nearest_by_trail(
        &self,
        goals: &[Vertex],
        places: &[Vertex],
        mut reach: usize,
    ) -> Option<(Vertex, Vertex)> {
        let mut nearest = None;
        for &goal in goals {
            for &place in places {
                let Some((edges, _)) = self.meet(goal, place, reach) else { continue };
                nearest = Some((goal, place));
                if edges == 0 {
                    return nearest;
                }
                reach = edges - 1;
            }
        }
        nearest
    }

    /// Follows the trails back from both vertices. Gives the edges between the two and the vertex at
    /// which the trails meet, unless that takes more than `reach` edges.
    #[inline]
    fn meet(&self, mut u: Vertex, mut v: Vertex, reach: usize) -> Option<(usize, Vertex)> {
        let same_tree = self.arrivals[u].entrance == self.arrivals[v].entrance;
        if !same_tree || self.depth(u).abs_diff(self.depth(v)) as usize > reach {
            return None;
        }
        for edges in 0..=reach {
            if u == v {
                return Some((edges, u));
            }
            if self.depth(u) > self.depth(v) {
                u = self.arrivals[u].from;
            } else {
                v = self.arrivals[v].from;
            }
        }
        None
    }

    /// Sets `way` to the way along the trails between two vertices of one tree.
    fn follow_trails(&mut self, start: Vertex, end: Vertex) {
        let (_, fork) = self.meet(start, end, usize::MAX).expect("trails of one tree meet");
        self.append_trail(start, fork);
        self.way.push(fork);
        let turn = self.way.len();
        self.append_trail(end, fork);
        self.way[turn..].reverse();
    }

    /// Appends the trail from `v` back to just before `fork`.
    fn append_trail(&mut self, mut v: Vertex, fork: Vertex) {
        while v != fork {
            self.way.push(v);
            v = self.arrivals[v].from;
        }
    }
}
