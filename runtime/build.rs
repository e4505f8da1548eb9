//! Tells `lanes` whether the build is optimised.
//!
//! Its operators must be inlined to be fast. But an unoptimised build gives every inlined value a
//! stack slot of its own, and a few frames would then overflow a thread's stack.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimised");
    }
}
