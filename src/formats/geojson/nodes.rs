//! The places on the lines that become vertices, and the numbers that they get.
//!
//! A *node* is a set of ends that agree in everything, or a point that lines share. A vertex is a set
//! of nodes that were joined. Ends with the same coordinates are numbered from 1 as they turn up,
//! whatever is done to them later, so a number means one place under every `--snap`. A vertex has
//! the lowest number among its nodes. One that has none is numbered after all of those.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::drawing::{Drawing, Line, Spot, cell};
use super::levels::Levels;
use super::names::EndNames;
use crate::graph::{DisjointSets, NONE};

/// The layer of a node at which lines of several layers end.
pub(super) const MIXED: i32 = i32::MIN;

#[derive(Clone, Copy)]
pub(super) struct MapNode {
    /// One of its points.
    pub point: u32,
    /// Its number less 1, if it is the first node of ends at its coordinates.
    pub number: u32,
    pub level: u32,
    pub name: u32,
    pub layer: i32,
    /// How many ends it has.
    pub ends: u32,
}

/// A place along a line: the start of a segment, and how far along that, from 0 to below 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Station {
    pub point: u32,
    /// The bits of a float that is not negative sort as the float does.
    share_bits: u64,
}

impl Station {
    pub fn new(start: u32, share: f64) -> Self {
        if share >= 1.0 {
            return Self::at(start + 1);
        }
        Self { point: start, share_bits: if share > 0.0 { share.to_bits() } else { 0 } }
    }

    pub fn at(point: u32) -> Self {
        Self { point, share_bits: 0 }
    }

    pub fn share(self) -> f64 {
        f64::from_bits(self.share_bits)
    }
}

pub(super) struct Nodes {
    pub all: Vec<MapNode>,
    /// For each point, the node that it belongs to, if any.
    pub at: Vec<u32>,
    /// Where lines are split, and the node there.
    pub splits: BTreeMap<Station, u32>,
    /// The sets of ends with the same coordinates.
    pub numbered: usize,
}

/// What the nodes come to.
pub(super) struct Vertices {
    pub of_node: Vec<u32>,
    /// For each vertex, in the order of their numbers: that number, and the node that places it.
    pub numbers: Vec<(u32, u32)>,
}

impl Nodes {
    pub fn of_ends(drawing: &Drawing, levels: &Levels, names: &EndNames<'_>) -> Self {
        let at = vec![NONE; drawing.spots.len()];
        let mut nodes = Self { all: Vec::new(), at, splits: BTreeMap::new(), numbered: 0 };
        let mut first_at: HashMap<[u64; 3], u32> = HashMap::default();
        let mut others: HashMap<[u32; 3], u32> = HashMap::default();
        for (index, &line) in (0..).zip(&drawing.lines) {
            let layer = drawing.properties(line).map_or(0, |properties| properties.layer);
            for (side, point) in line.ends().into_iter().enumerate() {
                let level = levels.of_line(index).ends[side];
                let name = names.of_line(index)[side];
                let mut fresh = MapNode { point, number: NONE, level, name, layer, ends: 0 };
                let next = nodes.all.len() as u32;
                let mut node = *first_at.entry(cell(drawing.spot(point))).or_insert(next);
                match nodes.all.get(node as usize) {
                    Some(first) if first.level == level && first.name == name => {}
                    Some(_) => node = *others.entry([node, level, name]).or_insert(next),
                    None => fresh.number = first_at.len() as u32 - 1,
                }
                if node == next {
                    nodes.all.push(fresh);
                }
                nodes.at[point as usize] = node;
                let node = &mut nodes.all[node as usize];
                node.ends += 1;
                if node.layer != layer {
                    node.layer = MIXED;
                }
            }
        }
        nodes.numbered = first_at.len();
        nodes
    }

    /// Splits lines at these points of theirs, which are one place.
    pub fn add_shared(&mut self, points: &[u32], level: u32) {
        let node = self.all.len() as u32;
        self.all.push(MapNode {
            point: points[0],
            number: NONE,
            level,
            name: NONE,
            layer: MIXED,
            ends: 0,
        });
        for &point in points {
            self.at[point as usize] = node;
            self.splits.insert(Station::at(point), node);
        }
    }

    pub fn spot(&self, drawing: &Drawing, node: u32) -> Spot {
        drawing.spot(self.all[node as usize].point)
    }

    /// The ends and the splits of a line, in order, with their nodes.
    pub fn along(&self, line: Line) -> impl Iterator<Item = (Station, u32)> {
        let [first, last] = line.ends().map(|point| (Station::at(point), self.at[point as usize]));
        let splits = self.splits.range(first.0..last.0).map(|(&station, &node)| (station, node));
        [first].into_iter().chain(splits).chain([last])
    }

    /// The nearest end or split on either side of a station.
    pub fn beside(&self, line: Line, station: Station) -> [(Station, u32); 2] {
        let [first, last] = line.ends().map(|point| (Station::at(point), self.at[point as usize]));
        let entry = |(&station, &node): (&Station, &u32)| (station, node);
        let before = self.splits.range(first.0..=station).next_back().map_or(first, entry);
        let after = self.splits.range(station..last.0).next().map_or(last, entry);
        [before, after]
    }

    /// The first split or end that one comes to from an end of a line.
    pub fn next_to_end(&self, line: Line, end: u32) -> Station {
        let [first, last] = line.ends().map(Station::at);
        let mut splits = self.splits.range(first..last).map(|(&station, _)| station);
        if end == line.first {
            splits.next().unwrap_or(last)
        } else {
            splits.next_back().unwrap_or(first)
        }
    }

    pub fn number(&self, joined: &mut DisjointSets) -> Vertices {
        let count = self.all.len() as u32;
        let mut of_leader = vec![NONE; self.all.len()];
        let mut numbers = Vec::new();
        let mut last_number = self.numbered as u32;
        // Nodes that have numbers come in their order.
        let has_number = |&node: &u32| self.all[node as usize].number != NONE;
        let without = (0..count).filter(|node| !has_number(node));
        for node in (0..count).filter(has_number).chain(without) {
            let vertex = &mut of_leader[joined.leader(node) as usize];
            if *vertex != NONE {
                continue;
            }
            *vertex = numbers.len() as u32;
            if has_number(&node) {
                numbers.push((self.all[node as usize].number + 1, node));
            } else {
                last_number += 1;
                numbers.push((last_number, node));
            }
        }
        let of_node = (0..count).map(|node| of_leader[joined.leader(node) as usize]).collect();
        Vertices { of_node, numbers }
    }
}
