//! A stand-in for an editor.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::common::Sandbox;

/// The document that the methods are about, until `open_as` names another.
const MAIN: &str = "main.plan";

pub struct Editor {
    pub folder: Sandbox,
    server: Child,
    incoming: Receiver<Value>,
    /// Held until something is awaited, so that a run of messages arrives at once.
    outgoing: String,
    /// Messages that came while another was awaited.
    unread: Vec<Value>,
    /// Counts both requests and versions.
    serial: i64,
    name: String,
    /// The version with which `open` last opened the main document.
    opened: i64,
    /// As it was last sent.
    pub text: String,
}

fn read_message(from: &mut impl BufRead) -> Option<Value> {
    let mut lines = from.lines().map_while(Result::ok);
    let length = lines.next()?.strip_prefix("Content-Length: ")?.parse().ok()?;
    lines.next()?;
    serde_json::from_reader(from.take(length)).ok()
}

impl Editor {
    /// A server that has not been initialized.
    pub fn launch(files: &[(&str, &str)]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dragnet"));
        command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.stderr(Stdio::null()).spawn().unwrap();
        let mut out = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut out)).try_for_each(|it| sender.send(it))
        });
        Self {
            folder: Sandbox::with(files),
            server,
            incoming,
            outgoing: String::new(),
            unread: Vec::new(),
            serial: 0,
            opened: 0,
            name: MAIN.to_owned(),
            text: String::new(),
        }
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let mut editor = Self::launch(files);
        let capabilities = json!({ "workspace": { "inlayHint": { "refreshSupport": true } } });
        editor.request("initialize", json!({ "capabilities": capabilities }));
        editor.notify("initialized", json!({}));
        editor
    }

    /// With one plan open and checked.
    pub fn on(text: &str) -> Self {
        let mut editor = Self::with(&[]);
        editor.open(text);
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let folder = self.folder.path("").display().to_string().replace('\\', "/");
        format!("file:///{}{name}", folder.trim_start_matches('/'))
    }

    pub fn write(&mut self, bytes: &str) {
        self.outgoing += bytes;
    }

    fn flush(&mut self) {
        let bytes = std::mem::take(&mut self.outgoing);
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_bytes()).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The timeout only keeps a hang from stalling the suite.
    pub fn wait_for(&mut self, test: impl Fn(&Value) -> bool) -> Value {
        self.flush();
        loop {
            if let Some(at) = self.unread.iter().position(&test) {
                return self.unread.remove(at);
            }
            let next = self.incoming.recv_timeout(Duration::from_secs(120));
            self.unread.push(next.unwrap_or_else(|why| panic!("{why}: {:?}", self.unread)));
        }
    }

    /// Waits for one more message, and leaves it unread.
    pub fn await_unread(&mut self) {
        let message = self.wait_for(|_| true);
        self.unread.push(message);
    }

    /// Sends a request about the document, and gives its id.
    pub fn post(&mut self, method: &str, mut params: Value) -> i64 {
        self.serial += 1;
        params["textDocument"] = json!({ "uri": self.uri(&self.name) });
        let id = self.serial;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string(),
        );
        id
    }

    pub fn response(&mut self, id: i64) -> Value {
        self.wait_for(|message| message["id"] == id)
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.post(method, params);
        self.response(id)
    }

    #[track_caller]
    pub fn ask(&mut self, feature: &str, params: Value) -> Value {
        let response = self.request(&format!("textDocument/{feature}"), params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// Asks about the place where `part` last stands in the text.
    pub fn ask_at(&mut self, feature: &str, part: &str) -> Value {
        let position = position(&self.text, self.text.rfind(part).unwrap());
        self.ask(feature, json!({ "position": position }))
    }

    /// The next diagnostics of this version.
    pub fn diagnostics(&mut self, name: &str, version: i64) -> Vec<Value> {
        let uri = self.uri(name);
        let is_it = |it: &Value| it["params"]["uri"] == uri && it["params"]["version"] == version;
        self.wait_for(is_it)["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Opens a document as version 0, and does not wait.
    pub fn open_as(&mut self, name: &str, text: &str) {
        self.open_version(name, 0, text);
    }

    fn open_version(&mut self, name: &str, version: i64, text: &str) {
        self.name = name.to_owned();
        self.text = text.to_owned();
        let item = json!({ "uri": self.uri(name), "languageId": "dragnet", "version": version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    /// Each text gets a version of its own. The hints on a large graph come in a second message,
    /// which must not be taken for the diagnostics of the next text.
    pub fn open(&mut self, text: &str) -> Vec<Value> {
        self.serial += 1;
        self.opened = self.serial;
        self.open_version(MAIN, self.opened, text);
        self.recheck()
    }

    /// The next diagnostics of the main document, as it was opened.
    pub fn recheck(&mut self) -> Vec<Value> {
        self.diagnostics(MAIN, self.opened)
    }

    pub fn change_by(&mut self, changes: Value) -> Vec<Value> {
        self.serial += 1;
        let name = self.name.clone();
        let version = self.serial;
        let document = json!({ "uri": self.uri(&name), "version": version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.diagnostics(&name, version)
    }

    pub fn change(&mut self, text: &str) -> Vec<Value> {
        self.text = text.to_owned();
        self.change_by(json!([{ "text": text }]))
    }

    /// Applies a `TextEdit`.
    pub fn apply(&mut self, edit: &Value) -> Vec<Value> {
        let mut text = self.text.clone();
        text.replace_range(self.offsets(&edit["range"]), edit["newText"].as_str().unwrap());
        self.change(&text)
    }

    /// The text after some edits that do not overlap and are in the order of the text.
    pub fn edited(&self, edits: &Value) -> String {
        let mut text = self.text.clone();
        for edit in edits.as_array().unwrap().iter().rev() {
            text.replace_range(self.offsets(&edit["range"]), edit["newText"].as_str().unwrap());
        }
        text
    }

    fn offsets(&self, range: &Value) -> std::ops::Range<usize> {
        let boundaries = || (0..=self.text.len()).filter(|&at| self.text.is_char_boundary(at));
        let offset = |end| boundaries().find(|&at| position(&self.text, at) == range[end]).unwrap();
        offset("start")..offset("end")
    }

    /// The text in the `range` of a diagnostic, a location or a hover.
    pub fn under(&self, ranged: &Value) -> &str {
        &self.text[self.offsets(&ranged["range"])]
    }

    pub fn exit_status(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.flush();
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub fn position(text: &str, offset: usize) -> Value {
    let lines: Vec<&str> = text[..offset].split('\n').collect();
    json!({ "line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count() })
}

/// The parameters of a request about these lines.
pub fn lines(first: u32, end: u32) -> Value {
    let start_of = |line| json!({ "line": line, "character": 0 });
    json!({ "range": { "start": start_of(first), "end": start_of(end) }, "context": { "diagnostics": [] } })
}

/// One text field of each item.
pub fn each<'a>(items: &'a [Value], field: &str) -> Vec<&'a str> {
    items.iter().map(|item| item[field].as_str().unwrap()).collect()
}
