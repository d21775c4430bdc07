//! The flat polynomials, multiplied out.
