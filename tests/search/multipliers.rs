//! `--one-prime-per-multiplier`.

use crate::Folder;

const FLAGS: &str = "--json --one-prime-per-multiplier";

/// By PARI/GP's `isprime`, the primes are the rows 5 17, 5 136, 5 147, 30 135 and 7 6.
const LIST: &str = "ABC $a*6^$b+1 // {number_primes,$a,1}
5 16\n30 15\n5 17\n5 18\n30 135\n5 136\n30 136\n7 7\n7 6\n5 147";
const TESTED: [u64; 6] = [2, 3, 4, 6, 9, 10];

#[test]
fn a_written_multiplier_is_left_after_its_first_prime_on_any_number_of_threads() {
    let folder = Folder::new();
    folder.write("list", LIST);
    for threads in [1, 8] {
        let output = folder.run(&format!("test --file list {FLAGS} --threads {threads}"), 0);
        assert_eq!(output.column("line"), TESTED);
        assert_eq!(output.stderr.lines().count(), 1);
        output.says("has given a prime: 4");
    }
    let without = folder.run("test --file list --json", 0);
    assert_eq!(
        without
            .says("--one-prime-per-multiplier")
            .column("line")
            .len(),
        10
    );
}

#[test]
fn a_multiplier_stays_left_after_a_restart_and_in_a_merge() {
    let folder = Folder::new();
    folder.write("list", LIST);
    for command in [
        "test --results r --threads 1",
        "test --results r",
        "merge r",
    ] {
        let output = folder.run(&format!("{command} --file list {FLAGS}"), 0);
        assert_eq!(output.column("line"), TESTED);
    }
    folder.run("merge r --file list", 1).says("missing");

    // The list goes on, and no longer holds the primes.
    let more = "5*6^200+1 30*6^200+1 11*6^200+1 5*10^200+1";
    let output = folder.run(&format!("test {more} --results r {FLAGS}"), 0);
    assert_eq!(output.column("input"), ["11*6^200+1", "5*10^200+1"]);
}

#[test]
fn a_running_proof_ends_and_leaves_no_checkpoint_once_it_is_needless() {
    let folder = Folder::new();
    // The second proof would take hours.
    let run = "test 5*6^2871+1 5*6^300000+1 --arith gmp --threads 2 --checkpoint-dir run";
    let output = folder.run(&format!("{run} {FLAGS}"), 0);
    assert_eq!(output.column("verdict"), ["prime"]);
    assert_eq!(folder.checkpoints("run"), [""; 0]);
}
