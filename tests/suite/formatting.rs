//! `fmt`: one style, the same meaning, and every comment.

use dragnet::{CompileOptions, Plan};
use proptest::prelude::*;

use crate::common::{Sandbox, files_in};
use crate::library::{instance, lock};

/// What may follow `,` or `->`.
fn gap() -> impl Strategy<Value = &'static str> {
    prop_oneof![4 => Just(" "), 1 => Just(""), 1 => Just("\n"), 1 => Just(" # why\n\n  ")]
}

fn joined(
    items: impl Strategy<Value = String>,
    separator: &'static str,
    most: usize,
) -> impl Strategy<Value = String> {
    prop::collection::vec((items, gap()), 1..most).prop_map(move |items| {
        items[1..]
            .iter()
            .fold(items[0].0.clone(), |text, (item, gap)| format!("{text}{separator}{gap}{item}"))
    })
}

/// Always a vertex from 1 to 5.
fn vertex() -> BoxedStrategy<String> {
    let plain = prop_oneof![
        (1..=5u8).prop_map(|v| v.to_string()),
        Just("\"2\"".to_owned()),
        Just("n".to_owned())
    ];
    let nested = plain.prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|v| format!("( {v}\n)")),
            inner.clone().prop_map(|v| format!("degree({v} # inside\n)")),
            (inner.clone(), inner.clone())
                .prop_map(|(a, b)| format!("(if {a}  not  in[2] # why\n then\n{b} else {a})")),
            inner.clone().prop_map(|v| format!("[k for k in[{v}] # why\nwhere true by k,\n-k][1]")),
            (inner.clone(), inner).prop_map(|(a, b)| format!("({a}*{b}- - -1+1)%5+1")),
        ]
    });
    nested.boxed()
}

fn statements() -> impl Strategy<Value = String> {
    let simple = prop_oneof![
        (
            prop::sample::select(&["guard", "sweep  around", "release", "land"][..]),
            joined(vertex(), ",", 30)
        )
            .prop_map(|(verb, values)| format!("{verb} {values}")),
        joined(vertex(), ",", 4).prop_map(|values| format!("guard [{values},]")),
        vertex().prop_map(|v| format!("let n={v}")),
        vertex().prop_map(|v| format!("let f(a,\nb)=\nif a<b and\nb>0 then {v} else {v}")),
        vertex().prop_map(|v| format!("print 1.50,{v};assert 0<{v}")),
        Just("# a remark\n".to_owned()),
    ];
    let block = |inner: BoxedStrategy<String>| {
        let ended = (inner, prop::sample::select(&["\n", ";", "\n\n\n", "  # trailing\n"][..]))
            .prop_map(|(statement, end)| statement + end);
        prop::collection::vec(ended, 0..4).prop_map(|statements| statements.concat())
    };
    let statement = simple.prop_recursive(3, 16, 3, move |inner| {
        (0..5, vertex(), block(inner.clone()), block(inner)).prop_map(|(kind, v, first, second)| {
            match kind {
                0 => format!("guard {v}{{{first}}}"),
                1 => format!("for n in 1..{v} where not n==2 by -n {{ # head\n{first}}}"),
                2 => format!("if {v}<3 or n>4 {{{first}}}\nelse if n==1 {{}} else {{{second}}}"),
                3 => format!("while n>{v}+5{{{first}}}"),
                _ => format!("if {v}>=3 {{{first}}} # then\nelse {{{second}}}"),
            }
        })
    });
    block(statement.boxed())
}

/// The tree of a plan, without the places of its parts or its comments.
fn shape(plan: &Plan) -> String {
    let debug = format!("{plan:#?}");
    let statements = debug.split("inner_comments").next().unwrap();
    let is_layout = |line: &str| {
        ["start:", "end:", "trailing:"].iter().any(|field| line.trim_start().starts_with(field))
    };
    statements.lines().filter(|line| !is_layout(line)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, max_shrink_iters: 50, failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn formatting_is_idempotent_and_keeps_the_steps_and_the_comments(body in statements()) {
        let text = format!("let n=1\n{body}\nsweep around vertices");
        let plan = Plan::parse("", &text).unwrap();
        let printed = plan.to_string();
        let reparsed = Plan::parse("", &printed).unwrap();
        prop_assert_eq!(&reparsed.to_string(), &printed);
        let comments = |text: &str| text.lines().filter_map(|line| Some(line.split_once('#')?.1.to_owned())).collect::<Vec<_>>();
        prop_assert_eq!(comments(&printed), comments(&text));
        // A comment that no line can end at moves above its statement, or into an `else`.
        if !["# inside", "# why", "# then"].iter().any(|comment| text.contains(comment)) {
            prop_assert_eq!(shape(&reparsed), shape(&plan));
        }
        let graph = instance("5\n1 2\n2 3\n2 4\n4 5\n");
        let outcome = |plan: &Plan| {
            let mut output = Vec::new();
            dragnet::compile(plan, &graph, &CompileOptions::default()).map(|compiled| compiled.write(&mut output)).map(|_| output).ok()
        };
        prop_assert_eq!(outcome(&reparsed), outcome(&plan));
    }
}

#[test]
fn the_style() {
    let path: Vec<String> = (100..125).map(|v| v.to_string()).collect();
    let text = format!(
        "\n\n#top\ngraph {{a--b,\"c d\"--a # rooms\n\n\n e}}\nagents   3;target arm\nstrategy f( a,b ){{ # why\n\nif a<b{{recurse b,a}}\nelse{{sweep a->  # the hall\nb}}\n\n}}\nguard 1{{\nsweep subtree 2\n}}\nsweep {}\nfor v in[1,2,]by-v{{}}",
        path.join("->")
    );
    lock("commands", "fmt", &Sandbox::new().pipe("fmt -", text).ok());
}

#[test]
fn new_and_long_statements_have_their_style() {
    let long = "a_rather_long_name + another_long_name";
    let pairs = [
        (
            "if a { x(1) } # one\n\n# two\nelse { # three\ny(1) }",
            "if a {\n  x(1)\n} else {\n  # one\n  # two\n  # three\n  y(1)\n}\n".to_owned(),
        ),
        ("if a {}\n# why\nelse if b {}", "if a {} else if b {\n  # why\n}\n".to_owned()),
        (
            "param  n=3;use  std;entrance a,\"b c\";graph grid(n,n+1)",
            "param n = 3\nuse std\nentrance a, \"b c\"\ngraph grid(n, n + 1)\n".to_owned(),
        ),
        (
            "test  expect error over-budget,on near-tree up to 5 w=1..2,h=[1,(2,3)];assume a;crew 04",
            "test w = 1..2, h = [1, (2, 3)] on near-tree up to 5 expect error over-budget\nassume a\ncrew 4\n".to_owned(),
        ),
        (
            "graph[(a,b,)for a in(1,)where a>0 for(b,c,)in()by b];let f(a)={a[1..2]}",
            "graph [(a, b) for a in (1,) where a > 0 for (b, c) in () by b]\nlet f(a) = { a[1..2] }\n".to_owned(),
        ),
        (
            "let f(a)={ # why\nlet g(b)={let c=b;c}\n\n# the value\n(g(a),a)}",
            "let f(a) = {  # why\n  let g(b) = {\n    let c = b\n    c\n  }\n\n  # the value\n  (g(a), a)\n}\n".to_owned(),
        ),
        (
            "graph \"a.csv\" format \"csv\" columns a,repeats keep",
            "graph \"a.csv\", format csv, columns \"a\", repeats keep\n".to_owned(),
        ),
        (
            &format!("let f(n) = if n < 1 then {long} else if n < 2 then {long} else 3"),
            format!("let f(n) =\n    if n < 1 then {long}\n    else if n < 2 then {long} else 3\n"),
        ),
        (
            &format!("let v = if a then {long} else ({long})"),
            format!("let v = if a then {long} else\n    ({long})\n"),
        ),
        (
            &format!("guard [v for v in vertices where {long} > 1 by v, -v]"),
            format!("guard [v for v in vertices where {long} > 1\n    by v, -v]\n"),
        ),
    ];
    for (text, expected) in pairs {
        assert_eq!(Plan::parse("", text).unwrap().to_string(), expected);
        assert_eq!(Plan::parse("", &expected).unwrap().to_string(), expected);
    }
}

#[test]
fn the_example_plans_and_the_built_in_library_are_formatted() {
    for path in [files_in("plans", "plan"), files_in("plans/std", "plan")].concat() {
        let text = std::fs::read_to_string(&path).unwrap();
        assert_eq!(Plan::parse("", &text).unwrap().to_string(), text);
    }
}

#[test]
fn files_are_formatted_in_place_and_a_broken_one_is_left_alone() {
    let sandbox = Sandbox::with(&[
        ("broken.plan", "guard {"),
        ("loose.plan", "sweep 1->2"),
        ("windows.plan", "sweep 1->2\r\n"),
    ]);
    assert_eq!(
        sandbox.run("fmt --check loose.plan").ending(1).stderr,
        "loose.plan:1:8: not formatted; run `dragnet fmt` on it\n"
    );
    assert_eq!(sandbox.read("loose.plan"), "sweep 1->2");
    sandbox.run("fmt broken.plan loose.plan windows.plan").ending(1);
    assert_eq!(
        ["broken.plan", "loose.plan", "windows.plan"].map(|name| sandbox.read(name)),
        ["guard {", "sweep 1 -> 2\n", "sweep 1 -> 2\r\n"]
    );
    sandbox.run("fmt --check loose.plan windows.plan").ok();
}
