//! The parts of the editor's messages that the server reads.

use lsp_types::{Position, Range, TextDocumentContentChangeEvent};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Opened {
    pub text_document: Item,
}

#[derive(Deserialize)]
pub(super) struct Item {
    pub uri: String,
    pub version: i32,
    pub text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Changed {
    pub text_document: Version,
    pub content_changes: Vec<TextDocumentContentChangeEvent>,
}

#[derive(Deserialize)]
pub(super) struct Version {
    pub uri: String,
    pub version: i32,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Closed {
    pub text_document: Address,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Saved {
    pub text_document: Address,
}

#[derive(Deserialize)]
pub(super) struct Address {
    pub uri: String,
}

#[cfg(feature = "lsp")]
#[derive(Deserialize)]
pub(super) struct Cancelled {
    pub id: lsp_server::RequestId,
}

/// A request about all of a document.
#[derive(Deserialize)]
pub(super) struct Whole {}

#[derive(Deserialize)]
pub(super) struct At {
    pub position: Position,
}

#[derive(Deserialize)]
pub(super) struct Within {
    pub range: Range,
}

#[derive(Deserialize)]
pub(super) struct Completing {
    pub position: Position,
    pub context: Option<lsp_types::CompletionContext>,
}

#[derive(Deserialize)]
pub(super) struct Fixing {
    pub range: Range,
    pub context: Wanted,
}

#[derive(Deserialize)]
pub(super) struct Wanted {
    /// The kinds of action that are asked for, if not all.
    pub only: Option<Vec<String>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Renaming {
    pub position: Position,
    pub new_name: String,
}
