//! The bounds on work and on memory that make every compilation end, and end with a message.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::diagnostic::{Code, Diagnostic};
use crate::limits;

/// Enough for any honest plan on a small instance, and spent in well under a second.
const BASE: u64 = 20_000_000;
const PER_PLAN_BYTE: u64 = 8;
const PER_VERTEX_OR_EDGE: u64 = 48;
/// Strategies that halve their regions visit each vertex once for each halving.
const PER_HALVING: u64 = 4;
/// Greedy strategies look over their frontier at each step, and on a map it is as long as the square
/// root of the size. The cap keeps an endless plan on a huge instance from running for minutes.
const PER_FRONTIER_VERTEX: u64 = 8;
const MOST_FOR_FRONTIERS: u64 = 80_000_000;
/// The work between two looks at whether the result is still wanted.
const RATION: u64 = 1 << 16;

/// The default, for a plan of this many bytes on an instance of this many vertices and edges.
pub(crate) fn usual(plan_bytes: usize, instance_size: u64) -> u64 {
    let halvings = u64::from(instance_size.max(1).ilog2());
    let for_visits = instance_size * (PER_VERTEX_OR_EDGE + PER_HALVING * halvings);
    let for_frontiers = instance_size * instance_size.isqrt() * PER_FRONTIER_VERTEX;
    BASE + PER_PLAN_BYTE * plan_bytes as u64 + for_visits + for_frontiers.min(MOST_FOR_FRONTIERS)
}

pub(crate) struct Fuel {
    granted: u64,
    /// The fuel left of the present ration.
    left: Cell<u64>,
    reserve: Cell<u64>,
    /// Another thread sets it to cut off the fuel, once nobody wants the result.
    abandoned: Option<Arc<AtomicBool>>,
    /// Memory that is held until all cases have run.
    kept_bytes: Cell<u64>,
    /// Memory that the running case held besides, when it was last measured.
    live_bytes: Cell<u64>,
}

impl Fuel {
    pub fn new(granted: u64, abandoned: Option<Arc<AtomicBool>>) -> Self {
        Self {
            granted,
            left: Cell::new(0),
            reserve: Cell::new(granted),
            abandoned,
            kept_bytes: Cell::new(0),
            live_bytes: Cell::new(0),
        }
    }

    pub fn used(&self) -> u64 {
        self.granted - self.reserve.get() - self.left.get()
    }

    #[inline]
    pub fn spend(&self, amount: usize) -> Result<(), Diagnostic> {
        let Some(left) = self.left.get().checked_sub(amount as u64) else {
            return self.draw_ration(amount as u64);
        };
        self.left.set(left);
        Ok(())
    }

    /// Counts memory that is never given back: steps, and printed lines.
    pub fn keep(&self, bytes: usize) -> Result<(), Diagnostic> {
        self.kept_bytes.set(self.kept_bytes.get() + bytes as u64);
        self.check_memory()
    }

    /// Takes a new measure of the rest of the plan's memory.
    pub fn set_live(&self, bytes: usize) -> Result<(), Diagnostic> {
        self.live_bytes.set(bytes as u64);
        self.check_memory()
    }

    /// The values of a case end with it.
    pub fn forget_live(&self) {
        self.live_bytes.set(0);
    }

    fn check_memory(&self) -> Result<(), Diagnostic> {
        let limit = self.granted.max(limits::HELD_BYTES);
        if self.kept_bytes.get() + self.live_bytes.get() <= limit {
            return Ok(());
        }
        let message = format!("the plan runs out of memory: its limit is {} MiB", limit >> 20);
        Err(Diagnostic::error(Code::Limit, message).help(format!(
            "look for a loop or a call that makes no progress, or for long lists; if all this is \
             meant, raise `--fuel` above {limit}, as each unit allows one byte"
        )))
    }

    #[cold]
    fn draw_ration(&self, amount: u64) -> Result<(), Diagnostic> {
        let is_abandoned = self.abandoned.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
        let available = self.left.get() + self.reserve.get();
        if is_abandoned || available < amount {
            let message =
                format!("the plan runs out of fuel: its limit is {} units of work", self.granted);
            return Err(Diagnostic::error(Code::Endless, message).help(
                "look for a loop or a call that makes no progress; if all this work is meant, raise `--fuel`",
            ));
        }
        let remaining = available - amount;
        self.left.set(remaining.min(RATION));
        self.reserve.set(remaining.saturating_sub(RATION));
        Ok(())
    }
}
