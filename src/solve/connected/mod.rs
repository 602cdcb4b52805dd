//! Sweeps by agents who come in at entrances: monotone connected search with a homebase.
//!
//! `fewest` finds the fewest agents that it can, and a bound, by the tasks of `search`. `route` then
//! states what they do in the graph's own vertices. `best` chooses where to come in, and `onward` and
//! `decide` start from the `rest` that an opening leaves.
//! All of it plays the game of `proof::connected`, so that the checker can confirm each
//! bound. That module defines a *part*, its *chains* and *darts*, and a *job*.

mod anneal;
mod anywhere;
mod beam;
mod best;
mod decide;
mod exact;
mod fewest;
mod guide;
mod improve;
mod key;
mod onward;
mod order;
mod rest;
mod route;
mod search;
mod trees;

pub(crate) use best::best_entrances;
pub(crate) use fewest::Sweep;
pub(crate) use rest::Rest;
pub(crate) use route::Duty;
pub(crate) use trees::Trees;
