//! What the properties of a feature say: its id, name, length and level, and the names of its ends.

use compact_str::CompactString;
use foldhash::HashMap;

use crate::formats::facts::LengthFault;
use crate::formats::facts::{Role, fault, hash, length, words_of};

const STARTS: &[&str] =
    &["from", "start", "source", "src", "begin", "origin", "upstream", "up", "us", "inlet"];
const FINISHES: &[&str] =
    &["to", "end", "target", "dst", "destination", "downstream", "down", "ds", "dn", "outlet"];
/// What the ends of a passage may be called.
const PLACES: &[&str] = &[
    "node",
    "nodes",
    "vertex",
    "junction",
    "jct",
    "manhole",
    "mh",
    "structure",
    "struct",
    "pit",
    "point",
    "pt",
    "station",
    "room",
];
const IDENTIFIERS: &[&str] = &["id", "no", "nr", "num", "number", "name", "ref", "code"];
const STOREYS: &[&str] = &["floor", "storey", "story", "etage", "geschoss", "楼层"];
/// Each unit of length, and its metres.
const UNITS: [(&[&str], f64); 3] = [
    (&["km", "kilometres", "kilometers"], 1000.0),
    (&["ft", "feet"], 0.3048),
    (&["mi", "miles"], 1609.344),
];

/// What a property holds. A side is 0 for the start of a line, and 1 for its finish.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Id,
    /// An id under another title, such as `pipe_id`.
    OtherId,
    Key,
    Label,
    Name,
    /// With the metres in its unit. Of several, the one of the lowest rank counts.
    Length {
        rank: u8,
        unit: f64,
    },
    Floor,
    /// It is a floor only if its value looks like one: a trail may have the level `easy`.
    Level,
    LevelOfEnd(usize),
    /// Of several for one side, the one of the lowest rank counts.
    NameOfEnd {
        side: usize,
        rank: u8,
    },
    /// `layer`, `bridge` or `tunnel`, as OpenStreetMap has them.
    Layer,
    Bridge(i32),
}

/// Each title is looked into once.
#[derive(Default)]
pub(super) struct Titles {
    meanings: HashMap<CompactString, Option<Meaning>>,
    /// The best titles that name a start and a finish, with their ranks.
    pub ends: [Option<(String, u8)>; 2],
}

impl Titles {
    pub fn meaning(&mut self, title: &str) -> Option<Meaning> {
        if let Some(&known) = self.meanings.get(title) {
            return known;
        }
        let meaning = meaning_of(title);
        if let Some(Meaning::NameOfEnd { side, rank }) = meaning
            && self.ends[side].as_ref().is_none_or(|known| rank < known.1)
        {
            self.ends[side] = Some((title.to_owned(), rank));
        }
        self.meanings.insert(title.into(), meaning);
        meaning
    }
}

fn meaning_of(title: &str) -> Option<Meaning> {
    let words = words_of(title);
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let has = |some: &[&str]| words.iter().any(|word| some.contains(word));
    let telling: Vec<&str> =
        words.iter().copied().filter(|word| !IDENTIFIERS.contains(word)).collect();
    Some(match (Role::of(title), &telling[..]) {
        (Some(Role::Id), _) => Meaning::Id,
        (Some(Role::Key), _) => Meaning::Key,
        (Some(Role::Label), _) => Meaning::Label,
        (Some(Role::Name), _) => Meaning::Name,
        (Some(Role::Length), _) => {
            let unit = UNITS.iter().find(|unit| has(unit.0));
            let others = words.len() - 1 - usize::from(words.len() > 1 && names_a_unit(&words));
            let is_distance = has(&["dist", "distance"]);
            if is_distance && others > 0 && !has(&["total", "segment", "seg", "edge", "link"]) {
                // `dist_to_road` is about something else.
                return None;
            }
            let rank = 2 * u8::from(others > 0) + u8::from(is_distance);
            Meaning::Length { rank, unit: unit.map_or(1.0, |unit| unit.1) }
        }
        (_, [word]) if STOREYS.contains(word) => Meaning::Floor,
        (_, ["level"]) if has(&["id"]) => Meaning::Floor,
        (_, ["level" | "lvl" | "zlevel"] | ["z", "level"]) => Meaning::Level,
        (_, ["layer"]) => Meaning::Layer,
        (_, ["bridge"]) if words.len() == 1 => Meaning::Bridge(1),
        (_, ["tunnel"]) if words.len() == 1 => Meaning::Bridge(-1),
        (_, [side, kind] | [kind, side]) if is_storey(kind) => Meaning::LevelOfEnd(side_of(side)?),
        (_, ["fid" | "objectid" | "osmid" | "facilityid" | "assetid"]) => Meaning::OtherId,
        (_, ["pipe" | "link" | "line" | "segment" | "asset" | "osm"]) if has(&["id"]) => {
            Meaning::OtherId
        }
        _ => end_named_by(&telling)?,
    })
}

fn names_a_unit(words: &[&str]) -> bool {
    let is_unit = |word: &&str| UNITS.iter().any(|unit| unit.0.contains(word));
    words.iter().any(|word| is_unit(word) || matches!(*word, "m" | "metres" | "meters"))
}

fn is_storey(word: &str) -> bool {
    word == "level" || STOREYS.contains(&word)
}

/// The ends of a sewer have an `us_level` and a `ds_level`, which are heights.
fn side_of(word: &str) -> Option<usize> {
    [["from", "start"], ["to", "end"]].iter().position(|side| side.contains(&word))
}

/// For a title such as `from`, `US_MH`, `FROMNODE`, `node2` or `u`. One that names a kind of place
/// is the surest; `source` may be a credit, and `start` a date.
fn end_named_by(words: &[&str]) -> Option<Meaning> {
    let fused = words.concat();
    let fused = fused.strip_suffix("id").unwrap_or(&fused);
    let without_place =
        PLACES.iter().find_map(|place| fused.strip_suffix(place).or(fused.strip_prefix(place)));
    let rank = match fused {
        _ if without_place.is_some() => 0,
        "u" | "v" => 1,
        "from" | "to" => 2,
        "start" | "end" => 4,
        _ => 3,
    };
    let side = match (fused, without_place) {
        ("u", _) | (_, Some("1" | "a" | "f")) => 0,
        ("v", _) | (_, Some("2" | "b" | "t")) => 1,
        _ => {
            let side = without_place.unwrap_or(fused);
            [STARTS, FINISHES].iter().position(|words| words.contains(&side))?
        }
    };
    Some(Meaning::NameOfEnd { side, rank })
}

#[derive(Default)]
pub(super) struct Properties {
    /// The feature's own id, or else its property `id`.
    pub id: Option<CompactString>,
    pub id_property: Option<CompactString>,
    pub other_id: Option<CompactString>,
    /// A hash of the key that a multigraph gave it.
    pub key: u64,
    pub name: Option<CompactString>,
    /// The length, the metres in its unit, and the rank of its title.
    pub length: Option<(f64, f64, u8)>,
    pub length_fault: Option<LengthFault>,
    /// Whether it has a level that does not look like a floor.
    pub has_odd_level: bool,
    pub layer: i32,
    pub places: Option<Box<Places>>,
}

/// What few files have.
#[derive(Default)]
pub(super) struct Places {
    pub level: Option<CompactString>,
    pub levels_of_ends: [Option<CompactString>; 2],
    /// With the ranks of their titles.
    pub names_of_ends: [Option<(CompactString, u8)>; 2],
}

impl Properties {
    pub fn set_id(&mut self, id: &str) {
        if !id.is_empty() {
            self.id = Some(id.into());
        }
    }

    pub fn take(&mut self, meaning: Meaning, value: &str) {
        let value = value.trim();
        let fill = |slot: &mut Option<CompactString>| _ = slot.get_or_insert_with(|| value.into());
        match meaning {
            _ if value.is_empty() => {}
            Meaning::Id => {
                fill(&mut self.id);
                fill(&mut self.id_property);
            }
            Meaning::Key => self.key = hash((self.key, value)),
            Meaning::OtherId => fill(&mut self.other_id),
            Meaning::Label => self.name = Some(value.into()),
            Meaning::Name => fill(&mut self.name),
            Meaning::Length { rank, .. } if self.length.is_some_and(|known| known.2 <= rank) => {}
            Meaning::Length { rank, unit } => {
                let length = length(value);
                self.length_fault = fault(length, value);
                self.length = length.map(|length| (length, unit, rank)).or(self.length);
            }
            Meaning::Level | Meaning::LevelOfEnd(_) if !looks_like_floors(value) => {
                self.has_odd_level = true
            }
            Meaning::Floor | Meaning::Level => fill(&mut self.places().level),
            Meaning::LevelOfEnd(side) => fill(&mut self.places().levels_of_ends[side]),
            Meaning::NameOfEnd { side, rank } => {
                let name = &mut self.places().names_of_ends[side];
                if name.as_ref().is_none_or(|known| rank < known.1) {
                    *name = Some((value.into(), rank));
                }
            }
            Meaning::Layer => self.layer = value.parse().unwrap_or(self.layer),
            Meaning::Bridge(_)
                if ["no", "false", "0", "f", "n"].contains(&&*value.to_lowercase()) => {}
            Meaning::Bridge(layer) if self.layer == 0 => self.layer = layer,
            Meaning::Bridge(_) => {}
        }
    }

    /// What tells it from a line through the same points, besides its id.
    pub fn identity(&self) -> impl std::hash::Hash {
        (self.key, &self.id_property, &self.other_id)
    }

    fn places(&mut self) -> &mut Places {
        self.places.get_or_insert_default()
    }
}

/// `2`, `-1`, `0.5`, `B1`, `G`, `ground`, `Level 3` or `0;1`, but not `easy` or `12.37`.
fn looks_like_floors(value: &str) -> bool {
    const WORDS: &[&str] = &[
        "ground",
        "basement",
        "cellar",
        "mezzanine",
        "roof",
        "attic",
        "upper",
        "lower",
        "first",
        "second",
        "third",
        "level",
        "floor",
        "surface",
    ];
    let is_floor_word = |word: &String| {
        word.starts_with(char::is_numeric) || word.len() <= 2 || WORDS.contains(&word.as_str())
    };
    let mut fractions = value.split('.').skip(1);
    let is_half = |fraction: &str| {
        let digits = fraction.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        matches!(digits.trim_end_matches('0'), "" | "5")
    };
    fractions.all(is_half) && words_of(value).iter().all(is_floor_word)
}
