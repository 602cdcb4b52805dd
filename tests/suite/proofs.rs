//! Proofs: every bound has one, and no text establishes a false bound.

mod checked;
mod entrances;

use std::collections::BTreeSet;

use dragnet::{Instance, ReadOptions, SolveOptions, Target};

use crate::common::{SAMPLE, Sandbox, files_in};
use crate::oracle::{Dice, Graph, grid};

const K33: &str = "1 6  1 4 1 5 1 6 2 4 2 5 2 6 3 4 3 5 3 6  0 0";

fn read(text: &str) -> Instance {
    Instance::read("input", text, &ReadOptions::default()).unwrap()
}

/// The solver's proof, which must verify at the solver's bounds.
fn proof_of(instance: &Instance) -> String {
    let mut options = SolveOptions::default();
    options.effort = Some(3);
    options.threads = 1;
    let solution = dragnet::solve(instance, &options);
    let mut proof = Vec::new();
    solution.write_proof(instance, &mut proof).unwrap();
    let verified = dragnet::verify(instance, "proof", &proof[..]).unwrap();
    assert_eq!(verified.lower_bounds(), solution.lower_bounds());
    String::from_utf8(proof).unwrap()
}

fn establishes(instance: &Instance, bound: usize, body: &str) -> bool {
    let proof = format!("dragnet proof 1\ncase 1 needs {bound}\n{body}");
    dragnet::verify(instance, "proof", proof.as_bytes()).is_ok()
}

#[test]
fn every_bound_has_a_proof() {
    let mut dice = Dice(14);
    let mut graphs = vec![grid(9, 12).renumbered(&mut dice), grid(30, 30), dice.graph(700, 1400)];
    for size in 1..80 {
        graphs.push(dice.graph(size, size * (1 + size % 4) / 2));
        graphs.push(dice.tree(size * 4));
    }
    let mut words = BTreeSet::new();
    for graph in graphs.iter().filter(|graph| !graph.edges.is_empty()) {
        let proof = proof_of(&read(&graph.arm()));
        words.extend(proof.lines().filter_map(|line| line.split(' ').next().map(str::to_owned)));
    }
    for word in ["shape", "degree", "branches", "crossing", "search", "commit"] {
        assert!(words.contains(word), "{word} is not among {words:?}");
    }
}

#[test]
fn every_target_has_a_proof() {
    let shape = |needs: u32| format!("dragnet proof 1\ncase 1 needs {needs}\nshape\n");
    for (input, needs) in [("4  R  RR  BRB", 4), ("5 1 5  1 2 1  2 3 1  3 4 1  4 5 1", 4)] {
        assert_eq!(proof_of(&read(input)), shape(needs));
        assert!(!establishes(&read(input), needs as usize + 1, "shape"));
    }
    // Only in `lbm` does a vertex with no edges take an agent.
    for (target, needs) in [(Target::Lbm, 1), (Target::Arm, 0)] {
        let mut options = ReadOptions::default();
        options.target = Some(target);
        options.format = Some(dragnet::Format::Lbm);
        let lone = Instance::read("input", "1\n", &options).unwrap();
        assert!(proof_of(&lone).contains(&format!("needs {needs}")));
        assert!(!establishes(&lone, needs + 1, "shape"));
    }
    let several = read("3  3 0 0  5 1 2 3 4 4 5 0 0  5 1 2 3 4 4 5 5 3 0 0");
    let verified = dragnet::verify(&several, "proof", proof_of(&several).as_bytes()).unwrap();
    assert_eq!(verified.lower_bounds(), [0, 1, 2]);
}

/// Drops, repeats, swaps or renumbers a line.
fn mutate(lines: &mut Vec<String>, dice: &mut Dice) {
    let at = dice.below(lines.len());
    let other = dice.below(lines.len());
    match dice.below(6) {
        0 if lines.len() > 1 => _ = lines.remove(at),
        1 => lines.insert(at, lines[other].clone()),
        2 => lines.swap(at, other),
        3 => lines[at] += &format!(" {}", dice.below(13)),
        _ => {
            let mut fields: Vec<String> = lines[at].split(' ').map(str::to_owned).collect();
            let field = dice.below(fields.len());
            if let Ok(number) = fields[field].parse::<usize>() {
                fields[field] = [number + 1, dice.below(13)][dice.below(2)].to_string();
            }
            lines[at] = fields.join(" ");
        }
    }
}

#[test]
fn no_changed_proof_establishes_a_false_bound() {
    let mut dice = Dice(41);
    let mut easier_graphs = 0;
    for round in 0..150 {
        let graph = dice.graph(6 + round % 7, 12 + round % 8);
        let proof = proof_of(&read(&graph.arm()));
        let body: Vec<String> = proof.lines().skip(2).map(str::to_owned).collect();

        // With fewer edges, the unchanged proof is often a near miss.
        let mut fewer = graph.clone();
        for _ in 0..round % 3 {
            fewer.edges.swap_remove(dice.below(fewer.edges.len()));
        }
        let truth = fewer.search_number();
        let instance = read(&fewer.arm());
        easier_graphs += usize::from(!proof.contains(&format!("needs {truth}")));
        for changes in (0..4).cycle().take(200) {
            let mut changed = body.clone();
            for line in changed.iter_mut().filter(|line| line.starts_with("search")) {
                *line = format!("search {}", truth + 1);
            }
            for _ in 0..changes {
                mutate(&mut changed, &mut dice);
            }
            let changed = changed.join("\n");
            assert!(!establishes(&instance, truth + 1, &changed), "{fewer:?}\n{changed}");
        }
    }
    assert!(easier_graphs >= 20, "{easier_graphs}");
}

/// Up to `count` disjoint connected sets of the `allowed` vertices.
fn random_sets(graph: &Graph, allowed: &[usize], count: usize, dice: &mut Dice) -> Vec<Vec<usize>> {
    let mut free = allowed.to_vec();
    let mut sets: Vec<Vec<usize>> = Vec::new();
    while sets.len() < count && !free.is_empty() {
        sets.push(vec![free.swap_remove(dice.below(free.len()))]);
    }
    for _ in 0..dice.below(6 * graph.edges.len()) {
        let (u, v) = graph.edges[dice.below(graph.edges.len())];
        let (inner, outer) = [(u, v), (v, u)][dice.below(2)];
        if let Some(set) = sets.iter_mut().find(|set| set.contains(&inner))
            && let Some(place) = free.iter().position(|&w| w == outer)
        {
            set.push(free.swap_remove(place));
        }
    }
    sets
}

fn lines(word: &str, sets: &[Vec<usize>]) -> String {
    let numbers = |set: &[usize]| set.iter().map(|v| format!(" {v}")).collect::<String>();
    sets.iter().map(|set| format!("{word}{}\n", numbers(set))).collect()
}

/// An argument of one kind that nobody has tried to make true.
fn forged(kind: usize, graph: &Graph, nodes: &[usize], dice: &mut Dice) -> String {
    let count = 2 + dice.below(4);
    let sets = random_sets(graph, nodes, count + usize::from(kind == 2), dice);
    match kind {
        0 => lines("set", &sets) + "degree",
        1 => {
            let columns = random_sets(graph, nodes, count, dice);
            lines("row", &sets) + &lines("column", &columns) + "crossing"
        }
        2 => {
            let mut text = String::new();
            let mut links = vec![sets.len()];
            for set in &sets {
                let inner = random_sets(graph, set, 1 + dice.below(3), dice);
                links.extend(set.iter().filter(|v| !inner.concat().contains(v)));
                text += &(lines("set", &inner) + "degree\n");
            }
            text + &lines("branches", &[links])
        }
        _ => {
            let tree = |source: usize| {
                let parent =
                    |v| if v == source { v } else { [source, dice.below(count)][dice.below(2)] };
                (0..count).map(parent).collect()
            };
            let routes: Vec<Vec<usize>> = (0..count).map(tree).collect();
            format!("{}routes {count}\n{}", lines("set", &sets), lines("route", &routes))
        }
    }
}

#[test]
fn no_forged_argument_establishes_a_false_bound() {
    let mut dice = Dice(17);
    // For each kind of argument, how often it met the truth exactly.
    let mut tight = [0; 4];
    for round in 0..240 {
        let graph = dice.graph(5 + round % 7, 8 + round % 9);
        let instance = read(&graph.arm());
        let degree = |v: usize| graph.edges.iter().filter(|&&(a, b)| a == v || b == v).count();
        let (heading, least_degree, truth) = match round % 2 {
            0 => ("", 3, graph.search_number()),
            _ => ("pathwidth\n", 1, graph.pathwidth()),
        };
        let nodes: Vec<usize> =
            (1..=graph.vertices).filter(|&v| degree(v) >= least_degree).collect();
        for kind in (0..4).cycle().take(200) {
            let body = heading.to_owned() + &forged(kind, &graph, &nodes, &mut dice);
            if establishes(&instance, truth, &body) {
                tight[kind] += 1;
                assert!(!establishes(&instance, truth + 1, &body), "{graph:?}\n{body}");
            }
        }
    }
    assert!(tight.iter().all(|&count| count >= 20), "{tight:?}");
}

#[test]
fn lines_that_only_touch_are_no_grid() {
    // A caterpillar has width 1, though each of these rows touches each of these columns.
    let caterpillar = read("6  1 2  1 3  1 4  2 5  2 6");
    let body = "pathwidth\nrow 1 3\nrow 2 5\ncolumn 1 4\ncolumn 2 6\ncrossing";
    assert!(!establishes(&caterpillar, 2, body));
}

#[test]
fn stored_proofs_stay_valid() {
    for path in files_in("tests/cases/proofs", "proof") {
        let input = std::fs::read_to_string(path.with_extension("in")).unwrap();
        let proof = std::fs::read(&path).unwrap();
        let verified = dragnet::verify(&read(&input), "proof", &proof[..]).unwrap();
        assert!(verified.lower_bounds()[0] >= 3, "{}", path.display());
    }
}

#[test]
fn verify_says_whether_steps_meet_the_bound() {
    let sandbox = Sandbox::with(&[("k33.in", K33)]);
    sandbox.run("run k33.in -o k33.out --proof k33.proof.gz").ok();
    assert!(std::fs::read(sandbox.path("k33.proof.gz")).unwrap().starts_with(&[0x1f, 0x8b]));

    let alone = sandbox.run("verify k33.in k33.proof.gz --report -").ending(0).json();
    assert_eq!((&alone["valid"], &alone["cases"][0]["lower_bound"]), (&true.into(), &5.into()));
    assert!(alone["cases"][0].get("agents").is_none());

    let both = sandbox.run("verify k33.in k33.proof.gz k33.out --report -").ending(0).json();
    assert_eq!(
        (&both["cases"][0]["agents"], &both["cases"][0]["optimal"]),
        (&5.into(), &true.into())
    );

    sandbox.write("weak.proof", "dragnet proof 1\r\n\r\ncase 1 needs 2\r\nshape\r\n");
    let open = sandbox.run("verify k33.in weak.proof k33.out --report -").ending(0).json();
    assert_eq!(open["cases"][0]["optimal"], false);

    sandbox.write("wrong.out", "a 1\nd\n");
    let wrong = sandbox.run("verify k33.in weak.proof wrong.out --report -").ending(1).json();
    assert_eq!((&wrong["valid"], &wrong["error"]["file"]), (&false.into(), &"wrong.out".into()));
    sandbox.run("verify k33.in missing.proof").ending(2);
}

#[test]
fn verify_names_the_line_that_fails() {
    let sandbox = Sandbox::with(&[("in", SAMPLE)]);
    let start = "dragnet proof 1\ncase 1 needs 2\n";
    let failures = [
        (String::new(), 1, "not a proof"),
        ("dragnet proof 2\n".to_owned(), 1, "reads only"),
        ("dragnet proof 1\ncase 2 needs 2\nshape\n".to_owned(), 2, "expected `case 1"),
        ("dragnet proof 1\ncase 1 needs 3\nshape\n".to_owned(), 2, "shows only 2"),
        (format!("{start}shape\ncase 2 needs 1\nshape\n"), 4, "has 1 case"),
        (format!("{start}set 2\n"), 4, "ends before"),
        (format!("{start}set 9\n"), 3, "no vertex 9"),
        (format!("{start}set 1\n"), 3, "not a junction"),
        (format!("{start}set 2\ndegree\nset 2\n"), 5, "used already"),
        (format!("{start}set 2\nsearch 3\nlost\n"), 5, "not been shown to lose"),
        (format!("{start}set 2\nsearch 3\ntry 0\n"), 5, "finishes a layout"),
        (format!("{start}set 99999999999999999999\n"), 3, "whole numbers"),
        (format!("{start}trust me\n"), 3, "no line of a proof"),
        (format!("{start}entrances 1\nlost\n"), 3, "at entrances"),
        (format!("{start}{}", "\n".repeat(500)), 103, "blank"),
        (format!("{start}set{}", " 2".repeat(100_000)), 3, "longer than"),
    ];
    for (proof, line, words) in failures {
        sandbox.write("proof", proof);
        let ran = sandbox.run("verify in proof --report -").ending(1);
        assert!(ran.stderr.contains(words), "{words}: {}", ran.stderr);
        assert_eq!(ran.json()["error"]["line"], line, "{words}");
    }
}

#[test]
fn pathwidth_openings_and_entrances_have_proofs() {
    let forks = "10  1 2  1 3  1 4  2 5  2 6  3 7  3 8  4 9  4 10";
    let sandbox = Sandbox::with(&[("k33.in", K33), ("forks.in", forks)]);
    for kind in ["vertices", "td"] {
        sandbox.run(&format!("pathwidth k33.in --as {kind} -o order --proof width.proof")).ok();
        let report = sandbox.run("verify k33.in width.proof order --report -").ending(0).json();
        let case = &report["cases"][0];
        assert_eq!((&case["width"], &case["optimal"]), (&3.into(), &true.into()));
    }

    sandbox.write("opening.plan", "guard 1\n");
    sandbox.run("solve k33.in --from opening.plan --proof from.proof").ok();
    assert!(sandbox.run("verify k33.in from.proof").ok().contains("at least 5 agents"));

    sandbox.run("run forks.in --entrance 1 -o out --proof in.proof").ok();
    assert!(
        sandbox.run("verify forks.in in.proof out --entrance 1").ok().contains("3 agents, proved")
    );
}

/// Large blocks with hard parts hanging off them, as in power grids and transit maps.
#[test]
fn networks_of_blocks_within_blocks_have_proofs() {
    let mut dice = Dice(62);
    let mut options = SolveOptions::default();
    options.effort = Some(3);
    for round in 0..60 {
        let mut graph = dice.tree(150 + 10 * round);
        for _ in 0..10 + round {
            let u = 1 + dice.below(graph.vertices - 12);
            let edge = (u, u + 1 + dice.below(12));
            if !graph.edges.contains(&edge) && !graph.edges.contains(&(edge.1, edge.0)) {
                graph.edges.push(edge);
            }
        }
        options.seed = round as u64;
        let instance = read(&graph.arm());
        let solution = dragnet::solve(&instance, &options);
        let mut proof = Vec::new();
        solution.write_proof(&instance, &mut proof).unwrap();
        let verified = dragnet::verify(&instance, "proof", &proof[..]).unwrap();
        assert_eq!(verified.lower_bounds(), solution.lower_bounds(), "{graph:?}");
    }
}
