//! What differs between the graphs of an old plan and a new one.

use std::collections::HashSet;

use super::recording::Scene;
use crate::contest::Case;
use crate::contest::tour::Building;
use crate::diagnostic::words::count;
use crate::view::palette::Tone;

/// A line by the ids of its ends, the lower first, and its length.
type LineKey<'s> = ([Option<&'s str>; 2], Option<u64>);

fn keys(scene: &Scene) -> impl Iterator<Item = LineKey<'_>> {
    scene.lines.iter().map(|line| {
        let [a, b] = line.ends.map(|end| scene.id(end as usize));
        ([a.min(b), a.max(b)], line.length)
    })
}

/// The lines of `scene` that `other` lacks.
fn own_lines(scene: &Scene, other: &Scene) -> Vec<u32> {
    let others: HashSet<LineKey<'_>> = keys(other).collect();
    (0..).zip(keys(scene)).filter(|(_, key)| !others.contains(key)).map(|(line, _)| line).collect()
}

/// A passage through waypoints is several lines, so each counts by its ends at real vertices.
fn passages(scene: &Scene, lines: &[u32]) -> usize {
    let ends = lines.iter().flat_map(|&line| scene.lines[line as usize].ends);
    ends.filter(|&end| !scene.stage.is_bend(end as usize)).count().div_ceil(2)
}

/// Marks the edges that went in the old scene, and those that came in the new. Gives a sentence if
/// the instance has changed.
pub(in crate::view) fn mark(pair: &mut [Scene; 2], cases: [Case<'_>; 2]) -> Option<String> {
    if let [Case::Tour(old), Case::Tour(new)] = cases {
        let mut roads = (0..old.len() as Building).flat_map(|b| (0..b).map(move |a| (a, b)));
        let is_same =
            old.len() == new.len() && roads.all(|(a, b)| old.colour(a, b) == new.colour(a, b));
        return (!is_same).then(|| "The city changed.".to_owned());
    }
    if cases.iter().any(|case| case.graph().is_none()) {
        return Some("The instance changed.".to_owned());
    }
    let own = [own_lines(&pair[0], &pair[1]), own_lines(&pair[1], &pair[0])];
    let mut changes = Vec::new();
    for (side, tone, verb) in [(1, Tone::Came, "came"), (0, Tone::Went, "went")] {
        let scene = &mut pair[side];
        if !own[side].is_empty() {
            changes.push(format!("{} {verb}", count(passages(scene, &own[side]), "edge")));
            scene.changes = own[side].iter().map(|&line| (line, tone)).collect();
            scene.legend.push((tone, verb.to_owned()));
        }
    }
    if !changes.is_empty() {
        return Some(format!("The graph changed: {}.", changes.join(", and ")));
    }
    // What is left are lone vertices, and the badges of entrances and homes.
    let [old, new] = pair.each_ref().map(|scene| {
        let places = (0..scene.named.len()).map(|point| (scene.id(point), ""));
        let fixed = scene.badges.iter().filter(|it| ["entrance", "home"].contains(&&*it.text));
        let badges = fixed.map(|badge| (scene.id(badge.at[0] as usize), &*badge.text));
        places.chain(badges).collect::<HashSet<_>>()
    });
    (old != new).then(|| "The instance changed, but no edge came or went.".to_owned())
}
