//! Turns the grammar's flat list of operands and operators into a tree, by precedence climbing.
//!
//! `depth` counts the prefixes (`-`, `not`, `if`) and the inner `for`s that are open. Brackets are counted before the
//! grammar runs, so the two together bound the depth of the tree.

use std::iter::Peekable;

use pest::iterators::Pairs;

use super::ast::{Binding, Call, Conditional, Expr, Loop, Term};
use super::grammar::{Phrase, Rule, part};
use super::lexical;
use super::reader::Reader;
use super::scanner::{Label, Stop};
use super::vocabulary::Op;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;

type Tokens<'t> = Peekable<Pairs<'t, Rule>>;

/// The operator that comes next, if one does.
fn next_operator(tokens: &mut Tokens<'_>) -> Option<Op> {
    let token = tokens.peek()?;
    match token.as_rule() {
        Rule::not_in => Some(Op::NotIn),
        _ => Op::spelled(token.as_str()),
    }
}

/// Takes `then` or `else`, if it comes next.
fn take_branch(tokens: &mut Tokens<'_>, word: &str) -> bool {
    let is_it =
        |token: &Phrase<'_>| token.as_rule() == Rule::branch && token.as_str().ends_with(word);
    tokens.next_if(is_it).is_some()
}

impl<'t> Reader<'t> {
    pub(super) fn value(&mut self, node: Phrase<'t>) -> Result<Expr, Diagnostic> {
        self.nested_value(node, 0)
    }

    /// The values among `parts`.
    pub(super) fn values(
        &mut self,
        parts: impl Iterator<Item = Phrase<'t>>,
        depth: usize,
    ) -> Result<Box<[Expr]>, Diagnostic> {
        let values = parts.filter(|part| part.as_rule() == Rule::value);
        values.map(|value| self.nested_value(value, depth)).collect()
    }

    fn nested_value(&mut self, node: Phrase<'t>, depth: usize) -> Result<Expr, Diagnostic> {
        let tokens = &mut node.into_inner().peekable();
        let value = self.climb(tokens, 0, depth)?;
        let Some(stray) = tokens.next() else { return Ok(value) };
        let word = &stray.as_str()[stray.as_str().len() - "then".len()..];
        Err(Diagnostic::error(Code::Syntax, format!("this `{word}` belongs to no `if`"))
            .at(self.source, self.source.range_of(word), "")
            .help(
                "a value is `if TEST then A else B`, and a statement is `if TEST { … } else { … }`",
            ))
    }

    /// Takes operators of at least this precedence.
    fn climb(
        &mut self,
        tokens: &mut Tokens<'t>,
        lowest: u8,
        depth: usize,
    ) -> Result<Expr, Diagnostic> {
        let mut left = self.operand(tokens, depth)?;
        while let Some(first) = next_operator(tokens).filter(|op| op.precedence() >= lowest) {
            let mut rest = Vec::new();
            let mut span = left.span;
            while let Some(op) =
                next_operator(tokens).filter(|op| op.precedence() == first.precedence())
            {
                let token = part(tokens);
                if !rest.is_empty() && !op.chains() {
                    let message =
                        format!("`{}` cannot follow `{}`", op.spelling(), first.spelling());
                    return Err(self.error_at(&token, Code::Syntax, message).help(
                        "join two comparisons with `and`, and two ranges as `[a..b, c..d]`",
                    ));
                }
                let right = self.climb(tokens, op.precedence() + 1, depth)?;
                span = span.to(right.span);
                rest.push((op, right));
            }
            let kind = if first == Op::Arrow {
                let later = rest.into_iter().map(|(_, stop)| stop);
                Term::Path([left].into_iter().chain(later).collect())
            } else {
                Term::Chain(Box::new((left, rest)))
            };
            left = Expr { kind, span };
        }
        Ok(left)
    }

    fn operand(&mut self, tokens: &mut Tokens<'t>, depth: usize) -> Result<Expr, Diagnostic> {
        let token = part(tokens);
        let rule = token.as_rule();
        if !self.is_prefix(&token, tokens) {
            let atom = self.atom(token, depth)?;
            return self.indexed(atom, tokens, depth);
        }
        if depth >= limits::NESTING {
            return Err(self.too_deep(self.range(&token)));
        }
        if rule == Rule::when {
            return self.conditional(&token, tokens, depth + 1);
        }
        let inner = match rule {
            Rule::not => self.climb(tokens, Op::NOT_PRECEDENCE, depth + 1)?,
            _ => self.operand(tokens, depth + 1)?,
        };
        let span = self.span_of(&token).to(inner.span);
        let kind = match rule {
            Rule::not => Term::Not(Box::new(inner)),
            _ => Term::Negate(Box::new(inner)),
        };
        Ok(Expr { kind, span })
    }

    fn is_prefix(&self, token: &Phrase<'t>, tokens: &mut Tokens<'t>) -> bool {
        match token.as_rule() {
            Rule::negate | Rule::not => true,
            // With a variable called `if`, the text `if - 1` is a subtraction.
            Rule::when => {
                let may_subtract = next_operator(tokens) == Some(Op::Subtract);
                !may_subtract || self.scope.look_up("if") == Binding::Free
            }
            _ => false,
        }
    }

    /// What follows the word `if`. Its last value reaches as far as it can.
    fn conditional(
        &mut self,
        word: &Phrase<'t>,
        tokens: &mut Tokens<'t>,
        depth: usize,
    ) -> Result<Expr, Diagnostic> {
        let mut arms = Vec::new();
        loop {
            let test = self.climb(tokens, 0, depth)?;
            self.expect_branch(word, tokens, "then")?;
            let value = self.climb(tokens, 0, depth)?;
            self.expect_branch(word, tokens, "else")?;
            arms.push((test, value));
            if tokens.next_if(|token| token.as_rule() == Rule::when).is_none() {
                break;
            }
        }
        let otherwise = self.climb(tokens, 0, depth)?;
        let span = self.span_of(word).to(otherwise.span);
        Ok(Expr { kind: Term::Conditional(Box::new(Conditional { arms, otherwise })), span })
    }

    fn expect_branch(
        &self,
        start: &Phrase<'t>,
        tokens: &mut Tokens<'t>,
        word: &str,
    ) -> Result<(), Diagnostic> {
        if take_branch(tokens, word) {
            return Ok(());
        }
        Err(self
            .error_at(start, Code::Syntax, format!("this `if` has no `{word}`"))
            .help("as a value it is written `if TEST then A else B`"))
    }

    fn indexed(
        &mut self,
        mut list: Expr,
        tokens: &mut Tokens<'t>,
        depth: usize,
    ) -> Result<Expr, Diagnostic> {
        while let Some(index) = tokens.next_if(|token| token.as_rule() == Rule::index) {
            let span = list.span.to(self.span_of(&index));
            let place = self.nested_value(part(&mut index.into_inner()), depth)?;
            list = Expr { kind: Term::Index(Box::new([list, place])), span };
        }
        Ok(list)
    }

    fn atom(&mut self, node: Phrase<'t>, depth: usize) -> Result<Expr, Diagnostic> {
        let text = node.as_str();
        let span = self.span_of(&node);
        let kind = match node.as_rule() {
            Rule::number | Rule::quoted => return self.label(&node),
            Rule::decimal => Term::Decimal(text.into()),
            Rule::name | Rule::when => Term::Name(text.into(), self.scope.look_up(text)),
            Rule::list => self.list(node, depth)?,
            Rule::brackets => self.brackets(node, depth)?,
            _ => {
                let call = self.call(node, depth)?;
                let in_reach = self.scope.in_reach(&call.name);
                Term::Call(Box::new(call), Box::new(in_reach))
            }
        };
        Ok(Expr { kind, span })
    }

    /// A number or a name that can only be a vertex.
    pub(super) fn label(&self, node: &Phrase<'t>) -> Result<Expr, Diagnostic> {
        let text = node.as_str();
        let kind = match node.as_rule() {
            Rule::number if text.len() > 1 && text.starts_with('0') => Term::Quoted(text.into()),
            Rule::number => Term::Number(self.integer(node)?),
            Rule::quoted => Term::Quoted(lexical::unquote(text)),
            _ => Term::Name(text.into(), Binding::Free),
        };
        Ok(Expr { kind, span: self.span_of(node) })
    }

    /// A name and its arguments.
    pub(super) fn call(&mut self, node: Phrase<'t>, depth: usize) -> Result<Call, Diagnostic> {
        let mut parts = node.into_inner();
        let name = part(&mut parts);
        let arguments = self.arguments(parts, depth)?;
        Ok(Call { name: name.as_str().into(), span: self.span_of(&name), arguments })
    }

    /// The values among `parts`, where a bare name may be that of a function.
    pub(super) fn arguments(
        &mut self,
        parts: impl Iterator<Item = Phrase<'t>>,
        depth: usize,
    ) -> Result<Box<[Expr]>, Diagnostic> {
        let mut arguments = self.values(parts, depth)?;
        for argument in &mut arguments {
            if let Term::Name(name, binding @ Binding::Free) = &mut argument.kind
                && let Some(definition) = self.scope.local_function(name)
            {
                *binding = Binding::Function(definition.start);
            }
        }
        Ok(arguments)
    }

    /// One value without a comma is only in brackets. Anything else is a tuple.
    fn brackets(&mut self, node: Phrase<'t>, depth: usize) -> Result<Term, Diagnostic> {
        let parts = node.into_inner();
        let ends_in_comma = parts.clone().any(|part| part.as_rule() == Rule::comma);
        let mut items = self.values(parts, depth)?.into_vec();
        Ok(match items.len() {
            1 if !ends_in_comma => Term::Brackets(Box::new(items.remove(0))),
            _ => Term::Tuple(items.into()),
        })
    }

    fn list(&mut self, node: Phrase<'t>, depth: usize) -> Result<Term, Diagnostic> {
        let mut parts = node.into_inner();
        let Some(clauses) = parts.clone().nth(1).filter(|second| second.as_rule() == Rule::clauses)
        else {
            return Ok(Term::List(self.values(parts, depth)?));
        };
        // The clauses come second in the text, but they introduce the variables.
        let height = self.scope.height();
        let heads = self.clauses(clauses, depth);
        let loops = heads.as_ref().map_or(1, Vec::len);
        let value = self.nested_value(part(&mut parts), depth + loops - 1);
        self.scope.unwind(height);
        Ok(Term::Comprehension(Box::new((value?, heads?))))
    }

    /// It leaves the variables in scope.
    fn clauses(&mut self, node: Phrase<'t>, depth: usize) -> Result<Vec<Loop>, Diagnostic> {
        let mut heads: Vec<Loop> = Vec::new();
        for clause in node.into_inner() {
            // Each loop lies inside those before it.
            let depth = depth + heads.len();
            match heads.last_mut() {
                Some(last) if clause.as_rule() == Rule::keys => {
                    last.keys = self.values(clause.into_inner(), depth)?;
                }
                _ if depth > limits::NESTING => return Err(self.too_deep(self.range(&clause))),
                _ => heads.push(self.loop_head(clause, depth)?),
            }
        }
        Ok(heads)
    }

    /// `for x in LIST where TEST by KEY, KEY`. It leaves the variable in scope.
    pub(super) fn loop_head(&mut self, node: Phrase<'t>, depth: usize) -> Result<Loop, Diagnostic> {
        let mut parts = node.into_inner().filter(|part| part.as_rule() != Rule::within);
        let name = part(&mut parts);
        let list = self.nested_value(part(&mut parts), depth)?;
        let mut head =
            Loop { variable: self.local(&name), list, filter: None, keys: Box::default() };
        for clause in parts {
            match clause.as_rule() {
                Rule::filter => {
                    let test = part(&mut clause.into_inner());
                    head.filter = Some(self.nested_value(test, depth)?);
                }
                Rule::keys => head.keys = self.values(clause.into_inner(), depth)?,
                _ => {}
            }
        }
        Ok(head)
    }

    /// One value of a literal statement.
    pub(super) fn literal_value(&self, stops: &[Stop<'t>]) -> Expr {
        let expr = |stop: &Stop<'t>| {
            let kind = match stop.label {
                Label::Number(number) => Term::Number(number),
                Label::Name(name) => Term::Name(name.into(), self.scope.look_up(name)),
                Label::Quoted(text) => Term::Quoted(text.into()),
            };
            Expr { kind, span: self.span(stop.range.clone()) }
        };
        if let [only] = stops {
            return expr(only);
        }
        let range = stops[0].range.start..stops[stops.len() - 1].range.end;
        Expr { kind: Term::Path(stops.iter().map(expr).collect()), span: self.span(range) }
    }
}
