//! What a snapshot locks, and how snapshots fare when plans come, go and are merged.

use std::fs;

use serde_json::Value;

use super::{GOOD, WORSE};
use crate::common::{Ran, SAMPLE, Sandbox, dragnet_in, dragnet_with};

const PATHS: &str = "param n = 3\ngraph path(n)\ntest n = 2..5\nsweep 1..n\n";
const LEAKS: &str =
    "graph star(4)\ntarget arm\ntest expect error leak\nsweep 2 -> 1 -> 3\nsweep 1 -> 4\n";

fn accepted(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    sandbox.run("snapshot accept").ok();
    sandbox.run("test").ok();
    sandbox
}

fn snapshots(sandbox: &Sandbox) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path("snapshots")).unwrap();
    let mut names: Vec<String> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn report(ran: &Ran) -> Vec<Value> {
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_change_is_reported_for_the_case_that_changed() {
    let sandbox = accepted(&[("plans/p.plan", PATHS)]);
    assert_eq!(sandbox.read("snapshots/p.snap").matches(" => agents 1, steps ").count(), 4);
    assert!(
        sandbox.read("snapshots/p.snap").ends_with(&sandbox.run("snapshot show plans/p.plan").ok())
    );
    for (from, to, words) in [
        (
            "sweep",
            "if n == 4 { guard 3 }\nsweep",
            "1 tested case got worse:\n    n = 4: agents 1 → 2 (worse)",
        ),
        (
            "sweep 1..n",
            "if n == 5 { sweep reverse(1..n) } else { sweep 1..n }",
            "1 tested case changed:\n    n = 5: other steps",
        ),
        ("2..5", "3..6", "n = 6: newly tested, agents 1, steps 6\n    n = 2: no longer tested"),
    ] {
        sandbox.write("plans/p.plan", PATHS.replace(from, to));
        for command in ["test", "snapshot test"] {
            let said = sandbox.run(command).ending(1).stdout;
            assert!(said.contains(words) && !said.contains("n = 3"), "{said}");
        }
    }
}

#[test]
fn files_are_locked_by_their_names_from_the_plan_and_families_are_not() {
    let sandbox = accepted(&[
        ("plans/files.plan", "test graph \"inputs/*.in\"\nsweep subtree 1\n"),
        ("plans/family.plan", "test on trees up to 2\nsweep subtree 1\n"),
        ("plans/inputs/a.in", SAMPLE),
        ("plans/inputs/b.in", SAMPLE),
    ]);
    assert_eq!(snapshots(&sandbox), ["files.snap"]);
    dragnet_in(&sandbox.path("plans/inputs"), &["test", "../files.plan"], "").ok();
    sandbox.write("plans/inputs/b.in", "4\n1 3\n3 2\n3 4\n");
    let said = dragnet_in(&sandbox.path("plans"), &["test", "files.plan"], "").ending(1).stdout;
    assert!(said.contains("inputs/b.in: the instance changed") && !said.contains("a.in"), "{said}");
}

#[test]
fn an_expected_failure_locks_its_code_and_statement_and_no_other_can_be_accepted() {
    let sandbox = accepted(&[("plans/p.plan", LEAKS)]);
    assert!(
        sandbox.read("snapshots/p.snap").ends_with("error: leak\nstatement: sweep 2 -> 1 -> 3\n")
    );
    sandbox.write("plans/p.plan", format!("# moved down\n{}", LEAKS.replace(" -> ", "->")));
    sandbox.run("test").ok();
    sandbox.write("plans/p.plan", LEAKS.replace("sweep 2", "sweep 4"));
    let said = sandbox.run("test").ending(1).stdout;
    assert!(said.contains("statement sweep 2 -> 1 -> 3 → sweep 4 -> 1 -> 3"), "{said}");

    let stored = sandbox.read("snapshots/p.snap");
    for broken in [
        LEAKS.replace("test expect error leak\n", ""),
        PATHS.replace("2..5", "2..5 expect agents 2"),
    ] {
        sandbox.write("plans/p.plan", broken);
        assert!(sandbox.run("snapshot accept").ending(1).stdout.contains("is broken"));
        assert_eq!(sandbox.read("snapshots/p.snap"), stored);
    }
}

#[test]
fn single_plans_are_tested_accepted_and_rejected_alone() {
    let sandbox =
        accepted(&[("plans/a.plan", GOOD), ("plans/deep/b.plan", GOOD), ("plans/c.plan", GOOD)]);
    for plan in ["a", "deep/b", "c"] {
        sandbox.write(&format!("plans/{plan}.plan"), WORSE);
    }
    sandbox.write("snapshots/gone.snap", "");
    sandbox.run("snapshot accept plans/deep/b.plan").ok();
    sandbox.run("snapshot test plans/deep").ok();
    sandbox.run("test plans/deep/b.plan").ok();
    sandbox.run("snapshot review plans/deep/b.plan").ok();
    let lines =
        report(&sandbox.run("snapshot test plans/a.plan ./plans/c.plan --report -").ending(1));
    assert!(
        lines.len() == 2
            && lines.iter().all(|it| it["snapshot"] == "changed" && it["passed"] == false)
    );
    sandbox.run("snapshot reject plans/a.plan").ok();
    assert_eq!(
        snapshots(&sandbox),
        ["a.snap", "c.snap", "c.snap.new", "deep__b.snap", "gone.snap"]
    );
    assert_eq!(sandbox.run("snapshot reject --report -").json()["file"], "snapshots/c.snap.new");
    sandbox.run("test plans/c.plan").ending(1);
    sandbox.write("elsewhere.plan", GOOD);
    sandbox.run("snapshot accept elsewhere.plan").ending(2);
}

#[test]
fn an_orphan_fails_test_and_accept_removes_it_but_not_the_snapshots_of_others() {
    let sandbox = accepted(&[
        ("plans/a.plan", GOOD),
        ("plans/b.plan", WORSE),
        ("plans/c.plan", PATHS),
        ("snapshots/rust.snap", "---\nsource: tests/parser.rs\n---\nits own\n"),
    ]);
    fs::remove_file(sandbox.path("plans/b.plan")).unwrap();
    sandbox.write("plans/c.plan", "strategy now_a_library() {}\n");
    let said = sandbox.run("test").ending(1).stdout;
    assert!(
        said.contains("snapshots/b.snap ... FAILED (orphan)") && said.contains("2 orphans"),
        "{said}"
    );
    assert!(sandbox.run("snapshot test").ok().contains("snapshots/b.snap is an orphan"));
    assert!(sandbox.run("snapshot accept").ending(0).stderr.contains("removed snapshots/b.snap"));
    assert_eq!(snapshots(&sandbox), ["a.snap", "rust.snap"]);

    sandbox.write("plans/a.plan", "swep 1");
    sandbox.run("snapshot accept").ending(1);
    assert!(sandbox.path("snapshots/a.snap").exists());
    fs::remove_file(sandbox.path("plans/a.plan")).unwrap();
    sandbox.run("test").ending(1);
}

#[test]
fn a_renamed_plan_is_shown_as_renamed() {
    let sandbox = accepted(&[("plans/old.plan", PATHS)]);
    fs::rename(sandbox.path("plans/old.plan"), sandbox.path("plans/new.plan")).unwrap();
    sandbox.write("plans/twin.plan", PATHS);
    let said = sandbox.run("snapshot test").ending(1).stdout;
    assert!(said.starts_with("plans/new.plan was renamed from plans/old.plan"), "{said}");
    assert!(said.contains("plans/twin.plan has no snapshot") && !said.contains("orphan"), "{said}");
    assert_eq!(
        report(&sandbox.run("test --report -").ending(1))[0]["renamed_from"],
        "plans/old.plan"
    );
    sandbox.run("snapshot accept").ok();
    assert_eq!(snapshots(&sandbox), ["new.snap", "twin.snap"]);
}

#[test]
fn ci_and_insta_update_say_what_a_test_writes() {
    let untouched = ["changed.snap"].as_slice();
    let proposed = ["changed.snap", "changed.snap.new", "new.snap.new"].as_slice();
    for (variables, status, files) in [
        (&[][..], 1, proposed),
        (&[("CI", "true")], 1, untouched),
        (&[("CI", "false")], 1, proposed),
        (&[("CI", "true"), ("INSTA_UPDATE", "new")], 1, proposed),
        (&[("INSTA_UPDATE", "no")], 1, untouched),
        (&[("INSTA_UPDATE", "unseen")], 1, &["changed.snap", "changed.snap.new", "new.snap"]),
        (&[("CI", "true"), ("INSTA_UPDATE", "always")], 0, &["changed.snap", "new.snap"]),
        (&[("INSTA_UPDATE", "often")], 2, untouched),
    ] {
        for command in [&["test"][..], &["snapshot", "test"]] {
            let sandbox = accepted(&[("plans/changed.plan", GOOD)]);
            let stored = sandbox.read("snapshots/changed.snap");
            sandbox.write("plans/changed.plan", WORSE);
            sandbox.write("plans/new.plan", PATHS);
            dragnet_with(variables, &sandbox.path(""), command, "").ending(status);
            assert_eq!(snapshots(&sandbox), files, "{variables:?}");
            assert_eq!(sandbox.read("snapshots/changed.snap") != stored, status == 0);
        }
    }
}

#[test]
fn only_force_rewrites_a_snapshot_that_passes() {
    let sandbox = accepted(&[("plans/p.plan", GOOD)]);
    let stored = sandbox.read("snapshots/p.snap");
    sandbox.write("plans/p.plan", format!("# Every statement moves down.\n{GOOD}"));
    for (mode, is_rewritten) in [("always", false), ("force", true)] {
        dragnet_with(&[("INSTA_UPDATE", mode)], &sandbox.path(""), &["test"], "").ok();
        assert_eq!(sandbox.read("snapshots/p.snap") != stored, is_rewritten);
    }
}

#[test]
fn merge_markers_are_called_that_even_in_the_header() {
    let sandbox = accepted(&[("plans/p.plan", GOOD)]);
    let stored = sandbox.read("snapshots/p.snap");
    for line in ["M 2 3\n", "source: \"plans/p.plan\"\n"] {
        let conflict = format!("<<<<<<< HEAD\n{line}=======\n{line}>>>>>>> topic\n");
        sandbox.write("snapshots/p.snap", stored.replace(line, &conflict));
        for command in ["test", "snapshot test"] {
            let said = sandbox.run(command).ending(1).stdout;
            assert!(said.contains("merge markers, at snapshots/p.snap:"), "{said}");
            assert!(!said.contains("part at step") && !said.contains("<<<"), "{said}");
        }
        sandbox.run("snapshot accept").ok();
        assert_eq!(sandbox.read("snapshots/p.snap"), stored);
    }
}

/// As cargo-insta 1.49.0 wrote it, on `cargo insta accept`.
const REWRITTEN_BY_INSTA: &str = r#"---
source: plans/p.plan
info:
  statements:
    - "2: drain to homes"
  runs:
    - - 0
      - 0
  edges:
    - 1 -- 2 of length 5
    - 2 -- 3 of length 7
---
"#;

#[test]
fn a_header_that_insta_has_rewritten_still_tells_the_statements_and_the_edges() {
    let plan = "graph \"rooms.in\"\ndrain to homes\n";
    let sandbox = accepted(&[("plans/p.plan", plan), ("plans/rooms.in", "3 1 3\n1 2 5\n2 3 7\n")]);
    let body = sandbox.run("snapshot show plans/p.plan").ok();
    sandbox.write("snapshots/p.snap", format!("{REWRITTEN_BY_INSTA}{body}"));
    assert_eq!(sandbox.run("snapshot test").ending(0).stderr, "1 plan; 1 unchanged\n");
    sandbox.write("plans/p.plan", plan.replace("drain to homes", "sign 2 -> 3"));
    sandbox.write("plans/rooms.in", "3 1 3\n1 2 9\n2 3 7\n");
    let said = sandbox.run("snapshot test").ending(1).stdout;
    assert!(said.contains("went  1 -- 2 of length 5"), "{said}");
    assert!(said.contains("old  plans/p.plan:2: drain to homes"), "{said}");
}

#[test]
fn a_project_within_a_folder_has_its_snapshots_checked_too() {
    let sandbox = Sandbox::with(&[("course/one/plans/p.plan", GOOD), ("course/loose.plan", GOOD)]);
    sandbox.run("snapshot accept course/one").ok();
    sandbox.run("test").ok();
    sandbox.write("course/one/plans/p.plan", WORSE);
    sandbox.write("course/one/snapshots/gone.snap", "");
    let said = sandbox.run("test course").ending(1).stdout;
    assert!(said.ends_with("1 passed; 1 failed; 1 orphan\n"), "{said}");
}

#[test]
fn no_snapshots_are_made_far_above_the_current_folder() {
    let sandbox = Sandbox::with(&[("plans/course/p.plan", GOOD)]);
    dragnet_in(&sandbox.path("plans/course"), &["snapshot", "accept"], "").ending(2);
    assert!(!sandbox.path("snapshots").exists());
}
