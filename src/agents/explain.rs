//! The errors of a search plan: the rules' fault, the statements that led to it, and edits that may
//! fix it. The edits are guesses. `pipeline` tries them, and shows only one that works.

use std::collections::HashMap;

use super::allocator::{Allocator, Breakpoint};
use crate::diagnostic::words::{count, list};
use crate::diagnostic::{Code, Diagnostic, Edit, Span};
use crate::graph::{Vertex, is_plain_name};
use crate::rules::{Action, Illegal, Leak, Unsearched};

/// The most statements with busy guards that get a label of their own.
const LABELLED_POSTERS: usize = 6;
/// The most vertices that a proposed statement names. A longer one is no help to read.
const PROPOSED_VERTICES: usize = 10;
/// The most vertices of a cycle at which a guard is tried.
const TRIED_CUTS: usize = 3;

impl Allocator<'_> {
    fn show(&self, v: Vertex) -> String {
        self.graph.names.show(v)
    }

    /// The vertices as a plan writes them, with `link` between them.
    fn write(&self, vertices: &[Vertex], link: &str) -> String {
        let words: Vec<String> = vertices.iter().map(|&v| self.graph.names.written(v)).collect();
        words.join(link)
    }

    /// Empty if the plan has no text.
    fn text_of(&self, span: Span) -> &str {
        self.setting.sources.locate(span).map_or("", |(source, range)| &source.text[range])
    }

    /// The edit that puts a new statement before the one that is running.
    fn add_before(&self, statement: &str) -> Edit {
        Edit::insert_before(self.setting.sources, self.statement, statement)
    }

    /// The edit that writes `text` in place of a part of the running statement.
    fn rewrite(&self, part: Span, text: String, help: String) -> Edit {
        Edit::new(help, part, text).clearing(self.statement)
    }

    #[cold]
    pub(super) fn illegal(&self, why: Illegal) -> Diagnostic {
        let error = why.diagnostic(self.graph).label(self.setting.sources, self.part, "");
        match why {
            Illegal::NoEdge(from, to) => {
                let error = error.help("name each vertex on the way; the query `path` finds a way");
                if self.text_of(self.part) != self.write(&[from, to], " -> ") {
                    return error;
                }
                let query = format!("path({})", self.write(&[from, to], ", "));
                let help = format!("name each vertex on the way, or let `{query}` find them");
                error.propose(self.rewrite(self.part, query, help))
            }
            Illegal::NoAgent(v) => error
                .help("a raw step needs an agent of your own, which `land` gives")
                .propose(self.add_before(&format!("land {}", self.write(&[v], "")))),
            Illegal::AddedOffEntrance(_) | Illegal::RemovedOffEntrance(_) => error.help(
                "`land` and `recall` are single steps; for `guard` and `sweep`, agents walk in by themselves",
            ),
        }
    }

    /// A raw step needs an agent on `v`, and there is none or only a guard.
    #[cold]
    pub(super) fn no_raw_agent(&self, v: Vertex) -> Diagnostic {
        if !self.roles.has_guard(v) {
            return self.illegal(Illegal::NoAgent(v));
        }
        let written = self.write(&[v], "");
        Diagnostic::error(Code::NoAgent, format!("the only agent on {} is a guard", self.show(v)))
            .label(self.setting.sources, self.part, "")
            .label(self.setting.sources, self.poster(v), "posted here")
            .help("a raw step takes an agent of your own or a spare, and never a guard")
            .propose(self.add_before(&format!("land {written}")))
            .propose(self.add_before(&format!("release {written}")))
    }

    fn last_leak(&self) -> Leak {
        Leak::after(&self.board, self.steps[self.steps.len() - 1])
    }

    fn show_dirty_edge(&self, leak: &Leak) -> String {
        format!("{} -- {}", self.show(leak.at), self.show(leak.source()))
    }

    /// A walker, or one of the author's agents, has left a vertex empty.
    #[cold]
    pub(super) fn walked_away(&self) -> Diagnostic {
        let leak = self.last_leak();
        let verb = match self.steps[self.steps.len() - 1].action() {
            Action::Recall(_) => "is recalled",
            _ => "leaves",
        };
        let label = format!(
            "the only agent on {} {verb} here, while {} is dirty",
            self.show(leak.at),
            self.show_dirty_edge(&leak)
        );
        let error = leak.diagnostic(self.graph).label(self.setting.sources, self.part, label);
        self.with_leak_fixes(error, &leak, self.part)
    }

    /// A spare, whose job ended at `job`, has been recalled from between clean and dirty edges.
    #[cold]
    pub(super) fn recalled(&self, job: Span) -> Diagnostic {
        let leak = self.last_leak();
        let at = self.show(leak.at);
        let edge = self.show_dirty_edge(&leak);
        let recall = format!("this recalls the spare agent on {at}, while {edge} is dirty");
        let error = (leak.diagnostic(self.graph))
            .label(self.setting.sources, self.statement, recall)
            .label(self.setting.sources, job, format!("the job of the agent on {at} ends here"));
        self.with_leak_fixes(error, &leak, job)
    }

    /// `naming` is the text that named the vertex that was left, so that an edit can use the same word.
    fn with_leak_fixes(&self, mut error: Diagnostic, leak: &Leak, naming: Span) -> Diagnostic {
        error = self.note_kept_passage(error, [leak.source()]);
        error = error.help(format!(
            "an agent must stay on {} until its last dirty edge is cleaned",
            self.show(leak.at)
        ));

        let literal = self.write(&[leak.at], "");
        let word = self.text_of(naming).split("->").next().unwrap_or_default().trim();
        if is_plain_name(word) && word != literal {
            error = error.propose(self.add_before(&format!("guard {word}")));
        }
        // `sweep e`, with an edge in a variable, is often meant for all that lies beyond the edge.
        if let Some(edge) = self.text_of(self.statement).strip_prefix("sweep ")
            && is_plain_name(edge)
        {
            let whole = format!("sweep subtree {edge}");
            let help = format!("write `{whole}`, to clean all that lies beyond that edge");
            error = error.propose(self.rewrite(self.statement, whole, help));
        }
        error.propose(self.add_before(&format!("guard {literal}")))
    }

    /// A sweep has leaked on leaving the stop at index `leak`. It may leak further on too.
    #[cold]
    pub(super) fn propose_guards_along(
        &self,
        mut error: Diagnostic,
        path: &[Vertex],
        leak: usize,
    ) -> Diagnostic {
        let has_side_dirt = |v: Vertex| self.board.dirty_at(v) > 2 && !self.is_guarded(v);
        let mut junctions = vec![leak];
        junctions.extend((leak + 1..path.len() - 1).filter(|&stop| has_side_dirt(path[stop])));
        if (2..=PROPOSED_VERTICES).contains(&junctions.len()) {
            let guarded: Vec<Vertex> = junctions.iter().map(|&stop| path[stop]).collect();
            error =
                error.propose(self.add_before(&format!("guard {}", self.write(&guarded, ", "))));
        }

        // With entrances a guard cannot go ahead of the sweep, so the sweep must stop to post it.
        let sweep = |stops: &[Vertex]| format!("sweep {}", self.write(stops, " -> "));
        let is_short = path.len() <= PROPOSED_VERTICES;
        if !self.has_entrances || !is_short || self.text_of(self.statement) != sweep(path) {
            return error;
        }
        let mut statements = Vec::new();
        let mut start = 0;
        for stop in junctions {
            if stop > start {
                statements.push(sweep(&path[start..=stop]));
            }
            statements.push(format!("guard {}", self.write(&[path[stop]], "")));
            start = stop;
        }
        statements.push(sweep(&path[start..]));
        let in_stages = statements.join("; ");
        let help = format!("leave a guard on the way: write `{in_stages}`");
        error.propose(self.rewrite(self.statement, in_stages, help))
    }

    /// Where dirt may return, a plan that runs out of fuel has often been cleaning in circles.
    pub(super) fn note_leaks(&self, error: Diagnostic) -> Diagnostic {
        if error.kind() != Code::Endless || self.leaks == 0 {
            return error;
        }
        let times = count(self.leaks, "time");
        let error = error.note(format!("dirt came back {times}"));
        error.help("a guard is probably missing: `--target arm` stops at the first leak")
    }

    #[cold]
    pub(super) fn unfinished(&self, left: &Unsearched, end: Span) -> Diagnostic {
        let sources = self.setting.sources;
        let mut error = left.diagnostic(self.graph).label(sources, end, "the plan ends here");
        let Unsearched::Edges(edges) = left else { return error };
        error = self.note_kept_passage(error, edges.iter().flat_map(|&e| self.graph.ends()[e]));
        error = error.help("sweep the rest, or let `dragnet solve --from` finish this plan");
        if let [only] = edges[..] {
            let mut ends = self.graph.ends()[only];
            ends.sort_by_key(|&v| (self.board.agents_on(v) == 0, self.graph.names.rank(v)));
            let [near, far] = ends;
            let sweep = |path: [Vertex; 2]| format!("sweep {}", self.write(&path, " -> "));
            error = error
                .propose(Edit::append(sources, &sweep([near, far])))
                .propose(Edit::append(sources, &sweep([far, near])))
                .propose(Edit::append(
                    sources,
                    &format!("sweep around {}", self.write(&[near], "")),
                ));
        }
        error
    }

    /// Adds a note if a vertex at fault is a waypoint, which the user's own file does not list.
    fn note_kept_passage(
        &self,
        error: Diagnostic,
        vertices: impl IntoIterator<Item = Vertex>,
    ) -> Diagnostic {
        let Some(waypoint) = vertices.into_iter().find(|&v| self.graph.is_waypoint(v)) else {
            return error;
        };
        let passage = match self.graph.kept_repeat(self.graph.links(waypoint)[0].edge) {
            Some([a, b]) if a == b => format!("a loop at {}", self.show(a)),
            Some([a, b]) => {
                format!("a parallel passage between {} and {}", self.show(a), self.show(b))
            }
            None => return error,
        };
        let why =
            format!("{} lies on {passage}, which is kept and must be swept", self.show(waypoint));
        error.note(why).note(
            "if it is no real passage, merge it:\n\
             give `--repeats merge`, or end the `graph` line with `, repeats merge`",
        )
    }

    /// An agent has just been added to `v`, over the budget or at the peak that was asked for.
    #[cold]
    pub(super) fn too_many(&self, v: Vertex) -> Diagnostic {
        let sources = self.setting.sources;
        let agents = self.board.agents();
        let verb = if self.has_entrances { "comes in by" } else { "lands on" };
        let arrival = format!("agent {agents} {verb} {}", self.show(v));
        let needed = count(agents, "agent");

        let is_about_peak = matches!(self.setting.breakpoint, Breakpoint::Peak(_));
        let Some(budget) = self.budget.filter(|_| !is_about_peak) else {
            let message = format!("the peak of {needed} is first reached here");
            let note = Diagnostic::remark(Code::Peak, message).label(sources, self.part, arrival);
            return self.with_busy_agents(note, v);
        };
        let message = format!("this needs {needed}, and the budget is {}", budget.agents);
        let error = Diagnostic::error(Code::OverBudget, message).label(sources, self.part, arrival);
        let error = self.with_busy_agents(error, v).label(sources, budget.span, "the budget");

        let occupied = self.graph.vertices().filter(|&w| self.board.agents_on(w) > 0);
        let nearby = occupied.flat_map(|w| self.graph.links(w)).map(|link| link.to);
        self.note_kept_passage(error, nearby)
    }

    /// Shows where all agents stand but the one that has just come to `newest`.
    fn with_busy_agents(&self, mut error: Diagnostic, newest: Vertex) -> Diagnostic {
        let names = &self.graph.names;
        let others_on = |v: Vertex| self.board.agents_on(v) - u32::from(v == newest);
        let busy: Vec<Vertex> = names.in_order().filter(|&v| others_on(v) > 0).collect();

        let mut posters: Vec<(Span, Vec<Vertex>)> = Vec::new();
        for &v in &busy {
            let poster = self.poster(v);
            if !self.is_guarded(v) || poster == self.part {
                continue;
            }
            if let Some((_, guarded)) = posters.iter_mut().find(|(known, _)| *known == poster) {
                guarded.push(v);
            } else if posters.len() < LABELLED_POSTERS {
                posters.push((poster, vec![v]));
            }
        }
        let mut shown = 1;
        for (poster, guarded) in &posters {
            let who = if guarded.len() == 1 { "a guard is" } else { "guards are" };
            let label = format!("{who} busy on {}", names.show_list(guarded));
            error = error.label(self.setting.sources, *poster, label);
            shown += guarded.len();
        }
        if shown >= self.board.agents() as usize {
            return error;
        }
        let place = |&v: &Vertex| match others_on(v) {
            1 => names.show(v),
            several => format!("{} (×{several})", names.show(v)),
        };
        error.note(format!("the others stand on {}", list(busy.iter().map(place))))
    }

    #[cold]
    pub(super) fn not_a_tree(&self, cycle: &[Vertex]) -> Diagnostic {
        let shown = self.graph.names.show_path(cycle);
        let message = format!("this region is not a tree: it has the cycle {shown}");
        let mut error = Diagnostic::error(Code::NotATree, message)
            .help("a guard on a cycle cuts it open, and `sweep around` works on any graph");
        error = self.note_kept_passage(error, cycle.iter().copied());
        for &v in cycle[..cycle.len() - 1].iter().take(TRIED_CUTS) {
            let guard = format!("guard {}", self.write(&[v], ""));
            let help = format!("add `{guard}` before this statement, to cut the cycle open");
            error = error.propose(self.add_before(&guard).with_help(help));
        }
        error
    }

    /// No agent can walk to the start of a `sweep`, whose path is written at `written`.
    #[cold]
    pub(super) fn starts_beyond_reach(&self, path: &[Vertex], written: Span) -> Diagnostic {
        let mut error = self.unreachable(path[0], written);
        if path.len() <= PROPOSED_VERTICES && self.text_of(written) == self.write(path, " -> ") {
            let reversed: Vec<Vertex> = path.iter().rev().copied().collect();
            let reversed = self.write(&reversed, " -> ");
            let help = format!("start from the clean side: write `sweep {reversed}`");
            error = error.propose(self.rewrite(written, reversed, help));
        }
        self.with_way_there(error, path[0])
    }

    /// No agent can walk to `v`.
    #[cold]
    pub(super) fn beyond_reach(&self, v: Vertex) -> Diagnostic {
        self.with_way_there(self.unreachable(v, self.part), v)
    }

    fn unreachable(&self, v: Vertex, written: Span) -> Diagnostic {
        let shown = self.show(v);
        Diagnostic::error(Code::Unreachable, format!("no agent can reach {shown} over clean edges"))
            .label(self.setting.sources, written, format!("every edge at {shown} is still dirty"))
            .help("work outward from an entrance, so that each statement starts on clean ground")
    }

    /// Shows where the clean ground ends, and the way from there to `v`.
    fn with_way_there(&self, mut error: Diagnostic, v: Vertex) -> Diagnostic {
        let names = &self.graph.names;
        let Some(way) = self.way_from_clean_ground(v) else {
            let entrances = names.show_list(self.graph.entrances());
            return error
                .note(format!("no edges lead there from {entrances}, where agents come in"));
        };
        let has_dirt = |&w: &Vertex| self.clean_area.is_reached(w) && self.board.dirty_at(w) > 0;
        let ends: Vec<Vertex> = names.in_order().filter(has_dirt).collect();
        error = error.note(if self.board.dirty_edges() == self.graph.edge_count() {
            format!("nothing is clean yet, and agents come in at {}", names.show_list(&ends))
        } else {
            format!("the clean ground ends at {}", names.show_list(&ends))
        });
        error = error.note(format!("the shortest way from there is {}", names.show_path(&way)));
        if way.len() > PROPOSED_VERTICES {
            return error;
        }
        let sweep = format!("sweep {}", self.write(&way, " -> "));
        let around = format!("sweep around {}", self.write(&way[..way.len() - 1], ", "));
        error.propose(self.add_before(&sweep)).propose(self.add_before(&around))
    }

    /// A way with the fewest edges from a vertex that can be walked to, to `target`.
    fn way_from_clean_ground(&self, target: Vertex) -> Option<Vec<Vertex>> {
        let mut toward_target = HashMap::new();
        let mut queue = vec![target];
        let mut next = 0;
        while !self.clean_area.is_reached(*queue.get(next)?) {
            let v = queue[next];
            next += 1;
            for neighbour in self.graph.neighbours(v) {
                if neighbour != target && !toward_target.contains_key(&neighbour) {
                    toward_target.insert(neighbour, v);
                    queue.push(neighbour);
                }
            }
        }
        Some(std::iter::successors(Some(queue[next]), |v| toward_target.get(v).copied()).collect())
    }
}
