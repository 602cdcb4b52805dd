//! The files that a plan names: read without blocking, kept while unchanged, and watched.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use super::loading::Files;
use crate::contest::Instance;
use crate::diagnostic::{Diagnostic, Error, Source};
use crate::formats::ReadOptions;
use crate::lang::syntax::{Plan, ReadKey, identity};
use crate::pipeline::{disk, load};
use crate::target::Target;

type Texts = HashMap<PathBuf, Arc<Source>>;

/// The texts that are open in the editor, which stand in for their files.
#[derive(Clone, Default)]
pub(super) struct Buffers(Arc<Mutex<Texts>>);

impl Buffers {
    fn lock(&self) -> MutexGuard<'_, Texts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn insert(&self, source: &Arc<Source>) {
        self.lock().insert(identity(source.name.as_ref()), Arc::clone(source));
    }

    pub fn remove(&self, source: &Source) {
        self.lock().remove(&identity(source.name.as_ref()));
    }

    fn get(&self, path: &Path) -> Option<Arc<Source>> {
        self.lock().get(&identity(path)).cloned()
    }
}

/// Tells one state of a file from the next.
#[derive(Clone)]
enum Stamp {
    Open(Arc<Source>),
    Saved(Option<SystemTime>, u64),
    Missing,
    /// A pipe or a device may never end, or be the server's own input.
    Special,
}

impl PartialEq for Stamp {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Open(this), Self::Open(that)) => Arc::ptr_eq(this, that),
            (Self::Saved(time, size), Self::Saved(then, was)) => (time, size) == (then, was),
            (Self::Missing, Self::Missing) | (Self::Special, Self::Special) => true,
            _ => false,
        }
    }
}

/// What a plan's header says of its graph file.
#[derive(PartialEq)]
struct GraphLine {
    path: String,
    options: Vec<(ReadKey, Box<str>)>,
    target: Option<Target>,
}

impl GraphLine {
    fn of(plan: &Plan) -> Option<Self> {
        let options = plan.read_options().iter().map(|it| (it.key, it.value.clone())).collect();
        Some(Self { path: plan.graph_file()?.to_owned(), options, target: plan.target() })
    }
}

/// An instance, and all that its reading depended on.
struct KeptGraph {
    line: GraphLine,
    files: Vec<(PathBuf, Stamp)>,
    instance: Arc<Instance>,
}

pub(super) struct Inputs {
    buffers: Buffers,
    pub encoding: Option<String>,
    /// Each file that the last check asked for.
    seen: Vec<(PathBuf, Stamp)>,
    graph: Option<KeptGraph>,
}

fn special(path: &Path) -> Diagnostic {
    disk::unreadable(path, "it is not a regular file")
}

impl Inputs {
    pub fn new(buffers: Buffers, encoding: Option<String>) -> Self {
        Self { buffers, encoding, seen: Vec::new(), graph: None }
    }

    fn stamp(&self, path: &Path) -> Stamp {
        self.buffers.get(path).map(Stamp::Open).unwrap_or_else(|| match fs::metadata(path) {
            Ok(file) if file.is_file() => Stamp::Saved(file.modified().ok(), file.len()),
            Ok(_) => Stamp::Special,
            Err(_) => Stamp::Missing,
        })
    }

    fn watch(&mut self, path: &Path) -> Stamp {
        let stamp = self.stamp(path);
        self.seen.push((path.to_owned(), stamp.clone()));
        stamp
    }

    pub fn have_changed(&self) -> bool {
        !self.are_current(&self.seen)
    }

    fn are_current(&self, files: &[(PathBuf, Stamp)]) -> bool {
        files.iter().all(|(path, stamp)| self.stamp(path) == *stamp)
    }

    pub fn stop_watching(&mut self) {
        self.seen.clear();
    }

    pub fn bytes(&mut self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        match self.watch(path) {
            // The editor has decoded the text already, so a byte-order mark keeps `--encoding` from applying.
            Stamp::Open(source) => Ok(format!("\u{feff}{}", source.text).into_bytes()),
            Stamp::Special => Err(special(path)),
            _ => disk::read_file(path),
        }
    }
}

impl Files for Inputs {
    fn used_plan(&mut self, path: &Path) -> Result<Arc<Source>, Diagnostic> {
        match self.watch(path) {
            Stamp::Open(source) => Ok(source),
            Stamp::Special => Err(special(path)),
            _ => disk::read_text(path, self.encoding.as_deref()),
        }
    }

    fn instance(&mut self, plan: &Plan) -> Result<Option<Arc<Instance>>, Error> {
        let line = GraphLine::of(plan);
        if let Some(kept) = &self.graph
            && line.as_ref() == Some(&kept.line)
            && self.are_current(&kept.files)
        {
            self.seen.extend(kept.files.iter().cloned());
            return Ok(Some(Arc::clone(&kept.instance)));
        }
        self.graph = None;
        let first_file = self.seen.len();
        let given = ReadOptions { encoding: self.encoding.clone(), ..ReadOptions::default() };
        let instance = load::own_instance(plan, &given, &[], &mut |path| self.bytes(path))?;
        let instance = instance.map(Arc::new);
        if let (Some(line), Some(instance)) = (line, &instance) {
            let files = self.seen[first_file..].to_vec();
            self.graph = Some(KeptGraph { line, files, instance: Arc::clone(instance) });
        }
        Ok(instance)
    }
}
