//! Turns a valid judge output back into a plan that costs no more.

use crate::contest::{Answer, Instance};
use crate::lang::syntax::{Kind, Plan, Statement};

pub(crate) fn lift(instance: &Instance, answers: &[Answer]) -> Plan {
    let target = instance.target;
    let cost: u128 = answers.iter().map(Answer::cost).sum();
    let heading = format!("lifted from a judge output: {}", target.cost_words(cost));
    let mut statements = vec![Statement::comment(&heading), Statement::new(Kind::Target(target))];
    for (number, (case, answer)) in (1..).zip(instance.cases().zip(answers)) {
        let mut body = case.lift(answer);
        let budget = target.is_search().then(|| Statement::agents(answer.cost() as u32));
        if answers.len() > 1 {
            body.splice(0..0, budget);
            body = vec![Statement::new(Kind::Case(number)).with_block(body)];
        } else {
            statements.extend(budget);
        }
        if !body.is_empty() {
            statements.push(Statement::new(Kind::Blank));
        }
        statements.append(&mut body);
    }
    Plan::of(statements)
}

/// A shape may depend on its plan's values, so its edges are written out.
pub(crate) fn written_out(instance: &Instance) -> Option<Statement> {
    let graph = instance.case(0).graph()?;
    let lone = graph.vertices().filter(|&v| graph.degree(v) == 0).map(|v| graph.names.show(v));
    let items: Vec<String> = graph.edges().map(|edge| graph.show_edge(edge)).chain(lone).collect();
    Plan::parse("", &format!("graph {{ {} }}", items.join(", "))).ok()?.statements.pop()
}
