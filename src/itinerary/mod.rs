//! Each agent's own orders, made from the steps of a plan with entrances.
//!
//! `schedule` names the agents and finds who must wait for whom. `drill` checks the result under
//! random delays. `cards` puts it in words, with `numbering`, `places` and `times`, and
//! `export` writes it for other programs.

mod cards;
mod drill;
mod export;
mod legs;
mod numbering;
mod places;
mod schedule;
mod times;

pub(crate) use cards::Order;
pub(crate) use legs::{Itinerary, LegKind, Pace};
pub(crate) use places::Places;
pub(crate) use times::rounded;

/// Each step becomes a leg, which takes some hundreds of bytes by the time it is written.
pub(crate) const MOST_STEPS: usize = 5_000_000;
