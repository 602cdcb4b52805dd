//! Brings the header of someone's plan into line with the command line, and with its new folder.

use super::edits::Edits;
use super::set_aside::as_comment;
use super::statements::{extent, printed, units};
use crate::contest::{Case, Instance};
use crate::emit::entrances;
use crate::graph::{Graph, quote};
use crate::lang::syntax::{GraphFile, Kind, Plan, ReadKey, Statement};

/// What the command line says, with each path as the new plan must write it.
pub(crate) struct Header<'a> {
    pub instance: &'a Instance,
    /// The file that the instance was read from, if one was given and a plan can name it.
    pub input: Option<String>,
    /// Whether that is another file than the old `graph` line names.
    pub is_another_file: bool,
    pub read_options: Vec<(ReadKey, String)>,
    pub gives_target: bool,
    pub gives_entrances: bool,
    pub params: &'a [(String, String)],
    /// How the new plan must name a file that the old one names so.
    pub moved: &'a dyn Fn(&str) -> String,
}

/// What stands in the place of a line of the header.
struct NewLine {
    code: String,
    /// If the old line holds more than the value that is overridden, why it is now a comment.
    set_aside: Option<&'static str>,
}

impl Header<'_> {
    pub(super) fn edit(&self, plan: &Plan, edits: &mut Edits<'_>) {
        for unit in units(plan) {
            let Some(NewLine { code, set_aside }) = self.new_line(unit.head) else { continue };
            match set_aside {
                Some(reason) => {
                    let comment = as_comment(edits, unit.text.clone(), reason);
                    edits.replace(unit.text, &format!("{comment}\n{code}"));
                }
                None => edits.rewrite(unit.text, &code),
            }
        }
        let missing = self.missing_lines(plan);
        if missing.is_empty() {
            return;
        }
        let lines = printed(missing);
        let stays = |s: &&Statement| s.is_header() && !matches!(s.kind, Kind::Entrance(_));
        match plan.statements.iter().rfind(stays) {
            Some(last) => edits.insert_after(extent(last).end, &lines),
            None if plan.statements.is_empty() => edits.replace(0..0, &format!("{lines}\n")),
            None => edits.replace(0..0, &format!("{lines}\n\n")),
        }
    }

    /// Whether the command line replaces a line, and no more than a value of it is lost.
    pub(super) fn overrides(&self, statement: &Statement) -> bool {
        self.new_line(statement).is_some_and(|line| line.set_aside.is_none())
    }

    fn missing_lines(&self, plan: &Plan) -> Vec<Statement> {
        let mut missing = Vec::new();
        if plan.graph_statement().is_none() {
            missing.extend(self.graph_line(None));
        }
        if self.gives_target && plan.target().is_none() {
            missing.push(Statement::new(Kind::Target(self.instance.target)));
        }
        // The old `entrance` lines may have gone with the `case` that held them.
        if self.gives_entrances || plan.entrances().is_empty() {
            let graphs: Vec<&Graph> = self.instance.cases().filter_map(Case::graph).collect();
            missing.extend(entrances::lines(&graphs));
        }
        missing
    }

    fn new_line(&self, statement: &Statement) -> Option<NewLine> {
        let mut set_aside = None;
        let code = match &statement.kind {
            Kind::GraphFile(file) => {
                if self.is_another_file && self.drops_an_option(file) {
                    set_aside =
                        Some("its options were for the old file; give those that still apply");
                }
                printed(vec![self.graph_line(Some(file))?])
            }
            Kind::InlineGraph | Kind::GraphValue(_) => {
                set_aside = Some("the graph is now read from a file");
                printed(vec![self.graph_line(None)?])
            }
            Kind::Use(file) => {
                let moved = Some((self.moved)(file)).filter(|moved| *moved != **file)?;
                format!("use {}", quote(&moved))
            }
            Kind::Target(target) if *target != self.instance.target => {
                format!("target {}", self.instance.target)
            }
            Kind::Entrance(_) if self.gives_entrances => String::new(),
            Kind::Param(binding) => {
                if !binding.1.is_label() {
                    set_aside = Some("`--set` gave it another value");
                }
                self.param_line(&binding.0.name)?
            }
            _ => return None,
        };
        Some(NewLine { code, set_aside })
    }

    fn given(&self, key: ReadKey) -> Option<String> {
        let option = self.read_options.iter().find(|(given, _)| *given == key);
        option.map(|(_, value)| value.clone())
    }

    fn drops_an_option(&self, old: &GraphFile) -> bool {
        old.options.iter().any(|option| self.given(option.key).is_none())
    }

    /// The `graph` line, unless the `old` one will do.
    fn graph_line(&self, old: Option<&GraphFile>) -> Option<Statement> {
        let path = match &self.input {
            Some(input) => input.clone(),
            None => (self.moved)(&old?.path),
        };
        // The old options are about the old file.
        let old = old.filter(|_| !self.is_another_file);
        let old_options = old.map_or(&[][..], |old| &old.options);
        let old_value =
            |key| old_options.iter().find(|option| option.key == key).map(|o| &*o.value);

        let mut options = Vec::new();
        let mut is_unchanged = old.is_some_and(|old| *old.path == path);
        for key in ReadKey::ALL {
            let inherited = old_value(key).map(|value| {
                if key == ReadKey::Nodes { (self.moved)(value) } else { value.to_owned() }
            });
            let value = self.given(key).or(inherited);
            is_unchanged &= value.as_deref() == old_value(key);
            options.extend(value.map(|value| (key, value)));
        }
        (!is_unchanged).then(|| Statement::graph_file(&path, options))
    }

    /// The line for a `param` that `--set` gives a value.
    fn param_line(&self, name: &str) -> Option<String> {
        let (_, value) = self.params.iter().rfind(|(given, _)| given == name)?;
        let line = format!("param {name} = {value}");
        let is_a_value = Plan::parse("", &line).is_ok_and(|plan| plan.statements.len() == 1);
        Some(if is_a_value { line } else { format!("param {name} = {}", quote(value)) })
    }
}
