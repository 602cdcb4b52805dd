//! Simple undirected graphs in flat arrays, with what users call their vertices.
//!
//! Readers list edges into a `GraphBuilder`. `passages` and `pairing` sort out which of those are one
//! passage, and `waypoints` turns each kept parallel edge or loop into a path, so that the graph stays
//! simple. The `register` remembers what the file calls each.

mod adjacency;
mod as_listed;
mod builder;
mod coordinates;
mod disjoint_sets;
mod facts;
mod geography;
mod ids;
mod listing;
mod names;
mod pairing;
mod passages;
mod preorder;
mod register;
mod waypoints;
mod words;

pub(crate) use adjacency::{Graph, Link};
pub(crate) use builder::GraphBuilder;
pub(crate) use disjoint_sets::DisjointSets;
pub(crate) use facts::{EdgeFacts, Place, Point};
pub(crate) use geography::{VertexFacts, are_degrees, distance};
pub(crate) use ids::{Edge, Vertex, id_type};
pub(crate) use names::{Labels, Names, Spelling, canonical_number, is_plain_name, quote};
pub(crate) use pairing::Pairing;
pub(crate) use passages::{Dropped, Keep, RepeatRule};
pub(crate) use preorder::path_in_preorder;
pub(crate) use register::{Fate, ListedEdge};

/// Stands for no number in a flat array.
pub(crate) const NONE: u32 = u32::MAX;
