//! Files as their owners keep them: each is read rightly, or the reader says that it may not be.

mod cases;
mod cells;
mod dialects;
mod drawings;
mod evidence;
mod ledger;
mod maps;
mod networks;
mod places;
mod repeats;
mod round_trip;
mod sheets;
mod spellings;
mod strict;
mod titles;
