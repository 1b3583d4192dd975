//! Builds the bridge to NTL, and refuses a FLINT that would make the comparison false.

fn main() {
    let include = std::env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys names its headers");
    let config =
        std::fs::read_to_string(format!("{include}/flint/flint-config.h")).expect("FLINT is built");
    assert!(
        config.lines().any(|line| line.starts_with("#define FLINT_HAVE_FFT_SMALL 1")),
        "this FLINT lacks its vector FFT; build from benches/peers, whose .cargo/config.toml sets CFLAGS"
    );
    cc::Build::new()
        .cpp(true)
        .opt_level(2)
        .warnings(false)
        .file("src/ntl.cpp")
        .compile("ntl_bridge");
    println!("cargo::rustc-link-lib=ntl");
    println!("cargo::rerun-if-changed=src/ntl.cpp");
}
