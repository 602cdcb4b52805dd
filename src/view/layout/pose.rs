//! Turns, coils, scales and packs finished drawings so that they suit a screen.

use std::f64::consts::{PI, TAU};

use super::cells::{Cells, crossings};
use super::piece::Piece;
use super::point::{Point, corners};

/// The width of a screen over its height.
pub(super) const ASPECT: f64 = 1.5;

/// The angles that are tried within a half turn.
const TURNS: u32 = 36;
/// A drawing is coiled if it is this many times as long as a turn of the spiral is wide.
const THIN: f64 = 15.0;
/// The gap between the turns of a spiral, and between two drawings on a shelf.
const COIL_GAP: f64 = 2.5;
const SHELF_GAP: f64 = 1.5;
/// About this many vertices are measured to find the usual gap.
const SAMPLES: usize = 500;

fn extent(points: &[Point]) -> Point {
    let [low, high] = corners(points);
    high - low
}

/// Turns edges that meet at right angles upright, and any other drawing to where it is largest.
pub(super) fn level(piece: &Piece, points: &mut [Point]) {
    let turned = |angle: f64| -> Vec<Point> {
        let by = Point::polar(1.0, angle);
        points.iter().map(|p| p.turned(by)).collect()
    };
    // Four times the angle is the same for all four sides of a square.
    let grain = piece.edges.iter().fold(Point::default(), |sum, &[u, v]| {
        let along = (points[u] - points[v]).unit();
        sum + along.turned(along).turned(along.turned(along))
    });
    let is_square = grain.length() > 0.5 * piece.edges.len() as f64;
    let first = if is_square { -grain.angle() / 4.0 } else { 0.0 };
    let choices = if is_square { 2 } else { TURNS };
    let angles = (0..choices).map(|choice| first + PI * f64::from(choice) / f64::from(choices));
    let room = |points: &[Point]| (extent(points).x / ASPECT).max(extent(points).y);
    if let Some(best) = angles.map(turned).min_by(|a, b| room(a).total_cmp(&room(b))) {
        points.copy_from_slice(&best);
    }
}

/// Winds a long, thin drawing into a spiral, unless that may add a crossing to a tree.
pub(super) fn coil(piece: &Piece, points: &mut [Point]) {
    let [low, high] = corners(points);
    let far = *points.iter().max_by(|a, b| a.x.total_cmp(&b.x)).unwrap_or(&high);
    let near = *points.iter().min_by(|a, b| a.x.total_cmp(&b.x)).unwrap_or(&low);
    let axis = (far - near).unit();
    let flat: Vec<Point> = points.iter().map(|p| p.turned(Point::new(axis.x, -axis.y))).collect();
    let [low, high] = corners(&flat);
    let pitch = high.y - low.y + COIL_GAP;
    if high.x - low.x < THIN * pitch {
        return;
    }
    let wind = |p: &Point| {
        let radius = (pitch * pitch + (p.x - low.x) * pitch / PI).sqrt();
        Point::polar(radius + p.y - low.y, TAU * radius / pitch)
    };
    let coiled: Vec<Point> = flat.iter().map(wind).collect();
    if !piece.is_tree() || crossings(piece, &coiled) == Some(0) {
        points.copy_from_slice(&coiled);
    }
}

/// Shrinks a sprawling drawing, so that its long paths bend when it is spread out again.
pub(super) fn squeeze(points: &mut [Point]) {
    let factor = (2.0 * (points.len() as f64).sqrt() / extent(points).length()).clamp(0.55, 1.0);
    points.iter_mut().for_each(|p| *p = *p * factor);
}

/// Scales a drawing so that nine vertices in ten have no other within distance 1.
pub(super) fn normalise(points: &mut [Point]) {
    let mut cells = Cells::of_points(points);
    let gap = |v: usize| {
        let mut least = 2.0f64;
        cells.near([points[v]; 2], least, |w| {
            if w != v {
                least = least.min((points[w] - points[v]).length());
            }
        });
        least
    };
    let mut gaps: Vec<f64> =
        (0..points.len()).step_by(points.len() / SAMPLES + 1).map(gap).collect();
    gaps.sort_by(f64::total_cmp);
    let factor = 1.0 / gaps[gaps.len() / 10].max(0.02);
    points.iter_mut().for_each(|p| *p = *p * factor);
}

/// Moves the drawings onto shelves, the tallest first, starting at the origin.
pub(super) fn pack(drawings: &mut [Vec<Point>]) {
    let room = |points: &[Point]| extent(points) + Point::new(SHELF_GAP, SHELF_GAP);
    let area: f64 = drawings.iter().map(|points| room(points).x * room(points).y).sum();
    let mut drawings: Vec<_> = drawings.iter_mut().map(|points| (room(points), points)).collect();
    drawings.sort_by(|a, b| b.0.y.total_cmp(&a.0.y));
    let width = drawings.iter().fold((area * ASPECT).sqrt(), |most, (room, _)| most.max(room.x));
    let mut corner = Point::default();
    let mut bottom = 0.0f64;
    for (room, points) in drawings {
        if corner.x + room.x > 1.2 * width {
            corner = Point::new(0.0, bottom);
        }
        let shift = corner - corners(points)[0];
        points.iter_mut().for_each(|p| *p = *p + shift);
        corner.x += room.x;
        bottom = bottom.max(corner.y + room.y);
    }
}
