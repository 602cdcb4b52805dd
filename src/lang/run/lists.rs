//! Making, sorting, searching and summing up lists.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::rc::Rc;

use super::environment::Environment;
use super::operator::Operand;
use super::value::{Number, Value};
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::Vertex;
use crate::lang::syntax::{Expr, Op, Query};

/// Fuel for sorting and storing is spent in advance, so that too long a list is never built.
const FUEL_PER_GATHERED_ITEM: usize = 4;
/// Up to this length, looking through a list is as quick as hashing.
const SHORT_LIST: usize = 16;
/// As many lists as one test is likely to look in.
const INDEXED_LISTS: usize = 4;

impl Environment<'_> {
    /// Lists are flat: one that is an item gives its own items.
    pub(super) fn flatten(
        &self,
        parts: impl Iterator<Item = Value>,
        span: Span,
    ) -> Result<Value, Diagnostic> {
        // Most lists hold nothing but vertices, and are stored as such.
        let mut vertices = Vec::with_capacity(parts.size_hint().0);
        let mut parts = parts.peekable();
        while let Some(&Value::Vertex(v)) = parts.peek() {
            vertices.push(v);
            parts.next();
        }
        if parts.peek().is_none() {
            return Ok(Value::vertices(vertices));
        }
        let mut items: Vec<Value> = vertices.into_iter().map(Value::Vertex).collect();
        for part in parts {
            if part.is_list() {
                self.make_room(items.len(), part.len().unwrap_or(0), span)?;
                items.extend(part.items());
            } else {
                items.push(part);
            }
        }
        Ok(Value::list(items))
    }

    /// `list[place]`.
    pub(super) fn index(&self, list: Operand<'_>, place: Operand<'_>) -> Result<Value, Diagnostic> {
        let length = self.length(list.0, list.1)?;
        let number = self.integer(place.0, place.1)?;
        let index = usize::try_from(number).ok().and_then(|number| number.checked_sub(1));
        index.and_then(|index| list.0.item(index)).ok_or_else(|| {
            let message =
                format!("there is no place {number} in a list of {}", count(length, "item"));
            let error = self.error(Code::NoItem, place.1, message);
            if number < 1 {
                error.help("places count from 1, and `last(list)` gives the last item")
            } else {
                error.help("`count(list)` gives the last place")
            }
        })
    }

    pub(super) fn list_query(&self, query: Query, list: Operand<'_>) -> Result<Value, Diagnostic> {
        match query {
            Query::Count => self.length(list.0, list.1).map(|length| Value::Integer(length as i64)),
            Query::First | Query::Last | Query::Min | Query::Max => self.pick(query, list),
            Query::Sum => self.sum(list),
            Query::Reverse => self.reverse(list),
            other => unreachable!("{other:?} is no query of a list"),
        }
    }

    fn pick(&self, query: Query, (list, span): Operand<'_>) -> Result<Value, Diagnostic> {
        let length = self.length(list, span)?;
        let start = if query == Query::Last { length.wrapping_sub(1) } else { 0 };
        let Some(mut best) = list.item(start) else {
            let message = format!("`{}` finds no item: this list is empty", query.name());
            return Err(self
                .error(Code::NoItem, span, message)
                .help("test it first, as in `if list != [] { … }`"));
        };
        let better = match query {
            Query::Min => Ordering::Less,
            Query::Max => Ordering::Greater,
            _ => return Ok(best),
        };
        self.fuel.spend(length)?;
        for item in list.items() {
            if self.order((&item, span), (&best, span))? == better {
                best = item;
            }
        }
        Ok(best)
    }

    fn sum(&self, (list, span): Operand<'_>) -> Result<Value, Diagnostic> {
        self.fuel.spend(self.length(list, span)?)?;
        let mut total = Value::Integer(0);
        for item in list.items() {
            total = self.arithmetic(Op::Add, (&total, span), (&item, span))?;
        }
        Ok(total)
    }

    fn reverse(&self, (list, span): Operand<'_>) -> Result<Value, Diagnostic> {
        self.fuel.spend(self.length(list, span)?)?;
        let backwards = |vertices: &[Vertex]| Rc::new(vertices.iter().rev().copied().collect());
        Ok(match list {
            Value::Edge(from, to) => Value::Edge(*to, *from),
            Value::Path(vertices) => Value::Path(backwards(vertices)),
            Value::Vertices(vertices) => Value::Vertices(backwards(vertices)),
            _ => {
                let mut items: Vec<Value> = list.items().collect();
                items.reverse();
                Value::list(items)
            }
        })
    }

    /// False sorts before true, and a vertex with a name by its number in judge output.
    #[inline]
    fn key(&self, value: &Value, span: Span) -> Result<Number, Diagnostic> {
        match value {
            Value::Truth(truth) => Ok(Number::Integer((*truth).into())),
            Value::Vertex(v) if self.try_number(value).is_none() => {
                Ok(Number::Integer(self.names.judge_number(*v)))
            }
            _ => self.number(value, span),
        }
    }

    /// What breaks a tie between items: their places in vertex order. Others keep their order.
    #[inline]
    fn tie_breaker(&self, item: &Value) -> [u32; 2] {
        let rank = |v| self.names.rank(v);
        match item {
            Value::Vertex(v) => [rank(*v), 0],
            Value::Integer(number) => [self.names.by_number(*number).map_or(u32::MAX, rank), 0],
            Value::Edge(from, to) => [rank(*from), rank(*to)],
            _ => [u32::MAX; 2],
        }
    }
}

/// Where a value sorts.
struct Rank {
    first_key: Number,
    tie_breaker: [u32; 2],
    /// The index of the value, in the order gathered.
    place: u32,
}

/// A list that a comprehension, or a `for` with `where` or `by`, is making.
#[derive(Default)]
pub(super) struct Gathering {
    values: Vec<Value>,
    /// Empty if the loop has no keys.
    ranks: Vec<Rank>,
    /// The keys after the first, of each value in turn.
    later_keys: Vec<Number>,
}

impl Gathering {
    /// The memory that one more value takes, in a loop with this many keys.
    pub fn bytes_per_value(keys: usize) -> usize {
        size_of::<Value>() + keys * size_of::<Rank>()
    }

    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// Its memory, apart from the lists and paths that its values point to.
    pub fn held_bytes(&self) -> usize {
        size_of::<Self>()
            + self.values.capacity() * size_of::<Value>()
            + self.ranks.capacity() * size_of::<Rank>()
            + self.later_keys.capacity() * size_of::<Number>()
    }

    /// Pays for a loop over a list of this length.
    pub fn pay(environment: &Environment<'_>, length: usize) -> Result<(), Diagnostic> {
        environment.fuel.spend(FUEL_PER_GATHERED_ITEM * length)
    }

    /// Adds what the loop makes of one `item`. `written` are the expressions of its `keys`.
    #[inline]
    pub fn add(
        &mut self,
        environment: &Environment<'_>,
        item: &Value,
        keys: &[Value],
        written: &[Expr],
        value: Value,
    ) -> Result<(), Diagnostic> {
        if let Some(first) = keys.first() {
            self.ranks.push(Rank {
                first_key: environment.key(first, written[0].span)?,
                tie_breaker: environment.tie_breaker(item),
                place: self.values.len() as u32,
            });
        }
        for place in 1..keys.len() {
            self.later_keys.push(environment.key(&keys[place], written[place].span)?);
        }
        self.values.push(value);
        Ok(())
    }

    /// Gives the list, and is then empty, to be used for another.
    pub fn finish(
        &mut self,
        environment: &Environment<'_>,
        span: Span,
    ) -> Result<Value, Diagnostic> {
        if self.ranks.is_empty() {
            return environment.flatten(self.values.drain(..), span);
        }
        let width = self.later_keys.len() / self.values.len();
        let later_key =
            |rank: &Rank, key: usize| self.later_keys[rank.place as usize * width + key];
        self.ranks.sort_unstable_by(|a, b| {
            let mut order = a.first_key.compare(b.first_key);
            for key in 0..width {
                order = order.then_with(|| later_key(a, key).compare(later_key(b, key)));
            }
            order.then_with(|| (a.tie_breaker, a.place).cmp(&(b.tie_breaker, b.place)))
        });
        let sorted = self.ranks.drain(..).map(|rank| self.values[rank.place as usize].clone());
        let list = environment.flatten(sorted, span);
        self.values.clear();
        self.later_keys.clear();
        list
    }
}

/// Answers `x in LIST`. A long list of vertices that is asked about twice gets an index, so that
/// `[v for v in vertices where v in LIST]` takes linear time.
#[derive(Default)]
pub(super) struct Membership {
    /// The latest last. Holding a list keeps its address from being used again.
    recent: Vec<(Rc<Vec<Vertex>>, Option<Index>)>,
}

type Index = HashSet<Vertex, foldhash::fast::RandomState>;

impl Membership {
    /// The lists that it keeps alive.
    pub fn lists(&self) -> impl Iterator<Item = &Rc<Vec<Vertex>>> {
        self.recent.iter().map(|(list, _)| list)
    }

    pub fn contains(
        &mut self,
        environment: &Environment<'_>,
        (list, list_span): Operand<'_>,
        (item, item_span): Operand<'_>,
    ) -> Result<bool, Diagnostic> {
        let length = environment.length(list, list_span)?;
        match (list, item) {
            (Value::Range(first, _), Value::Integer(number)) => {
                return Ok(
                    (0..length as i128).contains(&(i128::from(*number) - i128::from(*first)))
                );
            }
            (Value::Vertices(vertices) | Value::Path(vertices), Value::Vertex(v)) => {
                return self.has_vertex(environment, vertices, *v);
            }
            (Value::Vertices(vertices) | Value::Path(vertices), Value::Integer(number)) => {
                let Some(v) = environment.names.by_number(*number) else { return Ok(false) };
                return self.has_vertex(environment, vertices, v);
            }
            _ => {}
        }
        for candidate in list.items() {
            environment.fuel.spend(1)?;
            if environment.equal(&candidate, (item, item_span))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn has_vertex(
        &mut self,
        environment: &Environment<'_>,
        list: &Rc<Vec<Vertex>>,
        v: Vertex,
    ) -> Result<bool, Diagnostic> {
        if list.len() <= SHORT_LIST {
            return Ok(list.contains(&v));
        }
        let Some(place) = self.recent.iter().position(|(known, _)| Rc::ptr_eq(known, list)) else {
            environment.fuel.spend(list.len())?;
            if self.recent.len() == INDEXED_LISTS {
                self.recent.remove(0);
            }
            self.recent.push((Rc::clone(list), None));
            return Ok(list.contains(&v));
        };
        let (list, index) = self.recent.remove(place);
        if index.is_none() {
            environment.fuel.spend(2 * list.len())?;
        }
        let index = index.unwrap_or_else(|| list.iter().copied().collect());
        let found = index.contains(&v);
        self.recent.push((list, Some(index)));
        Ok(found)
    }
}
