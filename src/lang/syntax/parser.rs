//! Reads a plan item by item, pairs up its braces, and goes on after a broken statement.
//!
//! The statements of the plan and of all open blocks lie in one list, the innermost block's last. A
//! closing brace moves that tail into its block, so nothing recurses.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use pest::Parser as _;

use super::ast::{Block, Expr, Kind, Statement, Term};
use super::grammar::{Grammar, Phrase, Rule, part};
use super::place::{Place, Within, has_result, unique_line};
use super::reader::Reader;
use super::scanner::{Item, Scanner};
use super::scope::{Height, Scope};
use super::{lexical, mistake};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::limits;

/// What becomes of [literal](super::scanner) statements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LiteralsAs {
    Tree,
    /// Those outside all blocks but a `case` are left as text, where no variable could hide a name.
    Text,
    /// The grammar reads them too, so that a test can compare.
    #[cfg(test)]
    Unscanned,
}

#[derive(Default)]
pub(super) struct Parsed {
    pub statements: Vec<Statement>,
    pub inner_comments: Vec<(u32, Box<str>)>,
    pub errors: Vec<Diagnostic>,
}

/// A block whose closing brace has not come yet.
struct OpenBlock {
    /// `None` when the head could not be read.
    head: Option<Statement>,
    brace: usize,
    /// Where its statements start in the list.
    first: usize,
    /// The scope before its head.
    height: Height,
    /// How many errors there were before it.
    errors: usize,
}

struct Parser<'t> {
    source: &'t Arc<Source>,
    reader: Reader<'t>,
    scanner: Scanner<'t>,
    literals_as: LiteralsAs,
    /// Where the last item ended.
    at: usize,
    open: Vec<OpenBlock>,
    parsed: Parsed,
    just_closed: bool,
    /// Where each line stands that may be given only once: in the plan, and in the open `case`.
    unique_lines: [HashMap<String, Range<usize>>; 2],
}

/// `base` is where the file's spans start.
pub(super) fn parse(source: &Arc<Source>, base: usize, literals_as: LiteralsAs) -> Parsed {
    let mut parser = Parser {
        source,
        reader: Reader { source, scope: Scope::default(), base },
        scanner: Scanner::new(&source.text, 0),
        literals_as,
        at: 0,
        open: Vec::new(),
        parsed: Parsed::default(),
        just_closed: false,
        unique_lines: Default::default(),
    };
    if let Err(fatal) = parser.read_all() {
        parser.parsed.errors.push(fatal);
    }
    parser.parsed
}

impl<'t> Parser<'t> {
    /// An `Err`, here and below, ends the reading. Other errors are collected.
    fn read_all(&mut self) -> Result<(), Diagnostic> {
        let text: &'t str = &self.source.text;
        if let Some(bracket) = lexical::too_deep(text) {
            return Err(self.reader.too_deep(bracket..bracket + 1));
        }
        while self.parsed.errors.len() < limits::DIAGNOSTICS {
            if self.take_literal_stretch() || self.take_literal_item()? {
                continue;
            }
            let is_between_items = |c| ";\n\r".contains(c) || lexical::is_space(c);
            let rest = text[self.at..].trim_start_matches(is_between_items);
            if rest.is_empty() {
                break;
            }
            self.take_item(rest)?;
        }
        self.parsed.errors.truncate(limits::DIAGNOSTICS);
        if let Some(block) = self.open.last().filter(|_| self.parsed.errors.is_empty()) {
            let error = Diagnostic::error(Code::Syntax, "this block is never closed")
                .at(self.source, block.brace..block.brace + 1, "opened here")
                .help("add a `}` where it ends");
            self.parsed.errors.push(error);
        }
        while !self.open.is_empty() {
            self.close(self.source.end());
        }
        Ok(())
    }

    /// Takes as many whole literal statements as follow, and leaves them as text.
    fn take_literal_stretch(&mut self) -> bool {
        if self.literals_as != LiteralsAs::Text
            || self.reader.scope.has_variables()
            || !self.place().is_outside_all_but_a_case()
        {
            return false;
        }
        self.scanner.at = self.at;
        let mut start = None;
        let mut last = None;
        let mut depth = 0;
        while let Some((item, range)) = self.scanner.next_item() {
            match item {
                Item::Comment if start.is_some() => continue,
                Item::Act { opens_block: false, .. } => {}
                Item::Act { .. } if self.open.len() + depth < limits::NESTING => depth += 1,
                Item::Close if depth > 0 => depth -= 1,
                _ => break,
            }
            start.get_or_insert(range.start);
            if depth == 0 {
                last = Some(range);
            }
        }
        let (Some(start), Some(last)) = (start, last) else { return false };
        self.begin_statement(start..last.end, false);
        let span = self.reader.span(start..last.end);
        let kind = Kind::Literal { last: self.reader.span(last) };
        self.parsed.statements.push(Statement { kind, span, block: None });
        true
    }

    fn take_literal_item(&mut self) -> Result<bool, Diagnostic> {
        #[cfg(test)]
        if self.literals_as == LiteralsAs::Unscanned {
            return Ok(false);
        }
        if self.within() != Within::Plan {
            return Ok(false);
        }
        self.scanner.at = self.at;
        let Some((item, range)) = self.scanner.next_item() else { return Ok(false) };
        match item {
            Item::Comment => self.comment(range),
            Item::Close => self.close(range),
            Item::Act { verb, opens_block } => {
                self.begin_statement(range.start..self.scanner.at, false);
                let values = self.scanner.values().map(|stops| self.reader.literal_value(stops));
                let kind = Kind::Act(verb, values.collect());
                let statement = Statement { kind, span: self.reader.span(range), block: None };
                if opens_block {
                    self.open_block(Some(statement), self.reader.scope.height())?;
                } else {
                    self.parsed.statements.push(statement);
                }
            }
        }
        Ok(true)
    }

    /// Lets the grammar read the item that `rest` starts with.
    fn take_item(&mut self, rest: &'t str) -> Result<(), Diagnostic> {
        let parsed = match self.within() {
            Within::Plan => Grammar::parse(Rule::item, rest),
            Within::Graph => Grammar::parse(Rule::graph_item, rest),
            // A statement is read too, to be told that it has no place here.
            Within::Function => Grammar::parse(Rule::function_item, rest)
                .or_else(|error| Grammar::parse(Rule::item, rest).map_err(|_| error)),
        };
        let item = match parsed {
            Ok(mut items) => part(&mut items),
            Err(error) => {
                let error = mistake::explain(self.source, rest, &error, self.within());
                self.parsed.errors.push(error);
                return self.skip_broken_statement(rest);
            }
        };
        match item.as_rule() {
            Rule::close => self.close(self.reader.range(&item)),
            Rule::comment => self.comment(self.reader.range(&item)),
            _ => self.statement(item)?,
        }
        Ok(())
    }

    fn skip_broken_statement(&mut self, rest: &'t str) -> Result<(), Diagnostic> {
        let skipped = Grammar::parse(Rule::skipped, rest).map_or("", |pairs| pairs.as_str());
        self.at = self.source.range_of(rest).start + skipped.len();
        self.just_closed = false;
        if self.source.text[self.at..].starts_with('{') {
            self.at += 1;
            self.open_block(None, self.reader.scope.height())?;
        }
        Ok(())
    }

    /// Moves past an item, and gives the number of line ends between it and the last one.
    fn advance(&mut self, item: &Range<usize>) -> usize {
        let between = &self.source.text.as_bytes()[self.at..item.start];
        self.at = item.end;
        self.just_closed = false;
        between.iter().filter(|&&byte| byte == b'\n').count()
    }

    fn comment(&mut self, range: Range<usize>) {
        let is_first_in_file = self.at == 0;
        let line_ends = self.advance(&range);
        self.keep_blank_line(line_ends);
        let text = self.source.text[range.clone()].trim_end().into();
        let kind = Kind::Comment { text, trailing: line_ends == 0 && !is_first_in_file };
        self.parsed.statements.push(Statement { kind, span: self.reader.span(range), block: None });
    }

    /// Moves past a statement's head, and checks what parts it from the item before.
    fn begin_statement(&mut self, range: Range<usize>, is_else: bool) {
        let follows_a_brace =
            self.just_closed && !self.source.text[self.at..range.start].contains([';', '\n']);
        let line_ends = self.advance(&range);
        if is_else {
            return;
        }
        self.keep_blank_line(line_ends);
        if follows_a_brace {
            let error = Diagnostic::error(Code::Syntax, "two statements run together");
            let label = "this needs a line of its own, or a `;`";
            self.parsed.errors.push(error.at(self.source, range, label));
        }
    }

    fn statement(&mut self, item: Phrase<'t>) -> Result<(), Diagnostic> {
        let text = item.as_str();
        let start = self.reader.range(&item).start;
        self.begin_statement(start..start + text.len(), item.as_rule() == Rule::else_branch);
        for comment in lexical::comments(text) {
            let offset = (self.reader.base + start + comment.start) as u32;
            self.parsed.inner_comments.push((offset, text[comment].trim_end().into()));
        }

        let before_brace = text.strip_suffix('{');
        let range = start..start + before_brace.unwrap_or(text).trim_end().len();
        let height = self.reader.scope.height();
        let kind = self.reader.statement(item, self.open.is_empty());
        let statement = match kind.and_then(|kind| self.check_place(kind, range.clone())) {
            Ok(kind) => Some(Statement { kind, span: self.reader.span(range), block: None }),
            Err(error) => {
                self.parsed.errors.push(error);
                None
            }
        };
        if before_brace.is_some() {
            return self.open_block(statement, self.reader.scope.height_after_block(height));
        }
        self.parsed.statements.extend(statement);
        Ok(())
    }

    /// The statements so far of the innermost open block.
    fn siblings(&self) -> &[Statement] {
        &self.parsed.statements[self.open.last().map_or(0, |block| block.first)..]
    }

    fn keep_blank_line(&mut self, line_ends: usize) {
        if line_ends > 1 && !self.siblings().is_empty() {
            self.parsed.statements.push(Statement::new(Kind::Blank));
        }
    }

    fn open_block(&mut self, head: Option<Statement>, height: Height) -> Result<(), Diagnostic> {
        let brace = self.at - 1;
        if self.open.len() == limits::NESTING {
            return Err(self.reader.too_deep(brace..brace + 1));
        }
        let first = self.parsed.statements.len();
        self.open.push(OpenBlock { head, brace, first, height, errors: self.parsed.errors.len() });
        Ok(())
    }

    fn close(&mut self, brace: Range<usize>) {
        self.at = brace.end;
        let lacks_result = self.within() == Within::Function && !has_result(self.siblings());
        let Some(block) = self.open.pop() else {
            let error = Diagnostic::error(Code::Syntax, "this `}` closes no block");
            self.parsed.errors.push(error.at(self.source, brace, "one too many"));
            self.just_closed = false;
            return;
        };
        if lacks_result && self.parsed.errors.len() == block.errors {
            let error = Diagnostic::error(Code::Syntax, "this function gives no value")
                .at(self.source, brace.clone(), "")
                .help("end its block with the value, as in `{ let half = n / 2; half * half }`");
            self.parsed.errors.push(error);
        }
        self.just_closed = true;
        self.reader.scope.unwind(block.height);
        if self.open.is_empty() {
            self.unique_lines[1].clear();
        }
        let statements = self.parsed.statements.drain(block.first..).collect();
        // A broken head stands in as an `else if`, so that an `else` after it is no second error.
        let stand_in = || Statement::new(Kind::Else(Some(Box::new(Expr::new(Term::Number(0))))));
        let mut head = block.head.unwrap_or_else(stand_in);
        head.block = Some(Box::new(Block { statements, close: self.reader.span(brace) }));
        self.parsed.statements.push(head);
    }

    fn within(&self) -> Within {
        let head = self.open.last().and_then(|block| block.head.as_ref());
        match head.map(|head| &head.kind) {
            Some(Kind::InlineGraph) => Within::Graph,
            Some(Kind::Function(_)) => Within::Function,
            _ => Within::Plan,
        }
    }

    fn place(&self) -> Place<'_> {
        let outermost = self.open.first().and_then(|block| block.head.as_ref());
        let outermost = outermost.map(|head| &head.kind);
        Place { depth: self.open.len(), outermost, within: self.within() }
    }

    fn check_place(&mut self, kind: Kind, range: Range<usize>) -> Result<Kind, Diagnostic> {
        if let Some(rule) = self.place().broken_rule(&kind, self.siblings()) {
            let word = self.source.text[range.clone()].split(|c: char| !c.is_alphabetic()).next();
            let message = match kind {
                Kind::Result(_) => format!("another value {rule}"),
                _ => format!("`{}` {rule}", word.unwrap_or_default()),
            };
            return Err(Diagnostic::error(Code::Misplaced, message).at(self.source, range, ""));
        }
        if let Some(line) = unique_line(&kind) {
            let message = format!("a second `{}` line", clip(&line));
            let first = self.unique_lines[self.open.len()].entry(line).or_insert(range.clone());
            if *first != range {
                let error = Diagnostic::error(Code::Duplicate, message)
                    .at(self.source, range, "given again here")
                    .at(self.source, first.clone(), "first given here")
                    .help("keep one of them");
                self.parsed.errors.push(error);
            }
        }
        Ok(kind)
    }
}

#[cfg(test)]
mod tests {
    use super::{LiteralsAs, parse};
    use crate::diagnostic::Source;
    use crate::random::Random;

    #[test]
    fn the_scanner_reads_what_the_grammar_reads() {
        const VERBS: [&str; 9] = [
            "sweep ",
            "guard ",
            "sweep subtree ",
            "sweep around ",
            "move ",
            "route ",
            "cut ",
            "let a = ",
            "# ",
        ];
        const LABELS: [&str; 16] = [
            "1",
            "27",
            "0",
            "007",
            "2.5",
            "9999999999999999999",
            "a",
            "hall_2",
            "é",
            "\"x y\"",
            "\"\\\"\"",
            "subtree",
            "not",
            "if",
            "true",
            "each",
        ];
        const JOINTS: [&str; 7] = [" -> ", " -> ", " ->\n  ", ", ", ",\n ", " ->", " "];
        const ENDINGS: [&str; 8] = ["\n", "\n", "\n\n", " {\n", " { ", " }\n", "\n}\n", " } "];

        let mut random = Random::new(1);
        let mut valid = 0;
        for _ in 0..4000 {
            let mut text = String::new();
            for _ in 0..1 + random.below(3) {
                text += VERBS[random.below(VERBS.len())];
                for _ in 0..random.below(3) {
                    text += LABELS[random.below(LABELS.len())];
                    text += JOINTS[random.below(JOINTS.len())];
                }
                text += LABELS[random.below(LABELS.len())];
                text += ENDINGS[random.below(ENDINGS.len())];
            }
            let source = Source::new("test", &*text);
            let [scanned, unscanned] = [LiteralsAs::Tree, LiteralsAs::Unscanned]
                .map(|literals_as| parse(&source, 0, literals_as));
            let trees = [&scanned, &unscanned].map(|parsed| format!("{:?}", parsed.statements));
            assert_eq!(trees[0], trees[1], "{text}");
            assert_eq!(scanned.errors.len(), unscanned.errors.len(), "{text}");
            let as_text = parse(&source, 0, LiteralsAs::Text);
            let errors = [&as_text, &scanned].map(|parsed| format!("{:?}", parsed.errors));
            assert_eq!(errors[0], errors[1], "{text}");
            valid += usize::from(scanned.errors.is_empty());
        }
        assert!(valid > 200, "only {valid} of the texts are plans");
    }
}
