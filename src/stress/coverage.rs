//! What a campaign without a failure has tried.

use std::cmp::Reverse;

use super::outcome::{Passed, Standing};
use super::trial::Trial;
use crate::diagnostic::words::count;

#[derive(Debug, Default)]
pub(crate) struct Coverage {
    /// Those that passed.
    pub trials: usize,
    /// Those in which an `assume` line was false.
    pub passed_over: usize,
    /// Trials of a list that the time or the count did not reach.
    pub left_out: usize,
    /// Every shape of up to this many vertices was tried, and they are this many.
    pub whole_vertices: usize,
    pub whole_shapes: usize,
    /// Shapes of the next size that were tried before the time ran out.
    pub further_shapes: usize,
    pub seeded: usize,
    pub largest_seeded: usize,
    pub worst: Option<Worst>,
    /// Trials in which the optimum stayed unknown.
    pub unproved: usize,
    /// The label and the description of each trial, in order, if the judge describes them.
    pub described: Vec<(String, String)>,
}

/// The answer that was furthest above the solver's; of several, the first on the fewest vertices.
#[derive(Debug)]
pub(crate) struct Worst {
    pub trial: Trial,
    pub standing: Standing,
    pub vertices: usize,
    /// Its place among all the trials.
    number: usize,
}

impl Worst {
    fn badness(&self) -> impl Ord + use<> {
        (self.standing.excess(), Reverse(self.vertices), Reverse(self.number))
    }
}

impl Coverage {
    /// The trials that have ended, whether or not they were passed over.
    pub fn ended(&self) -> usize {
        self.trials + self.passed_over
    }

    pub(super) fn count(&mut self, number: usize, trial: Trial, passed: &Passed) {
        self.trials += 1;
        let Some(standing) = passed.standing else { return };
        self.unproved += usize::from(!standing.is_proved);
        let this = Worst { trial, standing, vertices: passed.vertices, number };
        if self.worst.as_ref().is_none_or(|worst| this.badness() > worst.badness()) {
            self.worst = Some(this);
        }
    }
}

/// The failure of a campaign that passed over all of its trials.
pub(crate) fn nothing_tested(trials: usize) -> String {
    format!("nothing was tested: an assumption was false in {}", all_of(trials))
}

fn all_of(trials: usize) -> String {
    if trials == 1 {
        "the only trial".to_owned()
    } else {
        format!("all {}", count(trials, "trial"))
    }
}
