//! The plan language as text and as a tree.

mod ast;
mod built_in;
mod expression;
mod grammar;
mod header;
mod lexical;
mod link;
mod mistake;
mod parser;
mod place;
mod plan;
mod printer;
mod reader;
pub(crate) mod scanner;
mod scope;
mod statement;
mod test_line;
mod vocabulary;
mod wrap;

pub(crate) use ast::*;
pub(crate) use built_in::{BuiltIn, Query};
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use grammar::{TokenKind, tokens};
pub(crate) use link::{beside, identity, standard_library};
pub use plan::Plan;
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use test_line::varied_values;
pub(crate) use vocabulary::{KEYWORDS, Op, ReadKey, Verb, Word};
