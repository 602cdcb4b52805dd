//! Tells whether `a→b` and `b→a` are the two directions of one passage, or two passages.
//!
//! Edges of different lengths are always two. For the rest, the rule of the file's format decides,
//! and may ask how the file lists its other passages.

use std::cmp::Ordering;

use super::listing::Listed;

/// Lengths that differ by less than this share are one length, summed in another order.
const LENGTH_TOLERANCE: f64 = 1e-6;
/// A file's habit is clear if it lists this many times more passages in one way than in the other.
const CLEAR_MAJORITY: usize = 2;
/// Fewer passages than this, listed in both directions, may be so by chance.
const FEWEST_FOR_A_HABIT: usize = 3;

/// When `a→b` and `b→a` of one length are one passage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pairing {
    Always,
    /// Unless each has an id of its own. Even then, if most passages are listed in both directions.
    UnlessOwnIds,
    /// For edges with no direction, where which end comes first is chance: only if every edge is
    /// listed from both ends.
    IfAllAreDoubled,
    Never,
}

/// How a file lists its passages, loops apart.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Habit {
    /// Passages that are listed once in each direction, or once and as having none.
    pub both_ways: usize,
    pub one_way: usize,
    /// Reverse pairs whose halves have ids of their own.
    pub with_own_ids: usize,
    /// The ends of the first of those, as places in vertex order.
    pub example: Option<[u32; 2]>,
    /// Whether some two vertices have more edges in one direction than in the other.
    is_lopsided: bool,
}

/// What remains of the edges between two vertices, the shortest first.
#[derive(Default)]
pub(super) struct Paired {
    pub passages: Vec<Listed>,
    /// Each second half of a pair, with the first half: both as places in the listing.
    pub second_halves: Vec<[u32; 2]>,
}

impl Habit {
    /// Counts the edges between two vertices, which come sorted by length.
    pub(super) fn count(&mut self, between: &[Listed]) {
        if between[0].is_loop() {
            return;
        }
        let reversed = between.iter().filter(|edge| edge.is_reversed).count();
        self.is_lopsided |= 2 * reversed != between.len();
        let undirected = between.iter().filter(|edge| edge.is_undirected).count();
        let pairs = if between.len() == 1 { 0 } else { pair_most(between).second_halves.len() };
        let both_ways = (pairs + undirected).min(between.len() - pairs);
        self.both_ways += both_ways;
        self.one_way += between.len() - pairs - both_ways;
        if pairs > 0 {
            let with_own_ids = pairs.saturating_sub(pair_alike(between).second_halves.len());
            self.with_own_ids += with_own_ids;
            if with_own_ids > 0 {
                self.example.get_or_insert(between[0].ends);
            }
        }
    }

    pub fn is_both_ways(&self) -> bool {
        self.both_ways > self.one_way
    }

    pub fn is_clear(&self) -> bool {
        if self.is_both_ways() {
            self.both_ways >= FEWEST_FOR_A_HABIT.max(CLEAR_MAJORITY * self.one_way)
        } else {
            self.one_way >= CLEAR_MAJORITY * self.both_ways
        }
    }
}

impl Pairing {
    /// Whether [`pair_up`](Self::pair_up) looks at the file's habit.
    pub(super) fn needs_habit(self) -> bool {
        matches!(self, Self::UnlessOwnIds | Self::IfAllAreDoubled)
    }

    /// Pairs up the edges between two vertices, which come sorted by length.
    pub(super) fn pair_up(self, between: &[Listed], habit: &Habit) -> Paired {
        let is_loop = between[0].is_loop();
        match self {
            Self::UnlessOwnIds if is_loop => pair_loops(between, habit.is_both_ways()),
            Self::UnlessOwnIds if habit.is_both_ways() => pair_most(between),
            Self::UnlessOwnIds => pair_alike(between),
            Self::IfAllAreDoubled if habit.is_lopsided => Paired::none(between),
            Self::IfAllAreDoubled if is_loop && habit.both_ways > 0 => pair_loops(between, true),
            Self::Always | Self::IfAllAreDoubled => pair_reversed(between),
            Self::Never => Paired::none(between),
        }
    }
}

impl Paired {
    fn none(between: &[Listed]) -> Self {
        Self { passages: between.to_vec(), second_halves: Vec::new() }
    }

    fn pair(&mut self, a: Listed, b: Listed) {
        self.passages.push(a);
        self.second_halves.push([b.index, a.index]);
    }

    fn append(&mut self, other: Self) {
        self.passages.extend(other.passages);
        self.second_halves.extend(other.second_halves);
    }

    fn sorted(mut self) -> Self {
        self.passages.sort_by(by_length);
        self
    }
}

/// Pairs up all that can be. Edges of one length go first; then one with no length pairs with any
/// that is left.
fn pair_reversed(between: &[Listed]) -> Paired {
    let mut paired = Paired::default();
    // Edges that wait for a partner, by direction. They are sorted, so the nearest length is last.
    let mut waiting: [Vec<Listed>; 2] = Default::default();
    for &edge in between {
        let direction = usize::from(edge.is_reversed);
        match waiting[1 - direction].pop_if(|other| may_be_one(other, &edge)) {
            Some(other) => paired.pair(other, edge),
            None => waiting[direction].push(edge),
        }
    }
    paired.passages.extend(waiting.into_iter().flatten());
    paired.sorted()
}

/// The same, but an edge with an id and no direction is a whole passage already.
fn pair_most(between: &[Listed]) -> Paired {
    let is_whole = |edge: &Listed| edge.is_undirected && edge.identity.is_some();
    let (whole, halves): (Vec<Listed>, Vec<Listed>) = between.iter().partition(|e| is_whole(e));
    let mut paired = pair_reversed(&halves);
    paired.append(pair_alike(&whole));
    paired.sorted()
}

/// Pairs up only edges with the same id, or with none.
fn pair_alike(between: &[Listed]) -> Paired {
    let mut by_identity = between.to_vec();
    by_identity.sort_by_key(|edge| edge.identity);
    let mut paired = Paired::default();
    for alike in by_identity.chunk_by(|a, b| a.identity == b.identity) {
        paired.append(pair_reversed(alike));
    }
    paired.passages.sort_by_key(|edge| edge.index);
    paired.sorted()
}

/// A loop has no end to come first. Two of one length are one if they run through the same point,
/// or if that is unknown and the file lists its passages `both_ways`.
fn pair_loops(between: &[Listed], both_ways: bool) -> Paired {
    let middle = |edge: &Listed| edge.middle.map(|point| point.map(f64::to_bits));
    let mut by_middle = between.to_vec();
    by_middle.sort_by_key(middle);
    let mut paired = Paired::default();
    let mut waiting: Option<Listed> = None;
    for edge in by_middle {
        let is_partner = |other: &mut Listed| {
            let has_evidence = both_ways || edge.middle.is_some();
            let are_halves = !other.is_undirected && !edge.is_undirected;
            has_evidence && are_halves && other.middle == edge.middle && may_be_one(other, &edge)
        };
        match waiting.take_if(is_partner) {
            Some(other) => paired.pair(other, edge),
            None => paired.passages.extend(waiting.replace(edge)),
        }
    }
    paired.passages.extend(waiting);
    paired.passages.sort_by_key(|edge| edge.index);
    paired.sorted()
}

fn may_be_one(a: &Listed, b: &Listed) -> bool {
    match (a.length, b.length) {
        (Some(a), Some(b)) => (a - b).abs() <= LENGTH_TOLERANCE * a.max(b),
        _ => true,
    }
}

/// Those with no length come last.
pub(super) fn by_length(a: &Listed, b: &Listed) -> Ordering {
    let length = |edge: &Listed| edge.length.unwrap_or(f64::INFINITY);
    length(a).total_cmp(&length(b))
}
