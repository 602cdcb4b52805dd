//! The requests about a document: which there are, and how long each may wait for the compiler.

use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Request, RequestId, Response, ResponseError};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::document::{Document, Documents};
use super::transport::refusal;
use super::{colours, completion, definition, faults, format, hover, rename};

/// How long a request waits for the compiler, before an answer from what is known.
type Patience = Option<Duration>;
const AT_ONCE: Patience = Some(Duration::ZERO);
/// Short enough for someone who is typing.
const SOON: Patience = Some(Duration::from_millis(20));
const WHEN_COMPILED: Patience = None;

pub(super) fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        // The editor sends whole texts, so that one lost change cannot put the server out of step for good.
        "textDocumentSync": { "openClose": true, "change": 1, "save": true },
        "completionProvider": { "triggerCharacters": completion::TRIGGERS },
        "hoverProvider": true,
        "definitionProvider": true,
        "documentFormattingProvider": true,
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "inlayHintProvider": true,
        "renameProvider": { "prepareProvider": true },
        "semanticTokensProvider": { "legend": colours::legend(), "full": true, "range": true },
    })
}

/// Gives the result, or says why there is none.
type Answerer = Box<dyn FnOnce(&Document, &Documents) -> Result<Value, String>>;

/// A request that has been understood, and not yet answered.
pub(super) struct Question {
    pub id: RequestId,
    pub uri: String,
    /// When to answer at the latest. Without one, there is nothing to say until the plan has compiled.
    pub deadline: Option<Instant>,
    answer: Answerer,
}

impl Question {
    pub fn read(request: Request) -> Result<Self, ResponseError> {
        match request.method.strip_prefix("textDocument/").unwrap_or_default() {
            "formatting" => Self::infallible(request, format::edits, AT_ONCE),
            "semanticTokens/full" => Self::infallible(request, colours::of_whole, AT_ONCE),
            "semanticTokens/range" => Self::infallible(request, colours::of_range, AT_ONCE),
            "completion" => Self::infallible(request, completion::complete, SOON),
            "hover" => Self::infallible(request, hover::hover, SOON),
            "definition" => Self::infallible(request, definition::find, SOON),
            "inlayHint" => Self::infallible(request, hover::hints, WHEN_COMPILED),
            "codeAction" => Self::infallible(request, faults::fixes, WHEN_COMPILED),
            "prepareRename" => Self::new(request, rename::prepare, WHEN_COMPILED),
            "rename" => Self::new(request, rename::rename, WHEN_COMPILED),
            _ => Err(refusal(ErrorCode::MethodNotFound, "the server has no such method")),
        }
    }

    /// One that concerns a single document, and always has an answer.
    fn infallible<Params: DeserializeOwned + 'static, Answer: Serialize + 'static>(
        request: Request,
        answer: fn(&Document, Params) -> Answer,
        patience: Patience,
    ) -> Result<Self, ResponseError> {
        Self::new(request, move |document, _, params| Ok(json!(answer(document, params))), patience)
    }

    fn new<Params: DeserializeOwned + 'static>(
        request: Request,
        answer: impl FnOnce(&Document, &Documents, Params) -> Result<Value, String> + 'static,
        patience: Patience,
    ) -> Result<Self, ResponseError> {
        let uri = request.params["textDocument"]["uri"].as_str().unwrap_or_default().to_owned();
        let params = serde_json::from_value(request.params)
            .map_err(|why| refusal(ErrorCode::InvalidParams, why))?;
        Ok(Self {
            id: request.id,
            uri,
            deadline: patience.map(|patience| Instant::now() + patience),
            answer: Box::new(move |document, documents| answer(document, documents, params)),
        })
    }

    pub fn is_due(&self, documents: &Documents) -> bool {
        documents.get(&self.uri).is_none_or(|document| document.outcome.is_some())
            || self.deadline.is_some_and(|deadline| deadline <= Instant::now())
    }

    /// The best answer that there is now. About a document that is not open, it is null.
    pub fn answer(self, documents: &Documents) -> Response {
        let response_result = match documents.get(&self.uri) {
            None => Ok(Value::Null),
            Some(document) if document.outcome.is_none() && self.deadline.is_none() => {
                Err(refusal(ErrorCode::ContentModified, "the plan changed before it had compiled"))
            }
            Some(document) => (self.answer)(document, documents)
                .map_err(|why| refusal(ErrorCode::RequestFailed, why)),
        };
        Response { id: self.id, response_result }
    }
}
