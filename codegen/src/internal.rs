//! What the build script and the command of cyclolucas use. It may change in any release.

pub use crate::build::{BuildError, Emitted, Files, Mirror, Selection, Settings, faults};
pub use crate::read_back::{check_family, check_lone_table, check_standalone};
pub use crate::recurrence::flat_sum;
pub use crate::rust::MAX_FLAT_P;
pub use crate::scripts::stream::GpStream;
