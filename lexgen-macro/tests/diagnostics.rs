//! What rustc prints for wrong enums. `TRYBUILD=overwrite` rewrites the snapshots.

#[test]
fn errors_and_warnings() {
    trybuild::TestCases::new().compile_fail("tests/refused/*.rs");
}
