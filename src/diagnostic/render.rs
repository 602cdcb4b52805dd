//! A diagnostic as text: a heading that editors can follow, then miette's drawing.

use std::fmt;

use anstyle::AnsiColor;
use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, SourceCode};

use super::excerpt::Excerpt;
use super::message::{Diagnostic, Severity};
use super::words::printable;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub colour: bool,
}

impl Style {
    pub const NO_COLOUR: Self = Self { colour: false };

    pub fn paint(self, look: anstyle::Style, text: &str) -> String {
        if self.colour { format!("{look}{text}{look:#}") } else { text.to_owned() }
    }
}

impl Diagnostic {
    /// The heading alone: `FILE:LINE:COLUMN: error[code]: message`.
    pub(crate) fn headline(&self, style: Style) -> String {
        let (word, colour) = match self.severity() {
            Severity::Error => ("error", AnsiColor::Red),
            Severity::Warning => ("warning", AnsiColor::Yellow),
            Severity::Note => ("note", AnsiColor::Cyan),
        };
        let place = match self.labels().first() {
            Some(label) => format!("{}: ", label.source.place(label.range.start)),
            None => String::new(),
        };
        format!(
            "{}{}: {}",
            printable(&place),
            style.paint(colour.on_default().bold(), &format!("{word}[{}]", self.code())),
            style.paint(anstyle::Style::new().bold(), &printable(self.message()))
        )
    }

    pub(crate) fn render(&self, style: Style) -> String {
        let mut text = self.headline(style) + "\n";
        for line in drawing(self, style).lines().skip_while(|line| !line.contains('╭')) {
            text += line.trim_end();
            text.push('\n');
        }
        for note in self.notes() {
            text += &footnote("note:", note, style);
        }
        if let Some(help) = self.help_text() {
            text += &footnote("help:", help, style);
        }
        text
    }
}

/// A note or a help, with its later lines set under the first.
fn footnote(word: &str, text: &str, style: Style) -> String {
    let text = printable(text).replace('\n', "\n        ");
    format!("  {} {text}\n", style.paint(AnsiColor::Cyan.on_default(), word))
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Style::NO_COLOUR))
    }
}

/// The labels on their lines, under a heading of miette's own.
fn drawing(diagnostic: &Diagnostic, style: Style) -> String {
    let mut text = String::new();
    if !diagnostic.labels().is_empty() {
        let theme = if style.colour {
            GraphicalTheme::unicode()
        } else {
            GraphicalTheme::unicode_nocolor()
        };
        let report = Report(Excerpt::new(diagnostic.labels()));
        // A failed drawing still leaves the heading, which says what is wrong and where.
        let _ = GraphicalReportHandler::new_themed(theme).render_report(&mut text, &report);
    }
    text
}

/// What miette draws.
struct Report(Excerpt);

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Report")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

impl std::error::Error for Report {}

impl miette::Diagnostic for Report {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.0)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.0.labels.iter().cloned()))
    }
}
