//! What a running plan says: the lines of `print`, and failed assertions.

use super::environment::Environment;
use super::value::Value;
use crate::diagnostic::words::{clip, printable};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::lang::syntax::{Statement, Term};
use crate::limits;

/// The parts of a failed assertion whose values are shown.
const SHOWN_PARTS: usize = 8;
/// The memory that a printed line takes besides its text: its `String`, and the smallest allocation.
const LINE_OVERHEAD: usize = 64;

/// The lines that have been printed.
#[derive(Default)]
pub(crate) struct Printout {
    pub lines: Vec<String>,
    bytes: usize,
}

impl Printout {
    /// Takes the statement's values off the stack. A quoted text is printed as it is.
    pub(super) fn print(
        &mut self,
        environment: &Environment<'_>,
        statement: &Statement,
        stack: &mut Vec<Value>,
    ) -> Result<(), Diagnostic> {
        let worked_out =
            statement.values().filter(|value| !matches!(value.kind, Term::Quoted(_))).count();
        let mut values = stack.drain(stack.len() - worked_out..);
        if self.bytes > limits::PRINTED_BYTES {
            return Ok(());
        }
        let mut line = String::new();
        for (index, expr) in statement.values().enumerate() {
            if index > 0 {
                line.push(' ');
            }
            match &expr.kind {
                Term::Quoted(text) => line += &printable(text),
                _ => {
                    let value = values.next().expect("each has been counted");
                    value.write(environment.names, &mut line, limits::PRINTED_BYTES - self.bytes);
                }
            }
        }
        self.bytes += line.len() + 1;
        environment.fuel.spend(1 + line.len() / 8)?;
        environment.fuel.keep(LINE_OVERHEAD + line.len())?;
        self.lines.push(line);
        if self.bytes > limits::PRINTED_BYTES {
            let megabytes = limits::PRINTED_BYTES >> 20;
            self.lines.push(format!("… `print` stops here, at its limit of {megabytes} MiB"));
        }
        Ok(())
    }
}

/// `parts` are the values of the test's parts, each after its own parts.
pub(super) fn failed_assertion(
    environment: &Environment<'_>,
    code: Code,
    test: Span,
    parts: &[(usize, Span, Value)],
) -> Diagnostic {
    let mut error = environment.error(code, test, format!("this {} does not hold", code.name()));
    let mut notes: Vec<String> = Vec::new();
    for (_, span, value) in parts.iter().rev() {
        let Some((source, range)) = environment.sources().locate(*span) else { continue };
        let text: Vec<&str> = source.text[range].split_whitespace().collect();
        let note = format!("`{}` is {}", clip(&text.join(" ")), value.show(environment.names));
        if !notes.contains(&note) {
            notes.push(note);
        }
        if notes.len() == SHOWN_PARTS {
            break;
        }
    }
    for note in notes.into_iter().rev() {
        error = error.note(note);
    }
    error
}
