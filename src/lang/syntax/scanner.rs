//! A quick reader for the statements that solvers write by the million.
//!
//! A *literal* statement is a verb and literal vertices, spaced as the formatter spaces them. The
//! scanner takes those, closing braces and comments, and stops at anything else, which is then the
//! grammar's to read. Whatever it takes, the grammar would read in the same way: a test compares them.

use std::ops::Range;

use super::vocabulary::{Verb, Word};

/// Any number of this many digits fits in 64 bits.
const MOST_DIGITS: usize = 18;

/// Longer spellings come before those that they start with.
const VERBS: [(&str, Verb); 11] = [
    ("sweep subtree ", Verb::Subtree),
    ("sweep around ", Verb::Around),
    ("sweep ", Verb::Sweep),
    ("guard ", Verb::Guard),
    ("release ", Verb::Release),
    ("land ", Verb::Land),
    ("recall ", Verb::Recall),
    ("move ", Verb::Move),
    ("route ", Verb::Route),
    ("sign ", Verb::Sign),
    ("cut ", Verb::Cut),
];

/// How a vertex is written.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Label<'t> {
    Number(i64),
    Name(&'t str),
    /// The text between the quotes.
    Quoted(&'t str),
}

/// One vertex of a statement.
#[derive(Clone, Debug)]
pub(crate) struct Stop<'t> {
    pub label: Label<'t>,
    pub range: Range<usize>,
    /// Whether an arrow leads on to the next stop.
    pub leads_on: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    /// Its range stops short of the ` {` that opens a block.
    Act {
        verb: Verb,
        opens_block: bool,
    },
    Close,
    Comment,
}

#[derive(Default)]
pub(crate) struct Scanner<'t> {
    text: &'t str,
    /// Where the last item ended, with its opening brace.
    pub at: usize,
    /// The vertices of the last statement.
    stops: Vec<Stop<'t>>,
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str, at: usize) -> Self {
        Self { text, at, stops: Vec::new() }
    }

    /// The stops of each value of the last statement.
    pub fn values(&self) -> impl Iterator<Item = &[Stop<'t>]> {
        self.stops.split_inclusive(|stop| !stop.leads_on)
    }

    /// The next item, if it is literal. If not, the scanner stays where it is.
    pub fn next_item(&mut self) -> Option<(Item, Range<usize>)> {
        let start = self.skip(self.at, |byte| byte == b' ' || byte == b'\n');
        let rest = self.rest(start);
        let (item, end) = match rest.first()? {
            b'}' if self.ends_statement(start + 1) => (Item::Close, start + 1),
            b'#' => {
                let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
                (Item::Comment, start + length)
            }
            _ => self.statement(start)?,
        };
        self.at = match item {
            Item::Act { opens_block: true, .. } => end + " {".len(),
            _ => end,
        };
        Some((item, start..end))
    }

    fn statement(&mut self, start: usize) -> Option<(Item, usize)> {
        let rest = self.rest(start);
        // Testing the one byte where the space must be rules out most verbs cheaply.
        let starts_with = |words: &str| {
            rest.get(words.len() - 1) == Some(&b' ') && rest.starts_with(words.as_bytes())
        };
        let &(words, verb) = VERBS.iter().find(|(words, _)| starts_with(words))?;
        let takes_several = !matches!(verb, Verb::Sweep | Verb::Move | Verb::Route);
        self.stops.clear();
        let mut at = start + words.len();
        loop {
            let (label, end) = self.label(at)?;
            let after = self.rest(end);
            let leads_on = after.starts_with(b" ->");
            self.stops.push(Stop { label, range: at..end, leads_on });
            if leads_on {
                at = self.after_separator(end + " ->".len());
            } else if takes_several && after.starts_with(b",") {
                at = self.after_separator(end + ",".len());
            } else {
                let opens_block = verb == Verb::Guard && after.starts_with(b" {");
                let is_whole = opens_block || self.ends_statement(end);
                return is_whole.then_some((Item::Act { verb, opens_block }, end));
            }
        }
    }

    /// The label that starts at `start`, and where it ends.
    #[inline]
    fn label(&self, start: usize) -> Option<(Label<'t>, usize)> {
        match self.rest(start).first()? {
            b'1'..=b'9' => self.number(start),
            b'0' => Some((Label::Number(0), start + 1)),
            b'"' => {
                let end = self.skip(start + 1, |byte| !b"\"\\\n\r".contains(&byte));
                let is_closed = self.rest(end).starts_with(b"\"");
                is_closed.then(|| (Label::Quoted(&self.text[start + 1..end]), end + 1))
            }
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                let end = self.skip(start, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
                let name = &self.text[start..end];
                (!may_be_no_vertex(name)).then_some((Label::Name(name), end))
            }
            _ => None,
        }
    }

    #[inline]
    fn number(&self, start: usize) -> Option<(Label<'t>, usize)> {
        let mut number = 0;
        let mut end = start;
        while let Some(digit @ b'0'..=b'9') = self.text.as_bytes().get(end) {
            if end - start == MOST_DIGITS {
                return None;
            }
            number = 10 * number + i64::from(digit - b'0');
            end += 1;
        }
        Some((Label::Number(number), end))
    }

    /// Past the spaces after `,` or `->`, and one line end.
    #[inline]
    fn after_separator(&self, at: usize) -> usize {
        let line_end = usize::from(self.rest(at).starts_with(b"\n"));
        self.skip(at + line_end, |byte| byte == b' ')
    }

    fn ends_statement(&self, at: usize) -> bool {
        matches!(self.rest(at), [] | [b'\n', ..] | [b' ', b'}', ..])
    }

    #[inline]
    fn rest(&self, at: usize) -> &'t [u8] {
        &self.text.as_bytes()[at..]
    }

    #[inline]
    fn skip(&self, at: usize, is_skipped: impl Fn(u8) -> bool) -> usize {
        at + self.rest(at).iter().take_while(|&&byte| is_skipped(byte)).count()
    }
}

/// Whether the name is a word of the language where a vertex could stand.
fn may_be_no_vertex(name: &str) -> bool {
    matches!(name, "not" | "if" | "subtree" | "around") || Word::named(name).is_some()
}
