//! Cells that are not what they seem: floors, lengths, placeholders, comments, merges and formulas.

use super::sheets::{ods, ods_cell, ods_table, xlsx, xlsx_rows};
use crate::common::{Sandbox, repository};
use crate::reading::{all_count, counts, holds, info, is_refused};

#[track_caller]
fn is_doubted(file: &str, bytes: impl AsRef<[u8]>, cause: &str) {
    let (report, said) = info(file, bytes);
    assert!(report["doubtful"] == true && said.contains(cause), "{said}");
}

fn misread(file: &str) -> Vec<u8> {
    std::fs::read(repository("tests/cases/misread").join(file)).unwrap()
}

#[test]
fn the_other_lengths_tell_what_a_mark_means() {
    let columns = [
        (',', ["\"1,200\"", "950"], 1200, true),
        (',', ["\"1,200\"", "9.5"], 1200, false),
        (',', ["\"1,200,000\"", "950"], 1_200_000, false),
        (';', ["1.200", "9,5"], 1200, false),
        (';', ["1.200", "950"], 1200, true),
        (';', ["2,000", "9,5"], 2, false),
        (';', ["1 200 m", "950 m"], 1200, false),
        (',', ["2.000", "950"], 2, false),
    ];
    for (gap, [first, second], length, is_doubtful) in columns {
        let text = format!("from{gap}to{gap}length\na{gap}b{gap}{first}\nb{gap}c{gap}{second}\n");
        assert_eq!(info("g.csv", &text).0["doubtful"], is_doubtful, "{text}");
        let statement = format!("assert length(a -> b) == {length}");
        holds(&Sandbox::with(&[("g.csv", &text)]), "g.csv", &statement);
    }
    is_doubted("g.csv", "from,to,length\na,b,about 5\nb,c,2\n", "`about 5` is no length");
    is_doubted("g.csv", "from,to,length\na,b,5 km\nb,c,20 m\n", "as if in one unit");
}

#[test]
fn only_a_name_that_two_floors_have_gets_its_floor() {
    let sandbox = Sandbox::new();
    sandbox.write("g.csv", misread("same-room-two-floors.csv"));
    holds(
        &sandbox,
        "g.csv",
        "sweep Lobby -> \"Corridor (1)\"\nassert degree(\"Corridor (2)\") == 2",
    );
    let one_column = "floor,from,to\n1,a,Hall\n1,Hall,b\n2,b,Hall\n2,Hall,c\n";
    is_doubted("g.csv", one_column, "`Hall` is on floors 1 and 2");
}

#[test]
fn an_end_that_is_not_known_is_no_junction() {
    for mark in ["unknown", "NO MH", "?", "Not found", "-9999", "Dead end"] {
        let text = format!("from,to\nM1,M2\nM2,{mark}\nM1,{mark}\n");
        is_doubted("g.csv", text, &format!("`{mark}` was read as one vertex"));
    }
    all_count("g.csv", [3, 3], &["from,to\na,b\nb,No 2 shaft\na,No 2 shaft\n"]);
}

#[test]
fn a_row_that_starts_with_a_hash_never_vanishes() {
    all_count(
        "g.csv",
        [3, 2],
        &["from,to\n# 1,a\nb,# 1\n", "from,to\na,b\n# by me, in May\nb,c\n"],
    );
    is_doubted("g.csv", "from,to\na,b\n# 1 level,b\n", "read as an edge, but may be a comment");
    is_doubted("g", "a b\nb #2\n", "may start a name");
    is_doubted("g.csv", "from,to\na,b\nb,c\n# c,a\n", "as a comment, but may be an edge");
}

#[test]
fn a_merged_cell_fills_its_range_unless_it_is_a_title() {
    let row = |cells: &[String]| format!("<table:table-row>{}</table:table-row>", cells.concat());
    let cell = |text: &str| ods_cell("", text);
    let covered = || "<table:covered-table-cell/>".to_owned();
    let rows = [
        row(&[ods_cell(r#"table:number-columns-spanned="2""#, "Survey"), covered()]),
        row(&[cell("a"), ods_cell(r#"table:number-rows-spanned="2""#, "c")]),
        row(&[cell("b"), covered()]),
        row(&[cell("a"), cell("b")]),
    ];
    assert_eq!(counts(&info("g", ods(&ods_table(&rows.concat()))).0), [3, 3]);
}

#[test]
fn formulas_and_dates_are_said_to_be_that() {
    is_refused(
        "g",
        misread("x-formula-uncached.xlsx"),
        "cell A4 is a formula with no stored value",
    );
    is_doubted("g", misread("x-formula-zero.xlsx"), "cell A3 is a formula");
    is_doubted("g", misread("x-dates.xlsx"), "cell A2 is a date");
}

#[test]
fn a_sheet_is_chosen_by_name_or_by_position() {
    let book = xlsx(&["from,to\na,b", "from,to\nc,d\nd,e"].map(xlsx_rows), "");
    for sheet in ["S2", "2"] {
        let (report, said) = info(&format!("g --sheet {sheet}"), &book);
        assert!(counts(&report) == [3, 2] && report["doubtful"] == false, "{said}");
    }
    is_refused("g --sheet S3", &book, "has no sheet `S3`");
}

#[test]
fn an_older_plan_is_told_how_to_get_its_graph_back() {
    let files = [
        ("triangle.csv", "sweep 2 -> 1", "matrix"),
        ("port-pair.csv", "sweep 1 -> 2 -> 3 -> 4 -> 5", "Port A,Port B"),
    ];
    for (file, plan, option) in files {
        let sandbox = Sandbox::with(&[("a.plan", plan)]);
        sandbox.write(file, misread(file));
        let said = sandbox.run(&format!("check a.plan --graph {file}")).ending(1).stderr;
        assert!(said.contains("earlier releases") && said.contains(option), "{said}");
    }
}
