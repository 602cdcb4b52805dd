//! What users and judges call the vertices.
//!
//! A vertex has an id, which is a number or a name, and may have a label for people. *Vertex order*
//! is by rising number, or by first appearance if any id is a name; a vertex's *rank* is its place
//! in that order. Waypoints come last.

use std::sync::OnceLock;

use foldhash::HashMap;

use super::ids::Vertex;
use super::words::Words;
use crate::diagnostic::{Code, Diagnostic, words};

/// The ids of the file's own vertices, in vertex order.
#[derive(Clone, Debug)]
pub(crate) enum Labels {
    /// Consecutive numbers from this one.
    From(u32),
    /// Rising numbers with gaps.
    Numbers(Vec<i64>),
    /// Names in order of first appearance, and whether some of them are numbers.
    Words(Box<Words>, bool),
}

/// How one vertex is written.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spelling<'a> {
    Number(i64),
    Word(&'a str),
}

#[derive(Clone, Debug)]
pub(crate) struct Names {
    labels: Labels,
    count: usize,
    /// Each vertex's place in vertex order, and the reverse. Empty when the two are the same.
    rank: Vec<u32>,
    by_rank: Vec<Vertex>,
    /// Most graphs have none.
    extras: Option<Box<Extras>>,
}

#[derive(Clone, Debug, Default)]
struct Extras {
    waypoints: Words,
    /// Indexed by rank.
    labels: Vec<Option<Box<str>>>,
    /// The rank of the vertex with each label; `None` where several have it. Made when first used.
    by_label: OnceLock<HashMap<Box<str>, Option<u32>>>,
}

impl Names {
    pub fn new(labels: Labels, count: usize) -> Self {
        Self { labels, count, rank: Vec::new(), by_rank: Vec::new(), extras: None }
    }

    pub(super) fn reordered(self, rank: Vec<u32>, by_rank: Vec<Vertex>) -> Self {
        debug_assert_eq!(rank.len(), self.count);
        Self { rank, by_rank, ..self }
    }

    /// Adds a vertex after all others, and gives its rank. A name that is taken gets primes.
    pub(super) fn add_waypoint(&mut self, mut name: String) -> u32 {
        debug_assert!(self.rank.is_empty(), "waypoints come before any renumbering");
        while self.by_id(&name).is_some() {
            name.push('\'');
        }
        self.extras.get_or_insert_default().waypoints.insert(&name);
        if let Labels::Numbers(numbers) = &mut self.labels {
            numbers.push(numbers[numbers.len() - 1].saturating_add(1));
        }
        self.count += 1;
        self.count as u32 - 1
    }

    /// Takes labels by rank. A vertex that gets none keeps the one that it has.
    pub(super) fn set_labels(&mut self, labels: Vec<Option<Box<str>>>) {
        if labels.is_empty() {
            return;
        }
        let extras = self.extras.get_or_insert_default();
        extras.by_label.take();
        extras.labels.resize(labels.len().max(extras.labels.len()), None);
        for (old, new) in extras.labels.iter_mut().zip(labels) {
            *old = new.or(old.take());
        }
    }

    pub fn label(&self, v: Vertex) -> Option<&str> {
        self.extras.as_ref()?.labels.get(self.rank(v) as usize)?.as_deref()
    }

    /// The vertices that are not waypoints.
    pub(super) fn own_count(&self) -> usize {
        self.count - self.extras.as_ref().map_or(0, |extras| extras.waypoints.len())
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn rank(&self, v: Vertex) -> u32 {
        self.rank.get(v.index()).copied().unwrap_or(v.get())
    }

    pub fn at_rank(&self, rank: u32) -> Vertex {
        self.by_rank.get(rank as usize).copied().unwrap_or(Vertex::new(rank))
    }

    pub fn in_order(&self) -> impl ExactSizeIterator<Item = Vertex> + '_ {
        (0..self.count as u32).map(|rank| self.at_rank(rank))
    }

    /// Puts vertices in vertex order.
    pub fn sort(&self, vertices: &mut [Vertex]) {
        vertices.sort_unstable_by_key(|&v| self.rank(v));
    }

    /// The number that stands for `v` in judge output.
    pub fn judge_number(&self, v: Vertex) -> i64 {
        let rank = self.rank(v);
        match &self.labels {
            Labels::From(first) => i64::from(rank + first),
            Labels::Numbers(numbers) => numbers[rank as usize],
            Labels::Words(..) => i64::from(rank) + 1,
        }
    }

    pub fn rank_of_judge_number(&self, number: i64) -> Option<u32> {
        let rank = match &self.labels {
            Labels::From(first) => usize::try_from(number.checked_sub(i64::from(*first))?).ok()?,
            Labels::Numbers(numbers) => numbers.binary_search(&number).ok()?,
            Labels::Words(..) => usize::try_from(number.checked_sub(1)?).ok()?,
        };
        (rank < self.count).then_some(rank as u32)
    }

    /// The vertex that a number in a plan means. Where all vertices have names, they answer to their
    /// judge numbers too, so that `clear(1)` runs on any graph.
    #[inline]
    pub fn by_number(&self, number: i64) -> Option<Vertex> {
        let by_judge_number = match &self.labels {
            Labels::Words(_, true) => None,
            _ => self.rank_of_judge_number(number).map(|rank| self.at_rank(rank)),
        };
        by_judge_number.or_else(|| self.by_word(itoa::Buffer::new().format(number)))
    }

    /// The vertex that a name in a plan means: the one with this id, or else the only one with this
    /// label. `2.0` is the vertex `2`, as it is in a table.
    pub fn by_word(&self, word: &str) -> Option<Vertex> {
        let as_number =
            || self.by_id(word.strip_suffix(".0").filter(|n| canonical_number(n).is_some())?);
        self.by_id(word).or_else(|| self.by_label(word)).or_else(as_number)
    }

    /// The vertex whose id is spelled so, or the waypoint of this name.
    pub fn by_id(&self, id: &str) -> Option<Vertex> {
        let own = match &self.labels {
            Labels::Words(words, _) => words.index_of(id),
            _ => canonical_number(id).and_then(|number| self.rank_of_judge_number(number)),
        };
        let waypoint =
            || Some(self.own_count() as u32 + self.extras.as_ref()?.waypoints.index_of(id)?);
        own.or_else(waypoint).map(|rank| self.at_rank(rank))
    }

    /// A warning, if `name` was taken for the id of `v` and is also the label of another vertex.
    pub fn namesake(&self, name: &str, v: Vertex) -> Option<Diagnostic> {
        let other = self.by_label(name).filter(|&other| other != v)?;
        let name = words::clip(name);
        let message = format!("`{name}` is taken as a vertex's id, but is another vertex's label");
        let mut warning = Diagnostic::warning(Code::Reading, message);
        if let Some(label) = self.label(v) {
            warning = warning
                .note(format!("the vertex that is taken has the label `{}`", words::clip(label)));
        }
        Some(warning.help(format!(
            "for the one with the label `{name}`, write its id, {}",
            self.show(other)
        )))
    }

    pub fn has_labels(&self) -> bool {
        self.extras.as_ref().is_some_and(|extras| !extras.labels.is_empty())
    }

    fn by_label(&self, label: &str) -> Option<Vertex> {
        let extras = self.extras.as_ref()?;
        let ranks = extras.by_label.get_or_init(|| {
            let mut ranks = HashMap::default();
            for (rank, label) in (0..).zip(&extras.labels) {
                if let Some(label) = label {
                    ranks
                        .entry(label.clone())
                        .and_modify(|only| *only = None)
                        .or_insert(Some(rank));
                }
            }
            ranks
        });
        Some(self.at_rank((*ranks.get(label)?)?))
    }

    /// The ids, if they are names.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let ids = match &self.labels {
            Labels::Words(words, _) => Some(words.iter()),
            _ => None,
        };
        ids.into_iter().flatten()
    }

    /// Whether the file's own vertices go by name, and not by number.
    pub fn has_words(&self) -> bool {
        matches!(self.labels, Labels::Words(..))
    }

    pub fn spelling(&self, v: Vertex) -> Spelling<'_> {
        if let Some(extras) = &self.extras
            && let Some(waypoint) = self.rank(v).checked_sub(self.own_count() as u32)
        {
            return Spelling::Word(extras.waypoints.get(waypoint));
        }
        match &self.labels {
            Labels::Words(words, _) => {
                let word = words.get(self.rank(v));
                canonical_number(word).map_or(Spelling::Word(word), Spelling::Number)
            }
            _ => Spelling::Number(self.judge_number(v)),
        }
    }

    /// The id itself, as in a picture.
    pub fn text(&self, v: Vertex) -> String {
        match self.spelling(v) {
            Spelling::Number(number) => number.to_string(),
            Spelling::Word(word) => word.to_owned(),
        }
    }

    /// The id as a plan must write it.
    pub fn written(&self, v: Vertex) -> String {
        match self.spelling(v) {
            Spelling::Word(word) if !is_plain_name(word) => quote(word),
            _ => self.text(v),
        }
    }

    /// The id as a message shows it.
    pub fn show(&self, v: Vertex) -> String {
        words::clip(&self.written(v))
    }

    pub fn show_path(&self, path: &[Vertex]) -> String {
        words::chain(path, " -> ", |v| self.show(v))
    }

    pub fn show_list(&self, vertices: &[Vertex]) -> String {
        words::list(vertices.iter().map(|&v| self.show(v)))
    }

    /// A hint at which vertices there are.
    pub fn describe(&self) -> String {
        match &self.labels {
            Labels::From(first) if self.own_count() > 1 => {
                format!("the vertices are {first} to {}", *first as usize + self.own_count() - 1)
            }
            _ if self.count == 0 => "the graph has no vertices".to_owned(),
            _ => format!("the graph has {}", words::list(self.in_order().map(|v| self.show(v)))),
        }
    }
}

/// The number that `text` is the usual spelling of. `007` and `-1` are names.
pub(crate) fn canonical_number(text: &str) -> Option<i64> {
    match text.as_bytes() {
        b"0" | [b'1'..=b'9', ..] => text.parse().ok(),
        _ => None,
    }
}

/// Whether a name means its vertex without quotes, wherever it stands.
pub(crate) fn is_plain_name(word: &str) -> bool {
    const TAKEN: [&str; 14] = [
        "and", "around", "blue", "by", "each", "homes", "not", "or", "red", "subtree", "through",
        "to", "vertices", "where",
    ];
    let mut characters = word.chars();
    characters.next().is_some_and(|first| first == '_' || pest::unicode::XID_START(first))
        && characters.all(pest::unicode::XID_CONTINUE)
        && !TAKEN.contains(&word)
}

/// Text as a quoted name of the plan language.
pub(crate) fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            _ if words::visible(character) != character => {
                quoted.extend(character.escape_unicode())
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
