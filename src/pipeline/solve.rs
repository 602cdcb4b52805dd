//! Instance to plan: the solvers' orders are written as statements, and those are replayed.
//!
//! Nothing leaves here on a solver's word. A solution's cost is what the rules counted, its bound
//! is what the checker accepted, and a bound above that cost is an internal error.

use super::bounds::{Method, check_bounds, internal_error, portfolio_graphs, tree_bound};
use super::compile::{Compiled, attempt};
use super::entrance;
use super::summary::cost_and_bound;
use super::time_limit::within_time_limit;
use crate::contest::{Case, Instance, Solved};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::emit::paragraphs::Draft;
use crate::emit::{cycles, tree};
use crate::graph::Graph;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Expr, Kind, Plan, Statement};
use crate::limits;
use crate::solve::tree::Tree;
use crate::solve::{self, Argument, Bound, Found, Goal, SolveOptions, Unfold, parallel};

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
    pub(crate) costs: Vec<u128>,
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

    /// For each case, a cost that no plan can beat. The checker of [`verify`](crate::verify) has
    /// accepted its proof.
    pub fn lower_bounds(&self) -> Vec<u128> {
        self.bounds.iter().map(|bound| bound.value()).collect()
    }

    /// For each case, why no plan can beat its bound.
    pub fn arguments(&self) -> Vec<Argument> {
        self.bounds.iter().map(|bound| bound.argument()).collect()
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
/// Where [`solve_and_compile`] gives an error.
pub fn solve(instance: &Instance, options: &SolveOptions) -> Solution {
    match solve_and_compile(instance, options) {
        Ok((solution, _)) => solution,
        Err(fault) => panic!("{fault}"),
    }
}

/// As [`solve`], and also gives the steps of the replay that the solution rests on.
///
/// ```
/// use std::time::Duration;
///
/// let ring = dragnet::Instance::from_edges([("a", "b"), ("b", "c"), ("c", "a")])?;
/// let mut options = dragnet::SolveOptions::default();
/// options.time_limit = Some(Duration::from_secs(5));
/// let (solution, compiled) = dragnet::solve_and_compile(&ring, &options)?;
/// assert!(solution.is_optimal());
/// assert_eq!(compiled.steps(0).len(), 5);
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// If the options name a crew that is too small, or that has no entrance. Otherwise only if the plan
/// fails its replay or beats its bound, which is a fault in Dragnet and has the code `internal`.
pub fn solve_and_compile<'a>(
    instance: &'a Instance,
    options: &SolveOptions,
) -> Result<(Solution, Compiled<'a>), Error> {
    admit_crew_size(options)?;
    let run = within_time_limit(options, |options| SolverRun::solve(instance, options));
    run.map(SolverRun::with_plan)
}

pub(crate) fn admit_crew_size(options: &SolveOptions) -> Result<(), Diagnostic> {
    if options.crew.is_some_and(|crew| !(1..=limits::CREW).contains(&crew)) {
        let message = format!("a crew has from 1 to {} agents", limits::CREW);
        return Err(Diagnostic::error(Code::Usage, message));
    }
    Ok(())
}

/// The solver's steps and bounds. `run` needs no more, and so leaves the plan without comments.
pub(crate) struct SolverRun<'a> {
    pub compiled: Compiled<'a>,
    pub bounds: Vec<Bound>,
    drafts: Vec<Draft>,
    uses_clear: bool,
    crew: Option<u32>,
}

impl<'a> SolverRun<'a> {
    pub fn solve(instance: &'a Instance, options: &SolveOptions) -> Result<Self, Error> {
        let (mut drafts, bounds) = write_cases(instance, options)?;
        let has_tree = instance.cases().any(|case| matches!(Method::of(case), Method::Tree(_)));
        let uses_clear = has_tree && options.unfold == Unfold::Levels(0);
        let compiled = replay(instance, &mut drafts, uses_clear, options.crew)?;
        check_bounds(&compiled.costs(), &bounds)?;
        Ok(Self { compiled, bounds, drafts, uses_clear, crew: options.crew })
    }

    pub fn with_plan(self) -> (Solution, Compiled<'a>) {
        let Self { compiled, bounds, drafts, uses_clear, crew } = self;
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
        statements.extend(crew.map(|crew| Statement::new(Kind::Crew(crew))));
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

/// Each case's statements, and its bound.
fn write_cases(
    instance: &Instance,
    options: &SolveOptions,
) -> Result<(Vec<Draft>, Vec<Bound>), Diagnostic> {
    if options.crew.is_some() {
        for case in instance.cases() {
            entrance::admit_crew(case.graph().ok_or_else(entrance::no_entrance_for_a_crew)?)?;
        }
    }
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
            let bound = tree_bound(graph, &tree, target);
            Some(Ok((without_paragraphs(tree::write(graph, tree, options.unfold)), bound)))
        }
        Method::Portfolio(_) => searched.next().map(Ok),
        Method::FromEntrances(graph) => Some(entrance::solve(graph, target, options)),
        Method::ByRule => {
            let Solved { statements, bound, .. } = case.solve_by_rule()?;
            Some(Ok((without_paragraphs(statements), bound)))
        }
    });
    cases.collect()
}

/// Compiles the drafts as one plan. They can be most of the memory in use, so their statements are
/// lent to that plan, and not copied.
fn replay<'a>(
    instance: &'a Instance,
    drafts: &mut [Draft],
    uses_clear: bool,
    crew: Option<u32>,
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
    statements.extend(crew.map(|crew| Statement::new(Kind::Crew(crew))));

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
