//! Ranks the ways to read a file: its formats, its sheets, and the pairs of columns of a table.
//!
//! Each way is a candidate, with points for the evidence that bears it out. The best is taken. If
//! another explains the file too, is not far behind, and gives another graph, the reading is in
//! doubt, and the warning names both.

use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Graph;

/// A lead of this many points settles the matter.
pub(crate) const MARGIN: i32 = 3;

/// The points of a format whose counts, symmetry or layout other text would not fit.
pub(crate) const EVIDENT: i32 = 20;
/// Of one that fits, as an edge list might by chance.
pub(crate) const LIKELY: i32 = 11;
/// Of an edge list or a table, which nearly any text could be.
pub(crate) const PLAUSIBLE: i32 = 10;
/// Of a format that fits only if the lines are ignored.
pub(crate) const BY_CHANCE: i32 = 5;

/// One way to read a file.
pub(crate) struct Candidate<T> {
    /// What the file is then, such as `an edge list`.
    pub name: String,
    /// The option that chooses it, in backticks.
    pub option: String,
    pub points: i32,
    /// Whether it makes sense by itself. One that does not is taken only for want of a better.
    pub explains: bool,
    pub value: T,
}

impl<T> Candidate<T> {
    /// A format, which `--format` calls `word`.
    pub fn format(name: &str, word: &str, points: i32, value: T) -> Self {
        let option = format!("`--format {word}`");
        Self { name: name.to_owned(), option, points, explains: true, value }
    }
}

pub(crate) struct Ranking<T> {
    pub best: Candidate<T>,
    pub rival: Option<Candidate<T>>,
}

/// Of candidates with equal points, the first wins. `differs` tells whether the second of two gives
/// another graph than the first.
pub(crate) fn rank<T>(
    mut candidates: Vec<Candidate<T>>,
    differs: impl Fn(&T, &T) -> bool,
) -> Option<Ranking<T>> {
    candidates.sort_by_key(|candidate| -candidate.points);
    let mut candidates = candidates.into_iter();
    let best = candidates.next()?;
    let mut close = candidates.take_while(|other| other.points + MARGIN > best.points);
    let rival = close.find(|other| other.explains && differs(&best.value, &other.value));
    Some(Ranking { best, rival })
}

impl<T> Ranking<T> {
    /// The warning, if there is a rival.
    pub fn doubt(&self, file: &str) -> Option<Diagnostic> {
        let best = &self.best;
        let rival = self.rival.as_ref()?;
        let message = format!("{file} was read as {}, but may be {}", best.name, rival.name);
        let help = format!("{} confirms this, and {} takes the other", best.option, rival.option);
        Some(Diagnostic::warning(Code::Reading, message).help(help))
    }
}

/// Whether two graphs have the same vertices and edges, by name.
pub(crate) fn are_the_same(first: &Graph, second: &Graph) -> bool {
    let is_in_second = |ends: &[_; 2]| {
        let [u, v] = ends.map(|end| second.names.by_id(&first.names.text(end)));
        u.zip(v).is_some_and(|(u, v)| second.edge(u, v).is_some())
    };
    first.vertex_count() == second.vertex_count()
        && first.edge_count() == second.edge_count()
        && first.ends().iter().all(is_in_second)
}
