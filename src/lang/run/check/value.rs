//! Finds the type of each expression, and reports one that cannot be right where it stands.

use super::Checker;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::canonical_number;
use crate::lang::run::call_faults::{check_arity, check_built_in_arity, unknown_function};
use crate::lang::run::definitions::ValueCallee;
use crate::lang::run::environment::HOW_TO_JOIN;
use crate::lang::run::flattening;
use crate::lang::run::literal::{bare_word, labelled_vertex};
use crate::lang::run::types::{Need, Sort, Type, result_of};
use crate::lang::syntax::scanner::Label;
use crate::lang::syntax::{Binding, BuiltIn, Call, Expr, InReach, Op, Term, Word};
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
        let error = error.label(&self.plan.sources, expr.span, "");
        flattening::with_hint(error, &self.plan.sources, self.flattened)
    }

    pub(super) fn value(&mut self, expr: &'p Expr) -> Type {
        match &expr.kind {
            Term::Number(_) | Term::Decimal(_) => Type::NUMBER,
            Term::Quoted(text) if canonical_number(text).is_some() => Type::NUMBER,
            Term::Quoted(_) => Type::VERTEX,
            Term::Name(name, Binding::Free) => self.free_name(name),
            Term::Name(_, binding) => self.variable(*binding).unwrap_or(Type::ANY),
            Term::List(parts) => {
                let types: Vec<Type> = parts.iter().map(|part| self.value(part)).collect();
                if types.len() > 1 && types.iter().all(|part| matches!(part, Type::ListOf(_))) {
                    self.flattened = Some(expr.span);
                }
                let gathered = types.into_iter().map(Type::gathered);
                gathered.reduce(Type::or).unwrap_or(Type::ListOf(Sort::Any))
            }
            Term::Tuple(parts) => {
                self.any_values(parts);
                Type::TUPLE
            }
            Term::Comprehension(comprehension) => {
                let height = self.locals.len();
                comprehension.1.iter().for_each(|head| self.loop_head(head));
                let item = self.value(&comprehension.0);
                self.locals.truncate(height);
                if matches!(item, Type::ListOf(_)) {
                    self.flattened = Some(expr.span);
                }
                item.gathered()
            }
            Term::Path(stops) => {
                for stop in stops.iter().filter(|stop| !stop.is_label()) {
                    self.expect(stop, Need::Vertices);
                }
                Type::PATH
            }
            Term::Call(call, in_reach) => self.function_call(call, **in_reach, expr.span),
            Term::Index(parts) => {
                let list = self.expect(&parts[0], Need::List);
                match self.expect(&parts[1], Need::Places) {
                    Type::ANY => Type::ANY,
                    // A slice of a shape's edge is no path, but a list of numbers.
                    places if places.is_sequence() && list == Type::PATH => Type::ANY,
                    places if places.is_sequence() => list,
                    _ => list.item(),
                }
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

    /// `None` if the name is no variable.
    fn variable(&self, binding: Binding) -> Option<Type> {
        let (types, slot) = match binding {
            Binding::Local(slot) => (&self.locals, slot),
            Binding::Global(slot) => (&self.globals, slot),
            Binding::Free | Binding::Function(_) => return None,
        };
        Some(types.get(slot as usize).copied().unwrap_or(Type::ANY))
    }

    /// A name that means nothing is left for the run to report, with what it may be a slip for.
    fn free_name(&self, name: &str) -> Type {
        let Some(instance) = &self.setting.instance else { return Type::ANY };
        match bare_word(name, instance.target, instance.names) {
            Some(Word::Vertices | Word::Homes) => Type::VERTICES,
            Some(Word::True | Word::False) if instance.case_count == 1 => Type::TRUTH,
            Some(Word::Edges) if instance.case_count == 1 => Type::ListOf(Sort::Path),
            Some(Word::Optimum) if instance.case_count == 1 => Type::NUMBER,
            Some(Word::Red | Word::Blue) => Type::COLOUR,
            None if labelled_vertex(instance.names, Label::Name(name)).is_some() => Type::VERTEX,
            _ => Type::ANY,
        }
    }

    pub(super) fn graph_line(&mut self, value: &'p Expr) {
        let Some((shape, call)) = self.definitions.whole_shape(value) else {
            self.expect(value, Need::Edges);
            return;
        };
        self.built_in_call(shape, call, value.span);
        if self.definitions.is_defined(&call.name) {
            let message = format!("this is the built-in shape `{}`", shape.form());
            let warning = Diagnostic::warning(Code::Duplicate, message)
                .label(&self.plan.sources, call.span, "")
                .help("if your own function of that name is meant, give it another name");
            self.findings.warnings.push(warning);
        }
    }

    fn built_in_call(&mut self, callee: BuiltIn, call: &'p Call, span: Span) -> Type {
        let given = call.arguments.len();
        if !callee.takes(given) {
            self.report_any(check_built_in_arity(self.plan, callee, given, span), span);
            self.any_values(&call.arguments);
            return Type::ANY;
        }
        let mut first = None;
        for (index, argument) in call.arguments.iter().enumerate() {
            let found = self.expect(argument, Need::of(callee, index));
            first.get_or_insert(found);
        }
        result_of(callee, first.unwrap_or(Type::ANY))
    }

    fn function_call(&mut self, call: &'p Call, in_reach: InReach, span: Span) -> Type {
        let given = call.arguments.len();
        let callee = match in_reach.function {
            Some(name) => self.inner_functions.get(&name).copied().map(ValueCallee::Function),
            None => self.definitions.value_callee(&call.name, given, self.file),
        };
        let mut result = Type::ANY;
        match callee {
            // Only the run can tell whether the variable holds a function.
            _ if self.variable(in_reach.variable) == Some(Type::ANY) => {}
            Some(ValueCallee::BuiltIn(callee)) => return self.built_in_call(callee, call, span),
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
            Op::Add if rest.iter().all(|(op, _)| *op == Op::Add) => return self.sum(first, rest),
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

    /// Lists with `+` between them are one mistake, and not one for each.
    fn sum(&mut self, first: &'p Expr, rest: &'p [(Op, Expr)]) -> Type {
        for operand in [first].into_iter().chain(rest.iter().map(|(_, operand)| operand)) {
            let found = self.value(operand);
            if !found.meets(Need::Number) {
                self.report(|checker| {
                    let error = checker.mismatch(operand, Need::Number.describe(), found);
                    if found.is_sequence() { error.help(HOW_TO_JOIN) } else { error }
                });
                return Type::ANY;
            }
        }
        Type::NUMBER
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
