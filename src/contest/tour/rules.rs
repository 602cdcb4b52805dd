//! The rules and the score of `tour`.

use super::{Building, TourInstance};
use crate::diagnostic::words::list;
use crate::diagnostic::{Code, Diagnostic};

pub(crate) const FULL_SCORE: u32 = 25;

/// What is wrong with a route. A place is the index of the visit that the fault leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RouteFault {
    TooLong,
    StandsStill(usize),
    SecondChange { first: usize, second: usize },
    Misses(Vec<Building>),
}

pub(crate) fn check(city: &TourInstance, route: &[Building]) -> Result<(), RouteFault> {
    if route.len() > 2 * city.len() {
        return Err(RouteFault::TooLong);
    }
    let mut seen = vec![false; city.len()];
    for &building in route {
        seen[usize::from(building)] = true;
    }
    if route.windows(2).fold(false, |any, pair| any | (pair[0] == pair[1])) {
        let place = route.windows(2).take_while(|pair| pair[0] != pair[1]).count() + 1;
        return check_colours(city, &route[..place]).and(Err(RouteFault::StandsStill(place)));
    }
    check_colours(city, route)?;
    if seen.iter().fold(true, |all, &seen| all & seen) {
        return Ok(());
    }
    Err(RouteFault::Misses((0..).zip(seen).filter(|(_, seen)| !seen).map(|(b, _)| b).collect()))
}

fn check_colours(city: &TourInstance, route: &[Building]) -> Result<(), RouteFault> {
    // The visit that ends the first road of another colour than the one that leads to `place`.
    let next_change = |place: usize| {
        let mut roads =
            route.get(place - 1..)?.windows(2).map(|pair| city.is_red(pair[0], pair[1]));
        let riding = roads.next()?;
        Some(place + 1 + roads.position(|red| red != riding)?)
    };
    let changes = next_change(1).and_then(|first| Some((first, next_change(first)?)));
    changes.map_or(Ok(()), |(first, second)| Err(RouteFault::SecondChange { first, second }))
}

/// The points for an answer whose longest route has this many visits.
pub(crate) fn score(buildings: usize, longest: usize) -> u32 {
    match longest == buildings {
        true => FULL_SCORE,
        false => 8 + (8 * (2 * buildings - longest) / (buildings - 1)) as u32,
    }
}

impl RouteFault {
    /// The visits to point at, the chief one first, each with its label.
    pub fn places(&self, city: &TourInstance, route: &[Building]) -> Vec<(usize, String)> {
        let turn = |place: usize| city.colour(route[place - 1], route[place]).name();
        match *self {
            Self::StandsStill(place) => vec![(place, "the same building again".to_owned())],
            Self::SecondChange { first, second } => vec![
                (second, format!("back to {} here", turn(second))),
                (first, format!("the first change, to {}", turn(first))),
            ],
            Self::TooLong | Self::Misses(_) => Vec::new(),
        }
    }

    /// The fault in words, for the caller to place.
    pub fn diagnostic(&self, city: &TourInstance, route: &[Building]) -> Diagnostic {
        let number = |building: Building| (u32::from(building) + 1).to_string();
        let road =
            |place: usize| format!("{} -> {}", number(route[place - 1]), number(route[place]));
        let (what, help) = match self {
            Self::TooLong => (
                format!("has {} visits", route.len()),
                format!("a route may have {}, twice the buildings", 2 * city.len()),
            ),
            Self::StandsStill(place) => (
                format!("stands still at {}", number(route[*place])),
                "no road leads from a building to itself".to_owned(),
            ),
            Self::SecondChange { first, second } => (
                format!("changes colour a second time, on {}", road(*second)),
                format!("a route may change once, and this one already has on {}", road(*first)),
            ),
            Self::Misses(missed) => (
                format!("misses {}", list(missed.iter().map(|&building| number(building)))),
                "every route must visit every building".to_owned(),
            ),
        };
        Diagnostic::error(Code::BadRoute, format!("the route from {} {what}", number(route[0])))
            .help(help)
    }
}
