//! Graphs in JSON: each way that NetworkX writes one, and what D3 and Cytoscape write.
//!
//! - `node_link_data`: a list of `nodes`, and one of `links` or `edges`.
//! - `adjacency_data`: `nodes`, and for each a list of its neighbours in `adjacency`.
//! - `cytoscape_data`: `nodes` and `edges` under `elements`, each item with its `data`.
//! - `tree_data`: a node, with its `children` inside it.

use std::borrow::Cow;

use compact_str::CompactString;
use foldhash::HashMap;

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::declared::{Keys, declared_twice};
use super::facts::VertexAttributes;
use super::format::Format;
use super::json::Json;
use super::json_items::{Item, Items};
use super::ledger::{Entry, Unit};
use super::omissions::{LengthFaults, ignore_directions};
use super::scan::{first_line, size, wrong};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::clip;
use crate::graph::{EdgeFacts, GraphBuilder, Pairing, Place};

struct NodeEntry<'t> {
    offset: usize,
    id: Option<Cow<'t, str>>,
    /// What the links of `cytoscape_data` call it.
    value: Option<Cow<'t, str>>,
    attributes: VertexAttributes,
}

enum End {
    Named(CompactString),
    /// A place in the list of nodes.
    At(usize),
}

struct Link {
    offset: usize,
    ends: [End; 2],
    facts: EdgeFacts,
}

struct Document<'t> {
    json: Json<'t>,
    items: Items,
    nodes: Option<Vec<NodeEntry<'t>>>,
    links: Option<Vec<Link>>,
    is_directed: Option<bool>,
    is_multigraph: bool,
    has_adjacency: bool,
    /// Lists of links beside the one that was read: the key, the place and the length of each.
    unread: Vec<(Cow<'t, str>, usize, usize)>,
    lengths: LengthFaults,
    /// Whether it is a water network, as WNTR writes it.
    is_wntr: bool,
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let mut cases = Cases::new(input, Format::NodeLink);
    cases.ledger().unit = Unit::Element;
    let mut document = Document {
        json: Json::new(&cases)?,
        items: Items::default(),
        nodes: None,
        links: None,
        is_directed: None,
        is_multigraph: false,
        has_adjacency: false,
        unread: Vec::new(),
        lengths: LengthFaults::default(),
        is_wntr: false,
    };
    document.top()?;
    let Some((nodes, links)) = document.nodes.take().zip(document.links.take()) else {
        let message = "this JSON is neither node-link data nor GeoJSON";
        return Err(wrong(input.source, first_line(input.source), message).help(
            "it needs `nodes`, and `links` or `edges`, as NetworkX's `node_link_data` writes",
        ));
    };
    cases.admit(nodes.len() as u64, links.len(), first_line(input.source))?;
    cases.ledger().enter_many(Entry::Vertex, nodes.len());
    cases.ledger().enter_many(Entry::Edge, links.len());
    if document.is_directed == Some(true) {
        ignore_directions(&mut cases, links.len());
    }
    let builder = document.build(&nodes, links, &mut cases)?;
    let unread = document.unread.iter().map(|&(_, _, links)| links).sum();
    cases.ledger().skip("in a second list of links", unread);
    if let Some((key, offset, _)) = document.unread.iter().find(|&&(_, _, links)| links > 0) {
        let warning = cases.warning(&format!("`{key}` holds links too, and was not read"));
        let warning = warning.at(input.source, *offset..*offset, "");
        cases.doubt(warning.help("put all the links in one list"));
    }
    document.lengths.tell(&mut cases);
    let kind = match document.is_directed {
        _ if document.is_wntr => Multiplicity::Multiple(Pairing::Never),
        Some(false) if document.has_adjacency => Multiplicity::MultipleFromBothEnds,
        is_directed => Multiplicity::declared(is_directed.unwrap_or(true)),
    };
    cases.add(builder, kind)?;
    cases.finish()
}

impl<'t> Document<'t> {
    fn top(&mut self) -> Result<(), Diagnostic> {
        let start = self.json.clone();
        let has_children = self.lists(true)?;
        if !self.json.is_at_end() {
            return Err(self.json.expected("the end of the file"));
        }
        if has_children && self.nodes.is_none() {
            self.json = start;
            self.tree()?;
        }
        Ok(())
    }

    /// Reads an object that holds the lists. Gives whether it has `children` instead.
    fn lists(&mut self, is_top: bool) -> Result<bool, Diagnostic> {
        let mut has_children = false;
        let mut lists_of_links = Vec::new();
        self.json.open(b'{')?;
        while let Some(key) = self.json.next_key()? {
            match (&*key, self.json.peek()) {
                ("nodes", b'[') => {
                    let nodes = self.list(|document| document.item(&[]).map(NodeEntry::from))?;
                    self.nodes.get_or_insert_default().extend(nodes);
                }
                ("links" | "edges", b'[') => {
                    let offset = self.json.offset();
                    lists_of_links.push((key, offset, self.list(Self::link)?));
                }
                ("adjacency", b'[') => {
                    let offset = self.json.offset();
                    lists_of_links.push((key, offset, self.adjacency()?));
                }
                ("elements", b'{') if is_top => {
                    self.lists(false)?;
                    self.links.get_or_insert_default();
                }
                ("elements", b'[') if is_top => self.elements()?,
                ("directed", b't' | b'f') => self.is_directed = Some(self.json.skip()? == "true"),
                ("multigraph", _) => self.is_multigraph = self.json.skip()? == "true",
                (_, bracket) => {
                    has_children |= key == "children" && bracket == b'[';
                    self.json.skip()?;
                }
            }
        }
        lists_of_links
            .sort_by_key(|(key, _, links)| (links.is_empty(), key == "adjacency", key != "links"));
        for (key, offset, links) in lists_of_links {
            if self.links.is_some() {
                self.unread.push((key, offset, links.len()));
            } else {
                self.has_adjacency = key == "adjacency";
                self.links = Some(links);
            }
        }
        Ok(has_children)
    }

    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut items = Vec::new();
        self.json.open(b'[')?;
        while self.json.next_item()? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// An object, or a bare value, which is its id.
    fn item(&mut self, ends: &[[&str; 2]]) -> Result<Item<'t>, Diagnostic> {
        self.items.read(&mut self.json, ends)
    }

    fn link(&mut self) -> Result<Link, Diagnostic> {
        let offset = self.json.offset();
        let mut item = if self.json.peek() == b'[' {
            self.items.read_tuple(&mut self.json)?
        } else {
            self.item(&Items::ENDS)?
        };
        let Some(ends) = item.ends.take() else {
            return Err(self.json.error_at(offset, "this link has no `source` and `target`"));
        };
        Ok(self.link_of(item, ends.map(|end| End::Named(end.into())), true))
    }

    fn link_of(&mut self, item: Item<'t>, ends: [End; 2], has_own_id: bool) -> Link {
        let mut facts = self.lengths.facts_of(item.edge, item.offset);
        if has_own_id {
            facts.id = item.id.map(CompactString::from).or(facts.id);
        }
        if item.is_wntr {
            self.is_wntr = true;
            facts.id = facts.id.or(facts.name.take());
        }
        Link { offset: item.offset, ends, facts }
    }

    fn adjacency(&mut self) -> Result<Vec<Link>, Diagnostic> {
        let mut links = Vec::new();
        let mut node = 0;
        self.json.open(b'[')?;
        while self.json.next_item()? {
            links.extend(self.list(|document| {
                let mut item = document.item(&[])?;
                let Some(neighbour) = item.id.take() else {
                    return Err(document.json.error_at(item.offset, "this neighbour has no `id`"));
                };
                Ok(document.link_of(item, [End::At(node), End::Named(neighbour.into())], false))
            })?);
            node += 1;
        }
        Ok(links)
    }

    /// Cytoscape.js may have nodes and edges in one list.
    fn elements(&mut self) -> Result<(), Diagnostic> {
        self.links.get_or_insert_default();
        for mut item in self.list(|document| document.item(&Items::ENDS[..1]))? {
            match item.ends.take() {
                Some(ends) => {
                    let link = self.link_of(item, ends.map(|end| End::Named(end.into())), true);
                    self.links.get_or_insert_default().push(link);
                }
                None => self.nodes.get_or_insert_default().push(item.into()),
            }
        }
        Ok(())
    }

    /// A tree may be as deep as it is large, so the open nodes are kept in a list.
    fn tree(&mut self) -> Result<(), Diagnostic> {
        let mut items = vec![Item::at(self.json.offset())];
        let mut links = Vec::new();
        let mut open = vec![0];
        let mut is_among_children = false;
        self.json.open(b'{')?;
        while let Some(&node) = open.last() {
            if is_among_children {
                is_among_children = false;
                if self.json.next_item()? {
                    let offset = self.json.offset();
                    let ends = [End::At(node), End::At(items.len())];
                    links.push(Link { offset, ends, facts: EdgeFacts::default() });
                    open.push(items.len());
                    items.push(Item::at(offset));
                    self.json.open(b'{')?;
                }
                continue;
            }
            match self.json.next_key()? {
                Some(key) if key == "children" && self.json.peek() == b'[' => {
                    self.json.open(b'[')?;
                    is_among_children = true;
                }
                Some(key) => self.items.take(&mut items[node], &key, &mut self.json)?,
                None => {
                    open.pop();
                    is_among_children = true;
                }
            }
        }
        self.nodes = Some(items.into_iter().map(NodeEntry::from).collect());
        self.links = Some(links);
        Ok(())
    }

    fn build(
        &self,
        nodes: &[NodeEntry<'_>],
        links: Vec<Link>,
        cases: &mut Cases<'_>,
    ) -> Result<GraphBuilder, Diagnostic> {
        let named = || {
            let ends = links.iter().flat_map(|link| link.ends.iter().map(move |end| (link, end)));
            ends.filter_map(|(link, end)| match end {
                End::Named(name) => Some((link.offset, name.as_str())),
                End::At(_) => None,
            })
        };
        let mut builder =
            self.declare(nodes, self.is_wntr || named().any(|(_, name)| size(name).is_none()))?;
        let values: HashMap<&str, u32> = nodes
            .iter()
            .zip(0..)
            .filter_map(|(node, index)| Some((node.value.as_deref()?, index)))
            .collect();
        // D3 and early NetworkX give the ends as places in the list of nodes.
        let by_index =
            |end: &str| Some(size(end).filter(|&index| index < nodes.len() as u64)? as u32);
        let by_value = |end: &str| values.get(end).copied();
        let by_id = |end: &str| builder.find(end);
        let find: &dyn Fn(&str) -> Option<u32> =
            match named().find(|(_, name)| by_id(name).is_none()) {
                _ if values.len() == nodes.len()
                    && named().all(|(_, name)| by_value(name).is_some()) =>
                {
                    &by_value
                }
                None => &by_id,
                Some(_) if named().all(|(_, name)| by_index(name).is_some()) => {
                    cases.remark(
                        "the links' ends are not ids, and were read as places in `nodes`, from 0",
                    );
                    &by_index
                }
                Some((offset, name)) => {
                    let message = format!("a link names `{}`, and no node has that id", clip(name));
                    return Err(self.json.error_at(offset, message));
                }
            };
        let mut ends = Vec::with_capacity(links.len());
        for link in &links {
            let [Some(from), Some(to)] = link.ends.each_ref().map(|end| match end {
                End::Named(name) => find(name),
                End::At(index) => (*index < nodes.len()).then_some(*index as u32),
            }) else {
                return Err(self
                    .json
                    .error_at(link.offset, "`adjacency` has more lists than there are nodes"));
            };
            ends.push([from, to]);
        }
        let mut keys = Keys::default();
        for (link, ends) in links.into_iter().zip(ends) {
            let mut facts = link.facts.at(Place::byte(link.offset));
            if self.is_multigraph {
                keys.complete(ends, &mut facts);
            }
            builder.join_with(ends, facts);
        }
        Ok(builder)
    }

    /// A node with no id goes by its name if the links use names, and else by its place in the list.
    fn declare(
        &self,
        nodes: &[NodeEntry<'_>],
        links_use_names: bool,
    ) -> Result<GraphBuilder, Diagnostic> {
        let mut builder = GraphBuilder::default();
        for (index, node) in nodes.iter().enumerate() {
            let name = node.attributes.label().filter(|_| links_use_names);
            let id =
                node.id.as_deref().or(name).map_or_else(|| index.to_string().into(), Cow::from);
            let vertex = builder.vertex(&id);
            if vertex as usize != index {
                return Err(self.json.error_at(node.offset, declared_twice(&id)));
            }
            node.attributes.give_to(&mut builder.vertex_facts, vertex);
        }
        Ok(builder)
    }
}

impl<'t> From<Item<'t>> for NodeEntry<'t> {
    fn from(item: Item<'t>) -> Self {
        let value = item.value.filter(|_| item.has_data);
        Self { offset: item.offset, id: item.id.or(item.key), value, attributes: item.vertex }
    }
}
