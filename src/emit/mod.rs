//! Writes orders and steps as statements, and mends the text of plans.

pub(crate) mod board;
pub(crate) mod comments;
pub(crate) mod connected;
pub(crate) mod cycles;
pub(crate) mod edits;
pub(crate) mod entrances;
pub(crate) mod lift;
pub(crate) mod mend;
pub(crate) mod paragraphs;
mod script;
pub(crate) mod tree;
mod writer;
