//! Without entrances, the solver never walks a clean edge under `arm`.

use std::collections::HashSet;
use std::sync::atomic::Ordering::Relaxed;

use dragnet::{SolveOptions, Unfold};

use crate::common::Sandbox;
use crate::library::{compiled, generated, instance, steps};
use crate::oracle::{Dice, Graph, all_trees};

const UNFOLDS: [Unfold; 5] =
    [Unfold::Levels(0), Unfold::Levels(1), Unfold::Levels(2), Unfold::Levels(3), Unfold::All];

/// Dirt never comes back under `arm`, so an edge is clean exactly when it has been walked.
#[track_caller]
fn assert_each_edge_is_walked_once(graph: &Graph, options: &SolveOptions) {
    let input = graph.arm();
    let instance = instance(&input);
    let (output, _) = compiled(dragnet::solve(&instance, options).plan(), &instance);
    let mut walked = HashSet::new();
    for step in steps(&output) {
        let Some(ends) = step.strip_prefix("m ") else { continue };
        let (u, v) = ends.split_once(' ').unwrap();
        let is_new = walked.insert((u.min(v), u.max(v)));
        assert!(is_new, "`{step}` walks a clean edge, with {:?}, on\n{input}", options.unfold);
    }
    assert_eq!(walked.len(), graph.edges.len());
}

fn at_every_unfold(graph: &Graph, is_stopped: bool) {
    for unfold in UNFOLDS {
        let mut options = SolveOptions::default();
        options.unfold = unfold;
        options.effort = Some(1);
        options.threads = 1;
        options.stop.store(is_stopped, Relaxed);
        assert_each_edge_is_walked_once(graph, &options);
    }
}

#[test]
fn no_clean_edge_is_walked_in_a_tree() {
    for tree in all_trees(9) {
        at_every_unfold(&tree, false);
    }
    let mut dice = Dice(22);
    for vertices in (20..400).step_by(20) {
        at_every_unfold(&dice.tree(vertices), false);
    }
}

#[test]
fn no_clean_edge_is_walked_in_a_graph_with_cycles() {
    let mut dice = Dice(22);
    for round in 0..120 {
        let (vertices, edges) = [(6, 12), (10, 14), (16, 17), (30, 34)][round % 4];
        at_every_unfold(&dice.graph(vertices, edges), round % 3 == 0);
    }
    for family in ["cactus 120", "near-tree 200", "grid 25", "sparse 50", "cycle 7", "corridor 30"]
    {
        at_every_unfold(&Graph::parse(&generated(family)), false);
    }
}

#[test]
fn replay_accepts_a_walk_along_a_clean_edge() {
    let sandbox =
        Sandbox::with(&[("path.in", "1\n2\n1 2\n0 0\n"), ("path.out", "a 1\nm 1 2\nm 2 1\nd\n")]);
    sandbox.run("replay path.in path.out").ok();
}
