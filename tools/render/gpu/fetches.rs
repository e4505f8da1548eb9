//! Makes a shader count its own texture fetches as it runs.

const FETCHES: [&str; 5] = [
    "textureSample(",
    "textureSampleBias(",
    "textureSampleGrad(",
    "textureSampleLevel(",
    "textureLoad(",
];

/// Declares `counted_fetches`, which [`counted`] source adds to.
pub const COUNTER: &str = "var<private> counted_fetches: f32;
fn count_fetch() -> f32 { counted_fetches += 1.0; return 1.0; }
";

/// Turns each `fetch(…)` into `(count_fetch() * fetch(…))`.
pub fn counted(source: &str) -> String {
    let code = without_comments(source);
    let mut counted = String::new();
    // The depth of brackets at which each open fetch ends.
    let (mut depth, mut open) = (0, Vec::new());
    let mut in_word = false;
    for (at, letter) in code.char_indices() {
        if !in_word && FETCHES.iter().any(|fetch| code[at..].starts_with(fetch)) {
            counted += "(count_fetch() * ";
            open.push(depth);
        }
        counted.push(letter);
        in_word = letter.is_alphanumeric() || letter == '_';
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        if letter == ')' && open.pop_if(|start| *start == depth).is_some() {
            counted.push(')');
        }
    }
    counted
}

/// Comments may hold unmatched brackets. Lines keep their numbers.
pub fn without_comments(mut source: &str) -> String {
    let (mut code, mut depth) = (String::new(), 0);
    while let Some(letter) = source.chars().next() {
        let mut length = 2;
        match source.get(..2) {
            Some("//") if depth == 0 => length = source.find('\n').unwrap_or(source.len()),
            Some("/*") => depth += 1,
            Some("*/") if depth > 0 => {
                depth -= 1;
                code.push(' ');
            }
            _ => {
                length = letter.len_utf8();
                code.extend((depth == 0 || letter == '\n').then_some(letter));
            }
        }
        source = &source[length..];
    }
    code
}

#[cfg(test)]
mod tests {
    #[test]
    fn nested_fetches_are_each_wrapped_and_other_names_are_not() {
        let source = "1 / textureLoad(t, f(textureLoad(u, p)), 0).x + my_textureLoad(a/* // ) */) // textureLoad(\n";
        assert_eq!(
            super::counted(source),
            "1 / (count_fetch() * textureLoad(t, f((count_fetch() * textureLoad(u, p))), 0)).x \
             + my_textureLoad(a ) \n"
        );
    }
}
