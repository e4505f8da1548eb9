//! STL, binary and text. It is flat, and a facet faces the way that it is wound: the normals in
//! the file are often zero, stale or NaN, so they are not used.
//!
//! The parsers are our own because stl_io reads only lower-case keywords, and text only as `f32`.

mod binary;
#[cfg(test)]
mod tests;
mod text;

pub use binary::{is_exactly_binary, is_padded_binary, read as read_binary};
pub use text::{is_text, read as read_text};
