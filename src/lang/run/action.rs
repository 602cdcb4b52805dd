//! A statement that acts, with its values worked out.

use super::environment::Environment;
use super::value::Value;
use crate::agents::Region;
use crate::diagnostic::{Diagnostic, Span};
use crate::graph::Vertex;
use crate::lang::syntax::Verb;

/// One of the values between a statement's commas.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    /// Where its vertices lie in the action's.
    pub places: std::ops::Range<usize>,
    pub span: Span,
    pub is_literal: bool,
}

/// One is used for statement after statement, so that its lists are allocated once.
pub(crate) struct Action {
    pub verb: Verb,
    pub span: Span,
    pub has_block: bool,
    pub in_strategy: bool,
    pub operands: Vec<Operand>,
    /// The vertices of all operands. Empty for `sweep subtree`, which has regions instead.
    pub vertices: Vec<Vertex>,
    pub regions: Vec<Region>,
    /// The text behind each run of vertices or regions, with the place after the run. None is empty.
    runs: Vec<(usize, Span)>,
}

impl Action {
    pub(super) fn new() -> Self {
        Self {
            verb: Verb::Guard,
            span: Span::default(),
            has_block: false,
            in_strategy: false,
            operands: Vec::new(),
            vertices: Vec::new(),
            regions: Vec::new(),
            runs: Vec::new(),
        }
    }

    pub(super) fn restart(&mut self, verb: Verb, span: Span, has_block: bool, in_strategy: bool) {
        self.verb = verb;
        self.span = span;
        self.has_block = has_block;
        self.in_strategy = in_strategy;
        self.operands.clear();
        self.vertices.clear();
        self.regions.clear();
        self.runs.clear();
    }

    pub(super) fn held_bytes(&self) -> usize {
        self.vertices.capacity() * size_of::<Vertex>()
            + self.regions.capacity() * size_of::<Region>()
    }

    fn len(&self) -> usize {
        self.vertices.len() + self.regions.len()
    }

    /// Adds an operand. If it is written with arrows, `stops` are the spans between them.
    pub(super) fn add(
        &mut self,
        environment: &Environment<'_>,
        (value, span): (&Value, Span),
        stops: impl ExactSizeIterator<Item = Span>,
        is_literal: bool,
    ) -> Result<(), Diagnostic> {
        let start = self.len();
        match self.verb {
            Verb::Subtree if value.is_list() || value.is_tuple() => {
                environment.fuel.spend(2 * value.len().unwrap_or(0))?;
                for item in value.items() {
                    self.regions.push(environment.region(&item, span)?);
                }
            }
            Verb::Subtree => self.regions.push(environment.region(value, span)?),
            Verb::RouteThrough if self.operands.is_empty() => {
                self.vertices.push(environment.vertex(value, span)?);
            }
            _ => environment.spread(value, span, &mut self.vertices)?,
        }
        let places = start..self.len();
        if self.verb.takes_paths() && stops.len() == places.len() {
            self.runs.extend((start + 1..).zip(stops));
        } else if !places.is_empty() {
            self.runs.push((places.end, span));
        }
        self.operands.push(Operand { places, span, is_literal });
        Ok(())
    }

    /// The text that gave the vertex or region at a place: its own stop, or else its whole operand.
    #[inline]
    pub fn span_of(&self, place: usize) -> Span {
        let run = if self.runs.len() == self.len() {
            place
        } else {
            self.runs.partition_point(|&(end, _)| end <= place)
        };
        match self.runs.get(run) {
            Some(&(_, span)) => span,
            None => self.operands.last().map_or(self.span, |operand| operand.span),
        }
    }

    /// The text of the step from a place of a path to the next, or of the path's last stop.
    pub fn span_of_hop(&self, place: usize) -> Span {
        self.span_of(place).to(self.span_of((place + 1).min(self.len().saturating_sub(1))))
    }

    /// Whether it may act elsewhere on another instance, or in another call.
    pub fn varies(&self) -> bool {
        self.in_strategy && self.operands.iter().any(|operand| !operand.is_literal)
    }
}
