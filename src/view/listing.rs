//! The text beside a picture: a plan and the files that it uses, or a judge output.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Source, Span};
use crate::graph::NONE;
use crate::lang::syntax::{Kind, Plan, Statement, Verb, visit};

/// A statement, a step, a route or a sign.
pub(super) struct Passage {
    pub range: Range<usize>,
    /// The text whose steps count as its own: with its block, or the strategy that it calls.
    pub reach: Range<usize>,
}

#[derive(Default)]
pub(super) struct Listing {
    /// Each file, with its offset when they are joined by line ends.
    pub files: Vec<(usize, Arc<Source>)>,
    /// The offset of each in the plan's spans, which also count the files that are left out.
    span_bases: Vec<usize>,
    /// By rising start.
    pub passages: Vec<Passage>,
    pub is_output: bool,
}

fn whole(statement: &Statement) -> Span {
    statement.span.to(statement.ending())
}

/// The strategies that the plan's own text calls, and those that they call.
fn called(plan: &Plan, strategies: &HashMap<&str, &Statement>) -> Vec<Span> {
    let mut unvisited = strategies.clone();
    let mut pending: Vec<&Statement> = plan.statements.iter().collect();
    let mut spans = Vec::new();
    while let Some(statement) = pending.pop() {
        spans.push(statement.span);
        visit(std::slice::from_ref(statement), &mut |inner| {
            if let Kind::Call(call) = &inner.kind {
                pending.extend(unvisited.remove(&*call.name));
            }
        });
    }
    spans
}

impl Listing {
    /// Of the built-in library it has only the files that are called, or that hold something `needed`.
    pub fn of_plan(plan: &Plan, needed: impl Iterator<Item = Span>) -> Self {
        let mut strategies = HashMap::new();
        for (signature, statement) in plan.strategies() {
            strategies.entry(&*signature.name).or_insert(statement);
        }
        let files = plan.sources.files();
        let file_of = |span: Span| {
            files.partition_point(|&(base, _)| base <= span.start as usize).saturating_sub(1)
        };
        let mut is_shown = vec![true; files.len()];
        for statement in plan.standard.iter().filter_map(|file| file.first()) {
            is_shown[file_of(statement.span)] = false;
        }
        for span in needed.chain(called(plan, &strategies)).filter(|_| !files.is_empty()) {
            is_shown[file_of(span)] = true;
        }

        let mut listing = Self::default();
        let mut offset = 0;
        for ((base, source), _) in files.iter().zip(is_shown).filter(|&(_, is_shown)| is_shown) {
            listing.span_bases.push(*base);
            listing.files.push((offset, Arc::clone(source)));
            offset += source.text.len() + 1;
        }
        let mut passages = Vec::new();
        let used = plan.libraries.iter().flatten().chain(&plan.standard);
        for statements in used.chain([&plan.statements]) {
            visit(statements, &mut |statement| {
                let reach = match &statement.kind {
                    _ if statement.is_layout() || statement.is_header() => return,
                    Kind::Act(Verb::Edges, _) | Kind::Function(_) => return,
                    Kind::Call(call) => strategies.get(&*call.name).copied(),
                    _ => None,
                };
                let spans = [statement.span, whole(reach.unwrap_or(statement))];
                if let [Some(range), reach] = spans.map(|span| listing.range_of(span)) {
                    passages.push(Passage { reach: reach.unwrap_or(range.clone()), range });
                }
            });
        }
        passages.sort_by_key(|passage| passage.range.start);
        Self { passages, ..listing }
    }

    /// The places must be in ascending order.
    pub fn of_output(source: &Arc<Source>, places: impl Iterator<Item = Range<usize>>) -> Self {
        let passages = places.map(|range| Passage { reach: range.clone(), range }).collect();
        Self { files: vec![(0, Arc::clone(source))], passages, is_output: true, ..Self::default() }
    }

    /// Where a span of the plan is in this text, if its file is.
    fn range_of(&self, span: Span) -> Option<Range<usize>> {
        let Range { start, end } = span.range();
        let file = self.span_bases.partition_point(|&base| base <= start).checked_sub(1)?;
        let (offset, source) = &self.files[file];
        let within = start - self.span_bases[file];
        (within <= source.text.len()).then(|| offset + within..offset + within + (end - start))
    }

    pub fn text(&self) -> String {
        self.files.iter().map(|(_, source)| &*source.text).collect::<Vec<_>>().join("\n")
    }

    /// The passage in which a span of the plan starts, or `NONE`.
    pub fn passage_at(&self, span: Span) -> u32 {
        let Some(Range { start: offset, .. }) = self.range_of(span) else { return NONE };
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
