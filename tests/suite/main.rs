//! Tests of the command and the library from outside. They form one binary, which links once.
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "tests set up files")]

mod common;
mod library;
mod oracle;
mod reading;

mod cases;
mod clean_edges;
mod commands;
mod crew;
mod diagnostics;
mod entrances;
mod files;
mod formats;
mod formatting;
mod graphs;
mod itinerary;
mod judge;
mod language;
mod layers;
mod limits;
mod lsp;
mod manual;
mod outputs;
mod paragraphs;
mod pathwidth;
mod proofs;
mod quick_fixes;
mod releases;
mod replaying;
mod review;
mod saved_files;
mod stopping;
mod stress;
mod tables;
mod targets;
mod trees;
mod view;
mod walking;
mod waste;
mod watching;
mod wrong_files;
