//! Every fixed limit. `docs/limits.md` states them for users.

mod input;
mod plan;
#[cfg(any(test, feature = "playground"))]
mod playground;
mod proof;
#[cfg(any(feature = "lsp", feature = "playground"))]
mod stress;
#[cfg(feature = "view")]
mod view;

pub(crate) use input::*;
pub(crate) use plan::*;
#[cfg(any(test, feature = "playground"))]
pub(crate) use playground::*;
pub(crate) use proof::*;
#[cfg(any(feature = "lsp", feature = "playground"))]
pub(crate) use stress::*;
#[cfg(feature = "view")]
pub(crate) use view::*;
