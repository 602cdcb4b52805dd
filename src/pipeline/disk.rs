//! Reads the files that plans name, for both the command line and the language server.
#![allow(clippy::disallowed_types, reason = "this is the layer that does I/O")]

use std::fmt::Display;
use std::fs::File;
use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::words::clip_to;
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::formats::text::{Spaces, decode, slurp};

fn shown(path: &Path) -> String {
    clip_to(&path.display().to_string(), 200)
}

pub(crate) fn unreadable(path: &Path, why: impl Display) -> Diagnostic {
    Diagnostic::error(Code::File, format!("cannot read {}: {why}", shown(path)))
}

pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let file = File::open(path).map_err(|error| unreadable(path, error))?;
    let expected = file.metadata().map_or(0, |metadata| metadata.len());
    slurp(&shown(path), file, expected)
}

/// A used plan or a snapshot, decoded without a word.
pub(crate) fn read_text(path: &Path, encoding: Option<&str>) -> Result<Arc<Source>, Diagnostic> {
    Ok(decode(&path.display().to_string(), read_file(path)?, encoding, Spaces::Kept)?.source)
}

/// A file or a folder within a folder.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Entry {
    pub name: String,
    pub is_folder: bool,
}

/// A link to a folder is left out, as it may lead in a circle, and so are pipes and devices. A link
/// that leads nowhere counts as a file, so that it is missed aloud.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
#[allow(clippy::disallowed_methods, reason = "this is the layer that does I/O")]
pub(crate) fn entries(folder: &Path) -> Result<Vec<Entry>, Diagnostic> {
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    let mut entries = Vec::new();
    for entry in std::fs::read_dir(folder).map_err(|why| unreadable(folder, why))? {
        let entry = entry.map_err(|why| unreadable(folder, why))?;
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        if is_folder || entry.path().is_file() || !entry.path().exists() {
            entries
                .push(Entry { name: entry.file_name().to_string_lossy().into_owned(), is_folder });
        }
    }
    Ok(entries)
}
