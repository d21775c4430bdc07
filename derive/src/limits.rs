//! The limits of size, each checked before the work that it bounds.

/// The largest p for which a π is found and a field step derived.
pub const MAX_P: u32 = 1021;

/// The largest p for which the exact criterion and the staged step are derived.
pub const MAX_DERIVED_P: u32 = 101;

/// The longest text of a π, in bytes.
pub(crate) const MAX_PI_BYTES: usize = 16_384;

/// The largest coefficient or exponent in the text of a π.
pub(crate) const MAX_PI_NUMBER: i64 = 1_000_000_000;

/// The size that the coefficients of a π may allow its norm to have.
pub(crate) const MAX_NORM_BITS: u64 = 4096;

/// The most classes of M that a criterion lists in full. A norm ℓ may have nearly ℓ/2 of them.
pub(crate) const MAX_CLASSES: usize = 1000;

/// Where there are more, the last n whose class is listed.
pub(crate) const LAST_LISTED_N: u32 = 64;

/// The size of the largest denominator of an exact seed.
pub(crate) const MAX_SEED_BITS: u64 = 150_000;

/// The largest norm of a π that gets a certificate. Lean sums over its residues 2p times.
pub(crate) const MAX_CERTIFIED_NORM: usize = 1000;

/// The largest auxiliary prime. The square of a residue fits in 32 bits.
pub(crate) const MAX_AUXILIARY_PRIME: u32 = 65_535;

/// Seeds that cannot serve every number leave fewer than one in so many.
pub(crate) const ONE_UNSERVED_IN: u64 = 1_000_000;

/// The size of the multiplier and of the base of a family.
pub(crate) const MAX_FAMILY_BITS: u64 = 256;

/// The size up to which a family is searched for the first member that the theorem covers.
pub(crate) const MAX_FIRST_MEMBER_BITS: u64 = 1 << 20;
