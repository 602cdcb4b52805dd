#![no_main]
//! No text may make the checker panic, or establish more than a graph needs.

use std::sync::LazyLock;

use dragnet::{Instance, ReadOptions};

/// Each instance, with the agents that it needs and its pathwidth.
static INSTANCES: LazyLock<[(Instance, u128, u128); 6]> = LazyLock::new(|| {
    let bipartite = "1 6  1 4 1 5 1 6 2 4 2 5 2 6 3 4 3 5 3 6  0 0";
    let forks = "10  1 2  1 3  1 4  2 5  2 6  3 7  3 8  4 9  4 10";
    let grid = "1 9  1 2 2 3 4 5 5 6 7 8 8 9 1 4 4 7 2 5 5 8 3 6 6 9  0 0";
    let backjump = include_str!("../../tests/cases/proofs/entrances/backjump.in");
    let read = |text, entrances: &[&str]| {
        let mut instance = Instance::read("sample", text, &ReadOptions::default()).unwrap();
        instance.set_entrances(entrances).unwrap();
        instance
    };
    [
        (read(bipartite, &[]), 5, 3),
        (read(forks, &[]), 3, 2),
        (read(grid, &[]), 4, 3),
        (read(forks, &["1"]), 3, 2),
        (read(grid, &["1", "5"]), 4, 3),
        (read(backjump, &["1"]), 4, 3),
    ]
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (instance, agents, width) in &*INSTANCES {
        match dragnet::verify(instance, "proof", bytes) {
            Ok(verified) => {
                let truth = if verified.is_pathwidth() { width } else { agents };
                assert!(verified.lower_bounds()[0] <= *truth);
            }
            Err(error) => {
                let text = error.to_string();
                assert!(text.chars().count() <= 4000, "{text}");
                assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
            }
        }
    }
});
