//! The page of `dragnet view`, for programs that use the library.

use super::draw::{admit, draw};
use super::request::Request;
use super::subject::{Subject, text_of};
use crate::contest::Instance;
use crate::diagnostic::Error;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::Plan;
use crate::pipeline::compile::build;
use crate::pipeline::solve::Solution;
use crate::solve::Bound;

/// One HTML page that plays a plan, and needs no network. A wrong plan is drawn up to its fault.
///
/// ```
/// use dragnet::{CompileOptions, Instance, Plan, ReadOptions};
///
/// let instance = Instance::read("path.in", "3  1 2  2 3", &ReadOptions::default())?;
/// let plan = Plan::parse("path.plan", "sweep 1 -> 2 -> 3")?;
/// let page = dragnet::plan_page(&plan, &instance, &CompileOptions::default())?;
/// assert!(page.starts_with("<!doctype html>"));
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// An instance or a plan that is too large to draw.
pub fn plan_page(
    plan: &Plan,
    instance: &Instance,
    options: &CompileOptions,
) -> Result<String, Error> {
    page(plan, instance, options, None)
}

/// One HTML page that plays a solution, with the solver's own lower bounds.
///
/// ```
/// use dragnet::{Instance, ReadOptions, SolveOptions};
///
/// let instance = Instance::read("star.in", "4  1 2  3 2  2 4", &ReadOptions::default())?;
/// let solution = dragnet::solve(&instance, &SolveOptions::default());
/// assert!(dragnet::solution_page(&solution, &instance)?.contains("2 agents, proved"));
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// An instance or a plan that is too large to draw.
pub fn solution_page(solution: &Solution, instance: &Instance) -> Result<String, Error> {
    let bounds = Some(&solution.bounds[..]).filter(|all| all.len() == instance.case_count());
    page(solution.plan(), instance, &CompileOptions::default(), bounds)
}

fn page(
    plan: &Plan,
    instance: &Instance,
    options: &CompileOptions,
    bounds: Option<&[Bound]>,
) -> Result<String, Error> {
    let request = Request::default();
    admit(&request, instance)?;
    let plan = text_of(plan)?;
    let built = build(&plan, instance, options);
    let (subject, bounds) = match bounds {
        Some(bounds) => (Subject::traced(&plan, built, options), bounds.to_vec()),
        None => Subject::explained(&plan, built, options, None),
    };
    Ok(draw(&subject, &bounds, &request)?)
}
