//! Scans of a plan's text that only need to tell code from quotes and comments.

use std::ops::Range;

use crate::limits;

/// The grammar's `space`.
pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{200b}' | '\u{feff}')
        || (!character.is_ascii() && pest::unicode::SPACE_SEPARATOR(character))
}

/// Calls `code` with each byte of code and its offset, and `comment` with each comment.
fn scan(text: &str, mut code: impl FnMut(usize, u8), mut comment: impl FnMut(Range<usize>)) {
    let bytes = text.as_bytes();
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'#' => {
                let end = memchr::memchr(b'\n', &bytes[at..]).map_or(bytes.len(), |n| at + n);
                comment(at..end);
                at = end;
            }
            b'"' => {
                at += 1;
                while bytes.get(at).is_some_and(|byte| !b"\"\n".contains(byte)) {
                    let is_escape = bytes[at] == b'\\' && bytes.get(at + 1) != Some(&b'\n');
                    at += if is_escape { 2 } else { 1 };
                }
            }
            _ => code(at, byte),
        }
        at += 1;
    }
}

/// The first bracket that is nested too deeply. The grammar recurses on brackets.
pub(super) fn too_deep(text: &str) -> Option<usize> {
    // A solver's plan has hardly any brackets, and needs no closer look.
    memchr::memchr2_iter(b'(', b'[', text.as_bytes()).nth(limits::NESTING)?;
    let mut depth = 0usize;
    let mut found = None;
    let track = |at, byte| {
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::NESTING {
            found.get_or_insert(at);
        }
    };
    scan(text, track, |_| {});
    found
}

pub(super) fn comments(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    if text.contains('#') {
        scan(text, |_, _| {}, |range| found.push(range));
    }
    found
}

/// The text between the quotes. A backslash before anything but `"`, `\` or `u{…}` stands for
/// itself, as in a Windows path.
pub(super) fn unquote(quoted: &str) -> Box<str> {
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut text = String::with_capacity(rest.len());
    while let Some((unescaped, escaped)) = rest.split_once('\\') {
        text += unescaped;
        let (character, length) = match escaped.chars().next() {
            Some(character @ ('"' | '\\')) => (character, 1),
            _ => code_point(escaped).unwrap_or(('\\', 0)),
        };
        text.push(character);
        rest = &escaped[length..];
    }
    (text + rest).into()
}

/// The character that `text` starts with as `u{…}`, and the length of that spelling.
fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("u{")?;
    let end = digits.bytes().take("10ffff}".len()).position(|byte| byte == b'}')?;
    let character = char::from_u32(u32::from_str_radix(&digits[..end], 16).ok()?)?;
    Some((character, end + "u{}".len()))
}
