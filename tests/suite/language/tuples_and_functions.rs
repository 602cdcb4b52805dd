//! Tuples, slices, lists with several loops, and functions with blocks or as arguments.

use super::support::{dice, failure, outcome, printed};
use crate::common::Sandbox;

#[test]
fn the_values_are_as_the_manual_says() {
    let values = [
        ("[(1, 2), [3, (4,)], ()]", "[(1, 2), 3, (4,), ()]"),
        ("0, ([1, 2], 1..2, 1 -> 2, true)", "0 ([1, 2], [1, 2], 1 -> 2, true)"),
        (
            "count([tuple(1..3), tuple([])]), (1, 2) == [1, 2], ((1, 2), 3) == ((1, 3), 3)",
            "2 true false",
        ),
        ("[t for t in ([1, 2], [3])], reverse(([1, 2], [3]))", "[1, 2, 3] ([3], [1, 2])"),
        (
            "(5..9)[2..3], (5, 6, 7)[2..3], vertices[9..8], vertices[[3, 1]]",
            "[6, 7] (6, 7) [] [3, 1]",
        ),
        ("[(1 -> 2 -> 3)[2..3]], cycle(3)[3..3]", "[2 -> 3] [1 -> 3]"),
        (
            "without([3, 1, 3, 2], [1]), without((1, 2), 2..5), without(edges, [(1, 2)])",
            "[3, 3, 2] (1,) [2 -> 3]",
        ),
        ("place(2, [7, 2, 2]), place(last(vertices), 2..9), (2, 3) in edges", "2 2 true"),
        ("neighbors(4, [(5, 4), 1 -> 2, (4, 3)]), neighbors(1, star(3))", "[5, 3] [2, 3]"),
        (
            "abs(-3), abs(-0.5), pow(2, 10), pow(0, 0), pow(-1, 9999999999), pow(4, 0.5)",
            "3 0.5 1024 1 -1 2",
        ),
        ("log2(1), log2(1023), log2(1024), log2(0.5)", "0 9 10 -1"),
        ("[(a, b) for a in 1..3 where a != 2 for b in a..3]", "[(1, 1), (1, 2), (1, 3), (3, 3)]"),
        ("[10 * a + b for a in [2, 1] for b in [2, 1] by a + b]", "[11, 21, 12, 22]"),
        ("[t for t in [(2, 1), (1, 3), (1, 2)] by t]", "[(1, 2), (1, 3), (2, 1)]"),
        ("false not in [v > 0 for v in vertices], true in [v > 3 for v in vertices]", "true false"),
        ("components([3, 1]), components([])", "[(1,), (3,)] []"),
    ];
    for (value, expected) in values {
        assert_eq!(printed(&format!("graph path(3)\nprint {value}")), [expected]);
    }
    let filtered =
        "graph path(3)\nfor l in ([1, 2], [], [3]) where l != [] by count(l) { print l }";
    assert_eq!(printed(filtered), ["[3]", "[1, 2]"]);
    let named = "graph { b -- c, a -- b }\nprint edges";
    assert_eq!(printed(named), ["[b -> c, b -> a]"]);
}

#[test]
fn names_in_brackets_take_a_value_apart() {
    let plan = "let (n, far) = (3, [7, 8])
        graph path(n)
        let f(pair) = { let (a, b) = pair; let (c, _) = b; a + c + n }
        print far, f((1, far))
        print [10 * u + v for (u, v) in reverse(edges) by 0], [b for (a, b) in edges where a > 1]
        for (u, v) in edges where u != 1 by v { let w = u + v; print u, v, w }";
    assert_eq!(printed(plan), ["[7, 8] 11", "[12, 23] [3]", "2 3 5"]);
}

#[test]
fn a_line_may_start_with_the_else_that_an_if_lacks() {
    let plan = "graph path(3)
        strategy else(a, b) { print a + b }
        let pair(a) = if a > 1
          then (if a > 2 then 3
            else (2), 0)
          else (1, 1)
        else (4, 5)
        print pair(1), pair(2)";
    assert_eq!(printed(plan), ["9", "(1, 1) (2, 0)"]);
}

#[test]
fn a_tuple_acts_as_a_list_does() {
    let statements =
        ["guard X; sweep 1..3", "sweep X; sweep 2 -> 3", "sweep around X", "sweep subtree X"];
    for statement in statements {
        let [list, tuple] = ["[1, 2]", "(1, 2)"].map(|vertices| {
            outcome(&format!("graph path(3)\n{}", statement.replace('X', vertices)))
        });
        assert_eq!(list.output, tuple.output, "{statement}");
    }
}

#[test]
fn indexed_lists_answer_as_a_plain_search_does() {
    let mut below = dice(5);
    // Numbers that are vertices and that are not; edges; tuples; and reals, which have no index.
    let kinds: [fn(usize) -> String; 4] = [
        |n| format!("{n} - 5"),
        |n| format!("{} -> {}", 1 + n / 8, 1 + n % 8),
        |n| format!("({}, -{})", n / 8, n % 8),
        |n| format!("{n}.5"),
    ];
    for kind in kinds {
        let list: Vec<usize> = (0..40).map(|_| below(60)).collect();
        let written =
            |numbers: &[usize]| numbers.iter().map(|&n| kind(n)).collect::<Vec<_>>().join(", ");
        let asked: Vec<usize> = (0..60).collect();
        let plan = format!(
            "graph path(20)\nlet list = [{}]\nlet asked = [{}]\n\
             print [if x in list then place(x, list) else 0 for x in asked]\n\
             print [place(x, asked) - 1 for x in without(asked, list)]",
            written(&list),
            written(&asked)
        );
        let place = |n: &usize| list.iter().position(|item| item == n).map_or(0, |index| index + 1);
        let places: Vec<usize> = asked.iter().map(place).collect();
        let missing: Vec<&usize> = asked.iter().filter(|n| !list.contains(n)).collect();
        assert_eq!(printed(&plan), [format!("{places:?}"), format!("{missing:?}")]);
    }
    let mixed = "graph path(40)\nfor x in [1, 2, (1, 2)] { print x in vertices }";
    assert_eq!(failure(mixed).0, "type");
}

#[test]
fn queries_of_lists_cost_about_as_much_as_the_lists() {
    // With a search for each item, any of these would take 50 times this fuel.
    let plan = "graph path(10000)
        let odd = [v for v in vertices where v % 2 == 1]
        let numbers = [3 * n for n in 1..10000]
        assert count(components(without(vertices, odd))) == 5000
        assert count(without(numbers, reverse(numbers))) == 0
        assert count([e for e in edges where reverse(e) in edges]) == 0
        assert sum([count(neighbors(v, edges)) + count(components([v])) for v in odd]) == 14999
        sweep vertices";
    Sandbox::new().pipe("compile - --fuel 1000000", plan).ok();
}

#[test]
fn tuples_nest_to_any_depth() {
    let plan = "graph path(2)
        let nest(n) = if n == 0 then (1,) else (nest(n - 1), [()])
        assert nest(100000) == nest(100000)
        print nest(100000)
        sweep nest(100000) -> 2";
    assert!(outcome(plan).printed[0].starts_with("(((("));
    let doubled = "graph path(2)\nlet twice(t, n) = if n == 0 then t else twice((t, t), n - 1)\n";
    for statement in ["guard twice(1, 90)", "assert twice(1, 90) == twice(1, 90)"] {
        let ran = Sandbox::new().pipe("compile - --fuel 100000", format!("{doubled}{statement}"));
        assert!(ran.ending(1).stderr.contains("error[endless]"));
    }
}

#[test]
fn a_function_sees_the_blocks_around_it_wherever_it_is_called() {
    let plan = "graph path(3)
        let apply(f, a) = { let unrelated = 0; f(a) + unrelated }
        let outer(a) = {
          let b = 10 * a
          let middle(c) = {
            let d = 10 * c
            let inner(e) = if e > 5 then inner(e - 1) else [a, b, c, d, e]
            let total(e) = sum(inner(e))
            if c > 2 then middle(c - 1) else (inner(7), apply(total, 0))
          }
          middle(4)
        }
        strategy each_of(f, n) {
          let plus_n(a) = f(a) + n
          if n < 3 { recurse plus_n, n + 1 } else { print plus_n(2) }
        }
        print outer(1)
        each_of(degree, 1)";
    assert_eq!(printed(plan), ["([1, 10, 2, 20, 5], 33)", "8"]);
}

#[test]
fn a_parameter_that_holds_a_function_hides_the_others_of_its_name() {
    let plans = [
        ("let key(v) = 0\nlet f(key) = key(2)\nprint f(degree), f(key)", "2 0"),
        ("let f(size) = size(2)\nprint f(degree), f(path)", "2 [1 -> 2]"),
        ("if true { let g(a) = 0; let f(g) = g(2); print f(degree), f(g) }", "2 0"),
        ("let f(g) = { let g(a) = 7; g(2) }\nprint f(degree)", "7"),
        ("let both(f, g) = (f, g)\nprint [f(-4) for f in both(abs, abs)]", "[4, 4]"),
    ];
    for (plan, expected) in plans {
        assert_eq!(printed(&format!("graph path(3)\n{plan}")), [expected], "{plan}");
    }
}

#[test]
fn a_used_file_sees_its_own_variables_as_they_are_at_the_start() {
    let library = "param n = 1
        let (_, at_first) = (0, dirty(2))
        let broken = 1 / 0
        let unused = no_such_function(1)
        let own(never) = if never then broken else (n, at_first)
        let abs(a) = 100";
    let sandbox = Sandbox::with(&[
        ("a.plan", library),
        ("b.plan", "use \"a.plan\"\nlet n = 2\nlet other() = (n, abs(1))"),
        (
            "main.plan",
            "param n = 3\ngraph path(3)\nuse \"b.plan\"\nsweep 1..3\nprint own(false), other(), n",
        ),
    ]);
    let said = sandbox.run("compile main.plan --set n=4").ending(0).stderr;
    assert!(said.starts_with("(1, [1, 3]) (2, 100) 4\n"), "{said}");
    sandbox.write("main.plan", "graph path(3)\nuse \"a.plan\"\nprint own(true)");
    assert!(sandbox.run("compile main.plan").ending(1).stderr.contains("division by zero"));
}
