//! Spreads a drawing out evenly, by moves that never add a crossing.
//!
//! Edges pull like springs, and vertices and edges push what is near. Only one vertex moves at a time,
//! and only its own edges move with it. So counting their crossings before and after is enough.

use super::cells::Cells;
use super::piece::Piece;
use super::point::{Point, foot};

const ROUNDS: usize = 200;
const LONGEST_MOVE: f64 = 0.4;
/// Vertices push each other within this distance.
const RANGE: f64 = 2.2;
/// Edges push vertices within this distance.
const CLEARANCE: f64 = 0.7;
/// The strengths of the three forces.
const SPRING: f64 = 1.5;
const VERTEX_PUSH: f64 = 0.7;
const EDGE_PUSH: f64 = 0.5;
/// A move is these shares of the last move and of the force.
const MOMENTUM: f64 = 0.7;
const RESPONSE: f64 = 0.12;

/// Stops when `budget` entries have been looked at, so that a hub cannot make it slow.
pub(super) fn relax(piece: &Piece, points: &mut [Point], mut budget: usize) {
    let mut drift = vec![Point::default(); points.len()];
    for round in 0..ROUNDS {
        let mut vertices = Cells::of_points(points);
        // Each end moves once in a round, so an edge stays within this margin of its box.
        let Some(mut edges) = Cells::of_edges(piece, points, LONGEST_MOVE) else { return };
        let longest = LONGEST_MOVE * (1.0 - round as f64 / ROUNDS as f64).sqrt();
        for v in 0..points.len() {
            if vertices.work + edges.work > budget {
                return;
            }
            let pull = force(piece, points, v, &mut vertices, &mut edges);
            let wish = drift[v] * MOMENTUM + pull * RESPONSE;
            let shift = wish.unit() * wish.length().min(longest);
            // Each of a hub's edges lies near all its others, so one move can use up the budget.
            let mut crossed_from = |place: Point| -> Option<usize> {
                let mut count = 0;
                for &w in &piece.neighbours[v] {
                    count += edges.crossed(piece, points, [place, points[w]], v);
                    if edges.work > budget {
                        return None;
                    }
                }
                Some(count)
            };
            let Some(after) = crossed_from(points[v] + shift) else { return };
            let allowed = after == 0 || crossed_from(points[v]).is_some_and(|now| after <= now);
            drift[v] = if allowed { shift } else { Point::default() };
            points[v] = points[v] + drift[v];
        }
        budget = budget.saturating_sub(vertices.work + edges.work);
    }
}

fn force(
    piece: &Piece,
    points: &[Point],
    v: usize,
    others: &mut Cells,
    edges: &mut Cells,
) -> Point {
    let here = points[v];
    let mut sum = Point::default();
    for &w in &piece.neighbours[v] {
        let along = points[w] - here;
        sum = sum + along.unit() * (SPRING * (along.length() / piece.rest_length(v, w) - 1.0));
    }
    let mut repel = |from: Point, range: f64, strength: f64| {
        let away = here - from;
        if away.dot(away) < range * range {
            let distance = away.length().max(1e-9);
            sum = sum + away * (strength * (1.0 / distance.max(0.1) - 1.0 / range) / distance);
        }
    };
    others.near([here; 2], RANGE, |w| repel(points[w], RANGE, VERTEX_PUSH));
    edges.near([here; 2], CLEARANCE - LONGEST_MOVE, |edge| {
        if !piece.edges[edge].contains(&v) {
            repel(foot(here, piece.segment(edge, points)), CLEARANCE, EDGE_PUSH);
        }
    });
    sum
}
