//! The `ringtower` command. Its code is in the library, so that what both use is compiled once.

fn main() -> std::process::ExitCode {
    ringtower::__private::run_command()
}
