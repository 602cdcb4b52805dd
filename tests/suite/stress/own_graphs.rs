//! `stress` on the plan's own graphs and on the user's files, under assumptions, and for the worst.

use super::{UNHURRIED, stress};
use crate::common::{SAMPLE, Sandbox};
use crate::library::{compiled_text, generated, instance};
use crate::oracle::Graph;

/// It claims one agent too few, which shows from 2 by 3 on.
pub const FALSE_THEOREM: &str =
    "param w = 2\nparam h = 2\ngraph grid(w, h)\nagents min([w, h])\nuse std\ngrid_columns()\n";

/// The six connected graphs on four vertices, as `geng -c 4` prints them.
const ON_FOUR_VERTICES: &str = "CF\nCU\nCV\nC]\nC^\nC~\n";

#[test]
fn vary_finds_the_smallest_graph_on_which_a_theorem_is_false() {
    for options in ["--vary w=1..8 --vary h=1..8", "--vary w=8,7,2 --vary h=[9,3] --threads 4"] {
        let failed = stress(FALSE_THEOREM, options).ending(1);
        assert!(failed.stderr.contains("failed with w = 2, h = 3: "), "{failed:?}");
        assert!(failed.stderr.contains("view s.plan --set w=2 --set h=3 "), "{failed:?}");
        assert_eq!(Graph::parse(&failed.stdout).edges.len(), 7);
    }
    let right = FALSE_THEOREM.replace("h])", "h]) + 1");
    let passed = stress(&right, "--vary w=1..4 --vary h=2..4").ending(0);
    assert!(passed.stderr.starts_with("ok: no failure in 12 trials\n"), "{passed:?}");
}

#[test]
fn the_smallest_goes_by_the_graph_and_not_by_the_values() {
    let plan = "param k = 1\ngraph path(20 - k)\nassert false";
    assert!(stress(plan, "--vary k=1..9").ending(1).stderr.contains("failed with k = 9:"));
}

#[test]
fn a_graph_whose_parameters_are_used_elsewhere_is_not_replaced() {
    let shapes =
        "param n = 4\nparam k = 9\nlet size = 2 * n\nlet twice(n) = 2 * n\ngraph path(size)\n";
    for (rest, is_refused) in [
        ("agents n", true),
        ("agents size", true),
        ("let most() = size\nagents most()", true),
        ("strategy s() { if n > 0 { sweep subtree 1 } }\ns()", true),
        ("param m = n\nagents m", true),
        ("agents twice(k)", false),
        ("for n in [1] { print n }", false),
        ("test n = 1..3", false),
    ] {
        let ran = stress(&format!("{shapes}{rest}\nsweep subtree 1"), "--on trees --up-to 2");
        assert_eq!(ran.status, if is_refused { 2 } else { 0 }, "{rest}: {ran:?}");
        assert_eq!(ran.stderr.contains("--vary n="), is_refused, "{rest}: {ran:?}");
    }
    let plan = format!("{shapes}agents k\nsweep subtree 1");
    stress(&plan, "--on trees --vary n=1..3").ending(2);
    let failed = stress(&plan, "--on trees --up-to 5 --vary k=1..3").ending(1);
    assert!(failed.stderr.contains("failed on 4 vertices with k = 1:"), "{failed:?}");
}

#[test]
fn wrong_values_and_flags_are_bad_usage() {
    for (options, words) in [
        ("--vary x=1..3", "no `param x`"),
        ("--vary w=5..3", "no values"),
        ("--vary w", "--vary w=3..8"),
        ("--vary w=1..3 --vary w=4", "twice"),
        ("--vary w=1..3 --set w=4", "twice"),
        ("--vary w=1..1000 --vary h=1..1000", "limit"),
        ("--vary w=1..3 --up-to 9", "is for a family"),
        ("", "--on"),
    ] {
        let ran = stress(FALSE_THEOREM, options).ending(2);
        assert!(ran.stderr.contains(words), "{options}: {ran:?}");
    }
}

#[test]
fn on_takes_stdin_a_file_or_a_folder_and_tries_each_case() {
    let sandbox = Sandbox::with(&[
        ("any.plan", "sweep around vertices"),
        ("three.plan", "agents 3\nsweep around vertices"),
        ("cases/four.g6", ON_FOUR_VERTICES),
        ("cases/deep/sample.in", SAMPLE),
        ("cases/deep/sample.ans", "2\n"),
        ("cases/.hidden", "no graph at all"),
        ("trees", ON_FOUR_VERTICES),
    ]);
    for (on, trials) in [("-", 6), ("cases/four.g6", 6), ("cases", 7), ("./trees", 6)] {
        let ran = sandbox.pipe(&format!("stress any.plan --on {on}"), ON_FOUR_VERTICES).ending(0);
        assert!(ran.stderr.contains(&format!("ok: no failure in {trials} trials")), "{ran:?}");
    }
    let family = sandbox.run(&format!("stress any.plan --on trees --up-to 3 {UNHURRIED}"));
    assert!(family.stderr.contains("every tree of") && family.stderr.contains("`./trees`"));

    let cut = sandbox.run("stress any.plan --on cases --trials 2").ending(0);
    assert!(cut.stderr.contains("stopped with 5 trials still to go"), "{cut:?}");
    let failed = sandbox.run("stress three.plan --on cases/four.g6").ending(1);
    let graph = Graph::parse(&failed.stdout);
    assert!(
        graph.vertices == 4
            && compiled_text("sweep around vertices", &instance(&failed.stdout)).1 > 3
    );
    sandbox.write("cases/broken.in", "3\n1 2\n");
    assert!(sandbox.run("stress any.plan --on cases").ending(2).stderr.contains("broken.in"));
}

#[test]
fn a_file_keeps_its_names_and_a_plan_with_cases_gets_it_whole() {
    let sandbox = Sandbox::with(&[
        ("farm.csv", "from,to\ngate,yard\nyard,shed\n"),
        ("farm.plan", "entrance gate\nsweep gate -> yard -> shed"),
        ("two.in", "2  2 1 2 0 0  3 1 2 2 3 0 0"),
        ("two.plan", "case 1 { sweep 1 -> 2 }\ncase 2 { guard 2\nsweep around 2 }"),
    ]);
    sandbox.run("stress farm.plan --on farm.csv --optimal").ok();
    sandbox.run("stress two.plan --on two.in").ok();
    let failed = sandbox.run("stress two.plan --on two.in --optimal").ending(1);
    assert!(failed.stderr.contains("takes 2 agents, where the solver takes 1"), "{failed:?}");
}

#[cfg(unix)]
#[test]
fn a_program_gets_each_case_of_a_file_as_a_judge_input() {
    let sandbox = Sandbox::with(&[("four.g6", ON_FOUR_VERTICES)]);
    let dragnet = env!("CARGO_BIN_EXE_dragnet");
    let arguments =
        ["stress", "--on", "four.g6", "--optimal", "--timeout", "200", "--", dragnet, "run"];
    let ran = crate::common::dragnet_in(&sandbox.path(""), &arguments, "").ending(0);
    assert!(ran.stderr.contains("6 trials") && ran.stderr.contains("always optimal"), "{ran:?}");
}

const IS_UNICYCLIC: &str = "assume sum([degree(v) for v in vertices]) == 2 * count(vertices)";

#[test]
fn a_false_assumption_is_passed_over_counted_and_never_shrunk_into() {
    let sandbox = Sandbox::with(&[("s.plan", &format!("{IS_UNICYCLIC}\nsweep around vertices"))]);
    let ran = sandbox.pipe("stress s.plan --on -", ON_FOUR_VERTICES).ending(0);
    assert!(ran.stderr.contains("in 2 trials\n  passed over 4 more"), "{ran:?}");

    let plan = format!(
        "{IS_UNICYCLIC}\nassert max([degree(v) for v in vertices]) < 5\nsweep around vertices"
    );
    let graph = Graph::parse(&stress(&plan, "--on cactus --up-to 12").ending(1).stdout);
    assert_eq!((graph.vertices, graph.edges.len()), (6, 6));

    let small = "param n = 5\nassume n >= 3\ngraph cycle(n)\nsweep around vertices";
    assert!(stress(small, "--vary n=1..5").ending(0).stderr.contains("passed over 2 more"));
}

#[test]
fn a_run_that_passes_over_everything_is_no_success() {
    let ran =
        stress(&format!("{IS_UNICYCLIC}\nsweep around vertices"), "--on trees --up-to 3").ending(1);
    assert!(ran.stderr.contains("nothing was tested") && ran.stdout.is_empty(), "{ran:?}");
}

#[test]
fn worst_prints_the_instance_that_is_furthest_from_the_optimum() {
    let plan = "sweep around vertices";
    let cases = generated("sparse 8 --cases 30");
    let excess =
        |graph: &Graph| compiled_text(plan, &instance(&graph.arm())).1 - graph.search_number();
    let graphs = cases.split_once('\n').unwrap().1.split_terminator("0 0\n").map(Graph::parse);
    let most = graphs.map(|graph| excess(&graph)).max().unwrap();
    assert!(most > 1);

    let sandbox = Sandbox::with(&[("s.plan", plan), ("cases.in", &cases)]);
    let worst = sandbox.run("stress s.plan --on cases.in --worst --threads 4").ok();
    assert_eq!(excess(&Graph::parse(&worst)), most);
    let failed = sandbox.run("stress s.plan --on cases.in --worst --optimal --threads 1").ending(1);
    assert_eq!(failed.stdout, worst);

    let unshrunk = stress(plan, "--on uniform --up-to 30 --trials 150 --worst --optimal").ending(1);
    assert!(Graph::parse(&unshrunk.stdout).vertices > 10, "{unshrunk:?}");
    assert_eq!(stress("use std\noptimal_tree(1)", "--on trees --up-to 3 --worst").ok(), "");
}

#[test]
fn check_marks_a_folder_of_answers_by_their_cost() {
    let sandbox = Sandbox::with(&[
        ("exam.in", SAMPLE),
        ("answers/best.plan", "sweep subtree 1"),
        ("answers/dear.plan", "guard 1, 2, 3\nsweep around 2"),
    ]);
    for flag in ["--agents 2", "--optimal"] {
        let ran = sandbox.run(&format!("check answers --graph exam.in {flag}")).ending(1);
        assert!(ran.stdout.starts_with("answers/best.plan: ok"), "{ran:?}");
        assert!(
            ran.stdout.contains("answers/dear.plan: wrong: the plan takes 3 agents"),
            "{ran:?}"
        );
    }
    sandbox.run("check answers --graph exam.in --agents 3").ok();
    sandbox.run("check answers/best.plan --graph exam.in --agents 1").ending(1);
}

#[test]
fn check_optimal_does_not_fail_a_plan_for_a_bound_that_nothing_reaches() {
    let sandbox = Sandbox::with(&[("hard.in", &generated("complete 5"))]);
    sandbox.run("solve hard.in -o hard.plan").ok();
    sandbox.run("run hard.in --effort 0 --proof weak.proof").ok();
    let ran = sandbox.run("check hard.plan --optimal --proof weak.proof --report -").ending(0);
    assert_eq!(ran.json()["cases"][0]["optimal"], false);
}

#[test]
fn an_answer_does_not_set_the_problem_that_it_is_marked_on() {
    let sandbox = Sandbox::with(&[
        ("exam.in", "7  1 2  1 3  2 4  2 5  3 6  3 7"),
        ("door.plan", "entrance 1\nguard 1 { sweep subtree 1 }"),
        ("crew.plan", "entrance 1\ncrew 3\nguard 1 { sweep subtree 1 }"),
        ("arm.plan", "target arm\nguard 1 { sweep subtree 1 }"),
        ("twice.txt", "a b\nb a\n"),
        ("merged.plan", "graph \"twice.txt\", reversed merge\nsweep a -> b"),
    ]);
    for (plan, flag) in
        [("door", "--entrance 1"), ("crew", "--entrance 1"), ("arm", "--target arm")]
    {
        let ran = sandbox.run(&format!("check {plan}.plan --graph exam.in --optimal")).ending(1);
        assert!(ran.stderr.contains(&format!("give `{flag}`")), "{ran:?}");
    }
    sandbox.run("check door.plan crew.plan --graph exam.in --optimal --entrance 1").ok();
    assert!(sandbox.run("check door.plan --graph exam.in").ok().contains("3 agents, proved"));
    let ran = sandbox.run("check merged.plan --graph twice.txt --optimal");
    assert!(ran.stderr.contains("give `--reversed merge`"), "{ran:?}");
}

#[test]
fn a_graph_whose_size_is_no_parameter_is_not_replaced_either() {
    for head in [
        "let n = 9\ngraph grid(n, n)\nagents n",
        "let (n, m) = (9, 9)\ngraph grid(n, m)\nagents n",
        "let n = 9\nlet g = grid(n, n)\nlet k = n\ngraph g\nagents k",
        "let n() = 9\ngraph grid(n(), n())\nagents n()",
    ] {
        let plan = format!("{head}\nuse std\ngrid_columns()\n");
        let ran = stress(&plan, "--on grid --trials 3").ending(2);
        assert!(ran.stderr.contains("make `n` a `param`"), "{ran:?}");
        let tested = format!("{plan}test on grid\ntest graph \"a.in\"\n");
        let sandbox = Sandbox::with(&[("p.plan", &tested), ("a.in", SAMPLE)]);
        let said = sandbox.run("test p.plan").ending(1).stdout;
        assert_eq!(said.matches("cannot be replaced").count(), 2, "{said}");
    }
    let namesake = "let n = 9\ngraph path(n)\nlet n = 1\nsweep subtree n";
    stress(namesake, "--on trees --up-to 2").ending(0);
}

#[test]
fn a_parameter_that_nothing_reads_is_not_varied() {
    for (rest, words) in [
        ("let n = 3\ngraph path(n)", "this hides it"),
        ("graph path(3)", "do not vary it"),
        ("let m = n\ngraph path(3)", "do not vary it"),
        ("graph path(3)\nstrategy idle() { guard n }", "do not vary it"),
    ] {
        let plan = format!("param n = 3\n{rest}\nsweep 1 -> 2 -> 3\ntest n = 2..9\n");
        let sandbox = Sandbox::with(&[("p.plan", &plan)]);
        let tested = sandbox.run("test p.plan").ending(1).stdout;
        for said in [tested, stress(&plan, "--vary n=2..9").ending(2).stderr] {
            assert!(said.contains("nothing reads `param n`") && said.contains(words), "{said}");
        }
    }
    let read =
        "param n = 3\nlet n = n + 1\ngraph path(3)\nstrategy s() { assert n > 0 }\ns()\nsweep 1..3";
    stress(read, "--vary n=2..4").ending(0);
    stress("param n = 3\nparam m = n\ngraph path(m)\nsweep 1..m", "--vary n=2..4 --set m=3")
        .ending(2);
}
