//! A sample of the real files, and the corners that a sample may miss.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use lexgen_conformance::languages::{self, python::PYTHON};
use lexgen_conformance::{Tally, files, json, rust, template};

/// About `count` of the files, spread evenly.
fn sample(folders: &[PathBuf], extension: &str, count: usize) -> Result<Vec<PathBuf>> {
    let all = files::with_extension(folders, extension)?;
    Ok(all.iter().step_by(all.len().div_ceil(count).max(1)).cloned().collect())
}

#[track_caller]
fn assert_agreement(tally: Tally, least_files: usize) {
    assert!(tally.mismatches.is_empty() && tally.files >= least_files, "{tally}");
}

#[test]
fn rust_files() -> Result<()> {
    assert_agreement(rust::check_files(&sample(&files::locked_packages()?, "rs", 150)?)?, 100);
    Ok(())
}

#[test]
fn rust_corners() {
    let texts = [
        "1..2 1.max(2) 1. 1.e3 1.0.1 1._a 1e3 1E+3f32 0x1e+3 0b1u8 1_f32 1.é",
        r"<'a, 'static> 'a' '\'' '\u{1F606}' b'\\' 'r#fn 'é' 'é: '_' '_ '1'",
        r####"r"\" r##"a"#b"## br#""#x cr"" c"a" b"\"" r#type "a"suffix"####,
        "/* a /* b */ c */ /**/ /***/ /** d */ /*! e */ /*/*/ */*/ //// f\n/// g\n//! h",
        "#!/usr/bin/env run\n#![a] ## #\"\"",
        "#![a]",
        "\u{FEFF}naïve\u{200E}\u{2028}語\r\n",
    ];
    let mut tally = Tally::default();
    texts.iter().for_each(|text| rust::check(text, text, &mut tally));
    assert_agreement(tally, texts.len());
}

#[test]
fn python_files() -> Result<()> {
    assert_agreement(PYTHON.check_files(&sample(&[files::python_library()?], "py", 40)?)?, 30);
    Ok(())
}

#[test]
fn python_corners() -> Result<()> {
    let texts = [
        "if a:\n    if b:\n\t\t\t\t\tc\n  # comment\n\nd = (1,\n2) + \\\n    3\nif e:\n f",
        "if a:\r\n  b = 'c\\\r\nd'\r\n\x0Ce\r\n",
        r#"Rb'\'' + fR"{a}" + u'''a'b''c''' + """\"""" + bf'' + '' ''"#,
        "größe = 語 if 1_0.e-1j else 0x_f.real ** 1if...else.5",
    ];
    let path = |number: usize| Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("corner{number}.py"));
    texts.iter().enumerate().try_for_each(|(number, text)| fs::write(path(number), text))?;
    assert_agreement(PYTHON.check_files(&Vec::from_iter((0..texts.len()).map(path)))?, texts.len());
    Ok(())
}

/// The full run holds the same texts against the other lexers, which this one does not need.
#[test]
fn corners_of_go_lua_postgres_and_javascript() {
    for language in languages::ALL {
        for (text, kinds) in language.corners {
            assert_eq!(language.kinds(text), *kinds, "{}: {text:?}", language.name);
        }
    }
}

#[test]
fn json_files() -> Result<()> {
    assert_agreement(json::check_files(&sample(&files::locked_packages()?, "json", 100)?)?, 20);
    Ok(())
}

#[test]
fn json_that_differs_is_a_mismatch() {
    let mut tally = Tally::default();
    for ours in [r#"[1,"é"]"#, r#"[1,"e"]"#, r#"[1 "é"]"#, r#"[1,"é""#, r#"[1,"é"]]"#, r#"[2,"é"]"#] {
        json::check(ours, ours.as_bytes(), &br#"[1, "\u00e9"]"#[..], &mut tally);
    }
    assert_eq!((tally.files, tally.mismatches.len()), (6, 5), "{tally}");
}

#[test]
fn templates() {
    assert_agreement(template::check_random(2000), 2000);
}
