//! Turns derived recurrences into text.
