//! Properties that name the ends of a line, such as `from` and `to`.
//!
//! The same titles may hold dates, mileposts or the streets at either end of a block. So the names
//! are used only if they fit the drawing: of those that stand at several ends, at least half stand
//! at one place each.

use foldhash::HashMap;

use super::drawing::{Drawing, Line, Spot, flat_cell};
use super::properties::Titles;
use crate::graph::NONE;

/// Ends are at one place if the gap is at most this share of the longest line that ends there.
const ONE_PLACE: f64 = 0.25;
/// Beyond this share they are two places, whatever their names say.
const TWO_PLACES: f64 = 0.75;
/// What people write for an end that they do not know.
const PLACEHOLDERS: &[&str] =
    &["unknown", "unk", "none", "null", "nan", "na", "n/a", "no mh", "tbd", "?", "-"];

#[derive(Default)]
pub(super) struct EndNames<'d> {
    /// For each line, the names of its first and last point. Empty if names are not used.
    lines: Vec<[u32; 2]>,
    names: Vec<Name<'d>>,
    /// Whether there are names, which do not fit the drawing.
    pub are_unfit: bool,
    /// Names at ends that are far apart. They join nothing.
    pub scattered: Vec<&'d str>,
}

struct Name<'d> {
    text: &'d str,
    first: Option<Spot>,
    ends: usize,
    widest_gap: f64,
    longest_line: f64,
}

impl<'d> EndNames<'d> {
    /// There must be titles for both ends: `source` alone is a credit.
    pub fn of(drawing: &'d Drawing, titles: &Titles) -> Self {
        let mut found = Self::default();
        let [Some((_, from)), Some((_, to))] = titles.ends else { return found };
        let mut numbers = HashMap::default();
        for (index, &line) in drawing.lines.iter().enumerate() {
            let Some(texts) = stated(drawing, line, [from, to]) else { continue };
            found.lines.resize(drawing.lines.len(), [NONE; 2]);
            let names = texts.map(|text| {
                let Some(text) = text else { return NONE };
                *numbers.entry(text).or_insert_with(|| found.add(text))
            });
            found.lines[index] = names;
        }
        found.turn(drawing);
        found.measure(drawing);
        found.judge();
        found
    }

    pub fn of_line(&self, line: u32) -> [u32; 2] {
        self.lines.get(line as usize).copied().unwrap_or([NONE; 2])
    }

    pub fn text(&self, name: u32) -> Option<&'d str> {
        self.names.get(name as usize).map(|name| name.text)
    }

    fn add(&mut self, text: &'d str) -> u32 {
        self.names.push(Name { text, first: None, ends: 0, widest_gap: 0.0, longest_line: 0.0 });
        self.names.len() as u32 - 1
    }

    /// A line may be drawn against its direction. It is turned the way that other lines agree with.
    fn turn(&mut self, drawing: &Drawing) {
        let cells = |line: &Line| line.ends().map(|point| flat_cell(drawing.spot(point)));
        // How many lines have this name at one end or the other, and an end in this cell.
        let mut votes: HashMap<(u32, [u64; 2]), u32> = HashMap::default();
        for (line, names) in drawing.lines.iter().zip(&self.lines) {
            for name in names.iter().copied().filter(|&name| name != NONE) {
                for cell in cells(line) {
                    *votes.entry((name, cell)).or_default() += 1;
                }
            }
        }
        for (line, names) in drawing.lines.iter().zip(&mut self.lines) {
            let [start, finish] = cells(line);
            let count = |name: u32, cell| votes.get(&(name, cell)).copied().unwrap_or(0);
            let as_written = count(names[0], start) + count(names[1], finish);
            if count(names[1], start) + count(names[0], finish) > as_written {
                names.reverse();
            }
        }
    }

    fn measure(&mut self, drawing: &Drawing) {
        for (&line, names) in drawing.lines.iter().zip(&self.lines) {
            let length = drawing.length(line);
            for (point, &name) in line.ends().into_iter().zip(names) {
                let Some(name) = self.names.get_mut(name as usize) else { continue };
                let spot = drawing.spot(point);
                let gap = drawing.gap(*name.first.get_or_insert(spot), spot);
                name.ends += 1;
                name.widest_gap = name.widest_gap.max(gap);
                name.longest_line = name.longest_line.max(length);
            }
        }
    }

    fn judge(&mut self) {
        let repeated = self.names.iter().filter(|name| name.ends > 1);
        let fits = |name: &&Name<'_>| name.widest_gap <= ONE_PLACE * name.longest_line;
        let fitting = repeated.clone().filter(fits).count();
        let repeated = repeated.count();
        // Where no name stands twice, they are ids of the ends themselves, and join nothing.
        if repeated == 0 || 2 * fitting < repeated {
            self.are_unfit = repeated > 0;
            self.lines = Vec::new();
            return;
        }
        let is_scattered = |name: &Name<'_>| name.widest_gap > TWO_PLACES * name.longest_line;
        self.scattered =
            self.names.iter().filter(|name| is_scattered(name)).map(|name| name.text).collect();
        for name in self.lines.as_flattened_mut() {
            if self.names.get(*name as usize).is_some_and(is_scattered) {
                *name = NONE;
            }
        }
    }
}

/// The names of a feature that is one line, under the titles of these ranks.
fn stated(drawing: &Drawing, line: Line, ranks: [u8; 2]) -> Option<[Option<&str>; 2]> {
    if drawing.features[line.feature as usize].lines.len() > 1 {
        return None;
    }
    let names = &drawing.properties(line)?.places.as_ref()?.names_of_ends;
    let is_known = |name: &&str| !PLACEHOLDERS.iter().any(|word| name.eq_ignore_ascii_case(word));
    let names = [0, 1].map(|side| {
        let (name, _) = names[side].as_ref().filter(|(_, rank)| *rank == ranks[side])?;
        Some(name.as_str()).filter(is_known)
    });
    names.iter().any(Option::is_some).then_some(names)
}
