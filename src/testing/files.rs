//! The files that `test` lines name, wherever they are kept: on disk, in an editor, or in git.

use std::path::Path;

use glob::{MatchOptions, Pattern};

use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::pipeline::disk::Entry;

pub(crate) trait FileSystem {
    fn read(&mut self, path: &Path) -> Result<Vec<u8>, Diagnostic>;

    /// What a folder holds, in any order. One that is not there holds nothing.
    fn entries(&mut self, folder: &Path) -> Result<Vec<Entry>, Diagnostic>;
}

/// The files that a pattern matches, as paths from `folder`, in order. Without a wildcard it is one
/// path, whether or not the file is there. `**` stands for any number of folders, and no wildcard
/// matches a hidden name.
pub(crate) fn matching(
    files: &mut dyn FileSystem,
    folder: &Path,
    pattern: &str,
) -> Result<Vec<String>, Diagnostic> {
    let has_wildcard = |part: &str| part.contains(['*', '?', '[']);
    if !has_wildcard(pattern) {
        return Ok(vec![pattern.to_owned()]);
    }
    let mut parts: Vec<&str> = pattern.split('/').collect();
    if parts.last() == Some(&"**") {
        parts.push("*");
    }
    let mut found = Vec::new();
    let mut seen = 0;
    // The start of a path, which is empty or ends in a slash, and the part that must follow it.
    let mut waiting = vec![(String::new(), 0)];
    while let Some((start, index)) = waiting.pop() {
        let part = parts[index];
        let is_last = index + 1 == parts.len();
        if !is_last && !has_wildcard(part) {
            waiting.push((format!("{start}{part}/"), index + 1));
            continue;
        }
        let entries = files.entries(&folder.join(&start))?;
        seen += 1 + entries.len();
        if seen > limits::STRESS_FILES {
            let limit = limits::STRESS_FILES;
            let message =
                format!("`{}` passes the limit of {limit} files to look at", clip(pattern));
            return Err(Diagnostic::error(Code::Limit, message));
        }
        let is_deep = part == "**";
        for Entry { name, is_folder } in matched(entries, if is_deep { "*" } else { part })? {
            if is_folder && !is_last {
                waiting.push((format!("{start}{name}/"), if is_deep { index } else { index + 1 }));
            } else if !is_folder && is_last {
                found.push(format!("{start}{name}"));
            }
        }
        if is_deep {
            waiting.push((start, index + 1));
        }
    }
    found.sort_unstable();
    found.dedup();
    Ok(found)
}

fn matched(mut entries: Vec<Entry>, part: &str) -> Result<Vec<Entry>, Diagnostic> {
    let pattern = Pattern::new(part).map_err(|why| {
        Diagnostic::error(Code::Usage, format!("`{}` is no pattern: {}", clip(part), why.msg))
    })?;
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::new() };
    entries.retain(|entry| pattern.matches_with(&entry.name, options));
    Ok(entries)
}
