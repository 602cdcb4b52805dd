//! Crews: their times, their safety in every order of events, and carrying on.

pub mod events;
mod readings;

use std::collections::HashSet;
use std::fmt::Write;

use events::{Card, Ground, cards, check_clock, play_every_order};
use serde_json::Value;

use crate::common::{Sandbox, repository};
use crate::entrances::{Dice, entrance_flags, fewest_agents_after};
use crate::oracle::Graph;

const CONVOY: &str = "from,to,length\nPortal,J,1000\nJ,L,1\nJ,R,1\n";

/// A table of the edges, with lengths that often tie.
fn table(graph: &Graph, dice: &mut Dice) -> String {
    let mut text = "from,to,length\n".to_owned();
    for (u, v) in &graph.edges {
        writeln!(text, "{u},{v},{}", [1, 1, 1, 2, 3, 7][dice.below(6)]).unwrap();
    }
    text
}

fn all_dirty(graph: &Graph) -> Ground {
    let dirty = graph.edges.iter().map(|(u, v)| [u.to_string(), v.to_string()]).collect();
    Ground { dirty, ..Ground::default() }
}

/// Solves `g.csv` into `p.plan`, and gives the agents.
fn solve(sandbox: &Sandbox, flags: &str) -> usize {
    let ran = sandbox.run(&format!("solve g.csv -o p.plan --effort 20 --report - {flags}"));
    ran.ending(0).json()["cases"][0]["agents"].as_u64().unwrap() as usize
}

fn itinerary(sandbox: &Sandbox, arguments: &str) -> Value {
    let json = sandbox.run(&format!("itinerary {arguments} --as json")).ending(0).json();
    check_clock(&json);
    json
}

#[track_caller]
fn assert_safe(itinerary: &Value, ground: &Ground) -> usize {
    play_every_order(&cards(itinerary), ground)
        .unwrap_or_else(|fault| panic!("{fault}\n{itinerary}"))
}

fn building() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("g.csv", std::fs::read(repository("plans/inputs/building-doors.csv")).unwrap());
    sandbox
}

#[test]
fn a_sweep_is_safe_in_every_order_of_events() {
    let mut dice = Dice(11);
    let sandbox = Sandbox::new();
    let [mut situations, mut followed, mut seen] = [0; 3];
    for case in 0..36 {
        let graph = dice.graph(4 + case % 4, case % 3);
        sandbox.write("g.csv", table(&graph, &mut dice));
        let entrances = &[1, 3][..=usize::from(case % 5 == 0)];
        let flags = entrance_flags(entrances);
        let fewest = solve(&sandbox, &flags);
        if case % 2 == 1 {
            solve(&sandbox, &format!("{flags} --crew {}", fewest + 1));
        }
        let json = itinerary(&sandbox, if case % 3 == 0 { "p.plan --return" } else { "p.plan" });
        situations += assert_safe(&json, &all_dirty(&graph));
        assert_eq!(cards(&json).len(), fewest + case % 2);
        for leg in cards(&json).iter().flat_map(|card| &card.legs) {
            followed += usize::from(leg.follows.is_some());
            seen += leg.seen.len();
        }
    }
    assert!(situations > 2_000 && followed.min(seen) > 10, "{situations} {followed} {seen}");
}

/// The solver's plans for small graphs hardly need a radio, so these clear their edges in any order.
#[test]
fn a_careless_plan_is_safe_in_every_order_of_events() {
    let mut dice = Dice(17);
    let sandbox = Sandbox::new();
    let mut calls = 0;
    for case in 0..60 {
        let graph = dice.graph(8, 1 + case % 3);
        sandbox.write("g.csv", table(&graph, &mut dice));
        sandbox.write("p.plan", random_opening(&graph, 400, &mut dice).0);
        let json = itinerary(&sandbox, "p.plan");
        if json["calls"] != 0 && cards(&json).len() <= 4 {
            assert_safe(&json, &all_dirty(&graph));
            calls += json["calls"].as_u64().unwrap();
        }
    }
    assert!(calls >= 5, "{calls}");
}

/// A plan for `g.csv` that tries so many times to sweep a random edge, and those edges as bits.
fn random_opening(graph: &Graph, tries: usize, dice: &mut Dice) -> (String, u64) {
    let mut plan = "graph \"g.csv\"\nentrance 1\nguard 1\n".to_owned();
    let mut reached = vec![1];
    let mut clean = 0;
    for _ in 0..tries {
        let index = dice.below(graph.edges.len());
        let (u, v) = graph.edges[index];
        let [from, to] = if reached.contains(&u) { [u, v] } else { [v, u] };
        if reached.contains(&from) && clean >> index & 1 == 0 {
            writeln!(plan, "sweep {from} -> {to}\nguard {to}").unwrap();
            reached.push(to);
            clean |= 1 << index;
        }
    }
    (plan, clean)
}

#[test]
fn watched_doors_stay_watched_in_every_order_of_events() {
    let mut dice = Dice(12);
    let sandbox = Sandbox::new();
    for case in 0..12 {
        let graph = dice.graph(4 + case % 2, case % 2);
        sandbox.write("g.csv", table(&graph, &mut dice));
        let doors = ["1", "1, 3"][case % 2];
        let plan =
            format!("graph \"g.csv\"\nentrance {doors}\nguard {doors} {{ sweep around vertices }}");
        sandbox.write("p.plan", plan);
        let doors = doors.split(", ").map(str::to_owned).collect();
        assert_safe(
            &itinerary(&sandbox, "p.plan --return"),
            &Ground { doors, ..all_dirty(&graph) },
        );
    }
}

#[test]
fn the_player_of_events_misses_each_kind_of_wait() {
    let plan = "graph { 1 -- 2 -- 3 -- 4, 3 -- 5, 2 -- 6 }\nentrance 1\n\
        sweep 1 -> 2\nguard 2\nsweep 2 -> 6\nsweep 2 -> 3\nguard 3\nsweep 3 -> 4\nsweep 3 -> 5";
    let graph = Graph { vertices: 6, edges: vec![(1, 2), (2, 3), (3, 4), (3, 5), (2, 6)] };
    let json = itinerary(&Sandbox::with(&[("p.plan", plan)]), "p.plan");
    assert_safe(&json, &all_dirty(&graph));
    for forget in [
        |leg: &mut events::Leg<'_>| leg.seen.clear(),
        |leg: &mut events::Leg<'_>| leg.follows = None,
    ] {
        let mut cards = cards(&json);
        cards.iter_mut().flat_map(|card| &mut card.legs).for_each(forget);
        assert!(play_every_order(&cards, &all_dirty(&graph)).is_err());
    }
}

#[test]
fn a_guard_with_a_block_stands_until_all_of_it_is_done() {
    let plan = "graph { In -- A -- B -- C, In -- D }\nentrance In\n\
        guard In { sweep In -> A -> B -> C }\nsweep In -> D\n";
    let json = itinerary(&Sandbox::with(&[("p.plan", plan)]), "p.plan");
    let cards = cards(&json);
    let last = cards.iter().flat_map(|card| &card.legs).find(|leg| leg.to == "D").unwrap();
    assert_eq!((last.start, last.heard.len()), (3.0, 1));
}

#[test]
fn a_guard_on_a_door_is_never_idle() {
    let plan =
        "graph { In -- A -- Exit }\nentrance In, Exit\nguard In, Exit { sweep In -> A -> Exit }";
    let ran = Sandbox::with(&[("p.plan", plan)]).run("compile p.plan").ending(0);
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
}

#[test]
fn people_walk_together_and_need_no_radio() {
    let sandbox = Sandbox::with(&[("g.csv", CONVOY)]);
    solve(&sandbox, "--entrance Portal");
    let json = itinerary(&sandbox, "p.plan");
    assert_eq!((&json["duration"], &json["calls"]), (&1001.0.into(), &0.into()));
    assert_eq!(itinerary(&sandbox, "p.plan --return")["duration"], 2002.0);
}

#[test]
fn the_return_ends_at_the_entrance_and_keeps_the_orders_before_it() {
    let sandbox = building();
    solve(&sandbox, "--entrance Lobby --crew 4");
    let [sweep, with_return] = ["p.plan", "p.plan --return"].map(|it| itinerary(&sandbox, it));
    for (short, long) in cards(&sweep).iter().zip(cards(&with_return)) {
        assert_eq!(long.place_after(long.legs.len()), "Lobby");
        let orders = |card: &Card<'_>| -> Vec<_> {
            card.legs[..short.legs.len()].iter().map(|leg| (leg.order, leg.end)).collect()
        };
        assert_eq!(orders(short), orders(&long));
    }
}

#[test]
fn the_table_has_the_times_of_the_plans_and_more_people_never_take_longer() {
    let mut dice = Dice(13);
    let sandbox = Sandbox::new();
    for case in 0..3 {
        let graph = dice.graph(12, 2 * case);
        sandbox.write("g.csv", table(&graph, &mut dice));
        let fewest = solve(&sandbox, "--entrance 1");
        let alone = itinerary(&sandbox, "p.plan")["duration"].clone();
        let rows = sandbox.run("solve g.csv --entrance 1 --effort 20 --crew 1..7").ok();
        let mut longest = f64::INFINITY;
        for (crew, row) in rows.lines().enumerate().skip(1) {
            assert_eq!(row.ends_with("too few"), crew < fewest, "{rows}");
            let figures: Vec<f64> = row.split(' ').filter_map(|word| word.parse().ok()).collect();
            let &[_, time, at_least] = &figures[..] else { continue };
            solve(&sandbox, &format!("--entrance 1 --crew {crew}"));
            assert_eq!(itinerary(&sandbox, "p.plan")["duration"], time, "{rows}");
            assert!(crew > fewest || alone == time, "{rows}");
            assert!(at_least <= time && time <= longest, "{rows}");
            assert_eq!(row.ends_with("the best"), time == at_least, "{rows}");
            longest = time;
        }
    }
}

#[test]
fn a_larger_crew_on_the_same_plan_never_takes_longer() {
    let mut dice = Dice(14);
    let sandbox = Sandbox::new();
    let graph = dice.graph(30, 3);
    sandbox.write("g.csv", table(&graph, &mut dice));
    let times = (14..26).map(|crew| {
        sandbox.write(
            "p.plan",
            format!("graph \"g.csv\"\nentrance 1\ncrew {crew}\nsweep around vertices"),
        );
        itinerary(&sandbox, "p.plan")["duration"].as_f64().unwrap()
    });
    assert!(times.is_sorted_by(|a, b| a >= b));
}

#[test]
fn spare_people_are_put_to_use() {
    // Six roads of five edges meet at the entrance.
    let mut roads = "from,to\n".to_owned();
    for v in 0..30 {
        writeln!(roads, "{},{}", if v % 5 == 0 { 99 } else { v }, v + 1).unwrap();
    }
    let sandbox = Sandbox::with(&[("g.csv", &roads)]);
    let rows = sandbox.run("solve g.csv --entrance 99 --crew 6..6 --effort 5").ok();
    assert!(rows.ends_with("   6     5         5  the best\n"), "{rows}");
    // Two agents meet in the middle of a ring.
    let sandbox = Sandbox::with(&[("g.csv", "from,to\n1,2\n2,3\n3,4\n4,5\n5,6\n6,1\n")]);
    solve(&sandbox, "--entrance 1");
    assert_eq!(itinerary(&sandbox, "p.plan")["duration"], 3.0);
}

#[test]
fn threads_change_no_plan_and_a_time_limit_gives_one() {
    let sandbox = building();
    let plan =
        |flags: &str| sandbox.run(&format!("solve g.csv --entrance Lobby --crew 5 {flags}")).ok();
    assert_eq!(plan("--threads 1"), plan("--threads 3"));
    assert!(plan("--time-limit 0.05").contains("\ncrew 5\n"));
}

#[test]
fn crews_that_cannot_be_are_refused() {
    let sandbox = building();
    solve(&sandbox, "--entrance Lobby");
    sandbox.write("small.plan", sandbox.read("p.plan").replace("agents 3", "crew 2"));
    for (arguments, status, cause) in [
        ("solve g.csv --entrance Lobby --crew 2", 1, "takes 3 agents"),
        ("solve g.csv --entrance Lobby --crew 1..2", 1, "takes 3 agents"),
        ("solve --like p.plan --crew 2", 1, "takes 3 agents"),
        ("itinerary small.plan", 1, "needs 3 agents"),
        ("solve g.csv --crew 4", 2, "has no entrance"),
        ("solve g.csv --crew 4..5", 2, "has no entrance"),
        ("solve g.csv --entrance Lobby --crew 0", 2, "from 1 to 1000"),
        ("solve g.csv --entrance Lobby --crew 5..4", 2, "from 1 to 1000"),
        ("solve g.csv --entrance Lobby --crew 1001", 2, "from 1 to 1000"),
        ("run g.csv --entrance Lobby --crew 4..5", 2, "no plan"),
        ("solve --like p.plan --after A", 2, "A5,B3"),
        ("solve --like p.plan --after Q2", 2, "no agent Q"),
        ("solve --like p.plan --after A99", 2, "no order A99"),
        ("solve --like p.plan --after A1,A2", 2, "two orders"),
        ("solve --like p.plan --after A1 --without Q", 2, "no agent Q"),
    ] {
        let ran = sandbox.run(arguments).ending(status);
        assert!(ran.stderr.contains(cause) && ran.stdout.is_empty(), "{arguments}: {ran:?}");
    }
}

/// Beyond the table of distances the trails guide the agents, and a hub is not scanned at each visit.
#[test]
fn a_large_graph_is_walked_by_the_shortest_ways() {
    let legs = 2_500;
    let mut edges = vec![(1, 2), (1, 3), (2, 3)];
    edges.extend((0..2 * legs).map(|leg| (1 + leg % 2, 4 + leg)));
    let sandbox = Sandbox::with(&[("in", &Graph { vertices: 3 + 2 * legs, edges }.arm())]);
    sandbox
        .write("p.plan", "graph \"in\"\nentrance 3\nguard 3\nsweep around 3\nsweep subtree 1, 2");
    let json = sandbox.run("itinerary p.plan --as json").ending(0).json();
    assert!(json["one_at_a_time"].as_f64().unwrap() <= 4.0 * legs as f64 + 12.0);
}

/// Each agent's last order that has ended by `time`, and how many legs that makes.
fn finished_by(cards: &[Card<'_>], time: f64) -> Vec<(usize, usize)> {
    let last = |card: &Card<'_>| {
        let under_way =
            card.legs.iter().find(|leg| leg.end > time).map_or(usize::MAX, |leg| leg.order);
        let legs = card.legs.partition_point(|leg| leg.order < under_way);
        (card.legs[..legs].last().map_or(1, |leg| leg.order), legs)
    };
    cards.iter().map(last).collect()
}

fn cited(cards: &[Card<'_>], finished: &[(usize, usize)]) -> String {
    let orders =
        cards.iter().zip(finished).map(|(card, (order, _))| format!("{}{order}", card.name));
    orders.collect::<Vec<_>>().join(",")
}

/// What is left of `before` for these cards to clear.
fn ground_for(cards: &[Card<'_>], before: &Ground) -> Ground {
    let is_cleared = |[u, v]: &[String; 2]| {
        let mut legs = cards.iter().flat_map(|card| &card.legs).filter(|leg| leg.cleans);
        legs.any(|leg| [leg.from, leg.to] == [u, v] || [leg.to, leg.from] == [u, v])
    };
    let (dirty, clean) = before.dirty.iter().chain(&before.clean).cloned().partition(is_cleared);
    Ground { dirty, clean, doors: before.doors.clone() }
}

#[test]
fn a_crew_carries_on_from_wherever_it_is_stopped_and_does_so_twice() {
    let mut dice = Dice(15);
    let sandbox = Sandbox::new();
    let mut edges_kept = 0;
    for case in 0..10 {
        let graph = dice.graph(7, case % 3);
        sandbox.write("g.csv", table(&graph, &mut dice));
        solve(&sandbox, "--entrance 1");
        let mut ground = all_dirty(&graph);
        for _ in 0..2 {
            let old = itinerary(&sandbox, "p.plan");
            let old_cards = cards(&old);
            let time = old["duration"].as_f64().unwrap() * (1 + dice.below(3)) as f64 / 4.0;
            let finished = finished_by(&old_cards, time);
            let after = cited(&old_cards, &finished);
            sandbox.run(&format!("solve --like p.plan --after {after} -o p.plan --effort 20")).ok();

            let new = itinerary(&sandbox, "p.plan");
            let new_cards = cards(&new);
            ground = ground_for(&new_cards, &ground);
            assert_safe(&new, &ground);
            assert_eq!(new_cards.len(), old_cards.len());
            for ((old, new), &(_, legs)) in old_cards.iter().zip(&new_cards).zip(&finished) {
                // A leader has come as far as whoever has followed it.
                let mut reached =
                    (legs..=old.legs.len()).filter(|&n| n == legs || old.legs[n - 1].end <= time);
                assert!(reached.any(|n| old.place_after(n) == new.start) && old.name == new.name);
                for leg in old.legs[..legs].iter().filter(|leg| leg.cleans) {
                    let is_it = |[u, v]: &[String; 2]| {
                        HashSet::from([&**u, &**v]) == [leg.from, leg.to].into()
                    };
                    assert!(ground.clean.iter().any(is_it));
                    edges_kept += 1;
                }
            }
        }
    }
    assert!(edges_kept > 20, "{edges_kept}");
}

/// A and B walk together to J. A then holds it, while B clears X and comes back.
const FORKS: &str = "graph \"g.csv\"\nentrance In\n# mind the step\nsweep In -> J\nguard J\n\
    sweep J -> X\nsweep J -> Y\nsweep J -> K -> Z\n";

fn forks() -> Sandbox {
    let edges = "from,to\nIn,J\nJ,X\nJ,Y\nJ,K\nK,Z\n";
    let sandbox = Sandbox::with(&[("g.csv", edges), ("p.plan", FORKS)]);
    sandbox.write("blocked.csv", edges.replace("J,Y\n", ""));
    sandbox.write("opened.csv", format!("{edges}In,Cellar\n"));
    sandbox.write("collapsed.csv", edges.replace("In,J\n", "In,Z\n"));
    sandbox
}

fn starts(json: &Value) -> Vec<(&str, &str)> {
    cards(json).iter().map(|card| (card.name, card.start)).collect()
}

#[test]
fn a_blocked_passage_is_left_out_and_the_comments_stay() {
    let sandbox = forks();
    sandbox.run("solve blocked.csv --like p.plan --after A2,B3 -o q.plan").ok();
    assert!(sandbox.read("q.plan").contains("# mind the step"));
    let json = itinerary(&sandbox, "q.plan");
    assert_eq!((starts(&json), &json["duration"]), (vec![("A", "J"), ("B", "X")], &2.0.into()));

    for dropped in ["--crew 1", "--without B"] {
        sandbox
            .run(&format!("solve blocked.csv --like p.plan --after A2,B3 {dropped} -o q.plan"))
            .ok();
        assert_eq!(starts(&itinerary(&sandbox, "q.plan")), [("A", "J")]);
    }
    sandbox.run("solve --like p.plan --after A2,B3 --without B --crew 2 -o q.plan").ok();
    assert_eq!(starts(&itinerary(&sandbox, "q.plan"))[1].1, "In");
}

#[test]
fn what_cannot_have_happened_or_cannot_be_held_is_said() {
    let sandbox = forks();
    for (arguments, cause) in [
        ("--after A4,B2", "cannot all have been finished"),
        ("--after A2,B3 --without A", "nobody stands at J"),
        ("--after A2,B3 --crew 1", "2 agents will do"),
        ("opened.csv --after A2,B3", "nobody stands at In"),
        ("collapsed.csv --after A2,B3", "no clean way joins"),
    ] {
        let ran = sandbox.run(&format!("solve --like p.plan {arguments}")).ending(1);
        assert!(ran.stderr.contains(cause) && ran.stdout.is_empty(), "{arguments}: {ran:?}");
    }
}

#[test]
fn a_watched_door_stays_watched_after_an_interruption() {
    let sandbox = forks();
    sandbox.write("p.plan", FORKS.replace("sweep In", "guard In {\nsweep In") + "}\n");
    let old = itinerary(&sandbox, "p.plan");
    let after = cited(&cards(&old), &finished_by(&cards(&old), 2.0));
    sandbox.run(&format!("solve --like p.plan --after {after} -o q.plan")).ok();
    let json = itinerary(&sandbox, "q.plan");
    assert!(cards(&json).iter().any(|card| card.start == "In" && card.legs.is_empty()), "{json}");
}

#[test]
fn like_keeps_a_crew_and_takes_another() {
    let sandbox = building();
    solve(&sandbox, "--entrance Lobby --crew 5");
    assert_eq!(sandbox.run("solve --like p.plan -o same.plan").ok(), "");
    assert_eq!(sandbox.read("same.plan"), sandbox.read("p.plan"));
    sandbox.run("solve --like p.plan --crew 3 -o q.plan").ok();
    assert_eq!(cards(&itinerary(&sandbox, "q.plan")).len(), 3);
}

#[test]
fn an_opening_with_an_entrance_is_finished_with_the_fewest_agents() {
    let mut dice = Dice(16);
    let sandbox = Sandbox::new();
    for case in 0..30 {
        let graph = dice.graph(8, case % 6);
        sandbox.write("g.csv", table(&graph, &mut dice));
        let (opening, clean) = random_opening(&graph, 3 * (case % 5), &mut dice);
        sandbox.write("o.plan", &opening);
        let report =
            sandbox.run("solve --from o.plan -o p.plan --effort 10 --report -").ending(0).json();
        assert!(sandbox.read("p.plan").starts_with(&opening));
        // It may take more only if the opening itself does.
        let agents = report["cases"][0]["agents"].as_u64().unwrap();
        if agents > fewest_agents_after(&graph, &[1], clean) {
            sandbox.write(
                "o.plan",
                opening.replace("guard 1\n", &format!("agents {}\nguard 1\n", agents - 1)),
            );
            assert!(
                sandbox.run("check o.plan").ending(1).stderr.contains("over-budget"),
                "{graph:?}\n{opening}"
            );
        }
    }
}
