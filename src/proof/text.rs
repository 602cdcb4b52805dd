//! Checks a proof that is text: its heading, and that each case shows what it claims.

use std::io::BufRead;

use super::checked::{Checked, ClaimsChecker};
use super::connected::{self, EntranceLine};
use super::fault::ProofFault;
use super::lines::{Lines, number, vertex};
use super::reduced::Measure;
use crate::graph::Graph;
use crate::limits::{PROOF_LINE_BYTES, PROOF_LINE_BYTES_PER_VERTEX};
use crate::target::Target;

/// What one case of a proof is checked against.
#[derive(Clone, Copy)]
pub(crate) enum ProofSubject<'g> {
    Graph {
        graph: &'g Graph,
        target: Target,
        /// Whether the proof may choose the entrance of a component that has none.
        may_choose_entrance: bool,
    },
    /// A problem whose least cost is a formula, which the caller has worked out.
    Formula(u128),
}

/// The first line that fails.
#[derive(Clone, Debug)]
pub(crate) struct FailedLine {
    /// From 1.
    pub line: usize,
    pub text: String,
    /// The index of the case that was being read.
    pub case: usize,
    pub fault: ProofFault,
}

pub(crate) fn check(
    subjects: &[ProofSubject<'_>],
    input: &mut dyn BufRead,
) -> Result<Vec<Checked>, FailedLine> {
    let mut reader = ProofReader { lines: Lines::new(input), cases: Vec::new(), case_line: 0 };
    let Err(fault) = reader.read(subjects) else { return Ok(reader.cases) };
    let case = reader.cases.len();
    // A case that shows too little has no wrong line, apart from the one that makes the claim.
    if let ProofFault::TooWeak { claimed, .. } = fault {
        let text = format!("case {} needs {claimed}", case + 1);
        return Err(FailedLine { line: reader.case_line, text, case, fault });
    }
    let text = String::from_utf8_lossy(reader.lines.text()).into_owned();
    Err(FailedLine { line: reader.lines.number, text, case, fault })
}

struct ProofReader<'a> {
    lines: Lines<'a>,
    cases: Vec<Checked>,
    /// The line on which the current case began.
    case_line: usize,
}

impl ProofReader<'_> {
    fn read(&mut self, subjects: &[ProofSubject<'_>]) -> Result<(), ProofFault> {
        self.read_heading()?;
        for &subject in subjects {
            let case = self.read_case(subject)?;
            self.cases.push(case);
        }
        if self.lines.is_at_end() { Ok(()) } else { Err(ProofFault::ExtraCase) }
    }

    fn read_heading(&mut self) -> Result<(), ProofFault> {
        self.lines.advance().map_err(|fault| match fault {
            ProofFault::LineTooLong => ProofFault::NotAProof,
            other => other,
        })?;
        match self.lines.fields().collect::<Vec<_>>()[..] {
            [b"dragnet", b"proof", b"1"] => {}
            [b"dragnet", b"proof", _] => return Err(ProofFault::OtherVersion),
            _ => return Err(ProofFault::NotAProof),
        }
        self.lines.advance()
    }

    /// Starts on the case's first line, and ends on the line after its last.
    fn read_case(&mut self, subject: ProofSubject<'_>) -> Result<Checked, ProofFault> {
        let expected = self.cases.len() + 1;
        let needs = match self.lines.fields().collect::<Vec<_>>()[..] {
            [b"case", case, b"needs", needs] if number(case) == Some(expected) => {
                number(needs).ok_or(ProofFault::NotANumber)?
            }
            _ => return Err(ProofFault::CaseExpected(expected)),
        };
        self.case_line = self.lines.number;
        if let ProofSubject::Graph { graph, .. } = subject {
            self.lines.longest =
                PROOF_LINE_BYTES + PROOF_LINE_BYTES_PER_VERTEX * graph.vertex_count();
        }
        self.lines.advance()?;

        let is_pathwidth = self.lines.text() == b"pathwidth";
        let measure = if is_pathwidth { Measure::Pathwidth } else { Measure::Agents };
        if self.cases.first().is_some_and(|first| first.measure() != measure) {
            return Err(ProofFault::MixedMeasures);
        }
        if is_pathwidth && matches!(subject, ProofSubject::Graph { .. }) {
            self.lines.advance()?;
        }

        self.read_body(subject, measure, needs)?.lowered_to(needs)
    }

    fn read_body(
        &mut self,
        subject: ProofSubject<'_>,
        measure: Measure,
        needs: u128,
    ) -> Result<Checked, ProofFault> {
        if self.lines.text() == b"shape" {
            self.lines.advance()?;
            if !self.is_case_over() {
                return Err(ProofFault::Misplaced);
            }
            return Ok(match subject {
                ProofSubject::Graph { graph, target, .. } => {
                    Checked::by_shape(graph, target, measure)
                }
                ProofSubject::Formula(least) => Checked::by_formula(least),
            });
        }
        let ProofSubject::Graph { graph, may_choose_entrance, .. } = subject else {
            return Err(ProofFault::Misplaced);
        };
        if self.lines.fields().next() == Some(b"entrances") && measure == Measure::Agents {
            // No graph needs edges + 3 agents, so a higher claim may as well fail at that number.
            let agents = needs.min(graph.edge_count() as u128 + 3) as u32;
            return self.read_entrances(graph, may_choose_entrance, agents);
        }

        let mut claims = ClaimsChecker::new(graph, measure);
        while !self.is_case_over() {
            let (word, numbers) = self.lines.parse()?;
            claims.line(word, numbers);
            if claims.has_failed() {
                break;
            }
            self.lines.advance()?;
        }
        claims.finish()
    }

    fn read_entrances(
        &mut self,
        graph: &Graph,
        may_choose_entrance: bool,
        agents: u32,
    ) -> Result<Checked, ProofFault> {
        if graph.entrances().is_empty() && !may_choose_entrance {
            return Err(ProofFault::NoEntrances);
        }
        let (_, &[number]) = self.lines.parse()? else { return Err(ProofFault::Misplaced) };
        let entrance = vertex(graph, number)?;
        let mut part = connected::part_at(graph, graph.entrances(), entrance);
        if part.is_err() && may_choose_entrance {
            let with_chosen = [graph.entrances(), &[entrance]].concat();
            let chosen = connected::part_at(graph, &with_chosen, entrance);
            if chosen.as_ref().is_ok_and(|part| part.entrances().len() == 1) {
                part = chosen;
            }
        }
        let part = part.map_err(ProofFault::Connected)?;
        let lines = std::iter::from_fn(|| self.next_entrance_line(graph).transpose());
        Checked::by_entrances(&part, entrance, agents, lines)
    }

    /// Gives none at the end of the case.
    fn next_entrance_line(&mut self, graph: &Graph) -> Result<Option<EntranceLine>, ProofFault> {
        self.lines.advance()?;
        if self.is_case_over() {
            return Ok(None);
        }
        let (word, numbers) = self.lines.parse()?;
        let line = EntranceLine::read(graph, word, numbers);
        line.map(Some).ok_or(ProofFault::Connected(connected::EntranceFault::Malformed))
    }

    fn is_case_over(&self) -> bool {
        self.lines.fields().next().is_none_or(|word| word == b"case")
    }
}
