//! Where a bare `commit` may be the path of a callback, as any bare word was before there was such an option.

use lexgen_grammar::matcher::Compile;
use lexgen_grammar::{Case, Rule};
use quote::quote;

use crate::definition::Definition;

/// Makes the doubtful rules of `definition` ready for both readings, and compiles the one with callbacks.
pub(super) fn as_callback<C: Compile>(definition: &mut Definition) -> Option<C> {
    let is_doubtful =
        |&rule: &usize| definition.grammar.rules[rule].commit && definition.rules[rule].callback.is_none();
    let doubtful: Vec<usize> = (0..definition.rules.len()).filter(is_doubtful).collect();
    if doubtful.is_empty() || knows_the_option(definition) {
        return None;
    }
    let mut grammar = definition.grammar.clone();
    doubtful.iter().for_each(|&rule| grammar.rules[rule].commit = false);
    let compiled = C::compile(&grammar).ok()?;
    for &rule in &doubtful {
        definition.rules[rule].callback = Some(quote!(commit));
    }
    definition.doubtful_commits = doubtful;
    Some(compiled)
}

/// Whether the enum uses anything that came with the option.
fn knows_the_option(definition: &Definition) -> bool {
    let Definition { grammar, rules, variants, options, .. } = definition;
    let is_newer = |rule: &Rule| {
        [&rule.until, &rule.nested_from, &rule.preceded_by, &rule.not_preceded_by].iter().any(|text| text.is_some())
            || !(rule.after.is_empty() && rule.not_after.is_empty() && rule.error.is_none() && rule.unclosed.is_none())
            || rule.every_mode
            || rule.then.len() > 1
    };
    grammar.rules.iter().zip(rules).any(|(rule, source)| {
        let has_groups = source.variant.is_some_and(|variant| !variants[variant].named_fields.is_empty());
        is_newer(rule) || has_groups || (rule.commit && source.callback.is_some())
    }) || variants.iter().any(|variant| variant.is_trivia)
        || grammar.parents.iter().any(Option::is_some)
        || grammar.ends.iter().any(|end| !end.is_plain())
        || grammar.case != Case::Sensitive
        || grammar.merges_unmatched
        || options.kinds.is_some()
}
