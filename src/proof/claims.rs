//! Checks the body of a case, which builds a stack of claims.
//!
//! A *claim* says that the subgraph on some junctions, its *support*, has no layout below some
//! cost. A rule makes one from the sets that were named since the last rule, or from the claims on
//! top of the stack.
//!
//! Invariant: each claim on the stack is true, each support is connected and not empty, and no two
//! supports share a junction.

use super::cost::step_cost;
use super::family::Family;
use super::fault::ProofFault;
use super::last_rule::{LastRule, MinorRule};
use super::lines::vertex;
use super::multigraph::Multigraph;
use super::reduced::{Measure, ReducedGraph};
use super::refutation::{self, TraceRule};
use super::routes::Loads;
use super::supports::Supports;
use super::{branches, crossing};
use crate::graph::Vertex;
use crate::limits::{MOST_BRANCH_DEPTH, MOST_BRANCHES};

struct Claim {
    cost: u32,
    /// How deeply its branches nest.
    depth: u32,
}

/// A rule that takes the lines after its own.
enum OpenRule {
    Search { cost: u32, trace: Box<dyn TraceRule> },
    Routes { left: i64, minor: Multigraph, loads: Loads },
}

/// The rule that made the top claim.
enum Made {
    FromSets(LastRule),
    /// `starts` says where each branch begins in the top support, and then where the links do.
    FromBranches {
        costs: Vec<u32>,
        starts: Vec<usize>,
    },
}

pub(super) struct Claims<'g> {
    reduced: ReducedGraph<'g>,
    stack: Vec<Claim>,
    /// One for each claim on the stack.
    supports: Supports<'g>,
    sets: Family,
    rows: Family,
    columns: Family,
    open_rule: Option<OpenRule>,
    made: Made,
}

impl<'g> Claims<'g> {
    pub fn new(reduced: ReducedGraph<'g>) -> Self {
        Self {
            reduced,
            stack: Vec::new(),
            supports: Supports::new(reduced),
            sets: Family::default(),
            rows: Family::default(),
            columns: Family::default(),
            open_rule: None,
            made: Made::FromSets(LastRule::Shape),
        }
    }

    pub fn line(&mut self, word: &str, numbers: &[i64]) -> Result<(), ProofFault> {
        match &mut self.open_rule {
            Some(OpenRule::Search { cost, trace }) => {
                let cost = *cost;
                if trace.read(word, numbers)? {
                    self.claim_minor(cost, MinorRule::Exhaustion { cost })?;
                }
                Ok(())
            }
            Some(OpenRule::Routes { left, minor, loads }) => {
                if word != "route" {
                    return Err(ProofFault::Unfinished);
                }
                loads.read(minor, numbers)?;
                *left -= 1;
                self.claim_routes_if_complete()
            }
            None => self.start_rule(word, numbers),
        }
    }

    /// The cost of the one claim that the case has come to, and the rule that made it.
    pub fn finish(self) -> Result<(u32, LastRule), ProofFault> {
        let [Claim { cost, .. }] = self.stack[..] else { return Err(ProofFault::Unfinished) };
        if self.open_rule.is_some() || self.has_named_sets() {
            return Err(ProofFault::Unfinished);
        }
        let last_rule = match self.made {
            Made::FromSets(last_rule) => last_rule,
            Made::FromBranches { costs, starts } => {
                let all = self.supports.junctions();
                let supports = starts.windows(2).map(|ends| all[ends[0]..ends[1]].to_vec());
                let links = all[starts[costs.len()]..].to_vec();
                LastRule::Branches { supports: supports.collect(), costs, links, together: cost }
            }
        };
        Ok((cost, last_rule))
    }

    fn start_rule(&mut self, word: &str, numbers: &[i64]) -> Result<(), ProofFault> {
        match (word, numbers) {
            ("set", _) => self.sets.add(self.reduced, self.free_junctions(numbers)?),
            ("row", _) => self.rows.add(self.reduced, self.free_junctions(numbers)?),
            ("column", _) => self.columns.add(self.reduced, self.free_junctions(numbers)?),
            ("degree", []) => self.claim_minor(self.minor()?.cheapest_start(), MinorRule::Degree),
            ("search", &[cost @ 1..=0xffff]) => self.open_search(cost as u32),
            ("routes", &[count @ 0..=i64::MAX]) => self.open_routes(count),
            ("crossing", []) => self.claim_crossing(),
            ("branches", &[count, ref links @ ..]) => self.claim_branches(count, links),
            _ => Err(ProofFault::Misplaced),
        }
    }

    fn has_named_sets(&self) -> bool {
        [&self.sets, &self.rows, &self.columns].iter().any(|family| !family.sets.is_empty())
    }

    /// The junction with this judge number, which must be in no support.
    fn free_junction(&self, number: i64) -> Result<Vertex, ProofFault> {
        let v = vertex(self.reduced.graph, number)?;
        if !self.reduced.is_junction(v) {
            return Err(ProofFault::NotAJunction(v));
        }
        if self.supports.has(v) {
            return Err(ProofFault::NamedTwice(v));
        }
        Ok(v)
    }

    fn free_junctions(&self, numbers: &[i64]) -> Result<Vec<u32>, ProofFault> {
        numbers.iter().map(|&number| self.free_junction(number).map(Vertex::get)).collect()
    }

    /// The minor of the sets that have been named.
    fn minor(&self) -> Result<Multigraph, ProofFault> {
        let minor = self.reduced.minor(&self.sets.sets, &self.sets.set_of);
        if minor.is_connected() { Ok(minor) } else { Err(ProofFault::MinorNotConnected) }
    }

    fn open_search(&mut self, cost: u32) -> Result<(), ProofFault> {
        let trace = refutation::checker(self.minor()?, cost - 1)?;
        self.open_rule = Some(OpenRule::Search { cost, trace });
        Ok(())
    }

    fn open_routes(&mut self, count: i64) -> Result<(), ProofFault> {
        let minor = self.minor()?;
        let loads = Loads::new(minor.len());
        self.open_rule = Some(OpenRule::Routes { left: count, minor, loads });
        self.claim_routes_if_complete()
    }

    fn claim_routes_if_complete(&mut self) -> Result<(), ProofFault> {
        let Some(OpenRule::Routes { left: 0, loads, .. }) = &self.open_rule else { return Ok(()) };
        let cost = self.cost_of_boundary(loads.boundary());
        self.claim_minor(cost, MinorRule::Congestion { sources: loads.sources.clone() })
    }

    /// The least cost of a step that leaves this boundary.
    fn cost_of_boundary(&self, boundary: u32) -> u32 {
        step_cost(boundary, self.reduced.measure == Measure::Agents && boundary > 0)
    }

    fn claim_minor(&mut self, cost: u32, rule: MinorRule) -> Result<(), ProofFault> {
        self.open_rule = None;
        let sets = self.sets.take();
        self.push_claim(cost, &sets)?;
        self.made = Made::FromSets(LastRule::Minor { sets, rule });
        Ok(())
    }

    fn claim_crossing(&mut self) -> Result<(), ProofFault> {
        let boundary = crossing::check(self.reduced, &self.rows, &self.columns)?;
        let rows = self.rows.take();
        let columns = self.columns.take();
        self.push_claim(self.cost_of_boundary(boundary), rows.iter().chain(&columns))?;
        self.made = Made::FromSets(LastRule::Crossing { rows, columns });
        Ok(())
    }

    /// Pushes a claim whose support is the union of `sets`.
    fn push_claim<'s>(
        &mut self,
        cost: u32,
        sets: impl IntoIterator<Item = &'s Vec<Vertex>>,
    ) -> Result<(), ProofFault> {
        // Sets left over from another rule could overlap this support.
        if self.has_named_sets() {
            return Err(ProofFault::Misplaced);
        }
        self.supports.push(sets.into_iter().flatten().copied());
        self.stack.push(Claim { cost, depth: 0 });
        Ok(())
    }

    fn claim_branches(&mut self, count: i64, links: &[i64]) -> Result<(), ProofFault> {
        if self.has_named_sets() {
            return Err(ProofFault::Misplaced);
        }
        if !(3..=self.stack.len().min(MOST_BRANCHES) as i64).contains(&count) {
            return Err(ProofFault::BranchCount);
        }
        let parts = self.stack.split_off(self.stack.len() - count as usize);
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        if depth > MOST_BRANCH_DEPTH {
            return Err(ProofFault::TooDeep);
        }

        // Each link is a support of its own, until all are merged with the branches.
        for &number in links {
            self.supports.push([self.free_junction(number)?]);
        }
        let (joined, mut starts) = self.supports.merge_top(parts.len() + links.len());
        if !joined.is_connected() {
            return Err(ProofFault::BranchesNotConnected);
        }
        let costs: Vec<u32> = parts.iter().map(|part| part.cost).collect();
        self.stack.push(Claim { cost: branches::cost(&costs, &joined), depth });
        starts.truncate(parts.len() + 1);
        self.made = Made::FromBranches { costs, starts };
        Ok(())
    }
}
