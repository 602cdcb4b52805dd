//! What a file says of the ground, beyond which vertices are joined.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::facts::{Point, store};
use super::ids::Vertex;
use super::register::Register;

/// The mean radius of the Earth, in metres.
const EARTH_RADIUS: f64 = 6_371_009.0;
/// Positions that span less than this, and lie away from the origin, are degrees within a town.
const TOWN_SPAN: f64 = 0.5;
/// How far a parallel passage bows out, as a share of the distance between its ends.
const BOW: f64 = 0.2;
/// How far a loop reaches, as a share of the mean edge.
const LOOP_REACH: f64 = 0.4;
/// The angle between a loop's two legs, and that from one loop at a vertex to the next.
const LOOP_OPENING: f64 = TAU / 10.0;
const LOOP_TURN: f64 = TAU * 0.382;

/// Each list is empty if the file says nothing of it.
#[derive(Clone, Debug, Default)]
pub(super) struct Geography {
    /// Indexed by vertex.
    pub positions: Vec<Option<Point>>,
    pub is_geographic: bool,
    pub crs: Option<serde_json::Value>,
    /// Indexed by edge.
    pub lengths: Vec<Option<f64>>,
    /// In the order of their waypoints.
    pub kept: Vec<KeptRepeat>,
    /// Parallel edges and loops that were not kept.
    pub merged: usize,
    /// The size of each factor, if the graph was made as a product.
    pub sides: Vec<u32>,
    pub register: Option<Arc<Register>>,
}

/// A parallel edge, which runs through one waypoint, or a loop, which runs through two.
#[derive(Clone, Debug)]
pub(super) struct KeptRepeat {
    pub ends: [Vertex; 2],
    pub waypoints: Vec<Vertex>,
    /// How many kept repeats have the same ends, and come before it.
    pub ordinal: usize,
    pub middle: Option<Point>,
}

/// Positions and labels as a reader gathers them, by the vertices' places in some order.
#[derive(Clone, Debug, Default)]
pub(crate) struct VertexFacts {
    pub(super) positions: Vec<Option<Point>>,
    pub(super) labels: Vec<Option<Box<str>>>,
    /// Whether the positions are in degrees, if the file says.
    is_geographic: Option<bool>,
    /// The system of the positions, as the `crs` member of GeoJSON.
    pub crs: Option<serde_json::Value>,
}

impl VertexFacts {
    pub fn set_position(&mut self, vertex: u32, point: Point) {
        let finite = Some(point).filter(|point| point.iter().all(|value| value.is_finite()));
        store(&mut self.positions, vertex as usize, finite);
    }

    pub fn set_label(&mut self, vertex: u32, label: &str) {
        store(&mut self.labels, vertex as usize, (!label.is_empty()).then(|| label.into()));
    }

    pub fn set_geographic(&mut self, is_geographic: bool) {
        self.is_geographic = Some(is_geographic);
    }

    /// Moves the facts of each vertex `v` to `places[v]`.
    pub(super) fn renumber(&mut self, places: &[u32]) {
        for (position, &place) in std::mem::take(&mut self.positions).into_iter().zip(places) {
            store(&mut self.positions, place as usize, position);
        }
        for (label, &place) in std::mem::take(&mut self.labels).into_iter().zip(places) {
            store(&mut self.labels, place as usize, label);
        }
    }

    /// Some programs write 0, 0 for every vertex that has no position.
    pub(super) fn has_positions(&self) -> bool {
        let mut points = self.positions.iter().flatten();
        let Some(first) = points.next() else { return false };
        points.clone().next().is_none() || points.any(|point| point != first)
    }

    pub(super) fn are_in_degrees(&self) -> bool {
        let points = self.positions.iter().flatten().copied();
        let first = points.clone().next().unwrap_or_default();
        let is_near_first = |point: Point| distance(point, first, false) < TOWN_SPAN;
        let is_town = || {
            distance(first, [0.0; 2], false) > 4.0 * TOWN_SPAN && points.clone().all(is_near_first)
        };
        self.is_geographic.unwrap_or_else(is_town) && are_degrees(points)
    }
}

impl Geography {
    /// Puts each waypoint where the file has its passage, or else beside the ends.
    pub fn place_waypoints(&mut self, mean_edge: f64) {
        for repeat in &self.kept {
            let [Some(from), Some(to)] = repeat.ends.map(|end| self.positions[end]) else {
                continue;
            };
            if let [waypoint] = repeat.waypoints[..] {
                let bowed = || bow(from, to, repeat.ordinal);
                self.positions[waypoint] = Some(repeat.middle.unwrap_or_else(bowed));
                continue;
            }
            let turn = LOOP_TURN * repeat.ordinal as f64;
            let middle = repeat.middle.filter(|&middle| middle != from);
            let angle = middle.map_or(0.0, |[x, y]| libm::atan2(y - from[1], x - from[0])) + turn;
            let reach =
                middle.map_or(LOOP_REACH * mean_edge, |middle| distance(from, middle, false));
            for (&waypoint, side) in repeat.waypoints.iter().zip([-0.5, 0.5]) {
                let (north, east) = libm::sincos(angle + side * LOOP_OPENING);
                self.positions[waypoint] = Some([from[0] + reach * east, from[1] + reach * north]);
            }
        }
    }
}

/// A point beside the middle of a line: to the left and the right in turn, and ever further out.
fn bow(from: Point, to: Point, ordinal: usize) -> Point {
    let side = if ordinal.is_multiple_of(2) { 1.0 } else { -1.0 };
    let out = side * BOW * (ordinal / 2 + 1) as f64;
    [
        from[0].midpoint(to[0]) - out * (to[1] - from[1]),
        from[1].midpoint(to[1]) + out * (to[0] - from[0]),
    ]
}

/// Whether the points can be longitudes and latitudes.
pub(crate) fn are_degrees(mut points: impl Iterator<Item = Point>) -> bool {
    points.all(|[x, y]| x.abs() <= 180.0 && y.abs() <= 90.0)
}

/// In the points' own units, or in metres along a great circle if they are in degrees.
pub(crate) fn distance(a: Point, b: Point, are_in_degrees: bool) -> f64 {
    if !are_in_degrees {
        return libm::hypot(a[0] - b[0], a[1] - b[1]);
    }
    let haversine = |degrees: f64| libm::pow(libm::sin(degrees.to_radians() / 2.0), 2.0);
    let cosines = libm::cos(a[1].to_radians()) * libm::cos(b[1].to_radians());
    let half_chord = (haversine(a[1] - b[1]) + cosines * haversine(a[0] - b[0])).sqrt();
    2.0 * EARTH_RADIUS * libm::asin(half_chord.min(1.0))
}
