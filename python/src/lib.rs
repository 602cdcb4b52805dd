//! The Rust half of `dragnet_search`. It knows vertices only by their names, and uses only
//! Dragnet's public API. `dragnet_search/_native.pyi` gives its types.

mod cards;
mod errors;
mod instance;
mod pathwidth;
mod replan;
mod sweep;
mod waiting;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::cards::Cards;
    #[pymodule_export]
    use crate::errors::{Error, GraphError, InternalError, PlanError};
    #[pymodule_export]
    use crate::instance::Instance;
    #[pymodule_export]
    use crate::pathwidth::{Pathwidth, pathwidth};
    #[pymodule_export]
    use crate::replan::{carry_on, finish, plan_like};
    #[pymodule_export]
    use crate::sweep::{Sweep, compile, replay, solve, verify};

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }

    #[pyfunction]
    fn command_line(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| dragnet::command_line_with(arguments))
    }
}
