//! Proofs for agents who come in at entrances.

use dragnet::Instance;

use super::{establishes, mutate, proof_of, read};
use crate::common::{Sandbox, files_in};
use crate::entrances::fewest_agents;
use crate::oracle::{Dice, Graph};

fn entered(graph: &Graph, entrances: &[usize]) -> Instance {
    let mut instance = read(&graph.arm());
    let names: Vec<String> = entrances.iter().map(usize::to_string).collect();
    instance.set_entrances(&names).unwrap();
    instance
}

/// A tree, and a few more edges. Some are doubled by a chain, so that chains run in parallel.
fn network(dice: &mut Dice, size: usize) -> Graph {
    let mut graph = dice.tree(size);
    for _ in 0..1 + dice.below(4) {
        let (u, v) = (1 + dice.below(size), 1 + dice.below(size));
        if graph.edges.contains(&(u, v)) || graph.edges.contains(&(v, u)) {
            graph.vertices += 1;
            graph.edges.extend([(u, graph.vertices), (graph.vertices, v)]);
        } else if u != v {
            graph.edges.push((u, v));
        }
    }
    graph
}

fn body_of(proof: &str) -> Vec<String> {
    proof.lines().skip(2).map(str::to_owned).collect()
}

#[test]
fn no_changed_proof_establishes_a_false_bound() {
    let mut dice = Dice(7);
    let mut near_misses = 0;
    for round in 0..60 {
        let graph = network(&mut dice, 6 + round % 4);
        let entrances = &[1, 2, 3][..1 + round % 2];
        let proof = proof_of(&entered(&graph, entrances));
        let body = body_of(&proof);

        // With another entrance or an edge fewer, the unchanged proof often shows one too many.
        let mut fewer = graph.clone();
        fewer.edges.pop();
        let variants = [(&graph, entrances), (&graph, &[1, 2, 3][..]), (&fewer, entrances)];
        for (graph, entrances) in variants {
            let truth = fewest_agents(graph, entrances) as usize;
            let instance = entered(graph, entrances);
            near_misses += usize::from(proof.contains(&format!("needs {}", truth + 1)));
            for changes in (0..4).cycle().take(40) {
                let mut changed = body.clone();
                for _ in 0..changes {
                    mutate(&mut changed, &mut dice);
                }
                let changed = changed.join("\n");
                assert!(!establishes(&instance, truth + 1, &changed), "{graph:?}\n{changed}");
            }
        }
    }
    assert!(near_misses >= 15, "{near_misses}");
}

/// Whether the checker refuses a line of this body, rather than only finding it unfinished.
fn refuses(instance: &Instance, bound: usize, body: &str) -> bool {
    let proof = format!("dragnet proof 1\ncase 1 needs {bound}\n{body}");
    let error = dragnet::verify(instance, "proof", proof.as_bytes()).err();
    error.is_some_and(|error| !error.diagnostics()[0].message().contains("ends before"))
}

/// Offers lines, and keeps each that the checker lets pass. Tells whether that made a whole proof.
fn forge(instance: &Instance, graph: &Graph, bound: usize, dice: &mut Dice) -> bool {
    let mut body = "entrances 1\n".to_owned();
    for _ in 0..250 {
        let (u, v) = graph.edges[dice.below(graph.edges.len())];
        let line = match dice.below(8) {
            0 | 1 => "lost\n".to_owned(),
            2 => format!("lost {}\n", 1 + dice.below(3)),
            3 => format!("enter {}\n", 1 + dice.below(2)),
            4 | 5 => format!("sweep {u} {v}\n"),
            _ => format!("sweep {v} {u}\n"),
        };
        if !refuses(instance, bound, &(body.clone() + &line)) {
            body += &line;
            if establishes(instance, bound, &body) {
                return true;
            }
        }
    }
    false
}

#[test]
fn a_forger_who_asks_the_checker_proves_the_truth_and_no_more() {
    let mut dice = Dice(23);
    let mut proved = 0;
    for round in 0..30 {
        let graph = network(&mut dice, 5 + round % 4);
        let entrances = &[1, 2][..1 + round % 2];
        let instance = entered(&graph, entrances);
        let truth = fewest_agents(&graph, entrances) as usize;
        proved += usize::from(forge(&instance, &graph, truth, &mut dice));
        assert!(!forge(&instance, &graph, truth + 1, &mut dice), "{graph:?} from {entrances:?}");
    }
    assert!(proved >= 10, "{proved}");
}

#[test]
fn an_entrance_without_an_edge_proves_nothing() {
    let mut lone = read("1  3  2 3  0 0");
    lone.set_entrances(&["1", "2"]).unwrap();
    assert!(!establishes(&lone, 1, "entrances 1\nlost"));
    assert!(establishes(&lone, 1, "entrances 2\nlost"));
}

/// A stored proof's name ends in its entrances, as in `grid.1.6.proof`.
#[test]
fn stored_proofs_stay_valid_and_show_no_more() {
    let mut words = String::new();
    for path in files_in("tests/cases/proofs/entrances", "proof") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let (graph, entrances) = name.split_once('.').unwrap();
        let input = std::fs::read_to_string(path.with_file_name(format!("{graph}.in"))).unwrap();
        let mut instance = read(&input);
        instance.set_entrances(&entrances.split('.').collect::<Vec<_>>()).unwrap();
        let proof = std::fs::read_to_string(&path).unwrap();
        let bound = dragnet::verify(&instance, name, proof.as_bytes()).unwrap().lower_bounds()[0];
        assert!(bound >= 3, "{name}");
        assert!(!establishes(&instance, bound as usize + 1, &body_of(&proof).join("\n")));
        words += &proof;
    }
    for line in ["\nenter ", "\nsweep ", "\nlost\n", "\nlost 1"] {
        assert!(words.contains(line), "{line}");
    }
}

#[test]
fn verify_takes_the_best_entrance_from_the_steps_the_plan_or_the_proof() {
    // The solver would choose an end of this corridor, which takes one agent. Its middle takes two.
    let sandbox = Sandbox::with(&[("in", "3  1 2  2 3")]);
    sandbox.run("run in --entrance 2 -o middle.out --proof middle.proof").ok();
    sandbox.run("solve in --entrance 2 -o middle.plan").ok();
    sandbox.run("run in --entrance 1 -o end.out").ok();

    let alone = sandbox.run("verify in middle.proof --entrance best --report -").ending(0);
    assert!(alone.stderr.contains("from the entrance 2, taken from the proof"), "{alone:?}");
    assert_eq!(alone.json()["cases"][0]["entrances"], serde_json::json!(["2"]));

    let both = sandbox.run("verify in middle.proof middle.out --entrance best").ok();
    assert!(
        both.contains("2 agents, proved") && both.contains("2, taken from the steps"),
        "{both}"
    );
    assert!(
        sandbox.run("verify middle.plan middle.proof --entrance best").ok().contains("least 2")
    );

    // The proof chooses nothing where the steps or the user have chosen.
    sandbox.run("verify in middle.proof end.out --entrance best").ending(1);
    sandbox.run("verify in middle.proof --entrance best --entrance 1").ending(1);
    sandbox.run("verify in middle.proof --entrance best --entrance 9").ending(2);

    // Steps that land twice in one component do not get two entrances.
    sandbox.write("twice.out", "2 4  L 2  L 1  M 1 2  M 2 3");
    let twice = sandbox.run("verify in middle.proof twice.out --entrance best").ending(1);
    assert!(twice.stderr.contains("twice.out"), "{twice:?}");
}
