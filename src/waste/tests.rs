//! Holds every answer against a naive play of the game, which tries every step on its own board.

use std::collections::{HashMap, HashSet};

use super::hint::{Outlook, outlook};
use super::losing::Inquest;
use super::prospect::{Prospect, prospect};
use super::reason::Cause;
use crate::graph::{Graph, Labels, Vertex};
use crate::random::Random;
use crate::rules::{Action, Board, Step};
use crate::solve::SolveOptions;
use crate::solve::budget::Budget;
use crate::solve::connected::Rest;
use crate::solve::finishing::{Finishing, QuietPosition};

/// A set of edges, a bit for each.
type Edges = u64;

/// The game of edges: an agent stands wherever clean and dirty edges meet, and one more walks.
struct Naive<'g> {
    graph: &'g Graph,
    at: Vec<Edges>,
    fewest: HashMap<Edges, u32>,
}

impl<'g> Naive<'g> {
    fn new(graph: &'g Graph) -> Self {
        let edges_at = |v| graph.links(v).iter().map(|link| 1 << link.edge.get()).sum();
        Self { graph, at: graph.vertices().map(edges_at).collect(), fewest: HashMap::new() }
    }

    /// Each edge that can be cleaned next: its two ends, the agents that it takes, and the dirt after it.
    fn moves(&self, dirty: Edges) -> Vec<([Vertex; 2], u32, Edges)> {
        let has_clean = |v: Vertex| self.at[v] & !dirty != 0;
        let entrances = self.graph.entrances();
        let mut moves = Vec::new();
        for from in self.graph.vertices() {
            if !(entrances.is_empty() || entrances.contains(&from) || has_clean(from)) {
                continue;
            }
            for link in self.graph.links(from) {
                let after = dirty & !(1 << link.edge.get());
                let stays = |&v: &Vertex| match v == from {
                    true => self.at[v] & after != 0,
                    false => has_clean(v) && self.at[v] & dirty != 0,
                };
                if after != dirty {
                    let agents = 1 + self.graph.vertices().filter(stays).count() as u32;
                    moves.push(([from, link.to], agents, after));
                }
            }
        }
        moves
    }

    fn fewest(&mut self, dirty: Edges) -> u32 {
        if dirty == 0 {
            return 0;
        }
        if let Some(&known) = self.fewest.get(&dirty) {
            return known;
        }
        let ways = self.moves(dirty).into_iter();
        let fewest = ways.map(|(_, agents, after)| agents.max(self.fewest(after))).min();
        self.fewest.insert(dirty, fewest.unwrap());
        fewest.unwrap()
    }
}

fn dirt_of(board: &Board<'_>) -> Edges {
    board.graph().edges().filter(|&edge| board.is_dirty(edge)).map(|edge| 1 << edge.get()).sum()
}

fn replayed<'g>(graph: &'g Graph, steps: &[Step]) -> Board<'g> {
    let mut board = Board::new(graph);
    for &step in steps {
        board.play(step).unwrap();
    }
    board
}

/// A way over clean edges from an entrance to `v`. Without entrances it is `v` alone.
fn way_in(board: &Board<'_>, v: Vertex) -> Vec<Vertex> {
    let mut ways = vec![vec![v]];
    for index in 0.. {
        let way = ways[index].clone();
        if board.rules().admits_at(way[0]) {
            return way;
        }
        for link in board.graph().links(way[0]) {
            if !board.is_dirty(link.edge) && ways.iter().all(|way| way[0] != link.to) {
                ways.push([&[link.to], &way[..]].concat());
            }
        }
    }
    unreachable!()
}

/// Adds the steps that clean an edge without a leak, and leave only the guards on the graph.
fn clean(graph: &Graph, steps: &mut Vec<Step>, [from, to]: [Vertex; 2]) {
    let board = replayed(graph, steps);
    let way = way_in(&board, from);
    for _ in board.agents_on(from)..1 + u32::from(board.dirty_at(from) > 1) {
        steps.push(Step::land(way[0]));
        steps.extend(way.windows(2).map(|pair| Step::slide(pair[0], pair[1])));
    }
    steps.push(Step::slide(from, to));
    let board = replayed(graph, steps);
    let way = way_in(&board, to);
    for _ in u32::from(board.is_frontier(to))..board.agents_on(to) {
        steps.extend(way.windows(2).rev().map(|pair| Step::slide(pair[1], pair[0])));
        steps.push(Step::recall(way[0]));
    }
}

/// Follows the hints until one cleans an edge, and gives the board then.
fn after_hints<'g>(mut board: Board<'g>, agents: u32) -> Board<'g> {
    let dirty = board.dirty_edges();
    for _ in 0..100 {
        let Outlook::Open(Some(step)) = outlook(&board, agents) else { panic!("no hint") };
        assert_eq!(board.play(step), Ok(false));
        assert!(board.agents() <= agents);
        if board.dirty_edges() < dirty {
            return board;
        }
    }
    panic!("the hints go round in a circle");
}

/// The answer turns from no to yes at the right number of agents, and the hints keep it yes.
fn check_position(naive: &mut Naive<'_>, steps: &[Step]) {
    let graph = naive.graph;
    let board = replayed(graph, steps);
    let fewest = naive.fewest(dirt_of(&board));
    let context = || format!("{:?} from {:?} after {steps:?}", graph.ends(), graph.entrances());
    if fewest > 0 {
        let answer = outlook(&board, fewest - 1);
        assert!(matches!(answer, Outlook::Lost(_)), "{answer:?} with too few: {}", context());
        let later = after_hints(board, fewest);
        assert!(naive.fewest(dirt_of(&later)) <= fewest, "a hint loses: {}", context());
    }
}

fn graph_of(count: usize, edges: Vec<[u32; 2]>, entrances: &[u32]) -> Graph {
    let (mut graph, _) = Graph::new(Labels::From(1), count, edges);
    graph.set_entrances(entrances.iter().map(|&rank| graph.names.at_rank(rank)).collect());
    graph
}

/// One graph of each shape on five vertices, with or without all of them joined.
fn small_graphs() -> Vec<Vec<[u32; 2]>> {
    let pairs: Vec<[u32; 2]> = (0..5).flat_map(|v| (0..v).map(move |u| [u, v])).collect();
    let orders = (0..5u32.pow(5)).map(|code| [1, 5, 25, 125, 625].map(|unit| code / unit % 5));
    let orders: Vec<[u32; 5]> = orders.filter(|order| (0..5).all(|v| order.contains(&v))).collect();
    let mut seen = HashSet::new();
    let mut graphs = Vec::new();
    for set in 1..1 << pairs.len() {
        let chosen = (0..pairs.len()).filter(|bit| set >> bit & 1 == 1);
        let edges: Vec<[u32; 2]> = chosen.map(|bit| pairs[bit]).collect();
        let code = |order: &[u32; 5]| -> u32 {
            let ends = edges.iter().map(|edge| edge.map(|v| order[v as usize]));
            ends.map(|[u, v]| 1 << (5 * u.min(v) + u.max(v))).sum()
        };
        if !seen.contains(&code(&orders[0])) {
            seen.extend(orders.iter().map(code));
            graphs.push(edges);
        }
    }
    graphs
}

#[test]
fn every_position_of_every_small_graph_is_judged_as_the_naive_game_does() {
    let graphs = small_graphs();
    assert_eq!(graphs.len(), 33);
    let mut positions = 0;
    for edges in graphs {
        for entrances in [&[][..], &[0], &[4], &[1, 3]] {
            let graph = graph_of(5, edges.clone(), entrances);
            if !entrances.is_empty() && graph.component_count() > 1 {
                continue;
            }
            let mut naive = Naive::new(&graph);
            let mut seen = HashSet::new();
            let mut pending = vec![Vec::new()];
            while let Some(steps) = pending.pop() {
                check_position(&mut naive, &steps);
                positions += 1;
                for (edge, _, after) in naive.moves(dirt_of(&replayed(&graph, &steps))) {
                    if seen.insert(after) {
                        let mut steps = steps.clone();
                        clean(&graph, &mut steps, edge);
                        pending.push(steps);
                    }
                }
            }
        }
    }
    assert!(positions > 10_000, "{positions}");
}

/// A tree, with up to so many more edges and entrances.
fn seeded_graph(random: &mut Random, edges: usize, extra: usize, entrances: usize) -> Graph {
    let extra = random.below(extra + 1);
    let count = edges + 1 - extra;
    // A parent near the middle of those before makes branches that fork again and again.
    let parent = |v: usize, random: &mut Random| ((v - 1) / 2 + random.below(3)).min(v - 1) as u32;
    let mut edges: Vec<[u32; 2]> = (1..count).map(|v| [parent(v, random), v as u32]).collect();
    edges.extend((0..extra).map(|_| [random.below(count) as u32, random.below(count) as u32]));
    let entrances: Vec<u32> = (0..entrances).map(|_| random.below(count) as u32).collect();
    graph_of(count, edges, &entrances)
}

/// A whole search, which mostly takes a cheap move, so that it stays near the best for long. Without
/// entrances it lets dirt back now and then.
fn seeded_search(naive: &Naive<'_>, random: &mut Random) -> Vec<Step> {
    let mut steps = Vec::new();
    loop {
        let moves = naive.moves(dirt_of(&replayed(naive.graph, &steps)));
        let drawn = (0..3).filter_map(|_| moves.get(random.below(moves.len().max(1))));
        let Some(&(edge, ..)) = drawn.min_by_key(|(_, agents, _)| agents) else { return steps };
        clean(naive.graph, &mut steps, edge);
        let is_guard = replayed(naive.graph, &steps).is_frontier(edge[1]);
        if is_guard && naive.graph.entrances().is_empty() && random.below(16) == 0 {
            steps.push(Step::recall(edge[1]));
        }
    }
}

#[test]
fn the_losing_step_of_a_seeded_search_is_the_first_by_the_naive_game() {
    let seeds = 60;
    let mut before_too_many = 0;
    for seed in 0..seeds {
        let mut random = Random::new(seed);
        let extra = if seed % 2 == 0 { 0 } else { 6 };
        let graph = seeded_graph(&mut random, 12, extra, seed as usize % 3);
        let mut naive = Naive::new(&graph);
        let best = naive.fewest(dirt_of(&Board::new(&graph)));
        for _ in 0..6 {
            let steps = seeded_search(&naive, &mut random);
            let mut board = Board::new(&graph);
            let first = steps.iter().position(|&step| {
                board.play(step).unwrap();
                board.agents() > best || naive.fewest(dirt_of(&board)) > best
            });
            let portfolio = SolveOptions::default();
            let budget = Budget::new(u64::MAX, 0, &portfolio.stop);
            let inquest = Inquest {
                graph: &graph,
                steps: &steps,
                agents: best,
                budget,
                portfolio: &portfolio,
            };
            let losing = inquest.losing_step();
            assert_eq!(losing.as_ref().map(|losing| losing.step), first, "seed {seed}");
            let Some(losing) = losing else { continue };

            assert!(losing.is_first, "seed {seed}");
            let moves = naive.moves(dirt_of(&replayed(&graph, &steps[..losing.step])));
            let &(_, agents, after) = moves.iter().find(|it| Some(it.0) == losing.better).unwrap();
            assert!(agents.max(naive.fewest(after)) <= best, "seed {seed}");
            before_too_many += u64::from(matches!(steps[losing.step].action(), Action::Move(..)));
            // Spare agents are about in these positions, wherever the steps have left them.
            for made in (0..losing.step).step_by(3) {
                let board = replayed(&graph, &steps[..made]);
                if board.agents() <= naive.fewest(dirt_of(&board)) {
                    check_position(&mut naive, &steps[..made]);
                }
            }
        }
    }
    assert!(before_too_many >= seeds, "{before_too_many}");
}

#[test]
fn a_position_that_is_out_of_work_is_unknown_and_never_lost() {
    let edges = (0..64).flat_map(|v| (0..6).map(move |bit| [v, v ^ 1 << bit]));
    let cube = graph_of(64, edges.filter(|[u, v]| u < v).collect(), &[]);
    let stop = Default::default();
    let answer = prospect(&Board::new(&cube), 23, &mut Budget::new(99, 0, &stop), None);
    assert_eq!(answer, Prospect::Unknown);
}

/// The naive game is too slow for trees on which several guards are stuck with agents to spare.
#[test]
fn counting_on_larger_trees_agrees_with_the_exhaustive_search() {
    let stop = Default::default();
    let mut stuck_with_spares = 0;
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let graph = seeded_graph(&mut random, 60, 0, seed as usize % 2);
        let naive = Naive::new(&graph);
        let mut steps = Vec::new();
        for _ in 0..12 {
            let moves = naive.moves(dirt_of(&replayed(&graph, &steps)));
            clean(&graph, &mut steps, moves[random.below(moves.len().min(12))].0);
            let board = replayed(&graph, &steps);
            let dirty: Vec<bool> = graph.edges().map(|edge| board.is_dirty(edge)).collect();
            for agents in board.agents() + 1..board.agents() + 4 {
                let mut budget = Budget::new(u64::MAX, 0, &stop);
                let searched = match graph.entrances() {
                    [] => {
                        QuietPosition { graph: &graph, dirty: &dirty }.decide(agents, &mut budget)
                    }
                    _ => Rest::of(&graph, &dirty).decide(agents, &mut budget),
                };
                // With no work, there is no search.
                match prospect(&board, agents, &mut Budget::new(0, 0, &stop), None) {
                    Prospect::Open(_) => {
                        assert!(matches!(searched, Finishing::By(_)), "seed {seed}")
                    }
                    Prospect::Lost(reason) => {
                        assert_eq!(searched, Finishing::Impossible, "seed {seed}");
                        let has_several = matches!(reason.cause, Cause::HardBranches { guards, .. } if guards.len() > 1);
                        stuck_with_spares += usize::from(has_several);
                    }
                    Prospect::Unknown => panic!("seed {seed} is not decided"),
                }
            }
        }
    }
    assert!(stuck_with_spares > 20, "{stuck_with_spares}");
}
