//! GeoJSON (RFC 7946), as people draw it: lines are passages, and need not end where they meet.
//!
//! `features` reads the text into a `drawing`, with what the `properties` say. `junctions` finds
//! where lines meet: `nodes` gathers their ends, by `levels` and `names`; `shared` splits them at
//! common points; and `snapping` joins ends to the lines `nearby`. `pieces` cuts the lines there,
//! and `build` makes the graph. `near_misses` tells of gaps and `crossings` that were not joined.

mod build;
mod crossings;
mod drawing;
mod features;
mod junctions;
mod levels;
mod names;
mod near_misses;
mod nearby;
mod nodes;
mod pieces;
mod properties;
mod shared;
mod snapping;

use self::drawing::{Drawing, Line, flat};
use self::features::Parser;
use self::junctions::{Junctions, Survey};
use self::near_misses::{NearMisses, show};
use self::pieces::Pieces;
use self::properties::Titles;
use super::cases::{Cases, Input, Multiplicity, Reading};
use super::crs;
use super::format::{Format, Repeats};
use super::json::Json;
use super::ledger::Unit;
use super::omissions::LengthFaults;
use super::options::Snap;
use super::scan::{first_line, wrong};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip, count};
use crate::graph::{NONE, Pairing, are_degrees};

/// The reach of the default `--snap`, with which `--snap off` looks for what it misses.
const USUAL_REACH: f64 = 0.1;

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let mut cases = Cases::new(input, Format::Geojson);
    cases.ledger().unit = Unit::Feature;
    let Parser { mut drawing, titles, crs, .. } = Parser::read(Json::new(&cases)?)?;
    if drawing.lines.is_empty() {
        return Err(wrong(input.source, first_line(input.source), "this GeoJSON has no lines")
            .help("each passage must be a `LineString`; points and polygons are not passages"));
    }
    drawing.is_geographic = is_in_degrees(&drawing, crs);

    let snap = input.options.snap.unwrap_or_default();
    let metres = match snap {
        Snap::Off => None,
        Snap::Metres(metres) => Some(metres),
    };
    let mut survey = Survey::of(&drawing, metres.unwrap_or(USUAL_REACH));
    let mut junctions = Junctions::find(&drawing, &titles, &mut survey);
    if snap == Snap::Off {
        doubt_what_is_missed(&drawing, &junctions, &mut cases);
        junctions = Junctions::of_ends(&drawing);
    }
    let mut pieces =
        Pieces::cut(&drawing, &junctions, input.options.reversed != Some(Repeats::Keep));
    if input.options.repeats != Some(Repeats::Keep) {
        pieces.drop_overlaps(&drawing, &junctions, survey.reach.across);
    }
    let vertices = junctions.vertices.numbers.len() as u64;
    cases.admit(vertices, pieces.all.len(), first_line(input.source))?;

    tell_of_joins(&drawing, &junctions, &pieces, &mut cases);
    tell_of_repeats(&drawing, &pieces, &mut cases);
    doubt_lengths(&drawing, &mut cases);
    if snap != Snap::Off {
        let near_misses = NearMisses::new(&drawing, &junctions, &pieces);
        tell_of_names(&junctions, &titles, near_misses.is_connected(), &mut cases);
        tell_of_odd_levels(&drawing, &mut cases);
        near_misses.tell_of_barriers(&mut cases);
        near_misses.tell_of_crossings(&mut survey, &mut cases);
        // Whoever chose a reach has said how wide a gap may be.
        if snap == Snap::default() {
            near_misses.tell_of_gaps(&mut survey, &mut cases);
        }
    }
    let reach = metres.map(|_| survey.reach.across);
    drop(survey);

    let mut builder = build::graph(&drawing, &junctions, &pieces);
    builder.vertex_facts.crs = crs.and_then(|crs| serde_json::from_str(crs).ok());
    let is_placed = build::label(&drawing, &junctions, reach, &mut builder);
    build::enter(&drawing, &pieces, &is_placed, &mut cases);
    drop((pieces, junctions));
    drop(drawing);
    cases.add(builder, Multiplicity::Multiple(Pairing::Never))?;
    cases.finish()
}

/// The standard has only degrees, but older files name another system in `crs`. Longitudes may run
/// on past 180 if that names degrees, or if the map lies across the antimeridian.
fn is_in_degrees(drawing: &Drawing, crs: Option<&str>) -> bool {
    let points = || drawing.spots.iter().copied().map(flat);
    let lie_within = |west: f64, east: f64| {
        points().all(|[x, y]| (west..=east).contains(&x.abs()) && y.abs() <= 90.0)
    };
    match crs {
        Some(crs) => crs::is_in_degrees(crs) && lie_within(0.0, 360.0),
        None => {
            let reaches_the_line = || points().any(|[x, _]| x.abs() <= 180.0);
            are_degrees(points()) || (lie_within(175.0, 185.0) && reaches_the_line())
        }
    }
}

/// Under `--snap off`, tells of the first junction that is not made.
fn doubt_what_is_missed(drawing: &Drawing, junctions: &Junctions<'_>, cases: &mut Cases<'_>) {
    let nodes = &junctions.nodes;
    let help = "without `--snap off`, they are joined";
    if let Some(&node) = nodes.splits.values().next() {
        let place = show(nodes.spot(drawing, node));
        let text =
            format!("lines meet at {place}, in the middle of one, and were not joined there");
        cases.doubt(cases.warning(&text).help(help));
    }
    let is_joined_to_another = |&node: &u32| {
        let (_, first) = junctions.vertices.numbers[junctions.vertex(node) as usize];
        first != node && nodes.all[node as usize].number != NONE
    };
    if let Some(node) = (0..nodes.all.len() as u32).find(is_joined_to_another) {
        let place = show(nodes.spot(drawing, node));
        let text = format!("two ends at {place} nearly coincide, and were read as two vertices");
        cases.doubt(cases.warning(&text).help(help));
    }
}

fn tell_of_joins(
    drawing: &Drawing,
    junctions: &Junctions<'_>,
    pieces: &Pieces,
    cases: &mut Cases<'_>,
) {
    let as_before = Some(("snap", "off"));
    if pieces.split_lines > 0 {
        let lines = count(pieces.split_lines, "line");
        cases.remark(&format!("split {lines} at junctions"));
        cases
            .differs_from_before(format!("lines are split at junctions ({lines} here)"), as_before);
    }
    if junctions.joined_ends() > 0 {
        let ends = count(junctions.joined_ends(), "end");
        if junctions.joined_ends() > junctions.joined_by_name {
            cases.remark(&format!("joined {ends} to others with different coordinates"));
        }
        cases.differs_from_before(format!("ends that meet are joined ({ends} here)"), as_before);
    }
    if junctions.parts_ends() {
        let change = "ends with different levels or names are kept apart".to_owned();
        cases.differs_from_before(change, as_before);
    }
    if let Some(&node) = junctions.snapped.between_levels.first() {
        let place = show(junctions.nodes.spot(drawing, node));
        let text = format!("a line ends at {place} on no single level, and joins several there");
        let help = "give it a `level`, or a `from_level` and a `to_level`";
        cases.doubt(cases.warning(&text).help(help));
    }
    if junctions.snapped.is_crowded {
        let text = "too many lines pass near too many ends, and some junctions were not looked for";
        cases.doubt(cases.warning(text).help("give a smaller `--snap`"));
    }
}

fn tell_of_names(
    junctions: &Junctions<'_>,
    titles: &Titles,
    is_connected: bool,
    cases: &mut Cases<'_>,
) {
    let [Some((from, _)), Some((to, _))] = &titles.ends else { return };
    let titles = format!("`{}` and `{}`", clip(from), clip(to));
    if junctions.names.are_unfit && is_connected {
        cases.pass_over(format!("{titles}, which do not fit the drawing as names of ends"));
    } else if junctions.names.are_unfit {
        let text = format!("{titles} do not fit the drawing as names of ends, and joined nothing");
        let help = "to go by them alone, export the properties as CSV";
        cases.doubt(cases.warning(&text).note("the graph is in pieces").help(help));
    }
    if junctions.joined_by_name > 0 {
        let ends = count(junctions.joined_by_name, "end");
        cases.remark(&format!("joined {ends} across a gap, by the names in {titles}"));
    }
    if let Some(name) = junctions.names.scattered.first() {
        let text = format!(
            "in {titles}, `{}` names ends that are far apart, which were not joined",
            clip(name)
        );
        let help = "if they are one place, draw the lines to it; if not, give them different names";
        cases.doubt(cases.warning(&text).help(help));
    }
}

fn tell_of_odd_levels(drawing: &Drawing, cases: &mut Cases<'_>) {
    let is_odd = |&&line: &&Line| drawing.properties(line).is_some_and(|known| known.has_odd_level);
    let odd = drawing.lines.iter().filter(is_odd).count();
    if odd > 0 {
        let lines = count(odd, "line");
        cases.remark(&format!(
            "the `level` of {lines} does not look like a floor; if it is one, call it `floor`"
        ));
    }
}

fn tell_of_repeats(drawing: &Drawing, pieces: &Pieces, cases: &mut Cases<'_>) {
    let features = |lines: [u32; 2]| {
        let [a, b] = lines.map(|line| drawing.lines[line as usize].feature + 1);
        format!("features {} and {}", a.min(b), a.max(b))
    };
    cases.count_paired(pieces.paired);
    let is_rare = 4 * pieces.paired < pieces.all.len();
    if let Some(&lines) =
        pieces.paired_with_ids.first().filter(|_| is_rare && cases.options.reversed.is_none())
    {
        let text = format!(
            "{} have their own ids, and were read as the two directions of one passage",
            features(lines)
        );
        let help = "if they are two, give `--reversed keep`; if not, `--reversed merge`";
        cases.doubt(cases.warning(&text).help(help));
    }
    let Some(&lines) = pieces.overlaps.first() else { return };
    let text = format!(
        "where lines run together, as {} do, they were read as one passage ({} in all)",
        features(lines),
        count(pieces.overlaps.len(), "piece"),
    );
    if cases.options.repeats.is_some() {
        return cases.remark(&text);
    }
    let help = "if they lie side by side, give `--repeats keep`; if not, `--repeats merge`";
    cases.doubt(cases.warning(&text).help(help));
}

fn doubt_lengths(drawing: &Drawing, cases: &mut Cases<'_>) {
    let mut faults = LengthFaults::default();
    for feature in drawing.features.iter().filter(|feature| !feature.lines.is_empty()) {
        let fault = feature.properties.as_ref().and_then(|properties| properties.length_fault);
        faults.add(fault, feature.offset as usize);
    }
    faults.tell(cases);
}
