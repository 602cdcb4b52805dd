//! `solve --like`.

use similar::{ChangeTag, TextDiff};

use crate::common::Sandbox;
use crate::library::{generated, steps};
use crate::oracle::{Dice, Graph, Played};
use crate::paragraphs::check_headings;

const QUICK: &str = "--effort 1 --threads 1";

/// The lines that went or those that came, whichever are more.
fn changed_lines(old: &str, new: &str) -> usize {
    let diff = TextDiff::from_lines(old, new);
    let count = |tag| diff.iter_all_changes().filter(|change| change.tag() == tag).count();
    count(ChangeTag::Delete).max(count(ChangeTag::Insert))
}

fn cost(graph: &Graph, output: &str) -> usize {
    match graph.play(steps(output), false) {
        Played::Clean { agents } => agents,
        other => panic!("{other:?} on {graph:?}"),
    }
}

/// Plans again for `graph`, checks all that holds whatever the change, and gives plan and cost.
fn replan(sandbox: &Sandbox, graph: &Graph) -> (String, usize) {
    sandbox.write("g.in", graph.arm());
    let plan = sandbox.run(&format!("solve g.in --like old.plan {QUICK}")).ok();
    let compiled = sandbox.pipe("compile -", &*plan).ending(0);
    assert!(!compiled.stderr.contains("warning"), "{plan}{}", compiled.stderr);
    let agents = cost(graph, &compiled.stdout);
    assert!(agents <= cost(graph, &sandbox.run(&format!("run g.in {QUICK}")).ok()), "{plan}");
    assert!(
        plan.contains(&format!("\nagents {agents}\n"))
            && plan.starts_with(&format!("# {agents} agent"))
    );
    assert_eq!(dragnet::Plan::parse("", &plan).unwrap().to_string(), plan);
    (plan, agents)
}

/// Solves a graph, and adds a remark above every seventh line that starts a statement.
fn commented_plan(sandbox: &Sandbox, graph: &Graph) -> (String, usize) {
    sandbox.write("g.in", graph.arm());
    let solved = sandbox.run(&format!("solve g.in {QUICK}")).ok();
    let mut plan = String::new();
    for (number, line) in solved.lines().enumerate() {
        if number % 7 == 0 && line.starts_with("sweep") {
            plan += &format!("# remark {number}.\n");
        }
        plan += &format!("{line}\n");
    }
    sandbox.write("old.plan", &plan);
    let agents = cost(graph, &sandbox.run("compile old.plan").ok());
    (plan, agents)
}

fn assert_remarks_kept(old: &str, new: &str) {
    let remarks = |plan: &'_ str| -> Vec<String> {
        plan.lines()
            .filter(|line| line.contains("# remark"))
            .map(|line| line.trim().to_owned())
            .collect()
    };
    assert_eq!(remarks(old), remarks(new), "{new}");
}

#[test]
fn one_dead_end_more_or_one_edge_less_changes_few_lines() {
    let mut dice = Dice(3);
    let sandbox = Sandbox::new();
    let mut at_the_same_cost = 0;
    for family in
        ["near-tree 150", "cactus 120", "sparse 36", "grid 25", "uniform 120 --target arm"]
    {
        let graph = Graph::parse(&generated(family));
        let (old, old_agents) = commented_plan(&sandbox, &graph);
        assert_eq!(replan(&sandbox, &graph).0, old);
        for round in 0..6 {
            let mut changed = graph.clone();
            if round % 2 == 0 {
                changed.vertices += 1;
                changed.edges.push((1 + dice.below(graph.vertices), changed.vertices));
            } else {
                changed.edges.remove(dice.below(graph.edges.len()));
            }
            let (new, agents) = replan(&sandbox, &changed);
            assert_remarks_kept(&old, &new);
            if agents == old_agents {
                at_the_same_cost += 1;
                let allowed = 5.max(old.lines().count() / 20);
                assert!(
                    changed_lines(&old, &new) <= allowed,
                    "{family}, round {round}:\n{old}\n{new}"
                );
            }
        }
    }
    assert!(at_the_same_cost >= 20, "{at_the_same_cost}");
}

#[test]
fn any_change_gives_a_valid_plan_with_true_headings_and_the_old_remarks() {
    let mut dice = Dice(8);
    let sandbox = Sandbox::new();
    for round in 0..16 {
        let graph = dice.graph(24, 32);
        let (old, _) = commented_plan(&sandbox, &graph);
        let mut changed = dice.graph(26, if round % 4 == 0 { 32 } else { 3 });
        if round % 4 > 0 {
            changed.edges.extend(graph.edges.iter().filter(|_| dice.below(12) > 0));
            changed.edges.sort_unstable();
            changed.edges.dedup();
        }
        let (new, _) = replan(&sandbox, &changed);
        assert_remarks_kept(&old, &new);
        check_headings(&changed, &new, 6);
    }
}

const MINE: &str =
    "from,to\nportal,shaft\nshaft,north\nshaft,south\nnorth,cross\nsouth,cross\ncross,pump\n";
const BY_HAND: &str = "graph \"mine.csv\"

strategy enter() { sweep portal->shaft }

enter()   # from outside
guard shaft
# round the loop
sweep shaft -> north -> cross
guard cross
sweep shaft -> south -> cross
sweep cross -> pump  # the last
";

#[test]
fn a_plan_by_hand_keeps_its_own_style_and_strategies() {
    let sandbox =
        Sandbox::with(&[("old.plan", BY_HAND), ("mine.csv", &format!("{MINE}pump,sump\n"))]);
    let longer = sandbox.run("solve --like old.plan").ok();
    assert_eq!(longer, format!("{BY_HAND}sweep pump -> sump\n"));

    sandbox.write("mine.csv", MINE.replace("cross,pump\n", ""));
    sandbox.run("solve --like old.plan -o old.plan").ok();
    let shorter = sandbox.read("old.plan");
    assert!(shorter.contains("enter()   # from outside\n") && shorter.contains("# the last"));
    assert!(sandbox.run("check old.plan").ok().contains("ok, arm: 2 agents"), "{shorter}");
}

#[test]
fn a_strategy_that_costs_too_much_gives_way_and_one_that_does_not_stays() {
    let descend = "# a remark\nstrategy down(v) {\n  guard v\n  for w in dirty(v) {\n    sweep v -> w\n    recurse w\n  }\n}\n\ndown(1)\n";
    let sandbox = Sandbox::with(&[("old.plan", descend)]);
    assert_eq!(sandbox.pipe("solve - --like old.plan", "3  1 2  2 3").ok(), descend);
    let ran = sandbox.pipe("solve - --like old.plan", "3  1 2  1 3").ending(0);
    assert!(
        ran.stderr.contains("lbm: 1 agent") && ran.stdout.starts_with("# a remark\nstrategy down")
    );
}

#[test]
fn each_case_is_repaired_on_its_own() {
    let [ring, star] = ["4  1 2  2 3  3 4  4 1  0 0", "4  1 2  1 3  1 4  0 0"];
    let sandbox = Sandbox::with(&[("g.in", &format!("2  {ring}  {star}"))]);
    sandbox.run("solve g.in -o old.plan").ok();
    sandbox.write("g.in", format!("2  {ring}  5  1 2  1 3  1 4  1 5  0 0"));
    let new = sandbox.run("solve g.in --like old.plan").ok();
    assert!(changed_lines(&sandbox.read("old.plan"), &new) <= 2, "{new}");
    sandbox.write("g.in", format!("3  {star}  {ring}  {ring}"));
    let new = sandbox.run("solve g.in --like old.plan").ok();
    assert!(sandbox.pipe("check -", new).ok().contains("3 cases, in all 6 agents"));
}

/// The limit has passed before the search starts, so the fresh plan is a poor one.
#[test]
fn out_of_time_the_old_plan_is_still_repaired_and_an_opening_finished() {
    let mut graph = Graph::parse(&generated("sparse 150"));
    let sandbox = Sandbox::new();
    let (old, old_agents) = commented_plan(&sandbox, &graph);
    let same = sandbox.run("solve --like old.plan --time-limit 0").ok();
    assert!(changed_lines(&old, &same) <= 1, "only the bound may differ:\n{same}");

    graph.vertices += 1;
    graph.edges.push((1, graph.vertices));
    sandbox.write("g.in", graph.arm());
    let new = sandbox.run("solve --like old.plan --time-limit 0").ok();
    assert!(cost(&graph, &sandbox.pipe("compile -", &*new).ok()) <= old_agents + 1);
    assert!(changed_lines(&old, &new) <= 10, "{new}");

    sandbox.write("open.plan", "graph \"g.in\"\nsweep around 1\n");
    cost(&graph, &sandbox.run("run --from open.plan --time-limit 0").ok());
}

#[test]
fn with_an_entrance_a_new_dead_end_changes_few_lines() {
    let graph = Graph::parse(&generated("sparse 40"));
    let sandbox = Sandbox::with(&[("g.in", &graph.arm())]);
    let old = sandbox.run(&format!("solve g.in --entrance 1 {QUICK}")).ok();
    sandbox.write("old.plan", &old);
    let mut changes = Vec::new();
    for v in (1..=graph.vertices).step_by(3) {
        let mut changed = graph.clone();
        changed.vertices += 1;
        changed.edges.push((v, changed.vertices));
        sandbox.write("g.in", changed.arm());
        let new = sandbox.run(&format!("solve --like old.plan {QUICK}")).ok();
        changes.push(changed_lines(&old, &new));
    }
    // Where every agent is busy, the order itself must change.
    changes.sort_unstable();
    assert!(changes[changes.len() - 2] <= 5 && changes[changes.len() - 1] <= 20, "{changes:?}");
}
