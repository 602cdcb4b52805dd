//! Graph to order and bound. The solvers know no syntax, and nothing that they say is trusted: an
//! order becomes a plan that is replayed, and a bound's proof goes to the checker.
//!
//! | module | holds |
//! |---|---|
//! | `tree` | The exact solver for trees. |
//! | `reduced` | The graph that the other searches work on, and what a layout of it costs. |
//! | `upper`, `lower` | Methods that find layouts, and methods that find bounds. |
//! | `portfolio` | The search that is made of those methods. |
//! | `certifier` | Has the checker confirm each bound that they find. |
//! | `connected` | The search for plans from entrances. |
//! | `finishing` | Whether a position can be finished with so many agents. |
//! | `readable`, `furthest` | For pictures: a plainer argument for a bound, and how far too few agents get. |
//! | `crew` | The scheduler for agents on foot, and the search for the soonest finish. |
//! | `rounds` | The driver of both searches. |

mod bound;
pub(crate) mod budget;
mod certifier;
pub(crate) mod connected;
pub(crate) mod crew;
mod degree_queue;
pub(crate) mod finishing;
#[cfg(feature = "view")]
pub(crate) mod furthest;
pub(crate) mod lower;
mod options;
pub(crate) mod parallel;
mod portfolio;
mod proof_writer;
#[cfg(feature = "view")]
pub(crate) mod readable;
pub(crate) mod reduced;
mod rounds;
#[cfg(test)]
mod stop_tests;
pub(crate) mod tree;
mod tuning;
pub(crate) mod upper;
mod witness;

pub use bound::Argument;
pub(crate) use bound::{Bound, UncheckedBound};
pub(crate) use certifier::Certifier;
pub use options::{Progress, SolveOptions, Unfold};
pub(crate) use portfolio::{Found, Goal, search, search_widths};
pub(crate) use proof_writer::{ProofSink, ProofWriter};
pub(crate) use tuning::QUICK_EFFORT;
pub(crate) use witness::Witness;
