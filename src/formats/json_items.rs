//! One node or link of a graph in JSON, with whatever attributes it has.

use std::borrow::Cow;

use compact_str::CompactString;
use foldhash::HashMap;

use super::facts::{EdgeAttributes, Role, VertexAttributes};
use super::json::Json;
use crate::diagnostic::Diagnostic;

/// Keys under which some programs put an item's attributes.
const WRAPPERS: [&str; 4] = ["data", "attributes", "properties", "position"];

#[derive(Default)]
pub(super) struct Item<'t> {
    pub offset: usize,
    pub id: Option<Cow<'t, str>>,
    pub key: Option<Cow<'t, str>>,
    pub value: Option<Cow<'t, str>>,
    /// Whether it has its attributes under `data`, as Cytoscape's items do.
    pub has_data: bool,
    pub ends: Option<[Cow<'t, str>; 2]>,
    /// Whether its ends have the titles that WNTR gives them.
    pub is_wntr: bool,
    pub vertex: VertexAttributes,
    pub edge: EdgeAttributes,
}

impl Item<'_> {
    pub fn at(offset: usize) -> Self {
        Self { offset, ..Self::default() }
    }
}

/// The ends found so far, for each way of calling them.
type Ends<'t> = [[Option<Cow<'t, str>>; 2]; Items::ENDS.len()];

/// Reads items, and looks into each title once.
#[derive(Default)]
pub(super) struct Items {
    roles: HashMap<CompactString, Option<Role>>,
}

impl Items {
    /// What the two ends of a link are called. The last is WNTR's.
    pub const ENDS: [[&str; 2]; 4] =
        [["source", "target"], ["from", "to"], ["u", "v"], ["start_node_name", "end_node_name"]];

    /// An object, whose ends may have these titles, or a bare value, which is its id.
    pub fn read<'t>(
        &mut self,
        json: &mut Json<'t>,
        titles: &[[&str; 2]],
    ) -> Result<Item<'t>, Diagnostic> {
        let mut item = Item::at(json.offset());
        if json.peek() != b'{' {
            item.id = Some(json.text()?);
            return Ok(item);
        }
        let mut ends = Ends::default();
        let mut wrapped = Vec::new();
        json.open(b'{')?;
        while let Some(key) = json.next_key()? {
            if json.peek() == b'{' && WRAPPERS.contains(&&*key) {
                item.has_data |= key == "data";
                wrapped.push(json.clone());
                json.skip()?;
            } else {
                self.take_or_end(&mut item, &key, json, titles, &mut ends)?;
            }
        }
        for mut inner in wrapped {
            inner.open(b'{')?;
            while let Some(key) = inner.next_key()? {
                self.take_or_end(&mut item, &key, &mut inner, titles, &mut ends)?;
            }
        }
        let found =
            ends.into_iter().enumerate().find_map(|(way, [from, to])| Some((way, [from?, to?])));
        item.is_wntr = found.as_ref().is_some_and(|(way, _)| *way == Self::ENDS.len() - 1);
        item.ends = found.map(|(_, ends)| ends);
        Ok(item)
    }

    /// A link as `[a, b]`. A weight or an object of attributes may follow.
    pub fn read_tuple<'t>(&mut self, json: &mut Json<'t>) -> Result<Item<'t>, Diagnostic> {
        let offset = json.offset();
        let mut item = Item::default();
        let mut ends = Vec::new();
        json.open(b'[')?;
        while json.next_item()? {
            match (ends.len(), json.peek()) {
                (2, b'{') => item = self.read(json, &[])?,
                _ => ends.push(json.text()?),
            }
        }
        if ends.len() == 3 {
            item.edge.take(Some(Role::Weight), &ends.remove(2));
        }
        Ok(Item { offset, ends: ends.try_into().ok(), ..item })
    }

    fn take_or_end<'t>(
        &mut self,
        item: &mut Item<'t>,
        key: &str,
        json: &mut Json<'t>,
        titles: &[[&str; 2]],
        ends: &mut Ends<'t>,
    ) -> Result<(), Diagnostic> {
        let Some(index) = titles.as_flattened().iter().position(|title| *title == key) else {
            return self.take(item, key, json);
        };
        // Once D3 has laid a graph out, a link holds its nodes whole.
        let end = if json.peek() == b'{' { self.read(json, &[])?.id } else { Some(json.text()?) };
        ends[index / 2][index % 2].get_or_insert(end.unwrap_or_default());
        Ok(())
    }

    /// Takes the value of one key.
    pub fn take<'t>(
        &mut self,
        item: &mut Item<'t>,
        key: &str,
        json: &mut Json<'t>,
    ) -> Result<(), Diagnostic> {
        match key {
            "id" => _ = item.id.get_or_insert(json.text()?),
            "value" => _ = item.value.get_or_insert(json.text()?),
            _ => {
                let Some(role) = self.role(key) else { return json.skip().map(drop) };
                // A key in words is the edge's own name, as for WNTR's pipes.
                let role = if role == Role::Key && json.peek() == b'"' { Role::Id } else { role };
                let value = json.text()?;
                item.vertex.take(Some(role), &value);
                item.edge.take(Some(role), &value);
                if key == "key" {
                    item.key.get_or_insert(value);
                }
            }
        }
        Ok(())
    }

    fn role(&mut self, key: &str) -> Option<Role> {
        if let Some(&role) = self.roles.get(key) {
            return role;
        }
        *self.roles.entry(key.into()).or_insert(Role::of(key))
    }
}
