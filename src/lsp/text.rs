//! One version of a text, and its places as an editor counts them: in lines and UTF-16 units.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use lsp_types::{Position, TextDocumentContentChangeEvent, TextEdit};

use crate::diagnostic::{Diagnostic, Source, Utf16Offsets};
use crate::lang::syntax::Plan;

const MARK: &str = "\u{feff}";

pub(super) struct Text {
    pub source: Arc<Source>,
    /// What the editor's copy has, and decoding took out of the source.
    has_mark: bool,
    has_crlf: bool,
    line_starts: Vec<usize>,
    units: Utf16Offsets,
    parsed: OnceLock<(Plan, Vec<Diagnostic>)>,
}

impl Text {
    pub fn new(name: &str, written: &str) -> Self {
        let has_mark = written.starts_with(MARK);
        let has_crlf = written.contains("\r\n");
        let source = Source::from_text(name, written);
        let ends = memchr::memchr_iter(b'\n', source.text.as_bytes());
        let line_starts = [0].into_iter().chain(ends.map(|end| end + 1)).collect();
        let units = Utf16Offsets::new(&source.text);
        Self { source, has_mark, has_crlf, line_starts, units, parsed: OnceLock::new() }
    }

    pub fn changed(&self, change: &TextDocumentContentChangeEvent) -> Self {
        let Some(range) = change.range else { return Self::new(&self.source.name, &change.text) };
        let range = self.offsets(range);
        let old = &self.source.text;
        let mark = if self.has_mark { MARK } else { "" };
        let written = [mark, &old[..range.start], &change.text, &old[range.end..]].concat();
        Self { has_crlf: self.has_crlf, ..Self::new(&self.source.name, &written) }
    }

    /// As much of the plan as can be read, and its syntax errors. The first thread to ask parses it.
    pub fn parsed(&self) -> &(Plan, Vec<Diagnostic>) {
        self.parsed.get_or_init(|| Plan::parse_with_recovery(Arc::clone(&self.source)))
    }

    fn mark_units(&self, line: usize) -> usize {
        usize::from(self.has_mark && line == 0)
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.source.boundary(offset);
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let units = self.units.before(offset) - self.units.before(self.line_starts[line]);
        Position::new(line as u32, (units + self.mark_units(line)) as u32)
    }

    pub fn range(&self, range: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(range.start), self.position(range.end))
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: Position) -> usize {
        let line = position.line as usize;
        let text = &self.source.text;
        let Some(&start) = self.line_starts.get(line) else { return text.len() };
        let mut units = self.mark_units(line);
        let length = text[start..].find(|character: char| {
            units += character.len_utf16();
            character == '\n' || units > position.character as usize
        });
        length.map_or(text.len(), |length| start + length)
    }

    pub fn offsets(&self, range: lsp_types::Range) -> Range<usize> {
        let start = self.offset(range.start);
        start..self.offset(range.end).max(start)
    }

    /// An edit that keeps the editor's line ends.
    pub fn edit(&self, range: Range<usize>, replacement: &str) -> TextEdit {
        let line_end = if self.has_crlf { "\r\n" } else { "\n" };
        TextEdit::new(self.range(range), replacement.replace('\n', line_end))
    }
}
