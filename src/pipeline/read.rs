//! Bytes to instance. The contests' inputs and the graph formats are weighed against each other here.

use std::sync::Arc;

use crate::contest::{Instance, Problem, detect, validate};
use crate::diagnostic::{Code, Diagnostic, Error, Source};
use crate::formats::rivals::{BY_CHANCE, Candidate, LIKELY, PLAUSIBLE, rank};
use crate::formats::text::{self, Spaces};
use crate::formats::{self, Format, Formats, Former, Input, Network, ReadOptions, extension};
use crate::target::Target;

/// Extensions that say that a file lists edges, though it may fit a contest's format by chance.
const LIST_EXTENSIONS: [&str; 8] =
    ["edgelist", "edges", "el", "ncol", "wel", "adj", "graph", "mgraph"];

/// A larger edge list does not fit `signs` by chance.
const FEW_VERTICES: usize = 20;

/// Tells the format of a text and reads it, given the target that the user wants.
type Detector = fn(Input<'_>, Option<Target>) -> Result<Instance, Diagnostic>;

impl Instance {
    /// Reads an instance in any format, gzipped or not. `name` heads the errors, and its extension
    /// helps to tell the format. What was guessed is in [`notes`](Self::notes).
    ///
    /// ```
    /// use dragnet::{Format, Instance, ReadOptions};
    ///
    /// let text = "from,to,metres\ngate,yard,12\nyard,shed,8\n";
    /// let instance = Instance::read("farm.csv", text, &ReadOptions::default())?;
    /// assert_eq!(instance.format(), Some(Format::Csv));
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    ///
    /// # Errors
    /// The place and the cause, if the bytes are not an instance.
    pub fn read(
        name: &str,
        bytes: impl Into<Vec<u8>>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let bytes = text::unpack(name, bytes.into())?;
        let mut instance = match formats::read_spreadsheet(name, &bytes, options)? {
            Some(reading) => reading.into(),
            None => read_text(name, bytes, options, detect_any)?,
        };
        instance.read_nodes(options)?;
        if options.strict {
            instance.refuse_doubts()?;
        }
        Ok(instance.retarget(options.target)?)
    }

    /// Reads one of the four contest inputs, and no other format unless the options name it.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn read_contest(
        name: &str,
        bytes: Vec<u8>,
        options: &ReadOptions,
    ) -> Result<Self, Diagnostic> {
        let bytes = text::unpack(name, bytes)?;
        read_text(name, bytes, options, detect_contest)?.retarget(options.target)
    }

    /// The instance of searching a graph with these edges, under `arm`. Each is a passage of its own.
    ///
    /// ```
    /// use dragnet::{Instance, SolveOptions};
    ///
    /// let ring = Instance::from_edges([("a", "b"), ("b", "c"), ("c", "a")])?;
    /// assert_eq!(dragnet::solve(&ring, &SolveOptions::default()).lower_bounds(), [2]);
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the graph passes the limits on vertices or edges.
    pub fn from_edges<V: ToString>(edges: impl IntoIterator<Item = (V, V)>) -> Result<Self, Error> {
        let mut network = Network::new();
        for (from, to) in edges {
            network.edge(&from.to_string(), &to.to_string(), None);
        }
        Self::from_network(network)
    }

    /// The instance of searching a network, under `arm`. [`Network`] has an example.
    ///
    /// # Errors
    /// If the network passes the limits on vertices or edges.
    pub fn from_network(network: Network) -> Result<Self, Error> {
        let reading = network.into_reading()?;
        let mut instance = Self::new(Target::Arm, Problem::Search(reading.graphs));
        instance.notes = reading.notes;
        Ok(instance)
    }

    /// The format that it was read in, if it was read from a file. [`Format`] has an example.
    pub fn format(&self) -> Option<Format> {
        self.account.as_ref().map(|account| account.format)
    }

    pub(super) fn read_nodes(&mut self, options: &ReadOptions) -> Result<(), Diagnostic> {
        let Some(table) = &options.nodes else { return Ok(()) };
        let refuse = || {
            Diagnostic::error(Code::Usage, "`--nodes` is for an input that is one graph to search")
        };
        let Problem::Search(graphs) = &mut self.problem else { return Err(refuse()) };
        let [graph] = &mut graphs[..] else { return Err(refuse()) };
        self.notes.extend(formats::read_nodes(table, options.encoding.as_deref(), graph)?);
        Ok(())
    }

    fn because(mut self, reason: &str) -> Self {
        if let Some(account) = &mut self.account {
            reason.clone_into(&mut account.reason);
        }
        self
    }
}

fn read_text(
    name: &str,
    bytes: Vec<u8>,
    options: &ReadOptions,
    detect: Detector,
) -> Result<Instance, Diagnostic> {
    let exact_bytes = options.strict.then(|| bytes.clone());
    let decoded = text::decode(name, bytes, options.encoding.as_deref(), Spaces::Kept)?;
    let verbatim = text::unfenced(decoded.source);
    let source = text::with_ascii_spaces(&verbatim);
    if source.text.trim_start().is_empty() {
        return Err(Diagnostic::error(Code::Input, "the input is empty")
            .at(&source, 0..0, "")
            .help("an instance looks like `4  1 2  3 2  2 4`; `dragnet gen` makes more"));
    }
    let columns = options.column_names()?;
    let input = Input { source: &source, verbatim: &verbatim, columns: columns.as_ref(), options };
    let mut instance = match options.format {
        Some(format) => read_as(input, format)?.because("`--format` says so"),
        None => detect(input, options.target)?,
    };
    if let Some(target) = instance.format().and_then(Format::target) {
        instance.account_for_contest(input, target)?;
        if let Some(bytes) = exact_bytes {
            validate(&instance, target, &source, &bytes)?;
        }
    }
    if let Some(account) = &mut instance.account {
        account.ledger.enter_blank_lines(&source.text);
    }
    instance.notes.splice(0..0, decoded.guess);
    Ok(instance)
}

fn read_as(input: Input<'_>, format: Format) -> Result<Instance, Diagnostic> {
    match format.target() {
        Some(target) if input.columns.is_none() => detect::read(input, target),
        _ => formats::read_as(input, format).map(Instance::from),
    }
}

fn detect_contest(input: Input<'_>, wanted: Option<Target>) -> Result<Instance, Diagnostic> {
    detect::read_any(input, wanted).map_err(|error| or_mistaken(input.source, error))
}

/// A signature or an extension comes first, then an exact fit to a contest's format, then the rest.
fn detect_any(input: Input<'_>, wanted: Option<Target>) -> Result<Instance, Diagnostic> {
    let source = input.source;
    let extension = extension(&source.name);
    if extension == "plan" {
        return Err(detect::refuse_plan(source));
    }
    if let Some(verdict) = formats::read_marked(input) {
        // A plan with a graph of its own opens as DOT does.
        let explain = |error| if extension == "dot" { error } else { or_mistaken(source, error) };
        return verdict.map(Instance::from).map_err(explain);
    }
    let is_table = input.columns.is_some() || formats::table_by_name(input).is_some();
    let wants_search = wanted.is_none_or(Target::is_search);
    let is_named_as_list = wants_search && LIST_EXTENSIONS.contains(&extension.as_str());
    let opens_as_contest = detect::opens_as_contest(&source.text);
    let mut contest_error = None;
    if !is_table && (opens_as_contest || !is_named_as_list) {
        match detect::read_any(input, wanted) {
            Ok(instance) => return Ok(contest_or_edges(input, instance, wanted)),
            Err(error) => contest_error = Some(error),
        }
    }
    if let Some(refusal) = detect::refuse_mistaken(source) {
        return Err(refusal);
    }
    let formats = Formats::of_text(input);
    if !formats.has_a_fit()
        && let Some(error) = contest_error.take_if(|_| opens_as_contest || !wants_search)
    {
        return Err(error);
    }
    let nearer_error = contest_error.take_if(|_| opens_as_contest);
    let mut reading = formats.choose().map_err(|error| nearer_error.unwrap_or(error))?;
    if reading.account.format == Format::Edges
        && let Some(warning) = contest_error.and_then(|error| detect::near_miss(source, &error))
    {
        reading.doubt(warning);
    }
    Ok(reading.into())
}

/// Weighs an input that fits a contest against the edge list that its lines may be.
fn contest_or_edges(input: Input<'_>, contest: Instance, wanted: Option<Target>) -> Instance {
    let source = input.source;
    let target = contest.target();
    let contest = contest.because("it fits that contest's input exactly");
    // Each line of `signs` could be an edge and its length. Judges do not call their inputs `.txt`.
    let may_be_lengths = target == Target::Signs && contest.case(0).vertex_count() <= FEW_VERTICES;
    let points = if wanted == Some(target) {
        return contest;
    } else if detect::fits_by_chance(&source.text, target)
        || (target == Target::Signs && wanted.is_some_and(Target::is_search))
    {
        BY_CHANCE
    } else if may_be_lengths && extension(&source.name) == "txt" {
        LIKELY
    } else {
        return contest;
    };
    let name = format!("an input for `{target}`");
    let mut candidates = vec![Candidate::format(&name, target.name(), points, contest)];
    if let Ok(mut reading) = Formats::of_text(input).choose() {
        let change = format!("the lines are edges, and not {name}");
        reading
            .account
            .former
            .push(Former { change, option: Some(("format", target.name().to_owned())) });
        let explains = !reading.account.is_doubtful;
        let candidate = Candidate::format("a list of edges", "edges", PLAUSIBLE, reading.into());
        candidates.push(Candidate { explains, ..candidate });
    }
    let ranking = rank(candidates, |_, _| true).expect("the contest is a candidate");
    let doubt = ranking.doubt(&source.name);
    let mut instance = ranking.best.value;
    if let Some((doubt, account)) = doubt.zip(instance.account.as_mut()) {
        account.is_doubtful = true;
        instance.notes.push(doubt);
    }
    instance
}

fn or_mistaken(source: &Arc<Source>, error: Diagnostic) -> Diagnostic {
    detect::refuse_mistaken(source).unwrap_or(error)
}
