//! Limits on plans.

/// Items in one list or range.
pub(crate) const LIST_LENGTH: usize = 64_000_000;
/// Calls in progress, and how many more each vertex of the instance allows.
pub(crate) const DEPTH: usize = 5_000_000;
pub(crate) const DEPTH_PER_VERTEX: usize = 4;
/// The variables of all calls in progress may be this many times the limit on calls.
pub(crate) const VALUES_PER_CALL: usize = 6;
/// The memory that a running plan may hold for its values, steps and printed lines. It may hold a byte
/// for each unit of its fuel, if that is more.
pub(crate) const HELD_BYTES: u64 = 384 << 20;
/// What `print` writes in one case.
pub(crate) const PRINTED_BYTES: usize = 16 << 20;
/// The calls and variables that the trace of one case keeps.
pub(crate) const TRACE_ENTRIES: usize = 1_000_000;
/// Files that `use` one another in a chain.
pub(crate) const USE_DEPTH: usize = 32;
/// Errors, and warnings, shown for one plan.
pub(crate) const DIAGNOSTICS: usize = 8;
/// Files that one plan uses, directly or not.
pub(crate) const USED_FILES: usize = 1_000;
