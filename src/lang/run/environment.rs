//! What a running plan has around it, and how a value is taken as a number, a vertex or an edge.

use std::cell::OnceCell;

use super::literal::{labelled_vertex, unknown_label};
use super::value::{Number, Value};
use crate::agents::Region;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Sources, Span};
use crate::fuel::Fuel;
use crate::graph::{Graph, Names, Spelling, Vertex, canonical_number};
use crate::lang::syntax::Plan;
use crate::lang::syntax::scanner::Label;
use crate::limits;
use crate::rules::Illegal;
use crate::target::Target;

/// How messages say what was expected, here and in the checks before running.
pub(super) mod wanted {
    pub const TEST: &str = "a test, such as `degree(v) > 1`";
    pub const NUMBER: &str = "a number";
    pub const VERTEX: &str = "a vertex";
    pub const EDGE: &str = "an edge, such as `a -> b`";
    pub const REGION: &str = "a vertex or an edge";
    pub const LIST: &str = "a list";
    pub const EDGES: &str = "a list of edges";
}

pub(super) fn how_to_number() -> String {
    let most = limits::VERTICES;
    format!("a graph that is worked out has numbers from 1 for vertices, up to the limit of {most}")
}

pub(super) const HOW_TO_JOIN: &str = "`+` adds numbers; lists are joined as `[a, b]`";

/// Up to here a real holds every integer.
const EXACT_REALS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Environment<'p> {
    pub plan: &'p Plan,
    pub fuel: &'p Fuel,
    pub target: Target,
    pub names: &'p Names,
    /// `None` where every two vertices are joined.
    pub graph: Option<&'p Graph>,
    /// The warning for the first name that is one vertex's id and another's label.
    pub namesake: &'p OnceCell<Diagnostic>,
}

impl<'p> Environment<'p> {
    pub fn sources(&self) -> &'p Sources {
        &self.plan.sources
    }

    #[cold]
    pub fn error(&self, code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(code, message).label(self.sources(), span, "")
    }

    #[cold]
    pub(super) fn mismatch(&self, span: Span, wanted: &str, found: &Value) -> Diagnostic {
        let message = format!("expected {wanted}, found {}", found.describe(self.names));
        let error = self.error(Code::Type, span, message);
        match found {
            Value::Function(function) => error
                .note("no vertex or variable has that name")
                .help(format!("for its value, call it as `{}(…)`", clip(&function.name))),
            Value::Tuple(_) => {
                error.help("a tuple stays whole in a list; `[x for x in TUPLE]` gives its items")
            }
            _ => error,
        }
    }

    /// Refuses to store or return a function that would then outlive the variables that it sees.
    #[inline]
    pub(super) fn check_lasting(&self, value: &Value, span: Span) -> Result<(), Diagnostic> {
        let Value::Function(function) = value else { return Ok(()) };
        if function.base.is_none() {
            return Ok(());
        }
        let name = clip(&function.name);
        let message =
            format!("`{name}` is defined inside a block, so it can only be passed on or called");
        Err(self.error(Code::Type, span, message).help("define it at the top level"))
    }

    #[cold]
    pub fn overflow(&self, span: Span) -> Diagnostic {
        self.error(Code::Arithmetic, span, "integer overflow: this passes the limit of 64 bits")
    }

    #[cold]
    pub(super) fn too_long(&self, span: Span) -> Diagnostic {
        let message = format!("this list passes the limit of {} items", limits::LIST_LENGTH);
        self.error(Code::Limit, span, message)
    }

    /// Pays for `more` items on the end of a list of `length`.
    pub(super) fn make_room(
        &self,
        length: usize,
        more: usize,
        span: Span,
    ) -> Result<(), Diagnostic> {
        if length + more > limits::LIST_LENGTH {
            return Err(self.too_long(span));
        }
        self.fuel.spend(more)
    }

    #[inline]
    pub(super) fn labelled_vertex(
        &self,
        label: Label<'_>,
        span: Span,
    ) -> Result<Vertex, Diagnostic> {
        let v =
            labelled_vertex(self.names, label).ok_or_else(|| self.unknown_label(label, span))?;
        if self.names.has_labels() {
            self.watch_for_a_namesake(label, v, span);
        }
        Ok(v)
    }

    #[cold]
    fn unknown_label(&self, label: Label<'_>, span: Span) -> Diagnostic {
        let is_graph_line = self.graph.is_none() && self.target.is_search();
        let all = if is_graph_line { how_to_number() } else { self.names.describe() };
        unknown_label(self.plan, self.target, self.names, all, label, span)
    }

    #[cold]
    fn watch_for_a_namesake(&self, label: Label<'_>, v: Vertex, span: Span) {
        if self.namesake.get().is_some() || !self.sources().in_main(span) {
            return;
        }
        let warning = match label {
            Label::Number(number) => self.names.namesake(itoa::Buffer::new().format(number), v),
            Label::Name(name) | Label::Quoted(name) => self.names.namesake(name, v),
        };
        if let Some(warning) = warning {
            self.namesake.get_or_init(|| warning.label(self.sources(), span, ""));
        }
    }

    /// The value of a number or of a vertex's name. A number is a vertex only where one is needed.
    pub(super) fn labelled_value(&self, label: Label<'_>, span: Span) -> Result<Value, Diagnostic> {
        let number = match label {
            Label::Number(number) => Some(number),
            Label::Quoted(text) => canonical_number(text),
            Label::Name(_) => None,
        };
        match number {
            Some(number) => Ok(Value::Integer(number)),
            None => self.labelled_vertex(label, span).map(Value::Vertex),
        }
    }

    #[inline]
    pub(super) fn truth(&self, value: &Value, span: Span) -> Result<bool, Diagnostic> {
        match value {
            Value::Truth(truth) => Ok(*truth),
            _ => Err(self.mismatch(span, wanted::TEST, value)),
        }
    }

    /// A numbered vertex counts as its number.
    #[inline]
    pub(super) fn try_number(&self, value: &Value) -> Option<Number> {
        match *value {
            Value::Integer(integer) => Some(Number::Integer(integer)),
            Value::Real(real) => Some(Number::Real(real)),
            Value::Vertex(v) => match self.names.spelling(v) {
                Spelling::Number(number) => Some(Number::Integer(number)),
                Spelling::Word(_) => None,
            },
            _ => None,
        }
    }

    #[inline]
    pub(super) fn number(&self, value: &Value, span: Span) -> Result<Number, Diagnostic> {
        self.try_number(value).ok_or_else(|| {
            let error = self.mismatch(span, wanted::NUMBER, value);
            match value {
                Value::Vertex(_) => error.note("arithmetic works on numbered vertices only"),
                _ => error,
            }
        })
    }

    pub(super) fn integer(&self, value: &Value, span: Span) -> Result<i64, Diagnostic> {
        match self.number(value, span)? {
            Number::Integer(integer) => Ok(integer),
            Number::Real(real) if real.fract() == 0.0 && real.abs() <= EXACT_REALS => {
                Ok(real as i64)
            }
            Number::Real(_) => Err(self.mismatch(span, "a whole number", value)),
        }
    }

    #[inline]
    pub(super) fn length(&self, list: &Value, span: Span) -> Result<usize, Diagnostic> {
        list.len().ok_or_else(|| self.mismatch(span, wanted::LIST, list))
    }

    #[inline]
    pub(super) fn vertex(&self, value: &Value, span: Span) -> Result<Vertex, Diagnostic> {
        match *value {
            Value::Vertex(v) => Ok(v),
            Value::Integer(number) => self.labelled_vertex(Label::Number(number), span),
            _ => Err(self.mismatch(span, wanted::VERTEX, value)),
        }
    }

    /// Appends a vertex, or all those of a list, a tuple or a path.
    pub(super) fn spread(
        &self,
        value: &Value,
        span: Span,
        out: &mut Vec<Vertex>,
    ) -> Result<(), Diagnostic> {
        let Some(length) = value.len() else {
            out.push(self.vertex(value, span)?);
            return Ok(());
        };
        self.make_room(out.len(), length, span)?;
        match value.untupled() {
            Value::Edge(from, to) => out.extend([*from, *to]),
            Value::Path(vertices) | Value::Vertices(vertices) => out.extend_from_slice(vertices),
            _ => self.spread_items(value, span, out)?,
        }
        Ok(())
    }

    fn spread_items(
        &self,
        list: &Value,
        span: Span,
        out: &mut Vec<Vertex>,
    ) -> Result<(), Diagnostic> {
        // The lists that have been entered, each with the index of its next item.
        let mut open = vec![(list.clone(), 0)];
        while let Some((list, next)) = open.last_mut() {
            let Some(item) = list.item(*next) else {
                open.pop();
                continue;
            };
            *next += 1;
            match item.len() {
                Some(length) => {
                    self.make_room(out.len(), length, span)?;
                    open.push((item, 0));
                }
                None => out.push(self.vertex(&item, span)?),
            }
        }
        Ok(())
    }

    /// Two neighbours, in order.
    pub(super) fn edge(&self, value: &Value, span: Span) -> Result<(Vertex, Vertex), Diagnostic> {
        let (Some(2), Some(from), Some(to)) = (value.len(), value.item(0), value.item(1)) else {
            return Err(self.mismatch(span, wanted::EDGE, value));
        };
        let from = self.vertex(&from, span)?;
        let to = self.vertex(&to, span)?;
        match self.graph {
            Some(graph) if graph.edge(from, to).is_none() => {
                Err(self.no_edge(graph, from, to, span))
            }
            _ => Ok((from, to)),
        }
    }

    #[cold]
    pub fn no_edge(&self, graph: &Graph, from: Vertex, to: Vertex, span: Span) -> Diagnostic {
        Illegal::NoEdge(from, to).diagnostic(graph).label(self.sources(), span, "")
    }

    pub(super) fn region(&self, value: &Value, span: Span) -> Result<Region, Diagnostic> {
        match value {
            Value::Edge(..) | Value::Link(..) => {
                self.edge(value, span).map(|(from, to)| Region::OfEdge(from, to))
            }
            Value::Vertex(_) | Value::Integer(_) => self.vertex(value, span).map(Region::OfVertex),
            _ => Err(self.mismatch(span, wanted::REGION, value)),
        }
    }
}
