//! All that wakes the thread that answers.

use lsp_server::{Message, ResponseError};
use serde_json::Value;

use super::document::Outcome;
use super::loading::Loaded;
use crate::diagnostic::Diagnostic;

pub(super) enum Event {
    Message(Message),
    /// What is not a message, with its `id` if it has one.
    Malformed(Value, ResponseError),
    /// The editor has closed stdin.
    Gone,
    /// From the checker of the document that is at this revision, unless it has moved on.
    Checked(u64, Report),
}

pub(super) enum Report {
    /// Comes before compiling, which may take long.
    Loaded(Loaded),
    Compiled(Outcome),
    /// The `test` lines that fail. It comes last, and only for a text that has been saved.
    Tested(Vec<Diagnostic>),
    /// A file that the plan names has changed.
    Outdated,
}
