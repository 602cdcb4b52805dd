//! What each statement and expression means.

mod building;
mod long_plans;
mod mistakes;
mod standard;
mod support;
mod tuples_and_functions;
mod values;

use dragnet::Plan;

use crate::common::Sandbox;
use crate::library::{compiled, steps};

/// The steps of a plan with an inline graph, on one line.
#[track_caller]
fn steps_of(plan: &str) -> String {
    let plan = Plan::parse("test.plan", plan).unwrap();
    let (output, _) =
        compiled(&plan, &plan.inline_instance(Some(dragnet::Target::Arm)).unwrap().unwrap());
    steps(&output).collect::<Vec<_>>().join(", ")
}

#[test]
fn agents_are_allocated_as_the_manual_says() {
    let plans = [
        // A spare is taken where it stands, and no recall follows the last cleaning step.
        ("graph { 1 -- 2 -- 3 }; sweep 1 -> 2; sweep 2 -> 3", "a 1, m 1 2, m 2 3"),
        // A sweep of clean edges does nothing, and so recalls nobody.
        ("graph { 1 -- 2 -- 3 }; sweep 1 -> 2; sweep 2 -> 1; sweep 2 -> 3", "a 1, m 1 2, m 2 3"),
        // A blockless guard walks its last dirty edge; one with a block stays.
        ("graph { 1 -- 2 }; guard 1; sweep 1 -> 2", "a 1, m 1 2"),
        ("graph { 1 -- 2 }; guard 1 { sweep 1 -> 2 }", "a 1, a 1, m 1 2"),
        // Claims share a guard, and `release` ends only the blockless one.
        (
            "graph { 1 -- 2 -- 3 }; guard 2 { guard 2; release 2; sweep 1 -> 2; sweep 3 -> 2 }",
            "a 2, a 1, m 1 2, r 2, a 3, m 3 2",
        ),
        (
            "graph { 1 -- 2 -- 3 }; guard 2; release 2; sweep 1 -> 2 -> 3",
            "a 2, r 2, a 1, m 1 2, m 2 3",
        ),
        // A vertex with nothing dirty gets no blockless guard.
        (
            "graph { 1 -- 2, 3 -- 4 }; sweep 1 -> 2; guard 1; sweep 3 -> 4",
            "a 1, m 1 2, r 2, a 3, m 3 4",
        ),
        // Through `sweep subtree`, a spare on the frontier is a guard, and spare again afterwards.
        (
            "graph { 1 -- 2 -- 4, 3 -- 2 }; sweep 1 -> 2; sweep subtree 3; sweep 2 -> 4",
            "a 1, m 1 2, a 2, m 2 3, r 3, m 2 4",
        ),
        // `each` passes by a vertex that is guarded.
        (
            "graph { 1 -- 2 -- 3, 2 -- 4 }; guard 2; sweep 1 -> 2 -> 3 each e { land 4 }; sweep 2 -> 4",
            "a 2, a 1, m 1 2, m 2 3, r 3, m 2 4",
        ),
        // The path's own last edge is not a branch of its first vertex.
        (
            "graph { 1 -- 2 -- 3 -- 1, 2 -- 4 }; guard 1; sweep 1 -> 2 -> 3 -> 1 each e { sweep e }",
            "a 1, a 1, m 1 2, a 2, m 2 4, r 4, m 2 3, m 3 1",
        ),
        // One agent passes through a vertex of degree two.
        ("graph { 1 -- 2 -- 3 }; sweep around 2", "a 1, m 1 2, m 2 3"),
        // The author's agents stay until the author recalls them.
        (
            "graph { 1 -- 2 -- 3 }; land 2; sweep 1 -> 2; move 2 -> 3; recall 3",
            "a 2, a 1, m 1 2, m 2 3, r 3",
        ),
        // Keywords count only where a keyword can stand.
        (
            "graph { subtree -- guard -- in -- red }; sweep subtree -> guard -> in -> red",
            "a 1, m 1 2, m 2 3, m 3 4",
        ),
        // A variable hides a bare name, and quotes reach past it.
        ("graph { a -- b }; let a = b; sweep a -> \"a\"", "a 2, m 2 1"),
        ("graph { 10 -- 30 -- 20 }; sweep \"10\" -> 15 * 2 -> 20", "a 10, m 10 30, m 30 20"),
        ("graph { 1 -- 2 -- 3 -- 4 }; sweep 1..3 -> 4", "a 1, m 1 2, m 2 3, m 3 4"),
    ];
    for (plan, expected) in plans {
        assert_eq!(steps_of(plan), expected, "{plan}");
    }
}

#[test]
fn a_guarded_vertex_has_its_hardest_region_swept_last() {
    let steps = steps_of("graph { 1 -- 2 -- 3, 2 -- 4, 1 -- 5 }; guard 1; sweep subtree 1");
    assert_eq!(steps, "a 1, a 1, m 1 5, r 5, m 1 2, a 2, m 2 3, r 3, m 2 4");
}

#[test]
fn expressions_have_their_usual_values() {
    let truths = [
        "1 + 2 * 3 == 7 and (1 + 2) * 3 == 9 and 7 / 2 == 3 and -7 % 3 == -1 and 1 - -1 == 2",
        "not 1 > 2 and (1 >= 2 or 1 <= 1) and 1 != 2 and not (1 == 1 and 1 < 1)",
        "1 == 1 or 1 / 0 == 0",
        "1..1 + 2 == [1, 2, 3] and 3..1 == [] and [1..2, [3]] == 1..3",
        "vertices == 1..6 and neighbors(3) == [2, 4, 5] and degree(6) == 1 and dirty(1) == [2, 4]",
        "path(1, 6) == [1, 2, 3, 5, 6] and size(3 -> 5) == 2 and size(5 -> 3) == 4 and need(3 -> 5) == 1",
    ];
    for truth in truths {
        let plan = format!(
            "graph {{ 1 -- 2 -- 3 -- 4 -- 1, 3 -- 5 -- 6 }}\nif {truth} {{ land 6; recall 6 }} else {{ land 0 }}\nsweep around vertices"
        );
        assert!(steps_of(&plan).starts_with("a 6, r 6, "), "{truth}");
    }
}

#[test]
fn loops_filter_and_sort_with_ties_in_vertex_order() {
    let plan = "graph { 1 -- 2 -- 3 -- 4 -- 5 }\nfor v in [5, 4, 3, 2, 1] where v != 3 by -degree(v) { land v }\nsweep 1..5";
    assert!(steps_of(plan).starts_with("a 2, a 4, a 1, a 5, "));
}

#[test]
fn an_if_chain_runs_one_arm() {
    let plan = "graph { 1 -- 2 -- 3 }\nfor n in 1..3 {\n if n == 1 { land 3 }\n # between\n else if n < 3 { land 2 } else { land 1 }\n}\nsweep 1..3";
    assert!(steps_of(plan).starts_with("a 3, a 2, a 1, a 1, m"));
}

#[test]
fn recursion_goes_a_million_deep() {
    let plan = "graph { 1 -- 2 }\nstrategy down(n) { if n > 0 { recurse n - 1 } else { sweep 1 -> 2 } }\ndown(1000000)";
    assert_eq!(steps_of(plan), "a 1, m 1 2");
}

#[test]
fn files_are_found_beside_the_plan_that_names_them() {
    let sandbox = Sandbox::with(&[
        (
            "work/main.plan",
            "graph \"../data/g.txt\"\nuse \"lib/a.plan\"\nuse \"lib/b.plan\"\nfirst(x)",
        ),
        ("work/lib/a.plan", "use \"b.plan\"\nstrategy first(v) { second(v) }\nsweep 9 -> 9"),
        ("work/lib/b.plan", "strategy second(v) { sweep subtree v }"),
        ("data/g.txt", "x y\n"),
    ]);
    assert_eq!(sandbox.run("compile work/main.plan").ok(), "a 2\nm 2 1\nd\n");
    assert_eq!(sandbox.run("compile work/main.plan --target lbm").ok(), "1\n2\nL 2\nM 2 1\n");
}

#[test]
fn cases_take_their_own_blocks_and_budgets() {
    let plan = "agents 1\ncase 2 { agents 2; guard 0 }\nsweep subtree 1";
    let sandbox = Sandbox::with(&[("two.in", "2\n2\n1 2\n0 0\n3\n0 1\n1 2\n2 0\n0 0\n")]);
    assert_eq!(
        sandbox.pipe("compile - --graph two.in", plan).ok(),
        "a 2\nm 2 1\nd\na 0\na 0\nm 0 1\nm 1 2\nm 2 0\nd\n"
    );
}
