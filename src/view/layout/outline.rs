//! All that a layout needs to know of one graph, or of several that are drawn alike.

use std::collections::HashMap;

use super::point::Point;
use crate::graph::Graph;

/// Coordinates beyond this are taken for missing. No map has them, and their squares would overflow.
const FARTHEST: f64 = 1e15;

/// Its vertices are called places, and count from 0 in vertex order.
#[derive(Default)]
pub(in crate::view) struct Outline {
    /// The neighbours of each place, in ascending order.
    pub(super) neighbours: Vec<Vec<usize>>,
    /// As the file has them: y grows to the north.
    pub(super) positions: Vec<Option<Point>>,
    /// Where a product has each place, with y growing downwards.
    pub(super) coordinates: Vec<Option<Point>>,
    pub(super) is_waypoint: Vec<bool>,
    pub(super) is_geographic: bool,
}

impl Outline {
    /// The union of the graphs by the names of their vertices, and for each graph the place of each
    /// vertex.
    pub fn of(graphs: &[&Graph]) -> (Self, Vec<Vec<usize>>) {
        let mut outline = Self::default();
        let mut by_name = HashMap::new();
        let mut all_places = Vec::new();
        let share_sides =
            graphs.iter().all(|it| it.sides().len() > 1 && it.sides() == graphs[0].sides());
        for graph in graphs {
            let mut places = vec![0; graph.vertex_count()];
            for v in graph.names.in_order() {
                let place = *by_name.entry(graph.names.text(v)).or_insert_with(|| outline.add());
                let position = graph.position(v).filter(|xy| xy.iter().all(|c| c.abs() < FARTHEST));
                if let Some([x, y]) = position {
                    outline.positions[place] = Some(Point::new(x, y));
                }
                // Two products of other sides have one name in two spots.
                let spot = graph.position_by_coordinates(v).filter(|_| share_sides);
                outline.coordinates[place] = spot.map(|[x, y]| Point::new(x, 0.0 - y));
                outline.is_waypoint[place] = graph.is_waypoint(v);
                places[v] = place;
            }
            for &[u, v] in graph.ends() {
                outline.neighbours[places[u]].push(places[v]);
                outline.neighbours[places[v]].push(places[u]);
            }
            outline.is_geographic |= graph.is_geographic();
            all_places.push(places);
        }
        for around in &mut outline.neighbours {
            around.sort_unstable();
            around.dedup();
        }
        (outline, all_places)
    }

    fn add(&mut self) -> usize {
        self.neighbours.push(Vec::new());
        self.positions.push(None);
        self.coordinates.push(None);
        self.is_waypoint.push(false);
        self.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.neighbours.len()
    }
}
