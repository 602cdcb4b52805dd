//! Judges and scores anyone's output.

use super::bounds::least_costs;
use super::report::{Figures, ReportLine};
use crate::contest::{Graded, Instance};
use crate::diagnostic::{Diagnostic, Error};
use crate::solve::{Bound, SolveOptions};
use crate::target::Target;

/// A judge output that keeps the rules. [`replay`] has an example.
#[derive(Clone, Debug)]
pub struct Replayed {
    costs: Vec<u128>,
}

impl Replayed {
    /// For each case: the agents, the longest route, or the sum of distances.
    pub fn costs(&self) -> Vec<u128> {
        self.costs.clone()
    }
}

/// Judges anyone's output under the rules of the instance's target. `name` heads the error.
///
/// ```
/// use dragnet::{Instance, ReadOptions};
///
/// let instance = Instance::read("road.in", "3  1 2  2 3", &ReadOptions::default())?;
/// assert_eq!(dragnet::replay(&instance, "road.out", "1 3  L 1  M 1 2  M 2 3")?.costs(), [1]);
///
/// let error = dragnet::replay(&instance, "road.out", "1 2  L 1  M 1 3").unwrap_err();
/// assert_eq!(error.diagnostics()[0].message(), "there is no edge from 1 to 3");
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// The first fault, with its line.
pub fn replay(
    instance: &Instance,
    name: &str,
    output: impl Into<Vec<u8>>,
) -> Result<Replayed, Error> {
    let graded = Graded::read(instance, name, output.into(), None);
    match graded.failure {
        Some(failure) => Err(failure.error.into()),
        None => Ok(Replayed { costs: graded.costs() }),
    }
}

/// What `replay` says of an output, right or wrong.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Scored {
    pub line: String,
    pub verdict: ReportLine,
    pub warning: Option<Diagnostic>,
}

/// Without `bounds`, quick ones are looked for.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn score(graded: &Graded<'_>, bounds: Option<Vec<Bound>>) -> Result<Scored, Error> {
    let instance = graded.instance;
    let (marks, mut verdict, mut line) = match &graded.failure {
        Some(failure) => {
            let marks = graded.award(|| own_reference(instance));
            let verdict = ReportLine::failure(Some(instance.target), &failure.error, failure.step);
            let line = format!("wrong: {}", marks.feedback);
            (marks, verdict, line)
        }
        None => {
            let figures = Figures::new(instance, &graded.answers, bounds).consistent()?;
            // The score of `arm` is the sum itself, and a proved answer is its own reference.
            let marks = if instance.target == Target::Arm || figures.is_optimal() {
                graded.award(|| graded.costs())
            } else {
                graded.award(|| own_reference(instance))
            };
            (marks, figures.json(), format!("ok, {}", figures.summary()))
        }
    };
    verdict.score = Some(marks.score as u64);
    line.extend(graded.score_words(&marks).map(|score| format!("; {score}")));
    Ok(Scored { line, verdict, warning: graded.warning(&marks) })
}

/// The best cost that the solvers find for each case. On trees, and for `tour` and `signs`, that is
/// the optimum.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn own_reference(instance: &Instance) -> Vec<u128> {
    least_costs(instance, &SolveOptions::default()).into_iter().map(|(cost, _)| cost).collect()
}
