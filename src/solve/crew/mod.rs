//! Who does what and when, where a crew comes in on foot, and the search for the soonest finish.
//!
//! A plan's schedule depends only on its `Agenda` and on the size of its crew. `itinerary` and the
//! search here both get it from the one `Dispatcher`, so the time that the search lowers is the time
//! on the cards.
//!
//! | file | job |
//! |---|---|
//! | `agenda` | The clears of a plan in order, and the agents that they take. |
//! | `dispatcher` | Gives each clear to an agent, and times it. |
//! | `ways`, `network`, `trails` | Who can come soonest, and by which way. |
//! | `sizes` | How many of a crew to send. |
//! | `anneal`, `moves`, `fresh` | Improving an order, and making new ones. |
//! | `rung` | The search that is made of those, for one size of crew. |
//! | `ladder` | That search for one size after another. |
//! | `bound` | A time that no plan can beat. |

mod agenda;
mod anneal;
mod bound;
mod dispatcher;
mod fresh;
mod ladder;
mod moves;
mod network;
mod rung;
mod sizes;
mod trails;
mod tuning;
mod ways;

pub(crate) use agenda::{Agenda, Assignment};
pub(crate) use bound::TimeBound;
#[cfg_attr(not(feature = "view"), allow(unused_imports))]
pub(crate) use dispatcher::{Decision, Dispatcher};
pub(crate) use ladder::{Climb, Ladder};
pub(crate) use network::{Clear, Network};
#[cfg_attr(not(feature = "view"), allow(unused_imports))]
pub(crate) use sizes::soonest;
pub(crate) use tuning::MOST_EDGES_TIMED;
