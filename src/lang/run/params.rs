//! The values that `--set` gives to `param` lines.

use super::environment::Environment;
use super::literal::{bare_word, label_of};
use super::value::Value;
use crate::diagnostic::words::{clip, list, nearest};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::lang::syntax::scanner::Label;
use crate::lang::syntax::{Expr, Kind, Op, Plan, Statement, Term, Word};

/// An error for the first name that no `param` line of the plan has.
pub(crate) fn check_param_names(
    plan: &Plan,
    params: &[(String, String)],
) -> Result<(), Diagnostic> {
    if params.is_empty() {
        return Ok(());
    }
    let lines = plan.statements.iter().filter(|line| matches!(line.kind, Kind::Param(_)));
    let known: Vec<&str> = lines.map(|line| &*line.binders()[0].name).collect();
    let Some((name, _)) = params.iter().find(|(name, _)| !known.contains(&name.as_str())) else {
        return Ok(());
    };
    let plan_name = plan.sources.main().map_or("the plan", |main| &main.name);
    let error =
        Diagnostic::error(Code::Usage, format!("{plan_name} has no `param {}` to set", clip(name)));
    Err(match nearest(name, known.iter().copied()) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None if known.is_empty() => {
            error.help(format!("declare it there, as in `param {} = 4`", clip(name)))
        }
        None => error
            .help(format!("it has {}", list(known.iter().map(|name| format!("`{}`", clip(name)))))),
    })
}

/// The value of `text`, which is given for the `param` on `line`. Text that is no constant of the
/// language is taken as the name of a vertex, since a shell has eaten its quotes.
pub(super) fn given_value(
    environment: &Environment<'_>,
    text: &str,
    line: &Statement,
) -> Result<Value, Diagnostic> {
    let parsed = Plan::parse("", &format!("let given = {text}")).ok();
    let expr = match parsed.as_ref().map(|plan| &plan.statements[..]) {
        Some([only]) => only.values().next(),
        _ => None,
    };
    let value = expr.and_then(|expr| constant(environment, expr, line.span).transpose());
    let value = value.unwrap_or_else(|| environment.labelled_value(Label::Quoted(text), line.span));
    value.map_err(|error| {
        if error.kind() == Code::Endless {
            return error;
        }
        let name = clip(&line.binders()[0].name);
        let message =
            format!("`{name}` is set to `{}`, which is no number, list or vertex", clip(text));
        environment
            .error(Code::Usage, line.span, message)
            .help(format!("write it as in `--set {name}=7` or `--set '{name}=[1, 2]'`"))
    })
}

/// `None` if the expression is more than numbers, names, and lists, tuples, ranges or paths of those.
fn constant(
    environment: &Environment<'_>,
    expr: &Expr,
    span: Span,
) -> Result<Option<Value>, Diagnostic> {
    let all = |parts: &mut dyn Iterator<Item = &Expr>| -> Result<Option<Vec<Value>>, Diagnostic> {
        parts.map(|part| constant(environment, part, span)).collect()
    };
    if let Term::Name(name, _) = &expr.kind
        && let Some(word @ (Word::True | Word::False)) =
            bare_word(name, environment.target, environment.names)
    {
        return Ok(Some(Value::Truth(word == Word::True)));
    }
    let value = match &expr.kind {
        Term::Decimal(text) => text.parse().ok().map(|real| environment.real(real, span)),
        Term::Negate(inner) => constant(environment, inner, span)?
            .map(|value| environment.negate((&value, span), span)),
        Term::List(parts) => {
            all(&mut parts.iter())?.map(|items| environment.flatten(items.into_iter(), span))
        }
        Term::Tuple(parts) => all(&mut parts.iter())?.map(|items| Ok(Value::tuple(items))),
        Term::Path(stops) => all(&mut stops.iter())?.map(|stops| {
            let mut path = Vec::new();
            stops.iter().try_for_each(|stop| environment.spread(stop, span, &mut path))?;
            Ok(Value::path(&path))
        }),
        Term::Chain(chain) if chain.1[0].0 == Op::Range => {
            let ends = all(&mut [&chain.0, &chain.1[0].1].into_iter())?;
            ends.map(|ends| environment.apply(Op::Range, (&ends[0], span), (&ends[1], span)))
        }
        _ => label_of(expr).map(|label| environment.labelled_value(label, span)),
    };
    value.transpose()
}
