//! Finds the things near a place, by filing their boxes in square cells.

use super::piece::Piece;
use super::point::{Point, corners, cross};

/// The most entries that edges may take. A hub's edges each cover many cells, and would take gigabytes.
const MOST_ENTRIES: usize = 8_000_000;
/// The most work that one count of all crossings may take.
const MOST_COUNTING: usize = 200_000_000;

pub(super) struct Cells {
    origin: Point,
    side: f64,
    size: [usize; 2],
    cells: Vec<Vec<u32>>,
    /// The search that last met each thing, so that it is reported once.
    met: Vec<u32>,
    searches: u32,
    /// Entries filed or looked at.
    pub work: usize,
}

impl Cells {
    /// Empty cells that cover the segments.
    fn around(segments: &[[Point; 2]]) -> Self {
        let [origin, far] = corners(segments.as_flattened());
        let extent = far - origin;
        let side = (extent.x * extent.y / (4 * segments.len() + 1) as f64).sqrt().max(1.0);
        let size = [extent.x, extent.y].map(|length| (length / side) as usize + 1);
        let cells = vec![Vec::new(); size[0] * size[1]];
        let met = vec![0; segments.len()];
        Self { origin, side, size, cells, met, searches: 0, work: 0 }
    }

    /// Files a segment under the cells within `margin` of its box.
    fn file(&mut self, index: usize, segment: [Point; 2], margin: f64) {
        for cell in self.under(segment, margin) {
            self.cells[cell].push(index as u32);
            self.work += 1;
        }
    }

    /// `None` if the edges cover too many cells.
    pub fn of_edges(piece: &Piece, points: &[Point], margin: f64) -> Option<Self> {
        let segments: Vec<_> = (0..piece.edges.len()).map(|it| piece.segment(it, points)).collect();
        Self::of_segments(&segments, margin)
    }

    /// The same for any segments.
    pub fn of_segments(segments: &[[Point; 2]], margin: f64) -> Option<Self> {
        let mut cells = Self::around(segments);
        for (index, &segment) in segments.iter().enumerate() {
            cells.file(index, segment, margin);
            if cells.work > MOST_ENTRIES {
                return None;
            }
        }
        Some(cells)
    }

    pub fn of_points(points: &[Point]) -> Self {
        let segments: Vec<_> = points.iter().map(|&p| [p, p]).collect();
        let mut cells = Self::around(&segments);
        for (index, segment) in segments.into_iter().enumerate() {
            cells.file(index, segment, 0.0);
        }
        cells
    }

    fn under(&self, segment: [Point; 2], margin: f64) -> impl Iterator<Item = usize> + use<> {
        let [low, high] = corners(&segment).map(|corner| corner - self.origin);
        let [columns, rows] = self.size;
        let index = |length: f64, count: usize| ((length / self.side) as usize).min(count - 1);
        let across = index(low.x - margin, columns)..index(high.x + margin, columns) + 1;
        let down = index(low.y - margin, rows)..index(high.y + margin, rows) + 1;
        down.flat_map(move |row| row * columns + across.start..row * columns + across.end)
    }

    /// Visits all that may lie within `margin` of the segment.
    pub fn near(&mut self, segment: [Point; 2], margin: f64, mut visit: impl FnMut(usize)) {
        self.searches += 1;
        for cell in self.under(segment, margin) {
            self.work += 1 + self.cells[cell].len();
            for &thing in &self.cells[cell] {
                if self.met[thing as usize] != self.searches {
                    self.met[thing as usize] = self.searches;
                    visit(thing as usize);
                }
            }
        }
    }

    /// How many of the filed edges a segment crosses, apart from those at `own`.
    pub fn crossed(
        &mut self,
        piece: &Piece,
        points: &[Point],
        by: [Point; 2],
        own: usize,
    ) -> usize {
        let mut count = 0;
        self.near(by, 0.0, |edge| {
            let crosses =
                !piece.edges[edge].contains(&own) && cross(by, piece.segment(edge, points));
            count += usize::from(crosses);
        });
        count
    }
}

/// The pairs of edges that cross, or `None` if counting them would take too long.
pub(super) fn crossings(piece: &Piece, points: &[Point]) -> Option<usize> {
    let mut cells = Cells::of_edges(piece, points, 0.0)?;
    let mut count = 0;
    for &[u, v] in &piece.edges {
        count += cells.crossed(piece, points, [points[u], points[v]], u);
        if cells.work > MOST_COUNTING {
            return None;
        }
    }
    Some(count / 2)
}
