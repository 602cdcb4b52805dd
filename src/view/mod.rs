//! Pictures of an answer, right or wrong: a page that plays it, an SVG, or Graphviz input.
//!
//! A `Subject` is recorded as scenes, on points that `layout` chooses. The three formats only play
//! scenes back, and know no rule of any game.
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "only pages are public")
)]

mod compare;
mod data;
mod dot;
mod draw;
mod html;
mod layout;
mod listing;
mod notebook;
mod palette;
mod refusal;
mod request;
mod scene;
mod spacing;
mod story;
mod subject;
mod svg;

pub(crate) use compare::compare;
pub(crate) use draw::{admit, draw};
pub(crate) use html::page;
#[cfg(any(feature = "playground", all(test, feature = "cli")))]
pub(crate) use html::theme;
pub use notebook::{plan_page, solution_page};
pub(crate) use request::{Medium, Request};
pub(crate) use subject::{Subject, text_of};
