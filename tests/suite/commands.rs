//! What all commands share: streams, reports, exit codes and help.

use std::process::{Command, Stdio};

use serde_json::json;

use crate::common::{SAMPLE, Sandbox};
use crate::library::{generated, instance};

#[test]
fn run_is_a_whole_contest_solution() {
    let ran = Sandbox::new().pipe("run", SAMPLE).ending(0);
    assert_eq!(ran.stdout, "2\n6\nL 1\nM 1 2\nL 2\nM 2 3\nB 3\nM 2 4\n");
    assert_eq!(ran.stderr, "lbm: 2 agents, proved (the tree's search number); 6 steps\n");
    assert_eq!(
        Sandbox::new().pipe("run --quiet", "1").ending(0),
        crate::common::Ran { status: 0, stdout: "1\n1\nL 1\n".into(), stderr: String::new() }
    );
    assert_eq!(Sandbox::new().pipe("run --target arm", "2 1 2").ok(), "a 1\nm 1 2\nd\n");
}

#[test]
fn reports_have_the_promised_fields() {
    let sandbox = Sandbox::with(&[
        ("ring.plan", "graph { 1 -- 2 -- 3 -- 1 }\nguard 1 { sweep 1 -> 2 -> 3 -> 1 }"),
        ("bad.plan", "graph { 1 -- 2 }\nsweep 1 -> 3"),
    ]);
    let ran = sandbox.run("check bad.plan ring.plan --report -").ending(1);
    let objects: Vec<serde_json::Value> =
        ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let error = json!({"step": null, "line": 2, "message": "there is no vertex 3", "code": "unknown-vertex", "file": "bad.plan", "column": 12});
    assert_eq!(
        objects[0],
        json!({"plan": "bad.plan", "target": "lbm", "valid": false, "cases": [], "error": error})
    );
    let case = json!({"vertices": 3, "edges": 3, "components": 1, "merged": 0, "agents": 2, "steps": 5, "lower_bound": 2, "checked": true, "optimal": true, "argument": "a cycle or a junction takes two", "waste": null});
    assert_eq!(
        objects[1],
        json!({"plan": "ring.plan", "target": "arm", "valid": true, "cases": [case]})
    );
}

#[test]
fn a_failure_leaves_the_old_output_and_replaces_the_old_report() {
    let sandbox = Sandbox::with(&[
        ("bad.plan", "graph { 1 -- 2 }"),
        ("x.out", "old"),
        ("x.json", "{\"valid\":true}"),
    ]);
    sandbox.run("compile bad.plan -o x.out --report x.json").ending(1);
    assert_eq!(sandbox.read("x.out"), "old");
    assert!(sandbox.read("x.json").contains("\"valid\":false"));
}

#[test]
fn a_saved_plan_finds_its_instance() {
    let sandbox = Sandbox::with(&[("data/s.in", SAMPLE), ("plans/.keep", "")]);
    sandbox.run("solve data/s.in -o plans/s.plan").ok();
    assert!(sandbox.read("plans/s.plan").contains("graph \"../data/s.in\"\n"));
    assert_eq!(sandbox.run("compile plans/s.plan").ok(), sandbox.run("run data/s.in").ok());
}

#[test]
fn a_saved_plan_says_how_its_graph_must_be_read() {
    let sandbox = Sandbox::with(&[("g", "4 3\n1 2\n2 3\n2 4\n")]);
    sandbox.run("solve g --format edges -o g.plan").ok();
    assert!(sandbox.read("g.plan").contains("graph \"g\", format edges\n"));
    assert_eq!(sandbox.run("compile g.plan").ok(), sandbox.run("run g --format edges").ok());
}

#[test]
fn bad_usage_exits_with_two() {
    let sandbox = Sandbox::with(&[
        ("s.in", SAMPLE),
        ("free.plan", "sweep subtree 1"),
        ("own.plan", "graph \"s.in\"; sweep subtree 1"),
    ]);
    let commands = [
        ("run gone.in", "cannot read gone.in"),
        ("run s.in --report -", "needs stdout"),
        ("run s.in --target tour", "tour"),
        ("run s.in -o gone/x.out", "cannot write gone/x.out"),
        ("solve s.in -o ./s.in", "would be written over"),
        ("compile free.plan --graph s.in -o free.plan", "would be written over"),
        ("compile own.plan -o s.in", "would be written over"),
        ("run s.in -o x.out --report ./x.out", "`-o` and `--report` both name"),
        ("run s.in -o .", "it is a folder"),
        ("run s.in --time-limit soon", "expected a number"),
        ("compile free.plan", "names no instance"),
        ("compile s.in", "not a plan"),
        ("replay - -", "stdin can stand for one file only"),
        ("gen grid 9 --target lbm", "it serves `arm`"),
        ("gen city 1", "outside the limits"),
        ("snapshot test", "cannot read the folder plans"),
    ];
    for (command, words) in commands {
        let ran = sandbox.pipe(command, SAMPLE).ending(2);
        assert!(ran.stderr.contains(words) && ran.stdout.is_empty(), "{command}: {}", ran.stderr);
    }
}

#[test]
fn a_closed_pipe_ends_the_program_silently() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dragnet"));
    let mut child = command
        .args(["gen", "path", "500000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn every_help_has_an_example() {
    let sandbox = Sandbox::new();
    let mut open = vec![String::new()];
    while let Some(command) = open.pop() {
        let help = sandbox.run(&format!("{command} --help")).ok();
        assert!(help.contains("\nExample") && help.contains("dragnet "), "{command}");
        let listed = help.split("Options:").next().unwrap().split("Arguments:").next().unwrap();
        let entries =
            listed.lines().filter(|line| line.starts_with("  ") && !line.starts_with("   "));
        let names = entries.filter_map(|line| line.split_whitespace().next());
        let names = names.filter(|name| !matches!(*name, "help" | "dragnet"));
        open.extend(names.map(|name| format!("{command} {name}")));
    }
    assert!(sandbox.run("completions bash").ok().contains("--unfold"));
}

#[test]
fn every_family_is_seeded_and_readable_at_any_small_size() {
    let help = Sandbox::new().run("gen --help").ok();
    let families: Vec<&str> =
        help.lines().filter_map(|line| line.trim().strip_prefix("- ")?.split(':').next()).collect();
    assert_eq!(families.len(), 30);
    for (family, size) in
        families.into_iter().flat_map(|family| [2, 3, 40].map(|size| (family, size)))
    {
        if [("unicyclic", 2), ("halin", 2), ("halin", 3)].contains(&(family, size)) {
            Sandbox::new().run(&format!("gen {family} {size}")).ending(2);
            continue;
        }
        let text = generated(&format!("{family} {size} --seed 4"));
        assert!(instance(&text).notes().is_empty(), "{family} {size}");
    }
    assert_eq!(generated("uniform 5 --seed 4"), generated("uniform 5 --seed 4"));
    assert_ne!(generated("uniform 50 --seed 4"), generated("uniform 50 --seed 5"));
}

#[test]
fn clashing_outputs_are_refused_before_anything_is_written() {
    let sandbox = Sandbox::with(&[("s.in", SAMPLE), ("x", "old")]);
    for command in ["run", "solve", "pathwidth"] {
        for clash in
            ["-o x --report x", "-o x --proof x", "-o x --report s.in", "-o x --proof s.in"]
        {
            sandbox.run(&format!("{command} s.in {clash}")).ending(2);
            assert_eq!(sandbox.read("x"), "old", "{command} {clash}");
            assert_eq!(sandbox.read("s.in"), SAMPLE, "{command} {clash}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_report_sent_to_a_log_is_added_to_it() {
    for name in ["/dev/stderr", "/dev/fd/2", "/proc/self/fd/2", "log"] {
        let sandbox = Sandbox::with(&[("s.in", SAMPLE), ("log", "earlier\n")]);
        let log = std::fs::File::options().append(true).open(sandbox.path("log")).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_dragnet"));
        command.current_dir(sandbox.path("")).args(["run", "s.in", "--report", name]).stderr(log);
        assert!(command.output().unwrap().status.success());
        let log = sandbox.read("log");
        let lines: Vec<&str> = log.lines().collect();
        assert_eq!(lines[0], "earlier", "{name}");
        assert!(
            lines[1].starts_with("lbm: 2 agents") && lines[2].starts_with('{'),
            "{name}: {log}"
        );
    }
}

#[test]
fn an_instance_is_not_taken_for_a_broken_plan() {
    let files = [
        ("doors.csv", "from,to\nhall,study\n"),
        ("routes.tsv", "route\tsource\ttarget\nr1\ta\tb\n"),
        ("doors.txt", "hall study\nhall porch\nporch yard\n"),
        ("doors.dot", "digraph G { a -> b }"),
        ("doors.graphml", "<graphml></graphml>"),
    ];
    let sandbox = Sandbox::with(&files);
    for (name, text) in files {
        for command in ["check", "compile", "fmt"] {
            let ran = sandbox.run(&format!("{command} {name}")).ending(2);
            assert!(ran.stderr.contains("is an instance"), "{command} {name}: {}", ran.stderr);
        }
        assert_eq!(sandbox.read(name), text);
    }
    assert!(sandbox.pipe("fmt -", "swep 1").ending(1).stderr.contains("error[syntax]"));
}

#[test]
fn check_and_fmt_take_folders() {
    let plan = "graph { 1 -- 2 }\nsweep 1->2\n";
    let files = [("p/b.plan", plan), ("p/a/c.plan", plan), ("p/.old/d.plan", "?"), ("q/x.in", "1")];
    let sandbox = Sandbox::with(&files);
    let checked = sandbox.run("check p").ok().replace('\\', "/");
    let names: Vec<&str> = checked.lines().filter_map(|line| line.split(':').next()).collect();
    assert_eq!(names, ["p/a/c.plan", "p/b.plan"]);
    sandbox.run("fmt --check p").ending(1);
    sandbox.run("fmt p").ok();
    assert_eq!(sandbox.read("p/a/c.plan"), "graph { 1 -- 2 }\nsweep 1 -> 2\n");
    assert!(sandbox.run("check q").ending(2).stderr.contains("no .plan file in q"));
}

#[test]
fn replay_and_lift_take_the_graph_of_a_plan() {
    let sandbox = Sandbox::with(&[
        ("data/g", "3 2\n1 2\n2 4\n"),
        ("plans/file.plan", "graph \"../data/g\", format edges\nentrance 3\nsweep subtree 3"),
        ("plans/inline.plan", "graph { a -- b -- c }\nsweep a -> b -> c"),
        ("plans/shape.plan", "param n = 3\ngraph path(n)\nsweep 1 -> 2 -> 3"),
    ]);
    for plan in ["plans/file.plan", "plans/inline.plan", "plans/shape.plan"] {
        let steps = sandbox.run(&format!("compile {plan}")).ok();
        assert!(sandbox.pipe(&format!("replay {plan} -"), &*steps).ok().starts_with("ok, "));
        sandbox.pipe(&format!("lift {plan} - -o lifted.plan"), &*steps).ok();
        assert_eq!(sandbox.run("compile lifted.plan").ok(), steps, "{plan}");
    }
}
