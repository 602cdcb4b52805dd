//! The thread that answers: the life cycle, the open documents, and the requests that wait.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::MessageType;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::checker::Checker;
use super::document::{Document, Documents};
use super::event::{Event, Report};
use super::inputs::{Buffers, Inputs};
use super::params::{Cancelled, Changed, Closed, Opened, Saved};
use super::requests::{self, Question};
use super::text::Text;
use super::transport::{self, Connection, Outbox, refusal};
use super::{faults, uri};
use crate::diagnostic::{Code, Diagnostic};

/// Serves one editor. `encoding` is that of the files that plans name.
pub(crate) fn serve(connection: Connection, encoding: Option<String>) -> Result<(), Diagnostic> {
    let (sender, events) = mpsc::channel();
    let listening = transport::listen(connection.input, sender.clone());
    match listening
        .and_then(|()| Server::new(Outbox(connection.output), sender, encoding).run(&events))
    {
        Ok(Stage::ShutDown) => Ok(()),
        Ok(_) => Err(Diagnostic::error(Code::Usage, "the editor left without `shutdown`")
            .help("`dragnet lsp` is for an editor to start; `dragnet check` checks a plan")),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Err(error) => Err(Diagnostic::error(Code::File, format!("cannot serve: {error}"))),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

struct Server {
    stage: Stage,
    outbox: Outbox,
    events: Sender<Event>,
    encoding: Option<String>,
    buffers: Buffers,
    documents: Documents,
    /// One for each document, by its URI.
    checkers: HashMap<String, Checker>,
    waiting: Vec<Question>,
    revisions: u64,
    /// Whether the editor can be told to ask for hints again.
    refreshes_hints: bool,
}

impl Server {
    fn new(outbox: Outbox, events: Sender<Event>, encoding: Option<String>) -> Self {
        Self {
            stage: Stage::Starting,
            outbox,
            events,
            encoding,
            buffers: Buffers::default(),
            documents: Documents::new(),
            checkers: HashMap::new(),
            waiting: Vec::new(),
            revisions: 0,
            refreshes_hints: false,
        }
    }

    /// Serves until the editor leaves, and tells at which stage it did.
    fn run(mut self, events: &Receiver<Event>) -> io::Result<Stage> {
        loop {
            match self.next_event(events) {
                Some(Event::Gone) => break,
                Some(Event::Message(Message::Notification(it))) if it.method == "exit" => break,
                Some(Event::Message(Message::Notification(it))) => self.notification(it)?,
                Some(Event::Message(Message::Request(request))) => self.request(request)?,
                Some(Event::Malformed(id, error)) => self.outbox.send_refusal(&id, &error)?,
                Some(Event::Checked(revision, report)) => self.checked(revision, report)?,
                Some(Event::Message(Message::Response(_))) | None => {}
            }
            self.answer(Question::is_due)?;
        }
        Ok(self.stage)
    }

    /// `None` if a request's time is up first.
    fn next_event(&self, events: &Receiver<Event>) -> Option<Event> {
        match self.waiting.iter().filter_map(|question| question.deadline).min() {
            Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
            None => Some(events.recv().unwrap_or(Event::Gone)),
        }
    }

    /// Answers the waiting requests that pass a test.
    fn answer(&mut self, test: impl Fn(&Question, &Documents) -> bool) -> io::Result<()> {
        for question in self.waiting.extract_if(.., |question| test(question, &self.documents)) {
            self.outbox.send(question.answer(&self.documents))?;
        }
        Ok(())
    }

    /// Requests are about the text as it was when they came, so they cannot outlast it.
    fn answer_all_about(&mut self, uri: &str) -> io::Result<()> {
        self.answer(|question, _| question.uri == uri)
    }

    fn request(&mut self, request: Request) -> io::Result<()> {
        let id = request.id.clone();
        let response_result = match (self.stage, request.method.as_str()) {
            (Stage::Starting, "initialize") => Ok(self.initialize(&request.params)),
            (Stage::Starting, _) => {
                Err(refusal(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Stage::ShutDown, _) => {
                Err(refusal(ErrorCode::InvalidRequest, "the server is shut down"))
            }
            (_, "initialize") => Err(refusal(ErrorCode::InvalidRequest, "a second `initialize`")),
            (_, "shutdown") => {
                self.answer(|_, _| true)?;
                self.documents.clear();
                self.checkers.clear();
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            _ => match Question::read(request) {
                Ok(question) => {
                    self.waiting.push(question);
                    return Ok(());
                }
                Err(error) => Err(error),
            },
        };
        self.outbox.send(Response { id, response_result })
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.stage = Stage::Serving;
        self.refreshes_hints =
            params["capabilities"]["workspace"]["inlayHint"]["refreshSupport"] == true;
        json!({
            "capabilities": requests::capabilities(),
            "serverInfo": { "name": "dragnet", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    fn notification(&mut self, notification: Notification) -> io::Result<()> {
        if self.stage != Stage::Serving {
            return Ok(());
        }
        match notification.method.as_str() {
            "textDocument/didOpen" => self.take(notification, Self::open),
            "textDocument/didChange" => self.take(notification, Self::change),
            "textDocument/didSave" => self.take(notification, Self::save),
            "textDocument/didClose" => self.take(notification, Self::close),
            "$/cancelRequest" => self.take(notification, Self::cancel),
            _ => Ok(()),
        }
    }

    fn take<Params: DeserializeOwned>(
        &mut self,
        notification: Notification,
        act: fn(&mut Self, Params) -> io::Result<()>,
    ) -> io::Result<()> {
        match serde_json::from_value(notification.params) {
            Ok(params) => act(self, params),
            Err(why) => {
                let message = format!("ignored a malformed {}: {why}", notification.method);
                self.outbox.notify(
                    "window/logMessage",
                    json!({ "type": MessageType::WARNING, "message": message }),
                )
            }
        }
    }

    fn open(&mut self, params: Opened) -> io::Result<()> {
        let item = params.text_document;
        self.answer_all_about(&item.uri)?;
        let inputs = Inputs::new(self.buffers.clone(), self.encoding.clone());
        self.checkers.insert(item.uri.clone(), Checker::start(inputs, self.events.clone())?);
        let text = Arc::new(Text::new(&uri::name_of(&item.uri), &item.text));
        let document = Document::new(item.uri.clone(), item.version, text);
        self.documents.insert(item.uri.clone(), document);
        self.check(&item.uri);
        Ok(())
    }

    fn change(&mut self, params: Changed) -> io::Result<()> {
        let uri = &params.text_document.uri;
        self.answer_all_about(uri)?;
        if let Some(document) = self.documents.get_mut(uri) {
            document.version = params.text_document.version;
            for change in &params.content_changes {
                document.text = Arc::new(document.text.changed(change));
            }
        }
        self.check(uri);
        Ok(())
    }

    fn save(&mut self, params: Saved) -> io::Result<()> {
        let uri = &params.text_document.uri;
        if let (Some(document), Some(checker)) =
            (self.documents.get(uri), self.checkers.get_mut(uri))
            && document.plan().tests().next().is_some()
        {
            checker.saved = Some(Arc::clone(&document.text));
            self.check(uri);
        }
        Ok(())
    }

    fn close(&mut self, params: Closed) -> io::Result<()> {
        let uri = params.text_document.uri;
        self.answer_all_about(&uri)?;
        let Some(document) = self.documents.remove(&uri) else { return Ok(()) };
        self.checkers.remove(&uri);
        self.buffers.remove(&document.text.source);
        self.outbox
            .notify("textDocument/publishDiagnostics", json!({ "uri": uri, "diagnostics": [] }))
    }

    fn cancel(&mut self, params: Cancelled) -> io::Result<()> {
        for question in self.waiting.extract_if(.., |question| question.id == params.id) {
            let response_result = Err(refusal(ErrorCode::RequestCanceled, "cancelled"));
            self.outbox.send(Response { id: question.id, response_result })?;
        }
        Ok(())
    }

    fn check(&mut self, uri: &str) {
        let Some(document) = self.documents.get_mut(uri) else { return };
        self.buffers.insert(&document.text.source);
        self.revisions += 1;
        document.revision = self.revisions;
        document.outcome = None;
        if let Some(checker) = self.checkers.get_mut(uri) {
            checker.check(document.revision, Arc::clone(&document.text));
        }
    }

    fn checked(&mut self, revision: u64, report: Report) -> io::Result<()> {
        let current = self.documents.values_mut().find(|document| document.revision == revision);
        let Some(document) = current else { return Ok(()) };
        match report {
            Report::Loaded(loaded) => document.loaded = loaded,
            Report::Compiled(outcome) => {
                document.outcome = Some(outcome);
                self.outbox
                    .notify("textDocument/publishDiagnostics", faults::published(document))?;
            }
            Report::Tested(failures) => {
                document.outcome.get_or_insert_default().diagnostics.extend(failures);
                self.outbox
                    .notify("textDocument/publishDiagnostics", faults::published(document))?;
            }
            Report::Outdated => {
                let uri = document.uri.clone();
                self.check(&uri);
                // The plan's text has not changed, so the editor would not ask for new hints by itself.
                if self.refreshes_hints {
                    let id = format!("hints-{revision}").into();
                    self.outbox.send(Request::new(
                        id,
                        "workspace/inlayHint/refresh".to_owned(),
                        (),
                    ))?;
                }
            }
        }
        Ok(())
    }
}
