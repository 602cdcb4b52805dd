//! The places of a product's vertices in its factors.

use super::adjacency::Graph;
use super::ids::Vertex;

/// How far the factors after the second reach, together, where neighbours in the first two are 1 apart.
const DEPTH: f64 = 0.75;
/// The direction of the third factor, and the turn to that of each next one, in radians. No multiple
/// of the turn is level, upright or diagonal, so few edges pass through other vertices.
const FIRST_ANGLE: f64 = 0.6;
const TURN: f64 = 1.43;

impl Graph {
    /// Says that the graph is a product of factors of these sizes, where the place in the first
    /// changes fastest in vertex order.
    pub fn set_sides(&mut self, sides: &[u32]) {
        if !sides.is_empty() {
            self.geography.get_or_insert_default().sides = sides.to_vec();
        }
    }

    /// The size of each factor. It is empty unless the graph was made as a product.
    pub fn sides(&self) -> &[u32] {
        self.geography.as_ref().map_or(&[], |geography| &geography.sides)
    }

    /// The place of `v` in each factor, from 0.
    pub fn coordinates(&self, v: Vertex) -> impl Iterator<Item = u32> {
        let mut rest = self.names.rank(v);
        self.sides().iter().map(move |side| {
            let place = rest % side;
            rest /= side;
            place
        })
    }

    /// Where to draw a vertex of a product: the first factor runs east, the second south, and any
    /// others go off at a slant.
    #[cfg_attr(not(feature = "view"), allow(dead_code))]
    pub fn position_by_coordinates(&self, v: Vertex) -> Option<[f64; 2]> {
        let mut places = self.coordinates(v).map(f64::from);
        let mut x = places.next()?;
        let mut y = 0.0 - places.next().unwrap_or(0.0);
        let slanting = self.sides().get(2..).unwrap_or_default();
        let step = DEPTH / slanting.iter().map(|&side| f64::from(side)).sum::<f64>();
        for (index, place) in (0..).zip(places) {
            let (north, east) = libm::sincos(FIRST_ANGLE + TURN * f64::from(index));
            x += place * step * east;
            y += place * step * north;
        }
        Some([x, y])
    }
}
