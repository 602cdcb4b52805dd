//! The intermediate form: instructions for one stack of values.
//!
//! A call's part of the stack starts with its arguments. Above them lie its variables, the lists that
//! its loops run over, and the operands of whatever is being worked out. The height at each
//! instruction is known when it is lowered, so a variable is an offset from the call's base.
//!
//! Instructions point into the tree for spans and for literals, which are therefore never copied.

use super::scopes::Scopes;
use crate::diagnostic::{Code, Span};
use crate::lang::syntax::{Binder, BuiltIn, Expr, Loop, Op, Signature, Statement};

/// A place in the instructions.
pub(super) type Address = u32;

/// Each comment says what is popped, and after the arrow what is pushed.
#[derive(Clone, Copy)]
pub(super) enum Instruction<'p> {
    /// → the number.
    Integer(i64),
    /// → the test's result.
    Truth(bool),
    /// → the value of a decimal, of a name that is no variable, or of a path of labels.
    Literal(&'p Expr),
    /// → what `--set` gives a `param`, counted among `Lowered::given`.
    Given(u32),
    /// → the variable at this offset from the base.
    Local(u32),
    /// → the base of the call so many functions further out in the text. A function inside a block
    /// takes that of its block as a first argument, and those arguments are the links of the chain.
    Base(u32),
    /// → the variable at an offset from such a base.
    Enclosing {
        levels: u32,
        offset: u32,
    },
    /// → the top-level variable with this number.
    Global(u32, &'p Expr),
    /// → the function of this name and routine, unless a vertex has the name. For a function inside a
    /// block, the base of that block comes first.
    Function(u32, &'p Expr),
    /// → the built-in function of this name, unless a vertex has the name.
    BuiltInFunction(&'p Expr),
    /// Sets a top-level variable to the top value, which stays.
    SetGlobal(u32),
    /// This many values →.
    Pop(u32),

    /// Its parts → the list.
    List(&'p Expr),
    /// Its parts → the tuple.
    Tuple(&'p Expr),
    /// Its stops → the path.
    Path(&'p Expr),
    /// A list and a place → the item.
    Index(&'p [Expr; 2]),
    /// A list → the item with this index, of which there is one for each part of the binder.
    Part(u32, &'p Binder),
    /// A number → its negative.
    Negate(&'p Expr),
    /// A test's result → the opposite.
    Not(Span),
    /// Two values → the result of the chain's operator with this index.
    Binary(u32, &'p (Expr, Vec<(Op, Expr)>)),
    /// Its arguments → the answer.
    BuiltIn(BuiltIn, &'p Expr),

    Jump(Address),
    /// A test's result →. Jumps if it is `when`.
    JumpIf {
        when: bool,
        to: Address,
        test: &'p Expr,
    },
    /// Makes the arguments the base of a call of the routine with this number.
    Call(u32, Span),
    /// A variable's value and the arguments of a call → the arguments. If the value is a function, it
    /// calls that instead, to return at `to`. `instead` is what follows for any other value.
    CallVariable {
        call: &'p Expr,
        instead: Instead,
        to: Address,
    },
    /// Ends a strategy, or a section of the plan.
    Leave,
    /// Ends a function, with the top value as its result.
    Return,

    /// A list → the list and 0, the number of items taken.
    StartLoop(Span),
    /// With those two on top: → the next item. If there is none, it pops them and jumps.
    NextItem(Address),
    /// Starts to make a list.
    StartGathering,
    /// With a loop's list and count on top, pays for adding its items.
    PayForItems,
    /// With an item on top: the loop's keys and a value →. Adds the value to that list. The item
    /// breaks ties if the list has no other loop.
    Gather {
        head: &'p Loop,
        is_only_loop: bool,
    },
    /// → that list, sorted.
    FinishGathering {
        span: Span,
        is_flat: bool,
    },
    /// → a number that changes whenever the board does.
    BoardVersion,
    /// That number →. Fails if the board is still the same.
    CheckProgress(Span),

    /// Its values →. Carries out a `Kind::Act`, or starts the walk of a `Kind::Each`.
    Act(&'p Statement),
    /// Its places →. Tells the back end where the agents stand.
    Resume(&'p Statement),
    /// Ends the innermost `guard` block, whose closing brace this is.
    EndGuard(Span),
    /// → the next edge off the innermost walk. If there is none, it jumps.
    NextBranch(Address),
    /// Reads and carries out a stretch of literal statements.
    LiteralStatements(Span),

    /// Remembers the top value as that of this part of an assertion.
    Note(&'p Expr),
    /// A test's result →. Fails with this code if it is false.
    Assert(Span, Code),
    /// Its values, apart from quoted texts →. Prints them.
    Print(&'p Statement),
    /// Fails: it stands for what the checks have refused.
    Refused,
}

/// What a call means if the variable of its name holds no function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Instead {
    Nothing,
    Function,
    /// One inside a block, whose base lies under the variable's value.
    InnerFunction,
}

/// Instructions that can be called.
#[derive(Clone, Copy)]
pub(super) struct Routine<'p> {
    pub start: Address,
    /// Whether it is a function inside a block.
    pub is_inner: bool,
    /// `None` for the value of a top-level variable.
    pub signature: Option<&'p Signature>,
    pub is_strategy: bool,
}

impl Routine<'_> {
    pub fn argument_count(&self) -> usize {
        usize::from(self.is_inner)
            + self.signature.map_or(0, |signature| signature.parameters.len())
    }
}

#[derive(Default)]
pub(super) struct Lowered<'p> {
    pub instructions: Vec<Instruction<'p>>,
    pub routines: Vec<Routine<'p>>,
    /// The routine that works out and sets each top-level variable. The plan's own come first, and
    /// then those of other files that it may need.
    pub globals: Vec<Option<u32>>,
    pub own_globals: usize,
    /// The text that `--set` gives a `param`, with that line.
    pub given: Vec<(String, &'p Statement)>,
    /// The statement behind each run of instructions, by the run's first address.
    pub source_map: Vec<(Address, Span)>,
    pub scopes: Scopes<'p>,
}

impl Lowered<'_> {
    pub fn statement_at(&self, address: Address) -> Span {
        let run = self.source_map.partition_point(|&(first, _)| first <= address);
        run.checked_sub(1).map_or(Span::default(), |run| self.source_map[run].1)
    }
}
