//! Layouts along the tree of blocks, for graphs that are nearly trees.
//!
//! A *pendant* is a part of the graph that hangs on one junction, its *anchor*. As in the tree
//! solver, the rest of the graph needs to know little about it. If it needs k agents:
//!
//! - it can be cleaned by k agents beside the standing guards, whenever its anchor has a guard;
//! - if it is *open*, the anchor's guard can be one of the k, by starting or ending on the anchor.
//!
//! So an open pendant acts as a single node. One that is not keeps a small *skeleton*, in which its
//! own open pendants are single nodes. From the leaves up, each block is put together with the
//! skeletons below it (`skeleton.rs`), and that is searched exhaustively (`search.rs`). `lift.rs`
//! turns the results into a layout.
//!
//! On cacti, and on trees with a few more edges, this is nearly always a best layout. A block that
//! is too large to search is taken in the order of a guide.

mod lift;
mod search;
mod skeleton;

use foldhash::HashMap;

use crate::graph::NONE;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Block, Junction, Layout, Reduced, blocks};
use crate::solve::tuning;
use lift::{Event, Pendant};
use search::{SkeletonMove, SkeletonProblem, SkeletonSolution};
use skeleton::{HangingPendant, Skeleton, StandsFor};

/// Gives nothing if the search is called off. The graph must have no super-source.
pub(crate) fn layout(graph: &Reduced, guide: &Layout, budget: &mut Budget<'_>) -> Option<Layout> {
    debug_assert!(!graph.has_source());
    // A block that is too large to search should be the root, so that all the others can be solved.
    // The dearest step of a good layout is likely to lie in it.
    let root = if budget.pick(&[false, true]) {
        guide.peak_junction(graph)
    } else {
        budget.pick(&guide.junctions)
    };
    let mut solver = BlockSolver {
        graph,
        guards_beside_cycles: budget.pick(&tuning::GUARDS_BESIDE_CYCLES),
        pendants: Vec::new(),
        skeletons: Vec::new(),
        anchored: vec![Vec::new(); graph.len()],
        is_unsolved: vec![false; graph.len()],
        nodes: vec![NONE; graph.len()],
        solutions: HashMap::default(),
    };
    budget.spend(200 * graph.len() + 30 * graph.size());
    for Block { anchor, members } in blocks(graph, root) {
        if budget.is_stopped() {
            return None;
        }
        solver.solve(anchor, &members, budget);
    }
    let is_solved = solver.solve(Junction::NONE, &[root], budget);
    let BlockSolver { pendants, anchored, .. } = solver;
    Some(if is_solved {
        lift::whole(graph, &pendants, &anchored)
    } else {
        lift::guided(graph, &pendants, &anchored, guide)
    })
}

struct BlockSolver<'g> {
    graph: &'g Reduced,
    guards_beside_cycles: u32,
    pendants: Vec<Pendant>,
    /// For each pendant that is not open, its skeleton, until the block above it has used that.
    skeletons: Vec<Option<Skeleton>>,
    /// The pendants on each junction.
    anchored: Vec<Vec<usize>>,
    /// Whether a block that is too large hangs on the junction.
    is_unsolved: Vec<bool>,
    /// Scratch: a junction's node in the skeleton that is being built.
    nodes: Vec<u32>,
    /// A cache. Small skeletons recur, and so does a large one along a path of like blocks.
    solutions: HashMap<SkeletonProblem, Option<SkeletonSolution>>,
}

impl BlockSolver<'_> {
    /// Adds the pendant that is this block and all below it, and tells whether it could.
    fn solve(&mut self, anchor: Junction, block: &[Junction], budget: &mut Budget<'_>) -> bool {
        let is_solved = block.iter().all(|&v| !self.is_unsolved[v])
            && self.try_to_solve(anchor, block, budget).is_some();
        if !is_solved && anchor != Junction::NONE {
            self.is_unsolved[anchor] = true;
        }
        is_solved
    }

    fn try_to_solve(
        &mut self,
        anchor: Junction,
        block: &[Junction],
        budget: &mut Budget<'_>,
    ) -> Option<()> {
        let skeleton = self.skeleton(anchor, block)?;
        let problem = skeleton.problem();
        budget.spend(2000 + 400 * (block.len() + skeleton.len()));
        let solution = self
            .solutions
            .entry(problem)
            .or_insert_with_key(|problem| problem.solve(self.guards_beside_cycles, budget));
        let SkeletonSolution { need, is_open, moves } = solution.as_ref()?;

        let event = |step: &SkeletonMove| match *step {
            SkeletonMove::Reach(node) => skeleton.script_junction(node).map(Event::Reach),
            SkeletonMove::Place(node) => skeleton.script_junction(node).map(Event::Place),
            SkeletonMove::MeetDemand(node) => match skeleton.stands_for(node) {
                StandsFor::Pendant(pendant) => Some(Event::Enter(pendant)),
                _ => None,
            },
        };
        let script = moves.iter().filter_map(event).collect();
        if anchor != Junction::NONE {
            self.anchored[anchor].push(self.pendants.len());
        }
        let block = block.to_vec();
        self.pendants.push(Pendant { anchor, block, need: *need, is_open: *is_open, script });
        self.skeletons.push((!is_open).then_some(skeleton));
        Some(())
    }

    /// The block with what hangs on it, if that can be made small enough to search.
    fn skeleton(&mut self, anchor: Junction, block: &[Junction]) -> Option<Skeleton> {
        let bare = Skeleton::of_block(self.graph, anchor, block, &mut self.nodes)?;
        let mut below = Vec::new();
        for (node, &v) in (1..).zip(block) {
            let mut pendants = self.anchored[v].clone();
            pendants.sort_by_key(|&pendant| std::cmp::Reverse(self.pendants[pendant].need));
            // One pendant may come first and one last. The anchor is guarded for all the others.
            let ranked = pendants.into_iter().enumerate();
            below.extend(ranked.map(|(rank, pendant)| HangingPendant {
                node,
                pendant,
                need: self.pendants[pendant].need,
                may_stand_alone: rank < 2,
                skeleton: self.skeletons[pendant].take(),
            }));
        }
        below.sort_by_key(|below| std::cmp::Reverse(below.need));
        bare.with(&below)
    }
}
