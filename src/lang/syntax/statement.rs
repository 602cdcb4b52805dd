//! Turns the grammar's node for one statement into the tree.

use std::collections::HashSet;

use super::ast::{Function, Kind, Resume, Signature};
use super::grammar::{Phrase, Rule, part};
use super::reader::Reader;
use super::vocabulary::Verb;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};

/// The verb of a statement that is only a keyword and values.
fn verb_of(rule: Rule) -> Option<Verb> {
    Some(match rule {
        Rule::guard => Verb::Guard,
        Rule::release => Verb::Release,
        Rule::sweep_subtree => Verb::Subtree,
        Rule::sweep_around => Verb::Around,
        Rule::land => Verb::Land,
        Rule::recall => Verb::Recall,
        Rule::slide => Verb::Move,
        Rule::sign => Verb::Sign,
        Rule::cut => Verb::Cut,
        Rule::drain => Verb::Drain,
        _ => return None,
    })
}

impl<'t> Reader<'t> {
    /// `at_top` tells whether the statement stands outside all blocks.
    pub(super) fn statement(&mut self, node: Phrase<'t>, at_top: bool) -> Result<Kind, Diagnostic> {
        let rule = node.as_rule();
        if rule == Rule::recurse {
            return Ok(Kind::Act(Verb::Recurse, self.arguments(node.into_inner(), 0)?));
        }
        if let Some(verb) = verb_of(rule) {
            return Ok(Kind::Act(verb, self.values(node.into_inner(), 0)?));
        }
        let is_punctuation =
            |part: &Phrase<'t>| matches!(part.as_rule(), Rule::open | Rule::equals);
        let parts = &mut node.clone().into_inner().filter(|part| !is_punctuation(part));
        Ok(match rule {
            Rule::sweep => {
                let path = self.value(part(parts))?;
                match parts.next() {
                    Some(name) => Kind::Each(Box::new((path, self.local(&name)))),
                    None => Kind::Act(Verb::Sweep, Box::new([path])),
                }
            }
            Rule::route => {
                let values = self.values(parts, 0)?;
                let verb = if values.len() > 1 { Verb::RouteThrough } else { Verb::Route };
                Kind::Act(verb, values)
            }
            Rule::call => {
                let call = self.call(node, 0)?;
                match &*call.name {
                    "recurse" => Kind::Act(Verb::Recurse, call.arguments),
                    _ => Kind::Call(Box::new(call)),
                }
            }
            Rule::resume => self.resume(parts)?,
            Rule::for_loop => Kind::For(Box::new(self.loop_head(node, 0)?)),
            Rule::while_loop => Kind::While(Box::new(self.value(part(parts))?)),
            Rule::if_branch => Kind::If(Box::new(self.value(part(parts))?)),
            Rule::else_branch => match parts.next() {
                Some(test) => Kind::Else(Some(Box::new(self.value(test)?))),
                None => Kind::Else(None),
            },
            Rule::assert => Kind::Assert(Box::new(self.value(part(parts))?)),
            Rule::print => Kind::Print(self.values(parts, 0)?),
            Rule::binding | Rule::param => {
                let name = part(parts);
                let value = self.value(part(parts))?;
                let binder = if at_top { self.global(&name) } else { self.local(&name) };
                match rule {
                    Rule::param => Kind::Param(Box::new((binder, value))),
                    _ => Kind::Let(Box::new((binder, value))),
                }
            }
            Rule::function => self.function(parts, at_top)?,
            Rule::result => Kind::Result(Box::new(self.value(part(parts))?)),
            Rule::strategy => self.strategy(&part(parts), part(parts))?,
            _ => self.header(rule, parts)?,
        })
    }

    fn resume(&mut self, parts: impl Iterator<Item = Phrase<'t>>) -> Result<Kind, Diagnostic> {
        let mut agents = Vec::new();
        let mut places = Vec::new();
        let mut seen = HashSet::new();
        for standing in parts {
            let mut parts = standing.into_inner();
            let agent = part(&mut parts);
            let name = agent.as_str();
            if !name.bytes().all(|byte| byte.is_ascii_uppercase()) {
                let message = format!("no agent is called `{}`", clip(name));
                let error = self.error_at(&agent, Code::Syntax, message);
                return Err(error.help("agents have capital letters, as on their cards"));
            }
            if !seen.insert(name) {
                let message = format!("agent {} is given twice", clip(name));
                return Err(self.error_at(&agent, Code::Duplicate, message));
            }
            agents.push(name.into());
            places.push(self.value(part(&mut parts))?);
        }
        Ok(Kind::Resume(Box::new(Resume { agents: agents.into(), places: places.into() })))
    }

    fn strategy(&mut self, name: &Phrase<'t>, parameters: Phrase<'t>) -> Result<Kind, Diagnostic> {
        if name.as_str() == "recurse" {
            return Err(Diagnostic::error(Code::Syntax, "a strategy cannot be called `recurse`")
                .at(self.source, self.range(name), "this word calls the enclosing strategy"));
        }
        Ok(Kind::Strategy(Box::new(self.signature(name, parameters)?)))
    }

    /// If a block follows, it leaves the parameters in scope.
    fn function(
        &mut self,
        parts: &mut impl Iterator<Item = Phrase<'t>>,
        at_top: bool,
    ) -> Result<Kind, Diagnostic> {
        let name = part(parts);
        if !at_top {
            self.scope.bind_local_function(name.as_str(), self.span_of(&name));
        }
        let height = self.scope.height();
        let signature = self.signature(&name, part(parts));
        let body = parts.next().map(|body| self.value(body));
        if body.is_some() {
            self.scope.unwind(height);
        }
        Ok(Kind::Function(Box::new(Function { signature: signature?, body: body.transpose()? })))
    }

    /// It leaves the parameters in scope.
    fn signature(&mut self, name: &Phrase<'t>, list: Phrase<'t>) -> Result<Signature, Diagnostic> {
        let mut parameters = Vec::new();
        let mut seen = HashSet::new();
        for parameter in list.into_inner().filter(|part| part.as_rule() == Rule::name) {
            if !seen.insert(parameter.as_str()) {
                let message = format!("two parameters are called `{}`", clip(parameter.as_str()));
                let error = Diagnostic::error(Code::Duplicate, message);
                return Err(error.at(self.source, self.range(&parameter), "the second"));
            }
            parameters.push(self.local(&parameter));
        }
        let span = self.span_of(name);
        Ok(Signature { name: name.as_str().into(), span, parameters: parameters.into() })
    }
}
