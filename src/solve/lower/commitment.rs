//! Finds *commitments*: later positions that are at least as good as the present one.
//!
//! Suppose that each node which the later position newly reaches has a partner of its own, itself
//! or a neighbour, which the later position newly places. Then, wherever a layout has got to, adding
//! the later position's nodes takes as many off the boundary as it puts on. So if any layout from
//! the present position wins, one through the later position does (lemma 9 of `docs/theory.md`).
//!
//! This is the commitment lemma of Kitsunai and others, tested by a matching as The_Pathwidth_Complex
//! does. Chu and Stuckey's "definite move" compares only the two boundaries, which is not enough.

use crate::proof::{Bits, StepRules, TracePosition};

/// The partner of each newly reached node, in their order, if they all have one.
pub(super) fn partners<const W: usize>(
    steps: &StepRules<W>,
    here: &TracePosition<W>,
    there: &TracePosition<W>,
) -> Option<Vec<usize>> {
    if there.boundary > here.boundary {
        return None;
    }
    let newly_placed = here.unplaced - there.unplaced;
    let mut matching = Matching { steps, newly_placed, free: newly_placed, pairs: Vec::new() };
    for v in (there.reached - here.reached).members() {
        let mut seen = Bits::EMPTY;
        let partner = matching.find_partner(v, &mut seen)?;
        matching.pairs.push((v, partner));
    }
    Some(matching.pairs.into_iter().map(|(_, partner)| partner).collect())
}

struct Matching<'a, const W: usize> {
    steps: &'a StepRules<W>,
    newly_placed: Bits<W>,
    /// Those that are nobody's partner.
    free: Bits<W>,
    /// A newly reached node, and its partner.
    pairs: Vec<(usize, usize)>,
}

impl<const W: usize> Matching<'_, W> {
    /// Frees a partner for `v`, by moving others along an augmenting path if need be. The path is
    /// no longer than `MOST_SEARCHED_NODES`.
    fn find_partner(&mut self, v: usize, seen: &mut Bits<W>) -> Option<usize> {
        let choices = self.steps.near[v] & self.newly_placed;
        if let Some(partner) = (choices & self.free).members().next() {
            self.free.remove(partner);
            return Some(partner);
        }
        let unseen = choices - *seen;
        *seen = *seen | choices;
        for partner in unseen.members() {
            let pair = self.pairs.iter().position(|&(_, taken)| taken == partner)?;
            if let Some(other) = self.find_partner(self.pairs[pair].0, seen) {
                self.pairs[pair].1 = other;
                return Some(partner);
            }
        }
        None
    }
}
