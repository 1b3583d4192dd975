fn main() {
    cc::Build::new().file("src/secret.c").compile("secret");
}
