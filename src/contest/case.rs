//! What can be done with a case, whatever its problem. Each method only chooses the folder.

use std::io::{self, Write};

use super::answer::{Answer, Solved};
use super::digits::Digits;
use super::instance::Case;
use super::{arm, lbm, signs, steps, tour};
use crate::emit::lift;
use crate::graph::Vertex;
use crate::lang::syntax::Statement;
use crate::solve::Bound;
use crate::target::Target;

/// Writes the answer to each case, one after the other.
pub(crate) fn write_answers<'a>(
    mut out: impl Write,
    target: Target,
    answers: impl Iterator<Item = (Case<'a>, &'a Answer)>,
) -> io::Result<()> {
    let mut digits = Digits::new(&mut out);
    for (case, answer) in answers {
        digits.make_room()?;
        case.write(&mut digits, target, answer)?;
    }
    digits.finish()
}

impl<'a> Case<'a> {
    /// Empty, except in `signs`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn homes(self) -> &'a [Vertex] {
        match self {
            Self::Signs(rooms) => &rooms.homes,
            _ => &[],
        }
    }

    /// The length of an edge, where the cost depends on it: in `signs`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn weight(self, u: Vertex, v: Vertex) -> Option<u128> {
        match self {
            Self::Signs(rooms) => Some(rooms.length_between(u, v)),
            _ => None,
        }
    }

    fn write(self, digits: &mut Digits<'_>, target: Target, answer: &Answer) -> io::Result<()> {
        match (self, answer) {
            (_, Answer::Search { agents, steps }) if target == Target::Lbm => {
                lbm::output::write(digits, self.names(), *agents, steps)
            }
            (_, Answer::Tour { routes }) => tour::output::write(digits, routes),
            (Self::Signs(rooms), Answer::Signs { total, toward }) => {
                signs::output::write(digits, rooms, *total, toward)
            }
            _ => arm::output::write(digits, self.names(), answer.steps()),
        }
    }

    /// The best plan, for the problems that need no search: `tour` and `signs`.
    pub fn solve_by_rule(self) -> Option<Solved> {
        match self {
            Self::Search(_) => None,
            Self::Tour(city) => Some(tour::solve::solve(city)),
            Self::Signs(rooms) => Some(signs::solve::solve(rooms)),
        }
    }

    /// The least cost, for the same problems.
    pub fn bound_by_rule(self) -> Option<Bound> {
        match self {
            Self::Search(_) => None,
            Self::Tour(city) => Some(tour::solve::bound(city)),
            Self::Signs(rooms) => Some(signs::solve::bound(rooms)),
        }
    }

    /// For the same problems, the rest of a plan whose opening gave `answer` and cut some edges.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn finish_by_rule(self, answer: &Answer, is_cut: &[bool]) -> Vec<Statement> {
        match (self, answer) {
            (Self::Tour(city), _) => tour::solve::solve(city).statements,
            (Self::Signs(rooms), Answer::Signs { toward, .. }) => {
                signs::solve::finish(rooms, toward, is_cut)
            }
            _ => Vec::new(),
        }
    }

    /// Statements that cost no more than a valid answer.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn lift(self, answer: &Answer) -> Vec<Statement> {
        match (self, answer) {
            (Self::Search(graph), _) => lift::search(graph, answer.steps()),
            (Self::Tour(city), Answer::Tour { routes }) => tour::solve::lift(city, routes),
            (Self::Signs(rooms), Answer::Signs { toward, .. }) => signs::solve::lift(rooms, toward),
            _ => Vec::new(),
        }
    }

    /// Writes the effect of each step, route or sign, up to the first that cannot be made.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn trace(self, out: &mut dyn Write, target: Target, answer: &Answer) -> io::Result<()> {
        match (self, answer) {
            (Self::Search(graph), _) => steps::trace(out, graph, target, answer.steps()),
            (Self::Tour(city), Answer::Tour { routes }) => tour::output::trace(out, city, routes),
            (Self::Signs(rooms), Answer::Signs { toward, .. }) => {
                signs::output::trace(out, rooms, toward)
            }
            _ => Ok(()),
        }
    }

    /// Gives `line` each step, route or sign as text, with its key in the source map. Snapshots
    /// store these lines.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn list(self, target: Target, answer: &Answer, mut line: impl FnMut(usize, &str)) {
        let names = self.names();
        match answer {
            Answer::Search { steps, .. } => {
                for (index, &step) in steps.iter().enumerate() {
                    line(index, &steps::step_text(names, target, step));
                }
            }
            Answer::Tour { routes } => {
                for (start, route) in routes.iter().enumerate() {
                    line(start, &tour::output::route_text(route));
                }
            }
            Answer::Signs { toward, .. } => {
                for v in names.in_order().filter(|&v| toward[v] != Vertex::NONE) {
                    line(v.index(), &names.show_path(&[v, toward[v]]));
                }
            }
        }
    }

    /// Gives `piece` a text that tells the case from any other, however its file is laid out.
    /// Snapshots store its hash, so it must never change.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn describe(self, mut piece: impl FnMut(&str)) {
        let names = self.names();
        let mut line = String::new();
        for v in names.in_order() {
            line.clear();
            line += &names.written(v);
            if let Self::Tour(city) = self {
                let letter = |w| if city.is_red(v.get() as tour::Building, w) { 'R' } else { 'B' };
                line.extend((0..v.get() as tour::Building).map(letter));
            }
            for w in self.graph().map(|graph| graph.neighbours(v)).unwrap_or_default() {
                line.extend([" ", itoa::Buffer::new().format(names.rank(w))]);
            }
            line.push('\n');
            piece(&line);
        }
        if let Self::Signs(rooms) = self {
            piece(&names.show_path(&rooms.homes));
            for &[u, v] in &rooms.listed {
                let length = rooms.length_between(u, v);
                piece(&format!("\n{} {} {length}", names.rank(u), names.rank(v)));
            }
        }
        piece("\n");
    }
}
