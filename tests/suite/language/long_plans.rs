//! The command leaves literal statements as text, and the library makes a tree of them. The two
//! must agree, however long the plan is.

use dragnet::{CompileOptions, Plan};

use crate::common::Sandbox;
use crate::library::{compiled_text, instance};

fn padded(plan: &str) -> String {
    format!("{plan}\n#{}\n", "-".repeat(3 << 20))
}

#[test]
fn a_solvers_plan_gives_the_same_steps() {
    for (family, options) in
        [("uniform 3000", "--unfold all"), ("uniform 3000", ""), ("cactus 60 --cases 3", "")]
    {
        let sandbox = Sandbox::new();
        sandbox.run(&format!("gen {family} -o g.in")).ok();
        let plan = sandbox.run(&format!("solve g.in {options}")).ok();
        sandbox.write("long.plan", padded(&plan));
        let (expected, _) = compiled_text(&plan, &instance(&sandbox.read("g.in")));
        assert_eq!(sandbox.run("compile long.plan").ok(), expected, "{family}");
    }
}

#[test]
fn the_errors_and_warnings_are_the_same() {
    let bodies = [
        "sweep a -> b\nguard b {\n  sweep b -> c -> a\n}",
        "guard b { sweep a -> b }\nsweep b -> nowhere",
        "sweep a -> b -> c",
        "guard b {\n  sweep a -> b\n  for v in [c] { sweep b -> v }\n}",
        "sweep a -> b\nlet c = a\nguard b\nsweep b -> c\nsweep b -> \"d e\"",
        "guard b { sweep a -> b }\nguard b { sweep c -> b }",
        "sweep a -> b\nsign b -> c",
        "sweep subtree a -> c",
        "sweep a -> nowhere\nsweep c -> a\nguard 17\nguard b { sweep b -> elsewhere }",
        "sweep a -> nowhere\nsign b -> c\ncut a -> b\nunknown(1)",
        "guard a, c\nguard b { sweep a -> b\nsweep a -> b\nsweep b -> c\nsweep b -> \"d e\" }",
        "agents 1\nguard b { sweep subtree b }",
    ];
    for body in bodies {
        let text = format!("graph {{ a -- b -- c, b -- \"d e\" }}\ntarget arm\n{body}\n");
        let plan = Plan::parse("p.plan", &text).unwrap();
        let graph = plan.inline_instance(None).unwrap().unwrap();
        let expected = match dragnet::compile(&plan, &graph, &CompileOptions::default()) {
            Ok(compiled) => compiled.warnings().to_vec(),
            Err(error) => error.diagnostics().to_vec(),
        };
        assert!(!expected.is_empty(), "{body}");
        let expected: String = expected.iter().map(|it| format!("{it}\n")).collect();
        for text in [padded(&text), text] {
            let ran = Sandbox::with(&[("p.plan", &text)]).run("compile p.plan");
            let summary = ran.stderr.lines().last().filter(|_| ran.status == 0);
            let said = ran.stderr.trim_end().strip_suffix(summary.unwrap_or("")).unwrap();
            assert_eq!(said.trim_end(), expected.trim_end(), "{body}");
        }
    }
}
