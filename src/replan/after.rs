//! `--after`: keeps what a crew has done of a plan, and plans the rest from where its agents stand.
//!
//! The new plan sweeps what is clean already, so that it is checked as a whole like any other. Then a
//! `resume` line says who stands where, and the cards start there. The graph may have changed, so the
//! two are matched in `change`.

use super::change::{Change, Doubt};
use super::job::Job;
use super::onward::{Underway, act_on};
use crate::contest::CaseBuild;
use crate::diagnostic::words::list;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::board::DraftBoard;
use crate::emit::connected::write_clears;
use crate::graph::{Graph, Vertex};
use crate::itinerary::{Citation, Headway, Itinerary, Pace, Places};
use crate::lang::syntax::{Expr, Kind, Statement, Verb};
use crate::pipeline::compile::Compiled;
use crate::solve::SolveOptions;
use crate::solve::crew::{Agenda, Assignment, Clear};

/// What has become of an old plan in the field.
#[derive(Clone, Copy)]
pub(crate) struct Interruption<'a> {
    /// The graph that the plan was for, and what the plan did there.
    pub graph: &'a Graph,
    pub built: &'a CaseBuild,
    pub finished: &'a [Citation],
    /// The agents who have dropped out.
    pub without: &'a [String],
    /// Whether the cards include the way back.
    pub returns: bool,
}

impl<'a> Interruption<'a> {
    pub fn of(
        walked: &'a Compiled<'_>,
        finished: &'a [Citation],
        without: &'a [String],
    ) -> Result<Self, Diagnostic> {
        let graph = walked.0.played_on().case(0).graph();
        let entered = graph.filter(|graph| !graph.entrances().is_empty());
        let (Some(graph), [built]) = (entered, &walked.0.cases[..]) else {
            let message =
                "`--after` is for a plan with cards, which has one case and an `entrance` line";
            return Err(Diagnostic::error(Code::Usage, message).help("leave `--after` out"));
        };
        Ok(Self { graph, built, finished, without, returns: false })
    }

    fn headway_on_cards(self, returns: bool) -> Result<Headway, Diagnostic> {
        let (steps, roster) = (self.built.answer.steps(), &self.built.roster);
        let itinerary = Itinerary::of(self.graph, steps, roster, Pace { speed: 1.0, returns })?;
        for name in self.without {
            itinerary.agent_named(name)?;
        }
        itinerary.headway(self.finished)
    }

    /// How far the crew has come, and a warning if cards with the way back would say otherwise. On
    /// those, the number of the order to stay is that of an order to walk.
    fn headway(self) -> Result<(Headway, Option<Diagnostic>), Diagnostic> {
        const HELP: &str = "if the cards were made with `--return`, give that here too";
        let headway = self.headway_on_cards(self.returns);
        let other = (!self.returns).then(|| self.headway_on_cards(true).ok()).flatten();
        let Some(other) = other else { return Ok((headway?, None)) };
        let headway = headway.map_err(|error| error.help(HELP))?;
        let places = Places::of(self.graph);
        let both = headway.stands.iter().zip(&other.stands);
        let elsewhere: Vec<String> = both
            .filter(|(own, other)| own != other)
            .map(|(_, (name, v))| format!("{name} at {}", places.name(*v)))
            .collect();
        let warning = (!elsewhere.is_empty()).then(|| {
            let message = format!(
                "the cards are taken to have no way back; with it, these orders would leave {}",
                list(elsewhere.into_iter())
            );
            Diagnostic::warning(Code::Reading, message).help(HELP)
        });
        Ok((headway, warning))
    }
}

pub(super) struct Resumed {
    pub statements: Vec<Statement>,
    pub crew: u32,
    /// What was taken for granted.
    pub notes: Vec<Diagnostic>,
}

/// `graph` is the graph as it is now.
pub(super) fn resumed(
    stop: Interruption<'_>,
    graph: &Graph,
    job: Job<'_>,
) -> Result<Resumed, Diagnostic> {
    let change = Change::between(stop.graph, graph);
    let (headway, other_reading) = stop.headway()?;
    let old = stop.built.roster.agenda(stop.graph, stop.built.answer.steps());
    let lately = headway.cleared.iter().map(|&[from, to]| Clear::between(stop.graph, from, to));
    let cleared: Vec<Clear> = old.done.iter().copied().chain(lately).collect();

    let doubts: Vec<Diagnostic> =
        other_reading.into_iter().chain(doubts(&change, &cleared)).collect();
    let ground = Ground { change: &change, old: &old, cleared: &cleared, stands: headway.stands };
    // What was taken for granted may be the cause of a refusal.
    let with_doubts =
        |error| doubts.iter().fold(error, |it: Diagnostic, doubt| it.note(doubt.message()));
    let mut resumed = go_on(stop, ground, job).map_err(with_doubts)?;
    resumed.notes.splice(0..0, doubts);
    Ok(resumed)
}

/// What a crew has done and where it stands, all in the old graph.
struct Ground<'a> {
    change: &'a Change<'a>,
    old: &'a Agenda,
    cleared: &'a [Clear],
    stands: Vec<(String, Vertex)>,
}

/// A warning for each kind of cleared passage that cannot be found for certain in the new graph.
fn doubts(change: &Change<'_>, cleared: &[Clear]) -> Vec<Diagnostic> {
    let graph = change.old;
    let places = Places::of(graph);
    let kinds = [
        (Doubt::MatchedByLength, "is known in the new graph only by its length"),
        (Doubt::Unmatched, "matches none of those there now, which count as dirty"),
    ];
    let warning = |(kind, verdict): (Doubt, &str)| {
        let in_doubt = cleared.iter().filter(|clear| change.doubt(clear.edge) == Some(kind));
        let ends = in_doubt.map(|it| graph.kept_repeat(it.edge).unwrap_or(graph.ends()[it.edge]));
        let mut ends: Vec<[Vertex; 2]> = ends.map(|[u, v]| [u.min(v), u.max(v)]).collect();
        ends.sort_unstable();
        ends.dedup();
        let between =
            |&[u, v]: &[Vertex; 2]| format!("between {} and {}", places.name(u), places.name(v));
        (!ends.is_empty()).then(|| {
            let message = format!("a cleared passage {} {verdict}", list(ends.iter().map(between)));
            Diagnostic::warning(Code::Reading, message)
                .help("give each passage an id, the same in both graphs")
        })
    };
    kinds.into_iter().filter_map(warning).collect()
}

fn go_on(stop: Interruption<'_>, ground: Ground<'_>, job: Job<'_>) -> Result<Resumed, Diagnostic> {
    let Ground { change, old, cleared, .. } = ground;
    let graph = change.new;
    let done = walkable(graph, &change.cleaned_by(cleared))?;
    let mut dirty = vec![true; graph.edge_count()];
    for clear in &done {
        dirty[clear.edge] = false;
    }
    let board = DraftBoard::new(graph, &dirty, dirty.clone(), &[]);

    let mut stands = Vec::new();
    for (name, place) in ground.stands.into_iter().filter(|(name, _)| !stop.without.contains(name))
    {
        stands.push((name.clone(), standing_place(change, cleared, &dirty, &name, place)?));
    }
    let crew = job.solving.crew.unwrap_or(stands.len() as u32);
    let mut notes = Vec::from_iter(leave_out(&mut stands, crew, &board, stop.finished));
    check_ground(&board, &stands, &dirty)?;
    let places = Places::of(graph);
    let whereabouts = stands.iter().map(|(name, v)| format!("{name} at {}", places.name(*v)));
    let whereabouts = whereabouts.collect::<Vec<_>>().join(", ");
    notes
        .push(Diagnostic::remark(Code::Reading, format!("the new cards start with {whereabouts}")));

    let is_dirty = |clear: Clear| change.along(clear).iter().any(|it| dirty[it.edge]);
    let (doors, unkept) = unfinished_posts(change, old, is_dirty);
    notes.extend(unkept_warning(change.old, &unkept));
    let mut hint = change.along_all(old.clears());
    hint.retain(|clear| dirty[clear.edge]);
    let underway = Underway {
        graph,
        opening: Agenda {
            done: done.clone(),
            stands: stands.iter().map(|&(_, place)| place).collect(),
            assignments: doors.iter().copied().map(Assignment::Post).collect(),
        },
        dirty: &dirty,
        agents: crew,
        reserved: 0,
        hint: (hint.len() + done.len() == graph.edge_count()).then_some(hint),
    };
    let order = underway.order(&SolveOptions { crew: Some(crew), ..job.solving.clone() })?;

    let unfold = job.solving.unfold;
    let mut statements = write_clears(DraftBoard::whole(graph), &done, unfold).bare;
    let standing = stands.into_iter().map(|(name, v)| (name, Expr::vertex(&graph.names, v)));
    let blank = || Statement::new(Kind::Blank);
    statements.extend([blank(), Statement::resume(standing.collect()), blank()]);
    let rest = write_clears(board, &order, unfold);
    match act_on(graph, Verb::Guard, doors) {
        Some(watch) => statements.push(watch.with_block(rest.bare)),
        None => statements.extend(rest.with_blank_headings()),
    }
    Ok(Resumed { statements, crew, notes })
}

/// The clears in an order that starts each on clean ground or at an entrance. It differs from theirs
/// only if an edge is gone by which the crew came.
fn walkable(graph: &Graph, clears: &[Clear]) -> Result<Vec<Clear>, Diagnostic> {
    let mut is_reached = vec![false; graph.vertex_count()];
    for &entrance in graph.entrances() {
        is_reached[entrance] = true;
    }
    let mut is_waiting = vec![false; graph.edge_count()];
    let mut order = Vec::with_capacity(clears.len());
    for &clear in clears {
        let way = [clear, clear.reversed()].into_iter().find(|way| is_reached[way.from]);
        is_waiting[clear.edge] = way.is_none();
        let mut to_do = Vec::from_iter(way);
        while let Some(next) = to_do.pop() {
            order.push(next);
            if std::mem::replace(&mut is_reached[next.to], true) {
                continue;
            }
            for link in graph.links(next.to) {
                if std::mem::take(&mut is_waiting[link.edge]) {
                    to_do.push(Clear { from: next.to, to: link.to, edge: link.edge });
                }
            }
        }
    }
    match clears.iter().find(|clear| is_waiting[clear.edge]) {
        Some(clear) => Err(cut_off(&format!("the clean edge {}", graph.show_edge(clear.edge)))),
        None => Ok(order),
    }
}

fn cut_off(what: &str) -> Diagnostic {
    Diagnostic::error(
        Code::Unreachable,
        format!("in the new graph, no clean way joins {what} to an entrance"),
    )
    .help("keep the blocked edge in the graph, or give an `--entrance` beyond it as well")
}

/// Someone in the middle of a passage that is now in one piece goes to its clean end.
fn standing_place(
    change: &Change<'_>,
    cleared: &[Clear],
    dirty: &[bool],
    name: &str,
    place: Vertex,
) -> Result<Vertex, Diagnostic> {
    let graph = change.new;
    let is_reached = |v: &Vertex| {
        graph.entrances().contains(v) || graph.links(*v).iter().any(|link| !dirty[link.edge])
    };
    let clean_end = || {
        let way_in = cleared.iter().find(|it| it.to == place && change.old.is_waypoint(place))?;
        Some(change.along(*way_in).first()?.from)
    };
    let found = change.vertex(place).or_else(clean_end).filter(is_reached);
    found.ok_or_else(|| cut_off(&format!("{name}, at {},", Places::of(change.old).name(place))))
}

/// Leaves out agents until the crew is small enough, and says whom. Those who were not cited go first,
/// and then the last in the alphabet who do not hold a vertex alone.
fn leave_out(
    stands: &mut Vec<(String, Vertex)>,
    crew: u32,
    board: &DraftBoard<'_>,
    finished: &[Citation],
) -> Option<Diagnostic> {
    let mut left_out = Vec::new();
    while stands.len() > crew as usize {
        let dispensable = |&index: &usize| {
            let (name, place) = &stands[index];
            let is_alone = stands.iter().filter(|(_, other)| other == place).count() == 1;
            let is_cited = finished.iter().any(|order| order.agent == *name);
            (!is_cited, !(is_alone && board.has_guard(*place)), index)
        };
        let index = (0..stands.len()).max_by_key(dispensable)?;
        left_out.insert(0, stands.remove(index).0);
    }
    (!left_out.is_empty()).then(|| {
        let message =
            format!("the crew is smaller, so it goes on without {}", list(left_out.into_iter()));
        Diagnostic::remark(Code::Reading, message)
            .help("say who has dropped out with `--without NAME`")
    })
}

fn check_ground(
    board: &DraftBoard<'_>,
    stands: &[(String, Vertex)],
    dirty: &[bool],
) -> Result<(), Diagnostic> {
    let graph = board.graph;
    if stands.is_empty() {
        return Err(Diagnostic::error(Code::Usage, "nobody is left to go on"));
    }
    let is_open = |&v: &Vertex| board.has_guard(v) && stands.iter().all(|&(_, place)| place != v);
    let Some(open) = graph.names.in_order().find(is_open) else { return Ok(()) };
    let way_in = graph.links(open).iter().find(|link| dirty[link.edge]).expect("it has dirt");
    let message = format!(
        "the ground cannot be held: nobody stands at {}, where the dirty edge {} meets clean ones",
        graph.names.show(open),
        graph.show_edge(way_in.edge)
    );
    Err(Diagnostic::error(Code::Leak, message)
        .help("what was swept may be dirty again, so plan afresh, without `--after`"))
}

/// The vertices that the old plan guards for a block which is not finished yet: the new graph's
/// entrances, which stay watched, and the old graph's others.
fn unfinished_posts(
    change: &Change<'_>,
    old: &Agenda,
    is_dirty: impl Fn(Clear) -> bool,
) -> (Vec<Vertex>, Vec<Vertex>) {
    let mut dirty_clears = 0;
    let mut open = Vec::new();
    let mut doors = Vec::new();
    let mut others = Vec::new();
    for &assignment in &old.assignments {
        match assignment {
            Assignment::Clear(clear) => dirty_clears += usize::from(is_dirty(clear)),
            Assignment::Post(_) => open.push(dirty_clears),
            Assignment::EndPost(v) if open.pop() < Some(dirty_clears) => {
                match change.vertex(v).filter(|v| change.new.entrances().contains(v)) {
                    Some(door) => doors.push(door),
                    None => others.push(v),
                }
            }
            Assignment::EndPost(_) => {}
        }
    }
    for (graph, vertices) in [(change.new, &mut doors), (change.old, &mut others)] {
        graph.names.sort(vertices);
        vertices.dedup();
    }
    (doors, others)
}

fn unkept_warning(graph: &Graph, posts: &[Vertex]) -> Option<Diagnostic> {
    (!posts.is_empty()).then(|| {
        let places = Places::of(graph);
        let message = format!(
            "the new plan keeps no guard at {} to the end of its unfinished block",
            list(posts.iter().map(|&v| places.name(v)))
        );
        Diagnostic::warning(Code::SetAside, message)
            .note("someone stands there only while it parts clean passages from dirty ones")
            .help("to keep it, write the `guard` with its block again below `resume`")
    })
}
