//! Wherever a stop falls, the work that follows it is in proportion to the size of the graph.

use std::sync::atomic::Ordering::Relaxed;

use super::budget::meter;
use super::connected::{Sweep, best_entrances};
use super::crew::{Agenda, Ladder, Network};
use super::{Goal, SolveOptions, search, tuning};
use crate::graph::{Graph, Labels, Vertex};
use crate::random::Random;
use crate::target::Target;

/// The counts of work at which the stop falls. They reach from before the first order to the rounds.
const STOPS: [u64; 9] =
    [0, 1, 30_000, 300_000, 3_000_000, 12_000_000, 20_000_000, 28_000_000, 45_000_000];

/// For each edge. A run of annealing finishes the move that it is weighing, which may time every edge.
const OVERRUN: u64 = 3_000;

/// Components that are each a random tree with as many edges again, which no search here settles.
fn tangled(components: usize, size: usize) -> Graph {
    let mut random = Random::new(1);
    let mut edges = Vec::new();
    for first in (0..components).map(|component| component * size) {
        for v in (1..size).chain(1..size) {
            edges.push([(first + random.below(v)) as u32, (first + v) as u32]);
        }
    }
    let (mut graph, _) = Graph::new(Labels::From(1), components * size, edges);
    graph.set_entrances((0..components).map(|component| Vertex::at(component * size)).collect());
    graph
}

fn stopped_at(work: u64, effort: Option<u32>) -> SolveOptions {
    let options = SolveOptions { effort, threads: 1, ..SolveOptions::default() };
    options.stop.store(work == 0, Relaxed);
    options
}

#[track_caller]
fn assert_stops(graph: &Graph, effort: Option<u32>, search: impl Fn(&SolveOptions)) {
    let most = (tuning::WORK_AFTER_STOP_FOR_AN_EDGE + OVERRUN) * graph.edge_count() as u64;
    for work in STOPS {
        let options = stopped_at(work, effort);
        let after = meter::work_after_stop_at(work, || search(&options));
        assert!(options.stop.load(Relaxed), "the search ended before the stop at {work}");
        assert!(after <= most, "{after} after the stop at {work}, where {most} is allowed");
    }
}

#[test]
fn the_search_for_agents_stops() {
    let graph = tangled(1, 300);
    assert_stops(&graph, None, |options| {
        search(vec![Goal::agents(&graph, Target::Arm)], options);
    });
}

#[test]
fn the_search_for_pathwidth_stops() {
    let graph = tangled(1, 300);
    assert_stops(&graph, None, |options| {
        search(vec![Goal::pathwidth(&graph)], options);
    });
}

#[test]
fn the_search_from_an_entrance_stops() {
    let graph = tangled(1, 300);
    assert_stops(&graph, Some(3), |options| {
        Sweep::find(&graph, Target::Arm, u32::MAX, options);
    });
}

fn climb(graph: &Graph, sweep: &Sweep, options: &SolveOptions) {
    let network = &Network::of(graph);
    let ladder = Ladder { network, opening: &Agenda::default(), fewest: sweep.agents, reserved: 0 };
    ladder.climb(&sweep.clears(graph), sweep.agents + 3, options);
}

#[test]
fn the_search_for_the_soonest_finish_stops() {
    let graph = tangled(1, 60);
    let sweep = Sweep::find(&graph, Target::Arm, u32::MAX, &stopped_at(0, None));
    assert_stops(&graph, None, |options| climb(&graph, &sweep, options));
}

#[test]
fn the_choice_of_an_entrance_stops() {
    let graph = tangled(1, 300);
    let component: Vec<Vertex> = graph.vertices().collect();
    assert_stops(&graph, Some(3), |options| {
        let chosen = best_entrances(&graph, Target::Arm, std::slice::from_ref(&component), options);
        assert!(graph.degree(chosen[0]) > 2);
    });
}

#[test]
fn a_case_that_begins_after_the_stop_takes_work_in_proportion_to_its_edges() {
    for graph in [tangled(1, 60), tangled(12, 60)] {
        let options = stopped_at(0, None);
        let after = meter::work_after_stop_at(0, || {
            let sweep = Sweep::find(&graph, Target::Arm, u32::MAX, &options);
            climb(&graph, &sweep, &options);
        });
        // The first exhaustive search and the search for the soonest finish each get the allowance.
        let most = (2 * tuning::WORK_AFTER_STOP_FOR_AN_EDGE + OVERRUN) * graph.edge_count() as u64;
        assert!((1..=most).contains(&after), "{after}, where {most} is allowed");
    }
}
