//! Narrow orders: each of the three forms, against an oracle that tries every order.

use std::collections::BTreeSet;

use dragnet::SolveOptions;

use crate::common::Sandbox;
use crate::library::{generated, instance};
use crate::oracle::{Dice, Graph, all_trees};

fn number(name: impl AsRef<str>) -> usize {
    name.as_ref().parse().unwrap()
}

/// The most vertices, in any prefix, that have a neighbour after it.
fn width_of(graph: &Graph, order: &[usize]) -> usize {
    let widths = (0..order.len()).map(|end| {
        let (prefix, rest) = order.split_at(end);
        let both_ways = graph.edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]);
        let leaving = both_ways.filter(|(u, v)| prefix.contains(u) && rest.contains(v));
        leaving.map(|(u, _)| u).collect::<BTreeSet<_>>().len()
    });
    widths.max().unwrap_or(0)
}

/// The most vertices that have edges both before and after some place.
fn frontier_of(edges: &[[usize; 2]]) -> usize {
    let ends = |edges: &[[usize; 2]]| edges.iter().flatten().copied().collect::<BTreeSet<_>>();
    let sizes = (0..edges.len()).map(|at| (&ends(&edges[..at]) & &ends(&edges[at..])).len());
    sizes.max().unwrap_or(0)
}

#[track_caller]
fn assert_decomposes(graph: &Graph, bags: &[Vec<usize>], width: usize) {
    assert_eq!(bags.iter().map(Vec::len).max(), Some(width + 1), "{graph:?}");
    for (u, v) in &graph.edges {
        assert!(bags.iter().any(|bag| bag.contains(u) && bag.contains(v)), "{graph:?}");
    }
    for v in 1..=graph.vertices {
        let places: Vec<usize> = (0..bags.len()).filter(|&at| bags[at].contains(&v)).collect();
        assert_eq!(places[places.len() - 1] - places[0] + 1, places.len(), "{graph:?}");
    }
}

fn small_graphs() -> Vec<Graph> {
    let mut dice = Dice(17);
    let mut graphs = all_trees(10);
    graphs.extend((0..400).map(|round| dice.graph(2 + round % 10, 1 + round % 29)));
    graphs
}

#[test]
fn every_form_has_the_least_width_and_a_proof() {
    for graph in small_graphs() {
        let instance = instance(&graph.arm());
        let order = dragnet::pathwidth(&instance, &SolveOptions::default()).unwrap().remove(0);
        let least = graph.pathwidth();
        assert_eq!((order.width(), order.lower_bound()), (least, least), "{graph:?}");

        let vertices: Vec<usize> = order.vertices().map(number).collect();
        assert_eq!(BTreeSet::from_iter(&vertices).len(), graph.vertices);
        assert_eq!(width_of(&graph, &vertices), least, "{graph:?}");

        let edges: Vec<[usize; 2]> = order.edges().map(|ends| ends.map(number)).collect();
        let listed = edges.iter().map(|&[u, v]| (u.min(v), u.max(v)));
        let given = graph.edges.iter().map(|&(u, v)| (u.min(v), u.max(v)));
        assert_eq!(BTreeSet::from_iter(listed), BTreeSet::from_iter(given));
        assert_eq!(edges.len(), graph.edges.len());
        assert!(frontier_of(&edges) <= least + 1, "{graph:?}");

        let bags: Vec<Vec<usize>> =
            order.bags().map(|bag| bag.into_iter().map(number).collect()).collect();
        assert_decomposes(&graph, &bags, least);
    }
}

#[test]
fn a_large_tree_is_optimal_without_any_effort() {
    let mut options = SolveOptions::default();
    options.effort = Some(0);
    // A complete ternary tree of height h has pathwidth h.
    let ternary = instance(&generated("tree 3 8"));
    assert_eq!(dragnet::pathwidth(&ternary, &options).unwrap()[0].width(), 8);
    for family in ["uniform", "recursive", "deep", "caterpillar"] {
        let tree = instance(&generated(&format!("{family} 20000")));
        assert!(dragnet::pathwidth(&tree, &options).unwrap()[0].is_optimal(), "{family}");
    }
}

#[test]
fn the_printed_order_is_narrow_in_the_stated_direction() {
    // A star is narrow from its hub, and wide towards it.
    let graph = Graph { vertices: 6, edges: (1..6).map(|leaf| (leaf, 6)).collect() };
    let ran = Sandbox::new().pipe("pathwidth -o /dev/stdout", graph.arm());
    let order: Vec<usize> = ran.ok().lines().map(number).collect();
    assert_eq!(width_of(&graph, &order), 1);
}

#[test]
fn the_decomposition_is_in_the_pace_format() {
    let graph = Dice(3).graph(11, 20);
    let sandbox = Sandbox::with(&[("g.in", &graph.arm())]);
    let report = sandbox.run("pathwidth g.in --as td -o g.td --report -").ending(0).json();
    let width = graph.pathwidth();
    let case = &report["cases"][0];
    assert_eq!([&case["width"], &case["lower_bound"]], [width, width]);
    assert_eq!(case["optimal"], true);

    let text = sandbox.read("g.td");
    let contents = text.lines().filter_map(|line| line.strip_prefix("b "));
    let bags: Vec<Vec<usize>> =
        contents.map(|line| line.split(' ').skip(1).map(number).collect()).collect();
    assert!(text.starts_with(&format!("s td {} {} 11\n", bags.len(), width + 1)));
    let links: String = (1..bags.len()).map(|bag| format!("{bag} {}\n", bag + 1)).collect();
    assert!(text.ends_with(&links));
    assert_decomposes(&graph, &bags, width);
}

#[test]
fn repeats_and_loops_make_no_difference() {
    let sandbox = Sandbox::with(&[("g.csv", "id,from,to\n1,a,b\n2,a,b\n3,a,b\n4,b,b\n5,b,c\n")]);
    let ran = sandbox.run("pathwidth g.csv").ending(0);
    assert!(ran.stderr.contains("width 1, proved"), "{}", ran.stderr);
    assert_eq!(BTreeSet::from_iter(ran.stdout.lines()), BTreeSet::from(["a", "b", "c"]));
}

#[test]
fn no_width_is_above_the_agents_of_a_plan_at_the_same_effort() {
    for (seed, family) in (1..).zip(["sparse 300", "sparse 700", "near-tree 900", "corridor 400"]) {
        let instance = instance(&generated(&format!("{family} --seed {seed}")));
        for effort in [0, 1, 2] {
            let mut options = SolveOptions::default();
            options.effort = Some(effort);
            options.seed = seed;
            let width = dragnet::pathwidth(&instance, &options).unwrap()[0].width();
            let agents = dragnet::solve(&instance, &options).costs()[0];
            assert!(width as u128 <= agents, "{family} at {effort}: {width} against {agents}");
        }
    }
}
