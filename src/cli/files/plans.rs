//! Finds the plans in a folder, for every command that takes one.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::cli::stop::Stop;
use crate::diagnostic::Diagnostic;
use crate::pipeline::disk::unreadable;

/// The plans that these arguments name: each file, and the `.plan` files in and below each folder.
pub(in crate::cli) fn plans_in(arguments: &[PathBuf]) -> Result<Vec<PathBuf>, Stop> {
    let mut plans = Vec::new();
    for argument in arguments {
        if !argument.is_dir() {
            plans.push(argument.clone());
            continue;
        }
        let found = plans_below(argument).map_err(Stop::unusable)?;
        if found.is_empty() {
            let message = format!("there is no .plan file in {}", argument.display());
            return Err(Stop::usage(message, "name a plan, or a folder that holds some"));
        }
        plans.extend(found);
    }
    Ok(plans)
}

/// In order of their paths. Hidden names are passed over, as editors keep their copies and locks under
/// them, and so are links to folders, which may lead in a circle. A link that leads nowhere counts, so
/// that the missing plan is reported.
pub(in crate::cli) fn plans_below(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let is_visible = |entry: &DirEntry| !entry.file_name().as_encoded_bytes().starts_with(b".");
    let walk = WalkDir::new(folder).min_depth(1).sort_by_file_name();
    let mut plans = Vec::new();
    for entry in walk.into_iter().filter_entry(is_visible) {
        let entry = entry.map_err(|error| {
            let path = error.path().unwrap_or(folder);
            error.io_error().map_or_else(|| unreadable(path, &error), |why| unreadable(path, why))
        })?;
        let path = entry.into_path();
        if is_plan(&path) && (path.is_file() || !path.exists()) {
            plans.push(path);
        }
    }
    Ok(plans)
}

pub(in crate::cli) fn is_plan(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("plan"))
}
