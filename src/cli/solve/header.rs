//! The header of a plan that is written, so that the plan compiles with no options.

use std::path::Path;

use crate::cli::planning::Planning;
use crate::cli::reading::Reading;
use crate::cli::{Console, files};
use crate::contest::Instance;
use crate::emit::edits::{Edits, extent, printed};
use crate::emit::entrances;
use crate::graph::{Graph, quote};
use crate::lang::syntax::{GraphFile, Kind, Plan, ReadKey, Statement, beside};

/// Whether a plan can name it, which it cannot do with a stream.
fn is_nameable(input: &Path) -> bool {
    input.is_file() && !input.starts_with("/dev") && !files::is_standard(input)
}

fn graphs(instance: &Instance) -> Vec<&Graph> {
    instance.cases().filter_map(|case| case.graph()).collect()
}

/// The reading option that the command line gives for a key, as a plan at `output` must write it.
fn given(
    console: &Console,
    reading: &Reading,
    key: ReadKey,
    output: Option<&Path>,
) -> Option<String> {
    match key {
        ReadKey::Format => Some(reading.format?.name().to_owned()),
        ReadKey::Encoding => Some(console.encoding.as_ref()?.trim().to_owned()),
        ReadKey::Columns => reading.columns.clone(),
        ReadKey::Nodes => reading
            .nodes
            .as_deref()
            .filter(|table| is_nameable(table))
            .map(|table| files::relative(table, output)),
        ReadKey::Repeats => Some(reading.repeats?.name().to_owned()),
        ReadKey::Reversed => Some(reading.reversed?.name().to_owned()),
        ReadKey::Sheet => reading.sheet.clone(),
        ReadKey::Snap => Some(reading.snap?.to_string()),
    }
}

/// Adds the `graph` line under a generated plan's opening comment, unless the input was a stream.
pub(in crate::cli) fn name_instance(
    console: &Console,
    reading: &Reading,
    plan: &mut Plan,
    input: &Path,
    output: Option<&Path>,
) {
    if is_nameable(input) {
        let option = |key| Some((key, given(console, reading, key, output)?));
        let options = ReadKey::ALL.into_iter().filter_map(option);
        plan.statements.insert(1, Statement::graph_file(&files::relative(input, output), options));
    }
}

/// Adds the `entrance` lines to a generated plan.
pub(in crate::cli) fn name_entrances(plan: &mut Plan, instance: &Instance) {
    entrances::add(plan, &graphs(instance));
}

/// Brings the header of someone's plan into line with the command line, and with its new folder.
pub(super) struct Relocation<'a> {
    pub console: &'a Console,
    pub planning: &'a Planning,
    pub instance: &'a Instance,
    /// Where the plan was read, and the file that it goes to.
    pub origin: &'a str,
    pub output: Option<&'a Path>,
}

impl Relocation<'_> {
    pub fn edit(&self, plan: &Plan, edits: &mut Edits<'_>) {
        let reading = &self.planning.reading;
        self.edit_lines(&plan.statements, edits);

        let mut missing = Vec::new();
        if plan.graph_statement().is_none() {
            missing.extend(self.graph_line(None));
        }
        if let Some(target) = reading.target.filter(|_| plan.target().is_none()) {
            missing.push(Statement::new(Kind::Target(target)));
        }
        if !reading.entrances.is_empty() {
            missing.extend(entrances::lines(&graphs(self.instance)));
        }
        if missing.is_empty() {
            return;
        }
        let lines = printed(missing);
        let stays = |s: &&Statement| s.is_header() && !matches!(s.kind, Kind::Entrance(_));
        let first = plan.statements.first();
        match (plan.statements.iter().rfind(stays), first) {
            (Some(last), _) => edits.insert_after(extent(last).end, &lines),
            (None, Some(_)) => edits.replace(0..0, &format!("{lines}\n\n")),
            (None, None) => edits.replace(0..0, &format!("{lines}\n")),
        }
    }

    fn edit_lines(&self, statements: &[Statement], edits: &mut Edits<'_>) {
        for statement in statements {
            let line = match &statement.kind {
                Kind::GraphFile(file) => {
                    self.graph_line(Some(file)).map(|line| printed(vec![line]))
                }
                _ if statement.is_graph() => self.graph_line(None).map(|line| printed(vec![line])),
                Kind::Use(file) => Some(self.moved(file))
                    .filter(|moved| *moved != **file)
                    .map(|moved| format!("use {}", quote(&moved))),
                Kind::Target(target) if *target != self.instance.target => {
                    Some(format!("target {}", self.instance.target))
                }
                Kind::Entrance(_) if !self.planning.reading.entrances.is_empty() => {
                    Some(String::new())
                }
                Kind::Param(binding) => self.param_line(&binding.0.name),
                Kind::Case(_) => {
                    self.edit_lines(statement.body(), edits);
                    None
                }
                _ => None,
            };
            if let Some(line) = line {
                edits.replace(extent(statement), &line);
            }
        }
    }

    /// How the written plan must name a file that the old one names so.
    fn moved(&self, written: &str) -> String {
        if self.output.is_none() || Path::new(written).is_absolute() {
            return written.to_owned();
        }
        files::relative(&beside(self.origin, written), self.output)
    }

    /// The `graph` line, unless the `old` one will do.
    fn graph_line(&self, old: Option<&GraphFile>) -> Option<Statement> {
        let input = self.planning.graph.as_deref().filter(|input| is_nameable(input));
        let path = match input {
            Some(input) => files::relative(input, self.output),
            None => self.moved(&old?.path),
        };
        // The old options are about the old file.
        let is_same_file = |old: &&GraphFile| {
            input.is_none_or(|input| files::is_same(input, &beside(self.origin, &old.path)))
        };
        let old_options = old.filter(is_same_file).map_or(&[][..], |old| &old.options);
        if old_options.is_empty() && old.is_some_and(|old| !old.options.is_empty()) {
            self.console.say(
                "note: the options on the old `graph` line were for the old file; give those that still apply",
            );
        }
        let old_value =
            |key| old_options.iter().find(|option| option.key == key).map(|o| &*o.value);

        let mut options = Vec::new();
        let mut is_unchanged = old.is_some_and(|old| *old.path == path);
        for key in ReadKey::ALL {
            let inherited = old_value(key).map(|value| {
                if key == ReadKey::Nodes { self.moved(value) } else { value.to_owned() }
            });
            let value = given(self.console, &self.planning.reading, key, self.output).or(inherited);
            is_unchanged &= value.as_deref() == old_value(key);
            options.extend(value.map(|value| (key, value)));
        }
        (!is_unchanged).then(|| Statement::graph_file(&path, options))
    }

    /// The line for a `param` that `--set` gives a value.
    fn param_line(&self, name: &str) -> Option<String> {
        let (_, value) = self.planning.params.iter().rfind(|(given, _)| given == name)?;
        let line = format!("param {name} = {value}");
        let is_a_value = Plan::parse("", &line).is_ok_and(|plan| plan.statements.len() == 1);
        Some(if is_a_value { line } else { format!("param {name} = {}", quote(value)) })
    }
}
