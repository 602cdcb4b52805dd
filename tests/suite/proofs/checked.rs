//! Every bound that is given has been checked, and every command reports it alike.

use serde_json::{Value, json};

use super::{K33, proof_of, read};
use crate::common::{Sandbox, repository};
use crate::oracle::{Dice, all_trees};

#[test]
fn every_report_says_that_its_bound_was_checked_and_counts_the_graph_alike() {
    // The repeat and the loop are kept, by way of waypoints that no report counts.
    let mine = "from,to,id\na,b,1\nb,c,2\nc,a,3\na,b,4\nc,c,5\nc,d,6\n";
    let sandbox = Sandbox::with(&[("mine.csv", mine)]);
    let commands = [
        "run mine.csv --repeats keep -o out --proof proof",
        "solve mine.csv --repeats keep -o mine.plan",
        "check mine.plan",
        "compile mine.plan -o again",
        "replay mine.plan out",
        "verify mine.plan proof",
        "verify mine.csv proof out --repeats keep",
    ];
    for command in commands {
        let report = sandbox.run(&format!("{command} --report -")).ending(0).json();
        let case = &report["cases"][0];
        let fields = ["vertices", "edges", "components", "checked"].map(|field| &case[field]);
        assert_eq!(json!(fields), json!([4, 6, 1, true]), "{command}");
    }
    let width =
        sandbox.run("pathwidth mine.csv -o order --proof proof --report -").ending(0).json();
    let verified = sandbox.run("verify mine.csv proof order --repeats merge --report -").json();
    assert_eq!(width["cases"][0]["checked"], true);
    assert_eq!(verified["cases"], width["cases"]);
}

#[test]
fn every_tree_gets_a_checked_bound_that_meets_its_plan() {
    let mut dice = Dice(5);
    let mut trees = all_trees(9);
    trees.extend((0..60).map(|round| dice.tree(10 + round * round)));
    for tree in trees.iter().filter(|tree| !tree.edges.is_empty()) {
        let instance = read(&tree.arm());
        assert!(dragnet::solve(&instance, &Default::default()).is_optimal(), "{tree:?}");
        proof_of(&instance);
    }
}

#[test]
fn a_search_that_is_cut_short_gives_a_bound_whose_proof_holds() {
    let graph = Dice(3).graph(60, 200).arm();
    let sandbox = Sandbox::with(&[("in", &graph), ("k33.in", K33)]);
    for (input, limit) in [("in", "0"), ("in", "0.2"), ("k33.in", "0")] {
        let run = format!("run {input} -o out --time-limit {limit} --proof proof --report -");
        let bound = |report: Value| report["cases"][0]["lower_bound"].clone();
        let given = bound(sandbox.run(&run).ending(0).json());
        let verify = format!("verify {input} proof out --report -");
        assert_eq!(bound(sandbox.run(&verify).ending(0).json()), given);
    }
}

#[test]
fn a_picture_of_branches_gives_what_each_needs() {
    let sandbox = Sandbox::new();
    for name in ["k4tail.in", "k4tail.proof"] {
        let stored = std::fs::read(repository("tests/cases/proofs").join(name)).unwrap();
        sandbox.write(name, stored);
    }
    sandbox.run("view k4tail.in --proof k4tail.proof -o page.html").ok();
    let page = sandbox.read("page.html");
    for words in ["need 4, 2 and 2 agents", "A needs 4", "C needs 2", "So the graph needs 4"] {
        assert!(page.contains(words), "{words}");
    }
    assert!(!page.contains("each need 3"));
}

#[test]
fn a_decomposition_is_numbered_from_one_and_its_heading_must_be_true() {
    let sandbox = Sandbox::with(&[("g.edgelist", "0 5\n5 77\n77 0\n77 9\n")]);
    sandbox.run("pathwidth g.edgelist --as td -o g.td --proof proof").ok();
    let text = sandbox.read("g.td");
    let bags = text.lines().filter(|line| line.starts_with('b'));
    let mut members: Vec<&str> = bags.flat_map(|line| line.split(' ').skip(2)).collect();
    members.sort_unstable();
    members.dedup();
    assert_eq!(members, ["1", "2", "3", "4"]);
    assert!(sandbox.run("verify g.edgelist proof g.td").ok().contains("width 2, proved"));

    let bags = "b 1 1 2 4\nb 2 3 4\n1 2\n";
    for (heading, status) in [("2 3 4", 0), ("2 2 4", 1), ("2 4 4", 1), ("2 3 77", 1), ("3 3 4", 1)]
    {
        sandbox.write("other.td", format!("s td {heading}\n{bags}"));
        sandbox.run("verify g.edgelist proof other.td").ending(status);
    }
    sandbox.write("own-ids.td", "s td 2 3 4\nb 1 0 5 77\nb 2 9 77\n1 2\n");
    let own_ids = sandbox.run("verify g.edgelist proof own-ids.td").ending(1);
    assert!(own_ids.stderr.contains("from 1 to 4"), "{own_ids:?}");
}
