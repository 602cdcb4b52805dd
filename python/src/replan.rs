//! Planning again from a plan that is there already.

use std::sync::Arc;

use dragnet::{CompileOptions, Plan, Reuse, SolveOptions};
use pyo3::prelude::*;

use crate::errors::Failure;
use crate::instance::{Instance, entered};
use crate::sweep::{Subject, Sweep, read_plan};
use crate::waiting::{self, Searching};

#[pyfunction]
pub fn finish(
    py: Python<'_>,
    instance: &Instance,
    entrances: Vec<String>,
    searching: Searching,
    opening: String,
) -> PyResult<Sweep> {
    let instance = Arc::clone(&instance.0);
    waiting::search(py, &searching, move |options| {
        let (old, _) = read_plan(&opening, false, &[])?;
        let instance = entered(instance, &entrances)?;
        replanned((&old, CompileOptions::default()), Reuse::AsOpening, instance, options)
    })
}

#[pyfunction]
pub fn plan_like(
    py: Python<'_>,
    instance: &Instance,
    entrances: Vec<String>,
    searching: Searching,
    old: String,
) -> PyResult<Sweep> {
    let instance = Arc::clone(&instance.0);
    waiting::search(py, &searching, move |options| {
        let (old, _) = read_plan(&old, false, &[])?;
        let instance = entered(instance, &entrances)?;
        replanned((&old, CompileOptions::default()), Reuse::WhatStillFits, instance, options)
    })
}

#[pyfunction]
pub fn carry_on(
    py: Python<'_>,
    instance: &Instance,
    entrances: Vec<String>,
    searching: Searching,
    old: &Sweep,
    after: Vec<String>,
    without: Vec<String>,
) -> PyResult<Sweep> {
    let instance = Arc::clone(&instance.0);
    let former = Arc::clone(&old.instance);
    let old = Arc::clone(&old.subject);
    waiting::search(py, &searching, move |options| {
        let walked = old.compiled(&former)?;
        let entrances = if entrances.is_empty() { walked.entrances(0) } else { entrances };
        let after: Vec<&str> = after.iter().map(String::as_str).collect();
        let without: Vec<&str> = without.iter().map(String::as_str).collect();
        let reuse = Reuse::WhatIsDone { walked: &walked, after: &after, without: &without };
        replanned(old.plan(), reuse, entered(instance, &entrances)?, options)
    })
}

fn replanned(
    (old, compiling): (&Plan, CompileOptions),
    reuse: Reuse<'_>,
    instance: Arc<dragnet::Instance>,
    options: &SolveOptions,
) -> Result<Sweep, Failure> {
    let (solution, remarks) =
        dragnet::replan(old, reuse, &instance, &compiling, options).map_err(Failure::Plan)?;
    let subject = Subject::Solved(solution);
    let compiled = subject.compiled(&instance)?;
    // A proof is about the entrances, which only the plan may have named.
    let entered = entered(Arc::clone(&instance), &compiled.entrances(0))?;
    let mut sweep = Sweep::new(&entered, subject, &compiled);
    sweep.warnings = remarks.iter().map(ToString::to_string).collect();
    Ok(sweep)
}
