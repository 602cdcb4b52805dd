//! Graphs as values: the textbook shapes, products, and lists of edges between numbers.

use std::rc::Rc;

use super::environment::{Environment, how_to_number, wanted};
use super::operator::Operand;
use super::value::{BuiltShape, Value};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::generate::{Shape, ShapeKind};
use crate::lang::syntax::{BuiltIn, Expr};
use crate::limits;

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
        let mut edges = Vec::new();
        self.each_edge((value, span), |from, to| {
            if edges.len() == limits::EDGES {
                let message = format!("this graph passes the limit of {} edges", limits::EDGES);
                return Err(self.error(Code::Limit, span, message));
            }
            edges.push([self.place_in_shape(from, span)?, self.place_in_shape(to, span)?]);
            Ok(())
        })?;
        let Some(&highest) = edges.as_flattened().iter().max() else {
            return Err(self
                .error(Code::NoItem, span, "this list has no edges, and so no vertices")
                .help("the graph of one vertex is `path(1)`"));
        };
        let shape = Shape { vertices: highest as usize + 1, edges };
        Ok(Rc::new(BuiltShape { shape, sides: Vec::new() }))
    }

    /// The number of a vertex, less 1.
    fn place_in_shape(&self, end: &Value, span: Span) -> Result<u32, Diagnostic> {
        let number = self.integer(end, span)?;
        if (1..=limits::VERTICES as i64).contains(&number) {
            return Ok(number as u32 - 1);
        }
        let error = self.error(Code::UnknownVertex, span, format!("there is no vertex {number}"));
        Err(error.note(how_to_number()))
    }

    /// Visits the ends of each edge of a list. A path gives all its edges, and a tuple of two is one.
    pub(super) fn each_edge(
        &self,
        (list, span): Operand<'_>,
        mut visit: impl FnMut(&Value, &Value) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let mut walk = |path: &Value| {
            if !path.is_path() && path.len() != Some(2) {
                return Err(self.mismatch(span, wanted::EDGE, path));
            }
            self.fuel.spend(path.len().unwrap_or(0).saturating_sub(1).max(1))?;
            path.items().zip(path.items().skip(1)).try_for_each(|(from, to)| visit(&from, &to))
        };
        match list.len() {
            None => Err(self.mismatch(span, wanted::EDGES, list)),
            Some(_) if list.is_path() => walk(list),
            Some(_) => list.items().try_for_each(|item| walk(&item)),
        }
    }
}
