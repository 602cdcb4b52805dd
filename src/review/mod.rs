//! Records what plans do, and compares the records: snapshots and diffs.
//!
//! A record speaks of vertices by name, so nothing in it depends on the order of a file's rows.
//! `behaviour` makes the `record` of a plan, with a line for each of its tested `cases`. `stored`
//! holds that against a snapshot, and `diff` says what changed.

pub(crate) mod behaviour;
mod cases;
pub(crate) mod diff;
mod edges;
pub(crate) mod header;
mod identity;
pub(crate) mod record;
mod source_map;
pub(crate) mod stored;
