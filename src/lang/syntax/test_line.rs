//! Reads a `test` line, and lists the values that it gives a `param`.

use std::ops::RangeInclusive;

use super::ast::{Expectation, Expr, Kind, Term, Test, TestGraphs, Varied};
use super::grammar::{Phrase, Rule, part};
use super::lexical;
use super::plan::Plan;
use super::reader::Reader;
use super::vocabulary::Op;
use super::wrap::Head;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;

impl Varied {
    /// Each value as `--set` would take it. There is at least one.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn values(&self) -> Vec<String> {
        texts(&runs(&self.written).expect("the parser has checked the values"))
    }

    /// Refuses what looks like one value of a `param` that is a list, since it would be taken apart.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn check_against(&self, plan: &Plan) -> Result<(), Diagnostic> {
        let default = plan.statements.iter().find_map(|line| match &line.kind {
            Kind::Param(param) if param.0.name == self.name => Some(&param.1),
            _ => None,
        });
        let is_list = matches!(self.written.kind, Term::List(_));
        if !is_list || default.is_none_or(|default| levels(default) != levels(&self.written)) {
            return Ok(());
        }
        let name = clip(&self.name);
        let message = format!("`{name}` is a list, but each item of this one would be tried alone");
        Err(Diagnostic::error(Code::Type, message)
            .label(&plan.sources, self.written.span, "")
            .help(format!("list the lists to try, as in `{name} = [[…], […]]`")))
    }
}

/// The values of `3..8`, `[2, 5]`, `2, 5` or `7`, each as `--set` would take it. As there, a text that
/// is no value of the language is the name of a vertex. An error has no place.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn varied_values(text: &str) -> Result<Vec<String>, Diagnostic> {
    let parsed = Plan::parse("", &format!("let values = [{text}]")).ok();
    let list = match parsed.as_ref().map(|plan| &plan.statements[..]) {
        Some([only]) => only.values().next(),
        _ => None,
    };
    // The text may have had brackets of its own.
    let list = list.map(|list| match &list.kind {
        Term::List(parts) if parts.len() == 1 => &parts[0],
        _ => list,
    });
    match list {
        Some(list) => runs(list).map(|runs| texts(&runs)),
        None if text.contains("..") => Err(not_constant()),
        None => Ok(vec![text.to_owned()]),
    }
}

/// How many lists or tuples lie inside each other at the start of a value.
fn levels(value: &Expr) -> usize {
    match &value.kind {
        Term::List(parts) | Term::Tuple(parts) => 1 + parts.first().map_or(1, levels),
        _ => 0,
    }
}

/// Some of the values, in order.
enum Run<'e> {
    Range(RangeInclusive<i64>),
    One(&'e Expr),
}

fn runs(written: &Expr) -> Result<Vec<Run<'_>>, Diagnostic> {
    let mut runs = Vec::new();
    let items = match &written.kind {
        Term::List(items) => items,
        _ => std::slice::from_ref(written),
    };
    for item in items {
        runs.push(run(item).ok_or_else(not_constant)?);
    }
    let length = |run: &Run<'_>| match run {
        Run::Range(range) => (i128::from(*range.end()) - i128::from(*range.start()) + 1).max(0),
        Run::One(_) => 1,
    };
    let count: i128 = runs.iter().map(length).sum();
    if count == 0 {
        return Err(Diagnostic::error(Code::EmptyRange, "this gives no values to try")
            .help("a range only counts up, as `3..8` does"));
    }
    if count > limits::VARIED_VALUES as i128 {
        let message = format!("this passes the limit of {} values", limits::VARIED_VALUES);
        return Err(Diagnostic::error(Code::Limit, message));
    }
    Ok(runs)
}

fn not_constant() -> Diagnostic {
    Diagnostic::error(Code::Type, "the values to try must be written out")
        .note(
            "for values that depend on another, try them all and add a line such as `assume k < n`",
        )
        .help("give a range such as `3..8`, a list such as `[2, 5]`, or one value")
}

/// A list among the values is one of them.
fn run(item: &Expr) -> Option<Run<'_>> {
    match &item.kind {
        Term::Chain(chain) if chain.1[0].0 == Op::Range => {
            Some(Run::Range(integer(&chain.0)?..=integer(&chain.1[0].1)?))
        }
        _ => is_constant(item).then_some(Run::One(item)),
    }
}

fn integer(written: &Expr) -> Option<i64> {
    match &written.kind {
        Term::Number(number) => Some(*number),
        Term::Negate(inner) => integer(inner)?.checked_neg(),
        _ => None,
    }
}

/// Whether `--set` would take it.
fn is_constant(written: &Expr) -> bool {
    let mut is_constant = true;
    written.visit(&mut |part| {
        is_constant &= match &part.kind {
            Term::Number(_) | Term::Decimal(_) | Term::Name(..) | Term::Quoted(_) => true,
            Term::Negate(_) | Term::List(_) | Term::Tuple(_) | Term::Path(_) => true,
            Term::Chain(chain) => chain.1[0].0 == Op::Range,
            _ => false,
        };
    });
    is_constant
}

fn texts(runs: &[Run<'_>]) -> Vec<String> {
    let mut texts = Vec::new();
    for run in runs {
        match run {
            Run::Range(range) => texts.extend(range.clone().map(|number| number.to_string())),
            Run::One(value) => {
                let mut head = Head::default();
                head.value(value);
                texts.push(head.text);
            }
        }
    }
    texts
}

impl<'t> Reader<'t> {
    pub(super) fn test(
        &mut self,
        parts: impl Iterator<Item = Phrase<'t>>,
    ) -> Result<Test, Diagnostic> {
        let mut test = Test::default();
        for node in parts {
            let span = self.span_of(&node);
            let repeated = match node.as_rule() {
                Rule::varied => {
                    let varied = self.varied(node.clone())?;
                    let is_repeated = test.varied.iter().any(|other| other.name == varied.name);
                    let message = format!("`{}` is given twice", clip(&varied.name));
                    test.varied.push(varied);
                    is_repeated.then_some(message)
                }
                Rule::test_files | Rule::test_family => {
                    let earlier = test.graphs.replace((self.test_graphs(node.clone())?, span));
                    earlier.map(|_| "a `test` line takes one `graph` or one `on`".to_owned())
                }
                _ => {
                    let earlier = test.expectation.replace((self.expectation(node.clone())?, span));
                    earlier.map(|_| "a `test` line takes one `expect`".to_owned())
                }
            };
            if let Some(message) = repeated {
                let error = self.error_at(&node, Code::Duplicate, message);
                return Err(error.help("write another `test` line for it"));
            }
        }
        Ok(test)
    }

    fn varied(&mut self, node: Phrase<'t>) -> Result<Varied, Diagnostic> {
        let mut parts = node.into_inner().filter(|part| part.as_rule() != Rule::equals);
        let name = part(&mut parts);
        let value = part(&mut parts);
        let range = self.range(&value);
        let written = self.value(value)?;
        runs(&written).map_err(|error| error.at(self.source, range, ""))?;
        Ok(Varied { name: name.as_str().into(), span: self.span_of(&name), written })
    }

    fn test_graphs(&self, node: Phrase<'t>) -> Result<TestGraphs, Diagnostic> {
        let mut parts = node.into_inner();
        let first = part(&mut parts);
        if first.as_rule() == Rule::quoted {
            return Ok(TestGraphs::Files(lexical::unquote(first.as_str())));
        }
        let up_to = parts.next_back().map(|number| self.integer(&number)).transpose()?;
        Ok(TestGraphs::Family { name: first.as_str().into(), up_to })
    }

    fn expectation(&self, node: Phrase<'t>) -> Result<Expectation, Diagnostic> {
        Ok(match node.as_rule() {
            Rule::expect_best => Expectation::Optimal,
            Rule::expect_agents => {
                Expectation::Agents(self.integer(&part(&mut node.into_inner()))?)
            }
            _ => Expectation::Error(part(&mut node.into_inner()).as_str().into()),
        })
    }
}
