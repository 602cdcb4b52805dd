//! Colours the argument for a lower bound on the graph, and puts it in words.

use super::recording::{Badge, Witness};
use super::stage::Stage;
use crate::diagnostic::words::count;
use crate::graph::{Edge, Graph, Link, Vertex};
use crate::pipeline::proof::sketch;
use crate::proof::{LastRule, MinorRule};
use crate::solve::Bound;
use crate::view::layout::corners;
use crate::view::palette::Tone;

const GROUP_TONES: [Tone; 5] =
    [Tone::FirstGroup, Tone::SecondGroup, Tone::ThirdGroup, Tone::FourthGroup, Tone::FifthGroup];

/// `None` if the argument has no picture.
pub(super) fn of(graph: &Graph, bound: &Bound, stage: &Stage) -> Option<Witness> {
    let agents = bound.value() as usize;
    let mut witness = Witness {
        words: String::new(),
        tones: vec![Tone::Neutral; graph.edge_count()],
        spots: Vec::new(),
        badges: Vec::new(),
        guards: Vec::new(),
        legend: Vec::new(),
    };
    match sketch(graph, bound) {
        LastRule::Shape | LastRule::Entrances { .. } => return None,
        LastRule::Branches { supports, costs, links, together } => {
            witness.branches(graph, stage, &supports, &costs, &links);
            witness.words = branches_in_words(graph, &costs, together);
        }
        LastRule::Minor { sets, rule } => witness.minor(graph, &sets, &rule, agents),
        // The argument is the same either way round, so the rows are those that look like rows.
        LastRule::Crossing { rows, columns }
            if flatness(&rows, stage) < flatness(&columns, stage) =>
        {
            witness.crossing(graph, &columns, &rows, agents);
        }
        LastRule::Crossing { rows, columns } => witness.crossing(graph, &rows, &columns, agents),
    }
    Some(witness)
}

/// By how much the sets are wider than they are tall, in all.
fn flatness(sets: &[Vec<Vertex>], stage: &Stage) -> f64 {
    let of_set = |set: &Vec<Vertex>| {
        let [low, high] = corners(&set.iter().map(|&v| stage.points[v]).collect::<Vec<_>>());
        (high.x - low.x) - (high.y - low.y)
    };
    sets.iter().map(of_set).sum()
}

/// Why branches that each need one of `costs` need so many `together`.
fn branches_in_words(graph: &Graph, costs: &[u32], together: u32) -> String {
    let figures: Vec<String> = costs.iter().map(u32::to_string).collect();
    let (last, others) = figures.split_last().expect("there are three branches or more");
    let needs = format!("The branches need {} and {last} agents.", others.join(", "));
    let reason = match *costs {
        _ if costs.contains(&together) => {
            format!("{needs} No search of the whole is easier than that of a part.")
        }
        [a, b, c] if a == b && b == c => format!(
            "Three branches each need {}. The one cleaned second takes that many, while one \
             more keeps the third's dirt out of the first.",
            count(a, "agent")
        ),
        _ => format!(
            "{needs} Each has a moment when it takes all that it needs. Meanwhile others must \
             keep the dirty branches apart from the clean ones."
        ),
    };
    let whole = if graph.is_tree() { "tree" } else { "graph" };
    format!("{reason} So the {whole} needs {together}.")
}

/// The set that each vertex is in, if any.
fn membership(graph: &Graph, sets: &[Vec<Vertex>]) -> Vec<Option<usize>> {
    let mut set_of = vec![None; graph.vertex_count()];
    for (index, set) in sets.iter().enumerate() {
        for &v in set {
            set_of[v] = Some(index);
        }
    }
    set_of
}

impl Witness {
    /// Gives a tone to the edges inside each set.
    fn paint_inside(
        &mut self,
        graph: &Graph,
        set_of: &[Option<usize>],
        tone: impl Fn(usize) -> Tone,
    ) {
        for (edge, &[u, v]) in graph.ends().iter().enumerate() {
            if let Some(set) = set_of[u].filter(|_| set_of[u] == set_of[v]) {
                self.tones[edge] = tone(set);
            }
        }
    }

    fn branches(
        &mut self,
        graph: &Graph,
        stage: &Stage,
        parts: &[Vec<Vertex>],
        costs: &[u32],
        links: &[Vertex],
    ) {
        let is_link = membership(graph, &[links.to_vec()]);
        let part_of = membership(graph, parts);
        let tone_of = |part: usize| GROUP_TONES[part % GROUP_TONES.len()];
        for (edge, &[u, v]) in graph.ends().iter().enumerate() {
            // A branch includes the edges that leave it, as its own need counts on them.
            self.tones[edge] = match (part_of[u], part_of[v]) {
                (Some(one), Some(other)) if one != other => Tone::Link,
                (Some(part), _) | (_, Some(part)) => tone_of(part),
                _ if is_link[u].is_some() && is_link[v].is_some() => Tone::Link,
                _ => Tone::Neutral,
            };
        }
        let are_three = parts.len() == 3;
        for ((index, part), letter) in parts.iter().enumerate().zip('A'..) {
            let name = format!("branch {letter}");
            if let Some(v) = middle_of(part, stage) {
                let text = format!("{letter} needs {}", costs[index]);
                self.badges.push(Badge::on(v.get(), text, 0));
            }
            if are_three {
                self.legend.push((tone_of(index), name));
            }
        }
        if self.tones.contains(&Tone::Link) {
            self.legend.push((Tone::Link, "what joins the branches".to_owned()));
        }
    }

    fn minor(&mut self, graph: &Graph, sets: &[Vec<Vertex>], rule: &MinorRule, agents: usize) {
        let set_of = membership(graph, sets);
        let touching = self.paint_between(graph, sets, &set_of);
        // A single vertex is plainly a group of its own, so the colours are saved for the others.
        let tones = contrasting_tones(&touching, |set| sets[set].len() > 1);
        self.paint_inside(graph, &set_of, |set| tones[set]);
        for (set, &tone) in sets.iter().zip(&tones) {
            self.spots.extend(set.iter().map(|v| (v.get(), tone)));
        }

        let kept = if sets.iter().all(|set| set.len() == 1) {
            self.legend.push((Tone::Link, "between shaded vertices".to_owned()));
            format!("Look only at what is shaded, {}", count(sets.len(), "vertex"))
        } else {
            self.legend.push((Tone::FirstGroup, "inside a group".to_owned()));
            self.legend.push((Tone::Link, "between groups".to_owned()));
            format!("Shrink each shaded group to one vertex, and look only at those {}", sets.len())
        };
        let least = touching.iter().map(Vec::len).min().unwrap_or(0);
        let reason = match rule {
            MinorRule::Degree if least == 0 => "Three edges meet there".to_owned(),
            MinorRule::Degree => format!(
                "Each has {least} or more neighbours, which must all be held as the first is finished"
            ),
            MinorRule::Exhaustion { .. } => {
                "An exhaustive search of them finds no cheaper way".to_owned()
            }
            MinorRule::Congestion { .. } => {
                "Too many ways join any half of them to the rest for a few guards to hold"
                    .to_owned()
            }
        };
        let is_whole_graph = sets.len() == graph.vertex_count();
        let opening = if is_whole_graph {
            format!("Look at all {}", count(sets.len(), "vertex"))
        } else {
            format!("{kept}: that never makes a search harder")
        };
        self.words =
            format!("{opening}. {reason}. So the search takes {}.", count(agents, "agent"));
    }

    /// Marks the passages from one set to another, and gives the sets that each set is joined to.
    fn paint_between(
        &mut self,
        graph: &Graph,
        sets: &[Vec<Vertex>],
        set_of: &[Option<usize>],
    ) -> Vec<Vec<usize>> {
        let mut touching = Vec::new();
        for (index, set) in sets.iter().enumerate() {
            let mut others = Vec::new();
            for &first in set.iter().flat_map(|&v| graph.links(v)) {
                let (edges, end) = passage(graph, first, set_of);
                let Some(other) = set_of[end].filter(|&other| other != index) else { continue };
                others.push(other);
                for edge in edges {
                    self.tones[edge] = Tone::Link;
                }
            }
            others.sort_unstable();
            others.dedup();
            touching.push(others);
        }
        touching
    }

    fn crossing(
        &mut self,
        graph: &Graph,
        rows: &[Vec<Vertex>],
        columns: &[Vec<Vertex>],
        agents: usize,
    ) {
        self.paint_inside(graph, &membership(graph, columns), |_| Tone::Column);
        self.paint_inside(graph, &membership(graph, rows), |_| Tone::Row);
        self.legend.push((Tone::Row, count(rows.len(), "row")));
        self.legend.push((Tone::Column, count(columns.len(), "column")));
        self.words = format!(
            "Each of {} separate rows meets each of {} separate columns. As the first of them comes \
             clean, all that cross it are part clean and part dirty, so each holds an agent. \
             With the sweeping, that takes {}.",
            rows.len(),
            columns.len(),
            count(agents, "agent")
        );
    }
}

/// The edges that follow from `first` up to a set, a junction or a dead end, and the vertex there.
fn passage(graph: &Graph, first: Link, set_of: &[Option<usize>]) -> (Vec<Edge>, Vertex) {
    let mut edges = vec![first.edge];
    let mut last = first;
    while let (None, &[one, other]) = (set_of[last.to], graph.links(last.to)) {
        last = if one.edge == last.edge { other } else { one };
        edges.push(last.edge);
    }
    (edges, last.to)
}

/// The vertex nearest to the middle of a set.
fn middle_of(set: &[Vertex], stage: &Stage) -> Option<Vertex> {
    let first = stage.points[*set.first()?];
    let sum = set[1..].iter().fold(first, |sum, &v| sum + stage.points[v]);
    let off = |v: Vertex| (stage.points[v] - sum * (1.0 / set.len() as f64)).length();
    set.iter().copied().min_by(|&a, &b| off(a).total_cmp(&off(b)))
}

/// For each set that is shaded in colour, the tone that the fewest of its neighbours have so far.
/// The others are grey.
fn contrasting_tones(touching: &[Vec<usize>], has_colour: impl Fn(usize) -> bool) -> Vec<Tone> {
    let mut tones = vec![Tone::ThirdGroup; touching.len()];
    for set in (0..touching.len()).filter(|&set| has_colour(set)) {
        let clashes = |tone| touching[set].iter().filter(|&&other| tones[other] == tone).count();
        let colours = GROUP_TONES.into_iter().filter(|&tone| tone != Tone::ThirdGroup);
        tones[set] = colours.min_by_key(|&tone| clashes(tone)).unwrap_or(Tone::FirstGroup);
    }
    tones
}
