//! Small pieces of wording that many messages share.

use std::fmt::Display;

/// The characters of a user's text that a message quotes, so that it fits a line.
const LONGEST_QUOTE: usize = 48;
/// The items that a message lists. A longer chain shows its first few and its last few.
const LONGEST_LIST: usize = 10;
const CHAIN_HEAD: usize = 5;
const CHAIN_TAIL: usize = 3;

/// A character as it may be sent to a terminal.
pub(crate) fn visible(character: char) -> char {
    match character {
        '\t' => ' ',
        '\0'..='\x1f' => char::from_u32(0x2400 + character as u32).unwrap_or('\u{fffd}'),
        // The rest of the controls, line separators, and the marks that reorder text.
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    }
}

/// Text with its line ends kept and every other control character made visible.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|c| if c == '\n' { c } else { visible(c) }).collect()
}

/// A user's text, made short and safe enough to stand inside a message.
pub(crate) fn clip(text: &str) -> String {
    clip_to(text, LONGEST_QUOTE)
}

pub(crate) fn clip_to(text: &str, length: usize) -> String {
    let mut characters = text.chars().map(visible);
    let mut clipped: String = characters.by_ref().take(length).collect();
    if characters.next().is_some() {
        clipped.push('…');
    }
    clipped
}

/// The words of an error's innermost source. The outer ones may name only its kind.
pub(crate) fn root_cause(mut error: &dyn std::error::Error) -> String {
    while let Some(source) = error.source() {
        error = source;
    }
    error.to_string()
}

/// `1 agent`, `2 agents`.
pub(crate) fn count<N: Display + PartialEq + From<u8>>(number: N, noun: &str) -> String {
    match noun {
        _ if number == N::from(1) => format!("1 {noun}"),
        "vertex" => format!("{number} vertices"),
        _ => format!("{number} {noun}s"),
    }
}

/// `a, b and c`, cut short when there are many.
pub(crate) fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let total = items.len();
    let mut shown: Vec<String> = items.take(LONGEST_LIST).collect();
    if total > shown.len() {
        shown.push(format!("{} more", total - shown.len()));
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// The items with `link` between them, and the middle left out when there are many.
pub(crate) fn chain<T: Copy>(items: &[T], link: &str, show: impl Fn(T) -> String) -> String {
    let shown = |part: &[T]| part.iter().map(|&item| show(item)).collect::<Vec<_>>().join(link);
    if items.len() <= LONGEST_LIST {
        return shown(items);
    }
    let head = shown(&items[..CHAIN_HEAD]);
    let tail = shown(&items[items.len() - CHAIN_TAIL..]);
    format!("{head}{link}…{link}{tail}")
}

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if word.len() > 2 * LONGEST_QUOTE {
        return None;
    }
    let word = word.to_lowercase();
    // About one slip in three letters.
    let allowed = (word.chars().count() + 1) / 3;
    candidates
        .into_iter()
        // A cheap test first: a slip changes the length by a few bytes at most.
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 3 * allowed)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
