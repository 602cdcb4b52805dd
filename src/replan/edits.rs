//! Changes to the text of a plan that leave the rest of it as its author wrote it.

use std::collections::HashMap;
use std::ops::Range;

use super::solver_comments::heading_percent;

/// The lines that one text has more often than the other.
pub(super) fn changed_lines(old: &str, new: &str) -> usize {
    let mut surplus: HashMap<&str, isize> = HashMap::new();
    for (text, weight) in [(old, 1), (new, -1)] {
        for line in text.lines() {
            *surplus.entry(line).or_default() += weight;
        }
    }
    surplus.values().map(|count| count.unsigned_abs()).sum()
}

/// A line's code and its comment, each without the spaces round it.
fn split_line(line: &str) -> (&str, &str) {
    let mut is_quoted = false;
    let mut is_escaped = false;
    for (offset, character) in line.char_indices() {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = is_quoted,
            '"' => is_quoted = !is_quoted,
            '#' if !is_quoted => return (line[..offset].trim(), line[offset..].trim()),
            _ => {}
        }
    }
    (line.trim(), "")
}

/// `new`, with the comments of `old`, which it replaces. A comment stays with its line of code if
/// that is still there, and else keeps its place in proportion. If `new` has paragraphs of its own,
/// the old blank lines are dropped.
pub(super) fn carry_over(old: &str, new: &str) -> String {
    let new_lines: Vec<&str> = new.lines().collect();
    let has_paragraphs = new_lines.iter().any(|line| heading_percent(line.trim()).is_some());
    let old_lines: Vec<(&str, &str)> = old.lines().map(split_line).collect();
    let mut places = HashMap::new();
    for (place, line) in new_lines.iter().enumerate().rev() {
        places.insert(line.trim(), place);
    }
    let old_code = old_lines.iter().filter(|(code, _)| !code.is_empty()).count();
    // No comment may part a statement that goes on over several lines.
    let starts_statement = |place: usize| {
        place == 0
            || !new_lines[place - 1].ends_with([',', '>'])
            || new_lines[place - 1].contains('#')
    };

    // A heading that went into a block would no longer be kept true.
    let is_in_a_block = |place: usize| {
        place > 0 && new_lines.get(place).is_some_and(|line| line.starts_with([' ', '}']))
    };

    let mut above = vec![Vec::new(); new_lines.len() + 1];
    let mut beside = vec![None; new_lines.len()];
    let mut waiting = Vec::new();
    let mut code_seen = 0;
    let mut reached = 0;
    for (code, comment) in old_lines {
        if code.is_empty() {
            if !has_paragraphs || !comment.is_empty() {
                waiting.push(comment);
            }
            continue;
        }
        let same = places.get(code).copied().filter(|&place| place >= reached && code != "}");
        let mut place = same.unwrap_or(reached.max(code_seen * new_lines.len() / old_code));
        code_seen += 1;
        match same {
            _ if comment.is_empty() => {}
            Some(place) if beside[place].is_none() => beside[place] = Some(comment),
            _ => waiting.push(comment),
        }
        if !waiting.is_empty() {
            let has_heading = waiting.iter().any(|comment| heading_percent(comment).is_some());
            while !starts_statement(place) || (has_heading && is_in_a_block(place)) {
                place -= 1;
            }
            above[place].append(&mut waiting);
            reached = place;
        }
    }
    above[new_lines.len()].append(&mut waiting);

    let mut lines = Vec::new();
    for (place, comments) in above.into_iter().enumerate() {
        let line = new_lines.get(place).copied().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        lines.extend(
            comments.iter().map(|comment| format!("{indent}{comment}").trim_end().to_owned()),
        );
        match beside.get(place) {
            Some(Some(comment)) => lines.push(format!("{line}  {comment}")),
            Some(None) => lines.push(line.to_owned()),
            None => {}
        }
    }
    lines.join("\n")
}

/// The comments in a text, each on a line of its own.
pub(super) fn comments_in(text: &str) -> String {
    let comments = text.lines().map(|line| split_line(line).1);
    comments.filter(|comment| !comment.is_empty()).collect::<Vec<_>>().join("\n")
}

/// Replacements of stretches of a text that do not overlap.
#[derive(Clone)]
pub(super) struct Edits<'t> {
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

    /// The indentation of the line that holds `offset`.
    pub fn indent_at(&self, offset: usize) -> &'t str {
        let line = &self.text[self.line_start(offset)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// The lines of `new` after the first are indented as the line on which `range` starts. With
    /// nothing to put there, a line that is left empty goes too. Comments in `range` are dropped.
    pub fn replace(&mut self, mut range: Range<usize>, new: &str) {
        let line_start = self.line_start(range.start);
        let indent = self.indent_at(range.start);
        let rest = self.text[range.end..].trim_start_matches([' ', '\t', ';']);
        let mut indented = indented(new, indent);
        let ends_in_comment =
            new.rsplit('\n').next().is_some_and(|line| !split_line(line).1.is_empty());
        if new.is_empty() || ends_in_comment {
            range.end = self.text.len() - rest.len();
        }
        if new.is_empty() && line_start + indent.len() == range.start && rest.starts_with('\n') {
            range = line_start..range.end + 1;
        }
        // The comment would swallow the rest of the line.
        if ends_in_comment && !rest.is_empty() && !rest.starts_with('\n') {
            indented.extend(["\n", indent]);
        }
        self.replacements.push((range, indented));
    }

    /// The same, but the comments in `range` are carried over.
    pub fn rewrite(&mut self, range: Range<usize>, new: &str) {
        self.replace(range.clone(), &carry_over(&self.text[range], new));
    }

    /// Puts lines before the statement or the comment that starts at `offset`.
    pub fn insert_before(&mut self, offset: usize, lines: &str) {
        let indent = self.indent_at(offset);
        self.replacements.push((offset..offset, format!("{}\n{indent}", indented(lines, indent))));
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

/// The text with `indent` before each line but the first, and those that are empty.
fn indented(text: &str, indent: &str) -> String {
    let mut indented = String::new();
    for (index, line) in text.split('\n').enumerate() {
        if index > 0 {
            indented.push('\n');
            indented += if line.is_empty() { "" } else { indent };
        }
        indented += line;
    }
    indented
}
