//! Layouts from the avenues of a spanning tree.
//!
//! Such a layout is a best one for the tree, and each bundle outside the tree adds one guard at most.

use crate::graph::Vertex;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Layout, Reduced, SpanningTree};
use crate::solve::tree::{Node, Tree};

pub(crate) fn layout(graph: &Reduced, budget: &mut Budget<'_>) -> Layout {
    let spanning = SpanningTree::random(graph, &mut budget.random);
    let mut sequence = Vec::with_capacity(graph.len());
    along_avenue(&mut labelled(graph, &spanning), Tree::WHOLE, &mut sequence);
    budget.spend(150 * graph.len() + 20 * graph.size());
    Layout::greedy_closure(graph, &sequence)
}

/// The spanning tree as the tree solver takes it, with each junction's number as its vertex. Extra
/// leaves, with `Vertex::NONE`, stand for the chains that were dropped, so that each has degree three.
fn labelled(graph: &Reduced, spanning: &SpanningTree) -> Tree {
    let mut tree = Tree::default();
    tree.restart(Vertex::NONE);
    let mut pending = vec![(spanning.root(), 0)];
    while let Some((v, parent)) = pending.pop() {
        let node = tree.push(Vertex::new(v.get()), parent);
        let children = spanning.children(v);
        for _ in children.len()..2 {
            tree.push(Vertex::NONE, node);
        }
        pending.extend(children.iter().map(|&child| (child, node)));
    }
    tree.label_by(graph.measure());
    tree
}

/// Each call is for a branch that needs one agent fewer, so the depth is logarithmic.
fn along_avenue(tree: &mut Tree, top: Node, sequence: &mut Vec<Junction>) {
    let mut avenue = Vec::new();
    let mut sides = Vec::new();
    tree.avenue(top, &mut avenue);
    for three in avenue.windows(3) {
        tree.sides(top, [three[0], three[1], three[2]], Vertex::get, &mut sides);
        for side in sides.drain(..).filter(|side| side.entrance != Vertex::NONE) {
            along_avenue(tree, side.top, sequence);
        }
        sequence.push(Junction::new(tree.vertex(three[1]).get()));
    }
}
