//! One error, warning or note, and how it is put together.

use std::ops::Range;
use std::sync::Arc;

use super::code::Code;
use super::edit::{Edit, Fix};
use super::source::{Label, Source, Sources, Span};
use super::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    Warning,
    Note,
}

/// One error, warning or note. `Display` gives the full text, with source excerpts.
///
/// ```
/// let error = dragnet::Plan::parse("typo.plan", "guard 2\nswep 1 -> 2").unwrap_err();
/// let first: &dragnet::Diagnostic = &error.diagnostics()[0];
/// assert_eq!(first.code(), "syntax");
/// assert!(!first.is_warning());
/// assert_eq!(first.position(), Some((2, 1)));
/// assert!(first.to_string().contains(first.message()));
/// assert_eq!(first.help_text(), Some("did you mean `sweep`?"));
/// assert_eq!(first.spans()[0].text, "swep");
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

/// A stretch of a file that a [`Diagnostic`] points at. That type has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourceSpan {
    /// The name under which the file was read.
    pub file: String,
    /// The line and the column in characters of its first character, both from 1.
    pub start: (usize, usize),
    /// The same for the place just after its last character.
    pub end: (usize, usize),
    /// What stands there.
    pub text: String,
    /// What the diagnostic says of it, which may be nothing.
    pub label: String,
}

impl SourceSpan {
    fn of(Label { source, range, text }: &Label) -> Self {
        let [start, end] = [range.start, range.end].map(|offset| source.boundary(offset));
        Self {
            file: source.name.clone(),
            start: source.position(start),
            end: source.position(end),
            text: source.text[start..end].to_owned(),
            label: text.clone(),
        }
    }
}

#[derive(Clone, Debug)]
struct Details {
    severity: Severity,
    code: Code,
    message: String,
    /// The first is the primary one.
    labels: Vec<Label>,
    notes: Vec<String>,
    help: Option<String>,
    fix: Option<Fix>,
    /// Not yet tried, and so not shown.
    proposals: Vec<Edit>,
}

impl Diagnostic {
    /// The short name under which the manual explains it, such as `leak`.
    pub fn code(&self) -> &str {
        self.0.code.name()
    }

    /// Whether it is a warning, as opposed to an error or a note.
    pub fn is_warning(&self) -> bool {
        self.0.severity == Severity::Warning
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line and column of the primary label, both from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        let label = self.0.labels.first()?;
        Some(label.source.position(label.range.start))
    }

    /// The stretches of text that it is about, the primary one first.
    pub fn spans(&self) -> Vec<SourceSpan> {
        self.0.labels.iter().map(SourceSpan::of).collect()
    }

    pub(crate) fn error(code: Code, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            severity: Severity::Error,
            code,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
            fix: None,
            proposals: Vec::new(),
        }))
    }

    pub(crate) fn warning(code: Code, message: impl Into<String>) -> Self {
        Self::error(code, message).with_severity(Severity::Warning)
    }

    /// A note that stands by itself.
    pub(crate) fn remark(code: Code, message: impl Into<String>) -> Self {
        Self::error(code, message).with_severity(Severity::Note)
    }

    pub(crate) fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// Labels a stretch of a file. The first label is the primary one.
    pub(crate) fn at(
        mut self,
        source: &Arc<Source>,
        range: Range<usize>,
        text: impl Into<String>,
    ) -> Self {
        self.0.labels.push(Label { source: Arc::clone(source), range, text: text.into() });
        self
    }

    /// Labels a span of a plan. A plan that was never text has nothing to label.
    pub(crate) fn label(self, sources: &Sources, span: Span, text: impl Into<String>) -> Self {
        match sources.locate(span) {
            Some((source, range)) => self.at(source, range, text),
            None => self,
        }
    }

    /// Labels the span, unless there is a label already.
    pub(crate) fn or_label(self, sources: &Sources, span: Span) -> Self {
        if self.0.labels.is_empty() { self.label(sources, span, "") } else { self }
    }

    pub(crate) fn note(mut self, text: impl Into<String>) -> Self {
        self.0.notes.push(text.into());
        self
    }

    pub(crate) fn with_message(mut self, message: impl Into<String>) -> Self {
        self.0.message = message.into();
        self
    }

    /// Gives advice. A particular change to a plan goes through `propose`, so that it is tried.
    pub(crate) fn help(mut self, text: impl Into<String>) -> Self {
        self.0.help = Some(text.into());
        self
    }

    pub(crate) fn with_fix(mut self, fix: Fix) -> Self {
        self.0.fix = Some(fix);
        self
    }

    /// Offers `replacement` for the text under the primary label.
    pub(crate) fn suggest(self, replacement: &str) -> Self {
        let Some(range) = self.0.labels.first().map(|label| label.range.clone()) else {
            return self;
        };
        let shown = words::clip(replacement);
        self.help(format!("did you mean `{shown}`?")).with_fix(Fix {
            title: format!("Change to `{shown}`"),
            range,
            replacement: replacement.to_owned(),
        })
    }

    /// Adds an edit that may fix the fault. The likeliest comes first.
    pub(crate) fn propose(mut self, edit: Edit) -> Self {
        self.0.proposals.push(edit);
        self
    }

    /// Takes the edits that are to be tried: a suggested spelling, and those proposed.
    pub(crate) fn take_edits(&mut self, sources: &Sources) -> Vec<Edit> {
        let suggestion = self.suggestion(sources);
        suggestion.into_iter().chain(self.0.proposals.drain(..)).collect()
    }

    /// A spelling is right even if the rest of its line is not, so only the lines above must be clear.
    fn suggestion(&self, sources: &Sources) -> Option<Edit> {
        let fix = self.0.fix.as_ref()?;
        let source = &self.0.labels.first()?.source;
        let line_start = source.line_around(fix.range.start).start;
        let span = sources.span_in(source, fix.range.clone())?;
        let above = sources.span_in(source, line_start..line_start)?;
        Some(Edit::new(self.0.help.clone()?, span, &fix.replacement).clearing(above))
    }

    /// Shows the edit that was found to work, if one was. A suggestion that was not is no longer help.
    pub(crate) fn with_tried_edit(mut self, sources: &Sources, edit: Option<Edit>) -> Self {
        let suggested = self.0.fix.take();
        let Some(edit) = edit else {
            let Some(suggested) = suggested else { return self };
            self.0.help = None;
            let meant = words::clip(&suggested.replacement);
            return self.note(format!("`{meant}` may be meant, but that alone does not fix it"));
        };
        let fix = self.0.labels.first().and_then(|label| edit.fix_in(sources, &label.source));
        self.0.fix = suggested.filter(|fix| fix.replacement == edit.replacement).or(fix);
        self.help(edit.help)
    }

    pub(crate) fn kind(&self) -> Code {
        self.0.code
    }

    pub(crate) fn severity(&self) -> Severity {
        self.0.severity
    }

    pub(crate) fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    pub(crate) fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// The lines of explanation under the excerpt.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// What to do about it, if that is known.
    pub fn help_text(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn fix(&self) -> Option<&Fix> {
        self.0.fix.as_ref()
    }
}
