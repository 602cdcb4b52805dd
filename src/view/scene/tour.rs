//! Records the routes through a city, a visit to each frame.

use std::rc::Rc;

use super::recording::{Badge, FROM, Line, Scene, TO};
use super::stage::Stage;
use crate::contest::Answer;
use crate::contest::tour::rules::RouteFault;
use crate::contest::tour::{Building, Colour, TourInstance, rules as tour};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::count;
use crate::graph::NONE;
use crate::limits;
use crate::view::layout;
use crate::view::palette::Tone;
use crate::view::refusal::{WITHOUT_A_PICTURE, missing, within};
use crate::view::request::Request;
use crate::view::subject::Subject;

/// A city of up to this many buildings is drawn whole, as a ring. In a larger one the roads would
/// hide the route, so its visits are laid out in order.
const RING: usize = 12;

fn route_from<'s>(subject: &'s Subject<'_>, start: usize) -> &'s [Building] {
    match subject.answers.first() {
        Some(Answer::Tour { routes }) => &routes[start],
        _ => &[],
    }
}

/// The building whose route breaks a rule, or else the first without one.
fn first_wrong_route(subject: &Subject<'_>, city: &TourInstance) -> Option<usize> {
    subject.failed_case()?;
    let routes = (0..city.len()).map(|start| (start, route_from(subject, start)));
    let wrong = routes.filter(|(_, route)| tour::check(city, route).is_err());
    wrong.min_by_key(|(_, route)| route.is_empty()).map(|(start, _)| start)
}

pub(super) fn admit(city: &TourInstance, route: Option<usize>) -> Result<(), Diagnostic> {
    if let Some(route) = route.filter(|&route| route >= city.len()) {
        return Err(missing("building", route + 1, city.names.describe()));
    }
    within(city.len(), limits::VIEW_BUILDINGS, "buildings", WITHOUT_A_PICTURE)
}

/// Which scene to show first, and a scene for each route: all of them on a page, and else only that.
pub(super) fn record<'s>(
    subject: &'s Subject<'_>,
    city: &'s TourInstance,
    summary: String,
    request: &Request,
) -> (usize, Box<dyn Iterator<Item = Scene> + 's>) {
    let wrong = first_wrong_route(subject, city);
    let first = request.route.or(wrong).unwrap_or(0);
    let starts = if request.is_page() { 0..city.len() } else { first..first + 1 };
    let longest = starts.clone().map(|start| route_from(subject, start).len()).max().unwrap_or(0);
    let points = match city.len() {
        buildings @ ..=RING => layout::ring(buildings),
        _ => layout::snake(longest.max(1)),
    };
    let stage = Rc::new(Stage::new(points, &city.names));
    let chosen = first - starts.start;
    let scenes = starts.map(move |start| Scene {
        summary: summary.clone(),
        failed: subject.failed_case().is_some() && wrong.unwrap_or(0) == start,
        ..route(Rc::clone(&stage), subject, city, start)
    });
    (chosen, Box::new(scenes))
}

fn route(stage: Rc<Stage>, subject: &Subject<'_>, city: &TourInstance, start: usize) -> Scene {
    let whole = route_from(subject, start);
    let fault = tour::check(city, whole).err();
    let visits = match fault {
        Some(RouteFault::StandsStill(place)) => &whole[..place],
        Some(RouteFault::SecondChange { second, .. }) => &whole[..=second],
        _ => whole,
    };
    let is_ring = city.len() <= RING;
    let mut scene = match visits {
        _ if is_ring => {
            Scene { lines: roads(city, visits), ..Scene::on(stage, 0..city.len() as u32) }
        }
        [] => Scene::on(stage, [start as u32].into_iter()),
        _ => Scene::on(stage, visits.iter().map(|&building| building.into())),
    };
    let point = |place: usize| if is_ring { visits[place].into() } else { place as u32 };
    let passage = subject.passage(0, start);
    if !visits.is_empty() {
        scene.push([NONE, point(0)], format!("the route starts at {TO}"), passage, 1);
        scene.badges.push(Badge::on(point(0), "start", 0));
    }
    let mut riding = None;
    for place in 1..visits.len() {
        let colour = city.colour(visits[place - 1], visits[place]);
        let ends = [point(place - 1), point(place)];
        if riding.replace(colour).is_some_and(|before| before != colour) {
            let is_alarm = scene.badges.len() > 1;
            let verb = if is_alarm { "changes back" } else { "changes" };
            let badge = Badge::on(ends[0], format!("{verb} to {}", colour.name()), place + 1);
            scene.badges.push(Badge { is_alarm, ..badge });
        }
        let leg = if colour == Colour::Red { Tone::RedLeg } else { Tone::BlueLeg };
        scene.paints.push((scene.lines.len() as u32, leg));
        scene.lines.push(Line { ends, tone: road(colour), length: None });
        scene.push(ends, format!("the {} road {FROM} → {TO}", colour.name()), passage, 1);
    }
    let verdict = match fault {
        _ if whole.is_empty() => "no route".to_owned(),
        Some(_) => "wrong".to_owned(),
        None => count(whole.len(), "visit"),
    };
    scene.title = format!("from {}: {verdict}", start + 1);
    scene.legend = vec![(Tone::RedLeg, "red".to_owned()), (Tone::BlueLeg, "blue".to_owned())];
    scene.walker = Some("traveller");
    scene.opening = scene.frames.len();
    scene
}

fn road(colour: Colour) -> Tone {
    if colour == Colour::Red { Tone::RedRoad } else { Tone::BlueRoad }
}

/// The roads that a route does not take.
fn roads(city: &TourInstance, visits: &[Building]) -> Vec<Line> {
    let pairs = (0..city.len() as Building).flat_map(|b| (0..b).map(move |a| [a, b]));
    let idle = pairs.filter(|&[a, b]| visits.windows(2).all(|leg| leg != [a, b] && leg != [b, a]));
    let line = |ends: [Building; 2]| {
        let tone = road(city.colour(ends[0], ends[1]));
        Line { ends: ends.map(u32::from), tone, length: None }
    };
    idle.map(line).collect()
}
