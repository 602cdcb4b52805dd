//! Shortest paths and distances, cheap enough to be a key for every vertex.
//!
//! On a tree a distance comes from depths and the lowest common ancestor. On other graphs a few
//! breadth-first searches are kept, each taken only as far as has been needed. So near pairs cost
//! little, and distances from one vertex to all others cost one search.

use crate::diagnostic::Diagnostic;
use crate::fuel::Fuel;
use crate::graph::{Graph, Vertex};

/// A key such as `distance(a, v) + distance(b, v)` needs one search for each fixed vertex.
const KEPT_SEARCHES: usize = 8;
const UNREACHED: u32 = u32::MAX;

/// A breadth-first search that can be taken up again.
#[derive(Default)]
struct BreadthFirst {
    /// The vertices in the order reached, from the source, and how many have been expanded.
    reached: Vec<Vertex>,
    expanded: usize,
    /// Indexed by vertex.
    distances: Vec<u32>,
    predecessors: Vec<Vertex>,
}

impl BreadthFirst {
    /// Takes time in proportion to the last search, not to the graph.
    fn restart(&mut self, graph: &Graph, source: Vertex) {
        self.distances.resize(graph.vertex_count(), UNREACHED);
        self.predecessors.resize(graph.vertex_count(), Vertex::NONE);
        for v in self.reached.drain(..) {
            self.distances[v] = UNREACHED;
        }
        self.reached.push(source);
        self.distances[source] = 0;
        self.expanded = 0;
    }

    fn distance_to(
        &mut self,
        graph: &Graph,
        goal: Vertex,
        fuel: &Fuel,
    ) -> Result<Option<u32>, Diagnostic> {
        while self.distances[goal] == UNREACHED {
            let Some(&v) = self.reached.get(self.expanded) else { return Ok(None) };
            self.expanded += 1;
            fuel.spend(graph.links(v).len())?;
            for link in graph.links(v) {
                if self.distances[link.to] == UNREACHED {
                    self.distances[link.to] = self.distances[v] + 1;
                    self.predecessors[link.to] = v;
                    self.reached.push(link.to);
                }
            }
        }
        Ok(Some(self.distances[goal]))
    }
}

/// A tree, cut into chains that each follow the largest child. The way to the root meets at most
/// log2(n) of them, since each change of chain at least doubles the subtree.
struct Chains {
    /// Indexed by vertex: its depth, and the highest vertex of its chain.
    depths: Vec<u32>,
    tops: Vec<Vertex>,
}

impl Chains {
    /// A parent has a lower number than its children.
    fn new(tree: &Graph) -> Self {
        let mut sizes = vec![1u32; tree.vertex_count()];
        let mut largest_children = vec![Vertex::NONE; tree.vertex_count()];
        for v in tree.vertices().skip(1).rev() {
            let parent = tree.parent(v);
            sizes[parent] += sizes[v];
            let largest = largest_children[parent];
            if largest == Vertex::NONE || sizes[v] > sizes[largest] {
                largest_children[parent] = v;
            }
        }
        let mut chains =
            Self { depths: vec![0; tree.vertex_count()], tops: tree.vertices().collect() };
        for v in tree.vertices().skip(1) {
            let parent = tree.parent(v);
            chains.depths[v] = chains.depths[parent] + 1;
            if largest_children[parent] == v {
                chains.tops[v] = chains.tops[parent];
            }
        }
        chains
    }

    fn common_ancestor(&self, tree: &Graph, mut a: Vertex, mut b: Vertex) -> Vertex {
        while self.tops[a] != self.tops[b] {
            // The chain with the later top cannot hold the ancestor, as the tree is in preorder.
            if self.tops[a] > self.tops[b] {
                a = tree.parent(self.tops[a]);
            } else {
                b = tree.parent(self.tops[b]);
            }
        }
        a.min(b)
    }
}

#[derive(Default)]
pub(super) struct Distances {
    chains: Option<Chains>,
    /// The kept searches, from the least recently used.
    searches: Vec<BreadthFirst>,
    /// How often each vertex has been asked about.
    mentions: Vec<u32>,
}

impl Distances {
    /// In edges. `None` if no path joins the two.
    pub fn between(
        &mut self,
        graph: &Graph,
        a: Vertex,
        b: Vertex,
        fuel: &Fuel,
    ) -> Result<Option<u32>, Diagnostic> {
        if graph.is_tree() {
            let chains = self.chains.get_or_insert_with(|| Chains::new(graph));
            let ancestor = chains.common_ancestor(graph, a, b);
            return Ok(Some(chains.depths[a] + chains.depths[b] - 2 * chains.depths[ancestor]));
        }
        // Either end will do as the source: the one that is a source already, or else the one that has
        // come up more often, and so is likely to come up again.
        self.mentions.resize(graph.vertex_count(), 0);
        for end in [a, b] {
            self.mentions[end] = self.mentions[end].saturating_add(1);
        }
        let is_source = |v| self.searches.iter().any(|search| search.reached[0] == v);
        let claim = |v| (is_source(v), self.mentions[v]);
        let (source, goal) = if claim(b) > claim(a) { (b, a) } else { (a, b) };
        self.search_from(graph, source).distance_to(graph, goal, fuel)
    }

    /// Of several shortest paths, the one that a search from `from` finds first.
    pub fn path(
        &mut self,
        graph: &Graph,
        from: Vertex,
        to: Vertex,
        fuel: &Fuel,
    ) -> Result<Option<Vec<Vertex>>, Diagnostic> {
        if graph.is_tree() {
            return Ok(Some(graph.tree_path(from, to)));
        }
        let search = self.search_from(graph, from);
        let Some(distance) = search.distance_to(graph, to, fuel)? else { return Ok(None) };
        let mut path = vec![to; distance as usize + 1];
        for place in (0..distance as usize).rev() {
            path[place] = search.predecessors[path[place + 1]];
        }
        debug_assert_eq!(path[0], from);
        Ok(Some(path))
    }

    fn search_from(&mut self, graph: &Graph, source: Vertex) -> &mut BreadthFirst {
        let known = self.searches.iter().position(|search| search.reached[0] == source);
        if known.is_none() && self.searches.len() < KEPT_SEARCHES {
            self.searches.insert(0, BreadthFirst::default());
        }
        self.searches[known.unwrap_or(0)..].rotate_left(1);
        let search = self.searches.last_mut().expect("there is a search");
        if known.is_none() {
            search.restart(graph, source);
        }
        search
    }
}
