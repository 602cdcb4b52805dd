//! The files in `tests/cases/files`, each of which can pass for another graph.

use std::fs;

use crate::common::{Sandbox, repository};
use crate::reading::{counts, info, is_refused, try_info};

#[test]
fn each_file_has_its_right_value() {
    let folder = repository("tests/cases/files");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert_eq!(
        table.lines().count(),
        fs::read_dir(&folder).unwrap().count(),
        "a row for each file"
    );
    for row in table.lines().skip(1) {
        let [file, vertices, edges, outcome, cause] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row}");
        };
        let bytes = fs::read(folder.join(file)).unwrap();
        if outcome == "refused" {
            is_refused(file, &bytes, cause);
            continue;
        }
        let (mut report, said) = info(file, &bytes);
        assert_eq!(said.contains("warning["), outcome == "merged", "{file}: {said}");
        if outcome == "merged" {
            assert!(said.contains(cause), "{said}");
            report = info(&format!("{file} --repeats keep"), &bytes).0;
        }
        assert_eq!(
            counts(&report),
            [vertices, edges].map(|count| count.parse::<u64>().unwrap()),
            "{file}"
        );
    }
}

#[test]
fn info_says_what_was_read_and_why() {
    let doors = "Door,Room,Leads to,Metres,Colour\nD1,Hall,Gym,5,red\nD2,Gym,Hall,8,red\nD3,Gym,Pool,2,red\n";
    let expected = "\
format     csv, because a separator parts its lines into cells
columns    from `Room`, to `Leads to`, id `Door`, length `Metres`
read       4 lines: 3 edges, 1 header
graph      3 vertices, 3 edges, 1 component
repeats    1 kept, 0 merged
ignored    column `Colour`
has        lengths
edges      Hall -- Gym, id D1, length 5
           Hall -- \"Gym~Hall#2\", id D2, length 4
           Gym -- Pool, id D3, length 2
           Gym -- \"Gym~Hall#2\", id D2, length 4
";
    assert_eq!(Sandbox::with(&[("doors.csv", doors)]).run("info doors.csv").ok(), expected);
}

#[test]
fn the_report_has_each_case() {
    let (report, _) = info("g", "2\n3\n1 2\n2 1\n1 2\n0 0\n1\n0 0\n");
    assert_eq!(report["format"], "arm");
    let case = &report["cases"][0];
    assert_eq!(["vertices", "edges", "components", "merged"].map(|key| &case[key]), [3, 1, 2, 1]);
    assert_eq!(case["positions"], false);
    assert_eq!(report["cases"][1]["vertices"], 1);
}

/// `read` must give the counts and no doubt. `either` may instead be doubted or refused.
#[test]
fn each_file_that_was_once_misread_is_right_or_doubted() {
    let folder = repository("tests/cases/misread");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut faults = Vec::new();
    for row in table.lines().skip(1) {
        let [file, vertices, edges, must] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let ran = try_info(file, fs::read(folder.join(file)).unwrap());
        let is_refused = ran.status == 2;
        let is_doubted = ran.stderr.contains("warning[");
        let is_right = ran.status == 0
            && counts(&ran.json()).map(|count| count.to_string()) == [vertices, edges];
        let holds = match must {
            "read" => is_right && !is_doubted,
            "either" => is_right || is_doubted || is_refused,
            _ => is_refused,
        };
        if !holds {
            faults.push(format!("{file}: {}{}", ran.stdout, ran.stderr));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
