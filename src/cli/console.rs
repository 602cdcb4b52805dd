//! A command's surroundings: its files, and what it says on stderr.

use std::io::{self, IsTerminal, Write};

use super::files::Files;
use crate::diagnostic::words::printable;
use crate::diagnostic::{Diagnostic, Style};

pub(super) struct Console {
    pub quiet: bool,
    /// The `--encoding` that every file is read with.
    pub encoding: Option<String>,
    pub files: Files,
}

/// Colour goes to terminals only, and not even there under `NO_COLOR`.
pub(super) fn style_of(stream: &impl IsTerminal) -> Style {
    let is = |name, test: fn(&std::ffi::OsStr) -> bool| {
        std::env::var_os(name).is_some_and(|value| test(&value))
    };
    Style {
        colour: stream.is_terminal()
            && !is("NO_COLOR", |value| !value.is_empty())
            && !is("TERM", |term| term == "dumb"),
    }
}

impl Console {
    /// One that shows only errors, for work that uses no file.
    pub fn silent() -> Self {
        Self { quiet: true, encoding: None, files: Files::default() }
    }

    pub fn show<'a>(&self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
        for diagnostic in
            diagnostics.into_iter().filter(|diagnostic| diagnostic.is_error() || !self.quiet)
        {
            let gap = if diagnostic.labels().is_empty() { "" } else { "\n" };
            write(&(diagnostic.render(style_of(&io::stderr())) + gap));
        }
    }

    /// A line that `--quiet` silences.
    pub fn say(&self, line: &str) {
        if !self.quiet {
            write(&(printable(line) + "\n"));
        }
    }
}

/// With stderr closed there is nobody left to tell.
pub(super) fn write(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
