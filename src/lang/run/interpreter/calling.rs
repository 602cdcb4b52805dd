//! The instructions that call a built-in function, or pass a function on and call it later.

use std::rc::Rc;

use super::{Interpreter, parts};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::run::back_end::Question;
use crate::lang::run::call_faults::{check_built_in_arity, wrong_count};
use crate::lang::run::code::{Address, Instead};
use crate::lang::run::literal::{check_target, literal_vertex};
use crate::lang::run::value::{Function, Value};
use crate::lang::syntax::{BuiltIn, Expr, Query, Term};

/// Writing an edge of a shape is much less work than an instruction.
const EDGES_PER_FUEL: usize = 8;

impl Interpreter<'_, '_> {
    pub(super) fn built_in(&mut self, callee: BuiltIn, call: &Expr) -> Result<(), Diagnostic> {
        let answer = match callee {
            BuiltIn::Query(query) if query != Query::Product => self.query(query, call),
            _ => self.shape(callee, call),
        };
        let answer =
            answer.map_err(|error| error.or_label(self.environment.sources(), call.span))?;
        self.stack.truncate(self.stack.len() - parts(call).len());
        self.push_new(answer)?;
        self.announce_indexes()
    }

    fn query(&mut self, query: Query, call: &Expr) -> Result<Value, Diagnostic> {
        let written = parts(call);
        if matches!(query, Query::Reverse | Query::Without) {
            self.announce_items(self.top(written.len())[0].len().unwrap_or(0))?;
        }
        let environment = &self.environment;
        let arguments = &self.stack[self.stack.len() - written.len()..];
        let operand = |index: usize| (&arguments[index], written[index].span);
        match query {
            Query::Count
            | Query::First
            | Query::Last
            | Query::Min
            | Query::Max
            | Query::Sum
            | Query::Reverse
            | Query::Tuple => environment.list_query(query, operand(0)),
            Query::Abs => environment.abs(operand(0)),
            Query::Pow => environment.pow(operand(0), operand(1)),
            Query::Log2 => environment.log2(operand(0)),
            Query::Place => self.finder.place(environment, operand(0), operand(1)),
            Query::Without => self.finder.without(environment, operand(0), operand(1)),
            Query::NeighborsAmong => self.finder.neighbours(environment, operand(0), operand(1)),
            _ => {
                check_target(query.name(), query.targets(), environment.target)?;
                let span = call.span;
                self.back_end.answer(&Question { environment, query, span, arguments, written })
            }
        }
    }

    fn shape(&mut self, callee: BuiltIn, call: &Expr) -> Result<Value, Diagnostic> {
        let written = parts(call);
        let arguments = self.top(written.len());
        let blueprint = self.environment.blueprint(callee, arguments, written, call.span)?;
        self.environment.fuel.spend(blueprint.edges / EDGES_PER_FUEL)?;
        self.announce(blueprint.edges * size_of::<[u32; 2]>())?;
        Ok(Value::Shape(Rc::new(blueprint.build())))
    }

    /// Pushes the function that an argument names. A vertex or a word of that name hides it, as it
    /// did before functions could be passed; but not from the built-in library.
    pub(super) fn function(&mut self, routine: Option<u32>, name: &Expr) -> Result<(), Diagnostic> {
        let Term::Name(text, _) = &name.kind else { unreachable!("a function is passed by name") };
        let is_inner = routine.is_some_and(|number| self.code.routines[number as usize].is_inner);
        let base = match self.stack.pop_if(|_| is_inner) {
            Some(Value::Integer(base)) => Some(base as usize),
            _ => None,
        };
        let is_hidden = self.word_of(text, name.span).is_some()
            || literal_vertex(self.environment.names, name).is_some();
        let value = if is_hidden && !self.environment.plan.is_standard(name.span) {
            self.literal(name)?
        } else {
            Value::Function(Rc::new(Function { name: text.clone(), routine, base }))
        };
        self.push_new(value)
    }

    pub(super) fn call_variable(
        &mut self,
        call: &Expr,
        instead: Instead,
        return_to: Address,
    ) -> Result<(), Diagnostic> {
        let given = parts(call).len();
        let mut place = self.stack.len() - given - 1;
        let function = match self.stack.remove(place) {
            Value::Function(function) => function,
            other if instead == Instead::Nothing => return Err(self.no_function(call, &other)),
            _ => return Ok(()),
        };
        if instead == Instead::InnerFunction {
            place -= 1;
            self.stack.remove(place);
        }
        self.next = return_to;

        let Some(number) = function.routine else {
            let callee = BuiltIn::called(&function.name, given).expect("it was found by this name");
            check_built_in_arity(self.environment.plan, callee, given, call.span)?;
            return self.built_in(callee, call);
        };
        let signature = self.code.routines[number as usize].signature.expect("it has a name");
        if signature.parameters.len() != given {
            let sources = self.environment.sources();
            return Err(wrong_count(&function.name, signature.parameters.len(), given)
                .label(sources, call.span, "")
                .label(sources, signature.span, "defined here"));
        }
        if let Some(base) = function.base {
            self.stack.insert(place, Value::Integer(base as i64));
        }
        self.call(number, call.span)
    }

    #[cold]
    fn no_function(&self, call: &Expr, found: &Value) -> Diagnostic {
        let Term::Call(call, _) = &call.kind else { unreachable!("only a call calls") };
        let name = clip(&call.name);
        let message =
            format!("`{name}` is {}, and no function", found.describe(self.environment.names));
        let error = self.environment.error(Code::Type, call.span, message);
        match found {
            Value::Vertex(_) => error.note("a vertex hides a function of the same name"),
            _ if found.len().is_some() => error.help(format!("an item is written `{name}[i]`")),
            _ => error.help("pass a function by its bare name, as in `greedy_by(degree)`"),
        }
    }
}
