//! Finds names that were probably meant to be one. Read as two, they cut a real cycle open.

use compact_str::CompactString;
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::GraphBuilder;

/// Larger graphs are not typed by hand.
const MOST_NAMES: usize = 50_000;

/// A warning about the first two names that differ only in case, in Unicode form, in their spaces,
/// by a last full stop, or by zeros round a number.
pub(super) fn warning(file: &str, builder: &GraphBuilder) -> Option<Diagnostic> {
    let mut seen = HashMap::default();
    let (first, second) = builder.names().take(MOST_NAMES).find_map(|name| {
        if let Some(number) = bare_number(name).filter(|number| builder.find(number).is_some()) {
            return Some((number, name));
        }
        // `a` and `A`, or `a1` and `A1`, are often two vertices on purpose.
        let is_word = !name.is_ascii() || name.len() > 2;
        let twin = is_word.then(|| seen.insert(normalised(name), name))?;
        Some((twin?, name))
    })?;
    let message =
        format!("{file}: `{}` and `{}` were read as two vertices", clip(first), clip(second));
    Some(Diagnostic::warning(Code::Reading, message).help("if they are one, write it the same way"))
}

fn normalised(name: &str) -> CompactString {
    let is_one_ascii_word = name.bytes().all(|byte| byte.is_ascii_graphic());
    if is_one_ascii_word {
        let mut word = CompactString::new(name.trim_end_matches('.'));
        word.make_ascii_lowercase();
        return word;
    }
    let lower: String = name.nfkc().flat_map(char::to_lowercase).collect();
    let words: Vec<&str> = lower.trim_end_matches('.').split_whitespace().collect();
    words.join(" ").into()
}

/// `7` for `007` and for `7.0`.
fn bare_number(name: &str) -> Option<&str> {
    let unpadded = name.strip_prefix('0').map(|rest| rest.trim_start_matches('0'));
    let whole = name.trim_end_matches('0').strip_suffix('.');
    whole.or(unpadded.filter(|digits| digits.parse::<u64>().is_ok()))
}
