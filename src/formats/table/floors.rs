//! Rooms of one name on several floors.
//!
//! Only such a room gets its floor in its name, as `Corridor (2)`. The others keep the name that
//! the table gives them.

use foldhash::{HashMap, HashSet};

use super::layout::{Basis, Layout};
use super::rows::{Rows, without_zero_fraction};
use crate::diagnostic::words::{clip, count};
use crate::formats::cases::Cases;

/// Where a row has one floor, stairs are listed from two. A room on two has more doors on each.
const DOORS_OF_A_ROOM: usize = 2;

/// The names that need their floor.
pub(super) fn shared_names(
    cases: &mut Cases<'_>,
    rows: &Rows<'_>,
    layout: &Layout,
) -> HashSet<String> {
    let Some(floors) = layout.floors else { return HashSet::default() };
    let mut doors: HashMap<[String; 2], usize> = HashMap::default();
    for row in rows.clone().skip(layout.skipped).flatten() {
        for (end, floor) in layout.ends.into_iter().zip(floors) {
            let room =
                [end, floor].map(|column| without_zero_fraction(row.cell(column)).into_owned());
            if room.iter().all(|part| !part.is_empty()) {
                *doors.entry(room).or_default() += 1;
            }
        }
    }
    let is_one_column = floors[0] == floors[1];
    doors.retain(|_, doors| !is_one_column || *doors >= DOORS_OF_A_ROOM);
    let mut rooms: Vec<[String; 2]> = doors.into_keys().collect();
    rooms.sort_unstable();
    let shared: Vec<_> =
        rooms.chunk_by(|a, b| a[0] == b[0]).filter(|rooms| rooms.len() > 1).collect();
    let Some([[name, first], [_, second], ..]) = shared.first() else { return HashSet::default() };
    let [name, first, second] = [name, first, second].map(|text| clip(text));
    if is_one_column || layout.basis == Basis::Chosen {
        let warning = cases.warning(&format!(
            "`{name}` is on floors {first} and {second}, and was read as one vertex"
        ));
        let help = "if they are two, name them apart; or have columns `from floor` and `to floor`, and give no `--columns`";
        cases.doubt(warning.help(help));
        return HashSet::default();
    }
    let names = count(shared.len(), "name");
    let text = format!(
        "`{name} ({first})` and `{name} ({second})` are told apart by their floors ({names} in all)"
    );
    cases.remark(&text);
    if layout.former_ends.is_none() {
        cases.differs_from_before(text, Some(("columns", &layout.value_for(layout.ends))));
    }
    shared.into_iter().map(|rooms| rooms[0][0].clone()).collect()
}
