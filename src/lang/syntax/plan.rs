//! A plan with the files that it uses, and what its header says.

use super::ast::{Function, Kind, ReadOption, Signature, Statement, Test};
use crate::diagnostic::{Sources, Span};
use crate::target::Target;

/// A search plan, written by a person or a solver. `Display` prints it in the one standard style.
///
/// ```
/// let plan = dragnet::Plan::parse("ring.plan", "guard 1{sweep 1->2->3->1}")?;
/// assert_eq!(plan.to_string(), "guard 1 { sweep 1 -> 2 -> 3 -> 1 }\n");
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub(crate) statements: Vec<Statement>,
    /// Comments in the middle of a statement that goes on over several lines, by offset.
    pub(crate) inner_comments: Vec<(u32, Box<str>)>,
    /// The statements of each file that it uses, once they are loaded.
    pub(crate) libraries: Option<Vec<Vec<Statement>>>,
    /// Those of each file of the built-in library, if it or a file that it uses has `use std`.
    pub(crate) standard: Vec<Vec<Statement>>,
    /// Empty for a solver's plan.
    pub(crate) sources: Sources,
}

/// One place of an `entrance` line.
#[derive(Clone, Debug)]
pub(crate) struct Entrance {
    /// What `--entrance` would be given.
    pub name: String,
    pub span: Span,
    /// The `case` that the line stands in, counted from 1.
    pub case: Option<u32>,
}

impl Plan {
    pub(crate) fn of(statements: Vec<Statement>) -> Self {
        Self { statements, ..Self::default() }
    }

    /// The file that the `graph` line names, as written.
    ///
    /// ```
    /// let plan = dragnet::Plan::parse("mine.plan", r#"graph "mine.csv", repeats keep"#)?;
    /// assert_eq!(plan.graph_file(), Some("mine.csv"));
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    pub fn graph_file(&self) -> Option<&str> {
        self.graph_line().map(|(path, _)| path)
    }

    /// The target that the `target` line names.
    ///
    /// ```
    /// let plan = dragnet::Plan::parse("strict.plan", "target arm")?;
    /// assert_eq!(plan.target(), Some(dragnet::Target::Arm));
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    pub fn target(&self) -> Option<Target> {
        self.target_line().map(|(target, _)| target)
    }

    pub(crate) fn target_line(&self) -> Option<(Target, Span)> {
        self.statements.iter().find_map(|statement| match statement.kind {
            Kind::Target(target) => Some((target, statement.span)),
            _ => None,
        })
    }

    /// The number on the `crew` line, and that line.
    pub(crate) fn crew(&self) -> Option<(u32, Span)> {
        self.statements.iter().find_map(|statement| match statement.kind {
            Kind::Crew(size) => Some((size, statement.span)),
            _ => None,
        })
    }

    /// Each `test` line, with its span.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn tests(&self) -> impl Iterator<Item = (&Test, Span)> {
        self.statements.iter().filter_map(|statement| match &statement.kind {
            Kind::Test(test) => Some((&**test, statement.span)),
            _ => None,
        })
    }

    /// The `graph` line, of any form.
    pub(crate) fn graph_statement(&self) -> Option<&Statement> {
        self.statements.iter().find(|statement| statement.is_graph())
    }

    pub(crate) fn graph_line(&self) -> Option<(&str, Span)> {
        let statement = self.graph_statement()?;
        Some((statement.file()?, statement.span))
    }

    /// How the `graph` line says that its file is to be read.
    pub(crate) fn read_options(&self) -> &[ReadOption] {
        match self.graph_statement().map(|statement| &statement.kind) {
            Some(Kind::GraphFile(file)) => &file.options,
            _ => &[],
        }
    }

    /// The places of all its `entrance` lines.
    pub(crate) fn entrances(&self) -> Vec<Entrance> {
        let mut entrances = Vec::new();
        for top in &self.statements {
            let (case, lines) = match top.kind {
                Kind::Case(number) => (Some(number), top.body()),
                _ => (None, std::slice::from_ref(top)),
            };
            for line in lines {
                let Kind::Entrance(places) = &line.kind else { continue };
                for place in places {
                    let name = place.label().unwrap_or_default();
                    entrances.push(Entrance { name, span: place.span, case });
                }
            }
        }
        entrances
    }

    /// Whether a span lies in the built-in library, whose files were read one after another.
    pub(crate) fn is_standard(&self, span: Span) -> bool {
        let first = self.standard.first().and_then(|file| file.first());
        let last = self.standard.last().and_then(|file| file.last());
        first.zip(last).is_some_and(|(first, last)| {
            (first.span.start..last.ending().end).contains(&span.start)
        })
    }

    /// The top-level statements of the plan, of the files that it uses, and of the built-in library.
    fn in_reach(&self) -> impl Iterator<Item = &Statement> {
        let used = self.libraries.iter().flatten().flatten();
        self.statements.iter().chain(used).chain(self.standard.iter().flatten())
    }

    /// Every strategy in reach. Of two with one name, the first hides the second.
    pub(crate) fn strategies(&self) -> impl Iterator<Item = (&Signature, &Statement)> {
        self.in_reach().filter_map(|statement| match &statement.kind {
            Kind::Strategy(signature) => Some((&**signature, statement)),
            _ => None,
        })
    }

    /// Every top-level function in reach. Of two with one name, the first hides the second.
    pub(crate) fn functions(&self) -> impl Iterator<Item = (&Function, &Statement)> {
        self.in_reach().filter_map(|statement| match &statement.kind {
            Kind::Function(function) => Some((&**function, statement)),
            _ => None,
        })
    }
}
