//! Which strategy or function a call means.
//!
//! A plan's own definition hides one of a file that it uses, that hides one of `use std`, and all
//! hide the built-in words. So no new word ever takes a name from an older plan. A plan's strategy
//! also replaces the one that a used file would call, but nothing changes what `std` calls.

use std::collections::HashMap;

use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::{
    Binder, Binding, BuiltIn, Call, Expr, Function, Kind, Plan, Query, Signature, Statement, Term,
};

/// The file that a statement stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum File {
    Main,
    /// Counted among `Plan::libraries`.
    Used(usize),
    /// Counted among `Plan::standard`.
    Standard(usize),
}

impl File {
    /// The table that holds its definitions. All used files share one.
    fn table(self) -> usize {
        match self {
            Self::Main => 0,
            Self::Used(_) => 1,
            Self::Standard(_) => 2,
        }
    }
}

/// Each file with its statements, those that are used before their users.
pub(super) fn files(plan: &Plan) -> impl Iterator<Item = (File, &[Statement])> {
    let used = plan.libraries.iter().flatten().enumerate();
    let used = used.map(|(index, statements)| (File::Used(index), &statements[..]));
    let standard = plan.standard.iter().enumerate();
    let standard = standard.map(|(index, statements)| (File::Standard(index), &statements[..]));
    standard.chain(used).chain([(File::Main, &plan.statements[..])])
}

/// The variables that a top-level `let` or `param` line introduces, with their numbers. The whole of
/// `(a, b)` comes before its parts.
pub(super) fn globals_of(line: &Statement) -> impl Iterator<Item = (u32, &Binder)> {
    let binder = match &line.kind {
        Kind::Let(binding) | Kind::Param(binding) => Some(&binding.0),
        _ => None,
    };
    binder.into_iter().flat_map(Binder::with_parts).filter_map(|binder| match binder.binding {
        Binding::Global(number) => Some((number, binder)),
        _ => None,
    })
}

/// A strategy or a function.
#[derive(Clone, Copy)]
pub(super) struct Definition<'p> {
    pub signature: &'p Signature,
    pub statement: &'p Statement,
    pub file: File,
}

impl<'p> Definition<'p> {
    pub fn of(statement: &'p Statement, file: File) -> Option<Self> {
        let signature = match &statement.kind {
            Kind::Strategy(signature) => signature,
            Kind::Function(function) => &function.signature,
            _ => return None,
        };
        Some(Self { signature, statement, file })
    }

    pub fn function(self) -> Option<&'p Function> {
        match &self.statement.kind {
            Kind::Function(function) => Some(function),
            _ => None,
        }
    }

    /// The address of its statement, which no other definition shares.
    pub fn identity(self) -> *const Statement {
        self.statement
    }
}

/// What a call that stands as a statement means.
pub(super) enum StatementCallee<'p> {
    Strategy(Definition<'p>),
    /// `print(…)` and `assert(…)` are the statements, unless a strategy has the name.
    Print,
    Assert,
}

/// What a call inside a value means.
#[derive(Clone, Copy)]
pub(super) enum ValueCallee<'p> {
    Function(Definition<'p>),
    BuiltIn(BuiltIn),
}

type Tables<'p> = [HashMap<&'p str, Definition<'p>>; 3];

#[derive(Default)]
pub(super) struct Definitions<'p> {
    strategies: Tables<'p>,
    functions: Tables<'p>,
    /// The top-level `let` and `param` lines of the other files, by their `Binding::Global`.
    variables: HashMap<(File, u32), &'p Statement>,
    /// Pairs of definitions that have the same name in the same table.
    duplicates: Vec<[Definition<'p>; 2]>,
}

impl<'p> Definitions<'p> {
    /// The definitions at the top level of each file.
    pub fn new(plan: &'p Plan) -> Self {
        let mut all = Self::default();
        for (file, statements) in files(plan) {
            if file != File::Main {
                for line in statements {
                    all.variables
                        .extend(globals_of(line).map(|(number, _)| ((file, number), line)));
                }
            }
            for definition in
                statements.iter().filter_map(|statement| Definition::of(statement, file))
            {
                let tables = match definition.function() {
                    Some(_) => &mut all.functions,
                    None => &mut all.strategies,
                };
                let first =
                    tables[file.table()].entry(&definition.signature.name).or_insert(definition);
                if first.identity() != definition.identity() {
                    all.duplicates.push([*first, definition]);
                }
            }
        }
        all
    }

    pub fn duplicates(&self, plan: &Plan) -> impl Iterator<Item = Diagnostic> {
        self.duplicates.iter().map(|[first, second]| {
            let kind = if first.function().is_some() { "functions" } else { "strategies" };
            let message = format!("two {kind} are called `{}`", clip(&first.signature.name));
            Diagnostic::error(Code::Duplicate, message)
                .label(&plan.sources, second.signature.span, "the second")
                .label(&plan.sources, first.signature.span, "the first")
        })
    }

    pub fn is_top_level(&self, function: Definition<'p>) -> bool {
        let known = self.functions[function.file.table()].get(&*function.signature.name);
        known.is_some_and(|known| known.identity() == function.identity())
    }

    fn strategy(&self, name: &str, caller: File) -> Option<Definition<'p>> {
        let first = if matches!(caller, File::Standard(_)) { caller.table() } else { 0 };
        self.strategies[first..].iter().find_map(|table| table.get(name).copied())
    }

    pub fn statement_callee(&self, call: &Call, caller: File) -> Option<StatementCallee<'p>> {
        match (self.strategy(&call.name, caller), &*call.name, call.arguments.len()) {
            (Some(strategy), ..) => Some(StatementCallee::Strategy(strategy)),
            (None, "print", _) => Some(StatementCallee::Print),
            (None, "assert", 1) => Some(StatementCallee::Assert),
            _ => None,
        }
    }

    /// The line of a top-level variable of a file other than the plan's own.
    pub fn variable(&self, file: File, number: u32) -> Option<&'p Statement> {
        self.variables.get(&(file, number)).copied()
    }

    /// What a name means that is called with `given` arguments.
    pub fn value_callee(&self, name: &str, given: usize, caller: File) -> Option<ValueCallee<'p>> {
        let function = self.functions[caller.table()..].iter().find_map(|table| table.get(name));
        // One used file does not change what a query means in another.
        let may_hide = |function: &&Definition<'p>| {
            caller == File::Main || function.file == caller || BuiltIn::yields_to_any_file(name)
        };
        match function.filter(may_hide) {
            Some(function) => Some(ValueCallee::Function(*function)),
            None => BuiltIn::called(name, given).map(ValueCallee::BuiltIn),
        }
    }

    /// The shape or `product` that is the whole of a `graph` line, with its call. Here alone a shape
    /// hides a function of the plan, as it did before that line could call one.
    pub fn whole_shape<'e>(&self, value: &'e Expr) -> Option<(BuiltIn, &'e Call)> {
        let Term::Call(call, _) = &value.kind else { return None };
        let given = call.arguments.len();
        let shape = BuiltIn::all_named(&call.name).find(|built_in| built_in.is_shape())?;
        let is_hidden = self.is_defined(&call.name)
            && (shape == BuiltIn::Query(Query::Product) || !shape.takes(given));
        (!is_hidden).then_some((shape, call))
    }

    /// Whether a function of this name stands at the top level of some file.
    pub fn is_defined(&self, name: &str) -> bool {
        self.functions.iter().any(|table| table.contains_key(name))
    }
}
