//! An order of the vertices, and all that follows from it: its width, its edges and its bags.
//!
//! A vertex is *active* from its own place until that of its last neighbour. The width is the most
//! that are active between two places, and a bag is all that are active at one.

use crate::diagnostic::Error;
use crate::graph::{Graph, NONE, Vertex};
use crate::pipeline::bounds::internal_error;
use crate::solve::{Argument, Bound};

/// A narrow order of one graph. Each vertex is given by its name, or its number as text.
///
/// ```
/// use dragnet::{Instance, ReadOptions, SolveOptions};
///
/// let path = Instance::read("path.txt", "a b\nb c\n", &ReadOptions::default())?;
/// let order = dragnet::pathwidth(&path, &SolveOptions::default())?.remove(0);
/// assert_eq!((order.width(), order.lower_bound()), (1, 1));
/// assert_eq!(order.argument().to_string(), "any edge has width one");
/// assert_eq!(order.vertices().len(), 3);
/// assert_eq!(order.edges().count(), 2);
/// assert!(order.bags().all(|bag| bag.len() == 2 && bag.contains(&"b".to_owned())));
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NarrowOrder<'a> {
    pub(super) graph: &'a Graph,
    pub(super) order: Vec<Vertex>,
    /// For each vertex, its place and the last place at which it is active. A waypoint has `NONE`.
    place: Vec<u32>,
    last: Vec<u32>,
    /// For each place, how many vertices are active there for the last time.
    leaving: Vec<u32>,
    width: usize,
    pub(super) bound: Bound,
}

impl<'a> NarrowOrder<'a> {
    /// From the solver's order, which leaves out the vertices that have no edge. They come last.
    pub(super) fn from_reversed(
        graph: &'a Graph,
        mut order: Vec<Vertex>,
        bound: Bound,
    ) -> Result<Self, Error> {
        let is_real = |&v: &Vertex| !graph.is_waypoint(v);
        order.reverse();
        order.extend(
            graph.names.in_order().filter(|v| is_real(v) && neighbours(graph, *v).count() == 0),
        );
        let mut is_named = vec![false; graph.vertex_count()];
        for &v in &order {
            is_named[v] = true;
        }
        let real = || graph.vertices().filter(is_real);
        if order.len() != real().count() || !real().all(|v| is_named[v]) {
            return Err(internal_error("the solver's order does not name each vertex once".into()));
        }
        Ok(Self::new(graph, order, bound))
    }

    fn new(graph: &'a Graph, order: Vec<Vertex>, bound: Bound) -> Self {
        let Activity { place, last, leaving, width } = Activity::of(graph, &order);
        Self { graph, order, place, last, leaving, width, bound }
    }

    /// The most vertices, in any prefix of the order, that have a neighbour after it.
    pub fn width(&self) -> usize {
        self.width
    }

    /// A width that no order can beat.
    pub fn lower_bound(&self) -> usize {
        self.bound.value() as usize
    }

    /// Why no order can beat the bound.
    pub fn argument(&self) -> Argument {
        self.bound.argument()
    }

    /// Whether the width is proved to be the pathwidth.
    pub fn is_optimal(&self) -> bool {
        self.width == self.lower_bound()
    }

    /// Every vertex, in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = String> {
        self.order.iter().map(|&v| self.graph.names.text(v))
    }

    /// Every edge, in an order with a small *frontier*: at most `width + 1` vertices have an edge on
    /// each side of any place. The earlier end comes first.
    pub fn edges(&self) -> impl Iterator<Item = [String; 2]> {
        self.ordered_edges().map(|ends| ends.map(|v| self.graph.names.text(v)))
    }

    /// The bags of a path decomposition, in order. None lies within another, and the largest has
    /// `width + 1` vertices.
    pub fn bags(&self) -> impl Iterator<Item = Vec<String>> {
        self.ordered_bags().map(|bag| bag.into_iter().map(|v| self.graph.names.text(v)).collect())
    }

    /// Each vertex brings its edges to earlier ones. Those that take a vertex out of the frontier
    /// come first, so that the new one mostly takes its place.
    pub(super) fn ordered_edges(&self) -> impl Iterator<Item = [Vertex; 2]> {
        self.order.iter().flat_map(|&v| {
            let mut earlier: Vec<Vertex> = neighbours(self.graph, v).collect();
            earlier.retain(|&near| self.place[near] < self.place[v]);
            earlier.sort_unstable_by_key(|&near| (self.last[near], self.place[near]));
            earlier.into_iter().map(move |near| [near, v])
        })
    }

    /// A place at which no vertex leaves gets no bag, as the next bag holds all that it would.
    pub(super) fn ordered_bags(&self) -> impl Iterator<Item = Vec<Vertex>> {
        let mut active = Vec::new();
        (0..).zip(&self.order).filter_map(move |(place, &v)| {
            active.push(v);
            if self.leaving[place as usize] == 0 {
                return None;
            }
            let bag = active.clone();
            active.retain(|&member| self.last[member] > place);
            Some(bag)
        })
    }

    /// The size of each bag, without making it.
    pub(super) fn bag_sizes(&self) -> impl Iterator<Item = usize> {
        let mut active = 0;
        self.leaving.iter().filter_map(move |&left| {
            let size = active + 1;
            active = size - left as usize;
            (left > 0).then_some(size)
        })
    }
}

/// When each vertex of an order is active. The fields are those of [`NarrowOrder`].
pub(super) struct Activity {
    place: Vec<u32>,
    last: Vec<u32>,
    leaving: Vec<u32>,
    pub width: usize,
}

impl Activity {
    /// `order` must name each vertex once.
    pub fn of(graph: &Graph, order: &[Vertex]) -> Self {
        let mut place = vec![NONE; graph.vertex_count()];
        for (index, &v) in (0..).zip(order) {
            place[v] = index;
        }
        let mut last = place.clone();
        let mut leaving = vec![0; order.len()];
        for &v in order {
            last[v] = neighbours(graph, v).map(|near| place[near]).fold(place[v], u32::max);
            leaving[last[v] as usize] += 1;
        }
        let mut active = 0;
        let mut width = 0;
        for &left in &leaving {
            active = active + 1 - left as usize;
            width = width.max(active);
        }
        Self { place, last, leaving, width }
    }
}

/// The neighbours in the file's own simple graph.
fn neighbours(graph: &Graph, v: Vertex) -> impl Iterator<Item = Vertex> {
    graph.links(v).iter().map(|link| link.to).filter(|&near| !graph.is_waypoint(near))
}
