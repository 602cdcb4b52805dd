//! A graph to search, from edges or from a file.

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

use dragnet::{Network, ReadOptions, Target};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::Failure;
use crate::waiting;

/// Titles and their values.
type Attributes = Vec<(String, String)>;

#[pyclass(frozen, module = "dragnet_search._native")]
pub struct Instance(pub Arc<dragnet::Instance>);

/// How to read a file.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    format: Option<String>,
    encoding: Option<String>,
    sheet: Option<String>,
    columns: Option<String>,
    nodes: Option<PathBuf>,
    repeats: Option<String>,
    reversed: Option<String>,
    snap: Option<String>,
    strict: bool,
}

/// The instance with these entrances. It is copied only if there are any.
pub fn entered(
    mut instance: Arc<dragnet::Instance>,
    entrances: &[String],
) -> Result<Arc<dragnet::Instance>, Failure> {
    if !entrances.is_empty() {
        Arc::make_mut(&mut instance).set_entrances(entrances).map_err(Failure::Graph)?;
    }
    Ok(instance)
}

/// Refuses what is not one graph to search.
pub fn admit(instance: &dragnet::Instance) -> PyResult<()> {
    let target = instance.target();
    let what = match instance.case_count() {
        1 if matches!(target, Target::Lbm | Target::Arm) => return Ok(()),
        1 => format!("an instance of `{target}`"),
        cases => format!("a list of {cases} graphs"),
    };
    let message =
        format!("this is {what}, not one graph to search; the `dragnet` command takes it");
    Err(PyValueError::new_err(message))
}

/// What is doubtful about the reading.
pub fn warnings(instance: &dragnet::Instance) -> Vec<String> {
    instance.notes().iter().filter(|note| note.is_warning()).map(ToString::to_string).collect()
}

fn parsed<T: FromStr<Err = dragnet::Error>>(name: Option<&str>) -> PyResult<Option<T>> {
    let refuse = |error: dragnet::Error| PyValueError::new_err(error.to_string());
    name.map(str::parse).transpose().map_err(refuse)
}

#[pymethods]
impl Instance {
    #[staticmethod]
    fn from_edges(
        py: Python<'_>,
        vertices: Vec<(String, Option<[f64; 2]>)>,
        edges: Vec<(String, String, Attributes)>,
        is_simple: bool,
        is_directed: bool,
        is_geographic: bool,
    ) -> PyResult<Self> {
        waiting::finish(py, move || {
            let mut network = Network::new();
            network.simple(is_simple).directed(is_directed).geographic(is_geographic);
            for (name, position) in vertices {
                network.vertex(&name);
                if let Some(position) = position {
                    network.position(&name, position);
                }
            }
            for (from, to, attributes) in edges {
                let attributes = attributes.iter().map(|(title, value)| (&**title, &**value));
                network.edge_with(&from, &to, attributes);
            }
            let instance = dragnet::Instance::from_network(network).map_err(Failure::Graph)?;
            Ok(Self(Arc::new(instance)))
        })
    }

    #[staticmethod]
    fn load(
        py: Python<'_>,
        path: PathBuf,
        text: Option<String>,
        reading: Reading,
    ) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        options.format = parsed(reading.format.as_deref())?;
        options.encoding = reading.encoding;
        options.sheet = reading.sheet;
        options.columns = reading.columns;
        options.repeats = parsed(reading.repeats.as_deref())?;
        options.reversed = parsed(reading.reversed.as_deref())?;
        options.snap = parsed(reading.snap.as_deref())?;
        options.strict = reading.strict;
        let instance = waiting::finish(py, move || {
            if let Some(table) = reading.nodes {
                options.load_nodes(table).map_err(Failure::Graph)?;
            }
            let instance = match text {
                Some(text) => dragnet::Instance::read(&path.to_string_lossy(), text, &options),
                None => dragnet::Instance::load(path, &options),
            };
            instance.map_err(Failure::Graph)
        })?;
        admit(&instance)?;
        Ok(Self(Arc::new(instance)))
    }

    fn vertices(&self) -> Vec<String> {
        self.0.vertices(0)
    }

    fn warnings(&self) -> Vec<String> {
        warnings(&self.0)
    }

    /// The first line of each warning, without the command line's advice.
    fn doubts(&self) -> Vec<String> {
        let warnings = self.0.notes().iter().filter(|note| note.is_warning());
        warnings.map(|warning| warning.message().to_owned()).collect()
    }
}
