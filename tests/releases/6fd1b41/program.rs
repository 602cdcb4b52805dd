//! A program that uses every public item of release 6fd1b41, with its types spelled out.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use dragnet::{
    Argument, CompileOptions, Compiled, Diagnostic, Error, Format, Instance, NarrowOrder, Network,
    Plan, Progress, ReadOptions, Repeats, Solution, SolveOptions, Step, Target, Verified,
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn stored(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/releases/6fd1b41").join(path)
}

#[test]
fn the_types_keep_their_traits() {
    fn shared<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    fn key<T: Copy + Eq + Hash + Debug + Send + Sync>() {}
    fn shown<T: Display>() {}
    fn fresh<T: Default + Send + Sync>() {}

    shared::<Verified>();
    shared::<NarrowOrder<'static>>();
    shared::<Step>();
    key::<Step<&str>>();
    key::<Argument>();
    key::<Repeats>();
    shown::<Argument>();
    shown::<Step>();
    fresh::<Network>();
    fresh::<Progress>();
    let _: fn(Vec<std::ffi::OsString>) -> u8 = dragnet::command_line_with;

    let formats = [
        Format::Adjacency,
        Format::Matrix,
        Format::Metis,
        Format::Gml,
        Format::Pajek,
        Format::NodeLink,
        Format::Geojson,
        Format::Epanet,
        Format::GridMap,
        Format::Xlsx,
        Format::Ods,
    ];
    assert_eq!(formats.map(|format| format as usize), std::array::from_fn(|index| 16 + index));
    let arguments = [
        Argument::TreeLabels,
        Argument::TreeWidth,
        Argument::TreeFromEntrance,
        Argument::Branches,
        Argument::Crossing,
        Argument::Presence,
        Argument::Shape,
        Argument::AnyEdge,
        Argument::NoEdge,
        Argument::Degeneracy,
        Argument::Congestion,
        Argument::RefutedMinor,
        Argument::Exhaustion,
        Argument::ExhaustionFromEntrance,
        Argument::EveryBuilding,
        Argument::NearerHome,
    ];
    assert_eq!(arguments.map(|argument| argument as usize), std::array::from_fn(|index| index));
}

#[test]
fn it_reads() -> Outcome {
    let mut options = ReadOptions::default();
    options.format = Some("csv".parse::<Format>()?);
    options.repeats = Some("keep".parse::<Repeats>()?);
    options.columns = Some("Room,Leads to".to_owned());
    options.load_nodes(stored("plans/inputs/building-rooms.csv"))?;
    let nodes: &Option<(String, Vec<u8>)> = &options.nodes;
    assert!(nodes.is_some());
    assert_ne!(options.repeats, Some(Repeats::Merge));

    let instance = Instance::load(stored("plans/inputs/building-doors.csv"), &options)?;
    assert_eq!(instance.format(), Some(Format::Csv));
    assert_eq!(instance.case_count(), 1_usize);
    assert!(!instance.notes().iter().any(Diagnostic::is_warning));

    let plan = Plan::load(stored("plans/solved-pipes.plan"))?;
    let instance: Option<Instance> = plan.load_instance(&ReadOptions::default())?;
    let instance = instance.expect("the plan names its graph");
    let compiled = dragnet::compile(&plan, &instance, &CompileOptions::default())?;
    assert_eq!(compiled.costs(), [3]);
    assert_eq!(compiled.entrances(0_usize), vec!["Works".to_owned()]);
    Ok(())
}

#[test]
fn it_solves_and_proves() -> Outcome {
    let mut network = Network::new();
    network.directed(false).geographic(false).vertex("a").label("a", "Gate");
    network.position("a", [0.0, 0.0]).position("b", [1.0, 0.0]).position("c", [0.0, 1.0]);
    network.edge("a", "b", Some(1.0)).edge("b", "c", None).edge("c", "a", Some(1.0));
    let mut instance = Instance::from_network(network)?;
    instance.set_entrances(&["Gate"])?;

    let progress: Arc<Progress> = Arc::default();
    let mut options = SolveOptions::default();
    options.progress = Arc::clone(&progress);
    let solution: Solution = dragnet::solve(&instance, &options);
    let costs: &[u128] = solution.costs();
    assert_eq!(costs, [2]);
    let arguments: Vec<Argument> = solution.arguments();
    assert_eq!(arguments.len(), 1);
    let _: (Option<u64>, u64, f64) =
        (progress.cost(), progress.lower_bound(), progress.effort_spent());

    let mut proof = Vec::new();
    solution.write_proof(&instance, &mut proof)?;
    let verified: Verified = dragnet::verify(&instance, "ring.proof", &proof[..])?;
    assert_eq!(verified.lower_bounds(), vec![2_u128]);
    assert!(!verified.is_pathwidth());

    let page: String = dragnet::solution_page(&solution, &instance)?;
    assert!(page.contains("<html"));
    Ok(())
}

#[test]
fn it_compiles_and_replays() -> Result<(), Error> {
    let plan = Plan::parse("a.plan", "param n = 2\ngraph path(n)\nprint n\nsweep path(1, n)")?;
    let params = vec![("n".to_owned(), "3".to_owned())];
    let instance = plan.inline_instance_with(Some(Target::Arm), &params)?.expect("it has a graph");
    let mut options = CompileOptions::default();
    options.params = params;
    let compiled: Compiled<'_> = dragnet::compile(&plan, &instance, &options)?;
    let printed: &[String] = compiled.printed();
    assert_eq!(printed, ["3"]);

    assert_eq!(compiled.steps(0_usize).len(), 3);
    let steps: Vec<Step> = compiled.steps(0).collect();
    let is_move = |step: &Step| match step {
        Step::Move(_, _) => true,
        Step::Add(_) | Step::Remove(_) => false,
    };
    assert_eq!(steps.iter().map(is_move).collect::<Vec<_>>(), [false, true, true]);
    assert_eq!(dragnet::replay_steps(&instance, 0_usize, steps)?, 1_u128);
    assert!(dragnet::replay_steps(&instance, 0, [Step::Add("1")]).is_err());

    let page: String = dragnet::plan_page(&plan, &instance, &options)?;
    assert!(page.contains("<html"));
    Ok(())
}

#[test]
fn it_finds_a_narrow_order() -> Result<(), Error> {
    let ring = Instance::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    let orders: Vec<NarrowOrder<'_>> = dragnet::pathwidth(&ring, &SolveOptions::default())?;
    let order = &orders[0];
    assert_eq!((order.width(), order.lower_bound()), (2_usize, 2_usize));
    assert!(order.is_optimal());
    let _: Argument = order.argument();
    assert_eq!(order.vertices().len(), 4);
    assert_eq!(order.edges().collect::<Vec<[String; 2]>>().len(), 4);
    assert_eq!(order.bags().map(|bag: Vec<String>| bag.len()).max(), Some(3));
    Ok(())
}
