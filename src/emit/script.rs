//! Collects the statements of one paragraph, and joins those that read better as one.

use crate::graph::{Names, Spelling, Vertex};
use crate::lang::syntax::{Expr, Statement, Verb};

/// The columns that the values of a list may take, so that a leak or a peak points at one line.
const LIST_WIDTH: usize = 63;
/// The columns of a line that a path fills, for telling how long a paragraph is.
const PATH_WIDTH: usize = 74;

/// How a `sweep subtree` names a region.
#[derive(Clone, Copy)]
pub(crate) enum Seed {
    Vertex(Vertex),
    Edge(Vertex, Vertex),
}

/// Statements that clean regions, and need every guard to stay until they end.
pub(crate) enum Regions {
    Named(Vec<Seed>),
    Spelled(Vec<Statement>),
}

enum Line {
    Release(Vec<Vertex>),
    Guard(Vec<Vertex>),
    Around(Vec<Vertex>),
    Path(Vec<Vertex>),
    Regions(Regions),
    Block(Vec<Vertex>, Regions),
    /// A statement that is never joined to another.
    Finished(Statement),
}

pub(crate) struct Script<'g> {
    names: &'g Names,
    lines: Vec<Line>,
    /// About how many lines of text those are.
    length: usize,
    /// The columns that the last list takes.
    list_width: usize,
    /// Whether an agent of the last `guard` has gone on to other work, which a block would forbid.
    has_freed_a_guard: bool,
}

impl<'g> Script<'g> {
    pub fn new(names: &'g Names) -> Self {
        Self { names, lines: Vec::new(), length: 0, list_width: 0, has_freed_a_guard: false }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    pub fn statement_count(&self) -> usize {
        self.lines.len()
    }

    /// Adds statements as they are.
    pub fn extend(&mut self, statements: Vec<Statement>) {
        for statement in statements {
            self.push(Line::Finished(statement));
        }
    }

    /// Whether the last statement is a `sweep around`, which one more name would not lengthen.
    pub fn ends_with_around(&self) -> bool {
        matches!(self.lines.last(), Some(Line::Around(_)))
    }

    fn push(&mut self, line: Line) {
        self.lines.push(line);
        self.length += 1;
        self.list_width = 0;
    }

    fn pop(&mut self) -> Option<Line> {
        self.length = self.length.saturating_sub(1);
        self.list_width = LIST_WIDTH;
        self.lines.pop()
    }

    fn width(&self, v: Vertex) -> usize {
        let name = match self.names.spelling(v) {
            Spelling::Number(number) => itoa::Buffer::new().format(number).len(),
            Spelling::Word(_) => self.names.written(v).chars().count(),
        };
        name + ", ".len()
    }

    fn ends_with_guard_on(&self, v: Vertex) -> bool {
        matches!(self.lines.last(), Some(Line::Guard(guards)) if guards[..] == [v])
    }

    pub fn release(&mut self, v: Vertex) {
        match self.lines.last_mut() {
            Some(Line::Release(vertices)) => vertices.push(v),
            _ => self.push(Line::Release(vec![v])),
        }
    }

    pub fn guard(&mut self, v: Vertex) {
        match self.lines.last_mut() {
            Some(Line::Guard(vertices)) => vertices.push(v),
            _ => self.push(Line::Guard(vec![v])),
        }
        self.has_freed_a_guard = false;
    }

    /// For a caller whose next statement takes the agent on `v`. If its `guard` has only just been
    /// written, it is not needed; if regions were swept since, it becomes their block.
    pub fn leave_spare(&mut self, v: Vertex) {
        if self.ends_with_guard_on(v) {
            self.pop();
        } else if matches!(&self.lines[..], [.., Line::Guard(guards), Line::Regions(_)] if guards[..] == [v])
        {
            self.make_block();
        }
    }

    pub fn around(&mut self, v: Vertex) {
        // `sweep around` takes the agent who has just come, or lands one.
        self.leave_spare(v);
        let width = self.width(v);
        match self.lines.last_mut() {
            Some(Line::Around(vertices)) if self.list_width + width <= LIST_WIDTH => {
                vertices.push(v)
            }
            _ => self.push(Line::Around(vec![v])),
        }
        self.list_width += width;
    }

    /// `takes_the_guard` says that the path leaves by the last dirty edge of its first vertex.
    pub fn path(&mut self, path: &[Vertex], takes_the_guard: bool) {
        if takes_the_guard {
            self.leave_spare(path[0]);
        }
        let width: usize = path.iter().map(|&v| self.width(v) + "->".len()).sum();
        match self.lines.last_mut() {
            Some(Line::Path(earlier)) if earlier.last() == path.first() => {
                earlier.extend(&path[1..])
            }
            _ => self.push(Line::Path(path.to_vec())),
        }
        self.length += width / PATH_WIDTH;
    }

    /// `is_finished` tells the guards who have no dirt left once the regions are clean.
    pub fn regions(&mut self, regions: Regions, is_finished: impl Fn(Vertex) -> bool) {
        let mut width = 0;
        match &regions {
            Regions::Named(seeds) => {
                width = seeds.iter().map(|&seed| self.seed_width(seed)).sum();
            }
            Regions::Spelled(statements) => self.length += statements.len(),
        }
        let regions = match (self.lines.last_mut(), regions) {
            (Some(Line::Regions(Regions::Named(earlier))), Regions::Named(seeds))
                if self.list_width + width <= LIST_WIDTH =>
            {
                earlier.extend(seeds);
                self.list_width += width;
                None
            }
            (_, regions) => Some(regions),
        };
        if let Some(regions) = regions {
            self.push(Line::Regions(regions));
            self.list_width = width;
        }
        let [.., Line::Guard(guards), Line::Regions(_)] = &self.lines[..] else { return };
        let finished = guards.iter().filter(|&&v| is_finished(v)).count();
        if finished == guards.len() && !self.has_freed_a_guard {
            self.make_block();
        } else if finished > 0 {
            self.has_freed_a_guard = true;
        }
    }

    /// Adds statements that clean trees hanging on `v`, in a block that guards `v`. A blockless guard
    /// that was just written for `v` moves after the block.
    pub fn block_on(&mut self, v: Vertex, statements: Vec<Statement>) {
        self.length += statements.len();
        let has_just_come = self.ends_with_guard_on(v);
        if has_just_come {
            self.pop();
        }
        match self.lines.last_mut() {
            Some(Line::Block(guards, Regions::Spelled(earlier))) if guards[..] == [v] => {
                earlier.extend(statements);
            }
            _ => self.push(Line::Block(vec![v], Regions::Spelled(statements))),
        }
        if has_just_come {
            self.guard(v);
        }
    }

    /// Makes one block of the last two lines, a `guard` and some regions.
    fn make_block(&mut self) {
        let (Some(Line::Regions(regions)), Some(Line::Guard(guards))) = (self.pop(), self.pop())
        else {
            unreachable!("the caller has matched these two lines");
        };
        self.push(Line::Block(guards, regions));
    }

    fn seed_width(&self, seed: Seed) -> usize {
        match seed {
            Seed::Vertex(v) => self.width(v),
            Seed::Edge(from, to) => self.width(from) + self.width(to) + "->".len(),
        }
    }

    /// Gives the statements, and starts again.
    pub fn take(&mut self) -> Vec<Statement> {
        let names = self.names;
        let act = |verb, vertices: Vec<Vertex>| {
            Statement::act(verb, vertices.into_iter().map(|v| Expr::vertex(names, v)))
        };
        let mut statements = Vec::new();
        for line in self.lines.drain(..) {
            match line {
                Line::Release(vertices) => statements.push(act(Verb::Release, vertices)),
                Line::Guard(vertices) => statements.push(act(Verb::Guard, vertices)),
                Line::Around(vertices) => statements.push(act(Verb::Around, vertices)),
                Line::Path(path) => {
                    statements.push(Statement::act(Verb::Sweep, [Expr::path(names, path)]));
                }
                Line::Finished(statement) => statements.push(statement),
                Line::Regions(regions) => statements.extend(regions.into_statements(names)),
                Line::Block(guards, regions) => {
                    statements
                        .push(act(Verb::Guard, guards).with_block(regions.into_statements(names)));
                }
            }
        }
        self.length = 0;
        statements
    }
}

impl Regions {
    fn into_statements(self, names: &Names) -> Vec<Statement> {
        let written = |seed| match seed {
            Seed::Vertex(v) => Expr::vertex(names, v),
            Seed::Edge(from, to) => Expr::path(names, [from, to]),
        };
        match self {
            Self::Named(seeds) => {
                vec![Statement::act(Verb::Subtree, seeds.into_iter().map(written))]
            }
            Self::Spelled(statements) => statements,
        }
    }
}
