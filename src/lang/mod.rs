//! The plan language: text to tree, and running that tree.

pub(crate) mod run;
pub(crate) mod syntax;
