//! The families of `stress` and `gen`, each against a check of its own definition.

use std::collections::BTreeSet;

use super::stress;
use crate::common::Sandbox;
use crate::library::generated;
use crate::oracle::Graph;

type Edges = BTreeSet<(usize, usize)>;

/// Several members of each of a few sizes, as they were built. Each is simple and connected.
fn members(family: &str) -> Vec<(usize, Edges)> {
    let mut members = Vec::new();
    for size in [4, 5, 9, 30] {
        let text = generated(&format!("{family} {size} --ordered --cases 25"));
        for case in text.split_once('\n').unwrap().1.split_terminator("0 0\n") {
            let graph = Graph::parse(case);
            let edges: Edges = graph.edges.iter().map(|&(u, v)| (u.min(v), u.max(v))).collect();
            assert_eq!((graph.vertices, edges.len()), (size, graph.edges.len()));
            assert!(edges.iter().all(|(u, v)| u < v) && is_connected(size, &edges));
            members.push((size, edges));
        }
    }
    assert_eq!(members.len(), 100);
    assert!(members.iter().collect::<BTreeSet<_>>().len() > 40, "{family} hardly varies");
    members
}

fn neighbours(edges: &Edges, v: usize) -> Vec<usize> {
    edges.iter().filter(|&&(a, b)| a == v || b == v).map(|(a, b)| a + b - v).collect()
}

fn is_connected(size: usize, edges: &Edges) -> bool {
    let mut seen = BTreeSet::from([1]);
    let mut open = vec![1];
    while let Some(v) = open.pop() {
        open.extend(neighbours(edges, v).into_iter().filter(|&w| seen.insert(w)));
    }
    seen.len() == size
}

fn has_crossing(edges: &Edges) -> bool {
    edges.iter().any(|&(a, b)| edges.iter().any(|&(c, d)| a < c && c < b && b < d))
}

#[test]
fn a_unicyclic_graph_has_as_many_edges_as_vertices() {
    assert!(members("unicyclic").iter().all(|(size, edges)| edges.len() == *size));
}

#[test]
fn an_outerplanar_graph_has_no_two_edges_that_cross_on_the_circle() {
    let members = members("outerplanar");
    assert!(members.iter().all(|(_, edges)| !has_crossing(edges)));
    let has_leaf =
        |(size, edges): &(usize, Edges)| (1..=*size).any(|v| neighbours(edges, v).len() == 1);
    assert!(members.iter().any(has_leaf) && !members.iter().all(has_leaf));
}

#[test]
fn a_series_parallel_graph_reduces_to_an_edge_between_its_terminals() {
    for (size, mut edges) in members("series-parallel") {
        while let Some(v) = (3..=size).find(|&v| neighbours(&edges, v).len() == 2) {
            let ends = neighbours(&edges, v);
            edges.retain(|&(a, b)| a != v && b != v);
            edges.insert((ends[0].min(ends[1]), ends[0].max(ends[1])));
        }
        assert_eq!(edges, [(1, 2)].into());
    }
}

#[test]
fn a_halin_graph_is_a_plane_tree_without_degree_two_and_a_ring_through_its_leaves() {
    for (size, edges) in members("halin") {
        // Each leaf but the first comes after two of its neighbours: its parent, and the leaf before.
        let is_leaf = |&v: &usize| neighbours(&edges, v).iter().filter(|&&w| w < v).count() > 1;
        let fits = |first: usize| {
            let leaves: Vec<usize> = (1..=size).filter(|v| *v == first || is_leaf(v)).collect();
            let mut tree = edges.clone();
            let mut ring = leaves.windows(2).map(|pair| (pair[0], pair[1])).chain([(first, size)]);
            let has_right_degree = |tree: &Edges, v| match neighbours(tree, v).len() {
                1 => leaves.contains(&v),
                degree => degree > 2 && !leaves.contains(&v),
            };
            ring.all(|edge| tree.remove(&edge))
                && tree.len() == size - 1
                && is_connected(size, &tree)
                && !has_crossing(&tree)
                && (1..=size).all(|v| has_right_degree(&tree, v))
        };
        assert!(neighbours(&edges, size).into_iter().any(fits), "{edges:?}");
    }
}

#[test]
fn grids_tori_and_bipartite_graphs_come_in_all_proportions() {
    let pairs = |least: usize, size: fn(usize, usize) -> usize, most| {
        let sides = (least..=most).flat_map(|a| (least..=most).map(move |b| size(a, b)));
        sides.filter(|&vertices| vertices <= most).count()
    };
    for (family, most, shapes) in [
        ("grid", 12, pairs(1, |w, h| w * h, 12)),
        ("torus", 15, pairs(3, |w, h| w * h, 15)),
        ("bipartite", 7, pairs(1, |a, b| a + b, 7)),
    ] {
        let options = format!("--on {family} --up-to {most} --ordered");
        let said = stress("sweep around vertices", &options).ending(0).stderr;
        assert!(said.starts_with(&format!("ok: no failure in {shapes} trials\n")), "{said}");
    }
    // Beyond the sizes that are listed too: no square has 70 vertices.
    let failed =
        stress("assume count(vertices) == 70\nassert false", "--on grid --up-to 70 --trials 300");
    assert_eq!(Graph::parse(&failed.ending(1).stdout).vertices, 70);
}

#[test]
fn ordered_keeps_the_numbering_that_a_strategy_may_rely_on() {
    let plan = "assume count(vertices) > 1\nsweep 1..count(vertices)";
    stress(plan, "--on path --up-to 20 --ordered").ok();
    stress(plan, "--on path --up-to 20").ending(1);
}

#[test]
fn a_failure_stays_in_a_family_that_a_cut_would_leave() {
    let plan = "assert count(vertices) < 7\nsweep around vertices";
    let graph = Graph::parse(&stress(plan, "--on halin").ending(1).stdout);
    let edges: Edges = graph.edges.iter().copied().collect();
    assert!(graph.vertices == 7 && (1..=7).all(|v| neighbours(&edges, v).len() >= 3));
}

#[test]
fn complete_trees_are_shown_by_their_clear_name_and_keep_their_old_one() {
    assert_eq!(generated("complete-tree 40 --seed 3"), generated("tree 40 --seed 3"));
    assert_eq!(generated("complete-tree 2 3"), generated("tree(2,3)"));
    let help = Sandbox::new().run("gen --help").ok();
    assert!(help.contains("- complete-tree:") && !help.contains("- tree:"));
    let said = stress("sweep subtree 1", "--on tree --up-to 9 --trials 20").ending(0).stderr;
    assert!(said.contains("of `complete-tree`"), "{said}");
}
