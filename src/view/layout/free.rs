//! Draws a graph that has no positions of its own, each component by the method that suits it.

use super::outline::Outline;
use super::piece::Piece;
use super::point::Point;
use super::{cells, grid, pose, relax, stress, tree};

/// The work that each vertex may spend on evening out, and the most for a whole graph.
const RELAXING: usize = 60_000;
const RELAXING_IN_ALL: usize = 120_000_000;
/// A sparse graph is drawn several times, with up to this many pairs of vertices in all.
const RETRYING: usize = 300_000;
const MOST_TRIES: usize = 24;

/// A point for each place. Only the components of the places that are `wanted` are drawn.
pub(super) fn draw(outline: &Outline, wanted: impl Fn(usize) -> bool) -> Vec<Point> {
    let mut pieces = Piece::all_of(outline);
    pieces.retain(|piece| wanted(piece.places[0]));
    let work = RELAXING.min(RELAXING_IN_ALL / outline.len().max(1));
    let mut drawings: Vec<Vec<Point>> = pieces.iter().map(|it| draw_piece(it, work)).collect();
    pose::pack(&mut drawings);
    let mut points = vec![Point::default(); outline.len()];
    for (piece, drawing) in pieces.iter().zip(drawings) {
        for (&place, point) in piece.places.iter().zip(drawing) {
            points[place] = point;
        }
    }
    points
}

fn draw_piece(piece: &Piece, work: usize) -> Vec<Point> {
    let lattice = grid::lattice(piece);
    let is_loose = lattice.is_none() && 2 * piece.edges.len() <= 3 * piece.len();
    let mut points = match lattice {
        Some(points) => points,
        None if piece.is_tree() => tree::wedges(piece),
        None if is_loose => least_tangled(piece),
        None => stress::settle(piece, 0),
    };
    pose::level(piece, &mut points);
    pose::coil(piece, &mut points);
    if is_loose {
        if piece.is_tree() {
            pose::squeeze(&mut points);
        }
        relax::relax(piece, &mut points, work * piece.len());
        pose::level(piece, &mut points);
    }
    pose::normalise(&mut points);
    points
}

fn least_tangled(piece: &Piece) -> Vec<Point> {
    let tries = (RETRYING / piece.len().pow(2)).min(piece.len()).min(MOST_TRIES);
    let crossings_in = |points: &[Point]| cells::crossings(piece, points).unwrap_or(usize::MAX);
    let mut best = stress::settle(piece, 0);
    let mut least = if tries > 1 { crossings_in(&best) } else { 0 };
    for seed in 1..tries as u64 {
        if least == 0 {
            break;
        }
        let points = stress::settle(piece, seed);
        let crossings = crossings_in(&points);
        if crossings < least {
            best = points;
            least = crossings;
        }
    }
    best
}
