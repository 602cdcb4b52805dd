//! Serves one page on the loopback address, and each new picture for it.
//!
//! `/` is the page, and `/?after=VERSION` is answered once there is a newer picture or error. No
//! request names a file. Another `Host` is refused, since a site that has pointed its own name at this
//! machine could otherwise read the plan.

use std::collections::VecDeque;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use serde_json::json;
use tiny_http::{Header, Method, Request, Response, Server};

use crate::cli::files;
use crate::cli::stop::Stop;
use crate::diagnostic::{Diagnostic, Style};
use crate::view::page;

const FOLLOW: &str = include_str!("../../view/page/follow.js");
/// Pages that wait for news. Beyond this many the oldest is answered at once, and asks again.
const MOST_WAITING: usize = 64;

const HTML: &str = "text/html; charset=utf-8";
const JSON: &str = "application/json";
const TEXT: &str = "text/plain; charset=utf-8";

pub(in crate::cli) struct PageServer {
    port: u16,
    /// Until it is opened.
    unopened: Option<Server>,
    shown: Arc<Mutex<Shown>>,
}

/// What one round has made.
#[derive(Default)]
pub(in crate::cli) struct PageUpdate {
    pub recording: Option<String>,
    pub errors: Vec<Diagnostic>,
}

#[derive(Default)]
struct Shown {
    rounds: u64,
    recording: Option<String>,
    /// Whether the recording is of a right plan.
    is_good: bool,
    error: Option<String>,
    waiting: VecDeque<Request>,
}

impl Shown {
    /// A page may outlive this process, and meet another on the same port.
    fn version(&self) -> String {
        format!("{}-{}", std::process::id(), self.rounds)
    }

    fn news(&self) -> String {
        json!({ "version": self.version(), "recording": self.recording, "error": self.error })
            .to_string()
    }
}

fn locked(shown: &Mutex<Shown>) -> MutexGuard<'_, Shown> {
    shown.lock().unwrap_or_else(PoisonError::into_inner)
}

impl PageServer {
    /// Port 0 is any that is free. Requests wait until `open` is called.
    pub fn bind(port: u16) -> Result<Self, Stop> {
        let failed = |error: &dyn std::fmt::Display| {
            let message = format!("cannot listen on 127.0.0.1:{port}: {error}");
            Stop::usage(message, "choose another `--port`, or leave it out to get a free one")
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|it| failed(&it))?;
        let port = listener.local_addr().map_err(|it| failed(&it))?.port();
        let server = Server::from_listener(listener, None).map_err(|it| failed(&it))?;
        Ok(Self { port, unopened: Some(server), shown: Arc::default() })
    }

    /// Starts to answer, and prints the address, unless that has been done.
    pub fn open(&mut self) -> Result<(), Stop> {
        let Some(server) = self.unopened.take() else { return Ok(()) };
        let port = self.port;
        let shown = Arc::clone(&self.shown);
        thread::spawn(move || server.incoming_requests().for_each(|it| answer(it, port, &shown)));
        files::print(format!("http://127.0.0.1:{port}/\n"))
    }

    /// Ends a round. The picture of a wrong plan is shown only until there has been a right one.
    pub fn show(&self, PageUpdate { recording, errors }: PageUpdate) {
        let texts: Vec<String> =
            errors.iter().map(|error| error.render(Style::NO_COLOUR)).collect();
        let error = (!texts.is_empty()).then(|| texts.join("\n"));
        let mut shown = locked(&self.shown);
        if recording.is_some() && (error.is_none() || !shown.is_good) {
            shown.recording = recording;
            shown.is_good = error.is_none();
        }
        shown.error = error;
        shown.rounds += 1;
        for request in std::mem::take(&mut shown.waiting) {
            send(request, 200, JSON, shown.news());
        }
    }
}

fn answer(request: Request, port: u16, shown: &Mutex<Shown>) {
    if !is_for_this_server(&request, port) {
        return send(request, 403, TEXT, format!("this page is at http://127.0.0.1:{port}/\n"));
    }
    if !matches!(request.method(), Method::Get | Method::Head) {
        return send(request, 405, TEXT, "this page can only be read\n".to_owned());
    }
    let mut shown = locked(shown);
    let url = request.url().to_owned();
    match url.strip_prefix("/?after=") {
        None if url == "/" => send(request, 200, HTML, page(shown.recording.as_deref(), FOLLOW)),
        None => send(request, 404, TEXT, "there is only the page at /\n".to_owned()),
        Some(version) if version != shown.version() => send(request, 200, JSON, shown.news()),
        Some(_) => {
            shown.waiting.push_back(request);
            if shown.waiting.len() > MOST_WAITING
                && let Some(oldest) = shown.waiting.pop_front()
            {
                send(oldest, 204, TEXT, String::new());
            }
        }
    }
}

fn is_for_this_server(request: &Request, port: u16) -> bool {
    let mut hosts = request.headers().iter().filter(|header| header.field.equiv("Host"));
    let (Some(host), None) = (hosts.next(), hosts.next()) else { return false };
    let host = host.value.as_str();
    let (name, given_port) = host.rsplit_once(':').unwrap_or((host, "80"));
    (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost"))
        && given_port.parse() == Ok(port)
}

/// On a thread of its own, so that a slow reader holds up nobody else.
fn send(request: Request, status: u16, kind: &str, body: String) {
    let mut response = Response::from_data(body).with_status_code(status);
    for (field, value) in [
        ("Content-Type", kind),
        ("Cache-Control", "no-store"),
        ("X-Content-Type-Options", "nosniff"),
        ("X-Frame-Options", "DENY"),
    ] {
        response.add_header(Header::from_bytes(field, value).expect("these are ASCII"));
    }
    let response = response.with_chunked_threshold(usize::MAX);
    drop(thread::Builder::new().spawn(move || request.respond(response)));
}
