//! EPANET `.inp`: a water network in sections such as `[JUNCTIONS]` and `[PIPES]`.
//!
//! SWMM keeps sewers in the same way, so its sections are read too. There an id is the same in any
//! letter case, and a conduit may have several barrels. A pipe is listed once whichever way it
//! runs, so every link is a passage of its own, even a closed one, and so is every barrel.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::declared::{Declared, declared_twice};
use super::facts::middle_of;
use super::format::Format;
use super::ledger::Entry;
use super::omissions::{LengthFaults, Sightings};
use super::scan::{filled_lines, number, quoted_words};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip, count};
use crate::graph::{EdgeFacts, Pairing, Point};

/// Lines that may stand above the first section.
const PREAMBLE: usize = 20;
/// SWMM holds the number of barrels in a signed byte.
const MOST_BARRELS: f64 = 127.0;
/// The sections of either program that say nothing of the graph, without a last `S`.
const OTHER_SECTIONS: &str = "TITLE TAG DEMAND PATTERN CURVE CONTROL RULE ENERGY EMITTER LEAKAGE \
    QUALITY SOURCE REACTION MIXING TIME REPORT OPTION LABEL BACKDROP ROUGHNE FILE RAINGAGE \
    EVAPORATION TEMPERATURE ADJUSTMENT SUBCATCHMENT SUBAREA INFILTRATION LID_CONTROL LID_USAGE \
    AQUIFER GROUNDWATER GWF SNOWPACK TRANSECT STREET INLET INLET_USAGE LOSSE POLLUTANT LANDUSE \
    COVERAGE LOADING BUILDUP WASHOFF TREATMENT INFLOW DWF RDII HYDROGRAPH TIMESERIE MAP POLYGON \
    SYMBOL PROFILE EVENT";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Nodes,
    /// These two have a length after their ends.
    Pipes,
    Conduits,
    /// With what one of them is called.
    OtherLinks(&'static str),
    Coordinates,
    /// The points at which links bend.
    Bends,
    CrossSections,
    Status,
    Other,
    Unknown,
    End,
}

/// The section that a line opens, if it opens one.
fn section_of(line: &str) -> Option<Section> {
    let (name, _) = line.strip_prefix('[')?.split_once(']')?;
    Some(match name.trim().to_ascii_uppercase().trim_end_matches('S') {
        "JUNCTION" | "RESERVOIR" | "TANK" | "OUTFALL" | "STORAGE" | "DIVIDER" => Section::Nodes,
        "PIPE" => Section::Pipes,
        "CONDUIT" => Section::Conduits,
        "PUMP" => Section::OtherLinks("pump"),
        "VALVE" => Section::OtherLinks("valve"),
        "ORIFICE" => Section::OtherLinks("orifice"),
        "WEIR" => Section::OtherLinks("weir"),
        "OUTLET" => Section::OtherLinks("outlet"),
        "COORDINATE" => Section::Coordinates,
        "VERTICE" => Section::Bends,
        "XSECTION" => Section::CrossSections,
        "STATU" => Section::Status,
        "END" => Section::End,
        name if OTHER_SECTIONS.split(' ').any(|other| other == name) => Section::Other,
        _ => Section::Unknown,
    })
}

/// The lines that hold something, without their comments. One that is only a comment is empty.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    filled_lines(text).filter_map(|line| line.split(';').next()).map(str::trim_ascii)
}

pub(super) fn has_signature(text: &str) -> bool {
    let sections = || lines(text).filter(|line| !line.is_empty()).map(section_of);
    sections().take(PREAMBLE).any(|section| section.is_some())
        && sections().any(|section| matches!(section, Some(Section::Pipes | Section::Conduits)))
}

/// Each line with its section, or with none if it is a comment or opens one.
fn entries(text: &str) -> impl Iterator<Item = (Option<Section>, &str)> {
    let mut section = Section::Unknown;
    lines(text).map(move |line| match section_of(line) {
        Some(opened) => {
            if section != Section::End {
                section = opened;
            }
            (None, line)
        }
        None => ((!line.is_empty()).then_some(section), line),
    })
}

struct Network<'t> {
    cases: Cases<'t>,
    declared: Declared,
    is_swmm: bool,
    /// In SWMM, each node's id as it was declared, by its capitals.
    spellings: HashMap<Cow<'t, str>, &'t str>,
    /// These three go by a link's id, which in SWMM is in capitals.
    bends: HashMap<Cow<'t, str>, Vec<Point>>,
    barrels: HashMap<Cow<'t, str>, u64>,
    closed: HashSet<Cow<'t, str>>,
    closed_links: usize,
    extra_barrels: usize,
    lengths: LengthFaults,
    strays: Sightings,
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let text = &input.source.text;
    let brackets = memchr::memchr_iter(b'[', text.as_bytes());
    let opens_conduits = |at: usize| {
        text.get(at..at + "[CONDUIT".len())
            .is_some_and(|name| name.eq_ignore_ascii_case("[CONDUIT"))
    };
    let mut network = Network {
        cases: Cases::new(input, Format::Epanet),
        declared: Declared::default(),
        is_swmm: brackets.into_iter().any(opens_conduits),
        spellings: HashMap::default(),
        bends: HashMap::default(),
        barrels: HashMap::default(),
        closed: HashSet::default(),
        closed_links: 0,
        extra_barrels: 0,
        lengths: LengthFaults::default(),
        strays: Sightings::default(),
    };
    // Sections come in any order, so links are read last.
    for (section, line) in entries(text) {
        network.prepare(section, line)?;
    }
    for (section, line) in entries(text) {
        network.take(section, line)?;
    }
    network.finish()
}

impl<'t> Network<'t> {
    fn key(&self, id: &'t str) -> Cow<'t, str> {
        let must_change = self.is_swmm && id.bytes().any(|byte| byte.is_ascii_lowercase());
        if must_change { id.to_ascii_uppercase().into() } else { id.into() }
    }

    /// A node's id as it was declared.
    fn spelling(&self, id: &'t str) -> &'t str {
        if !self.is_swmm || self.declared.builder.find(id).is_some() {
            return id;
        }
        self.spellings.get(&self.key(id)).copied().unwrap_or(id)
    }

    fn prepare(&mut self, section: Option<Section>, line: &'t str) -> Result<(), Diagnostic> {
        let mut words = quoted_words(line);
        let id = words.next().unwrap_or_default();
        match section {
            Some(Section::Nodes) => self.node(id, line)?,
            Some(Section::Bends) => {
                self.bends.entry(self.key(id)).or_default().extend(point_on(line))
            }
            Some(Section::CrossSections) => self.cross_section(id, words.take(6).collect())?,
            Some(Section::Status) if words.any(is_closed) => _ = self.closed.insert(self.key(id)),
            _ => {}
        }
        Ok(())
    }

    fn node(&mut self, id: &'t str, line: &str) -> Result<(), Diagnostic> {
        let (_, was_declared) = self.declared.declare(id);
        let is_same_to_swmm = self.is_swmm && self.spellings.insert(self.key(id), id).is_some();
        if was_declared {
            return Err(self.cases.error(id, declared_twice(id)));
        }
        if is_same_to_swmm && !self.cases.account().is_doubtful {
            let text = format!(
                "`{}` and another node differ only in case, and were read as two",
                clip(id)
            );
            self.cases.doubt(self.cases.warning(&text).help("SWMM takes them for one: rename one"));
        }
        self.cases.admit_built(&self.declared.builder, self.cases.source.range_of(line))
    }

    /// After the id come a shape, four measures, and the barrels. A natural channel has one.
    fn cross_section(&mut self, id: &'t str, words: Vec<&str>) -> Result<(), Diagnostic> {
        let shape = words.first().map(|shape| shape.to_ascii_uppercase()).unwrap_or_default();
        let word = match (shape.as_str(), &words[..]) {
            ("IRREGULAR" | "STREET", _) => return Ok(()),
            ("CUSTOM", [_, _, _, barrels]) if *barrels != "0" => barrels,
            (_, [_, _, _, _, _, barrels]) => barrels,
            _ => return Ok(()),
        };
        let Some(barrels) = number(word).filter(|barrels| (0.0..=MOST_BARRELS).contains(barrels))
        else {
            let message =
                format!("expected from 1 to {MOST_BARRELS} barrels, found `{}`", clip(word));
            return Err(self.cases.error(word, message));
        };
        if barrels >= 2.0 {
            self.barrels.insert(self.key(id), barrels as u64);
        }
        Ok(())
    }

    fn take(&mut self, section: Option<Section>, line: &'t str) -> Result<(), Diagnostic> {
        let entry = match section {
            None if line.is_empty() => Entry::Comment,
            None => Entry::Header,
            Some(Section::Nodes) => Entry::Vertex,
            Some(Section::Coordinates) => {
                let id = self.spelling(quoted_words(line).next().unwrap_or_default());
                if let Some((vertex, point)) = self.declared.builder.find(id).zip(point_on(line)) {
                    self.declared.builder.vertex_facts.set_position(vertex, point);
                }
                Entry::Vertex
            }
            Some(section @ (Section::Pipes | Section::Conduits | Section::OtherLinks(_))) => {
                self.link(section, line)?;
                Entry::Edge
            }
            Some(Section::Unknown | Section::End) if self.looks_like_a_link(line) => {
                self.strays.add(self.cases.source.range_of(line).start);
                return Ok(());
            }
            Some(Section::Bends | Section::CrossSections | Section::Status) => {
                self.cases.ledger().skip("more about a link", 1);
                return Ok(());
            }
            Some(Section::Other | Section::Unknown | Section::End) => {
                self.cases.ledger().skip("in a section with no nodes or links", 1);
                return Ok(());
            }
        };
        self.cases.ledger().enter(entry);
        Ok(())
    }

    fn looks_like_a_link(&self, line: &'t str) -> bool {
        let is_node = |id: &&'t str| self.declared.builder.find(self.spelling(id)).is_some();
        quoted_words(line).skip(1).take(2).filter(is_node).count() == 2
    }

    fn link(&mut self, section: Section, line: &'t str) -> Result<(), Diagnostic> {
        let mut words = quoted_words(line);
        let id = words.next().unwrap_or_default();
        let Some((from, to)) = words.next().zip(words.next()) else {
            return Err(self.cases.error(line, "a link needs an id and two nodes"));
        };
        let source = self.cases.source;
        let ends =
            [from, to].map(|end| self.declared.mention(self.spelling(end), source.range_of(end)));
        let key = self.key(id);
        let (noun, length) = match section {
            Section::OtherLinks(noun) => (noun, None),
            Section::Conduits => ("conduit", words.next()),
            _ => ("pipe", words.next()),
        };
        let facts = EdgeFacts {
            length: length.and_then(|word| self.lengths.read(&self.cases, word)),
            id: Some(id.into()),
            noun: Some(noun),
            middle: self
                .bends
                .get(&key)
                .and_then(|bends| middle_of(bends).or(bends.first().copied())),
            place: self.cases.place_of(line),
            ..EdgeFacts::default()
        };
        let last = line.rsplit([' ', '\t']).next().unwrap_or_default();
        let is_closed =
            (section == Section::Pipes && is_closed(last)) || self.closed.contains(&key);
        self.closed_links += usize::from(is_closed);
        let barrels = self.barrels.get(&key).filter(|_| section == Section::Conduits);
        self.declared.builder.join_with(ends, facts.clone());
        for barrel in 1..barrels.copied().unwrap_or(1) {
            let beside = EdgeFacts { key: Some(barrel), middle: None, ..facts.clone() };
            self.declared.builder.join_with(ends, beside);
            self.extra_barrels += 1;
        }
        self.cases.admit_built(&self.declared.builder, source.range_of(line))
    }

    fn finish(self) -> Result<Reading, Diagnostic> {
        let mut cases = self.cases;
        if self.declared.builder.vertex_count() > 0 {
            self.declared.finish(&mut cases, Multiplicity::Multiple(Pairing::Never))?;
        }
        if self.closed_links > 0 {
            let links = count(self.closed_links, "closed link");
            cases.account().ignored.push(format!("the status of {links}"));
        }
        let kept = cases.graphs().first().map_or(0, |graph| graph.kept_count());
        if self.extra_barrels > 0 && kept > 0 {
            let passages = count(self.extra_barrels, "passage");
            let change = format!("each barrel of a conduit is a passage, which adds {passages}");
            cases.remark(&change);
            cases.differs_from_before(
                change,
                (kept == self.extra_barrels).then_some(("repeats", "merge")),
            );
        }
        self.lengths.tell(&mut cases);
        let help = "links belong under `[PIPES]`, `[CONDUITS]` or the like, above `[END]`";
        self.strays.skip_possible_edges(&mut cases, "outside the sections of links", help);
        cases.finish()
    }
}

fn is_closed(word: &str) -> bool {
    word.eq_ignore_ascii_case("closed")
}

/// The point in `ID X Y`.
fn point_on(line: &str) -> Option<Point> {
    let mut coordinates = quoted_words(line).skip(1).map_while(number);
    Some([coordinates.next()?, coordinates.next()?])
}
