//! A bound that has been checked, and the three ways to come by one.
//!
//! The fields of [`Checked`] are private to this file. So whoever holds one has had its proof
//! accepted in this run.

use super::claims::Claims;
use super::connected::{self, EntranceLine, Part};
use super::cost::WIDTH_OVERHEAD;
use super::fault::ProofFault;
use super::last_rule::LastRule;
use super::reduced::{Measure, ReducedGraph};
use super::shape;
use crate::graph::{Graph, Vertex};
use crate::target::Target;

/// A number of agents that no plan can beat, or a width that no order can.
#[derive(Clone, Debug)]
pub(crate) struct Checked {
    value: u128,
    measure: Measure,
    last_rule: LastRule,
}

impl Checked {
    /// What a graph needs because it has a vertex, an edge, a cycle or a junction.
    pub fn by_shape(graph: &Graph, target: Target, measure: Measure) -> Self {
        let value = shape::bound(graph, target, measure).into();
        Self { value, measure, last_rule: LastRule::Shape }
    }

    /// For `tour` and `signs`. Their least cost is a formula, which is trusted as their rules are.
    pub fn by_formula(least_cost: u128) -> Self {
        Self { value: least_cost, measure: Measure::Agents, last_rule: LastRule::Shape }
    }

    /// Checks that `lines` show `part`, the component of `entrance`, to need so many agents.
    pub fn by_entrances(
        part: &Part,
        entrance: Vertex,
        agents: u32,
        lines: impl Iterator<Item = Result<EntranceLine, ProofFault>>,
    ) -> Result<Self, ProofFault> {
        let mut checker = connected::EntranceChecker::new(part, agents);
        for line in lines {
            checker.line(line?).map_err(ProofFault::Connected)?;
        }
        checker.finish().map_err(ProofFault::Connected)?;
        let last_rule = LastRule::Entrances { entrance };
        Ok(Self { value: agents.into(), measure: Measure::Agents, last_rule })
    }

    /// The bound that was `claimed`, if this one is as high.
    pub fn lowered_to(self, claimed: u128) -> Result<Self, ProofFault> {
        if self.value < claimed {
            return Err(ProofFault::TooWeak { shown: self.value, claimed });
        }
        Ok(Self { value: claimed, ..self })
    }

    pub fn value(&self) -> u128 {
        self.value
    }

    pub fn measure(&self) -> Measure {
        self.measure
    }

    pub fn last_rule(&self) -> &LastRule {
        &self.last_rule
    }
}

/// Checks a body of claims, a line at a time.
pub(crate) struct ClaimsChecker<'g> {
    measure: Measure,
    /// The first fault takes their place, so that nothing can be built on a line that failed.
    claims: Result<Claims<'g>, ProofFault>,
}

impl<'g> ClaimsChecker<'g> {
    pub fn new(graph: &'g Graph, measure: Measure) -> Self {
        Self { measure, claims: Ok(Claims::new(ReducedGraph { graph, measure })) }
    }

    pub fn line(&mut self, word: &str, numbers: &[i64]) {
        if let Ok(claims) = &mut self.claims
            && let Err(fault) = claims.line(word, numbers)
        {
            self.claims = Err(fault);
        }
    }

    pub fn has_failed(&self) -> bool {
        self.claims.is_err()
    }

    pub fn finish(self) -> Result<Checked, ProofFault> {
        let (cost, last_rule) = self.claims?.finish()?;
        let value = match self.measure {
            Measure::Agents => cost,
            Measure::Pathwidth => cost.saturating_sub(WIDTH_OVERHEAD),
        };
        Ok(Checked { value: value.into(), measure: self.measure, last_rule })
    }
}
