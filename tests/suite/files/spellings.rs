//! The ways to write a graph in a file.

use std::collections::BTreeSet;

use super::sheets::{ods, ods_cell, ods_table, xlsx, xlsx_rows};
use crate::oracle::Dice;

#[derive(Clone)]
pub struct Listing {
    pub names: Vec<String>,
    pub edges: Vec<[usize; 2]>,
    pub lengths: Vec<usize>,
}

/// What a format calls the vertices.
#[derive(Clone, Copy)]
pub enum Numbering {
    Own,
    FromOne,
    /// From 1, as the edges come to them.
    ByAppearance,
}

impl Listing {
    pub fn numbered(&self, numbering: Numbering) -> Self {
        let mut order: Vec<usize> = (0..self.names.len()).collect();
        match numbering {
            Numbering::Own => return self.clone(),
            Numbering::FromOne => {}
            Numbering::ByAppearance => {
                order.sort_by_key(|v| self.edges.as_flattened().iter().position(|end| end == v));
            }
        }
        let number = |v| (1 + order.iter().position(|&other| other == v).unwrap()).to_string();
        Self { names: (0..order.len()).map(number).collect(), ..self.clone() }
    }

    /// Whether the first edge could be `n m` for the others.
    pub fn opens_with_its_counts(&self) -> bool {
        let [n, m] = self.edges[0].map(|v| self.names[v].parse::<usize>().ok());
        let fits = |&v: &usize| self.names[v].parse().ok() <= n;
        m == Some(self.edges.len() - 1) && self.edges[1..].as_flattened().iter().all(fits)
    }

    fn is_simple(&self) -> bool {
        self.edges.iter().collect::<BTreeSet<_>>().len() == self.edges.len()
    }

    /// A line for each edge. In the pattern, `U` and `V` after a `$` are its ends, `L` its length,
    /// and `I` and `J` its number from 0 and from 1. `A` and `B` are small numbers, `Y` and `Z` flags.
    fn rows(&self, pattern: &str, dice: &mut Dice) -> String {
        let mut text = String::new();
        for (at, &[u, v]) in self.edges.iter().enumerate() {
            let mut parts = pattern.split('$');
            text += parts.next().unwrap();
            for part in parts {
                text += &match &part[..1] {
                    "U" => self.names[u].clone(),
                    "V" => self.names[v].clone(),
                    "L" => self.lengths[at].to_string(),
                    "I" => at.to_string(),
                    "J" => (at + 1).to_string(),
                    "A" | "B" => (1 + dice.below(6)).to_string(),
                    _ => ["yes", "no"][dice.below(2)].to_owned(),
                };
                text += &part[1..];
            }
            text.push('\n');
        }
        text
    }

    /// Fills a text in which `$N` and `$M` are the counts, `<<…>>` stands for each edge, and
    /// `((…))` for each vertex `$W`.
    fn fill(&self, pattern: &str, dice: &mut Dice) -> String {
        let mut text = pattern.replace("$N", &self.names.len().to_string());
        text = text.replace("$M", &self.edges.len().to_string());
        if let Some((before, rest)) = text.split_once("((") {
            let (line, after) = rest.split_once("))").unwrap();
            let lines: String =
                self.names.iter().map(|name| line.replace("$W", name) + "\n").collect();
            text = format!("{before}{lines}{after}");
        }
        let (before, rest) = text.split_once("<<").unwrap();
        let (line, after) = rest.rsplit_once(">>").unwrap();
        // JSON has no comma after the last item.
        format!("{before}{}{after}", self.rows(line, dice)).replace(",\n]", "]")
    }

    /// Each vertex with its neighbours and the lengths to them. NetworkX lists an edge only once.
    fn lists(&self, is_once: bool) -> impl Iterator<Item = (&str, Vec<(&str, usize)>)> {
        (0..self.names.len()).map(move |v| {
            let edges = self.edges.iter().zip(&self.lengths).filter(|(edge, _)| edge.contains(&v));
            let others = edges.map(|(edge, &length)| (edge[0] + edge[1] - v, length));
            let listed = others.filter(|&(other, _)| !is_once || other > v);
            (&*self.names[v], listed.map(|(other, length)| (&*self.names[other], length)).collect())
        })
    }

    fn adjacency(&self, top: &str, mark: &str, gap: &str, is_once: bool) -> Vec<u8> {
        let line = |(head, others): (&str, Vec<(&str, usize)>)| {
            let others: String = others.iter().map(|(other, _)| format!("{gap}{other}")).collect();
            format!("{head}{mark}{others}\n")
        };
        (top.to_owned() + &self.lists(is_once).map(line).collect::<String>()).into()
    }

    fn multiline(&self, top: &str, data: &str) -> Vec<u8> {
        let mut text = top.to_owned();
        for (head, others) in self.lists(true) {
            text += &format!("{head} {}\n", others.len());
            for (other, length) in others {
                text += &format!("{other}{}\n", data.replace("$L", &length.to_string()));
            }
        }
        text.into()
    }

    fn metis(&self) -> Vec<u8> {
        let line = |(_, others): (&str, Vec<(&str, usize)>)| {
            others.iter().map(|other| other.0).collect::<Vec<_>>().join(" ") + "\n"
        };
        let lines: String = self.lists(false).map(line).collect();
        format!("{} {}\n{lines}", self.names.len(), self.edges.len()).into()
    }

    fn length(&self, u: usize, v: usize) -> usize {
        let at = self.edges.iter().position(|&edge| edge == [u, v] || edge == [v, u]);
        at.map_or(0, |at| self.lengths[at])
    }

    fn matrix(&self, gap: &str, has_labels: bool, most: usize) -> String {
        let mut text =
            if has_labels { format!("{gap}{}\n", self.names.join(gap)) } else { String::new() };
        for (u, name) in self.names.iter().enumerate() {
            let entries = (0..self.names.len()).map(|v| self.length(u, v).min(most).to_string());
            let cells: Vec<String> =
                has_labels.then(|| name.clone()).into_iter().chain(entries).collect();
            text += &(cells.join(gap) + "\n");
        }
        text
    }

    fn graph6(&self) -> Vec<u8> {
        let pairs = (0..self.names.len()).flat_map(|v| (0..v).map(move |u| [u, v]));
        let bits: Vec<bool> = pairs.map(|[u, v]| self.length(u, v) > 0).collect();
        [vec![63 + self.names.len() as u8], six_at_a_time(&bits, false)].concat()
    }

    fn sparse6(&self) -> Vec<u8> {
        let vertices = self.names.len();
        let width = (vertices - 1).ilog2() + 1;
        let mut bits = Vec::new();
        let mut push = |x: usize| {
            bits.push(false);
            bits.extend((0..width).rev().map(|bit| x >> bit & 1 == 1));
        };
        for v in 1..vertices {
            push(v);
            (0..v).filter(|&u| self.length(u, v) > 0).for_each(&mut push);
        }
        [vec![b':', 63 + vertices as u8], six_at_a_time(&bits, true)].concat()
    }

    /// The vertices lie on a parabola, so no line passes through a third.
    fn geojson(&self, before: &str, gap: &str, after: &str) -> Vec<u8> {
        let feature = |edge: &[usize; 2]| {
            let points = edge.map(|v| [500_000 + 100 * v, 4_000_000 + 100 * v * v]);
            let line = format!(r#"{{"type": "LineString", "coordinates": {points:?}}}"#);
            format!(r#"{{"type": "Feature", "properties": {{}}, "geometry": {line}}}"#)
        };
        let features: Vec<String> = self.edges.iter().map(feature).collect();
        format!("{before}{}{after}", features.join(gap)).into()
    }
}

fn six_at_a_time(bits: &[bool], padding: bool) -> Vec<u8> {
    let value = |six: &[bool]| {
        (0..6).fold(0, |sum, at| 2 * sum + u8::from(*six.get(at).unwrap_or(&padding)))
    };
    bits.chunks(6).map(|six| 63 + value(six)).collect()
}

fn ods_of(csv: &str) -> Vec<u8> {
    let row = |line: &str| {
        let cells: String = line.split(',').map(|cell| ods_cell("", cell)).collect();
        format!("<table:table-row>{cells}</table:table-row>")
    };
    ods(&ods_table(&csv.lines().map(row).collect::<String>()))
}

pub struct Spelling {
    pub name: &'static str,
    pub file: &'static str,
    pub numbering: Numbering,
    pub has_lengths: bool,
    /// Whether it is a plain list of edges, which must draw no doubt.
    pub is_plain: bool,
    /// Whether a graph can be written so.
    pub holds: fn(&Listing) -> bool,
    pub write: fn(&Listing, &mut Dice) -> Vec<u8>,
}

const fn spelling(
    name: &'static str,
    file: &'static str,
    write: fn(&Listing, &mut Dice) -> Vec<u8>,
) -> Spelling {
    let numbering = Numbering::Own;
    Spelling {
        name,
        file,
        numbering,
        has_lengths: false,
        is_plain: false,
        holds: Listing::is_simple,
        write,
    }
}

impl Spelling {
    const fn plain(self) -> Self {
        Self { is_plain: true, ..self.with_repeats() }
    }

    const fn with_repeats(self) -> Self {
        self.only(|_| true)
    }

    const fn with_lengths(self) -> Self {
        Self { has_lengths: true, ..self }
    }

    const fn numbered(self, numbering: Numbering) -> Self {
        Self { numbering, ..self }
    }

    const fn only(self, holds: fn(&Listing) -> bool) -> Self {
        Self { holds, ..self }
    }
}

/// A spelling that [`Listing::fill`] writes.
macro_rules! text {
    ($file:literal, $pattern:expr) => {
        spelling($pattern, $file, |graph, dice| graph.fill($pattern, dice).into())
    };
}

const NETWORKX: &str = "#write.py\n# GMT Thu Jan  1 00:00:00 2026\n# \n";
const DOORS: &str = "Door,Room,Leads to,Metres\n<<D$J,$U,$V,$L>>";
const STAFF: &str = "name,phone\nAnn,5501\nBob,5502\nCid,5503";
const NOTES: &str = "Survey of May\npump,site,flow\nPump 1,north,12";
const ONE: Numbering = Numbering::FromOne;

/// Two rows of two numbers are edges, whatever their diagonal.
fn is_no_pair(graph: &Listing) -> bool {
    graph.is_simple() && graph.names.len() > 2
}

#[rustfmt::skip]
pub const SPELLINGS: &[Spelling] = &[
    text!("g.txt", "<<$U $V>>").plain(),
    text!("g.csv", "<<$U,$V>>").plain(),
    text!("g", "<<$U;$V>>").plain(),
    text!("g.tsv", "<<$U\t$V>>").plain(),
    text!("g", "# a graph\n<<$U -- $V>>").plain(),
    text!("g.edgelist", "<<$U $V {}>>").plain(),
    text!("g", "<<$U $V {'weight': $L, 'kind': 'door'}>>").plain().with_lengths(),
    text!("g.csv", "<<$U,$V,{'weight': $L, 'kind': 'door'}>>").plain().with_lengths(),
    text!("g.txt", "<<$U $V $L>>").with_repeats().with_lengths(),
    text!("g.csv", "<<$U,$V,$L>>").with_repeats().with_lengths(),
    text!("g", "<<$U $V $L.0>>").with_repeats().with_lengths(),
    text!("g", "$N $M\n<<$U $V>>").with_repeats(),
    text!("g", "$N $M\n<<$U $V $L>>").with_lengths(),
    text!("g.csv", "source,target\n<<$U,$V>>").plain(),
    text!("g.txt", "from to length\n<<$U $V $L>>").plain().with_lengths(),
    text!("g.csv", "u,v,key\n<<$U,$V,$I>>").with_repeats(),
    text!("g.csv", ",0,1\n<<$I,$U,$V>>"),
    text!("g.csv", "<<E$J,$U,$V>>").with_repeats(),
    text!("g.csv", DOORS).with_repeats().with_lengths(),
    text!("g.csv", "Door,Lanes,Room,Leads to,Locked,Oneway\n<<$J,$A,$U,$V,$Y,$Z>>").with_repeats(),
    text!("g.csv", "pipe,start pressure,end pressure,start,end\n<<P$J,$A,$B,$U,$V>>").with_repeats(),
    text!("g.csv", "inlet temp,outlet temp,inlet,outlet\n<<$A,$B,$U,$V>>"),
    text!("g.csv", "Cable,Port A,Port B,Switch,Uplink\n<<c$J,$A,$B,$U,$V>>").with_repeats(),
    text!("g.csv", "Survey\n\nid;us_invert;ds_invert;us_mh;ds_mh;len\n<<$J;$A,5;$B,5;$U;$V;$L,0>>").with_lengths(),
    text!("g.csv", "from_id,to_id,from_name,to_name\n<<$U,$V,At $U,At $V>>"),
    text!("g.csv", "Hier,Dort,Meter\n<<$U,$V,$L>>"),
    text!("g.md", "| from | to |\n|---|---|\n<<| $U | $V |>>"),
    spelling("xlsx", "g.xlsx", |graph, dice| xlsx(&[xlsx_rows(&graph.fill("<<$U,$V>>", dice))], "")),
    spelling("xlsx among decoys", "g.xlsx", |graph, dice| {
        xlsx(&[NOTES, STAFF, &graph.fill(DOORS, dice)].map(xlsx_rows), "")
    }).with_repeats().with_lengths(),
    spelling("ods", "g.ods", |graph, dice| ods_of(&graph.fill(DOORS, dice))).with_repeats(),
    spelling("adjlist", "g.adjlist", |graph, _| graph.adjacency("", "", " ", true)),
    spelling("adjlist, no extension", "g.txt", |graph, _| graph.adjacency("", "", " ", true)),
    spelling("adjlist with its comment", "g.txt", |graph, _| graph.adjacency(NETWORKX, "", " ", true)),
    spelling("adjlist with commas", "g.csv", |graph, _| graph.adjacency(NETWORKX, "", ",", true)),
    spelling("lists from both ends", "g", |graph, _| graph.adjacency("", "", " ", false)),
    spelling("lists with colons", "g", |graph, _| graph.adjacency("", ":", " ", false)),
    spelling("multiline", "g.adjlist", |graph, _| graph.multiline(NETWORKX, " {}")),
    spelling("multiline, bare", "g", |graph, _| graph.multiline("", "")),
    spelling("multiline with data", "g", |graph, _| graph.multiline("", " {'weight': $L}")).with_lengths(),
    spelling("matrix", "g", |graph, _| graph.matrix(" ", false, 1).into()).numbered(ONE).only(is_no_pair),
    spelling("matrix of lengths", "g.csv", |graph, _| graph.matrix(",", false, 9).into()).numbered(ONE).only(is_no_pair).with_lengths(),
    spelling("matrix with labels", "g.csv", |graph, _| graph.matrix(",", true, 1).into()),
    spelling("metis", "g", |graph, _| graph.metis()).numbered(ONE),
    spelling("graph6", "g", |graph, _| graph.graph6()).numbered(ONE),
    spelling("sparse6", "g", |graph, _| graph.sparse6()).numbered(ONE),
    text!("g.in", "$N\n<<$U $V>>").numbered(ONE).only(|graph| graph.edges.len() < graph.names.len()),
    text!("g.in", "1\n$N\n<<$U $V>>0 0\n").numbered(ONE),
    text!("g", "p edge $N $M\n<<e $U $V>>").numbered(ONE),
    text!("g", "p tw $N $M\n<<$U $V>>").numbered(ONE),
    text!("g", "%%MatrixMarket matrix coordinate pattern general\n$N $N $M\n<<$U $V>>").numbered(ONE),
    text!("g", "Nombre del problema: g\n$N $N $M\n<<$U $V>>").numbered(ONE),
    text!("g", "*Vertices $N\n*Edges\n<<$U $V $L>>").numbered(ONE).with_lengths(),
    text!("g", "graph {\n<<$U -- $V [len=$L]>>}").with_repeats().with_lengths(),
    text!("g", "graph [\n((node [ id $W ]))<<edge [ source $U target $V ]>>]").numbered(ONE),
    text!("g", "<graphml><graph>\n((<node id='$W'/>))<< <edge id='e$J' source='$U' target='$V'/> >></graph></graphml>").with_repeats(),
    text!("g", r#"{"nodes": [(({"id": "$W"},))], "links": [<<{"source": "$U", "target": "$V", "length": $L},>>]}"#).with_lengths(),
    text!("g", "[JUNCTIONS]\n(($W 0))[PIPES]\n<<P$J $U $V $L>>").with_repeats().with_lengths(),
    text!("g", "[JUNCTIONS]\n(($W 0))[CONDUITS]\n<<C$J $U $V $L>>").with_repeats().with_lengths(),
    spelling("geojson", "g", |graph, _| {
        graph.geojson(r#"{"type": "FeatureCollection", "features": ["#, ",", "]}")
    }).numbered(Numbering::ByAppearance),
    spelling("geojson by lines", "g", |graph, _| graph.geojson("", "\n", "\n")).numbered(Numbering::ByAppearance),
];
