//! Files of rows and cells: edge lists, CSV and spreadsheets.
//!
//! `rows` gives the cells, `header` finds where the data starts, `ends` ranks the pairs of columns,
//! `layout` finds the other columns, `edges` collects the graph, and `doubts` checks the choice
//! against that graph.

mod doubts;
pub(super) mod edges;
mod ends;
mod floors;
pub(super) mod grid;
pub(super) mod header;
mod layout;
pub(super) mod nodes;
mod profile;
pub(super) mod read;
pub(super) mod rows;
pub(super) mod separator;
pub(super) mod titles;
