//! What a reader leaves out of a graph, and must own up to.

use super::cases::Cases;
use super::facts::{EdgeAttributes, LengthFault, fault, length};
use crate::diagnostic::words::count;
use crate::graph::{EdgeFacts, Place};

/// How many times something happened, and where in the text it first did.
#[derive(Default)]
pub(super) struct Sightings {
    count: usize,
    first: usize,
}

impl Sightings {
    pub fn add(&mut self, offset: usize) {
        if self.count == 0 {
            self.first = offset;
        }
        self.count += 1;
    }

    /// Raises a doubt at the first, if there is one. `text` words it, given their number.
    pub fn doubt(&self, cases: &mut Cases<'_>, text: impl Fn(usize) -> String, help: &str) {
        if self.count > 0 {
            let warning = cases.warning(&text(self.count));
            cases.doubt(warning.at(cases.source, self.first..self.first, "").help(help));
        }
    }

    /// Enters them in the ledger as skipped, and doubts that, since they may be edges.
    pub fn skip_possible_edges(&self, cases: &mut Cases<'_>, reason: &str, help: &str) {
        cases.ledger().skip(reason, self.count);
        let noun = cases.ledger().unit.noun();
        let text = |number| {
            format!("skipped {} that may be meant for edges: {reason}", count(number, noun))
        };
        self.doubt(cases, text, help);
    }
}

/// The lengths of a file that were not read as they may be meant.
#[derive(Default)]
pub(super) struct LengthFaults {
    dropped: Sightings,
    ambiguous: Sightings,
}

impl LengthFaults {
    pub fn add(&mut self, fault: Option<LengthFault>, offset: usize) {
        match fault {
            Some(LengthFault::Dropped) => self.dropped.add(offset),
            Some(LengthFault::TwoReadings) => self.ambiguous.add(offset),
            None => {}
        }
    }

    /// The facts of the edge at `offset`. A length that may not be the one meant is noted.
    pub fn facts_of(&mut self, attributes: EdgeAttributes, offset: usize) -> EdgeFacts {
        self.add(attributes.length_fault(), offset);
        attributes.facts().at(Place::byte(offset))
    }

    /// Reads `word`, a slice of the text, as a length.
    pub fn read(&mut self, cases: &Cases<'_>, word: &str) -> Option<f64> {
        let value = length(word);
        self.add(fault(value, word), cases.source.range_of(word).start);
        value
    }

    pub fn tell(&self, cases: &mut Cases<'_>) {
        let dropped = |number| format!("dropped the length of {}", count(number, "edge"));
        self.dropped.doubt(cases, dropped, "a length is a number that is not negative");
        let ambiguous =
            |number| format!("in {}, a comma was read as a decimal mark", count(number, "length"));
        self.ambiguous.doubt(cases, ambiguous, "if it marks thousands, leave it out");
    }
}

/// Says in the account that so many edges had a direction.
pub(super) fn ignore_directions(cases: &mut Cases<'_>, edges: usize) {
    if edges > 0 {
        cases.account().ignored.push(format!("the directions of {}", count(edges, "edge")));
    }
}

/// Records that the last graph keeps repeats which an earlier release merged, if it keeps any.
pub(super) fn keeps_more_than_before(cases: &mut Cases<'_>, change: &str) {
    let keeps = cases.graphs().last().is_some_and(|graph| graph.kept_count() > 0);
    let is_told = cases.account().former.iter().any(|former| former.change == change);
    if keeps && !is_told && cases.options.repeats.is_none() {
        cases.differs_from_before(change.to_owned(), Some(("repeats", "merge")));
    }
}
