//! Limits on the playground, whose memory is a browser tab's.

/// A plan and its files together, as dropped or as unpacked from a link.
pub(crate) const PLAYGROUND_BYTES: usize = 32 << 20;
/// The size of a member of a family.
pub(crate) const PLAYGROUND_GENERATED: usize = 1_000;
/// The vertices and edges of a graph that is played by hand.
pub(crate) const PLAYGROUND_BOARD: usize = 1_000;
