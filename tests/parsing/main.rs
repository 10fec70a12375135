//! Kinds and the cursor, through the public interface.

mod cursor;
mod kinds;
mod model;
