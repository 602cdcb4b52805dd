//! The passages that a file's edges stand for.
//!
//! A file may list one passage twice, once from each end; or it may list two passages between the
//! same places. Three steps tell these apart, for each pair of vertices:
//!
//! 1. `a→b` and `b→a` pair up as one passage, if `pairing` says so.
//! 2. The shortest passage is the edge of the simple graph.
//! 3. Each other passage, and each loop, is a *repeat*. It is kept or merged, as the rule says.
//!
//! Invariant: every listed edge is counted once, as an edge, a kept repeat, a merged repeat, or the
//! second half of a pair.

use std::collections::HashSet;

use super::facts::stored;
use super::listing::{Listed, Listing, lower_first, sort_key};
use super::pairing::{Habit, Pairing, by_length};
use super::register::Fate;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};

/// Merged repeats that are remembered, to be named in a message.
const EXAMPLES: usize = 5;

/// Which repeats are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    None,
    ToldApartById,
    ToldApartByIdOrDirection,
    All,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RepeatRule {
    pub keep: Keep,
    pub pairing: Pairing,
}

impl RepeatRule {
    pub const MERGE: Self = Self { keep: Keep::None, pairing: Pairing::Always };
}

/// What was listed, and is not an edge of its own in the graph.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dropped {
    pub loops: usize,
    pub parallel: usize,
    /// Edges that were the other direction of a passage, and how many of those were loops.
    pub paired: usize,
    pub paired_loops: usize,
    /// The ends of the first few loops and parallel edges, as places in vertex order.
    pub examples: Vec<[u32; 2]>,
    /// How the file lists its passages, if the pairing depended on that.
    pub habit: Habit,
}

#[derive(Default)]
pub(super) struct Passages {
    /// The edges of the simple graph, sorted.
    pub edges: Vec<[u32; 2]>,
    /// The length of each of them; empty if the file has none.
    pub lengths: Vec<Option<f64>>,
    /// The repeats that are kept, sorted by their ends.
    pub kept: Vec<Listed>,
    /// Each listed edge that is not an edge of the simple graph, by its place in the listing.
    pub fates: Vec<(u32, Fate)>,
    pub dropped: Dropped,
}

/// An edge's ends as one number to sort by, and its place in the listing.
type Entry = (u64, u32);

impl Passages {
    pub fn of(listing: &Listing, rule: RepeatRule) -> Self {
        if let Some(edges) = sorted_if_simple(listing) {
            return Self { edges, ..Self::default() };
        }
        let mut entries: Vec<Entry> = listing.ends.iter().map(|&e| sort_key(e)).zip(0..).collect();
        entries.sort_unstable();
        let groups = entries.chunk_by(|a, b| a.0 == b.0);
        let mut between = Vec::new();
        let mut habit = Habit::default();
        if rule.pairing.needs_habit() && groups.clone().any(|group| group.len() > 1) {
            for group in groups.clone() {
                gather(listing, group, &mut between);
                habit.count(&between);
            }
        }

        let mut passages = Self::default();
        for group in groups {
            let (key, first) = group[0];
            let ends = [(key >> 32) as u32, key as u32];
            if group.len() == 1 && ends[0] != ends[1] {
                passages.edges.push(ends);
                passages.lengths.push(stored(&listing.lengths, first as usize));
                continue;
            }
            gather(listing, group, &mut between);
            let paired = rule.pairing.pair_up(&between, &habit);
            for &[second, first] in &paired.second_halves {
                passages.fates.push((second, Fate::OtherDirectionOf(first)));
                passages.dropped.paired += 1;
                passages.dropped.paired_loops += usize::from(ends[0] == ends[1]);
            }
            passages.add(&paired.passages, rule.keep);
        }
        debug_assert_eq!(passages.edges.len() + passages.fates.len(), listing.ends.len());
        if listing.lengths.is_empty() {
            passages.lengths = Vec::new();
        }
        passages.dropped.habit = habit;
        passages
    }

    /// Takes all the passages between two vertices, the shortest first.
    fn add(&mut self, between: &[Listed], keep: Keep) {
        let shortest = between[0];
        if !shortest.is_loop() {
            self.edges.push(shortest.ends);
            self.lengths.push(shortest.length);
            if between.len() == 1 {
                return;
            }
        }
        let has_ids = between.iter().any(|passage| passage.identity.is_some());
        let mut met = HashSet::new();
        for (index, passage) in between.iter().enumerate() {
            let length = passage.length.map(f64::to_bits);
            let is_new = met.insert((passage.identity, passage.is_reversed, length));
            if index == 0 && !passage.is_loop() {
                continue;
            }
            let is_kept = match keep {
                Keep::None => false,
                Keep::ToldApartById => has_ids && is_new,
                Keep::ToldApartByIdOrDirection => {
                    let is_the_reverse = passage.is_reversed != shortest.is_reversed;
                    is_new && (has_ids || is_the_reverse)
                }
                Keep::All => true,
            };
            if is_kept {
                self.fates.push((passage.index, Fate::Kept(self.kept.len() as u32)));
                self.kept.push(*passage);
            } else {
                self.fates.push((passage.index, Fate::Merged));
                self.dropped.merge(passage.ends);
            }
        }
    }
}

/// The usual case, which has no lengths, loops or repeats.
fn sorted_if_simple(listing: &Listing) -> Option<Vec<[u32; 2]>> {
    if !listing.lengths.is_empty() || listing.ends.iter().any(|[u, v]| u == v) {
        return None;
    }
    let mut edges: Vec<[u32; 2]> = listing.ends.iter().map(|&ends| lower_first(ends)).collect();
    edges.sort_unstable_by_key(|&[u, v]| u64::from(u) << 32 | u64::from(v));
    edges.dedup();
    (edges.len() == listing.ends.len()).then_some(edges)
}

/// Puts the edges between two vertices into `between`, the shortest first.
fn gather(listing: &Listing, group: &[Entry], between: &mut Vec<Listed>) {
    between.clear();
    between.extend(group.iter().map(|&(_, index)| listing.listed(index)));
    between.sort_by(by_length);
}

impl Dropped {
    /// The passages that no plan will sweep.
    pub fn merged(&self) -> usize {
        self.loops + self.parallel
    }

    /// `1 loop and 2 repeated edges`; empty if there are neither.
    pub fn in_words(&self) -> String {
        let kinds = [(self.loops, "loop"), (self.parallel + self.paired, "repeated edge")];
        let found = kinds.into_iter().filter(|&(number, _)| number > 0);
        found.map(|(number, noun)| count(number, noun)).collect::<Vec<_>>().join(" and ")
    }

    pub fn note(&self, file: &str) -> Option<Diagnostic> {
        let words = Some(self.in_words()).filter(|words| !words.is_empty())?;
        Some(Diagnostic::remark(Code::Reading, format!("{file}: dropped {words}")))
    }

    fn merge(&mut self, ends: [u32; 2]) {
        if ends[0] == ends[1] {
            self.loops += 1;
        } else {
            self.parallel += 1;
        }
        if self.examples.len() < EXAMPLES && self.examples.last() != Some(&ends) {
            self.examples.push(ends);
        }
    }
}
