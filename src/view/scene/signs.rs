//! Records signs going up, from the homes outwards.

use super::recording::{Badge, FROM, Line, Scene, TO};
use crate::contest::Answer;
use crate::contest::signs::SignsInstance;
use crate::diagnostic::Code;
use crate::graph::Vertex;
use crate::view::palette::Tone;
use crate::view::subject::Subject;

const HOME_TONES: [Tone; 2] = [Tone::FirstHome, Tone::SecondHome];

pub(super) fn record(mut scene: Scene, subject: &Subject<'_>, rooms: &SignsInstance) -> Scene {
    let tree = &rooms.tree;
    let unsigned = vec![Vertex::NONE; tree.vertex_count()];
    let toward = match subject.answers.first() {
        Some(Answer::Signs { toward, .. }) => toward,
        _ => &unsigned,
    };
    for (home, tone) in rooms.homes.into_iter().zip(HOME_TONES) {
        scene.badges.push(Badge::on(home.get(), "home", 0));
        scene.legend.push((tone, format!("to {}", tree.names.show(home))));
    }
    let (territory, homeward) = territories(rooms, toward);

    for (&[u, v], &length) in tree.ends().iter().zip(&rooms.lengths) {
        let sides = [territory[u], territory[v]];
        let is_cut = sides[0] != sides[1] && !sides.contains(&Tone::Astray);
        if is_cut {
            scene.badges.push(Badge { at: [u.get(), v.get()], ..Badge::on(u.get(), "cut", 0) });
            scene.legend.push((Tone::Cut, "the cut".to_owned()));
        }
        let ends = if toward[v] == u { [v, u] } else { [u, v] };
        let tone = if is_cut { Tone::Cut } else { Tone::Neutral };
        scene.lines.push(Line { ends: ends.map(Vertex::get), tone, length: Some(length) });
    }

    let astray = tree.names.in_order().filter(|&v| territory[v] == Tone::Astray);
    let (bare, misled): (Vec<Vertex>, Vec<Vertex>) =
        astray.partition(|&v| toward[v] == Vertex::NONE);
    for &v in homeward.iter().chain(&misled).filter(|&&v| toward[v] != Vertex::NONE) {
        scene.paints.push((SignsInstance::edge_between(v, toward[v]).get(), territory[v]));
        let words = format!("the sign at {FROM} points to {TO}");
        scene.push([v.get(), toward[v].get()], words, subject.passage(0, v.index()), 0);
    }
    scene.opening = scene.frames.len();
    if !misled.is_empty() {
        scene.legend.push((Tone::Astray, "to no home yet".to_owned()));
    }
    // After any other fault, the signs that are missing were only never read.
    let lacks_a_sign =
        subject.errors.first().is_some_and(|it| it.code() == Code::MissingSign.name());
    if let Some(v) = subject.refused_sign {
        let words = if toward[v] == Vertex::NONE { "wrong sign" } else { "two signs" };
        scene.badges.push(Badge::alarm(v.get(), words, scene.opening));
    } else if let Some(bare) = bare.first().filter(|_| lacks_a_sign) {
        scene.badges.push(Badge::alarm(bare.get(), "no sign", scene.opening));
    }
    scene
}

/// The tone of the home that each room's signs lead to, and the rooms that get home, nearest first.
fn territories(rooms: &SignsInstance, toward: &[Vertex]) -> (Vec<Tone>, Vec<Vertex>) {
    let mut territory = vec![Tone::Astray; toward.len()];
    for (home, tone) in rooms.homes.into_iter().zip(HOME_TONES) {
        territory[home] = tone;
    }
    let mut homeward = rooms.homes.to_vec();
    let mut next = 0;
    while let Some(&v) = homeward.get(next) {
        for link in rooms.tree.links(v).iter().filter(|link| toward[link.to] == v) {
            territory[link.to] = territory[v];
            homeward.push(link.to);
        }
        next += 1;
    }
    (territory, homeward)
}
