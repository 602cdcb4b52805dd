//! Instance to plan: the solvers' orders are written as statements, and those are replayed.
//!
//! Nothing leaves here on a solver's word. A solution's cost is what the rules counted, and a bound
//! above that cost is an internal error.

use super::compile::{Compiled, attempt};
use super::entrance;
use super::summary::cost_and_bound;
use crate::contest::{Case, Instance, Solved};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::emit::paragraphs::Draft;
use crate::emit::{cycles, tree};
use crate::graph::Graph;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Expr, Kind, Plan, Statement};
use crate::proof::Witness;
use crate::solve::tree::Tree;
use crate::solve::{
    self, Argument, Bound, Found, Goal, QUICK_EFFORT, SolveOptions, Unfold, parallel,
};
use crate::target::Target;

/// A plan that has been replayed, and how good it is.
///
/// ```
/// use dragnet::{Instance, ReadOptions, SolveOptions};
///
/// let ring = Instance::read("ring.txt", "a b\nb c\nc a\n", &ReadOptions::default())?;
/// let solution = dragnet::solve(&ring, &SolveOptions::default());
/// assert_eq!(solution.costs(), [2]);
/// assert_eq!(solution.lower_bounds(), [2]);
/// assert!(solution.is_optimal());
/// assert_eq!(solution.arguments()[0].to_string(), "a cycle or a junction takes two");
/// assert!(solution.plan().to_string().contains("agents 2"));
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) plan: Plan,
    costs: Vec<u128>,
    pub(crate) bounds: Vec<Bound>,
}

impl Solution {
    /// The plan, which names no instance file.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// For each case, what the plan cost when it was replayed.
    pub fn costs(&self) -> &[u128] {
        &self.costs
    }

    /// For each case, a cost that no plan can beat.
    pub fn lower_bounds(&self) -> Vec<u128> {
        self.bounds.iter().map(|bound| bound.value).collect()
    }

    /// For each case, why no plan can beat its bound.
    pub fn arguments(&self) -> Vec<Argument> {
        self.bounds.iter().map(|bound| bound.argument).collect()
    }

    /// Whether the replayed cost meets the bound in every case.
    pub fn is_optimal(&self) -> bool {
        self.costs == self.lower_bounds()
    }
}

/// Writes the best plan that it can find. On trees, and for `tour` and `signs`, that is a best one.
/// [`Solution`] has an example.
///
/// # Panics
/// If the plan fails its replay, or beats its bound. Either is a fault in Dragnet.
pub fn solve(instance: &Instance, options: &SolveOptions) -> Solution {
    match solve_and_compile(instance, options) {
        Ok((solution, _)) => solution,
        Err(fault) => panic!("{fault}"),
    }
}

/// The solution, and the steps of the replay that it rests on.
pub(crate) fn solve_and_compile<'a>(
    instance: &'a Instance,
    options: &SolveOptions,
) -> Result<(Solution, Compiled<'a>), Error> {
    SolverRun::solve(instance, options).map(SolverRun::with_plan)
}

/// The solver's steps and bounds. `run` needs no more, and so leaves the plan without comments.
pub(crate) struct SolverRun<'a> {
    pub compiled: Compiled<'a>,
    pub bounds: Vec<Bound>,
    drafts: Vec<Draft>,
    uses_clear: bool,
}

impl<'a> SolverRun<'a> {
    pub fn solve(instance: &'a Instance, options: &SolveOptions) -> Result<Self, Error> {
        let (mut drafts, bounds) = write_cases(instance, options);
        let has_tree = instance.cases().any(|case| matches!(Method::of(case), Method::Tree(_)));
        let uses_clear = has_tree && options.unfold == Unfold::Levels(0);
        let compiled = replay(instance, &mut drafts, uses_clear)?;
        check_bounds(&compiled.costs(), &bounds)?;
        Ok(Self { compiled, bounds, drafts, uses_clear })
    }

    pub fn with_plan(self) -> (Solution, Compiled<'a>) {
        let Self { compiled, bounds, drafts, uses_clear } = self;
        let instance = compiled.0.instance;
        let target = instance.target;
        let costs = compiled.costs();
        let is_alone = costs.len() == 1;
        let mut statements = vec![
            Statement::comment(&cost_and_bound(target, &costs, &bounds)),
            Statement::new(Kind::Target(target)),
        ];
        if is_alone {
            statements.extend(header(instance.case(0), costs[0]));
        }
        if uses_clear {
            statements.extend([Statement::new(Kind::Blank), tree::clear_strategy()]);
        }
        for (index, draft) in drafts.into_iter().enumerate() {
            let case = instance.case(index);
            let mut body = match case {
                Case::Search(graph) => draft.headed(graph, compiled.0.cases[index].answer.steps()),
                _ => draft.bare,
            };
            if !is_alone {
                let comment = cost_and_bound(target, &costs[index..=index], &bounds[index..=index]);
                let heading = [Statement::comment(&comment)];
                body.splice(0..0, heading.into_iter().chain(header(case, costs[index])));
                body = vec![case_block(index, body)];
            }
            if !body.is_empty() {
                statements.push(Statement::new(Kind::Blank));
            }
            statements.append(&mut body);
        }
        (Solution { plan: Plan::of(statements), costs, bounds }, compiled)
    }
}

/// How a case is solved.
enum Method<'a> {
    Tree(&'a Graph),
    Portfolio(&'a Graph),
    FromEntrances(&'a Graph),
    /// `tour` and `signs`.
    ByRule,
}

impl<'a> Method<'a> {
    fn of(case: Case<'a>) -> Self {
        match case {
            Case::Search(graph) if !graph.entrances().is_empty() => Self::FromEntrances(graph),
            Case::Search(graph) if graph.is_tree() => Self::Tree(graph),
            Case::Search(graph) => Self::Portfolio(graph),
            _ => Self::ByRule,
        }
    }
}

/// The cases that need the portfolio. They are searched together, so that they share its threads.
fn portfolio_graphs(instance: &Instance) -> impl Iterator<Item = (usize, &Graph)> {
    instance.cases().enumerate().filter_map(|(index, case)| match Method::of(case) {
        Method::Portfolio(graph) => Some((index, graph)),
        _ => None,
    })
}

/// Under `lbm` even a tree without edges takes a visit.
fn tree_bound(tree: &Tree, target: Target) -> Bound {
    let value = tree.search_number().max((target == Target::Lbm).into());
    Bound { value: value.into(), argument: Argument::TreeLabels, witness: Witness::Tree }
}

/// Each case's statements, and its bound.
fn write_cases(instance: &Instance, options: &SolveOptions) -> (Vec<Draft>, Vec<Bound>) {
    let target = instance.target;
    let graphs: Vec<&Graph> = portfolio_graphs(instance).map(|(_, graph)| graph).collect();
    let goals = graphs.iter().map(|graph| Goal::agents(graph, target)).collect();
    let found: Vec<_> = graphs.into_iter().zip(solve::search(goals, options)).collect();
    let threads = if found.len() > 1 { parallel::thread_count(options.threads) } else { 1 };
    let write = |(graph, found): (&Graph, Found)| {
        (cycles::write(graph, &found.order, options), found.bound)
    };
    let mut searched = parallel::map(found, threads, write).into_iter();

    let without_paragraphs = |statements| {
        let mut draft = Draft::default();
        draft.bare = statements;
        draft
    };
    let cases = instance.cases().filter_map(|case| match Method::of(case) {
        Method::Tree(graph) => {
            let tree = Tree::of(graph);
            let bound = tree_bound(&tree, target);
            Some((without_paragraphs(tree::write(graph, tree, options.unfold)), bound))
        }
        Method::Portfolio(_) => searched.next(),
        Method::FromEntrances(graph) => Some(entrance::solve(graph, target, options)),
        Method::ByRule => {
            let Solved { statements, bound, .. } = case.solve_by_rule()?;
            Some((without_paragraphs(statements), bound))
        }
    });
    cases.unzip()
}

/// Compiles the drafts as one plan. They can be most of the memory in use, so their statements are
/// lent to that plan, and not copied.
fn replay<'a>(
    instance: &'a Instance,
    drafts: &mut [Draft],
    uses_clear: bool,
) -> Result<Compiled<'a>, Error> {
    let mut statements = Vec::new();
    if let [only] = drafts {
        statements = std::mem::take(&mut only.bare);
    } else {
        for (index, draft) in drafts.iter_mut().enumerate() {
            statements.push(case_block(index, std::mem::take(&mut draft.bare)));
        }
    }
    let lent = statements.len();
    statements.extend(uses_clear.then(tree::clear_strategy));

    let mut plan = Plan::of(statements);
    let build = attempt(&plan, instance, &CompileOptions::default());
    if let Some(fault) = build.errors.first() {
        return Err(internal_error(format!("the solver's own plan is wrong: {}", fault.message())));
    }

    let mut statements = std::mem::take(&mut plan.statements);
    statements.truncate(lent);
    if let [only] = drafts {
        only.bare = statements;
    } else {
        for (draft, case) in drafts.iter_mut().zip(statements) {
            draft.bare = case.block.map(|block| block.statements.into()).unwrap_or_default();
        }
    }
    Ok(Compiled(build))
}

fn case_block(index: usize, body: Vec<Statement>) -> Statement {
    Statement::new(Kind::Case(index as u32 + 1)).with_block(body)
}

/// The lines `agents` and `entrance`, where the case has a use for them.
fn header(case: Case<'_>, cost: u128) -> Vec<Statement> {
    let Case::Search(graph) = case else { return Vec::new() };
    let mut lines = vec![Statement::agents(cost as u32)];
    if !graph.entrances().is_empty() {
        let entrances = graph.entrances().iter().map(|&v| Expr::vertex(&graph.names, v));
        lines.push(Statement::new(Kind::Entrance(entrances.collect())));
    }
    lines
}

/// Refuses a bound that a verified cost has beaten.
pub(crate) fn check_bounds(costs: &[u128], bounds: &[Bound]) -> Result<(), Error> {
    for (number, (cost, bound)) in (1..).zip(costs.iter().zip(bounds)) {
        if bound.value > *cost {
            let Bound { value, argument, .. } = bound;
            return Err(internal_error(format!(
                "in case {number} a verified cost of {cost} is below the bound of {value} ({argument})"
            )));
        }
    }
    Ok(())
}

pub(super) fn internal_error(message: String) -> Error {
    let error = Diagnostic::error(Code::Internal, message);
    error.help("this is a fault in Dragnet; please report it, with the input").into()
}

/// For each case, the cost that the solver counts and its bound. No plan is written or replayed.
pub(crate) fn least_costs(instance: &Instance, options: &SolveOptions) -> Vec<(u128, u128)> {
    let figures = figures(instance, None, options).into_iter();
    figures.map(|(cost, bound)| (cost, bound.value)).collect()
}

/// A quick bound for each case of an answer. The search for one ends when it reaches the answer's cost.
pub(crate) fn lower_bounds(instance: &Instance, costs: &[u128]) -> Vec<Bound> {
    let options = SolveOptions { effort: Some(QUICK_EFFORT), ..SolveOptions::default() };
    figures(instance, Some(costs), &options).into_iter().map(|(_, bound)| bound).collect()
}

fn figures(
    instance: &Instance,
    ceilings: Option<&[u128]>,
    options: &SolveOptions,
) -> Vec<(u128, Bound)> {
    let target = instance.target;
    let ceiling = |index: usize| ceilings.map(|costs| costs[index].try_into().unwrap_or(u32::MAX));
    let goals = portfolio_graphs(instance).map(|(index, graph)| match ceiling(index) {
        Some(ceiling) => Goal::agents(graph, target).up_to(ceiling),
        None => Goal::agents(graph, target),
    });
    let mut searched = solve::search(goals.collect(), options).into_iter();
    let exact = |bound: Bound| (bound.value, bound);
    let cases = instance.cases().enumerate().filter_map(|(index, case)| match Method::of(case) {
        Method::Tree(graph) => Some(exact(tree_bound(&Tree::of(graph), target))),
        Method::Portfolio(_) => searched.next().map(|found| (found.cost.into(), found.bound)),
        Method::FromEntrances(graph) => {
            let ceiling = ceiling(index).unwrap_or(u32::MAX);
            let (agents, bound) = entrance::figures(graph, target, ceiling, options);
            Some((agents.into(), bound))
        }
        Method::ByRule => case.bound_by_rule().map(exact),
    });
    cases.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_above_a_verified_cost_is_an_internal_error() {
        let bounds = [2, 4].map(|value| Bound::new(value, Argument::Exhaustion));
        assert!(check_bounds(&[2, 5], &bounds).is_ok());
        let error = check_bounds(&[3, 3], &bounds).unwrap_err();
        assert!(error.diagnostics()[0].message().starts_with("in case 2 a verified cost of 3"));
    }
}
