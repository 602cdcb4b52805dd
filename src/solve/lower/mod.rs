//! Lower bounds. Each comes with a witness, which `argument` turns into a proof.
//!
//! A new bound needs a file here, a place in the portfolio, and a witness. If no rule of the checker
//! fits it, it also needs a rule in `proof`, a lemma in `docs/theory.md` and a line in
//! `docs/proofs.md`.

pub(crate) mod argument;
pub(crate) mod branches;
mod checked;
mod commitment;
pub(crate) mod congestion;
mod contraction;
pub(crate) mod crossing;
pub(crate) mod degeneracy;
mod exhaustive;
mod found;
mod hanging;
mod minors;
mod splitting;
mod symmetry;
mod table;
#[cfg(test)]
mod tests;
mod trace;
mod tuning;
mod whole;

pub(crate) use checked::decide_checked;
pub(crate) use congestion::Congestion;
pub(crate) use exhaustive::Finding;
pub(crate) use found::Lower;
pub(crate) use minors::Minors;
pub(crate) use whole::{Exhaustive, OneFront};
