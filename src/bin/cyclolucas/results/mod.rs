//! The results file: a checksummed line for each finished number. docs/cluster.md gives the format.

mod index;
mod record;

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::FileExt;
use std::path::Path;

use cyclolucas::Number;

pub use index::Index;
pub use record::{Record, Request, disagreement};

/// A proof of a number with more bits is worth a wait for the disk.
const LONG_BITS: u64 = 1 << 16;

/// Appends to a results file, which other processes may be appending to as well.
pub struct Writer {
    file: File,
}

impl Writer {
    pub fn open(path: &Path) -> io::Result<Self> {
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder)?;
        }
        let mut options = File::options();
        let file = options.read(true).append(true).create(true).open(path)?;
        Ok(Self { file })
    }

    pub fn append(&mut self, record: &Record) -> io::Result<()> {
        // Where a file system has no locks, a clash can only damage a line, which is then redone.
        self.file.lock().ok();
        let written = self.write_line(record.to_line()?);
        self.file.unlock().ok();
        written?;
        // Waiting for the disk would cost more than doing a quick proof again. A resumed proof
        // may have been quick only at its end, so its size counts too.
        let is_long = |number: Number| number.bits() > LONG_BITS;
        let report = &record.report;
        let is_dear = report.seconds >= 1.0 || report.number.parse().is_ok_and(is_long);
        if is_dear && self.file.metadata()?.is_file() {
            self.file.sync_data()?;
        }
        Ok(())
    }

    fn write_line(&mut self, mut line: String) -> io::Result<()> {
        let mut last = [b'\n'];
        if let Some(end) = self.file.metadata()?.len().checked_sub(1) {
            self.file.read_exact_at(&mut last, end)?;
        }
        // A crash or a full disk may have torn the last line, which must not swallow this one.
        if last != [b'\n'] {
            line.insert(0, '\n');
        }
        self.file.write_all(line.as_bytes())
    }
}
