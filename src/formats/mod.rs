//! Turns a file into graphs, and an account of how it was read.
//!
//! A reader takes an `Input`, lists edges into a `GraphBuilder`, and hands that to `Cases`, which
//! applies the limits and the rules for repeats. A new format needs a reader, a row in `format.rs`,
//! and a way to be told and read in `detect.rs`.

mod account;
mod adjacency;
mod cases;
mod counted;
mod counted_edges;
mod crs;
mod declared;
mod detect;
mod dot;
mod dot_lexer;
mod encoding;
mod epanet;
mod facts;
mod foreign;
mod format;
mod geojson;
mod gml;
mod graph6;
mod graphml;
mod grid_map;
mod json;
mod json_items;
mod ledger;
mod lengths;
mod matrix;
mod memory;
mod metis;
mod node_link;
mod omissions;
mod options;
mod pajek;
mod repeats;
pub(crate) mod rivals;
mod scan;
mod sheet;
mod sheet_size;
mod table;
pub(crate) mod text;
mod tokens;
mod twins;
mod workbook;
mod xml_namespaces;

pub(crate) use account::{Account, Former, Reading};
pub(crate) use cases::{Cases, Input};
pub(crate) use detect::{Formats, read_as, read_marked, table_by_name};
pub use format::{Format, Repeats};
pub(crate) use ledger::{Entry, Ledger, Unit};
pub use memory::Network;
pub use options::{ReadOptions, Snap};
pub(crate) use repeats::Multiplicity;
pub(crate) use scan::{extension, filled_lines, first_line, is_integer, size, wrong};
pub(crate) use tokens::Tokens;
pub(crate) use workbook::{read_nodes, read_spreadsheet};
