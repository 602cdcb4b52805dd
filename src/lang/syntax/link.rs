//! Makes a plan from its text, and loads the files that it uses.

use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::ast::{Kind, Statement, visit};
use super::parser::{self, LiteralsAs};
use super::plan::Plan;
use crate::diagnostic::words::{clip, clip_to};
use crate::diagnostic::{Code, Diagnostic, Error, Source, Sources};
use crate::limits;

macro_rules! standard_files {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../../plans/std/", $name, ".plan"))),)*]
    };
}

/// The files of `use std`, each named for its strategy or family.
const STANDARD: &[(&str, &str)] = standard_files![
    "optimal_tree",
    "from_entrance",
    "descend",
    "centroid_split",
    "along",
    "along_bags",
    "divide",
    "layers",
    "greedy",
    "grid_columns",
    "slices",
    "harper",
    "complete_bipartite",
    "cactus",
    "outerplanar",
    "clear_halin",
    "wheel",
    "multipartite",
    "cylinder",
    "halin",
];

/// Gives the text at a path.
type Read<'a> = dyn FnMut(&Path) -> Result<Arc<Source>, Diagnostic> + 'a;

/// A plan that has the built-in library and nothing else.
pub(crate) fn standard_library() -> Plan {
    Plan::read(Source::from_text("", "use std"), LiteralsAs::Tree).0
}

/// The path of a file that `plan` names.
pub(crate) fn beside(plan: &str, relative: &str) -> PathBuf {
    Path::new(plan).parent().unwrap_or(Path::new("")).join(relative)
}

/// The same path without `.` and `x/..`, so that one file has one name.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let mut shortened = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir && shortened.file_name().is_some() {
            shortened.pop();
        } else if component != Component::CurDir {
            shortened.push(component);
        }
    }
    shortened
}

impl Plan {
    /// Parses a plan. `name` heads its errors, and the files that it uses are found relative to it.
    ///
    /// ```
    /// let error = dragnet::Plan::parse("typo.plan", "gaurd 1").unwrap_err();
    /// assert_eq!(error.diagnostics()[0].position(), Some((1, 1)));
    /// ```
    ///
    /// # Errors
    /// Every statement that cannot be read, up to a screenful.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        Self::from_source(Source::from_text(name, text))
    }

    pub(crate) fn from_source(source: Arc<Source>) -> Result<Self, Error> {
        let (plan, errors) = Self::read(source, LiteralsAs::Tree);
        Error::unless_empty(errors).map(|()| plan)
    }

    /// As `parse_with_recovery`, for a plan that is only to be run. Its literal statements are left as
    /// text (`Kind::Literal`), since their tree would triple the memory that a solver's plan takes.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn for_running(source: Arc<Source>) -> (Self, Vec<Diagnostic>) {
        Self::read(source, LiteralsAs::Text)
    }

    /// The same plan with a tree for every statement, or `None` if it has that already.
    pub(crate) fn with_whole_tree(&self) -> Option<Self> {
        let mut has_text = false;
        visit(&self.statements, &mut |statement| {
            has_text |= matches!(statement.kind, Kind::Literal { .. });
        });
        let source = self.sources.main().filter(|_| has_text)?;
        let statements = parser::parse(source, 0, LiteralsAs::Tree).statements;
        Some(Self { statements, ..self.clone() })
    }

    /// As much of a plan as can be read, and the errors in the rest.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn parse_with_recovery(source: Arc<Source>) -> (Self, Vec<Diagnostic>) {
        Self::read(source, LiteralsAs::Tree)
    }

    fn read(source: Arc<Source>, literals_as: LiteralsAs) -> (Self, Vec<Diagnostic>) {
        let mut plan = Self::default();
        let base = plan.sources.add(Arc::clone(&source));
        let parsed = parser::parse(&source, base, literals_as);
        plan.statements = parsed.statements;
        plan.inner_comments = parsed.inner_comments;
        plan.load_standard();
        (plan, parsed.errors)
    }

    /// Loads the built-in library, if it is asked for and not there yet.
    fn load_standard(&mut self) {
        let mut lines = self.statements.iter().chain(self.libraries.iter().flatten().flatten());
        if !self.standard.is_empty() || !lines.any(|line| matches!(line.kind, Kind::UseStd)) {
            return;
        }
        for (name, text) in STANDARD {
            let source = Source::from_text(format!("<std>/{name}.plan"), text);
            let base = self.sources.add(Arc::clone(&source));
            let parsed = parser::parse(&source, base, LiteralsAs::Tree);
            debug_assert!(parsed.errors.is_empty(), "{:?}", parsed.errors);
            self.standard.push(parsed.statements);
        }
    }

    /// Loads the strategies and functions of the files named by `use` lines. `read` gives the text
    /// at a path. `use std` needs no loading.
    ///
    /// ```
    /// let mut plan = dragnet::Plan::parse("main.plan", "use \"mine.plan\"\nclear(1)")?;
    /// plan.load_uses(|_path| Ok("strategy clear(v) { sweep subtree v }".to_owned()))?;
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    ///
    /// # Errors
    /// A file that cannot be read or parsed, or files that use each other in a circle.
    pub fn load_uses(
        &mut self,
        mut read: impl FnMut(&Path) -> io::Result<String>,
    ) -> Result<(), Error> {
        self.link(&mut |path| {
            let name = path.display().to_string();
            match read(path) {
                Ok(text) => Ok(Source::from_text(name, &text)),
                Err(error) => {
                    let name = clip_to(&name, 200);
                    Err(Diagnostic::error(Code::File, format!("cannot read {name}: {error}")))
                }
            }
        })
    }

    pub(crate) fn link(&mut self, read: &mut Read<'_>) -> Result<(), Error> {
        let Some(name) = self.sources.main().map(|main| main.name.clone()) else { return Ok(()) };
        let mut linker = Linker {
            read,
            sources: &mut self.sources,
            libraries: Vec::new(),
            loaded: Vec::new(),
            in_progress: Vec::new(),
        };
        linker.follow(&name, &self.statements)?;
        self.libraries = Some(linker.libraries);
        self.load_standard();
        Ok(())
    }
}

struct Linker<'a, 'r> {
    read: &'a mut Read<'r>,
    sources: &'a mut Sources,
    libraries: Vec<Vec<Statement>>,
    loaded: Vec<PathBuf>,
    /// The chain of files that leads to the present one.
    in_progress: Vec<PathBuf>,
}

impl Linker<'_, '_> {
    /// Loads what the file called `user` uses. `limits::USE_DEPTH` bounds the recursion.
    fn follow(&mut self, user: &str, statements: &[Statement]) -> Result<(), Error> {
        self.in_progress.push(identity(Path::new(user)));
        for statement in statements {
            let Kind::Use(relative) = &statement.kind else { continue };
            let loaded = self.load(&beside(user, relative), relative).map_err(|error| {
                if error.labels().is_empty() {
                    error.label(self.sources, statement.span, "used here")
                } else {
                    error
                }
            })?;
            let Some((source, base)) = loaded else { continue };
            let parsed = parser::parse(&source, base, LiteralsAs::Tree);
            Error::unless_empty(parsed.errors)?;
            self.follow(&source.name, &parsed.statements)?;
            self.libraries.push(parsed.statements);
        }
        self.in_progress.pop();
        Ok(())
    }

    /// The file and the start of its spans, unless it is loaded already.
    fn load(
        &mut self,
        path: &Path,
        written: &str,
    ) -> Result<Option<(Arc<Source>, usize)>, Diagnostic> {
        let file = identity(path);
        if self.in_progress.contains(&file) {
            return Err(Diagnostic::error(Code::Use, format!("`{}` uses itself", clip(written)))
                .help("move the strategies that the files share into a file of their own"));
        }
        if self.loaded.contains(&file) {
            return Ok(None);
        }
        let too_much = |what: String| {
            Err(Diagnostic::error(Code::Limit, format!("`use` passes the limit of {what}")))
        };
        if self.in_progress.len() > limits::USE_DEPTH {
            return too_much(format!("{} files in a chain", limits::USE_DEPTH));
        }
        if self.loaded.len() == limits::USED_FILES {
            return too_much(format!("{} files", limits::USED_FILES));
        }
        let source = (self.read)(path)?;
        let base = self.sources.add(Arc::clone(&source));
        if base + source.text.len() > limits::FILE_BYTES {
            return too_much("1 GiB for a plan and all that it uses".to_owned());
        }
        self.loaded.push(file);
        Ok(Some((source, base)))
    }
}
