//! Finishes a plan from the position that its author's opening leaves.

use super::compile::{Build, build};
use super::summary::cost_and_bound;
use crate::agents::OpeningEnd;
use crate::contest::{Case, CaseBuild, Instance};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::emit::board::DraftBoard;
use crate::emit::comments::{Played, cost_comment, refresh_headings};
use crate::emit::cycles;
use crate::emit::edits::{Edits, extent};
use crate::graph::{Graph, Vertex};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Binding, Expr, Kind, Plan, Statement, Term, Verb};
use crate::solve::{self, Bound, Goal, SolveOptions};

/// The statements to append to `opening`. Their headings are blank until `refresh_comments`.
pub(crate) fn finish(
    opening: &Plan,
    instance: &Instance,
    compiling: &CompileOptions,
    options: &SolveOptions,
) -> Result<Vec<Statement>, Error> {
    if instance.cases().filter_map(Case::graph).any(|graph| !graph.entrances().is_empty()) {
        let error = Diagnostic::error(Code::Usage, "an opening cannot be finished from an entrance")
            .help("leave `--from` out, as the entrance says where the search starts; or leave the entrance out");
        return Err(error.into());
    }
    let built = build(opening, instance, &CompileOptions { opening: true, ..compiling.clone() });
    Error::unless_empty(built.errors)?;

    let cases = instance.cases().zip(&built.cases);
    let ways: Vec<Vec<Way<'_>>> = cases.map(|(case, left)| ways_on(case, left)).collect();
    let goals = ways.iter().flatten().map(Way::goal).collect();
    let mut found = solve::search(goals, options).into_iter();

    let mut statements = Vec::new();
    for (index, ways) in ways.iter().enumerate() {
        let left = &built.cases[index];
        let ways = ways.iter().zip(found.by_ref()).enumerate();
        let rest = match ways.min_by_key(|(_, (_, found))| found.cost) {
            Some((choice, (way, found))) => {
                let why = "with every guard of the opening kept, it needs more agents";
                let note = (choice > 0).then(|| Statement::comment(why));
                note.into_iter().chain(way.write(&found.order, options)).collect()
            }
            None => instance.case(index).finish_by_rule(&left.answer, &left.leftovers.cut),
        };
        if instance.case_count() == 1 {
            statements = rest;
        } else if !rest.is_empty() {
            statements.push(Statement::new(Kind::Case(index as u32 + 1)).with_block(rest));
        }
    }
    let definitions =
        opening.statements.iter().filter(|s| matches!(s.kind, Kind::Let(_) | Kind::Param(_)));
    let variables: Vec<&str> = definitions.flat_map(Statement::binders).map(|b| &*b.name).collect();
    quote_hidden_names(&mut statements, &variables);
    Ok(statements)
}

/// One way to go on from an opening.
struct Way<'g> {
    graph: &'g Graph,
    position: &'g OpeningEnd,
    kept: &'g [Vertex],
    peak: u32,
}

impl<'g> Way<'g> {
    fn goal(&self) -> Goal<'g> {
        Goal::after(self.graph, &self.position.dirty, self.kept, &self.position.raw, self.peak)
    }

    fn write(&self, order: &[Vertex], options: &SolveOptions) -> Vec<Statement> {
        let OpeningEnd { dirty, guards, raw, .. } = self.position;
        let mut board = DraftBoard::new(self.graph, dirty, dirty.clone(), raw);
        for &v in self.kept {
            board.post(v);
        }
        cycles::write_from(board, guards, order, options).with_blank_headings()
    }
}

/// With every guard of the opening kept; and without, if some hold back no dirt yet.
fn ways_on<'g>(case: Case<'g>, left: &'g CaseBuild) -> Vec<Way<'g>> {
    let (Some(graph), Some(position)) = (case.graph(), &left.leftovers.search) else {
        return Vec::new();
    };
    let way = |kept| Way { graph, position, kept, peak: left.answer.cost() as u32 };
    let is_idle = |&v: &Vertex| graph.links(v).iter().all(|link| position.dirty[link.edge]);
    let mut ways = vec![way(&position.guards)];
    if position.guards.iter().any(is_idle) {
        ways.push(way(&[]));
    }
    ways
}

/// The opening's variables would hide vertices of the same name.
fn quote_hidden_names(statements: &mut [Statement], variables: &[&str]) {
    for statement in statements {
        if let Kind::Act(verb, values) = &mut statement.kind
            && *verb != Verb::RouteThrough
        {
            quote_hidden(values, variables);
        }
        if let Some(block) = &mut statement.block {
            quote_hidden_names(&mut block.statements, variables);
        }
    }
}

fn quote_hidden(values: &mut [Expr], variables: &[&str]) {
    for value in values {
        match &mut value.kind {
            Term::Name(name, Binding::Free) if variables.contains(&&**name) => {
                value.kind = Term::Quoted(name.clone());
            }
            Term::Path(stops) => quote_hidden(stops, variables),
            _ => {}
        }
    }
}

/// Makes true again what the solver's comments in a valid plan say of its cost and its paragraphs.
pub(crate) fn refresh_comments(
    plan: &Plan,
    build: &Build<'_>,
    bounds: &[Bound],
    edits: &mut Edits<'_>,
) {
    let instance = build.instance;
    let costs = build.costs();
    let mut refresh = |statements: &[Statement], cases: std::ops::Range<usize>| {
        if let Some(comment) = cost_comment(statements) {
            let standing =
                cost_and_bound(instance.target, &costs[cases.clone()], &bounds[cases.clone()]);
            edits.replace(extent(comment), &format!("# {standing}"));
        }
        if let ([built], Some(graph)) =
            (&build.cases[cases.clone()], instance.case(cases.start).graph())
        {
            let played = Played { graph, steps: built.answer.steps(), origins: &built.origins };
            refresh_headings(statements, &played, edits);
        }
    };
    refresh(&plan.statements, 0..costs.len());
    for statement in &plan.statements {
        if let Kind::Case(number) = statement.kind {
            refresh(statement.body(), number as usize - 1..number as usize);
        }
    }
}
