//! The game of edge search. Every step that Dragnet prints or accepts has been played here.
//!
//! This module is trusted, so it is plain: it searches for nothing, and gives faults as data.
//! `agents::faults` puts them in words.

mod backflow;
mod board;
mod leak;
mod replay;
mod ruleset;
mod step;

pub(crate) use board::{Board, Illegal};
pub(crate) use leak::Leak;
pub(crate) use replay::{Fault, Unsearched, replay};
pub(crate) use ruleset::Rules;
pub(crate) use step::{Action, Step};
