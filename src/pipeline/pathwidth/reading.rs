//! Measures anyone's order or path decomposition, so that `verify` can set it against a proof.

use std::sync::Arc;

use super::order::Activity;
use super::output::{field, pace_number};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::graph::{Graph, NONE, Vertex};

/// The width of each graph in the output of `--as vertices` or `--as td`.
pub(super) fn widths(graphs: &[&Graph], source: &Arc<Source>) -> Result<Vec<u32>, Diagnostic> {
    let mut reader = OrderReader { source, lines: source.text.lines() };
    let is_decomposition =
        reader.clone().next_record().is_some_and(|line| line.starts_with("s td "));
    let mut widths = Vec::with_capacity(graphs.len());
    for graph in graphs {
        widths.push(if is_decomposition {
            reader.decomposition(graph)?
        } else {
            reader.order(graph)?
        });
    }
    let extra = if is_decomposition { reader.next_record() } else { reader.next_line() };
    match extra {
        Some(line) => Err(reader.wrong(line, "this comes after the last case".into())),
        None => Ok(widths),
    }
}

#[derive(Clone)]
struct OrderReader<'a> {
    source: &'a Arc<Source>,
    lines: std::str::Lines<'a>,
}

fn real_vertices(graph: &Graph) -> impl Iterator<Item = Vertex> {
    graph.vertices().filter(|&v| !graph.is_waypoint(v))
}

impl<'a> OrderReader<'a> {
    fn wrong(&self, part: &str, message: String) -> Diagnostic {
        let error = Diagnostic::error(Code::OutputFormat, message);
        error.at(self.source, self.source.range_of(part), "")
    }

    fn ended(&self, expected: &str) -> Diagnostic {
        let error =
            Diagnostic::error(Code::OutputFormat, format!("the text ends before {expected}"));
        error.at(self.source, self.source.end(), "")
    }

    fn next_line(&mut self) -> Option<&'a str> {
        self.lines.find(|line| !line.is_empty())
    }

    /// The next line of a decomposition that is no comment.
    fn next_record(&mut self) -> Option<&'a str> {
        self.lines.find(|line| line.split_whitespace().next().is_some_and(|word| word != "c"))
    }

    fn order(&mut self, graph: &Graph) -> Result<u32, Diagnostic> {
        let mut unnamed: foldhash::HashMap<String, Vertex> =
            real_vertices(graph).map(|v| (field(graph, v), v)).collect();
        let mut order = Vec::with_capacity(unnamed.len());
        while !unnamed.is_empty() {
            let line = self.next_line().ok_or_else(|| self.ended("every vertex is named"))?;
            let Some(v) = unnamed.remove(line).or_else(|| unnamed.remove(line.trim())) else {
                let message = format!("`{}` is no vertex, or is named twice", clip(line));
                let help = "give the output of `--as vertices` or `--as td`";
                return Err(self.wrong(line, message).help(help));
            };
            order.push(v);
        }
        Ok(Activity::of(graph, &order).width as u32)
    }

    /// The numbers after `head` on the next record.
    fn numbers(&mut self, head: &[&str], shape: &str) -> Result<(&'a str, Vec<i64>), Diagnostic> {
        let line = self.next_record().ok_or_else(|| self.ended(&format!("a line `{shape}`")))?;
        let mut words = line.split_whitespace();
        let has_head = head.iter().all(|&word| words.next() == Some(word));
        let numbers: Result<Vec<i64>, _> = words.map(str::parse).collect();
        match numbers {
            Ok(numbers) if has_head => Ok((line, numbers)),
            _ => Err(self.wrong(line, format!("expected `{shape}`"))),
        }
    }

    fn decomposition(&mut self, graph: &Graph) -> Result<u32, Diagnostic> {
        const HEADING: &str = "s td BAGS LARGEST VERTICES";
        let (heading, numbers) = self.numbers(&["s", "td"], HEADING)?;
        // Each bag takes a line, so the length of the text limits them.
        let possible_counts = 0..=self.source.text.len() as i64;
        let (count, stated_largest, stated_vertices) = match numbers[..] {
            [count, largest, vertices] if possible_counts.contains(&count) => {
                (count as usize, largest, vertices)
            }
            _ => return Err(self.wrong(heading, format!("expected `{HEADING}`"))),
        };
        let vertices = graph.own_vertex_count();
        if stated_vertices != vertices as i64 {
            let message =
                format!("this line says {stated_vertices} vertices, but the graph has {vertices}");
            return Err(self.wrong(heading, message));
        }
        let bags = self.bags(graph, count)?;
        let path = self.path(count, heading)?;

        let mut first = vec![NONE; graph.vertex_count()];
        let mut last = vec![NONE; graph.vertex_count()];
        let show = |v| pace_number(graph, v);
        for (place, &bag) in (0..).zip(&path) {
            let (line, members) = &bags[bag];
            for &v in members {
                if first[v] == NONE {
                    first[v] = place;
                } else if last[v] + 1 != place {
                    let message = format!("the bags of {} are not each once in a row", show(v));
                    return Err(self.wrong(line, message));
                }
                last[v] = place;
            }
        }
        if let Some(v) = real_vertices(graph).find(|&v| first[v] == NONE) {
            return Err(self.wrong(heading, format!("no bag holds {}", show(v))));
        }
        for &[u, v] in graph.ends() {
            let is_real = !graph.is_waypoint(u) && !graph.is_waypoint(v);
            if is_real && first[u].max(first[v]) > last[u].min(last[v]) {
                return Err(
                    self.wrong(heading, format!("no bag holds both {} and {}", show(u), show(v)))
                );
            }
        }
        let largest = bags.iter().map(|(_, members)| members.len()).max().unwrap_or(0);
        if stated_largest != largest as i64 {
            let message = format!(
                "this line says that the largest bag holds {stated_largest}, but it holds {largest}"
            );
            return Err(self.wrong(heading, message));
        }
        Ok(largest.saturating_sub(1) as u32)
    }

    /// Each bag's line and members, by its number.
    fn bags(
        &mut self,
        graph: &Graph,
        count: usize,
    ) -> Result<Vec<(&'a str, Vec<Vertex>)>, Diagnostic> {
        let mut bags = Vec::new();
        for _ in 0..count {
            let (line, numbers) = self.numbers(&["b"], "b NUMBER VERTEX…")?;
            let vertex = |&number: &i64| {
                let last = graph.own_vertex_count() as i64;
                if (1..=last).contains(&number) {
                    return Ok(graph.names.at_rank(number as u32 - 1));
                }
                let help = format!("number the vertices from 1 to {last}, whatever their own ids");
                Err(self.wrong(line, format!("there is no vertex {number}")).help(help))
            };
            let members = numbers.iter().skip(1).map(vertex).collect::<Result<_, _>>()?;
            bags.push((numbers.first().copied(), line, members));
        }
        bags.sort_by_key(|&(number, ..)| number);
        for (expected, &(number, line, _)) in (1..).zip(&bags) {
            if number != Some(expected) {
                return Err(
                    self.wrong(line, format!("the bags must be numbered from 1 to {count}"))
                );
            }
        }
        Ok(bags.into_iter().map(|(_, line, members)| (line, members)).collect())
    }

    /// The bags, counted from 0, in the order that their links give.
    fn path(&mut self, count: usize, heading: &str) -> Result<Vec<usize>, Diagnostic> {
        let mut beside = vec![Vec::new(); count];
        let is_bag = |number: i64| (1..=count as i64).contains(&number);
        for _ in 1..count {
            let (line, numbers) = self.numbers(&[], "BAG BAG")?;
            let [a, b] = match numbers[..] {
                [a, b] if is_bag(a) && is_bag(b) => [a, b].map(|number| number as usize - 1),
                _ => return Err(self.wrong(line, "expected the numbers of two bags".into())),
            };
            beside[a].push(b);
            beside[b].push(a);
        }
        let mut path = Vec::with_capacity(count);
        let mut is_on_path = vec![false; count];
        let mut next = beside.iter().position(|others| others.len() <= 1);
        while let Some(bag) = next {
            path.push(bag);
            is_on_path[bag] = true;
            next = beside[bag].iter().copied().find(|&other| !is_on_path[other]);
        }
        if path.len() < count {
            return Err(self.wrong(heading, "the bags do not form a path".into()));
        }
        Ok(path)
    }
}
