//! Lowers statements.

use super::Lowerer;
use crate::diagnostic::Code;
use crate::lang::run::code::{Instruction, Routine};
use crate::lang::run::definitions::{Definition, StatementCallee, globals_of};
use crate::lang::syntax::{Binding, Call, Expr, Function, Kind, Loop, Statement, Term, Verb};

impl<'p> Lowerer<'_, 'p> {
    pub(super) fn block(&mut self, statements: &'p [Statement]) {
        let outer_variables = self.variables.len();
        let mut rest = statements.iter().filter(|statement| !statement.is_layout()).peekable();
        while let Some(statement) = rest.next() {
            if matches!(statement.kind, Kind::If(_)) {
                let others =
                    std::iter::from_fn(|| rest.next_if(|arm| matches!(arm.kind, Kind::Else(_))));
                self.arms([statement].into_iter().chain(others));
            } else {
                self.statement(statement);
            }
        }
        self.unbind(self.variables.len() - outer_variables);
    }

    /// Lowers a statement's block. The instructions after it belong to the statement again.
    fn body(&mut self, statement: &'p Statement) {
        self.block(statement.body());
        self.attribute_to(statement.span);
    }

    fn arms(&mut self, arms: impl Iterator<Item = &'p Statement>) {
        let mut exits = Vec::new();
        for arm in arms {
            self.attribute_to(arm.span);
            let skip = arm.values().next().map(|test| self.jump_if(test, false));
            self.body(arm);
            if let Some(skip) = skip {
                exits.push(self.emit(Instruction::Jump(0), 0));
                self.land(skip);
            }
        }
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    fn statement(&mut self, statement: &'p Statement) {
        self.attribute_to(statement.span);
        match &statement.kind {
            Kind::Act(Verb::Recurse, arguments) => {
                self.call(self.routine, arguments, statement.span)
            }
            Kind::Act(..) => {
                self.act(statement);
                if let Some(block) = &statement.block {
                    self.block(&block.statements);
                    self.emit(Instruction::EndGuard(block.close), 0);
                }
            }
            Kind::Literal { .. } => {
                self.emit(Instruction::LiteralStatements(statement.span), 0);
            }
            Kind::Each(each) => {
                self.act(statement);
                let next = self.emit(Instruction::NextBranch(0), 1);
                self.repeat(next, |lowerer| {
                    lowerer.declare(&each.1, true);
                    lowerer.body(statement);
                });
            }
            Kind::Resume(resume) => {
                resume.places.iter().for_each(|place| self.value(place));
                let growth = -(resume.places.len() as isize);
                self.emit(Instruction::Resume(statement), growth);
            }
            Kind::For(head) => self.for_loop(statement, head),
            Kind::While(test) => {
                let start = self.here();
                let exit = self.jump_if(test, false);
                self.emit(Instruction::BoardVersion, 1);
                self.body(statement);
                self.emit(Instruction::CheckProgress(statement.span), -1);
                self.emit(Instruction::Jump(start), 0);
                self.land(exit);
            }
            Kind::Let(binding) if matches!(binding.0.binding, Binding::Local(_)) => {
                self.value(&binding.1);
                self.bind();
                self.declare(&binding.0, false);
            }
            Kind::Let(_) | Kind::Param(_) => {
                for (number, _) in globals_of(statement) {
                    let routine = self.code.globals[number as usize].expect("each has a routine");
                    self.emit(Instruction::Call(routine, statement.span), 1);
                    self.emit(Instruction::Pop(1), -1);
                }
            }
            Kind::Function(function) => {
                let definition =
                    Definition { signature: &function.signature, statement, file: self.file };
                if !self.definitions.is_top_level(definition) {
                    self.inner_function(statement, function);
                }
            }
            Kind::Result(value) => {
                self.value(value);
                self.emit(Instruction::Return, -1);
            }
            Kind::Assert(test) => self.assert(test, Code::Assertion),
            Kind::Print(_) => self.print(statement),
            Kind::Call(call) => self.strategy_call(statement, call),
            Kind::Case(_) => self.block(statement.body()),
            _ => {}
        }
    }

    /// It is lowered where it stands, among the variables of its block, and jumped over.
    fn inner_function(&mut self, statement: &'p Statement, function: &'p Function) {
        let skip = self.emit(Instruction::Jump(0), 0);
        let signature = Some(&function.signature);
        let routine = Routine { start: self.here(), is_inner: true, signature, is_strategy: false };
        let number = self.code.routines.len() as u32;
        self.inner_functions.insert(function.signature.span.start, (number, self.enclosing.len()));
        self.code.routines.push(routine);

        let outer_height = self.height;
        let outer_variables = self.variables.len();
        self.enclosing.push(outer_variables);
        self.height = routine.argument_count() as u32;
        self.variables.extend(1..self.height);
        self.function_body(statement);

        self.variables.truncate(outer_variables);
        self.height = outer_height;
        self.enclosing.pop();
        self.land(skip);
    }

    fn act(&mut self, statement: &'p Statement) {
        let height = self.height;
        statement.values().for_each(|value| self.value(value));
        self.emit(Instruction::Act(statement), height as isize - self.height as isize);
    }

    fn for_loop(&mut self, statement: &'p Statement, head: &'p Loop) {
        if head.filter.is_some() || !head.keys.is_empty() {
            self.gather(std::slice::from_ref(head), None, head.list.span);
        } else {
            self.value(&head.list);
        }
        self.emit(Instruction::StartLoop(head.list.span), 1);
        self.each_item(|lowerer| {
            lowerer.declare(&head.variable, true);
            lowerer.body(statement);
        });
    }

    pub(super) fn assert(&mut self, test: &'p Expr, code: Code) {
        self.is_noting = true;
        self.unnoted_value(test);
        self.is_noting = false;
        self.emit(Instruction::Assert(test.span, code), -1);
    }

    fn print(&mut self, statement: &'p Statement) {
        let height = self.height;
        for value in statement.values().filter(|value| !matches!(value.kind, Term::Quoted(_))) {
            self.value(value);
        }
        self.emit(Instruction::Print(statement), height as isize - self.height as isize);
    }

    fn strategy_call(&mut self, statement: &'p Statement, call: &'p Call) {
        match self.definitions.statement_callee(call, self.file) {
            Some(StatementCallee::Strategy(strategy)) => {
                let routine = self.routine_of(strategy);
                self.call(routine, &call.arguments, statement.span);
            }
            Some(StatementCallee::Print) => self.print(statement),
            Some(StatementCallee::Assert) => self.assert(&call.arguments[0], Code::Assertion),
            None => {
                self.emit(Instruction::Refused, 0);
            }
        }
    }
}
