//! Adds to a scene what it amounts to, why no fewer agents will do, and how they walk it together.

use super::recording::Scene;
use super::{crew, sentence, stuck, witness};
use crate::contest::{Answer, Case};
use crate::itinerary::rounded;
use crate::solve::{Bound, readable};
use crate::view::request::Request;
use crate::view::subject::Subject;

/// The work for a plainer argument, in the solvers' units, and for the furthest position of too few
/// agents, in edges. Each is some hundredths of a second, and the cases of a page share it.
const PLAINER_WORK: u64 = 20_000_000;
const FURTHEST_WORK: usize = 4_000_000;

pub(in crate::view) struct Explanation {
    /// The same as was given, but by an argument that a person can follow if there is one.
    pub bound: Bound,
    /// How many share the work.
    cases: usize,
}

impl Explanation {
    pub fn of(
        subject: &Subject<'_>,
        case: usize,
        bound: &Bound,
        cases: usize,
        request: &Request,
    ) -> Self {
        let plainer = match subject.instance.case(case) {
            Case::Search(graph) if request.is_page() || request.shows_witness => {
                let work = PLAINER_WORK / cases as u64;
                readable::plainer(graph, subject.instance.target, bound, work)
            }
            _ => None,
        };
        Self { bound: plainer.unwrap_or_else(|| bound.clone()), cases }
    }

    pub fn add_to(&self, scene: &mut Scene, subject: &Subject<'_>, case: usize, request: &Request) {
        let bound = &self.bound;
        if let Case::Search(graph) = subject.instance.case(case) {
            if request.is_page() || request.shows_witness {
                scene.witness = stuck::of(graph, bound, FURTHEST_WORK / self.cases)
                    .or_else(|| witness::of(graph, bound, &scene.stage));
            }
            // A page has a sentence for this.
            let cost = subject.valid(case).map(Answer::cost).filter(|_| !request.is_page());
            if let Some(cost) = cost.filter(|&cost| cost > bound.value()) {
                let least = bound.value();
                scene.remarks.push(format!("the best plan takes from {least} to {cost} agents"));
            }
            let is_walkable = !graph.entrances().is_empty() && scene.ways.is_empty();
            if let Some(answer) = subject.valid(case).filter(|_| request.is_page() && is_walkable) {
                let roster = subject.rosters.get(case).cloned().unwrap_or_default();
                match crew::of(graph, answer.steps(), &roster, request.pace) {
                    Ok(crew) => scene.crew = Some(crew),
                    Err(why) => scene.remarks.push(why.to_owned()),
                }
            }
        }
        let duration = scene.crew.as_ref().map(|crew| rounded(crew.duration));
        scene.sentence = sentence::of(subject, case, bound, duration.as_deref());
    }
}
