//! Choosing a table's columns, and doubting a reading that the graph does not bear out.

use crate::common::Sandbox;
use crate::reading::{all_count, counts, info, is_refused};

/// A triangle with a tail: the ends of its edges.
const EDGES: [[usize; 2]; 4] = [[0, 1], [1, 2], [2, 0], [2, 3]];

#[test]
fn the_ends_are_found_wherever_they_stand_among_other_columns() {
    let namings = [["Hall", "Gym", "Lab", "Shop"], ["1", "2", "3", "4"]];
    let end_titles =
        [["from_node_id", "to_node_id"], ["Room", "Leads to"], ["V1", "V2"], ["u", "v"]];
    let others = [
        ("link_id", ["1", "2", "3", "4"]),
        ("Length (m)", ["2", "1", "3", "2"]),
        ("start_time", ["1", "2", "3", "1"]),
    ];
    for (names, titles) in namings.into_iter().flat_map(|names| end_titles.map(|t| (names, t))) {
        for place in 0..=others.len() {
            let mut columns = others.to_vec();
            let ends = [0, 1].map(|end| (titles[end], EDGES.map(|edge| names[edge[end]])));
            columns.splice(place..place, ends);
            let mut lines =
                vec![columns.iter().map(|column| column.0).collect::<Vec<_>>().join(",")];
            for row in 0..EDGES.len() {
                lines
                    .push(columns.iter().map(|column| column.1[row]).collect::<Vec<_>>().join(","));
            }
            let (report, said) = info("g.csv", lines.join("\n"));
            assert_eq!([&report["columns"]["from"], &report["columns"]["to"]], titles, "{said}");
            assert_eq!(report["doubtful"], false, "{lines:?}: {said}");
        }
    }
}

#[test]
fn tables_as_programs_write_them() {
    let texts = [
        ",0,1\n0,0,1\n1,1,2\n2,2,0\n3,2,3\n",
        "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"a\"\n\"4\" \"c\" \"d\"\n",
        "0.0e+00 1.0e+00\n1.0e+00 2.0e+00\n2.0e+00 0.0e+00\n2.0e+00 3.0e+00\n",
        "a b {'weight': 2}\nb c {'weight': 1}\nc a {'weight': 2}\nc d {'weight': 4}\n",
        "(0, 0),(0, 1)\n(0, 1),(1, 1)\n(1, 1),(0, 0)\n(1, 1),(2, 1)\n",
        "e 1 2\ne 2 3\ne 3 1\ne 3 4\n",
        "Tür;Raum;Ziel;Länge\nT1;Halle;Flur;3,5\nT2;Flur;Büro;2\nT3;Büro;Halle;4\nT4;Büro;Hof;1\n",
    ];
    all_count("g.txt", [4, 4], &texts);
    all_count("g.csv", [4, 3], &["id,parent,name\n1,,root\n2,1,a\n3,1,b\n4,2,c\n"]);
}

#[test]
fn a_column_of_weights_is_not_taken_for_an_end() {
    let texts = ["Hier,Dort,Meter\n1,2,3\n1,3,4\n1,4,2\n", "id,p,q\n1,1,2\n2,1,3\n3,1,4\n"];
    all_count("g.csv", [4, 3], &texts);
}

#[test]
fn a_row_of_units_and_a_total_are_passed_over_with_a_note() {
    for units in [",,m", "text,text,metres", "[-],[-],[m]"] {
        let (report, said) =
            info("g.csv", format!("from,to,length\n{units}\na,b,1\nb,c,2\nSum,2,3\n"));
        assert_eq!(counts(&report), [3, 2]);
        assert!(
            said.contains("line 2, a row of units") && said.contains("line 5, a total"),
            "{said}"
        );
    }
    all_count("g.csv", [3, 2], &["from,to\na,b\ntotal,b\n", "from,to,length\na,b,n/a\nb,c,2\n"]);
}

#[test]
fn columns_are_chosen_by_title_or_by_position() {
    let text = "Survey\np,q,r,s\na,b,x,y\nb,c,y,z\nc,a,z,w\n";
    for (columns, expected) in [("p,q", [3, 3]), ("R,s", [4, 3]), ("r,4", [4, 3])] {
        all_count(&format!("g.csv --columns {columns}"), expected, &[text]);
    }
    all_count("g --columns 2,3", [3, 3], &["1 1 2\n2 2 3\n3 3 1\n"]);
    is_refused("g.csv --columns p,t", text, "there is no column `t`");
    is_refused("g.csv --columns 1,9", text, "there is no column `9`");
    is_refused("g.csv --columns p", text, "takes two columns");
    is_refused("g.csv --columns p,1", text, "the same column twice");
    is_refused("g.dot --columns 1,2", "graph { a -- b }", "is for tables");
}

/// Each file draws a warning with its cause, and the option that the warning names silences it.
#[test]
fn a_weak_reading_is_warned_of_and_an_option_settles_it() {
    let files = [
        ("line,stop\nred,A\nred,B\nblue,B\nblue,D\n", "share no value", "--columns line,stop"),
        ("1 2\n3 4\n5 6\n", "fall into 3 separate pieces", "--columns 1,2"),
        ("a,b,c\nb,c,d\nc,d,a\nd,a,b\n", "it holds vertices too", "--format adjacency"),
        (
            "node,degree\n1,2\n2,3\n3,1\n4,2\n5,2\n",
            "another id in each row",
            "--columns node,degree",
        ),
        (
            "0 0 1\n1 0 2\n2 1 2\n3 2 3\n",
            "but may be edges between columns `1` and `2`",
            "--columns 2,3",
        ),
        ("Hier,Dort\na,b\nb,c\n", "no other edge meets it", "--columns Hier,Dort"),
        ("1 2 3\n2 4 5\n3 6\n", "differ in length", "--format adjacency"),
        ("5 7\n1 2\n2 3\n3 4\n4 5\n5 1\n", "it gives 7 edges", "--format edges"),
        ("5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", "but may be a METIS file", "--format metis"),
        ("0 1 5\n2 0 3\n1 2 0\n", "but may be a list of edges", "--format matrix"),
        ("0 1 9 9\n1 0 1 9\n9 1 0 1\n9 9 1 0\n", "every pair has a value", "--format matrix"),
    ];
    for (text, cause, option) in files {
        let (report, said) = info("g", text);
        assert!(said.contains(cause) && said.contains(option), "{said}");
        assert_eq!(report["doubtful"], true, "{text}");
        let (report, said) = info(&format!("g {option}"), text);
        assert_eq!(report["doubtful"], false, "{text}: {said}");
    }
}

#[test]
fn a_weak_reading_never_ends_in_a_bare_proved() {
    let said = Sandbox::new().pipe("run", "1 2\n3 4\n5 6\n").ending(0).stderr;
    let summary = said.lines().last().unwrap();
    assert!(summary.contains("proved") && summary.contains("doubtful"), "{said}");
}

#[test]
fn other_files_are_refused_as_what_they_are() {
    let files = [
        ("YAML", "nodes:\n  - a\n  - b\nedges:\n  - [a, b]\n"),
        ("SQL", "-- dump\nINSERT INTO legs (source, target) VALUES (1, 2);\n"),
        ("source code", "G = nx.Graph()\nG.add_edge(1, 2)\nG.add_edge(2, 3)\n"),
        (
            "prose",
            "We walked from the gate to the yard,\nand then on to the shed. It was dark in there.\n",
        ),
        ("Survex", "*begin cave\n1 2 10.5 90 0\n2 3 4.2 180 -5\n*end cave\n"),
        ("OpenStreetMap XML", "<osm version=\"0.6\"><node id=\"1\"/></osm>"),
        ("TGF", "1 First\n2 Second\n#\n1 2\n"),
        ("neither node-link data nor GeoJSON", "{\"name\": \"dragnet\"}"),
        ("holds measurements", "date,rain\n2024-01-01,3.5\n2024-01-02,4.1\n2024-01-03,0.2\n"),
        ("not a table of edges", "name,city\nAnn,Oslo\nBob,Rome\nCid,Bonn\n"),
    ];
    for (kind, text) in files {
        is_refused("g.txt", text, kind);
    }
    is_refused("g.yaml", "a: [b]\nb: [a]\n", "YAML");
}

#[test]
fn a_table_with_sentences_in_it_is_no_prose() {
    let text = "a,b,the door is at the end of the hall\nb,c,this is the way to the roof\n";
    all_count("g.csv", [3, 2], &[text]);
}

#[test]
fn rows_and_columns_that_are_no_part_of_the_graph_are_left_out() {
    let texts = [
        "source target\n0 1 2\n1 2 3\n2 3 1\n3 3 4\n",
        "0,1\na,b\nb,c\nc,a\nc,d\n",
        ",a,b,c,d,Total\na,0,1,1,0,2\nb,1,0,1,0,2\nc,1,1,0,1,3\nd,0,0,1,0,1\nTotal,2,2,3,1,8\n",
        "from,to,length\na,b,5\nb,c,5\nSubtotal,2,10\nc,a,5\nc,d,1\n",
        "us_invert,ds_invert,us_mh,ds_mh\n3,2,a,b\n2,1,b,c\n1,3,c,a\n1,0,c,d\n",
    ];
    all_count("g.csv", [4, 4], &texts);
    all_count("g.csv --columns 0,1", [3, 3], &["0,1,2\n10,20,5\n20,30,5\n30,10,4\n"]);
}

#[test]
fn an_edge_is_not_taken_for_units_or_a_total() {
    let texts = ["from,to,length\nx,y,TBD\na,b,5\nb,c,4\n", "from,to\na,b\nb,c\nTotal Station,d\n"];
    all_count("g.csv", [5, 3], &texts);
}

#[test]
fn what_may_not_belong_to_the_graph_is_warned_of() {
    let files = [
        (
            "node_a,node_b,from,to\na,b,08:00,17:00\nb,c,08:00,18:00\nc,a,09:00,17:00\n",
            "may be edges between columns `from` and `to`",
        ),
        ("0,1,2\n10,20,5\n20,30,5\n30,10,4\n", "no other edge meets it"),
        ("from,to\na,b\nb,c\na,NA\nc,NA\n", "`NA` was read as a vertex"),
        ("from,to\na,b\nb,c\n\nid,name\na,Hall\n", "looks like a header"),
        ("from,to\na,b\nb,c\n(2 rows)\n", "this line was read as a vertex"),
        ("from,to,m\na,b,1\nb,c,1\nTotal,2,2\nExported today\n", "this line was read as a vertex"),
        ("from,to\n001,002\n2,3\n3,1\n", "`1` and `001` were read as two"),
        ("from,to\nMain  Hall,b\nb,c\nc,Main Hall\n", "were read as two vertices"),
        (",x,y,z\na,0,1,1\nb,1,0,1\nc,1,1,0\n", "other labels than its rows"),
        ("from,to,,from,to\na,b,,c,d\nb,c,,d,a\n", "column 4 has the title of an end"),
    ];
    for (text, cause) in files {
        let (report, said) = info("g.csv", text);
        assert!(said.contains(cause) && report["doubtful"] == true, "{text}: {said}");
    }
}

#[test]
fn the_smallest_tree_on_one_line_is_still_a_contest_input() {
    for text in ["2 1 2", "2  2 1\n"] {
        let ran = crate::common::Sandbox::new().pipe("run --report - -o out", text).ending(0);
        assert_eq!(ran.json()["target"], "lbm");
    }
}
