//! What a page says of an answer, under its name.

use std::cmp::Ordering;

use crate::contest::Answer;
use crate::diagnostic::words::count;
use crate::proof::LastRule;
use crate::solve::Bound;
use crate::target::Target;
use crate::view::subject::Subject;

/// `takes 3 agents`.
fn takes(target: Target, cost: u128) -> String {
    match target {
        Target::Lbm | Target::Arm => format!("takes {}", count(cost, "agent")),
        Target::Tour => format!("makes {} on its longest route", count(cost, "visit")),
        Target::Signs => format!("has a total walk of {cost}"),
    }
}

/// The cost of a case, and how that stands against its bound. `duration` is that of its itinerary.
pub(super) fn of(
    subject: &Subject<'_>,
    case: usize,
    bound: &Bound,
    duration: Option<&str>,
) -> String {
    let noun = subject.noun();
    let Some(cost) = subject.valid(case).map(Answer::cost) else {
        return match subject.failed_case() {
            Some(failed) if failed < case => {
                format!("The {noun} is wrong in case {}, and never gets to this one.", failed + 1)
            }
            Some(_) => format!("This {noun} is wrong. It is drawn up to its fault."),
            None => "There is no plan for this graph yet.".to_owned(),
        };
    };
    let takes = takes(subject.instance.target, cost);
    let time = duration.map(|time| format!(" and about {time}")).unwrap_or_default();
    let rival = match bound.checked().last_rule() {
        LastRule::Entrances { .. } => "no plan that keeps its ground".to_owned(),
        _ => format!("no {noun}"),
    };
    let least = bound.value();
    let fewest = subject.fewest_known.get(case).copied().unwrap_or(cost);
    let verdict = match subject.instance.target.is_search() {
        true if cost == least => format!("It is proved that {rival} needs fewer agents"),
        true if fewest < cost => format!("It can be done with {fewest}"),
        true => format!("It is proved that {rival} needs fewer than {least}"),
        false if cost == least => format!("It is proved that {rival} does better"),
        false => format!("The best has {least}"),
    };
    let opening = match subject.instance.case_count() {
        1 => "This".to_owned(),
        _ => format!("In case {}, this", case + 1),
    };
    format!("{opening} {noun} {takes}{time}. {verdict}.")
}

/// Which of an old plan and a new one is the better: over all their cases, and then in this one.
pub(in crate::view) fn of_two(sides: [&Subject<'_>; 2], case: usize) -> String {
    let targets = sides.map(|side| side.instance.target);
    let total = |side: &Subject<'_>| {
        let cases = 0..side.instance.case_count();
        cases.map(|case| side.valid(case).map(Answer::cost)).sum()
    };
    let verdict = which_is_better(targets, sides.map(total));
    match sides.map(|side| side.valid(case).map(Answer::cost)) {
        [Some(was), Some(is)] if sides.iter().any(|side| side.instance.case_count() > 1) => {
            let case = case + 1;
            format!("{verdict} That is over all cases; in case {case} it is {is}, against {was}.")
        }
        _ => verdict,
    }
}

/// A wrong plan has no cost.
fn which_is_better(targets: [Target; 2], [was, is]: [Option<u128>; 2]) -> String {
    let (was, is) = match (was, is) {
        (None, None) => return "Both plans are wrong.".to_owned(),
        (Some(was), None) => {
            return format!("The new plan is wrong, and the old one {}.", takes(targets[0], was));
        }
        (None, Some(is)) => {
            return format!("The old plan is wrong, and the new one {}.", takes(targets[1], is));
        }
        (Some(was), Some(is)) => (was, is),
    };
    let new_takes = takes(targets[1], is);
    match is.cmp(&was) {
        _ if targets[0].cost_name() != targets[1].cost_name() => {
            format!("The old plan {}, and the new one {new_takes}.", takes(targets[0], was))
        }
        Ordering::Less => format!("The new plan is better: it {new_takes}, against {was}."),
        Ordering::Greater => format!("The new plan is worse: it {new_takes}, against {was}."),
        Ordering::Equal => format!("Neither plan is better: each {new_takes}."),
    }
}
