//! Names the instance in a plan that is written, so that the plan compiles with no options.

use std::path::Path;

use crate::cli::reading::Reading;
use crate::cli::{Console, files};
use crate::contest::{Case, Instance};
use crate::emit::entrances;
use crate::formats::{Format, Snap};
use crate::graph::Graph;
use crate::lang::syntax::{Plan, ReadKey, Statement};

/// Whether a plan can name it, which it cannot do with a stream.
pub(super) fn is_nameable(input: &Path) -> bool {
    input.is_file() && !input.starts_with("/dev") && !files::is_standard(input)
}

/// The reading option that the command line gives for a key, as a plan at `output` must write it.
fn given(
    console: &Console,
    reading: &Reading,
    key: ReadKey,
    output: Option<&Path>,
) -> Option<String> {
    match key {
        ReadKey::Format => Some(reading.format?.name().to_owned()),
        ReadKey::Encoding => Some(console.encoding.as_ref()?.trim().to_owned()),
        ReadKey::Columns => reading.columns.clone(),
        ReadKey::Nodes => reading
            .nodes
            .as_deref()
            .filter(|table| is_nameable(table))
            .map(|table| files::relative(table, output)),
        ReadKey::Repeats => Some(reading.repeats?.name().to_owned()),
        ReadKey::Reversed => Some(reading.reversed?.name().to_owned()),
        ReadKey::Sheet => reading.sheet.clone(),
        ReadKey::Snap => Some(reading.snap?.to_string()),
    }
}

/// All the reading options that it gives.
pub(in crate::cli) fn given_options(
    console: &Console,
    reading: &Reading,
    output: Option<&Path>,
) -> Vec<(ReadKey, String)> {
    let option = |key| Some((key, given(console, reading, key, output)?));
    ReadKey::ALL.into_iter().filter_map(option).collect()
}

/// Adds the `graph` line under a generated plan's opening comment, unless the input was a stream.
pub(in crate::cli) fn name_instance(
    console: &Console,
    reading: &Reading,
    format: Option<Format>,
    plan: &mut Plan,
    input: &Path,
    output: Option<&Path>,
) {
    if is_nameable(input) {
        let mut options = given_options(console, reading, output);
        // A map's vertices depend on it, so the plan does not rely on the default.
        if format == Some(Format::Geojson) && reading.snap.is_none() {
            options.push((ReadKey::Snap, Snap::default().to_string()));
        }
        plan.statements.insert(1, Statement::graph_file(&files::relative(input, output), options));
    }
}

/// Adds the `entrance` lines to a generated plan.
pub(in crate::cli) fn name_entrances(plan: &mut Plan, instance: &Instance) {
    let graphs: Vec<&Graph> = instance.cases().filter_map(Case::graph).collect();
    entrances::add(plan, &graphs);
}
