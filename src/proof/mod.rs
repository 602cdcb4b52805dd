//! The checker of lower bounds. It is trusted, so it is plain.
//!
//! It holds a proof against the instance itself. It does no search, imports nothing from the
//! solvers, and rests only on the lemmas of `docs/theory.md`. `docs/proofs.md` gives the format.
//!
//! Start with `checked`, which alone can make a [`Checked`] bound, and go on to `claims`. The rules
//! are in `shape`, `branches` and `linked`, `crossing`, `routes` and `refutation`. They speak of
//! the graphs of `reduced` and `multigraph`, under the cost rule of `cost`. Searches from entrances
//! are another game, in `connected`.
//!
//! A stored proof comes in as text, through `text` and `lines`. A solver's proof comes in as the
//! same words and numbers, without being printed.
//!
//! Every file here is trusted, apart from the tests' `naive`. The solvers move by the same `cost`,
//! `position` and `connected::position`, so the tests also use a checker that shares no code.

mod bits;
mod branches;
mod checked;
mod claims;
pub(crate) mod connected;
mod cost;
mod crossing;
mod family;
mod fault;
mod last_rule;
mod lines;
mod linked;
mod multigraph;
#[cfg(test)]
pub(crate) mod naive;
mod position;
mod reduced;
mod refutation;
mod routes;
mod shape;
mod supports;
mod text;

pub(crate) use bits::Bits;
pub(crate) use checked::{Checked, ClaimsChecker};
pub(crate) use cost::{CHAINS_WITHOUT_EXIT, WIDTH_OVERHEAD, step_cost};
pub(crate) use fault::ProofFault;
pub(crate) use last_rule::{LastRule, MinorRule};
pub(crate) use linked::linked_cost;
pub(crate) use multigraph::{Bundle, Multigraph};
pub(crate) use position::{StepRules, TracePosition, with_images};
pub(crate) use reduced::{Measure, ReducedGraph};
pub(crate) use refutation::SearchChecker;
pub(crate) use routes::Loads;
pub(crate) use text::{FailedLine, ProofSubject, check};
