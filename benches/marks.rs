//! Measures the solver on public graphs, against the figures to beat.
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "benchmarks run processes")]

mod common;

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::{Parser, ValueEnum};
use common::dragnet;
use serde_json::Value;

/// Solves each graph, and compares the result with its mark. Without an entrance, the vertices are
/// first renumbered at random.
#[derive(Parser)]
#[command(
    bin_name = "cargo bench --bench marks --",
    after_help = "Example:\n  cargo bench --bench marks -- target/graphs -- --time-limit 10"
)]
struct Options {
    /// The folder of graphs, which `benches/graphs.py` fills
    folder: PathBuf,
    /// Tab-separated, with a header that has `file` and the measure's column
    #[arg(default_value = "benches/graphs.tsv")]
    table: PathBuf,
    /// What to keep low
    #[arg(long, default_value = "agents")]
    measure: Measure,
    /// Also write each proof, and verify it
    #[arg(long)]
    proofs: bool,
    /// Chooses the renumbering
    #[arg(long, default_value_t = 1)]
    shuffle: u64,
    /// Keep each renumbered input and its answer in this folder, for another checker
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
    /// Options for the solver
    #[arg(last = true)]
    solver: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Measure {
    /// Against the column `mark`
    Agents,
    /// Against the column `pathwidth`
    Pathwidth,
    /// Agents who come in at the column `entrance`, against `entrance_mark`
    Entrance,
    /// The time that the column `crew` takes from `entrance`, against `mark`; see benches/crew.tsv
    Time,
}

type Row<'t> = HashMap<&'t str, &'t str>;

fn scrambled(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The graph as an `arm` input. Any answer walks every edge, which gives the edges of any format.
fn renumbered(graph: &str, seed: u64) -> String {
    let answer = dragnet(["run", graph, "--effort", "0", "--target", "arm"]);
    let moves = answer.lines().filter_map(|line| line.strip_prefix("m ")?.split_once(' '));
    let edges: BTreeSet<[&str; 2]> = moves.map(|(u, v)| [u.min(v), u.max(v)]).collect();
    let vertices: BTreeSet<(u64, &str)> =
        edges.iter().flatten().map(|&v| (scrambled((seed, v)), v)).collect();
    let vertices = Vec::from_iter(vertices);
    let number = |v| vertices.binary_search(&(scrambled((seed, v)), v)).unwrap() + 1;
    let edges: BTreeSet<[usize; 2]> = edges.iter().map(|ends| ends.map(number)).collect();
    let mut text = format!("1\n{}\n", vertices.len());
    for [u, v] in edges {
        writeln!(text, "{u} {v}").unwrap();
    }
    text + "0 0\n"
}

fn rows(table: &str) -> Vec<Row<'_>> {
    let mut lines = table.lines();
    let header = lines.next().expect("the table has a header");
    lines.map(|line| header.split('\t').zip(line.split('\t')).collect()).collect()
}

/// The first case of a command's report, and the seconds that the command took.
fn timed(words: &[&str]) -> (Value, f64) {
    let start = Instant::now();
    let report = dragnet(words.iter().copied().chain(["--report", "-"]));
    let seconds = start.elapsed().as_secs_f64();
    (serde_json::from_str::<Value>(&report).unwrap()["cases"][0].take(), seconds)
}

/// Prints the graph's line, and gives its cost and whether that is proved.
fn measure(options: &Options, row: &Row<'_>, mark: f64, folder: &Path) -> (f64, bool) {
    let file = row["file"];
    let stem = folder.join(file.replace('/', "-")).display().to_string();
    let [copy, output, proof] = ["in", "out", "proof"].map(|ending| format!("{stem}.{ending}"));
    let original = options.folder.join(file).display().to_string();
    let input = if options.measure == Measure::Entrance {
        vec![&*original, "--entrance", row["entrance"]]
    } else {
        std::fs::write(&copy, renumbered(&original, options.shuffle)).unwrap();
        vec![&*copy]
    };
    let (command, cost) = match options.measure {
        Measure::Pathwidth => ("pathwidth", "width"),
        _ => ("run", "agents"),
    };
    let mut solving = [&[command, "-o", &output], &input[..]].concat();
    solving.extend(options.solver.iter().map(String::as_str));
    let (case, seconds) = timed(&solving);
    print!("{file}\t{mark}\t{}\t{}\t{seconds:.2}", case[cost], case["lower_bound"]);
    if options.proofs {
        let (proved, writing) = timed(&[&solving[..], &["--proof", &proof]].concat());
        let (verified, checking) = timed(&[&["verify"], &input[..], &[&proof]].concat());
        assert_eq!(verified["lower_bound"], proved["lower_bound"], "{file}");
        print!("\t{writing:.2}\t{checking:.2}");
    }
    println!();
    (case[cost].as_f64().unwrap(), case["optimal"] == true)
}

/// Prints the line of a graph and a crew, and gives the time on the cards.
fn measure_time(options: &Options, row: &Row<'_>, mark: f64, folder: &Path) -> f64 {
    let [file, entrance, crew] = ["file", "entrance", "crew"].map(|column| row[column]);
    let input = options.folder.join(file).display().to_string();
    let plan = folder.join(format!("{}-{crew}.plan", file.replace('/', "-"))).display().to_string();
    let mut solving = vec!["solve", &input, "--entrance", entrance, "--crew", crew, "-o", &plan];
    solving.extend(options.solver.iter().map(String::as_str));
    let (_, seconds) = timed(&solving);
    let itinerary: Value =
        serde_json::from_str(&dragnet(["itinerary", &plan, "--as", "json"])).unwrap();
    let time = itinerary["duration"].as_f64().unwrap();
    println!("{file}\t{crew}\t{mark}\t{time:.0}\t{}\t{seconds:.2}", itinerary["calls"]);
    time
}

fn main() {
    let Some(options) = common::parsed::<Options>() else { return };
    let table = std::fs::read_to_string(&options.table).expect("the table opens");
    let scratch = tempfile::tempdir().unwrap();
    let folder = options.keep.as_deref().unwrap_or(scratch.path());
    std::fs::create_dir_all(folder).unwrap();
    let column = match options.measure {
        Measure::Agents | Measure::Time => "mark",
        Measure::Pathwidth => "pathwidth",
        Measure::Entrance => "entrance_mark",
    };

    let more = if options.proofs { "\twith a proof\tverifying" } else { "" };
    match options.measure {
        Measure::Time => println!("file\tcrew\tmark\ttime\tcalls\tseconds"),
        _ => println!("file\tmark\tcost\tat least\tseconds{more}"),
    }
    let mut ratios = Vec::new();
    let mut proved = 0;
    for row in rows(&table) {
        let Some(mark) = row.get(column).and_then(|mark| mark.parse().ok()) else { continue };
        let (cost, is_proved) = match options.measure {
            Measure::Time => (measure_time(&options, &row, mark, folder), false),
            _ => measure(&options, &row, mark, folder),
        };
        ratios.push(cost / mark);
        proved += usize::from(is_proved);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let above = ratios.iter().filter(|&&ratio| ratio > 1.0).count();
    println!("cost ÷ mark, geometric mean: {mean:.4}; above the mark: {above}");
    if options.measure != Measure::Time {
        println!("proved: {proved} of {}", ratios.len());
    }
}
