//! Many hard parts that hang off the cycles of a graph.
//!
//! Five parts off one cycle force two guards on the cycle while the middle one is cleaned, where
//! three branches would force one. This picks some of the hardest parts that the labels have found,
//! and asks the checker's own rule what they force together.

use std::cmp::Reverse;

use super::labelled::{Labelled, NodeIndex};
use super::witness::LabelledTree;
use crate::graph::NONE;
use crate::limits::MOST_BRANCHES;
use crate::proof::linked_cost;
use crate::solve::Witness;
use crate::solve::budget::Budget;
use crate::solve::lower::Lower;
use crate::solve::reduced::{Block, Junction, Reduced, blocks};
use crate::solve::tuning;

/// Fewer parts than this force no more than three branches do.
const FEWEST_PARTS: usize = 5;

/// A root for the spanning tree. Its block is drawn in proportion to the square of its size, so
/// that the rest of a graph usually hangs off its largest block.
pub(super) fn root(graph: &Reduced, budget: &mut Budget<'_>) -> Junction {
    let start = Junction::at(budget.random.below(graph.len()));
    let blocks = blocks(graph, start);
    budget.spend(60 * graph.size());
    let weight = |block: &Block| block.members.len().pow(2);
    let mut lot = budget.random.below(blocks.iter().map(weight).sum());
    for block in &blocks {
        match lot.checked_sub(weight(block)) {
            Some(rest) => lot = rest,
            None => return budget.pick(&block.members),
        }
    }
    start
}

struct Part {
    top: Junction,
    agents: u32,
    witness: Witness<Junction>,
    members: Vec<Junction>,
}

pub(super) struct Linker<'g> {
    graph: &'g Reduced,
    root: Junction,
    blocks: Vec<Block>,
    /// The block that each junction is a member of. The root has `NONE`.
    block_of: Vec<u32>,
    anchors_cycle: Vec<bool>,
    /// Scratch: each junction's vertex in the contracted graph. All `NONE` between uses.
    group_of: Vec<u32>,
}

impl<'g> Linker<'g> {
    pub fn new(graph: &'g Reduced, root: Junction, budget: &mut Budget<'_>) -> Self {
        let blocks = blocks(graph, root);
        budget.spend(60 * graph.size());
        let mut block_of = vec![NONE; graph.len()];
        let mut anchors_cycle = vec![false; graph.len()];
        for (index, block) in (0..).zip(&blocks) {
            anchors_cycle[block.anchor] |= block.members.len() > 1;
            for &member in &block.members {
                block_of[member] = index;
            }
        }
        Self { graph, root, blocks, block_of, anchors_cycle, group_of: vec![NONE; graph.len()] }
    }

    /// A bound above the label at `top`, if some of the parts that hang on it give one.
    pub fn bound(
        &mut self,
        labelled: &Labelled<'_>,
        top: Junction,
        budget: &mut Budget<'_>,
    ) -> Option<Lower> {
        if !self.anchors_cycle[top] && top != self.root {
            return None;
        }
        let known = labelled.label(top.index()).need();
        let candidates = self.candidates(labelled, top, budget);
        for _ in 0..tuning::CHOICES_OF_PARTS {
            let parts = self.choose(&candidates, known, budget);
            let links = self.links(&parts, top);
            if parts.len() < FEWEST_PARTS || links.len() > tuning::MOST_LINKS {
                continue;
            }
            let neighbours = self.contracted(&parts, &links);
            let costs: Vec<u32> = parts.iter().map(|part| part.agents).collect();
            budget.spend(
                300 * neighbours.len()
                    + 30 * parts.iter().map(|part| part.members.len()).sum::<usize>(),
            );
            let neighbours = smoothed(neighbours, parts.len());
            let agents = linked_cost(&costs, &neighbours);
            budget.spend(3000 * parts.len() * neighbours.len());
            if agents > known {
                let parts = parts.iter().map(|part| part.witness.clone()).collect();
                return Some(Lower { agents, witness: Witness::Branches { parts, links } });
            }
            if budget.is_stopped() {
                break;
            }
        }
        None
    }

    /// The parts below `top` whose needs are close to its label. They may overlap.
    fn candidates(
        &self,
        labelled: &Labelled<'_>,
        top: Junction,
        budget: &mut Budget<'_>,
    ) -> Vec<Part> {
        let known = labelled.label(top.index()).need();
        let least = (known + 1).saturating_sub(tuning::MOST_GUARDS_BETWEEN_PARTS).max(2);
        // Only children in blocks that are anchored at `top` count. One in `top`'s own block is
        // joined to the root without passing `top`.
        let hangs_on_top = |child: NodeIndex| {
            self.blocks[self.block_of[junction_of(labelled, child)] as usize].anchor == top
        };
        let mut parts = Vec::new();
        let mut pending: Vec<NodeIndex> = vec![top.index()];
        while let Some(node) = pending.pop() {
            for child in labelled.children(node) {
                let is_hard = labelled.label(child).need() >= least;
                if is_hard && (node != top.index() || hangs_on_top(child)) {
                    pending.push(child);
                }
            }
            budget.spend(50);
            for agents in (least..=known).filter(|&agents| labelled.is_top_of_part(node, agents)) {
                let witness = labelled.part(node, agents);
                let mut members = Vec::new();
                witness.collect_into(&mut members);
                budget.spend(100 * members.len());
                parts.push(Part { top: junction_of(labelled, node), agents, witness, members });
            }
        }
        parts
    }

    /// Disjoint parts, the hardest first. A part that lies on a cycle blocks the paths round it, so
    /// it is often skipped in favour of the smaller parts within it.
    fn choose<'p>(
        &mut self,
        candidates: &'p [Part],
        known: u32,
        budget: &mut Budget<'_>,
    ) -> Vec<&'p Part> {
        let is_on_cycle = |part: &Part| {
            let block = self.blocks.get(self.block_of[part.top] as usize);
            self.anchors_cycle[part.top] || block.is_some_and(|block| block.members.len() > 1)
        };
        let mut order: Vec<&Part> = candidates.iter().collect();
        budget.random.shuffle(&mut order);
        let kept_in_four = [budget.random.below(5), budget.random.below(5)];
        order.retain(|part| {
            let kept = kept_in_four[usize::from(part.agents == known)];
            !is_on_cycle(part) || budget.random.below(4) < kept
        });
        order.sort_by_key(|part| Reverse(part.agents));

        let mut chosen: Vec<&Part> = Vec::new();
        for part in order {
            if chosen.len() < MOST_BRANCHES
                && part.members.iter().all(|&v| self.group_of[v] == NONE)
            {
                self.mark(&part.members, 0);
                chosen.push(part);
                budget.spend(50 * part.members.len());
            }
        }
        for part in &chosen {
            self.mark(&part.members, NONE);
        }
        chosen
    }

    fn mark(&mut self, members: &[Junction], group: u32) {
        for &member in members {
            self.group_of[member] = group;
        }
    }

    /// `top`, and every block on the way from a part up to it.
    fn links(&self, parts: &[&Part], top: Junction) -> Vec<Junction> {
        let mut on_the_way = foldhash::HashSet::default();
        let mut links = vec![top];
        for part in parts {
            let mut v = part.top;
            while v != top && on_the_way.insert(self.block_of[v]) {
                let block = &self.blocks[self.block_of[v] as usize];
                links.extend(&block.members);
                v = block.anchor;
            }
        }
        links
    }

    /// The graph on the parts, each as one vertex, and then the links.
    fn contracted(&mut self, parts: &[&Part], links: &[Junction]) -> Vec<Vec<u32>> {
        let mut groups: Vec<&[Junction]> = parts.iter().map(|part| &part.members[..]).collect();
        for (group, members) in (0..).zip(&groups) {
            self.mark(members, group);
        }
        for link in links {
            if self.group_of[*link] == NONE {
                self.group_of[*link] = groups.len() as u32;
                groups.push(std::slice::from_ref(link));
            }
        }
        let mut neighbours = Vec::with_capacity(groups.len());
        for (group, members) in (0..).zip(&groups) {
            let near = members.iter().flat_map(|&member| self.graph.neighbours(member));
            let others =
                near.map(|v| self.group_of[v]).filter(|&other| other != NONE && other != group);
            neighbours.push(others.collect());
        }
        for members in groups {
            self.mark(members, NONE);
        }
        neighbours
    }
}

/// A junction in the node's block. A hub is no junction itself, so one of its ring stands for it:
/// not the ring's top, which belongs to the block above.
fn junction_of(labelled: &Labelled<'_>, node: NodeIndex) -> Junction {
    labelled.ring(node).map_or_else(|| Junction::at(node), |ring| ring[1])
}

/// The same graph without the vertices, after the first `kept`, that have two neighbours or fewer.
/// That changes no count of disjoint paths, and makes them much quicker to find.
fn smoothed(mut neighbours: Vec<Vec<u32>>, kept: usize) -> Vec<Vec<u32>> {
    for row in &mut neighbours {
        row.sort_unstable();
        row.dedup();
    }
    let mut pending: Vec<usize> = (kept..neighbours.len()).collect();
    while let Some(v) = pending.pop() {
        if v < kept || neighbours[v].len() > 2 {
            continue;
        }
        let ends = std::mem::take(&mut neighbours[v]);
        for &end in &ends {
            let row = &mut neighbours[end as usize];
            row.retain(|&near| near as usize != v);
            let other = ends.iter().find(|&&other| other != end && !row.contains(&other));
            row.extend(other);
            pending.push(end as usize);
        }
    }
    let is_left = |&v: &usize| v < kept || !neighbours[v].is_empty();
    let left: Vec<usize> = (0..neighbours.len()).filter(is_left).collect();
    let number = |&v: &u32| left.partition_point(|&earlier| earlier < v as usize) as u32;
    left.iter().map(|&v| neighbours[v].iter().map(number).collect()).collect()
}
