//! Sweeps from the rim of the graph that always append whatever widens the boundary least.
//!
//! The queue holds each junction next to the boundary under its latest key. A key only falls as
//! the sweep goes on, so a junction's older entries come up after it is placed, and are skipped.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Layout, LayoutPosition, Reduced};
use crate::solve::tuning;

/// What steers a sweep, besides the boundary.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Steering {
    /// Ties go to the junction that has waited longest, which keeps a mesh's boundary straight.
    Oldest,
    /// Ties go to the latest, which follows one corridor to its end.
    Newest,
    /// A pull along the graph's long axis, which keeps the boundary from curling.
    Axis,
}

/// A junction of low degree that is as far as can be from `from`, and every distance from `from`.
fn far_from(graph: &Reduced, from: Junction, budget: &mut Budget<'_>) -> (Junction, Vec<u32>) {
    let (queue, distance) = graph.breadth_first(from);
    budget.spend(4 * graph.size());
    let farthest = distance[queue[queue.len() - 1]];
    let last_layer = &queue[queue.partition_point(|&v| distance[v] < farthest)..];
    let draws = [(); 3].map(|()| budget.pick(last_layer));
    (draws.into_iter().min_by_key(|&v| graph.degree(v)).unwrap_or(from), distance)
}

/// A good junction to start from.
pub(crate) fn rim(graph: &Reduced, budget: &mut Budget<'_>) -> Junction {
    let anywhere = Junction::at(budget.random.below(graph.len()));
    if graph.has_source() { Junction::SOURCE } else { far_from(graph, anywhere, budget).0 }
}

/// How far along the axis from `start` each junction lies, in 256ths of a bundle.
fn axis(graph: &Reduced, start: Junction, budget: &mut Budget<'_>) -> Vec<i64> {
    let (end, from_start) = far_from(graph, start, budget);
    let (_, from_end) = far_from(graph, end, budget);
    let push = budget.pick(&tuning::AXIS_PUSHES);
    let pull = 256 - push;
    let level_of = |v| push * i64::from(from_start[v]) - pull * i64::from(from_end[v]);
    let mut level: Vec<f32> = graph.junctions().map(|v| level_of(v) as f32).collect();

    // Averaging over neighbours straightens the lines of equal level, which the boundary follows.
    let pass = 2 * graph.size();
    let passes = budget.pick(&tuning::AXIS_SMOOTHINGS).min(budget.left() / pass as u64);
    for _ in 0..passes {
        if budget.is_stopped() {
            break;
        }
        for v in graph.junctions() {
            let sum = graph.neighbours(v).fold(level[v], |sum, near| sum + level[near]);
            level[v] = sum / (graph.degree(v) + 1) as f32;
        }
        budget.spend(pass);
    }
    level.into_iter().map(|level| level as i64).collect()
}

/// Ranks the junctions that a sweep could append. The least goes first.
struct Keys {
    /// How far along the axis each junction lies. Empty without an axis.
    level: Vec<i64>,
    /// How much of the axis half a guard is worth.
    weight: i64,
}

impl Keys {
    fn new(graph: &Reduced, start: Junction, steering: Steering, budget: &mut Budget<'_>) -> Self {
        if steering != Steering::Axis {
            return Self { level: Vec::new(), weight: 1 };
        }
        let level = axis(graph, start, budget);
        Self { level, weight: budget.pick(&tuning::AXIS_WEIGHTS) }
    }

    fn of(&self, position: &LayoutPosition, v: Junction) -> i64 {
        // In halves, so that among equals a junction that has its guard already goes first.
        let widening = 2 * i64::from(position.unreached(v)) + i64::from(!position.is_reached(v));
        let is_greedy_step = widening <= 2;
        if is_greedy_step {
            return i64::MIN + widening;
        }
        widening * self.weight + 2 * self.level.get(v.index()).unwrap_or(&0)
    }
}

/// Gives nothing if the search is called off meanwhile.
pub(crate) fn sweep(
    graph: &Reduced,
    start: Junction,
    steering: Steering,
    budget: &mut Budget<'_>,
) -> Option<Layout> {
    sweep_after(graph, &[start], steering, budget)
}

/// A sweep that opens with these junctions, of which there is one at least.
pub(crate) fn sweep_after(
    graph: &Reduced,
    opening: &[Junction],
    steering: Steering,
    budget: &mut Budget<'_>,
) -> Option<Layout> {
    let keys = Keys::new(graph, opening[0], steering, budget);
    let tick = if steering == Steering::Newest { -1 } else { 1 };
    let mut clock = 0i32;
    let mut position = LayoutPosition::new(graph);
    let mut sequence = Vec::with_capacity(graph.len());
    let mut opening = opening.iter().copied();
    let mut queue: BinaryHeap<Reverse<(i64, i32, Junction)>> = BinaryHeap::new();
    let mut changed = Vec::new();
    let mut queued_at_step = vec![0; graph.len()];
    while let Some(v) = opening.next().or_else(|| queue.pop().map(|Reverse((_, _, v))| v)) {
        if position.is_placed(v) {
            continue;
        }
        if budget.is_stopped() {
            return None;
        }
        sequence.push(v);
        position.append(graph, v, |near, _| changed.push(near));
        for near in changed.drain(..) {
            if queued_at_step[near] == sequence.len() || position.is_placed(near) {
                continue;
            }
            queued_at_step[near] = sequence.len();
            clock += tick;
            queue.push(Reverse((keys.of(&position, near), clock, near)));
        }
    }
    budget.spend(70 * clock.unsigned_abs() as usize + 12 * graph.size());
    Some(Layout::greedy_closure(graph, &sequence))
}
