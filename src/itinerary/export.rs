//! An itinerary for other programs: JSON, CSV and GeoJSON.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::json;

use super::cards::Wording;
use super::legs::{Arrival, Itinerary, LegKind};
use super::places::Places;
use crate::graph::{Graph, Vertex, canonical_number};

/// A spreadsheet keeps this many digits of a number.
const SPREADSHEET_DIGITS: usize = 15;

#[derive(Serialize)]
struct Whole<'a> {
    duration: f64,
    one_at_a_time: f64,
    calls: usize,
    agents: Vec<AgentRecord<'a>>,
}

#[derive(Serialize)]
struct AgentRecord<'a> {
    name: &'a str,
    entrance: String,
    legs: Vec<LegRecord<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    outside: Vec<LegRecord<'a>>,
}

#[derive(Serialize)]
struct LegRecord<'a> {
    from: String,
    to: String,
    start: f64,
    end: f64,
    cleans: bool,
    order: String,
    waits: Vec<WaitRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    follows: Option<LeaderRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    passage: Option<String>,
    /// What the cards call its ends, where that is not the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    from_name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to_name: Option<String>,
}

#[derive(Serialize)]
struct LeaderRecord<'a> {
    agent: &'a str,
    order: String,
}

#[derive(Serialize)]
struct WaitRecord<'a> {
    agent: &'a str,
    reached: String,
    order: String,
    radio: bool,
}

#[derive(Serialize)]
struct Properties<'a> {
    agent: &'a str,
    #[serde(flatten)]
    leg: LegRecord<'a>,
}

impl Itinerary {
    fn legs_of(&self, agent: usize) -> impl Iterator<Item = Arrival> + use<> {
        (0..self.agents[agent].legs.len()).map(move |leg| Arrival { agent, leg })
    }

    fn all_legs(&self) -> impl Iterator<Item = Arrival> {
        (0..self.agents.len()).flat_map(|agent| self.legs_of(agent))
    }

    fn record(&self, graph: &Graph, wording: &Wording<'_>, id: Arrival) -> LegRecord<'_> {
        let leg = self.leg(id);
        let seen = leg.meets.iter().map(|&wait| (wait, false));
        let waits = seen.chain(leg.waits.iter().map(|&wait| (wait, true)));
        let name = |v| Some(wording.places.name(v)).filter(|name| *name != graph.names.text(v));
        let waits = waits.map(|(wait, radio)| WaitRecord {
            agent: &self.agents[wait.agent].name,
            reached: graph.names.text(self.leg(wait).to),
            order: wording.numbering.cite(wait),
            radio,
        });
        LegRecord {
            from: graph.names.text(leg.from),
            to: graph.names.text(leg.to),
            start: leg.start,
            end: leg.end,
            cleans: leg.kind == LegKind::Clear,
            order: wording.numbering.cite(id),
            waits: waits.collect(),
            follows: leg.follows.map(|leader| LeaderRecord {
                agent: &self.agents[leader.agent].name,
                order: wording.numbering.cite(leader),
            }),
            passage: wording.passage(leg),
            from_name: name(leg.from),
            to_name: name(leg.to),
        }
    }

    pub fn write_json(&self, graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
        let wording = Wording::of(self, graph);
        let mut agents = Vec::new();
        for (index, agent) in self.agents.iter().enumerate() {
            let records = |outside: bool| {
                let is_wanted =
                    |&leg: &Arrival| (self.leg(leg).kind == LegKind::Outside) == outside;
                let legs = self.legs_of(index).filter(is_wanted);
                legs.map(|leg| self.record(graph, &wording, leg)).collect()
            };
            agents.push(AgentRecord {
                name: &agent.name,
                entrance: graph.names.text(agent.entrance),
                legs: records(false),
                outside: records(true),
            });
        }
        let whole = Whole {
            duration: self.duration,
            one_at_a_time: self.one_at_a_time,
            calls: self.calls(),
            agents,
        };
        serde_json::to_writer(&mut *out, &whole)?;
        writeln!(out)
    }

    pub fn write_csv(&self, graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
        let wording = Wording::of(self, graph);
        // `from` and `to` keep a long id, so that the rows can be joined to the user's own tables.
        let by_id = Places::unnumbered(graph);
        let has_passages = self.all_legs().any(|id| wording.passage(self.leg(id)).is_some());
        let has_numbers = wording.places.has_numbers();
        let mut header = "agent,from,to,start,end,cleans,order,action,hold_until".to_owned();
        if has_passages {
            header += ",passage";
        }
        if has_numbers {
            header += ",from_name,to_name";
        }
        writeln!(out, "{header}")?;
        for id in self.all_legs() {
            let leg = self.leg(id);
            let action = match leg.kind {
                LegKind::Clear => "clear",
                LegKind::Walk if leg.follows.is_some() => "follow",
                LegKind::Walk => "go",
                LegKind::Outside => "outside",
            };
            let mut cells = vec![
                self.agents[id.agent].name.clone(),
                text_cell(&by_id.name(leg.from)),
                text_cell(&by_id.name(leg.to)),
                number_cell(leg.start),
                number_cell(leg.end),
                (leg.kind == LegKind::Clear).to_string(),
                wording.numbering.cite(id),
                action.to_owned(),
                text_cell(&wording.events(leg)),
            ];
            if has_passages {
                cells.push(text_cell(&wording.passage(leg).unwrap_or_default()));
            }
            if has_numbers {
                cells.extend([leg.from, leg.to].map(|v| text_cell(&wording.places.name(v))));
            }
            writeln!(out, "{}", cells.join(","))?;
        }
        Ok(())
    }

    /// A vertex on some leg that has no position, and so cannot be put on a map.
    pub fn unplaced(&self, graph: &Graph) -> Option<Vertex> {
        let mut ends = self.all_legs().flat_map(|leg| [self.leg(leg).from, self.leg(leg).to]);
        ends.find(|&v| graph.position(v).is_none())
    }

    /// A line for each edge that is walked. No vertex may be `unplaced`.
    pub fn write_geojson(&self, graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
        let wording = Wording::of(self, graph);
        write!(out, r#"{{"type":"FeatureCollection","#)?;
        if let Some(crs) = graph.crs() {
            write!(out, r#""crs":{crs},"#)?;
        }
        write!(out, r#""features":["#)?;
        let walked = self.all_legs().filter(|&leg| self.leg(leg).kind != LegKind::Outside);
        for (index, id) in walked.enumerate() {
            let ends = [self.leg(id).from, self.leg(id).to].map(|v| graph.position(v));
            let agent = &self.agents[id.agent].name;
            let feature = json!({
                "type": "Feature",
                "geometry": { "type": "LineString", "coordinates": ends },
                "properties": Properties { agent, leg: self.record(graph, &wording, id) },
            });
            write!(out, "{}\n{feature}", if index == 0 { "" } else { "," })?;
        }
        writeln!(out, "\n]}}")
    }
}

fn number_cell(time: f64) -> String {
    format!("{time:.9}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Quotes do not stop a spreadsheet from running a formula or reading a date. An apostrophe does.
fn text_cell(text: &str) -> String {
    let guarded = if spreadsheet_would_change(text) { format!("'{text}") } else { text.to_owned() };
    // Some spreadsheets part cells at semicolons.
    if guarded.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{}\"", guarded.replace('"', "\"\""))
    } else {
        guarded
    }
}

/// A formula, or what reads as a number, date or time and would come back spelled otherwise.
fn spreadsheet_would_change(text: &str) -> bool {
    let text = text.trim_start();
    if text.starts_with(['=', '+', '-', '@', '\'']) {
        return true;
    }
    let is_truth = ["true", "false"].iter().any(|word| text.eq_ignore_ascii_case(word));
    if is_truth || is_a_date_in_words(text) {
        return true;
    }
    let is_numeric = text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && text.chars().all(|c| c.is_ascii_digit() || " .,:/-+%eE".contains(c));
    let survives = canonical_number(text).is_some() && text.len() <= SPREADSHEET_DIGITS;
    is_numeric && !survives
}

/// `Mar 1`, or `2 June`.
fn is_a_date_in_words(text: &str) -> bool {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    let word = text.trim_matches(|c: char| c.is_ascii_digit() || " -/.,".contains(c));
    let word = word.to_ascii_lowercase();
    word.len() >= 3
        && text.contains(|c: char| c.is_ascii_digit())
        && MONTHS.split(' ').any(|month| month.starts_with(&word))
}

#[cfg(test)]
mod tests {
    use super::text_cell;

    #[test]
    fn names_stay_text() {
        for plain in ["hall", "12", "2nd floor", "a-b", "", "May", "Market 2"] {
            assert_eq!(text_cell(plain), plain);
        }
        for risky in [
            "Mar 1", "TRUE", "=1+1", "+x", "-3", "@SUM(A1)", " =1", "007", "1.10", "3-4", "1e5",
            "12:30",
        ] {
            assert_eq!(text_cell(risky), format!("'{risky}"));
        }
        assert_eq!(text_cell("=A(\"x\",1)"), "\"'=A(\"\"x\"\",1)\"");
        assert_eq!(text_cell("a;=1"), "\"a;=1\"");
    }
}
