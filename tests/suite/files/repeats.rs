//! Parallel edges and loops: when they are kept, and what they cost.

use dragnet::{Instance, Network, ReadOptions, Repeats, SolveOptions};
use proptest::prelude::*;

use super::networks::lines;
use crate::common::Sandbox;
use crate::reading::{all_are, all_count, counts, holds, info};

fn agents(instance: &Instance) -> u128 {
    let solution = dragnet::solve(instance, &SolveOptions::default());
    assert!(solution.is_optimal());
    solution.lower_bounds()[0]
}

#[test]
fn three_tunnels_take_three_agents_and_a_loop_two() {
    for (text, kept) in [("a b\na b\na b\n", 3), ("a b\nb b\n", 2), ("a a\n", 2)] {
        let mut options = ReadOptions::default();
        options.repeats = Some(Repeats::Keep);
        assert_eq!(agents(&Instance::read("g", text, &options).unwrap()), kept, "{text}");
    }
}

#[test]
fn they_are_kept_where_the_file_tells_edges_apart() {
    let nodes = r#""nodes": [{"id": "a"}, {"id": "b"}]"#;
    let texts = [
        "id,from,to\n1,a,b\n2,a,b\n1,b,a\n",
        "u,v,key\na,b,0\nb,a,0\na,b,1\nb,a,1\n",
        "link,from,to,length\nL1,a,b,5\nL2,b,a,6\n",
        "<graph><node id='a'/><node id='b'/><edge id='1' source='a' target='b'/><edge id='2' source='a' target='b'/></graph>",
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 key 0 ] edge [ source 0 target 1 key 1 ] ]",
        &format!(r#"{{{nodes}, "multigraph": true, "links": [["a", "b"], ["a", "b"]]}}"#),
        "[JUNCTIONS]\na\nb\n[PIPES]\n1 a b 10\n2 b a 10\n",
        &lines(&["[0,0],[1,1],[2,0]", "[2,0],[1,1],[0,0]", "[2,0],[1,-1],[0,0]"]),
    ];
    all_count("g", [2, 2], &texts);
    all_count("g --repeats merge", [2, 1], &texts);
}

#[test]
fn elsewhere_they_are_merged_with_a_warning_and_the_summary_says_so() {
    let texts = [
        "a b\na b\n",
        "from,to,length\na,b,5\nb,a,6\n",
        ",from,to\n0,a,b\n1,a,b\n",
        "graph { a -- b; a -- b }",
        "<graph><node id='a'/><node id='b'/><edge source='a' target='b'/><edge source='a' target='b'/></graph>",
    ];
    for text in texts {
        let (report, said) = info("g", text);
        assert_eq!(report["cases"][0]["merged"], 1, "{text}");
        assert!(
            said.contains("warning[reading]: g: merged 1 repeated edge, at `a -- b`"),
            "{said}"
        );
    }
    all_count("g --repeats keep", [2, 2], &texts);
    let said = Sandbox::new().pipe("run", texts[0]).ending(0).stderr;
    assert!(said.lines().last().unwrap().contains("1 repeat merged"), "{said}");
}

#[test]
fn reverse_pairs_and_the_formats_of_simple_graphs_need_only_a_note() {
    all_are(
        "g",
        "2: 1-2",
        "note[reading]: g: 1 passage listed in both",
        &["a b 5\nb a 5.0000001\n"],
    );
    let simple = ["strict graph { a -- b; a -- b }", "p tw 2 2\n1 2\n1 2\n", "1  2  1 2  1 2  0 0"];
    all_are("g", "2: 1-2", "note[reading]: g: dropped 1 repeated edge", &simple);
    all_count("g --repeats keep", [2, 2], &simple);
}

/// A path of `passages`, of which the first `doubled` are listed from both ends, under two ids.
fn doors(passages: usize, doubled: usize) -> String {
    let mut text = "id,from,to\n".to_owned();
    for room in 0..passages {
        text += &format!("D{room},r{room},r{}\n", room + 1);
    }
    for room in 0..doubled {
        text += &format!("E{room},r{},r{room}\n", room + 1);
    }
    text
}

#[test]
fn rows_with_their_own_ids_are_two_passages_unless_most_are_listed_both_ways() {
    for passages in 1..=9 {
        for doubled in 1..=passages {
            let text = doors(passages, doubled);
            let edges = |options: &str| {
                let (report, said) = info(&format!("g.csv {options}"), &text);
                (counts(&report)[1] as usize, said.contains("warning["))
            };
            let (found, warns) = edges("");
            let is_mostly_doubled = 2 * doubled > passages;
            assert_eq!(found, if is_mostly_doubled { passages } else { passages + doubled });
            let is_clear = 3 * doubled <= passages || (doubled >= 3 && 3 * doubled >= 2 * passages);
            assert_eq!(warns, !is_clear, "{text}");
            if doubled == passages / 2 + 1 {
                assert_eq!(edges("--reversed keep"), (passages + doubled, false));
                assert_eq!(edges("--reversed merge"), (passages, false));
            }
        }
    }
    all_count("g --reversed keep", [2, 2], &["a b\nb a\n"]);
}

#[test]
fn a_plan_for_the_former_reading_is_told_how_to_get_it_back() {
    let plan = "graph \"g.csv\"\nsweep r0 -> r1 -> r2 -> r3 -> r4\n";
    let sandbox = Sandbox::with(&[("g.csv", &doors(4, 1)), ("old.plan", plan)]);
    let said = sandbox.run("check old.plan").ending(1).stderr;
    let said = said.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(said.contains("add `, reversed merge` to its `graph` line"), "{said}");
    sandbox.write("old.plan", plan.replace(".csv\"", ".csv\", reversed merge"));
    sandbox.run("check old.plan").ending(0);
}

#[test]
fn a_two_way_loop_is_one_loop() {
    let streets = "u,v,key,length\na,b,0,1\nb,a,0,1\nb,c,0,2\nc,b,0,2\nc,c,0,9\n";
    all_count("g.csv", [3, 3], &[&format!("{streets}c,c,1,9\n")]);
    all_count("g.csv", [3, 4], &[&format!("{streets}c,c,1,7\n")]);
    all_count("g.csv --reversed merge", [3, 4], &[&format!("{streets}c,c,1,9\n")]);
    all_count("g.csv", [2, 3], &["id,from,to\n1,a,b\n2,b,b\n3,b,b\n"]);
}

#[test]
fn waypoints_are_numbered_last_and_share_the_length() {
    let text = "id,from,to,length\n1,10,30,8\n2,30,10,4\n3,30,30,9\n";
    all_are("g.csv", "2: 10-30 10-31 30-31 30-32 30-33 32-33", "header", &[text]);
    let statements = r#"assert length(10 -> 30) == 4
        assert length(10 -> "10~30#2") == 4
        assert length("30~30#1a" -> "30~30#1b") == 3"#;
    holds(&Sandbox::with(&[("g.csv", text)]), "g.csv", statements);
}

#[test]
fn a_waypoint_never_takes_a_name_that_is_in_use() {
    let text = "id,from,to\n1,a,b\n2,a,b\n3,b,a~b#2\n";
    let statements = "assert degree(\"a~b#2\") == 1\nassert degree(\"a~b#2'\") == 2";
    holds(&Sandbox::with(&[("g.csv", text)]), "g.csv", statements);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// The oracle is a simple graph in which the test has cut every edge in three itself.
    #[test]
    fn kept_repeats_cost_what_the_subdivided_graph_does(
        edges in prop::collection::vec((0..4u32, 0..4u32), 1..8),
    ) {
        let mut subdivided = Network::new();
        for (index, (from, to)) in edges.iter().enumerate() {
            let stops = [from.to_string(), format!("p{index}"), format!("q{index}"), to.to_string()];
            for pair in stops.windows(2) {
                subdivided.edge(&pair[0], &pair[1], None);
            }
        }
        let expected = agents(&Instance::from_network(subdivided).unwrap());
        prop_assert_eq!(agents(&Instance::from_edges(edges).unwrap()), expected);
    }
}

#[test]
fn the_library_lists_each_passage_once_with_its_own_facts() {
    let text = "id,from,to,length\nL,a,a,6\nP,a,b,1\nQ,b,a,2\nR,b,c,\nS,c,d,3\nT,d,e,3\nU,e,f,3\n";
    let instance = dragnet::Instance::read("g.csv", text, &Default::default()).unwrap();
    assert_eq!(instance.vertices(0), ["a", "b", "c", "d", "e", "f"]);
    let shown = |edge: &dragnet::Passage| {
        let id = edge.id.as_deref().unwrap();
        format!("{id} {} {:?} {}", edge.ends.concat(), edge.length, edge.waypoints.len())
    };
    let edges: Vec<String> = instance.edges(0).iter().map(shown).collect();
    let first = ["L aa Some(6.0) 2", "P ab Some(1.0) 0", "Q ab Some(2.0) 1", "R bc None 0"];
    assert_eq!((&edges[..4], edges.len()), (&first.map(String::from)[..], 7));
    assert!(instance.edges(1).is_empty() && instance.vertices(1).is_empty());
}
