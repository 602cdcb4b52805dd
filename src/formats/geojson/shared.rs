//! Splits lines at the points that they have in common, other than their ends.
//!
//! Lines that run together, as the two directions of a street do, have the same points on both
//! sides. They are split only where they part.

use super::drawing::{Drawing, Line, flat_cell, rise};
use super::levels::{ANY, Levels};
use super::nodes::Nodes;
use crate::formats::facts::hash;

/// A point in the middle of a line.
#[derive(Clone, Copy)]
struct Bend {
    cell: [u64; 2],
    /// A hash of the points before and after it, in either order.
    sides: u64,
    /// Whether the line goes back the way it came.
    turns_back: bool,
    point: u32,
    level: u32,
}

pub(super) fn split(drawing: &Drawing, levels: &Levels, headroom: f64, nodes: &mut Nodes) {
    let mut bends = Vec::new();
    for (index, &line) in (0..).zip(&drawing.lines) {
        if line.last - line.first > 1 {
            add_bends(drawing, line, levels.of_line(index).middle, headroom, &mut bends);
        }
    }
    bends.sort_unstable_by_key(|bend| (bend.cell, bend.level, bend.point));
    let spot = |bend: &Bend| drawing.spot(bend.point);
    for stack in bends.chunk_by_mut(|a, b| a.cell == b.cell) {
        // A line with no level joins the others if they are on one.
        let lowest = stack[0].level;
        if stack.iter().all(|bend| bend.level == lowest || bend.level == ANY) {
            stack.iter_mut().for_each(|bend| bend.level = lowest);
        }
        stack.sort_by(|a, b| a.level.cmp(&b.level).then(spot(a)[2].total_cmp(&spot(b)[2])));
        let touch = |a: &Bend, b: &Bend| a.level == b.level && rise(spot(a), spot(b)) <= headroom;
        for place in stack.chunk_by(touch) {
            if place.iter().any(|bend| bend.sides != place[0].sides || bend.turns_back) {
                let points: Vec<u32> = place.iter().map(|bend| bend.point).collect();
                nodes.add_shared(&points, place[0].level);
            }
        }
    }
}

fn add_bends(drawing: &Drawing, line: Line, level: u32, headroom: f64, bends: &mut Vec<Bend>) {
    let with_cell = |point: u32| (point, flat_cell(drawing.spot(point)));
    let mut points: Vec<(u32, [u64; 2])> = (line.first..=line.last).map(with_cell).collect();
    points.dedup_by(|a, b| {
        a.1 == b.1 && rise(drawing.spot(a.0), drawing.spot(b.0)).abs() <= headroom
    });
    for three in points.windows(3) {
        let [(from, before), (point, cell), (to, after)] = [three[0], three[1], three[2]];
        let sides = hash([before.min(after), before.max(after)]);
        let turns_back =
            before == after && rise(drawing.spot(from), drawing.spot(to)) == 0.0 && cell != before;
        bends.push(Bend { cell, sides, turns_back, point, level });
    }
}
