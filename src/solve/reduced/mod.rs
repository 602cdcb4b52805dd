//! The reduced multigraph, on which every search works, and what a layout of it costs.
//!
//! Only the *junctions*, the vertices of degree three or more, decide how many agents a graph
//! needs. The chains between two junctions become one *bundle*. A chain to a dead end, or back to
//! its start, is left out: an agent that passes cleans it.
//!
//! A *layout* is a linear order of the junctions. To *append* a junction is to clean all that is
//! left at it, and to guard its neighbours. The best layout under [`step_cost`] needs exactly the
//! search number of the graph; `docs/theory.md` has the proof.

mod blocks;
pub(crate) mod flow;
mod graph;
mod layout;
mod position;
mod remainder;
mod spanning;

pub(crate) use crate::proof::{WIDTH_OVERHEAD, step_cost};
pub(crate) use blocks::{Block, blocks};
#[cfg(test)]
pub(crate) use graph::Bundle;
pub(crate) use graph::{Junction, Reduced};
pub(crate) use layout::Layout;
pub(crate) use position::{LayoutPosition, least_cost};
pub(crate) use remainder::{Component, Remainder};
pub(crate) use spanning::SpanningTree;

#[cfg(test)]
pub(crate) mod samples;
