//! `--watch`. `tests/browser/watch.test.js` tries the page itself.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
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
        ("view typo.plan --watch", "cannot read typo.plan"),
        ("view typo.plan --watch -o x.html", "cannot be used with"),
        ("check typo.plan --watch", "cannot read typo.plan"),
    ] {
        let stderr = sandbox.run(arguments).ending(2).stderr;
        assert!(stderr.contains(words), "{stderr}");
    }
}

/// The server of a `view --watch` that this test has started.
struct Served {
    _watcher: Watcher,
    host: String,
}

impl Served {
    fn start(sandbox: &Sandbox) -> Self {
        let watcher = Watcher::start(sandbox, "view x.plan");
        let address = next_with(&watcher.stdout, "");
        let port = address.strip_prefix("http://127.0.0.1:").unwrap().trim_end_matches('/');
        Self { host: format!("127.0.0.1:{port}"), _watcher: watcher }
    }

    /// The status and the body.
    fn request(&self, line: &str, headers: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
        write!(stream, "{line} HTTP/1.1\r\n{headers}Connection: close\r\n\r\n").unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        let (head, body) = response.split_once("\r\n\r\n").unwrap();
        (head.split(' ').nth(1).unwrap().parse().unwrap(), body.to_owned())
    }

    fn get(&self, path: &str) -> (u16, String) {
        self.request(&format!("GET {path}"), &format!("Host: {}\r\n", self.host))
    }

    fn news_after(&self, earlier: &serde_json::Value) -> serde_json::Value {
        let version = earlier["version"].as_str().unwrap_or_default();
        serde_json::from_str(&self.get(&format!("/?after={version}")).1).unwrap()
    }
}

#[test]
fn view_serves_its_page_alone_and_to_its_own_host() {
    let sandbox = Sandbox::with(&[("x.plan", "graph { secret -- b }\nsweep secret -> b")]);
    let served = Served::start(&sandbox);
    let (status, page) = served.get("/");
    assert!(status == 200 && page.contains("secret"));
    for path in ["/x.plan", "/../x.plan", "//x.plan", "/?file=x.plan"] {
        assert_eq!(served.get(path).0, 404, "{path}");
    }
    let own = format!("Host: {}\r\n", served.host);
    assert_eq!(served.request("POST /", &own).0, 405);
    assert_eq!(served.request("GET /", &own.replace("127.0.0.1", "localhost")).0, 200);
    let other_name = own.replace("127.0.0.1", "127.0.0.1.example");
    for headers in ["", "Host: example\r\n", "Host: 127.0.0.1\r\n", &other_name, &own.repeat(2)] {
        for line in ["GET /", "GET /?after="] {
            let (status, body) = served.request(line, headers);
            assert!(status == 403 && !body.contains("secret"), "{headers}");
        }
    }

    let port = served.host.rsplit(':').next().unwrap();
    let taken = sandbox.run(&format!("view x.plan --watch --port {port}")).ending(2);
    assert!(taken.stderr.contains("cannot listen"), "{taken:?}");
}

#[test]
fn view_keeps_the_last_good_picture_under_an_error() {
    let sandbox = Sandbox::with(&[("x.plan", "graph path(3)\nsweep 1 -> 2")]);
    let served = Served::start(&sandbox);
    let unfinished = served.news_after(&serde_json::Value::Null);
    assert!(unfinished["recording"].is_string() && unfinished["error"].is_string());

    save(&sandbox, "x.plan", "graph path(3)\nsweep 1 -> 2 -> 3");
    let good = served.news_after(&unfinished);
    assert!(good["error"].is_null() && good["recording"] != unfinished["recording"]);

    let mut latest = good.clone();
    for (plan, code) in [("graph path(3)\nsweep 1 -> 3", "no-edge"), ("graph {", "syntax")] {
        save(&sandbox, "x.plan", plan);
        latest = served.news_after(&latest);
        assert!(latest["error"].as_str().unwrap().contains(code), "{}", latest["error"]);
        assert!(latest["recording"] == good["recording"]);
    }
}
