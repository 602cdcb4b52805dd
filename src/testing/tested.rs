//! What came of one `test` line.

use crate::diagnostic::words::clip_to;
use crate::diagnostic::{Code, Diagnostic, Sources, Span};
use crate::stress::{Coverage, Draw, Input, Shrunk, nothing_tested};

/// The characters shown of an instance that was drawn.
const LONGEST_INPUT: usize = 400;

pub(crate) struct Tested {
    /// That of the line.
    pub span: Span,
    pub ending: Ending,
    /// What the readers of its files guessed or dropped.
    pub notes: Vec<Diagnostic>,
}

pub(crate) enum Ending {
    Passed(Box<Coverage>),
    Failed(Box<Counterexample>),
    /// An `assume` line was false in all of so many trials.
    AllPassedOver(usize),
    /// The line cannot be run.
    Unusable(Vec<Diagnostic>),
}

pub(crate) struct Counterexample {
    pub shrunk: Shrunk,
    /// Its instance as a judge's input. It is empty if the plan could not build one.
    pub input: String,
    /// If it came from a family: the draw, and the most trials of the campaign.
    pub drawn: Option<(Draw, usize)>,
}

impl Tested {
    pub fn has_passed(&self) -> bool {
        matches!(self.ending, Ending::Passed(_))
    }

    /// Why it failed, if it did, as one error on the line.
    pub fn error(&self, sources: &Sources) -> Option<Diagnostic> {
        let on_line =
            |message| Diagnostic::error(Code::Test, message).label(sources, self.span, "");
        match &self.ending {
            Ending::Passed(_) => None,
            Ending::Failed(counterexample) => {
                let error = on_line(counterexample.shrunk.failure.words("the plan"));
                let cause = counterexample.shrunk.failure.fault.errors().first();
                let error = with_place_of(error, cause);
                Some(counterexample.notes().into_iter().fold(error, Diagnostic::note))
            }
            Ending::AllPassedOver(trials) => {
                let error = on_line(nothing_tested(*trials));
                Some(error.help("try instances that meet the plan's `assume` lines"))
            }
            Ending::Unusable(errors) => {
                let error = with_place_of(on_line(errors[0].message().to_owned()), errors.first());
                Some(errors[0].help_text().into_iter().fold(error, Diagnostic::help))
            }
        }
    }
}

/// Adds the first label of the `cause`, unless that lies within the first label of the `error`.
fn with_place_of(error: Diagnostic, cause: Option<&Diagnostic>) -> Diagnostic {
    let Some(label) = cause.and_then(|cause| cause.labels().first()) else { return error };
    let is_within = error.labels().first().is_some_and(|own| {
        own.source.name == label.source.name && own.range.contains(&label.range.start)
    });
    if is_within { error } else { error.at(&label.source, label.range.clone(), &label.text) }
}

impl Counterexample {
    /// The instance, if it is nowhere else to be seen, and how it was shrunk.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let Input::Drawn(..) = self.shrunk.failure.trial.input {
            let input = self.input.trim_end().replace('\n', "  ");
            notes.push(format!("the input is {}", clip_to(&input, LONGEST_INPUT)));
        }
        notes.extend(self.shrunk.remarks());
        notes
    }
}
