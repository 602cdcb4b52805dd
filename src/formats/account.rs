//! What a reader gives: graphs, and an account of how they were read.

use super::format::Format;
use super::ledger::Ledger;
use crate::diagnostic::Diagnostic;
use crate::graph::Graph;

/// How a file was read.
#[derive(Clone, Debug)]
pub(crate) struct Account {
    pub format: Format,
    /// Why this format was taken: the words after "because".
    pub reason: String,
    /// For a table, the columns that were used: what each holds, and what it is called.
    pub columns: Vec<(&'static str, String)>,
    /// Parts of the file that have no bearing on the graph.
    pub ignored: Vec<String>,
    /// Whether a warning says that the graph may not be the one that was meant.
    pub is_doubtful: bool,
    pub ledger: Ledger,
    /// Why an earlier release read another graph from this file.
    pub former: Vec<Former>,
    /// For a contest input, on request: its cases as graphs that know where their edges are listed.
    pub listed: Vec<Graph>,
}

/// One way in which a file is read differently from before. A plan that fails on the graph is told.
#[derive(Clone, Debug)]
pub(crate) struct Former {
    /// What is done now, such as `3 lines are split at junctions`.
    pub change: String,
    /// The option that brings the old reading back, and its value, if there is one: `("snap", "off")`.
    pub option: Option<(&'static str, String)>,
}

impl Account {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            reason: String::new(),
            columns: Vec::new(),
            ignored: Vec::new(),
            is_doubtful: false,
            ledger: Ledger::default(),
            former: Vec::new(),
            listed: Vec::new(),
        }
    }

    /// Records that an earlier release read another graph here.
    pub fn differs_from_before(&mut self, change: String, option: Option<(&'static str, &str)>) {
        let option = option.map(|(name, value)| (name, value.to_owned()));
        self.former.push(Former { change, option });
    }
}

/// One way of reading a file.
pub(crate) struct Reading {
    /// At least one.
    pub graphs: Vec<Graph>,
    pub notes: Vec<Diagnostic>,
    pub account: Account,
}

impl Reading {
    pub fn because(mut self, reason: impl Into<String>) -> Self {
        self.account.reason = reason.into();
        self
    }

    /// Warns that the graph may not be the one that was meant.
    pub fn doubt(&mut self, warning: Diagnostic) {
        self.account.is_doubtful = true;
        self.notes.push(warning);
    }
}
