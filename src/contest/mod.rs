//! The four judge problems, a folder each. Outside this module, `tour` and `signs` are reached
//! through the methods of `Case`.

mod accounting;
mod answer;
pub(crate) mod arm;
pub(crate) mod back_end;
mod case;
mod case_build;
pub(crate) mod detect;
mod digits;
#[cfg(any(feature = "lsp", feature = "playground"))]
pub(crate) mod generate;
mod grade;
mod instance;
mod items;
pub(crate) mod lbm;
mod marks;
mod output;
pub(crate) mod signs;
pub(crate) mod steps;
pub(crate) mod tour;
mod tree_input;
mod validate;

pub(crate) use answer::{Answer, Solved};
pub(crate) use case::write_answers;
pub(crate) use case_build::{CaseBuild, Finished};
pub(crate) use grade::Graded;
pub use instance::Instance;
pub(crate) use instance::{Case, Problem};
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use marks::Marks;
pub(crate) use validate::validate;
