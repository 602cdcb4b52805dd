//! The two promises: what users stored with a release still opens, and what they wrote against its
//! library still builds and runs. Nothing in `tests/releases/` may ever be changed.

#[rustfmt::skip]
#[path = "../releases/6fd1b41/program.rs"]
mod program_of_6fd1b41;

use std::error::Error as _;
use std::fmt::{Debug, Display};
use std::fs;
use std::hash::Hash;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use dragnet::{
    CompileOptions, Compiled, Diagnostic, Error, Format, Instance, Plan, ReadOptions, Replayed,
    Solution, SolveOptions, Target, Unfold,
};

use crate::common::{SAMPLE, Sandbox, dragnet_in, repository};
use crate::reading::read;

/// Files that a release read wrongly, by their line of `readings.jsonl`, and the right graph.
const CORRECTED_READINGS: &[(usize, &str)] = &[
    // Rows with ids of their own that were taken for the two directions of one passage.
    (148, "2: 1-2 1-3 1-4 2-3 2-4"),
    // Lines of GeoJSON that meet, and were not joined.
    (180, "2: 1-2 2-3 2-4 3-4"),
    (181, "5: 1-5 2-5 3-5 4-5"),
    (182, "4: 1-3 2-3 3-4"),
    (184, "3: 1-2 2-4"),
    (187, "4: 1-3 1-4 2-4 3-4"),
    (189, "3: 1-2 2-4"),
    // Floors and times that were taken for the ends.
    (274, "5: 1-2 2-3 3-4 4-5"),
    (308, "3: 1-2 1-3 2-3"),
];

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &target);
        } else {
            fs::copy(entry.path(), target).unwrap();
        }
    }
}

#[test]
fn the_plans_and_snapshots_of_each_release_pass_before_and_after_moving_on() {
    for release in fs::read_dir(repository("tests/releases")).unwrap() {
        let sandbox = Sandbox::new();
        copy_folder(&release.unwrap().path(), &sandbox.path(""));
        let stored = sandbox.read("snapshots/mine.snap");
        sandbox.run("snapshot test").ok();
        assert_eq!(sandbox.read("snapshots/mine.snap"), stored);
        sandbox.run("fmt --check plans").ok();
        sandbox.run("snapshot accept").ok();
        sandbox.run("snapshot test").ok();
    }
}

#[test]
fn the_proofs_of_6fd1b41_show_what_they_did() {
    let folder = repository("tests/releases/6fd1b41/proofs");
    for row in fs::read_to_string(folder.join("claims.tsv")).unwrap().lines().skip(1) {
        let [name, options, bounds] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let command = format!("verify {name}.in {name}.proof --report - {options}");
        let arguments: Vec<&str> = command.split_whitespace().collect();
        let report = dragnet_in(&folder, &arguments, "").ending(0).json();
        let cases = report["cases"].as_array().unwrap();
        let shown: Vec<String> =
            cases.iter().map(|case| case["lower_bound"].to_string().replace('"', "")).collect();
        assert_eq!(shown.join(","), bounds, "{name}");
    }
}

/// Each line has a file's name with its options, its bytes, and the graph that the release read.
#[test]
fn the_files_that_6fd1b41_read_give_the_same_graphs() {
    let stored = fs::read_to_string(repository("tests/releases/6fd1b41/readings.jsonl")).unwrap();
    let mut changed = Vec::new();
    for (line, row) in (1..).zip(stored.lines()) {
        let row: serde_json::Value = serde_json::from_str(row).unwrap();
        let bytes = match row["text"].as_str() {
            Some(text) => text.as_bytes().to_vec(),
            None => from_hex(row["hex"].as_str().unwrap()),
        };
        let corrected = CORRECTED_READINGS.iter().find(|correction| correction.0 == line);
        let expected = corrected.map_or(row["graph"].as_str().unwrap(), |correction| correction.1);
        let graph = read(row["file"].as_str().unwrap(), bytes).graph;
        if graph != expected {
            changed.push(format!("line {line} is now `{graph}`: {row}"));
        }
    }
    assert!(changed.is_empty(), "\n{}", changed.join("\n"));
}

fn from_hex(hex: &str) -> Vec<u8> {
    let byte_at = |index: usize| u8::from_str_radix(&hex[index..index + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte_at).collect()
}

#[test]
fn the_types_of_21a3fe8_keep_their_traits() {
    fn shared<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    fn with_default<T: Default>() {}
    fn shown<T: Display>() {}
    fn plain<T: Copy + Eq + Debug + Send + Sync>() {}
    fn key<T: Hash>() {}
    fn borrowed<T: Debug + Send + Sync>() {}
    fn failure<T: std::error::Error + From<Diagnostic>>() {}

    let checks: &[fn()] = &[
        shared::<Instance>,
        shared::<Plan>,
        shared::<Solution>,
        shared::<Replayed>,
        shared::<Diagnostic>,
        shared::<Error>,
        shared::<ReadOptions>,
        shared::<SolveOptions>,
        shared::<CompileOptions>,
        with_default::<Plan>,
        with_default::<ReadOptions>,
        with_default::<SolveOptions>,
        with_default::<CompileOptions>,
        shown::<Plan>,
        shown::<Target>,
        shown::<Diagnostic>,
        plain::<Target>,
        plain::<Format>,
        plain::<Unfold>,
        key::<Target>,
        key::<Format>,
        borrowed::<Compiled<'static>>,
        failure::<Error>,
    ];
    // The compiler has done the checking.
    checks.iter().for_each(|check| check());
    let _: fn() -> ExitCode = dragnet::command_line;

    let formats = [
        Format::Lbm,
        Format::Arm,
        Format::Tour,
        Format::Signs,
        Format::Edges,
        Format::CountedEdges,
        Format::Csv,
        Format::Tsv,
        Format::Dimacs,
        Format::Pace,
        Format::MatrixMarket,
        Format::Rnd,
        Format::Graphml,
        Format::Dot,
        Format::Graph6,
        Format::Sparse6,
    ];
    assert_eq!(formats.map(|format| format as usize), std::array::from_fn(|index| index));
    let targets = [Target::Lbm, Target::Arm, Target::Tour, Target::Signs];
    assert_eq!(targets.map(|target| target.to_string()), ["lbm", "arm", "tour", "signs"]);
}

#[test]
fn a_program_that_solves_with_21a3fe8_still_does() -> Result<(), Box<dyn std::error::Error>> {
    let mut reading = ReadOptions::default();
    reading.format = Some(Format::Lbm);
    reading.target = Some(Target::Arm);
    reading.encoding = Some("utf-8".to_owned());
    let instance: Instance = Instance::read("sample.in", SAMPLE, &reading)?;
    let notes: &[Diagnostic] = instance.notes();
    assert!(notes.is_empty());
    assert_eq!(instance.target(), Target::Arm);

    for unfold in [Unfold::Levels(0_u32), Unfold::All] {
        let mut solving = SolveOptions::default();
        solving.unfold = unfold;
        solving.effort = Some(1_u32);
        solving.seed = 7_u64;
        solving.threads = 1_usize;
        solving.stop = Arc::new(AtomicBool::new(false));
        let solution: Solution = dragnet::solve(&instance, &solving);
        assert!(solution.is_optimal());
        assert_eq!(solution.lower_bounds(), vec![2_u128]);

        let plan: &Plan = solution.plan();
        let compiled: Compiled<'_> = dragnet::compile(plan, &instance, &CompileOptions::default())?;
        let mut output = Vec::new();
        compiled.write(&mut output)?;
        let replayed: Replayed = dragnet::replay(&instance, "sample.out", output)?;
        assert_eq!(replayed.costs(), vec![2_u128]);
    }
    Ok(())
}

#[test]
fn a_program_that_compiles_with_21a3fe8_still_does() -> Result<(), Error> {
    let text = "graph { 1 -- 2, 2 -- 3 }\ntarget arm\nuse \"walk.plan\"\nwalk()\nsweep 1 -> 2";
    let mut plan = Plan::parse("plans/main.plan", text)?;
    plan.load_uses(|path: &Path| -> std::io::Result<String> {
        assert_eq!(path, Path::new("plans/walk.plan"));
        Ok("strategy walk() { sweep 1 -> 2 -> 3 }".to_owned())
    })?;
    assert_eq!(plan.target(), Some(Target::Arm));
    assert_eq!(plan.graph_file(), None);
    assert_eq!(Plan::parse("other.plan", "graph \"a.in\"")?.graph_file(), Some("a.in"));

    let instance = plan.inline_instance(Some(Target::Lbm))?.expect("the plan has a graph");
    let mut compiling = CompileOptions::default();
    compiling.fuel = Some(1_000_u64);
    let compiled = dragnet::compile(&plan, &instance, &compiling)?;
    assert_eq!(compiled.costs(), vec![1_u128]);
    let warning: &Diagnostic = &compiled.warnings()[0];
    assert_eq!(warning.code(), "idle-sweep");

    let error: Error = dragnet::replay(&instance, "wrong.out", "1 2 L 1\nM 1 3").unwrap_err();
    let diagnostic = &error.diagnostics()[0];
    assert_eq!(diagnostic.code(), "no-edge");
    assert_eq!(diagnostic.position(), Some((2_usize, 1_usize)));
    assert!(error.to_string().contains(diagnostic.message()));
    assert!(error.source().is_none());
    Ok(())
}
