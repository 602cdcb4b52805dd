//! JSON, read a value at a time, so that no file is held as a tree and each item has a place.
//!
//! It also takes what Python writes for floats that JSON lacks (`NaN`, `Infinity`), and several
//! values in a row, as line-delimited GeoJSON has them. `serde_json` does neither.

use std::borrow::Cow;
use std::sync::Arc;

use super::cases::Cases;
use super::format::Format;
use super::scan::{first_line, is_integer, wrong};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::limits;

/// It stands before each value of a text sequence (RFC 7464).
const RECORD_SEPARATOR: u8 = 0x1e;

pub(super) fn has_signature(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches(char::from(RECORD_SEPARATOR));
    text.strip_prefix('{').is_some_and(|inside| inside.trim_start().starts_with(['"', '}']))
}

/// Tells GeoJSON from a graph by the keys at the top. If they are broken, the reader will say why.
pub(super) fn format_of(source: &Arc<Source>) -> Format {
    let mut json = Json { source, at: 0, is_first: false };
    let mut format = Format::NodeLink;
    _ = json.open(b'{');
    while let Ok(Some(key)) = json.next_key() {
        match &*key {
            "features" if json.peek() == b'[' && format == Format::Geojson => break,
            "nodes" | "elements" | "children" => return Format::NodeLink,
            "type" | "geometryType" => format = Format::Geojson,
            _ => {}
        }
        if json.skip().is_err() {
            break;
        }
    }
    format
}

/// A position in the text. A copy can look ahead, or come back.
#[derive(Clone)]
pub(super) struct Json<'t> {
    source: &'t Arc<Source>,
    at: usize,
    /// Whether a bracket has just been opened, so that no comma is due.
    is_first: bool,
}

impl<'t> Json<'t> {
    pub fn new(cases: &Cases<'t>) -> Result<Self, Diagnostic> {
        let source = cases.source;
        if source.text.len() > limits::JSON_BYTES {
            let limit = limits::JSON_BYTES >> 20;
            return Err(cases.past_limit(limit, "MiB for JSON", first_line(source)));
        }
        Ok(Self { source, at: 0, is_first: false })
    }

    /// The first byte of what comes next, or 0 at the end.
    #[inline]
    pub fn peek(&mut self) -> u8 {
        let bytes = self.source.text.as_bytes();
        while let Some(b' ' | b'\n' | b'\t' | b'\r' | &RECORD_SEPARATOR) = bytes.get(self.at) {
            self.at += 1;
        }
        bytes.get(self.at).copied().unwrap_or(0)
    }

    /// Where the next value starts.
    pub fn offset(&mut self) -> usize {
        self.peek();
        self.at
    }

    pub fn is_at_end(&mut self) -> bool {
        self.offset() == self.source.text.len()
    }

    pub fn error_at(&self, offset: usize, message: impl Into<String>) -> Diagnostic {
        wrong(self.source, offset..offset, message)
    }

    #[cold]
    pub fn expected(&mut self, what: &str) -> Diagnostic {
        let at = self.offset();
        let found = match self.source.text[at..].chars().next() {
            Some(character) => format!("found `{}`", clip(&character.to_string())),
            None => "but the file ends".to_owned(),
        };
        self.error_at(at, format!("cannot read this JSON: expected {what}, {found}"))
    }

    /// Enters an object or a list.
    #[inline]
    pub fn open(&mut self, bracket: u8) -> Result<(), Diagnostic> {
        if self.peek() != bracket {
            return Err(self.expected(if bracket == b'{' { "an object" } else { "a list" }));
        }
        self.at += 1;
        self.is_first = true;
        Ok(())
    }

    /// Whether the open list has another item. If not, it is closed.
    #[inline]
    pub fn next_item(&mut self) -> Result<bool, Diagnostic> {
        self.goes_on(b']')
    }

    /// The next key of the open object, whose value must then be taken. If there is none, it is closed.
    #[inline]
    pub fn next_key(&mut self) -> Result<Option<Cow<'t, str>>, Diagnostic> {
        if !self.goes_on(b'}')? {
            return Ok(None);
        }
        if self.peek() != b'"' {
            return Err(self.expected("a key in double quotes"));
        }
        let key = self.string()?;
        if self.peek() != b':' {
            return Err(self.expected("`:`"));
        }
        self.at += 1;
        Ok(Some(key))
    }

    #[inline]
    fn goes_on(&mut self, closing: u8) -> Result<bool, Diagnostic> {
        let is_first = std::mem::take(&mut self.is_first);
        match self.peek() {
            byte if byte == closing => {
                self.at += 1;
                Ok(false)
            }
            _ if is_first => Ok(true),
            b',' => {
                self.at += 1;
                Ok(true)
            }
            _ => Err(self.expected(if closing == b']' { "`,` or `]`" } else { "`,` or `}`" })),
        }
    }

    fn string(&mut self) -> Result<Cow<'t, str>, Diagnostic> {
        let text = self.source.text.as_str();
        let start = self.at;
        let mut end = start + 1;
        let mut has_escapes = false;
        loop {
            match text.as_bytes().get(end) {
                Some(b'"') => break,
                Some(b'\\') => {
                    has_escapes = true;
                    end += 2;
                }
                Some(_) => end += 1,
                None => return Err(self.error_at(start, "this quote is never closed")),
            }
        }
        self.at = end + 1;
        if !has_escapes {
            return Ok(text[start + 1..end].into());
        }
        let unescaped = serde_json::from_str::<String>(&text[start..=end]);
        let message = "cannot read this JSON: the string has a broken escape";
        unescaped.map(Cow::from).map_err(|_| self.error_at(start, message))
    }

    /// The characters of a number or a word such as `null`, unchecked.
    #[inline]
    fn word(&mut self) -> &'t str {
        let start = self.offset();
        let rest = &self.source.text.as_bytes()[start..];
        let is_inside = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
        self.at += rest.iter().take_while(is_inside).count();
        &self.source.text[start..self.at]
    }

    /// A number. `null` is NaN.
    #[inline]
    pub fn number(&mut self) -> Result<f64, Diagnostic> {
        let start = self.offset();
        match self.word() {
            "null" => Ok(f64::NAN),
            word => word.parse().map_err(|_| {
                self.at = start;
                self.expected("a number")
            }),
        }
    }

    /// A value as a name or an attribute. A list is written as Python writes the tuple that it was.
    /// An object, `null` and NaN are empty.
    pub fn text(&mut self) -> Result<Cow<'t, str>, Diagnostic> {
        self.text_within(limits::NESTING)
    }

    fn text_within(&mut self, levels: usize) -> Result<Cow<'t, str>, Diagnostic> {
        match self.peek() {
            b'"' => self.string(),
            b'{' => self.skip().map(|_| "".into()),
            b'[' if levels == 0 => Err(self.too_deep()),
            b'[' => {
                let mut items = Vec::new();
                self.open(b'[')?;
                while self.next_item()? {
                    items.push(self.text_within(levels - 1)?);
                }
                Ok(format!("({})", items.join(", ")).into())
            }
            _ => self.scalar(),
        }
    }

    /// `2.0` is spelled as `2` is, since the two name one vertex.
    fn scalar(&mut self) -> Result<Cow<'t, str>, Diagnostic> {
        let start = self.offset();
        let word = self.word();
        if matches!(word, "true" | "false") || is_integer(word.strip_prefix('-').unwrap_or(word)) {
            return Ok(word.into());
        }
        if matches!(word, "null" | "NaN") {
            return Ok("".into());
        }
        let Ok(value) = word.parse::<f64>() else {
            self.at = start;
            return Err(self.expected("a value"));
        };
        let Some(number) = serde_json::Number::from_f64(value) else { return Ok(word.into()) };
        let mut text = number.to_string();
        text.truncate(text.strip_suffix(".0").map_or(text.len(), str::len));
        Ok(text.into())
    }

    pub fn too_deep(&self) -> Diagnostic {
        let message = format!("the input passes the limit of {} levels", limits::NESTING);
        Diagnostic::error(Code::Limit, message).at(self.source, self.at..self.at, "")
    }

    /// Passes over a value, and gives its text.
    pub fn skip(&mut self) -> Result<&'t str, Diagnostic> {
        let start = self.offset();
        let mut open = Vec::new();
        loop {
            match self.peek() {
                bracket @ (b'{' | b'[') => {
                    self.open(bracket)?;
                    open.push(bracket);
                }
                b'"' => _ = self.string()?,
                b'0'..=b'9' | b'-' => _ = self.word(),
                _ => _ = self.scalar()?,
            }
            loop {
                let goes_on = match open.last() {
                    None => return Ok(&self.source.text[start..self.at]),
                    Some(b'{') => self.next_key()?.is_some(),
                    Some(_) => self.next_item()?,
                };
                if goes_on {
                    break;
                }
                open.pop();
            }
        }
    }
}
