//! The families that `--on` names, and their members.

use super::sample::Sample;
use super::shapes;
use crate::contest::generate::{Family, Request};
use crate::diagnostic::words::{list, nearest};
use crate::diagnostic::{Code, Diagnostic};
use crate::generate::{Proportions, Shape};
use crate::lang::syntax::Plan;
use crate::limits;
use crate::random::Random;
use crate::target::Target;

/// The most vertices by default. Random trees first trip the usual heuristics at about 60. On
/// other graphs each trial waits for the solver, and it proves nearly all of this size at once.
const USUAL_TREE_VERTICES: usize = 150;
const USUAL_GRAPH_VERTICES: usize = 40;
/// Families are compared at this size, at which any that draws at random has much to draw.
const TELLING_SIZE: usize = 64;
/// A family that draws nothing at random has every member tried, up to this many vertices.
const LARGEST_MEMBER: usize = 64;

#[derive(Clone, Copy)]
pub(crate) enum Pool {
    Trees,
    /// Connected ones. For `tour` they are the red roads.
    Graphs,
    Family(Family),
}

impl Pool {
    fn all() -> impl Iterator<Item = Self> {
        [Self::Trees, Self::Graphs].into_iter().chain(Family::all().map(Self::Family))
    }

    pub fn named(name: &str) -> Option<Self> {
        let pool = [Self::Trees, Self::Graphs].into_iter().find(|pool| pool.name() == name);
        pool.or_else(|| Family::named(name).map(Self::Family))
    }

    /// What to say of a name that is no family's.
    pub fn advice(name: &str) -> String {
        let names: Vec<&str> = Self::all().map(Self::name).collect();
        match nearest(name, names.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the families are {}", names.join(", ")),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Trees => "trees",
            Self::Graphs => "graphs",
            Self::Family(family) => family.name,
        }
    }

    /// The targets that it has judge inputs for, its own first.
    fn targets(self) -> &'static [Target] {
        match self {
            Self::Trees => &[Target::Lbm, Target::Arm, Target::Signs],
            Self::Graphs => &[Target::Arm, Target::Tour],
            Self::Family(family) => family.targets(),
        }
    }

    pub(super) fn of_graphs(self) -> Option<&'static crate::generate::Family> {
        match self {
            Self::Family(family) => family.of_graphs(),
            _ => None,
        }
    }

    fn has_only_trees(self) -> bool {
        self.targets().contains(&Target::Signs)
    }

    pub(super) fn usual_vertices(self) -> usize {
        if self.has_only_trees() { USUAL_TREE_VERTICES } else { USUAL_GRAPH_VERTICES }
    }

    pub(super) fn least_vertices(self, target: Target) -> usize {
        if target.is_search() { self.of_graphs().map_or(1, |family| family.least) } else { 2 }
    }

    pub(super) fn most_vertices(self, target: Target) -> usize {
        if self.has_only_trees() {
            return limits::STRESS_TREE_VERTICES;
        }
        let is_dense = match self {
            Self::Family(family) if target != Target::Tour => {
                let sample = generate(family, &request(target, TELLING_SIZE, 0), None);
                sample.roads.len() > TELLING_SIZE * TELLING_SIZE / 8
            }
            _ => true,
        };
        if is_dense { limits::STRESS_DENSE_VERTICES } else { limits::STRESS_GRAPH_VERTICES }
    }

    /// The most vertices up to which it can list every shape.
    pub(super) fn largest_listed(self) -> usize {
        match self {
            Self::Trees => shapes::LARGEST_TREE,
            Self::Graphs => shapes::LARGEST_GRAPH,
            Self::Family(family) if family.of_graphs().is_some() && has_fixed_shape(family) => {
                LARGEST_MEMBER
            }
            Self::Family(_) => 0,
        }
    }

    pub(super) fn target_for(
        self,
        plan: Option<&Plan>,
        given: Option<Target>,
    ) -> Result<Target, Diagnostic> {
        let served = self.targets();
        let target = given.or(plan.and_then(Plan::target)).unwrap_or(served[0]);
        // A plan may search any graph by the rules of `lbm`, but that judge's input holds only trees.
        let is_borrowed = plan.is_some() && target == Target::Lbm && served.contains(&Target::Arm);
        if served.contains(&target) || is_borrowed {
            return Ok(target);
        }
        let message = format!("`{}` makes no instance for `{target}`", self.name());
        let served = list(served.iter().map(|target| format!("`{target}`")));
        Err(Diagnostic::error(Code::Usage, message).help(format!("it serves {served}")))
    }
}

/// Whether it draws nothing at random.
pub(super) fn has_fixed_shape(family: Family) -> bool {
    let made = |seed| generate(family, &request(family.targets()[0], TELLING_SIZE, seed), None);
    made(1) == made(2)
}

fn proportions_of(family: Family) -> Option<Proportions> {
    family.of_graphs()?.proportions
}

/// Those with exactly so many vertices, of a family that draws nothing at random.
pub(super) fn members(family: Family, vertices: usize) -> Vec<Sample> {
    let request = request(Target::Arm, vertices, 0);
    let Some(Proportions { sides, make }) = proportions_of(family) else {
        let largest = generate(family, &request, None);
        return if largest.vertices == vertices { vec![largest] } else { Vec::new() };
    };
    let member = |[a, b]: [usize; 2]| generate(family, &request, Some(&make(a, b)));
    sides(vertices).into_iter().map(member).collect()
}

/// One of the largest members within `size`, in any proportions, if the family has two sides.
pub(super) fn in_any_proportions(
    family: Family,
    size: usize,
    random: &mut Random,
) -> Option<Shape> {
    let Proportions { sides, make } = proportions_of(family)?;
    let choices = (1..=size).rev().map(sides).find(|choices| !choices.is_empty())?;
    let [a, b] = choices[random.below(choices.len())];
    Some(make(a, b))
}

/// For one case, in the order that it is built in.
pub(super) fn request(target: Target, size: usize, seed: u64) -> Request {
    Request { size, target, seed, cases: 1, red: Random::new(seed).fraction(), shuffle: false }
}

pub(super) fn generate(family: Family, request: &Request, member: Option<&Shape>) -> Sample {
    let served = family.targets();
    let target = if served.contains(&request.target) { request.target } else { served[0] };
    let mut text = Vec::new();
    let written = family.write_member(&mut text, &Request { target, ..*request }, member);
    written.expect("writing to memory does not fail");
    Sample::from_generated(&String::from_utf8_lossy(&text), target)
}
