//! Past a limit the refusal is quick and names the limit. Each run is capped in memory and time.
#![cfg(target_os = "linux")]

use std::process::Command;

use crate::common::{SAMPLE, Sandbox};
use crate::reading::gzip;

const MANY: usize = 200_000;

/// Runs the command in 2 GB and 30 s of processor time, after more settings for the shell. Gives
/// the status, which is `None` after a signal, and stderr, which must be fit for a terminal.
#[track_caller]
fn capped(sandbox: &Sandbox, settings: &str, arguments: &str) -> (Option<i32>, String) {
    let script = format!("ulimit -v 2000000; ulimit -t 30; {settings} exec \"$0\" {arguments}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_dragnet")]).current_dir(sandbox.path(""));
    let output = shell.output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    let shown = format!("{said}{}", String::from_utf8(output.stdout).unwrap());
    assert!(said.lines().count() <= 80 && said.lines().all(|line| line.len() < 500), "{said}");
    assert!(
        !shown.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'),
        "{shown:?}"
    );
    (output.status.code(), said)
}

#[track_caller]
fn ends(sandbox: &Sandbox, arguments: &str, status: i32, message: &str) {
    let (ended, said) = capped(sandbox, "", arguments);
    assert!(ended == Some(status) && said.contains(message), "{ended:?}: {said}");
}

#[track_caller]
fn input_is_refused(bytes: impl AsRef<[u8]>, message: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("in", bytes);
    ends(&sandbox, "run in", 2, message);
}

fn with_plan(statements: &str) -> Sandbox {
    Sandbox::with(&[("a.plan", &format!("graph {{ 1 -- 2 }}\n{statements}"))])
}

#[track_caller]
fn plan_is_refused(statements: &str, message: &str) {
    ends(&with_plan(statements), "check a.plan", 1, message);
}

#[test]
fn a_header_that_claims_four_billion_vertices() {
    let headers = [
        "4000000000\n1 2\n",
        "1\n4000000000\n1 2\n0 0\n",
        "4000000000 1 2 1 2 5",
        "4000000000 1\n1 2\n",
        "p tw 4000000000 1\n1 2\n",
        "p edge 99999999999999999999999 1\ne 1 2\n",
        "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n",
        ":~~B~~~~~\n",
    ];
    for header in headers {
        input_is_refused(header, "the limit of 32000000 vertices");
    }
    input_is_refused("4000000000\nR\n", "the limit of 46000 buildings");
}

#[test]
fn memory_goes_to_what_arrives_not_to_what_is_claimed() {
    let claims = [
        ("31000000\n1 2\n", 2, "the file ends after 1"),
        ("4000000000\n2\n1 2\n0 0\n", 2, "it ends after 1"),
        ("p tw 2 4000000000\n1 2\n", 2, "the file has 1"),
        ("45000\nR\n", 2, "the file ends after 1"),
    ];
    for (input, status, message) in claims {
        let (ended, said) = capped(&Sandbox::with(&[("in", input)]), "ulimit -v 100000;", "run in");
        assert!(ended == Some(status) && said.contains(message), "{ended:?}: {said}");
    }
    let sandbox = Sandbox::with(&[("in", SAMPLE), ("out", "2 4000000000000 L 1")]);
    ends(&sandbox, "replay in out", 1, "the output ends after 1 step");
}

#[test]
fn twenty_million_vertices_are_within_the_limits() {
    let sandbox =
        Sandbox::with(&[("in", "p tw 20000000 1\n1 20000000\n"), ("out", "a 1 m 1 20000000 d")]);
    ends(&sandbox, "replay in out", 0, "");
}

#[test]
fn deep_nesting() {
    let nested = |open: &str, close: &str| format!("{}1{}", open.repeat(MANY), close.repeat(MANY));
    let values = [nested("(", ")"), nested("[", "]"), nested("degree(", ")"), nested("- ", "")];
    let blocks =
        ["guard 1 {".repeat(MANY) + &"}".repeat(MANY), format!("if {} {{}}", nested("not ", ""))];
    for plan in values.map(|value| format!("let x = {value}")).iter().chain(&blocks) {
        for command in ["check a.plan", "fmt a.plan"] {
            ends(&with_plan(plan), command, 1, "the limit of 100 levels");
        }
    }
    input_is_refused(format!("graph {}", nested("{", "}")), "limit of 100 levels");
    input_is_refused("<graphml>".repeat(MANY), "the file ends inside an element");
}

#[test]
fn long_sums_and_chains_are_not_deep() {
    let sum = format!("sweep 1 -> {}2", "1 - 1 + ".repeat(150_000));
    let chain =
        format!("if 1 > 2 {{}}{} else {{ sweep 1 -> 2 }}", " else if 1 > 2 {}".repeat(50_000));
    for plan in [sum, chain] {
        let sandbox = with_plan(&plan);
        ends(&sandbox, "fmt a.plan", 0, "");
        ends(&sandbox, "check a.plan", 0, "");
    }
}

#[test]
fn endless_work() {
    plan_is_refused("for v in 1..9000000000000 {}", "the limit of 64000000 items");
    plan_is_refused("strategy f() { f(); f() }\nf()", "the depth limit of 5000008");
    let greedy = [
        "strategy f(n) { if n > 0 { f(n - 1); f(n - 1) } }\nf(90)",
        "for v in 1..60000000 { for w in 1..60000000 { land 1 } }",
    ];
    for plan in greedy {
        plan_is_refused(plan, "runs out of fuel: its limit is");
    }
    let doubling = "strategy f(list) { f([list, list]) }\nf([1])";
    plan_is_refused(doubling, "runs out of memory: its limit is 384 MiB");
}

#[test]
fn arithmetic() {
    plan_is_refused("let x = 9223372036854775807 + 1", "the limit of 64 bits");
    plan_is_refused("let x = (-9223372036854775807 - 1) / -1", "the limit of 64 bits");
    plan_is_refused("let x = 9223372036854775808", "too large");
    plan_is_refused("let x = 1 / 0", "division by zero");
    plan_is_refused("let x = 1 % 0", "division by zero");
}

#[test]
fn plans_that_use_too_much() {
    plan_is_refused("use \"./a.plan\"", "uses itself");
    let sandbox = with_plan("use \"0\"");
    (0..40).for_each(|n| sandbox.write(&n.to_string(), format!("use \"{}\"", n + 1)));
    ends(&sandbox, "check a.plan", 1, "the limit of 32 files in a chain");

    let sandbox = with_plan(&(0..=1000).map(|n| format!("use \"{n}\"\n")).collect::<String>());
    (0..=1000).for_each(|n| sandbox.write(&n.to_string(), ""));
    ends(&sandbox, "check a.plan", 1, "the limit of 1000 files");
}

#[test]
fn endless_files() {
    let sandbox = Sandbox::with(&[("a.plan", "graph \"/dev/zero\""), ("in", SAMPLE)]);
    ends(&sandbox, "check a.plan", 2, "/dev/zero is a binary file");
    ends(&sandbox, "run < /dev/zero", 2, "is a binary file");
    ends(&sandbox, "replay in /dev/zero", 1, "is a binary file");
    plan_is_refused("use \"/dev/zero\"", "is a binary file");

    std::fs::File::create(sandbox.path("huge")).unwrap().set_len(3 << 30).unwrap();
    ends(&sandbox, "run huge", 2, "the limit of 1 GiB");
}

#[test]
fn small_files_that_expand() {
    input_is_refused(gzip("1 2\n".repeat(1 << 20)).repeat(1000), "the limit of 1 GiB");

    let entity = |n: usize| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10));
    let entities: String = (0..9).map(entity).collect();
    let xml =
        format!("<!DOCTYPE graph [<!ENTITY e0 'ha'>{entities}]><graph><node id='&e9;'/></graph>");
    input_is_refused(xml, "declares XML entities, and the limit on those is 0");

    let nodes: String = (0..20_000).map(|n| format!("{n} ")).collect();
    input_is_refused(format!("graph {{ {{{nodes}}} -- {{{nodes}}} }}"), "limit of 100000000 edges");
}

#[test]
fn a_dot_cluster_may_be_opened_again_and_again() {
    let clusters: String = (0..MANY).map(|n| format!("subgraph s {{ {n} }}\n")).collect();
    let sandbox = Sandbox::with(&[("in", &format!("graph {{ {clusters} }}")), ("out", "d")]);
    ends(&sandbox, "replay in out", 0, "");
}

#[test]
fn an_error_far_into_a_line_is_short() {
    let gap = " ".repeat(MANY);
    plan_is_refused(&format!("guard 1,{gap}?"), "a.plan:2:200009: error[syntax]");
    plan_is_refused(&format!("guard 1,{gap}9"), "a.plan:2:200009: error[unknown-vertex]");
    input_is_refused(format!("4 1 2 3 2{gap}2 x"), "in:1:200012: error[input]");
    let sandbox = Sandbox::with(&[("in", SAMPLE), ("out", &format!("1 1{gap}B 1"))]);
    ends(&sandbox, "replay in out", 1, "out:1:200004: error[no-agent]");
}

#[test]
fn long_names_and_many_errors_are_cut_short() {
    let name = "x".repeat(MANY);
    for plan in [format!("guard {name}"), format!("{name}()"), format!("use \"{name}\"")] {
        plan_is_refused(&plan, "xxx…");
    }
    input_is_refused(format!("2\n1 {name}\n"), "xxx…");
    plan_is_refused(&"?\n".repeat(MANY), "error[syntax]");
    plan_is_refused(&"guard 9\n".repeat(MANY), "error[unknown-vertex]");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let name = "\x1b[2J\x07\u{9b}\u{202e}";
    plan_is_refused(&format!("guard \"{name}\""), "␛[2J");
    let csv = format!("{name},b\nb,c\n");
    let files = [("g.csv", &*csv), ("a.plan", "sweep b -> c"), ("out", "a 1 m 1 2 r 2 d")];
    let sandbox = Sandbox::with(&files);
    ends(&sandbox, "solve g.csv --unfold all", 0, "");
    ends(&sandbox, "check a.plan --graph g.csv", 1, "error[");
    ends(&sandbox, "replay g.csv out --trace", 1, "error[leak]");
    ends(&sandbox, &format!("run '{name}'"), 2, "cannot read ␛[2J");
}

/// A cap on file size kills the writer, or with the signal ignored fails it as a full disk does.
#[test]
fn a_full_disk_or_a_kill_leaves_the_old_file_whole() {
    let sandbox = Sandbox::with(&[("out", "old")]);
    sandbox.run("gen path 5000 -o in").ok();
    let (ended, said) = capped(&sandbox, "trap '' XFSZ; ulimit -f 1;", "run in -o out");
    assert!(ended == Some(2) && said.contains("cannot write out"), "{ended:?}: {said}");
    assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 2, "a draft is left");
    assert_eq!(capped(&sandbox, "ulimit -c 0; ulimit -f 1;", "run in -o out").0, None);
    assert_eq!(sandbox.read("out"), "old");
    ends(&sandbox, "run in > /dev/full", 2, "cannot write to stdout");
}

#[test]
fn a_plan_that_hoards_memory_is_stopped_within_a_gigabyte() {
    let long = "let long = [1..1000000]\n";
    let hoarders = [
        "print count([1..60000000, 0])".to_owned(),
        "print count(reverse(1..60000000))".to_owned(),
        "print count([1..1000000 for i in 1..60])".to_owned(),
        format!("{long}let f(list) = f(reverse(list))\nprint f(long)"),
        "for i in 1..60000000 { guard vertices {} }".to_owned(),
    ];
    for hoarder in hoarders {
        let sandbox = Sandbox::with(&[("a.plan", &format!("graph path(100000)\n{hoarder}"))]);
        let settings = "ulimit -v 1000000;";
        let (ended, said) = capped(&sandbox, settings, "check a.plan --fuel 400000000");
        assert!(ended == Some(1) && said.contains("runs out of memory"), "{hoarder}: {said}");
    }
}

#[test]
fn lists_that_are_dropped_or_shared_do_not_count_against_memory() {
    let plan = "let long = reverse(1..1000000)\n\
                let f(list, n) = if n == 0 then 0 else f(list, n - 1)\n\
                for i in 1..30 { assert f(reverse(long), 1000) == 0 }\n\
                sweep 1 -> 2";
    ends(&with_plan(plan), "check a.plan --fuel 100000000", 0, "");
}

#[test]
fn a_hub_is_drawn_in_little_memory() {
    let sandbox = Sandbox::new();
    sandbox.run("gen star 40000 -o in").ok();
    let (ended, said) = capped(&sandbox, "ulimit -v 400000;", "view in --entrance 1 -o a.html");
    assert_eq!(ended, Some(0), "{said}");
}

#[test]
fn huge_lengths_and_positions_give_no_null() {
    let sandbox = Sandbox::with(&[
        ("g.csv", "from,to,length\na,b,1e308\nb,c,1e308\n"),
        ("far.csv", "id,x,y\na,-1e308,0\nb,0,0\nc,1e308,0\n"),
        ("a.plan", "graph \"g.csv\", nodes \"far.csv\"\nentrance a\nsweep a -> b -> c"),
    ]);
    ends(&sandbox, "itinerary a.plan --as json", 2, "the times overflow");
    let cards = sandbox.run("itinerary a.plan --as json --speed 10").json();
    assert_eq!(cards["duration"], 2e307);
    ends(&sandbox, "view a.plan -o a.html", 0, "");
    let page = sandbox.read("a.html");
    assert!(page.contains("their times overflow") && !page.contains("[null"));
}
