//! The game by hand. The page keeps the steps, and each job plays them again on the trusted board.

use std::sync::Arc;

use serde_json::{Value, json};

use super::request::{HandStep, PLAN_NAME, Work, refusal};
use super::solving::lifted;
use super::verdict::{bounds_without_search, picture};
use crate::contest::{Answer, Case, Instance};
use crate::diagnostic::words::{count, printable};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::graph::{Graph, Vertex};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Kind, Plan, Statement};
use crate::limits;
use crate::pipeline::bounds::least_costs;
use crate::pipeline::compile::{compile, stated_budget};
use crate::rules::{self, Board, Leak, Rules, Step, Unsearched};
use crate::solve::SolveOptions;
use crate::target::Target;
use crate::view::Subject;
use crate::waste::{Outlook, outlook};

/// A graph that is fit to be played, with the plan that gives it.
struct Game {
    source: Arc<Plan>,
    instance: Instance,
    /// The target that the plan had.
    target: Target,
}

impl Game {
    fn of(work: &Work<'_>) -> Result<Self, Error> {
        let (source, instance) = work.load_graph()?;
        let mut instance = Arc::unwrap_or_clone(instance);
        let (1, Case::Search(graph)) = (instance.case_count(), instance.case(0)) else {
            return Err(refusal("only one graph to search can be played by hand").into());
        };
        if graph.vertex_count() + graph.edge_count() > limits::PLAYGROUND_BOARD {
            let most = limits::PLAYGROUND_BOARD;
            let message = format!("a graph to play by hand has at most {most} vertices and edges");
            return Err(Diagnostic::error(Code::Limit, message).into());
        }
        let target = instance.target;
        // Under this target a game goes on when dirt has come back.
        if graph.entrances().is_empty() {
            instance.target = Target::Lbm;
        }
        Ok(Self { source, instance, target })
    }

    fn graph(&self) -> &Graph {
        self.instance.case(0).graph().expect("a game has a graph")
    }

    fn rules(&self) -> Rules {
        Rules::of(self.instance.target, self.graph())
    }

    fn steps(&self, by_hand: &[HandStep]) -> Result<Vec<Step>, Diagnostic> {
        let vertex = |id: u32| {
            let found = self.graph().vertices().nth(id as usize);
            found.ok_or_else(|| refusal("a step names a vertex that the graph lacks"))
        };
        let step = |ends: &HandStep| match *ends {
            [Some(from), Some(to)] => Ok(Step::slide(vertex(from)?, vertex(to)?)),
            [Some(from), None] => Ok(Step::recall(vertex(from)?)),
            [None, Some(to)] => Ok(Step::land(vertex(to)?)),
            [None, None] => Err(refusal("a step names no vertex")),
        };
        by_hand.iter().map(step).collect()
    }

    /// The board after the steps, and the leak of the last one. Where the rules let no dirt back, a
    /// leak ends the game.
    fn board(&self, steps: &[Step]) -> Result<(Board<'_>, Option<Leak>), Diagnostic> {
        let mut board = Board::under(self.graph(), self.rules());
        let mut leak = None;
        for &step in steps {
            if leak.is_some() && !board.rules().dirt_may_return {
                return Err(refusal("with entrances, dirt may never come back: undo that step"));
            }
            let has_leaked = board.play(step).map_err(|why| why.diagnostic(self.graph()))?;
            leak = has_leaked.then(|| Leak::after(&board, step));
        }
        Ok((board, leak))
    }
}

/// What stays the same during a game.
pub(super) fn board(work: &Work<'_>) -> Result<Value, Error> {
    let game = Game::of(work)?;
    let graph = game.graph();
    let (best, least) = least_costs(&game.instance, &SolveOptions::default())[0];
    let subject = Subject::unanswered(&game.instance);
    Ok(json!({
        "picture": picture(&subject, &bounds_without_search(&game.instance)),
        "names": graph.vertices().map(|v| printable(&graph.names.show(v))).collect::<Value>(),
        "ends": graph.ends().iter().map(|ends| ends.map(Vertex::get).to_vec()).collect::<Value>(),
        "best": best as u32,
        "isProved": best == least,
        "budget": stated_budget(&game.source, &game.instance).unwrap_or(best as u32),
    }))
}

pub(super) fn play(work: &Work<'_>, steps: &[HandStep]) -> Result<Value, Error> {
    let game = Game::of(work)?;
    let graph = game.graph();
    let (board, leak) = game.board(&game.steps(steps)?)?;
    let left = Unsearched::on(&board);
    let leak = leak.map(|leak| {
        json!({
            "words": printable(&leak.headline(graph)),
            "way": leak.way.iter().map(|v| v.get()).collect::<Value>(),
            "spoiled": board.spoiled().iter().map(|(_, edge)| edge.get()).collect::<Value>(),
            "endsGame": !board.rules().dirt_may_return,
        })
    });
    Ok(json!({
        "dirty": graph.edges().map(|edge| u8::from(board.is_dirty(edge))).collect::<Value>(),
        "agents": graph.vertices().map(|v| board.agents_on(v)).collect::<Value>(),
        "peak": board.peak(),
        "leak": leak,
        "left": left.map(|left| printable(&left.describe(graph))),
    }))
}

/// A step that keeps the game within the budget, or why there is none.
pub(super) fn hint(work: &Work<'_>, steps: &[HandStep], budget: u32) -> Result<Value, Error> {
    let game = Game::of(work)?;
    let (board, leak) = game.board(&game.steps(steps)?)?;
    let lost = |why: String| json!({ "outlook": "lost", "why": printable(&why) });
    if leak.is_some() && !board.rules().dirt_may_return {
        return Ok(lost("dirt has come back".to_owned()));
    }
    if board.peak() > budget {
        return Ok(lost(format!("{} have been in use at once", count(board.peak(), "agent"))));
    }
    Ok(match outlook(&board, budget) {
        Outlook::Open(step) => {
            let ends = step.map(|step| [step.leaves(), step.reaches()].map(|v| v.map(Vertex::get)));
            json!({ "outlook": "open", "step": ends })
        }
        Outlook::Lost(reason) if board.rules().dirt_may_return => {
            lost(format!("unless you let dirt back: {}", reason.words(game.graph())))
        }
        Outlook::Lost(reason) => lost(reason.words(game.graph())),
        Outlook::Unknown => json!({ "outlook": "unknown" }),
    })
}

/// A finished game as the text of a plan, which has been compiled.
pub(super) fn lift(work: &Work<'_>, steps: &[HandStep]) -> Result<Value, Error> {
    let mut game = Game::of(work)?;
    let steps = game.steps(steps)?;
    let (agents, fault) = rules::replay(game.graph(), game.rules(), &steps);
    if let Some(fault) = fault {
        return Err(fault.diagnostic(game.graph()).into());
    }
    let (_, fault) = rules::replay(game.graph(), Rules::of(game.target, game.graph()), &steps);
    if fault.is_none() {
        game.instance.target = game.target;
    }
    let mut plan = lifted(&game.source, &game.instance, &[Answer::Search { agents, steps }]);
    plan.statements[0] = Statement::comment("Played by hand.");
    if game.instance.target == game.target && game.source.target().is_none() {
        plan.statements.retain(|statement| !matches!(statement.kind, Kind::Target(_)));
    }
    let text = plan.to_string();
    compile(&Plan::parse(PLAN_NAME, &text)?, &game.instance, &CompileOptions::default())?;
    Ok(text.into())
}
