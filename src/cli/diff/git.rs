//! The files of a git revision. Git is started directly, with no shell, and only reads.

use std::env;
use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{self, Component, Path, PathBuf};
use std::process::{Command, Stdio};

use crate::cli::Stop;
use crate::diagnostic::words::{clip, clip_to};
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::text::slurp;
use crate::lang::syntax::identity;
use crate::pipeline::disk::{Entry, unreadable};
use crate::testing::FileSystem;

pub(in crate::cli) struct Revision {
    /// As the user wrote it.
    pub name: String,
    /// The hash of its commit.
    commit: String,
    /// A folder of the working tree, as an absolute path and as one within the repository.
    folder: PathBuf,
    prefix: PathBuf,
}

impl Revision {
    /// A revision of the repository that holds `path`, which need not be there any more.
    pub fn find(name: &str, path: &Path) -> Result<Self, Stop> {
        let whole =
            identity(&path::absolute(path).map_err(|why| Stop::unusable(unreadable(path, why)))?);
        let folder = whole.ancestors().find(|folder| folder.is_dir()).unwrap_or(&whole).to_owned();
        let ask = |arguments: &[&str]| {
            let output = git(&folder, arguments)
                .output()
                .map_err(|why| Stop::unusable(not_started(&why)))?;
            let text =
                |bytes| String::from_utf8_lossy(bytes).trim_end_matches(['\r', '\n']).to_owned();
            Ok(if output.status.success() {
                Ok(text(&output.stdout))
            } else {
                Err(text(&output.stderr))
            })
        };
        let prefix = ask(&["rev-parse", "--show-prefix"])?.map_err(|said| {
            let message = format!("{} is in no repository that git can read", path.display());
            let said = clip_to(said.lines().next().unwrap_or_default(), 200);
            Stop::unusable(
                Diagnostic::error(Code::Usage, message).note(format!("git says: {said}")),
            )
        })?;
        let commit = format!("{name}^{{commit}}");
        let commit = ask(&["rev-parse", "--verify", "--quiet", "--end-of-options", &commit])?.ok();
        let Some(commit) = commit.filter(|hash| hash.bytes().all(|byte| byte.is_ascii_hexdigit()))
        else {
            let message = format!("git knows no commit `{}` here", clip(name));
            return Err(Stop::usage(
                message,
                "give a branch, a tag or a hash, such as `HEAD` or `main`",
            ));
        };
        Ok(Self { name: name.to_owned(), commit, folder, prefix: prefix.into() })
    }

    /// `COMMIT:PATH`, or `None` for a path outside the repository.
    fn object(&self, path: &Path) -> Option<String> {
        let whole = identity(&path::absolute(Path::new(".").join(path)).ok()?);
        let within = identity(&self.prefix.join(pathdiff::diff_paths(whole, &self.folder)?));
        let name = |part| match part {
            Component::Normal(name) => OsStr::to_str(name).filter(|name| !name.contains('\n')),
            _ => None,
        };
        let names: Vec<&str> = within.components().map(name).collect::<Option<_>>()?;
        Some(format!("{}:{}", self.commit, names.join("/")))
    }

    /// `None` if the revision has no such file.
    fn blob(&self, object: &str, name: &str) -> io::Result<Option<Result<Vec<u8>, Diagnostic>>> {
        let mut command = git(&self.folder, &["cat-file", "--batch", "--follow-symlinks"]);
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (Some(mut stdin), Some(stdout)) = (child.stdin.take(), child.stdout.take()) else {
            unreachable!("both were asked for as pipes");
        };
        let asked = writeln!(stdin, "{object}");
        drop(stdin);
        let blob = asked.and_then(|()| read_blob(BufReader::new(stdout), name));
        // With its pipes closed, git ends even if it had more to say.
        child.wait()?;
        blob
    }
}

/// Git's answer is a line `HASH blob SIZE` and then the bytes, or some other line.
fn read_blob(
    mut answer: impl BufRead,
    name: &str,
) -> io::Result<Option<Result<Vec<u8>, Diagnostic>>> {
    let mut heading = String::new();
    answer.read_line(&mut heading)?;
    let [_, "blob", size] = heading.trim_end().split(' ').collect::<Vec<_>>()[..] else {
        return Ok(None);
    };
    let Ok(size) = size.parse() else { return Ok(None) };
    match slurp(name, answer.take(size), size) {
        Ok(bytes) if bytes.len() as u64 != size => Err(io::ErrorKind::UnexpectedEof.into()),
        bytes => Ok(Some(bytes)),
    }
}

impl FileSystem for &Revision {
    fn read(&mut self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        let absent = |why: &str| {
            let error = unreadable(path, format!("{why} `{}`", clip(&self.name)));
            error.help("commit the file, or give a graph for both sides with `--graph`")
        };
        let object =
            self.object(path).ok_or_else(|| absent("it lies outside the repository of"))?;
        let blob =
            self.blob(&object, &path.display().to_string()).map_err(|why| not_started(&why))?;
        blob.unwrap_or_else(|| Err(absent("there is no such file at")))
    }

    fn entries(&mut self, folder: &Path) -> Result<Vec<Entry>, Diagnostic> {
        let Some(object) = self.object(folder) else { return Ok(Vec::new()) };
        let listing = git(&self.folder, &["ls-tree", "-z", "--full-tree", &object]).output();
        let listing = listing.map_err(|why| not_started(&why))?;
        let entry = |line: &str| {
            let (facts, name) = line.split_once('\t')?;
            let kind = facts.split(' ').nth(1).filter(|&kind| kind != "commit")?;
            Some(Entry { name: name.to_owned(), is_folder: kind == "tree" })
        };
        Ok(String::from_utf8_lossy(&listing.stdout).split('\0').filter_map(entry).collect())
    }
}

fn git(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new("git");
    command.current_dir(folder).args(arguments).stdin(Stdio::null());
    // A hook is given GIT_DIR alone, which would make git take `folder` for the top of the tree.
    if env::var_os("GIT_WORK_TREE").is_none() {
        command.env_remove("GIT_DIR");
    }
    command
}

fn not_started(why: &io::Error) -> Diagnostic {
    Diagnostic::error(Code::Usage, format!("cannot run `git`: {why}"))
        .help("`--rev` needs git on the PATH")
}
