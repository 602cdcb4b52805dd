//! Every small graph, and some larger ones, in every spelling: each comes back the same, or with a
//! doubt. `--nocapture` shows how often a doubt was a false alarm.

use std::collections::{BTreeMap, BTreeSet};

use dragnet::{CompileOptions, Instance, Plan, ReadOptions, Step};

use super::spellings::{Listing, SPELLINGS, Spelling};
use crate::oracle::Dice;

const WORDS: [&str; 12] = [
    "Hall", "Gym", "Lab", "Shop", "Yard", "Attic", "Cellar", "Pool", "Porch", "Vault", "Loft",
    "Well",
];

type Edges = Vec<[usize; 2]>;

fn shuffle<T>(items: &mut [T], dice: &mut Dice) {
    for last in (1..items.len()).rev() {
        items.swap(last, dice.below(last + 1));
    }
}

/// One of each shape, with 2 to 6 vertices. Each has a vertex without which it stays connected, so
/// each grows from a smaller one.
fn connected_graphs() -> Vec<(usize, Edges)> {
    let mut all = Vec::new();
    let mut smaller = BTreeSet::from([Edges::new()]);
    let mut orders = vec![vec![0]];
    for last in 1..6 {
        let longer = |order: &Vec<usize>| {
            (0..=last).map(|at| [&order[..at], &[last], &order[at..]].concat()).collect::<Vec<_>>()
        };
        orders = orders.iter().flat_map(longer).collect();
        let mut shapes = BTreeMap::new();
        for (edges, set) in
            smaller.iter().flat_map(|edges| (1..1 << last).map(move |set| (edges, set)))
        {
            let mut edges = edges.clone();
            edges.extend((0..last).filter(|v| set >> v & 1 == 1).map(|v| [v, last]));
            let code = |order: &Vec<usize>| {
                let mut bits = 0_u64;
                for &[u, v] in &edges {
                    bits |= 1 << (6 * order[u] + order[v]) | 1 << (6 * order[v] + order[u]);
                }
                bits
            };
            shapes.entry(orders.iter().map(code).min()).or_insert(edges);
        }
        smaller = shapes.into_values().collect();
        all.extend(smaller.iter().map(|edges| (last + 1, edges.clone())));
    }
    all
}

/// `style` chooses numbers from 0, numbers from 1 or words, and whether the edges are sorted.
fn listing(vertices: usize, edges: &Edges, style: usize, dice: &mut Dice) -> Listing {
    let mut order: Vec<usize> = (0..vertices).collect();
    let mut edges = edges.clone();
    if style % 2 == 1 {
        shuffle(&mut order, dice);
        shuffle(&mut edges, dice);
        for edge in &mut edges {
            *edge = edge.map(|v| order[v]);
            shuffle(edge, dice);
        }
    } else {
        edges.sort_unstable();
    }
    let name = |v: usize| match style / 2 % 3 {
        2 if v < WORDS.len() => WORDS[v].to_owned(),
        2 => format!("{}{}", WORDS[v % WORDS.len()], v / WORDS.len()),
        first => (first + v).to_string(),
    };
    let lengths = edges.iter().map(|_| 1 + dice.below(9)).collect();
    Listing { names: (0..vertices).map(name).collect(), edges, lengths }
}

/// The edges that a sweep of everything slides along, and the number of kept repeats.
fn edges_of(instance: &Instance, sweep: &Plan) -> Option<(BTreeSet<[String; 2]>, usize)> {
    let compiled = dragnet::compile(sweep, instance, &CompileOptions::default()).ok()?;
    let mut edges = BTreeSet::new();
    let mut waypoints = BTreeSet::new();
    for step in compiled.steps(0) {
        let Step::Move(from, to) = step else { continue };
        let waypoint = [&from, &to].into_iter().find(|name| name.contains('~')).cloned();
        match waypoint {
            Some(waypoint) => waypoints.insert(waypoint),
            None => edges.insert([from.clone().min(to.clone()), from.max(to)]),
        };
    }
    Some((edges, waypoints.len()))
}

#[derive(Default)]
struct Tally {
    files: usize,
    /// Files that came back the same, and with a doubt.
    false_alarms: BTreeMap<&'static str, usize>,
    /// Files that came back as another graph, and with a doubt.
    true_alarms: usize,
    faults: Vec<String>,
}

impl Tally {
    fn try_all(&mut self, listing: &Listing, sweep: &Plan, dice: &mut Dice, only_plain: bool) {
        let spellings = SPELLINGS.iter().filter(|spelling| spelling.is_plain || !only_plain);
        for spelling in spellings.filter(|spelling| (spelling.holds)(listing)) {
            let listing = listing.numbered(spelling.numbering);
            let bytes = (spelling.write)(&listing, dice);
            self.files += 1;
            if let Err(fault) = self.try_one(spelling, &listing, &bytes, sweep) {
                let text =
                    String::from_utf8(bytes).unwrap_or_else(|_| format!("{:?}", listing.edges));
                self.faults.push(format!("{fault}: {text:?}"));
            }
        }
    }

    fn try_one(
        &mut self,
        spelling: &Spelling,
        listing: &Listing,
        bytes: &[u8],
        sweep: &Plan,
    ) -> Result<(), String> {
        let read = Instance::read(spelling.file, bytes, &ReadOptions::default());
        let instance =
            read.map_err(|error| format!("refused, as {}", error.diagnostics()[0].message()))?;
        let doubt = instance.notes().iter().find(|note| note.is_warning());
        let by_name = |edge: &[usize; 2]| {
            let [u, v] = edge.map(|v| listing.names[v].clone());
            [u.clone().min(v.clone()), u.max(v)]
        };
        let edges: BTreeSet<[String; 2]> = listing.edges.iter().map(by_name).collect();
        let repeats = listing.edges.len() - edges.len();
        let is_same = edges_of(&instance, sweep) == Some((edges, repeats));
        match doubt {
            None if !is_same => return Err("misread in silence".to_owned()),
            None if spelling.has_lengths && listing.names.len() > 6 && repeats == 0 => {
                return has_its_first_length(&instance, listing);
            }
            None => {}
            Some(doubt)
                if spelling.is_plain && repeats == 0 && !listing.opens_with_its_counts() =>
            {
                return Err(format!("doubted, as {}", doubt.message()));
            }
            Some(_) if is_same => *self.false_alarms.entry(spelling.name).or_default() += 1,
            Some(_) => self.true_alarms += 1,
        }
        Ok(())
    }

    /// At most one file in `rarity` may draw a false alarm.
    fn check(&self, rarity: usize) {
        let false_alarms: usize = self.false_alarms.values().sum();
        println!(
            "{} files, {} true alarms, {false_alarms} false: {:#?}",
            self.files, self.true_alarms, self.false_alarms
        );
        assert!(
            self.faults.is_empty(),
            "{} faults:\n{}",
            self.faults.len(),
            self.faults.join("\n")
        );
        assert!(false_alarms * rarity <= self.files);
    }
}

fn has_its_first_length(instance: &Instance, listing: &Listing) -> Result<(), String> {
    let [u, v] = listing.edges[0].map(|v| &listing.names[v]);
    let text = format!("assert length({u} -> {v}) == {}\n{SWEEP}", listing.lengths[0]);
    let plan = Plan::parse("length.plan", &text).unwrap();
    let compiled = dragnet::compile(&plan, instance, &CompileOptions::default());
    compiled.map(drop).map_err(|_| "a length was lost".to_owned())
}

const SWEEP: &str = "for v in vertices { sweep around v }";

#[test]
fn every_connected_graph_of_up_to_six_vertices() {
    let graphs = connected_graphs();
    assert_eq!(graphs.len(), 1 + 2 + 6 + 21 + 112);
    let sweep = Plan::parse("all.plan", SWEEP).unwrap();
    let mut dice = Dice(21);
    let mut tally = Tally::default();
    for (at, (vertices, edges)) in graphs.iter().enumerate() {
        // The fewer the lines, the more they fit by chance. Longer files take the styles in turn.
        for style in 0..6 {
            let only_plain = edges.len() > 5 && style != at % 6;
            let listing = listing(*vertices, edges, style, &mut dice);
            tally.try_all(&listing, &sweep, &mut dice, only_plain);
        }
    }
    tally.check(50);
}

#[test]
fn larger_graphs_with_names_lengths_and_repeats() {
    let sweep = Plan::parse("all.plan", SWEEP).unwrap();
    let mut dice = Dice(22);
    let mut tally = Tally::default();
    for round in 0..30 {
        let vertices = 7 + dice.below(30);
        let more = dice.below(2 * vertices);
        let pairs = dice.tree(vertices).edges.into_iter().chain(dice.graph(vertices, more).edges);
        let simple: BTreeSet<[usize; 2]> =
            pairs.map(|(u, v)| [u.min(v) - 1, u.max(v) - 1]).collect();
        let mut edges: Edges = simple.into_iter().collect();
        if round % 5 == 0 {
            edges.extend_from_within(..2);
        }
        let mut listing = listing(vertices, &edges, round, &mut dice);
        // `a b` and `b a` of one length are one passage, so a repeat runs the way of its twin.
        for at in 0..listing.edges.len() {
            let [u, v] = listing.edges[at];
            if listing.edges[..at].contains(&[v, u]) {
                listing.edges[at] = [v, u];
            }
        }
        tally.try_all(&listing, &sweep, &mut dice, false);
    }
    tally.check(100);
}
