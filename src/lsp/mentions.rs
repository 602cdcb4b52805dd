//! Every name in a plan's tree: what it stands for, and where that is defined.
//!
//! The parser has already given each variable a slot. A slot is used again once its variable is out
//! of reach, so a name belongs to the latest binder of that name and slot. A comprehension binds
//! backwards too, over the value that stands before its `for`.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Span;
use crate::lang::syntax::{
    Binder, Binding, BuiltIn, Call, Expr, InReach, Kind, Plan, Statement, Term, Verb, Word, visit,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Strategy,
    Function,
    /// A query, or the shape of a graph.
    BuiltIn,
    Variable,
    Parameter,
    /// `vertices`, `true` and their like.
    Word,
    Vertex,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mention {
    pub span: Span,
    pub role: Role,
    /// The name where it is introduced, which may be this very one.
    pub definition: Option<Span>,
}

/// A variable by its name and slot.
type Slot<'p> = (&'p str, u32, bool);

fn slot(name: &str, binding: Binding) -> Option<Slot<'_>> {
    match binding {
        Binding::Free | Binding::Function(_) => None,
        Binding::Local(number) => Some((name, number, false)),
        Binding::Global(number) => Some((name, number, true)),
    }
}

#[derive(Default)]
struct Collector<'p> {
    strategies: HashMap<&'p str, Span>,
    functions: HashMap<&'p str, Span>,
    /// The `param` lines of the file at hand, which a `test` line may name from anywhere.
    params: HashMap<&'p str, Span>,
    variables: HashMap<Slot<'p>, Mention>,
    /// The comprehensions of the statement at hand, each after those around it.
    comprehensions: Vec<(Span, &'p Binder)>,
    /// The arguments in the statement at hand, where a bare name may be that of a function.
    arguments: HashSet<Span>,
    found: Vec<Mention>,
}

/// The mentions in a plan and in the files that it uses, by rising start.
pub(super) fn mentions(plan: &Plan) -> Vec<Mention> {
    let mut collector = Collector::default();
    for (signature, _) in plan.strategies() {
        collector.strategies.entry(&signature.name).or_insert(signature.span);
    }
    for (function, _) in plan.functions() {
        let signature = &function.signature;
        collector.functions.entry(&signature.name).or_insert(signature.span);
    }
    for statements in plan.libraries.iter().flatten().chain([&plan.statements]) {
        collector.variables.clear();
        let params = statements.iter().filter(|line| matches!(line.kind, Kind::Param(_)));
        let names = params.flat_map(Statement::binders);
        collector.params = names.map(|binder| (&*binder.name, binder.span)).collect();
        visit(statements, &mut |statement| collector.statement(statement));
    }
    // A statement that could not be read leaves a stand-in with no text.
    collector.found.retain(|mention| mention.span.start < mention.span.end);
    collector.found.sort_by_key(|mention| mention.span.start);
    collector.found
}

/// The mention that holds an offset, or ends at it.
pub(super) fn mention_at(mentions: &[Mention], offset: usize) -> Option<Mention> {
    let after = mentions.partition_point(|mention| mention.span.start as usize <= offset);
    mentions[..after].last().copied().filter(|mention| offset <= mention.span.end as usize)
}

impl<'p> Collector<'p> {
    fn note(&mut self, span: Span, role: Role, definition: Option<Span>) {
        self.found.push(Mention { span, role, definition });
    }

    fn statement(&mut self, statement: &'p Statement) {
        let mut binder_role = Role::Variable;
        match &statement.kind {
            Kind::Strategy(signature) => {
                self.note(signature.span, Role::Strategy, Some(signature.span));
                binder_role = Role::Parameter;
            }
            Kind::Function(function) => {
                let span = function.signature.span;
                self.note(span, Role::Function, Some(span));
                binder_role = Role::Parameter;
            }
            Kind::Call(call) => {
                self.note(call.span, Role::Strategy, self.strategies.get(&*call.name).copied());
            }
            Kind::Test(test) => {
                for varied in &test.varied {
                    self.note(varied.span, Role::Variable, self.params.get(&*varied.name).copied());
                }
            }
            _ => {}
        }
        for binder in statement.binders() {
            let mention =
                Mention { span: binder.span, role: binder_role, definition: Some(binder.span) };
            self.found.push(mention);
            self.variables.extend(slot(&binder.name, binder.binding).map(|slot| (slot, mention)));
        }
        self.comprehensions.clear();
        self.arguments.clear();
        if matches!(statement.kind, Kind::Call(_) | Kind::Act(Verb::Recurse, _)) {
            self.arguments.extend(statement.values().map(|argument| argument.span));
        }
        let is_inline_graph = matches!(statement.kind, Kind::Act(Verb::Edges, _));
        let has_words = !is_inline_graph && !matches!(statement.kind, Kind::Entrance(_));
        for value in statement.values() {
            value.visit(&mut |part| self.expression(part, has_words));
        }
    }

    fn expression(&mut self, expression: &'p Expr, has_words: bool) {
        let span = expression.span;
        match &expression.kind {
            Term::Name(name, Binding::Free) if has_words && Word::named(name).is_some() => {
                self.note(span, Role::Word, None);
            }
            Term::Name(name, Binding::Free) if self.arguments.contains(&span) => {
                let (role, definition) = self.function(name).unwrap_or((Role::Vertex, None));
                self.note(span, role, definition);
            }
            Term::Name(_, Binding::Free) => self.note(span, Role::Vertex, None),
            Term::Name(name, Binding::Function(start)) => {
                let definition = Span { start: *start, end: start + name.len() as u32 };
                self.note(span, Role::Function, Some(definition));
            }
            Term::Name(name, binding) => {
                let binder = self.binder(name, *binding, span);
                let role = binder.map_or(Role::Variable, |binder| binder.role);
                self.note(span, role, binder.and_then(|binder| binder.definition));
            }
            Term::Call(call, in_reach) => self.call(call, **in_reach),
            Term::Comprehension(comprehension) => {
                for binder in comprehension.1.iter().flat_map(|head| head.variable.names()) {
                    self.note(binder.span, Role::Variable, Some(binder.span));
                    self.comprehensions.push((span, binder));
                }
            }
            _ => {}
        }
    }

    /// The role and the definition of the top-level or built-in function of this name.
    fn function(&self, name: &str) -> Option<(Role, Option<Span>)> {
        match self.functions.get(name) {
            Some(&definition) => Some((Role::Function, Some(definition))),
            None => BuiltIn::named(name).map(|_| (Role::BuiltIn, None)),
        }
    }

    /// Only a run can tell whether a variable holds a function. Where the name could be either, a
    /// parameter is taken to hide the plan's function, but not a built-in one such as `size`.
    fn call(&mut self, call: &Call, in_reach: InReach) {
        let inner = in_reach.function.map(|definition| (Role::Function, Some(definition)));
        let function = inner.or_else(|| self.function(&call.name));
        let variable = self.binder(&call.name, in_reach.variable, call.span);
        let (role, definition) = match (variable, function) {
            (Some(binder), None) => (binder.role, binder.definition),
            (Some(binder), Some((Role::Function, _))) if binder.role == Role::Parameter => {
                (binder.role, binder.definition)
            }
            _ => function.unwrap_or((Role::Function, None)),
        };
        self.note(call.span, role, definition);
        if role != Role::BuiltIn {
            self.arguments.extend(call.arguments.iter().map(|argument| argument.span));
        }
    }

    /// Where the variable that is named at `span` is introduced.
    fn binder(&self, name: &str, binding: Binding, span: Span) -> Option<Mention> {
        let binds_it = |(whole, binder): &&(Span, &Binder)| {
            span.start < whole.end && &*binder.name == name && binder.binding == binding
        };
        if let Some((_, binder)) = self.comprehensions.iter().rfind(binds_it) {
            let span = binder.span;
            return Some(Mention { span, role: Role::Variable, definition: Some(span) });
        }
        self.variables.get(&slot(name, binding)?).copied()
    }
}
