//! Lowers expressions. Each leaves one value on the stack.

use super::Lowerer;
use crate::diagnostic::Span;
use crate::lang::run::code::{Address, Instruction};
use crate::lang::syntax::{Binding, Conditional, Expr, Loop, Op, Term, Word};

impl<'p> Lowerer<'_, 'p> {
    pub(super) fn value(&mut self, expr: &'p Expr) {
        let height = self.height;
        self.unnoted_value(expr);
        debug_assert_eq!(self.height, height + 1);
        if self.is_noting && !matches!(expr.kind, Term::Brackets(_)) && !is_constant(expr) {
            self.emit(Instruction::Note(expr), 0);
        }
    }

    pub(super) fn unnoted_value(&mut self, expr: &'p Expr) {
        let height = self.height;
        let instruction = match &expr.kind {
            Term::Number(number) => Instruction::Integer(*number),
            Term::Name(_, binding) => self.variable(*binding, expr),
            Term::Quoted(_) | Term::Decimal(_) => Instruction::Literal(expr),
            Term::Path(stops) if stops.iter().all(Expr::is_label) => Instruction::Literal(expr),
            Term::Path(parts) | Term::List(parts) | Term::Tuple(parts) => {
                parts.iter().for_each(|part| self.value(part));
                match expr.kind {
                    Term::Path(_) => Instruction::Path(expr),
                    Term::List(_) => Instruction::List(expr),
                    _ => Instruction::Tuple(expr),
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
            Term::Call(call, in_reach) => return self.function_call(expr, call, **in_reach),
            Term::Conditional(conditional) => return self.conditional(conditional),
            Term::Chain(chain) => return self.chain(chain),
        };
        self.emit(instruction, height as isize + 1 - self.height as isize);
    }

    /// The instruction that gives the value of a name.
    pub(super) fn variable(&mut self, binding: Binding, name: &'p Expr) -> Instruction<'p> {
        let found = match binding {
            Binding::Local(slot) => self.variables.get(slot as usize).map(|&offset| {
                let outside = self.enclosing.iter().filter(|&&count| (slot as usize) < count);
                match outside.count() as u32 {
                    0 => Instruction::Local(offset),
                    levels => Instruction::Enclosing { levels, offset },
                }
            }),
            Binding::Global(number) => {
                self.global_number(number).map(|number| Instruction::Global(number, name))
            }
            Binding::Free | Binding::Function(_) => Some(Instruction::Literal(name)),
        };
        found.unwrap_or(Instruction::Refused)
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
    pub(super) fn gather(&mut self, heads: &'p [Loop], value: Option<&'p Expr>, span: Span) {
        self.emit(Instruction::StartGathering, 0);
        self.gathering_loop(heads, 0, value);
        self.emit(Instruction::FinishGathering { span, is_flat: value.is_some() }, 1);
    }

    /// The loop with this index, and those inside it.
    fn gathering_loop(&mut self, heads: &'p [Loop], index: usize, value: Option<&'p Expr>) {
        let head = &heads[index];
        self.value(&head.list);
        self.emit(Instruction::StartLoop(head.list.span), 1);
        self.emit(Instruction::PayForItems, 0);
        let was_noting = std::mem::take(&mut self.is_noting);
        self.each_item(|lowerer| {
            lowerer.declare(&head.variable, true);
            let skip = head.filter.as_ref().map(|filter| lowerer.jump_if(filter, false));
            if index + 1 < heads.len() {
                lowerer.gathering_loop(heads, index + 1, value);
            } else {
                lowerer.gather_one(head, value, heads.len() == 1);
            }
            if let Some(skip) = skip {
                lowerer.land(skip);
            }
        });
        self.is_noting = was_noting;
    }

    fn gather_one(&mut self, head: &'p Loop, value: Option<&'p Expr>, is_only_loop: bool) {
        let item = self.height - 1 - head.variable.parts.len() as u32;
        head.keys.iter().for_each(|key| self.value(key));
        match value {
            Some(value) => self.value(value),
            None => {
                self.emit(Instruction::Local(item), 1);
            }
        }
        self.emit(Instruction::Gather { head, is_only_loop }, -1 - head.keys.len() as isize);
    }
}

/// Whether it reads neither a variable nor the instance.
fn is_constant(expr: &Expr) -> bool {
    let mut is_constant = true;
    expr.visit(&mut |part| {
        is_constant &= match &part.kind {
            Term::Name(name, Binding::Free) => Word::named(name) != Some(Word::Optimum),
            Term::Call(..) | Term::Name(..) => false,
            _ => true,
        };
    });
    is_constant
}
