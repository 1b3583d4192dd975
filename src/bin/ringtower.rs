//! The `ringtower` command. Its code is in the library, so that what both use is compiled once.

#[global_allocator]
static ALLOCATOR: ringtower::__private::Metered = ringtower::__private::Metered;

fn main() -> std::process::ExitCode {
    ringtower::__private::run_command()
}
