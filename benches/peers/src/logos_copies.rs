//! Lexgen's grammars under logos's derive, as the build script renames them.

include!(concat!(env!("OUT_DIR"), "/logos_modules.rs"));

pub fn engines() -> Vec<sides::Engine> {
    engines::all()
}

pub fn collectors() -> Vec<(&'static str, [sides::Side; 2])> {
    collectors::all()
}
