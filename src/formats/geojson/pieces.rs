//! Cuts the lines at their junctions, and finds the pieces that are one passage.
//!
//! Two pieces are the two directions of one passage if they run through the same points. Two that
//! run together because their lines overlap, as routes along one path do, are one passage too.

use foldhash::HashMap;

use super::drawing::{Drawing, Line, Spot, cell, flat};
use super::junctions::Junctions;
use super::nodes::Station;
use crate::formats::facts::{hash, middle_of};
use crate::graph::Point;

/// A piece is compared with so many others of nearly its length between the same vertices.
const RIVALS: usize = 4;

pub(super) struct Piece {
    pub ends: [u32; 2],
    pub line: u32,
    pub stations: [Station; 2],
    /// As measured.
    pub length: f64,
    /// A hash of its points, in order.
    pub course: u64,
    pub middle: Option<Point>,
}

#[derive(Default)]
pub(super) struct Pieces {
    /// In the order of their lines.
    pub all: Vec<Piece>,
    /// Those that were left out as the other direction of a passage.
    pub paired: usize,
    /// The lines of such pairs, where each has an id of its own.
    pub paired_with_ids: Vec<[u32; 2]>,
    /// The lines of those that were left out as they run along another.
    pub overlaps: Vec<[u32; 2]>,
    pub split_lines: usize,
}

/// The pieces that wait for their reverse: by the hash of their course, how many, and one's line.
type Unpaired = HashMap<u64, (u32, u32)>;

impl Pieces {
    pub fn cut(drawing: &Drawing, junctions: &Junctions<'_>, pairs_up: bool) -> Self {
        let mut pieces = Self::default();
        let mut unpaired = Unpaired::default();
        let mut stops = Vec::new();
        let mut spots = Vec::new();
        let mut cells = Vec::new();
        for (index, &line) in (0..).zip(&drawing.lines) {
            stops.clear();
            stops.extend(junctions.nodes.along(line));
            pieces.split_lines += usize::from(stops.len() > 2);
            let level = junctions.levels.of_line(index).middle;
            for pair in stops.windows(2) {
                let stations = [pair[0].0, pair[1].0];
                let ends = [pair[0].1, pair[1].1].map(|node| junctions.vertex(node));
                trace(drawing, stations, &mut spots);
                cells.clear();
                cells.extend(spots[1..spots.len() - 1].iter().map(|&spot| cell(spot)));
                let mark = (level, stated_length(drawing, line));
                let course = hash((ends, &cells, mark));
                cells.reverse();
                let reverse = hash(([ends[1], ends[0]], &cells, mark));
                if let Some((waiting @ 1.., other)) =
                    unpaired.get_mut(&reverse).filter(|_| pairs_up)
                {
                    *waiting -= 1;
                    pieces.count_pair(drawing, [*other, index]);
                    continue;
                }
                unpaired.entry(course).or_insert((0, index)).0 += 1;
                let middle = (spots.len() > 2)
                    .then(|| middle_of(&spots.iter().copied().map(flat).collect::<Vec<_>>()));
                let length = length_between(drawing, stations);
                let middle = middle.flatten();
                pieces.all.push(Piece { ends, line: index, stations, length, course, middle });
            }
        }
        pieces
    }

    fn count_pair(&mut self, drawing: &Drawing, lines: [u32; 2]) {
        self.paired += 1;
        let ids = lines.map(|line| {
            let properties = drawing.properties(drawing.lines[line as usize])?;
            properties.id.as_ref()
        });
        if ids[0].is_some() && ids[1].is_some() && ids[0] != ids[1] {
            self.paired_with_ids.push(lines);
        }
    }

    /// Leaves out each piece that runs along another, unless the two lines are twins from end to end.
    pub fn drop_overlaps(&mut self, drawing: &Drawing, junctions: &Junctions<'_>, reach: f64) {
        if self.split_lines == 0 {
            return;
        }
        let pair = |[u, v]: [u32; 2]| [u.min(v), u.max(v)];
        let span = |piece: &Piece| {
            let ends = drawing.lines[piece.line as usize].ends();
            pair(ends.map(|point| junctions.vertex(junctions.nodes.at[point as usize])))
        };
        let all = &self.all;
        let mut order: Vec<([u32; 2], usize)> =
            all.iter().map(|piece| pair(piece.ends)).zip(0..).collect();
        order.sort_unstable();
        let mut is_dropped = vec![false; all.len()];
        for between in order.chunk_by_mut(|a, b| a.0 == b.0).filter(|between| between.len() > 1) {
            between.sort_by(|a, b| all[a.1].length.total_cmp(&all[b.1].length));
            let mut kept: Vec<(&Piece, Spot)> = Vec::new();
            for &(_, index) in between.iter() {
                let piece = &all[index];
                let middle = half_way(drawing, piece);
                let runs_along = |(other, its_middle): &&(&Piece, Spot)| {
                    piece.length - other.length <= 4.0 * reach
                        && drawing.gap(middle, *its_middle) <= 2.0 * reach
                        && (span(piece) != span(other)
                            || whole(drawing, piece) != whole(drawing, other))
                        && (is_part(drawing, piece) || is_part(drawing, other))
                };
                match kept.iter().rev().take(RIVALS).find(runs_along) {
                    Some((other, _)) => {
                        is_dropped[index] = true;
                        self.overlaps.push([other.line, piece.line]);
                    }
                    None => kept.push((piece, middle)),
                }
            }
        }
        let mut is_dropped = is_dropped.into_iter();
        self.all.retain(|_| is_dropped.next() == Some(false));
    }
}

/// Whether it is less than its line.
pub(super) fn is_part(drawing: &Drawing, piece: &Piece) -> bool {
    piece.stations != drawing.lines[piece.line as usize].ends().map(Station::at)
}

/// Equal for lines through the same points, and for few others.
fn whole(drawing: &Drawing, piece: &Piece) -> (u32, [[u64; 3]; 2]) {
    let Line { first, last, .. } = drawing.lines[piece.line as usize];
    let half = (last - first) / 2;
    let [a, b] = [first + half, last - half].map(|point| cell(drawing.spot(point)));
    (last - first, [a.min(b), a.max(b)])
}

/// Rounded, since the two directions of a street may have been summed in another order.
fn stated_length(drawing: &Drawing, line: Line) -> Option<u32> {
    let is_alone = drawing.features[line.feature as usize].lines.len() == 1;
    let (length, _, _) = drawing.properties(line)?.length.filter(|_| is_alone)?;
    Some((length as f32).to_bits())
}

/// The points from one station to another.
fn trace(drawing: &Drawing, [from, to]: [Station; 2], spots: &mut Vec<Spot>) {
    let end = to.point + u32::from(to.share() > 0.0);
    spots.clear();
    spots.push(drawing.between(from.point, from.share()));
    spots.extend((from.point + 1..end).map(|point| drawing.spot(point)));
    spots.push(drawing.between(to.point, to.share()));
}

fn length_between(drawing: &Drawing, [from, to]: [Station; 2]) -> f64 {
    let into = |station: Station| match station.share() {
        0.0 => 0.0,
        share => share * drawing.step(station.point),
    };
    let steps: f64 = (from.point..to.point).map(|start| drawing.step(start)).sum();
    (steps - into(from) + into(to)).max(0.0)
}

fn half_way(drawing: &Drawing, piece: &Piece) -> Spot {
    let [from, to] = piece.stations;
    let mut left = piece.length / 2.0 + from.share() * drawing.step(from.point);
    for start in from.point..to.point + u32::from(to.share() > 0.0) {
        let step = drawing.step(start);
        if left < step {
            return drawing.between(start, left / step);
        }
        left -= step;
    }
    drawing.between(to.point, to.share())
}
