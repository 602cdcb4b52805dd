//! Messages to and from the editor. The library's own reader stops for good at the first bad one.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::Sender;
use std::thread;

use lsp_server::{ErrorCode, Message, Notification, ResponseError};
use serde_json::{Value, json};

use super::event::Event;
use crate::limits;

const LONGEST_HEADER: u64 = 1 << 16;

/// The two directions of a channel to the editor.
pub(crate) struct Connection {
    pub input: Box<dyn Read + Send>,
    pub output: Box<dyn Write>,
}

pub(super) fn refusal(code: ErrorCode, why: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: why.to_string(), data: None }
}

pub(super) fn listen(input: Box<dyn Read + Send>, events: Sender<Event>) -> io::Result<()> {
    let read = move || {
        let mut input = BufReader::new(input);
        while let Some(body) = next_body(&mut input) {
            let _ = events.send(decode(&body));
        }
        let _ = events.send(Event::Gone);
    };
    thread::Builder::new().spawn(read).map(drop)
}

/// Skips all that comes before a length, so the stream recovers from a broken header.
fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length: Option<usize> = None;
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().ok().filter(|&bytes| bytes <= limits::FILE_BYTES);
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            let read = input.take(length as u64).read_to_end(&mut body).ok()?;
            return (read == length).then_some(body);
        }
    }
}

fn decode(body: &[u8]) -> Event {
    let value: Value = match serde_json::from_slice(body) {
        Ok(value) => value,
        Err(why) => return Event::Malformed(Value::Null, refusal(ErrorCode::ParseError, why)),
    };
    let id = Some(&value["id"]).filter(|id| id.is_number() || id.is_string()).cloned();
    let is_response = value.get("result").or(value.get("error")).is_some();
    match (serde_json::from_value(value), id) {
        // A request with an odd `id` reads as a notification, and would wait for ever.
        (Ok(Message::Notification(_)), id @ Some(_)) | (Err(_), id) => Event::Malformed(
            id.filter(|_| !is_response).unwrap_or_default(),
            refusal(ErrorCode::InvalidRequest, "this is not a JSON-RPC request"),
        ),
        (Ok(message), _) => Event::Message(message),
    }
}

/// Where messages to the editor go.
pub(super) struct Outbox(pub Box<dyn Write>);

impl Outbox {
    pub fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.0)
    }

    pub fn notify(&mut self, method: &str, params: Value) -> io::Result<()> {
        self.send(Notification::new(method.to_owned(), params))
    }

    /// The library's responses cannot have the null `id` that this may need.
    pub fn send_refusal(&mut self, id: &Value, error: &ResponseError) -> io::Result<()> {
        let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        write!(self.0, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        self.0.flush()
    }
}
