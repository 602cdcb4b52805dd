//! What became of each line, row or feature of a file.
//!
//! Invariant: a reader enters each of them once, so the counts add up to the file's own.

use super::scan::filled_lines;
use crate::graph::Place;

/// What a file is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Unit {
    /// Blank ones need not be entered.
    #[default]
    Line,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Row,
    Feature,
    /// A node or an edge of a nested format, such as GraphML or JSON.
    Element,
}

impl Unit {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Row => "row",
            Self::Feature => "feature",
            Self::Element => "element",
        }
    }
}

/// What a line, row or feature turned out to be, unless it was skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    Edge,
    /// A vertex, or facts about one, such as its position or all its neighbours.
    Vertex,
    /// Titles, counts, or the name of a section.
    Header,
    Comment,
    /// An edge that was merged with another, or is its other direction. Where each entered edge is
    /// one listed edge, `Cases` moves them here itself.
    Repeat,
    Blank,
}

impl Entry {
    pub const ALL: [Self; 6] =
        [Self::Edge, Self::Vertex, Self::Header, Self::Comment, Self::Repeat, Self::Blank];
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger {
    pub unit: Unit,
    counts: [usize; Entry::ALL.len()],
    /// Each reason for skipping, and how many it applied to.
    skipped: Vec<(String, usize)>,
}

impl Ledger {
    #[inline]
    pub fn enter(&mut self, entry: Entry) {
        self.enter_many(entry, 1);
    }

    #[inline]
    pub fn enter_many(&mut self, entry: Entry, number: usize) {
        self.counts[entry as usize] += number;
    }

    /// Enters some that have no bearing on the graph. `reason` is one of a few fixed phrases, such
    /// as `a total`. Where one could have been an edge, the reader also raises a doubt.
    pub fn skip(&mut self, reason: &str, number: usize) {
        match self.skipped.iter_mut().find(|(known, _)| known == reason) {
            Some((_, count)) => *count += number,
            None if number > 0 => self.skipped.push((reason.to_owned(), number)),
            None => {}
        }
    }

    pub fn count(&self, entry: Entry) -> usize {
        self.counts[entry as usize]
    }

    pub fn skipped(&self) -> &[(String, usize)] {
        &self.skipped
    }

    pub fn total(&self) -> usize {
        let skipped: usize = self.skipped.iter().map(|(_, count)| count).sum();
        self.counts.iter().sum::<usize>() + skipped
    }

    /// If the file is made of lines, enters those of `text` that the reader has not, which are blank.
    pub(crate) fn enter_blank_lines(&mut self, text: &str) {
        if self.unit != Unit::Line {
            return;
        }
        let line_ends = memchr::memchr_iter(b'\n', text.as_bytes()).count();
        let lines = line_ends + usize::from(!text.ends_with('\n'));
        debug_assert!(
            self.total() == 0 || (filled_lines(text).count()..=lines).contains(&self.total()),
            "{self:?} does not account for the lines of {text:?}"
        );
        self.enter_many(Entry::Blank, lines.saturating_sub(self.total()));
    }

    /// Moves some of the edges to the repeats.
    pub(super) fn merge_edges(&mut self, number: usize) {
        self.counts[Entry::Edge as usize] -= number;
        self.counts[Entry::Repeat as usize] += number;
    }
}

/// Turns bytes into lines. It goes on from the last one, as a file lists its edges mostly in order.
#[derive(Default)]
pub(super) struct LineCounter {
    offset: usize,
    line_ends: usize,
}

impl LineCounter {
    pub fn locate(&mut self, text: &str, place: &mut Place) {
        let Place::Byte(offset) = *place else { return };
        let offset = text.len().min(offset as usize);
        let between = &text.as_bytes()[self.offset.min(offset)..self.offset.max(offset)];
        let line_ends = memchr::memchr_iter(b'\n', between).count();
        if offset >= self.offset {
            self.line_ends += line_ends;
        } else {
            self.line_ends -= line_ends;
        }
        self.offset = offset;
        *place = Place::Line(self.line_ends as u32 + 1);
    }
}
