//! Reads files within the limits, and writes them whole or not at all.
//!
//! `Files` knows what a command must not write over. `replace` does the writing, `paths` tells
//! whether two names are one file, `plans` finds the plans in a folder, and `watched` tells
//! whether an input has changed.

mod paths;
mod plans;
mod replace;
mod watched;

use std::collections::{HashMap, HashSet};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use clap::{ArgMatches, Args};

use super::stop::Stop;
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::text::slurp;
use crate::pipeline::disk::{Entry, entries, read_file};
use crate::testing::FileSystem;
use paths::{FileId, destination, is_stream, own_stream, redirected_stdin};
pub(super) use paths::{is_same, is_standard, is_stdout, name_of, relative};
pub(super) use plans::{is_plan, plans_below, plans_in};
use replace::{Durability, buffered, replace};
pub(super) use watched::Watched;

#[derive(Args)]
pub(super) struct OutputOption {
    /// Write here, whole or not at all [default: stdout]
    #[arg(short, long = "output", value_name = "FILE")]
    pub output: Option<PathBuf>,
}

/// The files that one command uses.
#[derive(Default)]
pub(super) struct Files {
    /// Those that it must not write over.
    protected: Mutex<Vec<FileId>>,
    is_stdin_taken: AtomicBool,
    /// Under `--watch`: each input, as it was when it was first named.
    watched: Option<Mutex<HashMap<PathBuf, Watched>>>,
}

impl Files {
    /// Protects the inputs that are known before any is read: the file on stdin, and each file that
    /// two arguments name, since an output that is also an input is named as both.
    pub fn named_in(arguments: &ArgMatches) -> Self {
        let mut protected = Vec::new();
        protected.extend(redirected_stdin().and_then(|file| FileId::of_open(&file)));
        let mut named = HashSet::new();
        let commands = std::iter::successors(Some(arguments), |outer| Some(outer.subcommand()?.1));
        for command in commands {
            let paths = command.ids().filter_map(|id| command.try_get_many(id.as_str()).ok()?);
            for file in paths.flatten().filter_map(|path: &PathBuf| FileId::of(path)) {
                if !named.insert(file.clone()) {
                    protected.push(file);
                }
            }
        }
        Self { protected: Mutex::new(protected), ..Self::default() }
    }

    /// For one round of `--watch`.
    pub fn for_watching(&self) -> Self {
        let protected = Mutex::new(self.protected().clone());
        Self { protected, watched: Some(Mutex::default()), ..Self::default() }
    }

    pub fn watched(&self) -> Vec<Watched> {
        let Some(watched) = &self.watched else { return Vec::new() };
        watched.lock().unwrap_or_else(PoisonError::into_inner).values().cloned().collect()
    }

    pub fn has_wanted_stdin(&self) -> bool {
        self.is_stdin_taken.load(Ordering::Relaxed)
    }

    /// For a file or a folder that is about to be read.
    fn watch(&self, path: &Path) {
        let Some(watched) = &self.watched else { return };
        let mut watched = watched.lock().unwrap_or_else(PoisonError::into_inner);
        watched.entry(path.to_owned()).or_insert_with(|| Watched::as_it_is(path));
    }

    fn protected(&self) -> MutexGuard<'_, Vec<FileId>> {
        self.protected.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// For an input that is not read by `read`.
    pub fn protect(&self, path: &Path) {
        self.protected().extend(FileId::of(path));
        self.watch(path);
    }

    fn refuse_if_protected(&self, path: &Path) -> Result<(), Stop> {
        let is_protected = FileId::of(path).is_some_and(|file| self.protected().contains(&file));
        if is_protected && own_stream(path).is_none() {
            let message =
                format!("{} would be written over, and this command uses it", path.display());
            return Err(Stop::usage(message, "choose another name for the output"));
        }
        Ok(())
    }

    /// Refuses, before any work is spent on them, outputs that cannot be made, or that would replace
    /// one another or an input. Each comes with the option that names it.
    pub fn admit_outputs(&self, outputs: &[(&str, Option<&Path>)]) -> Result<(), Stop> {
        let mut admitted: Vec<(&str, &Path, PathBuf)> = Vec::new();
        for &(option, path) in outputs {
            let Some(path) = path.filter(|path| !is_standard(path) && !is_stream(path)) else {
                continue;
            };
            let file = destination(path).map_err(|error| failed(Some(path), &error))?;
            if let Some((other, ..)) = admitted.iter().find(|(.., earlier)| *earlier == file) {
                let message = format!("`{other}` and `{option}` both name {}", path.display());
                return Err(Stop::usage(message, "give each a file of its own"));
            }
            admitted.push((option, path, file));
        }
        admitted.iter().try_for_each(|(_, path, _)| self.refuse_if_protected(path))
    }

    /// `-` is stdin.
    pub fn read(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        if !is_standard(path) {
            self.protect(path);
            return read_file(path);
        }
        let was_taken = self.is_stdin_taken.swap(true, Ordering::Relaxed);
        if self.watched.is_some() {
            return Err(
                Diagnostic::error(Code::Usage, "stdin cannot be watched").help("name a file")
            );
        }
        if was_taken {
            return Err(Diagnostic::error(Code::Usage, "stdin can stand for one file only")
                .help("name the other file"));
        }
        if io::stdin().is_terminal() {
            let _ = writeln!(
                io::stderr(),
                "reading from the terminal; end with Ctrl-D, or name a file"
            );
        }
        let expected = redirected_stdin().map_or(0, |file| file.len());
        slurp(&name_of(path), io::stdin().lock(), expected)
    }

    /// Writes to a file, or to stdout.
    pub fn write(
        &self,
        path: Option<&Path>,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Stop> {
        let Some(path) = path.filter(|path| !is_standard(path)) else {
            return write_stdout(fill);
        };
        self.refuse_if_protected(path)?;
        outcome(Some(path), replace(path, Durability::Cached, fill))?;
        self.protected().extend(FileId::of(path));
        Ok(())
    }
}

/// The files that a plan names, for a command. In a plan, `-` is a file of that name and not stdin.
pub(super) struct Disk<'a>(pub &'a Files);

impl FileSystem for Disk<'_> {
    fn read(&mut self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        self.0.protect(path);
        read_file(path)
    }

    fn entries(&mut self, folder: &Path) -> Result<Vec<Entry>, Diagnostic> {
        self.0.watch(folder);
        entries(folder)
    }
}

pub(super) fn print(text: impl AsRef<[u8]>) -> Result<(), Stop> {
    write_stdout(|out| out.write_all(text.as_ref()))
}

fn write_stdout(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Stop> {
    outcome(None, standard_output().and_then(|out| buffered(out, fill)))
}

/// Replaces a file that is edited in place. It may be the only copy of someone's work.
pub(super) fn save(path: &Path, text: &str) -> Result<(), Stop> {
    outcome(Some(path), replace(path, Durability::Synced, |out| out.write_all(text.as_bytes())))
}

/// It is no failure if the file is not there.
pub(super) fn remove(path: &Path) -> Result<(), Stop> {
    match std::fs::remove_file(path) {
        Err(error) if path.exists() => Err(failed(Some(path), &error)),
        _ => Ok(()),
    }
}

/// A pipe whose reader has gone is no failure. The command goes on without that output, so that its
/// status and its other files are the same as if all had been read.
fn outcome(path: Option<&Path>, written: io::Result<()>) -> Result<(), Stop> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(failed(path, &error)),
        _ => Ok(()),
    }
}

pub(super) fn failed(path: Option<&Path>, error: &io::Error) -> Stop {
    let name = path.map_or("to stdout".to_owned(), |path| path.display().to_string());
    // The temporary file's name, which the cause may end with, means nothing to the user.
    let cause = error.to_string();
    Stop::unusable(Diagnostic::error(
        Code::File,
        format!("cannot write {name}: {}", cause.split(" at path ").next().unwrap_or(&cause)),
    ))
}

/// Bypasses the standard library's stdout, which is slow because it searches for line ends.
#[cfg(unix)]
fn standard_output() -> io::Result<impl Write> {
    std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().map(std::fs::File::from)
}

#[cfg(not(unix))]
fn standard_output() -> io::Result<impl Write> {
    Ok(io::stdout())
}
