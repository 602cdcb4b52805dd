//! Adjacency lists and matrices, METIS, GML, Pajek, JSON, GeoJSON, EPANET and grid maps.

use crate::reading::{all_are, all_count, is_path, is_refused, read};

/// A triangle with a tail.
const PAN: &str = "4: 1-2 1-3 2-3 3-4";

#[test]
fn adjacency_lists() {
    let texts = [
        "# NetworkX\n1 2 3\n2 3\n3 4\n4\n",
        "1 2 3\n2 1 3\n3 1 2 4\n4 3\n",
        "a: b c\nb: c\nc: d\n",
        "a -> b, c\nb -> c\nc -> d\n",
        "a: b(5), c(2)\nb: c(1)\nc: d(4)\nd:\n",
        "1\t2,5\t3,7\n2\t1,5\t3,1\n3\t1,7\t2,1\t4,2\n4\t3,2\n",
        "a 2\nb {}\nc {'weight': 2}\nb 1\nc {}\nc 1\nd {}\nd 0\n",
        "Room,Connects to\na,\"b, c\"\nb,a;c\nc,\"a, b, d\"\nd,c\n",
        "Room,Exit 1,Exit 2,Exit 3\na,b,c,\nb,a,c,\nc,a,b,d\nd,c,,\n",
    ];
    all_are("g", PAN, "", &texts);
    all_are("g.adjlist", PAN, "", &["1 2 3\n2 3\n3 4\n"]);
}

#[test]
fn adjacency_matrices() {
    let texts = [
        "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
        "4\n0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n",
        "0,2.5,7,inf\n2.5,0,1,inf\n7,1,0,3\ninf,inf,3,0\n",
        "0 2 7 -1\n2 0 1 -1\n7 1 0 3\n-1 -1 3 0\n",
        ",a,b,c,d\na,,x,x,\nb,,,x,\nc,,,,x\nd,,,,\n",
        "room;d;c;b;a\na;0;1;1;0\nb;0;1;0;1\nc;1;0;1;1\nd;0;1;0;0\n",
        "a b c d\na 0 1 1 0\nb 1 0 1 0\nc 1 1 0 1\nd 0 0 1 0\n",
        "a,b,c,d\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
        "a,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n",
    ];
    all_are("g", PAN, "", &texts);
    is_refused("g.csv", ",a,b\na,0,1\nb,one,0\n", "expected a number in the matrix, found `one`");
    is_refused("g --format matrix", "2\n3\n1x2\n2\n2,0 1\n0 0\n", "not a square matrix");
    is_refused("g --format matrix", "0 1 1 0\n1 0 1 1\n", "not a square matrix");
}

#[test]
fn metis() {
    let texts = [
        "% a pan\n4 4\n2 3\n1 3\n1 2 4\n3\n",
        "4 4 1\n2 9 3 8\n1 9 3 7\n1 8 2 7 4 6\n3 6\n",
        "4 4 010 2\n5 5 2 3\n5 5 1 3\n5 5 1 2 4\n5 5 3\n",
        "4 4 111\n1 5 2 9 3 8\n1 5 1 9 3 7\n1 5 1 8 2 7 4 6\n1 5 3 6\n",
    ];
    all_are("g", PAN, "", &texts);
    all_are("g.graph", "3: 1-3", "", &["3 1\n3\n\n1\n"]);
    is_refused("g.graph", "3 2\n2 3\n1\n2\n", "vertex 1 lists 3, but vertex 3 does not list 1");
    is_refused("g.graph", "3 7\n2 3\n1\n1\n", "gives 7 edges, but the file has 2");
}

#[test]
fn gml() {
    let text = r#"Creator "someone [1]" # graph [
        graph
        [ edge [ source 2 target 1 graphics [ Line [ point [ x 1 ] ] ] ]
          node [ id 1 label "Caf&#233;" ] node [ id 2 label "two
          lines" ] node [ label "end" id 3 ] edge [ source 2 target 3 ] ]"#;
    all_are("g", "3: 1-2 2-3", "", &[text]);
    is_path("g", text, "Café -> 2 -> end");
    is_refused("g", "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "names `2`, and no node");
    is_refused("g", "graph [ node [ id 1 ] node [ id 1 ] ]", "two nodes have the id `1`");
    is_refused("g", "graph [ node [ id 1 ]", "but the file ends");
    is_refused("g", format!("graph [ {}", "a [ ".repeat(1000)), "the limit of 100 levels");
}

#[test]
fn pajek() {
    let texts = [
        "*Network pan\n% c\n*Vertices 4\n1 \"a b\" 0.1 0.2 0.5\n*Arcs\n1 2 1 c Red\n*Edges\n1 3\n2 3\n3 4\n",
        "*vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n3 2 4\n",
        "*Vertices 4\n*Matrix\n0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n",
    ];
    all_are("g", PAN, "", &texts);
    all_are("g", "3: 1-3 2-3", "", &["*Vertices 3 2\n*Matrix\n1\n1\n"]);
    is_refused("g", "*Vertices 2\n*Edges\n1 3\n", "vertex 3 is out of range");
    is_refused("g", "*Vertices 2\n*Matrix\n0 1\n", "should have 4 values, but has 2");
    is_refused("g", "*Vertices 4000000000\n", "the limit of 32000000 vertices");
}

#[test]
fn node_link_json() {
    let texts = [
        r#"{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 1, "target": 2}, {"source": 2.0, "target": 3}]}"#,
        r#"{"edges": [{"source": [0, 0], "target": [0, 1]}, {"source": [0, 1], "target": "c"}], "nodes": [{"id": [0, 0]}, {"id": [0, 1]}, {"id": "c"}]}"#,
        r#"{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]}"#,
    ];
    all_are("g", "3: 1-2 2-3", "", &texts);
    let by_index =
        r#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}"#;
    all_are("g", "2: 1-2", "places in `nodes`", &[by_index]);
    is_refused("g", by_index.replace(": 1}", ": 2}"), "no node has that id");
    is_refused("g", "{\"nodes\": [\n1,,]}", "g:2:3: error[input]: cannot read this JSON");
}

/// A collection with a line for each list of coordinates.
pub fn lines(coordinates: &[&str]) -> String {
    let feature = |line: &&str| {
        format!(
            r#"{{"type": "Feature", "properties": null, "geometry": {{"type": "LineString", "coordinates": [{line}]}}}}"#
        )
    };
    let features: Vec<String> = coordinates.iter().map(feature).collect();
    format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, features.join(","))
}

#[test]
fn geojson_ends_that_coincide_are_one_vertex() {
    let pan = lines(&["[0,0],[1,0]", "[0,0],[0,0.5],[0,1]", "[1.0,0],[-0.0,1]", "[0,1],[0,2]"]);
    let parts = r#"{"type": "MultiLineString", "coordinates":
        [[[0,0],[1,0]], [[0,0],[0,1]], [[1,0],[0,1]], [[0,1],[0,2]]]}"#;
    all_are("g", PAN, "", &[&pan, parts]);
    let shaft = lines(&["[0,0,0],[0,0,-50]", "[0,0,-50],[1,0,-50]"]);
    all_count("g", [3, 2], &[&shaft]);
    is_refused("g", r#"{"type": "Point", "coordinates": [1, 2]}"#, "has no lines");
}

#[test]
fn geojson_lines_may_pass_over_or_along_each_other() {
    let below_a_bridge = lines(&["[0,0,9],[4,0,9]", "[0,0,9],[1,1,0],[1,0,0]"]);
    let both_ways = lines(&["[0,0],[1,1],[2,0]", "[2,0],[1,1],[0,0]", "[2,0],[3,0]"]);
    all_count("g", [3, 2], &[&below_a_bridge, &both_ways]);
}

#[test]
fn epanet() {
    let text = "; by hand\n[TITLE]\nP9 x y\n[Pipes]\nP1 a b 10 ;open\nP2 a c 10 1 1 0 Closed\n\
                [JUNCTIONS]\na 0\nb 0\n[TANKS]\nc 0\n[RESERVOIRS]\n\"the lake\" 0\n\
                [PUMPS]\n1 c \"the lake\" HEAD 1\n[VALVES]\n1 b c 12 PRV\n[END]\n[PIPES]\nP3 a z 1\n";
    all_are("g", PAN, "", &[text]);
    let sewer = "[JUNCTIONS]\nJ 1\n[OUTFALLS]\nO 0 FREE\n[CONDUITS]\nC J O 100\n";
    all_are("g", "2: 1-2", "", &[sewer]);
    is_refused("g", "[JUNCTIONS]\na\n[PIPES]\nP1 a b 1\n", "names `b`, and no node");
}

#[test]
fn grid_maps_have_four_neighbours() {
    let map = |rows: &str| format!("type octile\nheight 2\nwidth 3\nmap\n{rows}");
    all_are("g", "3: 1-2", "", &[&map(".G@\nTOS\n")]);
    is_path("g", map("..@\n@..\n"), "r0c0 -> r0c1 -> r1c1 -> r1c2");
    assert_eq!(read("g", map(".W.\n...\n")).graph, "5: 1-3 2-5 3-4 4-5");
    is_refused("g", map("...\n..\n"), "this row has 2 cells, and the width is 3");
    is_refused("g", map("...\n"), "gives 2 rows, but the file has 1");
    is_refused("g", map("...\n.#.\n"), "`#` is not a cell");
}
