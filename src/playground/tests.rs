//! The call, as the page makes it. `playground/tests` does the same through a browser.

use std::path::Path;

use serde_json::{Value, json};

use super::jobs;
use crate::pipeline::disk;

const FORK: &str = "graph { 1 -- 2 -- 4, 3 -- 2 }\n";

fn reply(mut job: Value, plan: &str, files: &[(&str, &str)]) -> Value {
    job["plan"] = plan.into();
    job["files"] = files.iter().map(|(name, text)| json!([name, text.len()])).collect();
    let texts: String = files.iter().map(|(_, text)| *text).collect();
    jobs::answer(format!("{job}\n{texts}").as_bytes())
}

#[track_caller]
fn ask(job: Value, plan: &str) -> Value {
    let mut reply = reply(job, plan, &[]);
    assert!(reply["errors"].is_null(), "{reply}");
    reply["answer"].take()
}

fn refusal(job: Value, plan: &str) -> Value {
    reply(job, plan, &[])["errors"][0]["message"].take()
}

fn check(plan: &str) -> Value {
    ask(json!({ "job": "check", "isHurried": false }), plan)
}

fn is_right(plan: &str) -> bool {
    let tested = ask(json!({ "job": "test" }), plan);
    let passes = |test: &Value| test["hasPassed"] == true;
    check(plan)["verdict"]["standing"] != "wrong"
        && tested["tests"].as_array().unwrap().iter().all(passes)
}

/// The steps of a game that takes each hint.
fn by_hints(plan: &str, mut steps: Vec<Value>) -> Vec<Value> {
    let budget = ask(json!({ "job": "board" }), plan)["budget"].take();
    loop {
        let mut hint = ask(json!({ "job": "hint", "steps": steps, "budget": budget }), plan);
        assert_eq!(hint["outlook"], "open", "{plan}");
        if hint["step"].is_null() {
            return steps;
        }
        steps.push(hint["step"].take());
        assert!(steps.len() < 200, "{plan}");
    }
}

#[test]
fn each_lesson_starts_wrong_and_its_solution_meets_its_goal() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("playground/lessons");
    let read = |path: &Path| disk::read_text(path, None).unwrap().text.clone();
    let mut lessons = 0;
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            continue;
        }
        let start = read(&entry.path());
        let solution = read(&folder.join("solutions").join(entry.file_name()));
        assert!(!is_right(&start), "{start}");
        assert!(is_right(&solution), "{solution}");
        assert_eq!(ask(json!({ "job": "goal", "start": start }), &solution), Value::Null);
        for plan in [start, solution] {
            assert_eq!(ask(json!({ "job": "format" }), &plan), json!([]), "{plan}");
        }
        lessons += 1;
    }
    assert!(lessons >= 10);
}

#[test]
fn a_lesson_is_not_passed_by_changing_its_goal() {
    let start = "param n = 4\ngraph cycle(n)\nagents 2\ntest n = 3..5\n";
    let change = |answer: &str| ask(json!({ "job": "goal", "start": start }), answer);
    assert_eq!(change(&format!("use std\ntest n = 9\n{}", start.replace(' ', "  "))), Value::Null);
    assert_eq!(change(&start.replace("agents 2", "agents 3")), "put back `agents 2`");
    assert_eq!(change(&start.replace("test", "# test")), "put back `test n = 3..5`");
    assert_eq!(change(&format!("{start}assume n == 4")), "take out `assume n == 4`");
    assert_eq!(change(&format!("{start}case 1 {{ agents 9 }}")), "take out `agents 9`");
}

#[test]
fn hints_win_with_the_best_count_and_the_game_becomes_a_plan_of_that_cost() {
    let games = [
        (FORK, 2),
        ("graph complete(4)", 4),
        ("graph { a -- b, c }", 1),
        ("param w = 3\ngraph grid(w, 3)\nswep 1", 4),
        ("graph { a -- b -- c, b -- d }\nentrance a", 2),
    ];
    for (plan, best) in games {
        let steps = by_hints(plan, Vec::new());
        let played = ask(json!({ "job": "play", "steps": steps }), plan);
        assert_eq!((&played["peak"], &played["left"]), (&json!(best), &Value::Null), "{plan}");
        let lifted = ask(json!({ "job": "lift", "steps": steps }), plan);
        let lifted = lifted.as_str().unwrap();
        assert_eq!(check(lifted)["verdict"]["standing"], "best", "{lifted}");
        assert_eq!(lifted.contains("entrance a"), plan.contains("entrance a"));
    }
}

#[test]
fn a_game_that_let_dirt_back_still_becomes_a_plan() {
    let ring = "graph cycle(4)";
    let leaking = [json!([null, 0]), json!([null, 0]), json!([0, 1]), json!([0, null])];
    let played = ask(json!({ "job": "play", "steps": leaking }), ring);
    assert_eq!(played["leak"]["words"], "dirt comes back through 1, from 4");
    assert_eq!(played["dirty"], json!([1, 1, 1, 1]));
    let lifted = ask(json!({ "job": "lift", "steps": by_hints(ring, leaking.into()) }), ring);
    assert_eq!(check(lifted.as_str().unwrap())["verdict"]["headline"], "All clean, with 2 agents");
}

#[test]
fn a_game_refuses_what_the_rules_do() {
    let play = |steps: Value| json!({ "job": "play", "steps": steps });
    assert_eq!(refusal(play(json!([[0, null]])), "graph cycle(4)"), "there is no agent on 1");
    assert_eq!(
        refusal(play(json!([[null, 9]])), FORK),
        "a step names a vertex that the graph lacks"
    );
    assert!(refusal(json!({ "job": "lift", "steps": [] }), FORK).is_string());
    assert!(refusal(json!({ "job": "board" }), "graph path(501)").is_string());
    let crowd = json!({ "job": "hint", "steps": [[null, 0], [null, 0], [null, 0]], "budget": 2 });
    assert_eq!(ask(crowd, FORK)["outlook"], "lost");
}

#[test]
fn a_plan_reads_the_files_that_came_with_it_and_no_other() {
    let job = || json!({ "job": "output" });
    let plan = "graph \"inputs/road.in\"\nuse \"walk.plan\"\nwalk()";
    let files = [("road.in", "2\n1 2\n"), ("walk.plan", "strategy walk() { sweep 1 -> 2 }")];
    assert_eq!(reply(job(), plan, &files)["answer"], "1\n2\nL 1\nM 1 2\n");
    let on_disk = "graph \"plans/inputs/tree.in\"";
    assert_eq!(
        refusal(job(), on_disk),
        "cannot read plans/inputs/tree.in: the plan has no such file"
    );
}

#[test]
fn a_wasteful_plan_is_right_but_not_the_best() {
    let checked = check(&format!("{FORK}guard 1, 2, 3 {{ sweep subtree 2 }}"));
    assert_eq!(checked["verdict"]["detail"], "It can be done with 2 agents.");
    let diagnostics = checked["diagnostics"].as_array().unwrap();
    assert!(diagnostics.iter().any(|diagnostic| diagnostic["code"] == "waste"), "{checked}");
}

#[test]
fn a_request_that_cannot_be_read_is_refused() {
    for request in ["", "{}", "{\"job\":\"check\"}", "{\"job\":\"test\",\"files\":[[\"a\",9]]}\nab"]
    {
        assert!(jobs::answer(request.as_bytes())["errors"].is_array(), "{request}");
    }
}
