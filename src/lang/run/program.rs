//! A plan that is checked and lowered, ready to run on each case of one instance.

use std::collections::HashMap;

use super::back_end::BackEnd;
use super::check::{Findings, check};
use super::code::{Address, Lowered};
use super::definitions::Definitions;
use super::environment::Environment;
use super::interpreter::Interpreter;
use super::literal_faults::literal_faults;
use super::lower::Lowerer;
use super::params::check_param_names;
use super::setting::Setting;
use crate::agents::Budget;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::lang::syntax::{Kind, Plan, Statement};
use crate::limits;

/// Top-level statements that run together: a `case`, or a run of those that apply to every case.
#[derive(Clone, Copy)]
struct Section<'p> {
    statements: &'p [Statement],
    start: Address,
    /// Its `agents` line, and the address of that line's value.
    budget: Option<(&'p Statement, Address)>,
}

pub(crate) struct Program<'p> {
    pub plan: &'p Plan,
    /// What keeps the plan from starting.
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    code: Lowered<'p>,
    /// The address of each `assume` line's test.
    assumptions: Vec<Address>,
    common: Vec<Section<'p>>,
    /// By the case's number, so that many cases do not each scan them all.
    by_case: HashMap<u32, Vec<Section<'p>>>,
}

/// How one case went, as far as the interpreter knows.
pub(crate) struct Ran {
    pub error: Option<Diagnostic>,
    /// The last statement that applies to the case, or its closing brace.
    pub end: Span,
    pub budget: Option<Budget>,
    pub printed: Vec<String>,
    /// A note for the error, if the case turns out to have one.
    pub hint: Option<String>,
}

impl<'p> Program<'p> {
    pub fn new(plan: &'p Plan, setting: &Setting<'_>) -> Self {
        let definitions = Definitions::new(plan);
        let mut findings = check(plan, &definitions, setting);
        findings.errors.extend(check_param_names(plan, setting.params).err());

        let mut lowerer = Lowerer::new(&plan.statements, &definitions, setting.params);
        let assumptions = lowerer.assumptions(&plan.statements);
        let mut common = Vec::new();
        let mut by_case: HashMap<u32, Vec<Section<'p>>> = HashMap::new();
        let is_case = |statement: &Statement| matches!(statement.kind, Kind::Case(_));
        for statements in plan.statements.chunk_by(|a, b| !is_case(a) && !is_case(b)) {
            let (sections, lines) = match statements[0].kind {
                Kind::Case(number) => (by_case.entry(number).or_default(), statements[0].body()),
                _ if statements.iter().all(Statement::is_inert) => continue,
                _ => (&mut common, statements),
            };
            let start = lowerer.section(statements);
            let budget = lines.iter().find_map(|line| match &line.kind {
                Kind::Agents(value) => Some((line, lowerer.header_value(line, value))),
                _ => None,
            });
            sections.push(Section { statements, start, budget });
        }
        let code = lowerer.finish();
        let Findings { errors, warnings } = findings;
        Self { plan, errors, warnings, code, assumptions, common, by_case }
    }

    /// The `case` blocks of a case that is counted from 0.
    fn own_sections(&self, case: usize) -> &[Section<'p>] {
        self.by_case.get(&(case as u32 + 1)).map_or(&[], |sections| sections)
    }

    /// All that apply to a case, in the order of the text.
    fn sections(&self, case: usize) -> Vec<Section<'p>> {
        let mut sections = [&self.common[..], self.own_sections(case)].concat();
        sections.sort_by_key(|section| section.start);
        sections
    }

    /// Runs a plan without errors on a case that is counted from 0.
    pub fn run(
        &self,
        case: usize,
        environment: Environment<'_>,
        back_end: &mut dyn BackEnd,
    ) -> Ran {
        let sections = self.sections(case);
        environment.fuel.forget_live();
        let mut interpreter = Interpreter::new(&self.code, environment, back_end);
        let mut budget = None;
        let assumed = self
            .assumptions
            .iter()
            .try_for_each(|&start| interpreter.header_value(start).map(drop));
        let found = assumed.and_then(|()| self.budget(case, &environment, &mut interpreter));
        let outcome = found.and_then(|found| {
            budget = found;
            if let Some(budget) = budget {
                interpreter.back_end().set_budget(budget);
            }
            interpreter.set_foreign_globals()?;
            sections.iter().try_for_each(|section| interpreter.run(section.start))
        });
        let mut statements = sections.iter().flat_map(|section| section.statements);
        let last = statements.rfind(|statement| !statement.is_inert());
        let end = last.map_or(Span { start: 0, end: 1 }, Statement::ending);
        let place = interpreter.falling_range.and_then(|range| self.plan.sources.place(range));
        let hint = place.map(|place| {
            format!("the range at {place} was empty: a range only counts up, and `reverse` turns one round")
        });
        Ran { hint, error: outcome.err(), end, budget, printed: interpreter.printout.lines }
    }

    /// A budget holds for the whole case, wherever its line stands. A case's own wins.
    fn budget(
        &self,
        case: usize,
        environment: &Environment<'_>,
        interpreter: &mut Interpreter<'_, 'p>,
    ) -> Result<Option<Budget>, Diagnostic> {
        let mut sections = self.own_sections(case).iter().chain(&self.common);
        let Some((line, start)) = sections.find_map(|section| section.budget) else {
            return Ok(None);
        };
        let span = line.values().next().map_or(line.span, |value| value.span);
        let number = environment.integer(&interpreter.header_value(start)?, span)?;
        let agents = u32::try_from(number).map_err(|_| {
            environment.error(
                Code::Arithmetic,
                span,
                format!("{number} cannot be a number of agents"),
            )
        })?;
        Ok(Some(Budget { agents, span: line.span }))
    }

    /// The errors that kept a case from starting or from ending, with what else can be seen to be
    /// wrong: unknown vertices and missing edges that are written out, and empty ranges.
    pub fn with_other_faults(
        &self,
        case: usize,
        environment: &Environment<'_>,
        mut errors: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        // A plan that is not meant for the instance may well name vertices that it lacks.
        if errors.iter().any(|error| error.kind() == Code::Assumption) {
            return errors;
        }
        let places: Vec<_> = errors.iter().map(Diagnostic::position).collect();
        let sections = self.sections(case);
        let statements = sections.iter().flat_map(|section| section.statements);
        let others = literal_faults(environment, statements);
        errors.extend(others.into_iter().filter(|other| !places.contains(&other.position())));
        if !self.errors.is_empty() {
            errors.sort_by_key(Diagnostic::position);
        }
        errors.extend(
            self.warnings.iter().filter(|warning| warning.kind() == Code::EmptyRange).cloned(),
        );
        errors.truncate(limits::DIAGNOSTICS);
        errors
    }
}
