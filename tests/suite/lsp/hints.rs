//! The hint at a statement that wastes an agent.

use super::editor::{Editor, lines};

const HINT: u8 = 4;

#[test]
fn the_hint_has_a_quick_fix_that_ends_it() {
    let graph = "graph { a -- b -- c, b -- d -- e, d -- f }\n";
    let body = "sweep b -> a # first\nsweep b -> c\nsweep b -> d\nsweep subtree d";
    let in_block = body.lines().map(|line| format!("  {line}\n")).collect::<String>();
    let one_line = "sweep b -> a; sweep b -> c; sweep b -> d; sweep subtree d";
    for (poor, mended) in [
        (format!("guard b {{ # all\n{in_block}}}\n"), format!("guard b # all\n{body}\n")),
        (format!("guard b {{ {one_line} }}\n"), format!("guard b; {one_line}\n")),
    ] {
        let mut editor = Editor::with(&[]);
        let found = editor.open(&format!("{graph}{poor}"));
        let [hint] = &found[..] else { panic!("{found:?}") };
        assert_eq!((&hint["code"], &hint["severity"]), (&"waste".into(), &HINT.into()));
        assert_eq!(editor.under(hint), "sweep subtree d");

        let action = editor.ask("codeAction", lines(1, 1))[0].take();
        let edit = action["edit"]["changes"][editor.uri("main.plan")][0].clone();
        assert_eq!(editor.apply(&edit), Vec::<serde_json::Value>::new());
        assert_eq!(editor.text, format!("{graph}{mended}"));
    }
}

#[test]
fn on_a_large_graph_the_hint_follows_the_errors() {
    let mut editor = Editor::with(&[]);
    assert!(editor.open("graph tree(2, 7)\nuse std\ndescend(1)").is_empty());
    let found = editor.recheck();
    assert_eq!(editor.under(&found[0]), "descend(1)");
}
