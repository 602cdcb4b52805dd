//! Joins each end to the lines that pass within reach of it, the nearest first.
//!
//! The end becomes one vertex with an end or a split that is within reach along that line. If there
//! is none, the line is split. Invariant: no join makes a cycle that is smaller than the reach can
//! tell from a point. That holds because an end is not joined to what it already gets to by joins
//! and short pieces, without leaving the spot. So a line shorter than the reach stays an edge, and
//! two lines that overshoot each other meet once.

use foldhash::{HashMap, HashSet};

use super::drawing::{Drawing, Segment, Spot, flat, rise};
use super::levels::{ANY, Levels, may_meet};
use super::nearby::{self, Crowded};
use super::nodes::{MIXED, Nodes, Station};
use crate::graph::{DisjointSets, NONE};

/// Ends that are this many metres apart in height still meet, as pipes in one manhole do.
const HEADROOM: f64 = 1.0;
/// The reach of `--snap 0`, which forgives only rounding.
const LEAST_REACH: f64 = 2e-4;
/// Pieces of up to this many reaches are short.
const SHORT: f64 = 2.0;
/// The joins and short pieces that are followed from an end.
const MOST_STEPS: usize = 64;

/// How near is near, in metres.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub across: f64,
    pub up: f64,
}

/// The nearest that a segment comes to a place.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    pub station: Station,
    pub across: f64,
    pub up: f64,
}

impl Reach {
    pub fn new(metres: f64) -> Self {
        Self { across: metres.max(LEAST_REACH), up: metres.max(HEADROOM) }
    }

    /// Shrinks heights, so that the reach is the same in every direction.
    fn squash(self, [east, north, up]: Spot) -> Spot {
        [east, north, up * self.across / self.up]
    }

    fn norm(self, offset: Spot) -> f64 {
        let offset = self.squash(offset);
        dot(offset, offset).sqrt()
    }

    pub fn approach(self, drawing: &Drawing, spot: Spot, start: u32) -> Approach {
        let [from, to] = [start, start + 1].map(|point| drawing.offset(spot, drawing.spot(point)));
        let nearest = |from: Spot, to: Spot| {
            let course = [0, 1, 2].map(|axis| to[axis] - from[axis]);
            let share = -dot(from, course) / dot(course, course);
            if share > 0.0 { share.min(1.0) } else { 0.0 }
        };
        let at = |share: f64| {
            let [east, north, up] =
                [0, 1, 2].map(|axis| from[axis] + share * (to[axis] - from[axis]));
            let across = (east * east + north * north).sqrt();
            Approach { station: Station::new(start, share), across, up: up.abs() }
        };
        // As seen from above, unless that is out of reach in height, as it may be on a shaft.
        let from_above = at(nearest([from[0], from[1], 0.0], [to[0], to[1], 0.0]));
        if from_above.up == 0.0 {
            return from_above;
        }
        let in_space = at(nearest(self.squash(from), self.squash(to)));
        if in_space.across <= self.across { in_space } else { from_above }
    }
}

fn dot(a: Spot, b: Spot) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// Why an end was not joined to a line that touches it, as seen from above.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Barrier {
    Level,
    Name,
    /// So many metres.
    Height(f64),
}

/// What was done, and what was not.
#[derive(Default)]
pub(super) struct Snapped {
    /// Each node that was kept from another, or from the line between that and the next.
    pub apart: Vec<(u32, u32, Barrier)>,
    /// Ends with no level, through which two levels were joined.
    pub between_levels: Vec<u32>,
    pub is_crowded: bool,
}

pub(super) struct Snapper<'a> {
    drawing: &'a Drawing,
    levels: &'a Levels,
    owners: &'a [u32],
    reach: Reach,
    nodes: &'a mut Nodes,
    joined: &'a mut DisjointSets,
    /// For each point, the way to it from the start of its line, with heights squashed.
    way: Vec<f64>,
    /// The joins and short pieces at each node that has any.
    links: HashMap<u32, Vec<u32>>,
    /// For the leader of each set of joined nodes, the name that one of them has.
    names: Vec<u32>,
    /// For each node with no level, the first level that it was joined to.
    adopted: HashMap<u32, u32>,
    snapped: Snapped,
}

impl<'a> Snapper<'a> {
    pub fn new(
        drawing: &'a Drawing,
        levels: &'a Levels,
        owners: &'a [u32],
        reach: Reach,
        nodes: &'a mut Nodes,
        joined: &'a mut DisjointSets,
    ) -> Self {
        Self {
            names: nodes.all.iter().map(|node| node.name).collect(),
            drawing,
            levels,
            owners,
            reach,
            nodes,
            joined,
            way: Vec::new(),
            links: HashMap::default(),
            adopted: HashMap::default(),
            snapped: Snapped::default(),
        }
    }

    pub fn snap(mut self, segments: &mut [Segment]) -> Snapped {
        let mut approaches = Vec::new();
        self.snapped.is_crowded = self.approaches(segments, &mut approaches).is_err();
        if approaches.is_empty() {
            return self.snapped;
        }
        self.measure();
        let distance = |approach: &Approach| self.reach.norm([approach.across, 0.0, approach.up]);
        approaches.sort_unstable_by(|(a, to_a), (b, to_b)| {
            let by_place = (a, to_a.station).cmp(&(b, to_b.station));
            distance(to_a).total_cmp(&distance(to_b)).then(by_place)
        });
        for (node, approach) in approaches {
            self.meet(node, approach);
        }
        self.snapped
    }

    fn approaches(
        &self,
        segments: &mut [Segment],
        approaches: &mut Vec<(u32, Approach)>,
    ) -> Result<(), Crowded> {
        let Self { drawing, nodes, reach, .. } = self;
        let ends = nodes.all.iter().zip(0..).filter(|(node, _)| node.ends > 0);
        let probes = ends.map(|(node, index)| (flat(drawing.spot(node.point)), index)).collect();
        let margin = drawing.margin(reach.across);
        nearby::pairs(probes, segments, margin, drawing.is_geographic, |node, start| {
            if nodes.at[start as usize] == node || nodes.at[start as usize + 1] == node {
                return;
            }
            let approach = reach.approach(drawing, nodes.spot(drawing, node), start);
            if approach.across <= reach.across {
                approaches.push((node, approach));
            }
        })
    }

    /// Finds the way along each line, and its short pieces.
    fn measure(&mut self) {
        let drawing = self.drawing;
        let mut short = Vec::new();
        for &line in &drawing.lines {
            let mut way = 0.0;
            let mut last_node = (self.nodes.at[line.first as usize], way);
            self.way.push(way);
            for point in line.first + 1..=line.last {
                way +=
                    self.reach.norm(drawing.offset(drawing.spot(point - 1), drawing.spot(point)));
                self.way.push(way);
                let node = self.nodes.at[point as usize];
                if node == NONE {
                    continue;
                }
                if way - last_node.1 <= SHORT * self.reach.across {
                    short.push([last_node.0, node]);
                }
                last_node = (node, way);
            }
        }
        for [a, b] in short {
            self.link(a, b);
        }
    }

    fn way_to(&self, station: Station) -> f64 {
        let point = station.point as usize;
        let step = if station.share() > 0.0 { self.way[point + 1] - self.way[point] } else { 0.0 };
        self.way[point] + station.share() * step
    }

    fn meet(&mut self, node: u32, approach: Approach) {
        let line = self.owners[approach.station.point as usize];
        let way = self.way_to(approach.station);
        let beside = self.nodes.beside(self.drawing.lines[line as usize], approach.station);
        let mut beside = beside.map(|(station, other)| ((self.way_to(station) - way).abs(), other));
        beside.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [(gap, nearest), _] = beside;
        let short = SHORT * self.reach.across;
        if beside.iter().any(|&(gap, other)| gap <= short && self.is_linked(node, other)) {
            return;
        }
        let is_at_node = gap <= self.reach.across;
        let level = if is_at_node {
            self.nodes.all[nearest as usize].level
        } else {
            self.levels.of_line(line).middle
        };
        if let Some(barrier) = self.barrier(node, approach, level, is_at_node.then_some(nearest)) {
            self.snapped.apart.push((node, nearest, barrier));
        } else if is_at_node {
            self.adopt(node, level);
            self.adopt(nearest, self.nodes.all[node as usize].level);
            self.join(node, nearest);
        } else if !self.passes_over(node, line) {
            self.adopt(node, level);
            self.nodes.splits.insert(approach.station, node);
            for (_, other) in beside.into_iter().filter(|&(gap, _)| gap <= short) {
                self.link(node, other);
            }
        }
    }

    fn barrier(
        &mut self,
        node: u32,
        approach: Approach,
        level: u32,
        other: Option<u32>,
    ) -> Option<Barrier> {
        let names = [Some(node), other]
            .map(|node| node.map_or(NONE, |node| self.names[self.joined.leader(node) as usize]));
        if !may_meet(self.nodes.all[node as usize].level, level) {
            Some(Barrier::Level)
        } else if approach.up > self.reach.up {
            Some(Barrier::Height(approach.up))
        } else if !names.contains(&NONE) && names[0] != names[1] {
            Some(Barrier::Name)
        } else {
            None
        }
    }

    /// Whether a way that goes on through the node is on a bridge over the line, or under it.
    fn passes_over(&self, node: u32, line: u32) -> bool {
        let node = self.nodes.all[node as usize];
        let properties = self.drawing.properties(self.drawing.lines[line as usize]);
        let layer = properties.map_or(0, |properties| properties.layer);
        node.ends > 1 && node.layer != MIXED && node.layer != layer
    }

    fn adopt(&mut self, node: u32, level: u32) {
        let has_none = self.nodes.all[node as usize].level == ANY;
        if has_none && level != ANY && *self.adopted.entry(node).or_insert(level) != level {
            self.snapped.between_levels.push(node);
        }
    }

    fn join(&mut self, a: u32, b: u32) {
        let [of_a, of_b] = [a, b].map(|node| self.names[self.joined.leader(node) as usize]);
        self.joined.unite(a, b);
        self.names[self.joined.leader(a) as usize] = of_a.min(of_b);
        self.link(a, b);
    }

    fn link(&mut self, a: u32, b: u32) {
        if a != b {
            self.links.entry(a).or_default().push(b);
            self.links.entry(b).or_default().push(a);
        }
    }

    /// Whether joins and short pieces lead from `from` to `to`, through nodes that are close by.
    fn is_linked(&mut self, from: u32, to: u32) -> bool {
        let goal = self.joined.leader(to);
        if self.joined.leader(from) == goal {
            return true;
        }
        let centre = self.nodes.spot(self.drawing, from);
        let mut met = HashSet::default();
        let mut pending = vec![from];
        let mut steps = 0;
        while let Some(node) = pending.pop() {
            for &next in self.links.get(&node).into_iter().flatten() {
                steps += 1;
                if self.joined.leader(next) == goal {
                    return true;
                } else if steps > MOST_STEPS {
                    return false;
                }
                let spot = self.nodes.spot(self.drawing, next);
                let is_close = self.drawing.gap(centre, spot) <= (SHORT + 1.0) * self.reach.across
                    && rise(centre, spot).abs() <= (SHORT + 1.0) * self.reach.up;
                if is_close && met.insert(next) {
                    pending.push(next);
                }
            }
        }
        false
    }
}
