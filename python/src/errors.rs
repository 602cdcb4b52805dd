//! Dragnet's errors as exceptions.

use pyo3::create_exception;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

create_exception!(
    dragnet_search,
    Error,
    PyException,
    "Its text is the rendered diagnostic. It has a `code`, and a `line` and `column` or None."
);
create_exception!(dragnet_search, GraphError, Error, "A graph or an entrance cannot be used.");
create_exception!(dragnet_search, PlanError, Error, "A plan or a list of steps is wrong.");
create_exception!(dragnet_search, InternalError, Error, "A fault in Dragnet itself.");

/// An error on its way out of a thread, which has no interpreter to raise it in.
pub enum Failure {
    Graph(dragnet::Error),
    Plan(dragnet::Error),
    Panic(String),
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        let (exception, cause) = match failure {
            Failure::Graph(error) | Failure::Plan(error)
                if error.diagnostics()[0].code() == "internal" =>
            {
                (InternalError::new_err(error.to_string()), Some(error))
            }
            Failure::Graph(error) => (GraphError::new_err(error.to_string()), Some(error)),
            Failure::Plan(error) => (PlanError::new_err(error.to_string()), Some(error)),
            Failure::Panic(message) => (InternalError::new_err(message), None),
        };
        let first = cause.as_ref().map(|error| &error.diagnostics()[0]);
        let (line, column) = first.and_then(dragnet::Diagnostic::position).unzip();
        let described = Python::attach(|py| {
            let value = exception.value(py);
            value.setattr("code", first.map_or("internal", dragnet::Diagnostic::code))?;
            value.setattr("line", line)?;
            value.setattr("column", column)
        });
        described.err().unwrap_or(exception)
    }
}
