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
use crate::graph::Vertex;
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

    /// For a list or a tuple of this many items.
    #[inline]
    pub(super) fn announce_items(&mut self, count: usize) -> Result<(), Diagnostic> {
        self.announce(2 * LIST_OVERHEAD + size_of::<Value>() * count)
    }

    /// For the indexes of lists that have just been made.
    #[inline]
    pub(super) fn announce_indexes(&mut self) -> Result<(), Diagnostic> {
        let bytes = self.finder.take_new_bytes();
        self.announce(bytes)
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
        let vertices = self.environment.names.len();
        let bytes = match &value {
            Value::Path(vertices) | Value::Vertices(vertices) => own_bytes(vertices),
            Value::Tuple(_) | Value::Function(_) => 3 * LIST_OVERHEAD,
            // The parts of `components`, or the neighbours along some edges.
            Value::List(items) if Rc::strong_count(items) == 1 => {
                3 * LIST_OVERHEAD * items.len()
                    + size_of::<Vertex>() * items_in(items).min(vertices)
            }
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
        census.add_all(self.notes.iter().map(|(.., value)| value));
        for gathering in self.gatherings.iter().chain([&self.spare_gathering]) {
            census.bytes += gathering.held_bytes();
            census.add_all(gathering.values());
        }
        census.bytes += self.finder.held_bytes();
        census.add_all(self.finder.lists().chain(&self.all_edges));
        census.bytes
    }
}

/// The most that one flat list of these values takes, while it is being made.
pub(super) fn list_bytes(parts: &[Value]) -> usize {
    let length = |part: &Value| part.len().filter(|_| part.is_list()).unwrap_or(1);
    let items = parts.iter().map(length).fold(0, usize::saturating_add);
    items.saturating_mul(size_of::<Value>()).saturating_add(LIST_OVERHEAD)
}

fn items_in(values: &[Value]) -> usize {
    values.iter().map(|value| value.len().unwrap_or(1)).fold(0, usize::saturating_add)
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
    fn add_all<'v>(&mut self, values: impl IntoIterator<Item = &'v Value>) {
        let mut pending: Vec<&[Value]> = Vec::new();
        for value in values {
            pending.extend(self.add(value));
            while let Some(items) = pending.pop() {
                pending.extend(items.iter().filter_map(|item| self.add(item)));
            }
        }
    }

    /// Counts what a value points to, and gives the values in there that are still to be counted.
    fn add<'v>(&mut self, value: &'v Value) -> Option<&'v [Value]> {
        match value {
            Value::Path(vertices) | Value::Vertices(vertices) => {
                self.add_once(vertices, own_bytes(vertices));
            }
            Value::Shape(built) => {
                self.add_once(built, own_bytes(&built.shape.edges));
            }
            Value::Function(function) => {
                self.add_once(function, LIST_OVERHEAD + function.name.len());
            }
            Value::List(items) if self.add_once(items, own_bytes(items)) => return Some(items),
            Value::Tuple(tuple) if self.add_once(tuple, LIST_OVERHEAD) => {
                return self.add(&tuple.0);
            }
            _ => {}
        }
        None
    }

    /// Tells whether the allocation is new to the census.
    fn add_once<T>(&mut self, shared: &Rc<T>, bytes: usize) -> bool {
        let is_new =
            Rc::strong_count(shared) == 1 || self.counted.insert(Rc::as_ptr(shared).addr());
        if is_new {
            self.bytes += bytes;
        }
        is_new
    }
}
