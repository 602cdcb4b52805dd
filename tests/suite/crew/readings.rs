//! Cards and orders that could be read in two ways, and guards that planning again could lose.

use super::{Ground, assert_safe, itinerary, solve};
use crate::common::Sandbox;

const PORCH: &str =
    "graph \"g.csv\"\nentrance Porch\nguard Porch { sweep Porch -> Hall -> Study }\n";

fn porch() -> Sandbox {
    let edges = "from,to\nPorch,Hall\nHall,Study\n";
    let longer = format!("{edges}Study,Attic\n");
    Sandbox::with(&[("g.csv", edges), ("longer.csv", &longer), ("p.plan", PORCH)])
}

#[test]
fn like_keeps_a_door_watched_for_all_of_a_changed_sweep() {
    let sandbox = porch();
    for plan in [PORCH, &PORCH.replace("{ ", "{\n  ").replace(" }", "\n}")] {
        sandbox.write("p.plan", plan);
        for crew in ["", "--crew 2", "--crew 3"] {
            let ran = sandbox.run(&format!("solve longer.csv --like p.plan {crew} -o q.plan"));
            assert!(!ran.ending(0).stderr.contains("warning"));
            let json = itinerary(&sandbox, "q.plan");
            let doors = vec!["Porch".to_owned()];
            let dirty = [["Porch", "Hall"], ["Hall", "Study"], ["Study", "Attic"]];
            let dirty = dirty.map(|ends| ends.map(str::to_owned)).to_vec();
            assert_safe(&json, &Ground { dirty, doors, clean: Vec::new() });
        }
    }
}

#[test]
fn like_leaves_alone_a_plan_that_watches_doors_and_still_compiles() {
    let header = "graph { In -- A -- B -- Exit, A -- C }\nentrance In, Exit\n";
    let rest = "guard A\nsweep A -> C\nsweep A -> B -> Exit\n";
    for body in [
        format!("guard In, Exit {{\nsweep In -> A\n{rest}}}\n"),
        format!("let doors = [In, Exit]\nguard doors {{\nsweep In -> A\n{rest}}}\n"),
        "guard In { sweep In -> A\nguard A\nsweep A -> C }\nsweep A -> B -> Exit\n".to_owned(),
    ] {
        let plan = format!("{header}{body}");
        assert_eq!(Sandbox::with(&[("p.plan", &plan)]).run("solve --like p.plan").ok(), plan);
    }
}

#[test]
fn a_guard_with_a_block_that_cannot_stay_draws_a_warning() {
    let ran = porch().run("solve longer.csv --like p.plan --crew 1").ending(0);
    assert!(ran.stderr.contains("does not keep this watch on the entrance Porch"), "{ran:?}");

    let plan = "graph { In -- H -- X -- Y, H -- W }\nentrance In\nsweep In -> H\n\
        guard H { sweep H -> W\nsweep H -> X -> Y }\n";
    let ran = Sandbox::with(&[("p.plan", plan)]).run("solve --like p.plan --after A2,B2").ending(0);
    assert!(ran.stderr.contains("keeps no guard at H to the end"), "{ran:?}");
}

#[test]
fn two_who_share_a_loop_are_sent_in_by_different_ends() {
    let sandbox = Sandbox::with(&[("g.csv", "id,from,to,length\np1,P,J,10\nring,J,J,300\n")]);
    solve(&sandbox, "--entrance P");
    let text = sandbox.run("itinerary p.plan --return").ok();
    for words in ["by its first end, the other way", "by its second end, the other way"] {
        assert_eq!(text.matches(words).count(), 1, "{text}");
    }
    assert_eq!(text.matches("go on until you meet").count(), 2, "{text}");
    assert_eq!(text.matches("Head for the loop's").count(), 2, "{text}");
    assert!(text.contains("agree which is which"), "{text}");
}

#[test]
fn a_hold_for_someone_who_is_there_earlier_too_says_to_ask() {
    let plan = "graph { In -- A -- B -- In, In -- C, In -- D }\nentrance In\n\
        guard In\nsweep In -> A -> B -> In\nsweep In -> C\nsweep In -> D\n";
    let sandbox = Sandbox::with(&[("p.plan", plan)]);
    let text = sandbox.run("itinerary p.plan").ok();
    assert!(text.contains("Hold at In until B is here and has finished B2 (ask)."), "{text}");
    assert!(!text.contains("joined you"), "{text}");
}

#[test]
fn after_reads_the_way_back_only_when_told_and_says_so() {
    let sandbox = porch();
    assert!(sandbox.run("itinerary p.plan --return").ok().contains("made with --return"));
    assert!(!sandbox.run("itinerary p.plan").ok().contains("--return"));

    let ran = sandbox.run("solve --like p.plan --after B3").ending(0);
    assert!(
        ran.stdout.contains("B at Study") && ran.stderr.contains("leave B at Porch"),
        "{ran:?}"
    );
    let ran = sandbox.run("solve --like p.plan --after B3 --return").ending(0);
    assert!(ran.stdout.contains("B at Porch") && !ran.stderr.contains("warning"), "{ran:?}");
    assert!(sandbox.run("solve --like p.plan --after B4").ending(2).stderr.contains("`--return`"));
    assert!(!sandbox.run("solve --like p.plan --after B2").ending(0).stderr.contains("way back"));
}

const TWINS: &str = "id,from,to,length\np1,P,a,10\np2,a,b,5\np3,a,b,50\np4,b,c,5\n";

/// After A4 only p2 is clean of the two, and after B3 only p3.
fn twins() -> Sandbox {
    let plan = "graph \"g.csv\"\nentrance P\nsweep P -> a\nguard a\n\
        sweep a -> \"a~b#2\" -> b\nguard b\nsweep a -> b -> c\n";
    Sandbox::with(&[("g.csv", TWINS), ("p.plan", plan)])
}

#[test]
fn parallel_passages_are_carried_over_by_their_ids() {
    let sandbox = twins();
    for (graph, after, left) in [
        (format!("{TWINS}p9,a,b,1\n"), "A4,B2", "p3 p4 p9"),
        (TWINS.replace("p2,a,b,5", "p2,a,b,60"), "A4,B2", "p3 p4"),
        (TWINS.replace("p2,a,b,5", "p2,a,b,60"), "A2,B3", "p2 p4"),
        (TWINS.replace("p2,a,b,5\np3", "p3,a,b,5\np2"), "A4,B2", "p3 p4"),
        (TWINS.replace("p2,a,b,5\n", ""), "A2,B3", "p4"),
    ] {
        sandbox.write("new.csv", &graph);
        sandbox
            .run(&format!("solve new.csv --like p.plan --after {after} --crew 3 -o q.plan"))
            .ok();
        let json = itinerary(&sandbox, "q.plan");
        let agents = json["agents"].as_array().unwrap();
        let legs = agents.iter().flat_map(|agent| agent["legs"].as_array().unwrap());
        let clears = legs.filter(|leg| leg["cleans"] == true);
        let mut passages: Vec<_> = clears.map(|leg| leg["passage"].as_str().unwrap()).collect();
        passages.sort_unstable();
        passages.dedup();
        assert_eq!(passages.join(" "), left, "{graph} {after}");
    }
}

#[test]
fn a_passage_that_may_be_another_is_not_taken_for_clean_in_silence() {
    let sandbox = twins();
    sandbox.write("new.csv", TWINS.replace("p2,", "p9,"));
    let ran = sandbox.run("solve new.csv --like p.plan --after A4,B2").ending(1);
    assert!(ran.stderr.contains("between a and b matches none"), "{ran:?}");

    let no_ids = "from,to,length\nP,a,10\na,b,5\na,b,50\nb,c,5\n";
    sandbox.write("g.csv", no_ids);
    sandbox.write("p.plan", sandbox.read("p.plan").replacen('\n', ", repeats keep\n", 1));
    assert!(!sandbox.run("solve --like p.plan --after A4,B2").ending(0).stderr.contains("warning"));
    sandbox.write("new.csv", format!("{no_ids}a,b,1\n"));
    let ran =
        sandbox.run("solve new.csv --repeats keep --like p.plan --after A4,B2 --crew 3").ending(0);
    assert!(ran.stderr.contains("only by its length"), "{ran:?}");
}

#[test]
fn a_length_that_is_missing_among_others_is_said() {
    let sandbox = Sandbox::with(&[("g.csv", "from,to,length\nP,a,10\na,b,\nb,c,5\n")]);
    for command in [
        "solve g.csv --entrance P --crew 2 -o p.plan",
        "solve g.csv --entrance P --crew 1..2",
        "itinerary p.plan",
    ] {
        let ran = sandbox.run(command).ending(0);
        assert!(ran.stderr.contains("between a and b has no length, and counts as 1"), "{ran:?}");
    }
}
