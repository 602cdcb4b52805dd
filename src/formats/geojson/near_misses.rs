//! Tells of places where lines may be meant to meet, and were not joined.
//!
//! A junction that is missed cuts a real cycle open, and the plan then has too few agents. But maps
//! have bridges and floors too, so most such places are a doubt only if they leave the graph in pieces.

use super::crossings::{self, Crossing};
use super::drawing::{Drawing, Spot, flat, rise};
use super::junctions::{Junctions, Survey};
use super::levels::may_meet;
use super::nearby;
use super::pieces::Pieces;
use super::snapping::Barrier;
use crate::diagnostic::words::count;
use crate::formats::cases::Cases;
use crate::graph::{DisjointSets, NONE};

/// A dead end that stops within this many reaches of a line may be meant to end on it.
const NEARLY: f64 = 10.0;
/// Within this many it is a doubt even if the two are connected some other way.
const VERY_NEARLY: f64 = 5.0;
/// No floor is less than this many metres above another.
const STOREY: f64 = 2.0;

pub(super) struct NearMisses<'a> {
    drawing: &'a Drawing,
    junctions: &'a Junctions<'a>,
    /// For each vertex, the lowest one that it is connected to.
    components: Vec<u32>,
    component_count: usize,
    degrees: Vec<u32>,
}

/// How many there are of something, and the first in the file's order.
#[derive(Default)]
struct Tally {
    count: usize,
    first: Option<(u32, Spot, f64)>,
}

impl Tally {
    fn add(&mut self, order: u32, spot: Spot, metres: f64) {
        self.count += 1;
        if self.first.is_none_or(|first| (order, metres) < (first.0, first.2)) {
            self.first = Some((order, spot, metres));
        }
    }
}

/// A place, as it can be pasted into a map.
pub(super) fn show([x, y, _]: Spot) -> String {
    let [x, y] = [x, y].map(|value| (value * 1e7).round() / 1e7);
    format!("{x:?}, {y:?}")
}

impl<'a> NearMisses<'a> {
    pub fn new(drawing: &'a Drawing, junctions: &'a Junctions<'a>, pieces: &Pieces) -> Self {
        let vertices = junctions.vertices.numbers.len();
        let mut sets = DisjointSets::new(vertices);
        let mut degrees = vec![0; vertices];
        let mut component_count = vertices;
        for piece in &pieces.all {
            component_count -= usize::from(sets.unite(piece.ends[0], piece.ends[1]));
            for end in piece.ends {
                degrees[end as usize] += 1;
            }
        }
        let components = (0..vertices as u32).map(|vertex| sets.leader(vertex)).collect();
        Self { drawing, junctions, components, component_count, degrees }
    }

    fn component(&self, node: u32) -> u32 {
        self.components[self.junctions.vertex(node) as usize]
    }

    fn component_of_line(&self, line: u32) -> u32 {
        let first = self.drawing.lines[line as usize].first;
        self.component(self.junctions.nodes.at[first as usize])
    }

    fn spot(&self, node: u32) -> Spot {
        self.junctions.nodes.spot(self.drawing, node)
    }

    pub fn is_connected(&self) -> bool {
        self.component_count == 1
    }

    fn in_pieces(&self) -> String {
        format!("the graph is in {}", count(self.component_count, "piece"))
    }

    /// Ends that touch a line as seen from above, and were kept apart from it.
    pub fn tell_of_barriers(&self, cases: &mut Cases<'_>) {
        let [mut levels, mut names, mut heights, mut low] = <[Tally; 4]>::default();
        let mut levels_part = false;
        for &(node, other, barrier) in &self.junctions.snapped.apart {
            if self.junctions.vertex(node) == self.junctions.vertex(other) {
                continue;
            }
            let parts = self.component(node) != self.component(other);
            let (tally, metres) = match barrier {
                Barrier::Level => (&mut levels, 0.0),
                Barrier::Name => (&mut names, 0.0),
                Barrier::Height(metres) if parts || metres < STOREY => (&mut low, metres),
                Barrier::Height(metres) => (&mut heights, metres),
            };
            tally.add(node, self.spot(node), metres);
            levels_part |= parts && barrier == Barrier::Level;
        }
        let as_before = "if `level` or `floor` means something else here, rename it";
        if let Some((_, spot, _)) = levels.first {
            let text = format!("lines on different levels were kept apart, as at {}", show(spot));
            // Floors hang together, each by itself. Classes of road do not.
            if levels_part && self.component_count > self.junctions.levels.count {
                cases.doubt(cases.warning(&text).note(self.in_pieces()).help(as_before));
            } else if levels_part {
                cases.remark(&format!("{text}, and {}", self.in_pieces()));
            } else {
                cases.remark(&text);
            }
        }
        if let Some((_, spot, _)) = names.first {
            let text = format!("ends at {} have different names, and were kept apart", show(spot));
            cases.doubt(cases.warning(&text).help("if they are one place, give them one name"));
        }
        if let Some((_, spot, metres)) = low.first {
            let place = show(spot);
            let text = format!(
                "lines touch at {place} but for {metres:.1} m of height, and were not joined"
            );
            let help = "if they meet, give them one height, or draw the shaft between them";
            cases.doubt(cases.warning(&text).help(help));
        } else if let Some((_, spot, _)) = heights.first {
            cases.remark(&format!(
                "lines at different heights were kept apart, as at {}",
                show(spot)
            ));
        }
    }

    /// Dead ends that stop just short of another line.
    pub fn tell_of_gaps(&self, survey: &mut Survey, cases: &mut Cases<'_>) {
        let Self { drawing, junctions, .. } = *self;
        let Survey { reach, segments, owners } = survey;
        let is_dead_end = |&node: &u32| self.degrees[junctions.vertex(node) as usize] == 1;
        let dead_ends = (0..junctions.nodes.all.len() as u32).filter(is_dead_end);
        let probes = dead_ends.map(|node| (flat(self.spot(node)), node)).collect();
        let mut gaps = Vec::new();
        let margin = drawing.margin(NEARLY * reach.across);
        // What is too crowded for this search was nearly so for the one that joins, which says so.
        _ = nearby::pairs(probes, segments, margin, drawing.is_geographic, |node, start| {
            let end = junctions.nodes.all[node as usize];
            let [own, line] = [end.point, start].map(|point| owners[point as usize]);
            if own == line || !may_meet(end.level, junctions.levels.of_line(line).middle) {
                return;
            }
            let approach = reach.approach(drawing, self.spot(node), start);
            let reaches = approach.across / reach.across;
            let is_near = if self.component(node) == self.component_of_line(line) {
                // A short spur is near the line that it leaves.
                let station = junctions.nodes.next_to_end(drawing.lines[own as usize], end.point);
                let root = drawing.between(station.point, station.share());
                reaches <= VERY_NEARLY
                    && drawing.gap(self.spot(node), root) > NEARLY * approach.across
            } else {
                reaches <= NEARLY
            };
            if is_near && reaches > 1.0 && approach.up <= reach.up {
                gaps.push((node, approach.across));
            }
        });
        gaps.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        gaps.dedup_by_key(|gap| gap.0);
        let Some(&(node, metres)) = gaps.first() else { return };
        let widest = gaps.iter().map(|gap| gap.1).fold(0.0, f64::max);
        let text = format!(
            "{} just short of another line: that at {} by {metres:.2} m",
            if gaps.len() == 1 {
                "1 line stops".to_owned()
            } else {
                format!("{} lines stop", gaps.len())
            },
            show(self.spot(node)),
        );
        let enough = ((widest * 10.0 + 1e-6).floor() + 1.0) / 10.0;
        let help = format!("to join them, give `--snap {enough}`; to leave them, `--snap 0.09`");
        cases.doubt(cases.warning(&text).help(help));
    }

    /// Lines that cross with no point in common, where nothing says that one is above the other.
    pub fn tell_of_crossings(&self, survey: &mut Survey, cases: &mut Cases<'_>) {
        let Survey { reach, segments, owners } = survey;
        let drawing = self.drawing;
        let mut all = Tally::default();
        let mut parting = Tally::default();
        let search = crossings::find(segments, |crossing: Crossing| {
            let lines = crossing.map(|(start, _)| owners[start as usize]);
            let spots = crossing.map(|(start, share)| drawing.between(start, share));
            let levels = lines.map(|line| self.junctions.levels.of_line(line).middle);
            let layers = lines.map(|line| {
                drawing.properties(drawing.lines[line as usize]).map_or(0, |known| known.layer)
            });
            let ends_on = |segment: u32, other: u32| {
                [segment, segment + 1].into_iter().any(|point| {
                    self.junctions.nodes.at[point as usize] != NONE
                        && reach.approach(drawing, drawing.spot(point), other).across
                            <= reach.across
                })
            };
            let [(a, _), (b, _)] = crossing;
            let is_explained = !may_meet(levels[0], levels[1])
                || layers[0] != layers[1]
                || rise(spots[0], spots[1]).abs() > reach.up
                || ends_on(a, b)
                || ends_on(b, a);
            if is_explained {
                return;
            }
            all.add(a, spots[0], crossing[0].1);
            if self.component_of_line(lines[0]) != self.component_of_line(lines[1]) {
                parting.add(a, spots[0], crossing[0].1);
            }
        });
        let Some((_, spot, _)) = parting.first.or(all.first) else { return };
        let text = format!(
            "lines cross with no point in common at {}{}, such as {}; each was read as a bridge",
            if search.is_err() { "more than " } else { "" },
            count(all.count, "place"),
            show(spot),
        );
        if parting.count == 0 {
            return cases.remark(&text);
        }
        let help = "if they are junctions, give both lines a point there, as QGIS's `Split with lines` does";
        cases.doubt(cases.warning(&text).note(self.in_pieces()).help(help));
    }
}
