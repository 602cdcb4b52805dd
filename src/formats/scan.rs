//! Lines, words and numbers, as every reader needs them.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Code, Diagnostic, Source};

/// An error in an instance.
pub(crate) fn wrong(
    source: &Arc<Source>,
    place: Range<usize>,
    message: impl Into<String>,
) -> Diagnostic {
    Diagnostic::error(Code::Input, message).at(source, place, "")
}

/// Where the first line that holds something stands.
pub(crate) fn first_line(source: &Source) -> Range<usize> {
    source.range_of(filled_lines(&source.text).next().unwrap_or_default())
}

/// The lines that hold something, trimmed.
pub(crate) fn filled_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    let lines = ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end]);
    lines.map(str::trim_ascii).filter(|line| !line.is_empty())
}

pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// The lines that hold something other than a comment, trimmed.
pub(super) fn data_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    filled_lines(text).filter(|line| !is_comment(line))
}

/// The words of a line. One in double quotes may hold spaces.
pub(super) fn quoted_words(line: &str) -> impl Iterator<Item = &str> + Clone {
    let mut rest = line.trim_ascii();
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let quoted = rest.strip_prefix('"').and_then(|inner| inner.split_once('"'));
        let gap = || rest.bytes().position(|byte| matches!(byte, b' ' | b'\t'));
        let (word, after) = quoted.unwrap_or_else(|| rest.split_at(gap().unwrap_or(rest.len())));
        rest = after.trim_ascii_start();
        Some(word)
    })
}

pub(super) fn starts_with_any_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

/// A count or a vertex number. One too large to hold counts as the largest, and so passes a limit.
pub(crate) fn size(word: &str) -> Option<u64> {
    short_integer(word).or_else(|| is_integer(word).then(|| word.parse().unwrap_or(u64::MAX)))
}

/// Most numbers in a file are these. They have up to 15 digits, so an `f64` holds them exactly too.
#[inline]
fn short_integer(word: &str) -> Option<u64> {
    if !(1..=15).contains(&word.len()) {
        return None;
    }
    let append =
        |value: u64, byte: u8| byte.is_ascii_digit().then(|| 10 * value + u64::from(byte - b'0'));
    word.bytes().try_fold(0, append)
}

pub(crate) fn is_integer(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A finite number, with a decimal point or a decimal comma.
pub(super) fn number(word: &str) -> Option<f64> {
    if !word.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '+' | '.')) {
        return None;
    }
    if let Some(whole) = short_integer(word) {
        return Some(whole as f64);
    }
    let plain = match (word.rfind(','), word.rfind('.')) {
        (None, _) => word.parse(),
        (Some(comma), Some(point)) if comma < point => word.replace(',', "").parse(),
        (Some(_), _) => word.replace('.', "").replace(',', ".").parse(),
    };
    plain.ok().filter(|value: &f64| value.is_finite())
}

/// A file's extension in lower case, looking past `.gz`. Empty if it has none.
pub(crate) fn extension(name: &str) -> String {
    let name = name.to_lowercase();
    let unpacked = name.strip_suffix(".gz").unwrap_or(&name);
    unpacked.rsplit_once('.').map_or("", |(_, end)| end).to_owned()
}
