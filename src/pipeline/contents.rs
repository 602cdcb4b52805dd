//! An instance's vertices and edges as values, with the user's names.

use crate::contest::{Case, Instance};
use crate::graph::{Edge, Graph, Vertex};

/// An edge of a graph as it was read. [`Instance::edges`] has an example.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Passage {
    /// Its two ends, the earlier in vertex order first.
    pub ends: [String; 2],
    /// On a parallel edge or a loop, the points that steps pass between those ends.
    pub waypoints: Vec<String>,
    /// Its length, if it has one.
    pub length: Option<f64>,
    /// Its id in the file, if it has one.
    pub id: Option<String>,
    /// Its name in the file, if it has one.
    pub name: Option<String>,
}

impl Instance {
    /// The vertices of a case, counted from 0, in vertex order. A case that it lacks has none.
    /// [`edges`](Self::edges) has an example.
    pub fn vertices(&self, case: usize) -> Vec<String> {
        let Some(case) = self.cases().nth(case) else { return Vec::new() };
        let is_own = |&v: &Vertex| !case.graph().is_some_and(|graph| graph.is_waypoint(v));
        case.names().in_order().filter(is_own).map(|v| case.names().text(v)).collect()
    }

    /// The edges of a case, counted from 0, in the order of their ends. Merged repeats are not among
    /// them. A `tour` lists none, since every two of its buildings are joined.
    ///
    /// ```
    /// use dragnet::{Instance, ReadOptions};
    ///
    /// let text = "door,from,to,length\nD1,hall,gym,4\nD2,hall,gym,9\n";
    /// let instance = Instance::read("doors.csv", text, &ReadOptions::default())?;
    /// assert_eq!(instance.vertices(0), ["hall", "gym"]);
    /// let edges = instance.edges(0);
    /// assert_eq!(edges[1].ends, ["hall", "gym"]);
    /// assert_eq!((edges[1].id.as_deref(), edges[1].length), (Some("D2"), Some(9.0)));
    /// assert_eq!(edges[1].waypoints, ["gym~hall#2"]);
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    pub fn edges(&self, case: usize) -> Vec<Passage> {
        let Some(case) = self.cases().nth(case) else { return Vec::new() };
        let Some(graph) = case.graph() else { return Vec::new() };
        let length = |edge: Edge| match case {
            Case::Signs(rooms) => Some(rooms.lengths[edge] as f64),
            _ => graph.length(edge),
        };
        let mut paths = paths_of(graph);
        let rank = |v: Vertex| graph.names.rank(v);
        paths.sort_by_key(|path| [path[0], path[path.len() - 1], path[1]].map(rank));
        paths.iter().map(|path| passage(graph, path, length)).collect()
    }
}

/// Each passage once, as the vertices along it.
fn paths_of(graph: &Graph) -> Vec<Vec<Vertex>> {
    let mut is_walked = vec![false; graph.edge_count()];
    let mut paths = Vec::new();
    for start in graph.names.in_order().filter(|&v| !graph.is_waypoint(v)) {
        for &first in graph.links(start) {
            let mut path = vec![start];
            let mut next = Some(first).filter(|link| !is_walked[link.edge]);
            while let Some(link) = next {
                is_walked[link.edge] = true;
                path.push(link.to);
                let onward = if graph.is_waypoint(link.to) { graph.links(link.to) } else { &[] };
                next = onward.iter().copied().find(|link| !is_walked[link.edge]);
            }
            if path.len() > 1 {
                paths.push(path);
            }
        }
    }
    paths
}

fn passage(graph: &Graph, path: &[Vertex], length: impl Fn(Edge) -> Option<f64>) -> Passage {
    let pieces = || path.array_windows().filter_map(|&[u, v]| graph.edge(u, v));
    let listed = pieces().next().and_then(|edge| graph.as_listed(edge));
    let last = path.len() - 1;
    Passage {
        ends: [path[0], path[last]].map(|v| graph.names.text(v)),
        waypoints: path[1..last].iter().map(|&v| graph.names.text(v)).collect(),
        length: pieces().map(length).sum(),
        id: listed.and_then(|listed| listed.id).map(str::to_owned),
        name: listed.and_then(|listed| listed.name).map(str::to_owned),
    }
}
