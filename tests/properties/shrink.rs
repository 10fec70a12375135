//! Making a failing case small enough to read.

use super::agree::Input;
use super::spec::{Case, RuleSpec, Spec};

/// Keeps a long text from being tried without each one of its bytes.
const MOST_CUTS: usize = 128;

/// Leaves out rules, options and text for as long as `failure` still finds an input that fails, and says how.
pub fn shrink(
    mut spec: Spec,
    mut input: Input,
    failure: impl Fn(&Spec, &[Input]) -> Option<(usize, String)>,
) -> (Spec, Input, String) {
    loop {
        let mut inputs = shorter_inputs(&input, spec.bytes);
        if let Some((index, _)) = failure(&spec, &inputs) {
            input = inputs.swap_remove(index);
            continue;
        }
        let fails = |spec: &Spec| failure(spec, std::slice::from_ref(&input));
        let simpler = simpler_specs(&spec).find(|simpler| *simpler != spec && fails(simpler).is_some());
        match simpler {
            Some(simpler) => spec = simpler,
            None => {
                let (_, message) = fails(&spec).expect("the same case fails again");
                return (spec, input, message);
            }
        }
    }
}

/// The input without a half, without a quarter, and so on.
fn shorter_inputs(Input { text, cut }: &Input, bytes: bool) -> Vec<Input> {
    let edges: Vec<usize> =
        (0..=text.len()).filter(|&at| bytes || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)).collect();
    let units = edges.len() - 1;
    let sizes = std::iter::successors(Some(units / 2), |size| Some(size / 2)).take_while(|&size| size > 0);
    let holes = sizes.flat_map(|size| (0..units).step_by(size).map(move |first| (first, units.min(first + size))));
    let without = |(first, last): (usize, usize)| {
        let (start, end) = (edges[first], edges[last]);
        Input { text: [&text[..start], &text[end..]].concat(), cut: cut - (end.min(*cut) - start.min(*cut)) }
    };
    holes.take(MOST_CUTS).map(without).collect()
}

fn simpler_specs(spec: &Spec) -> impl Iterator<Item = Spec> {
    const OF_A_RULE: &[fn(&mut RuleSpec)] = &[
        |rule| (rule.skip, rule.trivia) = (false, false),
        |rule| (rule.error, rule.unclosed) = (false, false),
        |rule| rule.commit = false,
        |rule| rule.followed_by = None,
        |rule| rule.not_followed_by = None,
        |rule| rule.preceded_by = None,
        |rule| rule.not_preceded_by = None,
        |rule| (rule.after, rule.not_after) = (Vec::new(), Vec::new()),
        |rule| rule.nested_from = None,
        |rule| (rule.until, rule.nested_until, rule.nested_from, rule.unclosed) = (None, None, None, false),
        |rule| (rule.modes, rule.every_mode) = (Vec::new(), false),
        |rule| _ = rule.then.pop(),
    ];
    const OF_ALL: &[fn(&mut Spec)] =
        &[|spec| spec.case = Case::Sensitive, |spec| spec.merge_unmatched = false, |spec| spec.parents.clear()];

    let changed = |change: &dyn Fn(&mut Spec)| {
        let mut simpler = spec.clone();
        change(&mut simpler);
        simpler
    };
    let rules = 0..spec.rules.len();
    let fewer_rules = rules.clone().map(move |rule| changed(&|spec| _ = spec.rules.remove(rule)));
    let fewer_options =
        rules.flat_map(move |rule| OF_A_RULE.iter().map(move |drop| changed(&|spec| drop(&mut spec.rules[rule]))));
    fewer_rules.chain(fewer_options).chain(OF_ALL.iter().map(move |drop| changed(drop)))
}
