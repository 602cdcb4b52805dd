//! Completion of keywords, strategies, queries, variables and vertices.

use std::collections::HashSet;
use std::ops::Range;

use lsp_types::{CompletionItem, CompletionItemKind as Sort, CompletionList};

use super::cursor::{Cursor, is_closed_quote, is_word};
use super::document::Document;
use super::hover::built_in_form;
use super::params::Completing;
use crate::contest::Case;
use crate::generate::FAMILIES;
use crate::graph::{Vertex, quote};
use crate::lang::syntax::{BuiltIn, KEYWORDS, ReadKey, Word};
use crate::target::Target;

/// The characters on which the editor asks for completions. It gets some only after `->`.
pub(super) const TRIGGERS: [&str; 2] = [">", " "];
/// The most vertices in one answer. A larger graph offers those that start with what is typed.
const MOST_SHOWN: usize = 200;
/// Vertices that are compared with what is typed; more would make an answer slow.
const MOST_TRIED: usize = 100_000;
/// The words in the middle of a statement that a value follows.
const BEFORE_VALUES: [&str; 13] = [
    "and", "around", "by", "else", "if", "in", "not", "or", "subtree", "then", "through", "to",
    "where",
];

struct Offers<'a> {
    document: &'a Document,
    cursor: &'a Cursor<'a>,
    case: Option<Case<'a>>,
    /// The word up to the cursor.
    typed: &'a str,
    replaced: Range<usize>,
    list: CompletionList,
}

pub(super) fn complete(document: &Document, params: Completing) -> Option<CompletionList> {
    let source = &document.text.source;
    let cursor = &Cursor::at(&document.text, params.position)?;
    let is_unbidden = params.context.is_some_and(|context| context.trigger_character.is_some());
    if is_unbidden && cursor.before.last() != Some(&"->") {
        return None;
    }
    let word = source.range_of(cursor.word);
    let typed = &source.text[word.start..cursor.offset];
    // An editor may have closed the quote already.
    let is_closed = !typed.is_empty() && is_closed_quote(cursor.word);
    let replaced = word.start..if is_closed { word.end } else { cursor.offset };
    let case = document.case(cursor.case());
    let list = CompletionList::default();
    let mut offers = Offers { document, cursor, case, typed, replaced, list };
    offers.fill();
    Some(offers.list)
}

impl<'a> Offers<'a> {
    fn fill(&mut self) {
        match self.cursor.before[..] {
            _ if self.cursor.in_graph() => self.all_vertices(),
            [] if self.cursor.in_function() => {
                self.words(&["let", "assert", "print"]);
                self.values();
            }
            [] => self.statements(),
            ["target"] => self.words(&Target::ALL.map(Target::name)),
            ["drain"] => self.words(&["to"]),
            ["else"] => self.words(&["if"]),
            [.., "for", _] => self.words(&["in"]),
            // A new name comes next.
            [.., "for"] | ["let" | "param"] | ["let" | "param", _] => {}
            ["let", _, "(", ref rest @ ..] if !rest.contains(&"=") => {}
            ["sweep", .., "each"] | ["sweep", .., "each", _] => {}
            ["use"] if !self.typed.starts_with('"') => self.words(&["std"]),
            ["graph"] if !self.typed.starts_with('"') => self.graph_values(),
            ["graph", first, ..] if !first.starts_with('"') => self.graph_values(),
            ["graph", .., "repeats" | "reversed"] => self.words(&["keep", "merge"]),
            ["graph", .., "snap"] => self.words(&["off"]),
            ["graph", .., ","] => self.words(&ReadKey::ALL.map(ReadKey::name)),
            ["graph" | "target" | "use" | "case" | "strategy" | "crew", ..] => {}
            ["test", ref rest @ ..] => self.test_parts(rest),
            ["resume"] | ["resume", .., ","] => {}
            ["resume", _] | ["resume", .., ",", _] => self.words(&["at"]),
            ["resume", .., "at"] => self.all_vertices(),
            ["entrance"] | ["entrance", .., ","] => self.all_vertices(),
            ["sweep"] => {
                self.words(&["subtree", "around"]);
                self.values();
            }
            // In `v + 1 -> `, the 1 is no vertex.
            [.., "+" | "-" | "*" | "/" | "%", _, "->"] => self.values(),
            [.., from, "->"] => self.next_stops(from),
            [first, ref rest @ .., last] if ends_value(last) => self.after_value(first, rest),
            _ => self.values(),
        }
    }

    /// The words that may follow a whole value, in the statement that starts with `first`.
    fn after_value(&mut self, first: &str, rest: &[&str]) {
        let count = |word: &str| rest.iter().filter(|&&token| token == word).count();
        let is_in_list = count("[") > count("]") && self.cursor.before.last() != Some(&"]");
        match first {
            _ if count("if") > count("then") && first != "else" => {
                self.words(&["then", "and", "or"])
            }
            _ if count("then") > count("else") => self.words(&["else"]),
            _ if is_in_list && count("for") == 0 => self.words(&["for"]),
            _ if is_in_list => self.words(&["where", "by", "for", "and", "or"]),
            _ if first == "for" => self.words(&["where", "by", "and", "or"]),
            "sweep" if !matches!(rest, ["subtree" | "around", ..]) => self.words(&["each"]),
            "route" if count("through") == 0 => self.words(&["through"]),
            "if" | "else" | "let" | "while" | "assert" | "assume" => {
                self.words(&["and", "or", "in"])
            }
            _ => {}
        }
    }

    /// What may come next on a `test` line.
    fn test_parts(&mut self, so_far: &[&str]) {
        match so_far {
            [] | [.., ","] => {
                self.variables();
                self.words(&["graph", "on", "expect"]);
            }
            [.., "on"] => {
                self.words(&["trees", "graphs"]);
                for family in FAMILIES {
                    self.offer(family.name, Sort::VALUE, Some(family.about.to_owned()));
                }
            }
            [.., "expect"] => self.words(&["optimal", "agents", "error"]),
            [.., "up"] => self.words(&["to"]),
            [.., "to" | "graph" | "=" | ".." | "["] => {}
            _ if so_far.contains(&"expect") => {}
            _ if so_far.contains(&"up") || so_far.contains(&"graph") => self.words(&["expect"]),
            _ if so_far.contains(&"on") => self.words(&["up", "expect"]),
            _ => self.words(&["graph", "on", "expect"]),
        }
    }

    /// What can be named before the graph is there.
    fn graph_values(&mut self) {
        self.variables();
        for shape in BuiltIn::all().filter(|built_in| built_in.is_shape()) {
            self.offer(shape.name(), Sort::FUNCTION, Some(shape.form()));
        }
        self.callables(false);
    }

    fn offer(&mut self, label: &str, sort: Sort, detail: Option<String>) {
        let text = &self.document.text;
        let gap = if text.source.text[..self.replaced.start].ends_with("->") { " " } else { "" };
        // So that `din` finds `"dining room"`.
        let unquoted = label.strip_prefix('"').filter(|_| !self.typed.starts_with('"'));
        self.list.items.push(CompletionItem {
            label: label.to_owned(),
            kind: Some(sort),
            detail,
            sort_text: Some(format!("{:05}", self.list.items.len())),
            filter_text: unquoted.map(str::to_owned),
            text_edit: Some(text.edit(self.replaced.clone(), &format!("{gap}{label}")).into()),
            ..CompletionItem::default()
        });
    }

    fn words(&mut self, words: &[&str]) {
        for word in words {
            self.offer(word, Sort::KEYWORD, None);
        }
    }

    fn statements(&mut self) {
        for (keyword, form) in KEYWORDS {
            self.offer(keyword, Sort::KEYWORD, Some(form.replace('`', "")));
        }
        self.callables(true);
    }

    /// Offers the strategies or the functions in reach, and gives their names.
    fn callables(&mut self, are_strategies: bool) -> HashSet<&'a str> {
        let mut seen = HashSet::new();
        for callable in self.document.callables() {
            let name = &*callable.signature.name;
            if callable.is_strategy == are_strategies && seen.insert(name) {
                self.offer(name, Sort::FUNCTION, Some(callable.form()));
            }
        }
        seen
    }

    fn variables(&mut self) {
        let mut seen = HashSet::new();
        for name in self.cursor.variables.iter().rev().filter(|&name| seen.insert(name)) {
            self.offer(name, Sort::VARIABLE, None);
        }
    }

    fn values(&mut self) {
        self.variables();
        let mut offered = self.callables(false);
        for built_in in BuiltIn::all() {
            let name = built_in.name();
            if self.document.may_be_for(built_in.targets()) && offered.insert(name) {
                self.offer(name, Sort::FUNCTION, built_in_form(name));
            }
        }
        for word in Word::ALL.into_iter().filter(|word| self.document.may_be_for(word.targets())) {
            if self.case.is_none_or(|case| case.has_word(word.name())) {
                self.offer(word.name(), Sort::CONSTANT, Some(word.meaning().to_owned()));
            }
        }
        self.words(&["not", "if"]);
        self.all_vertices();
    }

    fn next_stops(&mut self, from: &str) {
        let known = self.case.and_then(|case| case.graph().zip(self.cursor.vertex(from, case)));
        let Some((graph, from)) = known else { return self.values() };
        let detail = format!("next to {}", graph.names.show(from));
        self.vertices(graph.neighbours(from).into_iter(), &detail);
        self.variables();
    }

    fn all_vertices(&mut self) {
        if let Some(case) = self.case {
            self.vertices(case.names().in_order(), "vertex");
        }
    }

    fn vertices(&mut self, vertices: impl ExactSizeIterator<Item = Vertex>, detail: &str) {
        let Some(names) = self.case.map(Case::names) else { return };
        self.list.is_incomplete = vertices.len() > MOST_SHOWN;
        let start = if self.list.is_incomplete { self.typed.trim_matches('"') } else { "" };
        let fitting = vertices.take(MOST_TRIED).filter(|&v| names.text(v).starts_with(start));
        for v in fitting.take(MOST_SHOWN) {
            let mut label = names.written(v);
            // A variable hides a bare name.
            if self.typed.starts_with('"') || self.cursor.variable(&label).is_some() {
                label = quote(&names.text(v));
            }
            self.offer(&label, Sort::VALUE, Some(detail.to_owned()));
        }
    }
}

fn ends_value(token: &str) -> bool {
    matches!(token, ")" | "]") || (is_word(token) && !BEFORE_VALUES.contains(&token))
}
