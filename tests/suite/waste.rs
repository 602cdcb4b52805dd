//! `check --explain` and `--trace`, and the variables in errors. `src/waste/tests.rs` holds the answers
//! about positions against a naive game.

use serde_json::{Value, json};

use crate::common::{Sandbox, dragnet_in, repository};

const FORK: &str = "graph { a -- b -- c, b -- d -- e, d -- f }
guard b {
  for next in dirty(b) {
    sweep b -> next # first
    sweep subtree next
  }
}
";

fn sandbox(plan: &str) -> Sandbox {
    Sandbox::with(&[("x.plan", plan)])
}

fn explained(plan: &str) -> String {
    sandbox(plan).run("check x.plan --explain").ending(0).stderr
}

fn cases(sandbox: &Sandbox, options: &str) -> Value {
    sandbox.run(&format!("check x.plan --report - {options}")).ending(0).json()["cases"].take()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[test]
fn the_losing_step_may_come_long_before_the_peak() {
    let plan = "graph tree(2, 3)\nstrategy go(v) {\n  guard v {\n    for next in dirty(v) {\n      \
                sweep v -> next\n      recurse next\n    }\n  }\n}\ngo(1)\n";
    let note = explained(plan);
    assert_has(&note, &["x.plan:5:7: note[waste]: step 3 puts the best, 3 agents, out of reach"]);
    assert_has(&note, &["`v = 1`, `next = 2`", "in `go(1)`", "guards on 2 and 3", "8 -> 4 next"]);
    // From the root no edit of the guard saves the agent, and the help must not say that one does.
    assert_has(&note, &["help: write `guard v` on line 3 with no block", "the peak stays at 4"]);
    let waste = json!({"step": 3, "line": 5, "column": 7, "first": true});
    assert_eq!(cases(&sandbox(plan), "")[0]["waste"], waste);
}

#[test]
fn a_guard_that_outstays_its_job_gets_an_edit_that_has_been_tried() {
    assert_has(&explained(FORK), &["the agent on b holds back no dirt", "then takes 2 agents"]);
    // Without the block, the `let` would hide the vertex `a` from the last sweep.
    let needed = "graph { a -- b -- c, b -- d -- e, d -- f, x -- a }\nsweep x -> a -> b\n\
                  guard b { let a = 0; sweep b -> c; sweep b -> d; sweep subtree d }\nassert degree(a) == 2";
    let note = explained(needed);
    assert!(note.contains("note[waste]: step") && !note.contains("no block"), "{note}");
}

#[test]
fn a_step_in_a_used_file_is_placed_at_the_plans_own_call() {
    let plan = "graph tree(2, 3)\nuse std\n\ndescend(1)\n";
    assert_has(&explained(plan), &["x.plan:4:1: note[waste]", "this call makes step 3"]);
    assert_eq!(cases(&sandbox(plan), "")[0]["waste"]["line"], 4);
}

#[test]
fn entrances_are_reckoned_with() {
    let graph = "graph { p -- a -- b -- c, b -- d, a -- e }\nentrance p\nsweep p -> a\nguard a\n";
    let poor = format!("{graph}sweep a -> b\nsweep subtree b\nsweep a -> e\n");
    let good = format!("{graph}sweep a -> e\nsweep a -> b\nsweep subtree b\n");
    // The guard on `a` can still walk on to `e`, so only the third agent loses.
    assert_has(&explained(&poor), &["x.plan:6:1:", "the best, 2 agents", "a -> e next"]);
    assert_has(&explained(&good), &["no step wastes an agent"]);
    assert_eq!(cases(&sandbox(&good), "")[0].get("waste"), Some(&Value::Null));
    assert_has(&explained(&format!("crew 3\n{poor}")), &["on purpose"]);
}

#[test]
fn each_case_has_its_own() {
    let sandbox = Sandbox::new();
    sandbox.write("two.in", "2  2  1 2  0 0  3  1 2  2 3  0 0");
    sandbox
        .write("x.plan", "case 1 { sweep 1 -> 2 }\ncase 2 {\n  guard 2 { sweep 1 -> 2 -> 3 }\n}");
    let cases = cases(&sandbox, "--graph two.in --format arm");
    assert_eq!(cases[0]["waste"], Value::Null);
    assert_eq!(cases[1]["waste"], json!({"step": 2, "line": 3, "column": 13, "first": true}));
}

#[test]
fn the_search_goes_on_past_a_leak() {
    let plan = "graph path(4)\nland 1\nmove 1 -> 2\nrecall 2\nguard 2 { sweep 1 -> 2 -> 3 -> 4 }";
    assert_eq!(cases(&sandbox(plan), "")[0]["waste"]["step"], 5);
}

#[test]
fn an_agent_can_be_wasted_when_all_is_clean() {
    let waste = json!({"step": 3, "line": 4, "column": 1, "first": true});
    assert_eq!(
        cases(&sandbox("graph path(2)\nland 1\nmove 1 -> 2\nland 1"), "")[0]["waste"],
        waste
    );
}

#[test]
fn plain_check_settles_what_run_does() {
    for (graph, verdict) in [
        ("complete(4)", "5 agents, at least 4"),
        ("bipartite(3, 3)", "2 agents more than the best"),
        ("grid(4, 5)", "16 agents more than the best"),
        ("grid(3, 4)\nentrance 1", "more than the best"),
    ] {
        let body = match graph.contains("entrance") {
            true => "for v in vertices { guard v; sweep around v; land 1 }",
            false => "guard vertices { sweep around vertices }",
        };
        let line = sandbox(&format!("graph {graph}\n{body}")).run("check x.plan -q").ok();
        assert_has(&line, &[verdict, "more than the best"]);
    }
}

#[test]
fn a_bound_that_nothing_meets_is_not_called_the_best() {
    let sandbox = sandbox("graph complete(4)\nguard vertices { sweep around vertices }");
    sandbox.write("weak.proof", "dragnet proof 1\ncase 1 needs 2\nshape\n");
    let ran = sandbox.run("check x.plan --explain --proof weak.proof").ending(0);
    assert_has(&ran.stdout, &["the best lies between 2 and 4"]);
    assert_has(&ran.stderr, &["the solver's result, 4 agents"]);
}

#[test]
fn an_error_gives_the_variables_of_its_loops() {
    let plan = "graph path(3)\nlet f(n) = [6 / (n - i) for i in 1..2]\n\
                for row in 3..4 { for col in [5, 6] { print f(col - row + 1) } }";
    let error = sandbox(plan).run("check x.plan").ending(1).stderr;
    let notes: Vec<&str> = error.lines().filter_map(|line| line.strip_prefix("  note: ")).collect();
    let expected = [
        "with `i = 2`, in the loop at x.plan:2:29",
        "in `f(2)`, called at x.plan:3:45",
        "with `col = 5`, in the loop at x.plan:3:23",
        "with `row = 4`, in the loop at x.plan:3:5",
    ];
    assert_eq!(notes, expected);
}

/// `print` shows the same values by another route.
#[test]
fn the_trace_has_each_step_with_the_variables_that_the_plan_saw() {
    let plan = "graph tree(2, 3)\nstrategy go(v, depth) {\n  guard v\n  for w in dirty(v) {\n    \
                let depth = depth + 1\n    print v, w, depth\n    sweep v -> w\n    recurse w, depth\n  }\n}\ngo(1, 0)";
    let sandbox = sandbox(plan);
    let ran = sandbox.run("check x.plan --trace").ending(0);
    let headings =
        ran.stdout.lines().filter_map(|line| line.strip_prefix("x.plan:7: sweep v -> w"));
    let printed = ran.stderr.lines().take(14).map(|line| line.split(' ').collect::<Vec<_>>());
    assert_eq!(headings.clone().count(), 14);
    for (heading, values) in headings.zip(printed) {
        let [v, w, depth] = values[..] else { panic!("{values:?}") };
        assert_has(heading, &[&format!("# v = {v}, w = {w}, depth = {depth}; in go({v}, ")]);
    }
    let steps = ran.stdout.lines().filter(|line| line.starts_with(' ')).count();
    assert_eq!(steps, sandbox.run("compile x.plan").ok().lines().count() - 2);
}

#[test]
fn a_plan_without_steps_is_still_checked() {
    let ran =
        dragnet_in(&repository(""), &["check", "plans/tour.plan", "--explain", "--trace"], "");
    let ran = ran.ending(0);
    assert_has(&ran.stderr, &["no steps to trace or explain"]);
    assert!(ran.stdout.starts_with("plans/tour.plan: ok"), "{ran:?}");
}

#[test]
fn a_wrong_plan_is_traced_up_to_its_fault() {
    let plan = "graph cycle(3)\nparam first = 1\nsweep first -> 2 -> 3 -> 1";
    let trace = sandbox(plan).run("check x.plan --trace").ending(1).stdout;
    assert_has(&trace, &["# first = 1", "2  move 1 -> 2, lets dirt back"]);
    assert!(!trace.contains("move 2 -> 3"), "{trace}");
}

#[test]
fn a_deep_recursion_is_traced_in_linear_space() {
    let plan = "graph path(3000)\nstrategy go(v) {\n  if v < 3000 { sweep v -> v + 1; recurse v + 1 }\n}\ngo(1)";
    let trace = sandbox(plan).run("check x.plan --trace").ok();
    assert_has(&trace, &["v = 2999; in go(2999) in go(2998) in go(2997) in 2996 more calls"]);
}

#[test]
fn stress_explains_an_answer_that_the_solver_beats() {
    let sandbox = sandbox("use std\ndescend(1)");
    let stderr = sandbox.run("stress x.plan --on trees --optimal").ending(1).stderr;
    assert_has(
        &stderr,
        &["x.plan:2:1: note[waste]: step", "the best, 1 agent,", "in `descend(1)`"],
    );

    let program = [env!("CARGO_BIN_EXE_dragnet"), "compile", "x.plan", "--graph", "-"];
    let arguments = [&["stress", "--on", "trees", "--optimal", "--"][..], &program].concat();
    let stderr = dragnet_in(&sandbox.path(""), &arguments, "").ending(1).stderr;
    assert_has(&stderr, &["<output>:4:1: note[waste]: step 2 puts the best, 1 agent,"]);
}
