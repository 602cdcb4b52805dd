//! Every diagnostic of a plan, beside the plan that causes it.

use crate::common::Sandbox;
use crate::library::lock;
use crate::targets::{CITY, CORRIDOR};

const STAR: &str = "graph { 1 -- 2 -- 4, 3 -- 2 }\n";

fn lock_all(name: &str, header: &str, plans: &[&str]) {
    let shown = plans.iter().map(|plan| {
        let text = format!("{header}{plan}\n");
        let files = [
            ("x.plan", &*text),
            ("city.in", CITY),
            ("rooms.in", CORRIDOR),
            ("two.in", "2 2 1 2 0 0 3 1 2 2 3 0 0"),
            ("lib.plan", "let n = first([])\nstrategy go(v) { sweep v -> n }"),
        ];
        let ran = Sandbox::with(&files).run("compile x.plan");
        assert!(ran.status == 0 || ran.stdout.is_empty());
        format!("{text}\n{}exit {}\n", ran.stderr, ran.status)
    });
    lock("errors", name, &shown.collect::<Vec<_>>().join("\n────────\n\n"));
}

#[test]
fn syntax() {
    let plans = [
        "swep 1 -> 2\nguard 2 {\n  sweep subtre 3\n  sweep 2 -- 4\n}\nfor v vertices { sweep v }",
        "guard 2 {\n  sweep 1 ->",
        "guard 2 {\n  sweep 1 -> 2",
        "sweep 1 -> 2 }\nelse { recurse }\nguard \"hall",
        "let n = degre(1)\nlet m = distance(1)",
        "sweep lobby -> main hall\nguard 1F",
        "graph { a -> b }\ntarget lmb\nguard 1 { agents 2 }\nif 1 < 2 < 3 {}",
    ];
    lock_all("syntax", STAR, &plans);
}

#[test]
fn names() {
    let plans = [
        "strategy clear(v) { sweep subtree v }\nclaer(hall)\nclear(hall, porch)\nsweep kitchn -> hall",
        "sweep porch -> \"dining rom\"\nsweep porch -> kitchen\nguard 9",
        "for room in vertices { sweep around rom }",
        "strategy a() {}\nstrategy a() {}\ncase 2 { route 1 -> 2 }",
        "use \"lib.plan\"\ngo(hall)",
        "use \"gone.plan\"",
        "use \"x.plan\"",
    ];
    lock_all("names", "graph { porch -- hall -- kitchen -- \"dining room\" }\n", &plans);
}

#[test]
fn values() {
    let plans = [
        "if 1 { sweep 1 }",
        "for v in 3 {}",
        "sweep subtree 1 -> 2 -> 3",
        "guard a + 1",
        "let n = 1 / (degree(1) - 2)",
        "let n = size(1 -> 2)",
        "let n = need(a -> 3)",
        "let c = color(1 -> 2)",
    ];
    lock_all("values", "graph { 1 -- 2 -- 3 -- 1, 3 -- a }\n", &plans);
}

#[test]
fn leaks() {
    let plans = [
        "target arm\nguard 2 {\n  sweep 1 -> 2\n}\nsweep 3 -> 2 -> 4",
        "target arm\nsweep 2 -> 1",
        "sweep 1 -> 2 -> 4\nguard 2 { sweep subtree 2 }",
        "sweep 1 -> 2 -> 4\nguard 2 { sweep 2 -> 3 }\n\n# much later\nrelease 2",
        "target arm\nstrategy visit(v) {\n  for w in dirty(v) {\n    sweep v -> w\n    recurse w\n  }\n}\nvisit(1)",
        "move 1 -> 2",
        "guard 2\nrecall 2",
    ];
    lock_all("leaks", STAR, &plans);
}

#[test]
fn a_leak_that_only_passes_on_dirt_is_not_blamed() {
    // Step 5 spoils 3 -- 1, and step 6 lets that dirt on to 2 -- 3. Step 9 cleans 3 -- 1 again.
    let steps = "2 9  L 2  M 2 3  L 3  M 3 1  B 1  B 3  L 1  L 1  M 1 3";
    let ran = Sandbox::with(&[("g", "5  2 3  3 1  1 4  1 5"), ("out", steps)])
        .run("replay g out --report -");
    assert_eq!(ran.json()["error"]["step"], 5);
}

#[test]
fn warnings() {
    lock_all(
        "warnings",
        STAR,
        &["strategy spare(v) { sweep subtree v }\nguard 1\nsweep subtree 2\nsweep 3 -> 2"],
    );
}

#[test]
fn cases() {
    lock_all("cases", "graph \"two.in\"\n", &["sweep 1 -> 2"]);
}

#[test]
fn routes() {
    let every = "for v in vertices { route v through vertices }";
    let plans = [
        "route 1 -> 4 -> 2 -> 3 -> 4",
        "route 1 -> 2 -> 3",
        "route 1 through vertices",
        "route 1 through 2..3",
        &format!("route 1 -> 4 -> 2 -> 1 -> 3\n{every}"),
        "sweep 1 -> 2",
    ];
    lock_all("routes", "graph \"city.in\"\n", &plans);
}

#[test]
fn signs() {
    let plans = [
        "sign 3 -> 2 -> 1",
        "sign 3 -> 2\nsign 3 -> 4",
        "sign 2 -> 3\nsign 3 -> 2",
        "sign 1 -> 2",
        "cut 2 -> 3\nsign 3 -> 2",
        "drain to 1, 5",
    ];
    lock_all("signs", "graph \"rooms.in\"\n", &plans);
}

#[test]
fn check_shows_the_peak_and_the_distance_from_the_bound() {
    let ran = Sandbox::with(&[(
        "x.plan",
        &format!("{STAR}guard 1, 2\nsweep 3 -> 2\nsweep 1 -> 2\nsweep 2 -> 4\n"),
    )])
    .run("check x.plan")
    .ending(0);
    lock("commands", "check", &(ran.stderr + &ran.stdout));
}
