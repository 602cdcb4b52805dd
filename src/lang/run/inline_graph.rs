//! The graph that a plan's header writes out, or gives as a shape.

use std::cell::OnceCell;

use super::action::Action;
use super::back_end::{BackEnd, Question};
use super::check::check;
use super::definitions::Definitions;
use super::environment::Environment;
use super::interpreter::Interpreter;
use super::lower::Lowerer;
use super::setting::Setting;
use super::value::Value;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::formats::text::is_odd_space;
use crate::fuel::{self, Fuel};
use crate::generate::ShapeKind;
use crate::graph::{Dropped, Graph, GraphBuilder, Labels, Names, Vertex};
use crate::lang::syntax::{Call, Kind, Plan, Statement, Word};
use crate::target::Target;

/// `params` are the values for the plan's `param` lines.
pub(crate) fn inline_graph(
    plan: &Plan,
    params: &[(String, String)],
) -> Result<Option<(Graph, Dropped)>, Error> {
    let Some(line) = plan.graph_statement() else { return Ok(None) };
    Ok(match &line.kind {
        Kind::InlineGraph => Some(written_out(line)),
        Kind::GraphShape(call) => Some((shaped(plan, line, call, params)?, Dropped::default())),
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

fn shaped(
    plan: &Plan,
    line: &Statement,
    call: &Call,
    params: &[(String, String)],
) -> Result<Graph, Error> {
    let definitions = Definitions::new(plan);
    let arguments = match arguments(plan, &definitions, line, params) {
        Ok(arguments) => arguments,
        Err(error) => {
            // If the checks find a fault, it is the likely cause, and better worded.
            Error::unless_empty(
                check(plan, &definitions, &Setting { instance: None, params }).errors,
            )?;
            return Err(error.into());
        }
    };
    let kind = ShapeKind::named(&call.name).expect("the parser has checked the name");
    let shape = kind.make(&arguments, 1).map_err(|fault| {
        let span = fault.argument.map_or(line.span, |place| call.arguments[place].span);
        fault.diagnostic.label(&plan.sources, span, "")
    })?;
    let (graph, _) = Graph::new(Labels::From(1), shape.vertices, shape.edges);
    Ok(graph)
}

fn arguments<'p>(
    plan: &'p Plan,
    definitions: &Definitions<'p>,
    line: &'p Statement,
    params: &[(String, String)],
) -> Result<Vec<i64>, Diagnostic> {
    let mut lowerer = Lowerer::new(&plan.statements, definitions, params);
    let starts: Vec<_> = line.values().map(|value| lowerer.header_value(line, value)).collect();
    let assumptions = lowerer.assumptions(&plan.statements);
    let code = lowerer.finish();

    let fuel = Fuel::new(fuel::usual(0, 0), None);
    let names = Names::new(Labels::From(1), 0);
    let namesake = OnceCell::new();
    let environment = Environment {
        plan,
        fuel: &fuel,
        target: Target::Arm,
        names: &names,
        graph: None,
        namesake: &namesake,
    };
    let mut back_end = NoGraph;
    // An assumption about `param`s alone may be what keeps the graph from being built. One that asks
    // about the graph fails here in another way, and is tested later.
    for start in assumptions {
        let outcome = Interpreter::new(&code, environment, &mut back_end).header_value(start);
        if let Some(error) = outcome.err().filter(|error| error.kind() == Code::Assumption) {
            return Err(error);
        }
    }
    let mut interpreter = Interpreter::new(&code, environment, &mut back_end);
    let mut arguments = Vec::new();
    for (start, value) in starts.into_iter().zip(line.values()) {
        arguments.push(environment.integer(&interpreter.header_value(start)?, value.span)?);
    }
    Ok(arguments)
}

/// The back end while the graph is still being worked out.
struct NoGraph;

impl NoGraph {
    fn refusal(word: &str) -> Diagnostic {
        Diagnostic::error(Code::Misplaced, format!("the `graph` line cannot depend on `{word}`"))
            .help("work out the shape from numbers and `param` lines alone")
    }
}

impl BackEnd for NoGraph {
    fn act(&mut self, _: &Environment<'_>, action: &Action) -> Result<(), Diagnostic> {
        Err(Self::refusal(action.verb.words()))
    }

    fn answer(&mut self, question: &Question<'_>) -> Result<Value, Diagnostic> {
        Err(Self::refusal(question.query.name()))
    }

    fn vertices(&self, _: &Environment<'_>, word: Word) -> Result<Vec<Vertex>, Diagnostic> {
        Err(Self::refusal(word.name()))
    }
}
