//! Changes to the text of a plan that leave the rest of it as its author wrote it.

use std::collections::HashMap;
use std::ops::Range;

use crate::lang::syntax::{Plan, Statement};

/// The text of a statement, with its block.
pub(crate) fn extent(statement: &Statement) -> Range<usize> {
    statement.span.range().start..statement.ending().range().end
}

/// Statements as lines in the standard style, without a last line end.
pub(crate) fn printed(statements: Vec<Statement>) -> String {
    Plan::of(statements).to_string().trim_end().to_owned()
}

/// The lines that one text has more often than the other.
pub(crate) fn changed_lines(old: &str, new: &str) -> usize {
    let mut surplus: HashMap<&str, isize> = HashMap::new();
    for (text, weight) in [(old, 1), (new, -1)] {
        for line in text.lines() {
            *surplus.entry(line).or_default() += weight;
        }
    }
    surplus.values().map(|count| count.unsigned_abs()).sum()
}

/// Replacements of stretches of a text that do not overlap.
pub(crate) struct Edits<'t> {
    text: &'t str,
    replacements: Vec<(Range<usize>, String)>,
}

impl<'t> Edits<'t> {
    pub fn of(text: &'t str) -> Self {
        Self { text, replacements: Vec::new() }
    }

    pub fn text(&self) -> &'t str {
        self.text
    }

    fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |end| end + 1)
    }

    /// The lines of `new` after the first are indented as the line on which `range` starts. With
    /// nothing to put there, a line that is left empty goes too.
    pub fn replace(&mut self, mut range: Range<usize>, new: &str) {
        let line_start = self.line_start(range.start);
        let line = &self.text[line_start..];
        let indent = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
        if new.is_empty() {
            let rest = &self.text[range.end..];
            range.end += rest.len() - rest.trim_start_matches([' ', '\t', ';']).len();
            if line_start + indent.len() == range.start && self.text[range.end..].starts_with('\n')
            {
                range = line_start..range.end + 1;
            }
        }
        let mut indented = String::new();
        for (index, line) in new.split('\n').enumerate() {
            if index > 0 {
                indented.push('\n');
                indented += if line.is_empty() { "" } else { indent };
            }
            indented += line;
        }
        self.replacements.push((range, indented));
    }

    /// Puts lines before the statement or the comment that starts at `offset`.
    pub fn insert_before(&mut self, offset: usize, lines: &str) {
        let first = self.text[offset..].chars().next().map_or(0, char::len_utf8);
        let kept = &self.text[offset..offset + first];
        self.replace(offset..offset + first, &format!("{lines}\n{kept}"));
    }

    /// Puts lines after the statement or the comment that ends at `offset`, and after a comment
    /// that follows it on its line.
    pub fn insert_after(&mut self, offset: usize, lines: &str) {
        let rest = self.text[offset..].split('\n').next().unwrap_or_default();
        let end = if rest.trim_start().starts_with('#') { offset + rest.len() } else { offset };
        self.replace(end..end, &format!("\n{lines}"));
    }

    pub fn apply(mut self) -> String {
        self.replacements.sort_by_key(|(range, _)| (range.start, range.end));
        let mut result = String::with_capacity(self.text.len());
        let mut copied = 0;
        for (range, new) in &self.replacements {
            result.extend([&self.text[copied..range.start.max(copied)], new]);
            copied = range.end.max(copied);
        }
        result + &self.text[copied..]
    }
}
