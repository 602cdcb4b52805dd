//! Beam search: the best few positions with each number of junctions placed.
//!
//! Invariant: all the candidates of a layer have placed equally many junctions, and no two have
//! placed the same set. They are ranked by their peak so far, then by their boundary, and then by
//! how many unreached neighbours the boundary has. A candidate that has a greedy step takes it, and no other.

use crate::graph::NONE;
use crate::random::scramble;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Layout, LayoutPosition, Reduced};
use crate::solve::tuning;

#[derive(Default)]
struct Candidate {
    position: LayoutPosition,
    /// The junctions worth appending: those that are reached, or are next to one that is.
    near: Vec<Junction>,
    peak: u32,
    /// The hash of the set of placed junctions.
    hash: u64,
    /// Its last entry in the trail.
    trail: u32,
}

impl Candidate {
    fn copy_from(&mut self, other: &Self) {
        self.position.copy_from(&other.position);
        self.near.clone_from(&other.near);
        self.peak = other.peak;
        self.hash = other.hash;
        self.trail = other.trail;
    }

    fn hash_with(&self, v: Junction) -> u64 {
        self.hash ^ scramble(u64::from(v.get()) + 1)
    }
}

/// A candidate of the next layer, before it is made.
#[derive(Clone, Copy)]
struct Choice {
    key: u64,
    hash: u64,
    parent: u32,
    junction: Junction,
}

/// Packs the ranking into one number. The hash breaks ties.
fn key(peak: u32, boundary: u32, beyond: u64, hash: u64) -> u64 {
    u64::from(peak) << 48 | u64::from(boundary) << 32 | beyond.min(0xff_ffff) << 8 | hash >> 56
}

struct Beam<'g> {
    graph: &'g Reduced,
    /// Peaks up to this one are all as good as each other.
    aim: u32,
    /// For each junction, whether it is kept for the end.
    is_last: Vec<bool>,
    /// For each step of any candidate: the index of the step before it, and the junction appended.
    trail: Vec<(u32, Junction)>,
    choices: Vec<Choice>,
    /// Candidates that were dropped, kept for their memory.
    unused: Vec<Candidate>,
}

/// Orders the junctions between `prefix` and `suffix`. It gives up when every candidate needs more
/// than `bearable` agents.
pub(crate) fn search(
    graph: &Reduced,
    [prefix, suffix]: [&[Junction]; 2],
    aim: u32,
    bearable: u32,
    budget: &mut Budget<'_>,
) -> Option<Layout> {
    let mut is_last = vec![false; graph.len()];
    suffix.iter().for_each(|&v| is_last[v] = true);
    let steps = prefix.len()..graph.len() - suffix.len();
    let mut beam =
        Beam { graph, aim, is_last, trail: Vec::new(), choices: Vec::new(), unused: Vec::new() };
    let position = LayoutPosition::new(graph);
    let mut first = Candidate { position, trail: NONE, ..Candidate::default() };
    for &v in prefix {
        beam.append(&mut first, v);
    }
    if prefix.is_empty() {
        first.near.extend(graph.junctions());
    }
    budget.spend(6 * graph.size());

    let width = beam.affordable_width(steps.len(), budget);
    let mut layer = vec![first];
    for placed in steps {
        beam.choose(&mut layer, width, budget);
        if placed == 0 {
            layer[0].near.clear();
        }
        layer = beam.next_layer(layer, budget);
        if budget.is_stopped() || layer.iter().all(|candidate| candidate.peak > bearable) {
            return None;
        }
    }
    let best = layer.iter().min_by_key(|candidate| candidate.peak)?;
    Some(Layout::greedy_closure(graph, &[&beam.sequence(best), suffix].concat()))
}

impl Beam<'_> {
    fn affordable_width(&self, steps: usize, budget: &Budget<'_>) -> usize {
        let count = self.graph.len();
        let per_step = 150 + 14 * self.aim as usize + count / 12 + 3 * self.graph.size() / count;
        let width = budget.left() as usize / (per_step * steps.max(1));
        width.clamp(1, tuning::BEAM_CELLS / count)
    }

    fn append(&mut self, candidate: &mut Candidate, v: Junction) {
        let graph = self.graph;
        candidate.peak = candidate.peak.max(candidate.position.cost(graph, v));
        candidate.hash = candidate.hash_with(v);
        candidate.position.append(graph, v, |changed, unreached| {
            let is_first_change = unreached as usize == graph.degree(changed);
            if is_first_change {
                candidate.near.push(changed);
            }
        });
        self.trail.push((candidate.trail, v));
        candidate.trail = self.trail.len() as u32 - 1;
    }

    fn sequence(&self, candidate: &Candidate) -> Vec<Junction> {
        let mut sequence = Vec::with_capacity(self.graph.len());
        let mut entry = candidate.trail;
        while let Some(&(before, junction)) = self.trail.get(entry as usize) {
            sequence.push(junction);
            entry = before;
        }
        sequence.reverse();
        sequence
    }

    /// Leaves the best `width` distinct steps from the layer in `choices`.
    fn choose(&mut self, layer: &mut [Candidate], width: usize, budget: &mut Budget<'_>) {
        self.choices.clear();
        // Some choices will prove to be duplicates, so a few times the width are kept until those go.
        let kept = 3 * width;
        let mut bar = u64::MAX;
        for (parent, candidate) in (0..).zip(layer) {
            self.offer(candidate, parent, bar, budget);
            if self.choices.len() > 2 * kept {
                let rank = |choice: &Choice| (choice.key, choice.hash, choice.parent);
                bar = self.choices.select_nth_unstable_by_key(kept, rank).1.key;
                self.choices.truncate(kept);
            }
        }
        self.choices.sort_unstable_by_key(|choice| (choice.hash, choice.key, choice.parent));
        self.choices.dedup_by_key(|choice| choice.hash);
        self.choices.sort_unstable_by_key(|choice| (choice.key, choice.hash));
        budget.spend(40 * self.choices.len());
        self.choices.truncate(if budget.has_work() { width } else { width.div_ceil(4) });
    }

    /// Lists the steps that rank below `bar`: a greedy one if there is one, or else those that
    /// widen the boundary little.
    fn offer(&mut self, candidate: &mut Candidate, parent: u32, bar: u64, budget: &mut Budget<'_>) {
        let position = &candidate.position;
        candidate.near.retain(|&v| !position.is_placed(v) && !self.is_last[v]);
        budget.spend(20 + 4 * candidate.near.len());
        if candidate.near.is_empty() {
            // All that is left lies behind junctions that are kept for the end.
            return;
        }
        let mut least = u32::MAX;
        // Guards that have nothing left to reach, and are about to go.
        let mut leaving = 0;
        let mut beyond = 0;
        for &v in &candidate.near {
            let unreached = position.unreached(v);
            least = least.min(unreached);
            leaving += u32::from(unreached == 0);
            beyond += if position.is_reached(v) { u64::from(unreached) } else { 0 };
        }
        let staying = position.boundary().saturating_sub(leaving);
        let allowed = candidate.peak.max(self.aim);

        let mut offer = |junction: Junction| {
            let hash = candidate.hash_with(junction);
            let boundary = staying + position.unreached(junction).max(1);
            if key(allowed, boundary, beyond, hash) < bar {
                budget.spend(25);
                let peak = allowed.max(position.cost(self.graph, junction));
                let key = key(peak, boundary, beyond, hash);
                self.choices.push(Choice { key, hash, parent, junction });
            }
        };
        if least <= 1 {
            for &v in &candidate.near {
                if position.unreached(v) == least && position.cost(self.graph, v) <= allowed {
                    return offer(v);
                }
            }
        }
        // Steps much wider than the narrowest hardly ever stay in the beam.
        let widest = least.max(2) + 1 + least / 2;
        for &v in &candidate.near {
            if position.unreached(v) <= widest {
                offer(v);
            }
        }
    }

    /// Makes the chosen steps. A candidate's last child takes it over; the others need a copy.
    fn next_layer(&mut self, mut layer: Vec<Candidate>, budget: &mut Budget<'_>) -> Vec<Candidate> {
        let mut children = vec![0; layer.len()];
        for choice in &self.choices {
            children[choice.parent as usize] += 1;
        }
        for (parent, &count) in layer.iter_mut().zip(&children) {
            if count == 0 {
                self.unused.push(std::mem::take(parent));
            }
        }
        let mut next = Vec::with_capacity(self.choices.len());
        for index in 0..self.choices.len() {
            let Choice { parent, junction, .. } = self.choices[index];
            let parent = parent as usize;
            children[parent] -= 1;
            let mut child = if children[parent] == 0 {
                std::mem::take(&mut layer[parent])
            } else {
                budget.spend(self.graph.len() / 5);
                let mut copy = self.unused.pop().unwrap_or_default();
                copy.copy_from(&layer[parent]);
                copy
            };
            self.append(&mut child, junction);
            budget.spend(60 + 3 * self.graph.degree(junction));
            next.push(child);
        }
        next
    }
}
