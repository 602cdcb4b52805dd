//! The places of a picture, and what they are called.

use std::collections::HashMap;
use std::rc::Rc;

use crate::diagnostic::words::{clip, clip_to};
use crate::graph::{Graph, Names, Vertex};
use crate::itinerary::Places;
use crate::view::layout::{self, Outline, Point};

/// The most characters of a place's name on a map. That of a waypoint holds three others.
pub(super) const LONGEST_PLACE: usize = 72;

/// What several scenes may share.
#[derive(Default)]
pub(in crate::view) struct Stage {
    pub points: Vec<Point>,
    /// What a picture calls each vertex: its label, or else its id.
    pub names: Vec<String>,
    /// What a plan calls each vertex.
    pub ids: Vec<String>,
    /// The points at which a line only bends, in ascending order.
    pub bends: Vec<u32>,
    /// Whether the points are the user's own.
    pub is_map: bool,
    /// What the reader should know of the drawing.
    pub remarks: Vec<String>,
}

impl Stage {
    pub fn new(points: Vec<Point>, names: &Names) -> Self {
        let ids: Vec<String> = Vertex::all(names.len()).map(|v| names.text(v)).collect();
        Self { points, names: ids.iter().map(|id| clip(id)).collect(), ids, ..Self::default() }
    }

    /// A stage for each graph, on which vertices of one name stand in one place.
    pub fn shared<const N: usize>(graphs: [&Graph; N]) -> [Rc<Self>; N] {
        let (outline, places) = Outline::of(&graphs);
        let drawing = layout::arrange(&outline);
        std::array::from_fn(|index| {
            let graph = graphs[index];
            let points = places[index].iter().map(|&place| drawing.points[place]).collect();
            let mut stage = Self::new(points, &graph.names);
            stage.take_labels(graph);
            stage.bends =
                graph.vertices().filter(|&v| graph.is_waypoint(v)).map(Vertex::get).collect();
            stage.name_bends(graph);
            stage.is_map = drawing.is_map;
            stage.remarks.clone_from(&drawing.remarks);
            Rc::new(stage)
        })
    }

    /// A label that several vertices share comes after the id, so that they can be told apart.
    fn take_labels(&mut self, graph: &Graph) {
        let label = |v| graph.label(v).map(str::trim).filter(|label| !label.is_empty());
        let mut bearers: HashMap<&str, usize> = HashMap::new();
        for v in graph.vertices() {
            *bearers.entry(label(v).unwrap_or(&self.ids[v])).or_default() += 1;
        }
        for v in graph.vertices() {
            let Some(label) = label(v).filter(|&label| label != self.ids[v]) else { continue };
            self.names[v] = match bearers[label] {
                1 => clip(label),
                _ => clip(&format!("{}: {label}", self.ids[v])),
            };
        }
    }

    /// A waypoint goes by its passage, as its id means nothing to anyone.
    fn name_bends(&mut self, graph: &Graph) {
        if self.bends.is_empty() {
            return;
        }
        let places = Places::unnumbered(graph);
        for &bend in &self.bends {
            self.names[bend as usize] = clip_to(&places.name(Vertex::new(bend)), LONGEST_PLACE);
        }
    }

    pub fn is_bend(&self, point: usize) -> bool {
        self.bends.binary_search(&(point as u32)).is_ok()
    }
}
