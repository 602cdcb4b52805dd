//! Plans for `tour`. A route of N visits always exists, and none has fewer, so one plan is best for
//! every city.

use super::instance::{Building, TourInstance};
use crate::contest::answer::Solved;
use crate::graph::Vertex;
use crate::lang::syntax::{Expr, Plan, Statement, Verb};
use crate::solve::{Argument, Bound};

const EVERY_ROUTE: &str = "for v in vertices { route v through vertices }";

pub(crate) fn bound(city: &TourInstance) -> Bound {
    Bound::of_formula(city.len() as u128, Argument::EveryBuilding)
}

pub(crate) fn solve(city: &TourInstance) -> Solved {
    let statements = Plan::parse("", EVERY_ROUTE).expect("the built-in plan parses").statements;
    let bound = bound(city);
    Solved { statements, bound }
}

/// The routes, written out.
pub(crate) fn lift(city: &TourInstance, routes: &[Vec<Building>]) -> Vec<Statement> {
    let written = |route: &Vec<Building>| {
        let stops = route.iter().map(|&stop| Vertex::new(stop.into()));
        Statement::act(Verb::Route, [Expr::path(&city.names, stops)])
    };
    routes.iter().map(written).collect()
}
