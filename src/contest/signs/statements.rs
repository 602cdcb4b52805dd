//! The statements and queries of `signs`.

use std::collections::HashMap;

use super::instance::SignsInstance;
use super::rules::{SignFault, Signposts, least_total};
use crate::contest::answer::Answer;
use crate::contest::case_build::{CaseBuild, Finished, Leftovers};
use crate::diagnostic::{Code, Diagnostic, Edit, Sources, Span};
use crate::graph::{Edge, Vertex};
use crate::lang::run::{Action, BackEnd, Environment, GraphQueries, Question, Value};
use crate::lang::syntax::{Query, Verb, Word};

pub(crate) struct Signer<'p> {
    sources: &'p Sources,
    rooms: &'p SignsInstance,
    queries: GraphQueries<'p>,
    signs: Signposts<'p>,
    /// The statement behind each vertex's sign. Empty for a plan without text.
    signed_by: Vec<Span>,
    is_cut: Vec<bool>,
    cut_by: HashMap<Edge, Span>,
}

impl BackEnd for Signer<'_> {
    fn act(&mut self, environment: &Environment<'_>, action: &Action) -> Result<(), Diagnostic> {
        if action.verb == Verb::Drain {
            for &sink in &action.vertices {
                environment.fuel.spend(self.rooms.tree.links(sink).len())?;
                self.drain(sink, action.span);
            }
            return Ok(());
        }
        let tree = &self.rooms.tree;
        for path in &action.operands {
            if path.places.len() < 2 && path.is_literal {
                let message = "expected an edge or a path, found one vertex";
                let error = environment.error(Code::Type, path.span, message);
                return Err(error.help(format!("write `{} a -> b`", action.verb.words())));
            }
            for place in path.places.start..path.places.end.saturating_sub(1) {
                let [from, to] = [action.vertices[place], action.vertices[place + 1]];
                let hop = action.span_of_hop(place);
                let edge =
                    tree.edge(from, to).ok_or_else(|| environment.no_edge(tree, from, to, hop))?;
                match action.verb {
                    Verb::Cut => self.cut(edge, hop)?,
                    _ => self.sign([from, to], edge, hop, action.span)?,
                }
            }
        }
        Ok(())
    }

    fn answer(&mut self, question: &Question<'_>) -> Result<Value, Diagnostic> {
        let length = match question.query {
            Query::Distance => self.rooms.length_of(&self.queries.path(question)?),
            Query::Length => {
                let (from, to) = question.edge()?;
                self.rooms.length_between(from, to)
            }
            _ => return self.queries.answer(question),
        };
        let length =
            i64::try_from(length).map_err(|_| question.environment.overflow(question.span))?;
        Ok(Value::Integer(length))
    }

    fn vertices(
        &self,
        environment: &Environment<'_>,
        word: Word,
    ) -> Result<Vec<Vertex>, Diagnostic> {
        Ok(match word {
            Word::Homes => self.rooms.homes.to_vec(),
            _ => environment.names.in_order().collect(),
        })
    }
}

impl<'p> Signer<'p> {
    pub fn new(sources: &'p Sources, rooms: &'p SignsInstance) -> Self {
        let labelled = if sources.main().is_some() { rooms.tree.vertex_count() } else { 0 };
        Self {
            sources,
            rooms,
            queries: GraphQueries::new(&rooms.tree),
            signs: Signposts::new(rooms),
            signed_by: vec![Span::default(); labelled],
            is_cut: vec![false; rooms.tree.edge_count()],
            cut_by: HashMap::new(),
        }
    }

    fn signer_of(&self, v: Vertex) -> Span {
        self.signed_by.get(v.index()).copied().unwrap_or_default()
    }

    fn both_cut_and_signed(&self, edge: Edge, hop: Span) -> Diagnostic {
        let edge = self.rooms.tree.show_edge(edge);
        let message = format!("the edge {edge} is cut, and a cut edge takes no sign");
        Diagnostic::error(Code::BadSign, message).label(self.sources, hop, "")
    }

    fn cut(&mut self, edge: Edge, hop: Span) -> Result<(), Diagnostic> {
        let [a, b] = self.rooms.tree.ends()[edge];
        for (from, to) in [(a, b), (b, a)] {
            if self.signs.toward[from] == to {
                let error = self.both_cut_and_signed(edge, hop);
                return Err(error.label(self.sources, self.signer_of(from), "signed here"));
            }
        }
        self.is_cut[edge] = true;
        self.cut_by.insert(edge, hop);
        Ok(())
    }

    /// Paths may merge, so the same sign again is no fault.
    fn sign(
        &mut self,
        [from, to]: [Vertex; 2],
        edge: Edge,
        hop: Span,
        statement: Span,
    ) -> Result<(), Diagnostic> {
        let sources = self.sources;
        if let Some(&cut) = self.cut_by.get(&edge) {
            return Err(self.both_cut_and_signed(edge, hop).label(sources, cut, "cut here"));
        }
        if self.signs.toward[from] == to {
            return Ok(());
        }
        let Err(fault) = self.put(from, to, statement) else { return Ok(()) };
        let error = fault.diagnostic(self.rooms).label(sources, hop, "");
        Err(match fault {
            SignFault::Second { .. } => error
                .label(sources, self.signer_of(from), "its first sign")
                .help("a vertex gets exactly one sign"),
            SignFault::Facing(..) => error
                .label(sources, self.signer_of(to), "the other sign")
                .help("whoever follows them never gets home"),
            _ => error.help("end the path at the home"),
        })
    }

    fn put(&mut self, from: Vertex, to: Vertex, statement: Span) -> Result<(), SignFault> {
        self.signs.put(from, to)?;
        if let Some(signer) = self.signed_by.get_mut(from.index()) {
            *signer = statement;
        }
        Ok(())
    }

    /// Each vertex is signed once in the whole plan, so all drains together take linear time.
    fn drain(&mut self, sink: Vertex, statement: Span) {
        let tree = &self.rooms.tree;
        let mut open = vec![sink];
        while let Some(v) = open.pop() {
            for link in tree.links(v).iter().rev() {
                let reaches =
                    self.signs.needs_sign(link.to) && link.to != sink && !self.is_cut[link.edge];
                // The one refusal left is an edge that already has a sign from its other end.
                if reaches && self.put(link.to, v, statement).is_ok() {
                    open.push(link.to);
                }
            }
        }
    }

    fn unfinished(&self, fault: &SignFault, end: Span) -> Diagnostic {
        let homes = self.rooms.homes.map(|home| self.rooms.tree.names.written(home));
        let drain = format!("drain to {}", homes.join(", "));
        let help =
            format!("`{drain}` signs all that reach a home without crossing a cut or a sign");
        fault
            .diagnostic(self.rooms)
            .label(self.sources, end, "the plan ends here")
            .help("each vertex needs a way home that crosses no cut")
            .propose(Edit::append(self.sources, &drain).with_help(help))
    }

    /// A warning, if other signs cost less.
    fn dearer_than_needed(&self, total: u128, end: Span) -> Option<Diagnostic> {
        // A solver's plan has no text to warn about, and its caller checks the bound.
        self.sources.main()?;
        let least = least_total(self.rooms);
        if total <= least {
            return None;
        }
        let border = self.rooms.tree.names.show_path(&self.rooms.border());
        let message = format!("these signs cost {total}, and the least is {least}");
        let warning = Diagnostic::warning(Code::NotBest, message).label(self.sources, end, "");
        Some(warning.help(format!("the homes' territories should meet at `cut {border}`")))
    }

    /// `error` is what stopped the plan, if anything did, and `end` is its last statement.
    pub fn finish(self, mut error: Option<Diagnostic>, end: Span, is_opening: bool) -> Finished {
        let total = self.signs.total();
        let mut warning = None;
        match &total {
            _ if error.is_some() => {}
            Ok(total) => warning = self.dearer_than_needed(*total, end),
            Err(_) if is_opening => {}
            Err(fault) => error = Some(self.unfinished(fault, end)),
        }
        let build = CaseBuild {
            answer: Answer::Signs { total: total.unwrap_or(0), toward: self.signs.toward },
            origins: (0..).zip(self.signed_by).collect(),
            roster: Default::default(),
            leftovers: Leftovers { search: None, cut: self.is_cut },
        };
        Finished { build, error, warning, leak: None }
    }
}
