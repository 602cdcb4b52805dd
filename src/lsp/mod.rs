//! The language server.
//!
//! One thread reads messages and one answers them. Each open plan has a thread of its own that
//! reads its files and compiles it, so no plan can hold up an answer or another plan.
//!
//! The playground takes the answers without the server, through `embedded`.
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "this is the layer that does I/O"
)]

#[cfg(feature = "lsp")]
mod checker;
mod colours;
mod completion;
mod cursor;
#[cfg(feature = "lsp")]
mod definition;
mod document;
#[cfg(any(test, feature = "playground"))]
mod embedded;
#[cfg(feature = "lsp")]
mod event;
mod faults;
mod format;
mod hover;
#[cfg(feature = "lsp")]
mod inputs;
mod loading;
mod mentions;
mod params;
#[cfg(feature = "lsp")]
mod rename;
#[cfg(feature = "lsp")]
mod requests;
#[cfg(feature = "lsp")]
mod server;
#[cfg(feature = "lsp")]
mod test_lines;
mod text;
#[cfg(feature = "lsp")]
mod transport;
#[cfg(feature = "lsp")]
mod uri;

#[cfg(any(test, feature = "playground"))]
pub(crate) use {embedded::Embedded, loading::Files};
#[cfg(feature = "lsp")]
pub(crate) use {server::serve, transport::Connection};

#[cfg(test)]
mod tests {
    use crate::generate::SHAPES;
    use crate::lang::syntax::{KEYWORDS, Query, ReadKey, Word};

    #[test]
    fn the_textmate_grammar_knows_every_word_of_the_language() {
        let grammar = include_str!("../../editors/vscode/dragnet.tmLanguage.json");
        let grammar: serde_json::Value = serde_json::from_str(grammar).unwrap();
        let vocabulary: [(&str, Vec<&str>); 5] = [
            ("keyword", KEYWORDS.iter().map(|&(keyword, _)| keyword).collect()),
            ("query", Query::ALL.iter().map(|&(_, name, ..)| name).collect()),
            ("constant", Word::ALL.map(Word::name).into()),
            ("option", ReadKey::ALL.map(ReadKey::name).into()),
            ("shape", SHAPES.iter().map(|shape| shape.name).collect()),
        ];
        for (rule, words) in vocabulary {
            let pattern = grammar["repository"][rule]["match"].as_str().unwrap();
            for word in words {
                assert!(pattern.split(['(', '|', ')']).any(|known| known == word), "{word}");
            }
        }
    }
}
