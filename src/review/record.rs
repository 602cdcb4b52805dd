//! What a plan does, as text: the body of a snapshot, and one side of a diff.

use serde_json::json;
use sha2::{Digest, Sha256};

use super::edges::{self, END_OF_CASE};
use super::source_map::{SourceMap, SourceMapBuilder};
use super::{cases, header, identity};
use crate::contest::Instance;
use crate::contest::steps::spell_step;
use crate::diagnostic::{Diagnostic, Sources};
use crate::lang::syntax::Plan;
use crate::pipeline::compile::Build;
use crate::target::Target;

/// Steps beyond these sizes are stored as a digest.
const MOST_LINES: usize = 2_000;
const MOST_BYTES: usize = 64 << 10;
/// Where the steps do not tell the edges, a snapshot stores up to this many. Graphs with names are
/// the ones that people edit, so they get more room.
const MOST_EDGES: usize = 2_000;
const MOST_NAMED_EDGES: usize = 20_000;
/// The line above the cases of the `test` lines.
const CASES: &str = "tests:";

#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    /// `key: value` lines: the verdict, the instance and the costs.
    pub(super) facts: Vec<(String, String)>,
    /// A line for each step, route or sign. Empty in a snapshot that holds a digest.
    pub(super) steps: String,
    /// A line for each case of the plan's `test` lines.
    pub(super) cases: Vec<String>,
    pub(super) origins: SourceMap,
    pub(super) edges: Edges,
    /// The most edges that `abridged` keeps.
    pub(super) most_edges: usize,
}

/// How to learn the edges of the instance.
#[derive(Clone, Debug, Default)]
pub(super) enum Edges {
    #[default]
    Unknown,
    Walked,
    Listed(Vec<String>),
}

/// The first format called vertices by the judge's numbers, which follow the order of the rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Numbered,
    Named,
}

impl Record {
    /// The record of a valid plan.
    pub fn of(build: &Build<'_>, sources: &Sources) -> Self {
        Self::in_format(build, sources, Format::Named)
    }

    /// The record of a plan that fails. Its message is left out, as a later release may reword it.
    pub(super) fn of_failure(plan: &Plan, instance: Option<&Instance>, error: &Diagnostic) -> Self {
        let mut facts = vec![("verdict", "fails".to_owned())];
        if let Some(instance) = instance {
            facts.push(("target", instance.target.to_string()));
            facts.push(("instance", identity::describe(instance)));
        }
        facts.push(("error", error.code().to_owned()));
        facts.extend(identity::statement_of(plan, error).map(|text| ("statement", text)));
        Self { facts: owned(facts), ..Self::default() }
    }

    /// The record of a plan that cannot be read, or that uses a file which cannot.
    pub fn of_unreadable(error: &Diagnostic) -> Self {
        Self::of_failure(&Plan::default(), None, error)
    }

    /// The record of a plan that gets its graphs from its `test` lines alone.
    pub(super) fn without_graph() -> Self {
        Self {
            facts: owned(vec![("verdict", "no graph of its own".to_owned())]),
            ..Self::default()
        }
    }

    pub(super) fn in_format(build: &Build<'_>, sources: &Sources, format: Format) -> Self {
        let instance = build.instance;
        let target = instance.target;
        let has_names = identity::has_names(instance);
        let mut steps = String::new();
        let mut origins = SourceMapBuilder::default();
        let mut add_line = |text: &str, origin| {
            steps.extend([text, "\n"]);
            origins.add_line(origin);
        };
        for (case, built) in instance.cases().zip(&build.cases) {
            if has_names && format == Format::Named {
                for (index, &step) in built.answer.steps().iter().enumerate() {
                    let text = spell_step(target, step, |v| identity::spell(case.names(), v));
                    add_line(&text, built.origin(index));
                }
            } else {
                case.list(target, &built.answer, |key, text| add_line(text, built.origin(key)));
            }
            if instance.case_count() > 1 {
                add_line(END_OF_CASE, None);
            }
        }
        let edges = match format {
            Format::Numbered => Edges::Unknown,
            Format::Named if target.is_search() => Edges::Walked,
            Format::Named => {
                edges::weighted(instance.case(0)).map_or(Edges::Unknown, Edges::Listed)
            }
        };
        Self {
            facts: facts(build, format),
            steps,
            cases: Vec::new(),
            origins: origins.finish(sources),
            edges,
            most_edges: if has_names { MOST_NAMED_EDGES } else { MOST_EDGES },
        }
    }

    pub(super) fn fact(&self, key: &str) -> Option<&str> {
        self.facts.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    pub fn is_valid(&self) -> bool {
        self.fact("verdict") == Some("valid")
    }

    pub(super) fn target(&self) -> Option<Target> {
        Target::named(self.fact("target")?)
    }

    /// The name and the value of the figure to keep low.
    pub(super) fn cost(&self) -> Option<(&'static str, u128)> {
        let name = self.target()?.cost_name();
        Some((name, self.fact(name)?.parse().ok()?))
    }

    pub(super) fn edge_list(&self) -> Option<Vec<String>> {
        match &self.edges {
            Edges::Unknown => None,
            Edges::Walked => Some(edges::walked(&self.steps)),
            Edges::Listed(edges) => Some(edges.clone()),
        }
    }

    /// The same record, with digests in place of very long steps and very many cases.
    pub fn abridged(mut self) -> Self {
        self.cases = cases::abridged(&self.cases);
        let lines = self.steps.lines().count();
        if self.steps.len() > MOST_BYTES || lines > MOST_LINES {
            // A search seldom takes ten steps for each edge, and listing the edges takes a while.
            let edges = (lines <= 10 * self.most_edges).then(|| self.edge_list()).flatten();
            self.edges = edges.map_or(Edges::Unknown, Edges::Listed);
            let steps = std::mem::take(&mut self.steps);
            self.facts
                .push(("digest".to_owned(), identity::short_hash(Sha256::new_with_prefix(steps))));
            self.origins = SourceMap::default();
        }
        if matches!(&self.edges, Edges::Listed(edges) if edges.len() > self.most_edges) {
            self.edges = Edges::Unknown;
        }
        self
    }

    /// The part of a snapshot that is compared.
    pub fn body(&self) -> String {
        let facts: String =
            self.facts.iter().map(|(key, value)| format!("{key}: {value}\n")).collect();
        let mut body = format!("{facts}\n{}", self.steps).trim_end().to_owned() + "\n";
        if !self.cases.is_empty() {
            body += &format!("\n{CASES}\n{}\n", self.cases.join("\n"));
        }
        body
    }

    /// A file in insta's format. What only explains a change goes in its header, which is not compared.
    pub fn to_snapshot(&self, plan: &str) -> String {
        let mut info = json!({ "statements": self.origins.statements, "runs": self.origins.runs });
        if let Edges::Listed(edges) = &self.edges {
            info["edges"] = json!(edges);
        }
        format!("---\nsource: {}\ninfo: {info}\n---\n{}", json!(plan), self.body())
    }

    /// Reads any text as best it can: a damaged snapshot is one that has changed.
    pub fn from_snapshot(text: &str) -> Self {
        let (header, body) = header::split(text);
        let (body, cases) = body.split_once(&format!("\n{CASES}\n")).unwrap_or((body, ""));
        let (facts, steps) = body.trim().split_once("\n\n").unwrap_or((body.trim(), ""));
        let fact = |line: &str| {
            let (key, value) = line.split_once(": ").unwrap_or((line, ""));
            (key.to_owned(), value.trim().to_owned())
        };
        let info = header::info(header);
        let mut record = Self {
            facts: facts.lines().map(fact).collect(),
            steps: steps.lines().flat_map(|line| [line.trim_end(), "\n"]).collect(),
            cases: cases.trim().lines().map(|line| line.trim_end().to_owned()).collect(),
            origins: SourceMap {
                runs: serde_json::from_value(info["runs"].clone()).unwrap_or_default(),
                statements: serde_json::from_value(info["statements"].clone()).unwrap_or_default(),
            },
            ..Self::default()
        };
        if let Ok(edges) = serde_json::from_value(info["edges"].clone()) {
            record.edges = Edges::Listed(edges);
        } else if record.is_valid()
            && record.target().is_some_and(Target::is_search)
            && record.fact("digest").is_none()
        {
            record.edges = Edges::Walked;
        }
        record
    }
}

fn facts(build: &Build<'_>, format: Format) -> Vec<(String, String)> {
    let target = build.instance.target;
    let instance = match format {
        Format::Numbered => identity::describe_as_numbered(build.instance),
        Format::Named => identity::describe(build.instance),
    };
    let mut facts = vec![
        ("verdict", "valid".to_owned()),
        ("target", target.to_string()),
        ("instance", instance),
    ];
    facts.extend(figures(build).into_iter().map(|(name, value)| (name, value.to_string())));
    owned(facts)
}

/// The cost, and for a search the number of steps, over all cases.
pub(super) fn figures(build: &Build<'_>) -> Vec<(&'static str, u128)> {
    let target = build.instance.target;
    let mut figures = vec![(target.cost_name(), build.costs().iter().sum())];
    if target.is_search() {
        let steps = build.cases.iter().map(|case| case.answer.steps().len() as u128);
        figures.push(("steps", steps.sum()));
    }
    figures
}

fn owned(facts: Vec<(&str, String)>) -> Vec<(String, String)> {
    facts.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
