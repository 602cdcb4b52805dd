//! Making, slicing, sorting and summing up lists.

use std::cmp::Ordering;
use std::rc::Rc;

use super::environment::Environment;
use super::operator::Operand;
use super::value::{Number, Value};
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::Vertex;
use crate::lang::syntax::{Binder, Expr, Op, Query};

/// Fuel for sorting and storing is spent in advance, so that too long a list is never built.
const FUEL_PER_GATHERED_ITEM: usize = 4;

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
                self.check_lasting(&part, span)?;
                items.push(part);
            }
        }
        Ok(Value::list(items))
    }

    /// `list[place]`. With a list of places it is a slice, of the same kind as the list.
    pub(super) fn index(&self, list: Operand<'_>, place: Operand<'_>) -> Result<Value, Diagnostic> {
        let Some(places) = place.0.len() else { return self.item(list, place) };
        self.length(list.0, list.1)?;
        self.fuel.spend(places)?;
        let items = place.0.items().map(|one| self.item(list, (&one, place.1)));
        Ok(match list.0.with_items(items.collect::<Result<_, _>>()?) {
            Value::Vertices(vertices) if list.0.is_path() => Value::path(&vertices),
            slice => slice,
        })
    }

    fn item(&self, list: Operand<'_>, place: Operand<'_>) -> Result<Value, Diagnostic> {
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

    /// The item for one of the names in `(a, b)`.
    pub(super) fn part(
        &self,
        list: &Value,
        index: usize,
        binder: &Binder,
    ) -> Result<Value, Diagnostic> {
        let parts = binder.parts.len();
        list.item(index).filter(|_| list.len() == Some(parts)).ok_or_else(|| {
            let message =
                format!("expected a list of {parts} items, found {}", list.describe(self.names));
            self.error(Code::Type, binder.span, message)
        })
    }

    pub(super) fn list_query(&self, query: Query, list: Operand<'_>) -> Result<Value, Diagnostic> {
        match query {
            Query::Count => self.length(list.0, list.1).map(|length| Value::Integer(length as i64)),
            Query::First | Query::Last | Query::Min | Query::Max => self.pick(query, list),
            Query::Sum => self.sum(list),
            Query::Reverse => self.reverse(list),
            Query::Tuple => self.length(list.0, list.1).map(|_| list.0.clone().into_tuple()),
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
            Value::Link(from, to) => Value::Link(*to, *from),
            Value::Path(vertices) => Value::Path(backwards(vertices)),
            Value::Vertices(vertices) => Value::Vertices(backwards(vertices)),
            _ => {
                let mut items: Vec<Value> = list.items().collect();
                items.reverse();
                list.with_items(items)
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
        let rank_of_number = |number| self.names.by_number(number).map_or(u32::MAX, rank);
        match item {
            Value::Vertex(v) => [rank(*v), 0],
            Value::Integer(number) => [rank_of_number(*number), 0],
            Value::Link(from, to) => [*from, *to].map(|end| rank_of_number(end.into())),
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
    /// The keys after the first, of each value in turn. A key that is a list counts as its items.
    later_keys: Vec<Number>,
}

impl Gathering {
    /// The memory that one more value takes, with these keys.
    pub fn bytes_per_value(keys: &[Value]) -> usize {
        let numbers: usize = keys.iter().map(|key| key.len().map_or(1, |length| length + 1)).sum();
        numbers.saturating_mul(size_of::<Rank>()).saturating_add(size_of::<Value>())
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

    /// Adds a value. `written` are the expressions of its `keys`, and `item` breaks their ties.
    #[inline]
    pub fn add(
        &mut self,
        environment: &Environment<'_>,
        item: Option<&Value>,
        keys: &[Value],
        written: &[Expr],
        value: Value,
    ) -> Result<(), Diagnostic> {
        if !keys.is_empty() {
            let first_key = self.add_keys(environment, keys, written)?;
            let tie_breaker = item.map_or([0; 2], |item| environment.tie_breaker(item));
            self.ranks.push(Rank { first_key, tie_breaker, place: self.values.len() as u32 });
        }
        self.values.push(value);
        Ok(())
    }

    /// Stores the later keys of the next value, and gives the first.
    #[inline]
    fn add_keys(
        &mut self,
        environment: &Environment<'_>,
        keys: &[Value],
        written: &[Expr],
    ) -> Result<Number, Diagnostic> {
        let before = self.later_keys.len();
        let mut first = None;
        let mut add = |number| match first {
            None => first = Some(number),
            Some(_) => self.later_keys.push(number),
        };
        for (key, expr) in keys.iter().zip(written) {
            let Some(length) = key.len() else {
                add(environment.key(key, expr.span)?);
                continue;
            };
            environment.fuel.spend(length)?;
            for item in key.items() {
                add(environment.key(&item, expr.span)?);
            }
        }
        // The first value sets how many there are.
        let added = self.later_keys.len() - before;
        match first {
            Some(first) if added * self.values.len() == before => Ok(first),
            _ => {
                let message = "lists that are keys must all have one length, of at least 1";
                let error = environment.error(Code::Type, written[0].span, message);
                Err(error.help("to sort by length, write `by count(list)`"))
            }
        }
    }

    /// Gives the list, and is then empty, to be used for another. A `for` statement must see the
    /// items of a tuple as they are, so its list is not made flat.
    pub fn finish(
        &mut self,
        environment: &Environment<'_>,
        span: Span,
        is_flat: bool,
    ) -> Result<Value, Diagnostic> {
        if self.ranks.is_empty() && is_flat {
            return environment.flatten(self.values.drain(..), span);
        }
        if self.ranks.is_empty() {
            return Ok(Value::list(std::mem::take(&mut self.values)));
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
        let list = if is_flat {
            environment.flatten(sorted, span)
        } else {
            Ok(Value::list(sorted.collect()))
        };
        self.values.clear();
        self.later_keys.clear();
        list
    }
}
