//! Loads what a plan names, and goes on past each fault, so that a broken plan still has its graph.

use std::path::Path;
use std::sync::Arc;

use super::text::Text;
use crate::contest::Instance;
use crate::diagnostic::{Code, Diagnostic, Error, Source};
use crate::lang::syntax::Plan;
use crate::pipeline::load::enter_as_planned;

/// Where the files that a plan names come from.
pub(crate) trait Files {
    fn used_plan(&mut self, path: &Path) -> Result<Arc<Source>, Diagnostic>;

    /// The instance that a plan's header gives, if it gives one, as yet without entrances.
    fn instance(&mut self, plan: &Plan) -> Result<Option<Arc<Instance>>, Error>;
}

#[derive(Clone, Default)]
pub(crate) struct Loaded {
    /// With the files that it uses.
    pub plan: Arc<Plan>,
    /// Whether every statement, and every file that it uses, could be read.
    pub is_whole: bool,
    /// With the plan's entrances.
    pub instance: Option<Arc<Instance>>,
    /// With statements or entrances missing, the compiler would find faults that are not there.
    pub can_run: bool,
}

/// As much as can be loaded, and the errors in the rest.
pub(super) fn load(text: &Text, files: &mut dyn Files) -> (Loaded, Vec<Diagnostic>) {
    let (mut plan, mut errors) = text.parsed().clone();
    if let Err(error) = plan.link(&mut |path| files.used_plan(path)) {
        errors.extend_from_slice(error.diagnostics());
    }
    let is_whole = errors.is_empty();
    let mut can_run = is_whole;
    let mut instance = files.instance(&plan).unwrap_or_else(|error| {
        // The checks of calls would find it a second time.
        can_run &= error.first().kind() != Code::UnknownName;
        errors.extend_from_slice(error.diagnostics());
        None
    });
    if let Some(instance) = instance.as_mut().filter(|_| !plan.entrances().is_empty())
        && let Err(error) = enter_as_planned(Arc::make_mut(instance), &plan)
    {
        errors.push(error);
        can_run = false;
    }
    (Loaded { plan: Arc::new(plan), is_whole, instance, can_run }, errors)
}
