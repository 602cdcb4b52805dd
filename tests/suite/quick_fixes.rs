//! Errors tell the truth: a help that proposes an edit is right, and so is a figure.

use std::collections::BTreeMap;
use std::fs;

use dragnet::{CompileOptions, Diagnostic, Instance, Plan, SolveOptions, Unfold};

use crate::common::{Ran, Sandbox, repository};
use crate::library::{compiled_text, instance, lock};
use crate::oracle::Dice;

/// The first error, or else the warnings and the cost.
fn compile(text: &str, instance: &Instance) -> Result<(Vec<Diagnostic>, u128), Diagnostic> {
    let first = |error: dragnet::Error| error.diagnostics()[0].clone();
    let plan = Plan::parse("x.plan", text).map_err(first)?;
    let compiled = dragnet::compile(&plan, instance, &CompileOptions::default()).map_err(first)?;
    Ok((compiled.warnings().to_vec(), compiled.costs()[0]))
}

fn help_of(diagnostic: &Diagnostic) -> String {
    let text = diagnostic.to_string();
    text.lines().find_map(|line| line.strip_prefix("  help: ")).unwrap_or_default().to_owned()
}

fn line_of(diagnostic: &Diagnostic) -> usize {
    diagnostic.position().unwrap().0
}

/// A solver's plan for a small graph, with one statement a line and a mistake or two.
fn damaged_plan(dice: &mut Dice) -> (Instance, Vec<String>) {
    let vertices = 3 + dice.below(9);
    let mut graph = dice.tree(vertices);
    let chords = dice.below(4);
    for (u, v) in dice.graph(vertices, chords).edges {
        if !graph.edges.contains(&(u, v)) && !graph.edges.contains(&(v, u)) {
            graph.edges.push((u, v));
        }
    }
    let is_tree = graph.edges.len() < vertices;
    let instance = instance(&if is_tree && dice.below(2) == 0 { graph.lbm() } else { graph.arm() });
    let mut options = SolveOptions::default();
    options.unfold = [Unfold::All, Unfold::Levels(1)][dice.below(2)];
    let text = dragnet::solve(&instance, &options).plan().to_string();
    let text = text.replace("{ ", "{\n").replace(" }", "\n}");
    let is_statement = |line: &&str| !line.is_empty() && !line.starts_with('#');
    let mut lines: Vec<String> =
        text.lines().map(str::trim).filter(is_statement).map(str::to_owned).collect();

    for _ in 0..1 + dice.below(2) {
        let place = dice.below(lines.len());
        let v = 1 + dice.below(vertices);
        let (a, b) = graph.edges[dice.below(graph.edges.len())];
        let is_simple = !lines[place].contains(['{', '}']) && lines.len() > 1;
        match dice.below(7) {
            0 | 1 if is_simple => drop(lines.remove(place)),
            2 if lines[place].contains("->") => {
                lines[place] = lines[place].rsplit_once(" ->").unwrap().0.to_owned();
            }
            3 => lines.retain(|line| !line.starts_with("agents")),
            4 => lines.insert(place + 1, format!("guard {v}")),
            5 => lines.insert(place + 1, format!("sweep subtree {v}")),
            _ => lines.insert(place + 1, format!("sweep {a} -> {b}")),
        }
    }
    (instance, lines)
}

/// Does to the lines what the help says, as a reader would. Gives the kind of edit, and the line on
/// which the statement at fault then stands.
fn follow(help: &str, lines: &mut Vec<String>, line: usize) -> Option<(&'static str, usize)> {
    let quoted = help.split('`').nth(1).unwrap_or_default().to_owned();
    if help.starts_with("add `") && help.contains("` before this statement") {
        lines.insert(line - 1, quoted);
        Some(("insert", line + 1))
    } else if help.starts_with("add `") {
        lines.push(quoted);
        Some(("append", lines.len()))
    } else if help.contains("allow `agents") {
        *lines.iter_mut().find(|line| line.starts_with("agents")).unwrap() = quoted;
        Some(("budget", line - 1))
    } else if help == "remove it" && !lines[line - 1].contains([',', '{']) {
        lines.remove(line - 1);
        Some(("remove", line - 1))
    } else {
        None
    }
}

#[test]
fn an_edit_that_a_help_proposes_removes_the_fault_and_brings_no_earlier_one() {
    let mut dice = Dice(13);
    let mut followed: BTreeMap<&str, usize> = BTreeMap::new();
    for _ in 0..1000 {
        let (instance, lines) = damaged_plan(&mut dice);
        let before = compile(&lines.join("\n"), &instance);
        let faults = before.clone().map_or_else(|error| vec![error], |(warnings, _)| warnings);
        for fault in faults {
            let mut fixed = lines.clone();
            let Some((kind, line)) = follow(&help_of(&fault), &mut fixed, line_of(&fault)) else {
                continue;
            };
            *followed.entry(kind).or_default() += 1;
            let story = format!("{}\n{fault}\n{}", lines.join("\n"), fixed.join("\n"));
            match (&before, compile(&fixed.join("\n"), &instance)) {
                (Ok((_, old_cost)), Ok((_, cost))) => {
                    assert!(kind != "remove" || cost <= *old_cost, "{story}");
                }
                (Ok(_), Err(error)) => panic!("{story}\n{error}"),
                (Err(_), Ok(_)) => {}
                (Err(_), Err(error)) => {
                    let is_at_the_end = error.code() == "unfinished" && kind != "append";
                    // Under `lbm`, a leak is found to be a fault only at the end.
                    let is_found_later = kind == "budget" && error.code() == "leak";
                    let is_later = line_of(&error) > line || is_at_the_end || is_found_later;
                    assert!(is_later && error.message() != fault.message(), "{story}\n{error}");
                }
            }
        }
    }
    for kind in ["insert", "append", "budget", "remove"] {
        assert!(followed.get(kind).is_some_and(|&times| times >= 10), "{followed:?}");
    }
}

#[test]
fn any_budget_that_is_too_low_is_answered_with_the_real_peak() {
    let tree =
        instance(&fs::read_to_string(repository("tests/cases/plans/misleading/tree.in")).unwrap());
    let strategy = "strategy d(v) { guard v; for n in dirty(v) { sweep v -> n; recurse n } }\nd(1)";
    let (_, peak) = compiled_text(strategy, &tree);
    let (_, best) = compiled_text("sweep subtree 1", &tree);
    for budget in 0..peak {
        let error = compile(&format!("agents {budget}\n{strategy}"), &tree).unwrap_err();
        assert!(error.message().contains(&format!("needs {peak} agents")), "{error}");
        assert!(help_of(&error).ends_with(&format!("`agents {peak}`")), "{error}");
        assert_eq!(error.to_string().contains("no plan can do it"), budget < best, "{error}");
    }
}

#[test]
fn a_budget_that_cases_share_is_raised_for_them_all() {
    let cases = instance("2  2 1 2 0 0  4 1 2 1 3 1 4 0 0");
    let error = compile("agents 0\nsweep subtree 1", &cases).unwrap_err();
    assert_eq!(help_of(&error), "allow `agents 2`");
}

#[test]
fn an_edit_is_tried_in_a_file_that_the_plan_uses() {
    let library =
        "strategy visit(v) {\n  for w in dirty(v) {\n    sweep v -> w\n    recurse w\n  }\n}\n";
    let plan = "graph { 1 -- 2 -- 4, 3 -- 2 }\ntarget arm\nuse \"lib.plan\"\nvisit(1)\n";
    let ran = Sandbox::with(&[("lib.plan", library), ("x.plan", plan)]).run("compile x.plan");
    assert!(ran.stderr.contains("help: add `guard v` before this statement"), "{}", ran.stderr);
}

#[test]
fn a_plan_that_leaves_a_kept_passage_dirty_is_told_how_to_merge_it() {
    let tunnels = "id,from,to\nt1,a,b\nt2,a,b\nt3,b,c\n";
    for statements in ["sweep a -> b -> c", "guard a, b\nsweep a -> b -> c", "sweep subtree a"] {
        let plan = format!("graph \"mine.csv\"\n{statements}\n");
        let sandbox = Sandbox::with(&[("mine.csv", tunnels), ("x.plan", &plan)]);
        let ran = sandbox.run("compile x.plan").ending(1);
        assert!(ran.stderr.contains("parallel passage"), "{}", ran.stderr);
        assert!(ran.stderr.contains("`--repeats merge`"), "{}", ran.stderr);
        sandbox.run("compile x.plan --repeats merge").ok();
        sandbox.write("x.plan", plan.replace(".csv\"", ".csv\", repeats merge"));
        sandbox.run("compile x.plan").ok();
    }
}

fn compile_misleading(name: &str) -> (String, Ran) {
    let read = |file: &str| {
        fs::read_to_string(repository("tests/cases/plans/misleading").join(file)).unwrap()
    };
    let file = format!("{name}.plan");
    let text = read(&file);
    let sandbox = Sandbox::with(&[(&file, &text), ("tree.in", &read("tree.in"))]);
    (text, sandbox.run(&format!("compile {file}")))
}

/// Each of these plans says on its first line what its message must hold, between quotes.
#[test]
fn plans_that_invite_a_misleading_message_get_a_true_one() {
    let mut shown = Vec::new();
    for path in crate::common::files_in("tests/cases/plans/misleading", "plan") {
        let (text, ran) = compile_misleading(path.file_stem().unwrap().to_str().unwrap());
        let expectation = text.lines().next().unwrap();
        let (wanted, unwanted) = expectation.split_once(", never ").unwrap_or((expectation, ""));
        for phrase in wanted.split('"').skip(1).step_by(2) {
            assert!(ran.stderr.contains(phrase), "{expectation}\n{}", ran.stderr);
        }
        for phrase in unwanted.split('"').skip(1).step_by(2) {
            assert!(!ran.stderr.contains(phrase), "{expectation}\n{}", ran.stderr);
        }
        shown.push(format!("{text}\n{}", ran.stderr));
    }
    lock("errors", "misleading", &shown.join("\n────────\n\n"));
}

#[test]
fn a_plan_that_chases_returning_dirt_for_ever_is_told_so() {
    let strategy = "strategy go(v) { for w in dirty(v) { sweep v -> w; recurse w } }\ngo(1)";
    let plan = format!("graph {{ 1 -- 2 -- 4, 3 -- 2 }}\n{strategy}");
    let ran = Sandbox::new().pipe("compile - --fuel 1000", plan).ending(1);
    assert!(ran.stderr.contains("error[endless]"), "{}", ran.stderr);
    assert!(ran.stderr.contains("dirt came back"), "{}", ran.stderr);
}
