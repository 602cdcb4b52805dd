//! Every figure that was chosen by trial, with its reason. None can make a result wrong.
//!
//! Work is in the units of `budget.rs`, about a nanosecond each. The exhaustive search of
//! layouts keeps its figures beside it, in `lower/`.

// Rounds, in every search.

pub(super) const DEFAULT_EFFORT: u32 = 100;
/// The effort for a bound on someone else's answer, where nobody waits for a long search.
pub(crate) const QUICK_EFFORT: u32 = 10;
/// A share of a round grows up to this. Longer tasks would pass their results on too late.
pub(super) const LARGEST_SHARE: u64 = 2_000_000_000;
/// The orders that are kept. More would each be improved too seldom.
pub(super) const POOL: usize = 5;
/// Where the bound is this near the cost, a proof is in reach and worth much of the work.
pub(super) const NARROW_GAP: u32 = 2;
/// A method that is unlikely to gain runs in one round of this many.
pub(super) const ROUNDS_BETWEEN_TRIALS: u64 = 4;

/// Scales work that is stated for the default effort.
pub(super) fn at_effort(work: u64, effort: u32) -> u64 {
    (work / u64::from(DEFAULT_EFFORT)).saturating_mul(effort.into())
}

// Sweeps.

/// A junction's level on the axis mixes its distance from the start and its nearness to the far end.
/// This is the weight of the first, out of 256.
pub(super) const AXIS_PUSHES: [i64; 4] = [0, 128, 128, 256];
/// Passes that smooth the axis. A grid is best with none, and an irregular mesh with many.
pub(super) const AXIS_SMOOTHINGS: [u64; 6] = [0, 0, 2, 8, 32, 128];
/// How a sweep weighs the boundary against the axis: widening it by half a guard counts as this many
/// 512ths of a step along the axis. No one value suits all meshes.
pub(super) const AXIS_WEIGHTS: [i64; 6] = [16, 64, 256, 512, 1024, 4096];

// Elimination.

/// Elimination ends when every junction left has more neighbours than this. The rest is then one
/// dense core that is not worth taking apart.
pub(super) const LARGEST_BAGS: [usize; 4] = [3, 6, 24, 24];

// Annealing.

/// A step's energy is this power of its cost. A low power reshapes the whole layout, and a high one
/// works on its dearest steps.
pub(super) const ANNEALING_POWERS: [u32; 5] = [2, 4, 4, 8, 8];
/// The first temperature, where 1 is the energy of one more guard at the dearest step. Above 3 a run
/// keeps nothing of the layout that it started from.
pub(super) const ANNEALING_HEATS: [f32; 4] = [0.3, 1.0, 1.0, 3.0];
/// Moves are up to two to this power long: short ones are cheap, and a wide boundary needs long ones.
pub(super) const ANNEALING_REACHES: [usize; 2] = [5, 8];
/// A batch of moves starts within this many places of one place, so that it stays in the cache.
pub(super) const ANNEALING_STRETCH: usize = 16;
pub(super) const MOVES_PER_STRETCH: usize = 64;
/// A move looks no further once the energy has risen by this many times the temperature. Such a place
/// is chosen with a chance of e⁻⁶.
pub(super) const HOPELESS_TEMPERATURES: f32 = 6.0;

// Cuts, levels and bisection.

/// A window for a cut is this many times as long as the boundary is wide. A short one straightens
/// the boundary, and a long one finds the mesh's necks.
pub(super) const CUT_WINDOWS: [usize; 5] = [3, 6, 12, 24, 48];
/// Cutting ends after this many passes in a row that save no agent.
pub(super) const IDLE_CUT_PASSES: usize = 3;
/// A turn of cuts and annealing takes at least this many passes over the graph, or the annealing
/// would be too short to move the boundary. A task has few, for the same reason.
pub(super) const PASSES_PER_REFINING_TURN: u64 = 500;
pub(super) const MOST_REFINING_TURNS: u64 = 4;
/// Coarsening ends at so many junctions. With fewer, the coarse graph loses the mesh's shape.
pub(super) const COARSEST_SIZES: [usize; 3] = [250, 500, 1000];
/// Two junctions' neighbours are compared up to this many, so that hubs cost no more than others.
pub(super) const NEIGHBOURS_COMPARED: usize = 32;
/// The first temperature of a bisection, in junctions of the separator, and the last. From the lowest
/// a run keeps most of the separator that it started from, and from the highest nothing.
pub(super) const BISECTION_HEATS: [f32; 3] = [0.24, 0.28, 0.34];
pub(super) const BISECTION_COLD: f32 = 0.16;
/// The energy of sides that differ by the square root of all junctions. With much less, one side
/// takes the whole graph.
pub(super) const BISECTION_STIFFNESS: f32 = 1.0;

// Beam search.

/// Each candidate holds a count for every junction, so larger graphs are left to other methods.
pub(super) const LARGEST_FOR_BEAMS: usize = 30_000;
/// The most that a beam's width times the junctions may be. A layer then takes some 16 MB, and the
/// record of its steps 32 MB.
pub(super) const BEAM_CELLS: usize = 4_000_000;
/// Searches in one task: one wide beam suits a dense graph, and several narrow ones a mesh.
pub(super) const BEAMS_PER_TASK: [u64; 3] = [1, 2, 4];
/// The beams of a task that searches across peaks. Each reaches up to so many times the boundary's
/// width to either side of its peak.
pub(super) const PEAKS_PER_TASK: [u64; 3] = [2, 4, 8];
pub(super) const LONGEST_PEAK_REACH: usize = 16;
/// Below this size a beam may be wide enough to start from every junction at once.
pub(super) const LARGEST_FOR_EVERY_START: usize = 500;

// Blocks. `upper/blocks` defines pendants, skeletons and demands.

/// A block with more cycles than this is left to the general methods.
pub(super) const MOST_CYCLES_IN_BLOCK: usize = 12;
/// A pendant that needs this many agents fewer than the hardest is not modelled in detail: there is
/// room to clean it while any cycle is guarded.
pub(super) const LEVELS_IN_DETAIL: u32 = 3;
/// How many pendants a skeleton models by nodes of their own. The others only raise the demand of the
/// node that they hang on. The figures are tried in turn, until the skeleton is small enough to search.
pub(super) const PENDANTS_IN_DETAIL: [usize; 3] = [16, 6, 0];
/// The most guards that the search of a skeleton posts, beyond one for each cycle. More find a
/// layout now and then, and make failing searches longer.
pub(super) const GUARDS_BESIDE_CYCLES: [u32; 2] = [3, 4];
/// A search of a skeleton gives up after this many states, a few milliseconds.
pub(super) const MOST_SKELETON_STATES: usize = 50_000;

// The bound by branches, in `lower/branches`.

/// The most junctions in a branch that is searched exhaustively. A larger one may give a better
/// bound, but its search may not finish.
pub(super) const LARGEST_LEAVES: [usize; 4] = [0, 16, 32, 64];
/// The work and the memory for one such search. A branch that needs more is better left to the minors.
pub(super) const LEAF_WORK: u64 = 2_000_000;
pub(super) const LEAF_TABLE_BYTES: usize = 1 << 20;
/// Cycles are found by walking up a spanning tree, for at most this many steps for each junction. A
/// cactus takes one.
pub(super) const RING_STEPS_PER_JUNCTION: usize = 8;
/// How many places are tried for cutting a cycle into arcs. Each try takes a walk round it.
pub(super) const RING_CUTS: usize = 12;
/// The most links that may join the parts of one argument. The checker must find paths through them
/// all, once for each order of the parts.
pub(super) const MOST_LINKS: usize = 20_000;
/// Arguments from many parts are tried only in branches that need within this many agents of the
/// bound. The easier branches are too many to try.
pub(super) const LEVELS_LINKED: u32 = 3;
/// To force four guards between parts would take more parts than the checker allows.
pub(super) const MOST_GUARDS_BETWEEN_PARTS: u32 = 3;
/// How many sets of parts are tried in one branch. A try costs less than a new spanning tree.
pub(super) const CHOICES_OF_PARTS: usize = 12;

// The bound by rows and columns that cross, in `lower/crossing`.

/// How many choices of four corners one task tries. A grid needs one, and on other meshes the gains
/// end after a few dozen.
pub(super) const MOST_FRAMES: usize = 32;
/// Random tries at finding a third corner, away from the line between the first two. In a grid each
/// succeeds half of the time.
pub(super) const CORNER_DRAWS: usize = 16;

// The portfolio.

/// The work of the default effort on one junction. It grows as the square root of the size, so that a
/// graph of a few thousand junctions takes about a second, and past `LARGE` as the fourth root.
pub(super) const WORK_AT_SIZE_ONE: u64 = 40_000_000;
pub(super) const LARGE: usize = 2_500;
/// The shares of work in a round. Where the result must not depend on the threads, nor may this.
pub(super) const SHARES_PER_ROUND: u64 = 8;
/// The shares of the exhaustive search when a proof is in reach. One task runs on one thread, so more
/// would leave cores idle.
pub(super) const LEADING_SHARES: u64 = 4;
/// One share in the first round, which settles most small graphs.
pub(super) const FIRST_SHARE: u64 = 200_000;
/// A share is at least this many passes over the graph, or setting up would take it all.
pub(super) const PASSES_PER_SHARE: u64 = 100;
/// The table of lost positions, shared among the exhaustive searches of one instance.
pub(super) const TABLE_BYTES: usize = 256 << 20;
/// Up to this size the exhaustive search is quicker than setting anything else up.
pub(super) const TINY: usize = 32;
/// Up to this many junctions a proof is in reach, however wide the gap.
pub(super) const SMALL: usize = 200;
/// From this many junctions on, a layout's overall shape is sought by levels or by bisection.
pub(super) const LEAST_FOR_SHAPING: usize = 300;
/// Bisection suits a graph whose boundary holds one junction in this many, or more.
pub(super) const JUNCTIONS_PER_GUARD_IF_EXPANDING: usize = 16;
/// Congestion is a rough bound, which beats the others only where they leave a gap wider than this.
pub(super) const WIDE_GAP: u32 = 4;
/// Up to this many junctions, searching the whole graph beats searching its minors.
pub(super) const LARGEST_SEARCHED_WHOLE: usize = 130;
/// Above this mean degree a graph is no mesh, and searching it whole may pay even if it is larger.
pub(super) const DENSE_DEGREE: usize = 12;
/// Up to this mean degree a graph may be nearly a tree. A triangulation has 6.
pub(super) const SPARSE_DEGREE: usize = 5;

// Pathwidth.

/// The search for a narrow order has one part in this many of the effort to itself, before that for
/// a plan joins it. That settles most small graphs.
pub(super) const WIDTH_HEAD_START: u32 = 4;

// The search from entrances.

/// To do one job in a position, look for greedy steps, and undo it.
pub(super) const WORK_OF_A_JOB: usize = 60;
/// To list one move of a position, and sort it among the others.
pub(super) const WORK_OF_LISTING_A_MOVE: usize = 4;
/// At the default effort, a part gets this times the square root of its junctions.
pub(super) const PART_WORK_AT_SIZE_ONE: u64 = 50_000_000;
/// Beyond this many junctions the work stops growing, so that any network takes seconds.
pub(super) const LARGE_PART: usize = 2_000;
/// A part with so few chains can nearly always be settled, and its work is multiplied by the bonus.
pub(super) const SMALL_PART: usize = 64;
pub(super) const SMALL_PART_BONUS: u64 = 8;
/// The exhaustive search gets this much before anything else is tried. It settles floor plans.
pub(super) const FIRST_EXHAUSTION: u64 = 10_000_000;
/// The parts divide `FIRST_EXHAUSTION` among them, but each gets at least this.
pub(super) const LEAST_EXHAUSTION: u64 = 100_000;
/// Finding the ways from the entrance to a guide's junctions may take this much for each chain.
pub(super) const APPROACH_WORK_FOR_A_CHAIN: u64 = 2_000;
/// Without a limit on effort, the search starts at this, and doubles it again and again.
pub(super) const FIRST_EFFORT: u32 = 10;
/// The tasks of a round that improve orders, with one share each.
pub(super) const IMPROVERS: usize = 4;
/// The shares of the exhaustive search in a small part, and in a larger one with a narrow gap.
pub(super) const EXHAUSTION_SHARES_IF_SMALL: u64 = 8;
pub(super) const EXHAUSTION_SHARES_IF_NEAR: u64 = 2;
/// One share in the first round.
pub(super) const FIRST_SHARE_OF_A_PART: u64 = 2_000_000;
/// A share is at least this for each chain, or setting up would cost more than searching.
pub(super) const LEAST_SHARE_FOR_A_CHAIN: u64 = 10_000;
/// A beam holds a copy of the position for each unit of its width, so this bounds its memory.
pub(super) const WIDEST_BEAM: usize = 4_096;
/// Annealing shifts a junction by at most two to this power of places.
pub(super) const LONGEST_SHIFT_BITS: usize = 7;
/// After a stop, the first exhaustive search and the search for the soonest finish may each take this much.
/// It is too little to notice, and a small graph still gets a good plan.
pub(super) const WORK_AFTER_STOP: u64 = 30_000_000;
/// A case that begins after the stop gets no more than this for each edge.
pub(super) const WORK_AFTER_STOP_FOR_AN_EDGE: u64 = 5_000;

pub(super) fn work_after_stop(edges: usize) -> u64 {
    (WORK_AFTER_STOP_FOR_AN_EDGE * edges as u64).min(WORK_AFTER_STOP)
}

// Choosing an entrance.

/// The work for all the candidates together, at the default effort.
pub(super) const CHOOSING_WORK: u64 = 1_500_000_000;
/// The work for the exhaustive search from one candidate.
pub(super) const WORK_FOR_A_CANDIDATE: u64 = 30_000_000;
