//! Errors, warnings and notes, each with the places that it is about.

mod code;
mod edit;
mod error;
mod excerpt;
mod message;
mod render;
mod source;
mod utf16;
pub(crate) mod words;

pub(crate) use code::Code;
pub(crate) use edit::Edit;
pub use error::Error;
pub(crate) use message::Severity;
pub use message::{Diagnostic, SourceSpan};
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use render::Style;
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use source::{Label, Source, Sources, Span};
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use utf16::Utf16Offsets;
