//! One graph to be searched: its components, and the order and the bound that they add up to.

use super::component::LayoutSearch;
use crate::graph::{Graph, Vertex};
use crate::proof::Measure;
use crate::solve::bound::{Argument, Bound, UncheckedBound};
use crate::solve::budget::Budget;
use crate::solve::certifier::Certifier;
use crate::solve::options::SolveOptions;
use crate::solve::reduced::{Remainder, WIDTH_OVERHEAD};
use crate::solve::rounds::GraphSearch;
use crate::target::Target;

/// What a search is for. It takes no notice of entrances.
pub(crate) struct Goal<'g> {
    graph: &'g Graph,
    kind: GoalKind<'g>,
    ceiling: Option<u32>,
}

enum GoalKind<'g> {
    Agents(Target),
    Pathwidth,
    After { dirty: &'g [bool], guards: &'g [Vertex], fixed: &'g [Vertex], peak: u32 },
}

/// The result of a search.
pub(crate) struct Found {
    /// The junctions in the order of appending, one component after another. For pathwidth every
    /// vertex with an edge is a junction.
    pub order: Vec<Vertex>,
    /// The agents of that order, less an opening's fixed ones; or its width.
    pub cost: u32,
    pub bound: Bound,
}

impl<'g> Goal<'g> {
    pub fn agents(graph: &'g Graph, target: Target) -> Self {
        Self { graph, kind: GoalKind::Agents(target), ceiling: None }
    }

    /// The width is the most vertices that come after some place, and have a neighbour before it.
    pub fn pathwidth(graph: &'g Graph) -> Self {
        Self { graph, kind: GoalKind::Pathwidth, ceiling: None }
    }

    /// The rest of a search whose opening has used `peak` agents, and has left these edges `dirty`.
    ///
    /// `guards` stay until their vertices are clean, and `fixed` agents for good. The order starts
    /// after each guard with only one way to go has walked on.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn after(
        graph: &'g Graph,
        dirty: &'g [bool],
        guards: &'g [Vertex],
        fixed: &'g [Vertex],
        peak: u32,
    ) -> Self {
        Self { graph, kind: GoalKind::After { dirty, guards, fixed, peak }, ceiling: None }
    }

    /// For a caller who has a plan of this cost already, and wants only a bound.
    pub fn up_to(self, ceiling: u32) -> Self {
        Self { ceiling: Some(ceiling), ..self }
    }

    /// Reduces the graph, and gives each component a first layout.
    pub(super) fn start(
        self,
        budget: &mut Budget<'_>,
    ) -> (GraphSearch<LayoutSearch>, GoalBound<'g>) {
        let graph = self.graph;
        let remainder = match self.kind {
            GoalKind::Agents(_) => Remainder::whole(graph, Measure::Agents),
            GoalKind::Pathwidth => Remainder::whole(graph, Measure::Pathwidth),
            GoalKind::After { dirty, guards, fixed, .. } => {
                Remainder::after(graph, dirty, guards, fixed)
            }
        };
        let overhead = if matches!(self.kind, GoalKind::Pathwidth) { WIDTH_OVERHEAD } else { 0 };
        let ceiling = self.ceiling.map(|ceiling| ceiling.saturating_add(overhead));
        let mut components = Vec::new();
        for component in remainder.components() {
            budget.spent = 0;
            components.push(LayoutSearch::new(component, ceiling, budget));
        }
        let (floor, floor_argument) = self.obvious_bound(&remainder, !components.is_empty());
        let ceiling = self.ceiling.unwrap_or(u32::MAX);
        let search = GraphSearch { components, floor, ceiling, overhead };
        let certifier = match self.kind {
            GoalKind::Agents(target) => Certifier::new(graph, target, Measure::Agents),
            GoalKind::Pathwidth => Certifier::new(graph, Target::Arm, Measure::Pathwidth),
            GoalKind::After { .. } => Certifier::new(graph, Target::Arm, Measure::Agents),
        };
        let is_after_opening = matches!(self.kind, GoalKind::After { .. });
        (
            search,
            GoalBound { certifier, is_after_opening, floor_argument, is_tree: graph.is_tree() },
        )
    }

    /// The bound that needs no search. That many agents clean every component without a junction.
    fn obvious_bound(&self, remainder: &Remainder<'_>, has_junction: bool) -> (u32, Argument) {
        match self.kind {
            GoalKind::Pathwidth if has_junction => (1, Argument::AnyEdge),
            GoalKind::Pathwidth => (0, Argument::NoEdge),
            GoalKind::Agents(_) if has_junction || remainder.has_bare_cycle() => {
                (2, Argument::Shape)
            }
            GoalKind::Agents(target) => {
                let has_edge = self.graph.edge_count() > 0;
                let has_visit = target == Target::Lbm && self.graph.vertex_count() > 0;
                ((has_edge || has_visit).into(), Argument::Presence)
            }
            GoalKind::After { fixed, peak, .. } => {
                let for_cycles = if remainder.has_bare_cycle() { 2 } else { 0 };
                (peak.saturating_sub(fixed.len() as u32).max(for_cycles), Argument::Presence)
            }
        }
    }
}

/// The junctions of the best layouts, one component after another.
pub(super) fn order_of(search: &GraphSearch<LayoutSearch>) -> Vec<Vertex> {
    let mut order = Vec::new();
    for component in &search.components {
        let vertices = component.state.best().junctions.iter().map(|&v| component.vertices[v]);
        order.extend(vertices.filter(|&v| v != Vertex::NONE));
    }
    order
}

/// A goal's checked bound, and what it takes to name the argument behind it.
pub(super) struct GoalBound<'g> {
    certifier: Certifier<'g>,
    /// The search's bounds then hold only for plans with that opening, so they only steer it.
    is_after_opening: bool,
    floor_argument: Argument,
    is_tree: bool,
}

impl GoalBound<'_> {
    /// Offers the search's bound for checking, if it has risen. Gives the highest that has passed.
    pub fn review(&mut self, search: &GraphSearch<LayoutSearch>, options: &SolveOptions) -> u32 {
        if !self.is_after_opening && self.certifier.wants(search.lower_bound()) {
            self.certifier.offer(self.unchecked(search), options);
        }
        self.certifier.checked()
    }

    /// `goals` is how many were searched together.
    pub fn finish(
        self,
        search: &GraphSearch<LayoutSearch>,
        options: &SolveOptions,
        goals: usize,
    ) -> Found {
        let order = order_of(search);
        Found { order, cost: search.cost(), bound: self.certifier.finish(options, goals) }
    }

    fn unchecked(&self, search: &GraphSearch<LayoutSearch>) -> UncheckedBound {
        let value = search.lower_bound();
        let has_it = |component: &&LayoutSearch| component.lower.agents - search.overhead == value;
        let hardest = search.components.iter().find(has_it);
        let Some(hardest) = hardest.filter(|_| value > search.floor) else {
            return UncheckedBound::by_shape(value, self.floor_argument);
        };
        let argument = match hardest.graph.measure() {
            Measure::Agents if self.is_tree => Argument::TreeLabels,
            Measure::Pathwidth if self.is_tree => Argument::TreeWidth,
            _ => hardest.argument,
        };
        let witness = hardest.lower.witness.expanded(|v| [hardest.vertices[v]]);
        UncheckedBound { value, argument, witness }
    }
}
