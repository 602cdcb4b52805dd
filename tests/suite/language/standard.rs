//! `use std`. Each of its files is a plan whose `test` lines hold it to its guarantee.

use std::fs;

use dragnet::{Plan, ReadOptions};

use super::support::outcome;
use crate::common::{Sandbox, files_in, repository};
use crate::library::{compiled, compiled_text, generated, instance, steps};

fn agents(graph: &str, call: &str) -> u128 {
    outcome(&format!("graph {graph}\nuse std\n{call}")).agents
}

#[test]
fn each_file_is_built_in_and_in_the_manual_and_has_a_budget_and_tests() {
    let page = include_str!("../../../docs/strategies.md");
    for path in files_in("plans/std", "plan") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(page.contains(&format!("(../plans/std/{name}.plan)")), "{name}");
        let text = fs::read_to_string(&path).unwrap();
        let is_family = text.contains(&format!("\nlet {name}("));
        let call = format!("{}{name}(0, 0, 0)", if is_family { "print " } else { "" });
        let said = Sandbox::new().pipe("check -", format!("graph path(2)\nuse std\n{call}")).stderr;
        assert!(said.contains("error[arguments]"), "{said}");
        assert!(text.contains("\nagents ") && text.contains("\ntest "), "{name}");
    }
}

/// `INSTA_UPDATE=always` draws them again.
#[test]
fn the_pictures_in_the_manual_are_current() {
    let sandbox = Sandbox::new();
    for path in files_in("plans/std", "plan") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let plan = Plan::load(&path).unwrap();
        let graph = plan.load_instance(&ReadOptions::default()).unwrap().unwrap();
        let halfway = steps(&compiled(&plan, &graph).0).count() / 2;
        sandbox.write(&format!("{name}.plan"), fs::read(&path).unwrap());
        sandbox.run(&format!("view {name}.plan --step {halfway} -o fresh.svg")).ok();

        let stored = repository(&format!("docs/images/{name}.svg"));
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::write(&stored, sandbox.read("fresh.svg")).unwrap();
        }
        let is_current = fs::read_to_string(&stored).unwrap() == sandbox.read("fresh.svg");
        assert!(is_current, "{name}.svg is stale: run `just refresh`");
    }
}

#[test]
fn the_separation_of_an_order_is_the_most_vertices_that_wait() {
    let plan = "use std
        test on graphs up to 5
        let waiting(i) = count([u for u in 1..i where max([0, neighbors(u)]) > i])
        assert separation(vertices) == max([waiting(i) for i in vertices])
        along(vertices)";
    Sandbox::with(&[("p.plan", plan)]).run("test p.plan").ok();
}

#[test]
fn the_default_fuel_is_enough_for_large_graphs() {
    assert_eq!(agents("grid(300, 300)", "grid_columns()"), 301);
    assert!(agents("grid(300, 300)", "layers(1)") <= 600);
    let shuffled_grid = instance(&generated("grid 10000"));
    assert!(compiled_text("use std\ngreedy(1)", &shuffled_grid).1 > 100);
    let tree = instance(&generated("uniform 100000"));
    assert!(compiled_text("use std\ncentroid_split(1)", &tree).1 <= 18);
}

#[test]
fn neither_a_hub_nor_a_long_chain_exhausts_the_fuel() {
    assert_eq!(agents("wheel(9999)", "along_bags([(10000, 1, v, v + 1) for v in 2..9998])"), 4);
    assert!(agents("halin(star(10000))", "clear_halin(2..10000)") <= 5);
    assert!(agents("[path(9999), [10000 -> v for v in 1..9999]]", "outerplanar()") <= 71);
    assert!(agents("grid(2, 5000)", "divide(vertices, middle_layer)") <= 29);
}

#[test]
fn strategies_from_outside_the_library_pass_their_own_tests() {
    let sandbox = Sandbox::new();
    for path in files_in("tests/cases/plans/papers", "plan") {
        sandbox.write(path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
    }
    assert!(sandbox.run("test .").ok().contains("8 passed"));
}
