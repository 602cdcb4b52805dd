//! An input of a command under `--watch`.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::pipeline::disk::entries;

#[derive(Clone, PartialEq, Eq)]
enum Stamp {
    Missing,
    File {
        length: u64,
        modified: Option<SystemTime>,
    },
    /// Its names, without the hidden ones under which editors keep their copies.
    Folder(Vec<String>),
}

#[derive(Clone)]
pub(in crate::cli) struct Watched {
    pub path: PathBuf,
    stamp: Stamp,
}

impl Watched {
    pub(super) fn as_it_is(path: &Path) -> Self {
        Self { path: path.to_owned(), stamp: stamp_of(path) }
    }

    pub fn existed(&self) -> bool {
        self.stamp != Stamp::Missing
    }

    pub fn has_changed(&self) -> bool {
        stamp_of(&self.path) != self.stamp
    }
}

fn stamp_of(path: &Path) -> Stamp {
    let Ok(metadata) = fs::metadata(Path::new(".").join(path)) else { return Stamp::Missing };
    if !metadata.is_dir() {
        return Stamp::File { length: metadata.len(), modified: metadata.modified().ok() };
    }
    let names = entries(path).unwrap_or_default().into_iter().map(|entry| entry.name);
    let mut names: Vec<String> = names.filter(|name| !name.starts_with('.')).collect();
    names.sort_unstable();
    Stamp::Folder(names)
}
