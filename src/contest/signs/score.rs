//! The score of `signs`: all for the least sum with its signs, and part for the sum alone.

use super::output::ClaimedSum;
use crate::contest::marks::{Marks, in_one_line};
use crate::diagnostic::Diagnostic;

/// The percentage for a right sum with wrong signs.
const PARTIAL_SCORE: u32 = 60;

/// `error` is the output's first fault, if it has one.
pub(crate) fn award(claimed_sum: &ClaimedSum, error: Option<&Diagnostic>, least: u128) -> Marks {
    let claimed = claimed_sum.claim.value;
    let wrong_sum = || {
        let feedback = format!("A {least} {claimed}: the sum should be {least} and is {claimed}");
        Marks::percent(0, feedback)
    };
    match (error, &claimed_sum.flaw) {
        (None, _) if claimed <= least => Marks::percent(100, format!("total {claimed}")),
        (None, _) => wrong_sum(),
        (Some(_), _) if claimed != least => wrong_sum(),
        (Some(error), Some(letter)) => {
            Marks::percent(PARTIAL_SCORE, format!("{letter}: {}", in_one_line(error)))
        }
        (Some(error), None) => Marks::nothing(error),
    }
}
