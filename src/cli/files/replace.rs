//! Replaces a file whole or not at all: a draft is written beside it, and then renamed over it.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::paths::{destination, folder_of, is_stream, own_stream};
use crate::cli::interrupt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Durability {
    /// The system writes the text out when it likes.
    Cached,
    /// The new text is on the disk before the old is given up.
    Synced,
}

pub(super) fn buffered(
    out: impl Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 15, out);
    fill(&mut out)?;
    out.flush()
}

pub(super) fn replace(
    path: &Path,
    durability: Durability,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if let Some(stream) = own_stream(path) {
        return buffered(stream, fill);
    }
    if is_stream(path) {
        return buffered(File::options().append(true).open(path)?, fill);
    }
    let path = destination(path)?;
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    let draft = new_draft(folder_of(&path), old.is_some())?;
    buffered(draft.as_file(), fill)?;
    if durability == Durability::Synced {
        draft.as_file().sync_all()?;
    }

    // From here on, Ctrl-C waits until the file is in place and the draft is gone.
    let mut pending = interrupt::pending();
    pending.draft = None;
    put_in_place(draft, &path, old.as_ref())
}

/// The draft of a file that exists is private until it is given that file's mode.
fn new_draft(folder: &Path, is_private: bool) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    if !is_private {
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut pending = interrupt::pending();
    let draft = builder.prefix(".dragnet-").tempfile_in(folder)?;
    pending.draft = Some(draft.path().to_owned());
    Ok(draft)
}

fn put_in_place(mut draft: NamedTempFile, path: &Path, old: Option<&Metadata>) -> io::Result<()> {
    if let Some(old) = old {
        if give_owner(draft.as_file(), old).is_err() {
            // Only root can give a file away, so another user's file is filled from the draft.
            draft.rewind()?;
            let mut file = File::create(path)?;
            io::copy(draft.as_file_mut(), &mut file)?;
            return file.sync_all();
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

#[cfg(unix)]
fn give_owner(draft: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let new = draft.metadata()?;
    if (new.uid(), new.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    fchown(draft, Some(old.uid()), Some(old.gid()))
}

#[cfg(not(unix))]
fn give_owner(_draft: &File, _old: &Metadata) -> io::Result<()> {
    Ok(())
}
