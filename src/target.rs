//! The four judge problems.

use std::fmt;

use crate::diagnostic::words::count;

/// One judge problem: an input format, rules, an output format and a score.
///
/// ```
/// use dragnet::{Instance, ReadOptions, Target};
///
/// let tree = Instance::read("tree.in", "4  1 2  3 2  2 4", &ReadOptions::default())?;
/// assert_eq!(tree.target(), Target::Lbm);
/// assert!(tree.notes().is_empty());
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// Edge search with `L`, `B` and `M` steps. Dirt may come back, if all is clean at the end.
    Lbm,
    /// Edge search with `a`, `r` and `m` steps. Dirt may never come back.
    Arm,
    /// A route from every building that changes colour at most once.
    Tour,
    /// A signpost in every room that leads to the nearer of two homes.
    Signs,
}

impl Target {
    pub(crate) const ALL: [Self; 4] = [Self::Lbm, Self::Arm, Self::Tour, Self::Signs];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lbm => "lbm",
            Self::Arm => "arm",
            Self::Tour => "tour",
            Self::Signs => "signs",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|target| target.name() == name)
    }

    /// What reports call the figure to keep low.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn cost_name(self) -> &'static str {
        match self {
            Self::Lbm | Self::Arm => "agents",
            Self::Tour => "longest",
            Self::Signs => "total",
        }
    }

    /// `3 agents`, `longest route 4` or `total 85`.
    pub(crate) fn cost_words(self, cost: u128) -> String {
        match self {
            Self::Lbm | Self::Arm => count(cost, "agent"),
            Self::Tour => format!("longest route {cost}"),
            Self::Signs => format!("total {cost}"),
        }
    }

    pub(crate) fn is_search(self) -> bool {
        matches!(self, Self::Lbm | Self::Arm)
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
