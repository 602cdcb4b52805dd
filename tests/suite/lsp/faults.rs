//! Diagnostics and quick fixes.

use serde_json::{Value, json};

use super::editor::{Editor, each, lines};
use crate::common::{SAMPLE, files_in};

const ON_SAMPLE: &str = "graph \"sample.in\"\nsweep subtree 1\n";

fn first_fix(editor: &mut Editor, line: u32) -> (Value, Value) {
    let action = editor.ask("codeAction", lines(line, line))[0].take();
    (action["title"].clone(), action["edit"]["changes"][editor.uri("main.plan")][0].clone())
}

#[test]
fn the_server_and_check_agree_on_every_case() {
    let mut editor = Editor::with(&[]);
    for folder in ["accept", "reject"] {
        for path in files_in(&format!("tests/cases/plans/{folder}"), "plan") {
            let text = std::fs::read_to_string(&path).unwrap();
            let found = editor.open(&text);
            let checked = editor.folder.pipe("check -", text);
            let error = found.iter().find(|fault| fault["severity"] == 1);
            assert_eq!(error.is_some(), folder == "reject", "{path:?}");
            let Some(error) = error else { continue };
            let headline = error["message"].as_str().unwrap().lines().next().unwrap();
            assert_eq!(checked.stdout, format!("<stdin>: wrong: {headline}\n"));
        }
    }
}

#[test]
fn the_quick_fix_adds_the_missing_guard_with_any_line_ends() {
    for end in ["\n", "\r\n"] {
        let plan = |guard: &str| {
            let head = "graph { 𝒜 -- 大厅 -- é, \"🚪\" -- 大厅 }\ntarget arm\n";
            format!("{head}{guard}sweep 𝒜 -> 大厅 -> é\nsweep \"🚪\" -> 大厅\n").replace('\n', end)
        };
        let mut editor = Editor::with(&[]);
        let found = editor.open(&plan(""));
        assert_eq!(each(&found, "code"), ["leak"]);
        assert_eq!(editor.under(&found[0]), "大厅 -> é");
        assert_eq!(editor.ask("codeAction", lines(0, 0)), json!([]));
        let (title, edit) = first_fix(&mut editor, 2);
        assert_eq!(title, "Add `guard 大厅`");
        assert!(editor.apply(&edit).is_empty());
        assert_eq!(editor.text, plan("guard 大厅\n"));
    }
}

#[test]
fn a_misspelling_is_mended_after_a_mark_and_astral_names() {
    let mut editor = Editor::on("\u{feff}graph { \"🚪🚪\" -- hall }; sweep \"🚪🚪\" -> hsll\n");
    let (_, edit) = first_fix(&mut editor, 0);
    assert_eq!(editor.under(&edit), "hsll");
    assert!(editor.apply(&edit).is_empty());
}

#[test]
fn a_plan_without_a_graph_has_its_syntax_and_calls_checked() {
    let mut editor = Editor::with(&[]);
    assert_eq!(each(&editor.open("gaurd 1\nsweep 1 ->;\n"), "code"), ["syntax", "syntax"]);
    let found = editor.change("strategy clear(v) { recurse v, v }\nclaer(1)\n");
    assert_eq!(each(&found, "code"), ["arguments", "unknown-name"]);
    assert!(editor.change("strategy clear(v) { sweep subtree v }\nclear(hall)\n").is_empty());
    for line in ["graph (path(3))", "graph nosuch(3)"] {
        assert_eq!(each(&editor.change(line), "code"), ["unknown-name"]);
    }
}

#[test]
fn other_labels_are_related_places_and_idle_statements_fade() {
    let mut editor = Editor::with(&[]);
    let found = editor.open("graph { 1 -- 2 -- 3 }\nagents 1\nguard 2 { sweep 1 -> 2 -> 3 }\n");
    let related = found[0]["relatedInformation"].as_array().unwrap();
    assert_eq!(each(related, "message"), ["a guard is busy on 2", "the budget"]);
    assert_eq!(editor.under(&related[1]["location"]), "agents 1");

    let found = editor.change("graph { 1 -- 2 }\nsweep 1 -> 2\nsweep 2 -> 1\n");
    assert_eq!((&found[0]["severity"], &found[0]["tags"]), (&json!(2), &json!([1])));
}

#[test]
fn a_fault_in_another_file_shows_on_the_line_that_names_it() {
    let files = [("a.plan", ""), ("b.plan", "\ngaurd 1\n"), ("bad.in", "3\n1 2\n2 9\n")];
    let mut editor = Editor::with(&files);
    let found = editor.open("use \"a.plan\"\nuse \"b.plan\"\ngraph \"bad.in\"\n");
    let places: Vec<&str> = found.iter().map(|fault| editor.under(fault)).collect();
    assert_eq!(places, ["use \"b.plan\"", "graph \"bad.in\""]);
    assert!(each(&found, "message")[0].starts_with("b.plan:2:1: "), "{found:?}");
    let place = &found[0]["relatedInformation"][0]["location"];
    assert_eq!(place["uri"], editor.uri("b.plan"));
    assert_eq!(place["range"]["start"], json!({ "line": 1, "character": 0 }));
}

#[test]
fn a_graph_file_is_read_again_when_it_changes() {
    let mut editor = Editor::with(&[]);
    assert_eq!(each(&editor.open(ON_SAMPLE), "code"), ["file"]);
    for (graph, faults) in [(SAMPLE, &[][..]), ("1\n3\n1 2\n2 3\n3 1\n0 0\n", &["not-a-tree"])] {
        editor.folder.write("draft", graph);
        std::fs::rename(editor.folder.path("draft"), editor.folder.path("sample.in")).unwrap();
        assert_eq!(each(&editor.recheck(), "code"), faults);
        editor.wait_for(|message| message["method"] == "workspace/inlayHint/refresh");
    }
}

#[test]
fn an_unchanged_graph_file_is_not_read_again() {
    let mut editor = Editor::with(&[("sample.in", SAMPLE), ("garbled", &SAMPLE.replace('2', "9"))]);
    assert!(editor.open(ON_SAMPLE).is_empty());
    let [sample, garbled] = ["sample.in", "garbled"].map(|name| editor.folder.path(name));
    let time = sample.metadata().unwrap().modified().unwrap();
    std::fs::File::options().write(true).open(&garbled).unwrap().set_modified(time).unwrap();
    std::fs::rename(garbled, sample).unwrap();
    assert!(editor.change(&format!("{ON_SAMPLE}# more\n")).is_empty());
}

#[test]
fn an_open_file_stands_in_for_its_saved_text_until_it_is_closed() {
    let mut editor = Editor::with(&[("lib.plan", "")]);
    let found = editor.open("use \"./lib.plan\"\ngraph { 1 -- 2 }\ngo()\n");
    assert_eq!(each(&found, "code"), ["unknown-name"]);
    editor.open_as("lib.plan", "strategy go() { sweep 1 -> 2 }\n");
    assert!(editor.recheck().is_empty());

    let uri = editor.uri("lib.plan");
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    editor.wait_for(|message| message["params"] == json!({ "uri": uri, "diagnostics": [] }));
    assert_eq!(editor.recheck(), found);
}

#[cfg(unix)]
#[test]
fn pipes_and_devices_are_not_opened() {
    let mut editor = Editor::with(&[]);
    let made = std::process::Command::new("mkfifo").arg(editor.folder.path("pipe")).status();
    assert!(made.unwrap().success());
    for file in ["pipe", "/dev/stdin", "/dev/zero", "."] {
        let found = editor.open(&format!("use \"{file}\"\ngraph \"{file}\"\n"));
        let refused = |message: &&&str| message.contains("it is not a regular file");
        assert_eq!(each(&found, "message").iter().filter(refused).count(), 2, "{found:?}");
    }
}

#[test]
fn late_hints_carry_the_version_of_the_text_that_they_are_about() {
    let mut editor = Editor::with(&[]);
    assert!(editor.open("graph path(102)\nguard 50\nsweep 1..102\n").is_empty());
    // The hints are awaited and put back, as if they had come while the test was busy.
    editor.await_unread();
    assert_eq!(each(&editor.open("gaurd 1\n"), "code"), ["syntax"]);
}
