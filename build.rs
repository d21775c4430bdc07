//! Derives and emits the tables.

fn main() {}
