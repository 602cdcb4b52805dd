//! Rankings of the junctions that say roughly where a sweep should go first.
//!
//! A search that looks only a few moves ahead cannot tell a side wing from the main way on. A guide
//! can. Followed blindly it gives a first plan in O(m log m) time, and it leads the beam search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::order::Order;
use crate::proof::connected::{EntrancePosition, Job, Junction, Part};
use crate::solve::budget::Budget;

/// Each junction's rank, from 0.
#[derive(Clone, Debug)]
pub(super) struct Guide(Vec<u32>);

impl Guide {
    /// `junctions` names each junction once.
    pub fn in_order(junctions: &[Junction]) -> Self {
        let mut ranks = vec![0; junctions.len()];
        for (rank, &junction) in (0..).zip(junctions) {
            ranks[junction] = rank;
        }
        Self(ranks)
    }

    pub fn rank(&self, junction: Junction) -> u32 {
        self.0[junction]
    }

    /// Toward `pole`, leaving nothing behind: the farthest from it come first. It suits meshes.
    pub fn toward(part: &Part, pole: Junction) -> Self {
        let mut junctions = BreadthFirstTree::new(part, pole).junctions;
        junctions.reverse();
        Self::in_order(&junctions)
    }

    /// Outward from `start`, the nearest first.
    pub fn away_from(part: &Part, start: Junction) -> Self {
        Self::in_order(&BreadthFirstTree::new(part, start).junctions)
    }

    /// Down a spanning tree, each branch whole and the smaller first. It suits near-trees.
    pub fn small_branches_first(part: &Part, start: Junction) -> Self {
        let tree = BreadthFirstTree::new(part, start);
        let mut sizes = vec![1; part.junction_count()];
        for &junction in tree.junctions[1..].iter().rev() {
            sizes[tree.parents[junction]] += sizes[junction];
        }
        // Parents are larger than their children, so each is placed before them.
        let mut by_size = tree.junctions;
        by_size.sort_by_key(|&junction| Reverse(sizes[junction]));
        let mut ranks = vec![0; part.junction_count()];
        let mut free_below = sizes.clone();
        for &junction in &by_size[1..] {
            let parent = tree.parents[junction];
            free_below[junction] = free_below[parent];
            free_below[parent] -= sizes[junction];
            ranks[junction] = free_below[parent];
        }
        Self(ranks)
    }

    /// This guide, except that each junction that cannot be reached in its turn is preceded by a
    /// shortest way to it. That is how to get from the entrance to where a good sweep starts.
    pub fn with_approaches(&self, part: &Part, budget: &mut Budget<'_>) -> Self {
        let mut wanted: Vec<Junction> = part.junctions().collect();
        wanted.sort_unstable_by_key(|&junction| self.rank(junction));
        let mut is_entrance = vec![false; wanted.len()];
        for &entrance in part.entrances() {
            is_entrance[entrance] = true;
        }
        let mut is_placed = vec![false; wanted.len()];
        let mut toward_goal = vec![Junction::NONE; wanted.len()];
        let mut placed = Vec::with_capacity(wanted.len());
        for goal in wanted {
            let mut queue = vec![goal];
            toward_goal[goal] = goal;
            let mut next = 0;
            while !is_placed[queue[next]] && !is_entrance[queue[next]] && budget.has_work() {
                for dart in part.darts(queue[next]) {
                    let end = part.course(dart).to;
                    if toward_goal[end] == Junction::NONE {
                        toward_goal[end] = queue[next];
                        queue.push(end);
                    }
                }
                budget.spend(10 * part.darts(queue[next]).len());
                next += 1;
            }
            let mut junction = queue[next];
            while !is_placed[goal] {
                if !is_placed[junction] {
                    is_placed[junction] = true;
                    placed.push(junction);
                }
                junction = toward_goal[junction];
            }
            for seen in queue {
                toward_goal[seen] = Junction::NONE;
            }
        }
        Self::in_order(&placed)
    }

    /// The order that always goes on to the first junction in this guide that it can reach.
    pub fn followed(&self, part: &Part, budget: &Budget<'_>) -> Order {
        let mut position = EntrancePosition::first(part, u32::MAX);
        let mut ahead: BinaryHeap<_> =
            part.entrances().iter().map(|&at| Reverse((self.rank(at), at))).collect();
        let mut seen = 0;
        loop {
            for done in &position.history()[seen..] {
                if done.reached != Junction::NONE {
                    let ends = part.darts(done.reached).map(|dart| part.course(dart).to);
                    let ends = ends.filter(|&end| !position.is_reached(end));
                    ahead.extend(ends.map(|end| Reverse((self.rank(end), end))));
                }
            }
            seen = position.history().len();
            let Some(Reverse((_, next))) = ahead.pop() else { break };
            if !position.is_reached(next) {
                position.play(way_to(part, &position, next));
            }
        }
        Order::of(part, &position, budget)
    }
}

/// The job that reaches a junction. It starts at the guard with the fewest dirty chains, who is the
/// nearest to being free.
fn way_to(part: &Part, position: &EntrancePosition<'_>, junction: Junction) -> Job {
    let inward = part.darts(junction).map(|dart| part.reverse(dart));
    let open = inward.filter(|&dart| position.is_open(Job::Sweep(dart)));
    match open.min_by_key(|&dart| position.dirt(part.course(dart).from)) {
        Some(dart) => Job::Sweep(dart),
        None => Job::Enter(junction),
    }
}

/// A junction as far as any from `start`.
pub(super) fn farthest_from(part: &Part, start: Junction) -> Junction {
    BreadthFirstTree::new(part, start).junctions[part.junction_count() - 1]
}

struct BreadthFirstTree {
    /// The root first, and each parent before its children.
    junctions: Vec<Junction>,
    parents: Vec<Junction>,
}

impl BreadthFirstTree {
    fn new(part: &Part, root: Junction) -> Self {
        let mut junctions = vec![root];
        let mut parents = vec![Junction::NONE; part.junction_count()];
        parents[root] = root;
        let mut next = 0;
        while let Some(&junction) = junctions.get(next) {
            for dart in part.darts(junction) {
                let end = part.course(dart).to;
                if parents[end] == Junction::NONE {
                    parents[end] = junction;
                    junctions.push(end);
                }
            }
            next += 1;
        }
        Self { junctions, parents }
    }
}
