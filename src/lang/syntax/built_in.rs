//! The functions that the language has: queries, and the shapes of graphs.

use super::vocabulary::{SEARCH, SEARCH_AND_SIGNS, TOUR};
use crate::generate::{SHAPES, ShapeKind};
use crate::target::Target;

/// Two may share a name if they take different numbers of arguments, as `path(n)` and `path(a, b)` do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BuiltIn {
    Query(Query),
    /// Counted among `SHAPES`.
    Shape(u8),
}

impl BuiltIn {
    pub fn all() -> impl Iterator<Item = Self> {
        let queries = Query::ALL.iter().map(|&(query, ..)| Self::Query(query));
        queries.chain((0..SHAPES.len() as u8).map(Self::Shape))
    }

    pub fn all_named(name: &str) -> impl Iterator<Item = Self> {
        Self::all().filter(move |built_in| built_in.name() == name)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all_named(name).next()
    }

    /// The one that takes so many arguments, or else the first of that name.
    pub fn called(name: &str, given: usize) -> Option<Self> {
        Self::all_named(name).find(|built_in| built_in.takes(given)).or_else(|| Self::named(name))
    }

    pub fn shape(self) -> Option<&'static ShapeKind> {
        match self {
            Self::Query(_) => None,
            Self::Shape(index) => Some(&SHAPES[usize::from(index)]),
        }
    }

    /// Whether it gives a graph.
    pub fn is_shape(self) -> bool {
        matches!(self, Self::Shape(_) | Self::Query(Query::Product))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Query(query) => query.name(),
            Self::Shape(index) => SHAPES[usize::from(index)].name,
        }
    }

    /// Those that must be given.
    pub fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::Query(query) => query.parameters(),
            Self::Shape(index) => SHAPES[usize::from(index)].parameters,
        }
    }

    /// Whether more arguments may follow its parameters.
    pub fn takes_more(self) -> bool {
        self == Self::Query(Query::Product) || self.shape().is_some_and(|kind| kind.is_product)
    }

    pub fn takes(self, given: usize) -> bool {
        given == self.parameters().len() || (given > self.parameters().len() && self.takes_more())
    }

    /// `path(a, b)`.
    pub fn form(self) -> String {
        let more = if self.takes_more() { ", …" } else { "" };
        format!("{}({}{more})", self.name(), self.parameters().join(", "))
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn gives(self) -> &'static str {
        match self {
            Self::Query(query) => Query::ALL[query as usize].3,
            Self::Shape(_) => "a graph, as a list of edges between numbers",
        }
    }

    pub fn targets(self) -> &'static [Target] {
        match self {
            Self::Query(query) => query.targets(),
            Self::Shape(_) => &Target::ALL,
        }
    }

    /// Whether the name is newer than functions in used files. Such a function hides it in every
    /// file, so that stored plans keep their meaning.
    pub fn yields_to_any_file(name: &str) -> bool {
        Query::named(name).is_none_or(|query| query as usize > Query::Reverse as usize)
    }
}

/// A built-in function. A plan's own function of the same name hides it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Query {
    Neighbors,
    Degree,
    Path,
    Distance,
    Size,
    Need,
    X,
    Y,
    Length,
    Dirty,
    Guarded,
    Frontier,
    Region,
    Avenue,
    Centroid,
    Color,
    Count,
    First,
    Last,
    Min,
    Max,
    Sum,
    Reverse,
    Tuple,
    Without,
    Place,
    Abs,
    Pow,
    Log2,
    Components,
    Coord,
    Product,
    NeighborsAmong,
}

impl Query {
    /// Each with its name, its parameters and what it gives, in the order of the variants.
    pub const ALL: [(Self, &str, &[&str], &str); 33] = [
        (Self::Neighbors, "neighbors", &["v"], "the neighbours, in vertex order"),
        (Self::Degree, "degree", &["v"], "the number of neighbours"),
        (Self::Path, "path", &["a", "b"], "a shortest path"),
        (
            Self::Distance,
            "distance",
            &["a", "b"],
            "the edges of a shortest path; for `signs`, its length",
        ),
        (Self::Size, "size", &["v -> w"], "the vertices beyond a bridge"),
        (Self::Need, "need", &["v -> w"], "the fewest agents for the branch beyond a bridge"),
        (Self::X, "x", &["v"], "how far east the vertex lies"),
        (Self::Y, "y", &["v"], "how far north the vertex lies"),
        (Self::Length, "length", &["a -> b"], "the length of an edge"),
        (Self::Dirty, "dirty", &["v"], "the neighbours across dirty edges"),
        (Self::Guarded, "guarded", &["v"], "whether an agent stands there"),
        (Self::Frontier, "frontier", &[], "the vertices with both clean and dirty edges"),
        (Self::Region, "region", &["x"], "the vertices of the region"),
        (Self::Avenue, "avenue", &["x"], "a path whose branches need fewer agents than the region"),
        (Self::Centroid, "centroid", &["x"], "the vertex that splits a tree region most evenly"),
        (Self::Color, "color", &["a -> b"], "`red` or `blue`"),
        (Self::Count, "count", &["list"], "the number of items"),
        (Self::First, "first", &["list"], "the first item"),
        (Self::Last, "last", &["list"], "the last item"),
        (Self::Min, "min", &["list"], "the least item"),
        (Self::Max, "max", &["list"], "the greatest item"),
        (Self::Sum, "sum", &["list"], "the sum of the items"),
        (Self::Reverse, "reverse", &["list"], "the items, last first"),
        (Self::Tuple, "tuple", &["list"], "the same items, as a list that others do not flatten"),
        (Self::Without, "without", &["A", "B"], "the items of A that are not in B"),
        (Self::Place, "place", &["x", "list"], "where x first comes in the list, from 1"),
        (Self::Abs, "abs", &["n"], "the number without its sign"),
        (Self::Pow, "pow", &["base", "exponent"], "the power"),
        (Self::Log2, "log2", &["n"], "the logarithm to base 2; of an integer, rounded down"),
        (
            Self::Components,
            "components",
            &["vertices"],
            "the connected parts among them, as tuples",
        ),
        (Self::Coord, "coord", &["v"], "its place in each factor of a product, a grid or a torus"),
        (
            Self::Product,
            "product",
            &["A", "B"],
            "the Cartesian product of shapes or lists of edges",
        ),
        (Self::NeighborsAmong, "neighbors", &["v", "edges"], "the neighbours along these edges"),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, own, ..)| *own == name).map(|&(query, ..)| query)
    }

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn parameters(self) -> &'static [&'static str] {
        Self::ALL[self as usize].2
    }

    /// The targets that have it.
    pub fn targets(self) -> &'static [Target] {
        match self {
            Self::Distance | Self::Size | Self::Need | Self::Length => SEARCH_AND_SIGNS,
            Self::X | Self::Y | Self::Dirty | Self::Guarded | Self::Frontier => SEARCH,
            Self::Region | Self::Avenue | Self::Centroid => SEARCH,
            Self::Components => SEARCH_AND_SIGNS,
            Self::Coord => SEARCH,
            Self::Color => TOUR,
            _ => &Target::ALL,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Query;

    #[test]
    fn the_table_is_in_the_order_of_the_variants() {
        for (place, (query, ..)) in Query::ALL.into_iter().enumerate() {
            assert_eq!(query as usize, place);
        }
    }
}
