//! The life cycle, bad messages, and plans that take long.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use super::editor::{Editor, each, lines, position};
use crate::common::Sandbox;

const ENDLESS: &str =
    "graph { 1 -- 2 }\nfor a in 1..9999999 { for b in 1..9999999 { let c = a } }\n";

#[test]
fn the_life_cycle_is_kept() {
    let mut editor = Editor::launch(&[]);
    assert_eq!(editor.request("shutdown", json!({}))["error"]["code"], -32002);
    let greeting = editor.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(greeting["result"]["capabilities"]["inlayHintProvider"], true);
    assert_eq!(editor.request("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.request("shutdown", json!({})).get("result"), Some(&Value::Null));
    assert_eq!(editor.request("textDocument/inlayHint", lines(0, 1))["error"]["code"], -32600);
    assert_eq!(editor.exit_status(), Some(0));

    assert_eq!(Editor::with(&[]).exit_status(), Some(1));
    let cut_off = Sandbox::new().pipe("lsp", "Content-Length: 999999\r\n\r\n{").ending(1);
    assert!(cut_off.stdout.is_empty() && cut_off.stderr.contains("without `shutdown`"));
}

/// Takes a server through its life cycle on a channel that it has connected to.
fn serves_on(mut channel: impl Read + Write, mut server: Child) {
    for (id, method) in [(Some(1), "initialize"), (Some(2), "shutdown"), (None, "exit")] {
        let mut message = json!({ "jsonrpc": "2.0", "method": method, "params": {} });
        if let Some(id) = id {
            message["id"] = id.into();
        }
        let body = message.to_string();
        write!(channel, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }
    let mut answers = String::new();
    channel.read_to_string(&mut answers).unwrap();
    assert!(answers.contains("inlayHintProvider"), "{answers}");
    assert!(server.wait().unwrap().success());
}

fn server_with(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dragnet"));
    command.arg("lsp").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn the_editor_may_choose_a_socket() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    for form in ["--socket=", "--socket ", "--socket --port="] {
        let arguments = format!("{form}{port} --clientProcessId={}", std::process::id());
        let server = server_with(&arguments.split(' ').collect::<Vec<_>>());
        serves_on(listener.accept().unwrap().0, server);
    }
    assert!(Sandbox::new().run("lsp --node-ipc").ending(2).stderr.contains("`--stdio`"));
}

#[cfg(unix)]
#[test]
fn the_editor_may_choose_a_socket_file() {
    let sandbox = Sandbox::new();
    let path = sandbox.path("socket");
    let listener = std::os::unix::net::UnixListener::bind(&path).unwrap();
    let server = server_with(&["--pipe", path.to_str().unwrap()]);
    serves_on(listener.accept().unwrap().0, server);
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_the_editors_process() {
    let mut editor = Command::new("cat").stdin(Stdio::piped()).spawn().unwrap();
    let mut server = server_with(&["--stdio", "--clientProcessId", &editor.id().to_string()]);
    // The channel stays open, and an answer shows that the server has started.
    let mut channel = server.stdin.take().unwrap();
    write!(channel, "Content-Length: 1\r\n\r\n?").unwrap();
    server.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    editor.wait().unwrap();
    assert_eq!(server.wait().unwrap().code(), Some(1));
}

#[test]
fn bad_messages_are_refused_and_the_server_goes_on() {
    let mut editor = Editor::with(&[]);
    for (body, id, code) in [
        ("{ not json", Value::Null, -32700),
        ("[1, 2]", Value::Null, -32600),
        (r#"{"id": "a", "method": 5}"#, json!("a"), -32600),
        (r#"{"id": 1.5, "method": "shutdown"}"#, json!(1.5), -32600),
        (r#"{"id": "b", "method": "dance"}"#, json!("b"), -32601),
        (r#"{"id": "c", "method": "textDocument/hover", "params": 7}"#, json!("c"), -32602),
    ] {
        editor.send(body);
        let refusal = editor.wait_for(|message| message.get("error").is_some());
        assert_eq!((&refusal["id"], &refusal["error"]["code"]), (&id, &json!(code)), "{body}");
    }
    editor.write("Content-Length: 99999999999999\r\n\r\n{\"lost\": true}");
    editor.notify("textDocument/didOpen", json!({ "textDocument": 3 }));
    editor.wait_for(|message| message["method"] == "window/logMessage");
    assert_eq!(editor.ask("inlayHint", lines(0, 1)), Value::Null);
    assert_eq!(each(&editor.open("gaurd 1"), "code"), ["syntax"]);
}

#[test]
fn an_address_comes_back_as_the_editor_spelled_it() {
    let mut editor = Editor::with(&[("[old] 1/path.in", "2 1 2")]);
    for name in ["[old]%201/a[1].plan", "%5Bold%5D%201/b.plan", "[old] 1/c|é.plan"] {
        editor.open_as(name, "graph \"path.in\"\nswep 1 -> 2\n");
        let faults = editor.diagnostics(name, 0);
        assert_eq!(each(&faults, "code"), ["syntax"]);
        let fixes = editor.ask("codeAction", lines(1, 2));
        assert!(editor.apply(&fixes[0]["edit"]["changes"][editor.uri(name)][0]).is_empty());
    }
}

#[test]
fn the_graph_lines_options_and_the_entrances_count() {
    let mut editor = Editor::with(&[("doors.csv", "a,b,c,d\nx,y,p,q\ny,z,q,r\n")]);
    let plan = |columns, entrance| {
        format!(
            "graph \"doors.csv\", columns \"{columns}\"\nentrance {entrance}\nsweep p -> q -> r\n"
        )
    };
    let errors = |faults: Vec<Value>| faults.iter().filter(|it| it["severity"] == 1).count();
    assert_eq!(errors(editor.open(&plan("c,d", "p"))), 0);
    assert_eq!(errors(editor.change(&plan("c,d", "r"))), 1);
    assert_eq!(errors(editor.change(&plan("a,b", "p"))), 1);
    assert_eq!(errors(editor.change(&plan("c,d", "p"))), 0);
}

#[test]
fn changes_may_come_as_ranges() {
    let mut editor = Editor::on("graph { 𝒜 -- b }\r\nsweep 𝒜 -> c\r\n");
    let at = |character| json!({ "line": 1, "character": character });
    let put =
        |from, to, text| json!({ "range": { "start": at(from), "end": at(to) }, "text": text });
    assert!(editor.change_by(json!([put(12, 99, "bb"), put(13, 14, "")])).is_empty());
}

#[test]
fn every_place_in_every_half_written_plan_has_an_answer() {
    let whole = "graph { 𝒜 -- \"\\\"é\" }\nstrategy s(v) { for x in [v] where 1 > 2 { recurse (x) } } # é\ns(𝒜 -> 1)";
    let mut editor = Editor::with(&[]);
    let mut asked = Vec::new();
    let inside_a_pair = json!({ "line": 0, "character": 9 });
    let beyond = json!({ "line": u32::MAX, "character": u32::MAX });
    for (end, _) in whole.char_indices() {
        for text in [&whole[..end], &whole[end..], whole] {
            editor.open(text);
            for place in [&position(whole, end), &inside_a_pair, &beyond] {
                for method in
                    ["textDocument/hover", "textDocument/completion", "textDocument/definition"]
                {
                    asked.push(editor.post(method, json!({ "position": place })));
                }
            }
            asked.push(editor.post("textDocument/semanticTokens/full", json!({})));
            asked.push(editor.post("textDocument/codeAction", lines(2, 0)));
            asked.push(editor.post("textDocument/inlayHint", lines(0, 9)));
        }
        for id in asked.drain(..) {
            assert!(editor.response(id).get("result").is_some(), "{}", &whole[..end]);
        }
    }
}

#[test]
fn an_endless_plan_holds_up_no_answer_and_ends_in_an_error() {
    let mut editor = Editor::with(&[]);
    editor.open_as("main.plan", ENDLESS);
    let hints = editor.post("textDocument/inlayHint", lines(0, 9));
    let formatting = editor.post(
        "textDocument/formatting",
        json!({ "options": { "tabSize": 2, "insertSpaces": true } }),
    );
    assert_eq!(editor.wait_for(|_| true)["id"], formatting);
    assert_eq!(each(&editor.recheck(), "code"), ["endless"]);
    assert_eq!(editor.response(hints)["result"], json!([]));
}

#[test]
fn a_change_or_a_cancellation_ends_the_wait_and_stale_results_are_dropped() {
    let mut editor = Editor::with(&[]);
    editor.open_as("main.plan", ENDLESS);
    let [cancelled, overtaken] =
        [(); 2].map(|()| editor.post("textDocument/inlayHint", lines(0, 9)));
    editor.notify("$/cancelRequest", json!({ "id": cancelled }));
    assert!(editor.change("graph { 1 -- 2 }\nsweep 1 -> 2\n").is_empty());
    assert_eq!(editor.response(cancelled)["error"]["code"], -32800);
    assert_eq!(editor.response(overtaken)["error"]["code"], -32801);
    let shutdown = editor.post("shutdown", json!({}));
    assert_eq!(editor.wait_for(|_| true)["id"], shutdown);
}
