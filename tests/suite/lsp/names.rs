//! Semantic tokens and rename, which both rest on knowing what each name stands for.

use serde_json::{Value, json};

use super::editor::{Editor, lines, position};

/// Each coloured token of the open plan, as `text:type`, with `!` after a declaration.
fn coloured(editor: &mut Editor, method: &str, params: Value) -> String {
    let types = "comment string number operator keyword function variable parameter enumMember";
    let data = editor.ask(&format!("semanticTokens/{method}"), params)["data"].take();
    let data: Vec<usize> = serde_json::from_value(data).unwrap();
    let mut line = 0;
    let mut column = 0;
    let mut tokens = Vec::new();
    for token in data.chunks(5) {
        line += token[0];
        column = token[1] + if token[0] == 0 { column } else { 0 };
        let units: Vec<u16> = editor.text.lines().nth(line).unwrap().encode_utf16().collect();
        let text = String::from_utf16(&units[column..column + token[2]]).unwrap();
        let mark = if token[4] & 1 == 1 { "!" } else { "" };
        tokens.push(format!("{text}:{}{mark}", types.split(' ').nth(token[3]).unwrap()));
    }
    tokens.join(" ")
}

#[test]
fn a_word_is_coloured_by_what_it_stands_for() {
    let mut editor = Editor::with(&[]);
    for (plan, expected) in [
        (
            "sweep 𝒜 -> while -> \"a b\" # go",
            "sweep:keyword 𝒜:enumMember ->:operator while:enumMember ->:operator \"a b\":string # go:comment",
        ),
        (
            "strategy print(for) { land for }\nprint(1)",
            "strategy:keyword print:function! for:parameter! land:keyword for:parameter print:function 1:number",
        ),
        (
            "let f(n) = [by for by in n by count(by)]",
            "let:keyword f:function! n:parameter! =:operator by:variable for:keyword by:variable! \
             in:keyword n:parameter by:keyword count:function by:variable",
        ),
        (
            "test at = 1 expect optimal\nassume edges == cycle(3)",
            "test:keyword at:variable =:operator 1:number expect:keyword optimal:keyword \
             assume:keyword edges:enumMember ==:operator cycle:function 3:number",
        ),
        ("use std\nguard \"open", "use:keyword std:keyword guard:keyword \"open:string"),
    ] {
        editor.open(plan);
        assert_eq!(coloured(&mut editor, "full", json!({})), expected);
    }
    editor.open("land 1\nland 2\nland 3\nland 4\n");
    let second_and_third = "land:keyword 2:number land:keyword 3:number";
    assert_eq!(coloured(&mut editor, "range", lines(1, 2)), second_and_third);
}

/// Renames at the `|`, and gives the whole response.
fn rename(editor: &mut Editor, marked: &str, new_name: &str) -> Value {
    editor.open(&marked.replace('|', ""));
    let position = position(marked, marked.find('|').unwrap());
    editor.request("textDocument/rename", json!({ "position": position, "newName": new_name }))
}

#[test]
fn rename_changes_one_name_and_leaves_its_namesakes() {
    let mut editor = Editor::with(&[]);
    for (before, after) in [
        (
            "strategy v(v) { land v; v(v) } # v\nv|(\"v\")",
            "strategy N(v) { land v; N(v) } # v\nN(\"v\")",
        ),
        ("strategy v(|v) { land v; v(v) }\nland v", "strategy v(N) { land N; v(N) }\nland v"),
        ("let a| = 1\nlet a = a + 1\nland a", "let N = 1\nlet a = N + 1\nland a"),
        (
            "for x in [x for x in x] by |x { land x }\nfor x in 1 { land x }",
            "for N in [x for x in x] by N { land N }\nfor x in 1 { land x }",
        ),
        (
            "print [|x for x in [x for x in y] where x], x",
            "print [N for N in [x for x in y] where N], x",
        ),
        ("let f(n) = f|(n)\nstrategy f() {}\nf()", "let N(n) = N(n)\nstrategy f() {}\nf()"),
        (
            "let f() = 1\nif f() { let f|() = 2; print f() }",
            "let f() = 1\nif f() { let N() = 2; print N() }",
        ),
        (
            "param |w = 2\ngraph grid(w, 2)\nagents w\nstrategy s() { land w }",
            "param N = 2\ngraph grid(N, 2)\nagents N\nstrategy s() { land N }",
        ),
        ("test w = 1..3\nparam |w = 2\ntest w = 4", "test N = 1..3\nparam N = 2\ntest N = 4"),
        (
            "print [(a, b) for |a in 1..2 for b in 1..a by a]",
            "print [(N, b) for N in 1..2 for b in 1..N by N]",
        ),
        (
            "let |f(v) = v\nlet g(f) = f(1)\nstrategy s(k) { recurse f }\ns(f); print g(f)",
            "let N(v) = v\nlet g(f) = f(1)\nstrategy s(k) { recurse N }\ns(N); print g(N)",
        ),
        ("let g(|key) = { let a = key(1); g(key) }", "let g(N) = { let a = N(1); g(N) }"),
        ("let g(a) = { let |h() = a; g(h) + h() }", "let g(a) = { let N() = a; g(N) + N() }"),
        ("let (a, |b) = e\nprint [b for (b, c) in b]", "let (a, N) = e\nprint [b for (b, c) in N]"),
        ("sweep 1 -> 2 each é| { land é }", "sweep 1 -> 2 each N { land N }"),
    ] {
        let response = rename(&mut editor, before, "N");
        let edits = &response["result"]["changes"][editor.uri("main.plan")];
        assert!(edits.is_array(), "{before}: {response}");
        assert_eq!(editor.edited(edits), after);
    }
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut editor = Editor::with(&[]);
    for (plan, new_name, reason) in [
        ("let |a = 1\nsweep a -> hall", "hall", "would clash"),
        ("let |a = 1\nfor b in 1..2 { land a }", "b", "would clash"),
        ("let |a = 1\nland vertices", "vertices", "would clash"),
        ("let |f(l) = 1\nprint count([])", "count", "would clash"),
        ("strategy |a() {}\nstrategy b() {}", "b", "would clash"),
        ("use std\nstrategy |a() {}\nlayers(1)", "layers", "would clash"),
        ("let |a = 1\nsweep a - 1", "subtree", "would clash"),
        ("let |a = 1", "two words", "is not a name"),
        ("let |a = 1", "2a", "is not a name"),
        ("let |a = 1\nsweep a ->> 2", "b", "fix it first"),
        ("land |hall", "b", "only a strategy"),
        ("print |count([])", "b", "only a strategy"),
        ("use std\n|layers(1)", "b", "built in"),
    ] {
        let response = rename(&mut editor, plan, new_name);
        let message = response["error"]["message"].as_str().unwrap_or_default();
        assert!(message.contains(reason), "{plan}: {response}");
    }
}

#[test]
fn a_strategy_is_renamed_in_its_file_and_in_each_open_plan_that_uses_it() {
    let mut editor = Editor::with(&[("lib.plan", "strategy go() { go() }\n")]);
    for (name, text) in [("user.plan", "use \"lib.plan\"\ngo()"), ("own.plan", "strategy go() {}")]
    {
        editor.open_as(name, text);
        editor.diagnostics(name, 0);
    }
    let response = rename(&mut editor, "use \"lib.plan\"\n|go(); go(); go()", "walk");
    let changes = &response["result"]["changes"];
    let edits = ["main.plan", "lib.plan", "user.plan", "own.plan"]
        .map(|name| changes[editor.uri(name)].as_array().map_or(0, Vec::len));
    assert_eq!(edits, [3, 2, 1, 0]);
    let prepared = editor.ask_at("prepareRename", "go");
    assert_eq!(editor.under(&json!({ "range": prepared })), "go");
}

#[test]
fn functions_and_the_built_in_library_have_hovers_and_definitions() {
    let mut editor =
        Editor::on("use std\n# Half.\nlet half(n) = n / 2\nlayers([k for k in half(2)])");
    assert_eq!(editor.ask_at("hover", "half")["contents"]["value"], "# Half.\nlet half(n)");
    let layers = editor.ask_at("hover", "layers")["contents"]["value"].to_string();
    assert!(layers.starts_with("\"# ") && layers.ends_with("strategy layers(v)\""), "{layers}");
    assert_eq!(editor.ask_at("definition", "layers"), Value::Null);
    for (part, line, character) in [("half", 2, 4), ("k for", 3, 14), ("n / 2", 2, 9)] {
        let start = editor.ask_at("definition", part)["range"]["start"].take();
        assert_eq!(start, json!({ "line": line, "character": character }));
    }
}
