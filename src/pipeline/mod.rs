//! Read, solve, compile, verify, report. The command line, the language server, the viewer and the
//! library all come in here.

pub(crate) mod bounds;
pub(crate) mod compile;
pub(crate) mod contents;
pub(crate) mod disk;
mod doubts;
pub(crate) mod entering;
pub(crate) mod entrance;
pub(crate) mod info;
#[cfg(any(feature = "cli", feature = "playground"))]
pub(crate) mod lift;
pub(crate) mod load;
mod named;
pub(crate) mod open_entrances;
pub(crate) mod pathwidth;
pub(crate) mod proof;
mod proof_faults;
pub(crate) mod read;
pub(crate) mod replay;
pub(crate) mod report;
pub(crate) mod solve;
pub(crate) mod steps;
pub(crate) mod summary;
pub(crate) mod time_limit;
pub(crate) mod verify;
