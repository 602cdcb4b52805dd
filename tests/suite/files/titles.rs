//! Edges keep their ids and names, and a name with two meanings draws a warning.

use crate::common::Sandbox;

const DOORS: &str = "id,from,to,name
D1,Yard,Hall,Front door
D2,Hall,Gym,
D3,Hall,Gym,Hatch
D4,Gym,Store,<b>
";

#[test]
fn info_the_pictures_and_the_cards_call_passages_as_the_file_does() {
    let sandbox = Sandbox::with(&[("doors.csv", DOORS)]);
    sandbox.run("solve doors.csv --entrance Yard -o a.plan").ending(0);
    let info = sandbox.run("info doors.csv --edges").ok();
    assert!(info.contains("Yard -- Hall, id D1, name Front door"), "{info}");

    sandbox.run("view a.plan -o a.svg").ending(0);
    sandbox.run("view a.plan -o a.dot").ending(0);
    let cards = sandbox.run("itinerary a.plan").ok();
    assert!(!cards.contains("passage 2") && !cards.contains('~'), "{cards}");
    for shown in [cards, sandbox.read("a.svg"), sandbox.read("a.dot")] {
        for title in ["Front door (D1)", "D2", "Hatch (D3)"] {
            assert!(shown.contains(title), "{title} is not in {shown}");
        }
    }
    assert!(!sandbox.read("a.svg").contains("<b>"));
}

#[test]
fn a_name_that_is_one_id_and_another_label_draws_a_warning_where_it_is_used() {
    let node = |id: usize| format!("node [ id {id} label \"{}\" ]", id + 1);
    let edges = "edge [ source 0 target 1 ] edge [ source 1 target 2 ]";
    let gml = format!("graph [ {} {} {} {edges} ]", node(0), node(1), node(2));
    let sandbox = Sandbox::with(&[("g.gml", &gml), ("a.plan", "sweep 0 -> 1 -> 2")]);
    let warning = "`1` is taken as a vertex's id, but is another vertex's label";

    let said = sandbox.run("check a.plan --graph g.gml").ending(0).stderr;
    assert!(said.contains(&format!("a.plan:1:12: warning[reading]: {warning}")), "{said}");
    assert!(sandbox.run("run g.gml --entrance 1").ending(0).stderr.contains(warning));
    sandbox.run("run g.gml --entrance 1 --strict").ending(2);
    for unambiguous in ["run g.gml", "run g.gml --entrance 0", "run g.gml --entrance 3"] {
        assert!(!sandbox.run(unambiguous).ending(0).stderr.contains("warning"));
    }
}
