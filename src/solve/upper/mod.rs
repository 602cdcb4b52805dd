//! Heuristics that find layouts, and so upper bounds. None of them needs to be right: a layout's
//! cost is computed afresh, and its plan is replayed.

pub(crate) mod anneal;
pub(crate) mod beam;
pub(crate) mod bisection;
pub(crate) mod blocks;
pub(crate) mod cuts;
pub(crate) mod elimination;
pub(crate) mod greedy;
pub(crate) mod levels;
mod movable;
pub(crate) mod refine;
pub(crate) mod restarts;
pub(crate) mod spanning;
