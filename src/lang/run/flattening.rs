//! The hint for an error that may come from a list of lists, which is one flat list.

use super::environment::wanted;
use crate::diagnostic::{Code, Diagnostic, Sources, Span};

/// `flattened` is the latest list that was made of lists alone. The hint is given where several
/// things were wanted and one was found.
pub(super) fn with_hint(
    error: Diagnostic,
    sources: &Sources,
    flattened: Option<Span>,
) -> Diagnostic {
    let Some((expected, found)) = error.message().split_once(", found ") else { return error };
    let is_several = |words: &str| words.contains(wanted::LIST) || words.contains("a tuple");
    let wants_several = is_several(expected) || expected.ends_with(wanted::EDGE);
    let compares = expected.starts_with("expected something like");
    let fits = error.kind() == Code::Type
        && (wants_several != is_several(found))
        && (wants_several || compares);
    match flattened.and_then(|list| sources.place(list)).filter(|_| fits) {
        Some(place) => error
            .note(format!("lists are flat, so the one at {place} holds the items of its parts"))
            .help("to keep a part whole, make it a tuple: `(a, b)` or `tuple(LIST)`"),
        None => error,
    }
}
