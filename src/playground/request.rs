//! A request is a line of JSON, and then the bytes of each file that it lists.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use lsp_types::{Position, Range};
use serde::Deserialize;

use crate::contest::Instance;
use crate::diagnostic::{Code, Diagnostic, Error, Source};
use crate::formats::ReadOptions;
use crate::formats::text::{Spaces, decode};
use crate::lang::syntax::{Plan, identity};
use crate::limits;
use crate::lsp::{Embedded, Files};
use crate::pipeline::disk::{self, Entry};
use crate::pipeline::load;
use crate::testing::FileSystem;

/// What messages call the text in the editor.
pub(super) const PLAN_NAME: &str = "plan";

/// The vertex that an agent leaves, and the one that it comes to. Either may be none.
pub(super) type HandStep = [Option<u32>; 2];

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(super) enum Job {
    About,
    Colours { range: Range },
    Format,
    Complete { position: Position },
    Hover { position: Position, compiles: bool },
    Check { is_hurried: bool },
    Test,
    Goal { start: String },
    Output,
    Page,
    Generate { family: String, size: usize, seed: u64 },
    Solve { effort: u32 },
    Judge { output: String },
    Board,
    Play { steps: Vec<HandStep> },
    Hint { steps: Vec<HandStep>, budget: u32 },
    Lift { steps: Vec<HandStep> },
}

#[derive(Deserialize)]
struct Heading {
    #[serde(flatten)]
    job: Job,
    #[serde(default)]
    plan: String,
    /// Each with its length.
    #[serde(default)]
    files: Vec<(String, usize)>,
}

/// A plan, and all the files that it can name.
pub(super) struct Work<'a> {
    pub text: String,
    files: Vec<(String, &'a [u8])>,
}

pub(super) fn refusal(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Usage, message)
}

pub(super) fn read(request: &[u8]) -> Result<(Job, Work<'_>), Diagnostic> {
    let line_end = memchr::memchr(b'\n', request).unwrap_or(request.len());
    let heading: Heading = serde_json::from_slice(&request[..line_end])
        .map_err(|why| refusal(format!("cannot read the request: {why}")))?;
    let mut rest = request.get(line_end + 1..).unwrap_or_default();
    if heading.plan.len() + rest.len() > limits::PLAYGROUND_BYTES {
        let most = limits::PLAYGROUND_BYTES >> 20;
        let message = format!("the plan and its files are past the limit of {most} MiB");
        return Err(Diagnostic::error(Code::Limit, message).help("the command takes larger ones"));
    }
    let mut files = Vec::new();
    for (name, length) in heading.files {
        let bytes = rest.split_off(..length).ok_or_else(|| refusal("the request is cut short"))?;
        files.push((name, bytes));
    }
    Ok((heading.job, Work { text: heading.plan, files }))
}

impl Work<'_> {
    /// A browser does not say which folder a file came from, so its name alone will do as well.
    pub fn file(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        let whole = identity(path);
        let called = |wanted: &Path| self.files.iter().find(|(name, _)| Path::new(name) == wanted);
        match called(&whole).or_else(|| called(path.file_name()?.as_ref())) {
            Some((_, bytes)) => Ok(bytes.to_vec()),
            None => Err(disk::unreadable(path, "the plan has no such file")
                .help("drop the file on this page")),
        }
    }

    pub fn editor(&self) -> Embedded {
        Embedded::new(PLAN_NAME, &self.text)
    }

    /// The plan and its instance, unless either has a fault.
    pub fn load(&self) -> Result<(Arc<Plan>, Arc<Instance>), Error> {
        let (loaded, errors) = self.editor().load(&mut &*self);
        Error::unless_empty(errors)?;
        Ok((loaded.plan, loaded.instance.ok_or_else(no_graph)?))
    }

    /// The instance, however broken the plan's other statements are.
    pub fn load_graph(&self) -> Result<(Arc<Plan>, Arc<Instance>), Error> {
        let (loaded, errors) = self.editor().load(&mut &*self);
        let Some(instance) = loaded.instance else {
            Error::unless_empty(errors)?;
            return Err(no_graph().into());
        };
        // The game would be another without its entrances.
        load::enter_as_planned(&mut Instance::clone(&instance), &loaded.plan)?;
        Ok((loaded.plan, instance))
    }
}

pub(super) fn no_graph() -> Diagnostic {
    refusal("the plan has no graph")
        .help("begin with a line such as `graph { 1 -- 2 -- 3 }` or `graph grid(4, 3)`")
}

impl Files for &Work<'_> {
    fn used_plan(&mut self, path: &Path) -> Result<Arc<Source>, Diagnostic> {
        Ok(decode(&path.display().to_string(), self.file(path)?, None, Spaces::Kept)?.source)
    }

    fn instance(&mut self, plan: &Plan) -> Result<Option<Arc<Instance>>, Error> {
        let options = ReadOptions::default();
        Ok(load::own_instance(plan, &options, &[], &mut |path| self.file(path))?.map(Arc::new))
    }
}

impl FileSystem for &Work<'_> {
    fn read(&mut self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        self.file(path)
    }

    /// A file that is known by its name alone is in every folder.
    fn entries(&mut self, folder: &Path) -> Result<Vec<Entry>, Diagnostic> {
        let folder = identity(folder);
        let mut found = BTreeSet::new();
        for (name, _) in &self.files {
            let path = Path::new(name);
            let within =
                if name.contains('/') { path.strip_prefix(&folder).ok() } else { Some(path) };
            let mut parts = within.into_iter().flatten();
            if let Some(first) = parts.next() {
                found.insert((first.to_string_lossy().into_owned(), parts.next().is_some()));
            }
        }
        Ok(found.into_iter().map(|(name, is_folder)| Entry { name, is_folder }).collect())
    }
}
