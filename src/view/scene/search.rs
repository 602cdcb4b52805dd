//! Records what the replayer's board does with the steps of a search.

use super::recording::{Badge, FROM, Line, Scene, TO};
use crate::contest::Answer;
use crate::diagnostic::words::{clip, printable};
use crate::graph::{Graph, NONE, Vertex};
use crate::itinerary::Places;
use crate::rules::{Action, Board, Leak, Step};
use crate::solve::Bound;
use crate::view::palette::Tone;
use crate::view::subject::Subject;

/// Finding a way back scans a vertex's edges, so past this many leaks only the last gets one.
const LEAKS_EXPLAINED: usize = 1_000;

pub(super) fn record(
    mut scene: Scene,
    subject: &Subject<'_>,
    case: usize,
    graph: &Graph,
    bound: &Bound,
) -> Scene {
    let places = Places::unnumbered(graph);
    for (edge, ends) in graph.edges().zip(graph.ends()) {
        scene.lines.push(Line { ends: ends.map(Vertex::get), tone: Tone::Dirty, length: None });
        scene.line_titles.extend(places.passage(edge).map(|title| (edge.index(), clip(&title))));
    }
    for entrance in graph.entrances() {
        scene.badges.push(Badge::on(entrance.get(), "entrance", 0));
    }

    let steps = subject.answers.get(case).map_or(&[][..], Answer::steps);
    let mut board = Board::new(graph);
    for (index, &step) in steps.iter().enumerate() {
        let ends = [step.leaves(), step.reaches()].map(|end| end.map_or(NONE, Vertex::get));
        let explains_leak = scene.ways.len() < LEAKS_EXPLAINED || index + 1 == steps.len();
        let Some(words) = play(&mut scene, &mut board, step, explains_leak) else {
            let point = if ends[0] == NONE { ends[1] } else { ends[0] };
            scene.badges.push(Badge::alarm(point, "the next step fails here", index));
            break;
        };
        scene.push(ends, words, subject.passage(case, index), board.agents());
    }

    let first_leak = scene.ways.first().map(|&(step, _)| step);
    scene.opening = if scene.failed { scene.frames.len() } else { first_leak.unwrap_or(0) };
    scene.legend = vec![(Tone::Dirty, "dirty".to_owned()), (Tone::Clean, "clean".to_owned())];
    if first_leak.is_some() {
        scene.legend.push((Tone::WayBack, "the way back".to_owned()));
    }
    scene.walker = Some("agent");
    scene.floor = Some(bound.value() as u32);
    scene
}

/// Paints what a step changes, and gives its words. `None` if it cannot be made.
fn play(
    scene: &mut Scene,
    board: &mut Board<'_>,
    step: Step,
    explains_leak: bool,
) -> Option<String> {
    let graph = board.graph();
    let walked = step.leaves().zip(step.reaches()).and_then(|(u, v)| graph.edge(u, v));
    let was_dirty = walked.filter(|&edge| board.is_dirty(edge));
    let leaked = board.play(step).ok()?;
    let cleaned = was_dirty.filter(|&edge| !board.is_dirty(edge));
    if let Some(edge) = cleaned {
        scene.paints.push((edge.get(), Tone::Clean));
    }
    if !leaked {
        // The name of a waypoint says its passage already.
        let title = walked
            .filter(|&edge| graph.kept_repeat(edge).is_none())
            .and_then(|edge| graph.title(edge));
        let way =
            title.map(|title| format!(", by {}", printable(&clip(&title)))).unwrap_or_default();
        return Some(match step.action() {
            Action::Land(_) => format!("an agent lands on {TO}"),
            Action::Recall(_) => format!("an agent is recalled from {FROM}"),
            Action::Move(..) if cleaned.is_some() => format!("an agent cleans {FROM} → {TO}{way}"),
            Action::Move(..) => format!("an agent walks the clean edge {FROM} → {TO}{way}"),
        });
    }
    for &(_, edge) in board.spoiled() {
        scene.paints.push((edge.get(), Tone::Dirty));
    }
    if !explains_leak {
        return Some(format!("dirt comes back through {FROM}"));
    }
    let leak = Leak::after(board, step);
    let number = scene.frames.len() + 1;
    let badge = Badge::alarm(leak.at.get(), "left open", number);
    scene.badges.push(Badge { steps: number..number + 1, ..badge });
    scene.ways.push((number, leak.way.iter().map(|v| v.get()).collect()));
    if leak.way.iter().any(|&v| graph.is_waypoint(v)) {
        return Some(format!("dirt comes back through {FROM}"));
    }
    Some(leak.headline(graph))
}
