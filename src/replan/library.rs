//! Planning again, as the library offers it.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use super::{Header, Interruption, Keep, Request};
use crate::contest::{Case, Instance};
use crate::diagnostic::{Code, Diagnostic, Error, Source};
use crate::itinerary::{Citation, agent_called};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Kind, Plan};
use crate::pipeline::compile::Compiled;
use crate::pipeline::disk::unreadable;
use crate::pipeline::load::enter_as_planned;
use crate::pipeline::solve::{Solution, admit_crew_size};
use crate::pipeline::time_limit::within_time_limit;
use crate::solve::SolveOptions;

/// What becomes of the old plan. [`replan`] has an example.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Reuse<'a> {
    /// All of it stays, and the solver goes on after it, as with `solve --from`.
    AsOpening,
    /// It was for the graph before a change, and as much of it stays as can, as with `solve --like`.
    WhatStillFits,
    /// A crew has walked a part of it, and that part stays, as with `solve --after`.
    WhatIsDone {
        /// The old plan, compiled on the graph that its cards were for.
        walked: &'a Compiled<'a>,
        /// The last order that each agent has finished, such as `B4`.
        after: &'a [&'a str],
        /// The agents who have dropped out.
        without: &'a [&'a str],
    },
}

/// Plans again from an old plan, and keeps its comments and definitions. It also gives what its
/// author should hear of, such as a statement that has become a comment.
///
/// The old plan's `entrance` lines apply, unless the instance has entrances. Its `graph` line stays
/// as it is.
///
/// ```
/// use dragnet::{Instance, Plan, Reuse};
///
/// let ring = Instance::from_edges([("a", "b"), ("b", "c"), ("c", "a")])?;
/// let opening = Plan::parse("ring.plan", "guard a  # the door\nsweep a -> b")?;
/// let (compiling, solving) = Default::default();
/// let (solution, _) = dragnet::replan(&opening, Reuse::AsOpening, &ring, &compiling, &solving)?;
/// assert!(solution.is_optimal());
/// assert!(solution.plan().to_string().contains("# the door"));
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// If the opening is wrong, the orders cannot all have been finished, or the crew is too small.
pub fn replan(
    old: &Plan,
    reuse: Reuse<'_>,
    instance: &Instance,
    compiling: &CompileOptions,
    solving: &SolveOptions,
) -> Result<(Solution, Vec<Diagnostic>), Error> {
    admit_crew_size(solving)?;
    let parse = |text: &str| parsed_like(old, text);
    // A solver's plan has no text yet.
    let old = match old.sources.main() {
        Some(_) => Cow::Borrowed(old),
        None => Cow::Owned(parse(&old.to_string())?),
    };
    let mut graphs = instance.cases().filter_map(Case::graph);
    let gives_entrances = graphs.any(|graph| !graph.entrances().is_empty());
    let mut instance = Cow::Borrowed(instance);
    if !gives_entrances && !old.entrances().is_empty() {
        enter_as_planned(instance.to_mut(), &old)?;
    }

    let (finished, without);
    let keep = match reuse {
        Reuse::AsOpening => Keep::AsOpening,
        Reuse::WhatStillFits
            if old.statements.iter().any(|it| matches!(it.kind, Kind::Resume(_))) =>
        {
            let message = "a crew has walked a part of this plan, so say how far it has come";
            return Err(Diagnostic::error(Code::Usage, message).into());
        }
        Reuse::WhatStillFits => Keep::WhatStillFits,
        Reuse::WhatIsDone { walked, after, without: gone } => {
            finished = each(after, Citation::parse)?;
            without = each(gone, agent_called)?;
            Keep::WhatIsDone(Interruption::of(walked, &finished, &without)?)
        }
    };
    let has_time_limit = solving.time_limit.is_some();
    let mut replanned = within_time_limit(solving, |solving| {
        let request = Request { compiling, solving, has_time_limit, parse: &parse };
        super::replan(&old, keep, &instance, request)
    })?;

    let header = Header {
        instance: &instance,
        input: None,
        is_another_file: false,
        read_options: Vec::new(),
        gives_target: false,
        gives_entrances,
        params: &compiling.params,
        moved: &str::to_owned,
    };
    let (text, set_aside) = replanned.text(&old, &header)?;
    let mut remarks = std::mem::take(&mut replanned.notes);
    remarks.extend(set_aside);
    let costs = replanned.compiled.costs();
    Ok((Solution { plan: parse(&text)?, costs, bounds: replanned.bounds }, remarks))
}

/// A new text of the plan, with the files that the old one has loaded.
fn parsed_like(old: &Plan, text: &str) -> Result<Plan, Error> {
    let name = old.sources.main().map_or("plan", |main| &main.name);
    let mut plan = Plan::from_source(Source::new(name, text))?;
    plan.link(&mut |path| {
        let mut files = old.sources.files().iter().map(|(_, file)| file);
        let file = files.find(|file| Path::new(&file.name) == path);
        file.map(Arc::clone).ok_or_else(|| unreadable(path, "`load_uses` has not loaded it"))
    })?;
    Ok(plan)
}

fn each<T>(texts: &[&str], parse: fn(&str) -> Result<T, &'static str>) -> Result<Vec<T>, Error> {
    let refuse = |why| Diagnostic::error(Code::Usage, why).into();
    texts.iter().map(|text| parse(text).map_err(refuse)).collect()
}
