//! Which strategy or function a call means.
//!
//! A plan's own definition hides one of a file that it uses, that hides one of `use std`, and all
//! hide the built-in words. So no new word ever takes a name from an older plan. A plan's strategy
//! also replaces the one that a used file would call, but nothing changes what `std` calls.

use std::collections::HashMap;

use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::{Call, Function, Kind, Plan, Query, Signature, Statement};

/// The file that a statement stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum File {
    Main,
    /// Counted among `Plan::libraries`.
    Used(usize),
    Standard,
}

impl File {
    /// The table that holds its definitions. All used files share one.
    fn table(self) -> usize {
        match self {
            Self::Main => 0,
            Self::Used(_) => 1,
            Self::Standard => 2,
        }
    }
}

/// Each file with its statements, those that are used before their users.
pub(super) fn files(plan: &Plan) -> impl Iterator<Item = (File, &[Statement])> {
    let used = plan.libraries.iter().flatten().enumerate();
    let used = used.map(|(index, statements)| (File::Used(index), &statements[..]));
    let standard = (File::Standard, &plan.standard[..]);
    [standard].into_iter().chain(used).chain([(File::Main, &plan.statements[..])])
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
pub(super) enum ValueCallee<'p> {
    Function(Definition<'p>),
    Query(Query),
}

type Tables<'p> = [HashMap<&'p str, Definition<'p>>; 3];

#[derive(Default)]
pub(super) struct Definitions<'p> {
    strategies: Tables<'p>,
    functions: Tables<'p>,
    /// Pairs of definitions that have the same name in the same table.
    duplicates: Vec<[Definition<'p>; 2]>,
}

impl<'p> Definitions<'p> {
    /// The definitions at the top level of each file.
    pub fn new(plan: &'p Plan) -> Self {
        let mut all = Self::default();
        for (file, statements) in files(plan) {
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
        let first = if caller == File::Standard { caller.table() } else { 0 };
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

    pub fn value_callee(&self, name: &str, caller: File) -> Option<ValueCallee<'p>> {
        let query = Query::named(name);
        let function = self.functions[caller.table()..].iter().find_map(|table| table.get(name));
        // One used file does not change what a query means in another.
        let may_hide = |function: &&Definition<'p>| caller == File::Main || function.file == caller;
        match function.filter(|function| query.is_none() || may_hide(function)) {
            Some(function) => Some(ValueCallee::Function(*function)),
            None => query.map(ValueCallee::Query),
        }
    }
}
