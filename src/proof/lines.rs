//! Reads a proof a line at a time. Most lines are a word and then integers.

use std::io::{BufRead, Read};

use super::fault::ProofFault;
use crate::graph::{Graph, Vertex};
use crate::limits::{MOST_BLANK_LINES, MOST_PROOF_BYTES, PROOF_LINE_BYTES};

/// The words that may start a line within a case, the commonest first.
const WORDS: [&str; 19] = [
    "known",
    "try",
    "lost",
    "commit",
    "symmetry",
    "sweep",
    "enter",
    "set",
    "degree",
    "branches",
    "row",
    "column",
    "crossing",
    "route",
    "routes",
    "search",
    "shape",
    "pathwidth",
    "entrances",
];

pub(super) struct Lines<'a> {
    input: &'a mut dyn BufRead,
    /// The current line. It is empty at the end of the input.
    text: Vec<u8>,
    /// Its number, from 1.
    pub number: usize,
    /// The bytes that a line may have.
    pub longest: usize,
    bytes_read: u64,
    numbers: Vec<i64>,
}

impl<'a> Lines<'a> {
    pub fn new(input: &'a mut dyn BufRead) -> Self {
        Self {
            input,
            text: Vec::new(),
            number: 0,
            longest: PROOF_LINE_BYTES,
            bytes_read: 0,
            numbers: Vec::new(),
        }
    }

    /// Goes to the next line that is not blank, or to the end.
    pub fn advance(&mut self) -> Result<(), ProofFault> {
        for _ in 0..=MOST_BLANK_LINES {
            self.text.clear();
            self.number += 1;
            let mut input = self.input.take(self.longest as u64 + 1);
            let read = input.read_until(b'\n', &mut self.text);
            let length = read.map_err(|error| ProofFault::Unreadable(error.to_string()))?;
            self.bytes_read += length as u64;
            if length > self.longest {
                return Err(ProofFault::LineTooLong);
            }
            if self.bytes_read > MOST_PROOF_BYTES {
                return Err(ProofFault::TooLong);
            }
            if self.is_at_end() || !self.text().is_empty() {
                return Ok(());
            }
        }
        Err(ProofFault::TooManyBlankLines)
    }

    pub fn is_at_end(&self) -> bool {
        self.text.is_empty()
    }

    pub fn text(&self) -> &[u8] {
        self.text.trim_ascii()
    }

    pub fn fields(&self) -> impl Iterator<Item = &[u8]> {
        fields(&self.text)
    }

    /// The line's word, and its numbers.
    pub fn parse(&mut self) -> Result<(&str, &[i64]), ProofFault> {
        let mut fields = fields(&self.text);
        let word = fields.next().and_then(|word| str::from_utf8(word).ok());
        let word = word.filter(|word| WORDS.contains(word)).ok_or(ProofFault::UnknownWord)?;
        self.numbers.clear();
        for field in fields {
            self.numbers.push(number(field).ok_or(ProofFault::NotANumber)?);
        }
        Ok((word, &self.numbers))
    }
}

fn fields(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty())
}

pub(super) fn number<N: std::str::FromStr>(field: &[u8]) -> Option<N> {
    str::from_utf8(field).ok()?.parse().ok()
}

/// A number that stands for one of `count` nodes.
pub(super) fn node(number: i64, count: usize) -> Result<usize, ProofFault> {
    usize::try_from(number).ok().filter(|&node| node < count).ok_or(ProofFault::NoSuchNode(number))
}

/// The vertex that has this number in judge output.
pub(super) fn vertex(graph: &Graph, number: i64) -> Result<Vertex, ProofFault> {
    let rank = graph.names.rank_of_judge_number(number).ok_or(ProofFault::NoSuchVertex(number))?;
    Ok(graph.names.at_rank(rank))
}
