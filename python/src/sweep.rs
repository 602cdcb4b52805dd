//! Solving, compiling and replaying.

use std::sync::Arc;

use dragnet::{CompileOptions, Compiled, Plan, ReadOptions, Solution, Step};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::cards::Cards;
use crate::errors::Failure;
use crate::instance::{self, Instance, entered};
use crate::waiting::{self, Searching};

/// A verb, a vertex, and for a move another.
type NamedStep = (String, String, Option<String>);

/// What the viewer needs to draw a sweep.
pub enum Subject {
    Solved(Solution),
    Written(Plan, CompileOptions),
}

impl Subject {
    pub fn plan(&self) -> (&Plan, CompileOptions) {
        match self {
            Self::Solved(solution) => (solution.plan(), CompileOptions::default()),
            Self::Written(plan, options) => (plan, options.clone()),
        }
    }

    pub fn compiled<'a>(&self, instance: &'a dragnet::Instance) -> Result<Compiled<'a>, Failure> {
        let (plan, options) = self.plan();
        dragnet::compile(plan, instance, &options).map_err(Failure::Plan)
    }
}

/// A plan with its verified steps.
#[pyclass(frozen, module = "dragnet_search._native")]
pub struct Sweep {
    pub instance: Arc<dragnet::Instance>,
    pub subject: Arc<Subject>,
    #[pyo3(get)]
    agents: u128,
    #[pyo3(get)]
    entrances: Vec<String>,
    #[pyo3(get)]
    steps: Vec<(&'static str, String, Option<String>)>,
    #[pyo3(get)]
    pub warnings: Vec<String>,
    #[pyo3(get)]
    printed: Vec<String>,
}

impl Sweep {
    pub fn new(
        instance: &Arc<dragnet::Instance>,
        subject: Subject,
        compiled: &Compiled<'_>,
    ) -> Self {
        let named = |step| match step {
            Step::Add(v) => ("add", v, None),
            Step::Remove(v) => ("remove", v, None),
            Step::Move(from, to) => ("move", from, Some(to)),
        };
        Self {
            instance: Arc::clone(instance),
            subject: Arc::new(subject),
            agents: compiled.costs()[0],
            entrances: compiled.entrances(0),
            steps: compiled.steps(0).map(named).collect(),
            warnings: compiled.warnings().iter().map(ToString::to_string).collect(),
            printed: compiled.printed().to_vec(),
        }
    }
}

#[pymethods]
impl Sweep {
    #[getter]
    fn plan(&self) -> String {
        self.subject.plan().0.to_string()
    }

    /// The solver's lower bound and its argument.
    #[getter]
    fn bound(&self) -> Option<(u128, String)> {
        let Subject::Solved(solution) = &*self.subject else { return None };
        Some((solution.lower_bounds()[0], solution.arguments()[0].to_string()))
    }

    fn proof(&self, py: Python<'_>) -> PyResult<String> {
        let instance = Arc::clone(&self.instance);
        let subject = Arc::clone(&self.subject);
        waiting::finish(py, move || {
            let mut proof = Vec::new();
            if let Subject::Solved(solution) = &*subject {
                let written = solution.write_proof(&instance, &mut proof);
                written.map_err(|error| Failure::Panic(error.to_string()))?;
            }
            Ok(String::from_utf8_lossy(&proof).into_owned())
        })
    }

    fn cards(&self, py: Python<'_>, speed: f64, returns: bool) -> PyResult<Cards> {
        let instance = Arc::clone(&self.instance);
        let subject = Arc::clone(&self.subject);
        waiting::finish(py, move || Cards::of(&subject.compiled(&instance)?, speed, returns))
    }

    fn page(&self, py: Python<'_>) -> PyResult<String> {
        let instance = Arc::clone(&self.instance);
        let subject = Arc::clone(&self.subject);
        waiting::finish(py, move || {
            let page = match &*subject {
                Subject::Solved(solution) => dragnet::solution_page(solution, &instance),
                Subject::Written(plan, options) => dragnet::plan_page(plan, &instance, options),
            };
            page.map_err(Failure::Graph)
        })
    }
}

#[pyfunction]
pub fn solve(
    py: Python<'_>,
    instance: &Instance,
    entrances: Vec<String>,
    searching: Searching,
) -> PyResult<Sweep> {
    let instance = Arc::clone(&instance.0);
    waiting::search(py, &searching, move |options| {
        let instance = entered(instance, &entrances)?;
        let solved = dragnet::solve_and_compile(&instance, options);
        let (solution, compiled) = solved.map_err(Failure::Graph)?;
        let mut sweep = Sweep::new(&instance, Subject::Solved(solution), &compiled);
        // They would be about text that the user did not write.
        sweep.warnings.clear();
        Ok(sweep)
    })
}

#[pyfunction]
pub fn verify(
    py: Python<'_>,
    instance: &Instance,
    entrances: Vec<String>,
    proof: Vec<u8>,
) -> PyResult<u128> {
    let instance = Arc::clone(&instance.0);
    let verified = waiting::finish(py, move || {
        let instance = entered(instance, &entrances)?;
        dragnet::verify(&instance, "proof", &proof[..]).map_err(Failure::Plan)
    })?;
    if verified.is_pathwidth() {
        return Err(PyValueError::new_err("this proof bounds the pathwidth, and not a plan"));
    }
    Ok(verified.lower_bounds()[0])
}

#[pyfunction]
pub fn compile(
    py: Python<'_>,
    plan: String,
    instance: Option<&Instance>,
    entrances: Vec<String>,
    params: Vec<(String, String)>,
    fuel: Option<u64>,
) -> PyResult<Sweep> {
    let mut options = CompileOptions::default();
    options.params = params.clone();
    options.fuel = fuel;
    let wants_own = instance.is_none();
    let (plan, own) = waiting::finish(py, move || read_plan(&plan, wants_own, &params))?;
    let doubts = own.as_ref().map(instance::warnings).unwrap_or_default();
    let Some(instance) = instance.map(|given| Arc::clone(&given.0)).or(own.map(Arc::new)) else {
        return Err(PyValueError::new_err("the plan has no `graph` line, so give a graph"));
    };
    instance::admit(&instance)?;
    waiting::finish(py, move || {
        let instance = entered(instance, &entrances)?;
        let compiled = dragnet::compile(&plan, &instance, &options).map_err(Failure::Plan)?;
        let mut sweep = Sweep::new(&instance, Subject::Written(plan, options), &compiled);
        sweep.warnings.splice(0..0, doubts);
        Ok(sweep)
    })
}

/// The plan with the files that it uses, and if wanted the instance of its `graph` line.
pub fn read_plan(
    text: &str,
    wants_instance: bool,
    params: &[(String, String)],
) -> Result<(Plan, Option<dragnet::Instance>), Failure> {
    let mut plan = Plan::parse("plan", text).map_err(Failure::Plan)?;
    plan.load_uses(|path| std::fs::read_to_string(path)).map_err(Failure::Plan)?;
    let instance = if !wants_instance {
        None
    } else if plan.graph_file().is_some() {
        plan.load_instance(&ReadOptions::default()).map_err(Failure::Graph)?
    } else {
        plan.inline_instance_with(None, params).map_err(Failure::Plan)?
    };
    Ok((plan, instance))
}

#[pyfunction]
pub fn replay(
    py: Python<'_>,
    instance: &Instance,
    entrances: Vec<String>,
    steps: Vec<NamedStep>,
) -> PyResult<u128> {
    let instance = Arc::clone(&instance.0);
    let typed = |(verb, first, second): NamedStep| match second {
        Some(second) => Step::Move(first, second),
        None if verb == "add" => Step::Add(first),
        None => Step::Remove(first),
    };
    waiting::finish(py, move || {
        let instance = entered(instance, &entrances)?;
        dragnet::replay_steps(&instance, 0, steps.into_iter().map(typed)).map_err(Failure::Plan)
    })
}
