//! How far the agents walk when they follow an order.
//!
//! This follows the compiler's rule: a job that needs an agent takes the nearest spare one, over
//! clean ground, and a new agent comes in only when none is spare. It is an estimate, since ties
//! may go another way, and since agents who clean hanging trees are taken to end where they began.
//! Only the walking between jobs is counted; the sweeping itself is the same in every order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::Graph;
use crate::proof::connected::{EntrancePosition, Job, Junction, Part};
use crate::solve::tuning::WORK_OF_A_JOB;

/// Lengths are whole numbers, in which the mean chain is about this long.
pub(super) const MEAN_LENGTH: f64 = 1024.0;

pub(super) struct Walker<'p> {
    part: &'p Part,
    /// The length of each chain.
    lengths: Vec<u64>,
    is_entrance: Vec<bool>,
    /// Marks the junctions where a spare agent stands, during one search for the nearest.
    has_spare: Vec<bool>,
    distances: Vec<u64>,
    seen: Vec<Junction>,
    heap: BinaryHeap<Reverse<(u64, Junction)>>,
    /// The work done, for the caller to pay for and reset.
    pub work: usize,
}

impl<'p> Walker<'p> {
    pub fn new(graph: &Graph, part: &'p Part) -> Self {
        let darts = || part.junctions().flat_map(|junction| part.darts(junction));
        let edge_lengths =
            |dart| part.links(graph, dart).map(|link| graph.length(link.edge).unwrap_or(1.0));
        let total: f64 = darts().flat_map(edge_lengths).sum();
        let scale = MEAN_LENGTH * darts().count() as f64 / total;
        let mut lengths = vec![0; part.chain_count()];
        for dart in darts() {
            // Each edge is rounded by itself, so that ways of as many equal edges tie.
            let rounded = edge_lengths(dart).map(|length| (length * scale).ceil() as u64);
            lengths[part.course(dart).chain] = rounded.sum();
        }
        let mut is_entrance = vec![false; part.junction_count()];
        for &entrance in part.entrances() {
            is_entrance[entrance] = true;
        }
        Self {
            part,
            lengths,
            is_entrance,
            has_spare: vec![false; part.junction_count()],
            distances: vec![u64::MAX; part.junction_count()],
            seen: Vec::new(),
            heap: BinaryHeap::new(),
            work: 0,
        }
    }

    /// Does an open job, and gives the distance walked to its start. `spares` is in the order in
    /// which they were freed.
    pub fn perform(
        &mut self,
        position: &mut EntrancePosition<'_>,
        spares: &mut Vec<Junction>,
        job: Job,
    ) -> u64 {
        let (start, end) = match job {
            Job::Enter(junction) | Job::Trees(junction) => (junction, junction),
            Job::Sweep(dart) => (self.part.course(dart).from, self.part.course(dart).to),
        };
        let guards_before = position.guards().len();
        let fetched = position.cost(job) as usize - guards_before;
        let mut walked = 0;
        for _ in 0..fetched {
            walked += self.fetch(position, spares, start);
        }
        position.apply(job);
        // A guard who is no longer needed has walked to the end, or stood there.
        let freed = guards_before + fetched - position.guards().len();
        spares.extend(std::iter::repeat_n(end, freed));
        self.work += WORK_OF_A_JOB + spares.len();
        walked
    }

    fn fetch(
        &mut self,
        position: &EntrancePosition<'_>,
        spares: &mut Vec<Junction>,
        to: Junction,
    ) -> u64 {
        if let Some((index, distance)) = self.nearest_spare(position, spares, to) {
            spares.remove(index);
            return distance;
        }
        // A spare on other clean ground goes out by its own entrance.
        let ways_out = spares.iter().map(|&spare| self.distance_to_entrance(position, spare));
        let mut walked = 0;
        if let Some((index, distance)) = ways_out.enumerate().min_by_key(|&(_, way)| way) {
            spares.remove(index);
            walked = distance;
        }
        walked + self.distance_to_entrance(position, to)
    }

    /// The index and the distance of the nearest spare. Among equals it is the one freed last.
    fn nearest_spare(
        &mut self,
        position: &EntrancePosition<'_>,
        spares: &[Junction],
        to: Junction,
    ) -> Option<(usize, u64)> {
        if *spares.last()? == to {
            return Some((spares.len() - 1, 0));
        }
        for &spare in spares {
            self.has_spare[spare] = true;
        }
        let distance = self.search(position, to, |walker, junction| walker.has_spare[junction]);
        for &spare in spares {
            self.has_spare[spare] = false;
        }
        let distance = distance?;
        let index = spares.iter().rposition(|&spare| self.distances[spare] == distance)?;
        Some((index, distance))
    }

    fn distance_to_entrance(&mut self, position: &EntrancePosition<'_>, from: Junction) -> u64 {
        let distance = self.search(position, from, |walker, junction| walker.is_entrance[junction]);
        distance.expect("all clean ground has an entrance")
    }

    /// Dijkstra's search over clean chains. Gives the distance to the nearest goal.
    fn search(
        &mut self,
        position: &EntrancePosition<'_>,
        from: Junction,
        is_goal: impl Fn(&Self, Junction) -> bool,
    ) -> Option<u64> {
        for junction in self.seen.drain(..) {
            self.distances[junction] = u64::MAX;
        }
        self.heap.clear();
        self.offer(from, 0);
        while let Some(Reverse((distance, junction))) = self.heap.pop() {
            if distance > self.distances[junction] {
                continue;
            }
            if is_goal(self, junction) {
                return Some(distance);
            }
            for dart in self.part.darts(junction) {
                if !position.is_dirty(dart) {
                    let course = self.part.course(dart);
                    self.offer(course.to, distance + self.lengths[course.chain]);
                }
            }
            self.work += 30 + 10 * self.part.darts(junction).len();
        }
        None
    }

    fn offer(&mut self, junction: Junction, distance: u64) {
        if distance < self.distances[junction] {
            self.distances[junction] = distance;
            self.seen.push(junction);
            self.heap.push(Reverse((distance, junction)));
        }
    }
}
