//! Writes orders and steps as statements.
//!
//! `cycles`, `connected` and `lift` each decide what comes next, and hand it to one `writer`. That
//! keeps the dirty edges and the guards on a `board`, joins statements in a `script`, and parts them
//! into `paragraphs`. A `tree` is written from its avenues, and needs no board.

pub(crate) mod board;
pub(crate) mod connected;
pub(crate) mod cycles;
pub(crate) mod entrances;
pub(crate) mod lift;
pub(crate) mod paragraphs;
mod script;
pub(crate) mod tree;
mod writer;
