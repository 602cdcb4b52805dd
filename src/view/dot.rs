//! One moment of a scene as Graphviz input, with our own positions.

use std::collections::HashSet;

use super::palette::{INK, MUTED, PAPER, Tone};
use super::scene::{Scene, Sight};
use super::subject::Subject;
use crate::diagnostic::words::{count, printable};

/// Graphviz's points in one unit of a layout, for short names and for long ones.
const TERSE_SCALE: f64 = 80.0;
const WORDY_SCALE: f64 = 120.0;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Stroke {
    ends: [u32; 2],
    tone: Tone,
    label: Option<String>,
}

pub(super) fn graph(subject: &Subject<'_>, scene: &Scene) -> String {
    let step = scene.opening;
    let mut agents = vec![0; scene.named.len()];
    let mut strokes = Vec::new();
    for (sight, _) in scene.sights().into_iter().filter(|(_, steps)| steps.contains(&step)) {
        match sight {
            Sight::Agents(point, number) => agents[point] = number,
            Sight::Line(line, tone) => {
                let title =
                    scene.line_titles.get(&line).map(|title| quoted(std::slice::from_ref(title)));
                let line = &scene.lines[line];
                let label = line.length.map(|length| length.to_string()).or(title);
                strokes.push(Stroke { ends: line.ends, tone, label });
            }
        }
    }
    for (_, way) in scene.ways.iter().filter(|(leak, _)| *leak == step) {
        let hops: HashSet<[u32; 2]> = way.windows(2).map(|hop| [hop[0], hop[1]]).collect();
        strokes.retain(|&Stroke { ends: [a, b], .. }| {
            !hops.contains(&[a, b]) && !hops.contains(&[b, a])
        });
        for ends in hops {
            strokes.push(Stroke { ends, tone: Tone::WayBack, label: None });
        }
    }
    strokes.sort_unstable();

    let heading = quoted(&[scene.heading(subject), scene.caption(step)]);
    let mut text = format!(
        "graph dragnet {{\n  graph [layout=nop, outputorder=edgesfirst, fontname=Helvetica, \
         label={heading}]\n  node [style=filled, fillcolor=\"{}\", color=\"{}\", \
         fontname=Helvetica, fontsize=11, width=0.45, height=0.45, margin=0.03]\n  edge [fontname=Helvetica]\n",
        PAPER.light, MUTED.light
    );
    for (point, &agents) in agents.iter().enumerate() {
        text += &node(scene, point, agents);
    }
    for stroke in strokes {
        text += &edge(stroke);
    }
    text + "}\n"
}

fn node(scene: &Scene, point: usize, agents: u32) -> String {
    let mut lines = vec![scene.name(point).to_owned()];
    let walker = scene.walker.filter(|_| agents > 0);
    lines.extend(walker.map(|walker| count(agents, walker)));
    for badge in &scene.badges {
        if badge.at == [point as u32; 2] && badge.steps.contains(&scene.opening) {
            lines.push(badge.text.clone());
        }
    }
    let scale = if scene.labels.is_empty() { TERSE_SCALE } else { WORDY_SCALE };
    let at = scene.points()[point] * scale;
    // Graphviz's y grows upwards. Subtracting from zero, unlike negating, never gives `-0`.
    let mut text =
        format!("  {point} [label={}, pos=\"{:.1},{:.1}\"", quoted(&lines), at.x, 0.0 - at.y);
    if walker.is_some() {
        text += &format!(", fillcolor=\"{}\", fontcolor=\"{}\"", INK.light, PAPER.light);
    } else if scene.stage.is_bend(point) && lines.len() == 1 {
        text += ", shape=point, width=0, height=0";
    }
    text + "]\n"
}

fn edge(Stroke { ends: [tail, head], tone, label }: Stroke) -> String {
    let pen = tone.pen();
    let colour = pen.colour.light;
    let width = 2.5 * pen.width;
    let mut text =
        format!("  {tail} -- {head} [class={tone:?}, color=\"{colour}\", penwidth={width}");
    if pen.dashed {
        text += ", style=dashed";
    }
    if pen.arrow {
        text += ", dir=forward";
    }
    if let Some(label) = label {
        text += &format!(", xlabel={label}");
    }
    text + "]\n"
}

/// Lines as one label. Graphviz reads backslashes and HTML entities inside quotes.
fn quoted(lines: &[String]) -> String {
    let escaped = |line: &String| {
        printable(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    format!("\"{}\"", lines.iter().map(escaped).collect::<Vec<_>>().join("\\n"))
}
