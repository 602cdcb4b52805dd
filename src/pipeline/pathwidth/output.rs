//! The three ways to print a narrow order.

use std::io::{self, Write};

use super::order::NarrowOrder;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::{Graph, Vertex, quote};

/// A decomposition can be as long as the vertices times the width. This is about a gigabyte of text.
const MOST_BAG_ENTRIES: usize = 200_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Vertices,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Edges,
    /// A path decomposition, in the `.td` format of the PACE challenges.
    Decomposition,
}

impl Form {
    /// Refuses an output that would be too long, before any of it is written.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn admit(self, orders: &[NarrowOrder<'_>]) -> Result<(), Diagnostic> {
        let entries: usize = orders.iter().flat_map(NarrowOrder::bag_sizes).sum();
        if self != Self::Decomposition || entries <= MOST_BAG_ENTRIES {
            return Ok(());
        }
        let message = format!(
            "the bags would hold {entries} vertices in all, and the limit is {MOST_BAG_ENTRIES}"
        );
        let help = "use `--as vertices`, from which the bags follow";
        Err(Diagnostic::error(Code::Limit, message).help(help))
    }

    /// An empty line parts one case from the next.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn write(self, out: &mut dyn Write, orders: &[NarrowOrder<'_>]) -> io::Result<()> {
        for (index, order) in orders.iter().enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            match self {
                Self::Vertices => write_vertices(out, order)?,
                Self::Edges => write_edges(out, order)?,
                Self::Decomposition => write_decomposition(out, order)?,
            }
        }
        Ok(())
    }
}

/// A name as it is, unless it would not stay one field of one line.
pub(super) fn field(graph: &Graph, v: Vertex) -> String {
    let name = graph.names.text(v);
    if name.is_empty() || name.contains(char::is_control) { quote(&name) } else { name }
}

/// PACE numbers the vertices from 1 to n, whatever their own ids. They keep their order.
pub(super) fn pace_number(graph: &Graph, v: Vertex) -> u32 {
    graph.names.rank(v) + 1
}

fn write_vertices(out: &mut dyn Write, order: &NarrowOrder<'_>) -> io::Result<()> {
    for &v in &order.order {
        writeln!(out, "{}", field(order.graph, v))?;
    }
    Ok(())
}

fn write_edges(out: &mut dyn Write, order: &NarrowOrder<'_>) -> io::Result<()> {
    let has_spaces = order.vertices().any(|name| name.contains(char::is_whitespace));
    let gap = if has_spaces { '\t' } else { ' ' };
    for ends in order.ordered_edges() {
        let [earlier, later] = ends.map(|v| field(order.graph, v));
        writeln!(out, "{earlier}{gap}{later}")?;
    }
    Ok(())
}

fn write_decomposition(out: &mut dyn Write, order: &NarrowOrder<'_>) -> io::Result<()> {
    let bags = order.bag_sizes().count();
    let largest = order.bag_sizes().max().unwrap_or(0);
    debug_assert!(bags == 0 || largest == order.width() + 1);
    writeln!(out, "s td {bags} {largest} {}", order.order.len())?;
    let mut digits = itoa::Buffer::new();
    for (number, bag) in (1..).zip(order.ordered_bags()) {
        write!(out, "b {number}")?;
        for v in bag {
            out.write_all(b" ")?;
            out.write_all(digits.format(pace_number(order.graph, v)).as_bytes())?;
        }
        writeln!(out)?;
    }
    for number in 1..bags {
        writeln!(out, "{number} {}", number + 1)?;
    }
    Ok(())
}
