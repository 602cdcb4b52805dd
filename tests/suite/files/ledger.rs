//! Every line, row or feature is accounted for, and every edge can be found in its file.

use std::fs;

use crate::common::{Sandbox, repository};
use crate::reading::{info, try_info};

/// The files of the last release are of every format, and hold every oddity that it knew.
#[test]
fn the_counts_add_up_and_each_edge_has_a_place() {
    let stored = fs::read_to_string(repository("tests/releases/6fd1b41/readings.jsonl")).unwrap();
    let mut faults = Vec::new();
    for row in stored.lines() {
        let row: serde_json::Value = serde_json::from_str(row).unwrap();
        let Some(text) = row["text"].as_str() else { continue };
        let ran = try_info(&format!("{} --edges", row["file"].as_str().unwrap()), text);
        if let Err(fault) = audit(&ran.ending(0).json(), text) {
            faults.push(format!("{fault}: {row}"));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn audit(report: &serde_json::Value, text: &str) -> Result<(), &'static str> {
    let number = |value: &serde_json::Value| value.as_u64().unwrap() as usize;
    let items = |value: &serde_json::Value| value.as_array().unwrap().clone();
    let ledger = &report["ledger"];
    let kinds = ["edges", "vertices", "headers", "comments", "repeats", "blank"];
    let entered: usize = kinds.iter().map(|&kind| number(&ledger[kind])).sum();
    let skipped: usize = items(&ledger["skipped"]).iter().map(|skip| number(&skip["count"])).sum();
    if entered + skipped != number(&ledger["total"]) || entered == number(&ledger["blank"]) {
        return Err("the counts do not add up");
    }
    let is_as_saved = !text.contains(['\r', '\u{1a}', '`', '\0']);
    if ledger["unit"] == "line" && is_as_saved && text.lines().count() != entered + skipped {
        return Err("the total is not the number of lines");
    }
    let listed = items(&report["edges"]);
    let passages = listed.iter().filter(|e| e["outcome"] == "edge" || e["outcome"] == "kept");
    if passages.count()
        != items(&report["cases"]).iter().map(|case| number(&case["edges"])).sum::<usize>()
    {
        return Err("the list of edges is not the graph");
    }
    if listed.iter().any(|edge| edge["place"].is_null()) {
        return Err("an edge has no place");
    }
    Ok(())
}

#[test]
fn each_edge_says_what_became_of_it() {
    let input = "2\n3\n1 2\n2 1\n2 3\n2 3\n0 0\n2\n1 2\n0 0\n";
    let printed = Sandbox::new().pipe("info --edges", input).ok();
    let expected = "\
edges      case 1, line 3: 1 -- 2
           case 1, line 4: 2 -- 1; the other direction of line 3
           case 1, line 5: 2 -- 3
           case 1, line 6: 2 -- 3; merged, and not swept
           case 2, line 9: 1 -- 2
";
    assert!(printed.ends_with(expected), "{printed}");
    assert!(printed.contains("10 elements: 3 edges, 5 headers, 2 merged repeats"), "{printed}");
    assert_eq!(info("g --edges", "3\nR\nBR\n").0["edges"][1]["name"], "blue");
}

#[test]
fn a_cell_of_several_lines_and_a_row_of_separators_are_accounted_for() {
    let text = "from,to,note\na,b,\"wet,\nand low\"\n,,\n\nb,c,\n";
    let ledger = &info("g.csv", text).0["ledger"];
    assert_eq!([&ledger["total"], &ledger["edges"], &ledger["blank"]], [6, 2, 2]);
    assert_eq!(ledger["skipped"][0]["count"], 1);
}
