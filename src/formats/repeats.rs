//! Which rule for repeats a file gets, and what is said of the outcome.

use super::account::Reading;
use super::format::Repeats;
use super::options::ReadOptions;
use crate::diagnostic::words::{count, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::{Dropped, Graph, Keep, Pairing, RepeatRule};

/// What a format means by listing two vertices more than once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Multiplicity {
    /// Nothing: its graphs are simple.
    Simple,
    /// The same, and it lists each edge from both ends as a matter of course.
    SimpleFromBothEnds,
    /// There may be several passages.
    Multiple(Pairing),
    /// The same, and it lists each edge from both ends as a matter of course.
    MultipleFromBothEnds,
}

impl Multiplicity {
    pub const DIRECTED: Self = Self::Multiple(Pairing::UnlessOwnIds);

    /// For formats that say whether their edges have a direction.
    pub fn declared(is_directed: bool) -> Self {
        if is_directed { Self::DIRECTED } else { Self::Multiple(Pairing::IfAllAreDoubled) }
    }

    pub(super) fn rule(self, options: &ReadOptions) -> RepeatRule {
        let keep = match (options.repeats, options.reversed) {
            (Some(Repeats::Keep), _) => Keep::All,
            (Some(Repeats::Merge), _) => Keep::None,
            (None, Some(Repeats::Keep)) => Keep::ToldApartByIdOrDirection,
            (None, _) if self.is_simple() => Keep::None,
            (None, _) => Keep::ToldApartById,
        };
        let pairing = match (self, options.reversed) {
            (Self::Multiple(_) | Self::Simple, Some(Repeats::Keep)) => Pairing::Never,
            (Self::Multiple(pairing), None) => pairing,
            _ => Pairing::Always,
        };
        RepeatRule { keep, pairing }
    }

    fn is_simple(self) -> bool {
        matches!(self, Self::Simple | Self::SimpleFromBothEnds)
    }
}

/// What became of the repeats in all the graphs of a file.
#[derive(Default)]
pub(super) struct RepeatTally {
    /// What was dropped where that loses nothing, or where the user asked for it.
    harmless: Dropped,
    /// Edges that were the other direction of a passage.
    pub paired: usize,
    /// Loops that were, where the first would have been kept beside the second.
    paired_loops: usize,
    /// Repeats that may be real passages, and the names of the first few.
    lost: Dropped,
    lost_names: Vec<String>,
    /// Reverse pairs with ids of their own, in the first graph that has any or is unclear about them.
    own_ids: Option<OwnIds>,
}

struct OwnIds {
    example: [String; 2],
    dropped: Dropped,
}

impl RepeatTally {
    pub fn add(
        &mut self,
        graph: &Graph,
        dropped: &Dropped,
        kind: Multiplicity,
        options: &ReadOptions,
    ) {
        let names = |ends: [u32; 2]| ends.map(|rank| graph.names.show(graph.names.at_rank(rank)));
        match kind {
            Multiplicity::Simple => self.harmless.paired += dropped.paired,
            Multiplicity::Multiple(_) => self.paired += dropped.paired,
            Multiplicity::SimpleFromBothEnds | Multiplicity::MultipleFromBothEnds => {}
        }
        let is_harmless = kind.is_simple() || options.repeats == Some(Repeats::Merge);
        let total = if is_harmless { &mut self.harmless } else { &mut self.lost };
        total.loops += dropped.loops;
        total.parallel += dropped.parallel;
        if is_harmless {
            return;
        }
        if self.lost_names.is_empty() {
            let examples = dropped.examples.iter().map(|&ends| names(ends));
            self.lost_names = examples.map(|[u, v]| format!("`{u} -- {v}`")).collect();
        }
        if graph.kept_count() > 0 {
            self.paired_loops += dropped.paired_loops;
        }
        let is_first = self.own_ids.as_ref().is_none_or(|first| first.dropped.habit.is_clear());
        if let Some(ends) = dropped.habit.example
            && is_first
            && kind == Multiplicity::DIRECTED
        {
            self.own_ids = Some(OwnIds { example: names(ends), dropped: dropped.clone() });
        }
    }

    pub fn explain(self, file: &str, reading: &mut Reading) {
        let remark = |text: String| Diagnostic::remark(Code::Reading, format!("{file}: {text}"));
        reading.notes.extend(self.harmless.note(file));
        if self.paired > 0 {
            let passages = count(self.paired, "passage");
            reading
                .notes
                .push(remark(format!("{passages} listed in both directions counted once")));
        }
        if self.paired_loops > 0 {
            let loops = count(self.paired_loops, "loop");
            reading
                .account
                .differs_from_before(format!("{loops} listed twice counted once"), AS_BEFORE);
        }
        if let Some(own_ids) = self.own_ids {
            own_ids.explain(file, reading);
        }
        if self.lost.merged() > 0 {
            let names = list(self.lost_names.into_iter());
            let message = format!("{file}: merged {}, at {names}", self.lost.in_words());
            let warning = Diagnostic::warning(Code::Reading, message)
                .note("no plan will sweep them, and a real crew may need more agents")
                .help(
                    "if they are real passages, give `--repeats keep`; if not, `--repeats merge`",
                );
            reading.doubt(warning);
        }
    }
}

/// Earlier releases paired up all reverse edges, and no loops.
const AS_BEFORE: Option<(&str, &str)> = Some(("reversed", "merge"));

impl OwnIds {
    fn explain(self, file: &str, reading: &mut Reading) {
        let habit = self.dropped.habit;
        let [u, v] = self.example;
        let (taken, other) = if habit.is_both_ways() {
            ("the two directions of one passage", "if they are two, give `--reversed keep`")
        } else {
            ("two passages", "if they are the two directions of one, give `--reversed merge`")
        };
        let mut text =
            format!("`{u} -> {v}` and `{v} -> {u}` have their own ids, and are read as {taken}");
        if habit.with_own_ids > 1 {
            text += &format!(", like {}", count(habit.with_own_ids - 1, "more pair"));
        }
        if !habit.is_clear() {
            let passages = count(habit.both_ways + habit.one_way, "passage");
            let note =
                format!("of {passages}, {} may be listed in both directions", habit.both_ways);
            let warning = Diagnostic::warning(Code::Reading, format!("{file}: {text}"));
            reading.doubt(warning.note(note).help(other));
        } else if !habit.is_both_ways() {
            reading
                .notes
                .push(Diagnostic::remark(Code::Reading, format!("{file}: {text}; {other}")));
        }
        if !habit.is_both_ways() {
            reading.account.differs_from_before(text, AS_BEFORE);
        }
    }
}
