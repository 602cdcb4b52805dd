//! Signposts on a tree (Luogu P8509): a sign in every room, so that the walks home are shortest.

#[cfg(any(feature = "lsp", feature = "playground"))]
pub(super) mod generate;
pub(super) mod input;
mod instance;
pub(super) mod output;
pub(crate) mod rules;
pub(super) mod score;
pub(super) mod solve;
pub(crate) mod statements;

pub(crate) use instance::SignsInstance;
