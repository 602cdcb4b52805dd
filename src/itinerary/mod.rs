//! Each agent's own orders, made from the steps of a plan with entrances.
//!
//! | file | job |
//! |---|---|
//! | `legs` | An itinerary as plain data. |
//! | `schedule` | Names the agents of `solve::crew`, and finds what each leg needs of the others. |
//! | `signals`, `homeward` | How they know of that, with few calls; and the way back. |
//! | `drill` | Checks the result under random delays. |
//! | `cards`, `numbering`, `places`, `times` | Puts it in words. |
//! | `loops`, `meetings` | Finds where plain words could be taken two ways. |
//! | `export` | Writes it for other programs. |
//! | `briefing` | Makes and drills one, for the command and the library. |
//! | `progress` | How far a crew has come, from its finished orders. |

pub(crate) mod briefing;
mod cards;
mod drill;
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod export;
mod homeward;
mod legs;
mod loops;
mod meetings;
mod numbering;
mod places;
mod progress;
mod schedule;
mod signals;
mod times;

#[cfg(feature = "view")]
pub(crate) use cards::Order;
pub use legs::Pace;
#[cfg_attr(not(feature = "view"), allow(unused_imports))]
pub(crate) use legs::{Itinerary, LegKind};
pub(crate) use places::Places;
pub(crate) use progress::{Citation, Headway, agent_called};
#[cfg(feature = "view")]
pub(crate) use times::rounded;
#[cfg(feature = "cli")]
pub(crate) use times::{clock, missing_lengths};

/// Each step becomes a leg, which takes some hundreds of bytes by the time it is written.
pub(crate) const MOST_STEPS: usize = 5_000_000;
