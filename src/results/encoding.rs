//! The lines of a results file, in whatever encoding and with whatever line ends it was last saved.

use std::fs::File;
use std::io::{self, BufRead};
use std::os::unix::fs::FileExt;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

/// No record comes near this many bytes. A longer line is read in pieces.
const MAX_LINE: usize = 1 << 20;

/// We write UTF-8, but Notepad and PowerShell may save a file again as UTF-16.
#[derive(Clone, Copy, Debug)]
pub(super) enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
}

impl Encoding {
    /// Tells the encoding by the byte-order mark, or else by the zero byte of a first letter.
    pub fn of(file: &File) -> io::Result<Self> {
        let mut start = [1; 2];
        if file.metadata()?.len() >= 2 {
            file.read_exact_at(&mut start, 0)?;
        }
        Ok(match start {
            [0xff, 0xfe] | [1..=0xff, 0] => Self::Utf16Le,
            [0xfe, 0xff] | [0, 1..=0xff] => Self::Utf16Be,
            _ => Self::Utf8,
        })
    }

    /// The bytes of one code unit.
    pub fn width(self) -> usize {
        match self {
            Self::Utf8 => 1,
            Self::Utf16Le | Self::Utf16Be => 2,
        }
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        let encoding = match self {
            Self::Utf8 => UTF_8,
            Self::Utf16Le => UTF_16LE,
            Self::Utf16Be => UTF_16BE,
        };
        encoding.decode_without_bom_handling(bytes).0.into_owned()
    }

    /// Whether `bytes`, which are whole code units, end with LF or CR.
    pub fn ends_line(self, bytes: &[u8]) -> bool {
        match (self, bytes) {
            (Self::Utf8, [.., last])
            | (Self::Utf16Le, [.., last, 0])
            | (Self::Utf16Be, [.., 0, last]) => matches!(last, b'\n' | b'\r'),
            _ => false,
        }
    }

    /// The bytes up to and including the next LF or CR; none at the end of the file.
    pub fn read_line(self, reader: impl BufRead) -> io::Result<Vec<u8>> {
        let mut line = Vec::new();
        for byte in reader.bytes().take(MAX_LINE) {
            line.push(byte?);
            if line.len().is_multiple_of(self.width()) && self.ends_line(&line) {
                break;
            }
        }
        Ok(line)
    }
}
