//! The thread that loads and compiles one document, always at its newest revision.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{io, thread};

use super::document::Outcome;
use super::event::{Event, Report};
use super::inputs::Inputs;
use super::loading::{Loaded, load};
use super::text::Text;
use crate::lang::run::{CompileOptions, call_faults};
use crate::pipeline::compile::build;

/// How often an idle checker looks at the files that its plan names. Not every editor can watch them.
const POLL: Duration = Duration::from_millis(250);
/// The stack of a main thread, which a deeply nested plan needs.
const STACK_BYTES: usize = 8 << 20;

struct Job {
    revision: u64,
    text: Arc<Text>,
    abandoned: Arc<AtomicBool>,
}

pub(super) struct Checker {
    jobs: Sender<Job>,
    /// The flag that abandons the last job.
    abandoned: Arc<AtomicBool>,
}

impl Checker {
    pub fn start(inputs: Inputs, events: Sender<Event>) -> io::Result<Self> {
        let (jobs, queue) = mpsc::channel();
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        builder.spawn(move || work(&queue, inputs, &events))?;
        Ok(Self { jobs, abandoned: Arc::default() })
    }

    /// Gives up the check in progress for this one.
    pub fn check(&mut self, revision: u64, text: Arc<Text>) {
        std::mem::take(&mut self.abandoned).store(true, Ordering::Relaxed);
        let _ = self.jobs.send(Job { revision, text, abandoned: Arc::clone(&self.abandoned) });
    }
}

impl Drop for Checker {
    fn drop(&mut self) {
        self.abandoned.store(true, Ordering::Relaxed);
    }
}

fn work(queue: &Receiver<Job>, mut inputs: Inputs, events: &Sender<Event>) {
    let tell = |revision, report| drop(events.send(Event::Checked(revision, report)));
    let mut revision = 0;
    loop {
        match queue.recv_timeout(POLL) {
            Ok(job) => {
                let job = queue.try_iter().last().unwrap_or(job);
                revision = job.revision;
                let outcome = check(job, &mut inputs, |it| tell(revision, Report::Loaded(it)));
                tell(revision, Report::Compiled(outcome));
            }
            Err(RecvTimeoutError::Timeout) if inputs.have_changed() => {
                tell(revision, Report::Outdated);
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}

fn check(job: Job, inputs: &mut Inputs, on_load: impl FnOnce(Loaded)) -> Outcome {
    inputs.stop_watching();
    let (loaded, mut diagnostics) = load(&job.text, inputs);
    on_load(loaded.clone());
    let Loaded { plan, instance, can_run, .. } = loaded;

    let mut usage = HashMap::new();
    match &instance {
        _ if !can_run => {}
        None => diagnostics.extend(call_faults(&plan)),
        Some(instance) => {
            let abandoned = Some(job.abandoned);
            let options = CompileOptions { watch: true, abandoned, ..CompileOptions::default() };
            let build = build(&plan, instance, &options);
            diagnostics.extend(build.errors.into_iter().chain(build.warnings));
            usage = build.usage;
        }
    }
    diagnostics.extend(instance.iter().flat_map(|instance| instance.notes()).cloned());
    Outcome { diagnostics, usage }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Diagnostic;
    use crate::lsp::inputs::Buffers;

    #[test]
    fn an_abandoned_job_gets_no_fuel() {
        for (abandoned, codes) in [(false, &[][..]), (true, &["endless"])] {
            let text = Arc::new(Text::new("a.plan", "graph { 1 -- 2 }; sweep 1 -> 2"));
            let job = Job { revision: 1, text, abandoned: Arc::new(abandoned.into()) };
            let outcome = check(job, &mut Inputs::new(Buffers::default(), None), drop);
            assert_eq!(outcome.diagnostics.iter().map(Diagnostic::code).collect::<Vec<_>>(), codes);
        }
    }
}
