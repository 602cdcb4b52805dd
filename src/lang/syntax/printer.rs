//! Prints a plan in the one standard style.

use std::fmt;

use super::ast::{Expectation, GraphFile, Kind, Signature, Statement, Test, TestGraphs};
use super::plan::Plan;
use super::vocabulary::{ReadKey, Verb};
use super::wrap::{Head, WIDTH, new_line, width};
use crate::diagnostic::Sources;
use crate::graph::quote;

const INDENT: usize = 2;

/// Comments inside statements, with their offsets.
type Comments = [(u32, Box<str>)];

struct Printer<'p> {
    out: String,
    head: Head,
    sources: &'p Sources,
    /// The comments inside statements that are still to come.
    comments: &'p Comments,
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer {
            out: String::new(),
            head: Head::default(),
            sources: &self.sources,
            comments: &self.inner_comments,
        };
        printer.statements(&self.statements, 0, false);
        if !printer.out.is_empty() {
            printer.out.push('\n');
        }
        f.write_str(&printer.out)
    }
}

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
impl Plan {
    /// Each comment after its offset, in the order of the text.
    pub(crate) fn comments(&self) -> Vec<(usize, &str)> {
        let inner = self.inner_comments.iter().map(|(offset, text)| (*offset as usize, &**text));
        let mut comments: Vec<(usize, &str)> = inner.collect();
        super::ast::visit(&self.statements, &mut |statement| {
            if let Kind::Comment { text, .. } = &statement.kind {
                comments.push((statement.span.range().start, text));
            }
        });
        comments.sort_unstable();
        comments
    }

    /// The last check before formatted text replaces a plan: it reads back as the same comments, and
    /// as many statements and values.
    pub(crate) fn is_whole_in(&self, formatted: &str) -> bool {
        let Ok(again) = Self::parse("", formatted) else { return false };
        let [old, new] =
            [self, &again].map(|plan| plan.comments().into_iter().map(|(_, text)| text));
        old.eq(new) && self.code_size() == again.code_size()
    }

    /// How many statements it has, and how many values with all their parts.
    fn code_size(&self) -> (usize, usize) {
        let mut statements = 0;
        let mut values = 0;
        super::ast::visit(&self.statements, &mut |statement| {
            statements += usize::from(!statement.is_layout());
            for value in statement.values() {
                value.visit(&mut |_| values += 1);
            }
        });
        (statements, values)
    }
}

fn is_else(statement: &Statement) -> bool {
    matches!(statement.kind, Kind::Else(_))
}

impl<'p> Printer<'p> {
    fn start_line(&mut self, indent: usize) {
        if !self.out.is_empty() {
            new_line(&mut self.out, indent);
        }
    }

    fn line(&mut self, text: &str, indent: usize) {
        self.start_line(indent);
        self.out += text;
    }

    /// `after_comment` tells whether the present line ends in a comment already.
    fn statements(&mut self, mut rest: &'p [Statement], indent: usize, mut after_comment: bool) {
        loop {
            let (layout, code) = rest.split_at(rest.iter().take_while(|it| it.is_layout()).count());
            let Some((statement, later)) = code.split_first() else {
                return self.layout(layout, indent, after_comment);
            };
            if is_else(statement) {
                self.else_arm(layout, statement, indent);
            } else {
                self.layout(layout, indent, after_comment);
                let next = later.iter().find(|next| !next.is_layout());
                self.statement(statement, indent, next.is_some_and(is_else));
            }
            after_comment = false;
            rest = later;
        }
    }

    fn layout(&mut self, layout: &[Statement], indent: usize, after_comment: bool) {
        for statement in layout {
            match &statement.kind {
                Kind::Comment { text, trailing: true } if !after_comment => {
                    self.out.extend(["  ", text])
                }
                Kind::Comment { text, .. } => self.line(text, indent),
                _ => self.out.push('\n'),
            }
        }
    }

    /// Sets `self.head` to a statement's, and takes the comments that stood in it.
    fn take_head(&mut self, statement: &Statement) -> &'p Comments {
        self.head.clear();
        write_head(&mut self.head, statement);
        let count = self.comments.partition_point(|(at, _)| *at < statement.span.end);
        let (own, later) = self.comments.split_at(count);
        self.comments = later;
        own
    }

    /// Whether each comment is followed by a place where a line of the head may end.
    fn head_has_room_for(&self, comments: &Comments) -> bool {
        comments.iter().all(|(at, _)| *at < self.head.last_break())
    }

    /// The arms of an `if` chain are never on one line.
    fn statement(&mut self, statement: &'p Statement, indent: usize, starts_a_chain: bool) {
        if let Kind::Literal { .. } = statement.kind
            && let Some((source, range)) = self.sources.locate(statement.span)
        {
            return self.line(&source.text[range], indent);
        }
        let mut comments = self.take_head(statement);
        if !self.head_has_room_for(comments) {
            // All move above the statement, so that they stay in order.
            for (_, comment) in std::mem::take(&mut comments) {
                self.line(comment, indent);
            }
        }
        self.start_line(indent);
        if comments.is_empty() && !starts_a_chain && self.try_one_line(statement, indent) {
            return;
        }
        if statement.block.is_some() {
            self.head.text += if statement.body().is_empty() { " {}" } else { " {" };
        }
        self.head.write(&mut self.out, indent, indent, comments);
        if !statement.body().is_empty() {
            self.statements(statement.body(), indent + INDENT, false);
            self.line("}", indent);
        }
    }

    /// Prints a block of one simple statement on the line of its head, if that fits.
    fn try_one_line(&mut self, statement: &Statement, indent: usize) -> bool {
        let [only] = statement.body() else { return false };
        let has_comments =
            self.comments.first().is_some_and(|(at, _)| *at < statement.ending().end);
        let is_text = matches!(only.kind, Kind::Literal { .. });
        if only.block.is_some() || only.is_layout() || is_text || has_comments {
            return false;
        }
        self.head.text += " { ";
        write_head(&mut self.head, only);
        self.head.text += " }";
        let fits = indent + width(&self.head.text) <= WIDTH;
        if fits {
            self.out += &self.head.text;
        } else {
            self.head.clear();
            write_head(&mut self.head, statement);
        }
        fits
    }

    /// `} else {` stays together: comments between the brace and the word move into the block.
    fn else_arm(&mut self, between: &'p [Statement], arm: &'p Statement, indent: usize) {
        let mut comments = self.take_head(arm);
        let mut moved = Vec::new();
        for statement in between {
            if let Kind::Comment { text, .. } = &statement.kind {
                moved.push(text);
            }
        }
        if !moved.is_empty() || !self.head_has_room_for(comments) {
            moved.extend(std::mem::take(&mut comments).iter().map(|(_, text)| text));
        }
        let is_empty = moved.is_empty() && arm.body().is_empty();
        self.head.text += if is_empty { " {}" } else { " {" };
        self.out.push(' ');
        self.head.write(&mut self.out, indent, indent + "} ".len(), comments);
        for comment in &moved {
            self.line(comment, indent + INDENT);
        }
        if !is_empty {
            self.statements(arm.body(), indent + INDENT, !moved.is_empty());
            self.line("}", indent);
        }
    }
}

fn write_head(head: &mut Head, statement: &Statement) {
    match &statement.kind {
        Kind::Comment { .. } | Kind::Blank | Kind::Literal { .. } => {}
        Kind::GraphFile(file) => write_graph_file(head, file),
        Kind::GraphValue(value) => head.after("graph ", value),
        Kind::InlineGraph => head.words(&["graph"]),
        Kind::Target(target) => head.words(&["target ", target.name()]),
        Kind::Agents(budget) => head.after("agents ", budget),
        Kind::Entrance(places) => head.enclosed("entrance ", places, ""),
        Kind::Param(param) => {
            head.words(&["param ", &param.0.name]);
            head.after(" = ", &param.1);
        }
        Kind::Use(path) => head.words(&["use ", &quote(path)]),
        Kind::UseStd => head.words(&["use std"]),
        Kind::Case(number) => head.words(&["case ", &number.to_string()]),
        Kind::Assume(test) => head.after("assume ", test),
        Kind::Crew(size) => head.words(&["crew ", &size.to_string()]),
        Kind::Test(test) => write_test(head, test),
        Kind::Resume(resume) => {
            head.words(&["resume "]);
            for (index, (agent, place)) in resume.agents.iter().zip(&resume.places).enumerate() {
                if index > 0 {
                    head.words(&[","]);
                    head.may_break(place.span.start);
                }
                head.words(&[agent]);
                head.after(" at ", place);
            }
        }
        Kind::Strategy(signature) => write_signature(head, "strategy ", signature),
        Kind::Function(function) => {
            write_signature(head, "let ", &function.signature);
            head.words(&[" ="]);
            if let Some(body) = &function.body {
                head.may_part(body.span.start);
                head.value(body);
            }
        }
        Kind::Result(value) => head.value(value),
        Kind::Act(Verb::Edges, chains) => head.separated(chains, ",", " --"),
        Kind::Act(Verb::RouteThrough, values) => {
            head.after("route ", &values[0]);
            head.enclosed(" through ", &values[1..], "");
        }
        Kind::Act(verb, values) => {
            head.words(&[verb.words()]);
            head.enclosed(if values.is_empty() { "" } else { " " }, values, "");
        }
        Kind::Each(each) => {
            head.after("sweep ", &each.0);
            head.words(&[" each ", &each.1.name]);
        }
        Kind::For(clauses) => head.loop_head(clauses, |head, _| head.words(&[" "])),
        Kind::While(test) => head.after("while ", test),
        Kind::If(test) => head.after("if ", test),
        Kind::Else(Some(test)) => head.after("else if ", test),
        Kind::Else(None) => head.words(&["else"]),
        Kind::Let(binding) => {
            head.words(&["let ", &binding.0.name]);
            head.after(" = ", &binding.1);
        }
        Kind::Assert(test) => head.after("assert ", test),
        Kind::Print(values) => head.enclosed("print ", values, ""),
        Kind::Call(call) => {
            head.words(&[&call.name]);
            head.enclosed("(", &call.arguments, ")");
        }
    }
}

fn write_graph_file(head: &mut Head, file: &GraphFile) {
    head.words(&["graph ", &quote(&file.path)]);
    for option in &file.options {
        head.words(&[","]);
        head.may_break(option.span.start);
        let is_users_text =
            matches!(option.key, ReadKey::Columns | ReadKey::Nodes | ReadKey::Sheet);
        let is_word =
            option.value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-.".contains(&byte));
        if is_word && !is_users_text && !option.value.is_empty() {
            head.words(&[option.key.name(), " ", &option.value]);
        } else {
            head.words(&[option.key.name(), " ", &quote(&option.value)]);
        }
    }
}

fn write_test(head: &mut Head, test: &Test) {
    head.words(&["test"]);
    for (index, varied) in test.varied.iter().enumerate() {
        if index == 0 {
            head.words(&[" "]);
        } else {
            head.words(&[","]);
            head.may_break(varied.span.start);
        }
        head.words(&[&varied.name]);
        head.after(" = ", &varied.written);
    }
    match &test.graphs {
        Some((TestGraphs::Files(pattern), _)) => head.words(&[" graph ", &quote(pattern)]),
        Some((TestGraphs::Family { name, up_to }, _)) => {
            head.words(&[" on ", name]);
            if let Some(most) = up_to {
                head.words(&[" up to ", &most.to_string()]);
            }
        }
        None => {}
    }
    match test.expectation.as_ref().map(|(expectation, _)| expectation) {
        Some(Expectation::Optimal) => head.words(&[" expect optimal"]),
        Some(Expectation::Agents(agents)) => head.words(&[" expect agents ", &agents.to_string()]),
        Some(Expectation::Error(code)) => head.words(&[" expect error ", code]),
        None => {}
    }
}

fn write_signature(head: &mut Head, keyword: &str, signature: &Signature) {
    head.words(&[keyword, &signature.name, "("]);
    for (index, parameter) in signature.parameters.iter().enumerate() {
        if index > 0 {
            head.words(&[","]);
            head.may_break(parameter.span.start);
        }
        head.words(&[&parameter.name]);
    }
    head.words(&[")"]);
}
