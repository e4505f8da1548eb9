//! Prints the module's values as this machine finds them, in JSON.

fn main() {
    println!("{:?}", *example_wasm::VALUES);
}
