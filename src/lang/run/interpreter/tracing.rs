//! Reads the calls and variables in progress off the stack, for an error or for a trace.
//!
//! Depth 0 is the top level, and depth d is the call of `frames[d - 1]`.

use super::Interpreter;
use crate::diagnostic::words::{clip, clip_to, count};
use crate::diagnostic::{Diagnostic, Span};
use crate::lang::run::scopes::Variable;
use crate::lang::run::trace::EntryKind;
use crate::lang::run::value::Value;
use crate::lang::syntax::{Binder, Signature};

/// The innermost calls that an error shows, besides the outermost.
const SHOWN_CALLS: usize = 3;
/// The arguments of a call, and the loops within one, that are shown.
const SHOWN_VALUES: usize = 8;
/// The characters of a value, or of some arguments.
const WIDTH: usize = 80;

impl<'p> Interpreter<'_, 'p> {
    /// Adds a note for each call and each loop in progress, from the innermost.
    pub(super) fn with_calls_and_loops(&self, mut error: Diagnostic) -> Diagnostic {
        let innermost = self.frames.len();
        let calls = (1..=innermost).filter(|&depth| self.signature_at(depth).is_some()).count();
        let mut passed = 0;
        for depth in (0..=innermost).rev() {
            let is_shown = passed < SHOWN_CALLS || passed + 1 >= calls;
            if is_shown && !self.calls_itself_at(depth) {
                error = self.with_loops_at(depth, error);
            }
            let Some(signature) = self.signature_at(depth) else { continue };
            if is_shown {
                let (name, arguments) = (clip(&signature.name), self.arguments_at(depth));
                let place = self.place(self.frames[depth - 1].call);
                error = error.note(format!("in `{name}({arguments})`, called at {place}"));
            } else if passed == SHOWN_CALLS {
                error = error.note(format!("… {} …", count(calls - SHOWN_CALLS - 1, "more call")));
            }
            passed += 1;
        }
        error
    }

    /// The loops of a recursive call would only repeat the arguments of the next.
    fn calls_itself_at(&self, depth: usize) -> bool {
        let callee = self.frames.get(depth);
        depth > 0 && callee.is_some_and(|callee| callee.routine == self.frames[depth - 1].routine)
    }

    fn with_loops_at(&self, depth: usize, mut error: Diagnostic) -> Diagnostic {
        let loops = self.locals_at(depth).filter(|(variable, _)| variable.is_of_loop);
        for (variable, value) in loops.take(SHOWN_VALUES) {
            let (name, value) = (clip(variable.name), self.shown(value));
            let place = self.place(variable.span);
            error = error.note(format!("with `{name} = {value}`, in the loop at {place}"));
        }
        error
    }

    /// Gives the back end work that may make steps, and records their scope if a trace is wanted.
    #[inline]
    pub(super) fn traced<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let result = work(self);
        if let Some((recorder, steps)) = self.back_end.recorder()
            && let Some(shallowest) =
                recorder.start_run(self.code.statement_at(self.next - 1), steps)
        {
            self.record_from(shallowest);
        }
        result
    }

    #[cold]
    fn record_from(&mut self, shallowest: usize) {
        for depth in shallowest..=self.frames.len() {
            let entries = self.entries_at(depth);
            let Some((recorder, _)) = self.back_end.recorder() else { return };
            if recorder.cut_if_full() {
                return;
            }
            for (kind, name, value) in entries {
                recorder.add(depth, kind, &name, value);
            }
        }
        if let Some((recorder, _)) = self.back_end.recorder() {
            recorder.end_run();
        }
    }

    /// The call at this depth, and then its variables in the order of the text.
    fn entries_at(&self, depth: usize) -> Vec<(EntryKind, String, String)> {
        let mut entries = Vec::new();
        let variable = |kind, name: &str, value| (kind, clip(name), self.shown(value));
        if let Some(signature) = self.signature_at(depth) {
            let call = EntryKind::Call(self.frames[depth - 1].call);
            entries.push((call, clip(&signature.name), self.arguments_at(depth)));
            for (parameter, value) in signature.parameters.iter().zip(self.values_passed(depth)) {
                entries.push(variable(EntryKind::Variable, &parameter.name, value));
            }
        } else {
            for (binder, value) in self.globals_with_values() {
                entries.push(variable(EntryKind::Variable, &binder.name, value));
            }
        }
        let first_local = entries.len();
        for (local, value) in self.locals_at(depth) {
            let kind = if local.is_of_loop { EntryKind::LoopVariable } else { EntryKind::Variable };
            entries.push(variable(kind, local.name, value));
        }
        entries[first_local..].reverse();
        entries
    }

    /// The plan's own top-level variables, as far as they have been set.
    fn globals_with_values(&self) -> impl Iterator<Item = (&'p Binder, &Value)> {
        let named = self.code.scopes.globals.iter();
        named.map_while(|&(number, binder)| Some((binder, self.globals[number as usize].as_ref()?)))
    }

    fn base_at(&self, depth: usize) -> usize {
        self.frames.get(depth).map_or(self.base, |callee| callee.caller_base as usize)
    }

    /// `None` at the top level, and while a top-level variable is worked out.
    fn signature_at(&self, depth: usize) -> Option<&'p Signature> {
        self.code.routines[self.frames[depth.checked_sub(1)?].routine as usize].signature
    }

    fn values_passed(&self, depth: usize) -> &[Value] {
        let routine = &self.code.routines[self.frames[depth - 1].routine as usize];
        let base = self.base_at(depth);
        &self.stack[base + usize::from(routine.is_inner)..base + routine.argument_count()]
    }

    fn arguments_at(&self, depth: usize) -> String {
        let values = self.values_passed(depth).iter().take(SHOWN_VALUES);
        let shown: Vec<String> = values.map(|value| value.show(self.environment.names)).collect();
        clip_to(&shown.join(", "), WIDTH)
    }

    /// The variables of the blocks and loops at this depth, from the innermost.
    fn locals_at(&self, depth: usize) -> impl Iterator<Item = (&Variable<'p>, &Value)> {
        let next = self.frames.get(depth).map_or(self.next, |callee| callee.return_to);
        let routine = depth.checked_sub(1).map(|index| self.frames[index].routine as usize);
        let start = routine.map_or(0, |routine| self.code.routines[routine].start);
        let base = self.base_at(depth);
        // A function inside a block lies among that block's variables, which have another base.
        let own = self.code.scopes.at(next - 1).take_while(move |local| local.start >= start);
        own.filter_map(move |local| Some((local, self.stack.get(base + local.offset as usize)?)))
    }

    fn shown(&self, value: &Value) -> String {
        clip_to(&value.show(self.environment.names), WIDTH)
    }

    fn place(&self, span: Span) -> String {
        self.environment.sources().place(span).unwrap_or_default()
    }
}
