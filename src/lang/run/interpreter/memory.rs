//! Keeps a running plan within its limit on memory.
//!
//! Lists are shared and freed silently, so the memory in use is not tracked but measured, as a garbage
//! collector would. Each instruction that can allocate first announces an upper bound. When those add
//! up to the allowance, all that is live is measured, and the allowance starts again.
//!
//! Invariant: the memory in use is at most the last measure plus the allowance. The allowance is a
//! share of that measure, so measuring costs a constant for each byte announced.

use std::rc::Rc;

use foldhash::HashSet;

use super::Interpreter;
use crate::diagnostic::Diagnostic;
use crate::lang::run::value::Value;

/// The allowance is this many bytes, or this fraction of the last measure if that is more.
const LEAST_ALLOWANCE: usize = 64 << 20;
const ALLOWANCE_DIVISOR: usize = 4;
/// What a list or a path takes besides its items: its counts, its `Vec`, and two allocations' headers.
const LIST_OVERHEAD: usize = 64;
/// The most that a back end keeps for one statement, and for each vertex or unit of fuel in it.
const BYTES_PER_STATEMENT: usize = 160;
const BYTES_PER_VERTEX: usize = 12;

impl Interpreter<'_, '_> {
    /// Fails if the plan has no room for this many more bytes.
    #[inline]
    pub(super) fn announce(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        match self.allowance.checked_sub(bytes) {
            Some(left) => self.allowance = left,
            None => self.renew_allowance(bytes)?,
        }
        Ok(())
    }

    /// For a list or a path that is to be made of the top `count` values.
    #[inline]
    pub(super) fn announce_list_of(&mut self, count: usize) -> Result<(), Diagnostic> {
        self.announce(list_bytes(self.top(count)))
    }

    /// For a statement whose operands are the top `count` values.
    #[inline]
    pub(super) fn announce_statement_of(&mut self, count: usize) -> Result<(), Diagnostic> {
        self.announce(BYTES_PER_STATEMENT + BYTES_PER_VERTEX * items_in(self.top(count)))
    }

    /// Gives the back end work whose memory is known only afterwards, from the fuel that it took.
    #[inline]
    pub(super) fn metered<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let before = self.environment.fuel.used();
        let result = work(self)?;
        let spent = self.environment.fuel.used() - before;
        self.announce(BYTES_PER_VERTEX.saturating_mul(spent as usize))?;
        Ok(result)
    }

    /// Pushes a value that has just been made, and is no larger than the instance or the plan's text.
    #[inline]
    pub(super) fn push_new(&mut self, value: Value) -> Result<(), Diagnostic> {
        let bytes = match &value {
            Value::Path(vertices) | Value::Vertices(vertices) => own_bytes(vertices),
            _ => 0,
        };
        self.stack.push(value);
        self.announce(bytes)
    }

    #[cold]
    fn renew_allowance(&mut self, wanted: usize) -> Result<(), Diagnostic> {
        let live = self.live_bytes();
        self.allowance = LEAST_ALLOWANCE.max(live / ALLOWANCE_DIVISOR);
        self.environment.fuel.set_live(live.saturating_add(wanted))
    }

    fn live_bytes(&self) -> usize {
        let mut census = Census::default();
        census.bytes += size_of_val(&self.stack[..]) + size_of_val(&self.frames[..]);
        census.bytes += size_of_val(&self.notes[..]) + size_of_val(&self.path[..]);
        census.bytes += self.action.held_bytes() + self.back_end.held_bytes();
        census.add_all(&self.stack);
        census.add_all(self.globals.iter().flatten());
        census.add_all(self.notes.iter().map(|(_, value)| value));
        for gathering in self.gatherings.iter().chain([&self.spare_gathering]) {
            census.bytes += gathering.held_bytes();
            census.add_all(gathering.values());
        }
        for list in self.membership.lists() {
            census.add_once(list);
        }
        census.bytes
    }
}

/// The most that one flat list of these values takes, while it is being made.
pub(super) fn list_bytes(parts: &[Value]) -> usize {
    LIST_OVERHEAD + size_of::<Value>() * items_in(parts)
}

fn items_in(values: &[Value]) -> usize {
    values.iter().map(|value| value.len().unwrap_or(1)).sum()
}

fn own_bytes<T>(list: &[T]) -> usize {
    LIST_OVERHEAD + size_of_val(list)
}

/// Adds up the memory that values point to.
#[derive(Default)]
struct Census {
    bytes: usize,
    /// The addresses of the shared lists that have been counted.
    counted: HashSet<usize>,
}

impl Census {
    /// A list holds no lists, so this goes two levels deep at most.
    fn add_all<'v>(&mut self, values: impl IntoIterator<Item = &'v Value>) {
        for value in values {
            match value {
                Value::Path(vertices) | Value::Vertices(vertices) => {
                    self.add_once(vertices);
                }
                Value::List(items) if self.add_once(items) => self.add_all(items.as_slice()),
                _ => {}
            }
        }
    }

    /// Tells whether the list is new to the census.
    fn add_once<T>(&mut self, list: &Rc<Vec<T>>) -> bool {
        let is_new = Rc::strong_count(list) == 1 || self.counted.insert(Rc::as_ptr(list).addr());
        if is_new {
            self.bytes += own_bytes(list);
        }
        is_new
    }
}
