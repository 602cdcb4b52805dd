//! The graph that a plan's header writes out, or works out as a list of edges.

use std::cell::OnceCell;
use std::rc::Rc;

use super::action::Action;
use super::back_end::{BackEnd, Question};
use super::call_faults::{check_built_in_arity, check_graph_is_no_call};
use super::check::check;
use super::definitions::Definitions;
use super::environment::Environment;
use super::interpreter::Interpreter;
use super::lower::Lowerer;
use super::setting::Setting;
use super::shapes::Blueprint;
use super::value::{BuiltShape, Value};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::formats::text::is_odd_space;
use crate::fuel::{self, Fuel};
use crate::graph::{Dropped, Graph, GraphBuilder, Labels, Names, Vertex};
use crate::lang::syntax::{Expr, Kind, Plan, Statement, Word};
use crate::limits;
use crate::target::Target;

/// `params` are the values for the plan's `param` lines, and `fuel` replaces the usual.
pub(crate) fn inline_graph(
    plan: &Plan,
    params: &[(String, String)],
    fuel: Option<u64>,
) -> Result<Option<(Graph, Dropped)>, Error> {
    let Some(line) = plan.graph_statement() else {
        check_graph_is_no_call(plan)?;
        return Ok(None);
    };
    Ok(match &line.kind {
        Kind::InlineGraph => Some(written_out(line)),
        Kind::GraphValue(value) => Some(built(plan, line, value, params, fuel)?),
        _ => None,
    })
}

fn written_out(line: &Statement) -> (Graph, Dropped) {
    let mut builder = GraphBuilder::default();
    for chain in line.body().iter().flat_map(Statement::values) {
        let mut previous = None;
        chain.visit(&mut |stop| {
            let Some(label) = stop.label() else { return };
            let v = builder.vertex(&label.replace(is_odd_space, " "));
            if let Some(u) = previous.replace(v) {
                builder.join(u, v);
            }
        });
    }
    builder.finish()
}

fn built(
    plan: &Plan,
    line: &Statement,
    value: &Expr,
    params: &[(String, String)],
    fuel: Option<u64>,
) -> Result<(Graph, Dropped), Error> {
    let definitions = Definitions::new(plan);
    let fuel = Fuel::new(fuel.unwrap_or(fuel::usual(0, 0)), None);
    let BuiltShape { shape, sides } = match evaluate(plan, &definitions, line, value, params, &fuel)
    {
        Ok(built) => built,
        // It shows the value, and may be the cause of what the checks would find.
        Err(error) if error.kind() == Code::Type => return Err(error.into()),
        Err(error) => {
            // If the checks find a fault, it is the likely cause, and better worded.
            Error::unless_empty(
                check(plan, &definitions, &Setting { instance: None, params }).errors,
            )?;
            return Err(error.into());
        }
    };
    let (mut graph, dropped) = Graph::new(Labels::From(1), shape.vertices, shape.edges);
    graph.set_sides(&sides);
    Ok((graph, dropped))
}

/// A shape that is the whole line takes no fuel, and may be as large as any input.
fn evaluate<'p>(
    plan: &'p Plan,
    definitions: &Definitions<'p>,
    line: &'p Statement,
    value: &'p Expr,
    params: &[(String, String)],
    fuel: &Fuel,
) -> Result<BuiltShape, Diagnostic> {
    let whole_shape = definitions.whole_shape(value);
    let written = whole_shape.map_or(std::slice::from_ref(value), |(_, call)| &call.arguments);
    let mut lowerer = Lowerer::new(&plan.statements, definitions, params);
    let starts: Vec<_> = written.iter().map(|value| lowerer.header_value(line, value)).collect();
    let assumptions = lowerer.assumptions(&plan.statements);
    let code = lowerer.finish();

    // Until the graph is there, every number that it could have is a vertex.
    let names = &Names::new(Labels::From(1), limits::VERTICES);
    let namesake = &OnceCell::new();
    let environment = Environment { plan, fuel, target: Target::Arm, names, graph: None, namesake };
    let mut back_end = NoGraph;

    // An assumption about `param`s alone may be what keeps the graph from being built. One that asks
    // about the graph fails here in another way, and is tested later.
    let mut interpreter = Interpreter::new(&code, environment, &mut back_end);
    for start in assumptions {
        match interpreter.header_value(start) {
            Err(error) if error.kind() == Code::Assumption => return Err(error),
            Err(_) => interpreter = Interpreter::new(&code, environment, &mut back_end),
            Ok(_) => {}
        }
    }

    let mut values = Vec::new();
    for start in starts {
        values.push(interpreter.header_value(start)?);
    }
    let built = match whole_shape {
        Some((callee, _)) => check_built_in_arity(plan, callee, values.len(), value.span)
            .and_then(|()| environment.blueprint(callee, &values, written, value.span))
            .map(Blueprint::build),
        None => environment.shape((&values.remove(0), value.span)).map(Rc::unwrap_or_clone),
    };
    built.map_err(|error| interpreter.with_hint_of_flattening(error))
}

/// The back end while the graph is still being worked out.
struct NoGraph;

impl NoGraph {
    fn refusal(word: &str) -> Diagnostic {
        Diagnostic::error(Code::Misplaced, format!("the `graph` line cannot depend on `{word}`"))
            .help("the graph is not there yet: work it out from numbers, shapes and `param` lines")
    }
}

impl BackEnd for NoGraph {
    fn act(&mut self, _: &Environment<'_>, action: &Action) -> Result<(), Diagnostic> {
        Err(Self::refusal(action.verb.words()))
    }

    fn answer(&mut self, question: &Question<'_>) -> Result<Value, Diagnostic> {
        Err(Self::refusal(question.query.name()))
    }

    fn optimum(&mut self) -> Result<[u32; 2], Diagnostic> {
        Err(Self::refusal(Word::Optimum.name()))
    }

    fn vertices(&self, _: &Environment<'_>, word: Word) -> Result<Vec<Vertex>, Diagnostic> {
        Err(Self::refusal(word.name()))
    }
}
