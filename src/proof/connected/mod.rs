//! Lower bounds for agents who come in at entrances and never leak. "Junction" and "chain" here
//! are the core junctions and core chains of `docs/theory.md`.
//!
//! `hanging` and `part` reduce a component, `position` is the game on what is left, and `check`
//! confirms that a list of positions is lost. The solver uses the first three too.

mod check;
mod hanging;
mod part;
mod position;
mod refutation;

pub(crate) use check::{EntranceChecker, EntranceFault, part_at, stored_bytes};
pub(crate) use hanging::{Hanging, Needs};
pub(crate) use part::{Junction, Part};
pub(crate) use position::{Done, EntrancePosition, Job};
pub(crate) use refutation::{EntranceLine, Refutation};
