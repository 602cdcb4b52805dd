//! Times in words. They are seconds, as a speed is a length for each second.

use super::places::Places;
use crate::diagnostic::words::count;
use crate::graph::{Edge, Graph};

/// Says what the times take for granted, if only some passages have a length.
pub(crate) fn missing_lengths(graph: &Graph) -> Option<String> {
    let is_missing = |edge: &Edge| graph.has_lengths() && graph.length(*edge).is_none();
    let first = graph.edges().find(is_missing)?;
    let waypoints = graph.vertices().filter(|&v| graph.is_waypoint(v));
    let cuts = waypoints.filter(|&v| is_missing(&graph.links(v)[0].edge)).count();
    let passages = graph.edges().filter(is_missing).count() - cuts;
    let places = Places::of(graph);
    let [from, to] =
        graph.kept_repeat(first).unwrap_or(graph.ends()[first]).map(|v| places.name(v));
    let which = match passages {
        1 => format!("the passage between {from} and {to} has no length, and counts"),
        _ => format!(
            "{} have no length, such as that between {from} and {to}, and each counts",
            count(passages, "passage")
        ),
    };
    let repeats = if cuts > 0 { " (a parallel passage as 2, a loop as 3)" } else { "" };
    Some(format!("{which} as 1{repeats}"))
}

/// A time as a bare figure, with two decimals or three figures, and no zeros at the end.
pub(crate) fn clock(time: f64) -> String {
    let mut decimals = 2;
    let mut scaled = time;
    while scaled > 0.0 && scaled < 1.0 && decimals < 12 {
        scaled *= 10.0;
        decimals += 1;
    }
    format!("{time:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// The seconds that a person would round a time to: the longer it is, the coarser.
fn to_the_nearest(seconds: f64) -> f64 {
    let grain = match seconds {
        ..1.0 => return seconds,
        ..10.0 => 0.1,
        ..120.0 => 1.0,
        ..600.0 => 5.0,
        ..36_000.0 => 60.0,
        ..360_000.0 => 600.0,
        _ => 3_600.0,
    };
    (seconds / grain).round() * grain
}

/// `45 s`, `4 min 45 s`, `23 min` or `2 h 5 min`.
pub(crate) fn rounded(seconds: f64) -> String {
    let seconds = to_the_nearest(seconds);
    let (whole, large, small) = match seconds {
        ..60.0 => return format!("{} s", clock(seconds)),
        ..3_600.0 => (seconds, "min", "s"),
        _ => (seconds / 60.0, "h", "min"),
    };
    match [(whole / 60.0).floor(), (whole % 60.0).round()] {
        [many, 0.0] => format!("{many} {large}"),
        [many, rest] => format!("{many} {large} {rest} {small}"),
    }
}

/// The same, followed by the exact figure if that differs: `17 min (1001 s)`.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(super) fn rounded_and_exact(seconds: f64) -> String {
    match (rounded(seconds), format!("{} s", clock(seconds))) {
        (words, exact) if words == exact => words,
        (words, exact) => format!("{words} ({exact})"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_short_and_never_round_to_nothing() {
        let times = [0.0, 120.0, 100.004, 1.256, 0.1 + 0.2, 0.000_123_4];
        assert_eq!(times.map(clock), ["0", "120", "100", "1.26", "0.3", "0.000123"]);
    }

    #[test]
    fn times_are_rounded_as_a_person_would() {
        for (seconds, words) in [
            (0.0, "0 s"),
            (0.25, "0.25 s"),
            (2.54, "2.5 s"),
            (45.4, "45 s"),
            (59.7, "1 min"),
            (286.0, "4 min 45 s"),
            (1_001.0, "17 min"),
            (3_590.0, "1 h"),
            (13_376.06, "3 h 43 min"),
            (159_311.0, "44 h 20 min"),
            (548_382.7, "152 h"),
        ] {
            assert_eq!(rounded(seconds), words);
        }
    }
}
