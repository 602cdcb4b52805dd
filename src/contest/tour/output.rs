//! The output of `tour`: for each building, the length of its route and then the route.

use std::io::{self, Write};
use std::ops::Range;

use super::instance::{Building, TourInstance};
use super::rules::{self, FULL_SCORE, RouteFault};
use crate::contest::answer::Answer;
use crate::contest::digits::{Digits, SLACK, Spelled};
use crate::contest::marks::Marks;
use crate::contest::output::{Failure, claim, rank};
use crate::diagnostic::words::{count, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::Tokens;

pub(in crate::contest) fn write(
    digits: &mut Digits<'_>,
    routes: &[Vec<Building>],
) -> io::Result<()> {
    let numbers = 1..=routes.len() as u32;
    let spelled: Vec<Spelled> =
        numbers.map(|number| Spelled::number(number).with_space()).collect();
    for route in routes {
        digits.number(route.len() as u128, b'\n');
        for stretch in route.chunks(SLACK / 8) {
            digits.make_room()?;
            for &building in stretch {
                digits.store(spelled[usize::from(building)]);
            }
        }
        digits.end_line();
        digits.make_room()?;
    }
    Ok(())
}

/// A route as a line of the output.
pub(crate) fn route_text(route: &[Building]) -> String {
    let numbers: Vec<String> = route.iter().map(|building| (building + 1).to_string()).collect();
    numbers.join(" ")
}

pub(crate) fn grade(tokens: &mut Tokens<'_>, city: &TourInstance) -> (Answer, Result<(), Failure>) {
    let mut routes = vec![Vec::new(); city.len()];
    let mut verdict = Ok(());
    for (start, route) in routes.iter_mut().enumerate() {
        if let Err(error) = grade_route(tokens, city, start, route) {
            verdict = Err(Failure { error, step: Some(start) });
            break;
        }
    }
    (Answer::Tour { routes }, verdict)
}

fn grade_route(
    tokens: &mut Tokens<'_>,
    city: &TourInstance,
    start: usize,
    route: &mut Vec<Building>,
) -> Result<(), Diagnostic> {
    let before = tokens.clone();
    *route = read_route(tokens, city, start as u32 + 1)?;
    rules::check(city, route).map_err(|fault| placed(&fault, city, route, &before))
}

/// Reads the length and the visits of the route from the building with the number `from`.
fn read_route(
    tokens: &mut Tokens<'_>,
    city: &TourInstance,
    from: u32,
) -> Result<Vec<Building>, Diagnostic> {
    let length = claim(tokens, &format!("the length of the route from {from}"))?;
    let refuse = |message: String, place| {
        Diagnostic::error(Code::BadRoute, message).at(tokens.source, place, "")
    };
    if !(1..=2 * city.len() as u128).contains(&length.value) {
        let message = format!("the route from {from} has {}", count(length.value, "visit"));
        let help = format!("a route has from {} to {}", city.len(), 2 * city.len());
        return Err(refuse(message, length.place).help(help));
    }
    let mut ahead = tokens.clone();
    if let Ok(first) = rank(&mut ahead, &city.names)
        && first + 1 != from
    {
        let message = format!("route {from} starts at {}, not at {from}", first + 1);
        return Err(refuse(message, ahead.place()));
    }
    (0..length.value as usize).map(|_| Ok(rank(tokens, &city.names)? as Building)).collect()
}

/// The fault in words, pointing into the route that follows `before`.
fn placed(
    fault: &RouteFault,
    city: &TourInstance,
    route: &[Building],
    before: &Tokens<'_>,
) -> Diagnostic {
    let visit = |index: usize| {
        let mut tokens = before.clone();
        tokens.skip(index + 2);
        tokens.place()
    };
    let mut error = fault.diagnostic(city, route);
    let places = fault.places(city, route);
    if places.is_empty() {
        return error.at(before.source, visit(0).start..visit(route.len() - 1).end, "");
    }
    for (index, text) in places {
        error = error.at(before.source, visit(index - 1).start..visit(index).end, text);
    }
    error
}

/// Where each route stands in the text, with the building that it starts from.
pub(crate) fn places(
    mut tokens: Tokens<'_>,
    routes: &[Vec<Building>],
) -> Vec<(usize, Range<usize>)> {
    let mut places = Vec::new();
    for route in routes.iter().take_while(|route| !route.is_empty()) {
        tokens.skip(2);
        let start = tokens.place().start;
        tokens.skip(route.len() - 1);
        places.push((places.len(), start..tokens.place().end));
    }
    places
}

pub(crate) fn award(buildings: usize, longest: usize) -> Marks {
    let score = u128::from(rules::score(buildings, longest));
    let feedback = format!("the longest route has {longest} visits for {buildings} buildings");
    Marks { score, share: (score, FULL_SCORE.into()), malformed: false, feedback }
}

/// Writes where each route changes colour.
pub(crate) fn trace(
    out: &mut dyn Write,
    city: &TourInstance,
    routes: &[Vec<Building>],
) -> io::Result<()> {
    let colour = |road: &[Building]| city.colour(road[0], road[1]);
    for route in routes.iter().filter(|route| !route.is_empty()) {
        let roads: Vec<&[Building]> =
            route.windows(2).take_while(|road| road[0] != road[1]).collect();
        let mut legs = Vec::new();
        for leg in roads.chunk_by(|a, b| colour(a) == colour(b)) {
            let end = leg[leg.len() - 1][1];
            legs.push(format!("{} to {}", colour(leg[0]).name(), end + 1));
        }
        let visits = count(route.len(), "visit");
        writeln!(out, "from {}: {visits}; {}", route[0] + 1, list(legs.into_iter()))?;
    }
    Ok(())
}
