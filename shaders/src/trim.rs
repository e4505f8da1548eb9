//! Cuts a WGSL library down to what its constants let it reach.
//!
//! This edits the text, so that comments and names survive for whoever reads the result. It relies on
//! the library's own layout: one statement to a line, and blocks indented by four spaces.

use std::collections::{HashMap, HashSet};

/// A library from `Noise::wgsl` or `Shading::wgsl`, without the branches that its constants rule out
/// and the private items that nothing then uses. A shader compiler finds the same code in both.
///
/// ```
/// let library = "const ANI_ON = false;\n\nfn ani_two() -> f32 {\n    return 2.0;\n}\n\n\
///     fn aniso_f() -> f32 {\n    if ANI_ON {\n        return ani_two();\n    }\n    return 1.0;\n}\n";
/// assert_eq!(anisonoise_shaders::trim(library), "fn aniso_f() -> f32 {\n    return 1.0;\n}\n");
/// ```
pub fn trim(wgsl: &str) -> String {
    let constants: Constants = wgsl.lines().filter_map(constant).collect();
    let lines = fold(&wgsl.lines().collect::<Vec<_>>(), &constants);
    let items = items(&lines);

    let is_public = |name: &&str| name.starts_with("aniso_") || name.starts_with("Aniso");
    let mut pending: Vec<&str> = items.iter().map(|item| item.name).filter(is_public).collect();
    let mut reached: HashSet<&str> = pending.iter().copied().collect();
    while let Some(name) = pending.pop() {
        let lines = items.iter().filter(|item| item.name == name).flat_map(|item| item.lines);
        let used = lines.flat_map(|line| words(line.split("//").next().unwrap_or_default()));
        pending.extend(used.filter(|word| reached.insert(word)));
    }

    let mut text = String::new();
    let mut after_block = false;
    for item in items.iter().filter(|item| reached.contains(item.name)) {
        let is_block = item.lines.last().is_some_and(|line| line.starts_with('}'));
        if !text.is_empty() && (is_block || after_block) {
            text.push('\n');
        }
        text.extend(item.lines.iter().flat_map(|line| [line, "\n"]));
        after_block = is_block;
    }
    text
}

/// Scalar constants by name, with `true` as 1.
type Constants<'a> = HashMap<&'a str, f64>;

fn constant(line: &str) -> Option<(&str, f64)> {
    let (name, value) = line.strip_prefix("const ")?.strip_suffix(';')?.split_once(" = ")?;
    Some((name, literal(value)?))
}

fn literal(text: &str) -> Option<f64> {
    match text {
        "true" | "false" => Some(f64::from(text == "true")),
        _ => text.trim_end_matches(['i', 'u', 'f']).parse().ok(),
    }
}

/// A condition's value, if the constants settle it.
fn decide(condition: &str, constants: &Constants) -> Option<bool> {
    let outside_brackets =
        |&at: &usize| condition[..at].matches('(').count() == condition[..at].matches(')').count();
    let split = |operator: &str| {
        let at = condition.match_indices(operator).map(|(at, _)| at).find(outside_brackets)?;
        Some([&condition[..at], &condition[at + operator.len()..]])
    };
    // One true side settles an `or`, and one false side an `and`.
    for (operator, settling) in [(" || ", true), (" && ", false)] {
        if let Some(sides) = split(operator).map(|sides| sides.map(|side| decide(side, constants)))
        {
            return if sides.contains(&Some(settling)) {
                Some(settling)
            } else {
                sides[0].and(sides[1])
            };
        }
    }
    let number = |text: &str| constants.get(text).copied().or_else(|| literal(text));
    if let Some([left, right]) = split(" == ") {
        return Some(number(left)? == number(right)?);
    }
    if let Some([left, right]) = split(" > ") {
        return Some(number(left)? > number(right)?);
    }
    match condition.strip_prefix('!') {
        Some(operand) => Some(number(operand)? == 0.0),
        None => Some(number(condition)? != 0.0),
    }
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// Replaces each `if` that the constants settle by the side that is taken.
fn fold(lines: &[&str], constants: &Constants) -> Vec<String> {
    let mut folded = Vec::<String>::new();
    let mut rest = lines;
    while let [line, after @ ..] = rest {
        rest = after;
        let condition = line.trim().strip_prefix("if ").and_then(|text| text.strip_suffix(" {"));
        let Some(holds) = condition.and_then(|condition| decide(condition, constants)) else {
            folded.push((*line).into());
            continue;
        };
        let depth = indent(line);
        let until = |lines: &[&str], depth: usize| {
            let closes = |line: &&str| !line.is_empty() && indent(line) <= depth;
            lines.iter().position(closes).unwrap_or(lines.len())
        };
        let mut block = || {
            let (inside, after) = rest.split_at(until(rest, depth));
            rest = after.get(1..).unwrap_or_default();
            (inside, after.first().is_some_and(|line| line.ends_with("else {")))
        };
        let (accepted, has_else) = block();
        let rejected = if has_else { block().0 } else { &[] };

        let taken = fold(if holds { accepted } else { rejected }, constants);
        if taken.is_empty() {
            while folded.pop_if(|line| line.trim().starts_with("//")).is_some() {}
        }
        let leaves = |line: &String| {
            indent(line) == depth + 4
                && ["return ", "break;"].iter().any(|word| line.trim().starts_with(word))
        };
        if taken.iter().any(leaves) {
            rest = &rest[until(rest, depth.saturating_sub(1))..];
        }
        folded.extend(taken.iter().map(|line| line.get(4..).unwrap_or_default().into()));
    }
    folded
}

/// A declaration, with the comment above it.
struct Declaration<'a> {
    name: &'a str,
    lines: &'a [String],
}

fn items(lines: &[String]) -> Vec<Declaration<'_>> {
    let (mut items, mut start, mut name) = (Vec::new(), 0, None);
    for (number, line) in lines.iter().enumerate() {
        if name.is_none() && line.is_empty() {
            start = number + 1;
        } else if name.is_none() && !line.starts_with("//") {
            name = words(line).nth(1);
        }
        let ends = line == "}" || (indent(line) == 0 && line.ends_with(';'));
        if let Some(name) = name.take_if(|_| ends) {
            items.push(Declaration { name, lines: &lines[start..=number] });
            start = number + 1;
        }
    }
    items
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
