//! Finds the faults that can be seen without running the plan, in dead branches too: calls of what
//! is not there, wrong numbers of arguments, plainly wrong [types](super::types), and statements of
//! another target.

mod value;

use std::collections::{HashMap, HashSet};

use super::call_faults::{check_arity, unknown_strategy};
use super::definitions::{Definition, Definitions, File, StatementCallee, files, globals_of};
use super::literal::check_target;
use super::setting::Setting;
use super::types::{Need, Type};
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::lang::syntax::{
    Binder, Binding, Call, Expr, Kind, Loop, Plan, Statement, Term, Verb, visit,
};
use crate::limits;

#[derive(Default)]
pub(super) struct Findings {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

struct Checker<'a, 'p> {
    plan: &'p Plan,
    definitions: &'a Definitions<'p>,
    setting: &'a Setting<'a>,
    file: File,
    /// The strategy that is being checked.
    strategy: Option<Definition<'p>>,
    /// The types of the variables in scope, by their `Binding`.
    locals: Vec<Type>,
    globals: Vec<Type>,
    /// The functions inside blocks, by the span of their names.
    inner_functions: HashMap<Span, Definition<'p>>,
    /// What each function gives that has been checked.
    results: HashMap<*const Statement, Type>,
    called: HashSet<&'p str>,
    /// The latest list that is made of lists alone.
    flattened: Option<Span>,
    findings: Findings,
}

pub(super) fn check<'p>(
    plan: &'p Plan,
    definitions: &Definitions<'p>,
    setting: &Setting<'_>,
) -> Findings {
    let mut checker = Checker {
        plan,
        definitions,
        setting,
        file: File::Main,
        strategy: None,
        locals: Vec::new(),
        globals: Vec::new(),
        inner_functions: HashMap::new(),
        results: HashMap::new(),
        called: HashSet::new(),
        flattened: None,
        findings: Findings::default(),
    };
    checker.findings.errors.extend(definitions.duplicates(plan).take(limits::DIAGNOSTICS));
    // The built-in library is checked by its tests.
    for (file, statements) in files(plan).filter(|(file, _)| !matches!(file, File::Standard(_))) {
        checker.file = file;
        checker.globals.clear();
        match file {
            File::Main => statements.iter().for_each(|top| checker.statement(top)),
            _ => brought_in(statements, file).for_each(|top| checker.statement(top)),
        }
    }
    checker.warn_of_unused_strategies();
    checker.findings
}

/// The lines of a used file that can matter: its definitions, and the variables that those need.
fn brought_in(statements: &[Statement], file: File) -> impl Iterator<Item = &Statement> {
    let mut needed = HashSet::new();
    let mut lines = Vec::new();
    // A variable is used only below its line.
    for top in statements.iter().rev() {
        let is_needed = globals_of(top).any(|(number, _)| needed.contains(&number));
        if !is_needed && Definition::of(top, file).is_none() {
            continue;
        }
        lines.push(top);
        visit(std::slice::from_ref(top), &mut |statement| {
            for value in statement.values() {
                value.visit(&mut |part| {
                    if let Some(Binding::Global(number)) = part.variable() {
                        needed.insert(number);
                    }
                });
            }
        });
    }
    lines.into_iter().rev()
}

/// The errors that a plan has on any instance.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn call_faults(plan: &Plan) -> Vec<Diagnostic> {
    check(plan, &Definitions::new(plan), &Setting::default()).errors
}

impl<'p> Checker<'_, 'p> {
    /// The error is only made if it will be shown.
    fn report(&mut self, error: impl FnOnce(&Self) -> Diagnostic) {
        if self.findings.errors.len() < limits::DIAGNOSTICS {
            let error = error(self);
            self.findings.errors.push(error);
        }
    }

    fn report_any(&mut self, outcome: Result<(), Diagnostic>, span: Span) {
        if let Err(error) = outcome {
            self.report(|checker| error.or_label(&checker.plan.sources, span));
        }
    }

    fn statement(&mut self, statement: &'p Statement) {
        self.check_setting(statement);
        let height = self.locals.len();
        match &statement.kind {
            Kind::InlineGraph | Kind::Entrance(_) => return,
            Kind::Let(binding) => {
                let value = self.value(&binding.1);
                return self.bind(&binding.0, value);
            }
            Kind::Param(param) => {
                let default = self.value(&param.1);
                let is_set = self.setting.params.iter().any(|(name, _)| **name == *param.0.name);
                return self.bind(&param.0, if is_set { Type::ANY } else { default });
            }
            Kind::Function(function) => {
                let definition =
                    Definition { signature: &function.signature, statement, file: self.file };
                self.inner_functions.insert(function.signature.span, definition);
                self.locals.resize(height + function.signature.parameters.len(), Type::ANY);
                let mut result = function.body.as_ref().map_or(Type::ANY, |body| self.value(body));
                for inner in statement.body() {
                    match &inner.kind {
                        Kind::Result(value) => result = self.value(value),
                        _ => self.statement(inner),
                    }
                }
                self.results.insert(definition.identity(), result);
                return self.locals.truncate(height);
            }
            Kind::Strategy(signature) => {
                self.strategy = Definition::of(statement, self.file);
                self.locals.resize(signature.parameters.len(), Type::ANY);
            }
            Kind::Act(verb, values) => self.act(*verb, values, statement.span),
            Kind::Each(each) => {
                self.expect(&each.0, Need::Vertices);
                self.bind(&each.1, Type::PATH);
            }
            Kind::Resume(resume) => {
                for place in &resume.places {
                    self.expect(place, Need::Vertex);
                }
            }
            Kind::For(head) => self.loop_head(head),
            // A head that could not be read has left a stand-in without a place.
            Kind::If(test)
            | Kind::Else(Some(test))
            | Kind::While(test)
            | Kind::Assert(test)
            | Kind::Assume(test)
                if test.span != Span::default() =>
            {
                self.expect(test, Need::Test);
            }
            Kind::Agents(value) => self.budget(value),
            Kind::GraphValue(value) => self.graph_line(value),
            Kind::Print(values) => self.any_values(values),
            Kind::Call(call) => self.strategy_call(call, statement.span),
            _ => {}
        }
        for inner in statement.body() {
            self.statement(inner);
        }
        self.locals.truncate(height);
        if matches!(statement.kind, Kind::Strategy(_)) {
            self.strategy = None;
        }
    }

    /// Whether the statement suits the instance, and the files that were loaded.
    fn check_setting(&mut self, statement: &Statement) {
        let Some(instance) = &self.setting.instance else { return };
        let search = Verb::Sweep.targets();
        let outcome = match &statement.kind {
            // A strategy for another target does no harm until it is called.
            _ if self.strategy.is_some() => Ok(()),
            Kind::Act(verb, _) => check_target(verb.words(), verb.targets(), instance.target),
            Kind::Each(_) => check_target("sweep", search, instance.target),
            Kind::Agents(_) => check_target("agents", search, instance.target),
            Kind::Entrance(_) => check_target("entrance", search, instance.target),
            Kind::Crew(_) => check_target("crew", search, instance.target),
            Kind::Resume(_) => check_target("resume", search, instance.target),
            Kind::Case(number) if !(1..=instance.case_count).contains(&(*number as usize)) => {
                let cases = count(instance.case_count, "case");
                Err(Diagnostic::error(Code::UnknownCase, format!("there is no case {number}"))
                    .note(format!("the instance has {cases}, counted from 1")))
            }
            Kind::Use(path) if self.plan.libraries.is_none() => {
                Err(Diagnostic::error(Code::Use, format!("`{}` has not been loaded", clip(path)))
                    .help("call `Plan::load_uses` before compiling"))
            }
            _ => Ok(()),
        };
        self.report_any(outcome, statement.span);
    }

    /// It is worked out before the first step, when only the top level's names have a meaning.
    fn budget(&mut self, value: &'p Expr) {
        self.expect(value, Need::Number);
        let outer_variables = self.locals.len() as u32;
        let mut local = None;
        value.visit(&mut |part| {
            let is_local = match (part.variable(), &part.kind) {
                (Some(Binding::Local(slot)), Term::Name(..)) => slot < outer_variables,
                (Some(Binding::Function(_)), _) => true,
                (_, Term::Call(_, in_reach)) => in_reach.function.is_some(),
                _ => false,
            };
            if is_local {
                local = Some(part.span);
            }
        });
        if let Some(span) = local {
            let message = "a budget can use only the variables and functions of the top level";
            let error = Diagnostic::error(Code::Misplaced, message);
            self.report_any(Err(error.help("move the `let` out of the `case`")), span);
        }
    }

    fn bind(&mut self, binder: &Binder, value: Type) {
        let (variables, slot) = match binder.binding {
            Binding::Local(slot) => (&mut self.locals, slot),
            Binding::Global(slot) => (&mut self.globals, slot),
            Binding::Free | Binding::Function(_) => return,
        };
        variables.resize(slot as usize, Type::ANY);
        variables.push(value);
        for part in &binder.parts {
            self.bind(part, value.item());
        }
    }

    fn act(&mut self, verb: Verb, values: &'p [Expr], span: Span) {
        if verb == Verb::Recurse {
            if let Some(strategy) = self.strategy {
                self.report_any(check_arity(self.plan, strategy, values.len(), span), span);
            }
            return self.any_values(values);
        }
        for (index, value) in values.iter().enumerate() {
            let is_start = verb == Verb::RouteThrough && index == 0;
            self.expect(value, if is_start { Need::Vertex } else { Need::Vertices });
        }
    }

    fn strategy_call(&mut self, call: &'p Call, span: Span) {
        if self.strategy.is_none_or(|caller| caller.signature.name != call.name) {
            self.called.insert(&call.name);
        }
        match self.definitions.statement_callee(call, self.file) {
            Some(StatementCallee::Strategy(callee)) => {
                self.report_any(check_arity(self.plan, callee, call.arguments.len(), span), span);
            }
            Some(StatementCallee::Assert) => {
                self.expect(&call.arguments[0], Need::Test);
                return;
            }
            Some(StatementCallee::Print) => {}
            None => self.report(|checker| unknown_strategy(checker.plan, call)),
        }
        self.any_values(&call.arguments);
    }

    /// It leaves the variable in scope.
    fn loop_head(&mut self, head: &'p Loop) {
        let list = self.expect(&head.list, Need::List);
        self.bind(&head.variable, list.item());
        if let Some(filter) = &head.filter {
            self.expect(filter, Need::Test);
        }
        for key in &head.keys {
            self.expect(key, Need::Key);
        }
    }

    fn any_values(&mut self, values: &'p [Expr]) {
        for value in values {
            self.value(value);
        }
    }

    fn warn_of_unused_strategies(&mut self) {
        let sources = &self.plan.sources;
        for statement in &self.plan.statements {
            let Kind::Strategy(signature) = &statement.kind else { continue };
            let has_room = self.findings.warnings.len() < limits::DIAGNOSTICS;
            if has_room
                && sources.in_main(signature.span)
                && !self.called.contains(&*signature.name)
            {
                let name = clip(&signature.name);
                let message = format!("the strategy `{name}` is never called");
                let warning = Diagnostic::warning(Code::UnusedStrategy, message)
                    .label(sources, signature.span, "")
                    .help(format!("call it as `{name}(…)`, or remove it"));
                self.findings.warnings.push(warning);
            }
        }
    }
}
