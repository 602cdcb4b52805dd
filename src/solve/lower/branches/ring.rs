//! Cycles that share no bundle, and how best to cut each into arcs.
//!
//! A ring's *top* is its junction nearest to the root. Any cut of the ring leaves a left and a
//! right arc, which hang on the top as in a tree. If two more arcs lie between them and each needs
//! k, those two are joined to each other and to the rest. That is all that a fork for k means, and
//! it uses up no junction, so the top stays free to be part of a third branch.

use crate::proof::Measure;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Reduced, SpanningTree};
use crate::solve::tree::{Label, Tally};
use crate::solve::tuning;

pub(super) struct Ring {
    pub top: Junction,
    /// The other junctions, in order round the ring.
    pub below: Vec<Junction>,
}

/// Rings that each add one bundle to the tree, in the tree's order of their tops. The flags tell
/// whose bundle to its parent lies on a ring.
pub(super) fn edge_disjoint(graph: &Reduced, tree: &SpanningTree) -> (Vec<Ring>, Vec<bool>) {
    let mut rings = Vec::new();
    let mut is_on_ring = vec![false; graph.len()];
    if graph.cycle_rank() == 0 {
        return (rings, is_on_ring);
    }
    let mut place = vec![0; graph.len()];
    for (index, &v) in (0u32..).zip(&tree.order) {
        place[v] = index;
    }
    // A ring is found by climbing the tree from both ends of a bundle. A climb that meets an earlier
    // ring is wasted, so the steps of all climbs are limited, which keeps the time linear.
    let mut steps_left = tuning::RING_STEPS_PER_JUNCTION * graph.len();
    let mut climbs = [Vec::new(), Vec::new()];
    for &v in &tree.order {
        for other in graph.neighbours(v) {
            if place[other] > place[v] || tree.parent[v] == other {
                continue;
            }
            // The end that is later in the tree's order is no ancestor of the other, so it climbs.
            let mut ends = [v, other];
            climbs.iter_mut().for_each(Vec::clear);
            while ends[0] != ends[1] && steps_left > 0 {
                let side = usize::from(place[ends[1]] > place[ends[0]]);
                if is_on_ring[ends[side]] {
                    break;
                }
                climbs[side].push(ends[side]);
                ends[side] = tree.parent[ends[side]];
                steps_left -= 1;
            }
            if ends[0] == ends[1] {
                let below: Vec<_> = climbs[0].iter().rev().chain(&climbs[1]).copied().collect();
                for &member in &below {
                    is_on_ring[member] = true;
                }
                rings.push(Ring { top: ends[0], below });
            }
        }
    }
    rings.sort_by_key(|ring| place[ring.top]);
    (rings, is_on_ring)
}

/// The arcs are `..left`, `left..middle`, `middle..right` and `right..`.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub left: usize,
    pub middle: usize,
    pub right: usize,
    /// The label of the two arcs in the middle, unless they are empty.
    pub hub: Option<Label>,
}

/// The junctions of a ring below its top, each by what hangs on it.
struct Arcs<'t> {
    tallies: &'t [Tally],
    measure: Measure,
}

/// The best of the splits that are tried. On a short ring those start everywhere.
pub(super) fn split(tallies: &[Tally], measure: Measure, budget: &mut Budget<'_>) -> Split {
    let arcs = Arcs { tallies, measure };
    let starts: Vec<usize> = if tallies.len() < tuning::RING_CUTS {
        (0..=tallies.len()).collect()
    } else {
        (0..tuning::RING_CUTS).map(|_| budget.random.below(tallies.len() + 1)).collect()
    };
    budget.spend(100 + 25 * starts.len() * tallies.len());

    let plain = starts.iter().map(|&cut| Split { left: cut, middle: cut, right: cut, hub: None });
    let mut best = plain.max_by_key(|&split| arcs.merit(split)).expect("a ring has a cut");
    let mut best_merit = arcs.merit(best);
    let count = arcs.own_need(best_merit.0);
    for split in starts.iter().filter_map(|&left| arcs.with_hub(left, count)) {
        let merit = arcs.merit(split);
        if merit > best_merit {
            best = split;
            best_merit = merit;
        }
    }
    best
}

impl Arcs<'_> {
    /// The label at a junction, when the arc so far hangs on it too.
    fn extended(&self, arc: Option<Label>, place: usize) -> Label {
        let mut tally = self.tallies[place];
        if let Some(arc) = arc {
            tally.add(arc);
        }
        tally.join_by(self.measure)
    }

    /// The label of an arc at its last junction.
    fn label(&self, places: impl Iterator<Item = usize>) -> Option<Label> {
        places.fold(None, |arc, place| Some(self.extended(arc, place)))
    }

    /// The label that the top would have with nothing else on it. Ties go to the split that can do
    /// most without the top.
    fn merit(&self, split: Split) -> (Label, Option<Label>) {
        let left = self.label((0..split.left).rev());
        let right = self.label(split.right..self.tallies.len());
        let mut top = Tally::needing(2);
        for label in [left, right, split.hub].into_iter().flatten() {
            top.add(label);
        }
        (top.join_by(self.measure), left.max(right).max(split.hub))
    }

    /// The highest count in `label` that depends on the ring. Higher counts come from forks wholly
    /// below one of its junctions, which any way of cutting the ring would keep.
    fn own_need(&self, mut label: Label) -> u32 {
        while !label.is_open() {
            let count = label.need();
            let holds_below = |tally: &Tally| {
                let own = tally.join_by(self.measure);
                own.is_critical_at(count) && own.up_to(count) != Some(Label::fork(count))
            };
            if !self.tallies.iter().any(holds_below) {
                break;
            }
            label = label.without_hardest();
        }
        label.need()
    }

    /// The split whose middle arcs start at `left`, and are the shortest that need `count`.
    fn with_hub(&self, left: usize, count: u32) -> Option<Split> {
        let (middle, first) = self.shortest(left, count)?;
        let (right, second) = self.shortest(middle, count)?;
        let hub = Label::fork(count).with_those_above(count, first).with_those_above(count, second);
        // A harder part on the ring itself would break the ring.
        let is_whole = self.stays_clear((0..left).rev(), count)
            && self.stays_clear(right..self.tallies.len(), count);
        is_whole.then_some(Split { left, middle, right, hub: Some(hub) })
    }

    fn stays_clear(&self, mut places: impl Iterator<Item = usize>, count: u32) -> bool {
        let mut arc = None;
        places.all(|place| {
            let label = self.extended(arc, place);
            arc = Some(label);
            is_clear_above(label, count)
        })
    }

    /// The end and the label of the shortest arc from `start` that needs `count`.
    fn shortest(&self, start: usize, count: u32) -> Option<(usize, Label)> {
        let mut arc = None;
        for place in start..self.tallies.len() {
            let label = self.extended(arc, place);
            if !is_clear_above(label, count) {
                return None;
            }
            if label.has(count) {
                return Some((place + 1, label));
            }
            arc = Some(label);
        }
        None
    }
}

/// Whether the branch's root is still free once its counts above `count` are set aside: none of
/// them uses the root, either in a part or as a fork.
fn is_clear_above(label: Label, count: u32) -> bool {
    label.up_to(count).is_some_and(|rest| rest != Label::EDGE)
}
