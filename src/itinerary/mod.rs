//! Each agent's own orders, made from the steps of a plan with entrances.
//!
//! | file | job |
//! |---|---|
//! | `legs` | An itinerary as plain data. |
//! | `schedule` | Names the agents of `solve::crew`, and finds what each leg needs of the others. |
//! | `signals`, `homeward` | How they know of that, with few calls; and the way back. |
//! | `drill` | Checks the result under random delays. |
//! | `cards`, `numbering`, `places`, `times` | Puts it in words. |
//! | `export` | Writes it for other programs. |
//! | `progress` | How far a crew has come, from its finished orders. |

mod cards;
mod drill;
mod export;
mod homeward;
mod legs;
mod numbering;
mod places;
#[cfg(feature = "cli")]
mod progress;
mod schedule;
mod signals;
mod times;

pub(crate) use cards::Order;
pub(crate) use legs::{Itinerary, LegKind, Pace};
pub(crate) use places::Places;
#[cfg(feature = "cli")]
pub(crate) use progress::Citation;
#[cfg(feature = "cli")]
pub(crate) use times::clock;
pub(crate) use times::rounded;

/// Each step becomes a leg, which takes some hundreds of bytes by the time it is written.
pub(crate) const MOST_STEPS: usize = 5_000_000;
