//! EPANET `.inp`: a water network in sections such as `[JUNCTIONS]` and `[PIPES]`.
//!
//! SWMM keeps sewers in the same way, so its sections are read too. A pipe is listed once whichever
//! way it runs, so every link is a passage of its own, even a closed one.

use foldhash::HashMap;

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::declared::{Declared, declared_twice};
use super::facts::{length, middle_of};
use super::format::Format;
use super::scan::{filled_lines, number, quoted_words};
use crate::diagnostic::Diagnostic;
use crate::graph::{EdgeFacts, Pairing, Point};

/// Lines that may stand above the first section.
const PREAMBLE: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Nodes,
    /// Links with a length after their ends.
    Pipes,
    OtherLinks,
    Coordinates,
    /// The points at which links bend.
    Bends,
    Other,
}

/// The section that a line opens, if it opens one.
fn section_of(line: &str) -> Option<Section> {
    let (name, _) = line.strip_prefix('[')?.split_once(']')?;
    Some(match name.trim().to_ascii_uppercase().trim_end_matches('S') {
        "JUNCTION" | "RESERVOIR" | "TANK" | "OUTFALL" | "STORAGE" | "DIVIDER" => Section::Nodes,
        "PIPE" | "CONDUIT" => Section::Pipes,
        "PUMP" | "VALVE" | "ORIFICE" | "WEIR" | "OUTLET" => Section::OtherLinks,
        "COORDINATE" => Section::Coordinates,
        "VERTICE" => Section::Bends,
        _ => Section::Other,
    })
}

/// The lines that hold something, without their comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let uncommented = filled_lines(text).filter_map(|line| line.split(';').next());
    uncommented.map(str::trim_ascii).filter(|line| !line.is_empty())
}

pub(super) fn has_signature(text: &str) -> bool {
    let opens_with_a_section = lines(text).take(PREAMBLE).any(|line| section_of(line).is_some());
    opens_with_a_section && lines(text).any(|line| section_of(line) == Some(Section::Pipes))
}

/// The lines of data, each with its section.
fn entries(text: &str) -> impl Iterator<Item = (Section, &str)> {
    let mut section = Section::Other;
    let before_the_end = lines(text).take_while(|line| !line.eq_ignore_ascii_case("[end]"));
    before_the_end.filter_map(move |line| match section_of(line) {
        Some(opened) => {
            section = opened;
            None
        }
        None => Some((section, line)),
    })
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let text = &input.source.text;
    let mut cases = Cases::new(input, Format::Epanet);
    let mut declared = Declared::default();
    let mut bends: HashMap<&str, Vec<Point>> = HashMap::default();
    // Sections come in any order, so nodes are read first.
    for (section, line) in entries(text) {
        let id = quoted_words(line).next().unwrap_or_default();
        if section == Section::Nodes {
            let (_, was_declared) = declared.declare(id);
            if was_declared {
                return Err(cases.error(id, declared_twice(id)));
            }
            cases.admit_built(&declared.builder, input.source.range_of(line))?;
        } else if section == Section::Bends {
            bends.entry(id).or_default().extend(point_on(line));
        }
    }
    for (section, line) in entries(text) {
        let mut words = quoted_words(line);
        let id = words.next().unwrap_or_default();
        if section == Section::Coordinates {
            if let Some((vertex, point)) = declared.builder.find(id).zip(point_on(line)) {
                declared.builder.vertex_facts.set_position(vertex, point);
            }
        } else if matches!(section, Section::Pipes | Section::OtherLinks) {
            let Some((from, to)) = words.next().zip(words.next()) else {
                return Err(cases.error(line, "a link needs an id and two nodes"));
            };
            let ends = [from, to].map(|end| declared.mention(end, input.source.range_of(end)));
            let facts = EdgeFacts {
                length: words.next().filter(|_| section == Section::Pipes).and_then(length),
                id: Some(id.into()),
                middle: bends.get(id).and_then(|bends| middle_of(bends).or(bends.first().copied())),
                ..EdgeFacts::default()
            };
            declared.builder.join_with(ends, facts);
            cases.admit_built(&declared.builder, input.source.range_of(line))?;
        }
    }
    if declared.builder.vertex_count() > 0 {
        declared.finish(&mut cases, Multiplicity::Multiple(Pairing::Never))?;
    }
    cases.finish()
}

/// The point in `ID X Y`.
fn point_on(line: &str) -> Option<Point> {
    let mut coordinates = quoted_words(line).skip(1).map_while(number);
    Some([coordinates.next()?, coordinates.next()?])
}
