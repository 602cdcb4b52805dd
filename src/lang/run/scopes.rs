//! The names of the variables at each address, as a debugger's table has them.
//!
//! Instructions know a variable only by its offset. Errors and traces look its name up here.

use crate::diagnostic::Span;
use crate::lang::syntax::Binder;

/// A `let` inside a block, or the variable of a loop.
pub(super) struct Variable<'p> {
    pub name: &'p str,
    pub span: Span,
    /// From the base of its call.
    pub offset: u32,
    pub is_of_loop: bool,
    /// The address of the first instruction at which it has a value.
    pub start: u32,
    /// How many variables were in scope before it.
    slot: usize,
    /// The index of the one that was the innermost before it.
    outer: Option<usize>,
}

#[derive(Default)]
pub(super) struct Scopes<'p> {
    /// The plan's own top-level variables, with their numbers, in the order of the text.
    pub globals: Vec<(u32, &'p Binder)>,
    variables: Vec<Variable<'p>>,
    /// The index of the innermost variable, by the first address of each run.
    innermost: Vec<(u32, Option<usize>)>,
}

impl<'p> Scopes<'p> {
    pub fn begin(
        &mut self,
        start: u32,
        binder: &'p Binder,
        slot: usize,
        offset: u32,
        is_of_loop: bool,
    ) {
        let (name, span) = (&*binder.name, binder.span);
        let outer = self.latest();
        self.innermost.push((start, Some(self.variables.len())));
        self.variables.push(Variable { name, span, offset, is_of_loop, start, slot, outer });
    }

    /// From this address on, only the first `slots` variables are in scope.
    pub fn end(&mut self, address: u32, slots: usize) {
        let mut innermost = self.latest();
        while let Some(index) = innermost.filter(|&index| self.variables[index].slot >= slots) {
            innermost = self.variables[index].outer;
        }
        if innermost != self.latest() {
            self.innermost.push((address, innermost));
        }
    }

    fn latest(&self) -> Option<usize> {
        self.innermost.last().and_then(|&(_, index)| index)
    }

    /// From the innermost outward.
    pub fn at(&self, address: u32) -> impl Iterator<Item = &Variable<'p>> {
        let run = self.innermost.partition_point(|&(first, _)| first <= address);
        let innermost = run.checked_sub(1).and_then(|run| self.innermost[run].1);
        let indices = std::iter::successors(innermost, |&index| self.variables[index].outer);
        indices.map(|index| &self.variables[index])
    }
}
