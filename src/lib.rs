//! Dragnet compiles, solves and replays plans for searching graphs.
//!
//! The pipeline is [`Instance::read`], then [`solve`] or [`Plan::parse`], then [`compile`] and
//! [`Compiled::write`]. [`replay`] judges anyone's output.
//!
//! ```
//! use dragnet::{CompileOptions, Instance, Plan, ReadOptions, SolveOptions};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let instance = Instance::read("cities.in", "4  1 2  3 2  2 4", &ReadOptions::default())?;
//! let solution = dragnet::solve(&instance, &SolveOptions::default());
//! assert!(solution.is_optimal());
//!
//! // A solver's plan is ordinary text, which people can read and change.
//! let plan = Plan::parse("cities.plan", &solution.plan().to_string())?;
//! let compiled = dragnet::compile(&plan, &instance, &CompileOptions::default())?;
//! let mut output = Vec::new();
//! compiled.write(&mut output)?;
//!
//! assert_eq!(dragnet::replay(&instance, "cities.out", output)?.costs(), [2]);
//! # Ok(())
//! # }
//! ```

// Unit tests are linked with the dependencies of all tests and benchmarks.
#![cfg_attr(not(test), warn(unused_crate_dependencies))]
// The playground takes a part of several modules. The other builds find what nobody uses.
#![cfg_attr(all(feature = "playground", not(feature = "cli")), allow(dead_code, unused_imports))]

mod agents;
#[cfg(feature = "cli")]
mod cli;
mod contest;
mod diagnostic;
mod emit;
mod formats;
mod fuel;
mod generate;
mod graph;
mod itinerary;
mod lang;
mod limits;
#[cfg(any(feature = "lsp", feature = "playground"))]
mod lsp;
mod pipeline;
#[cfg(any(feature = "playground", all(test, feature = "cli")))]
mod playground;
mod proof;
mod random;
mod replan;
#[cfg(feature = "cli")]
mod review;
mod rules;
mod solve;
#[cfg(any(feature = "lsp", feature = "playground"))]
mod stress;
mod target;
#[cfg(any(feature = "lsp", feature = "playground"))]
mod testing;
#[cfg(feature = "view")]
mod view;
mod waste;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{main as command_line, run as command_line_with};
pub use contest::Instance;
pub use diagnostic::{Diagnostic, Error, SourceSpan};
pub use formats::{Format, Network, ReadOptions, Repeats, Snap};
pub use itinerary::Pace;
pub use itinerary::briefing::{CardOrder, Cards, itinerary};
pub use lang::run::CompileOptions;
pub use lang::syntax::Plan;
pub use pipeline::compile::{Compiled, compile};
pub use pipeline::contents::Passage;
pub use pipeline::pathwidth::{NarrowOrder, pathwidth};
pub use pipeline::replay::{Replayed, replay};
pub use pipeline::solve::{Solution, solve, solve_and_compile};
pub use pipeline::steps::{Step, replay_steps};
pub use pipeline::verify::{Verified, verify};
pub use replan::library::{Reuse, replan};
pub use solve::{Argument, Progress, SolveOptions, Unfold};
pub use target::Target;
#[cfg(feature = "view")]
pub use view::{plan_page, solution_page};
