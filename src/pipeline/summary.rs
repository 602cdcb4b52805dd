//! Says how a cost stands against its bound.

use crate::proof::LastRule;
use crate::solve::Bound;
use crate::target::Target;

/// `4 agents, proved (exhaustive search)`, or `9 agents, at least 7 (exhaustive search of a minor)`.
pub(crate) fn cost_and_bound(target: Target, costs: &[u128], bounds: &[Bound]) -> String {
    judged(&target.cost_words(costs.iter().sum()), costs, bounds)
}

/// The same, with the sum of the costs worded as `figure`.
pub(super) fn judged(figure: &str, costs: &[u128], bounds: &[Bound]) -> String {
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
pub(crate) fn caveat(bounds: &[Bound]) -> &'static str {
    let rests_on_entrances =
        |bound: &Bound| matches!(bound.checked().last_rule(), LastRule::Entrances { .. });
    if bounds.len() > 1 && bounds.iter().any(rests_on_entrances) {
        " among plans that never let dirt back"
    } else {
        ""
    }
}
