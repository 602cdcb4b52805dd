//! `snapshot`, `diff` and `solve --from`.

mod authors_text;
mod like;
mod locked;
mod names;
mod revisions;

use crate::common::{SAMPLE, Sandbox, dragnet_in, files_in, repository};
use crate::library::{generated, lock, steps};
use crate::oracle::{Dice, Played};
use crate::targets::{CITY, ROOMS};

const GOOD: &str =
    "graph { 1 -- 2 -- 4, 3 -- 2 }\n\nsweep 1 -> 2\nguard 2 { sweep 2 -> 3 }\nsweep 2 -> 4\n";
const WORSE: &str =
    "graph { 1 -- 2 -- 4, 3 -- 2 }\n\nsweep 1 -> 2\nguard 2, 4 { sweep 2 -> 3 }\nsweep 2 -> 4\n";

#[test]
fn the_example_plans_match_their_snapshots_under_insta() {
    for path in files_in("plans", "plan") {
        let path = path.to_str().unwrap();
        let ran = dragnet_in(&repository(""), &["snapshot", "show", path], "");
        assert!(!ran.stderr.contains("warning[idle"), "{}", ran.stderr);
        lock("", path.rsplit(['/', '\\']).next().unwrap().trim_end_matches(".plan"), &ran.ok());
        dragnet_in(&repository(""), &["fmt", "--check", path], "").ok();
    }
}

#[test]
fn a_snapshot_is_missing_then_accepted_then_changed() {
    let sandbox = Sandbox::with(&[
        ("plans/star.plan", GOOD),
        ("plans/deep/lib.plan", "strategy nothing() {}"),
        ("snapshots/gone.snap", ""),
    ]);
    let mut log = String::new();
    let mut run = |command: &str, status| {
        let ran = sandbox.run(command).ending(status);
        log += &format!("$ dragnet {command}\n{}{}\n", ran.stdout, ran.stderr);
    };
    run("snapshot test", 1);
    assert!(
        sandbox.path("snapshots/star.snap.new").exists()
            && !sandbox.path("snapshots/star.snap").exists()
    );
    run("snapshot review", 2);
    run("snapshot accept", 0);
    assert!(!sandbox.path("snapshots/star.snap.new").exists());
    assert!(!sandbox.path("snapshots/gone.snap").exists());

    sandbox.write("plans/star.plan", format!("# only a comment\n{GOOD}"));
    sandbox.write("snapshots/star.snap", sandbox.read("snapshots/star.snap").replace('\n', "\r\n"));
    run("snapshot test", 0);
    sandbox.write("plans/star.plan", WORSE);
    sandbox.write("plans/deep/broken.plan", "graph { 1 -- 2 }\n");
    run("snapshot test --quiet", 1);
    lock("commands", "snapshot", &(log + &sandbox.read("snapshots/star.snap.new")));
}

#[test]
fn long_steps_are_a_digest_and_the_hash_follows_the_instance_not_its_file() {
    let tree = generated("uniform 3000");
    let sandbox = Sandbox::with(&[
        ("plans/big.plan", "graph \"big.in\"\nsweep subtree 1\n"),
        ("plans/big.in", &tree),
    ]);
    sandbox.run("snapshot accept").ok();
    assert!(
        sandbox.read("snapshots/big.snap").contains("\ndigest: sha256:")
            && sandbox.read("snapshots/big.snap").len() < 400
    );
    sandbox.write("plans/big.in", tree.replace('\n', "  "));
    sandbox.run("snapshot test").ok();
    sandbox.write("plans/big.in", generated("uniform 3000 --seed 2"));
    assert!(sandbox.run("snapshot test").ending(1).stdout.contains("the instance changed"));
}

#[test]
fn diff_gives_the_meaning_then_the_steps() {
    let sandbox = Sandbox::with(&[
        ("good.plan", GOOD),
        ("worse.plan", WORSE),
        ("same.plan", &GOOD.replace("sweep 2 -> 3", "sweep subtree 3")),
    ]);
    assert_eq!(sandbox.run("diff good.plan same.plan").ok(), "same steps (agents 2, steps 6)\n");
    assert!(sandbox.run("diff worse.plan good.plan").ok().starts_with("agents 3 → 2 (better)\n"));
    lock("commands", "diff", &sandbox.run("diff good.plan worse.plan").ok());
}

#[test]
fn an_opening_stays_as_written_and_is_finished() {
    let opening = "#mine\ngraph \"s.in\"\nsweep 3->2   # from the east\n";
    let sandbox = Sandbox::with(&[("s.in", SAMPLE), ("open.plan", opening), ("out/.keep", "")]);
    let whole = sandbox.run("solve --from open.plan").ok();
    assert!(whole.starts_with(opening), "{whole}");
    lock("solver", "from-an-opening", &whole);
    sandbox.run("solve --from open.plan -o out/whole.plan").ok();
    let output = sandbox.run("compile out/whole.plan").ok();
    assert!(output.starts_with("2\n") && steps(&output).take(2).eq(["L 3", "M 3 2"]), "{output}");
}

#[test]
fn an_idle_guard_of_an_opening_stays_unless_it_costs_an_agent() {
    let ring = "graph { 1 -- 2 -- 3 -- 4 -- 1 }\nguard 3\n";
    let sandbox = Sandbox::with(&[("ring.plan", ring), ("two.plan", &format!("{ring}guard 1\n"))]);
    let ran = sandbox.run("solve --from ring.plan -o ring.plan").ending(0);
    assert!(
        ran.stderr.starts_with("arm: 2 agents") && !sandbox.read("ring.plan").contains("release")
    );
    let ran = sandbox.run("solve --from two.plan").ending(0);
    assert!(ran.stderr.contains("arm: 2 agents") && ran.stdout.contains("\nrelease 1, 3\n"));
}

#[test]
fn diff_counts_steps_within_their_case() {
    let sandbox = Sandbox::with(&[
        ("two.in", "2  2 1 2 0 0  2 1 2 0 0"),
        ("a.plan", "sweep 1 -> 2"),
        ("b.plan", "case 2 { sweep 2 -> 1 }\nsweep 1 -> 2"),
    ]);
    let shown = sandbox.run("diff a.plan b.plan --graph two.in").ok();
    assert!(shown.contains("the plans part at step 1 of case 2\n"), "{shown}");
}

/// Any start of a best plan can be finished at no more cost, and with raw agents at some cost.
#[test]
fn openings_of_every_kind_are_finished() {
    let mut dice = Dice(11);
    let sandbox = Sandbox::new();
    for round in 0..40 {
        let graph = if round % 2 == 0 { dice.graph(11, 18) } else { dice.tree(18) };
        sandbox.write("g.in", graph.arm());
        let best = sandbox.run("run g.in").ok();
        let is_raw = round % 5 == 0;
        let lines: Vec<String> = match is_raw {
            true => steps(&best)
                .map(|step| {
                    step.replacen(' ', "_", 1)
                        .replace(' ', " -> ")
                        .replace("a_", "land ")
                        .replace("r_", "recall ")
                        .replace("m_", "move ")
                })
                .collect(),
            false => sandbox
                .pipe("lift g.in -", &*best)
                .ok()
                .replace("->\n", "->")
                .lines()
                .skip(5)
                .map(str::to_owned)
                .collect(),
        };
        let opening = lines[..dice.below(lines.len() + 1)].join("\n");
        sandbox.write("open.plan", &opening);
        let played = graph.play(steps(&sandbox.run("run g.in --from open.plan").ok()), false);
        assert!(
            matches!(played, Played::Clean { agents } if is_raw || agents == graph.search_number()),
            "{played:?} after {opening} on {graph:?}"
        );
    }
}

#[test]
fn openings_of_tour_and_signs_are_finished() {
    let sandbox = Sandbox::with(&[("city.in", CITY), ("rooms.in", ROOMS)]);
    assert!(
        sandbox
            .pipe("run city.in --from -", "route 1 -> 3 -> 2 -> 4")
            .ok()
            .starts_with("4\n1 3 2 4\n")
    );
    for (opening, total) in [
        ("", 85),
        ("sign 1 -> 3 -> 8", 85),
        ("sign 13 -> 8", 87),
        ("cut 4 -> 8", 130),
        ("sign 8 -> 13", 130),
    ] {
        assert!(
            sandbox.pipe("run rooms.in --from -", opening).ok().starts_with(&format!("{total}\n")),
            "{opening}"
        );
    }
}
