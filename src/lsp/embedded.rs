//! One document with no server round it, for an editor in the same program. The answers are those of
//! the protocol.

use std::collections::HashMap;
use std::sync::Arc;

use lsp_types::{Position, Range};
use serde_json::{Value, json};

use super::document::{Document, Outcome};
use super::loading::{Files, Loaded, load};
use super::params::{At, Completing, Fixing, Wanted, Whole, Within};
use super::text::Text;
use super::{colours, completion, faults, format, hover};
use crate::diagnostic::Diagnostic;

const EVERYWHERE: Range = Range {
    start: Position { line: 0, character: 0 },
    end: Position { line: u32::MAX, character: 0 },
};

pub(crate) struct Embedded(Document);

impl Embedded {
    pub fn new(name: &str, text: &str) -> Self {
        Self(Document::new(name.to_owned(), 0, Arc::new(Text::new(name, text))))
    }

    /// What the numbers in `colours` stand for.
    pub fn legend() -> Value {
        colours::legend()
    }

    /// Completion and hover know the graph only after this.
    pub fn load(&mut self, files: &mut dyn Files) -> (Loaded, Vec<Diagnostic>) {
        let (loaded, errors) = load(&self.0.text, files);
        self.0.loaded = loaded.clone();
        (loaded, errors)
    }

    /// Takes what came of compiling the plan.
    pub fn conclude(&mut self, diagnostics: Vec<Diagnostic>, usage: HashMap<u32, u32>) {
        self.0.outcome = Some(Outcome { diagnostics, usage });
    }

    pub fn diagnostics(&self) -> Value {
        faults::published(&self.0)["diagnostics"].take()
    }

    pub fn fixes(&self) -> Value {
        faults::fixes(&self.0, Fixing { range: EVERYWHERE, context: Wanted { only: None } }).into()
    }

    pub fn colours(&self, range: Range) -> Value {
        colours::of_range(&self.0, Within { range })
    }

    pub fn formatting(&self) -> Value {
        json!(format::edits(&self.0, Whole {}))
    }

    pub fn completion(&self, position: Position) -> Value {
        json!(completion::complete(&self.0, Completing { position, context: None }))
    }

    pub fn hover(&self, position: Position) -> Value {
        json!(hover::hover(&self.0, At { position }))
    }
}
