//! Checks the trace of an exhaustive search.
//!
//! The trace walks down to positions with `try`, and back with `lost` or `commit`. The checker
//! keeps the way down, and the *nogoods*: the positions that have been shown to be lost.
//!
//! Invariant: every nogood is lost, and so is every step in a level's `lost` set. Each line keeps
//! that true by one lemma of `docs/theory.md`. So once the start has been left, no layout stays
//! within the limit.

use std::collections::HashSet;

use super::bits::Bits;
use super::fault::ProofFault;
use super::lines::node;
use super::multigraph::Multigraph;
use super::position::{StepRules, TracePosition, with_images};
use crate::limits::{MOST_NOGOOD_BYTES, MOST_SEARCHED_NODES};

/// The checker of one trace, whatever the size of its sets.
pub(super) trait TraceRule {
    /// Checks one line, and says whether it ends the trace.
    fn read(&mut self, word: &str, numbers: &[i64]) -> Result<bool, ProofFault>;

    /// Whether the trace is back at the start, and has shown this step to lose there.
    fn has_refuted_first_step(&self, v: usize) -> bool;
}

/// For a trace that shows every layout to have a step that costs more than `limit`.
pub(super) fn checker(graph: Multigraph, limit: u32) -> Result<Box<dyn TraceRule>, ProofFault> {
    Ok(match graph.len() {
        0..=64 => Box::new(TraceChecker::<1>::new(graph, limit)),
        65..=128 => Box::new(TraceChecker::<2>::new(graph, limit)),
        129..=256 => Box::new(TraceChecker::<4>::new(graph, limit)),
        257..=512 => Box::new(TraceChecker::<8>::new(graph, limit)),
        513..=MOST_SEARCHED_NODES => Box::new(TraceChecker::<16>::new(graph, limit)),
        _ => return Err(ProofFault::TooLargeToSearch),
    })
}

/// Checks a trace that is no part of a proof file. It may be about the layouts with one first step only.
pub(crate) struct SearchChecker {
    first_step: Option<usize>,
    /// The first fault takes its place.
    trace: Result<Box<dyn TraceRule>, ProofFault>,
    is_refuted: bool,
}

impl SearchChecker {
    pub fn new(graph: Multigraph, first_step: Option<usize>, limit: u32) -> Self {
        Self { first_step, trace: checker(graph, limit), is_refuted: false }
    }

    pub fn line(&mut self, word: &str, numbers: &[i64]) {
        let (Ok(trace), false) = (&mut self.trace, self.is_refuted) else { return };
        match trace.read(word, numbers) {
            Ok(is_over) => {
                self.is_refuted =
                    is_over || self.first_step.is_some_and(|v| trace.has_refuted_first_step(v));
            }
            Err(fault) => self.trace = Err(fault),
        }
    }

    pub fn has_failed(&self) -> bool {
        self.trace.is_err()
    }

    /// Whether every such layout has been shown to pass the limit.
    pub fn is_refuted(&self) -> bool {
        self.is_refuted
    }
}

struct Level<const W: usize> {
    position: TracePosition<W>,
    /// The step that led here, if it was a single one.
    step: Option<usize>,
    /// The steps that are known to lose from here.
    lost: Bits<W>,
    /// The last position that was reached from here and shown to be lost.
    last_lost: Option<TracePosition<W>>,
}

struct TraceChecker<const W: usize> {
    graph: Multigraph,
    steps: StepRules<W>,
    /// The levels from the start down to the parent of the current one.
    above: Vec<Level<W>>,
    current: Level<W>,
    nogoods: HashSet<Bits<W>, foldhash::fast::RandomState>,
    /// Room for the nodes of a line.
    nodes: Vec<usize>,
}

impl<const W: usize> TraceRule for TraceChecker<W> {
    fn read(&mut self, word: &str, numbers: &[i64]) -> Result<bool, ProofFault> {
        let mut nodes = std::mem::take(&mut self.nodes);
        nodes.clear();
        for &number in numbers {
            nodes.push(node(number, self.graph.len())?);
        }
        let is_over = self.line(word, &nodes);
        self.nodes = nodes;
        is_over
    }

    fn has_refuted_first_step(&self, v: usize) -> bool {
        self.above.is_empty() && self.current.lost.has(v)
    }
}

impl<const W: usize> TraceChecker<W> {
    fn new(graph: Multigraph, limit: u32) -> Self {
        let steps = StepRules::new(&graph, limit);
        let current =
            Level { position: steps.start(), step: None, lost: Bits::EMPTY, last_lost: None };
        let nogoods = HashSet::default();
        Self { graph, steps, above: Vec::new(), current, nogoods, nodes: Vec::new() }
    }

    fn line(&mut self, word: &str, nodes: &[usize]) -> Result<bool, ProofFault> {
        match (word, nodes) {
            ("try", [_, ..]) => self.descend(nodes)?,
            ("known", [_, ..]) => nodes.iter().try_for_each(|&v| self.check_known(v))?,
            ("symmetry", _) => self.apply_symmetry(nodes)?,
            ("lost", []) => self.check_lost(&self.current)?,
            ("commit", _) => self.check_commitment(nodes)?,
            _ => return Err(ProofFault::Misplaced),
        }
        if word == "lost" || word == "commit" {
            let Some(parent) = self.above.pop() else { return Ok(true) };
            let child = std::mem::replace(&mut self.current, parent);
            self.remember(&child)?;
            self.learn(&child);
        }
        Ok(false)
    }

    /// The level after these steps, and the greedy ones that follow. It knows of no lost step yet.
    fn child(&self, steps: &[usize]) -> Result<Level<W>, ProofFault> {
        let mut position = self.current.position;
        for &v in steps {
            if !position.unplaced.has(v) || self.steps.cost(&position, v) > self.steps.limit {
                return Err(ProofFault::NotAStep(v));
            }
            self.steps.append(&mut position, v);
        }
        self.steps.take_greedy_steps(&mut position, self.current.position.reached, |_| {});
        if position.unplaced.is_empty() {
            return Err(ProofFault::Won);
        }
        let step = match *steps {
            [v] if self.current.lost.has(v) => return Err(ProofFault::AlreadyLost(v)),
            [v] => Some(v),
            _ => None,
        };
        Ok(Level { position, step, lost: Bits::EMPTY, last_lost: None })
    }

    /// Gives the child those of the current level's lost steps that are in `among`, and that still
    /// lose there (lemma 13).
    fn inherit(&self, child: &mut Level<W>, among: Bits<W>) {
        if let Some(v) = child.step {
            let lost = self.current.lost & among;
            child.lost = child.lost | self.steps.still_lost(&self.current.position, v, lost);
        }
    }

    fn descend(&mut self, steps: &[usize]) -> Result<(), ProofFault> {
        let mut child = self.child(steps)?;
        self.inherit(&mut child, self.current.lost);
        self.above.push(std::mem::replace(&mut self.current, child));
        Ok(())
    }

    /// As `try v` and `lost`. Most such children are lost because they have placed a lost step, so
    /// the lost steps that they have not placed are inherited only if that test fails.
    fn check_known(&mut self, v: usize) -> Result<(), ProofFault> {
        let mut child = self.child(&[v])?;
        let unplaced = child.position.unplaced;
        self.inherit(&mut child, self.current.lost - unplaced);
        if !self.is_known_lost(&child) {
            self.inherit(&mut child, unplaced);
            self.check_every_step(&child)?;
        }
        self.learn(&child);
        Ok(())
    }

    fn check_lost(&self, level: &Level<W>) -> Result<(), ProofFault> {
        let is_start = self.above.is_empty();
        if !is_start && self.is_known_lost(level) { Ok(()) } else { self.check_every_step(level) }
    }

    /// Whether a position without greedy steps is lost for a reason that needs no look at its steps:
    /// it has placed a lost step (lemma 13), none is within the limit, or it is a nogood (lemma 11).
    fn is_known_lost(&self, level: &Level<W>) -> bool {
        let has_taken_lost_step = !(level.lost - level.position.unplaced).is_empty();
        has_taken_lost_step
            || self.steps.is_full(&level.position)
            || self.nogoods.contains(&level.position.reached)
    }

    fn check_every_step(&self, level: &Level<W>) -> Result<(), ProofFault> {
        for v in (level.position.unplaced - level.lost).members() {
            if self.steps.cost(&level.position, v) <= self.steps.limit {
                return Err(ProofFault::StepNotRefuted(v));
            }
        }
        Ok(())
    }

    /// The last lost position is at least as good as this one, if each node that it newly reaches
    /// has a partner of its own nearby that it newly places (lemma 9).
    fn check_commitment(&self, partners: &[usize]) -> Result<(), ProofFault> {
        let here = &self.current.position;
        let there = self.current.last_lost.ok_or(ProofFault::Misplaced)?;
        let newly_reached = there.reached - here.reached;
        if partners.len() != newly_reached.len() as usize {
            return Err(ProofFault::NotAMatching);
        }
        let mut free = here.unplaced - there.unplaced;
        for (v, &partner) in newly_reached.members().zip(partners) {
            if !free.has(partner) || !self.steps.near[partner].has(v) {
                return Err(ProofFault::NotAMatching);
            }
            free.remove(partner);
        }
        Ok(())
    }

    /// A symmetry that keeps the position carries lost steps to lost steps (lemma 14).
    fn apply_symmetry(&mut self, images: &[usize]) -> Result<(), ProofFault> {
        let reached = self.current.position.reached;
        if !self.graph.is_symmetry(images) || with_images(reached, images) != reached {
            return Err(ProofFault::NotASymmetry);
        }
        self.current.lost = with_images(self.current.lost, images);
        Ok(())
    }

    fn remember(&mut self, lost: &Level<W>) -> Result<(), ProofFault> {
        if self.nogoods.len() * size_of::<Bits<W>>() >= MOST_NOGOOD_BYTES {
            return Err(ProofFault::TooManyNogoods);
        }
        self.nogoods.insert(lost.position.reached);
        Ok(())
    }

    /// Greedy steps throw no win away, so the step to a lost child loses (lemma 10).
    fn learn(&mut self, child: &Level<W>) {
        if let Some(v) = child.step {
            self.current.lost.insert(v);
        }
        self.current.last_lost = Some(child.position);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::proof::Measure;
    use crate::proof::naive::{self, Naive};
    use crate::random::Random;

    /// A forger offers random lines, and keeps those that pass. Whatever the checker comes to
    /// believe must be true.
    #[test]
    fn no_accepted_line_breaks_the_invariant() {
        let mut accepted = [0; 5];
        let words = ["try", "known", "lost", "commit", "symmetry"];
        for seed in 0..200 {
            let mut random = Random::new(seed);
            let measure = [Measure::Agents, Measure::Pathwidth][seed as usize % 2];
            let (graph, turn) = naive::sample(7 + random.below(7), &mut random);
            let minor = naive::junction_graph(&graph, measure).0;
            let limit = naive::cost(&minor) - u32::from(seed % 8 > 3);
            let mut truth = Naive::new(&minor, limit);
            let mut checker = TraceChecker::<1>::new(minor.clone(), limit);
            for _ in 0..1_500 {
                let kind = random.below(words.len());
                let nodes = forged_numbers(words[kind], &checker, &turn, &mut random);
                let Ok(is_over) = checker.line(words[kind], &nodes) else { continue };
                accepted[kind] += 1;
                if is_over {
                    assert!(!truth.can_win(0), "seed {seed}");
                    break;
                }
                let placed = checker.steps.start().unplaced - checker.current.position.unplaced;
                for step in checker.current.lost.members() {
                    assert!(!truth.can_win(placed.0[0] | 1 << step), "seed {seed}");
                }
                // Without this the forger would soon stand where every step wins or none does.
                if random.below(40) == 0
                    && let Some(parent) = checker.above.pop()
                {
                    checker.current = parent;
                }
            }
            for reached in &checker.nogoods {
                let is_placed = |&v: &usize| (checker.steps.near[v] - *reached).is_empty();
                let placed: Bits<1> = (0..minor.len()).filter(is_placed).collect();
                assert!(!truth.can_win(placed.0[0]), "seed {seed}");
            }
        }
        assert!(accepted.iter().all(|&count| count >= 5), "{accepted:?}");
    }

    fn forged_numbers(
        word: &str,
        checker: &TraceChecker<1>,
        turn: &[usize],
        random: &mut Random,
    ) -> Vec<usize> {
        let count = checker.graph.len();
        match (word, checker.current.last_lost) {
            ("lost", _) => Vec::new(),
            ("symmetry", _) if random.below(2) == 0 => turn[..count].to_vec(),
            ("symmetry", _) => {
                let mut images: Vec<usize> = (0..count).collect();
                images.swap(random.below(count), random.below(count));
                images
            }
            ("commit", Some(there)) => {
                let newly_reached = there.reached - checker.current.position.reached;
                let partner = |v: usize| {
                    let near = checker.steps.near[v];
                    let choices = if random.below(4) == 0 { near } else { near - there.unplaced };
                    choices.members().nth(random.below(choices.len() as usize)).unwrap_or(v)
                };
                newly_reached.members().map(partner).collect()
            }
            _ => (0..1 + random.below(5) / 4).map(|_| random.below(count)).collect(),
        }
    }
}
