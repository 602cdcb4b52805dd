//! The hint for an error that may come from a list of lists, which is one flat list.

use super::environment::wanted;
use crate::diagnostic::{Code, Diagnostic, Sources, Span};

/// `flattened` is the latest list that was made of lists alone.
pub(super) fn with_hint(
    error: Diagnostic,
    sources: &Sources,
    flattened: Option<Span>,
) -> Diagnostic {
    match flattened.filter(|_| lacks_a_level(&error)).and_then(|list| sources.place(list)) {
        Some(place) => error
            .note(format!("lists are flat, so the one at {place} holds the items of its parts"))
            .help("to keep a part whole, make it a tuple: `(a, b)` or `tuple(LIST)`"),
        None => error,
    }
}

/// Whether a value was found where a list of such values was wanted.
fn lacks_a_level(error: &Diagnostic) -> bool {
    let Some((expected, found)) = error.message().split_once(", found ") else { return false };
    let is_several = |words: &str| {
        [wanted::LIST, wanted::EDGE, "a tuple"].iter().any(|several| words.contains(several))
    };
    match expected.strip_prefix("expected ").filter(|_| error.kind() == Code::Type) {
        Some(wanted::EDGES) => is_several(found),
        Some(model) if model.starts_with("something like") => {
            is_several(model) != is_several(found)
        }
        Some(wanted) => is_several(wanted) && !is_several(found),
        None => false,
    }
}
