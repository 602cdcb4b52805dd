//! An instance in a form that is easy to renumber and to cut down.

use std::fmt::Write;

use crate::contest::{Case, Instance};
use crate::graph::Graph;
use crate::random::Random;
use crate::target::Target;

/// An edge between two vertices that count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Road {
    pub ends: [usize; 2],
    /// Only `signs` reads it.
    pub length: u64,
}

impl Road {
    pub fn between(u: usize, v: usize) -> Self {
        Self { ends: [u, v], length: 1 }
    }
}

/// A connected graph. For `tour` it is the red roads of a city, which need not be connected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sample {
    pub vertices: usize,
    pub(super) roads: Vec<Road>,
    /// Only `signs` has them.
    pub(super) homes: Option<[usize; 2]>,
}

/// Graphs to search as a judge's input, with their vertices numbered in vertex order. An instance
/// of another problem gives nothing.
pub(super) fn judge_input(instance: &Instance) -> String {
    let mut text = format!("{}\n", instance.case_count());
    for case in instance.cases() {
        let Case::Search(graph) = case else { return String::new() };
        let sample = Sample::of_graph(graph);
        if instance.case_count() == 1 && graph.is_tree() {
            return sample.input(instance.target);
        }
        text += sample.input(Target::Arm).strip_prefix("1\n").unwrap_or_default();
    }
    text
}

impl Sample {
    fn of_graph(graph: &Graph) -> Self {
        let ranks = graph.ends().iter().map(|ends| ends.map(|v| graph.names.rank(v) as usize));
        let mut pairs: Vec<_> = ranks.map(|[u, v]| [u.min(v), u.max(v)]).collect();
        pairs.sort_unstable();
        let roads = pairs.into_iter().map(|[u, v]| Road::between(u, v));
        Self::new(graph.vertex_count(), roads.collect())
    }

    pub(super) fn new(vertices: usize, roads: Vec<Road>) -> Self {
        Self { vertices, roads, homes: None }
    }

    pub(super) fn is_tree(&self) -> bool {
        self.roads.len() + 1 == self.vertices
    }

    /// Reads what `gen` writes for one case.
    pub(super) fn from_generated(text: &str, target: Target) -> Self {
        let mut lines = text.lines().skip(usize::from(target == Target::Arm));
        let numbers = |line: &str| -> Vec<usize> {
            line.split(' ').filter_map(|word| word.parse().ok()).collect()
        };
        let first = numbers(lines.next().unwrap_or_default());
        let mut sample = Self::new(first[0], Vec::new());
        if let [_, s, t] = first[..] {
            sample.homes = Some([s - 1, t - 1]);
        }
        for (row, line) in lines.enumerate() {
            for (column, _) in line.match_indices('R') {
                sample.roads.push(Road::between(column, row + 1));
            }
            match numbers(line)[..] {
                [u, v] if u > 0 => sample.roads.push(Road::between(u - 1, v - 1)),
                [u, v, length] => {
                    sample.roads.push(Road { ends: [u - 1, v - 1], length: length as u64 });
                }
                _ => {}
            }
        }
        sample
    }

    /// The judge's input. That of `lbm` can only hold a tree, so other graphs get that of `arm`.
    pub fn input(&self, target: Target) -> String {
        if target == Target::Tour {
            return self.city_input();
        }
        let as_arm = target == Target::Arm || !self.is_tree();
        let mut text = match self.homes {
            Some([s, t]) => format!("{} {} {}\n", self.vertices, s + 1, t + 1),
            None if as_arm => format!("1\n{}\n", self.vertices),
            None => format!("{}\n", self.vertices),
        };
        for &Road { ends: [u, v], length } in &self.roads {
            let _ = match self.homes {
                Some(_) => writeln!(text, "{} {} {length}", u + 1, v + 1),
                None => writeln!(text, "{} {}", u + 1, v + 1),
            };
        }
        if as_arm {
            text += "0 0\n";
        }
        text
    }

    fn city_input(&self) -> String {
        let mut rows: Vec<Vec<char>> = (0..self.vertices).map(|row| vec!['B'; row]).collect();
        for &Road { ends: [u, v], .. } in &self.roads {
            rows[u.max(v)][u.min(v)] = 'R';
        }
        let mut text = format!("{}\n", self.vertices);
        for row in &rows[1..] {
            text.extend(row);
            text.push('\n');
        }
        text
    }

    /// Gives each vertex `v` the number `numbers[v]`, or drops it. Roads that lose an end, or become
    /// loops or repeats, go too. There is no result if a home goes, or if the two become one.
    pub(super) fn renumbered(&self, numbers: &[Option<usize>]) -> Option<Self> {
        let pair = |[u, v]: [usize; 2]| {
            let ends = [numbers[u]?, numbers[v]?];
            (ends[0] != ends[1]).then_some(ends)
        };
        let homes = match self.homes {
            Some(homes) => Some(pair(homes)?),
            None => None,
        };
        let mut seen = std::collections::HashSet::new();
        let mut roads = Vec::new();
        for road in &self.roads {
            if let Some([u, v]) = pair(road.ends)
                && seen.insert([u.min(v), u.max(v)])
            {
                roads.push(Road { ends: [u, v], ..*road });
            }
        }
        let vertices = numbers.iter().flatten().max()? + 1;
        Some(Self { vertices, roads, homes })
    }

    /// Numbers the vertices backwards, so that what was the root is a far leaf.
    pub(super) fn reverse(&mut self) {
        let last = self.vertices - 1;
        for road in &mut self.roads {
            road.ends = road.ends.map(|v| last - v);
        }
    }

    /// Numbers the vertices at random, and shuffles the roads and their ends.
    pub(super) fn shuffle(&mut self, random: &mut Random) {
        let mut numbers: Vec<usize> = (0..self.vertices).collect();
        random.shuffle(&mut numbers);
        random.shuffle(&mut self.roads);
        for road in &mut self.roads {
            road.ends = road.ends.map(|v| numbers[v]);
            road.ends.rotate_left(random.below(2));
        }
    }

    pub(super) fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.vertices];
        for &Road { ends: [u, v], .. } in &self.roads {
            neighbours[u].push(v);
            neighbours[v].push(u);
        }
        neighbours
    }
}
