//! GeoJSON (RFC 7946). Each line is a passage, and ends that coincide are one vertex.
//!
//! Vertices are numbered from 1 as their ends turn up. A point feature at an end gives it a label.
//! Lines meet only at their ends, so a warning tells of ends that seem meant to meet something else.

use foldhash::HashMap;
use geojson::{Feature, Geometry, GeometryValue, Position};
use serde::Deserialize;
use serde_json::Value;

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::facts::{EdgeAttributes, Role, VertexAttributes, hash, middle_of};
use super::format::Format;
use super::json::{Outline, parse, text_of};
use super::near_misses::{Drawing, SAME, Spot, cell, flat};
use super::scan::{first_line, wrong};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::count;
use crate::graph::{EdgeFacts, GraphBuilder, Pairing, are_degrees, distance};

/// What is used of a feature.
#[derive(Default, Deserialize)]
#[serde(from = "Feature")]
struct Shapes {
    lines: Vec<Vec<Spot>>,
    points: Vec<Spot>,
    polygons: usize,
    facts: EdgeFacts,
    label: Option<String>,
}

#[derive(Deserialize)]
struct Collection {
    features: Vec<Shapes>,
}

impl From<Feature> for Shapes {
    fn from(feature: Feature) -> Self {
        let mut as_edge = EdgeAttributes::default();
        let mut as_vertex = VertexAttributes::default();
        for (key, value) in feature.properties.iter().flatten() {
            let role = Role::of(key).filter(|&role| role != Role::Weight);
            as_edge.take(role, &text_of(value));
            as_vertex.take(role, &text_of(value));
        }
        let id = feature.id.as_ref().and_then(|id| serde_json::to_value(id).ok());
        as_edge.take(Some(Role::Id), &id.as_ref().map(text_of).unwrap_or_default());
        as_vertex.take(Some(Role::Name), &feature.property("id").map(text_of).unwrap_or_default());
        let mut shapes = feature.geometry.map(Self::of).unwrap_or_default();
        shapes.facts = as_edge.facts();
        shapes.label = as_vertex.label().map(str::to_owned);
        shapes
    }
}

impl Shapes {
    fn of(geometry: Geometry) -> Self {
        let line = |positions: &[Position]| positions.iter().filter_map(spot).collect();
        let mut shapes = Self::default();
        let mut pending = vec![geometry];
        while let Some(geometry) = pending.pop() {
            match geometry.value {
                GeometryValue::Point { coordinates } => shapes.points.extend(spot(&coordinates)),
                GeometryValue::MultiPoint { coordinates } => {
                    shapes.points.extend(coordinates.iter().filter_map(spot));
                }
                GeometryValue::LineString { coordinates } => shapes.lines.push(line(&coordinates)),
                GeometryValue::MultiLineString { coordinates } => {
                    shapes.lines.extend(coordinates.iter().map(|part| line(part)));
                }
                GeometryValue::Polygon { .. } | GeometryValue::MultiPolygon { .. } => {
                    shapes.polygons += 1;
                }
                GeometryValue::GeometryCollection { geometries } => {
                    pending.extend(geometries.into_iter().rev());
                }
            }
        }
        shapes.lines.retain(|line| line.len() > 1);
        shapes
    }
}

fn spot(position: &Position) -> Option<Spot> {
    match *position.as_slice() {
        [x, y] => Some([x, y, 0.0]),
        [x, y, z, ..] => Some([x, y, z]),
        _ => None,
    }
}

/// The lines read so far.
#[derive(Default)]
struct Lines {
    is_geographic: bool,
    /// Where each vertex is, and the reverse.
    spots: Vec<Spot>,
    vertex_at: HashMap<[u64; 3], u32>,
    edges: Vec<([u32; 2], EdgeFacts)>,
    /// By the hash of its course, how often a line waits for its reverse.
    unpaired: HashMap<u64, usize>,
    paired: usize,
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let mut cases = Cases::new(input, Format::Geojson);
    let outline: Outline = parse(&cases)?;
    let features = match outline.kind.as_ref().and_then(Value::as_str) {
        Some("FeatureCollection") => parse::<Collection>(&cases)?.features,
        Some("Feature") => vec![parse(&cases)?],
        _ => vec![Shapes::of(parse(&cases)?)],
    };
    let spots = features.iter().flat_map(|feature| &feature.lines).flatten();
    let is_geographic = names_degrees(outline.crs) && are_degrees(spots.copied().map(flat));
    let mut lines = Lines { is_geographic, ..Lines::default() };
    for feature in &features {
        for line in &feature.lines {
            lines.add(line, feature);
        }
    }
    if lines.edges.is_empty() {
        return Err(wrong(input.source, first_line(input.source), "this GeoJSON has no lines")
            .help("each passage must be a `LineString`; points and polygons are not passages"));
    }
    cases.admit(lines.spots.len() as u64, lines.edges.len(), first_line(input.source))?;
    cases.count_paired(lines.paired);
    lines.doubt_the_ends(&features, &mut cases);
    let builder = lines.build(&features, &mut cases);
    cases.add(builder, Multiplicity::Multiple(Pairing::Never))?;
    cases.finish()
}

/// The standard has only degrees, but older files name another system in `crs`.
fn names_degrees(crs: Option<Value>) -> bool {
    let Some(crs) = crs.as_ref().map(Value::to_string) else { return true };
    ["CRS84", "4326", "4269", "4258"].iter().any(|name| crs.contains(name))
}

impl Lines {
    fn vertex(&mut self, spot: Spot) -> u32 {
        *self.vertex_at.entry(cell(spot, SAME)).or_insert_with(|| {
            self.spots.push(spot);
            self.spots.len() as u32 - 1
        })
    }

    /// Two lines are the two directions of one passage if they run through the same points.
    fn add(&mut self, line: &[Spot], feature: &Shapes) {
        let stated_length = feature.facts.length.filter(|_| feature.lines.len() == 1);
        let mut course: Vec<[u64; 3]> = line.iter().map(|&spot| cell(spot, SAME)).collect();
        let rounded_length = stated_length.map(|length| (length as f32).to_bits());
        let forward = hash((&course, rounded_length));
        course.reverse();
        let backward = hash((&course, rounded_length));
        if let Some(waiting @ 1..) = self.unpaired.get_mut(&backward) {
            *waiting -= 1;
            self.paired += 1;
            return;
        }
        *self.unpaired.entry(forward).or_default() += 1;
        let ends = [line[0], line[line.len() - 1]].map(|spot| self.vertex(spot));
        let facts = EdgeFacts {
            length: stated_length.or_else(|| Some(self.length(line))).filter(|l| l.is_finite()),
            key: Some(hash((feature.facts.key, forward))),
            middle: middle_of(&line.iter().copied().map(flat).collect::<Vec<_>>()),
            ..feature.facts.clone()
        };
        self.edges.push((ends, facts));
    }

    fn length(&self, line: &[Spot]) -> f64 {
        let step = |pair: &[Spot]| {
            let level = distance(flat(pair[0]), flat(pair[1]), self.is_geographic);
            libm::hypot(level, pair[0][2] - pair[1][2])
        };
        line.windows(2).map(step).sum()
    }

    fn build(&self, features: &[Shapes], cases: &mut Cases<'_>) -> GraphBuilder {
        let mut builder = GraphBuilder::numbered(1, self.spots.len());
        builder.vertex_facts.set_geographic(self.is_geographic);
        for (vertex, &spot) in (0..).zip(&self.spots) {
            builder.vertex_facts.set_position(vertex, flat(spot));
        }
        for (ends, facts) in &self.edges {
            builder.join_with(*ends, facts.clone());
        }
        let mut stray_points = 0_usize;
        for feature in features {
            for &point in &feature.points {
                match (self.vertex_at.get(&cell(point, SAME)), &feature.label) {
                    (Some(&vertex), Some(label)) => builder.vertex_facts.set_label(vertex, label),
                    (Some(_), None) => {}
                    (None, _) => stray_points += 1,
                }
            }
        }
        if stray_points > 0 {
            cases.pass_over(format!("{} at the end of no line", count(stray_points, "point")));
        }
        let polygons: usize = features.iter().map(|feature| feature.polygons).sum();
        if polygons > 0 {
            cases.pass_over(count(polygons, "polygon"));
        }
        builder
    }

    fn doubt_the_ends(&self, features: &[Shapes], cases: &mut Cases<'_>) {
        let drawing = Drawing {
            lines: features.iter().flat_map(|feature| &feature.lines).map(Vec::as_slice).collect(),
            spots: &self.spots,
            edges: self.edges.iter().map(|&(ends, _)| ends).collect(),
            is_geographic: self.is_geographic,
        };
        if let Some([x, y, _]) = drawing.junction_inside_a_line() {
            let text = format!(
                "lines meet at {x:?}, {y:?}, in the middle of one, and were not joined there"
            );
            let help = "lines meet only at their ends: split them at every junction";
            cases.doubt(cases.warning(&text).help(help));
        }
        if let Some([x, y, _]) = drawing.ends_that_nearly_meet() {
            let text =
                format!("two ends at {x:?}, {y:?} nearly coincide, and were read as two vertices");
            let help = "if they are one place, give them the same coordinates and height";
            cases.doubt(cases.warning(&text).help(help));
        }
    }
}
