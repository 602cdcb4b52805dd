//! Writes and reads proofs.

use std::fs::File;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::console::Console;
use super::files;
use super::stop::Stop;
use crate::contest::Instance;
use crate::pipeline;
use crate::pipeline::disk::unreadable;
use crate::pipeline::verify::{Verified, verify_with_open_entrances};
use crate::proof::Measure;
use crate::solve::Bound;

/// Writes the file of `--write-proof`, gzipped if its name ends in `.gz`.
pub(super) fn write_proof(
    console: &Console,
    path: &Path,
    instance: &Instance,
    measure: Measure,
    bounds: &[Bound],
) -> Result<(), Stop> {
    console.files.write(Some(path), |out| {
        if path.extension().is_none_or(|extension| extension != "gz") {
            return pipeline::proof::write(instance, measure, bounds, out);
        }
        // Any harder, and packing would take longer than the search.
        let mut packed = GzEncoder::new(out, Compression::fast());
        pipeline::proof::write(instance, measure, bounds, &mut packed)?;
        packed.try_finish()
    })
}

/// The bounds on a plan that the file of `--proof` establishes.
pub(super) fn read_proof(
    console: &Console,
    path: &Path,
    instance: &Instance,
) -> Result<Vec<Bound>, Stop> {
    let verified = check(console, path, instance, &[])?;
    if verified.is_pathwidth() {
        let message = format!("{} bounds the pathwidth, and not a plan", files::name_of(path));
        return Err(Stop::usage(
            message,
            "`dragnet run INPUT --write-proof FILE` writes one for plans",
        ));
    }
    Ok(verified.bounds)
}

/// In the cases that are `open`, the proof may choose an entrance.
pub(super) fn check(
    console: &Console,
    path: &Path,
    instance: &Instance,
    open: &[bool],
) -> Result<Verified, Stop> {
    let name = files::name_of(path);
    if files::is_standard(path) {
        let text = console.files.read(path).map_err(Stop::unusable)?;
        return verify_with_open_entrances(instance, open, &name, &text[..]).map_err(Stop::wrong);
    }
    if path.is_dir() {
        return Err(Stop::unusable(unreadable(path, "it is a folder")));
    }
    console.files.protect(path);
    let file = File::open(path).map_err(|error| Stop::unusable(unreadable(path, error)))?;
    verify_with_open_entrances(instance, open, &name, file).map_err(Stop::wrong)
}
