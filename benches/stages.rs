//! Each stage of the pipeline on its own.
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "benchmarks run processes")]

mod common;

use std::hint::black_box;
use std::time::{Duration, Instant};

use dragnet::{CompileOptions, Instance, Plan, ReadOptions, SolveOptions, Unfold};

const INSTANCES: [&str; 4] =
    ["uniform 100000", "city 2000", "recursive 300000 --target signs", "sparse 500"];

const FEWEST_RUNS: usize = 10;
const LEAST_TIME: Duration = Duration::from_secs(1);

/// Prints the median time of a stage, and gives its result for the next one.
fn timed<T>(name: &str, stage: impl Fn() -> T) -> T {
    let start = Instant::now();
    let mut times = Vec::new();
    while times.len() < FEWEST_RUNS || start.elapsed() < LEAST_TIME {
        let before = Instant::now();
        black_box(stage());
        times.push(before.elapsed().as_secs_f64());
    }
    println!("  {name:8}{:9.2} ms", 1000.0 * common::median(times));
    stage()
}

fn stages(arguments: &str) {
    let text = common::generated(arguments);
    let mut options = SolveOptions::default();
    options.unfold = Unfold::All;
    options.effort = Some(10);
    options.threads = 1;

    let instance =
        timed("read", || Instance::read("bench", &*text, &ReadOptions::default()).unwrap());
    let solution = timed("solve", || dragnet::solve(&instance, &options));
    let source = timed("print", || solution.plan().to_string());
    let plan = timed("parse", || Plan::parse("bench", &source).unwrap());
    let compiled = timed("compile", || {
        dragnet::compile(&plan, &instance, &CompileOptions::default()).unwrap()
    });
    let output = timed("write", || {
        let mut output = Vec::new();
        compiled.write(&mut output).unwrap();
        output
    });
    timed("replay", || dragnet::replay(&instance, "bench", &*output).unwrap());
}

fn main() {
    for arguments in INSTANCES {
        println!("{arguments}");
        stages(arguments);
    }
}
