//! How the work is shared out. No answer's truth depends on it. A unit is about a nanosecond.

/// For all the questions about one instance. Each takes at most a share of what is left.
pub(super) const WORK: u64 = 900_000_000;
pub(super) const SHARES: u64 = 3;
/// A case gets this much, however many others there are.
pub(super) const LEAST_WORK: u64 = 5_000_000;
/// For one hint, which someone is waiting for.
pub(super) const HINT_WORK: u64 = 200_000_000;
/// The portfolio's effort, where the exhaustive search has neither found a way nor ruled one out.
pub(super) const EFFORT_FOR_A_WAY: u32 = 20;

/// To replay one step, or to copy one edge.
pub(super) const WORK_OF_A_STEP: usize = 10;

/// Regions are surveyed up to this many edges at first. If none can be cleaned, the limit grows by
/// the factor. So the long way on is not surveyed again for each short branch beside it.
pub(super) const FIRST_SURVEY: usize = 8;
pub(super) const SURVEY_GROWTH: usize = 4;
/// The harmless moves have an allowance of their own, counted in edges, so that no tree is too large.
pub(super) const LEAST_SURVEYED: u64 = 2_000_000;
pub(super) const SURVEYS_OF_AN_EDGE: u64 = 200;
