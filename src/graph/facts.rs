//! What a file says of its edges besides their ends.

use compact_str::CompactString;

/// East and north.
pub(crate) type Point = [f64; 2];

/// Where an edge stands in its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Place {
    #[default]
    Unknown,
    /// A byte of the file's text. It becomes a `Line` before anyone is told.
    Byte(u32),
    Line(u32),
    /// The number, from 1, of a line, a row or a feature: whichever the file is made of.
    Number(u32),
}

impl Place {
    /// No file is too long for this.
    pub fn byte(offset: usize) -> Self {
        Self::Byte(offset as u32)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct EdgeFacts {
    pub length: Option<f64>,
    /// What the file calls this edge and no other, such as `D7`.
    pub id: Option<CompactString>,
    /// What kind of thing the file says that the id names, such as `door`.
    pub noun: Option<&'static str>,
    /// What people call it, such as `East Frye Road`. Many edges may share one.
    pub name: Option<CompactString>,
    /// A hash of anything else that tells it from other edges between the same ends, such as the
    /// key of a multigraph.
    pub key: Option<u64>,
    /// A point about half way along it.
    pub middle: Option<Point>,
    /// Whether it is said to have no direction, in a file where other edges may have one.
    pub is_undirected: bool,
    pub place: Place,
}

impl EdgeFacts {
    pub fn with_length(length: Option<f64>) -> Self {
        Self { length, ..Self::default() }
    }

    pub fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }
}

/// A text for each of some edges, in one allocation.
#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    text: String,
    /// Where each edge's text ends. The list stops at the last edge that has one.
    ends: Vec<u32>,
}

impl Texts {
    /// Edges come in rising order.
    pub fn set(&mut self, edge: usize, text: Option<&str>) {
        let Some(text) = text else { return };
        debug_assert!(self.ends.len() <= edge);
        // A name that a file gives once may stand for many edges, so the sum has no other bound.
        if self.text.len() + text.len() > u32::MAX as usize {
            return;
        }
        self.ends.resize(edge, self.text.len() as u32);
        self.text.push_str(text);
        self.ends.push(self.text.len() as u32);
    }

    pub fn get(&self, edge: usize) -> Option<&str> {
        let end = *self.ends.get(edge)? as usize;
        let start = if edge == 0 { 0 } else { self.ends[edge - 1] as usize };
        Some(&self.text[start..end]).filter(|text| !text.is_empty())
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }
}

/// Sets an item of a list that ends at its last known item.
pub(super) fn store<T: Clone>(list: &mut Vec<Option<T>>, index: usize, item: Option<T>) {
    if item.is_none() {
        return;
    }
    if list.len() <= index {
        list.resize(index + 1, None);
    }
    list[index] = item;
}

pub(super) fn stored<T: Copy>(list: &[Option<T>], index: usize) -> Option<T> {
    list.get(index).copied().flatten()
}
