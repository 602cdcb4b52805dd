//! Ranks each pair of a table's columns as the two ends of its edges.
//!
//! A pair gets points for the graph that it gives on the first rows, and for its titles and place.
//! Real ends draw on the same names, hang together, and seldom make a loop. Words that two columns
//! share are no chance, but small numbers are, so among numbers the titles and the place decide.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::profile::Profile;
use super::rows::{is_fraction, without_zero_fraction};
use super::titles::{self, EndPair};
use crate::formats::rivals::{Candidate, MARGIN, Ranking, rank};
use crate::graph::DisjointSets;

const SHARED_WORDS: i32 = 6;
const SHARED_NUMBERS: i32 = 1;
/// For titles such as `source,target`; `u,v`; `Leads to`; `us_mh,ds_mh`; and `Port A,Port B`.
const SURE_TITLES: i32 = 10;
const BARE_TITLES: i32 = 6;
const POINTING_TITLE: i32 = 4;
const OTHER_TITLES: i32 = 2;
const TITLES_OF_FACTS: i32 = 1;
/// For the first two columns that may be ends.
const FIRST: i32 = 2;
/// All the points of the first two numbers in rows that may be an edge and its weight.
const FIRST_NUMBERS: i32 = 5;
/// Against a small flaw, such as one loop; a large one; and one that nearly rules a pair out.
const BLEMISH: i32 = 1;
const FLAW: i32 = 3;
const FAULT: i32 = 6;
/// From this many rows on, a first column does not count them by chance.
const TELLING_ROWS: usize = 8;

/// A graph is dust if it has at least so many components with an edge...
const DUST_COMPONENTS: usize = 3;
/// ...and they have fewer vertices than this, on average.
const DUST_SIZE: usize = 4;

pub(super) fn is_dust(vertices: usize, components: usize) -> bool {
    components >= DUST_COMPONENTS && vertices < DUST_SIZE * components
}

/// The graph that two columns give on the first rows.
struct Sketch {
    edges: usize,
    /// Edges that differ from all before them.
    different: usize,
    loops: usize,
    vertices: usize,
    /// 1 if the rows are only the first of many, as those say nothing of it.
    pieces: usize,
    shares_values: bool,
    shares_words: bool,
}

impl Sketch {
    fn is_sound(&self) -> bool {
        self.loops == 0 && self.pieces == 1
    }

    fn is_loopy(&self) -> bool {
        3 * self.loops > self.edges
    }
}

pub(super) struct Columns<'a, 'r, 't> {
    profile: &'a Profile<'r, 't>,
    titles: &'a [String],
    /// Whether the profile has all the rows.
    is_whole: bool,
    /// The pairs that the titles mark, the likeliest first.
    titled: Vec<EndPair>,
    /// For each column that may be an end, a number for the value in each row.
    codes: HashMap<usize, Vec<Option<u32>>>,
    values: Vec<Cow<'r, str>>,
    /// For each of those columns, in order, the points against it.
    penalties: Vec<(usize, i32)>,
}

impl<'a, 'r, 't> Columns<'a, 'r, 't> {
    pub fn new(profile: &'a Profile<'r, 't>, titles: &'a [String], is_whole: bool) -> Self {
        let mut titled = titles::end_pairs(titles.iter().map(String::as_str));
        titled.retain(|pair| !pair.is_measure());
        let mut used: Vec<usize> =
            profile.used().chain(titled.iter().flat_map(|pair| pair.columns)).collect();
        used.sort_unstable();
        used.dedup();
        let mut numbers: HashMap<Cow<'r, str>, u32> = HashMap::default();
        let mut values = Vec::new();
        let mut code = |cell: &'r str| {
            let value = Some(without_zero_fraction(cell)).filter(|value| !value.is_empty())?;
            Some(*numbers.entry(value.clone()).or_insert_with(|| {
                values.push(value);
                values.len() as u32 - 1
            }))
        };
        let mut codes = HashMap::default();
        for &column in &used {
            codes.insert(column, profile.rows.iter().map(|&row| code(row.cell(column))).collect());
        }
        let mut columns =
            Self { profile, titles, is_whole, titled, codes, values, penalties: Vec::new() };
        columns.penalties =
            used.into_iter().map(|column| (column, columns.penalty(column))).collect();
        columns
    }

    fn title(&self, column: usize) -> &str {
        self.titles.get(column).map_or("", String::as_str)
    }

    /// Row numbers, measures and ids are seldom ends.
    fn penalty(&self, column: usize) -> i32 {
        let profile = self.profile;
        let title = self.title(column);
        let is_distinct = profile.is_distinct(column);
        // In `id,parent,kind` the id is an end. Between numbers, only the title can show that.
        let refers =
            |at: usize| !profile.is_numeric(column) || titles::is_reference(self.title(at));
        let is_referred_to = || {
            profile
                .used()
                .any(|at| at != column && refers(at) && profile.overlap([column, at]) > 0.0)
        };
        if self.titled.iter().any(|pair| pair.columns.contains(&column)) {
            0
        } else if !self.titles.is_empty() && titles::is_row_number(title) && is_distinct {
            2 * FAULT
        } else if titles::is_measure(title) && profile.is_numeric(column) {
            FLAW + BLEMISH
        } else if titles::is_edge_id(title)
            && is_distinct
            && (titles::names_an_edge(title) || !is_referred_to())
        {
            FAULT
        } else if column == 0 && is_distinct && profile.has_own_codes(column) && !is_referred_to() {
            FLAW
        } else {
            0
        }
    }

    fn edges(&self, [from, to]: [usize; 2]) -> impl Iterator<Item = [Option<u32>; 2]> {
        self.codes[&from].iter().zip(&self.codes[&to]).map(|(&u, &v)| [u, v])
    }

    fn sketch(&self, pair: [usize; 2]) -> Sketch {
        let edges: Vec<[u32; 2]> = self.edges(pair).filter_map(|[u, v]| Some([u?, v?])).collect();
        // For each value, its vertex and whether it was seen at each end.
        let mut seen: HashMap<u32, (u32, [bool; 2])> = HashMap::default();
        let mut sets = DisjointSets::new(2 * edges.len());
        let mut joins = 0;
        for edge in &edges {
            let [u, v] = [0, 1].map(|end| {
                let next = seen.len() as u32;
                let (vertex, sides) = seen.entry(edge[end]).or_insert((next, [false; 2]));
                sides[end] = true;
                *vertex
            });
            joins += usize::from(sets.unite(u, v));
        }
        let mut shared = seen.iter().filter(|(_, (_, sides))| *sides == [true; 2]).peekable();
        let is_word = |value: &str| value.contains(char::is_alphabetic) && !value.contains(':');
        Sketch {
            edges: edges.len(),
            different: edges.iter().collect::<HashSet<_>>().len(),
            loops: edges.iter().filter(|[u, v]| u == v).count(),
            vertices: seen.len(),
            pieces: if self.is_whole { seen.len() - joins } else { 1 },
            shares_values: shared.peek().is_some(),
            shares_words: shared.any(|(&code, _)| is_word(&self.values[code as usize])),
        }
    }

    fn points_for_graph(&self, pair: [usize; 2], sketch: &Sketch) -> i32 {
        let profile = self.profile;
        let rows = profile.rows.len();
        let [first, second] = pair.map(|column| profile.is_numeric(column));
        let flaws = [
            (first != second && !sketch.shares_values, FLAW + BLEMISH),
            (!first && !sketch.shares_values, BLEMISH),
            (pair.iter().any(|&column| profile.is_mostly(column, is_fraction)), FLAW),
            (sketch.loops > 0, BLEMISH),
            (sketch.is_loopy(), FAULT),
            (3 * sketch.different <= 2 * sketch.edges, FLAW),
            (sketch.vertices <= 2 && rows > 2, FLAW),
            (sketch.pieces > 1, BLEMISH),
            (is_dust(sketch.vertices, sketch.pieces), FLAW),
            (sketch.edges < rows, BLEMISH),
            (4 * sketch.edges < 3 * rows, FLAW),
        ];
        let against: i32 = flaws.iter().filter(|flaw| flaw.0).map(|flaw| flaw.1).sum();
        match (sketch.shares_words, sketch.shares_values) {
            (true, _) => SHARED_WORDS - against,
            (_, true) => SHARED_NUMBERS - against,
            _ => -against,
        }
    }

    fn points_for_titles(&self, pair: &EndPair) -> i32 {
        let is_borne_out =
            |other: &EndPair| other.stem.is_empty() && self.profile.overlap(other.columns) > 0.0;
        // `start,end` may be times, which share a value where one ends as the next starts.
        let may_be_times = self.title(pair.columns[1]).eq_ignore_ascii_case("end")
            && self.titled.iter().filter(|other| other.stem.is_empty()).count() > 1;
        if pair.is_sure {
            SURE_TITLES
        } else if pair.stem.is_empty() {
            BARE_TITLES - i32::from(may_be_times)
        } else if self.titled.iter().any(is_borne_out) {
            -FLAW
        } else if titles::is_fact_of_an_end(&pair.stem) {
            TITLES_OF_FACTS
        } else {
            OTHER_TITLES
        }
    }

    /// A column such as `Leads to`, and the one that it points back to.
    fn pointing_pair(&self, likely: &[usize]) -> Option<[usize; 2]> {
        let at = likely.iter().position(|&column| titles::is_reference(self.title(column)))?;
        let is_place =
            |&&column: &&usize| column != likely[at] && titles::is_place(self.title(column));
        let beside = likely.get(if at == 0 { 1 } else { at - 1 });
        let other = *likely.iter().find(is_place).or(beside)?;
        Some([other.min(likely[at]), other.max(likely[at])])
    }

    /// The points that the second and third columns get if the first may only number the rows.
    fn points_after_row_numbers(&self, [first, second, third]: [usize; 3]) -> Option<i32> {
        let profile = self.profile;
        let own = self.sketch([first, second]);
        let next = self.sketch([second, third]);
        if !profile.is_distinct(first) || !next.is_sound() || profile.is_mostly(third, is_fraction)
        {
            return None;
        }
        let is_serial = profile.is_serial(first) && !profile.is_parent_array([first, second]);
        let is_telling = profile.rows.len() >= TELLING_ROWS || !self.titles.is_empty();
        let is_finer = profile.overlap([second, third]) > profile.overlap([first, second]);
        if (is_serial && (!own.is_sound() || (is_telling && is_finer)))
            || (!own.shares_values && !own.is_sound() && next.shares_values)
        {
            Some(FIRST_NUMBERS + 2)
        } else {
            (is_serial && (is_telling || own.different < own.edges)).then_some(FIRST_NUMBERS - 1)
        }
    }

    /// `describe` gives what a pair of columns is called, and the option that chooses it.
    pub fn rank(
        &self,
        describe: impl Fn([usize; 2]) -> [String; 2],
    ) -> Option<Ranking<[usize; 2]>> {
        let is_fact = |pair: &&EndPair| titles::is_fact_of_an_end(&pair.stem);
        let of_facts: Vec<usize> =
            self.titled.iter().filter(is_fact).flat_map(|pair| pair.columns).collect();
        let is_likely =
            |&&(column, penalty): &&(usize, i32)| penalty == 0 && !of_facts.contains(&column);
        let likely: Vec<usize> =
            self.penalties.iter().filter(is_likely).map(|entry| entry.0).collect();
        let has_titles = self.titled.len() > of_facts.len() / 2;
        let pointing = self.pointing_pair(&likely).filter(|_| !has_titles);
        let first =
            likely.first_chunk::<2>().copied().filter(|_| !has_titles && pointing.is_none());
        let is_plain = first.is_some_and(|pair| pair.iter().all(|&at| self.profile.is_numeric(at)))
            && self.titled.is_empty()
            && (self.titles.is_empty() || likely.len() <= 3);
        let after_row_numbers = likely
            .first_chunk::<3>()
            .filter(|_| is_plain)
            .and_then(|&three| Some(([three[1], three[2]], self.points_after_row_numbers(three)?)));

        let mut candidates = Vec::new();
        for (pair, penalty) in self.pairs() {
            let sketch = self.sketch(pair);
            let titled = self.titled.iter().find(|titled| titled.columns == pair);
            let mut points = self.points_for_graph(pair, &sketch) - penalty;
            let mut explains = sketch.shares_values && !sketch.is_loopy();
            if let Some(titled) = titled {
                points += self.points_for_titles(titled);
                explains |= !sketch.is_loopy() && sketch.pieces == 1;
                explains &= !(has_titles && is_fact(&titled));
            } else if Some(pair) == pointing {
                points += POINTING_TITLE;
            } else if Some(pair) == first && is_plain {
                points = FIRST_NUMBERS + i32::from(sketch.shares_values && sketch.is_sound());
            } else if Some(pair) == first && (sketch.shares_values || self.titled.is_empty()) {
                points += FIRST;
            } else if let Some((_, instead)) = after_row_numbers.filter(|other| other.0 == pair) {
                points = instead;
                explains = true;
            }
            let [name, option] = describe(pair);
            candidates.push(Candidate { name, option, points, explains, value: pair });
        }
        self.defer_to_titles(&mut candidates);
        rank(candidates, |&best, &other| !self.is_another_name(other, best))
    }

    /// Each pair with the points against its columns. Those with titles come first.
    fn pairs(&self) -> Vec<([usize; 2], i32)> {
        let mut pairs: Vec<([usize; 2], i32)> =
            self.titled.iter().map(|pair| (pair.columns, 0)).collect();
        let is_titled = |[a, b]: [usize; 2]| {
            self.titled.iter().any(|pair| [[a, b], [b, a]].contains(&pair.columns))
        };
        let profiled = &self.penalties[..self.profile.used().count()];
        for (at, &(from, first)) in profiled.iter().enumerate() {
            for &(to, second) in
                profiled[at + 1..].iter().filter(|other| !is_titled([from, other.0]))
            {
                pairs.push(([from, to], first.max(second)));
            }
        }
        pairs
    }

    /// Names beside ids share words, and ids only numbers, but the ids are the ends. And a pair
    /// called `from` and `to` is never passed over in silence.
    fn defer_to_titles(&self, candidates: &mut [Candidate<[usize; 2]>]) {
        for (at, pair) in self.titled.iter().enumerate() {
            for (other_at, other) in self.titled.iter().enumerate() {
                let is_second = at < other_at || !self.follows_from(pair.columns, other.columns);
                if is_second
                    && self.profile.overlap(pair.columns) > 0.0
                    && self.points_for_titles(pair) >= self.points_for_titles(other)
                    && self.follows_from(other.columns, pair.columns)
                {
                    candidates[other_at].points =
                        candidates[other_at].points.min(candidates[at].points - 1);
                }
            }
        }
        let most = candidates.iter().map(|candidate| candidate.points).max().unwrap_or(0);
        let is_sure = |at: usize| self.titled.get(at).is_some_and(|pair| pair.is_sure);
        let sure_wins =
            (0..candidates.len()).any(|at| is_sure(at) && candidates[at].points == most);
        if let Some(at) = (0..self.titled.len()).find(|&at| is_sure(at) && !sure_wins) {
            candidates[at].points = candidates[at].points.max(most + 1 - MARGIN);
            candidates[at].explains = true;
        }
    }

    /// Whether each vertex of `ends` always has the same value in `pair`.
    fn follows_from(&self, pair: [usize; 2], ends: [usize; 2]) -> bool {
        let mut values = HashMap::default();
        let mut both = self.edges(ends).flatten().zip(self.edges(pair).flatten());
        both.all(|(vertex, value)| *values.entry(vertex).or_insert(value) == value)
    }

    /// Whether `pair` only calls the vertices of `ends` something else.
    fn is_another_name(&self, pair: [usize; 2], ends: [usize; 2]) -> bool {
        let is_label = titles::is_label(self.title(pair[0]));
        !pair.iter().any(|column| ends.contains(column))
            && self.follows_from(pair, ends)
            && (is_label || self.follows_from(ends, pair))
    }

    /// Whether the titles mark the pair, and if so, whether they cannot be vertices.
    pub fn is_sure(&self, pair: [usize; 2]) -> Option<bool> {
        self.titled.iter().find(|titled| titled.columns == pair).map(|titled| titled.is_sure)
    }

    /// The pair that releases took which went by the titles first, or by shared numbers.
    pub fn former_ends(&self) -> Option<[usize; 2]> {
        let profile = self.profile;
        let sure = self.titled.iter().find(|pair| pair.is_sure);
        let borne_out = self.titled.iter().filter(|pair| profile.overlap(pair.columns) > 0.0);
        let ends_in_end = |pair: &&EndPair| self.title(pair.columns[1]).eq_ignore_ascii_case("end");
        let by_titles = sure.or(borne_out.min_by_key(ends_in_end)).map(|pair| pair.columns);
        let had_row_numbers = self.titles.is_empty()
            && profile.is_serial(0)
            && !profile.is_parent_array([0, 1])
            && profile.overlap([1, 2]) > profile.overlap([0, 1]);
        by_titles.or(had_row_numbers.then_some([1, 2]))
    }
}
