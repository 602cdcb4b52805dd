//! Which instances of a pool are tried: every small shape, and then seeded ones.

use super::pool::{Pool, members};
use super::sample::Sample;
use super::shapes;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::Plan;
use crate::random::Random;
use crate::target::Target;

/// Each shape is tried as it was built, backwards, and shuffled.
const NUMBERINGS: usize = 3;
/// Seeded instances end at this many times the square of the most vertices, so small runs are short.
const SEEDED_PER_SQUARE: usize = 20;
/// The seeded instances have risen to the most vertices after this many.
const LONGEST_RISE: u64 = 400;

#[derive(Clone, Copy)]
pub(crate) struct Draw {
    pub pool: Pool,
    pub target: Target,
    pub most_vertices: usize,
    pub most_seeded: usize,
    /// Whether each keeps the numbering that it was built with.
    pub is_ordered: bool,
    pub seed: u64,
}

/// The shapes of one size.
pub(super) enum Shapes {
    Small(Vec<shapes::Shape>),
    Members(Vec<Sample>),
}

impl Shapes {
    pub fn len(&self) -> usize {
        match self {
            Self::Small(shapes) => shapes.len(),
            Self::Members(samples) => samples.len(),
        }
    }

    pub fn sample(&self, index: usize) -> Sample {
        match self {
            Self::Small(shapes) => shapes[index].sample(),
            Self::Members(samples) => samples[index].clone(),
        }
    }
}

impl Draw {
    /// The usual draw for a plan, or else for a program.
    ///
    /// # Errors
    /// If the pool has no instances of this target or size.
    pub fn new(
        pool: Pool,
        plan: Option<&Plan>,
        target: Option<Target>,
        up_to: Option<usize>,
    ) -> Result<Self, Diagnostic> {
        let target = pool.target_for(plan, target)?;
        let most_vertices = up_to.unwrap_or(pool.usual_vertices());
        let least = pool.least_vertices(target);
        let most = pool.most_vertices(target);
        if !(least..=most).contains(&most_vertices) {
            let message =
                format!("up to {most_vertices} is outside the limits for `{}`", pool.name());
            let help = format!("give a number of vertices from {least} to {most}");
            return Err(Diagnostic::error(Code::Usage, message).help(help));
        }
        let most_seeded = SEEDED_PER_SQUARE.saturating_mul(most_vertices.saturating_pow(2));
        Ok(Self { pool, target, most_vertices, most_seeded, is_ordered: false, seed: 1 })
    }

    /// `given` are the entrances in place of the plan's.
    ///
    /// # Errors
    /// If an entrance is not in every instance. The smallest has the fewest names.
    pub fn check_entrances(self, plan: Option<&Plan>, given: &[String]) -> Result<(), Diagnostic> {
        let mut names = given.to_vec();
        if let Some(plan) = plan.filter(|_| given.is_empty()) {
            names.extend(plan.entrances().into_iter().map(|entrance| entrance.name));
        }
        if !names.is_empty() && !self.target.is_search() {
            let message = format!("an entrance means nothing under `{}`", self.target);
            return Err(Diagnostic::error(Code::Usage, message).help("leave it out"));
        }
        let is_everywhere = |name: &String| name == "1" || name == "best";
        let Some(name) = names.iter().find(|name| !is_everywhere(name)) else { return Ok(()) };
        let message = format!("not every instance has the entrance {}", clip(name));
        let help = "make the entrance 1, which the numberings put anywhere, or `best`";
        Err(Diagnostic::error(Code::Usage, message).help(help))
    }

    pub(super) fn least_vertices(self) -> usize {
        self.pool.least_vertices(self.target)
    }

    pub fn numberings(self) -> usize {
        if self.is_ordered { 1 } else { NUMBERINGS }
    }

    pub fn lists_every_shape(self) -> bool {
        self.most_vertices <= self.pool.largest_listed()
    }

    /// Whether seeded instances could only repeat the shapes.
    pub(super) fn is_exhausted_by_shapes(self) -> bool {
        let is_family = matches!(self.pool, Pool::Family(_));
        is_family && self.is_ordered && self.target.is_search() && self.lists_every_shape()
    }

    /// Whether an instance with a part cut out is no longer one that the plan is meant for.
    pub(super) fn is_rigid(self) -> bool {
        self.is_ordered || self.pool.of_graphs().is_some_and(|family| family.is_rigid)
    }

    /// Each size that can be listed, with its shapes.
    pub(super) fn shapes(self) -> impl Iterator<Item = (usize, Shapes)> {
        let mut small = vec![shapes::Shape::ONE_VERTEX];
        let sizes = self.least_vertices()..=self.pool.largest_listed().min(self.most_vertices);
        sizes.map(move |vertices| {
            match self.pool {
                Pool::Family(family) => {
                    return (vertices, Shapes::Members(members(family, vertices)));
                }
                _ if vertices == 1 => {}
                Pool::Trees => small = shapes::next_trees(&small),
                Pool::Graphs => small = shapes::next_graphs(&small),
            }
            (vertices, Shapes::Small(small.clone()))
        })
    }

    /// Sizes first rise to the most, one by one and then faster, and after that are drawn evenly.
    pub(super) fn seeded_size(self, number: usize, random: &mut Random) -> usize {
        let least = self.least_vertices();
        let most = self.most_vertices;
        if number as u64 <= LONGEST_RISE {
            let in_time = most as u64 * (number as u64).pow(3) / LONGEST_RISE.pow(3);
            let rising = (number / 40).pow(3) + least + number / NUMBERINGS;
            if rising <= most {
                return rising.max(in_time as usize);
            }
        }
        // One draw in eight is of the largest size, which has the most room for a fault.
        if random.below(8) == 0 {
            return most;
        }
        least + random.below(most - least + 1)
    }
}
