//! Turns the grammar's node for one line of the header into the tree.

use super::ast::{Expr, GraphFile, Kind, ReadOption, Term};
use super::grammar::{Phrase, Rule, part};
use super::lexical;
use super::reader::Reader;
use super::vocabulary::{ReadKey, Verb};
use crate::diagnostic::words::{clip, list, nearest};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::target::Target;

impl<'t> Reader<'t> {
    pub(super) fn header(
        &mut self,
        rule: Rule,
        parts: &mut impl Iterator<Item = Phrase<'t>>,
    ) -> Result<Kind, Diagnostic> {
        Ok(match rule {
            Rule::graph_file => self.graph_file(parts)?,
            Rule::graph_value => Kind::GraphValue(Box::new(self.value(part(parts))?)),
            Rule::inline_graph => Kind::InlineGraph,
            Rule::edges => {
                let chains = parts.map(|chain| self.chain(chain));
                Kind::Act(Verb::Edges, chains.collect::<Result<_, _>>()?)
            }
            Rule::target => {
                let place = self.choose(&part(parts), "target", &Target::ALL.map(Target::name))?;
                Kind::Target(Target::ALL[place])
            }
            Rule::agents => Kind::Agents(Box::new(self.budget(part(parts))?)),
            Rule::entrance => {
                let places = parts.map(|place| self.label(&place));
                Kind::Entrance(places.collect::<Result<_, _>>()?)
            }
            Rule::use_file => Kind::Use(lexical::unquote(part(parts).as_str())),
            Rule::use_std => Kind::UseStd,
            Rule::case => Kind::Case(self.integer(&part(parts))?),
            Rule::assume => Kind::Assume(Box::new(self.value(part(parts))?)),
            Rule::crew => Kind::Crew(self.crew(&part(parts))?),
            Rule::test => Kind::Test(Box::new(self.test(parts)?)),
            _ => unreachable!("{rule:?} is no item of the grammar"),
        })
    }

    /// Digits are a number here even with a zero first, where elsewhere they would be a name.
    fn budget(&mut self, value: Phrase<'t>) -> Result<Expr, Diagnostic> {
        if !value.as_str().bytes().all(|byte| byte.is_ascii_digit()) {
            return self.value(value);
        }
        let agents: u32 = self.integer(&value)?;
        Ok(Expr { kind: Term::Number(agents.into()), span: self.span_of(&value) })
    }

    fn crew(&self, digits: &Phrase<'t>) -> Result<u32, Diagnostic> {
        let size = digits.as_str().parse().ok().filter(|size| (1..=limits::CREW).contains(size));
        size.ok_or_else(|| {
            let message = format!("a crew has from 1 to {} agents", limits::CREW);
            self.error_at(digits, Code::Limit, message)
        })
    }

    fn graph_file(&self, parts: &mut impl Iterator<Item = Phrase<'t>>) -> Result<Kind, Diagnostic> {
        let path = lexical::unquote(part(parts).as_str());
        let mut options: Vec<ReadOption> = Vec::new();
        for option in parts {
            let mut words = option.clone().into_inner();
            let place =
                self.choose(&part(&mut words), "option", &ReadKey::ALL.map(ReadKey::name))?;
            let key = ReadKey::ALL[place];
            if options.iter().any(|earlier| earlier.key == key) {
                let message = format!("`{}` is given twice", key.name());
                return Err(self
                    .error_at(&option, Code::Duplicate, message)
                    .help("keep one of them"));
            }
            let text = part(&mut words).as_str();
            let value = if text.starts_with('"') { lexical::unquote(text) } else { text.into() };
            options.push(ReadOption { key, value, span: self.span_of(&option) });
        }
        Ok(Kind::GraphFile(Box::new(GraphFile { path, options })))
    }

    fn chain(&self, chain: Phrase<'t>) -> Result<Expr, Diagnostic> {
        let span = self.span_of(&chain);
        let labels = chain.into_inner().filter(|part| part.as_rule() != Rule::link);
        let stops = labels.map(|label| self.label(&label)).collect::<Result<_, _>>()?;
        Ok(Expr { kind: Term::Path(stops), span })
    }

    /// The place of a name among those that may stand there.
    fn choose(&self, name: &Phrase<'t>, noun: &str, known: &[&str]) -> Result<usize, Diagnostic> {
        known.iter().position(|&word| word == name.as_str()).ok_or_else(|| {
            let message = format!("there is no {noun} `{}`", clip(name.as_str()));
            let all = list(known.iter().map(ToString::to_string));
            let error = self.error_at(name, Code::UnknownName, message);
            let error = error.note(format!("the {noun}s are {all}"));
            match nearest(name.as_str(), known.iter().copied()) {
                Some(near) => error.suggest(near),
                None => error,
            }
        })
    }
}
