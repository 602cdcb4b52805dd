//! What a path stands for.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

/// Linux follows no longer chain of symbolic links.
const MOST_LINKS: usize = 40;

/// A regular file, by whatever name it is reached: its device and inode.
#[cfg(unix)]
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct FileId(u64, u64);

#[cfg(unix)]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        Self::of_open(&fs::metadata(path).ok()?)
    }

    pub fn of_open(file: &Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;

        file.is_file().then(|| Self(file.dev(), file.ino()))
    }
}

/// A regular file, by its canonical path.
#[cfg(not(unix))]
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct FileId(PathBuf);

#[cfg(not(unix))]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        fs::canonicalize(path).ok().filter(|file| file.is_file()).map(Self)
    }

    pub fn of_open(_file: &Metadata) -> Option<Self> {
        None
    }
}

/// The regular file that the shell has put on stdin, if any.
#[cfg(unix)]
pub(super) fn redirected_stdin() -> Option<Metadata> {
    let stdin = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned().ok()?;
    File::from(stdin).metadata().ok().filter(Metadata::is_file)
}

#[cfg(not(unix))]
pub(super) fn redirected_stdin() -> Option<Metadata> {
    None
}

/// The canonical path of a file that may not exist yet, even at the end of a symbolic link.
pub(super) fn destination(path: &Path) -> io::Result<PathBuf> {
    if path.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder"));
    }
    if let Ok(file) = fs::canonicalize(path) {
        return Ok(file);
    }
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(folder.join(path.file_name().unwrap_or_default())),
        }
    }
    Err(io::Error::other("its symbolic links lead in a circle"))
}

pub(in crate::cli) fn is_same(one: &Path, other: &Path) -> bool {
    let [one, other] = [one, other].map(|path| fs::canonicalize(path).ok());
    one.as_ref().is_some_and(|file| file.is_file()) && one == other
}

/// A device, a pipe or an open descriptor must be written to, not replaced.
pub(super) fn is_stream(path: &Path) -> bool {
    let is_special = fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir());
    let is_descriptor = path.starts_with("/dev/fd") || path.starts_with("/proc/self/fd");
    is_special || is_descriptor || own_stream(path).is_some()
}

/// Our own stdout or stderr, if the path is another name for it. Replacing the file, or opening it
/// anew, would lose what the shell has sent there.
#[cfg(unix)]
pub(super) fn own_stream(path: &Path) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let identity = |file: Metadata| (file.dev(), file.ino());
    let named = identity(fs::metadata(path).ok()?);
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let mut streams = streams.into_iter().flatten().map(File::from);
    streams.find(|stream| stream.metadata().is_ok_and(|file| identity(file) == named))
}

#[cfg(not(unix))]
pub(super) fn own_stream(_path: &Path) -> Option<File> {
    None
}

pub(in crate::cli) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call a file that is read.
pub(in crate::cli) fn name_of(path: &Path) -> String {
    if is_standard(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// Whether output to this place goes to stdout.
pub(in crate::cli) fn is_stdout(path: Option<&Path>) -> bool {
    path.is_none_or(is_standard)
}

pub(super) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// How a plan written to `plan` must name `file`. A plan on stdout is taken to be saved here.
pub(in crate::cli) fn relative(file: &Path, plan: Option<&Path>) -> String {
    let real = |folder: &Path| fs::canonicalize(folder).ok();
    let from_plan = plan.filter(|plan| !is_standard(plan)).and_then(|plan| {
        let folder = pathdiff::diff_paths(real(folder_of(file))?, real(folder_of(plan))?)?;
        Some(folder.join(file.file_name()?))
    });
    let path: PathBuf = from_plan.unwrap_or_else(|| file.to_owned());
    path.display().to_string().replace(std::path::MAIN_SEPARATOR, "/")
}
