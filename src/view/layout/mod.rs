//! Where the vertices go. The unit is the usual gap between two of them. Layouts are deterministic.

mod arrange;
mod cells;
mod free;
mod grid;
mod map;
mod outline;
mod piece;
mod point;
mod pose;
mod product;
mod relax;
mod stress;
mod tree;
mod unplaced;

pub(super) use arrange::{arrange, ring, snake};
pub(super) use outline::Outline;
pub(super) use point::{Point, corners};
