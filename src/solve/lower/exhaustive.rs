//! Decides whether some layout stays within a limit, by a depth-first search that can pause.
//!
//! A *position* is a set of placed nodes. It is *lost* if no way to place the rest stays within the
//! limit. The search tries the steps from a position, and when all of them lose, so does it.
//!
//! Invariant: every position in the table is lost, and so is every step in a level's `lost` set.
//! Lowering the limit keeps that true. Here is all that the search skips, and why it may. The
//! lemmas are proved in `docs/theory.md`.
//!
//! | it skips | because | lemma |
//! |---|---|---|
//! | all but a *greedy step*, one that reaches at most one node | taking it at once makes no later step dearer | 10 |
//! | all but a step that is a *commitment* | the same; see `commitment` | 9 |
//! | all but a *hanging tree* that fits | it is a commitment; see `hanging` | 12 |
//! | a child whose boundary cannot grow | after its greedy steps, no step is within the limit | 10 |
//! | a position that reaches the same nodes as one in the table | it is the same position | 11 |
//! | a step that lost earlier on the way here, and could have come first | it leads where the lost step could have led | 13 |
//! | the image of a lost step under a symmetry of the position | it is the same step by another name | 14 |
//!
//! The checker repeats each of these skips or reads it from the proof, and so does not trust this
//! file. Two modes skip more, and prove nothing about the whole graph: a `source` fixes the first
//! step, and `keep_to_one_front` tries only steps at or next to the boundary.
//!
//! The table and the greedy steps are those of Coudert, Mazauric and Nisse. Lemma 13 is Chu and
//! Stuckey's "old move". It is what lets a symmetry pay: a step that is lost at the start stays
//! lost for several levels.

use std::cmp::Reverse;

use super::commitment::partners;
use super::hanging::HangingTree;
use super::symmetry::Colouring;
use super::table::Table;
use super::trace::Trace;
use super::tuning::PASSES_BEFORE_SYMMETRY;
use crate::limits::MOST_SEARCHED_NODES;
use crate::proof::{Bits, Multigraph, StepRules, TracePosition, with_images};
use crate::solve::budget::Budget;
use crate::solve::reduced::Junction;

pub(crate) enum Finding {
    /// This layout is within the limit.
    Enough(Vec<Junction>),
    TooFew,
    Undecided,
}

/// A search, whatever the size of its sets.
pub(super) trait Resumable: Send + Sync {
    /// From now on, tries only steps at or next to the boundary. That is far quicker on a sparse
    /// graph, but breaks the invariant: `TooFew` then proves nothing.
    fn keep_to_one_front(&mut self);

    /// Searches until the budget runs out. `limit` must not rise from one call to the next.
    fn run(&mut self, limit: u32, budget: &mut Budget, trace: &mut Trace) -> Finding;
}

/// A search of a connected graph, unless it is too large. Every layout must start with `source`.
pub(super) fn search(
    graph: Multigraph,
    source: Option<usize>,
    table_bytes: usize,
) -> Option<Box<dyn Resumable>> {
    debug_assert!(graph.is_connected());
    Some(match graph.len() {
        0..=64 => Box::new(Search::<1>::new(graph, source, table_bytes)),
        65..=128 => Box::new(Search::<2>::new(graph, source, table_bytes)),
        129..=256 => Box::new(Search::<4>::new(graph, source, table_bytes)),
        257..=512 => Box::new(Search::<8>::new(graph, source, table_bytes)),
        513..=MOST_SEARCHED_NODES => Box::new(Search::<16>::new(graph, source, table_bytes)),
        _ => return None,
    })
}

#[derive(Clone, Copy)]
enum Move {
    Step(usize),
    /// Places the hanging tree of this index.
    Tree(usize),
}

/// A move, and the position after it and its greedy steps.
#[derive(Clone, Copy)]
struct Child<const W: usize> {
    by: Move,
    position: TracePosition<W>,
}

/// A position on the way from the start to the current one.
struct Level<const W: usize> {
    position: TracePosition<W>,
    /// The steps that are known to lose from here.
    lost: Bits<W>,
    /// Its untried children are `children[first_child..]`, once the levels below are gone.
    first_child: usize,
    /// The child that is being tried, and the search's work when that began.
    trying: Option<(Child<W>, u64)>,
    /// Whether its one child is a commitment.
    is_committed: bool,
    /// False once this level, or one above, has turned out to have no symmetry.
    may_be_symmetric: bool,
}

struct Search<const W: usize> {
    graph: Multigraph,
    source: Option<usize>,
    has_one_front: bool,
    steps: StepRules<W>,
    trees: Vec<HangingTree<W>>,
    nogoods: Table<W>,
    levels: Vec<Level<W>>,
    /// The untried children of each level, the most promising last.
    children: Vec<Child<W>>,
    /// The work so far, apart from that on symmetries. It does not depend on the pauses.
    work: u64,
}

impl<const W: usize> Resumable for Search<W> {
    fn keep_to_one_front(&mut self) {
        self.has_one_front = true;
    }

    fn run(&mut self, limit: u32, budget: &mut Budget, trace: &mut Trace) -> Finding {
        if limit != self.steps.limit {
            assert!(limit < self.steps.limit, "nogoods do not hold at a higher limit");
            self.restart(limit);
        }
        while budget.has_work() && !trace.has_failed() {
            let Some(level) = self.levels.last_mut() else { return Finding::TooFew };
            let work_before = self.work;
            if self.children.len() == level.first_child {
                self.leave(budget, trace);
            } else if let Some(child) = self.children.pop() {
                level.trying = Some((child, self.work));
                if child.position.unplaced.is_empty() {
                    // It stays untried, so that asking again gives the same answer.
                    self.children.push(child);
                    return Finding::Enough(self.layout());
                }
                self.try_child(child, trace);
            }
            budget.spend((self.work - work_before) as usize);
        }
        if self.levels.is_empty() { Finding::TooFew } else { Finding::Undecided }
    }
}

impl<const W: usize> Search<W> {
    fn new(graph: Multigraph, source: Option<usize>, table_bytes: usize) -> Self {
        let steps = StepRules::new(&graph, u32::MAX);
        Self {
            trees: HangingTree::all(&steps, source),
            graph,
            source,
            has_one_front: false,
            steps,
            nogoods: Table::new(table_bytes),
            levels: Vec::new(),
            children: Vec::new(),
            work: 0,
        }
    }

    fn restart(&mut self, limit: u32) {
        self.steps.limit = limit;
        self.levels.clear();
        self.children.clear();
        let start = self.steps.start();
        let first_steps = self.source.map_or(start.unplaced, |source| Bits::from_iter([source]));
        let mut level = self.expand(start, first_steps);
        level.may_be_symmetric = true;
        self.levels.push(level);
    }

    fn spend(&mut self, fixed: usize, set_operations: usize) {
        self.work += (fixed + set_operations * (2 + W)) as u64;
    }

    /// The steps of a move.
    fn nodes<'a>(&'a self, by: &'a Move) -> &'a [usize] {
        match by {
            Move::Step(v) => std::slice::from_ref(v),
            Move::Tree(index) => &self.trees[*index].order,
        }
    }

    /// Gives the position after a move and its greedy steps, and the nodes that were looked at.
    #[inline]
    fn after(
        &self,
        position: &TracePosition<W>,
        by: Move,
        mut appended: impl FnMut(usize),
    ) -> (TracePosition<W>, usize) {
        let mut next = *position;
        for &v in self.nodes(&by) {
            debug_assert!(self.steps.cost(&next, v) <= self.steps.limit);
            self.steps.append(&mut next, v);
            appended(v);
        }
        let looked_at = self.steps.take_greedy_steps(&mut next, position.reached, appended);
        (next, looked_at)
    }

    /// Lists the children of a position: a commitment if it has one, or else those of its
    /// `candidates` that are within the limit.
    fn expand(&mut self, position: TracePosition<W>, candidates: Bits<W>) -> Level<W> {
        let first_child = self.children.len();
        let mut level = Level {
            position,
            lost: Bits::EMPTY,
            first_child,
            trying: None,
            is_committed: false,
            may_be_symmetric: false,
        };
        let limit = self.steps.limit;
        self.spend(60, self.trees.len() / 2 + candidates.len() as usize);

        if let Some(index) = self.trees.iter().position(|tree| tree.fits(&position, limit)) {
            self.add_child(&position, Move::Tree(index));
            level.is_committed = true;
            return level;
        }
        let must_be_near = self.has_one_front && position.boundary > 0;
        for v in candidates.members() {
            let is_too_far = must_be_near && (self.steps.near[v] & position.reached).is_empty();
            if is_too_far || self.steps.cost(&position, v) > limit {
                continue;
            }
            let child = self.add_child(&position, Move::Step(v));
            if partners(&self.steps, &position, &child).is_some() {
                self.children.drain(first_child..self.children.len() - 1);
                level.is_committed = true;
                return level;
            }
        }
        self.children[first_child..]
            .sort_by_key(|child| Reverse((child.position.boundary, child.position.unplaced.len())));
        level
    }

    fn add_child(&mut self, parent: &TracePosition<W>, by: Move) -> TracePosition<W> {
        let (position, looked_at) = self.after(parent, by, |_| {});
        self.spend(90, looked_at);
        self.children.push(Child { by, position });
        position
    }

    /// Goes down to a child of the last level, unless it is seen at once to be lost.
    fn try_child(&mut self, child: Child<W>, trace: &mut Trace) {
        let parent = self.levels.len() - 1;
        let opened = if self.is_known_lost(&child) { None } else { self.open(&child) };
        match (opened, child.by) {
            (Some(level), _) => {
                trace.line("try", self.nodes(&child.by));
                self.levels.push(level);
            }
            (None, Move::Step(v)) => {
                trace.known(v);
                self.levels[parent].lost.insert(v);
            }
            (None, Move::Tree(_)) => {
                trace.line("try", self.nodes(&child.by));
                trace.line("lost", &[]);
            }
        }
    }

    fn is_known_lost(&mut self, child: &Child<W>) -> bool {
        if self.steps.is_full(&child.position) {
            return true;
        }
        let placed = self.levels[self.levels.len() - 1].position.unplaced - child.position.unplaced;
        let has_taken_lost_step = !self.inherited(child, placed).is_empty();
        if has_taken_lost_step {
            return true;
        }
        self.spend(60, 0);
        self.nogoods.contains(child.position.reached)
    }

    /// The level for a child of the last level. Gives none if every step from it is known to lose.
    fn open(&mut self, child: &Child<W>) -> Option<Level<W>> {
        let lost = self.inherited(child, child.position.unplaced);
        let mut level = self.expand(child.position, child.position.unplaced - lost);
        level.lost = lost;
        level.may_be_symmetric = self.levels[self.levels.len() - 1].may_be_symmetric;
        (self.children.len() > level.first_child).then_some(level)
    }

    /// Those of the last level's lost steps that are in `among`, and still lose at its child (lemma 13).
    fn inherited(&mut self, child: &Child<W>, among: Bits<W>) -> Bits<W> {
        let Move::Step(v) = child.by else { return Bits::EMPTY };
        let parent = &self.levels[self.levels.len() - 1];
        let lost = parent.lost & among;
        let still_lost = self.steps.still_lost(&parent.position, v, lost);
        self.spend(0, lost.len() as usize);
        still_lost
    }

    /// The last level has no child left, so it is lost. Records that, and tells its parent.
    fn leave(&mut self, budget: &mut Budget, trace: &mut Trace) {
        let Some(level) = self.levels.pop() else { return };
        match level.trying {
            Some((child, _)) if level.is_committed && trace.is_wanted() => {
                let partners = partners(&self.steps, &level.position, &child.position);
                debug_assert!(partners.is_some());
                trace.line("commit", &partners.unwrap_or_default());
            }
            _ => trace.line("lost", &[]),
        }
        let Some(parent) = self.levels.last_mut() else { return };
        self.nogoods.insert(level.position.reached);

        if let Some((Child { by: Move::Step(v), .. }, work_before)) = parent.trying {
            parent.lost.insert(v);
            let pass = (self.graph.size() + 20 * self.graph.len()) as u64;
            let work = self.work - work_before;
            let was_costly = work > PASSES_BEFORE_SYMMETRY * pass;
            if was_costly && parent.may_be_symmetric && self.children.len() > parent.first_child {
                self.skip_images_of(v, work, budget, trace);
            }
        }
        self.spend(80, 0);
    }

    /// Drops the last level's children that a symmetry shows to be like its lost step `v`. Refuting that
    /// took `work`, so each symmetry saves as much, and no more is spent on looking for the next.
    fn skip_images_of(&mut self, v: usize, work: u64, budget: &mut Budget, trace: &mut Trace) {
        let Some(level) = self.levels.last_mut() else { return };
        let reached = level.position.reached;
        let colouring = Colouring::new(&self.graph, |node| reached.has(node), budget);

        // Twins reach the same nodes, and lemma 13 deals with them already.
        let kind = |node| (colouring.colour(node), self.steps.near[node] - reached);
        let mut kinds: Vec<_> = level.position.unplaced.members().map(kind).collect();
        kinds.sort_unstable();
        kinds.dedup();
        level.may_be_symmetric = kinds.windows(2).any(|pair| pair[0].0 == pair[1].0);

        let mut untried = self.children.split_off(level.first_child);
        let mut give_up_at = budget.spent + work;
        for child in &untried {
            if budget.spent > give_up_at {
                break;
            }
            let Move::Step(other) = child.by else { continue };
            let is_alike = kind(other).0 == kind(v).0 && kind(other) != kind(v);
            if is_alike
                && !level.lost.has(other)
                && let Some(images) = colouring.symmetry(&self.graph, [v, other], budget)
                && with_images(reached, &images) == reached
            {
                trace.line("symmetry", &images);
                level.lost = with_images(level.lost, &images);
                give_up_at = budget.spent + work;
            }
        }
        untried.retain(|child| !matches!(child.by, Move::Step(step) if level.lost.has(step)));
        self.children.append(&mut untried);
    }

    /// Every step on the way to the child that is being tried.
    fn layout(&self) -> Vec<Junction> {
        let mut layout = Vec::with_capacity(self.graph.len());
        for level in &self.levels {
            if let Some((child, _)) = level.trying {
                self.after(&level.position, child.by, |v| layout.push(Junction::at(v)));
            }
        }
        debug_assert_eq!(layout.len(), self.graph.len());
        layout
    }
}
