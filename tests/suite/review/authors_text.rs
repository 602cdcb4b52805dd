//! `solve --like`, `solve --from` and `fmt` lose nothing that a plan's author wrote.

use crate::common::{Ran, Sandbox};
use crate::library::steps;
use crate::oracle::{Dice, Graph, Played};

const QUICK: &str = "--effort 1 --threads 1";

/// In these, `@` stands for a number that no other line has, and `$` for the last vertex.
const COMMENTS: [&str; 8] = [
    "# remark @",
    "#@ \"quoted\" # twice; {",
    "# @ agents, at least one of them armed (orders from HQ)",
    "# @ agents, at least 2 (orders from HQ)",
    "# About 50% clean. Guards on 3, 4 finish. Bring @ boots.",
    "# Nothing is clean. No guards may smoke, by rule @.",
    "# The peak: @ agents. Mind the ice.",
    "# lifted from a judge output by hand, day @",
];
/// These compile on any graph, and so must stay as code.
const SOUND_DEFINITIONS: [&str; 4] = [
    "param crew@ = 3",
    "let twice@(n) = 2 * n",
    "strategy spare@(v) {\n  # note @ within\n  sweep subtree v\n}",
    "let some@ = [1, # first of @\n    2]",
];
/// These fail once the last vertex is lost.
const FRAGILE_CODE: [&str; 5] = [
    "let far@ = degree($)\nlet farther@ = far@ + 1",
    "param door@ = neighbors($)",
    "assert degree($) < 1@",
    "if degree($) > 1@ {\n  print 1, @\n} else {\n  print 2, @\n}",
    "let at@(v) = degree(v)\nlet end@ = at@($)",
];
const MISTAKES: [&str; 2] = ["let typo@ = degre(1)", "strategy typo@(v) { claer@(v) }"];

/// A plan, and the lines of it that must survive.
#[derive(Default)]
struct Authored {
    text: String,
    comments: Vec<String>,
    sound_code: Vec<String>,
    other_code: Vec<String>,
    serial: usize,
}

impl Authored {
    fn fill(&mut self, forms: &[&str], last_vertex: usize, dice: &mut Dice) -> String {
        self.serial += 1;
        let form = forms[dice.below(forms.len())];
        form.replace('@', &(100 + self.serial).to_string()).replace('$', &last_vertex.to_string())
    }

    fn comment(&mut self, dice: &mut Dice) -> String {
        let comment = self.fill(&COMMENTS, 0, dice);
        self.comments.push(comment.clone());
        comment
    }

    /// Adds comments above, beside and inside the lines of a valid plan, and code between them.
    fn of(plan: &str, last_vertex: usize, has_mistakes: bool, dice: &mut Dice) -> Self {
        let mut authored = Self::default();
        let mut is_continued = false;
        for line in plan.lines() {
            let is_top_level = !is_continued && !line.starts_with([' ', '}']);
            if is_top_level && dice.below(4) == 0 {
                authored.add_code(last_vertex, has_mistakes, dice);
            }
            let is_code = !line.is_empty() && !line.starts_with('#');
            let separator = [", ", "-> "].into_iter().find(|separator| line.contains(separator));
            let written = match (dice.below(7), separator) {
                (0, _) => format!("{}\n{line}", authored.comment(dice)),
                (1, _) if is_code => format!("{line} {}", authored.comment(dice)),
                (2, Some(separator)) if is_code => {
                    line.replacen(separator, &format!("{separator}{}\n", authored.comment(dice)), 1)
                }
                _ => line.to_owned(),
            };
            is_continued = line.ends_with([',', '>']);
            let may_join = is_code && !is_continued && !written.contains('#') && is_top_level;
            authored.text += &written;
            authored.text += if may_join && dice.below(6) == 0 { "; " } else { "\n" };
        }
        authored
    }

    fn add_code(&mut self, last_vertex: usize, has_mistakes: bool, dice: &mut Dice) {
        let kind = dice.below(5);
        let forms: &[&str] = match kind {
            0 | 1 => &SOUND_DEFINITIONS,
            2 if has_mistakes => &MISTAKES,
            _ => &FRAGILE_CODE,
        };
        let code = self.fill(forms, last_vertex, dice);
        let list = if kind < 2 { &mut self.sound_code } else { &mut self.other_code };
        list.extend(code.lines().map(|line| line.trim().to_owned()));
        self.text += &format!("{code}\n");
    }

    /// Gives the number of lines of code that are now comments.
    #[track_caller]
    fn check_kept(&self, new: &str, ran: &Ran) -> usize {
        let story = format!("OLD\n{}\nNEW\n{new}\n{}", self.text, ran.stderr);
        for comment in &self.comments {
            assert_eq!(new.matches(comment).count(), 1, "{comment}\n{story}");
        }
        let is_code = |code: &str| {
            new.lines().any(|line| line.find(code).is_some_and(|at| !line[..at].contains('#')))
        };
        for code in &self.sound_code {
            assert!(is_code(code), "{code}\n{story}");
        }
        let set_aside: Vec<_> = self.other_code.iter().filter(|code| !is_code(code)).collect();
        for code in &set_aside {
            assert!(new.contains(*code) && ran.stderr.contains("set-aside"), "{code}\n{story}");
        }
        set_aside.len()
    }
}

/// A tree under `lbm` or any graph under `arm`, whose last vertex is a dead end.
fn graph_with_a_dead_end(is_tree: bool, dice: &mut Dice) -> Graph {
    let mut graph = if is_tree { dice.tree(16) } else { dice.graph(14, 20) };
    graph.edges.push((1 + dice.below(graph.vertices), graph.vertices + 1));
    graph.vertices += 1;
    graph
}

fn changed(graph: &Graph, is_tree: bool, dice: &mut Dice) -> Graph {
    let mut changed = graph.clone();
    match dice.below(4) {
        0 => return if is_tree { dice.tree(12) } else { dice.graph(12, 18) },
        1 => {
            changed.edges.pop();
            changed.vertices -= 1;
        }
        _ => {}
    }
    // Keeping the number of vertices would bring the lost one back.
    if changed.vertices == graph.vertices {
        for _ in 0..1 + dice.below(2) {
            changed.edges.push((1 + dice.below(changed.vertices), changed.vertices + 1));
            changed.vertices += 1;
        }
    }
    changed
}

fn save(sandbox: &Sandbox, graph: &Graph, is_tree: bool) {
    sandbox.write("g.in", if is_tree { graph.lbm() } else { graph.arm() });
}

/// The solver's plan for `g.in`, spelled out or not, or its steps lifted.
fn some_plan(sandbox: &Sandbox, dice: &mut Dice) -> String {
    match ["1", "2", "all", "lifted"][dice.below(4)] {
        "lifted" => {
            sandbox.pipe("lift g.in -", sandbox.run(&format!("run g.in {QUICK}")).ok()).ok()
        }
        unfold => sandbox.run(&format!("solve g.in --unfold {unfold} {QUICK}")).ok(),
    }
}

#[track_caller]
fn assert_never_leaks(sandbox: &Sandbox, graph: &Graph) {
    let output = sandbox.run("compile p.plan").ok();
    let played = graph.play(steps(&output), false);
    assert!(matches!(played, Played::Clean { .. }), "{played:?}\n{}", sandbox.read("p.plan"));
}

#[test]
fn planning_again_keeps_the_authors_text_and_never_leaks() {
    let mut dice = Dice(22);
    let sandbox = Sandbox::new();
    let mut set_aside = 0;
    for round in 0..60 {
        let is_tree = round % 2 == 0;
        let graph = graph_with_a_dead_end(is_tree, &mut dice);
        save(&sandbox, &graph, is_tree);
        let plan = some_plan(&sandbox, &mut dice);
        let mut authored = Authored::of(&plan, graph.vertices, round % 3 == 0, &mut dice);
        sandbox.write("p.plan", &authored.text);

        let graph = changed(&graph, is_tree, &mut dice);
        save(&sandbox, &graph, is_tree);
        let ran = sandbox.run(&format!("solve --like p.plan -o p.plan {QUICK}"));
        assert_eq!(ran.status, 0, "{}{}", authored.text, ran.stderr);
        let new = sandbox.read("p.plan");
        set_aside += authored.check_kept(&new, &ran);
        assert_never_leaks(&sandbox, &graph);

        // Once is enough: there is nothing more to set aside.
        let again = sandbox.run(&format!("solve --like p.plan {QUICK}")).ending(0);
        authored.other_code.clear();
        authored.check_kept(&again.stdout, &again);
        assert!(!again.stderr.contains("set-aside"), "{new}{}", again.stderr);
    }
    assert!(set_aside >= 20, "only {set_aside} lines were set aside");
}

#[test]
fn finishing_an_opening_keeps_the_authors_text_and_never_leaks() {
    let mut dice = Dice(23);
    let sandbox = Sandbox::new();
    for round in 0..30 {
        let is_tree = round % 2 == 0;
        let graph = graph_with_a_dead_end(is_tree, &mut dice);
        save(&sandbox, &graph, is_tree);
        let plan = some_plan(&sandbox, &mut dice);
        let mut ends: Vec<usize> = plan.match_indices("\nsweep").map(|(at, _)| at + 1).collect();
        ends.push(plan.len());
        // The guards that an opening leaves may cost more than the solver's budget.
        let opening = plan[..ends[dice.below(ends.len())]].replace("\nagents ", "\nagents 1");
        let has_mistakes = round % 5 == 0;
        let authored = Authored::of(&opening, graph.vertices, has_mistakes, &mut dice);
        sandbox.write("p.plan", &authored.text);

        let ran = sandbox.run(&format!("solve --from p.plan -o p.plan {QUICK}"));
        if authored.text.contains("typo") {
            assert_eq!((ran.status, sandbox.read("p.plan")), (1, authored.text));
            continue;
        }
        assert_eq!(ran.status, 0, "{}{}", authored.text, ran.stderr);
        assert_eq!(authored.check_kept(&sandbox.read("p.plan"), &ran), 0);
        assert_never_leaks(&sandbox, &graph);
    }
}

#[test]
fn formatting_changes_only_the_layout() {
    let code = |text: &str| -> String {
        let code = text.lines().flat_map(|line| line.split('#').next().unwrap().chars());
        code.filter(|&c| !c.is_whitespace() && c != ';').collect()
    };
    let comments = |text: &str| -> Vec<String> {
        text.lines().filter_map(|line| Some(line.split_once('#')?.1.to_owned())).collect()
    };
    let mut dice = Dice(24);
    let sandbox = Sandbox::new();
    for round in 0..20 {
        let graph = graph_with_a_dead_end(round % 2 == 0, &mut dice);
        save(&sandbox, &graph, round % 2 == 0);
        let edges: Vec<String> = graph.edges.iter().map(|(u, v)| format!("{u} -- {v}")).collect();
        let rows: Vec<String> =
            edges.chunks(3).map(|row| format!("  {}", row.join(", "))).collect();
        let inline = format!("graph {{\n{}\n}}", rows.join(",\n"));
        let plan = some_plan(&sandbox, &mut dice).replace("graph \"g.in\"", &inline);
        let old = Authored::of(&plan, graph.vertices, true, &mut dice).text;
        sandbox.write("p.plan", &old);
        sandbox.run("fmt p.plan").ok();
        let new = sandbox.read("p.plan");
        assert_eq!((code(&new), comments(&new)), (code(&old), comments(&old)), "{old}\n{new}");
    }
}

const AFTER: &str = "source,target\na,b\nb,c\nb,d\n";

#[test]
fn a_definition_that_names_a_lost_vertex_is_set_aside_and_the_others_stay() {
    let old = "graph \"g.csv\"\nlet far = distance(a, e)\nstrategy mine(v) { sweep subtree v }\nmine(a)\n";
    let sandbox = Sandbox::with(&[("g.csv", AFTER), ("p.plan", old)]);
    let ran = sandbox.run("solve --like p.plan").ending(0);
    let note = "# Set aside: there is no vertex or variable `e`";
    assert_eq!(ran.stdout, old.replace("let far", &format!("{note}\n# let far")));
    assert!(ran.stderr.contains("p.plan:2:1"), "{}", ran.stderr);
}

#[test]
fn header_lines_that_the_command_line_replaces_keep_their_text() {
    let old = "graph {\n  a -- b, # main door\n  b -- c, b -- d\n}\nparam n = 3 - 0 # crew\nparam m = 1\nagents n - 2 # union rule\nsweep subtree a\n";
    let sandbox = Sandbox::with(&[("g.csv", AFTER), ("p.plan", old)]);
    for how in ["--like p.plan --set n=3", "--from p.plan --set n=4"] {
        let ran = sandbox.run(&format!("solve g.csv {how} --set m=2")).ending(0);
        for line in old.lines().filter(|line| !line.contains("param m")) {
            assert!(
                line.split(" # ").all(|part| ran.stdout.contains(part.trim())),
                "{}",
                ran.stdout
            );
        }
        assert!(ran.stdout.contains("\nparam m = 2\n") && ran.stderr.contains("set-aside"));
        sandbox.pipe("check -", ran.stdout).ok();
    }
}

#[test]
fn a_variable_does_not_hide_a_vertex_from_the_solvers_statements() {
    let old = "graph \"g.csv\"\nparam b = 7\nlet c = 8\nsweep x -> y\n";
    let sandbox = Sandbox::with(&[("g.csv", AFTER), ("p.plan", old)]);
    let new = sandbox.run("solve --like p.plan").ok();
    assert!(new.contains("\nparam b = 7\nlet c = 8\n") && new.contains("\"b\""), "{new}");
}

#[test]
fn a_plan_whose_encoding_is_a_guess_is_not_written_over() {
    let old = b"graph \"g.csv\"\n# caf\xe9\nsweep a -> b\n";
    let sandbox = Sandbox::with(&[("g.csv", AFTER)]);
    sandbox.write("p.plan", old);
    for how in ["--like", "--from"] {
        sandbox.run(&format!("solve {how} p.plan -o p.plan")).ending(2);
        assert_eq!(std::fs::read(sandbox.path("p.plan")).unwrap(), old);
    }
}

/// The walker now leaves a junction open, and `sweep subtree` would clean up after it.
#[test]
fn under_lbm_a_change_does_not_make_a_plan_leak() {
    let graph = Graph::parse("5  1 2  2 3  3 4  2 5");
    let sandbox = Sandbox::with(&[("p.plan", "sweep 1 -> 2 -> 3\nsweep subtree 3\n")]);
    save(&sandbox, &graph, true);
    sandbox.run("solve g.in --like p.plan -o p.plan").ok();
    assert_never_leaks(&sandbox, &graph);
}
