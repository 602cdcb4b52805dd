//! What is needed to turn the grammar's nodes into parts of the tree: places, and names in reach.
//! The files `expression`, `statement` and `header` do the turning.

use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use super::ast::{Binder, Binding};
use super::grammar::{Phrase, Rule};
use super::scope::Scope;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Source, Span};
use crate::limits;

pub(super) struct Reader<'t> {
    pub source: &'t Arc<Source>,
    pub scope: Scope<'t>,
    /// Where this file's spans start.
    pub base: usize,
}

impl<'t> Reader<'t> {
    pub fn range(&self, node: &Phrase<'t>) -> Range<usize> {
        self.source.range_of(node.as_str())
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        Span { start: (self.base + range.start) as u32, end: (self.base + range.end) as u32 }
    }

    pub fn span_of(&self, node: &Phrase<'t>) -> Span {
        self.span(self.range(node))
    }

    pub fn error_at(
        &self,
        node: &Phrase<'t>,
        code: Code,
        message: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic::error(code, message).at(self.source, self.range(node), "")
    }

    pub fn too_deep(&self, range: Range<usize>) -> Diagnostic {
        let message = format!("nesting passes the limit of {} levels", limits::NESTING);
        Diagnostic::error(Code::Limit, message)
            .at(self.source, range, "one level too deep")
            .help("name the inner parts with `let`, or move them into a strategy")
    }

    pub fn integer<N: FromStr>(&self, digits: &Phrase<'t>) -> Result<N, Diagnostic> {
        digits.as_str().parse().map_err(|_| {
            let message = format!("the number {} is too large", clip(digits.as_str()));
            self.error_at(digits, Code::Arithmetic, message)
                .help("if it is the name of a vertex, put it in quotes")
        })
    }

    pub fn local(&mut self, name: &Phrase<'t>) -> Binder {
        self.binder(name, Scope::bind_local)
    }

    pub fn global(&mut self, name: &Phrase<'t>) -> Binder {
        self.binder(name, Scope::bind_global)
    }

    /// `node` is a name, or several in brackets.
    fn binder(
        &mut self,
        node: &Phrase<'t>,
        bind: fn(&mut Scope<'t>, &'t str) -> Binding,
    ) -> Binder {
        let binding = bind(&mut self.scope, node.as_str());
        let names = node.clone().into_inner().filter(|part| part.as_rule() == Rule::name);
        let parts: Box<[Binder]> = names.map(|name| self.binder(&name, bind)).collect();
        let name = if parts.is_empty() {
            node.as_str().into()
        } else {
            let names: Vec<&str> = parts.iter().map(|part| &*part.name).collect();
            format!("({})", names.join(", ")).into()
        };
        Binder { name, span: self.span_of(node), binding, parts }
    }
}
