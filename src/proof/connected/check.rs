//! Checks that a part needs so many agents from its entrances. It does no search: the proof names
//! every position, and the checker looks one move beyond each.
//!
//! **Invariant.** With one agent fewer than is claimed, every position in `lost` is lost. A settled
//! position is added for one of two reasons, both proved in `docs/theory.md`:
//!
//! - Each of its moves leads to a position in `lost`, or to an unfinished one with no spare agent.
//! - It leads to a lost position whose guards it has all reached already (lemma 15).
//!
//! The claim holds once the start is lost.

use foldhash::{HashMap, HashSet};

use super::hanging::Hanging;
use super::part::Part;
use super::position::{EntrancePosition, Job};
use super::refutation::EntranceLine;
use crate::graph::{Graph, Vertex};
use crate::limits::MOST_STORED_BYTES;

/// The bytes that the hash set and the allocator take for each stored position, beside its key.
const BYTES_OF_AN_ENTRY: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntranceFault {
    /// The graph has no entrance here, or no edge at it.
    NoEntrance(Vertex),
    /// The line is none of `enter V`, `sweep U V`, `lost` and `lost N`.
    Malformed,
    /// The position has no such move.
    NoSuchMove,
    /// This move finishes the sweep.
    Wins(EntranceLine),
    /// This move leads to a position that has not been shown to be lost.
    Unanswered(EntranceLine),
    /// The lost position has a guard here, where the earlier one had not been.
    NewGuard(Vertex),
    /// The position was lost already.
    Repeats,
    /// It goes back past the start, or on after the start is lost.
    PastTheStart,
    /// The proof ends before the start is lost.
    Unfinished,
    TooLarge,
}

/// The component of `entrance`, which must be one of the `entrances` and have an edge.
pub(crate) fn part_at(
    graph: &Graph,
    entrances: &[Vertex],
    entrance: Vertex,
) -> Result<Part, EntranceFault> {
    let parts = Part::all_of(graph, &Hanging::of(graph, entrances), entrances);
    let has_it = |part: &Part| part.entrances().iter().any(|&at| part.vertex(at) == entrance);
    parts.into_iter().find(has_it).ok_or(EntranceFault::NoEntrance(entrance))
}

/// What storing this position counts toward `MOST_STORED_BYTES`.
pub(crate) fn stored_bytes(position: &EntrancePosition<'_>) -> usize {
    let dirt: u32 = position.guards().iter().map(|&guard| position.dirt(guard)).sum();
    BYTES_OF_AN_ENTRY + size_of::<u32>() * dirt as usize
}

fn jobs_by_line(part: &Part) -> HashMap<EntranceLine, Job> {
    let entries = part.entrances().iter().map(|&entrance| Job::Enter(entrance));
    let sweeps = part.junctions().flat_map(|junction| part.darts(junction)).map(Job::Sweep);
    entries.chain(sweeps).map(|job| (EntranceLine::of(part, job), job)).collect()
}

pub(crate) struct EntranceChecker<'a> {
    part: &'a Part,
    /// The job that each line of a move stands for.
    jobs: HashMap<EntranceLine, Job>,
    position: EntrancePosition<'a>,
    /// For each move from the start to `position`, the length of the history before it.
    path: Vec<usize>,
    lost: HashSet<Box<[u32]>>,
    stored: usize,
    start_is_lost: bool,
}

impl<'a> EntranceChecker<'a> {
    /// For the claim that `part` needs `agents`.
    pub fn new(part: &'a Part, agents: u32) -> Self {
        Self::at(part, EntrancePosition::start(part, agents.saturating_sub(1)))
    }

    /// For the claim that a settled position is lost. It must not be finished.
    pub fn at(part: &'a Part, start: EntrancePosition<'a>) -> Self {
        assert!(!start.is_finished(), "a finished position has no move either");
        Self {
            part,
            jobs: jobs_by_line(part),
            position: start,
            path: Vec::new(),
            lost: HashSet::default(),
            stored: 0,
            start_is_lost: false,
        }
    }

    pub fn line(&mut self, line: EntranceLine) -> Result<(), EntranceFault> {
        match line {
            _ if self.start_is_lost => Err(EntranceFault::PastTheStart),
            EntranceLine::Lost { earlier } => self.lose(earlier as usize),
            EntranceLine::Enter(_) | EntranceLine::Sweep(..) => self.advance(line),
        }
    }

    pub fn finish(&self) -> Result<(), EntranceFault> {
        if self.start_is_lost { Ok(()) } else { Err(EntranceFault::Unfinished) }
    }

    fn moves(&self) -> Vec<Job> {
        let mut moves = Vec::new();
        self.position.list_distinct_moves(&mut moves);
        moves
    }

    fn advance(&mut self, line: EntranceLine) -> Result<(), EntranceFault> {
        let is_move = |&job: &Job| self.position.has_spare() && self.position.is_open(job);
        let job = self.jobs.get(&line).copied().filter(is_move);
        self.path.push(self.position.history().len());
        self.play(job.ok_or(EntranceFault::NoSuchMove)?)
    }

    fn play(&mut self, job: Job) -> Result<(), EntranceFault> {
        self.position.play(job);
        if self.position.is_finished() {
            Err(EntranceFault::Wins(EntranceLine::of(self.part, job)))
        } else {
            Ok(())
        }
    }

    fn lose(&mut self, earlier: usize) -> Result<(), EntranceFault> {
        if !self.is_known_lost() {
            self.check_every_move()?;
        }
        let guards = self.position.guards().to_vec();
        let mut is_new = self.store()?;
        for _ in 0..earlier {
            self.position.undo_to(self.path.pop().ok_or(EntranceFault::PastTheStart)?);
            if let Some(&guard) = guards.iter().find(|&&guard| !self.position.is_reached(guard)) {
                return Err(EntranceFault::NewGuard(self.part.vertex(guard)));
            }
            is_new = self.store()?;
        }
        // Otherwise a short proof, gzipped, could keep the checker busy for ever.
        if !is_new {
            return Err(EntranceFault::Repeats);
        }
        match self.path.pop() {
            Some(length) => self.position.undo_to(length),
            None => self.start_is_lost = true,
        }
        Ok(())
    }

    fn check_every_move(&mut self) -> Result<(), EntranceFault> {
        let length = self.position.history().len();
        for job in self.moves() {
            self.play(job)?;
            if !self.is_known_lost() {
                return Err(EntranceFault::Unanswered(EntranceLine::of(self.part, job)));
            }
            self.position.undo_to(length);
        }
        Ok(())
    }

    /// With no spare agent there is no move. That loses, as `play` refuses a finished position.
    fn is_known_lost(&self) -> bool {
        !self.position.has_spare() || self.lost.contains(&self.key()[..])
    }

    /// Adds the position to `lost`, and tells whether it is new there.
    fn store(&mut self) -> Result<bool, EntranceFault> {
        self.stored += stored_bytes(&self.position);
        if self.stored > MOST_STORED_BYTES {
            return Err(EntranceFault::TooLarge);
        }
        Ok(self.lost.insert(self.key().into_boxed_slice()))
    }

    /// The dirt at the guards. It tells the position, since the part is connected: the rest of the
    /// dirt is all that can be reached from there without passing a guard.
    fn key(&self) -> Vec<u32> {
        let mut guards = self.position.guards().to_vec();
        guards.sort_unstable();
        let mut key = Vec::with_capacity(4 * guards.len());
        for guard in guards {
            let dirty = self.part.darts(guard).filter(|&dart| self.position.is_dirty(dart));
            key.extend(dirty.map(|dart| 2 * dart.get()));
            if self.position.has_dirty_trees(guard) {
                key.push(2 * guard.get() + 1);
            }
        }
        key
    }
}
