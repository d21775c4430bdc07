//! The `test` and `merge` commands, end to end.

mod cluster;
mod flags;
mod results;
mod signals;

use std::fs;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// The samples in five formats all hold these numbers.
const SAMPLE: [&str; 3] = ["5*6^17+1", "5*6^136+1", "5*6^147+1"];

/// An empty folder in which the command runs, and which is its home.
struct Folder(TempDir);

struct Output {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cyclolucas"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command.env("HOME", self.0.path());
        command.env_remove("XDG_STATE_HOME");
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs the command, and checks its exit code.
    #[track_caller]
    fn run(&self, arguments: &str, code: i32) -> Output {
        let output = Output::from(self.command(arguments).output().unwrap());
        assert_eq!(output.code, Some(code), "{arguments}: {}", output.stderr);
        output
    }
}

impl From<std::process::Output> for Output {
    fn from(output: std::process::Output) -> Self {
        Self {
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Output {
    /// The value of one key in each line of JSON.
    fn column(&self, key: &str) -> Vec<Value> {
        let value = |line| serde_json::from_str::<Value>(line).unwrap()[key].take();
        self.stdout.lines().map(value).collect()
    }

    #[track_caller]
    fn says(&self, words: &str) -> &Self {
        assert!(self.stderr.contains(words), "{}", self.stderr);
        self
    }
}

fn sample(name: &str) -> String {
    let root = env!("CARGO_MANIFEST_DIR");
    fs::read_to_string(format!("{root}/tests/search/samples/{name}")).unwrap()
}
