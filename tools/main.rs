//! The `anisonoise` command.

fn main() {}
