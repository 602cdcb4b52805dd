//! `view`. The tests of the page itself are in `tests/browser/`.

use crate::common::{SAMPLE, Sandbox, dragnet_in, files_in, repository};

const MARKUP: &str = "</script><img src=x onerror=alert(1)>";
const LEAK: &str = "graph { 1 -- 2 -- 4, 3 -- 2 }\ntarget arm\nsweep 1 -> 2 -> 4\nsweep 3 -> 2\n";
const FORMATS: [&str; 3] = ["html", "svg", "dot"];

#[track_caller]
fn drawn(sandbox: &Sandbox, arguments: &str, format: &str, status: i32) -> String {
    let _ = std::fs::remove_file(sandbox.path(&format!("x.{format}")));
    assert_eq!(sandbox.run(&format!("view {arguments} -o x.{format}")).ending(status).stdout, "");
    sandbox.read(&format!("x.{format}"))
}

fn recording_in(page: &str) -> serde_json::Value {
    let data = page.lines().find(|line| line.contains("{ \"data\":")).unwrap();
    serde_json::from_str::<serde_json::Value>(data).unwrap()["data"].take()
}

fn generated(arguments: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("gen {arguments} -o in")).ok();
    sandbox
}

fn awkward_names() -> Sandbox {
    let path = format!(r#""{MARKUP}" -> "\\N \"&lt;\\" -> "/* script */""#);
    Sandbox::with(&[(
        "a.plan",
        &format!("graph {{ {} }}\nsweep {path}\n", path.replace("->", "--")),
    )])
}

#[test]
fn a_still_shows_the_board_after_its_step() {
    let sandbox =
        Sandbox::with(&[("in", SAMPLE), ("out", "2 7 L 2 L 2 M 2 1 B 1 L 3 M 3 2 M 2 4")]);
    for (step, clean) in [0, 0, 0, 1, 1, 1, 2, 3].into_iter().enumerate() {
        let dot = drawn(&sandbox, &format!("in out --step {step}"), "dot", 0);
        let count = |class| dot.matches(class).count();
        assert_eq!((count("class=Clean"), count("class=Dirty")), (clean, 3 - clean));
        assert_eq!(dot.contains(r#""2\n2 agents""#), step == 2 || step == 6, "{dot}");
    }
    let still = drawn(&sandbox, "in out --step 3", "svg", 0);
    assert!(still.contains("step 3 of 7: an agent cleans 2 → 1") && !still.contains("<animate"));
    assert!(drawn(&sandbox, "in out", "svg", 0).contains("<animate"));
}

#[test]
fn a_leak_is_drawn_with_its_way_back() {
    let sandbox =
        Sandbox::with(&[("a.plan", LEAK), ("in", SAMPLE), ("out", "1 4 L 1 M 1 2 M 2 4 B 4")]);
    for arguments in ["a.plan", "in out"] {
        let dot = drawn(&sandbox, arguments, "dot", 1);
        assert!(dot.contains("step 3 of 3: dirt comes back through 2, from 3"), "{dot}");
        assert_eq!(dot.matches("class=WayBack").count(), 2);
    }
    let checked = sandbox.run("check a.plan").stderr;
    assert_eq!(
        sandbox.run("view a.plan -o a.html").stderr,
        checked + "drawn up to the fault in a.html\n"
    );
}

#[test]
fn every_wrong_plan_is_drawn() {
    let sandbox = Sandbox::with(&[("unread.plan", "graph { 1 -- 2 }\nsweep 1 ->> 2\n")]);
    for plan in files_in("tests/cases/plans/reject", "plan")
        .into_iter()
        .chain([sandbox.path("unread.plan")])
    {
        sandbox.write("a.plan", std::fs::read(plan).unwrap());
        for format in FORMATS {
            assert!(drawn(&sandbox, "a.plan --step 0", format, 1).contains(": wrong"));
        }
    }
}

#[test]
fn an_output_cut_off_anywhere_is_drawn() {
    for instance in ["path 4", "cactus 4 --cases 2", "city 4", "city 13", "path 5 --target signs"] {
        let sandbox = generated(instance);
        let output = sandbox.run("run in").ok();
        for (turn, end) in (0..output.len() - 2).step_by(output.len() / 12 + 1).enumerate() {
            sandbox.write("out", &output[..end]);
            assert!(drawn(&sandbox, "in out", FORMATS[turn % 3], 1).contains(": wrong"));
        }
    }
}

#[test]
fn a_tour_shows_where_the_colour_changes() {
    let routes = "5 1 4 2 1 3  6 2 3 1 2 3 4  4 3 1 4 2  4 4 3 1 2";
    let sandbox = Sandbox::with(&[("in", "4 R RR BRB"), ("out", routes)]);
    assert!(drawn(&sandbox, "in out --route 1", "dot", 1).contains(r#""4\nchanges to red""#));
    let wrong = drawn(&sandbox, "in out", "dot", 1);
    assert!(wrong.contains(r#""3\nstart""#) && wrong.contains(r#""4\nchanges back to red""#));
}

#[test]
fn signs_fall_into_two_territories_and_a_cut() {
    let sandbox = Sandbox::with(&[("in", "5 1 5  1 2 1  2 3 1  3 4 1  4 5 1"), ("out", "4 2011")]);
    let dot = drawn(&sandbox, "in out", "dot", 0);
    let counts =
        ["FirstHome", "SecondHome", "class=Cut", "dir=forward"].map(|w| dot.matches(w).count());
    assert_eq!(counts, [1, 2, 1, 3]);
}

#[test]
fn only_the_vertex_at_fault_is_marked_among_signs() {
    let sandbox = Sandbox::with(&[("in", "5 1 5  1 2 1  2 3 1  3 4 1  4 5 1")]);
    for (signs, mark) in [("4 2101", r"2\ntwo signs"), ("4 2001", r"3\nno sign")] {
        sandbox.write("out", signs);
        let dot = drawn(&sandbox, "in out", "dot", 1);
        assert!(dot.contains(mark), "{dot}");
        assert_eq!(dot.matches(r"\nno sign").count() + dot.matches(r"\ntwo signs").count(), 1);
    }
}

#[test]
fn a_plan_is_told_from_an_instance_by_what_it_holds() {
    let sandbox = Sandbox::new();
    sandbox.pipe("view - -o a.dot", LEAK).ending(1);
    for instance in [SAMPLE, "graph { 1 -- 2 -- 4; 3 -- 2 }"] {
        sandbox.pipe("view - -o a.dot", instance).ok();
        assert!(sandbox.read("a.dot").contains("2 agents, proved"));
    }
}

/// The position of the node with this label, in Graphviz input.
#[track_caller]
fn position_in(dot: &str, label: &str) -> [f64; 2] {
    let (_, rest) = dot.split_once(&format!("[label=\"{label}\", pos=\"")).expect(dot);
    let mut numbers = rest.split([',', '"']).map(|number| number.parse().unwrap());
    [(); 2].map(|()| numbers.next().unwrap())
}

#[test]
fn a_map_keeps_its_bearings_and_shows_labels_and_bends() {
    let rooms = "id,label,x,y\n1,Gate,0,0\n2,Hall,30,0\n3,Store,30,40\n4,Store,60,0\n";
    let doors = "from,to\n1,2\n2,3\n2,3\n2,4\n4,4\n";
    let sandbox = Sandbox::with(&[("rooms.csv", rooms), ("doors.csv", doors)]);
    let arguments = "doors.csv --nodes rooms.csv --repeats keep --entrance 1 --step 0";
    let dot = drawn(&sandbox, arguments, "dot", 0);
    let [gate, hall, store] =
        ["Gate\\nentrance", "Hall", "3: Store"].map(|it| position_in(&dot, it));
    assert_eq!([gate[1], store[0]], [hall[1], hall[0]]);
    assert!(((store[1] - hall[1]) / (hall[0] - gate[0]) - 4.0 / 3.0).abs() < 0.01, "{dot}");
    assert_eq!(dot.matches("pos=").count() - dot.matches("shape=point").count(), 4);

    let svg = drawn(&sandbox, arguments, "svg", 0);
    assert_eq!(svg.matches("<g><title>").count(), 4);
    for words in ["Gate", "Hall", "3: Store", "4: Store", "entrance", "y is up"] {
        assert!(svg.contains(&format!(">{words}</text>")), "{words}");
    }
}

#[test]
fn cards_name_passages_as_the_file_does() {
    let network = "[JUNCTIONS]\na\nb\nc\n[PIPES]\n117 a b 90\n[PUMPS]\n9 b c\n";
    let streets = "from,to,street\na,b,\"['Elgin Street', 'Anvil Drive']\"\nb,c,Frye Road\n";
    for (file, text, way) in [
        ("doors.csv", "Door,From,To\nD7,a,b\nDoor 8,b,c\n", "by door D7 to b, then Door 8."),
        ("net.inp", network, "by pipe 117 to b, then pump 9."),
        ("town.csv", streets, "by Elgin Street / Anvil Drive to b, then Frye Road."),
        ("row.csv", "from,to,street\na,b,Frye Road\nb,c,Frye Road\n", "by Frye Road past b."),
    ] {
        let sandbox = Sandbox::with(&[(file, text)]);
        sandbox.run(&format!("solve {file} --entrance a -o a.plan")).ending(0);
        let cards = sandbox.run("itinerary a.plan").ending(0).stdout;
        assert!(cards.contains(&format!("Clear from a to c, {way}")), "{cards}");
    }
}

#[test]
fn a_short_number_is_no_other_place_s_name_and_exports_keep_the_id() {
    let plan = "graph { 41542771 -- 1 -- 41542772 }\nentrance 41542771\nsweep subtree 1\n";
    let sandbox = Sandbox::with(&[("a.plan", plan)]);
    assert!(sandbox.run("itinerary a.plan").ok().contains("Clear from 2 to 3, by 1."));
    let rows = sandbox.run("itinerary a.plan --as csv").ok();
    assert!(rows.contains(",from_name,to_name\nA,41542771,1,0,1,true,A2,clear,,2,1\n"), "{rows}");
    let leg = sandbox.run("itinerary a.plan --as json").json()["agents"][0]["legs"][0].take();
    assert_eq!([&leg["from"], &leg["from_name"]], ["41542771", "2"]);
}

#[test]
fn thin_dirty_edges_keep_their_dashes() {
    let svg = drawn(&generated("uniform 1000"), "in --step 0", "svg", 0);
    // One more is in the legend.
    assert_eq!(svg.matches("stroke-dasharray").count(), 999 + 1);
}

#[test]
fn each_kind_of_witness_is_drawn() {
    let why = |family| drawn(&generated(family), "in --why", "dot", 0);
    let tree = why("parsons 28");
    assert!(tree.contains("Three branches each need 3 agents"), "{tree}");
    for branch in ["FirstGroup", "SecondGroup", "ThirdGroup"] {
        assert_eq!(tree.matches(branch).count(), 9);
    }
    let clique = why("complete 6");
    assert!(clique.contains("all 6 vertices") && clique.contains("takes 6 agents"), "{clique}");
    assert_eq!(clique.matches("class=Link").count(), 15);
    let grid = why("grid 400");
    assert!(grid.contains("20 separate rows") && grid.contains("takes 21 agents"), "{grid}");
    for class in ["class=Row", "class=Column"] {
        // The corners are no junctions, so the outer lines may stop short of them.
        assert!((376..=380).contains(&grid.matches(class).count()), "{grid}");
    }
    assert!(
        generated("city 4").run("view in --why -o x.svg").ending(2).stderr.contains("no picture")
    );
}

#[test]
fn a_small_grid_gets_rows_and_columns_that_lie_the_right_way() {
    for (width, height) in [(4, 4), (5, 5), (6, 6), (7, 7), (4, 6), (7, 5)] {
        let sandbox = generated(&format!("grid({width},{height})"));
        let dot = drawn(&sandbox, "in --why", "dot", 0);
        let rows = format!("Each of {} separate rows", width.min(height));
        assert!(dot.contains(&rows), "{width} by {height}: {dot}");
        let at = |point: &str| {
            let line = dot.lines().find(|line| line.starts_with(&format!("  {point} [label")));
            position_in(line.unwrap(), line.unwrap().split('"').nth(1).unwrap())
        };
        let is_level = |line: &&str| {
            let words: Vec<&str> = line.split_whitespace().collect();
            (at(words[0])[1] - at(words[2])[1]).abs() < 1.0
        };
        let lines = || dot.lines().filter(|line| line.contains("class=Row"));
        assert!(2 * lines().filter(is_level).count() > lines().count(), "{dot}");
    }
}

#[test]
fn where_only_a_search_gives_the_bound_one_agent_fewer_is_shown_stuck() {
    let petersen = "graph { 1 -- 2 -- 3 -- 4 -- 5 -- 1; 6 -- 8 -- 10 -- 7 -- 9 -- 6; \
        1 -- 6; 2 -- 7; 3 -- 8; 4 -- 9; 5 -- 10 }";
    let dot = drawn(&Sandbox::with(&[("in", petersen)]), "in --why", "dot", 0);
    assert!(dot.contains("the furthest that 5 agents can get") && dot.contains("takes 6"), "{dot}");
    assert_eq!(dot.matches(r"\n1 agent\nstuck").count(), 5);
    assert_eq!(dot.matches("class=Clean").count() + dot.matches("class=Dirty").count(), 15);
}

#[test]
fn a_product_is_drawn_by_its_coordinates() {
    let sandbox = Sandbox::with(&[("a.plan", "graph grid(3, 5)\nsweep around vertices\n")]);
    let dot = drawn(&sandbox, "a.plan --step 0", "dot", 0);
    let [first, third, last] = ["1", "3", "15"].map(|name| position_in(&dot, name));
    assert_eq!([third[1], last[0]], [first[1], third[0]]);
    assert_eq!(first[1] - last[1], 2.0 * (third[0] - first[0]));
    assert!(third[0] > first[0]);
}

#[test]
fn a_page_lists_only_the_built_in_files_that_are_called() {
    let sandbox = Sandbox::with(&[("a.plan", "graph grid(3, 4)\nuse std\ngrid_columns()\n")]);
    let page = drawn(&sandbox, "a.plan", "html", 0);
    let side = &recording_in(&page)["sides"][0];
    assert_eq!(side["listing"]["files"].as_array().unwrap().len(), 2, "{}", side["listing"]);
    assert!(side["listing"]["text"].as_str().unwrap().contains("strategy grid_columns"));
}

#[test]
fn a_proof_gives_the_bound_and_a_false_one_is_refused() {
    let sandbox = generated("grid 36");
    sandbox.run("run in -o out --proof proof").ok();
    assert!(drawn(&sandbox, "in out --proof proof", "dot", 0).contains("7 agents, proved"));
    sandbox.write("false", sandbox.read("proof").replace("needs 7", "needs 8"));
    sandbox.run("view in out --proof false -o false.svg").ending(1);
    assert!(!sandbox.path("false.svg").exists());
}

#[test]
fn the_page_has_the_times_of_the_itinerary() {
    let sandbox = generated("corridor 40");
    sandbox.run("solve in --entrance 1 -o a.plan").ok();
    let expected = sandbox.run("itinerary a.plan --speed 4 --as json").json();
    let page = drawn(&sandbox, "a.plan --speed 4", "html", 0);
    let shown = &recording_in(&page)["sides"][0]["scenes"][0]["itinerary"];
    assert_eq!(shown["duration"].as_f64(), expected["duration"].as_f64());
    for (index, agent) in expected["agents"].as_array().unwrap().iter().enumerate() {
        assert_eq!(shown["agents"][index]["name"], agent["name"]);
        for (place, leg) in agent["legs"].as_array().unwrap().iter().enumerate() {
            assert_eq!(shown["agents"][index]["ends"][place].as_f64(), leg["end"].as_f64());
        }
    }
}

#[test]
fn names_stay_text() {
    let sandbox = awkward_names();
    let [html, svg, dot] = FORMATS.map(|format| drawn(&sandbox, "a.plan", format, 0));
    assert!(html.contains(&MARKUP.replace('<', "\\u003c")) && !html.contains("<img"));
    assert_eq!(html.matches("</script>").count(), 2);
    assert!(svg.contains("&lt;/script&gt;&lt;img src=x") && !svg.contains("<img"));
    assert!(dot.contains(&format!("[label=\"{MARKUP}\"")));
}

#[test]
fn every_run_draws_the_same_bytes() {
    for instance in ["uniform 200", "sparse 60 --cases 2", "corridor 600"] {
        let sandbox = generated(instance);
        let page = || drawn(&sandbox, "in --effort 1", "html", 0);
        assert!(page() == page(), "{instance}");
    }
}

#[test]
fn a_page_grows_linearly_with_the_steps() {
    let sandbox = generated("star 300 --ordered");
    let [few, more, most] = [1_000, 2_000, 4_000].map(|turns| {
        let walks = "  move 1 -> 2 + i % 299\n  recall 2 + i % 299\n";
        sandbox.write("a.plan", format!("land 1\nfor i in 1..{turns} {{\n  land 1\n{walks}}}\n"));
        drawn(&sandbox, "a.plan --graph in", "html", 0).len() as f64
    });
    assert!((1.8..2.2).contains(&((most - more) / (more - few))), "{few} {more} {most}");
    assert!((most - more) / 6_000.0 < 30.0, "{more} {most}");
}

#[test]
fn a_refusal_says_why_and_leaves_the_old_file() {
    let sandbox = Sandbox::with(&[("in", SAMPLE), ("x.svg", "old")]);
    for arguments in
        ["path 50001 -o large", "path 2001 -o long", "path 2 --target arm --cases 1001 -o many"]
    {
        sandbox.run(&format!("gen {arguments}")).ok();
    }
    for (arguments, message) in [
        ("large -o x.svg", "too large to draw: 50001 vertices, and the limit is 50000"),
        ("long -o x.svg", "too large to draw: 2001 animated steps, and the limit is 2000"),
        ("many -o x.html", "choose one case with `--case N`"),
        ("in --step 99 -o x.svg", "there is no step 99"),
        ("in --case 2 -o x.svg", "there is no case 2"),
        ("in --route 1 -o x.svg", "`--route` is for `tour`"),
        ("in -o x.png", "end the name in .html, .svg or .dot"),
        ("in", "--output <FILE>"),
    ] {
        let stderr = sandbox.run(&format!("view {arguments}")).ending(2).stderr;
        assert!(stderr.contains(message), "{stderr}");
    }
    assert_eq!(sandbox.read("x.svg"), "old");
    assert!(drawn(&sandbox, "many --case 1001", "html", 0).contains("case 1001: 1 agent"));
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let sandbox = Sandbox::new();
    let fresh = sandbox.path("house.svg");
    let arguments = ["view", "plans/house.plan", "-o", fresh.to_str().unwrap()];
    dragnet_in(&repository(""), &arguments, "").ok();
    let stored = std::fs::read_to_string(repository("docs/images/house.svg")).unwrap();
    assert!(
        sandbox.read("house.svg") == stored,
        "run `dragnet view plans/house.plan -o docs/images/house.svg`"
    );
}

/// Tests that need other programs.
mod outside {
    use std::process::Command;

    use super::*;

    fn stdout_of(command: &mut Command) -> String {
        let output = command.output().expect("`.ci/browser` installs what this test needs");
        let [stdout, stderr] = [&output.stdout, &output.stderr].map(|b| String::from_utf8_lossy(b));
        assert!(output.status.success() && stderr.is_empty(), "{stdout}\n{stderr}");
        stdout.into_owned()
    }

    fn in_chromium(file: &str) {
        let mut node = Command::new("node");
        node.current_dir(repository("tests/browser")).env("DRAGNET", env!("CARGO_BIN_EXE_dragnet"));
        stdout_of(node.args(["--no-warnings", file]));
    }

    #[test]
    #[ignore = "needs Chromium and Node.js; `.ci/browser` runs it"]
    fn the_page_steps_scrubs_and_follows_clicks() {
        in_chromium("controls.test.js");
    }

    #[test]
    #[ignore = "needs Chromium and Node.js; `.ci/browser` runs it"]
    fn the_page_shows_faults_cases_tours_and_signs() {
        in_chromium("scenes.test.js");
    }

    #[test]
    #[ignore = "needs Chromium and Node.js; `.ci/browser` runs it"]
    fn the_page_shows_maps_crews_and_comparisons() {
        in_chromium("maps.test.js");
    }

    #[test]
    #[ignore = "needs Chromium and Node.js; `.ci/browser` runs it"]
    fn the_cards_can_be_followed_on_screen_and_on_paper() {
        in_chromium("cards.test.js");
    }

    #[test]
    #[ignore = "needs Chromium and Node.js; `.ci/browser` runs it"]
    fn a_host_can_drive_the_page() {
        in_chromium("host.test.js");
    }

    #[test]
    #[ignore = "needs Graphviz; `.ci/browser` runs it"]
    fn graphviz_draws_the_names_as_written() {
        let sandbox = awkward_names();
        drawn(&sandbox, "a.plan", "dot", 0);
        let svg = stdout_of(Command::new("dot").arg("-Tsvg").arg(sandbox.path("x.dot")));
        assert!(svg.contains(">&lt;/script&gt;&lt;img src=x onerror=alert(1)&gt;</text>"), "{svg}");
        assert!(svg.contains(r">\N &quot;&amp;lt;\</text>"), "{svg}");
    }
}
