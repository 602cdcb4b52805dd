//! The lines and points of a map, and distances between them.

use std::ops::Range;

use super::properties::Properties;
use crate::graph::{Point, distance};

/// East, north and up. The height is NaN where none is given.
pub(super) type Spot = [f64; 3];

/// Coordinates that differ by less are the same, but for rounding.
const SAME: f64 = 1e-9;
/// Along a meridian, on the sphere that lengths are measured on.
const METRES_IN_A_DEGREE: f64 = 111_195.084;
/// A step of more degrees than this, to the east or west, crosses the antimeridian.
const WIDEST_STEP: f64 = 300.0;
/// Nearer to a pole than this allows, a degree of longitude is not taken to shrink further.
const LEAST_COSINE: f64 = 1e-3;

#[derive(Default)]
pub(super) struct Drawing {
    /// The points of all lines, one line after another.
    pub spots: Vec<Spot>,
    pub lines: Vec<Line>,
    /// Each point feature's place, and the feature.
    pub markers: Vec<(Spot, u32)>,
    pub features: Vec<Feature>,
    pub is_geographic: bool,
}

/// It has at least two points.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub first: u32,
    pub last: u32,
    pub feature: u32,
}

#[derive(Default)]
pub(super) struct Feature {
    /// Where it starts in the text.
    pub offset: u32,
    pub lines: Range<u32>,
    pub has_point: bool,
    pub has_polygon: bool,
    /// Whether it has a line of fewer than two points.
    pub has_broken_line: bool,
    pub properties: Option<Box<Properties>>,
}

/// From the point `start` of a line to the next, in the file's coordinates.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub ends: [Point; 2],
    pub start: u32,
}

impl Line {
    pub fn ends(self) -> [u32; 2] {
        [self.first, self.last]
    }
}

pub(super) fn flat([x, y, _]: Spot) -> Point {
    [x, y]
}

pub(super) fn height([_, _, z]: Spot) -> f64 {
    if z.is_nan() { 0.0 } else { z }
}

/// How far `to` is above `from`. A missing height fits any.
pub(super) fn rise(from: Spot, to: Spot) -> f64 {
    let rise = to[2] - from[2];
    if rise.is_nan() { 0.0 } else { rise }
}

/// Equal for places that differ only by rounding.
pub(super) fn cell(spot: Spot) -> [u64; 3] {
    // Adding 0 turns -0 into 0.
    [spot[0], spot[1], height(spot)].map(|value| ((value / SAME).round() + 0.0).to_bits())
}

pub(super) fn flat_cell(spot: Spot) -> [u64; 2] {
    let [x, y, _] = cell(spot);
    [x, y]
}

impl Drawing {
    pub fn spot(&self, point: u32) -> Spot {
        self.spots[point as usize]
    }

    pub fn properties(&self, line: Line) -> Option<&Properties> {
        self.features[line.feature as usize].properties.as_deref()
    }

    /// The line that each point belongs to.
    pub fn owners(&self) -> Vec<u32> {
        let mut owners = Vec::with_capacity(self.spots.len());
        for (index, line) in (0..).zip(&self.lines) {
            owners.resize(line.last as usize + 1, index);
        }
        owners
    }

    /// How far east `to` is, the short way round.
    fn eastward(&self, from: Spot, to: Spot) -> f64 {
        let step = to[0] - from[0];
        let wraps = self.is_geographic && step.abs() > WIDEST_STEP;
        if wraps { step - 360.0_f64.copysign(step) } else { step }
    }

    /// A segment that crosses the antimeridian runs on past ±180.
    pub fn segments(&self) -> Vec<Segment> {
        let starts = self.lines.iter().flat_map(|line| line.first..line.last);
        let segment = |start: u32| {
            let from = self.spot(start);
            let to = self.spot(start + 1);
            let step = self.eastward(from, to);
            let east = if step == to[0] - from[0] { to[0] } else { from[0] + step };
            Segment { ends: [flat(from), [east, to[1]]], start }
        };
        starts.map(segment).collect()
    }

    /// The metres in one unit to the east and to the north. The units of a plane count as metres.
    pub fn scale(&self, latitude: f64) -> Point {
        if !self.is_geographic {
            return [1.0; 2];
        }
        let cosine = libm::cos(latitude.to_radians()).max(LEAST_COSINE);
        [METRES_IN_A_DEGREE * cosine, METRES_IN_A_DEGREE]
    }

    /// The units to the east and north that cover so many metres, anywhere on the map.
    pub fn margin(&self, metres: f64) -> Point {
        let latitude = self.spots.iter().map(|spot| spot[1].abs()).fold(0.0, f64::max);
        self.scale(latitude).map(|scale| metres / scale)
    }

    /// Metres east, north and up, for places that are near each other.
    pub fn offset(&self, from: Spot, to: Spot) -> Spot {
        let [east, north] = self.scale(from[1]);
        [self.eastward(from, to) * east, (to[1] - from[1]) * north, rise(from, to)]
    }

    /// The metres between two places that are near each other, as seen from above.
    pub fn gap(&self, from: Spot, to: Spot) -> f64 {
        let [east, north, _] = self.offset(from, to);
        (east * east + north * north).sqrt()
    }

    /// The place so far, from 0 to 1, along the segment from `start`.
    pub fn between(&self, start: u32, share: f64) -> Spot {
        let from = self.spot(start);
        if share == 0.0 {
            return from;
        }
        let to = self.spot(start + 1);
        let step = [self.eastward(from, to), to[1] - from[1], rise(from, to)];
        [0, 1, 2].map(|axis| from[axis] + share * step[axis])
    }

    /// The true length of the segment from `start`.
    pub fn step(&self, start: u32) -> f64 {
        let from = self.spot(start);
        let to = self.spot(start + 1);
        let level = distance(flat(from), flat(to), self.is_geographic);
        libm::hypot(level, height(from) - height(to))
    }

    pub fn length(&self, line: Line) -> f64 {
        (line.first..line.last).map(|start| self.step(start)).sum()
    }
}
