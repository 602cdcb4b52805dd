//! Offsets as editors and browsers count them, in UTF-16 units.

/// The end of each character beyond ASCII, and how many more bytes than units lie before it.
pub(crate) struct Utf16Offsets(Vec<(usize, usize)>);

impl Utf16Offsets {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn new(text: &str) -> Self {
        let mut wide = Vec::new();
        let mut surplus = 0;
        for (at, character) in text.char_indices() {
            if !character.is_ascii() {
                surplus += character.len_utf8() - character.len_utf16();
                wide.push((at + character.len_utf8(), surplus));
            }
        }
        Self(wide)
    }

    /// The units before a byte offset.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn before(&self, offset: usize) -> usize {
        let wide = self.0.partition_point(|&(end, _)| end <= offset);
        offset - self.0[..wide].last().map_or(0, |&(_, surplus)| surplus)
    }
}
