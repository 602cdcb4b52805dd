//! Finds the segments that pass near each of many places, without trying every pair.
//!
//! The places are halved at the median of their wider side, as in a k-d tree, and each half keeps the
//! segments that touch its box. Invariant: a segment near a place touches the box of every half that
//! holds the place, so no pair is missed. A segment touches few boxes, unless the drawing is made to
//! be hard; the work is therefore counted, and stops at a multiple of the input's size.

use super::drawing::Segment;
use crate::graph::Point;

/// So few places are tried against each segment.
const LEAF: usize = 8;
/// Tests allowed for each place and segment. A map of streets takes about 50.
const TESTS_PER_ITEM: usize = 400;
/// Pairs that may be found for each of them. A map of streets has about 2.
const PAIRS_PER_ITEM: usize = 8;
/// Small drawings count as this large.
const LEAST_ITEMS: usize = 200_000;

/// The work that is left.
pub(super) struct Budget(usize);

impl Budget {
    pub fn new(items: usize, per_item: usize) -> Self {
        Self(items.max(LEAST_ITEMS).saturating_mul(per_item))
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Crowded> {
        self.0 = self.0.checked_sub(work).ok_or(Crowded)?;
        Ok(())
    }
}

/// The search gave up.
pub(super) struct Crowded;

#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub fn around(points: impl Iterator<Item = Point>, margin: Point) -> Self {
        let mut low = [f64::INFINITY; 2];
        let mut high = [f64::NEG_INFINITY; 2];
        for point in points {
            for axis in 0..2 {
                low[axis] = low[axis].min(point[axis] - margin[axis]);
                high[axis] = high[axis].max(point[axis] + margin[axis]);
            }
        }
        Self { low, high }
    }

    pub fn wider_axis(self) -> usize {
        usize::from(self.high[1] - self.low[1] > self.high[0] - self.low[0])
    }

    /// Whether the boxes overlap, and the segment's line passes between the corners.
    #[inline]
    fn is_touched_by(self, [from, to]: [Point; 2]) -> bool {
        let Self { low, high } = self;
        let is_aside = |axis: usize| {
            (from[axis] < low[axis] && to[axis] < low[axis])
                || (from[axis] > high[axis] && to[axis] > high[axis])
        };
        if is_aside(0) || is_aside(1) {
            return false;
        }
        let course = [to[0] - from[0], to[1] - from[1]];
        let half = [0, 1].map(|axis| 0.5 * (high[axis] - low[axis]));
        let centre = [0, 1].map(|axis| low[axis] - from[axis] + half[axis]);
        let aside = (course[0] * centre[1] - course[1] * centre[0]).abs();
        let width = course[0].abs() * half[1] + course[1].abs() * half[0];
        aside <= width * (1.0 + 1e-9)
    }

    /// Moves the segments that touch the box to the front, and gives them.
    pub fn touching(self, segments: &mut [Segment]) -> &mut [Segment] {
        let mut kept = 0;
        for index in 0..segments.len() {
            if self.is_touched_by(segments[index].ends) {
                segments.swap(kept, index);
                kept += 1;
            }
        }
        &mut segments[..kept]
    }
}

/// A place, and the caller's number for it.
pub(super) type Probe = (Point, u32);

struct Search<F> {
    margin: Point,
    tests: Budget,
    pairs: Budget,
    found: F,
}

/// Calls `found` with each probe and the start of each segment that comes within `margin` of it on
/// both axes. On a globe, a longitude and that 360° further are the same.
pub(super) fn pairs(
    mut probes: Vec<Probe>,
    segments: &mut [Segment],
    margin: Point,
    is_globe: bool,
    found: impl FnMut(u32, u32),
) -> Result<(), Crowded> {
    if is_globe {
        let bounds = Bounds::around(segments.iter().flat_map(|segment| segment.ends), margin);
        for index in 0..probes.len() {
            let ([x, y], number) = probes[index];
            let is_inside = |x: &f64| (bounds.low[0]..=bounds.high[0]).contains(x);
            probes.extend(
                [x - 360.0, x + 360.0].into_iter().filter(is_inside).map(|x| ([x, y], number)),
            );
        }
    }
    let items = probes.len() + segments.len();
    let tests = Budget::new(items, TESTS_PER_ITEM);
    let pairs = Budget::new(items, PAIRS_PER_ITEM);
    Search { margin, tests, pairs, found }.among(&mut probes, segments)
}

impl<F: FnMut(u32, u32)> Search<F> {
    fn among(&mut self, probes: &mut [Probe], segments: &mut [Segment]) -> Result<(), Crowded> {
        if probes.is_empty() || segments.is_empty() {
            return Ok(());
        }
        self.tests.spend(probes.len() + segments.len())?;
        let bounds = Bounds::around(probes.iter().map(|probe| probe.0), self.margin);
        let segments = bounds.touching(segments);
        if probes.len() <= LEAF {
            return self.try_all(probes, segments);
        }
        let axis = bounds.wider_axis();
        let middle = probes.len() / 2;
        probes.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        let (lower, upper) = probes.split_at_mut(middle);
        self.among(lower, segments)?;
        self.among(upper, segments)
    }

    fn try_all(&mut self, probes: &[Probe], segments: &[Segment]) -> Result<(), Crowded> {
        self.tests.spend(probes.len() * segments.len())?;
        for &(point, number) in probes {
            let bounds = Bounds::around([point].into_iter(), self.margin);
            for segment in segments.iter().filter(|segment| bounds.is_touched_by(segment.ends)) {
                self.pairs.spend(1)?;
                (self.found)(number, segment.start);
            }
        }
        Ok(())
    }
}
