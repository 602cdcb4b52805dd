//! What is said of a plan that is wrong.

use super::support::{failure, outcome, printed};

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
        ("for v in vertices by [v -> v] {}", "type"),
        ("print pow(2)", "arguments"),
        ("print grid(2)", "arguments"),
        ("print abs(vertices)", "type"),
        ("print without(vertices, 1)", "type"),
        ("print vertices[true]", "type"),
        ("print (1, 2) + 1", "type"),
        ("print product(1..3, path(2))", "type"),
        ("let g(a) = { let b = a > 1; b + 1 }", "type"),
        ("let a = 1; print a(1)", "unknown-name"),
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
        ("print vertices[2..4]", "no-item", "no place 4"),
        ("print place(7, 1..3)", "no-item", "not in the list"),
        ("print coord(1)", "no-data", "`product`"),
        ("print log2(0)", "arithmetic", "above 0"),
        ("print pow(2, 63)", "arithmetic", "overflow"),
        ("print pow(2, -1)", "arithmetic", "pow(2.0, -1)"),
        ("print pow(-8, 0.5)", "arithmetic", "whole powers"),
        ("print abs(-9223372036854775807 - 1)", "arithmetic", "overflow"),
        ("for v in vertices by dirty(v) {}", "type", "one length"),
        ("let f(bags) = count(bags[1])\nprint f([[1, 2], [3]])", "type", "make it a tuple"),
        ("for bag in [[1, 2], [3]] { print count(bag) }", "type", "make it a tuple"),
        ("let f(g) = g(1)\nprint f(2)", "type", "no function"),
        ("let f(g) = g(1, 2)\nprint f(degree)", "arguments", "`degree` takes 1"),
        ("let f(g) = g(1, 2)\nprint f(f)", "arguments", "`f` takes 1"),
        ("strategy s(g) { guard g }\ns(degree)", "type", "the function `degree`"),
        ("strategy s(g) {}\ns(s)", "unknown-name", "only be called"),
        ("let same(g) = g\nlet f(a) = { let g() = a; same(g) }\nprint f(1)", "type", "inside a"),
        ("let box(g) = (g,)\nlet f(a) = { let g() = a; box(g) }\nprint f(1)", "type", "inside a"),
        ("let f(a) = { assert a > 1; a }\nassert f(2) == f(1)", "assertion", "`a` is 1"),
        ("let f(a) = { let b = a }", "syntax", "gives no value"),
        ("let f(a) = { a; a }", "misplaced", "cannot follow"),
        ("let f(a) = {\n  guard 1\n  a\n}", "misplaced", "does not act"),
        ("let f(a) = { if a { print a }; a }", "misplaced", "then A else B"),
        ("let (a, b) = (1, 2, 3)", "type", "a list of 2 items"),
        ("for (a, b) in [[1, 2], [2, 3]] {}", "type", "make it a tuple"),
        ("print [u for u, v in edges]", "syntax", "`for (u, v) in LIST`"),
        ("print vertices[2..]", "syntax", "both its ends"),
        ("let a = { 1 }", "syntax", "only a function"),
        ("print [a for a in 1..2 by a for b in 1..2]", "syntax", "after the last `for`"),
        ("assume count(edges) == 3\nagents 1 / 0\nguard 9", "assumption", "`count(edges)` is 2"),
        ("assume optimum > 1", "assumption", "`optimum` is 1"),
        ("test n = 3..1", "empty-range", "no values"),
        ("test n = 1..n", "type", "`assume k < n`"),
        ("print len(vertices)", "unknown-name", "`count(list)`"),
        ("strategy s() { return }", "syntax", "no early exit"),
        ("let f(a) = { return a }", "syntax", "no `return`"),
        ("test n = 1..1000000", "limit", "values"),
        ("test n = 1, n = 2", "duplicate", "twice"),
        ("test expect best", "syntax", "`optimal`"),
        ("crew 0", "limit", "from 1"),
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
        ("graph grid(2)", "arguments", "`grid(w, h, …)`"),
        ("graph grid(2, 2, 0)", "arguments", "at least 1"),
        ("graph grid(1000, 1000, 1000)", "limit", "vertices"),
        ("graph product(complete(300), complete(300), path(4))", "limit", "edges"),
        ("graph [cycle(3), complete(100000)]", "limit", "edges"),
        ("graph [1 -> 40000000]", "unknown-vertex", "up to the limit"),
        ("graph [(0, 1)]", "unknown-vertex", "from 1"),
        ("graph [a -> b]", "unknown-name", "numbers"),
        ("graph []", "no-item", "(n,)"),
        ("graph [1 -> 2, 3]", "type", "(n,)"),
        ("graph [(1 -> 2, 2 -> 3)]", "type", "several edges are a list"),
        ("graph path(2) + path(3)", "type", "joined as `[a, b]`"),
        ("let f(a) = a + a\ngraph f(path(2))", "type", "joined as `[a, b]`"),
        ("graph 3", "type", "a list of edges"),
        ("graph [[1, 2], [2, 3]]", "type", "make it a tuple"),
        ("let f(a) = [a, a + 1]\ngraph [f(a) for a in 1..3]", "type", "make it a tuple"),
        ("graph edges", "misplaced", "cannot depend on `edges`"),
        ("graph path(optimum)", "misplaced", "cannot depend on `optimum`"),
        ("graph wheel(5)", "unknown-name", "`use std`"),
        ("param n = 2\nassume n >= 3\ngraph cycle(n)", "assumption", "`n` is 2"),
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
        "layers", "assume", "test", "crew", "resume", "at", "on", "expect", "edges", "optimum",
        "tuple", "place", "product", "along", "wheel", "leaves",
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
fn an_older_plans_functions_and_variables_keep_their_meaning() {
    let plans = [
        // Its own function hides a new one, but not the shape that is its graph.
        (
            "graph star(4)\nlet star(n) = n + 1\nlet abs(a, b) = a\nprint star(1), abs(-1, 0), degree(1)",
            "2 -1 3",
        ),
        // A variable that holds no function does not hide one.
        ("graph path(3)\nlet f(count, size) = count([count, size(1 -> 2)])\nprint f(5, 6)", "2"),
        ("graph path(3)\nif true { let g(a) = a + 1; let f(g) = g(g); print f(1) }", "2"),
        // A vertex hides a function as an argument.
        ("graph { f -- degree }\nlet f(v) = v\nprint f(f), f(degree)", "f degree"),
        ("graph { f -- g }\nif true { let f(v) = v; print f(f) }", "f"),
    ];
    for (plan, expected) in plans {
        assert_eq!(printed(plan), [expected], "{plan}");
    }
}

#[test]
fn no_vertex_hides_a_function_from_the_built_in_library() {
    let plan = "graph { halving_cut -- edges -- b -- halving_cut }\nuse std\nouterplanar()";
    assert!(outcome(plan).agents <= 4);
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
