//! The most paths between two sets that have no junction in common, by Dinic's algorithm.
//!
//! Invariant: `before` links the junctions in use into disjoint paths, each from a source to a
//! sink. A search stands at the *head* of a path under construction. Stepping onto a free junction
//! makes that the head. Stepping onto a used one takes over the rest of its path, and leaves the
//! junction before it as the head. Stepping onto the head itself frees it, with the same effect.

use super::graph::{Junction, Reduced};
use crate::graph::NONE;
use crate::solve::budget::Budget;

/// What comes before the first junction of a path.
const START: Junction = Junction::new(NONE - 1);

struct Flow<'g> {
    graph: &'g Reduced,
    /// `NONE` for a free junction.
    before: Vec<Junction>,
    is_sink: Vec<bool>,
    /// The last junction of each path.
    ends: Vec<Junction>,
    /// In this phase, the steps that it takes to make each junction the head. `NONE` once tried.
    level: Vec<u32>,
}

/// Gives the paths found so far if the search is called off.
pub(crate) fn disjoint_paths(
    graph: &Reduced,
    sources: &[Junction],
    sinks: &[Junction],
    budget: &mut Budget<'_>,
) -> Vec<Vec<Junction>> {
    let flow = maximum_flow(graph, sources, sinks, budget);
    flow.ends.iter().map(|&end| flow.path_to(end)).collect()
}

/// For each junction, whether it lies before the smallest cut that is nearest the sources. The cut
/// may hold sources and sinks.
pub(crate) fn before_least_cut(
    graph: &Reduced,
    sources: &[Junction],
    sinks: &[Junction],
    budget: &mut Budget<'_>,
) -> Vec<bool> {
    let mut flow = maximum_flow(graph, sources, sinks, budget);
    flow.find_levels(sources);
    flow.level.iter().map(|&level| level != NONE).collect()
}

fn maximum_flow<'g>(
    graph: &'g Reduced,
    sources: &[Junction],
    sinks: &[Junction],
    budget: &mut Budget<'_>,
) -> Flow<'g> {
    let mut flow = Flow {
        graph,
        before: vec![Junction::NONE; graph.len()],
        is_sink: vec![false; graph.len()],
        ends: Vec::new(),
        level: vec![NONE; graph.len()],
    };
    for &sink in sinks {
        flow.is_sink[sink] = true;
    }
    while !budget.is_stopped() {
        budget.spend(12 * graph.size());
        let found = flow.ends.len();
        flow.find_levels(sources);
        for &source in sources {
            flow.augment_from(source);
        }
        if flow.ends.len() == found || flow.ends.len() == sources.len().min(sinks.len()) {
            break;
        }
    }
    flow
}

impl Flow<'_> {
    /// The head after a step from `head` onto `onto`, if that step can be made.
    fn head_after(&self, head: Junction, onto: Junction) -> Option<Junction> {
        match self.before[onto] {
            START => None,
            Junction::NONE => (onto != head).then_some(onto),
            before => Some(before),
        }
    }

    fn find_levels(&mut self, sources: &[Junction]) {
        self.level.fill(NONE);
        let mut queue: Vec<Junction> =
            sources.iter().filter_map(|&source| self.head_after(START, source)).collect();
        for &head in &queue {
            self.level[head] = 0;
        }
        let mut next = 0;
        while let Some(&head) = queue.get(next) {
            next += 1;
            for onto in self.graph.neighbourhood(head) {
                if let Some(after) = self.head_after(head, onto)
                    && self.level[after] == NONE
                {
                    self.level[after] = self.level[head] + 1;
                    queue.push(after);
                }
            }
        }
    }

    /// Adds a path from the source, if one runs up the levels through junctions not yet tried.
    fn augment_from(&mut self, source: Junction) {
        let first = self.head_after(START, source).filter(|&head| self.level[head] == 0);
        let Some(first) = first else { return };
        self.level[first] = NONE;
        // Each step: the junction stepped onto, the head after it, and the steps still to try.
        let mut steps = vec![(source, first, self.graph.neighbourhood(first))];
        loop {
            let level = steps.len() as u32;
            let Some((_, head, untried)) = steps.last_mut() else { return };
            if self.is_sink[*head] {
                break;
            }
            let Some(onto) = untried.next() else {
                steps.pop();
                continue;
            };
            if let Some(after) = self.head_after(*head, onto)
                && self.level[after] == level
            {
                self.level[after] = NONE;
                steps.push((onto, after, self.graph.neighbourhood(after)));
            }
        }
        let mut head = START;
        for (onto, after, _) in steps {
            self.before[onto] = if onto == head { Junction::NONE } else { head };
            head = after;
        }
        self.ends.push(head);
    }

    fn path_to(&self, end: Junction) -> Vec<Junction> {
        let before = |&v: &Junction| Some(self.before[v]).filter(|&before| before != START);
        std::iter::successors(Some(end), before).collect()
    }
}
