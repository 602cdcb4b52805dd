//! Graphs as values: the textbook shapes, products, and lists of edges between numbers.

use std::rc::Rc;

use super::environment::{Environment, how_to_number, wanted};
use super::operator::Operand;
use super::value::{BuiltShape, Value};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::generate::{Shape, ShapeKind};
use crate::graph::Spelling;
use crate::lang::syntax::{BuiltIn, Expr};
use crate::limits;

const LONE_VERTEX: &str = "for n vertices, whether or not they have edges, write `[EDGES, (n,)]`";

/// A graph that is within the limits, and has not been built yet.
pub(super) struct Blueprint {
    recipe: Recipe,
    pub edges: usize,
}

enum Recipe {
    Textbook(&'static ShapeKind, Vec<i64>),
    Product(Vec<Rc<BuiltShape>>),
}

fn shapes(factors: &[Rc<BuiltShape>]) -> Vec<&Shape> {
    factors.iter().map(|factor| &factor.shape).collect()
}

impl Blueprint {
    pub fn build(self) -> BuiltShape {
        match self.recipe {
            Recipe::Textbook(kind, arguments) => {
                let shape = kind.make(&arguments, 1).ok().expect("its size has been checked");
                let sides = arguments.iter().filter(|_| kind.is_product).map(|&side| side as u32);
                BuiltShape { shape, sides: sides.collect() }
            }
            Recipe::Product(factors) => {
                let sides = factors.iter().map(|factor| factor.shape.vertices as u32).collect();
                BuiltShape { shape: Shape::product(&shapes(&factors)), sides }
            }
        }
    }
}

impl Environment<'_> {
    /// What the call at `span`, of a shape or of `product`, would build.
    pub(super) fn blueprint(
        &self,
        callee: BuiltIn,
        arguments: &[Value],
        written: &[Expr],
        span: Span,
    ) -> Result<Blueprint, Diagnostic> {
        let operands = arguments.iter().zip(written).map(|(value, expr)| (value, expr.span));
        let Some(kind) = callee.shape() else {
            let factors: Vec<_> = operands.map(|it| self.shape(it)).collect::<Result<_, _>>()?;
            let [_, edges] = Shape::product_size(&shapes(&factors))
                .map_err(|error| error.label(self.sources(), span, ""))?;
            return Ok(Blueprint { recipe: Recipe::Product(factors), edges });
        };
        let numbers: Vec<i64> =
            operands.map(|(value, span)| self.integer(value, span)).collect::<Result<_, _>>()?;
        let [_, edges] = kind.size(&numbers, 1).map_err(|fault| {
            let span = fault.argument.map_or(span, |place| written[place].span);
            fault.diagnostic.label(self.sources(), span, "")
        })?;
        Ok(Blueprint { recipe: Recipe::Textbook(kind, numbers), edges })
    }

    /// A shape as it is, or a list of edges as the graph on the numbers from 1 to the highest.
    pub(super) fn shape(&self, (value, span): Operand<'_>) -> Result<Rc<BuiltShape>, Diagnostic> {
        if let Value::Shape(built) = value.untupled() {
            return Ok(Rc::clone(built));
        }
        let mut shape = Shape { vertices: 0, edges: Vec::new() };
        self.each_edge((value, span), |from, to| {
            if shape.edges.len() == limits::EDGES {
                let message = format!("this graph passes the limit of {} edges", limits::EDGES);
                return Err(self.error(Code::Limit, span, message));
            }
            let u = self.place_in_shape(from, span)?;
            let v = to.map(|to| self.place_in_shape(to, span)).transpose()?;
            shape.edges.extend(v.map(|v| [u, v]));
            shape.vertices = shape.vertices.max(u.max(v.unwrap_or(0)) as usize + 1);
            Ok(())
        })?;
        if shape.vertices == 0 {
            let message = "this list has no edges, and so no vertices";
            return Err(self.error(Code::NoItem, span, message).help(LONE_VERTEX));
        }
        Ok(Rc::new(BuiltShape { shape, sides: Vec::new() }))
    }

    /// The list of these parts as a shape, if one of them is a shape and all are edges between numbers.
    /// So it keeps the vertices of each shape, and the coordinates of one that has them all.
    pub(super) fn joined_shape(&self, parts: &[Value]) -> Result<Option<Value>, Diagnostic> {
        let shapes = parts.iter().filter_map(|part| match part {
            Value::Shape(built) => Some(built),
            _ => None,
        });
        let Some(vertices) = shapes.clone().map(|built| built.shape.vertices).max() else {
            return Ok(None);
        };
        let mut shape = Shape { vertices, edges: Vec::new() };
        for part in parts {
            let count = part.len().filter(|_| part.is_list());
            if shape.edges.len() + count.unwrap_or(1) > limits::LIST_LENGTH {
                return Ok(None);
            }
            self.fuel.spend(count.unwrap_or(1))?;
            let single = count.is_none().then(|| part.clone());
            for edge in part.items().take(count.unwrap_or(0)).chain(single) {
                let Some([u, v]) = self.ends_in_shape(&edge) else { return Ok(None) };
                shape.edges.push([u, v]);
                shape.vertices = shape.vertices.max(u.max(v) as usize + 1);
            }
        }
        let mut spanning = shapes.filter(|built| built.shape.vertices == shape.vertices);
        let product = spanning.find(|built| !built.sides.is_empty());
        let sides = product.map(|built| built.sides.clone()).unwrap_or_default();
        Ok(Some(Value::Shape(Rc::new(BuiltShape { shape, sides }))))
    }

    fn ends_in_shape(&self, edge: &Value) -> Option<[u32; 2]> {
        let place = |v| match self.names.spelling(v) {
            Spelling::Number(number) => place_of_number(number),
            Spelling::Word(_) => None,
        };
        match *edge {
            Value::Link(from, to) => Some([from - 1, to - 1]),
            Value::Edge(from, to) => Some([place(from)?, place(to)?]),
            _ => None,
        }
    }

    fn place_in_shape(&self, end: &Value, span: Span) -> Result<u32, Diagnostic> {
        let number = self.integer(end, span)?;
        place_of_number(number).ok_or_else(|| {
            let message = format!("there is no vertex {number}");
            self.error(Code::UnknownVertex, span, message).note(how_to_number())
        })
    }

    /// Visits the ends of each edge of a list. A path gives all its edges, and a tuple of two is one.
    /// A tuple of one is a vertex, which is visited with no other end.
    pub(super) fn each_edge(
        &self,
        (list, span): Operand<'_>,
        mut visit: impl FnMut(&Value, Option<&Value>) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let mut walk = |path: &Value| {
            let length = path.len().filter(|length| path.is_path() || (1..=2).contains(length));
            let Some(length) = length else {
                return Err(self.mismatch(span, wanted::EDGE, path).note(LONE_VERTEX));
            };
            self.fuel.spend(length.max(2) - 1)?;
            if path.is_tuple() && path.items().any(|end| end.len().is_some()) {
                let message = format!("{} is no edge", path.show(self.names));
                return Err(self.error(Code::Type, span, message).help(
                    "a tuple here is the two ends of one edge; several edges are a list, `[a, b]`",
                ));
            }
            match path.item(0) {
                Some(only) if length == 1 => visit(&only, None),
                _ => {
                    let mut edges = path.items().zip(path.items().skip(1));
                    edges.try_for_each(|(from, to)| visit(&from, Some(&to)))
                }
            }
        };
        match list.len() {
            None => Err(self.mismatch(span, wanted::EDGES, list)),
            Some(_) if list.is_path() => walk(list),
            Some(_) => list.items().try_for_each(|item| walk(&item)),
        }
    }
}

/// The place from 0 of the vertex with this number.
fn place_of_number(number: i64) -> Option<u32> {
    (1..=limits::VERTICES as i64).contains(&number).then(|| number as u32 - 1)
}
