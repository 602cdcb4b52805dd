//! The colours and pens of all three formats. No meaning depends on telling red from green.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Colour {
    pub name: &'static str,
    pub light: &'static str,
    pub dark: &'static str,
}

macro_rules! colours {
    ($($constant:ident $name:literal $light:literal $dark:literal,)*) => {
        $(pub(super) const $constant: Colour = Colour { name: $name, light: $light, dark: $dark };)*
        pub(super) const COLOURS: &[Colour] = &[$($constant,)*];
    };
}

colours! {
    PAPER "paper" "#fdfcfa" "#12151a",
    PANEL "panel" "#f3f1ec" "#1b1f27",
    RULE "rule" "#d8d5cc" "#353c49",
    MUTED "muted" "#626a7a" "#9aa3b5",
    INK "ink" "#1b2130" "#eef0f5",
    LIT "lit" "#ffe7a0" "#554716",
    ORANGE "orange" "#dd7500" "#f5a43b",
    PALE_ORANGE "pale-orange" "#fce8cd" "#3b2b15",
    BLUE "blue" "#1a68cc" "#5caaff",
    PALE_BLUE "pale-blue" "#d9e8fb" "#172c47",
    RED "red" "#d2331f" "#ff7a66",
    PALE_RED "pale-red" "#f5cfc9" "#4a2622",
    TEAL "teal" "#0a7d6c" "#43d1b8",
    PALE_TEAL "pale-teal" "#c6ebe2" "#15403a",
    VIOLET "violet" "#6a3fc4" "#b99cff",
    PALE_VIOLET "pale-violet" "#e0d4f8" "#372c5a",
    ALARM "alarm" "#a8128f" "#ff86dd",
    PALE_ALARM "pale-alarm" "#f9d9f2" "#46203d",
}

/// What a line stands for at one moment. Later ones are drawn over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tone {
    Neutral,
    RedRoad,
    BlueRoad,
    Dirty,
    Clean,
    RedLeg,
    BlueLeg,
    FirstHome,
    SecondHome,
    Astray,
    Cut,
    Link,
    Column,
    Row,
    FirstGroup,
    SecondGroup,
    ThirdGroup,
    FourthGroup,
    FifthGroup,
    Came,
    Went,
    WayBack,
}

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub colour: Colour,
    /// In multiples of the usual width.
    pub width: f64,
    pub dashed: bool,
    pub arrow: bool,
    /// A broad band under the line, which marks a territory.
    pub band: Option<Colour>,
    /// As a share of the usual breadth.
    pub band_width: f64,
}

impl Tone {
    pub const ALL: [Self; 22] = [
        Self::Neutral,
        Self::RedRoad,
        Self::BlueRoad,
        Self::Dirty,
        Self::Clean,
        Self::RedLeg,
        Self::BlueLeg,
        Self::FirstHome,
        Self::SecondHome,
        Self::Astray,
        Self::Cut,
        Self::Link,
        Self::Column,
        Self::Row,
        Self::FirstGroup,
        Self::SecondGroup,
        Self::ThirdGroup,
        Self::FourthGroup,
        Self::FifthGroup,
        Self::Came,
        Self::Went,
        Self::WayBack,
    ];

    pub fn pen(self) -> Pen {
        let solid = |colour, width| Pen {
            colour,
            width,
            dashed: false,
            arrow: false,
            band: None,
            band_width: 1.0,
        };
        let dashed = |colour, width| Pen { dashed: true, ..solid(colour, width) };
        let pointed = |pen| Pen { arrow: true, ..pen };
        let banded = |colour, band| Pen { band: Some(band), ..solid(colour, 0.8) };
        let striped = |pen| Pen { band_width: 0.45, ..pen };
        match self {
            Self::Neutral => solid(RULE, 0.7),
            Self::RedRoad => solid(PALE_RED, 0.4),
            Self::BlueRoad => dashed(PALE_BLUE, 0.5),
            Self::Dirty => dashed(ORANGE, 1.0),
            Self::Clean => solid(BLUE, 1.0),
            Self::RedLeg => pointed(solid(RED, 1.0)),
            Self::BlueLeg => pointed(dashed(BLUE, 1.0)),
            Self::FirstHome => pointed(banded(BLUE, PALE_BLUE)),
            Self::SecondHome => pointed(banded(ORANGE, PALE_ORANGE)),
            Self::Astray => pointed(solid(MUTED, 0.8)),
            Self::Cut => dashed(INK, 0.8),
            Self::Link => solid(INK, 0.45),
            Self::Column => solid(VIOLET, 0.55),
            Self::Row => striped(banded(TEAL, PALE_TEAL)),
            Self::FirstGroup => banded(BLUE, PALE_BLUE),
            Self::SecondGroup => banded(ORANGE, PALE_ORANGE),
            Self::ThirdGroup => banded(MUTED, RULE),
            Self::FourthGroup => banded(RED, PALE_RED),
            Self::FifthGroup => banded(ALARM, PALE_ALARM),
            // These two only lie under a line of another tone.
            Self::Came => striped(Pen { width: 0.0, ..banded(TEAL, PALE_TEAL) }),
            Self::Went => striped(Pen { width: 0.0, ..banded(VIOLET, PALE_VIOLET) }),
            Self::WayBack => pointed(Pen { width: 1.3, ..banded(ALARM, PALE_ALARM) }),
        }
    }
}
