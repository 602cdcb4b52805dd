//! The constants of the dispatcher and of the search for the soonest finish.

// The dispatcher. A change to one of these three changes the cards of stored plans.

/// The table of distances takes up to 64 MB.
pub(super) const MOST_VERTICES_TABLED: usize = 4_096;
/// Without that table, a vertex with more links than this is left only along the trails.
pub(super) const MOST_LINKS_OFF_THE_TRAIL: usize = 64;
/// A crew is sent in a size with at most this many significant bits: any up to 64, and then with
/// at most one in 32 left behind.
pub(super) const BITS_OF_A_SIZE: u32 = 6;

// Work, in the units of `Budget`.

pub(super) const WORK_OF_A_LINK: usize = 18;
pub(super) const WORK_OF_A_WALKER: usize = 22;
pub(super) const WORK_OF_A_CLEAR: usize = 55;
/// A clear also looks through the crew, for who is free and at checkpoints.
pub(super) const WORK_OF_SIXTEEN_AGENTS: usize = 40;
/// An estimate from the trails takes so many times as long as one from the table.
pub(super) const DEARNESS_OF_TRAILS: usize = 4;
pub(super) const WORK_OF_A_MOVE: usize = 110;
/// To see whether a clear can be afforded.
pub(super) const WORK_OF_A_LOOK: usize = 7;
/// For a fresh order: to weigh one clear that could come next, and for each edge, to rank it and to time it.
pub(super) const WORK_OF_A_CANDIDATE: usize = 20;
pub(super) const WORK_OF_RANKING: usize = 250;
pub(super) const WORK_OF_DISPATCHING: usize = 400;

// The ladder.

/// Without a crew, a larger graph keeps its first order, and its trees stay folded.
pub(crate) const MOST_EDGES_TIMED: usize = 20_000;
/// A run on the first rung gets the greater of these, times the square or the fourth power of the clears.
pub(super) const WORK_FOR_TWO_CLEARS: u64 = 8_000;
pub(super) const WORK_FOR_FOUR_CLEARS: u64 = 30;
/// But no more than this, so that a network of any size takes seconds.
pub(super) const MOST_WORK_OF_A_RUN: u64 = 700_000_000;
/// With less than this for each clear, a run would do little but set itself up. It needs as much again
/// for each four agents above the fewest, as its result is timed for each size of crew.
pub(super) const LEAST_WORK_FOR_A_CLEAR: u64 = 2_000;
/// The work of a rung falls as the inverse square, to a quarter after this many.
pub(super) const RUNGS_TO_QUARTER_THE_WORK: u64 = 8;
/// The rungs are one further apart for each so many agents above the fewest.
pub(super) const SPARE_AGENTS_FOR_A_STRIDE: u32 = 8;
/// The fresh orders that get a trial.
pub(super) const FRESH_ORDERS: usize = 4;
/// One part in so many of a run's work goes to making fresh orders, to each trial, and to tidying.
pub(super) const MAKING_SHARE: u64 = 10;
pub(super) const TRIAL_SHARE: u64 = 10;
pub(super) const TIDYING_SHARE: u64 = 32;

// Annealing. These were chosen on floor plans, mines, pipes and random planar networks.

/// The first temperature, in mean lengths of an edge; and a higher one for where no fresh order is found.
pub(super) const HEAT: f64 = 0.4;
pub(super) const HEAT_TO_ESCAPE: f64 = 1.0;
/// In the energy, the duration weighs 1. These are for the mean time until which an agent is busy, and
/// for the mean end of a clear.
pub(super) const WEIGHT_OF_READINESS: f64 = 0.5;
pub(super) const WEIGHT_OF_ENDS: f64 = 0.05;
/// The clears from one checkpoint to the next.
pub(super) const CHECKPOINT_SPACING: usize = 4;
/// How far a move may put the crew behind at a checkpoint, in mean lengths of an edge.
pub(super) const LAG_FORGIVEN: f64 = 1.0;
/// A stretch of a move has fewer clears than two to this power.
pub(super) const SHORT_STRETCH_BITS: usize = 7;
pub(super) const LONG_STRETCH_BITS: usize = 10;
/// The share of stretches that go on to the end of their last path.
pub(super) const WHOLE_PATH_SHARE: f64 = 0.6;
/// The length of the random walk that looks for work nearby.
pub(super) const STEPS_TO_A_NEIGHBOUR: usize = 6;
/// A move is given up when more clears wait, as looking through them takes quadratic time.
pub(super) const MOST_CLEARS_WAITING: usize = 200;
