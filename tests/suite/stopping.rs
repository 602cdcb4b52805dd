//! A search whose time is up still gives a valid plan. `src/solve/stop_tests.rs` counts its work.

use crate::common::Sandbox;
use crate::library::generated;

fn entrance_line(plan: &str) -> &str {
    plan.lines().find(|line| line.starts_with("entrance")).unwrap()
}

#[test]
fn with_no_time_the_best_entrance_is_the_first_junction() {
    let sandbox = Sandbox::with(&[("g.in", &generated("sparse 300")), ("old.plan", "")]);
    let graph = crate::oracle::Graph::parse(&sandbox.read("g.in"));
    let degree = |v| graph.edges.iter().filter(|&&(a, b)| a == v || b == v).count();
    let first_junction = (1..).find(|&v| degree(v) > 2).unwrap();
    for command in ["solve g.in", "solve g.in --like old.plan"] {
        sandbox.run(&format!("{command} --entrance best --time-limit 0 -o g.plan")).ok();
        let plan = sandbox.read("g.plan");
        assert_eq!(entrance_line(&plan), format!("entrance {first_junction}"), "{command}");
        sandbox.run("check g.plan").ok();
    }
    sandbox.run("view g.in --entrance best --time-limit 0 -o g.html").ok();
}

#[test]
fn with_time_enough_the_limit_does_not_change_the_best_entrance() {
    let sandbox = Sandbox::with(&[("g.in", &generated("sparse 24"))]);
    let unlimited = sandbox.run("solve g.in --entrance best").ok();
    let limited = sandbox.run("solve g.in --entrance best --time-limit 3000").ok();
    assert_eq!(entrance_line(&limited), entrance_line(&unlimited));
}

#[test]
fn with_no_time_a_tree_still_gets_its_best_entrance_and_its_number() {
    let sandbox = Sandbox::with(&[("g.in", &generated("uniform 500"))]);
    let [unlimited, limited] = ["", "--time-limit 0"].map(|limit| {
        let ran = sandbox.run(&format!("run g.in --entrance best {limit} -o g.out --report -"));
        ran.json()["cases"][0].take()
    });
    assert_eq!(limited["optimal"], true);
    assert_eq!(limited["agents"], unlimited["agents"]);
}

#[test]
fn a_time_limit_ends_a_search_with_no_limit_on_effort_and_leaves_the_options_fit_for_another() {
    let instance = crate::library::instance(&crate::library::generated("sparse 600"));
    let mut options = dragnet::SolveOptions::default();
    options.effort = None;
    options.time_limit = Some(std::time::Duration::from_millis(100));
    let (solution, compiled) = dragnet::solve_and_compile(&instance, &options).unwrap();
    assert_eq!(
        dragnet::replay_steps(&instance, 0, compiled.steps(0)).unwrap(),
        solution.costs()[0]
    );
    assert!(!dragnet::pathwidth(&instance, &options).unwrap()[0].is_optimal());
    assert!(!options.stop.load(std::sync::atomic::Ordering::Relaxed));
}
