//! Builds the bridges to NTL and FFLAS-FFPACK, and refuses a FLINT that would make the comparison false.

fn main() {
    let include = std::env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys names its headers");
    let config =
        std::fs::read_to_string(format!("{include}/flint/flint-config.h")).expect("FLINT is built");
    assert!(
        config.lines().any(|line| line.starts_with("#define FLINT_HAVE_FFT_SMALL 1")),
        "this FLINT lacks its vector FFT; build from benches/peers, whose .cargo/config.toml sets CFLAGS"
    );
    let bridge = |name: &str| {
        let mut build = cc::Build::new();
        build.cpp(true).opt_level(3).warnings(false).file(format!("src/{name}.cpp"));
        println!("cargo::rerun-if-changed=src/{name}.cpp");
        build.flag("-march=native").clone()
    };
    let mut ntl = bridge("ntl");
    if let Ok(prefix) = std::env::var("NTL_PREFIX") {
        ntl.include(format!("{prefix}/include"));
        println!("cargo::rustc-link-search={prefix}/lib");
    }
    println!("cargo::rerun-if-env-changed=NTL_PREFIX");
    ntl.compile("ntl_bridge");
    bridge("fflas").compile("fflas_bridge");
    for library in ["ntl", "givaro", "openblas", "gmpxx", "gmp"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
