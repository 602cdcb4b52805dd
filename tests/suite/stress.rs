//! `stress` and `test`.

mod families;
mod own_graphs;
mod test_lines;

use crate::common::{Ran, Sandbox, dragnet_in, repository};
use crate::library::{compiled_text, instance, lock};
use crate::oracle::Graph;

/// With small instances the trials end by their count, long before this limit.
const UNHURRIED: &str = "--time-limit 280";

fn stress(plan: &str, options: &str) -> Ran {
    Sandbox::with(&[("s.plan", plan)]).run(&format!("stress s.plan {options} {UNHURRIED}"))
}

#[test]
fn a_strategy_that_is_not_optimal_fails_on_a_tiny_tree() {
    let arguments = ["stress", "plans/descend.plan", "--on", "trees", "--optimal"];
    let failed = dragnet_in(&repository(""), &arguments, "").ending(1);
    lock("commands", "stress", &(failed.stdout + &failed.stderr));
}

#[test]
fn a_pass_says_what_was_covered_and_the_worst_distance() {
    let passed = stress("use std\ndescend(1)", "--on trees --up-to 7").ending(0);
    assert_eq!(passed.stdout, "");
    assert!(passed.stderr.contains("every tree of up to 7 vertices (25 shapes)"), "{passed:?}");
    assert!(passed.stderr.contains("optimum: 1 agent (2 against 1, on 3 vertices)"), "{passed:?}");
}

#[test]
fn a_failure_is_shrunk_until_nothing_can_go_with_any_number_of_threads() {
    let plan = "assert max([degree(v) for v in vertices]) < 5 or count(vertices) < 9\nsweep around vertices";
    for family in ["recursive", "sparse", "cactus"] {
        let failed = stress(plan, &format!("--on {family} --threads 1")).ending(1);
        assert_eq!(failed, stress(plan, &format!("--on {family} --threads 4")));
        let graph = Graph::parse(&failed.stdout);
        assert_eq!((graph.vertices, graph.edges.len()), (9, 8), "{failed:?}");
        assert!(failed.stderr.contains("error[assertion]"));
    }
}

#[test]
fn a_failure_on_grids_is_a_grid_and_shows_the_same_fault_again() {
    let plan = "assume min([degree(v) for v in vertices]) > 1\nassume count(vertices) > 8\nsweep around vertices";
    let failed = stress(plan, "--on grid --optimal").ending(1);
    let graph = Graph::parse(&failed.stdout);
    assert_eq!((graph.vertices, graph.edges.len()), (9, 12));
    assert!(compiled_text(plan, &instance(&failed.stdout)).1 > graph.search_number());
}

#[test]
fn bad_usage_is_no_failure() {
    let sandbox = Sandbox::with(&[("s.plan", "sweep around vertices")]);
    for arguments in [
        "--on trees",
        "s.plan --on forests",
        "s.plan --on trees --target tour",
        "s.plan --on trees --up-to 0",
        "s.plan --on complete --up-to 100000",
        "s.plan --on trees -- ./solution",
        "--on graphs --target lbm -- ./solution",
        "--on trees -- ./no-such-solution",
    ] {
        assert_eq!(sandbox.run(&format!("stress {arguments}")).ending(2).stdout, "");
    }
}

#[cfg(unix)]
mod programs {
    use super::UNHURRIED;
    use crate::common::{Ran, Sandbox, dragnet_in};
    use crate::oracle::Graph;

    const DRAGNET: &str = env!("CARGO_BIN_EXE_dragnet");

    /// Tests a shell script, in which `$0` is the command itself.
    fn stress(sandbox: &Sandbox, options: &str, script: &str) -> Ran {
        let options = format!("stress {options} {UNHURRIED} --");
        let mut arguments: Vec<&str> = options.split_whitespace().collect();
        arguments.extend(["sh", "-c", script, DRAGNET]);
        dragnet_in(&sandbox.path(""), &arguments, "")
    }

    #[test]
    fn a_right_program_passes_under_every_target() {
        for (pool, target) in
            [("trees", "lbm"), ("graphs", "arm"), ("city", "tour"), ("trees", "signs")]
        {
            let options =
                format!("--on {pool} --target {target} --optimal --trials 20 --timeout 200");
            let passed =
                stress(&Sandbox::new(), &options, &format!("\"$0\" run --target {target}"));
            assert!(passed.ending(0).stderr.contains("always optimal"));
        }
    }

    #[test]
    fn the_printed_commands_show_the_failure() {
        let sandbox = Sandbox::with(&[("s.plan", "use std\ndescend(1)")]);
        let failed = stress(
            &sandbox,
            "--on trees --optimal --timeout 200",
            "\"$0\" compile s.plan --graph -",
        );
        assert_eq!(Graph::parse(&failed.stdout).vertices, 3);
        let (_, commands) = failed.stderr.split_once("to see it:\n").unwrap();
        let commands = commands.replace("| dragnet", &format!("| '{DRAGNET}'"));
        let mut shell = std::process::Command::new("sh");
        assert!(
            shell
                .args(["-ec", &commands])
                .current_dir(sandbox.path(""))
                .output()
                .unwrap()
                .status
                .success()
        );
        assert!(sandbox.path("failure.html").exists());
    }

    #[test]
    fn crashes_floods_hangs_and_wrong_answers_fail() {
        for (options, script, said) in [
            ("--timeout 200", "echo broken >&2; exit 3", "crashed (exit status: 3)\n  | broken"),
            ("--timeout 200", "kill -KILL $$", "crashed (signal: 9"),
            ("--timeout 200", "yes", "printed more than 64 MiB"),
            ("--timeout 0.05", "sleep 600 & wait", "timed out"),
            ("--timeout 200", "echo 1 1 L 1", "is still dirty"),
        ] {
            let failed =
                stress(&Sandbox::new(), &format!("--on trees --threads 1 {options}"), script)
                    .ending(1);
            assert!(failed.stderr.contains(said), "{failed:?}");
        }
    }
}
