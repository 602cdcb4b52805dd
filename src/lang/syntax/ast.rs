//! The tree of a plan, comments included. Its depth is bounded by `limits::NESTING`.

use std::slice;

use super::vocabulary::{Op, ReadKey, Verb, Word};
use crate::diagnostic::Span;
use crate::graph::{Names, Spelling, Vertex, is_plain_name};
use crate::target::Target;

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub kind: Kind,
    /// Up to the block, if there is one.
    pub span: Span,
    pub block: Option<Box<Block>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub statements: Box<[Statement]>,
    /// The closing brace.
    pub close: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    /// With its `#`. A trailing one shares the line of what comes before.
    Comment {
        text: Box<str>,
        trailing: bool,
    },
    Blank,
    GraphFile(Box<GraphFile>),
    /// `graph grid(w, h)`, or any other list of edges.
    GraphValue(Box<Expr>),
    /// Its block holds `Verb::Edges` statements.
    InlineGraph,
    Target(Target),
    Agents(Box<Expr>),
    /// Numbers and names, never variables.
    Entrance(Box<[Expr]>),
    Param(Box<(Binder, Expr)>),
    Use(Box<str>),
    UseStd,
    Case(u32),
    /// A hypothesis about the instance.
    Assume(Box<Expr>),
    Crew(u32),
    Test(Box<Test>),
    Strategy(Box<Signature>),
    Function(Box<Function>),
    /// The value that ends a function's block.
    Result(Box<Expr>),
    /// A keyword and its values. Of these, only `guard` may have a block.
    Act(Verb, Box<[Expr]>),
    /// `sweep PATH each NAME`.
    Each(Box<(Expr, Binder)>),
    Resume(Box<Resume>),
    For(Box<Loop>),
    While(Box<Expr>),
    If(Box<Expr>),
    /// Follows its `if` as a statement of its own, so that a long chain is not a deep one.
    Else(Option<Box<Expr>>),
    Let(Box<(Binder, Expr)>),
    Assert(Box<Expr>),
    Print(Box<[Expr]>),
    /// Of a strategy.
    Call(Box<Call>),
    /// A stretch of [literal](super::scanner) statements, left as text. Only `Plan::for_running` makes
    /// these. `last` is the stretch's last statement or closing brace.
    Literal {
        last: Span,
    },
}

/// `graph "FILE"`, and how the file is to be read.
#[derive(Clone, Debug)]
pub(crate) struct GraphFile {
    pub path: Box<str>,
    /// Each key at most once.
    pub options: Vec<ReadOption>,
}

#[derive(Clone, Debug)]
pub(crate) struct ReadOption {
    pub key: ReadKey,
    /// What the flag of the same name would be given.
    pub value: Box<str>,
    /// The span of the key and the value.
    pub span: Span,
}

/// A `test` line. Each span is that of the whole part.
#[derive(Clone, Debug, Default)]
pub(crate) struct Test {
    /// Each name at most once.
    pub varied: Vec<Varied>,
    /// `None` for the plan's own graph.
    pub graphs: Option<(TestGraphs, Span)>,
    /// `None` if the plan need only succeed.
    pub expectation: Option<(Expectation, Span)>,
}

/// `w = 3..6`.
#[derive(Clone, Debug)]
pub(crate) struct Varied {
    pub name: Box<str>,
    /// The span of the name.
    pub span: Span,
    /// A range, a list or one value, all of constants.
    pub written: Expr,
}

#[derive(Clone, Debug)]
pub(crate) enum TestGraphs {
    /// `graph "inputs/*.in"`.
    Files(Box<str>),
    /// `on trees up to 12`.
    Family { name: Box<str>, up_to: Option<u32> },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expectation {
    Optimal,
    Agents(u32),
    /// With the name of a code, as written.
    Error(Box<str>),
}

/// `resume A at PLACE, …`.
#[derive(Clone, Debug)]
pub(crate) struct Resume {
    pub agents: Box<[Box<str>]>,
    /// One for each agent.
    pub places: Box<[Expr]>,
}

/// A variable's name, where it is introduced.
#[derive(Clone, Debug)]
pub(crate) struct Binder {
    pub name: Box<str>,
    pub span: Span,
    pub binding: Binding,
    /// For `(a, b)`, a variable for each item. The whole then has that text for a name.
    pub parts: Box<[Binder]>,
}

impl Binder {
    /// The variables that can be named: its parts, or else itself.
    pub fn names(&self) -> &[Self] {
        if self.parts.is_empty() { slice::from_ref(self) } else { &self.parts }
    }

    /// Itself, and then its parts.
    pub fn with_parts(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(&self.parts)
    }
}

/// What a bare name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    /// A vertex, or a word such as `vertices`.
    Free,
    /// Counted among the variables in scope, from the outermost that is no global.
    Local(u32),
    /// Counted among the file's `let` and `param` variables outside all blocks.
    Global(u32),
    /// An argument that is the function inside a block whose name starts at this offset, unless it is
    /// a vertex.
    Function(u32),
}

/// The name and the parameters of a strategy or a function.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    pub name: Box<str>,
    /// The span of the name.
    pub span: Span,
    pub parameters: Box<[Binder]>,
}

/// `let f(a, b) = BODY`.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub signature: Signature,
    /// `None` if it has a block instead, which ends in a `Kind::Result`.
    pub body: Option<Expr>,
}

/// `for VARIABLE in LIST where FILTER by KEYS`.
#[derive(Clone, Debug)]
pub(crate) struct Loop {
    pub variable: Binder,
    pub list: Expr,
    pub filter: Option<Expr>,
    pub keys: Box<[Expr]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub name: Box<str>,
    /// The span of the name.
    pub span: Span,
    pub arguments: Box<[Expr]>,
}

/// What the name of a call may mean where it stands, besides a top-level or built-in function.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InReach {
    /// The name of a function that is defined inside a block.
    pub function: Option<Span>,
    /// A variable, which is called if it holds a function.
    pub variable: Binding,
}

/// `if TEST then VALUE else if TEST then VALUE else OTHERWISE`.
#[derive(Clone, Debug)]
pub(crate) struct Conditional {
    pub arms: Vec<(Expr, Expr)>,
    pub otherwise: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: Term,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Number(i64),
    /// `2.5`, as written.
    Decimal(Box<str>),
    Name(Box<str>, Binding),
    Quoted(Box<str>),
    List(Box<[Expr]>),
    Tuple(Box<[Expr]>),
    /// `[VALUE for … for …]`. Only the last loop has keys, and they sort the whole list.
    Comprehension(Box<(Expr, Vec<Loop>)>),
    /// `a -> b -> c`, or `a -- b -- c` in a graph.
    Path(Box<[Expr]>),
    /// Of a function, a query or a shape.
    Call(Box<Call>, Box<InReach>),
    /// `LIST[PLACE]`.
    Index(Box<[Expr; 2]>),
    Conditional(Box<Conditional>),
    Brackets(Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<(Expr, Vec<(Op, Expr)>)>),
}

impl Statement {
    pub fn new(kind: Kind) -> Self {
        Self { kind, span: Span::default(), block: None }
    }

    pub fn act(verb: Verb, values: impl IntoIterator<Item = Expr>) -> Self {
        Self::new(Kind::Act(verb, values.into_iter().collect()))
    }

    pub fn comment(text: &str) -> Self {
        Self::new(Kind::Comment { text: format!("# {text}").into(), trailing: false })
    }

    /// The line `agents BUDGET`.
    pub fn agents(budget: u32) -> Self {
        Self::new(Kind::Agents(Box::new(Expr::new(Term::Number(budget.into())))))
    }

    /// The line `resume AGENT at PLACE, …`.
    #[allow(dead_code)]
    pub fn resume(standing: Vec<(String, Expr)>) -> Self {
        let (agents, places): (Vec<String>, Vec<Expr>) = standing.into_iter().unzip();
        let agents = agents.into_iter().map(Box::from).collect();
        Self::new(Kind::Resume(Box::new(Resume { agents, places: places.into() })))
    }

    /// The line `graph "PATH", KEY VALUE, …`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn graph_file(path: &str, options: impl IntoIterator<Item = (ReadKey, String)>) -> Self {
        let option = |(key, value): (ReadKey, String)| ReadOption {
            key,
            value: value.into(),
            span: Span::default(),
        };
        let options = options.into_iter().map(option).collect();
        Self::new(Kind::GraphFile(Box::new(GraphFile { path: path.into(), options })))
    }

    pub fn with_block(mut self, statements: Vec<Self>) -> Self {
        let block = Block { statements: statements.into(), close: Span::default() };
        self.block = Some(Box::new(block));
        self
    }

    /// The statements of its block, if it has one.
    pub fn body(&self) -> &[Self] {
        self.block.as_ref().map_or(&[], |block| &block.statements)
    }

    /// Its closing brace, or all of it if it has no block.
    pub fn ending(&self) -> Span {
        match (&self.block, &self.kind) {
            (Some(block), _) => block.close,
            (None, Kind::Literal { last }) => *last,
            (None, _) => self.span,
        }
    }

    pub fn is_layout(&self) -> bool {
        matches!(self.kind, Kind::Comment { .. } | Kind::Blank)
    }

    /// Whether compiling passes over it.
    pub fn is_inert(&self) -> bool {
        self.is_layout() || matches!(self.kind, Kind::Test(_))
    }

    /// Whether it is a `graph` line, of any form.
    pub fn is_graph(&self) -> bool {
        matches!(self.kind, Kind::GraphFile(_) | Kind::GraphValue(_) | Kind::InlineGraph)
    }

    /// Whether it only says what the plan is for, and what it uses.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_header(&self) -> bool {
        match self.kind {
            Kind::Target(_) | Kind::Agents(_) | Kind::Entrance(_) | Kind::Param(_) => true,
            Kind::Use(_) | Kind::UseStd => true,
            Kind::Assume(_) | Kind::Crew(_) | Kind::Test(_) => true,
            _ => self.is_graph(),
        }
    }

    /// The file that a `graph` or `use` line names, as written.
    pub fn file(&self) -> Option<&str> {
        match &self.kind {
            Kind::GraphFile(file) => Some(&file.path),
            Kind::Use(path) => Some(path),
            _ => None,
        }
    }

    /// Whether its values stand for vertices.
    pub fn takes_vertices(&self) -> bool {
        match self.kind {
            Kind::Act(verb, _) => verb != Verb::Recurse,
            Kind::Each(_) | Kind::Entrance(_) | Kind::Resume(_) => true,
            _ => false,
        }
    }

    /// The expressions of its head, in the order of the text.
    pub fn values(&self) -> impl Iterator<Item = &Expr> {
        let values: &[Expr] = match &self.kind {
            Kind::Act(_, values) | Kind::Entrance(values) | Kind::Print(values) => values,
            Kind::Call(call) => &call.arguments,
            Kind::Each(each) => slice::from_ref(&each.0),
            Kind::Resume(resume) => &resume.places,
            Kind::Let(binding) | Kind::Param(binding) => slice::from_ref(&binding.1),
            Kind::Function(function) => function.body.as_slice(),
            Kind::If(value)
            | Kind::Else(Some(value))
            | Kind::While(value)
            | Kind::Assert(value)
            | Kind::Assume(value)
            | Kind::Result(value)
            | Kind::GraphValue(value)
            | Kind::Agents(value) => slice::from_ref(value),
            _ => &[],
        };
        let head = match &self.kind {
            Kind::For(head) => Some(head),
            _ => None,
        };
        values.iter().chain(head.into_iter().flat_map(|head| head.values()))
    }

    /// The variables that it introduces, apart from those of comprehensions.
    pub fn binders(&self) -> &[Binder] {
        match &self.kind {
            Kind::Strategy(signature) => &signature.parameters,
            Kind::Function(function) => &function.signature.parameters,
            Kind::Each(each) => slice::from_ref(&each.1),
            Kind::For(head) => head.variable.names(),
            Kind::Let(binding) | Kind::Param(binding) => binding.0.names(),
            _ => &[],
        }
    }
}

/// Visits each statement, then those of its block.
pub(crate) fn visit<'a>(statements: &'a [Statement], visitor: &mut impl FnMut(&'a Statement)) {
    for statement in statements {
        visitor(statement);
        visit(statement.body(), visitor);
    }
}

impl Loop {
    /// The list, the filter and the keys.
    pub fn values(&self) -> impl Iterator<Item = &Expr> {
        [&self.list].into_iter().chain(&self.filter).chain(&self.keys)
    }
}

impl Expr {
    pub fn new(kind: Term) -> Self {
        Self { kind, span: Span::default() }
    }

    /// A vertex, as a plan without variables writes it.
    pub fn vertex(names: &Names, v: Vertex) -> Self {
        Self::new(match names.spelling(v) {
            Spelling::Number(number) => Term::Number(number),
            Spelling::Word(word) if is_plain_name(word) => Term::Name(word.into(), Binding::Free),
            Spelling::Word(word) => Term::Quoted(word.into()),
        })
    }

    pub fn path(names: &Names, vertices: impl IntoIterator<Item = Vertex>) -> Self {
        Self::new(Term::Path(vertices.into_iter().map(|v| Self::vertex(names, v)).collect()))
    }

    /// Visits the expression, then its parts in the order of the text.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        let mut descend = |part: &'a Self| part.visit(visitor);
        match &self.kind {
            Term::Number(_) | Term::Decimal(_) | Term::Name(..) | Term::Quoted(_) => {}
            Term::List(parts) | Term::Tuple(parts) | Term::Path(parts) => {
                parts.iter().for_each(descend)
            }
            Term::Call(call, _) => call.arguments.iter().for_each(descend),
            Term::Index(parts) => parts.iter().for_each(descend),
            Term::Brackets(inner) | Term::Negate(inner) | Term::Not(inner) => descend(inner),
            Term::Comprehension(comprehension) => {
                let (value, heads) = &**comprehension;
                descend(value);
                heads.iter().flat_map(Loop::values).for_each(descend);
            }
            Term::Conditional(conditional) => {
                for (test, value) in &conditional.arms {
                    descend(test);
                    descend(value);
                }
                descend(&conditional.otherwise);
            }
            Term::Chain(chain) => {
                let (first, rest) = &**chain;
                descend(first);
                rest.iter().for_each(|(_, operand)| descend(operand));
            }
        }
    }

    /// What a name stands for, or the variable that a call may mean.
    pub fn variable(&self) -> Option<Binding> {
        match &self.kind {
            Term::Name(_, binding) => Some(*binding),
            Term::Call(_, in_reach) => Some(in_reach.variable),
            _ => None,
        }
    }

    /// Whether it is one number or name that can only mean a vertex, where a vertex is wanted.
    pub fn is_label(&self) -> bool {
        match &self.kind {
            Term::Number(_) | Term::Quoted(_) => true,
            Term::Name(name, Binding::Free) => Word::named(name).is_none(),
            _ => false,
        }
    }

    /// Whether it is written with numbers and vertex names alone.
    pub fn is_literal(&self) -> bool {
        match &self.kind {
            Term::Path(stops) => stops.iter().all(Self::is_label),
            _ => self.is_label(),
        }
    }

    /// The text of a number or a name, without quotes.
    pub fn label(&self) -> Option<String> {
        match &self.kind {
            Term::Number(number) => Some(number.to_string()),
            Term::Name(text, _) | Term::Quoted(text) => Some(text.to_string()),
            _ => None,
        }
    }
}
