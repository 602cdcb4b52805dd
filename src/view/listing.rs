//! The text beside a picture: a plan and the files that it uses, or a judge output.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Source};
use crate::graph::NONE;
use crate::lang::syntax::{Kind, Plan, Statement, Verb, visit};

/// A statement, a step, a route or a sign.
pub(super) struct Passage {
    pub range: Range<usize>,
    /// The text whose steps count as its own: with its block, or the strategy that it calls.
    pub reach: Range<usize>,
}

pub(super) struct Listing {
    /// Each file, with its offset when they are joined by line ends.
    pub files: Vec<(usize, Arc<Source>)>,
    /// By rising start.
    pub passages: Vec<Passage>,
    pub is_plan: bool,
}

impl Listing {
    pub fn of_plan(plan: &Plan) -> Self {
        let whole = |statement: &Statement| statement.span.to(statement.ending()).range();
        let mut strategies = HashMap::new();
        for (signature, statement) in plan.strategies() {
            strategies.entry(&*signature.name).or_insert(whole(statement));
        }
        let mut passages = Vec::new();
        for statements in
            plan.libraries.iter().flatten().chain(&plan.standard).chain([&plan.statements])
        {
            visit(statements, &mut |statement| {
                let reach = match &statement.kind {
                    _ if statement.is_layout() || statement.is_header() => return,
                    Kind::Act(Verb::Edges, _) | Kind::Function(_) => return,
                    Kind::Call(call) => strategies.get(&*call.name).cloned(),
                    _ => None,
                };
                let reach = reach.unwrap_or_else(|| whole(statement));
                passages.push(Passage { range: statement.span.range(), reach });
            });
        }
        passages.sort_by_key(|passage| passage.range.start);
        Self { files: plan.sources.files().to_vec(), passages, is_plan: true }
    }

    /// The places must be in ascending order.
    pub fn of_output(source: &Arc<Source>, places: impl Iterator<Item = Range<usize>>) -> Self {
        let passages = places.map(|range| Passage { reach: range.clone(), range }).collect();
        Self { files: vec![(0, Arc::clone(source))], passages, is_plan: false }
    }

    pub fn text(&self) -> String {
        self.files.iter().map(|(_, source)| &*source.text).collect::<Vec<_>>().join("\n")
    }

    /// The passage that holds an offset, or `NONE`.
    pub fn passage_at(&self, offset: usize) -> u32 {
        let after = self.passages.partition_point(|passage| passage.range.start <= offset);
        let holder = after.checked_sub(1).filter(|&last| offset < self.passages[last].range.end);
        holder.map_or(NONE, |index| index as u32)
    }

    /// What an error points at, if that is in this text.
    pub fn locate(&self, error: &Diagnostic) -> Option<Range<usize>> {
        let label = error.labels().first()?;
        let (base, _) = self.files.iter().find(|(_, file)| Arc::ptr_eq(file, &label.source))?;
        Some(base + label.range.start..base + label.range.end)
    }
}
