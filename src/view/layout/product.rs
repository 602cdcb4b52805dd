//! Draws a product of graphs, such as a grid or a torus, by its coordinates.

use super::cells::Cells;
use super::outline::Outline;
use super::point::{Point, foot};
use super::pose;

/// How far the ends of an edge that closes a ring step aside, so that it runs between two rows.
const ASIDE: f64 = 0.45;
/// An edge that comes nearer than this to a third vertex seems to pass through it.
const GRAZING: f64 = 0.25;
/// The cells that the search for such an edge may look at, for each vertex.
const WORK: usize = 2_000;

/// `None` if some place has no coordinates, or if they would hide an edge behind a vertex.
pub(super) fn draw(outline: &Outline) -> Option<Vec<Point>> {
    let straight: Vec<Point> = outline.coordinates.iter().copied().collect::<Option<_>>()?;
    let mut points = straight.clone();
    for (place, around) in outline.neighbours.iter().enumerate() {
        let spans = || around.iter().map(|&other| straight[other] - straight[place]);
        if spans().any(|span| span.x.abs() > 1.5) {
            points[place].y -= ASIDE;
        }
        if spans().any(|span| span.y.abs() > 1.5) {
            points[place].x -= ASIDE;
        }
    }
    if points.is_empty() {
        return None;
    }
    pose::normalise(&mut points);
    (!hides_an_edge(outline, &points)).then_some(points)
}

fn hides_an_edge(outline: &Outline, points: &[Point]) -> bool {
    let mut cells = Cells::of_points(points);
    for (u, around) in outline.neighbours.iter().enumerate() {
        for &v in around.iter().filter(|&&v| v > u) {
            let edge = [points[u], points[v]];
            let mut is_hidden = false;
            cells.near(edge, GRAZING, |w| {
                is_hidden |=
                    w != u && w != v && (foot(points[w], edge) - points[w]).length() < GRAZING;
            });
            if is_hidden || cells.work > WORK * points.len() {
                return true;
            }
        }
    }
    false
}
