//! Completion.

use serde_json::{Value, json};

use super::editor::{Editor, each, position};

const HOUSE: &str = "graph { 𝒜 -- hall -- \"dining room\" -- yard, hall -- v }\n";

/// Opens the text, and asks at its `|`.
fn ask(editor: &mut Editor, marked: &str, context: Value) -> Value {
    editor.open(&marked.replace('|', ""));
    let position = position(marked, marked.find('|').unwrap());
    editor.ask("completion", json!({ "position": position, "context": context }))
}

fn labels(editor: &mut Editor, marked: &str) -> String {
    let list = ask(editor, marked, Value::Null);
    list["items"].as_array().map(|items| each(items, "label").join(" ")).unwrap_or_default()
}

#[test]
fn each_place_offers_what_can_stand_there() {
    let mut editor = Editor::with(&[]);
    for (typed, offered) in [
        ("sweep 𝒜 -> hall -> |", "𝒜 \"dining room\" v"),
        ("sweep \"dining room\" ->  # on\n  y|", "hall yard"),
        ("guard hall { sweep 𝒜 -> | }", "hall"),
        ("let v = 1\nsweep hall -> |", "𝒜 \"dining room\" \"v\" v"),
        ("for v in vertices { let w = 1 }\nsweep yard -> |", "\"dining room\""),
        ("target |", "lbm arm tour signs"),
        ("sweep 𝒜 -> hall e|", "each"),
        ("for x |", "in"),
        ("drain |", "to"),
        ("let |", ""),
        ("let f(a, |", ""),
        ("use |", "std"),
        ("let a = [v |", "for"),
        ("let a = [v for v |", "in"),
        ("let a = [v for v in vertices |", "where by for and or"),
        ("test n = 1..3 |", "graph on expect"),
        ("test on trees |", "up expect"),
        ("test expect |", "optimal agents error"),
        ("let f(n) = if n < 2 |", "then and or"),
        ("let f(n) = if n < 2 then 0 |", "else"),
        ("entrance |", "𝒜 hall \"dining room\" yard v"),
        ("use \"li|", ""),
        ("land hall # sweep |", ""),
    ] {
        assert_eq!(labels(&mut editor, &format!("{HOUSE}{typed}")), offered, "{typed}");
    }
}

#[test]
fn a_plan_without_a_graph_gets_keywords_strategies_variables_and_queries() {
    let mut editor = Editor::with(&[("lib.plan", "strategy used() {}")]);
    let starts = labels(&mut editor, "use \"lib.plan\"\nstrategy own(a) {\n  gu|");
    assert!(
        starts.starts_with("guard release sweep ") && starts.ends_with(" own used"),
        "{starts}"
    );
    let in_function = labels(&mut editor, "let f(a) = {\n  let b = 1\n  [c for c in a for d in |");
    assert!(in_function.starts_with("c b a f "), "{in_function}");
    assert!(labels(&mut editor, "use std\ngraph |").contains(" wheel "));
    let values = labels(&mut editor, "strategy own(a) {\n  for b in dirty(a) by |");
    assert!(values.starts_with("b a neighbors degree path "), "{values}");
    let values =
        labels(&mut editor, "param p = 1\nlet f(n) = [c for c in [d for d in n by d] by |");
    assert!(values.starts_with("c n p neighbors "), "{values}");
    let values = labels(&mut editor, "let f(n) = 1\nwhile |");
    assert!(values.starts_with("f neighbors "), "{values}");
    assert!(labels(&mut editor, "use std\n|").contains(" optimal_tree "));
    assert!(labels(&mut editor, "graph |").contains("hypercube"));
    assert!(labels(&mut editor, "graph \"a.csv\", |").contains("columns"));
}

#[test]
fn only_the_targets_own_queries_are_offered() {
    let mut editor = Editor::with(&[]);
    for (header, own, foreign) in
        [(HOUSE, "frontier", "color"), ("target tour\n", "color", "frontier")]
    {
        let offered = labels(&mut editor, &format!("{header}let a = |"));
        assert!(offered.contains(own) && !offered.contains(foreign), "{offered}");
    }
}

#[test]
fn an_offer_replaces_what_is_typed() {
    let mut editor = Editor::with(&[]);
    for typed in [" din|", " \"dining r|", " \"din|\"", "|"] {
        let list = ask(&mut editor, &format!("{HOUSE}land 𝒜; sweep yard ->{typed}"), Value::Null);
        editor.apply(&list["items"][0]["textEdit"]);
        assert_eq!(editor.text, format!("{HOUSE}land 𝒜; sweep yard -> \"dining room\""));
    }
}

#[test]
fn a_space_opens_the_list_only_after_an_arrow() {
    let (mut editor, space) =
        (Editor::with(&[]), json!({ "triggerKind": 2, "triggerCharacter": " " }));
    assert_eq!(ask(&mut editor, &format!("{HOUSE}sweep |"), space.clone()), Value::Null);
    assert_eq!(
        ask(&mut editor, &format!("{HOUSE}sweep v -> |"), space)["items"][0]["label"],
        "hall"
    );
}

#[test]
fn neighbours_are_those_of_the_enclosing_case() {
    let mut editor = Editor::with(&[("two.in", "2\n3 1 2 2 3 0 0\n3 1 3 3 2 0 0\n")]);
    for (case, next) in [(1, "2"), (2, "3")] {
        let plan = format!("graph \"two.in\"\ncase {case} {{ sweep 1 -> | }}");
        assert_eq!(labels(&mut editor, &plan), next);
    }
}

#[test]
fn of_many_vertices_those_that_fit_are_offered() {
    let star: String = (2..=1000).map(|leaf| format!("1 {leaf}\n")).collect();
    let mut editor = Editor::with(&[("star.in", &format!("1000\n{star}"))]);
    let list = ask(&mut editor, "graph \"star.in\"\nsweep 1 -> 100|", Value::Null);
    assert_eq!(each(list["items"].as_array().unwrap(), "label"), ["100", "1000"]);
    assert_eq!(list["isIncomplete"], true);
}
