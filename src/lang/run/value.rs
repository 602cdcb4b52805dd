//! The values that expressions have.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::diagnostic::words::{chain, clip, count};
use crate::generate::Shape;
use crate::graph::{Names, Vertex};
use crate::lang::syntax::Word;
use crate::limits;

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Integer(i64),
    /// Always finite.
    Real(f64),
    Truth(bool),
    /// `Word::Red` or `Word::Blue`.
    Colour(Word),
    Vertex(Vertex),
    Edge(Vertex, Vertex),
    /// An edge of a shape, between two numbers that need not be vertices of the instance.
    Link(u32, u32),
    /// Written with arrows. Unlike a list, it stays whole inside a list.
    Path(Rc<Vec<Vertex>>),
    /// This and the next three are lists, which differ only in how they are stored.
    Vertices(Rc<Vec<Vertex>>),
    /// The first number and the length.
    Range(i64, u32),
    /// Its items are links.
    Shape(Rc<BuiltShape>),
    /// Holds no lists, unless it is the inside of a tuple or what a `for` runs over.
    List(Rc<Vec<Value>>),
    Tuple(Rc<Tuple>),
    Function(Rc<Function>),
}

/// A graph that a plan has built.
#[derive(Clone, Debug)]
pub(crate) struct BuiltShape {
    pub shape: Shape,
    /// The size of each factor, if it is a product.
    pub sides: Vec<u32>,
}

/// A list that stays whole inside another. Tuples nest to any depth, so nothing recurses on them.
#[derive(Debug)]
pub(crate) struct Tuple(pub(super) Value);

impl Drop for Tuple {
    fn drop(&mut self) {
        let mut next = Some(self.take_list());
        let mut pending = Vec::new();
        while let Some(value) = next.take().or_else(|| pending.pop()) {
            match value {
                Value::Tuple(tuple) => next = Rc::into_inner(tuple).map(|mut own| own.take_list()),
                Value::List(items) => {
                    let items = Rc::into_inner(items).into_iter().flatten();
                    pending
                        .extend(items.filter(|it| matches!(it, Value::Tuple(_) | Value::List(_))));
                }
                _ => {}
            }
        }
    }
}

impl Tuple {
    fn take_list(&mut self) -> Value {
        std::mem::replace(&mut self.0, Value::Range(0, 0))
    }
}

/// A function that was named as an argument.
#[derive(Debug)]
pub(crate) struct Function {
    pub name: Box<str>,
    /// `None` for a built-in one, which is found by its name and the number of its arguments.
    pub routine: Option<u32>,
    /// For one inside a block: the base of that block's call. So it must not outlive the block.
    pub base: Option<usize>,
}

/// What arithmetic works on, and what a key comes down to.
#[derive(Clone, Copy, Debug)]
pub(super) enum Number {
    Integer(i64),
    Real(f64),
}

impl Number {
    pub fn real(self) -> f64 {
        match self {
            Self::Integer(integer) => integer as f64,
            Self::Real(real) => real,
        }
    }

    /// Exact, so that sorting sees a total order even where a real cannot hold an integer.
    #[inline]
    pub fn compare(self, other: Self) -> Ordering {
        let whole_part = |number| match number {
            Self::Integer(integer) => i128::from(integer),
            Self::Real(real) => real as i128,
        };
        if let (Self::Integer(a), Self::Integer(b)) = (self, other) {
            return a.cmp(&b);
        }
        let roughly = self.real().partial_cmp(&other.real()).unwrap_or(Ordering::Equal);
        roughly.then_with(|| whole_part(self).cmp(&whole_part(other)))
    }
}

impl Value {
    pub fn vertices(vertices: Vec<Vertex>) -> Self {
        Self::Vertices(Rc::new(vertices))
    }

    /// What these vertices are with arrows between them.
    pub(super) fn path(vertices: &[Vertex]) -> Self {
        match *vertices {
            [from, to] => Self::Edge(from, to),
            _ => Self::Path(Rc::new(vertices.to_vec())),
        }
    }

    pub(super) fn list(items: Vec<Self>) -> Self {
        let vertex = |item: &Self| match item {
            Self::Vertex(v) => Some(*v),
            _ => None,
        };
        match items.iter().map(vertex).collect() {
            Some(vertices) => Self::vertices(vertices),
            None => Self::List(Rc::new(items)),
        }
    }

    pub(super) fn tuple(items: Vec<Self>) -> Self {
        Self::list(items).into_tuple()
    }

    /// A list or a path as a tuple.
    pub(super) fn into_tuple(self) -> Self {
        match self {
            Self::Tuple(_) => self,
            _ => Self::Tuple(Rc::new(Tuple(self))),
        }
    }

    /// The inside of a tuple, or any other value as it is.
    #[inline]
    pub(super) fn untupled(&self) -> &Self {
        match self {
            Self::Tuple(tuple) => &tuple.0,
            _ => self,
        }
    }

    /// Some of its own items, as a tuple if it is one, and else as a list.
    pub(super) fn with_items(&self, items: Vec<Self>) -> Self {
        if self.is_tuple() { Self::tuple(items) } else { Self::list(items) }
    }

    /// Whether another list would flatten it.
    pub(super) fn is_list(&self) -> bool {
        matches!(self, Self::Vertices(_) | Self::Range(..) | Self::Shape(_) | Self::List(_))
    }

    pub(super) fn is_tuple(&self) -> bool {
        matches!(self, Self::Tuple(_))
    }

    pub(super) fn is_path(&self) -> bool {
        matches!(self, Self::Edge(..) | Self::Link(..) | Self::Path(_))
    }

    /// The same for all copies of one stored list, and for no other list that is alive.
    pub(super) fn address(&self) -> Option<usize> {
        match self.untupled() {
            Self::Path(vertices) | Self::Vertices(vertices) => Some(Rc::as_ptr(vertices).addr()),
            Self::Shape(built) => Some(Rc::as_ptr(built).addr()),
            Self::List(items) => Some(Rc::as_ptr(items).addr()),
            _ => None,
        }
    }

    /// The number of items, if it is a list, a tuple or a path.
    #[inline]
    pub(super) fn len(&self) -> Option<usize> {
        match self.untupled() {
            Self::Edge(..) | Self::Link(..) => Some(2),
            Self::Shape(built) => Some(built.shape.edges.len()),
            Self::Path(vertices) | Self::Vertices(vertices) => Some(vertices.len()),
            Self::Range(_, length) => Some(*length as usize),
            Self::List(items) => Some(items.len()),
            _ => None,
        }
    }

    /// Counted from 0.
    #[inline]
    pub(super) fn item(&self, index: usize) -> Option<Self> {
        match self.untupled() {
            Self::Edge(from, to) => [*from, *to].get(index).copied().map(Self::Vertex),
            Self::Link(from, to) => [*from, *to].get(index).map(|&end| Self::Integer(end.into())),
            Self::Shape(built) => {
                built.shape.edges.get(index).map(|[u, v]| Self::Link(u + 1, v + 1))
            }
            Self::Path(vertices) | Self::Vertices(vertices) => {
                vertices.get(index).copied().map(Self::Vertex)
            }
            Self::Range(first, length) => {
                (index < *length as usize).then(|| Self::Integer(first + index as i64))
            }
            Self::List(items) => items.get(index).cloned(),
            _ => None,
        }
    }

    pub(super) fn items(&self) -> impl Iterator<Item = Self> {
        (0..).map_while(|index| self.item(index))
    }

    /// What stands before its items, between them, and after them.
    fn punctuation(&self) -> [&'static str; 3] {
        match self {
            Self::Tuple(_) if self.len() == Some(1) => ["(", "", ",)"],
            Self::Tuple(_) => ["(", ", ", ")"],
            _ if self.is_path() => ["", " -> ", ""],
            _ => ["[", ", ", "]"],
        }
    }

    /// As a plan would write it, cut short if it is long.
    pub(super) fn show(&self, names: &Names) -> String {
        /// Enough for a list of tuples of edges.
        const LEVELS: usize = 3;
        self.show_levels(names, LEVELS)
    }

    fn show_levels(&self, names: &Names, levels: usize) -> String {
        /// More than `chain` shows at either end.
        const ENDS: usize = 16;
        let Some(length) = self.len() else {
            let mut text = String::new();
            self.write(names, &mut text, usize::MAX);
            return clip(&text);
        };
        if levels == 0 {
            return "…".to_owned();
        }
        let ends = (0..length.min(ENDS)).chain(length.saturating_sub(ENDS).max(ENDS)..length);
        let items: Vec<Self> = ends.filter_map(|index| self.item(index)).collect();
        let items: Vec<&Self> = items.iter().collect();
        let [open, separator, close] = self.punctuation();
        let shown = chain(&items, separator, |item| item.show_levels(names, levels - 1));
        format!("{open}{shown}{close}")
    }

    /// Appends it as a plan would write it, in full unless `out` grows longer than `limit`.
    pub(super) fn write(&self, names: &Names, out: &mut String, limit: usize) {
        self.write_levels(names, out, limit, limits::NESTING);
    }

    fn write_levels(&self, names: &Names, out: &mut String, limit: usize, levels: usize) {
        let [open, separator, close] = match self {
            Self::Integer(integer) => return *out += &integer.to_string(),
            Self::Real(real) => return *out += &real.to_string(),
            Self::Truth(truth) => return *out += &truth.to_string(),
            Self::Colour(colour) => return *out += colour.name(),
            Self::Vertex(v) => return *out += &names.written(*v),
            Self::Function(function) => return *out += &function.name,
            _ if levels == 0 => return out.push('…'),
            _ => self.punctuation(),
        };
        *out += open;
        for (index, item) in self.items().enumerate() {
            if out.len() > limit {
                return;
            }
            if index > 0 {
                *out += separator;
            }
            item.write_levels(names, out, limit, levels - 1);
        }
        *out += close;
    }

    /// For an error: what kind of thing it is, and which.
    pub(super) fn describe(&self, names: &Names) -> String {
        let items = || count(self.len().unwrap_or(0), "item");
        let kind = match self {
            Self::Integer(_) | Self::Real(_) => "the number",
            Self::Truth(_) => return "the result of a test".to_owned(),
            Self::Colour(_) => "the colour",
            Self::Vertex(_) => "the vertex",
            Self::Edge(..) | Self::Link(..) => "the edge",
            Self::Path(_) => "the path",
            Self::Function(function) => return format!("the function `{}`", clip(&function.name)),
            Self::Tuple(_) => return format!("a tuple of {}", items()),
            _ => return format!("a list of {}", items()),
        };
        format!("{kind} {}", self.show(names))
    }
}
