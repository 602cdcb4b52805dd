//! What is said of a plan that is wrong.

use super::support::{failure, outcome};

/// Each plan gets the graph `path(3)`, and must fail with the code and a text that holds the words.
#[track_caller]
fn assert_failures(cases: &[(&str, &str, &str)]) {
    for (plan, code, words) in cases {
        let (found, shown) = failure(&format!("graph path(3)\n{plan}"));
        assert!(found == *code && shown.contains(words), "{plan}\n{shown}");
    }
}

#[test]
fn habits_of_other_languages_get_their_own_hints() {
    assert_failures(&[
        ("if degree(1) = 1 { guard 1 }", "syntax", "`==`"),
        ("for v in vertices where v = 1 { guard v }", "syntax", "`==`"),
        ("print [v for v in vertices where v = 1]", "syntax", "`==`"),
        ("while count(frontier()) = 1 { guard 1 }", "syntax", "`==`"),
        ("let same(a, b) = a = b", "syntax", "`==`"),
        ("for v in vertices if v > 1 {}", "syntax", "starts with `where`"),
        ("sweep around [v for v in vertices if v > 1]", "syntax", "starts with `where`"),
        ("sweep around vertices by degree(v)", "syntax", "to sort or filter"),
        ("agents 2 ^ 5", "syntax", "no operator for powers"),
        ("agents 2 ** 5", "syntax", "no operator for powers"),
        ("agents 2 5", "syntax", "write `agents NUMBER`"),
        ("case 1 7 {}", "syntax", "write `case NUMBER"),
        ("let a == 2", "syntax", "one `=` too many"),
        ("print 1 =< 2", "syntax", "`<=`"),
        ("print degree (1)", "syntax", "no space before"),
        ("print 1 +\n 2", "syntax", "a line goes on only"),
        ("assert(1 == 2, 3)", "unknown-name", "no message"),
        ("n = 3", "syntax", "`let n = …`"),
        ("// a remark", "syntax", "starts with `#`"),
        ("guard 1 // a remark", "syntax", "starts with `#`"),
        ("guard 1 { // a remark\n}", "syntax", "starts with `#`"),
        ("let half = 7 // 2", "syntax", "to divide, write `/`"),
        ("/* a remark */", "syntax", "starts with `#`"),
        ("guard 'main hall'", "syntax", "`\"main hall\"`"),
        ("sweep 1 -> 'b'", "syntax", "`\"b\"`"),
        ("use 'other.plan'", "syntax", "`\"other.plan\"`"),
        ("guard “hall”", "syntax", "`\"hall\"`"),
        ("if true && true {}", "syntax", "`and`"),
        ("if !true {}", "syntax", "`not`"),
        ("sweep 3..1", "unfinished", "`reverse(1..3)`"),
        ("let n = 3\nsweep n..1", "unfinished", "only counts up"),
        ("print if true then 1", "syntax", "has no `else`"),
        ("if true then { guard 1 }", "syntax", "`if TEST { … }`"),
        ("print 1 else 2", "syntax", "belongs to no `if`"),
        ("guard 2.5", "type", "put it in quotes"),
    ]);
}

#[test]
fn wrong_calls_and_types_are_found_in_code_that_never_runs() {
    let faults = [
        ("print degree(1, 2)", "arguments"),
        ("print min(1, 2)", "arguments"),
        ("print f()", "arguments"),
        ("s(1)", "arguments"),
        ("print g(1)", "unknown-name"),
        ("print s()", "unknown-name"),
        ("f(1)", "unknown-name"),
        ("if 3 {}", "type"),
        ("while vertices {}", "type"),
        ("assert degree(1)", "type"),
        ("guard 1 < 2", "type"),
        ("for v in 3 {}", "type"),
        ("for v in vertices by dirty(v) {}", "type"),
        ("print 1 + true", "type"),
        ("print f(1) + 1", "type"),
        ("print count(1)", "type"),
        ("print 1[1]", "type"),
        ("print vertices == 3", "type"),
        ("print true in vertices", "type"),
        ("print size(1)", "type"),
        ("print sum([v > 1 for v in vertices])", "type"),
        ("let near = neighbors(1); print degree(near)", "type"),
    ];
    for (statement, code) in faults {
        let plan = format!(
            "graph path(3)\nlet f(v) = dirty(v)\nstrategy s() {{ sweep 1..3 }}\ns()\nif false {{ {statement} }}"
        );
        let (found, shown) = failure(&plan);
        assert!(found == code && shown.starts_with("test.plan:5:"), "{shown}");
    }
}

#[test]
fn faults_while_running_name_their_cause() {
    assert_failures(&[
        ("while true {}", "endless", "changes nothing"),
        ("while true { guard 1 {}; guard 2 {} }", "endless", "changes nothing"),
        ("sweep around 1\nwhile frontier() != [] { sweep 1 -> 2 }", "endless", "changes nothing"),
        ("let f(n) = f(n + 1)\nprint f(0)", "endless", "in `f(0)`"),
        ("print first(frontier())", "no-item", "this list is empty"),
        ("print vertices[0]", "no-item", "count from 1"),
        ("print vertices[4]", "no-item", "no place 4 in a list of 3 items"),
        ("print x(1)", "no-data", "--nodes"),
        ("print length(1 -> 2)", "no-data", "no lengths"),
        ("print 1.5 / 0", "arithmetic", "division by zero"),
        ("print 1..2.5", "type", "a whole number"),
        ("let n = 5\nassert degree(2) == n - 1", "assertion", "`degree(2)` is 2"),
        ("let n = 5\nassert degree(2) == n - 1", "assertion", "`n - 1` is 4"),
        ("assert(dirty(2) == [])", "assertion", "`dirty(2)` is [1, 3]"),
        ("agents 1 - 2", "arithmetic", "-1 cannot be"),
        ("agents count(vertices) - 3\nsweep 1..3", "over-budget", "the budget is 0"),
        ("case 1 { let n = 2; agents n }", "misplaced", "top level"),
        ("layers(1)", "unknown-name", "`use std`"),
        ("param n = 1\nparam n = 2", "duplicate", "a second `param n`"),
        ("let f() = 1\nlet f() = 2", "duplicate", "two functions"),
    ]);
}

#[test]
fn a_wrong_graph_line_is_explained() {
    let lines = [
        ("graph gird(2, 2)", "unknown-name", "`grid`"),
        ("graph grid(2)", "arguments", "`graph grid(w, h)`"),
        ("graph cycle(2)", "arguments", "at least 3"),
        ("graph hypercube(64)", "limit", "vertices"),
        ("graph complete(100000)", "limit", "edges"),
        ("graph tree(9223372036854775807, 9223372036854775807)", "limit", "vertices"),
        ("graph path(count(vertices))", "misplaced", "cannot depend on `vertices`"),
        ("graph path(f(1))", "unknown-name", "`f(…)`"),
        ("graph path(n)\nparam n = 3", "unknown-name", "above"),
        ("graph \"a.csv\", colums \"a,b\"", "unknown-name", "`columns`"),
        ("graph \"a.csv\", format csv, format dot", "duplicate", "twice"),
        ("graph \"a.csv\", repeats = keep", "syntax", "takes no `=`"),
        ("graph path(2)\ntarget tour", "wrong-target", "test.plan:2:1"),
    ];
    for (line, code, words) in lines {
        let (found, shown) = failure(line);
        assert!(found == code && shown.contains(words), "{line}\n{shown}");
    }
}

#[test]
fn only_the_targets_own_queries_are_offered() {
    for slip in ["colr(1 -> 2)", "zzzzz(1)", "color"] {
        let (_, shown) = failure(&format!("graph path(3)\nprint {slip}"));
        let advice = shown.split("╰────").last().unwrap();
        assert!(!advice.contains("color"), "{shown}");
    }
    assert!(failure("graph path(3)\nprint zzzzz(1)").1.contains("frontier"));
}

#[test]
fn no_new_word_takes_a_name_from_an_older_plan() {
    let words = [
        "while", "if", "then", "else", "in", "for", "true", "false", "assert", "print", "param",
        "entrance", "std", "count", "first", "min", "x", "y", "length", "frontier", "grid",
        "layers",
    ];
    for word in words {
        let as_vertex = format!(
            "graph {{ a -- {word} -- b, {word} -- c }}\nguard {word}\nsweep a -> {word} each e {{}}\n\
             for v in [{word}] where v == {word} or v != {word} by {word} {{ sweep around {word}, v }}"
        );
        assert_eq!(outcome(&as_vertex).agents, 2, "{word}");

        let as_variable =
            format!("graph {{ 1 -- 2 }}\nlet {word} = 2\nsweep {word} - 1 -> {word} -1 + 1");
        assert_eq!(outcome(&as_variable).output, "1\n2\nL 1\nM 1 2\n", "{word}");

        let as_strategy = format!(
            "graph {{ 1 -- 2 }}\nstrategy {word}(v) {{ sweep v -> 1 }}\nlet v = 2\n{word}(v)"
        );
        assert_eq!(outcome(&as_strategy).output, "1\n2\nL 2\nM 2 1\n", "{word}");
    }
}

#[test]
fn nothing_of_a_plan_changes_the_built_in_library() {
    let plan = "graph { true -- false -- first, false -- v }
        use std
        let count(list) = 1 / 0
        strategy layers(v) { greedy(v) }
        layers(true)";
    assert_eq!(outcome(plan).agents, 2);
}

#[test]
fn deep_nesting_is_refused_and_long_chains_are_not() {
    let deep = format!(
        "graph path(1)\nprint {}true{}",
        "if ".repeat(50_000),
        " then true else true".repeat(50_000)
    );
    assert_eq!(failure(&deep).0, "limit");
    let long = format!("graph path(1)\nprint {}7", "if false then 1 else ".repeat(5_000));
    assert_eq!(outcome(&long).printed, ["7"]);
    // The grammar must not read the inside of a bracket twice.
    let nested = format!("graph path(1)\nprint {}1", "[if (".repeat(45));
    assert_eq!(failure(&nested).0, "syntax");
}

#[test]
fn one_slip_in_a_statement_of_several_lines_is_one_error() {
    let plans = [
        "sweep around [v for v in vertices\n  where degree(v) = 2\n  by v]",
        "let f(n) =\n  if n = 0 then 1\n  else 2",
        "print 1 +\n  2",
    ];
    for plan in plans {
        let (_, shown) = failure(&format!("graph path(3)\n{plan}"));
        assert_eq!(shown.matches("error[").count(), 1, "{shown}");
    }
}
