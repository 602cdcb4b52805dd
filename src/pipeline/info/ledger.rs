//! A file's ledger, as `info` shows it.

use serde::Serialize;

use crate::diagnostic::words::count;
use crate::formats::{Entry, Ledger};

/// `total` is the sum of all the other counts.
#[derive(Default, Serialize)]
pub(super) struct Counts {
    unit: &'static str,
    total: usize,
    edges: usize,
    vertices: usize,
    headers: usize,
    comments: usize,
    repeats: usize,
    blank: usize,
    skipped: Vec<Skipped>,
}

#[derive(Serialize)]
struct Skipped {
    reason: String,
    count: usize,
}

impl Counts {
    pub fn of(ledger: &Ledger) -> Self {
        let skipped = ledger.skipped().iter().cloned();
        Self {
            unit: ledger.unit.noun(),
            total: ledger.total(),
            edges: ledger.count(Entry::Edge),
            vertices: ledger.count(Entry::Vertex),
            headers: ledger.count(Entry::Header),
            comments: ledger.count(Entry::Comment),
            repeats: ledger.count(Entry::Repeat),
            blank: ledger.count(Entry::Blank),
            skipped: skipped.map(|(reason, count)| Skipped { reason, count }).collect(),
        }
    }

    /// `9 rows: 6 edges, 1 header, 1 merged repeat, 1 skipped (a total)`.
    pub fn in_words(&self) -> String {
        let kinds = [
            (self.edges, "edge"),
            (self.vertices, "vertex"),
            (self.headers, "header"),
            (self.comments, "comment"),
            (self.repeats, "merged repeat"),
        ];
        let found = kinds.into_iter().filter(|&(number, _)| number > 0);
        let mut parts: Vec<String> = found.map(|(number, noun)| count(number, noun)).collect();
        if self.blank > 0 {
            parts.push(format!("{} blank", self.blank));
        }
        for Skipped { reason, count } in &self.skipped {
            parts.push(format!("{count} skipped ({reason})"));
        }
        format!("{}: {}", count(self.total, self.unit), parts.join(", "))
    }
}
