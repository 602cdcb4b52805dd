//! A block and what hangs on it, made as small as it can be without changing what it needs.
//!
//! Each node has a *demand*: at some time while it is guarded, that many more agents must be free.
//! A pendant that needs few agents is *folded*: it only raises the demand of its anchor. An open one
//! that needs k is a leaf with a demand of k − 1. Along a chain, a node is dropped if the demands on
//! both sides of it are as high.
//!
//! Past a fixed size, hard pendants are folded too. That can only overstate what is needed.

use super::lift::{Chain, ScriptJunction};
use super::search::{ANCHOR, MOST_NODES, NodeMasks, SkeletonProblem};
use crate::graph::NONE;
use crate::solve::reduced::{Junction, Reduced};
use crate::solve::tuning;

#[derive(Clone, Copy)]
pub(super) enum StandsFor {
    Junction(Junction),
    Pendant(usize),
    /// The node has been removed.
    Nothing,
}

#[derive(Clone, Copy)]
struct SkeletonLink {
    to: usize,
    is_exit: bool,
    /// Where the link stands_for for a chain: the junction next to `to` on it.
    last: Option<Junction>,
}

#[derive(Clone)]
struct SkeletonNode {
    stands_for: StandsFor,
    demand: u32,
    links: Vec<SkeletonLink>,
}

#[derive(Clone)]
pub(super) struct Skeleton {
    nodes: Vec<SkeletonNode>,
    /// The highest cycle rank of its blocks.
    cycle_rank: usize,
}

/// A pendant on a node of a block.
pub(super) struct HangingPendant {
    pub node: usize,
    pub pendant: usize,
    pub need: u32,
    /// Whether it might be placed while its anchor has no guard.
    pub may_stand_alone: bool,
    /// An open pendant has none.
    pub skeleton: Option<Skeleton>,
}

impl Skeleton {
    /// The anchor and then the block, unless it has too many cycles. `nodes` is scratch, all `NONE`.
    pub fn of_block(
        graph: &Reduced,
        anchor: Junction,
        block: &[Junction],
        nodes: &mut [u32],
    ) -> Option<Self> {
        // Even a bare junction takes one agent besides its guard.
        let node = |&v: &Junction| SkeletonNode {
            stands_for: StandsFor::Junction(v),
            demand: 1,
            links: Vec::new(),
        };
        let mut skeleton =
            Self { nodes: [anchor].iter().chain(block).map(node).collect(), cycle_rank: 0 };
        if anchor == Junction::NONE {
            skeleton.nodes[ANCHOR].stands_for = StandsFor::Nothing;
            return Some(skeleton);
        }
        nodes[anchor] = ANCHOR as u32;
        let mut bundles = 0;
        for (node, &v) in (1..).zip(block) {
            for bundle in graph.bundles(v).iter().filter(|bundle| nodes[bundle.to()] != NONE) {
                skeleton.link(node, nodes[bundle.to()] as usize, bundle.is_exit());
                bundles += 1;
            }
            nodes[v] = node as u32;
        }
        for &v in [anchor].iter().chain(block) {
            nodes[v] = NONE;
        }
        skeleton.cycle_rank = bundles - block.len();
        (skeleton.cycle_rank <= tuning::MOST_CYCLES_IN_BLOCK).then_some(skeleton)
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn stands_for(&self, node: usize) -> StandsFor {
        self.nodes[node].stands_for
    }

    /// A node as a script must name it, if it is a junction.
    pub fn script_junction(&self, node: usize) -> Option<ScriptJunction> {
        let StandsFor::Junction(junction) = self.stands_for(node) else { return None };
        let chain = |link: &SkeletonLink| match self.stands_for(link.to) {
            StandsFor::Junction(end) => Some(Chain { end, first: link.last? }),
            _ => None,
        };
        let mut chains = self.nodes[node].links.iter().filter_map(chain);
        Some(ScriptJunction { junction, chains: [chains.next(), chains.next()] })
    }

    fn link(&mut self, one: usize, other: usize, is_exit: bool) {
        self.nodes[one].links.push(SkeletonLink { to: other, is_exit, last: None });
        self.nodes[other].links.push(SkeletonLink { to: one, is_exit, last: None });
    }

    fn raise_demand(&mut self, node: usize, demand: u32) {
        self.nodes[node].demand = self.nodes[node].demand.max(demand);
    }

    /// With these pendants, the hardest first. Gives nothing if it is too large even with all folded.
    pub fn with(&self, below: &[HangingPendant]) -> Option<Self> {
        let hardest = below.first().map_or(0, |below| below.need);
        let easy = hardest.saturating_sub(tuning::LEVELS_IN_DETAIL);
        tuning::PENDANTS_IN_DETAIL.into_iter().find_map(|most| {
            let mut skeleton = self.clone();
            skeleton.hang(below, easy, most);
            skeleton.fold_easy_leaves(easy, most);
            skeleton.shorten_chains(easy);
            skeleton.compact();
            (skeleton.len() <= MOST_NODES).then_some(skeleton)
        })
    }

    fn hang(&mut self, below: &[HangingPendant], easy: u32, most: usize) {
        for folded in below.iter().filter(|below| !below.may_stand_alone) {
            self.raise_demand(folded.node, folded.need);
        }
        let mut in_detail = 0;
        for below in below {
            if below.need <= easy.max(self.nodes[below.node].demand) || in_detail == most {
                self.raise_demand(below.node, below.need);
                continue;
            }
            in_detail += 1;
            match &below.skeleton {
                Some(skeleton) => self.graft(below.node, skeleton),
                None => {
                    let stands_for = StandsFor::Pendant(below.pendant);
                    self.nodes.push(SkeletonNode {
                        stands_for,
                        demand: below.need - 1,
                        links: Vec::new(),
                    });
                    self.link(below.node, self.len() - 1, true);
                }
            }
        }
    }

    /// Adds another skeleton, whose anchor is this one's `node`.
    fn graft(&mut self, node: usize, other: &Self) {
        let offset = self.len() - 1;
        let moved = |link: &SkeletonLink| SkeletonLink {
            to: if link.to == ANCHOR { node } else { link.to + offset },
            ..*link
        };
        self.nodes[node].links.extend(other.nodes[ANCHOR].links.iter().map(moved));
        for grafted in &other.nodes[1..] {
            self.nodes.push(SkeletonNode {
                links: grafted.links.iter().map(moved).collect(),
                ..*grafted
            });
        }
        self.cycle_rank = self.cycle_rank.max(other.cycle_rank);
    }

    /// Of the open pendants, all but the `most` hardest are folded.
    fn fold_easy_leaves(&mut self, easy: u32, most: usize) {
        let is_pendant = |&node: &usize| matches!(self.stands_for(node), StandsFor::Pendant(_));
        let mut leaves: Vec<usize> = (0..self.len()).filter(is_pendant).collect();
        leaves.sort_by_key(|&leaf| std::cmp::Reverse(self.nodes[leaf].demand));
        for (rank, leaf) in leaves.into_iter().enumerate() {
            let need = self.nodes[leaf].demand + 1;
            if rank >= most || need <= easy {
                let anchor = self.nodes[leaf].links[0].to;
                self.nodes[anchor].links.retain(|link| link.to != leaf);
                self.raise_demand(anchor, need);
                self.nodes[leaf].stands_for = StandsFor::Nothing;
            }
        }
    }

    /// Removes each node of a chain whose neighbours there both demand as much: a guard who has just
    /// met one of those demands can walk on through it.
    fn shorten_chains(&mut self, easy: u32) {
        let mut pending: Vec<usize> = (1..self.len()).collect();
        while let Some(node) = pending.pop() {
            let [one, other] = self.nodes[node].links[..] else { continue };
            let demand = self.nodes[node].demand;
            let covers = |link: SkeletonLink| {
                let next = &self.nodes[link.to];
                link.to != ANCHOR && next.links.len() == 2 && next.demand.max(easy) >= demand
            };
            let would_close = self.nodes[one.to].links.iter().any(|link| link.to == other.to);
            if !covers(one) || !covers(other) || would_close {
                continue;
            }
            let StandsFor::Junction(junction) = self.stands_for(node) else { continue };
            let is_exit = one.is_exit && other.is_exit;
            for (end, onward) in [(one.to, other), (other.to, one)] {
                for link in self.nodes[end].links.iter_mut().filter(|link| link.to == node) {
                    *link = SkeletonLink {
                        to: onward.to,
                        is_exit,
                        last: onward.last.or(Some(junction)),
                    };
                }
                self.raise_demand(end, demand);
                pending.push(end);
            }
            self.nodes[node].links.clear();
            self.nodes[node].stands_for = StandsFor::Nothing;
        }
    }

    /// Closes the gaps that removed nodes have left.
    fn compact(&mut self) {
        let mut numbers = Vec::with_capacity(self.len());
        let mut count = 0;
        self.nodes.retain(|node| {
            let stays = numbers.len() == ANCHOR || !matches!(node.stands_for, StandsFor::Nothing);
            numbers.push(count);
            count += usize::from(stays);
            stays
        });
        for link in self.nodes.iter_mut().flat_map(|node| &mut node.links) {
            link.to = numbers[link.to];
        }
    }

    pub fn problem(&self) -> SkeletonProblem {
        let nodes = self.nodes.iter().map(|node| {
            let exits = node.links.iter().filter(|link| link.is_exit);
            NodeMasks {
                neighbours: node.links.iter().map(|link| 1 << link.to).sum(),
                exits: exits.map(|link| 1 << link.to).sum(),
                demand: node.demand,
            }
        });
        SkeletonProblem { nodes: nodes.collect(), cycle_rank: self.cycle_rank as u32 }
    }
}
