//! Finds the records of a number in results files, keeping only their places in memory.

use std::fmt;
use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufReader, Read};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use super::record::{MAGIC, Record};

/// No record comes near this many bytes.
const MAX_LINE: u64 = 1 << 20;

/// The readable records of some files, as they were when they were added.
#[derive(Default)]
pub struct Index {
    paths: Vec<PathBuf>,
    places: Vec<Place>,
    hasher: RandomState,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    /// The hash of the number's spelling.
    key: u64,
    file: u32,
    offset: u64,
    length: u32,
}

/// The lines of a file that could not be read.
pub struct Damage {
    path: PathBuf,
    first: (u64, &'static str),
    count: u64,
    /// No line even starts like a result.
    pub foreign: bool,
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (path, (line, fault)) = (self.path.display(), self.first);
        match self.count {
            _ if self.foreign => write!(
                f,
                "{path} is not a results file in UTF-8, such as `test --results` writes"
            ),
            1 => write!(f, "{path}, line {line} {fault}, and is ignored"),
            n => write!(f, "{path}, line {line} {fault}; {n} lines are ignored"),
        }
    }
}

impl Index {
    /// Reads the files, and tells `damaged` of each that has unreadable lines.
    pub fn new(
        paths: &[PathBuf],
        mut damaged: impl FnMut(Damage) -> anyhow::Result<()>,
    ) -> anyhow::Result<Self> {
        let mut index = Self::default();
        for path in paths {
            let damage = index.add(path);
            let damage = damage.with_context(|| format!("cannot read {}", path.display()))?;
            damage.map_or(Ok(()), &mut damaged)?;
        }
        index.places.sort_unstable();
        Ok(index)
    }

    fn add(&mut self, path: &Path) -> anyhow::Result<Option<Damage>> {
        ensure!(path.metadata()?.is_file(), "it is not a regular file");
        let mut reader = BufReader::new(File::open(path)?);
        let file = self.paths.len().try_into()?;
        self.paths.push(path.to_owned());
        let (mut offset, mut bytes) = (0, Vec::new());
        let (mut first, mut count, mut foreign) = (None, 0, true);
        for number in 1.. {
            bytes.clear();
            let length = (&mut reader).take(MAX_LINE).read_until(b'\n', &mut bytes)? as u32;
            if length == 0 {
                break;
            }
            let line = text(&bytes);
            if !line.is_empty() {
                foreign &= !line.starts_with(MAGIC) && !MAGIC.starts_with(&line);
                match Record::from_line(&line) {
                    Ok(record) => self.places.push(Place {
                        key: self.hasher.hash_one(&record.report.number),
                        file,
                        offset,
                        length,
                    }),
                    Err(fault) => {
                        first.get_or_insert((number, fault));
                        count += 1;
                    }
                }
            }
            offset += u64::from(length);
        }
        Ok(first.map(|first| Damage {
            path: path.to_owned(),
            first,
            count,
            foreign,
        }))
    }

    /// The records of the number with this canonical spelling, in the order of the files.
    pub fn find(&self, number: &str) -> anyhow::Result<Vec<(&Path, Record)>> {
        let key = self.hasher.hash_one(number);
        let start = self.places.partition_point(|place| place.key < key);
        let places = self.places[start..].iter().take_while(|p| p.key == key);
        let mut records: Vec<_> = places.map(|p| self.read(p)).collect::<Result<_, _>>()?;
        records.retain(|(_, record)| record.report.number == number);
        Ok(records)
    }

    /// Each number once, in the order in which the files first name it.
    pub fn numbers(&self) -> impl Iterator<Item = anyhow::Result<String>> {
        let groups = self.places.chunk_by(|a, b| a.key == b.key);
        let mut firsts: Vec<&Place> = groups.map(|group| &group[0]).collect();
        firsts.sort_unstable_by_key(|place| (place.file, place.offset));
        let number = |place| Ok(self.read(place)?.1.report.number);
        firsts.into_iter().map(number)
    }

    /// Opens the file anew, since there may be more shards than a process can keep open.
    fn read(&self, place: &Place) -> anyhow::Result<(&Path, Record)> {
        let path = &self.paths[place.file as usize];
        let mut bytes = vec![0; place.length as usize];
        let record = File::open(path)
            .and_then(|file| file.read_exact_at(&mut bytes, place.offset))
            .and_then(|()| {
                Record::from_line(&text(&bytes)).map_err(|_| io::Error::other("it has changed"))
            });
        let record = record.with_context(|| format!("cannot read {}", path.display()))?;
        Ok((path, record))
    }
}

/// A line without what an editor may have put around it.
fn text(bytes: &[u8]) -> String {
    let line = String::from_utf8_lossy(bytes);
    let is_padding = |c: char| c.is_whitespace() || c == '\u{feff}';
    line.trim_matches(is_padding).to_owned()
}
