//! Chooses the side of a point on which words stay clear of its lines.
//!
//! The side is only a preference. How large the words are beside the graph depends on the format and the zoom,
//! so it is the formats that keep words off each other.

use std::cmp::Reverse;
use std::f64::consts::{FRAC_PI_2, TAU};

use super::recording::{Badge, Scene};
use crate::graph::NONE;
use crate::view::layout::Point;

/// The sides of a point, which count clockwise from the top.
pub(in crate::view) const SIDES: usize = 16;
/// A name fits inside its vertex if it is at most as wide as this many digits.
const TERSE: usize = 5;
/// Words are wide, so they fit better above or below. This is how much that counts.
const UPRIGHT_BONUS: f64 = 0.15;

pub(in crate::view) fn direction(side: usize) -> Point {
    Point::polar(1.0, TAU * side as f64 / SIDES as f64 - FRAC_PI_2)
}

/// What stands in the way around a point.
#[derive(Clone, Copy, Default)]
struct Compass {
    /// For each side, the cosine of the angle to the nearest obstacle, or 0 beyond a right angle.
    blocked: [f64; SIDES],
    lines: usize,
}

impl Compass {
    fn avoid(&mut self, directions: &[Point; SIDES], obstacle: Point) {
        let obstacle = obstacle.unit();
        for (blocked, direction) in self.blocked.iter_mut().zip(directions) {
            *blocked = blocked.max(direction.dot(obstacle));
        }
    }

    /// Gives the freest side, which is then in the way itself.
    fn take_side(&mut self, directions: &[Point; SIDES]) -> usize {
        let cost = |side: usize| self.blocked[side] - UPRIGHT_BONUS * directions[side].y.abs();
        let side = (0..SIDES).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
        self.avoid(directions, directions[side]);
        side
    }
}

pub(in crate::view) fn choose_bearings(scene: &mut Scene) {
    let directions: [Point; SIDES] = std::array::from_fn(direction);
    let mut labelled = labelled_points(scene);
    let points = &scene.stage.points;
    let of_witness = scene.witness.iter_mut().flat_map(|witness| &mut witness.badges);
    let badges: Vec<&mut Badge> = scene.badges.iter_mut().chain(of_witness).collect();

    // Only the points that have words beside them get a compass, and those with badges come first.
    let mut slots = vec![NONE; scene.named.len()];
    let mut compasses = Vec::new();
    for point in badges.iter().map(|badge| badge.at[0]).chain(labelled.iter().copied()) {
        if slots[point as usize] == NONE {
            slots[point as usize] = compasses.len() as u32;
            compasses.push(Compass::default());
        }
    }
    let slot = |point: u32| slots[point as usize] as usize;
    let along = |[from, to]: [u32; 2]| points[to as usize] - points[from as usize];
    for &[a, b] in scene.lines.iter().map(|line| &line.ends) {
        for ends in [[a, b], [b, a]] {
            if let Some(compass) = compasses.get_mut(slot(ends[0])) {
                compass.avoid(&directions, along(ends));
                compass.lines += 1;
            }
        }
    }

    // Where not all names fit, those of junctions and dead ends say the most.
    let badged = badges.iter().map(|badge| slot(badge.at[0]) + 1).max().unwrap_or(0);
    labelled.sort_by_key(|&point| {
        let lines = compasses[slot(point)].lines;
        (slot(point) >= badged, lines == 2, Reverse(lines))
    });
    for point in labelled {
        scene.labels.push((point, compasses[slot(point)].take_side(&directions)));
    }
    for badge in badges {
        let [a, b] = badge.at;
        let mut compass = compasses[slot(a)];
        if a != b {
            compass = Compass::default();
            compass.avoid(&directions, along([a, b]));
            compass.avoid(&directions, along([b, a]));
        }
        badge.side = compass.take_side(&directions);
    }
}

/// The points whose names stand beside them: none, if every name fits inside its vertex. On a map,
/// vertices may be too close for that, and the tags of a crew would hide them.
fn labelled_points(scene: &Scene) -> Vec<u32> {
    let places = (0..scene.named.len()).filter(|&point| !scene.stage.is_bend(point));
    let width = |point| scene.name(point).chars().map(|c| c.len_utf8().div_ceil(2)).sum::<usize>();
    if !scene.stage.is_map
        && scene.crew.is_none()
        && places.clone().all(|point| width(point) <= TERSE)
    {
        return Vec::new();
    }
    places.map(|point| point as u32).collect()
}
