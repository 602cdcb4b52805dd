//! What a plan was doing at each step, which the steps alone do not tell.

use super::listing::Listing;
use crate::diagnostic::words::printable;
use crate::graph::NONE;
use crate::lang::run::trace::{Entry, EntryKind, ScopeId, Trace};

/// In place of a scope, for the steps that a full trace left out.
const UNRECORDED: u32 = NONE - 1;

/// A call or a variable, in a list that runs from the innermost outward.
#[derive(Clone)]
pub(super) struct ScopeEntry {
    /// The next entry, or `NONE`.
    pub outer: u32,
    /// The name of a strategy, or `name = value`.
    pub text: String,
    /// The passage that makes a call.
    pub call: Option<u32>,
}

/// That of one case. It is empty for a judge output.
#[derive(Clone, Default)]
pub(super) struct Story {
    pub entries: Vec<ScopeEntry>,
    /// The innermost entry at each step, `NONE` or `UNRECORDED`.
    pub scopes: Vec<u32>,
    /// Each passage that ran and made no step, with the steps that were made by then.
    pub idle: Vec<(u32, u32)>,
    /// The step, from 1, that puts the optimum out of reach, and why it does.
    pub waste: Option<(usize, String)>,
}

impl Story {
    pub fn of(trace: &Trace, steps: usize, listing: &Listing) -> Self {
        let index = |id: Option<ScopeId>| id.map_or(NONE, ScopeId::get);
        let entry = |entry: &Entry| {
            let outer = index(entry.outer);
            match entry.kind {
                EntryKind::Call(place) => {
                    let call = Some(listing.passage_at(place));
                    ScopeEntry { outer, text: entry.name.to_string(), call }
                }
                _ => ScopeEntry { outer, text: printable(&entry.text()), call: None },
            }
        };
        let scope = |step: usize| match trace.cut_at {
            Some(cut) if step >= cut => UNRECORDED,
            _ => index(trace.scope(step)),
        };
        let stepless = trace.stepless.iter();
        let idle = stepless.map(|(span, step)| (listing.passage_at(*span), *step));
        Self {
            entries: trace.entries().iter().map(entry).collect(),
            scopes: (0..steps).map(scope).collect(),
            idle: idle.filter(|&(passage, _)| passage != NONE).collect(),
            waste: None,
        }
    }
}
