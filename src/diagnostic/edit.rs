//! Changes to a plan's text that may fix a fault.

use std::ops::Range;
use std::sync::Arc;

use super::source::{Source, Sources, Span};

/// A change that an editor can make to the file of a diagnostic's primary label.
#[derive(Clone, Debug)]
pub(crate) struct Fix {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub title: String,
    pub range: Range<usize>,
    pub replacement: String,
}

/// A proposed change. Nobody is told of it until it has been tried; see `pipeline::compile`.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    /// What to say if it works.
    pub help: String,
    pub span: Span,
    pub replacement: String,
    /// It works only if no fault is left in this text or before it.
    pub clears: Span,
}

impl Edit {
    pub fn new(help: impl Into<String>, span: Span, replacement: impl Into<String>) -> Self {
        Self { help: help.into(), span, replacement: replacement.into(), clears: span }
    }

    /// Puts a new statement before another, on a line of its own if that one has one.
    pub fn insert_before(sources: &Sources, statement: Span, new: &str) -> Self {
        let (written, indent) = match sources.locate(statement) {
            Some((source, range)) => {
                let line_start = source.line_around(range.start).start;
                (&source.text[range.clone()], &source.text[line_start..range.start])
            }
            None => ("", ""),
        };
        let replacement = if indent.trim().is_empty() {
            format!("{new}\n{indent}{written}")
        } else {
            format!("{new}; {written}")
        };
        Self::new(format!("add `{new}` before this statement"), statement, replacement)
    }

    /// Puts a new statement at the end of the plan.
    pub fn append(sources: &Sources, new: &str) -> Self {
        let end = sources.main().map_or(0, |main| main.end().start) as u32;
        Self::new(format!("add `{new}`"), Span { start: end, end }, format!("\n{new}"))
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = help.into();
        self
    }

    /// Demands that the whole of a statement is right afterwards, not only the text that is replaced.
    pub fn clearing(mut self, statement: Span) -> Self {
        self.clears = statement;
        self
    }

    /// The edit as an editor makes it, if it is to this file. Text that stays is left alone.
    pub(super) fn fix_in(&self, sources: &Sources, file: &Arc<Source>) -> Option<Fix> {
        let (source, mut range) = sources.locate(self.span)?;
        if !Arc::ptr_eq(source, file) {
            return None;
        }
        let mut replacement = self.replacement.as_str();
        if let Some(inserted) = replacement.strip_suffix(&source.text[range.clone()]) {
            replacement = inserted;
            range.end = range.start;
        }
        let mut title = self.help.replace(" before this statement", "");
        if let Some(initial) = title.get_mut(..1) {
            initial.make_ascii_uppercase();
        }
        Some(Fix { title, range, replacement: replacement.to_owned() })
    }
}
