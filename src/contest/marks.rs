//! What a judge awards for an output.

use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Marks {
    /// The judge's own figure: a percentage for `lbm` and `signs`, points for `tour`, and the sum of
    /// the peaks for `arm`.
    pub score: u128,
    /// The share of full marks, as a fraction of at most 1.
    pub share: (u128, u128),
    /// Whether it got nothing because it could not be read.
    pub malformed: bool,
    pub feedback: String,
}

impl Marks {
    pub(super) fn percent(score: u32, feedback: String) -> Self {
        let share = (score.min(100).into(), 100);
        Self { score: score.into(), share, malformed: false, feedback }
    }

    pub(super) fn nothing(error: &Diagnostic) -> Self {
        let malformed =
            matches!(error.kind(), Code::OutputFormat | Code::Encoding | Code::File | Code::Limit);
        Self { malformed, ..Self::percent(0, in_one_line(error)) }
    }

    /// The share in whole units, of which full marks are `whole`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn share_of(&self, whole: u128) -> u128 {
        self.share.0 * whole / self.share.1
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_full(&self) -> bool {
        self.share.0 == self.share.1
    }
}

/// The feedback on a valid search.
pub(super) fn against_reference(agents: u128, reference: u128) -> String {
    format!("{}; the reference has {reference}", count(agents, "agent"))
}

/// An error with its line and case, for a judge's short message.
pub(super) fn in_one_line(error: &Diagnostic) -> String {
    let Some((line, _)) = error.position() else { return error.message().to_owned() };
    match error.notes().iter().find(|note| note.starts_with("in case ")) {
        Some(case) => format!("line {line}, {case}: {}", error.message()),
        None => format!("line {line}: {}", error.message()),
    }
}
