//! Writes the lines of a proof. Nothing here is trusted.

use std::io::{self, Write};

/// The first line of every proof.
pub(crate) const HEADING: &str = "dragnet proof 1";

const BUFFER_BYTES: usize = 1 << 16;

/// Where the lines of a proof go: into a file, or straight to the checker.
pub(crate) trait ProofSink {
    fn line(&mut self, word: &str, numbers: &[i64]);

    /// Whether more lines would be in vain, so that a long search can give up.
    fn has_failed(&self) -> bool;
}

/// It keeps the first error for [`Self::finish`], so that a search can write as it goes.
pub(crate) struct ProofWriter<'a> {
    out: &'a mut dyn Write,
    buffer: Vec<u8>,
    error: Option<io::Error>,
}

impl<'a> ProofWriter<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        let mut writer = Self { out, buffer: Vec::new(), error: None };
        writer.word(HEADING);
        writer
    }

    /// `number` counts from 1.
    pub fn case(&mut self, number: usize, needs: u128) {
        self.word(&format!("case {number} needs {needs}"));
    }

    /// A line with no numbers.
    pub fn word(&mut self, word: &str) {
        self.line(word, &[]);
    }

    /// Makes [`Self::finish`] fail, as the proof cannot be completed.
    pub fn fail(&mut self, why: &str) {
        self.error.get_or_insert_with(|| io::Error::other(why.to_owned()));
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.send();
        match self.error {
            Some(error) => Err(error),
            None => self.out.flush(),
        }
    }

    fn send(&mut self) {
        if self.error.is_none() {
            self.error = self.out.write_all(&self.buffer).err();
        }
        self.buffer.clear();
    }
}

impl ProofSink for ProofWriter<'_> {
    fn line(&mut self, word: &str, numbers: &[i64]) {
        self.buffer.extend_from_slice(word.as_bytes());
        let mut digits = itoa::Buffer::new();
        for &number in numbers {
            self.buffer.push(b' ');
            self.buffer.extend_from_slice(digits.format(number).as_bytes());
        }
        self.buffer.push(b'\n');
        if self.buffer.len() >= BUFFER_BYTES {
            self.send();
        }
    }

    fn has_failed(&self) -> bool {
        self.error.is_some()
    }
}
