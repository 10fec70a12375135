//! The two libraries, as a user's crate names them.

#[derive(Clone, Copy)]
pub struct Library {
    pub name: &'static str,
    derive: &'static str,
    /// Its line in the manifest of a scratch crate.
    pub dependency: &'static str,
}

pub const LEXGEN: Library = Library {
    name: "lexgen",
    derive: "Lexgen",
    dependency: r#"lexgen-runtime = { path = "../../../../lexgen-runtime" }"#,
};

pub const LOGOS: Library = Library { name: "logos", derive: "Logos", dependency: r#"logos = "=0.16.2""# };

impl Library {
    /// Turns source written for lexgen into source for this library.
    pub fn translate(self, source: &str) -> String {
        source.replace(LEXGEN.name, self.name).replace(LEXGEN.derive, self.derive)
    }
}
