//! Checks the example lexers against independent implementations on real files.
