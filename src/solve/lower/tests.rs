//! Each bound against a search that skips nothing, and each witness through the checker.

use std::sync::atomic::AtomicBool;

use super::exhaustive::{self, Finding};
use super::trace::Trace;
use super::{Congestion, Lower, Minors, argument, degeneracy};
use crate::graph::Graph;
use crate::proof::naive::{self, Naive};
use crate::proof::{self, Measure, MinorRule, Multigraph, ProofSubject, WIDTH_OVERHEAD};
use crate::random::Random;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Bundle, Junction, Reduced};
use crate::solve::{ProofWriter, Witness};
use crate::target::Target;

static NEVER: AtomicBool = AtomicBool::new(false);

/// The proof that the graph costs this much, which the checker must accept.
fn checked_proof(graph: &Graph, measure: Measure, cost: u32, witness: &Witness) -> String {
    let mut text = Vec::new();
    let mut writer = ProofWriter::new(&mut text);
    match measure {
        Measure::Agents => writer.case(1, cost.into()),
        Measure::Pathwidth => {
            writer.case(1, (cost - WIDTH_OVERHEAD).into());
            writer.word("pathwidth");
        }
    }
    let mut budget = Budget::new(u64::MAX, 0, &NEVER);
    assert!(argument::write(graph, measure, witness, &mut writer, &mut budget));
    writer.finish().unwrap();
    let subject = ProofSubject::Graph { graph, target: Target::Arm, may_choose_entrance: false };
    proof::check(&[subject], &mut &text[..]).unwrap();
    String::from_utf8(text).unwrap()
}

/// Lowers the limit until it is too low, with pauses, and checks each layout on the way.
fn least_limit(minor: &Multigraph, source: Option<usize>, table_bytes: usize) -> u32 {
    let mut search = exhaustive::search(minor.clone(), source, table_bytes).unwrap();
    let mut limit = minor.len() as u32 + 1;
    loop {
        match search.run(limit, &mut Budget::new(5_000, 0, &NEVER), &mut Trace::default()) {
            Finding::Enough(layout) => {
                assert!(source.is_none_or(|source| layout[0].index() == source));
                assert!(Naive::new(minor, limit).accepts(layout.iter().map(|v| v.index())));
                limit -= 1;
            }
            Finding::TooFew => return limit + 1,
            Finding::Undecided => {}
        }
    }
}

#[test]
fn the_exhaustive_search_skips_no_win_and_proves_it() {
    // How many proofs use symmetries, commitments and hanging trees.
    let mut uses = [0; 3];
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let measure = [Measure::Agents, Measure::Pathwidth][seed as usize % 2];
        let (graph, _) = naive::sample(4 + random.below(16), &mut random);
        let (minor, junctions) = naive::junction_graph(&graph, measure);
        let cost = naive::cost(&minor);
        // The small table forgets most of what it is told.
        let table_bytes = if seed % 3 == 0 { 512 } else { 1 << 20 };
        assert_eq!(least_limit(&minor, None, table_bytes), cost, "seed {seed}");

        let sets = junctions.into_iter().map(|v| vec![v]).collect();
        let witness = Witness::Minor { sets, rule: MinorRule::Exhaustion { cost } };
        let text = checked_proof(&graph, measure, cost, &witness);
        let is_tree = |line: &str| line.starts_with("try") && line.split(' ').count() > 2;
        uses[0] += u32::from(text.contains("symmetry"));
        uses[1] += u32::from(text.contains("commit"));
        uses[2] += u32::from(text.lines().any(is_tree));
    }
    assert!(uses.iter().all(|&count| count >= 5), "{uses:?}");
}

#[test]
fn a_source_comes_first() {
    for seed in 0..100 {
        let mut random = Random::new(seed);
        let (graph, _) = naive::sample(4 + random.below(12), &mut random);
        let (minor, _) = naive::junction_graph(&graph, Measure::Agents);
        let has_exit = minor.bundles(0).iter().any(|bundle| bundle.is_exit);
        let first_step = proof::step_cost(minor.bundles(0).len() as u32, has_exit);
        let cost = (first_step..).find(|&limit| Naive::new(&minor, limit).can_win(1)).unwrap();
        assert_eq!(least_limit(&minor, Some(0), 1 << 20), cost, "seed {seed}");
    }
}

#[test]
fn minors_degeneracy_and_congestion_are_true_and_proved() {
    let mut highest = [0; 3];
    let mut met_by_minors = 0;
    for seed in 0..100 {
        let mut budget = Budget::new(20_000_000, seed, &NEVER);
        let (graph, _) = naive::sample(8 + budget.random.below(12), &mut budget.random);
        let (minor, junctions) = naive::junction_graph(&graph, Measure::Agents);
        let cost = naive::cost(&minor);
        let row = |v| {
            let chains = |is_exit| if is_exit { 1 } else { Bundle::MOST_CHAINS };
            let bundles = minor.bundles(v).iter();
            bundles.map(|out| Bundle::new(Junction::new(out.to), chains(out.is_exit))).collect()
        };
        let reduced = Reduced::from_rows((0..minor.len()).map(row));

        let bounds: [Lower; 3] = [
            degeneracy::bound(&reduced, &mut budget),
            Congestion::new(&reduced, &mut budget).grow(&mut budget),
            Minors::default().refute(&reduced, 1, cost, &mut budget).unwrap(),
        ];
        for (bound, highest) in bounds.iter().zip(&mut highest) {
            assert!(bound.agents <= cost, "seed {seed}: {bound:?}");
            let witness = bound.witness.expanded(|junction| [junctions[junction]]);
            checked_proof(&graph, Measure::Agents, bound.agents, &witness);
            *highest = bound.agents.max(*highest);
        }
        met_by_minors += u32::from(bounds[2].agents == cost);
    }
    assert!(highest.iter().all(|&agents| agents >= 4), "{highest:?}");
    assert!(met_by_minors >= 95, "{met_by_minors}");
}
