//! The options of the enum: `#[lexgen(..)]`.

use lexgen_grammar::wording::excerpt;
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Attribute, Lit};

use super::arguments::Argument;
use super::commas::Owner;
use super::constants::{Constants, is_punct};
use super::reader::Reader;
use super::rule::{self, Form};
use super::values;
use crate::problem::Problem;

const OPTIONS: [&str; 15] = [
    "skip",
    "extras",
    "error",
    "subpattern",
    "utf8",
    "modes",
    "priority",
    "ignore",
    "kinds",
    "limits",
    "allow",
    "lifetime",
    "type",
    "crate",
    "export_dir",
];
const REPEATABLE: [&str; 5] = ["skip", "subpattern", "type", "allow", "limits"];
const LIMITS: [&str; 4] = ["nesting", "nfa_states", "dfa_states", "mode_depth"];

impl Reader {
    pub(super) fn enum_attribute(&mut self, attribute: &Attribute) {
        let Some(name) = attribute.path().get_ident() else { return };
        let own = self.grammar.dialect.name();
        if name == "token" || name == "regex" {
            let message = format!("`#[{name}]` belongs on a variant\nhelp: to drop text, use `#[{own}(skip \"..\")]`");
            self.problems.push(Problem::error(name.span(), message));
        } else if name == own {
            let mut bare_skip = None;
            for argument in self.arguments(attribute, own, "skip \" \"", Owner::Enum).unwrap_or_default() {
                let read = self.enum_option(&argument).map_err(|problem| match &bare_skip {
                    Some(pattern) => meant_for_skip(&argument, pattern).unwrap_or(problem),
                    None => problem,
                });
                self.note(read);
                if let [TokenTree::Ident(word), TokenTree::Literal(pattern)] = argument.tokens()
                    && word == "skip"
                {
                    bare_skip = Some(pattern.clone());
                }
            }
        }
    }

    fn enum_option(&mut self, argument: &Argument) -> Result<(), Problem> {
        let name = argument
            .name()
            .ok_or_else(|| Problem::error(argument.span(), "expected an option, such as `skip \" \"`"))?;
        let option = name.to_string();
        if OPTIONS.contains(&&*option) && !REPEATABLE.contains(&&*option) {
            values::once(&mut self.given, name)?;
        }
        let assigned = |example| argument.assigned().ok_or_else(|| argument.expected(example));
        match &*option {
            "skip" => self.skip(argument)?,
            "error" => self.error_type(argument)?,
            "limits" => self.limits(argument)?,
            "extras" => self.options.extras = Some(parsed::<syn::Type>(assigned("extras = Type")?)?),
            "crate" => self.options.crate_path = Some(parsed::<syn::Path>(assigned("crate = path::to::lexgen")?)?),
            "utf8" => self.grammar.utf8 = values::flag(argument, "utf8 = false")?,
            "allow" => self.options.allowed.extend(values::lints(argument)?),
            "lifetime" => self.generics.set_source_lifetime(argument)?,
            "type" => {
                let (parameter, concrete) = argument.keyed().ok_or_else(|| argument.expected("type T = Type"))?;
                self.generics.types.push((parameter.clone(), parsed::<syn::Type>(concrete)?));
            }
            "subpattern" => {
                let (name, pattern) = argument.keyed().ok_or_else(|| argument.expected("subpattern name = \"..\""))?;
                let (pattern, span) = values::text(pattern)?;
                self.grammar.subpatterns.push((name.unraw().to_string(), pattern));
                self.options.subpatterns.push(span);
            }
            "modes" => self.modes(argument)?,
            "ignore" => self.grammar.case = values::case(argument)?,
            "kinds" => self.options.kinds = values::bare(argument).map(|()| Some(name.span()))?,
            "priority" => match argument.assigned().and_then(values::word) {
                Some(word) if word == "order" => self.grammar.priority_by_order = true,
                _ => return Err(argument.expected("priority = order")),
            },
            "export_dir" => match argument.assigned().and_then(values::literal) {
                Some(Lit::Str(path)) => self.options.export_dir = Some(path),
                _ => return Err(argument.expected("export_dir = \"path\"")),
            },
            "source" if argument.assigned().and_then(values::word).is_some_and(|word| word == "str") => {
                return Err(Problem::error(
                    name.span(),
                    "`source` is no option\nhelp: remove it; `&str` is the default",
                ));
            }
            "source" => (self.options.byte_source, self.grammar.utf8) = (Some(name.span()), false),
            "eof" | "unmatched" | "merge" | "trivia" | "name" => {
                return Err(Problem::error(name.span(), format!("`{name}` belongs on a variant")));
            }
            _ => return Err(values::unknown("option", name, &OPTIONS)),
        }
        Ok(())
    }

    fn skip(&mut self, argument: &Argument) -> Result<(), Problem> {
        match (argument.listed().as_deref(), argument.tokens()) {
            (Some([pattern, options @ ..]), _) => self.rule(Form::Skip, pattern.tokens(), options, None),
            (None, [_, pattern @ ..]) if matches!(pattern, [TokenTree::Literal(_), ..]) => {
                self.rule(Form::Skip, pattern, &[], None)
            }
            _ => return Err(argument.expected("skip \"pattern\"` or `skip(\"pattern\", ..)")),
        }
        Ok(())
    }

    fn modes(&mut self, argument: &Argument) -> Result<(), Problem> {
        let example = "modes(First, Second, Child: Parent)";
        for mode in argument.listed().filter(|list| !list.is_empty()).ok_or_else(|| argument.expected(example))? {
            let (name, parent) = match mode.tokens() {
                [TokenTree::Ident(name)] => (name, None),
                [TokenTree::Ident(name), colon, TokenTree::Ident(parent)] if is_punct(Some(colon), ':') => {
                    (name, Some(parent))
                }
                _ => return Err(mode.expected(example)),
            };
            self.grammar.modes.push(name.unraw().to_string());
            self.grammar.parents.push(parent.map(|parent| parent.unraw().to_string()));
            self.options.modes.push(name.clone());
            self.options.parents.push(parent.unwrap_or(name).span());
        }
        Ok(())
    }

    fn error_type(&mut self, argument: &Argument) -> Result<(), Problem> {
        let list = argument.listed_from(Owner::ErrorType);
        let (error, callback) = match (argument.assigned(), list.as_deref()) {
            (Some(error), _) => (error, None),
            (_, Some([error])) => (error.tokens(), None),
            (_, Some([error, callback])) => (error.tokens(), Some(callback)),
            _ => return Err(argument.expected("error = Type` or `error(Type, callback)")),
        };
        self.options.error = Some(parsed::<syn::Type>(error)?);
        let Some(callback) = callback else { return Ok(()) };
        self.options.error_callback = Some(match (callback.name(), callback.assigned()) {
            (Some(name), Some(_)) if name != "callback" => return Err(values::unknown("option", name, &["callback"])),
            (_, value) => rule::callback(value.unwrap_or(callback.tokens()))?,
        });
        Ok(())
    }

    fn limits(&mut self, argument: &Argument) -> Result<(), Problem> {
        let example = "limits(dfa_states = 200_000)";
        self.options.limits = Some(argument.span());
        for limit in argument.listed().ok_or_else(|| argument.expected(example))? {
            let (name, limits) = (limit.name().ok_or_else(|| limit.expected(example))?, &mut self.grammar.limits);
            let fields = [&mut limits.nesting, &mut limits.nfa_states, &mut limits.dfa_states, &mut limits.mode_depth];
            let field = LIMITS.iter().zip(fields).find(|(known, _)| name == known);
            *field.ok_or_else(|| values::unknown("limit", name, &LIMITS))?.1 = values::number(&limit, example)?;
            values::once(&mut self.given, name)?;
        }
        Ok(())
    }
}

/// The problem that an option of a rule stands behind `skip "pattern"`, if that is what `argument` is.
fn meant_for_skip(argument: &Argument, pattern: &Literal) -> Option<Problem> {
    let is_closure = is_punct(argument.tokens().first(), '|');
    let name = argument.name().map(Ident::to_string).filter(|name| rule::OPTIONS.contains(&&**name));
    let (what, written) = match name {
        Some(name) if name == "allow" || name == "ignore" => return None,
        Some(name) if argument.listed().is_some() => (format!("`{name}`"), format!("{name}(..)")),
        Some(name) if argument.assigned().is_some() => (format!("`{name}`"), format!("{name} = ..")),
        Some(name) => (format!("`{name}`"), name),
        None if is_closure => ("a callback".into(), "|lex| ..".into()),
        None => return None,
    };
    let pattern = excerpt(&pattern.to_string());
    let message = format!(
        "{what} belongs to a rule, not to the enum\nhelp: to give it to the skip, write `skip({pattern}, {written})`"
    );
    Some(Problem::error(argument.span(), message))
}

/// `tokens`, if they are a `T`.
fn parsed<T: syn::parse::Parse>(tokens: &[TokenTree]) -> Result<TokenStream, Problem> {
    let stream: TokenStream = tokens.iter().cloned().collect();
    match Constants::default().parse::<T>(stream.clone()) {
        Ok(_) => Ok(stream),
        Err(error) => Err(Problem::error(tokens[0].span(), error.to_string())),
    }
}
