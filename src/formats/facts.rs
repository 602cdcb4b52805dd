//! Positions, lengths and labels, whatever a file calls them.
//!
//! Every format with named attributes, and every table with a header, goes through [`Role::of`].

use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::scan::number;
use crate::graph::{EdgeFacts, Point, VertexFacts};

/// Longer titles are sentences, and are cut here.
const LONGEST_TITLE: usize = 64;

const LENGTHS: &[&str] = &[
    "length", "len", "leng", "distance", "dist", "länge", "laenge", "longueur", "lengte", "长度",
    "距离",
];
const UNITS: &[&str] =
    &["m", "km", "metres", "meters", "kilometres", "kilometers", "ft", "feet", "mi", "miles"];
/// With one of these, `dist` is a district, and `length` is no number.
const CODES: &[&str] =
    &["id", "no", "nr", "num", "code", "cd", "name", "type", "class", "unit", "units"];
/// Words of a length that a program worked out, often in degrees or on a stretched projection.
const DERIVED: &[&str] = &["shape", "shp", "st", "stlength", "geom", "geometry"];
/// Words that add nothing to the name of an attribute, as in `x_coord` or `node label`.
const FILLERS: &[&str] = &[
    "coord",
    "coords",
    "coordinate",
    "pos",
    "position",
    "node",
    "vertex",
    "stop",
    "station",
    "room",
    "edge",
    "deg",
    "degrees",
    "in",
];

/// What an attribute or a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    X,
    Y,
    Longitude,
    Latitude,
    /// Both coordinates.
    Point,
    Length,
    /// It stands for the length where there is none.
    Weight,
    Label,
    /// It stands for the label where there is none.
    Name,
    Id,
    /// It tells parallel edges apart, as in a multigraph of NetworkX, and is nobody's id.
    Key,
    /// Whether an edge has a direction.
    Directed,
}

impl Role {
    pub fn of(title: &str) -> Option<Self> {
        let words = words_of(title);
        let all: Vec<&str> = words.iter().map(String::as_str).collect();
        let is_telling = |word: &&str| !FILLERS.contains(word) && !UNITS.contains(word);
        let telling: Vec<&str> = all.iter().copied().filter(is_telling).collect();
        let has = |some: &[&str]| telling.iter().any(|word| some.contains(word));
        Some(match telling[..] {
            ["x" | "xcoord" | "xpos" | "posx" | "easting" | "east"] => Self::X,
            ["y" | "ycoord" | "ypos" | "posy" | "northing" | "north"] => Self::Y,
            ["lon" | "lng" | "long" | "longitude" | "经度"] => Self::Longitude,
            ["lat" | "latitude" | "纬度"] => Self::Latitude,
            ["weight" | "cost"] => Self::Weight,
            ["label"] => Self::Label,
            ["name" | "title" | "名称"] => Self::Name,
            ["id"] => Self::Id,
            ["key"] => Self::Key,
            ["directed"] | ["is", "directed"] => Self::Directed,
            ["geometry" | "wkt" | "coordinates"] => Self::Point,
            [] if matches!(all[..], ["pos" | "position" | "coord" | "coords"]) => Self::Point,
            [] if all.iter().any(|word| UNITS.contains(word)) => Self::Length,
            _ if !has(LENGTHS) || has(CODES) => return None,
            _ if has(DERIVED) => Self::Weight,
            _ => Self::Length,
        })
    }

    pub fn is_coordinate(self) -> bool {
        matches!(self, Self::X | Self::Y | Self::Longitude | Self::Latitude)
    }
}

/// The words of a title, in lower case: `fromNode_ID2` has `from`, `node`, `id` and `2`.
pub(super) fn words_of(title: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for character in title.chars().take(LONGEST_TITLE) {
        if character.is_alphanumeric() {
            let goes_on = previous.is_alphanumeric()
                && previous.is_numeric() == character.is_numeric()
                && !(previous.is_lowercase() && character.is_uppercase());
            match words.last_mut() {
                Some(word) if goes_on => word.extend(character.to_lowercase()),
                _ => words.push(character.to_lowercase().collect()),
            }
        }
        previous = character;
    }
    words
}

/// What the attributes of a vertex have said so far.
#[derive(Default)]
pub(super) struct VertexAttributes {
    x: Option<f64>,
    y: Option<f64>,
    longitude: Option<f64>,
    latitude: Option<f64>,
    label: Option<String>,
}

impl VertexAttributes {
    pub fn take(&mut self, role: Option<Role>, value: &str) {
        let value = value.trim();
        match role {
            _ if value.is_empty() => {}
            Some(Role::X) => self.x = number(value),
            Some(Role::Y) => self.y = number(value),
            Some(Role::Longitude) => self.longitude = number(value),
            Some(Role::Latitude) => self.latitude = number(value),
            Some(Role::Point) => {
                if let Some(point) = point_in(value) {
                    self.place(point);
                }
            }
            Some(Role::Label) => self.label = Some(value.to_owned()),
            Some(Role::Name) if self.label.is_none() => self.label = Some(value.to_owned()),
            _ => {}
        }
    }

    pub fn place(&mut self, [x, y]: Point) {
        self.x = Some(x);
        self.y = Some(y);
    }

    /// The position, and whether it is known to be in degrees.
    pub fn position(&self) -> Option<(Point, bool)> {
        let on_a_plane = self.x.zip(self.y).map(|point| (point.into(), false));
        on_a_plane.or(self.longitude.zip(self.latitude).map(|point| (point.into(), true)))
    }

    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    pub fn give_to(&self, facts: &mut VertexFacts, vertex: u32) {
        if let Some((point, is_in_degrees)) = self.position() {
            facts.set_position(vertex, point);
            if is_in_degrees {
                facts.set_geographic(true);
            }
        }
        if let Some(label) = self.label() {
            facts.set_label(vertex, label);
        }
    }
}

/// What the attributes of an edge have said so far.
#[derive(Default)]
pub(super) struct EdgeAttributes {
    facts: EdgeFacts,
    weight: Option<f64>,
    /// What is wrong with the length, and with the weight.
    faults: [Option<LengthFault>; 2],
}

impl EdgeAttributes {
    pub fn take(&mut self, role: Option<Role>, value: &str) {
        let value = value.trim();
        let facts = &mut self.facts;
        match role {
            _ if value.is_empty() => {}
            Some(Role::Length) if facts.length.is_none() => {
                facts.length = length(value);
                self.faults[0] = fault(facts.length, value);
            }
            Some(Role::Weight) if self.weight.is_none() => {
                self.weight = length(value);
                self.faults[1] = fault(self.weight, value);
            }
            Some(Role::Id) if facts.id.is_none() => facts.id = Some(value.into()),
            Some(Role::Id | Role::Key) => facts.key = Some(hash((facts.key, value))),
            Some(Role::Label) => facts.name = Some(value.into()),
            Some(Role::Name) if facts.name.is_none() => facts.name = Some(value.into()),
            Some(Role::Directed) => facts.is_undirected = is_false(value),
            Some(Role::Point) => facts.middle = middle_of(&points_in(value).collect::<Vec<_>>()),
            _ => {}
        }
    }

    /// Takes a length or a weight that holds for edges which state none.
    pub fn take_default(&mut self, role: Role, value: &str) {
        const LONGEST_NUMBER: usize = 64;
        if self.faults == [None; 2] && value.len() <= LONGEST_NUMBER {
            self.take(Some(role), value);
        }
    }

    /// What is wrong with the attribute that gives the length.
    pub fn length_fault(&self) -> Option<LengthFault> {
        let [of_length, of_weight] = self.faults;
        of_length.or(of_weight.filter(|_| self.facts.length.is_none()))
    }

    pub fn facts(self) -> EdgeFacts {
        EdgeFacts { length: self.facts.length.or(self.weight), ..self.facts }
    }
}

/// What is wrong with a stated length.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LengthFault {
    Dropped,
    /// Its comma may mark decimals or thousands.
    TwoReadings,
}

impl LengthFault {
    pub fn of(value: &str) -> Option<Self> {
        const NO_LENGTH: [&str; 7] = ["", "nan", "null", "none", "na", "inf", "infinity"];
        if length(value).is_none() {
            let word = value.trim_start_matches('+');
            return (!NO_LENGTH.iter().any(|none| word.eq_ignore_ascii_case(none)))
                .then_some(Self::Dropped);
        }
        let (whole, rest) = value.split_once(',')?;
        let digits = rest.trim_end_matches(char::is_alphabetic).trim_end();
        let may_be_thousands = digits.len() == 3 && whole.len() <= 3 && !whole.starts_with('0');
        (may_be_thousands && !value.contains('.')).then_some(Self::TwoReadings)
    }
}

/// What is wrong with `value`, which was read as `length`.
pub(super) fn fault(length: Option<f64>, value: &str) -> Option<LengthFault> {
    if length.is_some() && !value.contains(',') { None } else { LengthFault::of(value) }
}

fn is_false(value: &str) -> bool {
    ["false", "no", "f", "n", "0"].iter().any(|word| value.eq_ignore_ascii_case(word))
}

/// A number that is not negative. A unit may follow it.
pub(super) fn length(value: &str) -> Option<f64> {
    let bare = value.trim_end_matches(char::is_alphabetic).trim_end();
    number(bare).filter(|&length| length >= 0.0)
}

pub(super) fn hash(value: impl std::hash::Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// The middle one of a line's points, or the point between the two middle ones.
pub(super) fn middle_of(line: &[Point]) -> Option<Point> {
    if line.len() < 3 {
        return None;
    }
    let before = line[(line.len() - 1) / 2];
    let after = line[line.len() / 2];
    Some([0, 1].map(|axis| before[axis].midpoint(after[axis])))
}

/// The first two numbers in `1,2!`, `(1, 2)` or `POINT (1 2)`.
fn point_in(text: &str) -> Option<Point> {
    let words = text.split([',', ' ', '(', ')', '[', ']', '!']);
    let mut numbers = words.filter_map(number);
    Some([numbers.next()?, numbers.next()?])
}

/// The points of `LINESTRING (1 2, 3 4)`.
fn points_in(text: &str) -> impl Iterator<Item = Point> {
    text.split(',').filter_map(point_in)
}
