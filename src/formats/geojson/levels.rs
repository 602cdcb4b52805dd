//! Which level each line is on. Lines on different levels do not meet.
//!
//! Stairs have two levels, as `0;1`. That does not say which end is which, so they are turned the
//! way in which their ends touch lines of those levels.

use foldhash::{HashMap, HashSet};

use super::drawing::{Drawing, Line, flat_cell};
use super::properties::Places;
use crate::formats::scan::number;
use crate::graph::NONE;

/// The level of a line that states none. It meets every level.
pub(super) const ANY: u32 = NONE;

#[derive(Clone, Copy)]
pub(super) struct LineLevels {
    pub ends: [u32; 2],
    pub middle: u32,
}

const NOWHERE: LineLevels = LineLevels { ends: [ANY; 2], middle: ANY };

#[derive(Default)]
pub(super) struct Levels {
    /// Empty if no line has a level.
    lines: Vec<LineLevels>,
    numbers: HashMap<String, u32>,
    /// How many levels have a line of their own.
    pub count: usize,
}

pub(super) fn may_meet(a: u32, b: u32) -> bool {
    a == b || a == ANY || b == ANY
}

impl Levels {
    pub fn of(drawing: &Drawing) -> Self {
        let mut levels = Self::default();
        let mut stairs = Vec::new();
        let mut floors = HashSet::default();
        for (index, &line) in drawing.lines.iter().enumerate() {
            let places = drawing.properties(line).and_then(|properties| properties.places.as_ref());
            let Some((stated, may_turn)) = places.and_then(|places| levels.stated(places)) else {
                continue;
            };
            levels.lines.resize(drawing.lines.len(), NOWHERE);
            levels.lines[index] = stated;
            if may_turn {
                stairs.push(index);
            } else if stated.ends[0] == stated.ends[1] {
                floors.insert(stated.middle);
            }
        }
        levels.count = floors.len();
        if !stairs.is_empty() {
            levels.turn(drawing, &stairs);
        }
        levels
    }

    pub fn of_line(&self, line: u32) -> LineLevels {
        self.lines.get(line as usize).copied().unwrap_or(NOWHERE)
    }

    /// The level of a point feature.
    pub fn named(&self, level: &str) -> u32 {
        self.numbers.get(&spelling(level)).copied().unwrap_or(ANY)
    }

    fn number(&mut self, level: &str) -> u32 {
        let next = self.numbers.len() as u32;
        *self.numbers.entry(spelling(level)).or_insert(next)
    }

    /// Also gives whether the ends may be the other way round.
    fn stated(&mut self, places: &Places) -> Option<(LineLevels, bool)> {
        let (parts, may_turn) = match &places.levels_of_ends {
            [Some(from), Some(to)] => (vec![from.as_str(), to.as_str()], false),
            _ => (parts_of(places.level.as_ref()?), true),
        };
        let numbers: Vec<u32> = parts.iter().map(|part| self.number(part)).collect();
        match numbers[..] {
            [level] => Some((LineLevels { ends: [level; 2], middle: level }, false)),
            [from, to] if from == to => Some((LineLevels { ends: [to; 2], middle: to }, false)),
            [from, to] => {
                let middle = self.number(&format!("{};{}", from.min(to), from.max(to)));
                Some((LineLevels { ends: [from, to], middle }, may_turn))
            }
            _ => None,
        }
    }

    /// An end that touches no line of its level, as on a landing, may meet anything.
    fn turn(&mut self, drawing: &Drawing, stairs: &[usize]) {
        let mut floors = HashSet::default();
        for (line, levels) in drawing.lines.iter().zip(&self.lines) {
            if levels.ends[0] == levels.ends[1] {
                let points = line.first..=line.last;
                floors.extend(points.map(|point| (flat_cell(drawing.spot(point)), levels.middle)));
            }
        }
        let touches = |line: Line, ends: [u32; 2]| {
            let cells = line.ends().map(|point| flat_cell(drawing.spot(point)));
            [0, 1].map(|side| floors.contains(&(cells[side], ends[side])))
        };
        let score = |touches: [bool; 2]| touches.iter().filter(|&&touches| touches).count();
        for &index in stairs {
            let line = drawing.lines[index];
            let ends = &mut self.lines[index].ends;
            if score(touches(line, [ends[1], ends[0]])) > score(touches(line, *ends)) {
                ends.reverse();
            }
            let touching = touches(line, *ends);
            for side in (0..2).filter(|&side| !touching[side]) {
                ends[side] = ANY;
            }
        }
    }
}

/// `1`, `1.0` and `01` are one level.
fn spelling(level: &str) -> String {
    let level = level.trim();
    number(level).map_or_else(|| level.to_lowercase(), |value| (value + 0.0).to_string())
}

/// The levels in `0;1`, `0,1`, `0-1` or a list.
fn parts_of(levels: &str) -> Vec<&str> {
    let levels = levels.trim_matches(['(', ')']);
    let mut dashes =
        levels.match_indices('-').take(2).map(|(at, _)| (&levels[..at], &levels[at + 1..]));
    match dashes.find(|(from, to)| number(from).is_some() && number(to).is_some()) {
        Some((from, to)) => vec![from, to],
        None => levels.split([';', ',']).collect(),
    }
}
