//! The agent allocator: a plan says what is guarded and swept, and this chooses who does it.
//!
//! It takes vertices and the spans of text that named them, and knows no syntax. Each step is played
//! on the trusted board as it is made, so nothing here has to be trusted.
//!
//! | file | job |
//! |---|---|
//! | `allocator`, `roles` | Steps, spare agents, and what each agent is there for. |
//! | `guards`, `path`, `around`, `subtree`, `raw` | One statement each. |
//! | `survey`, `outward`, `queries` | Regions, and what a plan may ask about the board. |
//! | `fetch`, `clean_area`, `shortest` | With entrances: walking an agent to where it would have landed. |
//! | `roster` | With entrances: what a plan says to its crew, beyond its steps. |
//! | `finish`, `usage` | The end of a case, and what its statements turned out to do. |
//! | `faults`, `explain` | The rules' faults in words, and their causes in the plan. |

mod allocator;
mod around;
mod clean_area;
mod explain;
mod faults;
mod fetch;
mod finish;
mod guards;
mod outward;
mod path;
mod queries;
mod raw;
mod roles;
mod roster;
mod shortest;
mod subtree;
mod survey;
mod usage;

pub(crate) use allocator::{Allocator, Breakpoint, Budget, Setting};
pub(crate) use finish::{OpeningEnd, Outcome};
pub(crate) use path::Walk;
pub(crate) use raw::written_step;
pub(crate) use roster::Roster;
pub(crate) use survey::Region;
pub(crate) use usage::Usage;
