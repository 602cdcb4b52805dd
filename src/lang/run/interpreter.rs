//! Runs [instructions](super::code) on one case. Calls keep their frames on the heap, so recursion
//! can be as deep as the depth limit allows.

mod acting;
mod calling;
mod evaluating;
mod memory;
mod tracing;

use super::action::Action;
use super::back_end::BackEnd;
use super::code::{Address, Instruction, Lowered};
use super::environment::Environment;
use super::finding::Finder;
use super::flattening;
use super::lists::Gathering;
use super::params::given_value;
use super::printing::{Printout, failed_assertion};
use super::value::Value;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::{Graph, Vertex};
use crate::lang::syntax::{Expr, Term};
use crate::limits;

/// A call in progress.
struct Frame {
    routine: u32,
    call: Span,
    return_to: Address,
    caller_base: u32,
}

pub(super) struct Interpreter<'a, 'p> {
    code: &'a Lowered<'p>,
    environment: Environment<'a>,
    back_end: &'a mut dyn BackEnd,
    stack: Vec<Value>,
    frames: Vec<Frame>,
    /// Where the running call's values start.
    base: usize,
    next: Address,
    globals: Vec<Option<Value>>,
    /// In the header a top-level variable is worked out when it is first needed.
    in_header: bool,
    /// The lists that are being made, the innermost last, and the memory of a finished one.
    gatherings: Vec<Gathering>,
    spare_gathering: Gathering,
    finder: Finder,
    all_vertices: Option<Value>,
    all_edges: Option<Value>,
    /// The latest list of the author's that was made of lists alone.
    flattened: Option<Span>,
    /// The values of the parts of the assertion that is being tested, each after the depth of its call:
    /// a function that it calls may have assertions of its own.
    notes: Vec<(usize, Span, Value)>,
    pub printout: Printout,
    /// The first range that was empty because it would have counted down to a number, as `n..1` may.
    pub falling_range: Option<Span>,
    /// `action` and `path` are reused from one statement to the next, to save allocations.
    action: Action,
    path: Vec<Vertex>,
    /// The bytes that may be allocated before the [memory] is measured again.
    allowance: usize,
}

impl<'a, 'p> Interpreter<'a, 'p> {
    pub fn new(
        code: &'a Lowered<'p>,
        environment: Environment<'a>,
        back_end: &'a mut dyn BackEnd,
    ) -> Self {
        Self {
            code,
            environment,
            back_end,
            stack: Vec::new(),
            frames: Vec::new(),
            base: 0,
            next: 0,
            globals: vec![None; code.globals.len()],
            in_header: false,
            gatherings: Vec::new(),
            spare_gathering: Gathering::default(),
            finder: Finder::default(),
            all_vertices: None,
            all_edges: None,
            flattened: None,
            notes: Vec::new(),
            printout: Printout::default(),
            falling_range: None,
            action: Action::new(),
            path: Vec::new(),
            allowance: 0,
        }
    }

    pub fn back_end(&mut self) -> &mut dyn BackEnd {
        self.back_end
    }

    /// Works out a value of the header, before any step.
    pub fn header_value(&mut self, start: Address) -> Result<Value, Diagnostic> {
        self.in_header = true;
        self.run(start)?;
        self.in_header = false;
        self.globals[..self.code.own_globals].fill(None);
        Ok(self.pop())
    }

    /// Works out the variables of used files, so that they see the board as it is at the start. One
    /// that fails is left without a value: it fails again if it is ever needed.
    pub fn set_foreign_globals(&mut self) -> Result<(), Diagnostic> {
        for number in self.code.own_globals..self.globals.len() {
            let (None, Some(routine)) = (&self.globals[number], self.code.globals[number]) else {
                continue;
            };
            let outcome = self.run(self.code.routines[routine as usize].start);
            if let Some(error) = outcome.err().filter(|error| error.kind() == Code::Endless) {
                return Err(error);
            }
            self.stack.clear();
            self.frames.clear();
            self.gatherings.clear();
            self.notes.clear();
            self.base = 0;
        }
        Ok(())
    }

    /// Adds the hint for an error that may come from a list of lists.
    pub fn with_hint_of_flattening(&self, error: Diagnostic) -> Diagnostic {
        flattening::with_hint(error, self.environment.sources(), self.flattened)
    }

    /// Runs a section to its end.
    pub fn run(&mut self, start: Address) -> Result<(), Diagnostic> {
        self.next = start;
        self.run_instructions().map_err(|error| {
            let statement = self.code.statement_at(self.next - 1);
            let error = error.or_label(self.environment.sources(), statement);
            let error = self.with_hint_of_flattening(error);
            self.with_calls_and_loops(error)
        })
    }

    fn run_instructions(&mut self) -> Result<(), Diagnostic> {
        let environment = self.environment;
        let mut is_paid = false;
        loop {
            let instruction = self.code.instructions[self.next as usize];
            self.next += 1;
            // Instructions are small, and two cost one unit of fuel.
            if !is_paid {
                environment.fuel.spend(1)?;
            }
            is_paid = !is_paid;

            match instruction {
                Instruction::Integer(integer) => self.stack.push(Value::Integer(integer)),
                Instruction::Truth(truth) => self.stack.push(Value::Truth(truth)),
                Instruction::Literal(expr) => {
                    let value = self.literal(expr)?;
                    self.push_new(value)?;
                }
                Instruction::Given(number) => {
                    let (text, line) = &self.code.given[number as usize];
                    self.stack.push(given_value(&environment, text, line)?);
                }
                Instruction::Local(offset) => {
                    self.stack.push(self.stack[self.base + offset as usize].clone())
                }
                Instruction::Base(levels) => {
                    self.stack.push(Value::Integer(self.enclosing_base(levels) as i64))
                }
                Instruction::Enclosing { levels, offset } => {
                    let place = self.enclosing_base(levels) + offset as usize;
                    self.stack.push(self.stack[place].clone());
                }
                Instruction::Global(number, name) => self.global(number as usize, name)?,
                Instruction::Function(routine, name) => self.function(Some(routine), name)?,
                Instruction::BuiltInFunction(name) => self.function(None, name)?,
                Instruction::SetGlobal(number) => {
                    self.globals[number as usize] = self.stack.last().cloned()
                }
                Instruction::Pop(count) => self.stack.truncate(self.stack.len() - count as usize),

                Instruction::List(expr) => self.list(expr)?,
                Instruction::Tuple(expr) => self.tuple(parts(expr))?,
                Instruction::Path(expr) => self.path(parts(expr))?,
                Instruction::Index([list, place]) => {
                    if let Some(places) = self.top(1)[0].len() {
                        self.announce_items(places)?;
                    }
                    let values = self.top(2);
                    let item =
                        environment.index((&values[0], list.span), (&values[1], place.span))?;
                    self.replace(2, item);
                }
                Instruction::Part(index, binder) => {
                    let part = environment.part(&self.top(1)[0], index as usize, binder)?;
                    self.replace(1, part);
                }
                Instruction::Negate(expr) => {
                    let negative =
                        environment.negate((&self.top(1)[0], parts(expr)[0].span), expr.span)?;
                    self.replace(1, negative);
                }
                Instruction::Not(test) => {
                    let holds = environment.truth(&self.pop(), test)?;
                    self.stack.push(Value::Truth(!holds));
                }
                Instruction::Binary(index, chain) => self.binary(index as usize, chain)?,
                Instruction::BuiltIn(callee, call) => self.built_in(callee, call)?,

                Instruction::Jump(to) => self.next = to,
                Instruction::JumpIf { when, to, test } => {
                    if environment.truth(&self.pop(), test.span)? == when {
                        self.next = to;
                    }
                }
                Instruction::Call(routine, span) => self.call(routine, span)?,
                Instruction::CallVariable { call, instead, to } => {
                    self.call_variable(call, instead, to)?
                }
                Instruction::Leave | Instruction::Return if self.frames.is_empty() => return Ok(()),
                Instruction::Leave => {
                    let call = self.end_call();
                    self.back_end.leave_strategy(call);
                }
                Instruction::Return => {
                    let result = self.pop();
                    if let Value::Function(_) = result {
                        environment
                            .check_lasting(&result, self.code.statement_at(self.next - 1))?;
                    }
                    self.end_call();
                    self.stack.push(result);
                }

                Instruction::StartLoop(list) => {
                    environment.length(&self.top(1)[0], list)?;
                    self.stack.push(Value::Integer(0));
                }
                Instruction::NextItem(exit) => self.next_item(exit),
                Instruction::StartGathering => {
                    self.announce(size_of::<Gathering>())?;
                    self.gatherings.push(std::mem::take(&mut self.spare_gathering));
                }
                Instruction::PayForItems => {
                    Gathering::pay(&environment, self.top(2)[0].len().unwrap_or(0))?
                }
                Instruction::Gather { head, is_only_loop } => self.gather(head, is_only_loop)?,
                Instruction::FinishGathering { span, is_flat } => {
                    self.finish_gathering(span, is_flat)?
                }
                Instruction::BoardVersion => {
                    self.stack.push(Value::Integer(self.back_end.board_version() as i64))
                }
                Instruction::CheckProgress(span) => self.check_progress(span)?,

                Instruction::Act(statement) => {
                    self.traced(|this| this.metered(|this| this.act(statement)))?
                }
                Instruction::Resume(statement) => self.resume(statement)?,
                Instruction::EndGuard(close) => self.back_end.end_guard(close),
                Instruction::NextBranch(exit) => {
                    match self.traced(|this| this.metered(|this| this.back_end.next_branch()))? {
                        Some((from, to)) => self.stack.push(Value::Edge(from, to)),
                        None => self.next = exit,
                    }
                }
                Instruction::LiteralStatements(stretch) => {
                    self.traced(|this| this.literal_statements(stretch))?
                }

                Instruction::Note(part) => {
                    self.announce(size_of::<(usize, Span, Value)>())?;
                    self.notes.push((self.frames.len(), part.span, self.top(1)[0].clone()));
                }
                Instruction::Assert(test, code) => {
                    let own = self.notes.partition_point(|(depth, ..)| *depth < self.frames.len());
                    if !environment.truth(&self.pop(), test)? {
                        return Err(failed_assertion(&environment, code, test, &self.notes[own..]));
                    }
                    self.notes.truncate(own);
                }
                Instruction::Print(statement) => {
                    self.printout.print(&environment, statement, &mut self.stack)?
                }
                Instruction::Refused => {
                    return Err(Diagnostic::error(Code::UnknownName, "this cannot be worked out"));
                }
            }
        }
    }

    #[inline]
    fn pop(&mut self) -> Value {
        self.stack.pop().expect("lowering has put the operands on the stack")
    }

    #[inline]
    fn top(&self, count: usize) -> &[Value] {
        &self.stack[self.stack.len() - count..]
    }

    /// Puts one value in the place of the top `count`.
    #[inline]
    fn replace(&mut self, count: usize, value: Value) {
        self.stack.truncate(self.stack.len() - count);
        self.stack.push(value);
    }

    /// The base of the call so many functions further out in the text.
    fn enclosing_base(&self, levels: u32) -> usize {
        let mut base = self.base;
        for _ in 0..levels {
            let Value::Integer(outer) = self.stack[base] else {
                unreachable!("the first argument is the base of the block");
            };
            base = outer as usize;
        }
        base
    }

    fn call(&mut self, number: u32, span: Span) -> Result<(), Diagnostic> {
        let vertices = self.environment.graph.map_or(0, Graph::vertex_count);
        let limit = limits::DEPTH + limits::DEPTH_PER_VERTEX * vertices;
        if self.frames.len().max(self.stack.len() / limits::VALUES_PER_CALL) >= limit {
            let message = format!("the recursion passes the depth limit of {limit} calls");
            return Err(self.environment.error(Code::Endless, span, message).help(
                "recursion must stop: put the call in a loop over `dirty(v)`, or under an `if`",
            ));
        }
        self.announce(size_of::<Frame>() + size_of_val(&self.stack[self.base..]))?;
        let routine = &self.code.routines[number as usize];
        self.frames.push(Frame {
            routine: number,
            call: span,
            return_to: self.next,
            caller_base: self.base as u32,
        });
        self.base = self.stack.len() - routine.argument_count();
        self.next = routine.start;
        if routine.is_strategy {
            self.back_end.enter_strategy();
        }
        Ok(())
    }

    /// Gives the place of the call.
    fn end_call(&mut self) -> Span {
        let frame = self.frames.pop().expect("a call is in progress");
        self.stack.truncate(self.base);
        self.base = frame.caller_base as usize;
        self.next = frame.return_to;
        frame.call
    }

    #[inline]
    fn next_item(&mut self, exit: Address) {
        let [.., list, Value::Integer(taken)] = &mut self.stack[..] else {
            unreachable!("a loop's list and count are on top");
        };
        if let Some(item) = list.item(*taken as usize) {
            *taken += 1;
            self.stack.push(item);
        } else {
            self.stack.truncate(self.stack.len() - 2);
            self.next = exit;
        }
    }

    /// There is no assignment, so a round that leaves the board as it was would be repeated for ever.
    fn check_progress(&mut self, span: Span) -> Result<(), Diagnostic> {
        if !matches!(self.pop(), Value::Integer(before) if before == self.back_end.board_version() as i64)
        {
            return Ok(());
        }
        Err(Diagnostic::error(
            Code::Endless,
            "a round of this loop changes nothing, so it would never end",
        )
        .label(self.environment.sources(), span, "the test will hold again")
        .help("each round must clean an edge or change a guard; to count, write `for i in 1..n`"))
    }
}

/// The operands of a list, a tuple, a path, a call or a negation.
#[inline]
fn parts(expr: &Expr) -> &[Expr] {
    match &expr.kind {
        Term::List(parts) | Term::Tuple(parts) | Term::Path(parts) => parts,
        Term::Call(call, _) => &call.arguments,
        Term::Negate(inner) => std::slice::from_ref(inner),
        _ => &[],
    }
}
