//! Each byte of memory takes 32 in Lua, so the module starts small.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|machine| machine == "wasm32") {
        // rustc puts the stack first, so an overflow is a trap.
        for argument in ["-zstack-size=65536", "--initial-memory=262144", "--max-memory=268435456"] {
            println!("cargo::rustc-cdylib-link-arg={argument}");
        }
    }
}
