//! The graph in an SVG: bands, lines, vertices, agents and words, from the bottom up.

use std::ops::Range;

use super::projection::Projection;
use super::sheet::{CENTRED, Sheet, disc, escape, segment, words};
use super::words::Words;
use crate::graph::NONE;
use crate::view::layout::Point;
use crate::view::palette::{Colour, INK, MUTED, PAPER, Tone};
use crate::view::scene::{Scene, Sight};
use crate::view::spacing::LEGIBLE;

/// Pixels in one unit of a layout, at least, for arrows to be drawn.
const VISIBLE: f64 = 9.0;

struct Figure<'s> {
    scene: &'s Scene,
    projection: &'s Projection,
    words: Words<'s>,
}

/// A line in one tone, and the steps after which it has that tone.
struct Stroke {
    tone: Tone,
    ends: [u32; 2],
    steps: Range<usize>,
}

/// A line with its dashes, which keep a least size so that a thin line still shows its pattern.
/// `inside` goes into the element.
pub(super) fn stroke(tone: Tone, ends: [Point; 2], usual: f64, inside: &str) -> String {
    let pen = tone.pen();
    let mut dashes = String::new();
    if pen.dashed {
        let dash = (1.8 * usual).max(3.0);
        let gap = (1.2 * usual).max(2.5);
        dashes = format!(r#" stroke-dasharray="{dash:.1} {gap:.1}""#);
    }
    segment(ends, pen.colour, usual * pen.width, &dashes, inside)
}

pub(super) fn draw(sheet: &mut Sheet, scene: &Scene, projection: &Projection) {
    let figure = Figure { scene, projection, words: Words::arrange(scene, projection) };
    let mut strokes = Vec::new();
    let mut standing = Vec::new();
    for (sight, steps) in scene.sights() {
        match sight {
            _ if sheet.steps.is_none() && !steps.contains(&sheet.step) => {}
            Sight::Line(line, tone) => {
                strokes.push(Stroke { tone, ends: scene.lines[line].ends, steps });
            }
            Sight::Agents(point, agents) => standing.push((point, agents, steps)),
        }
    }
    for &(step, ref way) in &scene.ways {
        for hop in way.windows(2) {
            let ends = [hop[0], hop[1]];
            strokes.push(Stroke { tone: Tone::WayBack, ends, steps: step..step + 1 });
        }
    }
    strokes.sort_by_key(|stroke| stroke.tone);

    figure.bands(sheet, &strokes);
    for stroke in &strokes {
        figure.line(sheet, stroke);
    }
    figure.words.draw_leaders(sheet);
    figure.walkers(sheet);
    figure.vertices(sheet);
    for (point, agents, steps) in standing {
        // Whoever walks off is gone when the move starts.
        let is_left_in = |step| scene.frame(step).is_some_and(|frame| frame.from as usize == point);
        let early =
            [steps.start, steps.end].map(|at| if is_left_in(at) { Sheet::MOVE } else { 0.0 });
        sheet.shifted(steps, early, &figure.agents(point, agents));
    }
    figure.words.draw(sheet);
}

impl Figure<'_> {
    fn bands(&self, sheet: &mut Sheet, strokes: &[Stroke]) {
        let width = (self.projection.scale * 0.8).clamp(5.0, 52.0);
        for Stroke { tone, ends, steps } in strokes {
            if let Some(band) = tone.pen().band {
                let ends = self.projection.ends(*ends);
                let band = segment(
                    ends,
                    band,
                    width * tone.pen().band_width,
                    r#" stroke-linecap="round""#,
                    "",
                );
                sheet.during(steps.clone(), &band);
            }
        }
        for &(point, tone) in self.scene.shown_witness().iter().flat_map(|it| &it.spots) {
            if let Some(band) = tone.pen().band {
                sheet.put(&disc(self.projection.points[point as usize], width / 2.0, band, band));
            }
        }
    }

    fn line(&self, sheet: &mut Sheet, &Stroke { tone, ends, ref steps }: &Stroke) {
        let is_way_back = tone == Tone::WayBack;
        let width = self.projection.thickness.max(if is_way_back { 2.0 } else { 0.0 });
        let walked = self.scene.frame(steps.start).map(|frame| [frame.from, frame.to]);
        let walked = walked.filter(|&[from, to]| ends == [from, to] || ends == [to, from]);
        match walked.filter(|_| sheet.steps.is_some() && !is_way_back) {
            // The new tone follows the walker along the line.
            Some(walked) => {
                let [a, b] = self.projection.ends(walked);
                let growth = [("x2", a.x, b.x), ("y2", a.y, b.y)].map(|(name, from, to)| {
                    let timing =
                        sheet.glide(steps.start, &format!("{from:.1}"), &format!("{to:.1}"));
                    format!(r#"<animate attributeName="{name}" {timing}/>"#)
                });
                let line = stroke(tone, [a, b], width, &growth.concat());
                sheet.shifted(steps.clone(), [Sheet::MOVE, 0.0], &line);
            }
            None => {
                sheet.during(steps.clone(), &stroke(tone, self.projection.ends(ends), width, ""));
            }
        }
        if tone.pen().arrow && (self.projection.scale > VISIBLE || is_way_back) {
            sheet.during(steps.clone(), &self.arrow(ends, 2.0 * width + 1.0, tone.pen().colour));
        }
    }

    fn arrow(&self, ends: [u32; 2], size: f64, fill: Colour) -> String {
        let [a, b] = self.projection.ends(ends);
        let along = (b - a).unit();
        let across = Point::new(-along.y, along.x) * (0.8 * size);
        let tip = b - along * self.projection.radius;
        let base = tip - along * (1.6 * size);
        let corners = [tip, base + across, base - across].map(|p| format!("{:.1},{:.1}", p.x, p.y));
        format!(r#"<polygon points="{}" fill="{}"/>"#, corners.join(" "), fill.light)
    }

    fn walkers(&self, sheet: &mut Sheet) {
        if sheet.steps.is_none() || self.scene.walker.is_none() {
            return;
        }
        let body = disc(Point::default(), (self.projection.radius * 0.7).max(5.0), INK, PAPER);
        for (step, frame) in (1..).zip(&self.scene.frames) {
            if frame.from == NONE || frame.to == NONE {
                continue;
            }
            let ends = self.projection.ends([frame.from, frame.to]);
            let [from, to] = ends.map(|p| format!("{:.1} {:.1}", p.x, p.y));
            let walker = format!(
                r#"<g opacity="0"><set attributeName="opacity" to="1"/><animateTransform attributeName="transform" type="translate" {}/>{body}</g>"#,
                sheet.glide(step, &from, &to),
            );
            sheet.shifted(step..step + 1, [Sheet::MOVE, 1.0], &walker);
        }
    }

    /// The name inside a vertex, if it stands there.
    fn inscription(&self, point: usize, fill: Colour) -> String {
        if !self.words.is_inscribed[point] {
            return String::new();
        }
        let name = self.scene.name(point);
        let size = self.projection.radius * (2.7 / name.chars().count() as f64).min(1.0);
        words(self.projection.points[point], size, fill, CENTRED, name)
    }

    fn vertices(&self, sheet: &mut Sheet) {
        let Projection { scale, radius, .. } = *self.projection;
        for (point, &centre) in self.projection.points.iter().enumerate() {
            if self.scene.stage.is_bend(point) {
                continue;
            }
            let circle = if scale >= LEGIBLE {
                disc(centre, radius, PAPER, MUTED)
            } else {
                let least = if self.scene.labels.is_empty() { 0.6 } else { 1.2 };
                disc(centre, (scale * 0.15).max(least), MUTED, MUTED)
            };
            let name = escape(self.scene.name(point));
            let inscription = self.inscription(point, INK);
            sheet.put(&format!("<g><title>{name}</title>{circle}{inscription}</g>"));
        }
    }

    fn agents(&self, point: usize, agents: u32) -> String {
        let centre = self.projection.points[point];
        let radius = self.projection.radius.max(4.0) + 1.5;
        let mut drawn = disc(centre, radius, INK, PAPER) + &self.inscription(point, PAPER);
        if agents > 1 {
            // The count stands on the vertex, unless the name does.
            let offset = if self.words.is_inscribed[point] { 0.75 * radius + 3.0 } else { 0.0 };
            let corner = centre + Point::new(offset, -offset);
            drawn += &disc(corner, 8.5, INK, PAPER);
            drawn += &words(corner, 11.0, PAPER, CENTRED, &agents.to_string());
        }
        drawn
    }
}
