//! The statements and queries of `tour`.

use super::instance::{Building, TourInstance};
use super::rules::{FULL_SCORE, check, score};
use super::two_paths::RouteFinder;
use crate::contest::answer::Answer;
use crate::contest::case_build::{CaseBuild, Finished, Leftovers};
use crate::diagnostic::{Code, Diagnostic, Edit, Sources, Span};
use crate::graph::Vertex;
use crate::lang::run::{Action, BackEnd, Environment, Question, Value};
use crate::lang::syntax::{Query, Verb, Word};
use crate::solve::parallel;

/// Checking fewer routes than this takes less time than starting a thread.
const ROUTES_PER_BATCH: usize = 256;

/// The statement behind a building's route.
#[derive(Clone, Copy, Default)]
struct Origin {
    span: Span,
    /// Whether it spells the route out, and so wins over `route … through`.
    is_written: bool,
}

pub(crate) struct Router<'p> {
    city: &'p TourInstance,
    /// These two are indexed by the route's first building.
    routes: Vec<Vec<Building>>,
    origins: Vec<Origin>,
    finder: RouteFinder,
}

fn building(v: Vertex) -> Building {
    v.get() as Building
}

impl BackEnd for Router<'_> {
    fn act(&mut self, environment: &Environment<'_>, action: &Action) -> Result<(), Diagnostic> {
        let Some((&start, stops)) = action.vertices.split_first() else {
            return Err(Diagnostic::error(Code::BadRoute, "this route is empty"));
        };
        if action.verb == Verb::Route {
            return self.write_route(environment.sources(), start, action);
        }
        environment.fuel.spend(self.city.len())?;
        if !self.origins[start].is_written {
            self.routes[start] = self.finder.route(self.city, building(start), stops);
            self.origins[start].span = action.span;
        }
        Ok(())
    }

    /// Every two buildings are joined.
    fn answer(&mut self, question: &Question<'_>) -> Result<Value, Diagnostic> {
        if question.query == Query::Color {
            return self.colour(question);
        }
        let v = question.vertex(0)?;
        Ok(match question.query {
            Query::Degree => Value::Integer(self.city.len() as i64 - 1),
            Query::Neighbors => {
                question.environment.fuel.spend(self.city.len())?;
                Value::vertices(Vertex::all(self.city.len()).filter(|&other| other != v).collect())
            }
            Query::Path => {
                let mut path = vec![v, question.vertex(1)?];
                path.dedup();
                Value::vertices(path)
            }
            other => unreachable!("{other:?} is no query of `tour`"),
        })
    }
}

impl<'p> Router<'p> {
    pub fn new(city: &'p TourInstance) -> Self {
        Self {
            city,
            routes: vec![Vec::new(); city.len()],
            origins: vec![Origin::default(); city.len()],
            finder: RouteFinder::default(),
        }
    }

    fn colour(&self, question: &Question<'_>) -> Result<Value, Diagnostic> {
        let (a, b) = question.edge()?;
        if a == b {
            let message = "no road leads from a building to itself";
            return Err(question.environment.error(Code::NoEdge, question.span_of(0), message));
        }
        let is_red = self.city.is_red(building(a), building(b));
        Ok(Value::Colour(if is_red { Word::Red } else { Word::Blue }))
    }

    fn write_route(
        &mut self,
        sources: &Sources,
        start: Vertex,
        action: &Action,
    ) -> Result<(), Diagnostic> {
        let earlier = self.origins[start];
        self.origins[start] = Origin { span: action.span, is_written: true };
        if earlier.is_written {
            let message = format!("a second written route from {}", self.city.names.show(start));
            return Err(Diagnostic::error(Code::Duplicate, message)
                .label(sources, action.span, "")
                .label(sources, earlier.span, "the first"));
        }
        self.routes[start] = action.vertices.iter().copied().map(building).collect();
        let route = &self.routes[start];
        let Err(fault) = check(self.city, route) else { return Ok(()) };
        let mut error = fault.diagnostic(self.city, route);
        for (place, label) in fault.places(self.city, route) {
            error = error.label(sources, action.span_of_hop(place - 1), label);
        }
        Err(error)
    }

    /// Found routes are checked last, since a written one may still replace them.
    fn verify(&self, sources: &Sources, end: Span) -> Result<(), Diagnostic> {
        let (missing, mut found): (Vec<Vertex>, Vec<Vertex>) =
            Vertex::all(self.city.len()).partition(|&start| self.routes[start].is_empty());
        found.retain(|&start| !self.origins[start].is_written);
        let Self { city, routes, .. } = self;
        let first_fault = |starts: &[Vertex]| {
            starts.iter().find_map(|&start| Some((start, check(city, &routes[start]).err()?)))
        };
        let batches: Vec<&[Vertex]> = found.chunks(ROUTES_PER_BATCH).collect();
        let threads = if batches.len() > 1 { parallel::thread_count(0) } else { 1 };
        let faults = parallel::map(batches, threads, first_fault);
        if let Some((start, fault)) = faults.into_iter().flatten().next() {
            let error = fault.diagnostic(city, &routes[start]);
            return Err(error.label(sources, self.origins[start].span, ""));
        }
        if missing.is_empty() {
            return Ok(());
        }
        let message = format!("there is no route from {}", self.city.names.show_list(&missing));
        let every_route = "for v in vertices { route v through vertices }";
        let help = format!("`{every_route}` adds those that are not written");
        Err(Diagnostic::error(Code::MissingRoute, message)
            .label(sources, end, "the plan ends here")
            .propose(Edit::append(sources, every_route).with_help(help)))
    }

    /// A warning, if some route visits a building twice.
    fn longer_than_needed(&self, sources: &Sources) -> Option<Diagnostic> {
        let buildings = self.city.len();
        let start = Vertex::all(buildings).rev().max_by_key(|&start| self.routes[start].len())?;
        let visits = self.routes[start].len();
        if visits <= buildings {
            return None;
        }
        let span = self.origins[start].span;
        let shown = self.city.names.show(start);
        let message =
            format!("the route from {shown} has {visits} visits, and {buildings} are enough");
        let shortest = format!("route {shown} through vertices");
        let warning = Diagnostic::warning(Code::NotBest, message)
            .label(sources, span, "")
            .note(format!("the answer scores {} of {FULL_SCORE}", score(buildings, visits)))
            .help("`route v through vertices` gives a shortest route from v");
        Some(warning.propose(Edit::new(
            format!("`{shortest}` finds a shortest one"),
            span,
            shortest,
        )))
    }

    /// `error` is what stopped the plan, if anything did, and `end` is its last statement.
    pub fn finish(
        self,
        sources: &Sources,
        mut error: Option<Diagnostic>,
        end: Span,
        is_opening: bool,
    ) -> Finished {
        if error.is_none() && !is_opening {
            error = self.verify(sources, end).err();
        }
        let warning = if error.is_none() { self.longer_than_needed(sources) } else { None };
        let origins = (0..).zip(self.origins.iter().map(|origin| origin.span)).collect();
        let answer = Answer::Tour { routes: self.routes };
        let build = CaseBuild {
            answer,
            origins,
            roster: Default::default(),
            leftovers: Leftovers::default(),
        };
        Finished { build, error, warning, leak: None }
    }
}
