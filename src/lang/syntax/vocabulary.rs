//! The words and operators of the language. Its functions are in `built_in`.

use crate::target::Target;

/// Each word that can start a statement, and how that statement is written.
pub(crate) const KEYWORDS: [(&str, &str); 30] = [
    ("guard", "`guard v, …` or `guard v, … { … }`"),
    ("release", "`release v, …`"),
    ("sweep", "`sweep a -> b`, `sweep PATH each e { … }`, `sweep subtree x` or `sweep around v`"),
    ("land", "`land v`"),
    ("recall", "`recall v`"),
    ("move", "`move a -> b`"),
    ("route", "`route a -> b -> c` or `route a through LIST`"),
    ("sign", "`sign a -> b`"),
    ("cut", "`cut a -> b`"),
    ("drain", "`drain to v, …`"),
    ("strategy", "`strategy name(a, b) { … }`"),
    ("recurse", "`recurse a, b`"),
    ("for", "`for x in LIST where TEST by KEY { … }`; `where` and `by` may be left out"),
    ("while", "`while TEST { … }`"),
    ("if", "`if TEST { … }`"),
    ("else", "`else { … }` or `else if TEST { … }`"),
    ("let", "`let name = VALUE`, `let name(a, b) = VALUE` or `let name(a, b) = { let …; VALUE }`"),
    ("assert", "`assert TEST`"),
    ("print", "`print VALUE, …`"),
    (
        "graph",
        "`graph \"FILE\"`, `graph grid(7, 4)`, `graph EDGES` or `graph { a -- b -- c, c -- d }`",
    ),
    ("target", "`target lbm`, or `arm`, `tour` or `signs`"),
    ("agents", "`agents NUMBER`"),
    ("entrance", "`entrance v, …`"),
    ("param", "`param name = VALUE`"),
    ("use", "`use \"FILE\"` or `use std`"),
    ("case", "`case NUMBER { … }`"),
    ("assume", "`assume TEST`"),
    (
        "test",
        "`test n = 3..8`, `test graph \"FILES\"` or `test on FAMILY up to NUMBER`, and then perhaps \
         `expect optimal`, `expect agents NUMBER` or `expect error CODE`",
    ),
    ("crew", "`crew NUMBER`"),
    ("resume", "`resume A at v, B at w, …`"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    Guard,
    Release,
    Sweep,
    Subtree,
    Around,
    Land,
    Recall,
    Move,
    Route,
    /// `route FIRST through REST, …`.
    RouteThrough,
    Sign,
    Cut,
    Drain,
    Recurse,
    /// A line of an inline graph, which has no keyword.
    Edges,
}

impl Verb {
    pub fn words(self) -> &'static str {
        match self {
            Self::Guard => "guard",
            Self::Release => "release",
            Self::Sweep => "sweep",
            Self::Subtree => "sweep subtree",
            Self::Around => "sweep around",
            Self::Land => "land",
            Self::Recall => "recall",
            Self::Move => "move",
            Self::Route | Self::RouteThrough => "route",
            Self::Sign => "sign",
            Self::Cut => "cut",
            Self::Drain => "drain to",
            Self::Recurse => "recurse",
            Self::Edges => "",
        }
    }

    /// The targets that have it.
    pub fn targets(self) -> &'static [Target] {
        match self {
            Self::Route | Self::RouteThrough => TOUR,
            Self::Sign | Self::Cut | Self::Drain => SIGNS,
            Self::Recurse | Self::Edges => &Target::ALL,
            _ => SEARCH,
        }
    }

    /// Whether each of its values is a path, rather than some vertices.
    pub fn takes_paths(self) -> bool {
        matches!(self, Self::Sweep | Self::Move | Self::Route | Self::Sign | Self::Cut)
    }
}

pub(super) const SEARCH: &[Target] = &[Target::Lbm, Target::Arm];
pub(super) const TOUR: &[Target] = &[Target::Tour];
const SIGNS: &[Target] = &[Target::Signs];
pub(super) const SEARCH_AND_SIGNS: &[Target] = &[Target::Lbm, Target::Arm, Target::Signs];

/// An option of the `graph` line. Each has a flag of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReadKey {
    Format,
    Encoding,
    Columns,
    Nodes,
    Repeats,
    Reversed,
    Sheet,
    Snap,
}

impl ReadKey {
    pub const ALL: [Self; 8] = [
        Self::Format,
        Self::Encoding,
        Self::Sheet,
        Self::Columns,
        Self::Nodes,
        Self::Repeats,
        Self::Reversed,
        Self::Snap,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Format => "format",
            Self::Encoding => "encoding",
            Self::Columns => "columns",
            Self::Nodes => "nodes",
            Self::Repeats => "repeats",
            Self::Reversed => "reversed",
            Self::Sheet => "sheet",
            Self::Snap => "snap",
        }
    }
}

/// A value that is written as a bare word. A variable of the same name hides it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    Vertices,
    True,
    False,
    Red,
    Blue,
    Homes,
    Edges,
    Optimum,
}

impl Word {
    pub const ALL: [Self; 8] = [
        Self::Vertices,
        Self::Edges,
        Self::Optimum,
        Self::True,
        Self::False,
        Self::Red,
        Self::Blue,
        Self::Homes,
    ];

    /// The scanner asks this of every vertex's name.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "vertices" => Self::Vertices,
            "true" => Self::True,
            "false" => Self::False,
            "red" => Self::Red,
            "blue" => Self::Blue,
            "homes" => Self::Homes,
            "edges" => Self::Edges,
            "optimum" => Self::Optimum,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Vertices => "vertices",
            Self::True => "true",
            Self::False => "false",
            Self::Red => "red",
            Self::Blue => "blue",
            Self::Homes => "homes",
            Self::Edges => "edges",
            Self::Optimum => "optimum",
        }
    }

    /// What it gives, for an editor.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Vertices => "all vertices, in vertex order",
            Self::True | Self::False => "the result of a test",
            Self::Red | Self::Blue => "the colour of a road",
            Self::Homes => "the two homes",
            Self::Edges => "each edge once, in vertex order",
            Self::Optimum => "the fewest agents for this instance, proved",
        }
    }

    /// The targets that have it. Under the others it is free to name a vertex.
    pub fn targets(self) -> &'static [Target] {
        match self {
            Self::Vertices | Self::True | Self::False => &Target::ALL,
            Self::Red | Self::Blue => TOUR,
            Self::Homes => SIGNS,
            Self::Edges => SEARCH_AND_SIGNS,
            Self::Optimum => SEARCH,
        }
    }

    /// Whether a vertex of the same name hides it. That holds for each word that the language has
    /// gained since its first release, so that stored plans keep their meaning.
    pub fn yields_to_a_vertex(self) -> bool {
        matches!(self, Self::True | Self::False | Self::Edges | Self::Optimum)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
    Arrow,
    Range,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Op {
    /// `not` binds between `and` and the comparisons.
    pub(super) const NOT_PRECEDENCE: u8 = 3;

    /// Each with its spelling and precedence, in the order of the variants. Higher binds tighter.
    const ALL: [(Self, &str, u8); 17] = [
        (Self::Or, "or", 1),
        (Self::And, "and", 2),
        (Self::Equal, "==", 4),
        (Self::Unequal, "!=", 4),
        (Self::Less, "<", 4),
        (Self::AtMost, "<=", 4),
        (Self::Greater, ">", 4),
        (Self::AtLeast, ">=", 4),
        (Self::In, "in", 4),
        (Self::NotIn, "not in", 4),
        (Self::Arrow, "->", 5),
        (Self::Range, "..", 6),
        (Self::Add, "+", 7),
        (Self::Subtract, "-", 7),
        (Self::Multiply, "*", 8),
        (Self::Divide, "/", 8),
        (Self::Remainder, "%", 8),
    ];

    pub(super) fn spelled(text: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, spelling, _)| *spelling == text).map(|&(op, ..)| op)
    }

    pub fn spelling(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub(super) fn precedence(self) -> u8 {
        Self::ALL[self as usize].2
    }

    /// Whether `a op b op c` means anything.
    pub(super) fn chains(self) -> bool {
        self != Self::Range && self.precedence() != Self::Equal.precedence()
    }
}

#[cfg(test)]
mod tests {
    use super::{Op, Word};

    #[test]
    fn each_word_is_found_by_its_name() {
        assert!(Word::ALL.into_iter().all(|word| Word::named(word.name()) == Some(word)));
    }

    #[test]
    fn the_table_is_in_the_order_of_the_variants() {
        for (place, (op, ..)) in Op::ALL.into_iter().enumerate() {
            assert_eq!(op as usize, place);
        }
    }
}
