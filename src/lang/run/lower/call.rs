//! Lowers calls of functions, and functions that are named as arguments.

use super::Lowerer;
use crate::lang::run::code::{Instead, Instruction};
use crate::lang::run::definitions::ValueCallee;
use crate::lang::syntax::{Binding, BuiltIn, Call, Expr, InReach, Term};

#[derive(Clone, Copy)]
enum Callee {
    Routine(u32),
    /// A function inside a block, and how many functions further out in the text that block is.
    Inner {
        routine: u32,
        levels: u32,
    },
    BuiltIn(BuiltIn),
}

impl<'p> Lowerer<'_, 'p> {
    /// `inner` is the start of the name of a function inside a block, if one is in reach.
    fn callee(&mut self, name: &str, inner: Option<u32>, given: usize) -> Option<Callee> {
        if let Some(start) = inner {
            let &(routine, level) = self.inner_functions.get(&start)?;
            return Some(Callee::Inner { routine, levels: (self.enclosing.len() - level) as u32 });
        }
        Some(match self.definitions.value_callee(name, given, self.file)? {
            ValueCallee::Function(function) => Callee::Routine(self.routine_of(function)),
            ValueCallee::BuiltIn(built_in) => Callee::BuiltIn(built_in),
        })
    }

    fn takes(&self, callee: Callee, given: usize) -> bool {
        match callee {
            Callee::Routine(routine) | Callee::Inner { routine, .. } => {
                let signature = self.code.routines[routine as usize].signature;
                signature.is_some_and(|signature| signature.parameters.len() == given)
            }
            Callee::BuiltIn(built_in) => built_in.takes(given),
        }
    }

    pub(super) fn function_call(&mut self, expr: &'p Expr, call: &'p Call, in_reach: InReach) {
        let height = self.height;
        let given = call.arguments.len();
        let callee = self.callee(&call.name, in_reach.function.map(|name| name.start), given);
        let callee = callee.filter(|&callee| self.takes(callee, given));
        let instead = match callee {
            None => Instead::Nothing,
            Some(Callee::Inner { levels, .. }) => {
                self.emit(Instruction::Base(levels), 1);
                Instead::InnerFunction
            }
            Some(_) => Instead::Function,
        };
        let variable = self.variable_to_call(in_reach.variable, expr);
        if let Some(variable) = variable {
            self.emit(variable, 1);
        }
        for argument in &call.arguments {
            match callee {
                Some(Callee::BuiltIn(_)) if variable.is_none() => self.value(argument),
                _ => self.argument(argument),
            }
        }
        let by_variable = variable
            .map(|_| self.emit(Instruction::CallVariable { call: expr, instead, to: 0 }, -1));
        let by_name = match callee {
            Some(Callee::Routine(routine) | Callee::Inner { routine, .. }) => {
                Instruction::Call(routine, expr.span)
            }
            Some(Callee::BuiltIn(built_in)) => Instruction::BuiltIn(built_in, expr),
            None => Instruction::Refused,
        };
        self.emit(by_name, height as isize + 1 - self.height as isize);
        if let Some(jump) = by_variable {
            self.land(jump);
        }
    }

    /// The instruction that gives a variable which may hold a function. Only an argument can be a
    /// function's name, so a top-level variable is no function unless nothing else could be meant.
    fn variable_to_call(&mut self, binding: Binding, call: &'p Expr) -> Option<Instruction<'p>> {
        let Term::Call(written, _) = &call.kind else { return None };
        match binding {
            Binding::Local(slot) if slot as usize >= self.variables.len() => None,
            Binding::Local(_) => Some(self.variable(binding, call)),
            Binding::Global(_) if self.callee(&written.name, None, 0).is_none() => {
                Some(self.variable(binding, call))
            }
            _ => None,
        }
    }

    /// A value, or the name of a function.
    pub(super) fn argument(&mut self, expr: &'p Expr) {
        let callee = match &expr.kind {
            Term::Name(name, Binding::Free) => self.callee(name, None, 0),
            Term::Name(name, Binding::Function(start)) => self.callee(name, Some(*start), 0),
            _ => None,
        };
        let Some(callee) = callee else { return self.value(expr) };
        match callee {
            Callee::Routine(routine) => self.emit(Instruction::Function(routine, expr), 1),
            Callee::Inner { routine, levels } => {
                self.emit(Instruction::Base(levels), 1);
                self.emit(Instruction::Function(routine, expr), 0)
            }
            Callee::BuiltIn(_) => self.emit(Instruction::BuiltInFunction(expr), 1),
        };
    }
}
