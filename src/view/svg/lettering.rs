//! Finds room for words, so that none covers another. `page/lettering.js` does the same for the page.
//!
//! Whatever is placed takes a box, and no later box may meet it. So what matters most goes first.

use std::collections::HashMap;

use crate::view::layout::Point;
use crate::view::scene::direction;
use crate::view::spacing::{CELL, TURNS};

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub centre: Point,
    pub size: Point,
}

impl Area {
    /// The box that stands `gap` away from a point, on one of its sides.
    pub fn beside(point: Point, side: usize, gap: f64, size: Point) -> Self {
        let along = direction(side);
        let lean = |part: f64| (1.5 * part).clamp(-1.0, 1.0) / 2.0;
        let shift = Point::new(lean(along.x) * size.x, lean(along.y) * size.y);
        Self { centre: point + along * gap + shift, size }
    }

    pub fn low(self) -> Point {
        self.centre - self.size * 0.5
    }

    fn high(self) -> Point {
        self.centre + self.size * 0.5
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { size: self.size + Point::new(margin, margin) * 2.0, ..self }
    }

    /// From a point to the nearest part of the box.
    fn distance_to(self, point: Point) -> f64 {
        let apart = point - self.centre;
        let outside = Point::new(apart.x.abs(), apart.y.abs()) - self.size * 0.5;
        Point::new(outside.x.max(0.0), outside.y.max(0.0)).length()
    }

    fn meets(self, other: Self) -> bool {
        let apart = self.centre - other.centre;
        let reach = (self.size + other.size) * 0.5;
        apart.x.abs() < reach.x && apart.y.abs() < reach.y
    }

    fn holds(self, other: Self) -> bool {
        let apart = self.centre - other.centre;
        let slack = (self.size - other.size) * 0.5;
        apart.x.abs() <= slack.x && apart.y.abs() <= slack.y
    }

    fn cells(self) -> impl Iterator<Item = [i32; 2]> {
        let [first, last] =
            [self.low(), self.high()].map(|p| [p.x, p.y].map(|c| (c / CELL) as i32));
        (first[1]..=last[1])
            .flat_map(move |row| (first[0]..=last[0]).map(move |column| [column, row]))
    }
}

/// The most that a text can measure. An SVG does not choose its font, so this goes by DejaVu Sans,
/// which is the widest of the usual ones.
pub(super) fn width_of(text: &str, size: f64) -> f64 {
    let ems = |character: char| match character {
        'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | ' ' | '.' | ',' | ':' | '-' | '(' | ')' => 0.42,
        'm' | 'M' | 'W' | '@' | '%' => 1.0,
        'w' => 0.84,
        'a'..='z' | '0'..='9' | '_' => 0.64,
        '\0'..='\x7f' => 0.84,
        '\u{80}'..='\u{ffff}' => 1.05,
        _ => 1.3,
    };
    size * text.chars().map(ems).sum::<f64>()
}

pub(super) struct Lettering {
    /// Words stay inside it.
    frame: Area,
    cells: HashMap<[i32; 2], Vec<Area>>,
}

impl Lettering {
    pub fn new(frame: Area) -> Self {
        Self { frame, cells: HashMap::new() }
    }

    fn near(&self, area: Area) -> impl Iterator<Item = Area> {
        area.cells().filter_map(|cell| self.cells.get(&cell)).flatten().copied()
    }

    /// Whether a box meets one that is taken.
    pub fn covers(&self, area: Area) -> bool {
        self.near(area).any(|other| area.meets(other))
    }

    /// Whether the centre of some taken box is nearer to `area` than a point is.
    pub fn has_nearer(&self, point: Point, area: Area) -> bool {
        let reach = area.distance_to(point);
        self.near(area.grown(reach)).any(|other| area.distance_to(other.centre) < reach)
    }

    pub fn take(&mut self, area: Area) {
        for cell in area.cells() {
            self.cells.entry(cell).or_default().push(area);
        }
    }

    /// Takes the first of some boxes that is free.
    pub fn place(&mut self, mut choices: impl Iterator<Item = Area>) -> Option<Area> {
        let free = choices.find(|&area| self.frame.holds(area) && !self.covers(area))?;
        self.take(free);
        Some(free)
    }
}

/// The boxes around a point, from the best to the worst.
pub(super) fn around<const N: usize>(
    point: Point,
    side: usize,
    gaps: [f64; N],
    size: Point,
) -> impl Iterator<Item = Area> {
    let ring = move |gap| TURNS.map(|turn| Area::beside(point, side + turn, gap, size));
    gaps.into_iter().flat_map(ring)
}
