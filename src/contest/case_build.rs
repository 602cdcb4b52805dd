//! What a plan makes of one case.

use super::answer::Answer;
use crate::agents::{OpeningEnd, Roster};
use crate::diagnostic::{Diagnostic, Span};

#[derive(Debug)]
pub(crate) struct CaseBuild {
    /// After a fault, it ends with the step that leaked or went over the budget.
    pub answer: Answer,
    /// The statement behind each run of steps, by the run's first step. For `tour` the key is the
    /// building of a route, and for `signs` the vertex of a sign.
    pub origins: Vec<(u32, Span)>,
    #[cfg_attr(not(feature = "view"), allow(dead_code))]
    pub roster: Roster,
    /// What an opening leaves behind.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub leftovers: Leftovers,
}

#[derive(Debug, Default)]
pub(crate) struct Leftovers {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub search: Option<OpeningEnd>,
    /// For `signs`, whether each edge is cut.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub cut: Vec<bool>,
}

/// What a back end has when the plan has ended.
pub(crate) struct Finished {
    pub build: CaseBuild,
    pub error: Option<Diagnostic>,
    pub warning: Option<Diagnostic>,
    /// A step that let dirt back without stopping the run.
    pub leak: Option<usize>,
}

impl CaseBuild {
    /// The statement behind a step, a route or a sign.
    pub fn origin(&self, key: usize) -> Option<Span> {
        let run = self.origins.partition_point(|&(first, _)| first as usize <= key);
        self.origins.get(run.checked_sub(1)?).map(|&(_, span)| span)
    }
}
