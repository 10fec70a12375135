//! Kinds and the cursor, through the public interface.

mod kinds;
