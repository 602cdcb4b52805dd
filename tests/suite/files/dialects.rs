//! The ways in which other programs write the formats, and what is said of the parts left out.

use crate::common::Sandbox;
use crate::reading::{all_are, all_count, holds, info, is_path, is_refused, read, try_info};

#[track_caller]
fn is_doubted(text: &str, cause: &str) {
    let (report, said) = info("g", text);
    assert!(report["doubtful"] == true && said.contains(cause), "{text}: {said}");
}

#[test]
fn each_way_that_networkx_writes_json() {
    let paths = [
        r#"{"directed": false, "multigraph": false, "graph": {}, "nodes": [{"h": NaN, "id": 0}, {"id": 1}, {"id": 2}],
            "edges": [{"weight": Infinity, "source": 0, "target": 1}, {"cap": -Infinity, "source": 1, "target": 2}]}"#,
        r#"{"directed": false, "graph": [], "nodes": [{"id": [0, 0]}, {"id": [0, 1]}, {"id": "c"}],
            "adjacency": [[{"id": [0, 1]}], [{"id": [0, 0]}, {"id": "c"}], [{"id": [0, 1]}]]}"#,
        r#"{"directed": true, "nodes": [{"id": 0}, {"id": 1}, {"id": 2}], "adjacency": [[{"id": 1}], [{"id": 2}], []]}"#,
        r#"{"data": [], "directed": false, "elements": {"nodes": [{"data": {"id": "('a', 1.0)", "value": ["a", 1.0]}},
            {"data": {"id": "2", "value": 2}}, {"data": {"id": "x", "value": 3}}],
            "edges": [{"data": {"source": ["a", 1.0], "target": 2}}, {"data": {"source": 2, "target": 3}}]}}"#,
        r#"{"elements": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "ab", "source": "a", "target": "b"}},
            {"data": {"id": "c"}}, {"data": {"source": "b", "target": "c"}}]}"#,
        r#"{"type": "root", "id": 2, "children": [{"id": 1}, {"children": [], "id": 3}]}"#,
        r#"{"nodes": [{"name": "10"}, {"name": "11"}, {"name": "12"}], "links": [
            {"name": "P1", "start_node_name": "10", "end_node_name": "11"}, {"name": "P2", "start_node_name": "12", "end_node_name": "11"}]}"#,
    ];
    for text in paths {
        let reading = read("g", text);
        assert!(
            ["3: 0-1 1-2", "3: 1-2 2-3", "3: 10-11 11-12"].contains(&reading.graph.as_str()),
            "{text}"
        );
        assert_eq!(reading.said, "");
    }
    let multigraph = r#"{"directed": false, "multigraph": true, "nodes": [{"id": 0}, {"id": 1}], "adjacency": [
        [{"id": 1, "key": 0}, {"id": 1, "key": 1}], [{"id": 0, "key": 0}, {"id": 0, "key": 1}, {"id": 1, "key": 0}]]}"#;
    all_count("g", [2, 3], &[multigraph]);
    let opening: String = (0..5000).map(|id| format!(r#"{{"id": {id}, "children": ["#)).collect();
    all_count("g", [5000, 4999], &[&(opening + &"]}".repeat(5000))]);
}

#[test]
fn swmm_ignores_letter_case_and_counts_barrels() {
    let sewer = |sections: &str| {
        format!(
            "[JUNCTIONS]\nJ1 1\n[OUTFALLS]\nOut 0\n[Conduits]\nC1 j1 OUT 9\n[XSECTIONS]\n{sections}"
        )
    };
    is_path("g", sewer("C1 CIRCULAR 1 0 0 0"), "J1 -> Out");
    all_count("g", [2, 3], &[&sewer("c1 CIRCULAR 1 0 0 0 3"), &sewer("C1 CUSTOM 1 egg 0 0 3 4")]);
    all_count("g", [2, 1], &[&sewer("C1 IRREGULAR creek 0 0 0 2")]);
    is_refused("g", sewer("C1 CIRCULAR 1 0 0 0 1e9"), "barrels");
    is_refused("g", "[JUNCTIONS]\na\nb\n[PIPES]\nP1 a B 1\n", "names `B`, and no node");
}

#[test]
fn pajek_has_labels_for_ends_and_a_passage_for_each_edge() {
    let network = |edges: &str| format!("*Vertices 3\n1 a\n2 \"b c\"\n3 #3\n{edges}");
    all_count(
        "g",
        [3, 2],
        &[&network("*Edges\na \"b c\"\n#3 a\n# none\n"), &network("*Arcs\n1 2\n2 1\n2 3\n")],
    );
    all_count(
        "g",
        [3, 2],
        &[&network("*Edges\n1 2\n2 1\n2 3\n3 2\n"), &network("*Edgeslist\n1 2\n2 1 3\n")],
    );
    all_count(
        "g",
        [3, 3],
        &[&network("*Edges\n1 2\n2 1\n2 3\n"), &network("*edges\n1 2 1.0\n1 2 1.0\n2 3 1.0\n")],
    );
    is_refused("g", network("*Edges\na z\n"), "no vertex has the number or the label `z`");
    is_refused("g", "*Vertices 2\n1 a\n2 a\n*Edges\na 2\n", "several vertices have the label");
    is_doubted("*Vertices 3\n1 0\n2 1\n3 2\n*Edges\n0 2\n1 3\n", "1 end read by label");
}

#[test]
fn only_graphmls_own_elements_count() {
    let texts = [
        r#"<graphml><graph><node id="a"/><node id="b"/><edge xmlns="urn:x" source="a" target="a"/><edge source="a" target="b"/></graph></graphml>"#,
        r#"<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns" xmlns="urn:x"><g:graph><g:node id="a"/><g:node id="b"/>
           <node id="c"/><g:edge source="a" target="b"/></g:graph></g:graphml>"#,
        r#"<graphml xmlns:x="urn:x"><graph><node id="a"><x:node/></node><x:graph><node id="b"/></x:graph><edge source="a" target="b"/></graph></graphml>"#,
    ];
    all_are("g", "2: 1-2", "another namespace", &texts);
}

#[test]
fn a_default_length_holds_for_edges_that_state_none() {
    let texts = [
        r#"<graphml><key id="d" for="edge" attr.name="length"><default>7</default></key><graph><node id="a"/><node id="b"/><node id="c"/>
           <edge source="a" target="b"/><edge source="b" target="c"><data key="d">2</data></edge></graph></graphml>"#,
        "graph { edge [len=7]; { edge [len=2]; b -- c } a -- b }",
    ];
    for text in texts {
        holds(
            &Sandbox::with(&[("g", text)]),
            "g",
            "assert length(a -> b) == 7 and length(b -> c) == 2",
        );
    }
}

#[test]
fn a_dropped_length_or_a_skipped_edge_is_a_doubt() {
    let gml = |rest: &str| format!("graph [ node [ id 1 ] node [ id 2 ] {rest} ]");
    let graphml = |rest: &str| {
        format!(r#"<graphml><graph><node id="a"/><node id="b"/>{rest}</graph></graphml>"#)
    };
    let dropped = [
        &gml("edge [ source 1 target 2 length -3 ]"),
        &graphml(r#"<edge source="a" target="b"><data key="length">far</data></edge>"#),
        r#"{"nodes": [1, 2], "links": [{"source": 1, "target": 2, "weight": "heavy"}]}"#,
        "graph { a -- b [len=\"3-4\"] }",
        "*Vertices 2\n*Arcs\n1 2 -1\n",
        "p sp 2 1\na 1 2 -1\n",
        "[JUNCTIONS]\na\nb\n[PIPES]\nP a b ?\n",
    ];
    dropped.iter().for_each(|text| is_doubted(text, "dropped the length of 1 edge"));
    is_doubted("graph { a -- b [len=\"1,200\"] }", "a comma was read as a decimal mark");
    let skipped = [
        &gml("link [ source 1 target 2 ]"),
        &gml("edges [ edge [ source 1 target 2 ] ]"),
        &graphml(r#"<data key="k"><edge source="a" target="b"/></data>"#),
        "[JUNCTIONS]\na\nb\n[PIPES]\n[PIPSE]\nP a b 1\n",
        "[JUNCTIONS]\na\nb\n[PIPES]\n[END]\n[PIPES]\nP a b 1\n",
    ];
    skipped.iter().for_each(|text| is_doubted(text, "may be meant for edges"));
    is_doubted(
        r#"{"nodes": [1, 2], "links": [[1, 2]], "edges": [[2, 1]]}"#,
        "`edges` holds links too",
    );
}

#[test]
fn info_says_that_directions_and_closed_links_are_ignored() {
    let texts = [
        ("digraph { a -> b }", "the directions of 1 edge"),
        (
            "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
            "the directions of 1 edge",
        ),
        (r#"{"directed": true, "nodes": [1, 2], "links": [[1, 2]]}"#, "the directions of 1 edge"),
        ("*Vertices 2\n*Arcs\n1 2\n", "the directions of 1 edge"),
        (
            "[JUNCTIONS]\na\nb\n[PIPES]\nP a b 1 1 1 0 CLOSED\nQ a b 2\n[STATUS]\nQ Closed\n",
            "2 closed links",
        ),
    ];
    for (text, ignored) in texts {
        let printed = Sandbox::with(&[("g", text)]).run("info g").ok();
        assert!(printed.contains(ignored), "{printed}");
    }
    assert!(!Sandbox::with(&[("g", "graph { a -- b }")]).run("info g").ok().contains("directions"));
}

#[test]
fn files_of_other_programs_are_refused_with_the_way_to_convert_them() {
    let files: [(&str, &[u8], &str); 5] = [
        ("pipes.shp", b"\0\0\x27\x0a\0\0\0\0", "ogr2ogr -f GeoJSON lines.geojson pipes.shp"),
        ("pipes.gpkg", b"SQLite format 3\0", "GeoPackage"),
        ("pipes.zip", b"PK\x03\x04\0\0pipes.shp", "/vsizip/pipes.zip"),
        ("pipes.xls", b"\xd0\xcf\x11\xe0\0\0", "`.xls`"),
        ("case9.m", b"function mpc = case9\n%CASE9\nmpc.version = '2';\n", "MATPOWER"),
    ];
    for (name, bytes, advice) in files {
        let said = try_info(name, bytes).ending(2).stderr;
        assert!(said.contains(advice), "{said}");
    }
}
