//! Lowers expressions. Each leaves one value on the stack.

use super::Lowerer;
use crate::diagnostic::Span;
use crate::lang::run::code::{Address, Instruction};
use crate::lang::run::definitions::{File, ValueCallee};
use crate::lang::syntax::{Binding, Call, Conditional, Expr, Loop, Op, Term};

impl<'p> Lowerer<'_, 'p> {
    pub(super) fn value(&mut self, expr: &'p Expr) {
        let height = self.height;
        self.unnoted_value(expr);
        debug_assert_eq!(self.height, height + 1);
        let is_self_evident = matches!(expr.kind, Term::Name(_, Binding::Free) | Term::Brackets(_));
        if self.is_noting && !is_self_evident && !is_constant(expr) {
            self.emit(Instruction::Note(expr), 0);
        }
    }

    pub(super) fn unnoted_value(&mut self, expr: &'p Expr) {
        let height = self.height;
        let instruction = match &expr.kind {
            Term::Number(number) => Instruction::Integer(*number),
            Term::Name(_, Binding::Local(slot)) => match self.variables.get(*slot as usize) {
                Some(&offset) if self.enclosing.is_some_and(|count| (*slot as usize) < count) => {
                    Instruction::Enclosing(offset)
                }
                Some(&offset) => Instruction::Local(offset),
                None => Instruction::Refused,
            },
            Term::Name(_, Binding::Global(number)) if self.file == File::Main => {
                Instruction::Global(*number, expr)
            }
            Term::Name(_, Binding::Global(_)) => Instruction::ForeignGlobal(expr),
            Term::Name(_, Binding::Free) | Term::Quoted(_) | Term::Decimal(_) => {
                Instruction::Literal(expr)
            }
            Term::Path(stops) if stops.iter().all(Expr::is_label) => Instruction::Literal(expr),
            Term::Path(parts) | Term::List(parts) => {
                parts.iter().for_each(|part| self.value(part));
                if matches!(expr.kind, Term::Path(_)) {
                    Instruction::Path(expr)
                } else {
                    Instruction::List(expr)
                }
            }
            Term::Index(parts) => {
                parts.iter().for_each(|part| self.value(part));
                Instruction::Index(parts)
            }
            Term::Negate(inner) => {
                self.value(inner);
                Instruction::Negate(expr)
            }
            Term::Not(inner) => {
                self.value(inner);
                Instruction::Not(inner.span)
            }
            Term::Brackets(inner) => return self.value(inner),
            Term::Comprehension(parts) => return self.gather(&parts.1, Some(&parts.0), expr.span),
            Term::Call(call, inner) => return self.function_call(expr, call, *inner),
            Term::Conditional(conditional) => return self.conditional(conditional),
            Term::Chain(chain) => return self.chain(chain),
        };
        self.emit(instruction, height as isize + 1 - self.height as isize);
    }

    fn function_call(&mut self, expr: &'p Expr, call: &'p Call, inner: Option<Span>) {
        let routine = match (inner, self.definitions.value_callee(&call.name, self.file)) {
            (Some(name), _) => self.inner_functions.get(&name).copied(),
            (None, Some(ValueCallee::Function(function))) => Some(self.routine_of(function)),
            (None, Some(ValueCallee::Query(query)))
                if query.parameters().len() == call.arguments.len() =>
            {
                call.arguments.iter().for_each(|argument| self.value(argument));
                self.emit(Instruction::Query(query, expr), 1 - call.arguments.len() as isize);
                return;
            }
            _ => None,
        };
        match routine {
            Some(routine) => self.call(routine, &call.arguments, expr.span, 1),
            None => {
                self.emit(Instruction::Refused, 1);
            }
        }
    }

    fn conditional(&mut self, conditional: &'p Conditional) {
        let mut exits = Vec::new();
        for (test, value) in &conditional.arms {
            let skip = self.jump_if(test, false);
            self.value(value);
            exits.push(self.emit(Instruction::Jump(0), -1));
            self.land(skip);
        }
        self.value(&conditional.otherwise);
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    fn chain(&mut self, chain: &'p (Expr, Vec<(Op, Expr)>)) {
        let (first, rest) = chain;
        let op = rest[0].0;
        if !matches!(op, Op::And | Op::Or) {
            self.value(first);
            for (index, (_, operand)) in rest.iter().enumerate() {
                self.value(operand);
                self.emit(Instruction::Binary(index as u32, chain), -1);
            }
            return;
        }
        // One true operand decides an `or`, and one false operand an `and`.
        let decisive = op == Op::Or;
        let operands = [first].into_iter().chain(rest.iter().map(|(_, operand)| operand));
        let decided: Vec<Address> =
            operands.map(|operand| self.jump_if(operand, decisive)).collect();
        self.emit(Instruction::Truth(!decisive), 1);
        let exit = self.emit(Instruction::Jump(0), -1);
        decided.into_iter().for_each(|jump| self.land(jump));
        self.emit(Instruction::Truth(decisive), 1);
        self.land(exit);
    }

    /// The list of a comprehension, or without a `value` the items that a `for` runs over.
    pub(super) fn gather(&mut self, head: &'p Loop, value: Option<&'p Expr>, span: Span) {
        self.value(&head.list);
        self.emit(Instruction::StartLoop(head.list.span), 1);
        self.emit(Instruction::StartGathering, 0);
        let was_noting = std::mem::take(&mut self.is_noting);
        self.each_item(|lowerer| {
            lowerer.declare(&head.variable, true);
            let item = lowerer.height - 1;
            let skip = head.filter.as_ref().map(|filter| lowerer.jump_if(filter, false));
            head.keys.iter().for_each(|key| lowerer.value(key));
            match value {
                Some(value) => lowerer.value(value),
                None => {
                    lowerer.emit(Instruction::Local(item), 1);
                }
            }
            lowerer.emit(Instruction::Gather(head), -1 - head.keys.len() as isize);
            if let Some(skip) = skip {
                lowerer.land(skip);
            }
        });
        self.is_noting = was_noting;
        self.emit(Instruction::FinishGathering(span), 1);
    }
}

/// Whether it reads neither a variable nor the instance.
fn is_constant(expr: &Expr) -> bool {
    let mut is_constant = true;
    expr.visit(&mut |part| {
        is_constant &= !matches!(
            part.kind,
            Term::Call(..) | Term::Name(_, Binding::Local(_) | Binding::Global(_))
        );
    });
    is_constant
}
