//! Seeded maps, whose junctions a naive oracle finds by trying every end against every segment.
//!
//! The oracle works on a lattice, in whole numbers. The file has the same lines in metres or in
//! degrees, with each end a little off.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use crate::reading::info;

type Point = [i64; 2];

/// The metres between points of the lattice.
const STEP: f64 = 40.0;

#[derive(Clone, Debug)]
struct Line {
    points: Vec<Point>,
    level: u8,
    /// How far each end is off, in centimetres.
    slips: [Point; 2],
}

fn line(levels: u8) -> impl Strategy<Value = Line> {
    let points = prop::collection::vec([0..9_i64, 0..9_i64], 2..5);
    let slips = [[-2..=2_i64, -2..=2_i64], [-2..=2_i64, -2..=2_i64]];
    (points, 0..levels, slips).prop_map(|(points, level, slips)| Line { points, level, slips })
}

fn cross(a: Point, b: Point, c: Point) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn dot(a: Point, b: Point, c: Point) -> i64 {
    (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1])
}

fn overlap([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let [to_c, to_d] = [dot(a, b, c), dot(a, b, d)];
    cross(a, b, c) == 0
        && cross(a, b, d) == 0
        && to_c.max(to_d) > 0
        && to_c.min(to_d) < dot(a, b, b)
}

/// The lines that run along no other, nor along themselves.
fn without_overlaps(lines: Vec<Line>) -> Vec<Line> {
    let mut segments: Vec<[Point; 2]> = Vec::new();
    let is_new = |line: &Line| {
        line.points.windows(2).all(|pair| {
            let segment = [pair[0], pair[1]];
            let is_new = pair[0] != pair[1] && !segments.iter().any(|&old| overlap(old, segment));
            segments.extend(is_new.then_some(segment));
            is_new
        })
    };
    lines.into_iter().filter(is_new).collect()
}

/// The vertices along a line, in order.
fn stops(line: &Line, lines: &[Line]) -> Vec<Point> {
    let on_its_level = || lines.iter().filter(|other| other.level == line.level);
    let ends: BTreeSet<Point> =
        on_its_level().flat_map(|other| [other.points[0], *other.points.last().unwrap()]).collect();
    let is_shared = |point: Point| {
        on_its_level().flat_map(|other| &other.points).filter(|&&other| other == point).count() > 1
    };
    let mut stops = vec![line.points[0]];
    for pair in line.points.windows(2) {
        let [a, b] = [pair[0], pair[1]];
        let is_inside =
            |&end: &Point| cross(a, b, end) == 0 && (1..dot(a, b, b)).contains(&dot(a, b, end));
        let mut inside: Vec<Point> = ends.iter().copied().filter(is_inside).collect();
        inside.sort_by_key(|&end| dot(a, b, end));
        stops.extend(inside);
        if ends.contains(&b) || is_shared(b) {
            stops.push(b);
        }
    }
    stops
}

/// On a plane, in Europe, in the Arctic, and across the antimeridian.
fn coordinates(place: usize, [east, north]: [f64; 2]) -> [f64; 2] {
    let Some(&[longitude, latitude]) =
        [[8.1, 47.1], [15.6, 78.2], [179.9985, -16.8_f64]].get(place)
    else {
        return [500_000.0 + east, 4_000_000.0 + north];
    };
    let x = longitude + east / 111_195.0 / latitude.to_radians().cos();
    [if x > 180.0 { x - 360.0 } else { x }, latitude + north / 111_195.0]
}

fn geojson(lines: &[Line], place: usize) -> String {
    let feature = |line: &Line| {
        let mut metres: Vec<[f64; 2]> =
            line.points.iter().map(|point| point.map(|value| value as f64 * STEP)).collect();
        for (index, slip) in [0, metres.len() - 1].into_iter().zip(line.slips) {
            metres[index] = [0, 1].map(|axis| metres[index][axis] + slip[axis] as f64 / 100.0);
        }
        let points: Vec<[f64; 2]> = metres.into_iter().map(|at| coordinates(place, at)).collect();
        let geometry = json!({"type": "LineString", "coordinates": points});
        json!({"type": "Feature", "properties": {"level": line.level}, "geometry": geometry})
    };
    json!({"type": "FeatureCollection", "features": lines.iter().map(feature).collect::<Vec<_>>()})
        .to_string()
}

/// For each feature, the vertices along it as they were read, and its length.
fn read(text: &str, options: &str) -> Vec<(Vec<u64>, f64)> {
    let (report, _) = info(&format!("g.geojson --edges {options}"), text);
    let number = |value: &Value| value.to_string().trim_matches('"').parse::<u64>().unwrap();
    let edges = report["edges"].as_array().unwrap();
    let of_feature = |edges: &[Value]| {
        let mut vertices = vec![number(&edges[0]["from"])];
        vertices.extend(edges.iter().map(|edge| number(&edge["to"])));
        (vertices, edges.iter().map(|edge| edge["length"].as_f64().unwrap()).sum())
    };
    edges.chunk_by(|a, b| a["place"] == b["place"]).map(of_feature).collect()
}

fn check(lines: &[Line], place: usize) {
    let text = geojson(lines, place);
    let split = read(&text, "");
    assert_eq!(split.len(), lines.len(), "{text}");
    let mut vertex_at = BTreeMap::new();
    for (line, (vertices, length)) in lines.iter().zip(&split) {
        let stops = stops(line, lines);
        assert_eq!(vertices.len(), stops.len(), "{line:?} in {text}");
        for (stop, &vertex) in stops.into_iter().zip(vertices) {
            assert_eq!(*vertex_at.entry((stop, line.level)).or_insert(vertex), vertex, "{text}");
        }
        let steps =
            line.points.windows(2).map(|pair| (dot(pair[0], pair[1], pair[1]) as f64).sqrt());
        assert!((length - STEP * steps.sum::<f64>()).abs() < 0.3, "{line:?} in {text}");
    }
    let places: BTreeMap<u64, Point> =
        vertex_at.iter().map(|(key, &vertex)| (vertex, key.0)).collect();
    assert_eq!(places.len(), vertex_at.len(), "two places are one vertex in {text}");

    // A number that `--snap off` gives means the same place without it, if it is still used.
    for (line, (ends, _)) in lines.iter().zip(read(&text, "--snap off")) {
        assert_eq!(ends.len(), 2);
        for (end, point) in ends.iter().zip([line.points[0], *line.points.last().unwrap()]) {
            assert!(places.get(end).is_none_or(|&place| place == point), "{text}");
        }
    }
}

#[test]
fn lines_are_split_where_the_oracle_splits_them() {
    let mut runner = TestRunner::deterministic();
    for round in 0..120 {
        let levels = 1 + u8::from(round % 3 == 2);
        let lines = prop::collection::vec(line(levels), 8..60).new_tree(&mut runner).unwrap();
        check(&without_overlaps(proptest::strategy::ValueTree::current(&lines)), round % 4);
    }
}
