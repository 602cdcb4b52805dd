//! Limits on instances.

/// Bytes in one file, after unpacking.
pub(crate) const FILE_BYTES: usize = 1 << 30;
/// Vertices in one file, over all its cases.
pub(crate) const VERTICES: usize = 32_000_000;
/// Edges in one file, over all its cases.
pub(crate) const EDGES: usize = 100_000_000;
/// Cases in one file.
pub(crate) const CASES: usize = 2_000_000;
/// Columns of a table that are looked at; as many as a spreadsheet has.
pub(crate) const COLUMNS: usize = 16_384;
/// Buildings in a `tour`; one more would not fit in a file.
pub(crate) const BUILDINGS: usize = 46_000;
/// Blocks or brackets inside one another, in a plan or a graph file.
pub(crate) const NESTING: usize = 100;
/// Bytes of JSON, whose items take many times their size once parsed.
pub(crate) const JSON_BYTES: usize = 256 << 20;
/// Bytes in a spreadsheet, unpacked and with its repeated cells written out.
pub(crate) const SHEET_BYTES: usize = 256 << 20;
/// Cells in a spreadsheet, counting the whole box around those that hold something.
pub(crate) const SHEET_CELLS: usize = 5_000_000;
/// Agents on a `crew` line.
pub(crate) const CREW: u32 = 1_000;
/// Edges of a graph for which `--crew` plans.
pub(crate) const CREW_EDGES: usize = 100_000;
/// The values that a `test` line, or `--vary`, gives to one `param`.
pub(crate) const VARIED_VALUES: usize = 100_000;
