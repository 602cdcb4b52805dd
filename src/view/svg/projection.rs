//! Where the points of a scene fall in an SVG, and how large things are drawn there.

use super::lettering::Area;
use crate::view::layout::{Point, corners};
use crate::view::scene::Scene;

/// The most pixels in one unit of a layout.
const LARGEST: f64 = 95.0;

pub(super) struct Projection {
    pub points: Vec<Point>,
    pub scale: f64,
    /// The radius of a vertex.
    pub radius: f64,
    /// The width of a line.
    pub thickness: f64,
    /// The part of the sheet that the graph and its words may take.
    pub frame: Area,
}

impl Projection {
    /// Fits the scene into `room`, and centres it in a frame of at least `least` under `top`.
    pub fn new(scene: &Scene, top: f64, least: Point, room: Point) -> Self {
        let [low, high] = corners(scene.points());
        let extent = high - low;
        let is_terse = scene.labels.is_empty();
        let margin = Point::new(if is_terse { 130.0 } else { 200.0 }, 104.0);
        let inner = room - margin;
        let scale = LARGEST.min(inner.x / extent.x).min(inner.y / extent.y);
        let tight = extent * scale + margin;
        let size = Point::new(tight.x.max(least.x), tight.y.max(least.y));
        let frame = Area { centre: size * 0.5 + Point::new(0.0, top), size };
        let corner = frame.centre - extent * (scale / 2.0);
        Self {
            points: scene.points().iter().map(|&p| corner + (p - low) * scale).collect(),
            scale,
            radius: if is_terse { (scale * 0.3).min(17.0) } else { (scale * 0.16).min(8.0) },
            thickness: (scale / 7.0).clamp(1.2, 4.0),
            frame,
        }
    }

    pub fn ends(&self, ends: [u32; 2]) -> [Point; 2] {
        ends.map(|point| self.points[point as usize])
    }

    pub fn middle(&self, ends: [u32; 2]) -> Point {
        let [a, b] = self.ends(ends);
        (a + b) * 0.5
    }
}
