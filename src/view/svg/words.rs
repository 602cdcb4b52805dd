//! The words on the graph in an SVG: badges first, then names, then lengths, each where there is room.

use std::collections::HashMap;

use super::lettering::{Area, Lettering, around, width_of};
use super::projection::Projection;
use super::sheet::{CENTRED, Sheet, segment, slab, words};
use crate::diagnostic::words::clip_to;
use crate::view::layout::Point;
use crate::view::palette::{ALARM, Colour, INK, MUTED, PAPER};
use crate::view::scene::{SIDES, Scene};
use crate::view::spacing::{
    BADGE_GAPS, BADGE_HEIGHT, BADGE_PADDING, LEAST_NAME_GAP, LEGIBLE, LENGTH_GAP, LENGTHS_LEGIBLE,
    LONGEST_NAME, MANY_NAMES, NAME_CLEARANCE, NAME_RETRY, TEXT_PADDING, TEXT_SIZE, TOO_MANY_NAMES,
    VERTEX_BOX, WIDE_MARGIN,
};

struct Note {
    text: String,
    centre: Point,
    colour: Colour,
}

pub(super) struct Words<'s> {
    scene: &'s Scene,
    projection: &'s Projection,
    lettering: Lettering,
    vertices: Lettering,
    /// Whether each point's name stands inside its vertex.
    pub is_inscribed: Vec<bool>,
    /// Where each badge of the scene stands. Badges that say the same in one place share a box.
    badges: Vec<Area>,
    /// Names beside their vertices, and lengths beside their lines.
    notes: Vec<Note>,
}

impl<'s> Words<'s> {
    pub fn arrange(scene: &'s Scene, projection: &'s Projection) -> Self {
        let mut words = Self {
            scene,
            projection,
            lettering: Lettering::new(projection.frame),
            vertices: Lettering::new(projection.frame),
            is_inscribed: vec![false; scene.named.len()],
            badges: Vec::new(),
            notes: Vec::new(),
        };
        let has_words = scene.named.len() <= TOO_MANY_NAMES;
        if has_words {
            words.place_vertices();
        }
        words.place_badges();
        if has_words {
            words.place_names();
            words.place_lengths();
        }
        words
    }

    fn place_vertices(&mut self) {
        let may_inscribe = self.scene.labels.is_empty() && self.projection.scale >= LEGIBLE;
        let size = Point::new(VERTEX_BOX, VERTEX_BOX) * self.projection.radius;
        for (point, &centre) in self.projection.points.iter().enumerate() {
            if !self.scene.stage.is_bend(point) {
                let area = Area { centre, size };
                self.is_inscribed[point] = may_inscribe && !self.lettering.covers(area);
                self.lettering.take(area);
                self.vertices.take(area);
            }
        }
    }

    /// A badge is always shown.
    fn place_badges(&mut self) {
        let gaps = BADGE_GAPS.map(|gap| gap + self.projection.radius);
        let mut placed = HashMap::new();
        for badge in &self.scene.badges {
            let foot = self.projection.middle(badge.at);
            let size = Point::new(width_of(&badge.text, TEXT_SIZE) + BADGE_PADDING, BADGE_HEIGHT);
            let area = placed.entry((badge.at, &badge.text)).or_insert_with(|| {
                self.lettering.place(around(foot, badge.side, gaps, size)).unwrap_or_else(|| {
                    let area = Area::beside(foot, badge.side, gaps[0], size);
                    self.lettering.take(area);
                    area
                })
            });
            self.badges.push(*area);
        }
    }

    /// A name is left out if it would stand nearer to another vertex than to its own.
    fn place_names(&mut self) {
        let gap = (self.projection.radius + NAME_CLEARANCE).max(LEAST_NAME_GAP);
        for &(point, side) in &self.scene.labels {
            let text = clip_to(self.scene.name(point as usize), LONGEST_NAME);
            let size =
                Point::new(width_of(&text, TEXT_SIZE) + TEXT_PADDING, TEXT_SIZE + TEXT_PADDING);
            let at = self.projection.points[point as usize];
            let choices = around(at, side, [gap, gap + NAME_RETRY], size);
            let clear = choices.filter(|&area| !self.vertices.has_nearer(at, area));
            let Some(area) = self.lettering.place(clear) else { continue };
            if self.scene.labels.len() > MANY_NAMES {
                self.lettering.take(area.grown(WIDE_MARGIN));
            }
            self.notes.push(Note { text, centre: area.centre, colour: INK });
        }
    }

    fn place_lengths(&mut self) {
        if self.projection.scale < LENGTHS_LEGIBLE {
            return;
        }
        for line in &self.scene.lines {
            let Some(text) = line.length.map(|length| length.to_string()) else { continue };
            let [a, b] = self.projection.ends(line.ends);
            // Sides count from the top and angles from the right, so this side is square to the line.
            let turns = (b - a).angle() / std::f64::consts::TAU + 1.0;
            let side = (turns * SIDES as f64).round() as usize;
            let size =
                Point::new(width_of(&text, TEXT_SIZE) + TEXT_PADDING, TEXT_SIZE + TEXT_PADDING);
            let middle = self.projection.middle(line.ends);
            if let Some(Area { centre, .. }) =
                self.lettering.place(around(middle, side, [LENGTH_GAP], size))
            {
                self.notes.push(Note { text, centre, colour: MUTED });
            }
        }
    }

    /// The lines from the badges to their points, which go under the vertices.
    pub fn draw_leaders(&self, sheet: &mut Sheet) {
        for (badge, area) in self.scene.badges.iter().zip(&self.badges) {
            let colour = if badge.is_alarm { ALARM } else { INK };
            let ends = [self.projection.middle(badge.at), area.centre];
            sheet.during(badge.steps.clone(), &segment(ends, colour, 1.0, "", ""));
        }
    }

    pub fn draw(&self, sheet: &mut Sheet) {
        // A rim of paper keeps words clear of the lines.
        let rim = format!(
            r#"{CENTRED} stroke="{}" stroke-width="3" stroke-linejoin="round" paint-order="stroke""#,
            PAPER.light
        );
        for note in &self.notes {
            sheet.put(&words(note.centre, TEXT_SIZE, note.colour, &rim, &note.text));
        }
        for (badge, area) in self.scene.badges.iter().zip(&self.badges) {
            let colour = if badge.is_alarm { ALARM } else { INK };
            let pill = slab(area.low(), area.size, BADGE_HEIGHT / 2.0, colour)
                + &words(area.centre, TEXT_SIZE, PAPER, CENTRED, &badge.text);
            sheet.during(badge.steps.clone(), &pill);
        }
    }
}
