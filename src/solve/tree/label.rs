//! The label of a branch, which is all that the rest of a tree needs to know about it.
//!
//! A tree needs more than k agents exactly when some vertex has three branches that each need k.
//! So what matters of a branch that needs k is whether it has a *fork*: a vertex with two branches
//! below it that each need k. If not, the count is *open*, and an avenue starts at the branch's
//! root. If so, it is *critical*: every avenue turns at the fork, and the whole tree needs k + 1 as
//! soon as what lies above the fork needs k too. The label then goes on to describe that rest.
//!
//! Invariant: a label is a set of counts. Its highest is what the branch needs. All but the lowest
//! are critical, and those below a critical count label the branch with that fork cut off.
//!
//! The labels are those of Ellis, Sudborough and Turner; `docs/theory.md` has the references.

use crate::proof::Measure;

/// A set of agent counts, one bit each. Of two labels, the greater is the harder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::solve) struct Label(u32);

impl Label {
    /// A single edge. It is also what is left of a branch whose root is a fork.
    pub const EDGE: Self = Self::open(1);
    /// A single edge to a node whose children no longer count. No count uses bit 0.
    pub const CUT: Self = Self(Self::EDGE.0 | 1);

    /// A branch that needs `count`, and has no fork.
    pub const fn open(count: u32) -> Self {
        Self(1 << count)
    }

    /// A branch whose root is a fork for `count`.
    pub fn fork(count: u32) -> Self {
        Self(1 << count | Self::EDGE.0)
    }

    pub fn need(self) -> u32 {
        self.0.ilog2()
    }

    /// Whether the highest count is open, so that it is the only one.
    pub fn is_open(self) -> bool {
        (self.0 >> 1).is_power_of_two()
    }

    pub fn is_cut(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn has(self, count: u32) -> bool {
        self.0 >> count & 1 == 1
    }

    pub fn is_critical_at(self, count: u32) -> bool {
        self.has(count) && self.0.trailing_zeros() < count
    }

    /// What is left of a critical branch when its fork is cut off.
    pub fn without_hardest(self) -> Self {
        debug_assert!(!self.is_open());
        Self(self.0 ^ 1 << self.need())
    }

    /// What is left when every fork for more than `count` is cut off, if that leaves anything.
    pub fn up_to(self, count: u32) -> Option<Self> {
        let rest = self.0 & ((2 << count) - 1);
        (rest != 0).then_some(Self(rest))
    }

    /// This label, with the counts above `count` of another.
    pub fn with_those_above(self, count: u32, other: Self) -> Self {
        Self(self.0 | other.0 & !((2 << count) - 1))
    }
}

/// The counts that occur at least once, twice and three times among the labels of a node's children.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solve) struct Tally {
    once: u32,
    twice: u32,
    thrice: u32,
    critical: u32,
}

impl Tally {
    pub fn of(label: Label) -> Self {
        let mut tally = Self::default();
        tally.add(label);
        tally
    }

    /// A tally that joins to the open label of `count`.
    pub fn needing(count: u32) -> Self {
        let Label(less) = Label::open(count - 1);
        Self { once: less, twice: less, thrice: less, critical: 0 }
    }

    pub fn add(&mut self, Label(counts): Label) {
        self.thrice |= self.twice & counts;
        self.twice |= self.once & counts;
        self.once |= counts;
        let all_but_lowest = counts & (counts - 1);
        self.critical |= all_but_lowest;
    }

    pub fn merge(self, other: Self) -> Self {
        Self {
            once: self.once | other.once,
            twice: self.twice | other.twice | self.once & other.once,
            thrice: self.thrice | other.thrice | self.twice & other.once | self.once & other.twice,
            critical: self.critical | other.critical,
        }
    }

    /// As `join`, in a tree of junctions. Under pathwidth a lone junction costs 2 and a pair costs
    /// 3, so a single child that needs 2 makes its parent need 3. Otherwise that takes three children.
    pub fn join_by(mut self, measure: Measure) -> Label {
        if measure == Measure::Pathwidth {
            self.thrice |= self.once & Label::open(2).0;
        }
        self.join()
    }

    /// The label of the branch whose children were tallied.
    ///
    /// Counts are taken from the lowest up. Before each, `label` describes the node with all that
    /// its children hold at lower counts.
    #[inline]
    pub fn join(self) -> Label {
        let mut label = Label::EDGE.0;
        let mut counts = self.once;
        while counts != 0 {
            let count = 1 << counts.trailing_zeros();
            counts ^= count;
            let twice = self.twice & count != 0;
            let critical = self.critical & count != 0;
            // The edge to the parent is itself a branch that needs one agent.
            let three_here = self.thrice & count != 0 || (twice && count == Label::EDGE.0);
            // A fork's third branch is another child, or all that lies above the fork.
            let three_at_a_fork = critical && (twice || label >= count);
            label = if three_here || three_at_a_fork {
                count << 1
            } else if twice {
                count | Label::EDGE.0
            } else if critical {
                count | label
            } else {
                count
            };
        }
        Label(label)
    }
}
