//! Mends a plan whose graph has changed, a few statements at a time.
//!
//! `prune` takes out what names a vertex or an edge that is gone. `intent` works out which edges
//! each statement is there to clean, whether or not it still can. A `window` of statements is then
//! written afresh, to clean the same edges and leave the same guards, so that the rest still fits.
//! Nothing here is trusted: the caller compiles each attempt.

mod intent;
mod kinds;
mod prune;
mod window;

pub(crate) use intent::{Intent, Start};
pub(crate) use kinds::{is_action, is_plain};
pub(crate) use prune::prune;
pub(crate) use window::windows;
