//! Runs a plan on one case of an instance.
//!
//! A [`Program`] is a plan that has been checked (`check`, `types`) and lowered (`lower`) to
//! instructions for one stack (`code`). The `interpreter` runs those. It knows values and control
//! flow; what statements do, and what the graph and the board are like, it asks a [`BackEnd`].
//!
//! A new query takes a row in `syntax/built_in.rs`, its types in `types.rs`, and an arm in
//! `interpreter/calling.rs`, `graph_queries.rs` or a back end.

mod action;
mod back_end;
mod call_faults;
mod check;
mod code;
mod components;
mod definitions;
mod distance;
mod environment;
mod finding;
mod flattening;
mod graph_queries;
mod inline_graph;
mod interpreter;
mod lists;
mod literal;
mod literal_faults;
mod lower;
mod operator;
mod options;
mod params;
mod printing;
mod program;
mod scopes;
mod search;
mod setting;
mod shapes;
pub(crate) mod trace;
mod types;
mod value;

pub(crate) use action::Action;
pub(crate) use back_end::{BackEnd, Question};
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use check::call_faults;
pub(crate) use environment::Environment;
pub(crate) use graph_queries::GraphQueries;
pub(crate) use inline_graph::inline_graph;
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use literal::{bare_word, literal_vertex};
pub use options::CompileOptions;
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use params::check_param_names;
pub(crate) use program::Program;
pub(crate) use search::Search;
pub(crate) use setting::{Outline, Setting};
pub(crate) use value::Value;
