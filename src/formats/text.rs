//! Bytes to text: the one way in for instances, plans and judge outputs.

use std::io::{self, Read};
use std::sync::Arc;

use super::encoding;
use super::encoding::{FIRST_BLOCK, GZIP};
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::limits;

pub(crate) use super::encoding::encoding_named;
/// What becomes of no-break and full-width spaces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spaces {
    Ascii,
    /// For plans, whose comments must survive formatting, and for instances, which may be DOT.
    Kept,
}

pub(crate) struct Text {
    pub source: Arc<Source>,
    /// A note, if the encoding was a guess.
    pub guess: Option<Diagnostic>,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub had_crlf: bool,
}

/// Reads to the end, but gives up early on a binary stream and stops at the size limit.
pub(crate) fn slurp(
    name: &str,
    mut reader: impl Read,
    expected: u64,
) -> Result<Vec<u8>, Diagnostic> {
    let too_large = || {
        let message = format!("{name} passes the limit of 1 GiB for a file, unpacked");
        Err(Diagnostic::error(Code::Limit, message))
    };
    if expected > limits::FILE_BYTES as u64 {
        return too_large();
    }
    let mut bytes = Vec::new();
    let mut room = FIRST_BLOCK;
    loop {
        let reserved = bytes.try_reserve_exact(room).map_err(io::Error::from);
        let read = reserved.and_then(|()| (&mut reader).take(room as u64).read_to_end(&mut bytes));
        let read = read.map_err(|error| {
            Diagnostic::error(Code::File, format!("cannot read {name}: {error}"))
        })?;
        if bytes.len() > limits::FILE_BYTES {
            return too_large();
        } else if read < room {
            return Ok(bytes);
        } else if bytes.len() == FIRST_BLOCK {
            encoding::check_opening(name, &bytes)?;
        }
        let rest = (expected as usize + 1).checked_sub(bytes.len()).filter(|&rest| rest > 0);
        room = rest.unwrap_or(bytes.len().max(1 << 20)).min(limits::FILE_BYTES + 1 - bytes.len());
    }
}

/// Only instances may be gzipped: no judge unpacks an output, and `fmt` could not write a plan back.
pub(crate) fn unpack(name: &str, bytes: Vec<u8>) -> Result<Vec<u8>, Diagnostic> {
    if !bytes.starts_with(GZIP) {
        return Ok(bytes);
    }
    slurp(name, flate2::bufread::MultiGzDecoder::new(&bytes[..]), 0).map_err(|error| {
        match error.kind() {
            Code::File => error.note("it starts as gzip does, but is damaged or cut short"),
            _ => error,
        }
    })
}

pub(crate) fn decode(
    name: &str,
    bytes: Vec<u8>,
    label: Option<&str>,
    spaces: Spaces,
) -> Result<Text, Diagnostic> {
    let (mut text, guess) = encoding::to_text(name, bytes, label)?;
    let end = text.trim_end();
    if end.ends_with('\x1a') {
        text.truncate(end.trim_end_matches('\x1a').len());
    }
    if !text.is_ascii() {
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        if spaces == Spaces::Ascii && text.contains(is_odd_space) {
            text = text.replace(is_odd_space, " ");
        }
    }
    let first_return = memchr::memchr(b'\r', text.as_bytes());
    let had_crlf = first_return.is_some_and(|at| text[at..].starts_with("\r\n"));
    if first_return.is_some() {
        text = with_unix_line_ends(text);
    }
    Ok(Text { source: Source::new(name, text), guess, had_crlf })
}

/// Without the lines of backticks around a block that was pasted from Markdown.
pub(crate) fn unfenced(source: Arc<Source>) -> Arc<Source> {
    let fenced = source.text.trim_ascii().strip_prefix("```").and_then(|t| t.strip_suffix("```"));
    let Some((_, inner)) = fenced.and_then(|block| block.split_once('\n')) else { return source };
    let (line, _) = source.position(source.range_of(inner).start);
    Source::new(&source.name, "\n".repeat(line - 1) + inner)
}

/// The same text with ASCII spaces for no-break and full-width ones.
pub(crate) fn with_ascii_spaces(source: &Arc<Source>) -> Arc<Source> {
    if source.text.is_ascii() || !source.text.contains(is_odd_space) {
        return Arc::clone(source);
    }
    Source::new(&source.name, source.text.replace(is_odd_space, " "))
}

/// Works in place, as the text may fill half the memory. CRLF that was written in text mode has two
/// returns, and is one line end too.
fn with_unix_line_ends(text: String) -> String {
    let mut bytes = text.into_bytes();
    let mut kept = 0;
    for at in 0..bytes.len() {
        bytes[kept] = match bytes[at..] {
            [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..] => continue,
            [b'\r', ..] => b'\n',
            _ => bytes[at],
        };
        kept += 1;
    }
    bytes.truncate(kept);
    String::from_utf8(bytes).expect("only ASCII bytes were changed")
}

pub(crate) fn is_odd_space(character: char) -> bool {
    !character.is_ascii()
        && (character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}'))
}
