//! The parts that messages share: the user's text made safe to show, and lines of help.

/// `text` with everything escaped that a terminal would act on or not show.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            ' '..='~' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}

/// The start of `text`, fit for one line of a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}...", visible(&text[..cut])),
        None => visible(text),
    }
}

/// A line for a message about the unknown name `written`: the nearest of `known`, or else all.
pub fn suggestion<'k>(written: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let distance = |name: &str| edit_distance(&written.to_lowercase(), &name.to_lowercase());
    match known.iter().min_by_key(|name| distance(name)) {
        None => "help: none is declared".into(),
        Some(name) if distance(name) <= name.len().max(written.len()).div_ceil(3) => {
            format!("help: did you mean `{}`?", visible(name))
        }
        Some(_) => format!("help: expected one of `{}`", visible(&known.join("`, `"))),
    }
}

fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.chars().count()).collect();
    for (i, from_a) in a.chars().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, from_b) in b.chars().enumerate() {
            let best = (diagonal + usize::from(from_a != from_b)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[row.len() - 1]
}

/// A line for a message about a limit that was passed.
pub fn raise_limit(attribute: &str, limit: &str) -> String {
    format!("help: simplify it, or raise the limit with `#[{attribute}(limits({limit} = ..))]`")
}
