//! Finds the segments that cross where their lines have no point in common.
//!
//! A box is halved until few segments touch it, and those are tried in pairs. A crossing counts in
//! the one box that holds it: the boxes include their low sides, and not their high ones. As `n`
//! lines can cross `n²/4` times, the work stops at a multiple of the input's size.

use super::drawing::Segment;
use super::nearby::{Bounds, Budget, Crowded};
use crate::graph::Point;

const LEAF: usize = 32;
/// Halvings after which a box is too small to part anything.
const DEEPEST: usize = 64;
const TESTS_PER_SEGMENT: usize = 200;
/// Boxes are cut a little off centre, so that the lines of a grid do not lie along the cuts.
const CUT: f64 = 0.493_7;

/// Each segment's start, and how far along it the crossing is, from 0 to 1.
pub(super) type Crossing = [(u32, f64); 2];

pub(super) fn find(
    segments: &mut [Segment],
    mut found: impl FnMut(Crossing),
) -> Result<(), Crowded> {
    let bounds = Bounds::around(segments.iter().flat_map(|segment| segment.ends), [1e-6; 2]);
    let mut budget = Budget::new(segments.len(), TESTS_PER_SEGMENT);
    within(bounds, segments, DEEPEST, &mut budget, &mut found)
}

fn within(
    bounds: Bounds,
    segments: &mut [Segment],
    levels: usize,
    budget: &mut Budget,
    found: &mut impl FnMut(Crossing),
) -> Result<(), Crowded> {
    budget.spend(segments.len())?;
    let segments = bounds.touching(segments);
    if segments.len() <= LEAF || levels == 0 {
        budget.spend(segments.len().saturating_mul(segments.len()) / 2)?;
        for (index, a) in segments.iter().enumerate() {
            segments[..index].iter().filter_map(|b| crossing(a, b, bounds)).for_each(&mut *found);
        }
        return Ok(());
    }
    let axis = bounds.wider_axis();
    let cut = bounds.low[axis] + CUT * (bounds.high[axis] - bounds.low[axis]);
    let mut lower = bounds;
    let mut upper = bounds;
    lower.high[axis] = cut;
    upper.low[axis] = cut;
    within(lower, segments, levels - 1, budget, found)?;
    within(upper, segments, levels - 1, budget, found)
}

/// Positive if `point` is to the left of the segment.
#[inline]
fn side([from, to]: [Point; 2], point: Point) -> f64 {
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
}

/// A point on the other segment counts as to its right, so a line that crosses at a bend does so once.
#[inline]
fn crossing(a: &Segment, b: &Segment, bounds: Bounds) -> Option<Crossing> {
    let share = |segment: &Segment, other: &Segment| {
        let [before, after] = segment.ends.map(|end| side(other.ends, end));
        ((before > 0.0) != (after > 0.0)).then(|| before / (before - after))
    };
    let (a, b) = if a.start < b.start { (a, b) } else { (b, a) };
    let on_a = share(a, b)?;
    let on_b = share(b, a)?;
    let [from, to] = a.ends;
    let is_inside = |axis: usize| {
        let value = from[axis] + on_a * (to[axis] - from[axis]);
        (bounds.low[axis]..bounds.high[axis]).contains(&value)
    };
    let shares_a_point = a.ends.iter().any(|end| b.ends.contains(end));
    (!shares_a_point && is_inside(0) && is_inside(1)).then_some([(a.start, on_a), (b.start, on_b)])
}
