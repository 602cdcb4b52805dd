//! The queries about a graph's shape, positions and lengths, which no step changes.

use super::back_end::Question;
use super::components::Components;
use super::distance::Distances;
use super::value::Value;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::{Graph, Vertex};
use crate::lang::syntax::Query;
use crate::solve::tree::Branches;

pub(crate) struct GraphQueries<'g> {
    pub(super) graph: &'g Graph,
    branches: Option<Branches<'g>>,
    distances: Distances,
    components: Components,
}

impl<'g> GraphQueries<'g> {
    /// Its tables are made when they are first needed.
    pub fn new(graph: &'g Graph) -> Self {
        Self {
            graph,
            branches: None,
            distances: Distances::default(),
            components: Components::default(),
        }
    }

    pub fn answer(&mut self, question: &Question<'_>) -> Result<Value, Diagnostic> {
        let fuel = question.environment.fuel;
        Ok(match question.query {
            Query::Degree => Value::Integer(self.graph.degree(question.vertex(0)?).into()),
            Query::Neighbors => {
                let neighbours = self.graph.neighbours(question.vertex(0)?);
                fuel.spend(neighbours.len())?;
                Value::vertices(neighbours)
            }
            Query::Path => Value::vertices(self.path(question)?),
            Query::Distance => {
                let ends = [question.vertex(0)?, question.vertex(1)?];
                let distance = self.distances.between(self.graph, ends[0], ends[1], fuel)?;
                Value::Integer(distance.ok_or_else(|| self.no_path(question, ends))?.into())
            }
            Query::Size | Query::Need => Value::Integer(self.branch(question)?.into()),
            Query::X => question.environment.real(self.position(question)?[0], question.span)?,
            Query::Y => question.environment.real(self.position(question)?[1], question.span)?,
            Query::Length => question.environment.real(self.length(question)?, question.span)?,
            Query::Components => {
                let parts = self.components.among(self.graph, question.vertices()?, fuel)?;
                Value::list(
                    parts.into_iter().map(|part| Value::vertices(part).into_tuple()).collect(),
                )
            }
            Query::Coord => self.coordinates(question)?,
            other => unreachable!("{other:?} is no query about a graph"),
        })
    }

    /// A shortest path between the two arguments.
    pub fn path(&mut self, question: &Question<'_>) -> Result<Vec<Vertex>, Diagnostic> {
        let fuel = question.environment.fuel;
        let ends = [question.vertex(0)?, question.vertex(1)?];
        let path = self.distances.path(self.graph, ends[0], ends[1], fuel)?;
        let path = path.ok_or_else(|| self.no_path(question, ends))?;
        fuel.spend(path.len())?;
        Ok(path)
    }

    fn no_path(&self, question: &Question<'_>, ends: [Vertex; 2]) -> Diagnostic {
        let [from, to] = ends.map(|v| self.graph.names.show(v));
        let message = format!("no path leads from {from} to {to}");
        question.environment.error(Code::NoEdge, question.span, message)
    }

    /// The size or the need of the branch beyond a bridge.
    fn branch(&mut self, question: &Question<'_>) -> Result<u32, Diagnostic> {
        let (from, to) = question.edge()?;
        let branches = self.branches.get_or_insert_with(|| Branches::new(self.graph));
        let shown = || self.graph.names.show_path(&[from, to]);
        let error =
            |code, message: String| question.environment.error(code, question.span_of(0), message);
        let Some(size) = branches.size(from, to) else {
            let message = format!("{} lies on a cycle, so no branch lies beyond it", shown());
            let name = question.query.name();
            return Err(error(Code::NoBridge, message)
                .help(format!("`{name}` takes a bridge: an edge whose removal parts the graph")));
        };
        if question.query == Query::Size {
            return Ok(size);
        }
        branches.need(from, to).ok_or_else(|| {
            error(Code::NotATree, format!("the branch beyond {} has a cycle", shown()))
                .help("`need` knows trees only; `size` takes any branch")
        })
    }

    fn coordinates(&self, question: &Question<'_>) -> Result<Value, Diagnostic> {
        let v = question.vertex(0)?;
        if self.graph.sides().is_empty() {
            let message = "this graph was not made as a product, so it has no coordinates";
            return Err(question.environment.error(Code::NoData, question.span, message).help(
                "`coord` needs a `graph` line that gives a `product`, a `grid` or a `torus`",
            ));
        }
        question.environment.fuel.spend(self.graph.sides().len())?;
        let places = self.graph.coordinates(v).map(|place| Value::Integer(i64::from(place) + 1));
        Ok(Value::tuple(places.collect()))
    }

    fn position(&self, question: &Question<'_>) -> Result<[f64; 2], Diagnostic> {
        let v = question.vertex(0)?;
        self.graph.position(v).ok_or_else(|| {
            let message = format!("the instance gives no position for {}", self.graph.names.show(v));
            question.environment.error(Code::NoData, question.span, message).help(
                "give a table of positions with `--nodes TABLE`, or with `graph \"FILE\", nodes \"TABLE\"`",
            )
        })
    }

    /// An edge without a length counts as 1, as in an itinerary. But if none has one, asking is a mistake.
    fn length(&self, question: &Question<'_>) -> Result<f64, Diagnostic> {
        let graph = self.graph;
        let (from, to) = question.edge()?;
        if !graph.has_lengths() {
            let error = question.environment.error(
                Code::NoData,
                question.span,
                "the instance gives no lengths",
            );
            return Err(error
                .help("add a `length` column to its table, or count edges with `distance(a, b)`"));
        }
        Ok(graph.edge(from, to).and_then(|edge| graph.length(edge)).unwrap_or(1.0))
    }
}
