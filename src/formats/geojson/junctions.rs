//! Where the lines of a map meet: all the rules, in their order.

use foldhash::HashMap;

use super::drawing::{Drawing, Segment};
use super::levels::Levels;
use super::names::EndNames;
use super::nodes::{Nodes, Vertices};
use super::properties::Titles;
use super::shared;
use super::snapping::{Reach, Snapped, Snapper};
use crate::graph::{DisjointSets, NONE};

pub(super) struct Junctions<'d> {
    pub nodes: Nodes,
    pub vertices: Vertices,
    pub levels: Levels,
    pub names: EndNames<'d>,
    pub snapped: Snapped,
    /// Ends at different coordinates that their names joined.
    pub joined_by_name: usize,
}

/// What the searches over a drawing share.
pub(super) struct Survey {
    pub reach: Reach,
    pub segments: Vec<Segment>,
    /// The line that each point belongs to.
    pub owners: Vec<u32>,
}

impl Survey {
    pub fn of(drawing: &Drawing, metres: f64) -> Self {
        Self { reach: Reach::new(metres), segments: drawing.segments(), owners: drawing.owners() }
    }
}

impl<'d> Junctions<'d> {
    /// Lines meet only where they end at the same coordinates.
    pub fn of_ends(drawing: &'d Drawing) -> Self {
        let levels = Levels::default();
        let names = EndNames::default();
        let nodes = Nodes::of_ends(drawing, &levels, &names);
        let vertices = nodes.number(&mut DisjointSets::new(nodes.all.len()));
        Self { nodes, vertices, levels, names, snapped: Snapped::default(), joined_by_name: 0 }
    }

    pub fn find(drawing: &'d Drawing, titles: &Titles, survey: &mut Survey) -> Self {
        let levels = Levels::of(drawing);
        let names = EndNames::of(drawing, titles);
        let mut nodes = Nodes::of_ends(drawing, &levels, &names);
        shared::split(drawing, &levels, survey.reach.up, &mut nodes);
        let mut joined = DisjointSets::new(nodes.all.len());
        let joined_by_name = join_by_name(drawing, &nodes, survey.reach, &mut joined);
        let Survey { reach, segments, owners } = survey;
        let snapped =
            Snapper::new(drawing, &levels, owners, *reach, &mut nodes, &mut joined).snap(segments);
        let vertices = nodes.number(&mut joined);
        Self { nodes, vertices, levels, names, snapped, joined_by_name }
    }

    pub fn vertex(&self, node: u32) -> u32 {
        self.vertices.of_node[node as usize]
    }

    /// Ends at different coordinates that are one vertex.
    pub fn joined_ends(&self) -> usize {
        let numbers = &self.vertices.numbers;
        let kept = numbers.partition_point(|&(number, _)| number as usize <= self.nodes.numbered);
        self.nodes.numbered - kept
    }

    /// Whether some ends with the same coordinates are not one vertex.
    pub fn parts_ends(&self) -> bool {
        let numbers = &self.vertices.numbers;
        numbers.iter().any(|&(number, node)| {
            number as usize > self.nodes.numbered && self.nodes.all[node as usize].ends > 0
        })
    }
}

/// Rooms on two floors may have one name, so a name counts on its level. Gives how many joins
/// bridge a gap.
fn join_by_name(
    drawing: &Drawing,
    nodes: &Nodes,
    reach: Reach,
    joined: &mut DisjointSets,
) -> usize {
    let mut first_with = HashMap::default();
    let mut gaps = 0;
    for (index, node) in (0..).zip(&nodes.all).filter(|(_, node)| node.name != NONE) {
        let first = *first_with.entry((node.name, node.level)).or_insert(index);
        joined.unite(first, index);
        let gap = drawing.gap(nodes.spot(drawing, first), nodes.spot(drawing, index));
        gaps += usize::from(gap > reach.across);
    }
    gaps
}
