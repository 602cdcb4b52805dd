//! Holds a judge output to the rules, and places its first fault in the text.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use super::answer::Answer;
use super::instance::{Case, Instance};
use super::marks::Marks;
use super::output::{self, Failure};
use super::{arm, lbm, signs, steps, tour};
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::formats::Tokens;
use crate::formats::text::{Spaces, decode};
use crate::target::Target;

pub(crate) struct Graded<'a> {
    pub instance: &'a Instance,
    /// Empty if the bytes were not text.
    pub source: Arc<Source>,
    /// Up to and including the case that failed, as far as it could be read.
    pub answers: Vec<Answer>,
    pub failure: Option<Failure>,
    /// Where each case starts in the text.
    starts: Vec<usize>,
    signs: Option<signs::output::ClaimedSum>,
}

impl<'a> Graded<'a> {
    /// Whatever the bytes hold, the result is a verdict.
    pub fn read(
        instance: &'a Instance,
        name: &str,
        bytes: Vec<u8>,
        encoding: Option<&str>,
    ) -> Self {
        match decode(name, bytes, encoding, Spaces::Ascii) {
            Ok(text) => {
                let mut graded = Self::ungraded(instance, text.source);
                graded.failure = graded.grade().err();
                graded
            }
            Err(error) => Self::unreadable(instance, name, error),
        }
    }

    pub fn unreadable(instance: &'a Instance, name: &str, error: Diagnostic) -> Self {
        Self { failure: Some(error.into()), ..Self::ungraded(instance, Source::new(name, "")) }
    }

    fn ungraded(instance: &'a Instance, source: Arc<Source>) -> Self {
        Self {
            instance,
            source,
            answers: Vec::new(),
            failure: None,
            starts: Vec::new(),
            signs: None,
        }
    }

    fn grade(&mut self) -> Result<(), Failure> {
        let source = Arc::clone(&self.source);
        let mut tokens = Tokens::new(&source);
        let cases = self.instance.case_count();
        let target = self.instance.target;
        for (index, case) in self.instance.cases().enumerate() {
            self.starts.push(source.text.len() - tokens.remaining());
            let (answer, verdict) = match case {
                Case::Search(graph) if target == Target::Lbm => {
                    lbm::output::grade(&mut tokens, graph)
                }
                Case::Search(graph) => arm::output::grade(&mut tokens, graph),
                Case::Tour(city) => tour::output::grade(&mut tokens, city),
                Case::Signs(rooms) => signs::output::grade(&mut tokens, rooms, &mut self.signs),
            };
            self.answers.push(answer);
            if let Err(mut failure) = verdict {
                if cases > 1 {
                    failure.error = failure.error.note(format!("in case {} of {cases}", index + 1));
                }
                return Err(failure);
            }
        }
        Ok(output::end(&mut tokens)?)
    }

    /// The vertex of the first sign that breaks a rule.
    #[cfg(feature = "view")]
    pub fn refused_sign(&self) -> Option<crate::graph::Vertex> {
        self.signs.as_ref()?.refused_at
    }

    pub fn costs(&self) -> Vec<u128> {
        self.answers.iter().map(Answer::cost).collect()
    }

    /// `reference` gives the best known cost of each case. It is asked only when it matters.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn award(&self, reference: impl FnOnce() -> Vec<u128>) -> Marks {
        let error = self.failure.as_ref().map(|failure| &failure.error);
        if let Some(verdict) = &self.signs {
            return signs::score::award(verdict, error, reference().iter().sum());
        }
        if let Some(error) = error {
            return Marks::nothing(error);
        }
        let costs = self.costs();
        match self.instance.case(0) {
            Case::Tour(city) => tour::output::award(city.len(), costs[0] as usize),
            _ if self.instance.target == Target::Lbm => lbm::score::award(&costs, &reference()),
            _ => arm::score::award(&costs, &reference()),
        }
    }

    /// The score in the judge's own terms. Under `arm` a wrong output has none.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn score_words(&self, marks: &Marks) -> Option<String> {
        match self.instance.target {
            Target::Lbm | Target::Signs => Some(format!("score {}%", marks.score)),
            Target::Tour => Some(format!("score {} of {}", marks.score, tour::rules::FULL_SCORE)),
            Target::Arm => self.failure.is_none().then(|| format!("score {}", marks.score)),
        }
    }

    /// For an output that keeps the rules and still gets nothing, as signs that are not the best do.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn warning(&self, marks: &Marks) -> Option<Diagnostic> {
        let verdict = self.signs.as_ref()?;
        if self.failure.is_some() || marks.is_full() {
            return None;
        }
        let message = format!("the signs are valid, but the judge answers {}", marks.feedback);
        let place = verdict.claim.place.clone();
        Some(Diagnostic::warning(Code::NotBest, message).at(&self.source, place, ""))
    }

    /// Where each step, route or sign of a case stands in the text, in the order written. Each comes
    /// with its index: that of the step, of the route's building, or of the sign's vertex.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn places(&self, case: usize) -> Vec<(usize, Range<usize>)> {
        let mut tokens = Tokens::starting_at(&self.source, self.starts[case]);
        match (self.instance.case(case), &self.answers[case]) {
            (_, Answer::Tour { routes }) => tour::output::places(tokens, routes),
            (Case::Signs(rooms), Answer::Signs { toward, .. }) => {
                signs::output::places(tokens, rooms, toward)
            }
            (_, answer) => {
                if self.instance.target == Target::Lbm {
                    tokens.skip(lbm::output::HEADER_WORDS);
                }
                steps::places(tokens).take(answer.steps().len()).enumerate().collect()
            }
        }
    }

    /// Writes a line for each step, route or sign, up to the first that cannot be made.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn trace(&self, out: &mut dyn Write) -> io::Result<()> {
        for (number, (case, answer)) in (1..).zip(self.instance.cases().zip(&self.answers)) {
            if self.instance.case_count() > 1 {
                writeln!(out, "case {number}")?;
            }
            case.trace(out, self.instance.target, answer)?;
        }
        Ok(())
    }
}
