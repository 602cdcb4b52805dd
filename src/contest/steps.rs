//! Lists of steps as text. `lbm` and `arm` spell them with different letters, and frame them
//! differently.

use std::io::{self, Write};
use std::ops::Range;

use super::digits::{Digits, Spelled};
use super::output::{self, Failure};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::list;
use crate::formats::Tokens;
use crate::graph::{Graph, Names, Vertex};
use crate::rules::{self, Action, Board, Fault, Rules, Step};
use crate::target::Target;

#[derive(Clone, Copy)]
pub(super) struct Letters {
    land: u8,
    recall: u8,
    slide: u8,
}

impl Letters {
    pub fn of(target: Target) -> Self {
        match target {
            Target::Lbm => Self { land: b'L', recall: b'B', slide: b'M' },
            _ => Self { land: b'a', recall: b'r', slide: b'm' },
        }
    }
}

/// One case of a search, as far as it is well formed.
pub(super) struct StepList<'t> {
    letters: Letters,
    /// Until `judge`, each vertex stands for the one of that rank.
    steps: Vec<Step>,
    /// Stands before the first step.
    first: Tokens<'t>,
}

/// What a replay of a list found.
pub(super) struct Judged {
    pub agents: u32,
    pub steps: Vec<Step>,
    pub verdict: Result<(), Failure>,
}

impl<'t> StepList<'t> {
    pub fn new(tokens: &Tokens<'t>, target: Target, expected: usize) -> Self {
        let steps = Vec::with_capacity(expected.min(tokens.remaining() / 4));
        Self { letters: Letters::of(target), steps, first: tokens.clone() }
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Reads one more step, or tells that the next word is not the letter of one.
    #[inline(always)]
    pub fn read_step(
        &mut self,
        tokens: &mut Tokens<'t>,
        names: &Names,
    ) -> Result<bool, Diagnostic> {
        let &[letter] = tokens.word().as_bytes() else { return Ok(false) };
        let mut operand = || output::rank(tokens, names).map(Vertex::new);
        let step = if letter == self.letters.slide {
            Step::slide(operand()?, operand()?)
        } else if letter == self.letters.land {
            Step::land(operand()?)
        } else if letter == self.letters.recall {
            Step::recall(operand()?)
        } else {
            return Ok(false);
        };
        self.steps.push(step);
        Ok(true)
    }

    /// Replays what was read. `flaw` is what stopped the reading, and `tokens` stands there.
    pub fn judge(
        self,
        tokens: &Tokens<'_>,
        graph: &Graph,
        target: Target,
        flaw: Option<Diagnostic>,
    ) -> Judged {
        let mut steps = self.steps;
        // In a pass of its own, these scattered reads overlap.
        for step in &mut steps {
            *step = step.map(|rank| graph.names.at_rank(rank.get()));
        }
        let (agents, fault) = rules::replay(graph, Rules::of(target, graph), &steps);

        // A broken rule comes before a flaw further on, unless it takes the whole list to see it.
        let fault = fault.filter(|fault| flaw.is_none() || !shows_only_at_the_end(fault));
        let verdict = match (fault, flaw) {
            (Some(fault), _) => Err(placed(&fault, graph, self.first, tokens)),
            (None, Some(flaw)) => Err(Failure { error: flaw, step: Some(steps.len()) }),
            (None, None) => Ok(()),
        };
        Judged { agents, steps, verdict }
    }
}

fn shows_only_at_the_end(fault: &Fault) -> bool {
    matches!(fault, Fault::Unfinished(_) | Fault::Leak { left: Some(_), .. })
}

/// The fault in words, pointing at its step, or else at the end.
fn placed(fault: &Fault, graph: &Graph, first: Tokens<'_>, end: &Tokens<'_>) -> Failure {
    let error = fault.diagnostic(graph);
    let step = fault.step();
    let place = step.and_then(|step| places(first).nth(step));
    let error = match step.zip(place) {
        Some((step, place)) => error.at(end.source, place, format!("step {}", step + 1)),
        None => error.at(end.source, end.place(), "the steps end here"),
    };
    Failure { error, step }
}

/// Where each step from here on stands. Only errors and pictures need it, so it is not stored.
pub(super) fn places(mut tokens: Tokens<'_>) -> impl Iterator<Item = Range<usize>> {
    std::iter::repeat_with(move || {
        let operands = if tokens.word().eq_ignore_ascii_case("m") { 2 } else { 1 };
        let start = tokens.place().start;
        tokens.skip(operands);
        start..tokens.place().end
    })
}

pub(super) fn write(
    digits: &mut Digits<'_>,
    names: &Names,
    target: Target,
    steps: &[Step],
) -> io::Result<()> {
    let letters = Letters::of(target);
    let number = |v| names.judge_number(v) as u128;
    for step in steps {
        digits.make_room()?;
        let (letter, via, last) = match step.action() {
            Action::Land(v) => (letters.land, None, v),
            Action::Recall(v) => (letters.recall, None, v),
            Action::Move(from, to) => (letters.slide, Some(from), to),
        };
        digits.store(Spelled::letter(letter).with_space());
        if let Some(from) = via {
            digits.number(number(from), b' ');
        }
        digits.number(number(last), b'\n');
    }
    Ok(())
}

/// One step as the judge reads it.
pub(crate) fn step_text(names: &Names, target: Target, step: Step) -> String {
    spell_step(target, step, |v| names.judge_number(v).to_string())
}

/// One step in the target's letters, with its vertices as `spell` writes them.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn spell_step(target: Target, step: Step, spell: impl Fn(Vertex) -> String) -> String {
    let letters = Letters::of(target);
    match step.action() {
        Action::Land(v) => format!("{} {}", letters.land as char, spell(v)),
        Action::Recall(v) => format!("{} {}", letters.recall as char, spell(v)),
        Action::Move(from, to) => {
            format!("{} {} {}", letters.slide as char, spell(from), spell(to))
        }
    }
}

/// Writes each step's effect, up to the first that cannot be made.
pub(super) fn trace(
    out: &mut dyn Write,
    graph: &Graph,
    target: Target,
    steps: &[Step],
) -> io::Result<()> {
    let mut board = Board::new(graph);
    let names = &graph.names;
    let width = 3 + 2 * graph.vertex_count().to_string().len();
    writeln!(out, "{:>6}  {:width$}  agents  dirty  effect", "step", "")?;
    for (number, &step) in (1..).zip(steps) {
        let dirty_before = board.dirty_edges();
        let Ok(leaked) = board.play(step) else { break };
        let effect = match step.action() {
            _ if leaked => {
                let spoiled = board.spoiled().iter().map(|&(_, edge)| graph.show_edge(edge));
                format!("dirt comes back to {}", list(spoiled))
            }
            Action::Move(from, to) if board.dirty_edges() < dirty_before => {
                format!("cleans {} -- {}", names.show(from), names.show(to))
            }
            Action::Move(..) => "walks a clean edge".to_owned(),
            Action::Land(v) => format!("lands on {}", names.show(v)),
            Action::Recall(v) => format!("leaves {}", names.show(v)),
        };
        let text = step_text(names, target, step);
        let agents = board.agents();
        let dirty = board.dirty_edges();
        writeln!(out, "{number:>6}  {text:width$}  {agents:>6}  {dirty:>5}  {effect}")?;
        if leaked && target == Target::Arm {
            break;
        }
    }
    Ok(())
}
