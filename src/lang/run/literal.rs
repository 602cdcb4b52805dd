//! What bare names and numbers mean, and what to say when they mean nothing.

use crate::diagnostic::words::{clip, list, nearest};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::formats::text::is_odd_space;
use crate::graph::{Names, Vertex, canonical_number};
use crate::lang::syntax::scanner::Label;
use crate::lang::syntax::{Binding, BuiltIn, Expr, Plan, Term, Word, visit};
use crate::target::Target;

/// Names compared with a misspelt one; more would make an error slow.
const MOST_CANDIDATES: usize = 200_000;

/// The word of the language that a bare name stands for, if it is no variable.
pub(crate) fn bare_word(name: &str, target: Target, names: &Names) -> Option<Word> {
    let word = Word::named(name).filter(|word| word.targets().contains(&target))?;
    let is_hidden = word.yields_to_a_vertex() && names.by_word(name).is_some();
    (!is_hidden).then_some(word)
}

/// A number, or a name that is no variable.
#[inline]
pub(super) fn label_of(expr: &Expr) -> Option<Label<'_>> {
    match &expr.kind {
        Term::Number(number) => Some(Label::Number(*number)),
        Term::Name(name, Binding::Free | Binding::Function(_)) => Some(Label::Name(name)),
        Term::Quoted(text) => Some(Label::Quoted(text)),
        _ => None,
    }
}

/// The vertex that a number or a name spells, whether or not a variable hides it.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn literal_vertex(names: &Names, literal: &Expr) -> Option<Vertex> {
    match &literal.kind {
        Term::Name(name, _) => labelled_vertex(names, Label::Name(name)),
        _ => labelled_vertex(names, label_of(literal)?),
    }
}

#[inline]
pub(super) fn labelled_vertex(names: &Names, label: Label<'_>) -> Option<Vertex> {
    match label {
        Label::Number(number) => names.by_number(number),
        Label::Name(word) | Label::Quoted(word) => match canonical_number(word) {
            Some(number) => names.by_number(number),
            None => names.by_word(word).or_else(|| names.by_word(&word.replace(is_odd_space, " "))),
        },
    }
}

/// `all_vertices` says which there are.
#[cold]
pub(super) fn unknown_label(
    plan: &Plan,
    target: Target,
    names: &Names,
    all_vertices: String,
    label: Label<'_>,
    span: Span,
) -> Diagnostic {
    let word = match label {
        Label::Name(name) => return unknown_name(plan, target, names, all_vertices, name, span),
        Label::Quoted(word) => word.to_owned(),
        Label::Number(number) => number.to_string(),
    };
    let error =
        Diagnostic::error(Code::UnknownVertex, format!("there is no vertex {}", clip(&word)));
    let error = error.label(&plan.sources, span, "");
    match nearest_vertex(names, &word).filter(|_| canonical_number(&word).is_none()) {
        Some(near) => error.suggest(&near),
        None => error.note(all_vertices),
    }
}

fn unknown_name(
    plan: &Plan,
    target: Target,
    names: &Names,
    all_vertices: String,
    name: &str,
    span: Span,
) -> Diagnostic {
    let message = format!("there is no vertex or variable `{}`", clip(name));
    let error = Diagnostic::error(Code::UnknownName, message).label(&plan.sources, span, "");
    let variables = variables(plan);
    if variables.contains(&name) {
        return error
            .help("a variable must be named above its use, and lasts to the end of its block");
    }
    if let Some(callee) = BuiltIn::named(name).filter(|it| it.targets().contains(&target)) {
        let kind = if callee.is_shape() { "shape" } else { "query" };
        return error.help(format!("the {kind} is written `{}`", callee.form()));
    }
    if plan.strategies().any(|(signature, _)| &*signature.name == name) {
        return error.help("a function can be an argument, but a strategy can only be called");
    }
    if plan.functions().any(|(function, _)| &*function.signature.name == name) {
        return error.help(format!("the function is called as `{}(…)`", clip(name)));
    }
    if let Some(near) = nearest_vertex(names, name) {
        return error.suggest(&near);
    }
    let words = Word::ALL.into_iter().filter(|word| word.targets().contains(&target));
    match nearest(name, variables.into_iter().chain(words.map(|word| word.name()))) {
        Some(near) => error.suggest(near),
        None => error.note(all_vertices),
    }
}

/// As a plan must write it.
fn nearest_vertex(names: &Names, word: &str) -> Option<String> {
    let near = nearest(word, names.words().take(MOST_CANDIDATES))?;
    Some(names.written(names.by_word(near)?))
}

/// The names of the plan's own variables, wherever they stand.
fn variables(plan: &Plan) -> Vec<&str> {
    let mut variables = Vec::new();
    visit(&plan.statements, &mut |statement| {
        variables.extend(statement.binders().iter().map(|binder| &*binder.name));
        for value in statement.values() {
            value.visit(&mut |part| {
                if let Term::Comprehension(comprehension) = &part.kind {
                    let binders = comprehension.1.iter().flat_map(|head| head.variable.names());
                    variables.extend(binders.map(|binder| &*binder.name));
                }
            });
        }
    });
    variables.truncate(MOST_CANDIDATES);
    variables
}

/// An error without a place, if a word belongs to the targets `home` and is used under another.
pub(super) fn check_target(word: &str, home: &[Target], target: Target) -> Result<(), Diagnostic> {
    if home.contains(&target) {
        return Ok(());
    }
    let home = list(home.iter().map(|home| format!("`{home}`")));
    let words = match target {
        Target::Tour => "`route`",
        Target::Signs => "`sign`, `cut` and `drain to`",
        _ => "`guard` and `sweep`",
    };
    let message = format!("`{word}` belongs to {home}, but the target is `{target}`");
    Err(Diagnostic::error(Code::WrongTarget, message)
        .help(format!("a plan for `{target}` is written with {words}")))
}
