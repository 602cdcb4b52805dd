//! The language server, over stdio.

mod completion;
mod editor;
mod faults;
mod features;
mod hints;
mod names;
mod protocol;
mod saving;
