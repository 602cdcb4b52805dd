//! Where a plan wastes an agent, as a chess engine shows the losing move.
//!
//! All of it rests on one question: can so many agents finish from this position, without letting
//! dirt back? The answer is yes with a move, no with a reason, or unknown. A no has been confirmed by
//! the checker, or follows by counting from figures that have (lemma 20 of `docs/theory.md`).
//!
//! | file | job |
//! |---|---|
//! | `prospect` | Asks that question. |
//! | `dirt`, `region` | The moves that can do no harm. They alone settle a forest. |
//! | `reason` | Why a position is lost, in words. |
//! | `hint` | The next single step toward a move, for someone who plays by hand. |
//! | `losing` | The first step of a plan after which the answer is no. |
//! | `loss`, `explain`, `outstaying` | That step in words, as a note on the plan, and an edit that may mend it. |
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "none of it is public")
)]

mod dirt;
mod explain;
mod hint;
mod losing;
mod loss;
mod outstaying;
mod prospect;
mod reason;
mod region;
#[cfg(test)]
mod tests;
mod tuning;

pub(crate) use explain::{Waste, explain, notes_on_output, notes_on_plan};
#[cfg_attr(not(feature = "playground"), allow(unused_imports))]
pub(crate) use hint::{Outlook, outlook};
