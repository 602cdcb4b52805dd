//! What a plan is checked against.

use crate::graph::Names;
use crate::target::Target;

#[derive(Default)]
pub(crate) struct Setting<'a> {
    /// `None` where the plan is checked by itself.
    pub instance: Option<Outline<'a>>,
    /// Values for its `param` lines, by name, each written as in a plan.
    pub params: &'a [(String, String)],
}

/// What the checks need to know of an instance.
pub(crate) struct Outline<'a> {
    pub target: Target,
    pub case_count: usize,
    /// The vertex names of the first case.
    pub names: &'a Names,
}
