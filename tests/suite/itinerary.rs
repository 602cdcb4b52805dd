//! Itineraries: their forms, their refusals, and their safety by the clock and under delays.

use std::collections::HashMap;

use serde_json::Value;

use crate::common::{Sandbox, repository};
use crate::entrances::{Dice, entrance_flags};
use crate::oracle::{Graph, Played};

const FORK: &str =
    "graph { portal -- shaft -- east, shaft -- west }\nentrance portal\nsweep subtree portal\n";

fn building() -> Sandbox {
    let sandbox = Sandbox::new();
    for name in ["doors", "rooms"] {
        let path = repository(&format!("plans/inputs/building-{name}.csv"));
        sandbox.write(&format!("{name}.csv"), std::fs::read(path).unwrap());
    }
    sandbox.run("solve doors.csv --nodes rooms.csv --entrance Lobby -o sweep.plan").ending(0);
    sandbox
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Each agent's legs, with those outside, in the order of its card.
fn legs_of(agent: &Value) -> Vec<(&Value, bool)> {
    let inside = list(&agent["legs"]).iter().map(|leg| (leg, false));
    let mut legs: Vec<_> =
        inside.chain(list(&agent["outside"]).iter().map(|leg| (leg, true))).collect();
    legs.sort_by_key(|(leg, _)| text(&leg["order"])[1..].parse::<usize>().unwrap());
    legs
}

/// Lets one agent run as far as its waits allow, then another. No delay is more extreme.
fn steps_under_delays(itinerary: &Value, dice: &mut Dice) -> Vec<String> {
    let agents = list(&itinerary["agents"]);
    let cards: Vec<_> = agents.iter().map(legs_of).collect();
    let mut legs_left: HashMap<&str, usize> = HashMap::new();
    for (leg, _) in cards.iter().flatten() {
        *legs_left.entry(text(&leg["order"])).or_default() += 1;
    }
    let mut steps: Vec<String> =
        agents.iter().map(|agent| format!("a {}", text(&agent["entrance"]))).collect();
    let mut done = vec![0; agents.len()];
    let mut runner = 0;
    while legs_left.values().any(|&left| left > 0) {
        let is_free = |leg: &Value| {
            list(&leg["waits"]).iter().all(|wait| legs_left[text(&wait["order"])] == 0)
        };
        let can_move =
            |&agent: &usize| cards[agent].get(done[agent]).is_some_and(|(leg, _)| is_free(leg));
        let free: Vec<usize> = (0..agents.len()).filter(can_move).collect();
        assert!(!free.is_empty(), "everyone waits");
        if !free.contains(&runner) || dice.below(10) == 0 {
            runner = free[dice.below(free.len())];
        }
        let (leg, is_outside) = cards[runner][done[runner]];
        let from = text(&leg["from"]);
        let to = text(&leg["to"]);
        if is_outside {
            steps.extend([format!("r {from}"), format!("a {to}")]);
        } else {
            steps.push(format!("m {from} {to}"));
        }
        *legs_left.get_mut(text(&leg["order"])).unwrap() -= 1;
        done[runner] += 1;
    }
    steps
}

/// Legs join up, take their time, and start no sooner than what they wait for.
fn check_clock(itinerary: &Value, graph: &Graph) {
    let time = |value: &Value| value.as_f64().unwrap();
    let all = || list(&itinerary["agents"]).iter().flat_map(legs_of).map(|(leg, _)| leg);
    let ends: HashMap<&str, f64> =
        all().map(|leg| (text(&leg["order"]), time(&leg["end"]))).collect();
    for agent in list(&itinerary["agents"]) {
        let mut place = &agent["entrance"];
        let mut now = 0.0;
        for (leg, is_outside) in legs_of(agent) {
            let waits = list(&leg["waits"]).iter().map(|wait| ends[text(&wait["order"])]);
            assert_eq!(&leg["from"], place);
            assert_eq!(time(&leg["start"]), waits.fold(now, f64::max));
            assert_eq!(time(&leg["end"]) - time(&leg["start"]), if is_outside { 0.0 } else { 0.5 });
            place = &leg["to"];
            now = time(&leg["end"]);
        }
    }
    assert_eq!(all().filter(|leg| leg["cleans"] == true).count(), graph.edges.len());
    assert_eq!(time(&itinerary["duration"]), ends.into_values().fold(0.0, f64::max));
}

#[test]
fn the_waits_alone_keep_a_sweep_safe() {
    let mut dice = Dice(7);
    let sandbox = Sandbox::new();
    for case in 0..24 {
        let graph = dice.graph(6 + case, case % 8);
        sandbox.write("in", graph.arm());
        let flags = entrance_flags(&[1, 2, 3][..=case % 3]);
        let solved = sandbox
            .run(&format!("solve in -o p.plan --effort 5 --report -{flags}"))
            .ending(0)
            .json();
        let agents = solved["cases"][0]["agents"].as_u64().unwrap() as usize;
        let itinerary = sandbox.run("itinerary p.plan --as json --speed 2").ending(0).json();
        check_clock(&itinerary, &graph);
        for _ in 0..10 {
            let steps = steps_under_delays(&itinerary, &mut dice);
            let played = graph.play(steps.iter().map(String::as_str), false);
            assert_eq!(played, Played::Clean { agents }, "{graph:?}");
        }
    }
}

#[test]
fn the_cards_of_a_fork() {
    let ran = Sandbox::with(&[("fork.plan", FORK)]).run("itinerary fork.plan").ending(0);
    let cards = "
Agent A
  A1  at 0 s  Start at portal.
  A2  at 0 s  Clear from portal to shaft. Tell B.
  A3  at 1 s  Hold at shaft until B has reached shaft (B3).
  A4  at 2 s  Clear from shaft to west.
  A5  at 3 s  Stay at west until all have finished.

Agent B
  B1  at 0 s  Start at portal.
  B2  at 0 s  Hold at portal until A has reached shaft (A2).
  B3  at 1 s  Go to shaft. Tell A.
  B4  at 2 s  Clear from shaft to east.
  B5  at 3 s  Stay at east until all have finished.
";
    assert!(ran.stdout.ends_with(cards), "{}", ran.stdout);
}

#[test]
fn times_come_from_lengths_and_speed() {
    let sandbox = building();
    let walked = sandbox.run("itinerary sweep.plan --as json").json();
    let slow = sandbox.run("itinerary sweep.plan --as json --speed 0.5").json();
    let duration = walked["duration"].as_f64().unwrap();
    assert_eq!(slow["duration"], 2.0 * duration);
    assert!(duration <= 0.75 * walked["one_at_a_time"].as_f64().unwrap());
    let mut legs = list(&walked["agents"]).iter().flat_map(|agent| list(&agent["legs"]));
    let leg = legs.find(|leg| leg["to"] == "Office").unwrap();
    assert_eq!(leg["end"].as_f64().unwrap() - leg["start"].as_f64().unwrap(), 10.0);
}

#[test]
fn every_form_has_each_leg_once() {
    let sandbox = building();
    let json = sandbox.run("itinerary sweep.plan --as json").json();
    let legs: usize = list(&json["agents"]).iter().map(|agent| list(&agent["legs"]).len()).sum();
    assert_eq!(sandbox.run("itinerary sweep.plan --as csv").ok().lines().count(), 1 + legs);
    let map = sandbox.run("itinerary sweep.plan --as geojson").ending(0).json();
    assert_eq!(list(&map["features"]).len(), legs);
    let to_gym =
        list(&map["features"]).iter().find(|line| line["properties"]["to"] == "Gym").unwrap();
    assert_eq!(to_gym["geometry"]["coordinates"], serde_json::json!([[0.0, 24.0], [0.0, 32.0]]));
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    let plan =
        "graph { \"=cmd()\" -- \"a,b\" -- \"1.10\" }\nentrance \"=cmd()\"\nsweep subtree \"a,b\"\n";
    let rows = Sandbox::with(&[("p.plan", plan)]).run("itinerary p.plan --as csv").ok();
    assert!(
        rows.ends_with(
            "A,'=cmd(),\"a,b\",0,1,true,A2,clear,\nA,\"a,b\",'1.10,1,2,true,A2,clear,\n"
        ),
        "{rows}"
    );
}

#[test]
fn what_cannot_be_walked_or_mapped_is_refused() {
    let landing = FORK.replace("entrance portal\n", "");
    let sandbox = Sandbox::with(&[("fork.plan", FORK), ("landing.plan", &landing)]);
    for (arguments, cause) in [
        ("landing.plan", "has no entrance"),
        ("fork.plan --as geojson", "needs positions"),
        ("fork.plan --case 2", "has 1 case"),
        ("fork.plan --speed 0", "a speed is a number"),
        ("fork.plan --speed -1", "a speed is a number"),
        ("fork.plan --speed NaN", "a speed is a number"),
    ] {
        let ran = sandbox.run(&format!("itinerary {arguments}")).ending(2);
        assert!(ran.stderr.contains(cause) && ran.stdout.is_empty(), "{ran:?}");
    }
    sandbox.run("itinerary landing.plan --entrance portal").ending(0);
}

#[test]
fn the_cards_tell_parallel_passages_apart() {
    let sandbox = Sandbox::with(&[("g.csv", "from,to,length\nhall,gym,9\nhall,gym,7\n")]);
    sandbox.run("solve g.csv --entrance hall --repeats keep -o g.plan").ok();
    let cards = sandbox.run("itinerary g.plan").ok();
    assert!(cards.contains("passage 1 (the shortest)") && cards.contains("passage 2"), "{cards}");
    sandbox.run("itinerary g.plan -o legs.csv").ok();
    assert!(sandbox.read("legs.csv").contains("agent,from,to"));
}
