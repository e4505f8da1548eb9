//! Settings that are declared once.
//!
//! `section!` makes a table of a material file from a list of fields. The struct, its defaults,
//! builder, file keys and limits follow from that list, and so, through [`Key`] and [`Slot`], do the
//! command's flags and the editor's controls.

mod key;
mod section;
mod slot;

pub use key::{Family, Group, Key};
pub(crate) use key::{control, hidden, kebab_case};
pub(crate) use section::section;
pub(crate) use slot::Value;
pub use slot::{Choice, Slot};
