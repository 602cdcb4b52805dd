//! The checker protocols.

use crate::common::{Ran, SAMPLE, Sandbox};
use crate::oracle::Dice;
use crate::targets::{CITY, CORRIDOR};

const BEST: &str = "2 7 L 2 L 2 M 2 1 B 1 L 3 M 3 2 M 2 4";
const ONE_MORE: &str = "3 6 L 1 L 3 L 4 M 1 2 M 3 2 M 4 2";
const TRIANGLE: &str = "1\n3\n1 2\n2 3\n3 1\n0 0\n";

fn judge(options: &str, input: &str, output: impl AsRef<[u8]>, answer: Option<&str>) -> Ran {
    let sandbox = Sandbox::with(&[("in", input), ("ans", answer.unwrap_or_default())]);
    sandbox.write("out", output);
    sandbox.run(&format!("judge {options} in out {}", answer.map_or("", |_| "ans")))
}

#[test]
fn testlib_verdicts() {
    let tour = |first: &str| format!("{first} 4 2 1 3 4 4 3 2 1 4 4 4 3 1 2");
    let verdicts = [
        (SAMPLE, BEST, None, 0, "ok "),
        (SAMPLE, BEST, Some("2"), 0, "ok "),
        (SAMPLE, BEST, Some(ONE_MORE), 0, "ok "),
        (SAMPLE, ONE_MORE, None, 7, "points 0.60 "),
        (SAMPLE, ONE_MORE, Some(BEST), 7, "points 0.60 "),
        (SAMPLE, ONE_MORE, Some("3\n"), 0, "ok "),
        (SAMPLE, "1 1 L 1", None, 1, "wrong answer "),
        (SAMPLE, "", None, 2, "wrong output format "),
        (SAMPLE, &format!("{BEST} L 1"), None, 2, "wrong output format "),
        (SAMPLE, BEST, Some("two"), 3, "FAIL "),
        ("4\n1 2\n", BEST, None, 3, "FAIL "),
        ("a b\nb c\n", BEST, None, 3, "FAIL "),
        (TRIANGLE, "a 1 a 1 m 1 2 m 2 3 m 3 1 d", None, 0, "ok "),
        (TRIANGLE, "a 1 a 1 a 1 m 1 2 m 2 3 m 3 1 d", None, 7, "points 0.6666 "),
        (TRIANGLE, "a 1 m 1 2 m 2 3 m 3 1 d", None, 1, "wrong answer "),
        (CITY, &tour("4 1 2 3 4"), None, 0, "ok "),
        (CITY, &tour("5 1 4 2 1 3"), None, 7, "points 0.64 "),
        (CITY, &tour("9 1 2 1 2 1 2 1 3 4"), None, 1, "wrong answer "),
        (CORRIDOR, "4 2201", Some("4"), 0, "ok "),
        (CORRIDOR, "4 2011", None, 0, "ok "),
        (CORRIDOR, "4 2011", Some("6"), 0, "ok "),
        (CORRIDOR, "5 2201", None, 1, "wrong answer A 4 5"),
        (CORRIDOR, "3 2201", Some("4"), 1, "wrong answer A 4 3"),
        (CORRIDOR, "6 2220", None, 1, "wrong answer A 4 6"),
        (CORRIDOR, "4 220", None, 7, "points 0.60 B"),
        (CORRIDOR, "4", None, 7, "points 0.60 B"),
        (CORRIDOR, "4 22x1", None, 7, "points 0.60 C"),
        (CORRIDOR, "4 2211", None, 7, "points 0.60 D"),
        (CORRIDOR, "4 1102", None, 7, "points 0.60 D"),
        (CORRIDOR, "4 2220", None, 7, "points 0.60 E 4 6"),
    ];
    for (input, output, answer, status, start) in verdicts {
        let ran = judge("", input, output, answer).ending(status);
        assert!(
            ran.stderr.starts_with(start) && ran.stderr.lines().count() == 1,
            "{output}: {}",
            ran.stderr
        );
    }
}

#[test]
fn loj_and_dmoj_state_partial_marks_in_whole_numbers() {
    assert!(
        judge("--protocol loj", SAMPLE, ONE_MORE, None).ending(7).stderr.starts_with("points 60 ")
    );
    let ran = judge("--protocol dmoj --points 25", SAMPLE, ONE_MORE, None).ending(7);
    assert_eq!((&*ran.stderr, &*ran.stdout), ("points 15", "3 agents; the reference has 2\n"));
}

#[test]
fn the_report_file_gets_the_message() {
    let sandbox = Sandbox::with(&[("in", SAMPLE), ("out", ONE_MORE), ("ans", "2")]);
    sandbox.run("judge in out ans report").ending(7);
    assert_eq!(sandbox.read("report"), "0.60 3 agents; the reference has 2\n");
}

#[test]
fn the_appes_report_is_testlibs_xml() {
    let head = r#"<?xml version="1.0" encoding="windows-1251"?><result outcome = "#;
    for (output, answer, status, rest) in [
        (BEST, "2", 0, r#""accepted">2 agents; the reference has 2<"#),
        (ONE_MORE, "2", 7, r#""points" points = "0.60">0.60 3 agents; the reference has 2<"#),
        ("1 1 L 1", "2", 1, r#""wrong-answer">"#),
        ("<é&", "2", 2, r#""presentation-error">"#),
        (BEST, "1", 3, r#""fail">"#),
    ] {
        for flag in ["-appes", "-APPES"] {
            let sandbox = Sandbox::with(&[("in", SAMPLE), ("out", output), ("ans", answer)]);
            let line = format!("judge --testset tests in out --group -1 ans report {flag}");
            sandbox.run(&line).ending(status);
            let report = sandbox.read("report");
            assert!(report.starts_with(&format!("{head}{rest}")), "{report}");
            assert!(report.ends_with("</result>\n") && report.is_ascii(), "{report}");
            assert_eq!(report.contains("&lt;&#233;&amp;"), status == 2, "{report}");
        }
    }
}

#[test]
fn a_usage_error_is_never_the_contestants() {
    let sandbox = Sandbox::with(&[("in", SAMPLE), ("out", BEST), ("ans", "2")]);
    for line in [
        "judge",
        "judge in",
        "judge in out ans report more",
        "judge in out ans report -appes more",
        "judge in out ans -appes",
        "judge in out --frobnicate",
        "judge --frobnicate in out",
        "judge --protocol pc2 in out",
        "judge in out ans --testset",
        "judge --protocol dmoj --points many in out",
        "-q judge --encoding none in out",
        "--encoding none judge in out",
        "judge - -",
        "judge in out ans no/such/folder",
        "judge --protocol kattis in ans",
        "judge --protocol kattis in ans --scorign .",
        "judge --protocol kattis in ans no/such/folder",
    ] {
        let ran = sandbox.pipe(line, SAMPLE);
        assert!(ran.status == 3 && ran.stderr.starts_with("FAIL "), "{line}: {ran:?}");
    }
    assert!(sandbox.run("judge --help").ok().contains("--scoring"));
}

#[test]
fn options_may_stand_anywhere_and_a_file_may_have_any_name() {
    let sandbox = Sandbox::with(&[("judge", SAMPLE), ("-out", ONE_MORE), ("out", ONE_MORE)]);
    for line in [
        "judge judge out --protocol loj",
        "-q judge judge --protocol=loj out --encoding gbk",
        "judge --protocol loj judge -- -out",
    ] {
        assert!(sandbox.run(line).ending(7).stderr.starts_with("points 60 "), "{line}");
    }
    sandbox.run("run judge").ok();
}

#[test]
fn an_answer_below_a_proved_bound_fails() {
    let k4 = "4 1 2 1 3 1 4 2 3 2 4 3 4 0 0";
    let two = format!("2 3 1 2 2 3 3 1 0 0 {k4}");
    for (input, least, impossible) in [
        (SAMPLE, "2", "1"),
        (TRIANGLE, "2", "1"),
        (&format!("1 {k4}"), "4", "3"),
        (&two, "6", "5"),
        (&two, "2 4", "3 3"),
        (CITY, "4", "3"),
        (CORRIDOR, "4", "3"),
    ] {
        let stderr = judge("", input, "", Some(impossible)).ending(3).stderr;
        assert!(stderr.starts_with("FAIL the answer gives ") && stderr.contains("is proved"));
        judge("", input, "", Some(least)).ending(2);
    }
}

#[test]
fn kattis_gets_one_score_file_and_only_for_an_accepted_answer_in_a_scored_group() {
    let verdicts = [
        ("", BEST, 42, ""),
        ("", ONE_MORE, 43, ""),
        ("--scoring", BEST, 42, "score.txt 1.00"),
        ("--scoring", ONE_MORE, 42, "score.txt 0.60"),
        ("--scoring --points 12.5 --scoring", ONE_MORE, 42, "score.txt 7.50"),
        ("--scoring", "1 0", 43, ""),
        ("--multiplier", ONE_MORE, 42, "score_multiplier.txt 0.60"),
        ("--scoring --multiplier", BEST, 42, "score_multiplier.txt 1.00"),
        ("--multiplier", "1 0", 43, ""),
        ("--scoring --no-score-file", ONE_MORE, 42, ""),
    ];
    for (options, output, status, expected) in verdicts {
        let theirs = "float_tolerance -1e-6 -h --relative";
        for line in [format!("{options} in ans fb/"), format!("in ans fb/ {theirs} {options}")] {
            let sandbox = Sandbox::with(&[("in", SAMPLE), ("ans", "2"), ("fb/.keep", "")]);
            sandbox.pipe(&format!("judge --protocol kattis {line}"), output).ending(status);
            assert_eq!(sandbox.read("fb/judgemessage.txt").contains(theirs), line.contains(theirs));
            let scores = ["score.txt", "score_multiplier.txt"].map(|name| {
                let score = std::fs::read_to_string(sandbox.path("fb").join(name));
                score.map(|score| format!("{name} {}", score.trim())).unwrap_or_default()
            });
            assert_eq!(scores.concat(), expected, "{line}");
        }
    }
}

#[test]
fn an_entrance_is_held_to() {
    let path = "3 1 2 2 3";
    judge("--entrance 1", path, "1 3 L 1 M 1 2 M 2 3", None).ending(0);
    judge("--entrance 3", path, "1 3 L 1 M 1 2 M 2 3", None).ending(1);
    judge("--entrance 9", path, "1 3 L 1 M 1 2 M 2 3", None).ending(3);
}

#[test]
fn whatever_an_output_holds_the_result_is_a_verdict() {
    let mut dice = Dice(10);
    let noise: Vec<u8> = (0..300).map(|_| dice.below(256) as u8).collect();
    let huge = "9".repeat(60);
    let outputs: [&[u8]; 8] = [
        &noise,
        b"\0\0\0\0",
        b"\x1f\x8b\x08junk",
        b"-1 -1",
        huge.as_bytes(),
        b"2 99999999999999 L 1",
        b"\x1b[2J 1",
        b"4 4294967297 1",
    ];
    for (input, output) in [SAMPLE, TRIANGLE, CITY, CORRIDOR]
        .into_iter()
        .flat_map(|input| outputs.map(|output| (input, output)))
    {
        let ran = judge("", input, output, None);
        assert!(
            [1, 2, 7].contains(&ran.status)
                && ran.stderr.len() < 300
                && !ran.stderr.contains('\x1b'),
            "{ran:?}"
        );
    }
}
