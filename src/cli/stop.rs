//! How a command ends early.

use crate::diagnostic::{Code, Diagnostic, Error};

/// The plan, the steps or a snapshot is wrong.
pub(super) const WRONG: u8 = 1;
/// Bad usage, or an unreadable instance.
pub(super) const UNUSABLE: u8 = 2;
/// Ctrl-C, as shells report it.
pub(super) const INTERRUPTED: u8 = 130;

/// Why a command ends early: what to print, and the exit status.
pub(super) struct Stop {
    pub status: u8,
    pub errors: Vec<Diagnostic>,
}

impl Stop {
    pub fn wrong(error: impl Into<Error>) -> Self {
        Self { status: WRONG, errors: error.into().diagnostics().to_vec() }
    }

    pub fn unusable(error: impl Into<Error>) -> Self {
        Self { status: UNUSABLE, ..Self::wrong(error) }
    }

    pub fn usage(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::unusable(Diagnostic::error(Code::Usage, message).help(help))
    }

    /// For a command that has said all there is to say.
    pub fn silently(status: u8) -> Self {
        Self { status, errors: Vec::new() }
    }

    /// Ends with `status`, unless that is 0.
    pub fn with_status(status: u8) -> Result<(), Self> {
        if status == 0 { Ok(()) } else { Err(Self::silently(status)) }
    }
}
