//! Lowers a plan's tree to [instructions](super::code).
//!
//! Invariant: `height` is the number of values above the call's base when the next instruction runs,
//! by whatever way it is reached. A value adds one, a `let` adds one until its block ends, and every
//! other statement leaves it as it was.

mod call;
mod statement;
mod value;

use std::collections::HashMap;

use super::code::{Address, Instruction, Lowered, Routine};
use super::definitions::{Definition, Definitions, File, globals_of};
use crate::diagnostic::{Code, Span};
use crate::lang::syntax::{Binder, Binding, Expr, Kind, Statement};

/// What a routine is made from.
#[derive(Clone, Copy)]
enum Body<'p> {
    Definition(Definition<'p>),
    /// A top-level variable: its number among all files, that in its own, and its line and file.
    Global(u32, u32, &'p Statement, File),
}

pub(super) struct Lowerer<'a, 'p> {
    definitions: &'a Definitions<'p>,
    params: &'a [(String, String)],
    code: Lowered<'p>,
    /// The number of each definition's routine, and the routines that are still to be lowered.
    numbers: HashMap<*const Statement, u32>,
    pending: Vec<(u32, Body<'p>)>,
    /// The routines of the functions inside blocks, by the start of their names, each with the number
    /// of such functions around it.
    inner_functions: HashMap<u32, (u32, usize)>,
    /// The numbers that other files' top-level variables have been given.
    foreign_globals: HashMap<(File, u32), u32>,
    file: File,
    /// The routine that `recurse` calls.
    routine: u32,
    height: u32,
    /// The offset of each variable in scope, by its `Binding::Local`.
    variables: Vec<u32>,
    /// For each function inside a block that is being lowered: how many of those lie outside it.
    enclosing: Vec<usize>,
    /// Whether to note the values that are being lowered, for a failed assertion to show.
    is_noting: bool,
}

impl<'a, 'p> Lowerer<'a, 'p> {
    /// `statements` are the plan's own.
    pub fn new(
        statements: &'p [Statement],
        definitions: &'a Definitions<'p>,
        params: &'a [(String, String)],
    ) -> Self {
        let mut lowerer = Self {
            definitions,
            params,
            code: Lowered::default(),
            numbers: HashMap::new(),
            pending: Vec::new(),
            inner_functions: HashMap::new(),
            foreign_globals: HashMap::new(),
            file: File::Main,
            routine: 0,
            height: 0,
            variables: Vec::new(),
            enclosing: Vec::new(),
            is_noting: false,
        };
        for statement in statements {
            for (number, binder) in globals_of(statement) {
                let routine =
                    lowerer.add_routine(Body::Global(number, number, statement, File::Main));
                // A line that could not be read, or that was cut out, leaves a gap in the numbers.
                lowerer.code.globals.resize(number as usize + 1, None);
                lowerer.code.globals[number as usize] = Some(routine);
                if binder.parts.is_empty() {
                    lowerer.code.scopes.globals.push((number, binder));
                }
            }
        }
        lowerer.code.own_globals = lowerer.code.globals.len();
        lowerer
    }

    /// Lowers top-level statements that run together, and gives their address.
    pub fn section(&mut self, statements: &'p [Statement]) -> Address {
        let start = self.here();
        self.block(statements);
        self.emit(Instruction::Leave, 0);
        start
    }

    /// Lowers a value of the header, and gives its address.
    pub fn header_value(&mut self, line: &Statement, value: &'p Expr) -> Address {
        let start = self.here();
        self.attribute_to(line.span);
        self.value(value);
        self.emit(Instruction::Return, -1);
        start
    }

    /// Lowers each `assume` line among `statements` as a value of the header that fails or is true.
    pub fn assumptions(&mut self, statements: &'p [Statement]) -> Vec<Address> {
        let mut starts = Vec::new();
        for line in statements {
            let Kind::Assume(test) = &line.kind else { continue };
            starts.push(self.here());
            self.attribute_to(line.span);
            self.assert(test, Code::Assumption);
            self.emit(Instruction::Truth(true), 1);
            self.emit(Instruction::Return, -1);
        }
        starts
    }

    /// Lowers the routines that have been called, and those that they call.
    pub fn finish(mut self) -> Lowered<'p> {
        while let Some((number, body)) = self.pending.pop() {
            self.code.routines[number as usize].start = self.here();
            self.routine = number;
            self.height = self.code.routines[number as usize].argument_count() as u32;
            self.variables = (0..self.height).collect();
            match body {
                Body::Definition(definition) => self.definition(definition),
                Body::Global(number, own_number, line, file) => {
                    self.file = file;
                    self.global(number, own_number, line);
                }
            }
        }
        self.code
    }

    fn definition(&mut self, definition: Definition<'p>) {
        self.file = definition.file;
        self.attribute_to(definition.statement.span);
        if definition.function().is_some() {
            self.function_body(definition.statement);
        } else {
            self.block(definition.statement.body());
            self.emit(Instruction::Leave, 0);
        }
    }

    fn function_body(&mut self, function: &'p Statement) {
        if let Some(body) = function.values().next() {
            self.value(body);
            self.emit(Instruction::Return, -1);
        } else {
            self.block(function.body());
            // Only a block that could not be read in full runs past its end.
            self.emit(Instruction::Refused, 0);
        }
    }

    /// The number among all files of a top-level variable of the file at hand.
    fn global_number(&mut self, own_number: u32) -> Option<u32> {
        if self.file == File::Main {
            return Some(own_number);
        }
        if let Some(&number) = self.foreign_globals.get(&(self.file, own_number)) {
            return Some(number);
        }
        let line = self.definitions.variable(self.file, own_number)?;
        let number = self.code.globals.len() as u32;
        let routine = self.add_routine(Body::Global(number, own_number, line, self.file));
        self.code.globals.push(Some(routine));
        self.foreign_globals.insert((self.file, own_number), number);
        Some(number)
    }

    fn global(&mut self, number: u32, own_number: u32, line: &'p Statement) {
        let (Kind::Let(binding) | Kind::Param(binding)) = &line.kind else {
            unreachable!("only these lines introduce top-level variables");
        };
        let (binder, value) = &**binding;
        let part = binder.parts.iter().position(|it| it.binding == Binding::Global(own_number));
        self.attribute_to(line.span);
        let given = match &line.kind {
            Kind::Param(param) if self.file == File::Main => {
                self.params.iter().rfind(|(name, _)| **name == *param.0.name)
            }
            _ => None,
        };
        if let Some((_, text)) = given {
            self.emit(Instruction::Given(self.code.given.len() as u32), 1);
            self.code.given.push((text.clone(), line));
        } else if let Some(index) = part {
            let whole = self.variable(binder.binding, value);
            self.emit(whole, 1);
            self.emit(Instruction::Part(index as u32, binder), 0);
        } else {
            self.value(value);
        }
        self.emit(Instruction::SetGlobal(number), 0);
        self.emit(Instruction::Return, -1);
    }

    fn add_routine(&mut self, body: Body<'p>) -> u32 {
        let number = self.code.routines.len() as u32;
        let (signature, is_strategy) = match body {
            Body::Definition(definition) => {
                (Some(definition.signature), definition.function().is_none())
            }
            Body::Global(..) => (None, false),
        };
        self.code.routines.push(Routine { start: 0, is_inner: false, signature, is_strategy });
        self.pending.push((number, body));
        number
    }

    fn routine_of(&mut self, definition: Definition<'p>) -> u32 {
        if let Some(&number) = self.numbers.get(&definition.identity()) {
            return number;
        }
        let number = self.add_routine(Body::Definition(definition));
        self.numbers.insert(definition.identity(), number);
        number
    }

    fn here(&self) -> Address {
        self.code.instructions.len() as Address
    }

    /// `growth` is what the instruction adds to the stack, where it does not jump.
    fn emit(&mut self, instruction: Instruction<'p>, growth: isize) -> Address {
        debug_assert!(self.height as isize + growth >= 0, "the stack does not sink below the base");
        self.height = (self.height as isize + growth) as u32;
        self.code.instructions.push(instruction);
        self.here() - 1
    }

    /// Makes an earlier jump lead to the next instruction.
    fn land(&mut self, jump: Address) {
        let here = self.here();
        match &mut self.code.instructions[jump as usize] {
            Instruction::Jump(to)
            | Instruction::JumpIf { to, .. }
            | Instruction::CallVariable { to, .. }
            | Instruction::NextItem(to)
            | Instruction::NextBranch(to) => *to = here,
            _ => unreachable!("only a jump lands"),
        }
    }

    /// Gives the address of a jump that is taken if the test comes out as `when`.
    fn jump_if(&mut self, test: &'p Expr, when: bool) -> Address {
        self.value(test);
        self.emit(Instruction::JumpIf { when, to: 0, test }, -1)
    }

    fn attribute_to(&mut self, statement: Span) {
        let here = self.here();
        self.code.source_map.pop_if(|(first, _)| *first == here);
        self.code.source_map.push((here, statement));
    }

    /// Makes the top value the next variable.
    fn bind(&mut self) {
        self.variables.push(self.height - 1);
    }

    /// Names the variable that has just been bound, for errors and traces, and binds its parts.
    fn declare(&mut self, binder: &'p Binder, is_of_loop: bool) {
        let slot = self.variables.len() - 1;
        self.code.scopes.begin(self.here(), binder, slot, self.variables[slot], is_of_loop);
        for (index, part) in (0..).zip(&binder.parts) {
            self.emit(Instruction::Local(self.variables[slot]), 1);
            self.emit(Instruction::Part(index, binder), 0);
            self.bind();
            self.declare(part, false);
        }
    }

    /// Drops the latest variables, which are on top.
    fn unbind(&mut self, count: usize) {
        if count > 0 {
            self.emit(Instruction::Pop(count as u32), -(count as isize));
        }
        self.variables.truncate(self.variables.len() - count);
        self.code.scopes.end(self.here(), self.variables.len());
    }

    /// The rest of a loop whose instruction `next` has just pushed its variable.
    fn repeat(&mut self, next: Address, round: impl FnOnce(&mut Self)) {
        let outer_variables = self.variables.len();
        self.bind();
        round(self);
        self.unbind(self.variables.len() - outer_variables);
        self.emit(Instruction::Jump(next), 0);
        self.land(next);
    }

    /// With a list and a count on top: runs `round` with each item as a variable.
    fn each_item(&mut self, round: impl FnOnce(&mut Self)) {
        let next = self.emit(Instruction::NextItem(0), 1);
        self.repeat(next, round);
        self.height -= 2;
    }

    /// Calls a strategy.
    fn call(&mut self, number: u32, arguments: &'p [Expr], span: Span) {
        if arguments.len() != self.code.routines[number as usize].argument_count() {
            self.emit(Instruction::Refused, 0);
            return;
        }
        arguments.iter().for_each(|argument| self.argument(argument));
        self.emit(Instruction::Call(number, span), -(arguments.len() as isize));
    }
}
