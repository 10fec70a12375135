//! A stage imports only earlier stages, and no files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const STAGES: [&str; 7] = ["read", "automata", "derived", "write", "library", "derive", "source"];

/// The names from the root of the crate on.
type Module = Vec<String>;
type Imports = BTreeMap<Module, BTreeSet<Module>>;

fn read_files(folder: &Path, module: &[String], files: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = if name == "mod" || name == "lib" { module.to_vec() } else { [module, &[name]].concat() };
        if path.is_dir() {
            read_files(&path, &own, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.insert(own, fs::read_to_string(path).unwrap());
        }
    }
}

/// Adds each path in `tokens`, from the root on. One that is not into the crate seems to lie within `scope`.
fn add_paths(tokens: TokenStream, scope: &[String], prefix: &[String], paths: &mut Vec<Module>) {
    let (mut path, mut colons, mut words) = (prefix.to_vec(), 0, Vec::new());
    for token in tokens {
        match &token {
            TokenTree::Punct(sign) if sign.as_char() == ':' => {
                colons += 1;
                if colons == 2 {
                    paths.push(path.clone());
                }
                continue;
            }
            TokenTree::Ident(word) => {
                if colons != 2 {
                    path = prefix.to_vec();
                }
                match &*word.to_string() {
                    "crate" => path.clear(),
                    "super" => _ = path.pop(),
                    "self" => {}
                    name => path.push(name.into()),
                }
                if colons == 2 || prefix != scope {
                    paths.push(path.clone());
                }
            }
            TokenTree::Group(list) if colons == 2 && list.delimiter() == Delimiter::Brace => {
                add_paths(list.stream(), scope, &path, paths);
            }
            TokenTree::Group(group) => {
                let inner = match &words[..] {
                    [.., keyword, name] if keyword == "mod" && name == "tests" => continue,
                    [.., keyword, name] if keyword == "mod" => [scope, std::slice::from_ref(name)].concat(),
                    _ => scope.to_vec(),
                };
                add_paths(group.stream(), &inner, &inner, paths);
            }
            _ => {}
        }
        colons = 0;
        words.push(if let TokenTree::Ident(word) = token { word.to_string() } else { String::new() });
    }
}

fn imports(files: &BTreeMap<Module, String>) -> Imports {
    let used_by = |module: &Module, text: &str| {
        let mut paths = Vec::new();
        add_paths(text.parse().unwrap(), module, module, &mut paths);
        // A folder on the way to one of its files is not itself imported.
        let is_passed = |path: &Module| {
            files.contains_key(path) && paths.iter().any(|other| other.len() > path.len() && other.starts_with(path))
        };
        let file_of = |path: &Module| {
            (0..=path.len()).rev().map(|length| path[..length].to_vec()).find(|file| files.contains_key(file))
        };
        paths.iter().filter(|path| !is_passed(path)).filter_map(file_of).filter(|file| file != module).collect()
    };
    files.iter().map(|(module, text)| (module.clone(), used_by(module, text))).collect()
}

fn imports_in(package: &str) -> Imports {
    let mut files = BTreeMap::new();
    read_files(&Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(package).join("src"), &[], &mut files);
    imports(&files)
}

/// The imports that lie on a circle.
fn circular(imports: &Imports) -> Vec<String> {
    let reaches = |from: &Module, to: &Module| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![from]);
        while let Some(module) = open.pop() {
            open.extend(imports[module].iter().filter(|&next| seen.insert(next)));
        }
        seen.contains(to)
    };
    describe(imports, |user, used| reaches(used, user))
}

fn describe(imports: &Imports, is_wrong: impl Fn(&Module, &Module) -> bool) -> Vec<String> {
    let pairs = imports.iter().flat_map(|(user, all)| all.iter().map(move |used| (user, used)));
    pairs
        .filter(|(user, used)| is_wrong(user, used))
        .map(|(user, used)| format!("{} -> {}", user.join("::"), used.join("::")))
        .collect()
}

#[test]
fn a_stage_imports_only_earlier_stages() {
    let stage = |module: &Module| match module.first() {
        Some(name) => STAGES.iter().position(|stage| stage == name).expect("each folder is a stage"),
        None => STAGES.len(),
    };
    assert_eq!(describe(&imports_in("lexgen-core"), |user, used| stage(used) > stage(user)), [""; 0]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for package in ["lexgen-grammar", "lexgen-syntax", "lexgen-core"] {
        assert_eq!(circular(&imports_in(package)), [""; 0]);
    }
}

#[test]
fn a_circle_is_found_however_it_is_spelt() {
    let files = [
        ("a", "mod b; mod d; pub use b::B;"),
        ("a/b", "fn f() { crate::c::g() }"),
        ("a/d", "use super::b::B; mod inner { use super::*; }"),
        ("c", "use crate::{a::{B as C}};"),
    ];
    let files = files.map(|(path, text)| (path.split('/').map(String::from).collect(), text.into()));
    assert_eq!(circular(&imports(&files.into())), ["a -> a::b", "a::b -> c", "c -> a"]);
}
