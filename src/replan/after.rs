//! `--after`: keeps what a crew has done of a plan, and plans the rest from where its agents stand.
//!
//! The new plan sweeps what is clean already, so that it is checked as a whole like any other. Then a
//! `resume` line says who stands where, and the cards start there. The graph may have changed, so the
//! two plans' vertices are matched by their ids.

use super::job::Job;
use super::onward::{Underway, act_on};
use crate::contest::CaseBuild;
use crate::diagnostic::words::list;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::board::DraftBoard;
use crate::emit::connected::write_clears;
use crate::graph::{Graph, Vertex};
use crate::itinerary::{Citation, Itinerary, Pace, Places};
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
        Ok(Self { graph, built, finished, without })
    }
}

pub(super) struct Resumed {
    pub statements: Vec<Statement>,
    pub crew: u32,
    /// What was taken for granted.
    pub notes: Vec<Diagnostic>,
}

/// The old graph and the new.
#[derive(Clone, Copy)]
struct Change<'a> {
    old: &'a Graph,
    new: &'a Graph,
}

impl Change<'_> {
    fn vertex(self, v: Vertex) -> Option<Vertex> {
        self.new.names.by_id(&self.old.names.text(v))
    }

    fn clear(self, ends: [Vertex; 2]) -> Option<Clear> {
        let [from, to] = [self.vertex(ends[0])?, self.vertex(ends[1])?];
        let (old, edge) = (self.old.edge(ends[0], ends[1])?, self.new.edge(from, to)?);
        // Parallel passages are numbered by length, so one may have taken the place of another.
        let may_be_another = self.old.kept_count() + self.new.kept_count() > 0
            && (self.old.length(old) != self.new.length(edge)
                || self.old.title(old) != self.new.title(edge));
        (!may_be_another).then_some(Clear { from, to, edge })
    }
}

/// `graph` is the graph as it is now.
pub(super) fn resumed(
    stop: Interruption<'_>,
    graph: &Graph,
    job: Job<'_>,
) -> Result<Resumed, Diagnostic> {
    let change = Change { old: stop.graph, new: graph };
    let (steps, roster) = (stop.built.answer.steps(), &stop.built.roster);
    let itinerary = Itinerary::of(stop.graph, steps, roster, Pace { speed: 1.0, returns: false })?;
    let headway = itinerary.headway(stop.finished)?;
    let old = roster.agenda(stop.graph, steps);

    let long_done = old.done.iter().map(|clear| [clear.from, clear.to]);
    let done = long_done.chain(headway.cleared).filter_map(|ends| change.clear(ends));
    let done = walkable(graph, &done.collect::<Vec<_>>())?;
    let mut dirty = vec![true; graph.edge_count()];
    for clear in &done {
        dirty[clear.edge] = false;
    }
    let board = DraftBoard::new(graph, &dirty, dirty.clone(), &[]);

    for name in stop.without {
        itinerary.agent_named(name)?;
    }
    let mut stands = Vec::new();
    for (name, place) in headway.stands.into_iter().filter(|(name, _)| !stop.without.contains(name))
    {
        stands.push((name.clone(), standing_place(change, &dirty, &name, place)?));
    }
    let crew = job.solving.crew.unwrap_or(stands.len() as u32);
    let mut notes = Vec::from_iter(leave_out(&mut stands, crew, &board, stop.finished));
    check_ground(&board, &stands, &dirty)?;
    let places = Places::of(graph);
    let whereabouts = stands.iter().map(|(name, v)| format!("{name} at {}", places.name(*v)));
    let whereabouts = whereabouts.collect::<Vec<_>>().join(", ");
    notes
        .push(Diagnostic::remark(Code::Reading, format!("the new cards start with {whereabouts}")));

    let is_dirty = |clear: Clear| change.clear([clear.from, clear.to]).filter(|it| dirty[it.edge]);
    let doors = watched_doors(change, &old, |clear| is_dirty(clear).is_some());
    let hint: Vec<Clear> = old.clears().filter_map(is_dirty).collect();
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

fn standing_place(
    change: Change<'_>,
    dirty: &[bool],
    name: &str,
    place: Vertex,
) -> Result<Vertex, Diagnostic> {
    let graph = change.new;
    let is_reached = |v: &Vertex| {
        graph.entrances().contains(v) || graph.links(*v).iter().any(|link| !dirty[link.edge])
    };
    let found = change.vertex(place).filter(is_reached);
    found.ok_or_else(|| cut_off(&format!("{name}, at {},", change.old.names.show(place))))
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

/// The entrances that the old plan guards for a block which is not finished yet. They stay watched.
fn watched_doors(
    change: Change<'_>,
    old: &Agenda,
    is_dirty: impl Fn(Clear) -> bool,
) -> Vec<Vertex> {
    let mut dirty_clears = 0;
    let mut open = Vec::new();
    let mut doors = Vec::new();
    for &assignment in &old.assignments {
        match assignment {
            Assignment::Clear(clear) => dirty_clears += usize::from(is_dirty(clear)),
            Assignment::Post(_) => open.push(dirty_clears),
            Assignment::EndPost(v) if open.pop() < Some(dirty_clears) => {
                doors.extend(change.vertex(v).filter(|v| change.new.entrances().contains(v)));
            }
            Assignment::EndPost(_) => {}
        }
    }
    change.new.names.sort(&mut doors);
    doors.dedup();
    doors
}
