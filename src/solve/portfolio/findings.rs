//! What a task brings back besides a layout.

use crate::solve::bound::Argument;
use crate::solve::lower::{Congestion, Exhaustive, Lower, Minors, OneFront};

/// The state that a task hands back, for a later one to go on from.
pub(super) enum Paused {
    Exhaustive(Exhaustive),
    OneFront(OneFront),
    Minors(Minors),
    Congestion(Congestion),
}

#[derive(Default)]
pub(super) struct Findings {
    pub bound: Option<(Lower, Argument)>,
    pub paused: Option<Paused>,
}
