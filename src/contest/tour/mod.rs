//! Travelling Salesperson (CCO 2020): a route from every building that changes colour at most once.

#[cfg(any(feature = "lsp", feature = "playground"))]
pub(super) mod generate;
pub(super) mod input;
mod instance;
pub(super) mod output;
pub(crate) mod rules;
pub(super) mod solve;
pub(crate) mod statements;
mod two_paths;

#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use instance::{Building, Colour, TourInstance};
