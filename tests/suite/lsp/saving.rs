//! `test` lines, which run when a plan is saved.

use serde_json::{Value, json};

use super::editor::{Editor, each};

const PLAN: &str = "param n = 3
graph path(n)
test n = 2..3
test n = 2..9
test graph \"lost/*.in\"
assert n != 5
sweep 1..n
";

/// What is marked once the tests have run.
fn save(editor: &mut Editor) -> Vec<Value> {
    editor.notify(
        "textDocument/didSave",
        json!({ "textDocument": { "uri": editor.uri("main.plan") } }),
    );
    assert_eq!(editor.recheck(), [] as [Value; 0]);
    editor.recheck()
}

#[test]
fn a_failing_test_line_is_marked_from_a_save_to_the_next_edit() {
    let mut editor = Editor::with(&[]);
    assert!(editor.open(PLAN).is_empty());
    let marked = save(&mut editor);
    assert_eq!(each(&marked, "code"), ["test", "test"]);
    assert_eq!(editor.under(&marked[0]), "test n = 2..9");
    assert!(each(&marked, "message")[0].starts_with("failed with n = 5: "), "{marked:?}");
    assert_eq!(editor.under(&marked[0]["relatedInformation"][0]["location"]), "n != 5");
    assert!(editor.change(&PLAN.replace("!= 5", "!= 50")).is_empty());
}

#[test]
fn the_files_of_a_test_line_are_read_and_followed() {
    let mut editor = Editor::with(&[("inputs/a.in", "2\n1 2\n"), ("inputs/b.in", "3\n1 2\n2 3\n")]);
    assert!(editor.open("test graph \"inputs/*.in\"\nsweep 1 -> 2\n").is_empty());
    let marked = save(&mut editor);
    assert!(each(&marked, "message")[0].starts_with("failed on inputs/b.in: "), "{marked:?}");
    editor.folder.write("draft", "2\n2 1\n");
    std::fs::rename(editor.folder.path("draft"), editor.folder.path("inputs/b.in")).unwrap();
    // Once after compiling, and once after the tests.
    assert!(editor.recheck().is_empty() && editor.recheck().is_empty());
}
