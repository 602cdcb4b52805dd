//! Moves the places that have no position of their own off the passages of a map.
//!
//! Each tries some spots near it, and takes the one that is farthest from all other passages and
//! places. A spot counts as no farther than the middles of its own edges are, so that those do not
//! run along another passage either, and no farther than those edges stay from other places.

use std::f64::consts::TAU;

use super::cells::Cells;
use super::outline::Outline;
use super::point::{Point, cross, foot};

/// A place that is this far from everything stays where it is.
const CLEAR: f64 = 0.4;
/// The spots that are tried stand on rings of these radii, so many on each.
const RINGS: [f64; 2] = [0.7, 0.4];
const SPOTS: u32 = 24;
/// An edge that crosses another counts as this share of the clearance that it has otherwise.
const CROSSING: f64 = 0.5;
/// The segments that all the places together may be measured against.
const MOST_WORK: usize = 20_000_000;

pub(super) fn clear(outline: &Outline, points: &mut [Option<Point>], unplaced: &[usize]) {
    if unplaced.is_empty() {
        return;
    }
    // A lone place is an obstacle too, as an edge to itself.
    let mut edges = Vec::new();
    for (place, around) in outline.neighbours.iter().enumerate().filter(|it| points[it.0].is_some())
    {
        let later = around.iter().copied().filter(|&other| other > place);
        edges.extend(later.chain(around.is_empty().then_some(place)).map(|other| [place, other]));
    }
    let at = |points: &[Option<Point>], place: usize| points[place].unwrap_or_default();
    let segments: Vec<_> = edges.iter().map(|ends| ends.map(|end| at(points, end))).collect();
    let Some(mut cells) = Cells::of_segments(&segments, 0.0) else { return };

    // Dead ends have the most choice, so they go last. A second round mends what later moves spoiled.
    let mut turns = unplaced.to_vec();
    turns.sort_by_key(|&place| outline.neighbours[place].len() == 1);
    let mut work = 0;
    for place in turns.repeat(2) {
        let here = at(points, place);
        let around: Vec<Point> =
            outline.neighbours[place].iter().map(|&it| at(points, it)).collect();
        let mut others = Vec::new();
        // The cells know where the edges were, and none has moved farther than this since.
        cells.near([here; 2], 4.0 * RINGS[0] + CLEAR, |edge| {
            if !edges[edge].contains(&place) {
                others.push(edges[edge].map(|end| at(points, end)));
            }
        });
        work += others.len() * (1 + around.len());
        if clearance(here, &around, &others) >= CLEAR {
            continue;
        }
        work += others.len() * (1 + around.len()) * RINGS.len() * SPOTS as usize;
        if work + cells.work > MOST_WORK {
            return;
        }
        let centre = if let [only] = around[..] { only } else { here };
        let ring =
            |radius| (0..SPOTS).map(move |turn| (radius, f64::from(turn) / f64::from(SPOTS)));
        let spots = RINGS.into_iter().flat_map(ring);
        let spots = spots.map(|(radius, turn)| centre + Point::polar(radius, TAU * turn));
        let rated = spots.chain([here]).map(|spot| (clearance(spot, &around, &others), spot));
        points[place] = rated.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, spot)| spot);
    }
}

/// How far a spot with edges to `around` stays from some other segments.
fn clearance(spot: Point, around: &[Point], others: &[[Point; 2]]) -> f64 {
    let mut least = f64::INFINITY;
    let mut share = 1.0;
    for &other in others {
        least = least.min((foot(spot, other) - spot).length());
        for &neighbour in around {
            for end in other.into_iter().filter(|&end| end != neighbour) {
                least = least.min((foot(end, [spot, neighbour]) - end).length());
            }
            let middle = (spot + neighbour) * 0.5;
            if cross([spot, neighbour], other) {
                share = CROSSING;
            } else {
                least = least.min(2.0 * (foot(middle, other) - middle).length());
            }
        }
    }
    least.min(2.0 * RINGS[0]) * share
}
