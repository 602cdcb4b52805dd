//! What `test` and `snapshot` share: many plans, examined on all cores and held to their snapshots.
//!
//! `project` sorts the paths that were given into groups, and names each plan's snapshot. `examine`
//! runs one plan, and `repeat` words the command that shows a failure again. `keeper` then decides
//! what becomes of the snapshot, a plan at a time and in order, and `report` is the result as JSON.

mod examine;
mod keeper;
mod project;
mod repeat;
pub(super) mod report;

use std::collections::BTreeMap;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc;
use std::thread;

use super::Stop;
use crate::limits;
use crate::solve::parallel::thread_count;
pub(super) use examine::{Examined, Examiner, LineRun, Lines, runner};
pub(super) use keeper::{Keeper, Policy, Settled, State};
pub(super) use project::{Group, groups};

/// One plan may have most of the trials, so each may use more than its share of the cores.
const THREADS_PER_CORE: usize = 4;

/// Works on several items at once, and hands `take` each result as soon as all before it are done.
/// `work` is told how many threads it may use.
pub(super) fn in_order<T: Sync, R: Send>(
    items: &[T],
    threads: Option<usize>,
    work: impl Fn(&T, usize) -> R + Sync,
    mut take: impl FnMut(&T, R) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let cores = thread_count(threads.unwrap_or(0));
    let workers = cores.min(items.len()).max(1);
    let share = cores.min(THREADS_PER_CORE * cores / workers);
    let next = AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for _ in 0..workers {
            let (sender, next, work) = (sender.clone(), &next, &work);
            let drain = move || {
                loop {
                    let index = next.fetch_add(1, Relaxed);
                    let Some(item) = items.get(index) else { break };
                    if sender.send((index, work(item, share))).is_err() {
                        break;
                    }
                }
            };
            let _ = thread::Builder::new()
                .stack_size(limits::TRIAL_STACK_BYTES)
                .spawn_scoped(scope, drain);
        }
        drop(sender);
        let mut done = BTreeMap::new();
        for (index, item) in items.iter().enumerate() {
            while !done.contains_key(&index)
                && let Ok((finished, result)) = results.recv()
            {
                done.insert(finished, result);
            }
            // If the system had no thread to give, this one does the work.
            take(item, done.remove(&index).unwrap_or_else(|| work(item, 1)))?;
        }
        Ok(())
    })
}
