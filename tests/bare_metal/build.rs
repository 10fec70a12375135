use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let rules = "../../examples/lexers/template.rs";
    println!("cargo::rerun-if-changed={rules}");
    let code = lexgen_core::generate(&fs::read_to_string(rules)?)?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("template.rs"), code)?)
}
