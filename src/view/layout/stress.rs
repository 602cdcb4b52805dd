//! Places vertices so that distances on the page follow distances in the graph.
//!
//! This is stress minimisation by stochastic gradient descent. In a large graph a few pivots stand
//! for all the distant vertices.

use super::piece::Piece;
use super::point::Point;
use crate::graph::NONE;
use crate::random::Random;

const EPOCHS: usize = 30;
/// The share of its error that the shortest spring corrects in the last epoch.
const LAST_RATE: f64 = 0.02;
/// Up to this many vertices, every pair has a spring.
const ALL_PAIRS: usize = 500;
/// Beyond that, about this many springs lead to pivots.
const PIVOT_SPRINGS: usize = 400_000;
/// Each vertex also has springs to this many of those two hops away.
const NEARBY: usize = 12;

struct Spring {
    ends: [u32; 2],
    length: f32,
    /// How strongly each end follows.
    weights: [f32; 2],
}

impl Spring {
    fn new(ends: [usize; 2], hops: u32, shares: [usize; 2]) -> Self {
        let length = hops as f32;
        let weights = shares.map(|share| share as f32 / (length * length));
        Self { ends: ends.map(|v| v as u32), length, weights }
    }
}

pub(super) fn settle(piece: &Piece, seed: u64) -> Vec<Point> {
    let mut random = Random::new(seed);
    let mut springs = if piece.len() <= ALL_PAIRS { all_pairs(piece) } else { sparse(piece) };
    let mut points: Vec<Point> =
        (0..piece.len()).map(|_| Point::new(random.fraction(), random.fraction())).collect();
    let longest = f64::from(springs.iter().fold(1.0, |most, spring| spring.length.max(most)));
    let mut rate = longest * longest;
    let cooling = libm::pow(LAST_RATE / rate, 1.0 / (EPOCHS - 1) as f64);
    for _ in 0..EPOCHS {
        random.shuffle(&mut springs);
        for spring in &springs {
            let [u, v] = spring.ends.map(|v| v as usize);
            let apart = points[u] - points[v];
            let excess = apart * (0.5 - 0.5 * f64::from(spring.length) / apart.length().max(1e-9));
            let [near, far] = spring.weights.map(|weight| (f64::from(weight) * rate).min(1.0));
            points[u] = points[u] - excess * near;
            points[v] = points[v] + excess * far;
        }
        rate *= cooling;
    }
    points
}

fn all_pairs(piece: &Piece) -> Vec<Spring> {
    let from = |u: usize| {
        let hops = piece.reach(u).hops;
        (0..u).map(move |v| Spring::new([u, v], hops[v], [1, 1]))
    };
    (0..piece.len()).flat_map(from).collect()
}

fn sparse(piece: &Piece) -> Vec<Spring> {
    let count = piece.len();
    let mut springs: Vec<Spring> =
        piece.edges.iter().map(|&ends| Spring::new(ends, 1, [1, 1])).collect();
    let mut seen_from = vec![usize::MAX; count];
    for (u, around) in piece.neighbours.iter().enumerate() {
        seen_from[u] = u;
        for &v in around {
            seen_from[v] = u;
        }
        // Starting at `u` spreads the springs among a hub's neighbours.
        let beyond = around.iter().flat_map(|&v| {
            let next = &piece.neighbours[v];
            (0..next.len().min(NEARBY)).map(move |place| next[(u + place) % next.len()])
        });
        let fresh = beyond.filter(|&w| std::mem::replace(&mut seen_from[w], u) != u);
        springs.extend(fresh.take(NEARBY).map(|w| Spring::new([u, w], 2, [1, 0])));
    }

    // Each pivot is the vertex farthest from those before it.
    let mut pivots = Vec::new();
    // For each vertex, the hops to its nearest pivot, and which that is.
    let mut nearest = vec![(NONE, 0); count];
    for index in 0..(PIVOT_SPRINGS / count).clamp(30, 200) {
        let pivot = (0..count).max_by_key(|&v| nearest[v].0).unwrap_or(0);
        let hops = piece.reach(pivot).hops;
        for v in 0..count {
            nearest[v] = nearest[v].min((hops[v], index));
        }
        pivots.push((pivot, hops, Vec::new()));
    }
    nearest.sort_unstable();
    for (hops, index) in nearest {
        let (_, _, region) = &mut pivots[index];
        region.push(hops);
    }
    for (pivot, hops, region) in pivots {
        // A pivot's weight counts the vertices of its region that are nearer to it than to `v`.
        springs.extend((0..count).filter(|&v| hops[v] > 1).map(|v| {
            let share = region.partition_point(|&within| 2 * within <= hops[v]);
            Spring::new([v, pivot], hops[v], [share, 0])
        }));
    }
    springs
}
