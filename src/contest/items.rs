//! A contest input as its judge lays it out: one item on each line.
//!
//! The readers take words wherever they stand. This walks a text that one of them has accepted, and
//! so trusts its counts.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Source};
use crate::formats::{Cases, Format, Input, Multiplicity, Tokens};
use crate::graph::{EdgeFacts, Graph, GraphBuilder, Place};
use crate::target::Target;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ItemKind {
    /// The number of cases of `arm`.
    CaseCount,
    /// The number of vertices, and for `signs` the homes.
    Size,
    Edge,
    /// The colours of one building's roads.
    Colours,
    /// The `0 0` after a case of `arm`.
    CaseEnd,
}

pub(super) struct Item<'t> {
    pub kind: ItemKind,
    pub words: Vec<&'t str>,
    pub place: Range<usize>,
}

impl Item<'_> {
    pub fn number(&self, index: usize) -> u64 {
        self.words[index].parse().unwrap_or(u64::MAX)
    }
}

pub(super) fn items(source: &Arc<Source>, target: Target) -> impl Iterator<Item = Item<'_>> {
    let mut tokens = Tokens::new(source);
    let mut next = if target == Target::Arm { ItemKind::CaseCount } else { ItemKind::Size };
    std::iter::from_fn(move || {
        let width = match (next, target) {
            (ItemKind::Size | ItemKind::Edge, Target::Signs) => 3,
            (ItemKind::Edge, _) => 2,
            _ => 1,
        };
        let words: Vec<&str> = (0..width).map(|_| tokens.word()).collect();
        if words[0].is_empty() {
            return None;
        }
        let place = source.range_of(words[0]).start..tokens.place().end;
        let mut item = Item { kind: next, words, place };
        if item.kind == ItemKind::Edge && item.number(0) == 0 && item.number(1) == 0 {
            item.kind = ItemKind::CaseEnd;
        }
        next = match item.kind {
            ItemKind::CaseCount | ItemKind::CaseEnd => ItemKind::Size,
            _ if target == Target::Tour => ItemKind::Colours,
            _ => ItemKind::Edge,
        };
        Some(item)
    })
}

/// Each case as a graph that knows where its edges are listed. A road's name is its colour.
pub(super) fn listed_graphs(input: Input<'_>, target: Target) -> Result<Vec<Graph>, Diagnostic> {
    let mut cases = Cases::new(input, Format::of_target(target));
    let all: Vec<Item<'_>> = items(input.source, target).collect();
    for case in all.chunk_by(|_, next| next.kind != ItemKind::Size) {
        if case[0].kind != ItemKind::Size {
            continue;
        }
        let edges = || case.iter().filter(|item| item.kind == ItemKind::Edge);
        let uses_zero = edges().any(|edge| edge.number(0) == 0 || edge.number(1) == 0);
        let first = u32::from(!uses_zero);
        let mut builder = GraphBuilder::numbered(first, case[0].number(0) as usize);
        for edge in edges() {
            let ends = [0, 1].map(|end| edge.number(end) as u32 - first);
            let length = (target == Target::Signs).then(|| edge.number(2) as f64);
            builder
                .join_with(ends, EdgeFacts::with_length(length).at(Place::byte(edge.place.start)));
        }
        for row in case.iter().filter(|item| item.kind == ItemKind::Colours) {
            let building = row.words[0].len() as u32;
            cases.admit(0, builder.edge_count() + building as usize, row.place.clone())?;
            for (earlier, letter) in (0..).zip(row.words[0].chars()) {
                let colour = if letter.eq_ignore_ascii_case(&'r') { "red" } else { "blue" };
                let facts = EdgeFacts { name: Some(colour.into()), ..EdgeFacts::default() };
                builder.join_with([building, earlier], facts.at(Place::byte(row.place.start)));
            }
        }
        cases.add(builder, Multiplicity::Simple)?;
    }
    Ok(cases.finish()?.graphs)
}
