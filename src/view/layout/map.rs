//! Draws a graph on the positions that its file gives, north up.
//!
//! A place with a position is only scaled, apart from those that share one spot. The others go
//! between their neighbours, and off the other passages.

use std::collections::HashMap;
use std::f64::consts::TAU;

use super::outline::Outline;
use super::point::{Point, corners};
use super::{free, unplaced};

/// A map is at most this many units across, however short its usual edge.
const WIDEST: f64 = 20_000.0;
/// How far places that share a spot stand from it, at least.
const NUDGE: f64 = 0.2;
/// How far a place without a position starts from its neighbour.
const SPOKE: f64 = 0.7;
/// The turn from one spoke to the next, which never repeats a direction.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
/// Rounds in which places without a position move to the middle of their neighbours.
const SMOOTHING: usize = 30;

/// `None` if the positions make no map, because they are all the same.
pub(super) fn draw(outline: &Outline) -> Option<Vec<Point>> {
    let mut points = projected(outline);
    rescale(outline, &mut points)?;
    let guessed = place_between_neighbours(outline, &mut points);
    unplaced::clear(outline, &mut points, &guessed);
    part_coinciding(&mut points);
    Some(with_the_rest_below(outline, &points))
}

/// On the page y grows downwards. Degrees of longitude shrink with the cosine of the latitude, which
/// is true enough for a town or a country.
fn projected(outline: &Outline) -> Vec<Option<Point>> {
    let known: Vec<Point> = outline.positions.iter().flatten().copied().collect();
    let [low, high] = corners(&known);
    let mut shrink = 1.0;
    let mut crosses_date_line = false;
    if outline.is_geographic {
        shrink = libm::cos(((low.y + high.y) / 2.0).to_radians()).max(0.01);
        crosses_date_line = high.x - low.x > 180.0 && known.iter().all(|p| p.x.abs() > 90.0);
    }
    let project = |p: Point| {
        let east = if crosses_date_line && p.x < 0.0 { p.x + 360.0 } else { p.x };
        Point::new(east * shrink, -p.y)
    };
    outline.positions.iter().map(|position| position.map(project)).collect()
}

/// Moves the map to the origin, and makes its unit the median of the places' shortest edges.
fn rescale(outline: &Outline, points: &mut [Option<Point>]) -> Option<()> {
    let known: Vec<Point> = points.iter().flatten().copied().collect();
    let [low, high] = corners(&known);
    let across = Some((high - low).length()).filter(|&across| across > 0.0)?;
    let mut shortest = Vec::new();
    for (place, around) in outline.neighbours.iter().enumerate() {
        let Some(here) = points[place].filter(|_| !outline.is_waypoint[place]) else { continue };
        let lengths = around.iter().filter_map(|&other| Some((points[other]? - here).length()));
        shortest.extend(lengths.filter(|&length| length > 0.0).min_by(f64::total_cmp));
    }
    shortest.sort_by(f64::total_cmp);
    let usual = shortest.get(shortest.len() / 2).copied();
    let unit = usual.unwrap_or(across / (known.len() as f64).sqrt()).max(across / WIDEST);
    for point in points.iter_mut().flatten() {
        *point = (*point - low) * (1.0 / unit);
    }
    Some(())
}

/// Each place without a position starts beside a neighbour that has one, and those on the way between
/// two others then even out. Waypoints do not, as they would hide behind the straight way. Gives them all.
fn place_between_neighbours(outline: &Outline, points: &mut [Option<Point>]) -> Vec<usize> {
    let mut queue: Vec<usize> = (0..outline.len()).filter(|&at| points[at].is_some()).collect();
    let known = queue.len();
    let mut next = 0;
    while let Some(&place) = queue.get(next) {
        for &other in &outline.neighbours[place] {
            if points[other].is_none() {
                let spoke = Point::polar(SPOKE, GOLDEN_ANGLE * queue.len() as f64);
                points[other] = points[place].map(|point| point + spoke);
                queue.push(other);
            }
        }
        next += 1;
    }
    let guessed = queue.split_off(known);
    let mut movable = guessed.clone();
    movable.retain(|&place| outline.neighbours[place].len() > 1 && !outline.is_waypoint[place]);
    for _ in 0..SMOOTHING {
        for &place in &movable {
            let around = &outline.neighbours[place];
            let sum =
                around.iter().filter_map(|&at| points[at]).fold(Point::default(), |a, b| a + b);
            points[place] = Some(sum * (1.0 / around.len() as f64));
        }
    }
    guessed
}

/// Sets places that share a spot, such as the two ends of a lift, on a small ring around it.
fn part_coinciding(points: &mut [Option<Point>]) {
    let mut by_spot: HashMap<[i64; 2], Vec<usize>> = HashMap::new();
    for (place, point) in points.iter().enumerate() {
        if let Some(point) = point {
            by_spot
                .entry([point.x, point.y].map(|c| (c * 1e3).round() as i64))
                .or_default()
                .push(place);
        }
    }
    for places in by_spot.values().filter(|places| places.len() > 1) {
        let radius = NUDGE * (places.len() as f64 / 2.0).sqrt();
        for (turn, &place) in places.iter().enumerate() {
            let offset = Point::polar(radius, TAU * turn as f64 / places.len() as f64);
            points[place] = points[place].map(|point| point + offset);
        }
    }
}

/// Components with no position at all are drawn freely, under the map.
fn with_the_rest_below(outline: &Outline, points: &[Option<Point>]) -> Vec<Point> {
    let placed: Vec<Point> = points.iter().flatten().copied().collect();
    if placed.len() == points.len() {
        return placed;
    }
    let [low, high] = corners(&placed);
    let corner = Point::new(low.x, high.y + 2.0);
    let rest = free::draw(outline, |place| points[place].is_none());
    points.iter().zip(rest).map(|(point, free)| point.unwrap_or(corner + free)).collect()
}
