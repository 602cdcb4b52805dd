//! Runs the `test` lines of a plan that has been saved, and marks those that fail.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::inputs::Inputs;
use crate::diagnostic::Diagnostic;
use crate::lang::syntax::Plan;
use crate::pipeline::disk::{self, Entry};
use crate::solve::parallel::thread_count;
use crate::testing::{FileSystem, Runner};

impl FileSystem for Inputs {
    fn read(&mut self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        self.bytes(path)
    }

    fn entries(&mut self, folder: &Path) -> Result<Vec<Entry>, Diagnostic> {
        disk::entries(folder)
    }
}

/// They mean nothing once the run has been `abandoned`.
pub(super) fn failures(
    plan: &Plan,
    inputs: &mut Inputs,
    abandoned: Arc<AtomicBool>,
) -> Vec<Diagnostic> {
    let encoding = inputs.encoding.clone();
    let mut runner = Runner { encoding, threads: thread_count(0), ..Runner::new(inputs) };
    runner.options.abandoned = Some(abandoned);
    runner.run_all(plan).iter().filter_map(|tested| tested.error(&plan.sources)).collect()
}
