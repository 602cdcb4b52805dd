//! Limits on `stress`, and on `test` lines.

/// The most that `--up-to` may be: for trees, for sparse graphs, and where all pairs are joined.
pub(crate) const STRESS_TREE_VERTICES: usize = 1_000_000;
pub(crate) const STRESS_GRAPH_VERTICES: usize = 10_000;
pub(crate) const STRESS_DENSE_VERTICES: usize = 2_000;
/// Bytes that a program may print in one run. The longest valid `tour` at the limit takes 40 MB.
pub(crate) const STRESS_OUTPUT_BYTES: usize = 64 << 20;
/// Bytes that are kept from the end of a program's stderr, to show with a failure.
pub(crate) const STRESS_STDERR_BYTES: usize = 1_000;
/// Combinations of the values of `--vary`, or of one `test` line.
pub(crate) const STRESS_COMBINATIONS: usize = 100_000;
/// Files and folders that are looked at for one pattern, or in a folder of cases.
pub(crate) const STRESS_FILES: usize = 100_000;
/// The stack of a thread that runs trials: that of a main thread, which a deeply nested plan needs.
pub(crate) const TRIAL_STACK_BYTES: usize = 8 << 20;
