//! Lower bounds, and the arguments behind them.

use std::fmt;
use std::sync::Arc;

use crate::graph::Graph;
use crate::proof::{Checked, LastRule, Measure, MinorRule};
use crate::solve::witness::Witness;

/// What a solver says that no plan can beat. A `Certifier` makes a [`Bound`] of it.
#[derive(Clone, Debug)]
pub(crate) struct UncheckedBound {
    pub value: u32,
    pub argument: Argument,
    pub witness: Witness,
}

impl UncheckedBound {
    /// One that the checker sees from the shape of the graph.
    pub fn by_shape(value: u32, argument: Argument) -> Self {
        Self { value, argument, witness: Witness::Shape }
    }

    pub(super) fn confirmed_by(self, checked: Checked) -> Bound {
        let witness = Some(Arc::new(self.witness));
        Bound { checked: Arc::new(checked), argument: self.argument, witness }
    }
}

/// A cost that no plan can beat. Its value is read from a [`Checked`], which only the trusted
/// checker can make.
#[derive(Clone, Debug)]
pub(crate) struct Bound {
    checked: Arc<Checked>,
    argument: Argument,
    witness: Option<Arc<Witness>>,
}

impl Bound {
    /// The bound of a proof about this graph, named after its last rule.
    pub fn of_proof(graph: &Graph, checked: Checked) -> Self {
        let is_shape = matches!(checked.last_rule(), LastRule::Shape);
        let witness = is_shape.then(|| Arc::new(Witness::Shape));
        Self { argument: Argument::of_proof(graph, &checked), checked: Arc::new(checked), witness }
    }

    /// For `tour` and `signs`, whose least cost is a trusted formula.
    pub fn of_formula(least_cost: u128, argument: Argument) -> Self {
        let checked = Arc::new(Checked::by_formula(least_cost));
        Self { checked, argument, witness: Some(Arc::new(Witness::Shape)) }
    }

    pub fn value(&self) -> u128 {
        self.checked.value()
    }

    pub fn argument(&self) -> Argument {
        self.argument
    }

    pub fn checked(&self) -> &Checked {
        &self.checked
    }

    /// What its proof can be written from. A bound that was read from a file may have none.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_deref()
    }
}

/// Why no plan can cost less than a bound. It displays as the words of the summary line.
///
/// ```
/// use dragnet::{Argument, Instance, ReadOptions, SolveOptions};
///
/// let instance = Instance::read("star.in", "4  1 2  3 2  2 4", &ReadOptions::default())?;
/// let solution = dragnet::solve(&instance, &SolveOptions::default());
/// assert_eq!(solution.arguments(), [Argument::TreeLabels]);
/// assert_eq!(Argument::TreeLabels.to_string(), "the tree's search number");
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Argument {
    /// The graph is a tree, and a tree's number is computed exactly.
    TreeLabels,
    /// The same, for the pathwidth of a tree.
    TreeWidth,
    /// The same, for agents that come in at an entrance.
    TreeFromEntrance,
    /// Whichever of several separate branches is cleaned in the middle, guards stand outside it.
    Branches,
    /// Disjoint rows each cross disjoint columns, and at some moment each holds a guard.
    Crossing,
    /// Any search takes an agent, and an empty one takes none.
    Presence,
    /// One agent cannot clean a cycle, or three edges that meet.
    Shape,
    /// An edge has pathwidth one.
    AnyEdge,
    /// A graph with no edge has pathwidth zero.
    NoEdge,
    /// In some minor, every vertex has many neighbours.
    Degeneracy,
    /// Routes between all vertices can be spread so evenly that it takes many guards to cut half.
    Congestion,
    /// An exhaustive search of a minor found no plan with fewer agents.
    RefutedMinor,
    /// An exhaustive search found no plan with fewer agents.
    Exhaustion,
    /// The same, for agents that come in at an entrance.
    ExhaustionFromEntrance,
    /// For `tour`: a route visits every building.
    EveryBuilding,
    /// For `signs`: nobody can walk less than the distance to the nearer home.
    NearerHome,
}

impl Argument {
    fn of_proof(graph: &Graph, checked: &Checked) -> Self {
        let measure = checked.measure();
        let is_pathwidth = measure == Measure::Pathwidth;
        match checked.last_rule() {
            LastRule::Shape if is_pathwidth && graph.edge_count() == 0 => Self::NoEdge,
            LastRule::Shape if is_pathwidth => Self::AnyEdge,
            LastRule::Shape if checked.value() < 2 => Self::Presence,
            LastRule::Shape => Self::Shape,
            LastRule::Entrances { .. } => Self::ExhaustionFromEntrance,
            LastRule::Crossing { .. } => Self::Crossing,
            LastRule::Branches { .. } => Self::Branches,
            LastRule::Minor { sets, rule } => match rule {
                MinorRule::Degree if sets.len() == 1 && !is_pathwidth => Self::Shape,
                MinorRule::Degree => Self::Degeneracy,
                MinorRule::Congestion { .. } => Self::Congestion,
                MinorRule::Exhaustion { .. } => {
                    let junctions = graph.vertices().filter(|&v| measure.is_junction(graph, v));
                    let is_whole = sets.len() == junctions.count();
                    if is_whole { Self::Exhaustion } else { Self::RefutedMinor }
                }
            },
        }
    }

    /// `replan` knows the solver's comment on a plan's cost by the words of these.
    pub(crate) const ALL: [Self; 16] = [
        Self::TreeLabels,
        Self::TreeWidth,
        Self::TreeFromEntrance,
        Self::Branches,
        Self::Crossing,
        Self::Presence,
        Self::Shape,
        Self::AnyEdge,
        Self::NoEdge,
        Self::Degeneracy,
        Self::Congestion,
        Self::RefutedMinor,
        Self::Exhaustion,
        Self::ExhaustionFromEntrance,
        Self::EveryBuilding,
        Self::NearerHome,
    ];

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::TreeLabels => "the tree's search number",
            Self::TreeWidth => "the tree's pathwidth",
            Self::TreeFromEntrance => {
                "the tree's number from its entrance, among plans that never let dirt back"
            }
            Self::Branches => "branches that each need nearly as many",
            Self::Crossing => "rows that cross as many columns",
            Self::Presence => "any search takes an agent",
            Self::Shape => "a cycle or a junction takes two",
            Self::AnyEdge => "any edge has width one",
            Self::NoEdge => "the graph has no edge",
            Self::Degeneracy => "a minor whose vertices all have many neighbours",
            Self::Congestion => "too many routes join any two halves",
            Self::RefutedMinor => "exhaustive search of a minor",
            Self::Exhaustion => "exhaustive search",
            Self::ExhaustionFromEntrance => {
                "exhaustive search, among plans that never let dirt back"
            }
            Self::EveryBuilding => "a visit for each building",
            Self::NearerHome => "each distance to the nearer home",
        }
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.words())
    }
}
