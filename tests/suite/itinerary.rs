//! Itineraries: their forms and their refusals. `crew` tests their safety.

use crate::common::{Sandbox, repository};
use crate::crew::events::list;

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

#[test]
fn the_cards_of_a_fork() {
    let ran = Sandbox::with(&[("fork.plan", FORK)]).run("itinerary fork.plan").ending(0);
    let cards = "
Agent A
  A1  at 0 s  Start at portal.
  A2  at 0 s  Clear from portal to shaft.
  A3  at 1 s  Hold at shaft until B has joined you (B2).
  A4  at 1 s  Clear from shaft to west.
  A5  at 2 s  Stay at west until all have finished.

Agent B
  B1  at 0 s  Start at portal.
  B2  at 0 s  Follow A to shaft.
  B3  at 1 s  Clear from shaft to east.
  B4  at 2 s  Stay at east until all have finished.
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
