//! The thread that loads and compiles one document, always at its newest revision.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{io, thread};

use super::document::Outcome;
use super::event::{Event, Report};
use super::inputs::Inputs;
use super::loading::{Loaded, load};
use super::test_lines;
use super::text::Text;
use crate::contest::Case;
use crate::diagnostic::Diagnostic;
use crate::lang::run::{CompileOptions, call_faults};
use crate::pipeline::compile::build;
use crate::waste::notes_on_plan;

/// How often an idle checker looks at the files that its plan names. Not every editor can watch them.
const POLL: Duration = Duration::from_millis(250);
/// The stack of a main thread, which a deeply nested plan needs.
const STACK_BYTES: usize = 8 << 20;
/// On a larger instance the search for waste may take a second, so the errors do not wait for it.
const MOST_EDGES_HINTED_AT_ONCE: usize = 100;

struct Job {
    revision: u64,
    text: Arc<Text>,
    is_saved: bool,
    abandoned: Arc<AtomicBool>,
}

pub(super) struct Checker {
    jobs: Sender<Job>,
    /// The flag that abandons the last job.
    abandoned: Arc<AtomicBool>,
    /// The text that was last saved. Only that has its `test` lines run, as they may take a while.
    pub saved: Option<Arc<Text>>,
}

impl Checker {
    pub fn start(inputs: Inputs, events: Sender<Event>) -> io::Result<Self> {
        let (jobs, queue) = mpsc::channel();
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        builder.spawn(move || work(&queue, inputs, &events))?;
        Ok(Self { jobs, abandoned: Arc::default(), saved: None })
    }

    /// Gives up the check in progress for this one.
    pub fn check(&mut self, revision: u64, text: Arc<Text>) {
        std::mem::take(&mut self.abandoned).store(true, Ordering::Relaxed);
        self.saved.take_if(|saved| !Arc::ptr_eq(saved, &text));
        let abandoned = Arc::clone(&self.abandoned);
        let _ = self.jobs.send(Job { revision, text, is_saved: self.saved.is_some(), abandoned });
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
                check_and_test(job, &mut inputs, |report| tell(revision, report));
            }
            Err(RecvTimeoutError::Timeout) if inputs.have_changed() => {
                tell(revision, Report::Outdated);
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}

fn check_and_test(job: Job, inputs: &mut Inputs, mut tell: impl FnMut(Report)) {
    let (is_saved, abandoned) = (job.is_saved, Arc::clone(&job.abandoned));
    let mut whole_plan = None;
    check(job, inputs, |report| {
        if let Report::Loaded(loaded) = &report {
            whole_plan = loaded.is_whole.then(|| Arc::clone(&loaded.plan));
        }
        tell(report);
    });
    if let Some(plan) = whole_plan.filter(|_| is_saved) {
        tell(Report::Tested(test_lines::failures(&plan, inputs, abandoned)));
    }
}

fn check(job: Job, inputs: &mut Inputs, mut tell: impl FnMut(Report)) {
    inputs.stop_watching();
    let (loaded, mut diagnostics) = load(&job.text, inputs);
    tell(Report::Loaded(loaded.clone()));
    let Loaded { plan, instance, can_run, .. } = loaded;
    let notes = instance.iter().flat_map(|instance| instance.notes()).cloned();
    let Some(instance) = instance.as_ref().filter(|_| can_run) else {
        if can_run {
            diagnostics.extend(call_faults(&plan));
        }
        diagnostics.extend(notes);
        return tell(Report::Compiled(Outcome { diagnostics, ..Outcome::default() }));
    };

    let options = CompileOptions { abandoned: Some(job.abandoned), ..CompileOptions::default() };
    let build = build(&plan, instance, &CompileOptions { watch: true, ..options.clone() });
    diagnostics.extend(build.errors.iter().chain(&build.warnings).cloned().chain(notes));
    let outcome = |hints: Vec<Diagnostic>| {
        let diagnostics = diagnostics.iter().cloned().chain(hints).collect();
        Report::Compiled(Outcome { diagnostics, usage: build.usage.clone() })
    };

    let edges: usize = instance.cases().map(Case::edge_count).sum();
    let hints_come_later = edges > MOST_EDGES_HINTED_AT_ONCE;
    if hints_come_later {
        tell(outcome(Vec::new()));
    }
    let hints = notes_on_plan(&plan, &build, &options);
    if !hints_come_later || !hints.is_empty() {
        tell(outcome(hints));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lsp::inputs::Buffers;

    #[test]
    fn an_abandoned_job_gets_no_fuel() {
        for (abandoned, codes) in [(false, &[][..]), (true, &["endless"])] {
            let text = Arc::new(Text::new("a.plan", "graph { 1 -- 2 }; sweep 1 -> 2"));
            let job =
                Job { revision: 1, text, is_saved: false, abandoned: Arc::new(abandoned.into()) };
            let mut reports = Vec::new();
            check(job, &mut Inputs::new(Buffers::default(), None), |it| reports.push(it));
            let Some(Report::Compiled(outcome)) = reports.pop() else { panic!("no outcome") };
            assert_eq!(outcome.diagnostics.iter().map(Diagnostic::code).collect::<Vec<_>>(), codes);
        }
    }
}
