//! `--watch`. `tests/browser/watch.test.js` tries the page itself.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use crate::common::Sandbox;

const WAITING: &str = "waiting for a change";

/// A command under `--watch`, which ends with this.
struct Watcher {
    child: Child,
    stdout: Receiver<String>,
    stderr: Receiver<String>,
}

fn forward(stream: impl Read + Send + 'static, lines: Sender<String>) {
    let mut read = BufReader::new(stream).lines().map_while(Result::ok);
    std::thread::spawn(move || read.try_for_each(|line| lines.send(line)));
}

/// The timeout only keeps a hang from stalling the suite.
#[track_caller]
fn next_with(lines: &Receiver<String>, part: &str) -> String {
    loop {
        let line = lines.recv_timeout(Duration::from_secs(120)).expect(part);
        if line.contains(part) {
            return line;
        }
    }
}

impl Watcher {
    fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dragnet"));
        command.current_dir(sandbox.path("")).args(arguments.split(' ')).arg("--watch");
        command.env_remove("CI").env_remove("INSTA_UPDATE").stdin(Stdio::null());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (out, stdout) = mpsc::channel();
        let (err, stderr) = mpsc::channel();
        forward(child.stdout.take().unwrap(), out);
        forward(child.stderr.take().unwrap(), err);
        Self { child, stdout, stderr }
    }

    /// Waits for a round to end, and gives its next line on stdout that has this part.
    #[track_caller]
    fn round(&self, part: &str) -> String {
        next_with(&self.stderr, WAITING);
        next_with(&self.stdout, part)
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// As many editors do, and so that no round sees half a file.
fn save(sandbox: &Sandbox, name: &str, text: &str) {
    sandbox.write(".draft", text);
    fs::rename(sandbox.path(".draft"), sandbox.path(name)).unwrap();
}

/// A round that nothing called for, as after its own report, would put the lines out of step.
#[test]
fn check_follows_the_plan_its_library_and_its_graph() {
    let plan = "graph \"road.in\"\nuse \"lib/walk.plan\"\nwalk()\n";
    let sandbox = Sandbox::with(&[
        ("x.plan", plan),
        ("lib/walk.plan", "strategy walk() { sweep vertices }"),
        ("road.in", "2  1 2"),
    ]);
    let watcher = Watcher::start(&sandbox, "check x.plan --report x.json");
    for (name, text, verdict) in [
        ("", "", "2 steps"),
        ("road.in", "3  1 2  2 3", "3 steps"),
        ("lib/walk.plan", "strategy walk() { sweep 1 -> 2 }", "wrong: the edge 2 -- 3"),
        ("x.plan", "graph \"new.in\"\nsweep vertices", "wrong: cannot read new.in"),
        ("new.in", "4  1 2  2 3  3 4", "4 steps"),
    ] {
        if !name.is_empty() {
            save(&sandbox, name, text);
        }
        let line = watcher.round("x.plan: ");
        assert!(line.contains(verdict), "{line}");
    }
}

#[test]
fn test_follows_new_plans_and_new_inputs() {
    let plan = "test graph \"inputs/*.in\"\nsweep vertices\n";
    let sandbox = Sandbox::with(&[("a.plan", plan), ("inputs/1.in", "2  1 2")]);
    let watcher = Watcher::start(&sandbox, "test");
    assert!(watcher.round("test result").contains("ok. 1 passed"));
    save(&sandbox, "b.plan", "graph path(2)\nsweep 1 -> 2");
    assert!(watcher.round("test result").contains("ok. 2 passed"));
    save(&sandbox, "inputs/2.in", "3  1 2  1 3");
    assert!(watcher.round("test result").contains("FAILED. 1 passed; 1 failed"));
}

#[test]
fn what_no_save_could_mend_ends_the_command() {
    let sandbox = Sandbox::new();
    for (arguments, words) in [
        ("check - --watch", "stdin cannot be watched"),
        ("check typo.plan --watch", "cannot read typo.plan"),
    ] {
        let stderr = sandbox.run(arguments).ending(2).stderr;
        assert!(stderr.contains(words), "{stderr}");
    }
}
