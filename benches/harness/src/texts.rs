//! The real text that is lexed, and the pinned packages that it comes from.

use packages::Client::{Apt, Cargo, Npm, Pip};
use packages::{Package, pinned};

use crate::text::{Selection, Text};

const BEVY: Package = Package(Cargo, "bevy_pbr", "0.20.1");
const GOOGLE_APIS: Package = Package(Npm, "google-proto-files", "6.0.1");
const CANISTERS: Package = Package(Npm, "@icp-sdk/canisters", "3.6.0");
const COUNTRIES: Package = Package(Npm, "world-countries", "5.1.0");
const DJANGO: Package = Package(Pip, "Django", "5.1.4");
const THREE: Package = Package(Npm, "three", "0.170.0");

const TRANSLATIONS: &[(Package, &str)] = &[
    (DJANGO, "**/locale/bg/**/*.po"),
    (DJANGO, "**/locale/el/**/*.po"),
    (DJANGO, "**/locale/fa/**/*.po"),
    (DJANGO, "**/locale/he/**/*.po"),
    (DJANGO, "**/locale/ja/**/*.po"),
    (DJANGO, "**/locale/k[akoy]/**/*.po"),
    (DJANGO, "**/locale/m[kn]/**/*.po"),
    (DJANGO, "**/locale/ru/**/*.po"),
    (DJANGO, "**/locale/sr/**/*.po"),
    (DJANGO, "**/locale/u[gk]/**/*.po"),
    (DJANGO, "**/locale/zh_Han[st]/**/*.po"),
];

pub const C: Text = Text::of(&[(Package(Cargo, "libsqlite3-sys", "0.30.1"), "sqlite3/sqlite3.c")]);
pub const RUST: Text = Text::of(&[
    (Package(Cargo, "syn", "2.0.90"), "src/**/*.rs"),
    (Package(Cargo, "regex-automata", "0.4.9"), "src/**/*.rs"),
    (Package(Cargo, "serde_json", "1.0.133"), "src/**/*.rs"),
    (Package(Cargo, "itertools", "0.13.0"), "src/**/*.rs"),
]);
pub const MINIFIED_JSON: Text = Text::of(&[(Package(Npm, "caniuse-db", "1.0.30001813"), "data.json")]);
pub const INDENTED_JSON: Text = Text::of(&[(COUNTRIES, "countries.json")]);
pub const NUMERIC_JSON: Text = Text::of(&[(COUNTRIES, "data/[a-i]*.geo.json")]);
pub const PYTHON: Text = Text::of(&[(DJANGO, "django/**/*.py")]);
pub const JAVASCRIPT: Text = Text::of(&[
    (THREE, "build/three.module.js"),
    (THREE, "examples/jsm/loaders/*.js"),
    (Package(Npm, "lodash", "4.17.21"), "lodash.js"),
    (Package(Npm, "jquery", "3.7.1"), "dist/jquery.js"),
]);
pub const SQL: Text =
    Text::of(&[(Package(Pip, "mbdata", "31.0.1"), "**/*.sql"), (Package(Pip, "swh.storage", "4.3.0"), "**/*.sql")]);

pub const NON_ASCII_JSON: Text =
    Text::of(&[(Package(Npm, "emojibase-data", "17.0.0"), "*/compact.json")]).keeping(Selection::NonAsciiFiles);
pub const NON_ASCII_PYTHON: Text =
    Text::of(&[(Package(Pip, "Faker", "33.1.0"), "faker/providers/**/*.py")]).keeping(Selection::NonAsciiFiles);
pub const NON_ASCII_NAMES: Text = Text::of(TRANSLATIONS).keeping(Selection::TranslatedWords);

pub const BEANCOUNT: Text = Text::of(&[
    (Package(Apt, "beancount", "2.3.5-2"), "usr/share/doc/beancount/examples/**/*.beancount"),
    (pinned::BEANCOUNT_PARSER, "**/*.beancount"),
]);
/// Without the `_test` files, which repeat their neighbours.
pub const CANDID: Text = Text::of(&[
    (CANISTERS, "declarations/[!ns]*/*.did"),
    (CANISTERS, "declarations/[ns]ns/*[!t].did"),
    (CANISTERS, "declarations/sns/root.did"),
]);
pub const PREPROCESSED_C: Text = Text::of(&[(pinned::C_LEXER, "tests/part_gcc_test.i")]);
pub const PROTOBUF: Text = Text::of(&[(GOOGLE_APIS, "google/cloud/aiplatform/v1/**/*.proto")]);
pub const ONE_PROTOBUF_FILE: Text = Text::of(&[(GOOGLE_APIS, "google/cloud/compute/v1/compute.proto")]);
pub const STARLARK: Text = Text::of(&[(pinned::STARLARK, "testcases/parse/*.star")]);
pub const TEMPLATES: Text = Text::of(&[
    (DJANGO, "django/**/templates/**/*.html"),
    (Package(Pip, "wagtail", "6.3.1"), "wagtail/**/templates/**/*.html"),
]);
pub const PDDL: Text = Text::of(&[(pinned::PDDL, "tests/*.pddl")]);
pub const TURTLE: Text = Text::of(&[(Package(Apt, "lv2-dev", "1.18.4-2"), "usr/lib/lv2/**/*.ttl")]);
pub const TOML: Text = Text::of(&[
    (BEVY, "Cargo.[lt]*"),
    (pinned::BEANCOUNT_PARSER, "Cargo.[lt]*"),
    (pinned::CANDID, "Cargo.[lt]*"),
    (pinned::STARLARK, "Cargo.[lt]*"),
    (pinned::TAPLO, "Cargo.[lt]*"),
    (Package(Cargo, "web-sys", "0.3.77"), "Cargo.toml"),
]);
pub const WGSL: Text = Text::of(&[(BEVY, "src/**/*.wesl")]);
