//! From the pieces of a map to a graph, with its positions, labels and lengths, and to the ledger.

use super::drawing::{Drawing, Feature, Segment, cell, flat, rise};
use super::junctions::Junctions;
use super::levels::{ANY, may_meet};
use super::nearby;
use super::pieces::{Piece, Pieces};
use super::properties::Properties;
use crate::diagnostic::words::count;
use crate::formats::cases::Cases;
use crate::formats::facts::hash;
use crate::formats::ledger::Entry;
use crate::formats::omissions::Sightings;
use crate::graph::{EdgeFacts, GraphBuilder, Place};

pub(super) fn graph(drawing: &Drawing, junctions: &Junctions<'_>, pieces: &Pieces) -> GraphBuilder {
    let numbers = &junctions.vertices.numbers;
    let mut builder = GraphBuilder::numbered(1, numbers.len());
    if junctions.joined_ends() > 0 {
        builder = GraphBuilder::default();
        for &(number, _) in numbers {
            builder.vertex(itoa::Buffer::new().format(number));
        }
    }
    builder.vertex_facts.set_geographic(drawing.is_geographic);
    for (vertex, &(_, node)) in (0..).zip(numbers) {
        builder.vertex_facts.set_position(vertex, flat(junctions.nodes.spot(drawing, node)));
    }
    for (index, node) in (0..).zip(&junctions.nodes.all) {
        if let Some(name) = junctions.names.text(node.name) {
            builder.vertex_facts.set_label(junctions.vertex(index), name);
        }
    }

    // Lines that state no length are measured in the unit of those that do.
    let mut lengths =
        drawing.features.iter().filter_map(|feature| feature.properties.as_ref()?.length);
    let unit = lengths.next().filter(|_| drawing.is_geographic).map_or(1.0, |(_, unit, _)| unit);
    let nothing = Properties::default();
    let feature_of = |piece: &Piece| drawing.lines[piece.line as usize].feature;
    for of_feature in pieces.all.chunk_by(|a, b| feature_of(a) == feature_of(b)) {
        let index = feature_of(&of_feature[0]);
        let feature = &drawing.features[index as usize];
        let properties = feature.properties.as_deref();
        let stated = properties.and_then(|properties| properties.length);
        let stated = stated.map(|(length, _, _)| (length, measured(drawing, feature)));
        for piece in of_feature {
            let length = match stated {
                Some((length, whole)) if whole > 0.0 => length * (piece.length / whole),
                Some((length, _)) => length / of_feature.len() as f64,
                None => piece.length / unit,
            };
            let other_id = properties.and_then(|properties| properties.other_id.as_ref());
            let facts = EdgeFacts {
                length: Some(length).filter(|length| length.is_finite()),
                id: properties.and_then(|properties| properties.id.as_ref()).or(other_id).cloned(),
                name: properties.and_then(|properties| properties.name.clone()),
                key: Some(hash((piece.course, properties.unwrap_or(&nothing).identity()))),
                middle: piece.middle,
                place: Place::Number(index + 1),
                ..EdgeFacts::default()
            };
            builder.join_with(piece.ends, facts);
        }
    }
    builder
}

fn measured(drawing: &Drawing, feature: &Feature) -> f64 {
    feature.lines.clone().map(|line| drawing.length(drawing.lines[line as usize])).sum()
}

/// Gives each vertex the name of a point feature there. With no reach, the coordinates must be the
/// same. Gives for each marker whether it is at a vertex.
pub(super) fn label(
    drawing: &Drawing,
    junctions: &Junctions<'_>,
    reach: Option<f64>,
    builder: &mut GraphBuilder,
) -> Vec<bool> {
    if drawing.markers.is_empty() {
        return Vec::new();
    }
    let properties = |feature: u32| drawing.features[feature as usize].properties.as_deref();
    let level_of = |&(_, feature): &(_, u32)| {
        let level = properties(feature)?.places.as_ref()?.level.as_ref()?;
        Some(junctions.levels.named(level))
    };
    let levels: Vec<u32> =
        drawing.markers.iter().map(|marker| level_of(marker).unwrap_or(ANY)).collect();
    let nodes = &junctions.nodes;
    let probes = (0..nodes.all.len() as u32).map(|node| (flat(nodes.spot(drawing, node)), node));
    let as_segment = |(&(spot, _), start)| Segment { ends: [flat(spot); 2], start };
    let mut markers: Vec<Segment> = drawing.markers.iter().zip(0..).map(as_segment).collect();
    let margin = drawing.margin(reach.unwrap_or(0.0) + 1e-3);
    let mut nearest: Vec<Option<(f64, u32)>> = vec![None; markers.len()];
    // Where markers are too crowded to be tried, they are counted as being at no vertex.
    _ = nearby::pairs(
        probes.collect(),
        &mut markers,
        margin,
        drawing.is_geographic,
        |node, marker| {
            let from = drawing.markers[marker as usize].0;
            let to = nodes.spot(drawing, node);
            let gap = drawing.gap(from, to);
            let is_there = reach.map_or_else(|| cell(from) == cell(to), |reach| gap <= reach);
            let candidate = (gap + rise(from, to).abs(), node);
            let best = &mut nearest[marker as usize];
            if is_there
                && may_meet(levels[marker as usize], nodes.all[node as usize].level)
                && best.is_none_or(|best| candidate < best)
            {
                *best = Some(candidate);
            }
        },
    );
    for (&(_, feature), best) in drawing.markers.iter().zip(&nearest) {
        let name = properties(feature)
            .and_then(|properties| properties.name.as_ref().or(properties.id_property.as_ref()));
        if let Some((name, (_, node))) = name.zip(*best) {
            builder.vertex_facts.set_label(junctions.vertex(node), name);
        }
    }
    nearest.iter().map(Option::is_some).collect()
}

/// Enters every feature in the ledger, and says what was passed over.
pub(super) fn enter(drawing: &Drawing, pieces: &Pieces, is_placed: &[bool], cases: &mut Cases<'_>) {
    let mut entries = vec![None; drawing.features.len()];
    for (&(_, feature), _) in drawing.markers.iter().zip(is_placed).filter(|(_, placed)| **placed) {
        entries[feature as usize] = Some(Entry::Vertex);
    }
    for line in &drawing.lines {
        entries[line.feature as usize] = Some(Entry::Repeat);
    }
    for piece in &pieces.all {
        entries[drawing.lines[piece.line as usize].feature as usize] = Some(Entry::Edge);
    }
    let mut lost = Sightings::default();
    for (feature, entry) in drawing.features.iter().zip(entries) {
        let is_empty = entry.is_none() && !feature.has_point && !feature.has_polygon;
        match entry {
            Some(entry) => cases.ledger().enter(entry),
            None if feature.has_point => cases.ledger().skip("a point at no vertex", 1),
            None if feature.has_polygon => cases.ledger().skip("a polygon", 1),
            None => cases.ledger().skip("no line to follow", 1),
        }
        if is_empty || feature.has_broken_line {
            lost.add(feature.offset as usize);
        }
    }

    let strays = is_placed.iter().filter(|&&is_placed| !is_placed).count();
    if strays > 0 {
        cases.pass_over(format!("{} at the end of no line", count(strays, "point")));
    }
    let polygons = drawing.features.iter().filter(|feature| feature.has_polygon).count();
    if polygons > 0 {
        cases.pass_over(count(polygons, "polygon"));
    }
    let text = |number| {
        format!(
            "skipped {} with no geometry, or a line of fewer than two points",
            count(number, "feature")
        )
    };
    lost.doubt(cases, text, "if it is a passage, draw it; if not, delete it");
}
