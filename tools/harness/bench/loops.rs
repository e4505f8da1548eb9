//! Numbers a shader's loops, so that their trips can be counted and their machine code found.

use crate::render::gpu::fetches::without_comments;

/// Starts the body of each loop with `statement(number)`. Loops are numbered from 1.
pub fn marked(source: &str, statement: impl Fn(u32) -> String) -> String {
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let (mut marked, mut count) = (String::new(), 0);
    // A loop's header holds no brace, so the first one after its keyword opens its body.
    for part in without_comments(source).split_inclusive('{') {
        marked += part;
        let mut words = part.split(|letter| !is_in_word(letter));
        if words.any(|word| ["for", "while", "loop"].contains(&word)) {
            count += 1;
            marked += &statement(count);
        }
    }
    marked
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_kind_of_loop_is_marked_and_no_comment_or_longer_name_is() {
        let source =
            "fn form() { for (;;) { if a_loop { while x { loop { } } } } /* for */ if y { } }";
        assert_eq!(
            super::marked(source, |number| format!("#{number}")),
            "fn form() { for (;;) {#1 if a_loop { while x {#2 loop {#3 } } } }   if y { } }"
        );
    }
}
