//! Seeded inputs for the judges.

use std::io::{self, Write};

use super::tour::generate::Colouring;
use super::{signs, tour};
use crate::generate::{self, Shape};
use crate::limits;
use crate::random::Random;
use crate::target::Target;

/// A family of graphs, or one that only a single problem has.
#[derive(Clone, Copy)]
pub(crate) struct Family {
    pub name: &'static str,
    pub about: &'static str,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Graphs(&'static generate::Family),
    Cities(Colouring),
    Ties,
}

const OWN_FAMILIES: [(&str, Kind, &str); 5] = [
    ("city", Kind::Cities(Colouring::Random(None)), "for tour: random roads, --red of them red"),
    ("red", Kind::Cities(Colouring::Random(Some(1.0))), "for tour: every road red"),
    ("blue", Kind::Cities(Colouring::Random(Some(0.0))), "for tour: every road blue"),
    (
        "bands",
        Kind::Cities(Colouring::Bands),
        "for tour: red within each of three groups, blue between them",
    ),
    ("ties", Kind::Ties, "for signs: most rooms are equally far from both homes"),
];

pub(crate) struct Request {
    pub size: usize,
    pub target: Target,
    pub seed: u64,
    pub cases: usize,
    /// The share of red roads in a city.
    pub red: f64,
    /// Whether to hide how it was built, by renumbering the vertices and shuffling the edges.
    pub shuffle: bool,
}

impl Family {
    pub fn all() -> impl Iterator<Item = Self> {
        let graphs = generate::FAMILIES.iter().map(|family| Self {
            name: family.name,
            about: family.about,
            kind: Kind::Graphs(family),
        });
        graphs.chain(OWN_FAMILIES.map(|(name, kind, about)| Self { name, about, kind }))
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|family| family.name == name || family.shape_name() == name)
    }

    /// What a plan's `graph` line calls its members. The family answers to that too.
    pub fn shape_name(&self) -> &'static str {
        if self.name == "complete-tree" { "tree" } else { self.name }
    }

    /// `None` for the families that only `tour` or `signs` has.
    pub fn of_graphs(&self) -> Option<&'static generate::Family> {
        match self.kind {
            Kind::Graphs(family) => Some(family),
            _ => None,
        }
    }

    /// The targets that it serves, its own first.
    pub fn targets(&self) -> &'static [Target] {
        match self.kind {
            Kind::Graphs(family) if family.is_tree => &[Target::Lbm, Target::Arm, Target::Signs],
            Kind::Graphs(_) => &[Target::Arm],
            Kind::Cities(_) => &[Target::Tour],
            Kind::Ties => &[Target::Signs],
        }
    }

    /// The largest size at which so many cases stay within the limits of an input.
    pub fn largest(&self, cases: usize) -> usize {
        match self.kind {
            Kind::Cities(_) => limits::BUILDINGS,
            Kind::Graphs(family) => family.largest(cases),
            Kind::Ties => limits::VERTICES,
        }
    }

    /// Writes the `member` if one is given, whatever the size in the request.
    pub fn write_member(
        &self,
        out: &mut dyn Write,
        request: &Request,
        member: Option<&Shape>,
    ) -> io::Result<()> {
        let mut random = Random::new(request.seed);
        if request.target == Target::Arm {
            writeln!(out, "{}", request.cases)?;
        }
        for _ in 0..request.cases {
            self.write_case(out, request, member, &mut random)?;
        }
        Ok(())
    }

    fn write_case(
        &self,
        out: &mut dyn Write,
        request: &Request,
        member: Option<&Shape>,
        random: &mut Random,
    ) -> io::Result<()> {
        let mut shape = match self.kind {
            Kind::Graphs(family) => {
                member.cloned().unwrap_or_else(|| family.make(request.size, random))
            }
            Kind::Ties => signs::generate::ties(request.size, random),
            Kind::Cities(colouring) => {
                return tour::generate::write(out, colouring, request.size, request.red, random);
            }
        };
        let mut numbers: Vec<u32> = (1..=shape.vertices as u32).collect();
        if request.shuffle {
            random.shuffle(&mut numbers);
            shape.shuffle_edges(random);
        }
        if request.target == Target::Signs {
            let is_tied = matches!(self.kind, Kind::Ties);
            return signs::generate::write(out, &shape, &numbers, is_tied, random);
        }
        write_graph(out, &shape, &numbers, request.target)
    }
}

/// One case for `lbm` or `arm`, whose vertices have these `numbers`.
fn write_graph(
    out: &mut dyn Write,
    shape: &Shape,
    numbers: &[u32],
    target: Target,
) -> io::Result<()> {
    writeln!(out, "{}", shape.vertices)?;
    for edge in &shape.edges {
        let [u, v] = edge.map(|v| numbers[v as usize]);
        writeln!(out, "{u} {v}")?;
    }
    if target == Target::Arm {
        writeln!(out, "0 0")?;
    }
    Ok(())
}
