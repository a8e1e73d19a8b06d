//! The Lua module takes the `lua_*` symbols from the program that loads it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let macos = std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "macos");
    if macos && std::env::var_os("CARGO_FEATURE_LUA").is_some() {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-undefined,dynamic_lookup");
    }
}
