//! Chooses the recorder for a case. No other part of the viewer tells the targets apart.

use std::rc::Rc;

use super::recording::Scene;
use super::stage::Stage;
use super::{search, signs, tour};
use crate::contest::Case;
use crate::diagnostic::Diagnostic;
use crate::graph::Graph;
use crate::pipeline::summary::cost_and_bound;
use crate::solve::Bound;
use crate::view::refusal::missing;
use crate::view::request::Request;
use crate::view::subject::Subject;

/// The scenes of one case.
pub(in crate::view) struct Scenes<'s> {
    pub all: Box<dyn Iterator<Item = Scene> + 's>,
    /// The one to show first.
    pub chosen: usize,
}

/// Refuses what does not fit the kind of case.
pub(in crate::view) fn admit(case: Case<'_>, request: &Request) -> Result<(), Diagnostic> {
    match (case, request.route) {
        (Case::Tour(city), route) => tour::admit(city, route),
        (_, Some(route)) => Err(missing("route", route + 1, "`--route` is for `tour`")),
        _ => Ok(()),
    }
}

/// Records a case. A graph is drawn on `stage`, or else on one of its own.
pub(in crate::view) fn record<'s>(
    subject: &'s Subject<'_>,
    index: usize,
    bound: &Bound,
    stage: Option<Rc<Stage>>,
    request: &Request,
) -> Scenes<'s> {
    let target = subject.instance.target;
    let failed = subject.failed_case() == Some(index);
    let verdict = match subject.valid(index) {
        Some(answer) => cost_and_bound(target, &[answer.cost()], std::slice::from_ref(bound)),
        None if failed => "wrong".to_owned(),
        None => "not reached".to_owned(),
    };
    let summary = format!("{target}: {verdict}");
    let blank = |graph: &Graph| {
        let stage = stage.unwrap_or_else(|| {
            let [own] = Stage::shared([graph]);
            own
        });
        let title = format!("case {}: {verdict}", index + 1);
        let scene = Scene::on(stage, 0..graph.vertex_count() as u32);
        let story = subject.stories.get(index).cloned().unwrap_or_default();
        Scene { title, summary: summary.clone(), failed, story, ..scene }
    };
    let only = match subject.instance.case(index) {
        Case::Search(graph) => search::record(blank(graph), subject, index, graph, bound),
        Case::Signs(rooms) => signs::record(blank(&rooms.tree), subject, rooms),
        Case::Tour(city) => {
            let (chosen, all) = tour::record(subject, city, summary, request);
            return Scenes { all, chosen };
        }
    };
    Scenes { all: Box::new([only].into_iter()), chosen: 0 }
}
