//! What to plan for, and how.

use std::sync::atomic::Ordering::Relaxed;

use crate::contest::Instance;
use crate::diagnostic::Error;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::Plan;
use crate::solve::SolveOptions;

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub compiling: &'a CompileOptions,
    pub solving: &'a SolveOptions,
    /// Whether a clock will raise `solving.stop`, so that a search may leave no time after it.
    pub has_time_limit: bool,
    /// Reads a text as if it stood in the old plan's file, and loads the files that it uses.
    pub parse: &'a dyn Fn(&str) -> Result<Plan, Error>,
}

#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub instance: &'a Instance,
    pub compiling: &'a CompileOptions,
    pub solving: &'a SolveOptions,
    pub has_time_limit: bool,
    pub parse: &'a dyn Fn(&str) -> Result<Plan, Error>,
}

impl<'a> Job<'a> {
    pub fn new(instance: &'a Instance, request: Request<'a>) -> Self {
        let Request { compiling, solving, has_time_limit, parse } = request;
        Self { instance, compiling, solving, has_time_limit, parse }
    }

    pub fn solving_with(mut self, solving: &'a SolveOptions) -> Self {
        self.solving = solving;
        self
    }

    /// Of all cases together.
    pub fn edge_count(&self) -> usize {
        self.instance.cases().map(|case| case.edge_count()).sum()
    }

    pub fn parse(&self, text: &str) -> Option<Plan> {
        (self.parse)(text).ok()
    }

    /// Whether the time is up, or the user has pressed Ctrl-C.
    pub fn is_stopped(&self) -> bool {
        self.solving.stop.load(Relaxed)
    }
}
