//! The solver for agents who come in at entrances, against an oracle and a judge that share no code
//! with it.

use std::collections::HashSet;

use crate::common::Sandbox;
use crate::oracle::{Graph, Played, grid};

/// Seeded numbers, from a linear congruential generator.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, end: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % end
    }

    /// A shuffled random tree, and up to `extra` more edges.
    pub fn graph(&mut self, vertices: usize, extra: usize) -> Graph {
        let mut names: Vec<usize> = (1..=vertices).collect();
        for last in 1..vertices {
            names.swap(last, self.below(last + 1));
        }
        let reach = 1 + self.below(vertices);
        let mut edges: Vec<_> =
            (1..vertices).map(|v| (names[v - 1 - self.below(v.min(reach))], names[v])).collect();
        for _ in 0..extra {
            let edge = (1 + self.below(vertices), 1 + self.below(vertices));
            if edge.0 != edge.1 && !edges.contains(&edge) && !edges.contains(&(edge.1, edge.0)) {
                edges.push(edge);
            }
        }
        Graph { vertices, edges }
    }
}

/// Tries every order of the edges, with no reduction and no greedy step.
pub fn fewest_agents(graph: &Graph, entrances: &[usize]) -> u64 {
    fewest_agents_after(graph, entrances, 0)
}

/// The same once some edges are clean, each a bit of `done`.
pub fn fewest_agents_after(graph: &Graph, entrances: &[usize], done: u64) -> u64 {
    let mut touching = vec![0_u64; graph.vertices + 1];
    for (edge, &(u, v)) in graph.edges.iter().enumerate() {
        touching[u] |= 1 << edge;
        touching[v] |= 1 << edge;
    }
    let can_win = |agents: usize| {
        let mut seen = HashSet::from([done]);
        let mut open = vec![done];
        while let Some(clean) = open.pop() {
            let guards = touching.iter().filter(|&&at| at & clean != 0 && at & !clean != 0).count();
            for (edge, &(u, v)) in graph.edges.iter().enumerate() {
                let can_start_at = |start: usize| {
                    let is_new = touching[start] & clean == 0;
                    let must_stay = touching[start] & !clean != 1 << edge;
                    let at_work = guards + usize::from(is_new) + usize::from(must_stay);
                    (!is_new || entrances.contains(&start)) && at_work <= agents
                };
                if (can_start_at(u) || can_start_at(v)) && seen.insert(clean | 1 << edge) {
                    open.push(clean | 1 << edge);
                }
            }
        }
        seen.contains(&((1 << graph.edges.len()) - 1))
    };
    (1..).find(|&agents| can_win(agents)).unwrap() as u64
}

fn arm_input(graphs: &[Graph]) -> String {
    let cases: String = graphs.iter().map(|graph| graph.lbm() + "0 0\n").collect();
    format!("{}\n{cases}", graphs.len())
}

pub fn entrance_flags(entrances: &[usize]) -> String {
    entrances.iter().map(|v| format!(" --entrance {v}")).collect()
}

/// The agents of steps that clean the graph with no leak, and come and go only at the entrances.
fn judged(graph: &Graph, entrances: &[usize], steps: &str) -> u64 {
    for line in steps.lines().filter(|line| !line.starts_with('m')) {
        assert!(entrances.contains(&line[2..].parse().unwrap()), "{line} in {graph:?}");
    }
    match graph.play(steps.lines(), false) {
        Played::Clean { agents } => agents as u64,
        played => panic!("{played:?} in {graph:?}"),
    }
}

/// Runs the solver and verifies its proof. Gives each case's agents and bound.
fn solved(graphs: &[Graph], entrances: &[usize], options: &str) -> Vec<(u64, u64)> {
    let sandbox = Sandbox::with(&[("in", &arm_input(graphs))]);
    let flags = entrance_flags(entrances);
    let run = format!("run in -o out --report - --proof proof{flags} {options}");
    let report = sandbox.run(&run).ending(0).json();
    let verified = sandbox.run(&format!("verify in proof --report -{flags}")).ending(0).json();
    let output = sandbox.read("out");
    let mut figures = Vec::new();
    for (case, steps) in output.split_terminator("d\n").enumerate() {
        let agents = judged(&graphs[case], entrances, steps);
        let bound = &report["cases"][case]["lower_bound"];
        assert_eq!(report["cases"][case]["agents"], agents);
        assert_eq!(&verified["cases"][case]["lower_bound"], bound);
        figures.push((agents, bound.as_u64().unwrap()));
    }
    assert_eq!(figures.len(), graphs.len());
    figures
}

#[test]
fn small_graphs_get_the_optimum_and_a_proof() {
    let mut dice = Dice(1);
    for entrances in [&[1][..], &[1, 2], &[1, 2, 3]] {
        let graphs: Vec<Graph> = (0..90).map(|case| dice.graph(3 + case % 11, case % 7)).collect();
        for (graph, figures) in graphs.iter().zip(solved(&graphs, entrances, "--effort 3")) {
            let fewest = fewest_agents(graph, entrances);
            assert_eq!(figures, (fewest, fewest), "{graph:?} from {entrances:?}");
        }
    }
}

#[test]
fn every_unfolding_takes_the_same_agents() {
    let mut dice = Dice(2);
    let graphs: Vec<Graph> = (0..20).map(|case| dice.graph(10 + 6 * case, case % 3)).collect();
    let usual = solved(&graphs, &[1], "--effort 1");
    for unfold in ["0", "2", "all"] {
        assert_eq!(solved(&graphs, &[1], &format!("--effort 1 --unfold {unfold}")), usual);
    }
}

#[test]
fn a_tree_takes_the_number_of_the_recurrence() {
    fn need(graph: &Graph, v: usize, parent: usize) -> u64 {
        let ends = graph.edges.iter().filter(|edge| edge.0 == v || edge.1 == v);
        let children = ends.map(|edge| edge.0 + edge.1 - v).filter(|&next| next != parent);
        let mut needs: Vec<u64> =
            children.map(|child| need(graph, child, v)).chain([0, 0]).collect();
        needs.sort_by(|a, b| b.cmp(a));
        needs[0].max(needs[1] + 1)
    }
    let mut dice = Dice(3);
    let trees: Vec<Graph> = [2, 30, 200, 520].map(|vertices| dice.graph(vertices, 0)).into();
    for (tree, figures) in trees.iter().zip(solved(&trees, &[1], "--effort 1")) {
        assert_eq!(figures, (need(tree, 1, 0), need(tree, 1, 0)));
    }
}

#[test]
fn the_same_agents_clean_one_part_after_another() {
    let edges = vec![(1, 3), (3, 4), (4, 1), (2, 5), (5, 6), (5, 7), (6, 7), (2, 6), (2, 7)];
    let triangle_and_k4 = Graph { vertices: 7, edges };
    assert_eq!(solved(&[triangle_and_k4], &[1, 2], ""), [(4, 4)]);
}

#[test]
fn a_bound_for_agents_who_land_anywhere_is_used() {
    assert_eq!(solved(&[grid(14, 14)], &[1], "--effort 1"), [(15, 15)]);
}

#[test]
fn the_best_entrance_is_as_good_as_any() {
    let mut dice = Dice(4);
    let mut graphs: Vec<Graph> = (0..40).map(|case| dice.graph(4 + case % 9, case % 4)).collect();
    graphs.extend((0..10).map(|_| dice.graph(20, 0)));
    let sandbox = Sandbox::with(&[("in", &arm_input(&graphs))]);
    let report =
        sandbox.run("run in -o out --entrance best --effort 1 --report -").ending(0).json();
    for (case, graph) in graphs.iter().enumerate() {
        let fewest = (1..=graph.vertices).map(|v| fewest_agents(graph, &[v])).min().unwrap();
        assert_eq!(report["cases"][case]["agents"], fewest, "{graph:?}");
    }
}

#[test]
fn threads_change_no_step() {
    let sandbox = Sandbox::with(&[("in", &Dice(5).graph(90, 60).arm())]);
    let run = |threads| sandbox.run(&format!("run in --entrance 1 --effort 5 --threads {threads}"));
    assert_eq!(run(1).ending(0), run(3));
}

#[test]
fn the_long_way_is_left_for_last() {
    // Going down the long side first would mean walking back up it.
    let sandbox = Sandbox::with(&[("in", "1\n8\n1 2 2 3 3 4 4 5 5 6 2 7 2 8\n0 0\n")]);
    let ran = sandbox.run("run in --entrance 1").ending(0);
    assert_eq!(ran.stdout.lines().filter(|line| line.starts_with('m')).count(), 9);
    assert!(ran.stderr.contains("2 agents, proved"), "{ran:?}");
    assert!(ran.stderr.contains("among plans that never let dirt back"), "{ran:?}");
}

#[test]
fn a_proof_from_one_entrance_says_nothing_of_another() {
    let sandbox = Sandbox::with(&[("in", "3\n1 2\n2 3\n")]);
    sandbox.run("run in --entrance 2 --proof proof").ending(0);
    sandbox.run("verify in proof --entrance 2").ending(0);
    for flags in ["", "--entrance 1", "--entrance 2 --entrance 1"] {
        sandbox.run(&format!("verify in proof {flags}")).ending(1);
    }
}

#[test]
fn the_solvers_own_plans_draw_no_warning() {
    let sandbox = Sandbox::with(&[("g.csv", "from,to\na,b\nx,y\n")]);
    for unfold in ["0", "1", "all"] {
        sandbox
            .run(&format!("solve g.csv --entrance a --entrance x --unfold {unfold} -o g.plan"))
            .ok();
        let said = sandbox.run("check g.plan").ending(0).stderr;
        assert!(!said.contains("warning["), "{said}");
    }
}
