//! Words a statement that the grammar cannot read.

use std::ops::Range;
use std::sync::Arc;

use pest::error::{Error, ErrorVariant, InputLocation};

use super::grammar::Rule;
use super::lexical::is_space;
use super::place::Within;
use super::vocabulary::KEYWORDS;
use crate::diagnostic::words::{clip, nearest};
use crate::diagnostic::{Code, Diagnostic, Source};

/// The words that go on a statement.
const LINKING_WORDS: [&str; 7] = ["subtree", "around", "each", "through", "where", "in", "to"];

/// The symbols of two characters, our own and those of other languages.
const PAIRS: [&str; 7] = ["--", "->", "//", "/*", "&&", "||", "=="];

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn has_word(text: &str, word: &str) -> bool {
    text.split(|c| !is_letter(c)).any(|other| other == word)
}

/// The word or symbol that `text` starts with, after any spaces. It is empty at the end of a line.
fn first_token(text: &str) -> &str {
    let text = text.trim_start_matches(is_space);
    let word = text.find(|c| !is_letter(c)).unwrap_or(text.len());
    let symbol = if PAIRS.iter().any(|pair| text.starts_with(pair)) {
        2
    } else {
        text.chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8)
    };
    &text[..word.max(symbol)]
}

struct Mistake<'t> {
    source: &'t Arc<Source>,
    /// The text from the start of the statement, and its first token.
    rest: &'t str,
    first: &'t str,
    /// How a statement that starts so is written.
    form: Option<&'static str>,
    /// The text up to where the grammar stopped, and the token there.
    before: &'t str,
    found: &'t str,
    in_graph: bool,
    in_function: bool,
}

/// `rest` is the text from the start of the statement.
pub(super) fn explain(
    source: &Arc<Source>,
    rest: &str,
    error: &Error<Rule>,
    within: Within,
) -> Diagnostic {
    let in_graph = within == Within::Graph;
    let in_function = within == Within::Function;
    let first = first_token(rest);
    let form = KEYWORDS.iter().find(|(keyword, _)| *keyword == first).map(|&(_, form)| form);
    let is_call = first.starts_with(is_letter) && rest[first.len()..].starts_with('(');
    let is_known = within != Within::Plan || form.is_some() || is_call;

    let (InputLocation::Pos(stopped) | InputLocation::Span((stopped, _))) = error.location;
    let mut at = match (is_known, in_graph) {
        (false, _) => 0,
        (true, true) => stopped,
        (true, false) => stopped.max(first.len()),
    };
    // The grammar takes the first half of `//` or `/*` for a division.
    if let Some(dividend) =
        rest[..at].strip_suffix('/').filter(|_| rest[at..].starts_with(['/', '*']))
    {
        at = dividend.len();
    }
    let found = first_token(&rest[at..]);
    let mistake =
        Mistake { source, rest, first, form, before: &rest[..at], found, in_graph, in_function };
    if let Some(error) = mistake.habit_of_another_language() {
        return error;
    }
    if !is_known {
        return mistake.unknown_statement();
    }
    mistake.misspelt_linking_word().unwrap_or_else(|| mistake.unexpected_token(expected(error)))
}

impl Mistake<'_> {
    fn place(&self) -> Range<usize> {
        let is_at_the_end = self.rest[self.before.len()..].trim().is_empty();
        if is_at_the_end { self.source.end() } else { self.source.range_of(self.found) }
    }

    /// The rest of the line after the token that was found.
    fn after(&self) -> &str {
        let end = self.source.range_of(self.found).end;
        self.source.text[end..].lines().next().unwrap_or_default()
    }

    fn error(&self, message: impl Into<String>, label: &str) -> Diagnostic {
        Diagnostic::error(Code::Syntax, message).at(self.source, self.place(), label)
    }

    fn habit_of_another_language(&self) -> Option<Diagnostic> {
        let follows_a_value = self.before.trim_end() != self.first && !self.before.is_empty();
        Some(match self.found {
            "//" | "/*" => {
                let message = format!("a comment starts with `#`, not `{}`", self.found);
                let error = self.error(message, "").suggest("#");
                let may_divide = self.found == "//" && follows_a_value && !self.in_graph;
                if may_divide {
                    error.note("to divide, write `/`: it rounds toward zero")
                } else {
                    error
                }
            }
            "'" | "‘" | "“" => self.wrong_quotes(),
            "=" if self.before.ends_with('=') => {
                self.error("one `=` too many", "").help("`=` names a value, and `==` compares")
            }
            "=" if self.after().starts_with(['<', '>']) => {
                self.error("the `=` comes second", "").help("write `<=` or `>=`")
            }
            "=" if self.may_compare() => self
                .error("a single `=` does not compare", "a test of equality has two")
                .suggest("=="),
            "=" if self.first == "graph" && self.before.contains('"') => self
                .error("an option takes no `=`", "")
                .help("write it as in `graph \"FILE\", repeats keep`"),
            "if" if has_word(self.before, "for") => {
                self.error("a filter starts with `where`, not `if`", "").suggest("where")
            }
            "^" if follows_a_value && !self.in_graph => self.no_power(),
            "*" if self.before.ends_with('*') => self.no_power(),
            "&&" => self.error("the operator is `and`, not `&&`", "").suggest("and"),
            "||" => self.error("the operator is `or`, not `||`", "").suggest("or"),
            "!" => self.error("the operator is `not`, not `!`", "").suggest("not "),
            _ => return None,
        })
    }

    fn no_power(&self) -> Diagnostic {
        self.error("there is no operator for powers", "")
            .help("write `pow(2, n)`, or a square as `n * n`")
    }

    /// Whether a test could stand where the grammar stopped.
    fn may_compare(&self) -> bool {
        let has_value = self.before.trim_end() != self.first;
        let is_test = matches!(self.first, "if" | "else" | "while" | "assert" | "assume" | "print");
        let has_test = ["where", "if", "by"].iter().any(|word| has_word(self.before, word));
        let is_bound = matches!(self.first, "let" | "param") && self.before.contains('=');
        has_value && !self.before.is_empty() && (is_test || has_test || is_bound)
    }

    fn wrong_quotes(&self) -> Diagnostic {
        let kind = if self.found == "“" { "curly" } else { "single" };
        let error = Diagnostic::error(
            Code::Syntax,
            format!("names go in plain double quotes, not in {kind} quotes"),
        );
        let after = self.after();
        let is_apostrophe = self.before.ends_with(is_letter) && self.before != self.first;
        match after.match_indices(['\'', '’', '”']).next().filter(|_| !is_apostrophe) {
            Some((length, closing)) => {
                let range = self.place().start..self.place().end + length + closing.len();
                error.at(self.source, range, "").suggest(&format!("\"{}\"", &after[..length]))
            }
            None => error.at(self.source, self.place(), "").help("write `\"main hall\"`"),
        }
    }

    fn unknown_statement(&self) -> Diagnostic {
        let first = self.first;
        let error = self.error(format!("no statement starts with `{}`", clip(first)), "");
        let line = self.rest.lines().next().unwrap_or_default();
        if first_token(&self.rest[first.len()..]) == "=" {
            let name = clip(first);
            return error
                .help(format!("there is no assignment: `let {name} = …` names a new value"));
        }
        match nearest(first, KEYWORDS.map(|(keyword, _)| keyword)) {
            Some(near) => error.suggest(near),
            None if first == "return" => error.help("there is no early exit: put the rest under `else`"),
            None if first == "{" => error.help("a block opens on the line of its statement"),
            None if first == "->" => error.help("to go on, end the line above with `->`"),
            None if line.contains("->") => error.help("to walk a path, write `sweep a -> b`"),
            None if line.split_whitespace().all(|word| word.chars().all(char::is_numeric)) => {
                error.help("if this file is an instance, give it to `run`, `solve` or `--graph`")
            }
            None => error.help(
                "statements start with a word such as `guard`, `sweep` or `for`; a strategy is called as `name(a, b)`",
            ),
        }
    }

    fn misspelt_linking_word(&self) -> Option<Diagnostic> {
        let form = self.form?;
        for word in [self.found, first_token(&self.rest[self.first.len()..])] {
            let Some(near) = nearest(word, LINKING_WORDS) else { continue };
            if near != word && word.len() > 1 && has_word(form, near) {
                let message = format!("`{}` has no `{}`", self.first, clip(word));
                let error = Diagnostic::error(Code::Syntax, message);
                return Some(error.at(self.source, self.source.range_of(word), "").suggest(near));
            }
        }
        None
    }

    fn unexpected_token(&self, expected: Option<&str>) -> Diagnostic {
        let shown = match self.found {
            "" | "#" => "the end of the line".to_owned(),
            found => format!("`{}`", clip(found)),
        };
        let message = match expected {
            _ if self.found == "\"" && !self.after().contains('"') => {
                "this quote is never closed".to_owned()
            }
            Some(expected) => format!("expected {expected}, found {shown}"),
            None => format!("did not expect {shown}"),
        };
        match (self.found, self.in_graph) {
            ("--", false) => self.error(message, "a path is written with arrows").suggest("->"),
            ("->", true) => self.error(message, "edges have no direction").suggest("--"),
            _ => self.error(message, "").help(self.advice()),
        }
    }

    fn advice(&self) -> String {
        if self.in_graph {
            return "write chains such as `a -- b -- c`, parted by commas, and quote a name with spaces or signs in it".to_owned();
        }
        if matches!(self.found, "by" | "where") && !has_word(self.before, "for") {
            return "to sort or filter, write `[v for v in LIST where TEST by KEY]`".to_owned();
        }
        if self.found.is_empty() && self.before.trim_end().ends_with(['+', '*', '/', '%']) {
            return "a line goes on only after `,`, `->`, `and`, `or`, `then` or `else`".to_owned();
        }
        if self.found == "for" && has_word(self.before, "by") {
            return "`by` comes after the last `for`, and sorts the whole list".to_owned();
        }
        if self.found == "," && self.before.rsplit(' ').nth(1) == Some("for") {
            return "to take each item apart, write `for (u, v) in LIST`".to_owned();
        }
        if self.found == "for" && self.first == "for" {
            return "only a list has several `for`s: put the second loop in the block".to_owned();
        }
        if self.found == "]" && self.before.trim_end().ends_with("..") {
            return "a slice has both its ends, as in `list[2..count(list)]`".to_owned();
        }
        if self.found == "{" && self.first == "let" {
            if has_word(self.before, "then") {
                return "a block is the whole of a function: move this one into a function of its own".to_owned();
            }
            return "only a function has a block, which opens on its line: `let f(a) = {`"
                .to_owned();
        }
        let last_word = self.before.trim_end();
        let follows_a_name = last_word != self.first && last_word.ends_with(char::is_alphabetic);
        if self.found == "(" && follows_a_name && self.before.ends_with(is_space) {
            return "a call has no space before its `(`".to_owned();
        }
        if self.is_in_a_name() {
            return "a name with spaces, or a digit first, goes in quotes: `\"main hall\"`"
                .to_owned();
        }
        match self.form {
            Some(form) => format!("write {form}"),
            None if self.first == "return" => {
                "a function ends in its value, with no `return`".to_owned()
            }
            None if self.in_function => {
                "a function's block holds `let` lines, and then one value".to_owned()
            }
            None => "call a strategy as `name(a, b)`".to_owned(),
        }
    }

    /// Whether the grammar seems to have stopped in the middle of a vertex's name.
    fn is_in_a_name(&self) -> bool {
        let takes_vertices = matches!(
            self.first,
            "guard" | "sweep" | "release" | "land" | "recall" | "move" | "entrance"
        );
        let before = self.before.trim_end();
        let follows_a_word = before != self.first && before.ends_with(is_letter);
        takes_vertices
            && self.found.contains(char::is_alphabetic)
            && (follows_a_word || self.found.starts_with(char::is_numeric))
    }
}

/// What could have come next, by the first of these rules that the grammar tried there.
fn expected(error: &Error<Rule>) -> Option<&'static str> {
    const WORDINGS: [(Rule, &str); 19] = [
        (Rule::expect_best, "`optimal`, `agents` or `error`"),
        (Rule::hyphenated, "a name"),
        (Rule::value, "a vertex or a value"),
        (Rule::negate, "a vertex or a value"),
        (Rule::chain, "a vertex"),
        (Rule::edges, "a vertex"),
        (Rule::round_close, "`,` or `)`"),
        (Rule::square_close, "`,` or `]`"),
        (Rule::link, "`--`, `,` or the end of the line"),
        (Rule::end, "the end of the statement"),
        (Rule::open, "`{`"),
        (Rule::within, "`in`"),
        (Rule::to, "`to`"),
        (Rule::equals, "`=`"),
        (Rule::parameters, "`(`"),
        (Rule::option_value, "the value of the option"),
        (Rule::name, "a name"),
        (Rule::number, "a number"),
        (Rule::quoted, "a quoted file name"),
    ];
    let ErrorVariant::ParsingError { positives, .. } = &error.variant else { return None };
    WORDINGS.iter().find(|(rule, _)| positives.contains(rule)).map(|&(_, wording)| wording)
}
