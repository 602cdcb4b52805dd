//! Runs the command in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The four-city sample of `lbm`.
pub const SAMPLE: &str = "4\n1 2\n3 2\n2 4\n";

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files of a folder in the repository, sorted.
pub fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> =
        entries.filter(|path| path.extension().is_some_and(|e| e == extension)).collect();
    files.sort();
    assert!(!files.is_empty(), "no .{extension} files in {folder}");
    files
}

#[derive(Debug, PartialEq, Eq)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    /// The stdout of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        self.ending(0).stdout
    }

    #[track_caller]
    pub fn ending(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}\n{}", self.stdout, self.stderr);
        self
    }

    /// The stdout, which is one JSON value.
    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{self:?}"))
    }
}

/// They steer our own snapshots, and must not reach those of the command under test.
pub const INSTA_VARIABLES: [&str; 3] = ["CI", "TF_BUILD", "INSTA_UPDATE"];

/// Runs the command in `folder`.
pub fn dragnet_in(folder: &Path, arguments: &[&str], stdin: impl Into<Vec<u8>>) -> Ran {
    dragnet_with(&[], folder, arguments, stdin)
}

/// The same, with these variables set. The timeout only keeps a hang from stalling the suite.
pub fn dragnet_with(
    variables: &[(&str, &str)],
    folder: &Path,
    arguments: &[&str],
    stdin: impl Into<Vec<u8>>,
) -> Ran {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_dragnet"));
    for variable in INSTA_VARIABLES {
        command.env_remove(variable);
    }
    command
        .envs(variables.iter().copied())
        .current_dir(folder)
        .args(arguments)
        .write_stdin(stdin)
        .timeout(Duration::from_secs(300));
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap_or(-1),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

/// A temporary folder.
pub struct Sandbox(tempfile::TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds these files.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self::new();
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs the command here. The arguments are parted by spaces.
    pub fn run(&self, arguments: &str) -> Ran {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &str, stdin: impl Into<Vec<u8>>) -> Ran {
        dragnet_in(self.0.path(), &arguments.split_whitespace().collect::<Vec<_>>(), stdin)
    }
}
