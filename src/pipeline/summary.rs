//! Says how a cost stands against its bound.

use crate::diagnostic::words::count;
use crate::proof::{LastRule, Measure};
use crate::solve::Bound;
use crate::target::Target;

/// `4 agents, proved (exhaustive search)`, or `9 agents, at least 7 (exhaustive search of a minor)`.
pub(crate) fn cost_and_bound(target: Target, costs: &[u128], bounds: &[Bound]) -> String {
    judged(&target.cost_words(costs.iter().sum()), costs, bounds)
}

/// `width 5, proved (exhaustive search)`.
pub(super) fn width_and_bound(widths: &[u128], bounds: &[Bound]) -> String {
    judged(&format!("width {}", widths.iter().sum::<u128>()), widths, bounds)
}

/// `at least 4 agents (exhaustive search)`.
pub(super) fn bound_alone(target: Target, measure: Measure, bounds: &[Bound]) -> String {
    let least = bounds.iter().map(Bound::value).sum();
    let words = match measure {
        Measure::Agents => format!("at least {}", target.cost_words(least)),
        Measure::Pathwidth => format!("at least width {least}"),
    };
    match bounds {
        [only] => format!("{words} ({})", only.argument()),
        _ => format!("{}, in all {words}{}", count(bounds.len(), "case"), caveat(bounds)),
    }
}

/// `figure` is the sum of the costs, in words.
fn judged(figure: &str, costs: &[u128], bounds: &[Bound]) -> String {
    let least: u128 = bounds.iter().map(|bound| bound.value()).sum();
    let proved = costs.iter().zip(bounds).filter(|(cost, bound)| **cost == bound.value()).count();
    let is_proved = proved == costs.len();
    let proof = if is_proved { "proved".to_owned() } else { format!("at least {least}") };
    let proof = proof + caveat(bounds);
    match bounds {
        [only] => format!("{figure}, {proof} ({})", only.argument()),
        _ if is_proved => format!("{} cases, in all {figure}, {proof}", costs.len()),
        _ => format!("{} cases, in all {figure}, {proof} ({proved} proved)", costs.len()),
    }
}

/// What the bounds of several cases are limited to. For one case, its argument says that.
fn caveat(bounds: &[Bound]) -> &'static str {
    let rests_on_entrances =
        |bound: &Bound| matches!(bound.checked().last_rule(), LastRule::Entrances { .. });
    if bounds.len() > 1 && bounds.iter().any(rests_on_entrances) {
        " among plans that never let dirt back"
    } else {
        ""
    }
}
