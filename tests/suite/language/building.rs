//! Graphs that a plan builds, and the queries about a graph's parts.

use std::collections::BTreeSet;

use super::support::{connected, dice, distances, failure, graph_line, outcome, printed};
use crate::common::Sandbox;
use crate::oracle::Graph;

type Edges = BTreeSet<(usize, usize)>;

fn as_list(edges: &Edges) -> String {
    let written: Vec<String> = edges.iter().map(|(u, v)| format!("{u} -> {v}")).collect();
    format!("[{}]", written.join(", "))
}

#[test]
fn a_product_joins_the_vertices_that_differ_by_an_edge_of_one_factor() {
    let mut below = dice(1);
    for round in 0..40 {
        let sides: Vec<usize> = (0..2 + round % 2).map(|_| 2 + below(3)).collect();
        let factors: Vec<Edges> = sides
            .iter()
            .map(|&side| connected(side, 3, &mut below).into_iter().collect())
            .collect();
        // Counting up, with the first place changing fastest.
        let mut places: Vec<Vec<usize>> = vec![Vec::new()];
        for &side in &sides {
            let with = |last| places.iter().map(move |earlier| [&earlier[..], &[last]].concat());
            places = (1..=side).flat_map(with).collect();
        }
        let mut expected = Edges::new();
        for (u, a) in (1..).zip(&places) {
            for (v, b) in (1..).zip(&places) {
                let differing: Vec<usize> = (0..sides.len()).filter(|&i| a[i] != b[i]).collect();
                if matches!(differing[..], [i] if factors[i].contains(&(a[i], b[i]))) {
                    expected.insert((u, v));
                }
            }
        }
        let written: Vec<String> = factors.iter().map(as_list).collect();
        let plan = format!(
            "graph product({})\nprint edges\nprint [c for v in vertices for c in coord(v)]",
            written.join(", ")
        );
        assert_eq!(printed(&plan), [as_list(&expected), format!("{:?}", places.concat())]);
    }
}

#[test]
fn different_spellings_give_the_same_graph() {
    let pairs = [
        ("grid(4, 3)", "product(path(4), path(3))"),
        ("grid(2, 1, 3, 2)", "product(path(2), path(1), grid(3, 2))"),
        ("torus(3, 2, 4)", "product(cycle(3), path(2), cycle(4))"),
        ("hypercube(3)", "product([1 -> 2], [(2, 1)], complete(2))"),
        ("cycle(4)", "[path(4), 4 -> 1]"),
        ("cycle(4)", "1..4 -> 1"),
        ("cycle(3)", "[1 -> 2 -> 2 -> 3 -> 1, 2 -> 1]"),
        ("path(4)", "without(cycle(4), [(1, 4)])"),
        ("complete(4)", "[a -> b for a in 1..4 for b in a + 1..4]"),
        ("bipartite(2, 3)", "multipartite([2, 3])"),
        ("complete(4)", "wheel(3)"),
        ("wheel(4)", "halin([5 -> v for v in 1..4])"),
        ("torus(4, 2)", "cylinder(4, 2)"),
    ];
    for (one, other) in pairs {
        let [one, other] = [one, other]
            .map(|graph| printed(&format!("use std\ngraph {graph}\nprint vertices, edges")));
        assert_eq!(one, other);
    }
    assert_eq!(printed("graph [2 -> 4]\nprint vertices"), ["[1, 2, 3, 4]"]);
    assert_eq!(printed("graph [1 -> 2, (3,)]\nprint vertices, edges"), ["[1, 2, 3] [1 -> 2]"]);
    assert_eq!(printed("graph [[], path(1)]\nprint vertices"), ["[1]"]);
    let king = "graph [grid(2, 2), [1 -> 4], 2 -> 3]\nprint count(edges), coord(3)";
    assert_eq!(printed(king), ["6 (1, 2)"]);
    assert_eq!(failure("graph [grid(2, 2), 4 -> 5]\nprint coord(3)").0, "no-data");
    assert_eq!(printed("graph torus(3, 4)\nprint coord(5)"), ["(2, 2)"]);
    // A tree's vertices are stored in another order than their numbers.
    assert_eq!(
        printed("graph product(star(4), path(1))\nprint coord(1), coord(4)"),
        ["(1, 1) (4, 1)"]
    );
}

#[test]
fn a_built_graph_says_what_it_drops_and_which_shape_it_takes() {
    let check =
        |plan: &str| Sandbox::new().pipe("check -", format!("{plan}\nsweep 1..2")).ending(0).stderr;
    let built = check("graph [1 -> 2, 2 -> 1, 2 -> 2]");
    assert_eq!(built, check("graph { 1 -- 2, 2 -- 1, 2 -- 2 }"));
    assert!(built.contains("loop"), "{built}");
    assert!(check("let star(n) = [1 -> 3]\ngraph star(2)").contains("the built-in shape"));
}

#[test]
fn components_agree_with_distances_in_the_subgraph() {
    let mut below = dice(2);
    for round in 0..60 {
        let count = 1 + round % 20;
        let edges = connected(count, below(10), &mut below);
        let chosen: Vec<usize> = (0..count).map(|_| 1 + below(count)).collect();
        let is_inside = |&&(u, v): &&(usize, usize)| chosen.contains(&u) && chosen.contains(&v);
        let within = distances(count, &edges.iter().filter(is_inside).copied().collect::<Vec<_>>());
        let part_of = |&u: &usize| (1..=count).filter(|&v| within[u][v] < count).collect();
        let parts: BTreeSet<Vec<usize>> = chosen.iter().map(part_of).collect();
        let plan = graph_line(count, &edges)
            + &format!("for part in components({chosen:?}) {{ print [v for v in part] }}");
        assert_eq!(
            printed(&plan),
            parts.iter().map(|part| format!("{part:?}")).collect::<Vec<_>>()
        );
    }
}

#[test]
fn the_optimum_is_that_of_a_naive_search() {
    let mut below = dice(3);
    for round in 0..30 {
        let count = 2 + round % 5;
        let edges = connected(count, below(12), &mut below);
        let lines: Vec<String> = edges.iter().map(|(u, v)| format!("{u} {v}\n")).collect();
        let naive = Graph::parse(&format!("1\n{count}\n{}0 0\n", lines.concat())).search_number();
        assert_eq!(printed(&(graph_line(count, &edges) + "print optimum")), [naive.to_string()]);
    }
    assert_eq!(printed("graph path(5)\nentrance 3\nprint optimum"), ["2"]);
    assert_eq!(printed("graph path(5)\nentrance 1\nprint optimum"), ["1"]);
    assert_eq!(failure("graph path(5)\nagents optimum\nsweep around 3, vertices").0, "over-budget");
}

#[test]
fn each_case_has_its_own_optimum() {
    let sandbox = Sandbox::with(&[("two.in", "2\n2\n1 2\n0 0\n3\n1 2\n2 3\n3 1\n0 0\n")]);
    let ran = sandbox.pipe("compile - --graph two.in", "print optimum\nsweep around vertices");
    assert!(ran.ending(0).stderr.starts_with("1\n2\n"));
}

#[test]
fn the_optimum_is_found_only_if_it_is_asked_for() {
    // The solver would not end soon on this graph.
    let plan = "graph hypercube(9)\nif false { print optimum }\nsweep around vertices";
    assert!(outcome(plan).printed.is_empty());
}

#[test]
fn the_graph_line_has_the_fuel_that_is_given() {
    let plan = "graph [v -> w for v in 1..99 for w in 1..100 where w == v + 1]\nsweep vertices";
    Sandbox::new().pipe("compile -", plan).ok();
    let said = Sandbox::new().pipe("compile - --fuel 5000", plan).ending(1).stderr;
    assert!(said.starts_with("<stdin>:1:1: error[endless]"), "{said}");
}

#[test]
fn planning_again_sets_aside_an_assumption_that_no_longer_holds() {
    let old = "graph cycle(3)\nassume count(edges) == 3\nassume true\nsweep around vertices\n";
    let sandbox = Sandbox::with(&[("old.plan", old), ("new.txt", "1 2\n2 3\n3 1\n3 4\n")]);
    let new = sandbox.run("solve new.txt --like old.plan").ok();
    assert!(new.contains("\n# assume count(edges) == 3\nassume true\n"), "{new}");
}

#[test]
fn an_optimum_that_is_not_proved_is_an_error_with_its_range() {
    let sandbox = Sandbox::with(&[("p.plan", "agents optimum")]);
    sandbox.write("g.in", sandbox.run("gen sparse 300").ok());
    let said = sandbox.run("compile p.plan --graph g.in").ending(1).stderr;
    assert!(said.contains("error[unproved]") && said.contains("it lies between"), "{said}");
}

#[test]
fn a_param_that_is_a_list_is_tried_with_whole_lists() {
    let test = |values: &str| {
        let plan = format!(
            "param es = [(1, 2)]\ngraph es\ntest es = {values} expect agents 1\nsweep vertices"
        );
        Sandbox::with(&[("p.plan", &plan)]).run("test p.plan")
    };
    assert!(test("[[(2, 1)], [(1, 2), (2, 3)]]").ok().contains("2 trials"));
    let taken_apart = test("[(1, 2), (2, 3)]").ending(1);
    assert!((taken_apart.stdout + &taken_apart.stderr).contains("would be tried alone"));
}
