//! The game from entrances on a reduced part, for a fixed number of agents.
//!
//! A position is the junctions that have been reached, and the chains and trees that are clean. A
//! reached junction with dirt holds a *guard*. Every other agent can walk to wherever it is wanted,
//! so the guards alone decide which jobs can be afforded.
//!
//! A *greedy step* is an affordable job that leaves no more guards, in this position or in any
//! later one: a guard leaves by its last dirty chain, a chain between two guards is swept, or a
//! guard's trees are cleaned. It never turns a won position into a lost one (lemma 18 in `docs/theory.md`). A position that has none left is *settled*, and
//! there the only choice is which new junction to reach, and how.

use std::ops::Range;

use super::part::{Dart, Junction, Part};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Job {
    /// An agent comes in at an entrance that has not been reached.
    Enter(Junction),
    /// An agent sweeps a dirty chain from a reached end.
    Sweep(Dart),
    /// All the trees that hang on a reached junction are cleaned.
    Trees(Junction),
}

/// A job that was done.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Done {
    pub job: Job,
    /// The junction that it was the first to reach, or `NONE`.
    pub reached: Junction,
}

#[derive(Clone, Copy)]
struct Spot {
    /// The dirty darts from here, and one more for dirty trees.
    dirt: u32,
    /// Its index in `guards`, while it has a guard.
    index: u32,
    is_reached: bool,
    has_dirty_trees: bool,
}

#[derive(Clone)]
pub(crate) struct EntrancePosition<'p> {
    part: &'p Part,
    agents: u32,
    spots: Vec<Spot>,
    is_clean: Vec<bool>,
    guards: Vec<Junction>,
    reached_count: usize,
    /// The guards that have dirty trees.
    guards_with_trees: Vec<Junction>,
    history: Vec<Done>,
    /// While settling: junctions whose guard may be down to its last chain.
    changed: Vec<Junction>,
    /// While settling: the numbers of the darts of newly reached junctions, which may lead to other
    /// reached ones. They are looked at only while an agent is spare, so that a move which puts the
    /// last agent on a hub does not pay for the hub's edges.
    unscanned: Vec<Range<u32>>,
}

impl<'p> EntrancePosition<'p> {
    /// All is dirty, and nobody has come in.
    pub fn start(part: &'p Part, agents: u32) -> Self {
        let spot = |junction| {
            let has_dirty_trees = part.needs(junction).has_trees();
            let dirt = part.darts(junction).len() as u32 + u32::from(has_dirty_trees);
            Spot { dirt, index: 0, is_reached: false, has_dirty_trees }
        };
        Self {
            part,
            agents,
            spots: part.junctions().map(spot).collect(),
            is_clean: vec![false; part.chain_count()],
            guards: Vec::new(),
            reached_count: 0,
            guards_with_trees: Vec::new(),
            history: Vec::new(),
            changed: Vec::new(),
            unscanned: Vec::new(),
        }
    }

    /// The start, or for a part with a source, the settled position after its opening: the source has
    /// been reached and all its chains swept, whatever that cost. It must have no loop and no trees.
    pub fn first(part: &'p Part, agents: u32) -> Self {
        let mut position = Self::start(part, agents);
        if !part.has_source {
            return position;
        }
        let source = part.entrances()[0];
        for job in [Job::Enter(source)].into_iter().chain(part.darts(source).map(Job::Sweep)) {
            position.apply(job);
            position.note_consequences();
        }
        position.settle();
        position
    }

    pub fn agents(&self) -> u32 {
        self.agents
    }

    /// In no fixed order.
    pub fn guards(&self) -> &[Junction] {
        &self.guards
    }

    pub fn is_reached(&self, junction: Junction) -> bool {
        self.spots[junction].is_reached
    }

    pub fn has_dirty_trees(&self, junction: Junction) -> bool {
        self.spots[junction].has_dirty_trees
    }

    pub fn is_dirty(&self, dart: Dart) -> bool {
        !self.is_clean[self.part.course(dart).chain]
    }

    /// The dirty darts from a junction, and one more for dirty trees.
    pub fn dirt(&self, junction: Junction) -> u32 {
        self.spots[junction].dirt
    }

    pub fn is_finished(&self) -> bool {
        self.guards.is_empty() && self.reached_count == self.part.junction_count()
    }

    /// Whether some agent is no guard. A settled position without one has no move.
    pub fn has_spare(&self) -> bool {
        (self.guards.len() as u32) < self.agents
    }

    /// Whether the job is still to be done, and starts on ground that has been reached.
    pub fn is_open(&self, job: Job) -> bool {
        match job {
            Job::Enter(entrance) => !self.is_reached(entrance),
            Job::Sweep(dart) => self.is_dirty(dart) && self.is_reached(self.part.course(dart).from),
            Job::Trees(junction) => self.has_dirty_trees(junction) && self.is_reached(junction),
        }
    }

    /// The agents at work during an open job, guards included.
    pub fn cost(&self, job: Job) -> u32 {
        let guards = self.guards.len() as u32;
        match job {
            Job::Enter(_) => guards + 1,
            Job::Sweep(dart) if self.dirt(self.part.course(dart).from) == 1 => guards,
            Job::Sweep(_) => guards + 1,
            Job::Trees(at) if self.dirt(at) == 1 => guards - 1 + self.part.needs(at).with_guard(),
            Job::Trees(at) => guards + self.part.needs(at).beside_guard(),
        }
    }

    pub fn can_afford(&self, job: Job) -> bool {
        self.cost(job) <= self.agents
    }

    /// Adds to `moves` every job that a settled position can afford.
    pub fn list_moves(&self, moves: &mut Vec<Job>) {
        if !self.has_spare() {
            return;
        }
        for &guard in &self.guards {
            let dirty = self.part.darts(guard).filter(|&dart| self.is_dirty(dart));
            moves.extend(dirty.map(Job::Sweep));
        }
        let unused = self.part.entrances().iter().filter(|&&entrance| !self.is_reached(entrance));
        moves.extend(unused.map(|&entrance| Job::Enter(entrance)));
    }

    /// The same, with one move for all the chains between the same two junctions. Each leaves as
    /// many guards as the others, and if an agent is then spare, greedy steps sweep them all.
    pub fn list_distinct_moves(&self, moves: &mut Vec<Job>) {
        let first = moves.len();
        self.list_moves(moves);
        let is_parallel =
            |job: &mut Job| matches!(*job, Job::Sweep(dart) if self.part.course(dart).is_parallel);
        moves.extract_if(first.., is_parallel).for_each(drop);
    }

    /// In a settled position, does a job and then every greedy step.
    pub fn play(&mut self, job: Job) {
        debug_assert!(self.can_afford(job));
        self.apply(job);
        self.note_consequences();
        self.settle();
    }

    fn settle(&mut self) {
        while let Some(job) = self.greedy_step() {
            self.apply(job);
            self.note_consequences();
        }
        self.unscanned.clear();
    }

    /// Notes the greedy steps that the latest job may have made possible.
    fn note_consequences(&mut self) {
        let Some(&Done { job, reached }) = self.history.last() else { return };
        match job {
            Job::Enter(junction) | Job::Trees(junction) => self.changed.push(junction),
            Job::Sweep(dart) => {
                let course = self.part.course(dart);
                self.changed.extend([course.from, course.to]);
            }
        }
        if reached != Junction::NONE {
            self.unscanned.push(self.part.dart_numbers(reached));
        }
    }

    fn greedy_step(&mut self) -> Option<Job> {
        while let Some(junction) = self.changed.pop() {
            if self.dirt(junction) == 1 && !self.has_dirty_trees(junction) {
                return self.part.darts(junction).find(|&dart| self.is_dirty(dart)).map(Job::Sweep);
            }
        }
        while self.has_spare()
            && let Some(darts) = self.unscanned.last_mut()
        {
            let Some(dart) = darts.next_back().map(Dart::new) else {
                self.unscanned.pop();
                continue;
            };
            if self.is_dirty(dart) && self.is_reached(self.part.course(dart).to) {
                return Some(Job::Sweep(dart));
            }
        }
        let affordable =
            self.guards_with_trees.iter().filter(|&&at| self.can_afford(Job::Trees(at)));
        affordable.max_by_key(|&&at| self.spots[at].index).map(|&at| Job::Trees(at))
    }

    /// Does an open job and nothing else, whatever it costs.
    pub fn apply(&mut self, job: Job) {
        debug_assert!(self.is_open(job));
        let mut reached = Junction::NONE;
        match job {
            Job::Enter(entrance) => {
                reached = entrance;
                self.reach(entrance);
            }
            Job::Sweep(dart) => {
                let course = self.part.course(dart);
                if !self.is_reached(course.to) {
                    reached = course.to;
                    self.reach(course.to);
                }
                self.is_clean[course.chain] = true;
                self.remove_dirt(course.from);
                self.remove_dirt(course.to);
            }
            Job::Trees(junction) => {
                self.spots[junction].has_dirty_trees = false;
                self.forget_trees(junction);
                self.remove_dirt(junction);
            }
        }
        self.history.push(Done { job, reached });
    }

    pub fn history(&self) -> &[Done] {
        &self.history
    }

    /// Makes a copy cheaper. What was done so far can no longer be undone.
    pub fn forget_history(&mut self) {
        self.history.clear();
    }

    /// Undoes jobs until the history has this length.
    pub fn undo_to(&mut self, length: usize) {
        while self.history.len() > length
            && let Some(Done { job, reached }) = self.history.pop()
        {
            match job {
                Job::Enter(_) => {}
                Job::Sweep(dart) => {
                    let course = self.part.course(dart);
                    self.is_clean[course.chain] = false;
                    self.restore_dirt(course.from);
                    self.restore_dirt(course.to);
                }
                Job::Trees(junction) => {
                    self.spots[junction].has_dirty_trees = true;
                    self.guards_with_trees.push(junction);
                    self.restore_dirt(junction);
                }
            }
            if reached != Junction::NONE {
                self.unreach(reached);
            }
        }
    }

    fn reach(&mut self, junction: Junction) {
        self.spots[junction].is_reached = true;
        self.reached_count += 1;
        if self.has_dirty_trees(junction) {
            self.guards_with_trees.push(junction);
        }
        self.post_guard(junction);
    }

    fn unreach(&mut self, junction: Junction) {
        self.spots[junction].is_reached = false;
        self.reached_count -= 1;
        if self.has_dirty_trees(junction) {
            self.forget_trees(junction);
        }
        self.release_guard(junction);
    }

    fn forget_trees(&mut self, junction: Junction) {
        let index = self.guards_with_trees.iter().rposition(|&guard| guard == junction);
        self.guards_with_trees.swap_remove(index.expect("the junction had a guard and trees"));
    }

    fn remove_dirt(&mut self, junction: Junction) {
        self.spots[junction].dirt -= 1;
        if self.dirt(junction) == 0 {
            self.release_guard(junction);
        }
    }

    fn restore_dirt(&mut self, junction: Junction) {
        if self.dirt(junction) == 0 {
            self.post_guard(junction);
        }
        self.spots[junction].dirt += 1;
    }

    fn post_guard(&mut self, junction: Junction) {
        self.spots[junction].index = self.guards.len() as u32;
        self.guards.push(junction);
    }

    fn release_guard(&mut self, junction: Junction) {
        let index = self.spots[junction].index;
        self.guards.swap_remove(index as usize);
        if let Some(&moved) = self.guards.get(index as usize) {
            self.spots[moved].index = index;
        }
    }
}
