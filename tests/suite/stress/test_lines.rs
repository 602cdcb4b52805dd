//! `dragnet test`, and the `test` lines of our own plans.

use serde_json::Value;

use super::own_graphs::FALSE_THEOREM;
use crate::common::{Ran, SAMPLE, Sandbox, dragnet_with, repository};
use crate::library::lock;
use crate::targets::ROOMS;

const ANY_TREE: &str = "use std\ndescend(1)\n";
const LEAKS: &str = "graph star(4)\ntarget arm\nsweep 2 -> 1 -> 3\nsweep 1 -> 4\n";

fn with_inputs(plan: &str) -> Sandbox {
    Sandbox::with(&[
        ("work/p.plan", plan),
        ("work/inputs/a.in", "2\n1 2\n"),
        ("work/inputs/b.in", SAMPLE),
        ("work/inputs/deep/c.in", "3\n1 2\n1 3\n"),
        ("work/inputs/.d.in", "no graph at all"),
        ("work/several.g6", "A_\nBo\nBg\n"),
        ("work/rooms.in", ROOMS),
    ])
}

/// The report on the plan's first `test` line.
fn first_test(sandbox: &Sandbox, status: i32) -> Value {
    sandbox.run("test work/p.plan --report -").ending(status).json()["tests"][0].clone()
}

#[test]
fn our_own_plans_pass_their_tests_and_match_their_snapshots() {
    let ran = dragnet_with(&[("CI", "true")], &repository(""), &["test"], "").ending(0);
    assert!(
        !ran.stdout.contains("not proved") && !ran.stdout.contains("ignored"),
        "{}",
        ran.stdout
    );
}

#[test]
fn a_line_tries_what_it_says() {
    let grids = FALSE_THEOREM.replace("h])", "h]) + 1");
    for (plan, line, trials) in [
        (&*grids, "test w = 3..6, h = 2..4", 12),
        (&grids, "test w = 3, h = [5, 7] expect agents 4", 2),
        (&grids, "test expect optimal", 1),
        (&grids, "test w = 0 expect error arguments", 1),
        (LEAKS, "test expect error leak", 1),
        (ANY_TREE, "test graph \"inputs/*.in\"", 2),
        (ANY_TREE, "test graph \"**/[a-c].in\"", 3),
        (ANY_TREE, "test graph \"../work/inputs/a.in\" expect optimal", 1),
        (ANY_TREE, "test graph \"several.g6\"", 3),
        // There are 8 trees of up to 5 vertices, each under 3 numberings.
        (ANY_TREE, "test on trees up to 5", 8 * 3 + 500),
        ("sweep subtree 1\n", "test on deep up to 9", 500),
    ] {
        let test = first_test(&with_inputs(&format!("{plan}{line}\n")), 0);
        assert_eq!(test["trials"], trials, "{line}: {test}");
    }
}

#[test]
fn a_failure_gives_a_command_that_fails_for_the_same_reason() {
    for (plan, line, command, words) in [
        (
            FALSE_THEOREM,
            "test w = 1..5, h = 2..4",
            "check work/p.plan --set w=2 --set h=3",
            "needs 3 agents",
        ),
        (
            ANY_TREE,
            "test graph \"inputs/**\" expect optimal",
            "check work/p.plan --graph work/inputs/deep/c.in --optimal",
            "takes 2 agents",
        ),
        (
            ANY_TREE,
            "test graph \"*.g6\" expect optimal",
            "stress work/p.plan --on work/several.g6 --optimal",
            "failed on case 2 of",
        ),
        (
            ANY_TREE,
            "test on trees up to 6 expect optimal",
            "stress work/p.plan --on trees --up-to 6 ",
            "failed on 3 vertices",
        ),
        (
            "assert count(vertices) < 30\nsweep subtree 1\n",
            "test on uniform",
            "stress ",
            "failed on 30 vertices",
        ),
        (
            FALSE_THEOREM,
            "test h = 2 expect agents 3",
            "test work/p.plan --line 7",
            "takes 2 agents, and the test expects 3",
        ),
        (FALSE_THEOREM, "test expect error leak", "test ", "is valid, and the test expects"),
        (LEAKS, "test expect error unfinished", "test ", "the error is `leak`"),
        ("assume count(vertices) > 9\n", "test on trees up to 2", "test ", "nothing was tested"),
    ] {
        let sandbox = with_inputs(&format!("{plan}{line}\n"));
        let test = first_test(&sandbox, 1);
        assert!(test["message"].as_str().unwrap().contains(words), "{line}: {test}");
        let given = test["command"].as_str().unwrap().strip_prefix("dragnet ").unwrap();
        assert!(given.starts_with(command), "{line}: {given}");
        let Ran { stdout, stderr, .. } = sandbox.run(given).ending(1);
        assert!((stdout + &stderr).contains(words), "{given}");
    }
}

#[test]
fn a_line_that_cannot_be_run_fails_and_names_its_place() {
    for (plan, line, words) in [
        (FALSE_THEOREM, "test width = 1..3", "no `param width`"),
        (FALSE_THEOREM, "test on grid", "`test w = 3..8, h = 3..8`"),
        (FALSE_THEOREM, "test graph \"inputs/*.in\"", "cannot be replaced"),
        (ANY_TREE, "test on forests", "no family `forests`"),
        (ANY_TREE, "test on torus up to 5", "outside the limits"),
        (ANY_TREE, "test on trees expect error leek", "did you mean `leak`?"),
        (ANY_TREE, "test graph \"inputs/*.txt\"", "no file matches"),
        (ANY_TREE, "test graph \"inputs/[.in\"", "is no pattern"),
        (ANY_TREE, "test graph \"lost.in\"", "cannot read"),
        (ANY_TREE, "test expect optimal", "no graph of its own"),
        (
            "drain to homes\n",
            "test graph \"rooms.in\" expect agents 2",
            "means nothing under `signs`",
        ),
    ] {
        let said = with_inputs(&format!("{plan}{line}\n")).run("test work").ending(1).stdout;
        assert!(said.contains(words) && said.contains("╭─[work/p.plan:"), "{line}: {said}");
    }
}

#[test]
fn a_folder_gets_a_line_for_each_plan_and_a_count_with_any_number_of_threads() {
    let sandbox = Sandbox::with(&[
        ("work/broken.plan", "graph path(3)\nsweep 1 -> 2\n"),
        ("work/expected.plan", &format!("{LEAKS}test expect error leak\n")),
        ("work/false.plan", &format!("{FALSE_THEOREM}test h = 1..9\ntest w = 2..4, h = 2..4\n")),
        ("work/generic.plan", ANY_TREE),
        ("work/library.plan", "strategy nothing() {}\n"),
        (
            "work/paths.plan",
            "param n = 4\nassume n > 1\ngraph path(n)\nsweep 1..n\ntest n = 1..9\n",
        ),
        ("work/trees.plan", &format!("{ANY_TREE}test on trees up to 4 expect optimal\n")),
    ]);
    let ran = sandbox.run("test work --threads 1").ending(1);
    assert_eq!(ran, sandbox.run("test work --threads 4"));
    // The excerpts are of the built-in library, which has tests of its own.
    let is_excerpt = |line: &&str| {
        line.contains(['│', '·', '╭', '╰'])
            || line.starts_with("  note")
            || line.starts_with("<std>")
    };
    let lines: Vec<&str> = ran.stdout.lines().filter(|line| !is_excerpt(line)).collect();
    lock("commands", "test", &lines.join("\n"));
    assert!(!sandbox.path("snapshots").exists() && !sandbox.path("work/snapshots").exists());
}

#[test]
fn other_commands_pass_over_test_lines_but_not_over_a_false_assumption() {
    let plan =
        "param n = 3\nassume n > 2\ngraph path(n)\nsweep 1..n\ntest on nothing expect agents 9\n";
    let sandbox = Sandbox::with(&[("p.plan", plan)]);
    sandbox.run("check p.plan").ok();
    sandbox.run("stress p.plan --vary n=3..4").ok();
    assert!(sandbox.run("check p.plan --set n=2").ending(1).stderr.contains("error[assumption]"));
}

#[test]
fn bad_usage_is_no_failed_test() {
    let sandbox = Sandbox::with(&[("p.plan", LEAKS), ("empty/.keep", "")]);
    for arguments in ["lost.plan", "empty", "p.plan --line 1", "p.plan --report p.plan"] {
        sandbox.run(&format!("test {arguments}")).ending(2);
    }
}

#[test]
fn an_error_that_is_expected_of_other_values_does_not_excuse_the_plan_as_it_stands() {
    let plan = "param n = 5\ngraph path(n)\nassert n == 3\nsweep 1..n\ntest n = 2 expect error assertion\n";
    for (more, status) in
        [("", 0), ("test n = 3", 1), ("test n = 3\ntest expect error assertion", 0)]
    {
        Sandbox::with(&[("p.plan", &format!("{plan}{more}\n"))]).run("test").ending(status);
    }
}

#[test]
fn a_plan_without_a_graph_fails_for_the_faults_that_need_none() {
    for plan in ["use std\nnosuch(1)", "strategy f() { nosuch(1, 2) }", "use std\ndescend(1, 2)"] {
        let said = with_inputs(plan).run("test work/p.plan").ending(1).stdout;
        assert!(said.contains("FAILED") && said.contains("work/p.plan:"), "{said}");
    }
}

#[test]
fn a_graph_in_round_brackets_gets_a_hint_unless_a_strategy_has_that_name() {
    for line in ["graph ((1, 2), (2, 3))", "graph (path(3))"] {
        let sandbox = with_inputs(&format!("{line}\nsweep 1..3"));
        for command in ["check", "test"] {
            let Ran { stdout, stderr, .. } =
                sandbox.run(&format!("{command} work/p.plan")).ending(1);
            assert!((stdout + &stderr).contains("`graph` takes no brackets"), "{command} {line}");
        }
    }
    let sandbox = with_inputs("strategy graph(v) { sweep subtree v }\ngraph (1)");
    sandbox.run("check work/p.plan --graph work/inputs/b.in").ok();
    assert!(sandbox.run("check work/p.plan").ending(2).stdout.contains("names no instance"));
    let lone = with_inputs("graph [path(2), (4,)]\nsweep 1 -> 2").run("check work/p.plan").ok();
    assert!(lone.contains("4 vertices, 1 edge"), "{lone}");
}

#[test]
fn the_command_that_repeats_a_failure_keeps_the_plans_entrance() {
    let plan = "entrance 1\nguard 1 { sweep 1 -> 2 }\ntest graph \"inputs/a.in\" expect optimal\n";
    assert_eq!(first_test(&with_inputs(plan), 1)["command"], "dragnet test work/p.plan --line 3");
}
