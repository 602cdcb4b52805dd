//! Passes on what an exhaustive search does as the lines of a proof, if one is wanted.

use crate::solve::ProofSink;

#[derive(Default)]
pub(super) struct Trace<'s> {
    sink: Option<&'s mut dyn ProofSink>,
    /// Steps in a row that lose at once. They share a line.
    known: Vec<i64>,
    numbers: Vec<i64>,
}

impl<'s> Trace<'s> {
    pub fn to(sink: &'s mut dyn ProofSink) -> Self {
        Self { sink: Some(sink), ..Self::default() }
    }

    pub fn is_wanted(&self) -> bool {
        self.sink.is_some()
    }

    pub fn has_failed(&self) -> bool {
        self.sink.as_ref().is_some_and(|sink| sink.has_failed())
    }

    #[inline]
    pub fn known(&mut self, step: usize) {
        if self.is_wanted() {
            self.known.push(step as i64);
        }
    }

    #[inline]
    pub fn line(&mut self, word: &str, nodes: &[usize]) {
        let Some(sink) = &mut self.sink else { return };
        if !self.known.is_empty() {
            sink.line("known", &self.known);
            self.known.clear();
        }
        self.numbers.clear();
        self.numbers.extend(nodes.iter().map(|&node| node as i64));
        sink.line(word, &self.numbers);
    }
}
