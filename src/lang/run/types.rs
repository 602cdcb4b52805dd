//! What is known of a value before the plan runs.
//!
//! A type is a promise: if the expression has a value at all, it is of that sort. Where no promise
//! can be made, as for a parameter, the type is `ANY`, which passes everywhere. So only what would
//! certainly fail is refused.

use super::environment::wanted;
use crate::lang::syntax::{BuiltIn, Query};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Any,
    /// It may stand for a vertex.
    Number,
    /// If it is numbered, it may stand for its number.
    Vertex,
    Truth,
    Colour,
    /// A path, which may be a single edge.
    Path,
    Tuple,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    One(Sort),
    ListOf(Sort),
}

/// What a place in a plan needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    Test,
    Number,
    Key,
    Vertex,
    /// A vertex, a path, or a list of those.
    Vertices,
    Edge,
    Region,
    /// A list or a path.
    List,
    Numbers,
    Edges,
    /// One place in a list, or several.
    Places,
    Anything,
}

impl Type {
    pub const ANY: Self = Self::One(Sort::Any);
    pub const NUMBER: Self = Self::One(Sort::Number);
    pub const VERTEX: Self = Self::One(Sort::Vertex);
    pub const TRUTH: Self = Self::One(Sort::Truth);
    pub const COLOUR: Self = Self::One(Sort::Colour);
    pub const PATH: Self = Self::One(Sort::Path);
    pub const TUPLE: Self = Self::One(Sort::Tuple);
    pub const VERTICES: Self = Self::ListOf(Sort::Vertex);

    /// What is known of a value that has one of the two types.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::ListOf(_), Self::ListOf(_)) => Self::ListOf(Sort::Any),
            _ => Self::ANY,
        }
    }

    /// The type of the items that a loop over it gives.
    pub fn item(self) -> Self {
        match self {
            Self::ListOf(sort) => Self::One(sort),
            Self::PATH => Self::VERTEX,
            _ => Self::ANY,
        }
    }

    /// The type of a list that is made of such values. Lists are flat.
    pub fn gathered(self) -> Self {
        let (Self::One(sort) | Self::ListOf(sort)) = self;
        Self::ListOf(sort)
    }

    pub fn is_sequence(self) -> bool {
        matches!(self, Self::ListOf(_) | Self::PATH | Self::TUPLE)
    }

    fn is_numeric(self) -> bool {
        matches!(self, Self::ANY | Self::NUMBER | Self::VERTEX)
    }

    pub fn meets(self, need: Need) -> bool {
        let (Self::One(sort) | Self::ListOf(sort)) = self;
        match need {
            _ if self == Self::ANY => true,
            Need::Test => self == Self::TRUTH,
            Need::Number | Need::Vertex => self.is_numeric(),
            Need::Key if self.is_sequence() => {
                self.item().is_numeric() || self.item() == Self::TRUTH
            }
            Need::Key => self.is_numeric() || self == Self::TRUTH,
            Need::Edges => {
                self.is_sequence() && matches!(sort, Sort::Any | Sort::Path | Sort::Tuple)
            }
            Need::Places => self.is_numeric() || self.meets(Need::Numbers),
            Need::Anything => true,
            Need::Vertices => !matches!(sort, Sort::Truth | Sort::Colour),
            Need::Region => self.is_numeric() || self == Self::PATH,
            Need::List => self.is_sequence(),
            Need::Edge | Need::Numbers => self.is_sequence() && self.item().is_numeric(),
        }
    }

    /// Whether `==` can compare the two.
    pub fn is_like(self, other: Self) -> bool {
        self == other
            || self == Self::ANY
            || other == Self::ANY
            || (self.is_numeric() && other.is_numeric())
            || (self.is_sequence() && other.is_sequence())
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::ANY => "a value",
            Self::NUMBER => "a number",
            Self::VERTEX => "a vertex",
            Self::TRUTH => "the result of a test",
            Self::COLOUR => "a colour",
            Self::PATH => "a path",
            Self::TUPLE => "a tuple",
            Self::ListOf(Sort::Tuple) => "a list of tuples",
            Self::ListOf(Sort::Any) => "a list",
            Self::ListOf(Sort::Number) => "a list of numbers",
            Self::VERTICES => "a list of vertices",
            Self::ListOf(Sort::Truth) => "a list of the results of tests",
            Self::ListOf(Sort::Colour) => "a list of colours",
            Self::ListOf(Sort::Path) => "a list of paths",
        }
    }
}

impl Need {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Test => wanted::TEST,
            Self::Number | Self::Key | Self::Places => wanted::NUMBER,
            Self::Edges => wanted::EDGES,
            Self::Anything => "a value",
            Self::Vertex | Self::Vertices => wanted::VERTEX,
            Self::Edge => wanted::EDGE,
            Self::Region => wanted::REGION,
            Self::List => wanted::LIST,
            Self::Numbers => "a list of numbers",
        }
    }

    /// What an argument must be, counted from 0.
    pub fn of(callee: BuiltIn, argument: usize) -> Self {
        let BuiltIn::Query(query) = callee else { return Self::Number };
        match query {
            Query::Place => [Self::Anything, Self::List][argument],
            Query::NeighborsAmong => [Self::Vertex, Self::Edges][argument],
            Query::Tuple | Query::Without => Self::List,
            Query::Abs | Query::Pow | Query::Log2 => Self::Number,
            Query::Components => Self::Vertices,
            Query::Coord => Self::Vertex,
            Query::Product => Self::Edges,
            Query::Neighbors | Query::Degree | Query::Path | Query::Distance => Self::Vertex,
            Query::X | Query::Y | Query::Dirty | Query::Guarded | Query::Frontier => Self::Vertex,
            Query::Size | Query::Need | Query::Length | Query::Color => Self::Edge,
            Query::Region | Query::Avenue | Query::Centroid => Self::Region,
            Query::Count | Query::First | Query::Last | Query::Reverse => Self::List,
            Query::Min | Query::Max | Query::Sum => Self::Numbers,
        }
    }
}

/// What a built-in function gives, if its first argument has this type.
pub(super) fn result_of(callee: BuiltIn, argument: Type) -> Type {
    let BuiltIn::Query(query) = callee else { return Type::ListOf(Sort::Path) };
    match query {
        Query::Product => Type::ListOf(Sort::Path),
        Query::NeighborsAmong => Type::ListOf(Sort::Any),
        Query::Components => Type::ListOf(Sort::Tuple),
        Query::Tuple | Query::Coord => Type::TUPLE,
        Query::Place | Query::Abs | Query::Pow | Query::Log2 => Type::NUMBER,
        Query::Without if argument == Type::PATH => Type::VERTICES,
        Query::Without => argument,
        Query::Neighbors | Query::Path | Query::Dirty | Query::Frontier => Type::VERTICES,
        Query::Region | Query::Avenue => Type::VERTICES,
        Query::Degree | Query::Distance | Query::Size | Query::Need => Type::NUMBER,
        Query::X | Query::Y | Query::Length | Query::Count | Query::Sum => Type::NUMBER,
        Query::Guarded => Type::TRUTH,
        Query::Centroid => Type::VERTEX,
        Query::Color => Type::COLOUR,
        Query::First | Query::Last | Query::Min | Query::Max => argument.item(),
        Query::Reverse if argument.is_sequence() => argument,
        Query::Reverse => Type::ANY,
    }
}
