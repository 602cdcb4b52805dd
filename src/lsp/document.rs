//! An open plan, and what is known about it so far.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

use serde_json::{Value, json};

use super::cursor::Cursor;
use super::loading::Loaded;
use super::text::Text;
#[cfg(feature = "lsp")]
use super::uri::of_file;
use crate::contest::Case;
use crate::diagnostic::words::count;
use crate::diagnostic::{Diagnostic, Source, Sources};
use crate::lang::syntax::{Plan, Signature, Statement, visit};
use crate::target::Target;

/// The open documents, by their URI.
pub(super) type Documents = BTreeMap<String, Document>;

pub(super) struct Document {
    pub uri: String,
    /// The editor's version number.
    pub version: i32,
    /// The server's own number, which no other check of any document shares.
    pub revision: u64,
    pub text: Arc<Text>,
    /// The loaded plan, which is of an earlier revision until the checker catches up.
    pub loaded: Loaded,
    /// The outcome of this revision; `None` while it compiles.
    pub outcome: Option<Outcome>,
}

#[derive(Default)]
pub(super) struct Outcome {
    pub diagnostics: Vec<Diagnostic>,
    /// The most agents in use at each statement, by the start of its span.
    pub usage: HashMap<u32, u32>,
}

/// A strategy or a function, and the files behind its spans.
pub(super) struct Callable<'a> {
    pub is_strategy: bool,
    pub signature: &'a Signature,
    pub statement: &'a Statement,
    pub sources: &'a Sources,
}

impl Callable<'_> {
    /// `name(a, b)`.
    pub fn form(&self) -> String {
        let parameters: Vec<&str> = self.signature.parameters.iter().map(|p| &*p.name).collect();
        format!("{}({})", self.signature.name, parameters.join(", "))
    }
}

fn callables_of(plan: &Plan) -> impl Iterator<Item = Callable<'_>> {
    let sources = &plan.sources;
    let strategies = plan.strategies().map(|(signature, statement)| (true, signature, statement));
    let functions = plan.functions().map(|(it, statement)| (false, &it.signature, statement));
    strategies.chain(functions).map(move |(is_strategy, signature, statement)| Callable {
        is_strategy,
        signature,
        statement,
        sources,
    })
}

impl Document {
    pub fn new(uri: String, version: i32, text: Arc<Text>) -> Self {
        Self { uri, version, revision: 0, text, loaded: Loaded::default(), outcome: None }
    }

    pub fn plan(&self) -> &Plan {
        &self.text.parsed().0
    }

    /// The plan's own first, as they hide those of the files that it uses.
    pub fn callables(&self) -> impl Iterator<Item = Callable<'_>> {
        let is_own = |callable: &Callable<'_>| callable.sources.in_main(callable.signature.span);
        let own = callables_of(self.plan()).filter(is_own);
        own.chain(callables_of(&self.loaded.plan).filter(move |callable| !is_own(callable)))
    }

    /// The strategy or function that the word at the cursor calls or defines.
    pub fn callable_at(&self, cursor: &Cursor<'_>) -> Option<Callable<'_>> {
        let strategy = cursor.strategy();
        let name = strategy.or(cursor.is_called.then_some(cursor.word))?;
        self.callables()
            .find(|it| it.is_strategy == strategy.is_some() && &*it.signature.name == name)
    }

    /// The case with this number, counted from 1.
    pub fn case(&self, number: usize) -> Option<Case<'_>> {
        let instance = self.loaded.instance.as_ref()?;
        (1..=instance.case_count()).contains(&number).then(|| instance.case(number - 1))
    }

    /// Whether the plan is for one of these targets, or may be.
    pub fn may_be_for(&self, targets: &[Target]) -> bool {
        let of_instance = self.loaded.instance.as_ref().map(|instance| instance.target);
        self.plan().target().or(of_instance).is_none_or(|target| targets.contains(&target))
    }

    /// The statement whose head holds the offset, or ends at it.
    pub fn statement_at(&self, offset: usize) -> Option<&Statement> {
        let mut found = None;
        visit(&self.plan().statements, &mut |statement| {
            let span = statement.span.range();
            if !statement.is_layout() && !span.is_empty() && touches(&span, &(offset..offset)) {
                found = Some(statement);
            }
        });
        found
    }

    /// `2 agents`, if the statement has run.
    pub fn agents_at(&self, statement: &Statement) -> Option<String> {
        let agents = self.outcome.as_ref()?.usage.get(&statement.span.start)?;
        Some(count(*agents, "agent"))
    }

    pub fn is_own(&self, source: &Arc<Source>) -> bool {
        Arc::ptr_eq(source, &self.text.source)
    }

    /// A stretch of this plan, or of a file that it names.
    pub fn location(&self, source: &Arc<Source>, range: Range<usize>) -> Option<Value> {
        if self.is_own(source) {
            return Some(json!({ "uri": self.uri, "range": self.text.range(range) }));
        }
        // A graph file may be too large to index for one place.
        let position = |offset| {
            let offset = source.boundary(offset);
            let units = source.text[source.line_around(offset).start..offset].encode_utf16();
            lsp_types::Position::new(source.position(offset).0 as u32 - 1, units.count() as u32)
        };
        let range = lsp_types::Range::new(position(range.start), position(range.end));
        Some(json!({ "uri": of_file(source.name.as_ref())?, "range": range }))
    }
}

/// Without a server there is no disk, and so no other file has an address.
#[cfg(not(feature = "lsp"))]
fn of_file(_: &std::path::Path) -> Option<String> {
    None
}

pub(super) fn touches(this: &Range<usize>, that: &Range<usize>) -> bool {
    this.start <= that.end && that.start <= this.end
}
