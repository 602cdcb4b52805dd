//! Which names are in reach, while a plan is read from top to bottom.

use std::collections::HashMap;

use super::ast::{Binding, InReach};
use crate::diagnostic::Span;

#[derive(Default)]
pub(super) struct Scope<'t> {
    /// Each variable's bindings, the innermost last.
    variables: HashMap<&'t str, Vec<Binding>>,
    /// Where each function inside a block is defined, and how many local variables were in reach
    /// there. The innermost is last.
    functions: HashMap<&'t str, Vec<(Span, usize)>>,
    /// The names that end with their blocks, in the order of the text.
    local_variables: Vec<&'t str>,
    local_functions: Vec<&'t str>,
    globals: u32,
}

/// How many local names there were at some point of the text.
#[derive(Clone, Copy)]
pub(super) struct Height {
    variables: usize,
    functions: usize,
}

impl<'t> Scope<'t> {
    pub fn look_up(&self, name: &str) -> Binding {
        let innermost = self.variables.get(name).and_then(|bindings| bindings.last());
        innermost.copied().unwrap_or(Binding::Free)
    }

    pub fn local_function(&self, name: &str) -> Option<Span> {
        self.functions.get(name)?.last().map(|&(definition, _)| definition)
    }

    /// What a call of this name may mean. A function hides the variables that are older than it.
    pub fn in_reach(&self, name: &str) -> InReach {
        let function = self.functions.get(name).and_then(|functions| functions.last());
        let variable = match (self.look_up(name), function) {
            (Binding::Local(slot), Some(&(_, older))) if slot as usize >= older => {
                Binding::Local(slot)
            }
            (_, Some(_)) => Binding::Free,
            (binding, None) => binding,
        };
        InReach { function: function.map(|&(definition, _)| definition), variable }
    }

    pub fn has_variables(&self) -> bool {
        self.globals > 0 || !self.local_variables.is_empty()
    }

    pub fn bind_local(&mut self, name: &'t str) -> Binding {
        let binding = Binding::Local(self.local_variables.len() as u32);
        self.local_variables.push(name);
        self.variables.entry(name).or_default().push(binding);
        binding
    }

    pub fn bind_global(&mut self, name: &'t str) -> Binding {
        let binding = Binding::Global(self.globals);
        self.globals += 1;
        self.variables.entry(name).or_default().push(binding);
        binding
    }

    pub fn bind_local_function(&mut self, name: &'t str, definition: Span) {
        self.local_functions.push(name);
        self.functions.entry(name).or_default().push((definition, self.local_variables.len()));
    }

    pub fn height(&self) -> Height {
        Height { variables: self.local_variables.len(), functions: self.local_functions.len() }
    }

    /// The height that a block ends at, whose head was read since `before`. A function outlives its
    /// own block.
    pub fn height_after_block(&self, before: Height) -> Height {
        Height { functions: self.local_functions.len(), ..before }
    }

    /// Forgets the local names that were bound since then.
    pub fn unwind(&mut self, height: Height) {
        for name in self.local_variables.drain(height.variables..) {
            self.variables.get_mut(name).and_then(Vec::pop);
        }
        for name in self.local_functions.drain(height.functions..) {
            self.functions.get_mut(name).and_then(Vec::pop);
        }
    }
}
