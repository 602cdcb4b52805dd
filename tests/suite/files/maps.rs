//! GeoJSON as people draw it: junctions, levels, names of ends, bridges, systems and lengths.

use serde_json::{Value, json};

use crate::common::Sandbox;
use crate::reading::{all_count, counts, holds, info, is_refused};

/// A collection with a line for each pair of properties and coordinates, and these other members.
fn map_with(members: &str, lines: &[(&str, &str)]) -> String {
    let feature = |(properties, line): &(&str, &str)| {
        format!(
            r#"{{"type": "Feature", "properties": {{{properties}}}, "geometry": {{"type": "LineString", "coordinates": [{line}]}}}}"#
        )
    };
    let features: Vec<String> = lines.iter().map(feature).collect();
    format!(r#"{{"type": "FeatureCollection", {members} "features": [{}]}}"#, features.join(",\n"))
}

fn crs(name: &str) -> String {
    format!(r#""crs": {{"type": "name", "properties": {{"name": "{name}"}}}},"#)
}

/// In metres.
fn site(lines: &[(&str, &str)]) -> String {
    map_with(&crs("EPSG:32633"), lines)
}

fn plain(lines: &[&str]) -> String {
    site(&lines.iter().map(|&line| ("", line)).collect::<Vec<_>>())
}

#[track_caller]
fn is_doubted(file: &str, text: &str, expected: [u64; 2], cause: &str) {
    let (report, said) = info(file, text);
    assert_eq!(counts(&report), expected, "{said}");
    assert!(report["doubtful"] == true && said.contains(cause), "{said}");
}

#[test]
fn lines_are_split_where_they_meet() {
    let tees = [
        plain(&["[0,0],[10,0],[20,0]", "[10,0],[10,10]"]),
        plain(&["[0,0],[20,0]", "[10,0.09],[10,10]"]),
        plain(&["[0,0],[20,0]", "[10,-0.09],[11,10]"]),
        plain(&["[0,0,5],[20,0,7]", "[10,0,6.5],[10,10,6]"]),
        plain(&["[0,0,50],[20,0,50]", "[10,0],[10,10]"]),
        plain(&["[0,0,0],[0,0,-60]", "[0,0,-30],[10,0,-30]"]),
        plain(&["[0,0],[20,0]", "[20,0],[0,0]", "[10,0],[10,10]", "[10,10],[10,0]"]),
        plain(&["[0,0],[10,0],[10,10],[10,0],[20,0]"]),
    ];
    all_count("g", [4, 3], &tees.each_ref().map(String::as_str));
    all_count("g", [5, 4], &[&plain(&["[0,0],[10,0],[20,0]", "[10,-5],[10,0],[10,5]"])]);
    all_count("g", [5, 4], &[&plain(&["[0,0],[20,0]", "[10,-0.08],[10,-5]", "[10,0.08],[10,5]"])]);
    all_count("g", [2, 2], &[&plain(&["[0,0],[10,0],[10,10],[20,10],[20,0],[10,0]"])]);
    all_count("g", [1, 1], &[&plain(&["[0,0],[10,0],[10,10],[0.05,0.05]"])]);
}

#[test]
fn snapping_makes_no_tiny_cycle() {
    all_count("g", [4, 3], &[&plain(&["[0,0],[10,0]", "[10,0],[10.05,0]", "[10.05,0],[20,0]"])]);
    all_count("g", [3, 2], &[&plain(&["[0,0],[10.09,0]", "[10,-0.09],[10,10]"])]);
    all_count("g", [2, 1], &[&plain(&["[0,0],[0.01,0.02],[0.03,0],[0.06,0.02],[10,0]"])]);
}

#[test]
fn a_gap_is_a_doubt_until_the_reach_is_chosen() {
    let text = plain(&["[0,0],[20,0]", "[0,0],[0,9],[10,9],[10,0.35]"]);
    is_doubted("g", &text, [3, 2], "to join them, give `--snap 0.4`");
    all_count("g --snap 0.4", [3, 3], &[&text]);
    all_count("g --snap 0.09", [3, 2], &[&text]);
    all_count("g", [4, 3], &[&plain(&["[0,0],[20,0]", "[10,0],[10,0.4]"])]);
}

#[test]
fn snap_off_splits_nothing_and_says_what_it_misses() {
    let tee = plain(&["[0,0],[10,0],[20,0]", "[10,0],[10,10]"]);
    is_doubted("g --snap off", &tee, [4, 2], "meet at 10.0, 0.0, in the middle of one");
    let gap = plain(&["[0,0],[10,0]", "[10.01,0],[20,0]"]);
    is_doubted("g --snap off", &gap, [4, 2], "nearly coincide");
}

#[test]
fn a_plan_records_the_reach_and_an_older_one_is_told_of_it() {
    let tee = plain(&["[0,0],[20,0]", "[10,0],[10,10]"]);
    let older = "graph \"g.geojson\"\nsweep 1 -> 2\nsweep 3 -> 4\n";
    let sandbox = Sandbox::with(&[("g.geojson", &tee), ("older.plan", older)]);
    assert!(sandbox.run("solve g.geojson").ok().contains("snap 0.1"));
    assert!(sandbox.run("solve g.geojson --snap off").ok().contains("snap off"));
    let said = sandbox.run("check older.plan").ending(1).stderr;
    assert!(said.contains("split") && said.contains("snap off"), "{said}");
    sandbox.run("check older.plan --snap off").ending(0);
}

#[test]
fn lines_that_overlap_are_one_passage_and_twins_are_two() {
    let routes = plain(&["[0,5],[0,0],[5,1],[10,0],[10,5]", "[0,-5],[0,0],[5,1],[10,0],[10,-5]"]);
    is_doubted("g", &routes, [6, 5], "features 1 and 2");
    all_count("g --repeats merge", [6, 5], &[&routes]);
    all_count("g --repeats keep", [6, 6], &[&routes]);
    let twins = site(&[
        (r#""id": 1"#, "[0,0],[20,0]"),
        (r#""id": 2"#, "[0,0],[20,0]"),
        ("", "[10,0],[10,9]"),
    ]);
    all_count("g", [4, 5], &[&twins]);
}

#[test]
fn levels_are_kept_apart_and_stairs_join_them() {
    let floors = |title: &str, stairs: &str| {
        let [lower, upper] = [0, 1].map(|level| format!(r#""{title}": {level}"#));
        site(&[
            (&lower, "[0,0],[20,0]"),
            (&upper, "[0,0],[20,0]"),
            (&upper, "[9,0],[9,9]"),
            (stairs, "[9,9],[20,0]"),
        ])
    };
    let texts = [
        floors("level", r#""level": "0;1""#),
        floors("Floor", r#""Floor": [1, 0]"#),
        floors("LEVEL", r#""from_level": 1, "to_level": 0"#),
    ];
    all_count("g", [6, 5], &texts.each_ref().map(String::as_str));
    is_doubted("g", &floors("level", ""), [5, 5], "on no single level");
    let trails =
        site(&[(r#""level": "easy""#, "[0,0],[9,0]"), (r#""level": "hard""#, "[9,0],[9,9]")]);
    all_count("g", [3, 2], &[&trails]);
    let drop = plain(&["[0,0,9],[9,0,9]", "[9,0,6],[9,9,6]"]);
    is_doubted("g", &drop, [4, 2], "but for 3.0 m of height");
}

#[test]
fn properties_name_the_ends_if_they_fit_the_drawing() {
    for [from, to] in
        [["from", "to"], ["US_MH", "DS_MH"], ["FROMNODE", "TONODE"], ["u", "v"], ["node1", "node2"]]
    {
        let named = |a: &str, b: &str| {
            format!(r#""source": "survey", "start": 1990, "{from}": "{a}", "{to}": "{b}""#)
        };
        let ring = site(&[
            (&named("A", "B"), "[0,0],[50,0]"),
            (&named("B", "C"), "[50,50],[50,0]"),
            (&named("C", "A"), "[50,50],[3,3]"),
        ]);
        all_count("g", [3, 3], &[&ring]);
        holds(&Sandbox::with(&[("g", &ring)]), "g", "assert x(B) == 50 and y(B) == 0");
    }
    let blocks = site(&[
        (r#""from": "1st", "to": "2nd""#, "[0,0],[50,0]"),
        (r#""from": "1st", "to": "2nd""#, "[0,40],[50,40]"),
        (r#""from": "Elm", "to": "Oak""#, "[0,0],[0,40]"),
    ]);
    all_count("g", [4, 3], &[&blocks]);
    let adrift =
        site(&[(r#""u": 1, "v": 2"#, "[0,0],[9,0]"), (r#""u": 2, "v": 3"#, "[15,0],[24,0]")]);
    is_doubted("g", &adrift, [4, 2], "`u` and `v` do not fit the drawing");
    let outfalls = site(&[
        (r#""from": "A", "to": "X""#, "[0,0],[-50,0]"),
        (r#""from": "A", "to": "B""#, "[0,0],[50,0]"),
        (r#""from": "B", "to": "X""#, "[50,0],[99,0]"),
    ]);
    is_doubted("g", &outfalls, [4, 3], "`X` names ends that are far apart");
}

#[test]
fn a_crossing_is_a_bridge_and_a_doubt_if_the_graph_is_in_pieces() {
    let hash = ["[0,10],[30,10]", "[0,20],[30,20]", "[10,0],[10,30]", "[20,0],[20,30]"];
    is_doubted("g", &plain(&hash), [8, 4], "at 4 places");
    let (report, said) = info("g", plain(&["[0,10],[30,10]", "[30,10],[20,0],[20,30]"]));
    assert!(report["doubtful"] == false && said.contains("at 1 place"), "{said}");
    all_count("g", [4, 2], &[&site(&[(r#""bridge": "yes""#, hash[0]), ("", hash[2])])]);
    all_count("g", [4, 2], &[&plain(&["[0,10,8],[30,10,8]", "[10,0,0],[10,30,0]"])]);
}

#[test]
fn a_crowded_drawing_is_not_searched_pair_by_pair() {
    let spoke = |index: u32| format!("[{},0],[{index},900]", f64::from(index) * 1e-5);
    let spokes: Vec<String> = (0..2000).map(spoke).collect();
    let (_, said) = info("g", plain(&spokes.iter().map(String::as_str).collect::<Vec<_>>()));
    assert!(said.contains("too many lines pass near"), "{said}");
}

#[test]
fn lengths_are_true_in_any_system_and_under_any_title() {
    let is_long = |members: &str, properties: &str, metres: f64| {
        let text = map_with(members, &[(properties, "[150,-30],[150,-30.001]")]);
        let length = info("g --edges", &text).0["edges"][0]["length"].as_f64().unwrap();
        assert!((length - metres).abs() < 0.01, "{length} in {text}");
    };
    for name in
        ["EPSG:4283", "urn:ogc:def:crs:EPSG::7844", "urn:ogc:def:crs:EPSG:6.6:4490", "EPSG:6318"]
    {
        is_long(&crs(name), "", 111.195);
    }
    is_long(&crs("EPSG:3857"), "", 0.001);
    is_long("", r#""Shape_Leng": 0.001, "DIST_CODE": 7, "dist_to_road": 3"#, 111.195);
    is_long("", r#""Shape__Length": 128, "distance": 5, "LENGTH_M": 120"#, 120.0);

    let tee = site(&[(r#""length": 100"#, "[0,0],[20,0]"), ("", "[5,0],[5,9]")]);
    holds(
        &Sandbox::with(&[("g", &tee)]),
        "g",
        "assert length(1 -> 3) == 25 and length(3 -> 2) == 75",
    );
    is_doubted("g", &site(&[(r#""length": "long""#, "[0,0],[9,0]")]), [2, 1], "dropped the length");
}

#[test]
fn the_itinerary_keeps_the_system() {
    let sandbox = Sandbox::with(&[("g.geojson", &plain(&["[0,0],[20,0]"]))]);
    sandbox.run("solve g.geojson --entrance 1 -o a.plan").ending(0);
    let map: Value = sandbox.run("itinerary a.plan --as geojson").ending(0).json();
    assert_eq!(map["crs"], json!({"type": "name", "properties": {"name": "EPSG:32633"}}));
}

#[test]
fn features_may_follow_one_another_and_each_is_accounted_for() {
    let line = |points: &str| {
        format!(
            r#"{{"geometry": {{"coordinates": [{points}], "type": "LineString"}}, "type": "Feature"}}"#
        )
    };
    let [a, b] = ["[0,0],[1,0]", "[1,0],[1,1]"].map(line);
    all_count("g", [3, 2], &[&format!("{a}\n{b}\n"), &format!("\u{1e}{a}\n\u{1e}{b}\n")]);
    for lost in [line(""), line("[3,3]"), r#"{"type": "Feature", "geometry": null}"#.to_owned()] {
        let text = format!("{a}\n{lost}\n{b}");
        is_doubted("g", &text, [3, 2], "g:2:1: warning");
        assert_eq!(info("g", &text).0["ledger"]["total"], 3);
    }
    is_refused("g", format!("{a}\n{}", &b[..40]), "g:2:");
    is_refused("g", r#"{"type": "Topology", "arcs": []}"#, "ogr2ogr");
    is_refused("g", r#"{"geometryType": "esriGeometryPolyline", "features": []}"#, "Esri JSON");
}
