//! Numbers that do not fit in memory.

use crate::{Folder, Output};

#[test]
#[cfg(target_os = "linux")]
fn a_number_past_a_limit_is_refused_with_the_figure_and_the_list_goes_on() {
    let folder = Folder::new();
    folder.write("list", "6^4+1\n38^2^24+1\n5*6^2871+1");
    for flag in ["-v", "-d"] {
        let setup = format!("ulimit {flag} 200000");
        let mut command = folder.command_after(&setup, "test --file list --json --threads 2");
        let output = Output::from(command.output().unwrap());
        assert_eq!(output.code, Some(1), "{}", output.stderr);
        assert_eq!(output.column("verdict"), ["prime"; 2]);
        output.says("line 2: 38^16777216+1: the proof needs about ");
        output.says(&format!("(ulimit {flag}) leaves "));
    }
}

#[test]
fn a_named_figure_stands_in_for_the_limits_of_the_system() {
    let output = Folder::new().run("test 38^2^20+1 37 --json --memory 20", 1);
    assert_eq!(
        output.says("--memory leaves 20 MiB").column("number"),
        ["6^2+1"]
    );
}
