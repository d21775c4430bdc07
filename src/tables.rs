//! The tables that the build derives.
