//! The searches on the components of one graph.
//!
//! The same agents clean one component after another. So the graph's cost and its bound are each
//! the greatest of any component's, and only the components that set the cost are worth searching.

use super::search::ComponentSearch;

pub(in crate::solve) struct GraphSearch<S> {
    pub components: Vec<S>,
    /// A bound that does not come from these searches.
    pub floor: u32,
    /// The cost of a plan that the caller has already. A bound that reaches it ends the search.
    pub ceiling: u32,
    /// What the components count beyond the graph's own measure, as they do for pathwidth.
    pub overhead: u32,
}

impl<S: ComponentSearch> GraphSearch<S> {
    pub fn cost(&self) -> u32 {
        let costs = self.components.iter().map(|search| search.agents() - self.overhead);
        costs.fold(self.floor, u32::max)
    }

    pub fn lower_bound(&self) -> u32 {
        let bounds = self.components.iter().map(|search| search.lower_bound() - self.overhead);
        bounds.fold(self.floor, u32::max)
    }

    pub fn is_settled(&self) -> bool {
        self.lower_bound() >= self.cost().min(self.ceiling)
    }

    /// The indices of the components that set the cost, and might yet do with less.
    pub(super) fn components_to_improve(&self) -> Vec<usize> {
        if self.is_settled() {
            return Vec::new();
        }
        let cost = self.cost();
        let sets_cost = |&index: &usize| self.components[index].agents() - self.overhead == cost;
        let mut tied: Vec<usize> = (0..self.components.len()).filter(sets_cost).collect();
        if !S::RUNS_TIES_TOGETHER {
            tied.truncate(1);
        }
        tied
    }
}
