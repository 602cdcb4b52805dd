//! The formats, and the choice of what becomes of repeats.

use crate::target::Target;

/// A way of writing an instance.
///
/// ```
/// use dragnet::{Format, Instance, ReadOptions};
///
/// // Left to itself, the reader takes `3 2` for the counts of the edges below it.
/// let mut options = ReadOptions::default();
/// options.format = Some(Format::Edges);
/// let instance = Instance::read("triangle", "3 2\n1 2\n1 3\n", &options)?;
/// assert_eq!(instance.format(), Some(Format::Edges));
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `N`, then the edges of a tree.
    Lbm,
    /// The number of cases; for each, `n` and edges up to `0 0`.
    Arm,
    /// `N`, then rows of `R` and `B`.
    Tour,
    /// `n s t`, then the edges of a tree with their lengths.
    Signs,
    /// An edge on each line.
    Edges,
    /// `n m`, then an edge on each line.
    CountedEdges,
    /// Rows parted by commas or semicolons.
    Csv,
    /// Rows parted by tabs.
    Tsv,
    /// DIMACS `.col`.
    Dimacs,
    /// PACE `.gr`.
    Pace,
    /// Matrix Market `.mtx`.
    MatrixMarket,
    /// The `.mtx.rnd` form of layout benchmarks.
    Rnd,
    /// GraphML.
    Graphml,
    /// The language of Graphviz.
    Dot,
    /// graph6, a case on each line.
    Graph6,
    /// sparse6, a case on each line.
    Sparse6,
    /// A vertex and its neighbours on each line.
    Adjacency,
    /// An adjacency matrix, with or without weights and labels.
    Matrix,
    /// METIS `.graph`.
    Metis,
    /// The Graph Modelling Language.
    Gml,
    /// Pajek `.net`.
    Pajek,
    /// Node-link JSON, as NetworkX writes it.
    NodeLink,
    /// GeoJSON lines.
    Geojson,
    /// EPANET `.inp`.
    Epanet,
    /// A MovingAI grid map.
    GridMap,
    /// An Excel spreadsheet.
    Xlsx,
    /// An OpenDocument spreadsheet.
    Ods,
}

impl Format {
    /// Each with its name for `--format`, and the extensions that settle it.
    pub(crate) const ALL: [(Self, &str, &[&str]); 27] = [
        (Self::Lbm, "lbm", &[]),
        (Self::Arm, "arm", &[]),
        (Self::Tour, "tour", &[]),
        (Self::Signs, "signs", &[]),
        (Self::Edges, "edges", &[]),
        (Self::CountedEdges, "counted-edges", &[]),
        (Self::Csv, "csv", &["csv"]),
        (Self::Tsv, "tsv", &["tsv", "tab"]),
        (Self::Dimacs, "dimacs", &["col", "clq", "dimacs"]),
        (Self::Pace, "pace", &["gr"]),
        (Self::MatrixMarket, "mtx", &["mtx"]),
        (Self::Rnd, "rnd", &["rnd"]),
        (Self::Graphml, "graphml", &["graphml"]),
        (Self::Dot, "dot", &["dot", "gv"]),
        (Self::Graph6, "graph6", &["g6"]),
        (Self::Sparse6, "sparse6", &["s6"]),
        (Self::Adjacency, "adjacency", &["adjlist"]),
        (Self::Matrix, "matrix", &[]),
        (Self::Metis, "metis", &["metis"]),
        (Self::Gml, "gml", &["gml"]),
        (Self::Pajek, "pajek", &["paj"]),
        (Self::NodeLink, "json", &[]),
        (Self::Geojson, "geojson", &["geojson", "geojsonl", "geojsons"]),
        (Self::Epanet, "epanet", &[]),
        (Self::GridMap, "grid-map", &[]),
        (Self::Xlsx, "xlsx", &[]),
        (Self::Ods, "ods", &[]),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub(super) fn with_extension(extension: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, _, extensions)| extensions.contains(&extension)).map(|row| row.0)
    }

    /// The contest whose input this is, if it is one's.
    pub(crate) fn target(self) -> Option<Target> {
        Target::named(self.name())
    }

    pub(crate) fn of_target(target: Target) -> Self {
        let row = Self::ALL.iter().find(|(_, name, _)| *name == target.name());
        row.expect("each target has a format of its name").0
    }

    /// Whether it has columns to choose from.
    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Edges | Self::Csv | Self::Tsv | Self::Xlsx | Self::Ods)
    }
}

/// What becomes of parallel edges and loops.
///
/// ```
/// use dragnet::{Instance, ReadOptions, Repeats, SolveOptions};
///
/// let mut options = ReadOptions::default();
/// options.repeats = Some(Repeats::Keep);
/// let tunnels = Instance::read("tunnels", "portal face\n".repeat(3), &options)?;
/// assert_eq!(dragnet::solve(&tunnels, &SolveOptions::default()).lower_bounds(), [3]);
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repeats {
    /// Each is a passage of its own, which must be swept.
    Keep,
    /// Parallel edges count as one, and loops as none.
    Merge,
}

impl Repeats {
    pub(crate) const ALL: [Self; 2] = [Self::Keep, Self::Merge];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Keep => "keep",
            Self::Merge => "merge",
        }
    }
}
