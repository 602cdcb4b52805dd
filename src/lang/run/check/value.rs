//! Finds the type of each expression, and reports one that cannot be right where it stands.

use super::Checker;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::canonical_number;
use crate::lang::run::call_faults::{check_arity, check_query_arity, unknown_function};
use crate::lang::run::definitions::ValueCallee;
use crate::lang::run::literal::{bare_word, labelled_vertex};
use crate::lang::run::types::{Need, Sort, Type, result_of};
use crate::lang::syntax::scanner::Label;
use crate::lang::syntax::{Binding, Call, Expr, Op, Term, Word};
use crate::limits;

impl<'p> Checker<'_, 'p> {
    pub(super) fn expect(&mut self, expr: &'p Expr, need: Need) -> Type {
        let found = self.value(expr);
        if matches!(expr.kind, Term::Decimal(_))
            && matches!(need, Need::Vertex | Need::Vertices | Need::Region)
        {
            self.report(|checker| {
                let error = checker.mismatch(expr, need.describe(), found);
                error.help("if it is the name of a vertex, put it in quotes")
            });
        } else if !found.meets(need) {
            self.report(|checker| checker.mismatch(expr, need.describe(), found));
            return Type::ANY;
        }
        found
    }

    fn mismatch(&self, expr: &Expr, wanted: &str, found: Type) -> Diagnostic {
        let found = match &expr.kind {
            Term::Number(number) => format!("the number {number}"),
            Term::Decimal(number) => format!("the number {}", clip(number)),
            _ => found.describe().to_owned(),
        };
        let error = Diagnostic::error(Code::Type, format!("expected {wanted}, found {found}"));
        error.label(&self.plan.sources, expr.span, "")
    }

    pub(super) fn value(&mut self, expr: &'p Expr) -> Type {
        let variable =
            |types: &[Type], slot: &u32| types.get(*slot as usize).copied().unwrap_or(Type::ANY);
        match &expr.kind {
            Term::Number(_) | Term::Decimal(_) => Type::NUMBER,
            Term::Quoted(text) if canonical_number(text).is_some() => Type::NUMBER,
            Term::Quoted(_) => Type::VERTEX,
            Term::Name(_, Binding::Local(slot)) => variable(&self.locals, slot),
            Term::Name(_, Binding::Global(slot)) => variable(&self.globals, slot),
            Term::Name(name, Binding::Free) => self.free_name(name),
            Term::List(parts) => {
                let types = parts.iter().map(|part| self.value(part).gathered());
                types.reduce(Type::or).unwrap_or(Type::ListOf(Sort::Any))
            }
            Term::Comprehension(comprehension) => {
                let height = self.locals.len();
                self.loop_head(&comprehension.1);
                let item = self.value(&comprehension.0);
                self.locals.truncate(height);
                item.gathered()
            }
            Term::Path(stops) => {
                for stop in stops.iter().filter(|stop| !stop.is_label()) {
                    self.expect(stop, Need::Vertices);
                }
                Type::PATH
            }
            Term::Call(call, inner) => self.function_call(call, *inner, expr.span),
            Term::Index(parts) => {
                let list = self.expect(&parts[0], Need::List);
                self.expect(&parts[1], Need::Number);
                list.item()
            }
            Term::Conditional(conditional) => {
                let mut result = self.value(&conditional.otherwise);
                for (test, value) in &conditional.arms {
                    self.expect(test, Need::Test);
                    result = result.or(self.value(value));
                }
                result
            }
            Term::Brackets(inner) => self.value(inner),
            Term::Negate(inner) => {
                self.expect(inner, Need::Number);
                Type::NUMBER
            }
            Term::Not(inner) => {
                self.expect(inner, Need::Test);
                Type::TRUTH
            }
            Term::Chain(chain) => self.chain(&chain.0, &chain.1),
        }
    }

    /// A name that means nothing is left for the run to report, with what it may be a slip for.
    fn free_name(&self, name: &str) -> Type {
        let Some(instance) = &self.setting.instance else { return Type::ANY };
        match bare_word(name, instance.target, instance.names) {
            Some(Word::Vertices | Word::Homes) => Type::VERTICES,
            Some(Word::True | Word::False) if instance.case_count == 1 => Type::TRUTH,
            Some(Word::Red | Word::Blue) => Type::COLOUR,
            None if labelled_vertex(instance.names, Label::Name(name)).is_some() => Type::VERTEX,
            _ => Type::ANY,
        }
    }

    fn function_call(&mut self, call: &'p Call, inner: Option<Span>, span: Span) -> Type {
        let callee = match inner {
            Some(name) => self.inner_functions.get(&name).copied().map(ValueCallee::Function),
            None => self.definitions.value_callee(&call.name, self.file),
        };
        let given = call.arguments.len();
        let mut result = Type::ANY;
        match callee {
            Some(ValueCallee::Query(query)) if query.parameters().len() == given => {
                for argument in &call.arguments {
                    result = self.expect(argument, Need::of(query));
                }
                return result_of(query, result);
            }
            Some(ValueCallee::Query(query)) => {
                self.report_any(check_query_arity(self.plan, query, given, span), span);
            }
            Some(ValueCallee::Function(function)) => {
                self.report_any(check_arity(self.plan, function, given, span), span);
                result = self.results.get(&function.identity()).copied().unwrap_or(Type::ANY);
            }
            None => {
                let target = self.setting.instance.as_ref().map(|instance| instance.target);
                self.report(|checker| {
                    unknown_function(checker.plan, target.or(checker.plan.target()), call)
                });
            }
        }
        self.any_values(&call.arguments);
        result
    }

    fn chain(&mut self, first: &'p Expr, rest: &'p [(Op, Expr)]) -> Type {
        let (op, second) = &rest[0];
        let (need, result) = match op {
            Op::Equal | Op::Unequal => {
                let left = self.value(first);
                let right = self.value(second);
                return self.compare(left, second, right);
            }
            Op::In | Op::NotIn => {
                let item = self.value(first);
                let list = self.expect(second, Need::List);
                return self.compare(list.item(), first, item);
            }
            Op::And | Op::Or => (Need::Test, Type::TRUTH),
            Op::Less | Op::AtMost | Op::Greater | Op::AtLeast => (Need::Number, Type::TRUTH),
            Op::Range => {
                self.warn_if_falling(first, second);
                (Need::Number, Type::ListOf(Sort::Number))
            }
            _ => (Need::Number, Type::NUMBER),
        };
        self.expect(first, need);
        for (_, operand) in rest {
            self.expect(operand, need);
        }
        result
    }

    fn compare(&mut self, model: Type, expr: &Expr, found: Type) -> Type {
        if !model.is_like(found) {
            self.report(|checker| checker.mismatch(expr, model.describe(), found));
        }
        Type::TRUTH
    }

    fn warn_if_falling(&mut self, first: &Expr, last: &Expr) {
        let (&Term::Number(high), &Term::Number(low)) = (&first.kind, &last.kind) else { return };
        if high > low && self.findings.warnings.len() < limits::DIAGNOSTICS {
            let warning = Diagnostic::warning(
                Code::EmptyRange,
                format!("the range `{high}..{low}` is empty"),
            )
            .label(&self.plan.sources, first.span.to(last.span), "a range only counts up")
            .suggest(&format!("reverse({low}..{high})"));
            self.findings.warnings.push(warning);
        }
    }
}
