//! Runs the `test` lines of a plan, each as a campaign of `stress`.
//!
//! `runner` turns a line into that campaign, and `tested` is what came of it. Nothing here reads a
//! clock, so a line tries the same on any machine. The caller brings the `files`.

mod files;
mod runner;
mod tested;

pub(crate) use files::{FileSystem, matching};
pub(crate) use runner::{Runner, expects_error};
pub(crate) use tested::{Counterexample, Ending, Tested};
