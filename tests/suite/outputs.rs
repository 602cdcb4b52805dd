//! Where output goes: never over an input, through links, and into pipes that nobody reads.
#![cfg(unix)]

use std::fs::{self, File};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::process::{Command, Stdio};

use crate::common::{SAMPLE, Sandbox};

const RIGHT: &str = "graph \"s.in\"\nsweep subtree 1\n";
const WRONG: &str = "graph \"s.in\"\nsweep 1 -> 2\n";

fn command(sandbox: &Sandbox, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dragnet"));
    command.args(arguments.split(' ')).current_dir(sandbox.path(""));
    command.stdin(Stdio::null()).stderr(Stdio::null());
    command
}

fn names_in(sandbox: &Sandbox) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path("")).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn no_input_is_written_over_however_it_is_given() {
    let commands = [
        "run -o s.in",
        "run - --report s.in -o out",
        "run --proof s.in",
        "run -o link.in",
        "run /dev/stdin -o s.in",
        "solve -o s.in",
        "pathwidth -o s.in",
        "info --report s.in",
        "compile right.plan --graph - -o s.in",
    ];
    // Each of these fails before it reads s.in, and then reports its failure.
    let unread = [
        "run s.in --nodes gone --report s.in",
        "replay gone s.in --report s.in",
        "verify gone s.in --report s.in",
        "compile gone --graph s.in --report s.in",
        "check right.plan --graph gone --proof s.in --report s.in",
        "compile typo.plan --report s.in",
        "check unlinked.plan --report s.in",
    ];
    let sandbox = Sandbox::with(&[
        ("s.in", SAMPLE),
        ("right.plan", RIGHT),
        ("typo.plan", "graph \"s.in\"\nswep 1"),
        ("unlinked.plan", "graph \"s.in\"\nuse \"gone.plan\""),
    ]);
    symlink("s.in", sandbox.path("link.in")).unwrap();
    for arguments in commands.iter().chain(&unread) {
        let mut command = command(&sandbox, arguments);
        if commands.contains(arguments) {
            command.stdin(File::open(sandbox.path("s.in")).unwrap());
        }
        let output = command.stderr(Stdio::piped()).output().unwrap();
        assert_eq!(sandbox.read("s.in"), SAMPLE, "{arguments}");
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("written over"), "{arguments}");
    }
}

#[test]
fn writing_goes_through_links_and_keeps_the_owner_and_the_mode() {
    let sandbox = Sandbox::with(&[("s.in", SAMPLE), ("real/old.plan", "guard  1")]);
    let old = sandbox.path("real/old.plan");
    fs::set_permissions(&old, fs::Permissions::from_mode(0o640)).unwrap();
    // Only root can do this. For anyone else the owner is trivially kept.
    let _ = chown(&old, Some(4321), Some(8765));
    let facts = || fs::metadata(&old).map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = facts();
    let links = [
        ("old.plan", "real/old.plan"),
        ("new", "real/next"),
        ("real/next", "new.out"),
        ("ring", "ring"),
    ];
    for (link, target) in links {
        symlink(target, sandbox.path(link)).unwrap();
    }

    sandbox.run("fmt old.plan").ok();
    assert_eq!((sandbox.read("real/old.plan").as_str(), facts()), ("guard 1\n", before));
    let steps = sandbox.run("run s.in").ok();
    sandbox.run("run s.in -o old.plan").ok();
    assert_eq!((&sandbox.read("real/old.plan"), facts()), (&steps, before));
    sandbox.run("run s.in -o new").ok();
    assert_eq!(sandbox.read("real/new.out"), steps);
    assert!(sandbox.run("run s.in -o ring").ending(2).stderr.contains("circle"));
    assert!(links.iter().all(|(link, _)| sandbox.path(link).is_symlink()));
}

#[test]
fn ctrl_c_while_writing_leaves_the_old_file_and_no_other() {
    let sandbox = Sandbox::with(&[("out", "old")]);
    let mut child = command(&sandbox, "gen city 46000 -o out").spawn().unwrap();
    while names_in(&sandbox).len() < 2 {
        assert!(child.try_wait().unwrap().is_none(), "it ended without a draft");
        std::thread::yield_now();
    }
    let interrupt = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(names_in(&sandbox), ["out"]);
    assert_eq!(sandbox.read("out"), "old");
}

#[test]
fn a_pipe_that_nobody_reads_changes_no_status() {
    let sandbox = Sandbox::with(&[
        ("s.in", SAMPLE),
        ("wrong.out", "1 2 L 1 M 1 2"),
        ("right.plan", RIGHT),
        ("wrong.plan", WRONG),
        ("idle.plan", "guard vertices"),
        ("plans/a.plan", "graph path(2)\nsweep 1 -> 2\n"),
    ]);
    let commands = [
        ("check right.plan", 0),
        ("check right.plan wrong.plan", 1),
        ("check wrong.plan --report -", 1),
        ("compile wrong.plan -o out --report -", 1),
        ("replay s.in wrong.out", 1),
        ("replay s.in wrong.out --trace", 1),
        ("replay s.in wrong.out --report /dev/stdout", 1),
        ("verify s.in wrong.out --report -", 1),
        ("snapshot test", 1),
        ("run gone -o out --report -", 2),
        ("info gone --report -", 2),
        ("pathwidth gone -o out --report -", 2),
        ("stress idle.plan --on tree", 1),
        ("run s.in --report report.json", 0),
    ];
    for (arguments, status) in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ended = command(&sandbox, arguments).stdout(writer).status().unwrap();
        assert_eq!(ended.code(), Some(status), "{arguments}");
    }
    assert!(sandbox.read("report.json").contains("\"valid\":true"));
}

#[test]
fn check_and_snapshot_find_the_same_plans() {
    let plan = "graph path(2)\nsweep 1 -> 2\n";
    let files = ["a.plan", "B.PLAN", "deep/er/c.plan", "d.plan/e.plan", ".f.plan", ".old/g.plan"];
    let sandbox = Sandbox::with(&[("elsewhere/h.plan", plan), ("plans/notes.txt", "")]);
    for file in files {
        sandbox.write(&format!("plans/{file}"), plan);
    }
    symlink("../elsewhere/h.plan", sandbox.path("plans/linked.plan")).unwrap();
    symlink("../elsewhere", sandbox.path("plans/folder.plan")).unwrap();
    symlink("someone@host.1", sandbox.path("plans/.#a.plan")).unwrap();

    let expected = ["B.PLAN", "a.plan", "d.plan/e.plan", "deep/er/c.plan", "linked.plan"];
    let checked = sandbox.run("check plans").ok();
    let checked: Vec<&str> = checked.lines().filter_map(|line| line.split(':').next()).collect();
    assert_eq!(checked, expected.map(|file| format!("plans/{file}")));
    let said = sandbox.run("snapshot accept").ending(0).stderr;
    let locked: Vec<&str> = said.lines().filter_map(|it| it.strip_prefix("accepted ")).collect();
    assert_eq!(locked, checked);
}
