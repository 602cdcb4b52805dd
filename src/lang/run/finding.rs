//! Finds things in lists: `in`, `place`, `without`, and the neighbours along a list of edges.
//!
//! A long list that is asked about twice gets an index, so that asking once for each item takes
//! linear time in all. Values that are equal have the same *fingerprint*, which the index is keyed by.

use std::hash::{BuildHasher, Hasher};

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::environment::{Environment, wanted};
use super::operator::Operand;
use super::value::Value;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Vertex;

/// Up to this length, looking through a list is as quick as hashing.
const SHORT_LIST: usize = 16;
/// As many lists as one test is likely to look in.
const INDEXED_LISTS: usize = 4;
/// The fuel for each entry of an index, and the most memory that it takes.
const FUEL_PER_ENTRY: usize = 2;
const BYTES_PER_ENTRY: usize = 48;
/// Set in each fingerprint but those of vertices, which are exact.
const HASHED: u64 = 1 << 63;

/// What is known of a list that has been asked about.
struct Known {
    /// Holding it keeps its address from being used again.
    list: Value,
    places: Places,
    /// For a list of edges: by each end's fingerprint, that end and the other, for each of its edges.
    neighbours: Option<HashMap<u64, Vec<[Value; 2]>>>,
}

enum Places {
    NotAsked,
    AskedOnce,
    /// The index of the first item with each fingerprint.
    Indexed(HashMap<u64, u32>),
    /// Some item has no fingerprint.
    Unindexable,
}

#[derive(Default)]
pub(super) struct Finder {
    /// The latest last.
    recent: Vec<Known>,
    /// The memory of the indexes that have been made since this was last asked.
    new_bytes: usize,
}

impl Finder {
    /// The lists that it keeps alive.
    pub fn lists(&self) -> impl Iterator<Item = &Value> {
        self.recent.iter().map(|known| &known.list)
    }

    /// The memory of its indexes.
    pub fn held_bytes(&self) -> usize {
        let entries = |known: &Known| {
            let places = if let Places::Indexed(places) = &known.places { places.len() } else { 0 };
            let edges = known.neighbours.as_ref().and(known.list.len()).unwrap_or(0);
            places + 4 * edges
        };
        BYTES_PER_ENTRY * self.recent.iter().map(entries).sum::<usize>()
    }

    pub fn take_new_bytes(&mut self) -> usize {
        std::mem::take(&mut self.new_bytes)
    }

    /// The index of the first item that equals `item`.
    pub fn find(
        &mut self,
        environment: &Environment<'_>,
        list: Operand<'_>,
        item: Operand<'_>,
    ) -> Result<Option<usize>, Diagnostic> {
        let length = environment.length(list.0, list.1)?;
        if let Value::Range(first, _) = list.0.untupled()
            && let Some(number) = environment.whole_number(item.0)
        {
            let index = usize::try_from(i128::from(number) - i128::from(*first)).ok();
            return Ok(index.filter(|&index| index < length));
        }
        if length <= SHORT_LIST || list.0.address().is_none() {
            return environment.scan(list.0, item);
        }
        let Some(print) = environment.fingerprint(item.0)? else {
            return environment.scan(list.0, item);
        };
        let Some(places) = self.places(environment, list.0)? else {
            return environment.scan(list.0, item);
        };
        let found = places.get(&print).map(|&index| index as usize);
        if found.is_some() && print & HASHED == 0 {
            return Ok(found);
        }
        // Where nothing is found, comparing with the first item shows a value of the wrong kind.
        let candidate = list.0.item(found.unwrap_or(0)).expect("the list is long");
        match (environment.equal(&candidate, item)?, found) {
            (false, Some(_)) => environment.scan(list.0, item),
            _ => Ok(found),
        }
    }

    /// `place(item, list)`.
    pub fn place(
        &mut self,
        environment: &Environment<'_>,
        item: Operand<'_>,
        list: Operand<'_>,
    ) -> Result<Value, Diagnostic> {
        let index = self.find(environment, list, item)?.ok_or_else(|| {
            let message = format!("{} is not in the list", item.0.describe(environment.names));
            let error = environment.error(Code::NoItem, item.1, message);
            error.help("test it first, as in `if x in list then place(x, list) else 0`")
        })?;
        Ok(Value::Integer(index as i64 + 1))
    }

    /// `without(list, unwanted)`.
    pub fn without(
        &mut self,
        environment: &Environment<'_>,
        (list, span): Operand<'_>,
        unwanted: Operand<'_>,
    ) -> Result<Value, Diagnostic> {
        environment.fuel.spend(environment.length(list, span)?)?;
        environment.length(unwanted.0, unwanted.1)?;
        let mut kept = Vec::new();
        for item in list.items() {
            if self.find(environment, unwanted, (&item, span))?.is_none() {
                kept.push(item);
            }
        }
        Ok(list.with_items(kept))
    }

    /// `neighbors(v, edges)`, in the order of the list.
    pub fn neighbours(
        &mut self,
        environment: &Environment<'_>,
        v: Operand<'_>,
        (edges, span): Operand<'_>,
    ) -> Result<Value, Diagnostic> {
        let length = edges.len().ok_or_else(|| environment.mismatch(span, wanted::EDGES, edges))?;
        let print = environment.end_fingerprint(v)?;
        let ends = match self.known(edges).neighbours.take() {
            Some(ends) => ends,
            None => {
                self.pay(environment, 4 * length)?;
                environment.ends_of((edges, span))?
            }
        };
        let around = self.known(edges).neighbours.insert(ends).get(&print);
        let mut neighbours = Vec::new();
        for [end, other] in around.into_iter().flatten() {
            environment.fuel.spend(1)?;
            if environment.equal(end, v)? {
                neighbours.push(other.clone());
            }
        }
        Ok(Value::list(neighbours))
    }

    /// The index of a list, unless this is the first question about it.
    fn places(
        &mut self,
        environment: &Environment<'_>,
        list: &Value,
    ) -> Result<Option<&HashMap<u64, u32>>, Diagnostic> {
        match self.known(list).places {
            Places::NotAsked => self.known(list).places = Places::AskedOnce,
            Places::AskedOnce => {
                self.pay(environment, list.len().unwrap_or(0))?;
                self.known(list).places = environment.places_of(list)?;
            }
            _ => {}
        }
        Ok(match &self.known(list).places {
            Places::Indexed(places) => Some(places),
            _ => None,
        })
    }

    fn pay(&mut self, environment: &Environment<'_>, entries: usize) -> Result<(), Diagnostic> {
        self.new_bytes = self.new_bytes.saturating_add(entries.saturating_mul(BYTES_PER_ENTRY));
        environment.fuel.spend(FUEL_PER_ENTRY * entries)
    }

    /// Makes the list the latest.
    fn known(&mut self, list: &Value) -> &mut Known {
        let address = list.address();
        let is_it = |known: &Known| address.is_some() && known.list.address() == address;
        match self.recent.iter().rposition(is_it) {
            Some(place) => self.recent[place..].rotate_left(1),
            None => {
                if self.recent.len() == INDEXED_LISTS {
                    self.recent.remove(0);
                }
                let list = list.clone();
                self.recent.push(Known { list, places: Places::NotAsked, neighbours: None });
            }
        }
        self.recent.last_mut().expect("it has just been put there")
    }
}

impl Environment<'_> {
    fn scan(&self, list: &Value, item: Operand<'_>) -> Result<Option<usize>, Diagnostic> {
        if let Value::Vertices(vertices) | Value::Path(vertices) = list.untupled()
            && matches!(item.0, Value::Vertex(_) | Value::Integer(_))
        {
            if vertices.len() > SHORT_LIST {
                self.fuel.spend(vertices.len())?;
            }
            let v = self.try_vertex(item.0);
            return Ok(v.and_then(|v| vertices.iter().position(|&other| other == v)));
        }
        for (index, candidate) in list.items().enumerate() {
            self.fuel.spend(1)?;
            if self.equal(&candidate, item)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn try_vertex(&self, value: &Value) -> Option<Vertex> {
        match *value {
            Value::Vertex(v) => Some(v),
            Value::Integer(number) => self.names.by_number(number),
            _ => None,
        }
    }

    /// An integer, or the one that a vertex answers to.
    fn whole_number(&self, value: &Value) -> Option<i64> {
        match *value {
            Value::Integer(number) => Some(number),
            Value::Vertex(v) => {
                Some(self.names.judge_number(v)).filter(|&it| self.names.by_number(it) == Some(v))
            }
            _ => None,
        }
    }

    /// Only integers, vertices and lists of those have one.
    fn fingerprint(&self, value: &Value) -> Result<Option<u64>, Diagnostic> {
        let Some(length) = value.len() else { return Ok(self.single_fingerprint(value)) };
        self.fuel.spend(length)?;
        let mut hasher = FixedState::default().build_hasher();
        for item in value.items() {
            let Some(print) = self.single_fingerprint(&item) else { return Ok(None) };
            hasher.write_u64(print);
        }
        Ok(Some(hasher.finish() | HASHED))
    }

    fn single_fingerprint(&self, value: &Value) -> Option<u64> {
        match (self.try_vertex(value), value) {
            (Some(v), _) => Some(v.get().into()),
            (None, Value::Integer(number)) => Some(*number as u64 | HASHED),
            _ => None,
        }
    }

    fn end_fingerprint(&self, (end, span): Operand<'_>) -> Result<u64, Diagnostic> {
        self.single_fingerprint(end).ok_or_else(|| self.mismatch(span, wanted::VERTEX, end))
    }

    fn places_of(&self, list: &Value) -> Result<Places, Diagnostic> {
        let mut places = HashMap::default();
        places.reserve(list.len().unwrap_or(0));
        for (index, item) in (0..).zip(list.items()) {
            let Some(print) = self.fingerprint(&item)? else { return Ok(Places::Unindexable) };
            places.entry(print).or_insert(index);
        }
        Ok(Places::Indexed(places))
    }

    fn ends_of(&self, edges: Operand<'_>) -> Result<HashMap<u64, Vec<[Value; 2]>>, Diagnostic> {
        let mut ends: HashMap<u64, Vec<[Value; 2]>> = HashMap::default();
        self.each_edge(edges, |from, to| {
            let Some(to) = to else { return Ok(()) };
            for pair in [[from.clone(), to.clone()], [to.clone(), from.clone()]] {
                ends.entry(self.end_fingerprint((&pair[0], edges.1))?).or_default().push(pair);
            }
            Ok(())
        })?;
        Ok(ends)
    }
}
